"""What every reader of a table needs: the file's kind, its encoding and its delimiter."""

import codecs
import csv
import io
import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from creditlot.model.parameters import ParameterError

Note: TypeAlias = Callable[[str], None]
"""Is told whatever had to be assumed about a file."""
TextRow: TypeAlias = tuple[int, list[str]]
"""A row's number in the file, counted from 1, and its cells."""

DITTO = "\N{DITTO MARK}"

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_BYTE_ORDER_MARKS = {  # UTF-32's starts as UTF-16's does, so it is first
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_MARKUP = re.compile(
    rb"(?i)[\s\xbb-\xff]*(<(!doctype|\?xml|html|head|meta|body|table)\b|mime-v|%pdf)"
)
_LATIN_PAGES = ["cp1250", "cp1254", "cp1257", "cp850", "mac_roman"]
_OTHER_PAGES = ["cp1251", "gbk", "cp932", "cp949", "cp950", "cp1253", "cp1255", "cp1256", "cp874"]
_DECLARED = re.compile(r'\ufeff?"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_RULE = re.compile(r"```.*|(?=.*?[-=_─═]{3})[-=_+:|\s─-╿]*")


@dataclass(frozen=True)
class Formatted:
    """A workbook's cell that says more than its value."""

    value: object
    """What it is as a label."""
    text: str = ""
    """What it is as a number, such as "12%"."""
    fault: str = ""

    def __str__(self) -> str:
        return str(self.value)


def is_workbook(path: Path) -> bool:
    with path.open("rb") as binary:
        return binary.read(4) in _WORKBOOK_STARTS


def is_filled(cell: object) -> bool:
    return bool(cell.strip()) if isinstance(cell, str) else cell is not None


def is_decoration(cells: Sequence[str]) -> bool:
    """Whether a row is a ruled line, a fence as in Markdown, or Excel's line `sep=;`."""
    line = "".join(cells)
    return bool(_RULE.fullmatch(line)) or (len(line) < 7 and line.lower().startswith("sep="))


def split(text: str, delimiter: str) -> Iterator[TextRow]:
    """The rows of a short text that hold anything. A quotation mark alone in a cell is `DITTO`."""
    gap = re.escape(delimiter)
    quoted = re.compile(rf'(?:^|(?<={gap})) *"(?:( *)(?={gap}|$)|(?:[^"]|"")*")', re.MULTILINE)
    text = quoted.sub(lambda cell: cell[0] if cell[1] is None else DITTO, text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    for cells in reader:
        if any(map(is_filled, cells)) and not is_decoration(cells):
            yield reader.line_num, cells


def delimiter_of(text: str, merit: Callable[[list[list[str]]], Any], choices: Iterable[str]) -> str:
    """The delimiter that a text declares, or else the first whose rows have the most merit."""
    if declared := _DECLARED.match(text):
        return declared[1]
    return max(choices, key=lambda choice: merit([cells for _, cells in split(text, choice)]))


def rows(path: Path, note: Note = warnings.warn) -> list[TextRow]:
    """The rows of a small table that hold anything, as text, from any kind of file."""
    if is_workbook(path):
        from creditlot.files import workbook

        return [
            (i, ["" if x is None else getattr(x, "text", "").strip() or str(x) for x in row])
            for i, row in enumerate(workbook.read(path, None, bool, note), start=1)
            if any(map(is_filled, row))
        ]

    def evenness(table: list[list[str]]) -> tuple[int, int]:
        """How many rows have the commonest width above one. A single column has no delimiter."""
        widths = [len(cells) for cells in table if len(cells) > 1]
        usual = max(dict.fromkeys(widths), key=widths.count, default=0)
        return widths.count(usual) * (len(table) - len(widths) <= len(table) // 2), usual

    text = path.read_text(encoding_of(path, None, note))
    try:
        found = list(split(text, delimiter_of(text, evenness, ";\t,|")))
    except csv.Error as error:
        raise ParameterError(f"{path} cannot be read as CSV: {error}.") from None
    return [(i, [cell.strip() for cell in cells]) for i, cells in found]


def encoding_of(path: Path, asked: str | None, note: Note) -> str:
    """The encoding of a file, checked against all of it."""
    with path.open("rb") as binary:
        start = binary.read(4096)
    if _MARKUP.match(start.replace(b"\0", b"")):
        raise ParameterError(
            f"{path} is a web page, XML or a PDF, whatever its name says. "
            "Open it in a spreadsheet, and save the table as .xlsx or CSV."
        )
    marked = next((name for mark, name in _BYTE_ORDER_MARKS.items() if start.startswith(mark)), "")
    if not marked and start.count(0) > len(start) / 4:
        marked = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    tried, advice = [marked] if marked else [asked] if asked else ["utf-8", "cp1252"], ""
    for encoding in tried:
        try:
            with path.open(encoding=encoding, newline="\n") as stream:
                while chunk := stream.read(2**22):
                    if "\0" in chunk:
                        raise ParameterError(f"{path} holds a NUL byte, so it is not CSV text.")
        except LookupError:
            raise ParameterError(f"--encoding {encoding!r} is not a known encoding.") from None
        except UnicodeDecodeError as error:
            advice = advice or _likely_pages(error.object)
            # Text that is mostly good UTF-8 is damaged, and not in a code page.
            beyond = re.sub(r"[\x00-\x7f]", "", (start + error.object).decode("utf-8", "replace"))
            if encoding == "utf-8" and beyond.count("\ufffd") * 2 < len(beyond):
                raise ParameterError(
                    f"{path} mixes UTF-8 with the stray byte {error.object[error.start]:#x}. "
                    f"Save it again as UTF-8, or name its code with --encoding{advice}."
                ) from None
        except UnicodeError:  # UTF-16 that lacks its byte-order mark
            continue
        else:
            if encoding == "cp1252" and not asked:
                read_as = "The file is not UTF-8 and is read as cp1252."
                note(f"{read_as} If labels look wrong, use --encoding{advice}.")
            return encoding
    kinds = " or ".join(tried)
    raise ParameterError(f"{path} is not {kinds} text. Name its code with --encoding{advice}.")


def _likely_pages(data: bytes) -> str:
    """Some code pages, each with a word as it reads there. A few labels cannot settle which."""
    from charset_normalizer import from_bytes

    words = [word for word in re.findall(rb"[@-\xff]+", data) if not word.isascii()][:500]
    text = b" ".join(words)
    # Accents seldom come in a row, and the letters of other scripts always do.
    pages = [*_OTHER_PAGES, "cp1250"] if re.search(rb"[\x80-\xff]{2}", text) else _LATIN_PAGES
    matches = from_bytes(text, cp_isolation=pages, threshold=1, enable_fallback=False)
    shown = [f"{m.encoding} ({str(m).split(' ')[0][:12]})" for m in matches if words]
    return f": perhaps {', '.join(shown)}" if shown else ""
