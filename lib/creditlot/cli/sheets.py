"""Rows out of CSV, TSV and xlsx files, however they were saved."""

import codecs
import csv
import datetime
import io
import re
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

from creditlot.columns import exact_match, near_misses
from creditlot.model import Model
from creditlot.parameters import ParameterError
from creditlot.scenarios import is_number

MAX_ROWS = 2_000_000
_MAX_BYTES = 2 * 2**30
_HEADER_SEARCH = 50
_EMPTY_LINE = re.compile(r"\n[,;\t ]*(?=\n)")
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}

Row = tuple[int, list[Any]]
"""A row's number in the file, counted from 1, and its cells."""


@dataclass(frozen=True)
class Sheet:
    headings: list[str]
    rows: Iterator[Row]
    """The rows under the header, without the empty ones."""
    point_is_decimal: bool
    """Whether this kind of file settles that 1.250 is not 1250, as commas between cells do."""
    is_text: bool


def read_sheet(
    path: Path, model: Model, note: Callable[[str], None], encoding: str | None, sheet: str | None
) -> Sheet:
    """Open a scenario file and find its header. `note` is told whatever had to be assumed."""
    if not path.is_file():
        raise ParameterError(f"{path} is not a regular file. Save the scenarios to one first.")
    if path.stat().st_size > _MAX_BYTES:
        raise ParameterError(f"{path} is larger than the limit of 2 GB. Split it.")
    with path.open("rb") as stream:
        start = stream.read(4096)
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        raise ParameterError(f"{path} is an old or locked Excel file. Save it as .xlsx or CSV.")
    if start.startswith(b"PK\x03\x04"):
        rows, delimiter = _workbook_rows(path, model, sheet, note), ""
    elif sheet:
        raise ParameterError(f"--sheet applies to a workbook, and {path} is not one.")
    else:
        rows, delimiter = _text_rows(path, model, _encoding(path, start, encoding, note))

    rows = (row for row in rows if any(map(is_filled, row[1])))
    top = list(islice(rows, _HEADER_SEARCH))
    if not top:
        raise ParameterError(f"{path} is empty.")
    at = _find_header(model, [cells for _, cells in top])[1]
    if at:
        note(f"The header is in row {top[at][0]}. The rows above it are ignored.")
    headings = ["" if cell is None else str(cell).strip() for cell in top[at][1]]
    if not delimiter:  # in a workbook, a note beside the table cannot have shifted its row
        headings += [""] * (max(len(cells) for _, cells in top) - len(headings))
    return Sheet(headings, chain(top[at + 1 :], rows), delimiter == ",", bool(delimiter))


def too_many_rows(path: Path) -> ParameterError:
    return ParameterError(f"{path} has more than the limit of {MAX_ROWS:,} rows. Split it.")


def is_filled(cell: Any) -> bool:
    return bool(cell.strip()) if isinstance(cell, str) else cell is not None


class _Likeness(NamedTuple):
    """How much a row looks like a header."""

    above_numbers: bool
    """Whether it names a parameter with a number right under it."""
    names: int
    words: int


def _find_header(model: Model, rows: Sequence[Sequence[Any]]) -> tuple[_Likeness, int]:
    """The first row that names a parameter above a number, or else the likeliest, and its place."""

    def likeness(cells: Sequence[Any], below: Sequence[Any]) -> _Likeness:
        words = [c for c in cells if isinstance(c, str) and 0 < len(c) < 80 and not is_number(c)]
        if sum(map(is_number, cells)) >= len(words):
            return _Likeness(False, -1, len(words))
        exact = [word for word in words if exact_match(model, word)]
        near = len(words) > 1 and any(near_misses(word, model.parameters) for word in words)
        above = any(cell in exact and is_number(x) for cell, x in zip(cells, below, strict=False))
        return _Likeness(above, 2 * len(exact) or int(near), len(words))

    scores = [_Likeness(False, -1, 0)] * (not rows)
    for cells, below in zip(rows, [*rows[1:], ()], strict=False):
        scores.append(likeness(cells, below))
        if scores[-1].above_numbers:
            break
    best = max(scores, key=lambda score: score[:2])
    return best, scores.index(best)


def _chunks(path: Path, encoding: str) -> Iterator[str]:
    with path.open(encoding=encoding) as stream:
        yield from iter(lambda: stream.read(2**22), "")


def _encoding(path: Path, start: bytes, asked: str | None, note: Callable[[str], None]) -> str:
    """The file's encoding, checked against all of it. Too long a file is refused on the way."""
    marked = next((name for mark, name in _BYTE_ORDER_MARKS.items() if start.startswith(mark)), "")
    if not marked and start.count(0) > len(start) / 4:
        marked = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    tried = [marked] if marked else [asked] if asked else ["utf-8", "cp1252"]
    for encoding in tried:
        try:
            lines = 0
            for chunk in _chunks(path, encoding):
                if "\0" in chunk:
                    raise ParameterError(f"{path} holds a NUL byte, so it is not CSV or TSV text.")
                lines += chunk.count("\n") - len(_EMPTY_LINE.findall(chunk))
                if lines > MAX_ROWS + _HEADER_SEARCH:
                    raise too_many_rows(path)
        except LookupError:
            raise ParameterError(f"--encoding {encoding!r} is not a known encoding.") from None
        except UnicodeDecodeError as error:
            # Text that is mostly good UTF-8 is damaged, and not in a code page.
            if encoding == "utf-8" and _has_utf8(start + error.object):
                raise ParameterError(
                    f"{path} mixes UTF-8 with the stray byte {error.object[error.start]:#x}. "
                    "Save it again as UTF-8, or name its code with --encoding."
                ) from None
            continue
        except UnicodeError:  # UTF-16 that lacks its byte-order mark
            continue
        if encoding == "cp1252" and not asked:
            note(
                "The file is not UTF-8 and is read as cp1252. If labels look wrong, use --encoding."
            )
        return encoding
    raise ParameterError(f"{path} is not {' or '.join(tried)} text. Name its code with --encoding.")


def _has_utf8(data: bytes) -> bool:
    """Whether more of the characters beyond ASCII are good UTF-8 than are not."""
    beyond = re.sub(r"[\x00-\x7f]", "", data.decode("utf-8", "replace"))
    return beyond.count("\ufffd") * 2 < len(beyond)


def _text_rows(path: Path, model: Model, encoding: str) -> tuple[Iterator[Row], str]:
    with path.open(encoding=encoding) as stream:
        sample = "".join(islice(filter(str.strip, stream), _HEADER_SEARCH))[: 2**16]
    declared = re.match(r'\ufeff?"?sep=(.)"?[,;\t ]*\n', sample, re.IGNORECASE)

    def header(delimiter: str) -> tuple[_Likeness, list[str]]:
        rows = list(csv.reader(io.StringIO(sample), delimiter=delimiter))
        score, at = _find_header(model, rows)
        return score, rows[at] if rows else []

    # With one column nothing tells the delimiters apart, and the first leaves 0,5 in one piece.
    delimiter = declared[1] if declared else max(";,\t|", key=lambda d: header(d)[0])
    headings = header(delimiter)[1]
    padded = any(heading.startswith(" ") for heading in headings[1:])

    def rows() -> Iterator[Row]:
        with path.open(encoding=encoding, newline="") as stream:
            reader = csv.reader(stream, delimiter=delimiter, skipinitialspace=padded)
            number = line = 0
            try:
                for number, cells in enumerate(reader, start=1):
                    if reader.line_num > line + 1 and _swallows(cells, delimiter, len(headings)):
                        raise csv.Error("a quotation mark is not closed")
                    line = reader.line_num
                    if not (declared and number == 1):
                        yield number, cells
            except csv.Error as error:
                raise ParameterError(f"{path}, line {line + 1}: {error}.") from None

    return rows(), delimiter


def _swallows(cells: Sequence[str], delimiter: str, width: int) -> bool:
    """Whether a cell that spans lines holds the rest of its own row, and so took in the next."""
    return any(
        "\n" in cell.replace("\r", "\n")
        and cell.splitlines()[0].count(delimiter) >= width - 1 - i
        and cell.count(delimiter) >= width - 1
        and any(map(is_number, re.split(f"[{re.escape(delimiter)}\r\n]", cell)))
        for i, cell in enumerate(cells)
    )


def _workbook_rows(
    path: Path, model: Model, name: str | None, note: Callable[[str], None]
) -> Iterator[Row]:
    from openpyxl import load_workbook

    try:
        with path.open("rb") as one, path.open("rb") as other:
            with warnings.catch_warnings(action="ignore"):  # about styles, which are not used
                formulas = load_workbook(one, read_only=True)
                values = load_workbook(other, read_only=True, data_only=True)
            sheets = {s.title: s for s in values.worksheets if name or s.sheet_state == "visible"}
            if name and name not in sheets:
                raise ParameterError(f"{path} has no sheet {name!r}. It has {', '.join(sheets)}.")

            def promise(title: str) -> tuple[bool, bool]:
                top = list(sheets[title].iter_rows(max_row=_HEADER_SEARCH, values_only=True))
                likeness = _find_header(model, top)[0]
                return likeness.above_numbers, likeness.names > 0

            title = name or max(sheets, key=promise)
            if len(sheets) > 1 and not name:
                note(f"Only the sheet {title!r} is read. Choose another with --sheet.")
            yield from _sheet_rows(formulas[title], sheets[title])
    except (ParameterError, OSError):
        raise
    except Exception as error:  # openpyxl passes on whatever the zip and XML readers raise
        raise ParameterError(f"{path} cannot be read as an xlsx workbook: {error}") from None


def _sheet_rows(formulas: Any, values: Any) -> Iterator[Row]:
    """A formula gives its saved value. One that was never calculated gives its text."""
    formulas.reset_dimensions()  # some programs record a size that is too small
    values.reset_dimensions()
    saved = enumerate(values.iter_rows(values_only=True), start=1)
    for number, cells in enumerate(formulas.iter_rows(), start=1):
        results: Sequence[Any] = ()
        if any(cell.data_type == "f" for cell in cells):
            results = next(row for at, row in saved if at == number)
        yield number, [_cell(c, results[i] if results else None) for i, c in enumerate(cells)]


def _cell(cell: Any, saved: Any) -> Any:
    value = cell.value
    if cell.data_type == "f":
        value = getattr(value, "text", value) if saved is None else saved
    shown = (cell.number_format or "").replace("\\", "")
    if type(value) is int and value >= 0 and re.fullmatch("0[0-]*0", shown):  # a code: 00000-0000
        digits = iter(str(value).zfill(shown.count("0")))
        return re.sub("0", lambda _: next(digits), shown) + "".join(digits)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date()
    return value
