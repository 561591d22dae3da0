"""Write columns of results as a table, JSON, CSV or a workbook, a block of rows at a time."""

import csv
import json
import math
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO

Block = Mapping[str, Sequence[Any]]
"""Some rows, as a list of Python values per column."""

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")


class Number(str):
    """A number kept as text for the sake of its digits. A spreadsheet may read it as a number."""


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file that takes the place of `path` only if the block ends well."""
    path = path.resolve()
    scratch = path.with_name(f".{path.stem}.{os.getpid()}.partial{path.suffix}")
    try:
        scratch.touch()
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    try:
        if path.exists():
            scratch.chmod(path.stat().st_mode)
        yield scratch
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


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


def _csv_value(value: Any) -> Any:
    if type(value) is str and value.lstrip(" ").startswith(_FORMULA_STARTS):
        return f"'{value}"  # or a spreadsheet would run it as a formula
    return None if value != value else value


def write_csv(blocks: Iterable[Block], stream: TextIO, delimiter: str = ",") -> None:
    writer = csv.writer(stream, delimiter=delimiter)
    for i, block in enumerate(blocks):
        if i == 0:
            writer.writerow(map(_csv_value, block))
        writer.writerows(zip(*(map(_csv_value, column) for column in block.values()), strict=True))


def write_xlsx(blocks: Iterable[Block], path: Path) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    book = Workbook(write_only=True)
    sheet = book.create_sheet("results")

    def cell(value: Any) -> Any:
        if not isinstance(value := json_value(value), str):
            return value
        # A workbook holds control characters only in this escaped form.
        text = re.sub(r"[\x00-\x08\x0b\x0c\x0e-\x1f]", lambda m: f"_x{ord(m[0]):04X}_", value)
        typed = WriteOnlyCell(sheet, text)
        typed.data_type = "s"  # never a formula
        return typed

    try:
        for i, block in enumerate(blocks):
            if i == 0:
                sheet.append([cell(name) for name in block])
            for row in zip(*block.values(), strict=True):
                sheet.append([cell(value) for value in row])
    except BaseException:
        sheet.close()
        raise
    book.save(path)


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


def ledger(findings: Iterable[Any]) -> Block:
    """Findings as columns."""
    records = [f.record() | {"printed": Number(f.printed)} for f in findings]
    return {name: [record[name] for record in records] for name in records[0]}
