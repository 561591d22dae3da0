"""Write columns of results as a table, JSON, CSV or a workbook, a block of rows at a time."""

import csv
import datetime
import io
import json
import math
import os
import re
import sys
import tempfile
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import Any, TextIO

Block = Mapping[str, Sequence[Any]]
"""Some rows, as a list of Python values per column."""

SUFFIXES = ("csv", "tsv", "json", "xlsx")
DELIMITERS = {"csv": ",", "tsv": "\t"}
FORMULA_START = r" *[=+\-@\t\r]"

_TIMES = {
    datetime.date: "yyyy-mm-dd",
    datetime.datetime: "yyyy-mm-dd h:mm:ss",
    datetime.time: "h:mm:ss",
    datetime.timedelta: "[hh]:mm:ss",
}
_LONGEST_CELL = 32_767
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


class Number(str):
    """A number kept as text for the sake of its digits. A spreadsheet may read it as a number."""


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of `path` only if the block ends well."""
    path = path.resolve()
    scratch = path.with_name(f".{path.stem}.{os.urandom(4).hex()}.partial{path.suffix}")
    try:
        scratch.touch(exist_ok=False)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    try:
        if path.exists():
            scratch.chmod(path.stat().st_mode)
        yield scratch
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


@contextmanager
def opened(out: Path | None) -> Iterator[TextIO]:
    """A stream to a file that is replaced at the end, or to standard output."""
    if out is None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(newline="")
        yield sys.stdout
    elif out.exists() and not out.is_file():  # a pipe or a device, which must not be replaced
        with out.open("w", encoding="utf-8", newline="") as stream:
            yield stream
    else:
        with replacing(out) as scratch, scratch.open("w", encoding="utf-8", newline="") as stream:
            yield stream


def json_value(value: Any) -> Any:
    """JSON has no NaN or infinity. They become null and the text "Infinity"."""
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"
    return value


def write_json(blocks: Iterable[Block], stream: TextIO) -> None:
    encode, separator = json.JSONEncoder(allow_nan=False, default=str).encode, "[\n"
    for block in blocks:
        for row in zip(*(map(json_value, column) for column in block.values()), strict=True):
            stream.write(separator + encode(dict(zip(block, row, strict=True))))
            separator = ",\n"
    stream.write("\n]\n" if separator == ",\n" else "[]\n")


def csv_value(value: Any) -> Any:
    if type(value) is str and re.match(FORMULA_START, value):
        return f"'{value}"  # or a spreadsheet would run it as a formula
    return None if value != value else value


def write_csv(blocks: Iterable[Block], stream: TextIO, delimiter: str = ",") -> None:
    writer = csv.writer(stream, delimiter=delimiter)
    for i, block in enumerate(blocks):
        if i == 0:
            writer.writerow(map(csv_value, block))
        writer.writerows(zip(*(map(csv_value, column) for column in block.values()), strict=True))


def write_xlsx(blocks: Iterable[Block], path: Path) -> None:
    from xlsxwriter import Workbook  # type: ignore[import-untyped]
    from xlsxwriter.exceptions import FileCreateError  # type: ignore[import-untyped]

    def put(row: int, column: int, value: object) -> None:
        if isinstance(value := json_value(value), str):
            if len(value) > _LONGEST_CELL:
                warnings.warn(
                    f"A text of {len(value):,} characters in row {row + 1} is cut to the "
                    f"{_LONGEST_CELL:,} that a workbook's cell holds. CSV and JSON keep it whole.",
                    stacklevel=2,
                )
                value = value[:_LONGEST_CELL]
            if value.startswith("<r>") and value.endswith("</r>"):  # or it would be taken for XML
                sheet.write_rich_string(row, column, value[:1], value[1:2], value[2:])
            elif value:
                sheet.write_string(row, column, value)  # never a formula or a link
        elif value is not None:
            sheet.write(row, column, value, formats.get(type(value)))

    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        path.open("wb") as stream,
    ):
        book = Workbook(stream, {"constant_memory": True, "tmpdir": folder, "use_zip64": True})
        formats = {kind: book.add_format({"num_format": code}) for kind, code in _TIMES.items()}
        sheet, row = book.add_worksheet("results"), 0
        sheet.freeze_panes(1, 0)
        for block in blocks:
            for column, name in enumerate(block if row == 0 else ()):
                sheet.set_column(column, column, min(max(len(name), 10), 40) + 2)
            for values in chain([block] * (row == 0), zip(*block.values(), strict=True)):
                for column, value in enumerate(values):
                    if type(value) is float and math.isfinite(value):
                        sheet.write_number(row, column, value)
                    else:
                        put(row, column, value)
                row += 1
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None  # the OSError, such as a full disk


def shown(value: Any) -> str:
    """A value for a terminal: seven digits, and no character that could steer the terminal."""
    if value is None or value != value:
        return ""
    if isinstance(value, float):
        return f"{value:.7g}" if abs(value) < 1e5 or abs(value) > 1e15 else f"{value:.2f}"
    return _CONTROL.sub(lambda match: repr(match[0])[1:-1], str(value))


def write_table(blocks: Iterable[Block], stream: TextIO) -> None:
    """Aligned columns, with numbers to the right. The first block sets the widths."""
    layout: list[str] = []
    for block in blocks:
        columns = [[shown(value) for value in column] for column in block.values()]
        lines: list[Sequence[str]] = list(zip(*columns, strict=True))
        if not layout:
            names = [shown(name) for name in block]
            widths = [max(map(len, [n, *c])) for n, c in zip(names, columns, strict=True)]
            numeric = (any(isinstance(x, float | Number) for x in c) for c in block.values())
            layout = [f"{'>' if n else '<'}{w}" for n, w in zip(numeric, widths, strict=True)]
            lines = [names, ["-" * width for width in widths], *lines]
        stream.writelines("  ".join(map(format, line, layout)).rstrip() + "\n" for line in lines)


def write(blocks: Iterable[Block], form: str, out: Path | None) -> None:
    """Write to a file, which appears only once it is whole, or else to standard output."""
    if form == "xlsx" and out:
        with replacing(out) as scratch:
            write_xlsx(blocks, scratch)
        return
    with opened(out) as stream:
        if form in DELIMITERS:
            write_csv(blocks, stream, DELIMITERS[form])
        else:
            (write_json if form == "json" else write_table)(blocks, stream)


def ledger(findings: Iterable[Any]) -> Block:
    """Findings as columns."""
    records = [f.record() | {"printed": Number(f.printed)} for f in findings]
    return {name: [record[name] for record in records] for name in records[0]}
