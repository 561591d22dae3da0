"""A sheet of a workbook, with each cell read as the spreadsheet shows it."""

import io
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any, cast
from xml.etree import ElementTree
from zipfile import BadZipFile, ZipFile, is_zipfile

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    SheetTypeEnum,
    SheetVisibleEnum,
)
from xlsxwriter.utility import xl_cell_to_rowcol, xl_col_to_name  # type: ignore[import-untyped]

from creditlot.files.reading import Formatted, Note, is_filled
from creditlot.model import units
from creditlot.model.parameters import ParameterError
from creditlot.model.time_words import in_english

Grid = list[list[object]]
Formats = Iterator[tuple[int, int, str | Formatted]]
"""A cell's row and column, with its number format or with the fault that it holds."""

_TRUE = ("1", "true")
_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}
_CODE = re.compile("0[0-]*0")  # a format such as 00000-0000
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')
_PADDING = re.compile(r'("[^"]*"|\\.)|[_*].')  # as wide as the next sign, which is not shown
_TOP_ROWS = 50
_TABLE, _OFFICE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{x}:1.0}}" for x in ("table", "office")
)
_VALUES_ONLY = (
    "Only the values of this workbook are read. Save it as .xlsx if a format adds a unit or "
    "leading zeros, or shows a percentage under a heading in %."
)
_UNCALCULATED = (
    "is a formula that was saved without its result. Open the workbook in a spreadsheet, "
    "recalculate all cells and save it, or type the value"
)


def read(path: Path, name: str | None, promise: Callable[[Grid], Any], note: Note) -> Grid:
    """The sheet of this name, or else the first whose top rows have the most promise."""
    try:
        with path.open("rb") as stream, CalamineWorkbook.from_filelike(stream) as book:
            sheet = _choose(book, name, promise, note)
            grid = _values(sheet)
        with ZipFile(path) if is_zipfile(path) else nullcontext() as archive:
            if not archive:
                formats = _xls_formats(path, sheet.name, note)
            elif "content.xml" in archive.namelist():
                formats = _ods_formats(archive, sheet.name)
            else:
                formats = _xlsx_formats(grid, archive, sheet.name, note)
            _apply(grid, formats, note)
    except (CalamineError, BadZipFile, zlib.error, ElementTree.ParseError, KeyError) as error:
        raise ParameterError(
            f"{path} cannot be read as an xlsx, xls or ods workbook: {error}. "
            "Save it as .xlsx or CSV, without a password."
        ) from None
    for (first, left), (last, right) in sheet.merged_cell_ranges or ():
        for row in grid[first : last + 1]:
            if left < len(row) and any(map(is_filled, row)):
                row[left] = grid[first][left]
                # A unit holds for all its columns too, but a title or a heading does not.
                if _is_unit(str(row[left]).strip("()[]")):
                    row[left : right + 1] = [row[left]] * len(row[left : right + 1])
    return grid


def _is_unit(text: str) -> bool:
    kinds = ("years", "periods", "1/year", "money/unit/year", "units/year")
    ways = (way.pattern for kind in kinds for way in units.spellings(kind))
    return _converts(text) and any(re.fullmatch(way, text, re.IGNORECASE) for way in ways)


def _choose(
    book: CalamineWorkbook, name: str | None, promise: Callable[[Grid], Any], note: Note
) -> CalamineSheet:
    if not book.sheet_names:
        raise CalamineError("it has no sheets")
    if name:
        if name not in book.sheet_names:
            raise ParameterError(f"There is no sheet {name!r}, only {', '.join(book.sheet_names)}.")
        return book.get_sheet_by_name(name)

    def merit(sheet: CalamineSheet) -> Any:
        return promise([row for row in _values(sheet, _TOP_ROWS) if any(map(is_filled, row))])

    sheets = [s for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    visible = [s.name for s in sheets if s.visible == SheetVisibleEnum.Visible]
    sheet = max(map(book.get_sheet_by_name, visible or book.sheet_names), key=merit)
    if len(visible) > 1:
        note(f"Only the sheet {sheet.name!r} is read. Choose another with --sheet.")
    return sheet


def _values(sheet: CalamineSheet, rows: int | None = None) -> Grid:
    """The cells from A1 on, with None for an empty one and an int for a whole number."""

    def plain(cell: object) -> object:
        if isinstance(cell, float):
            return int(cell) if cell.is_integer() and abs(cell) < 1e16 else cell
        return None if cell == "" else cell

    return [list(map(plain, row)) for row in sheet.to_python(skip_empty_area=False, nrows=rows)]


def _apply(grid: Grid, formats: Formats, note: Note) -> None:
    """Put each number as its format shows it, and each lost value's fault in its place."""
    unknown = set()
    for i, j, code in formats:
        grid += [[] for _ in range(i + 1 - len(grid))]
        grid[i] += [None] * (j + 1 - len(grid[i]))
        if isinstance(code, Formatted):
            grid[i][j] = code
        elif type(value := grid[i][j]) in (int, float):
            grid[i][j] = _as_shown(cast(float, value), code)
            unknown |= set() if _unit(code) else {_words(code)}
    width = max(map(len, grid), default=0)
    for row in grid:
        row += [None] * (width - len(row) if row else 0)
    if shown := ", ".join(map(repr, sorted(unknown - {""})[:5])):
        note(f"Warning: some cells show the unit {shown}, which is not understood, and is ignored.")


def _xls_formats(path: Path, title: str, note: Note) -> Formats:
    import xlrd  # type: ignore[import-untyped]

    try:
        book = xlrd.open_workbook(path, io.StringIO(), formatting_info=True)
    except Exception:  # it is stricter than calamine, and has no one kind of error
        note(_VALUES_ONLY)
        return
    codes = [_telling(book.format_map[style.format_key].format_str) for style in book.xf_list]
    sheet = book.sheet_by_name(title)
    for i in range(sheet.nrows):
        yield from ((i, j, c) for j, x in enumerate(sheet.row(i)) if (c := codes[x.xf_index]))


def _ods_formats(archive: ZipFile, title: str) -> Formats:
    """An ods cell holds the text that it shows, from which its format's words are taken."""

    def places(parts: Iterable[ElementTree.Element], kind: str) -> Iterator[tuple[range, Any]]:
        start = 0
        for part in parts:
            end = start + int(part.get(f"{_TABLE}number-{kind}-repeated", 1))
            yield range(start, start := end), part

    xml = archive.read("content.xml")
    if _TABLE[1:-1].encode() not in xml:
        return
    tables = ElementTree.fromstring(xml).iter(f"{_TABLE}table")
    table = next(table for table in tables if table.get(f"{_TABLE}name") == title)
    for rows, row in places(table.iter(f"{_TABLE}table-row"), "rows"):
        for columns, cell in places(row, "columns"):
            if (kind := cell.get(f"{_OFFICE}value-type")) in ("percentage", "float"):
                words = re.sub(r".*\d", "", cell.findtext("{*}p", "")).replace('"', "")
                code = f'0%"{words.replace("%", "")}"' if kind == "percentage" else f'0"{words}"'
                if _telling(code):
                    yield from ((i, j, code) for i in rows for j in columns)


def _xlsx_formats(grid: Grid, archive: ZipFile, title: str, note: Note) -> Formats:
    """What calamine leaves out of an xlsx sheet: formats, formulas, errors, what is hidden."""
    if "xl/workbook.xml" not in archive.namelist():
        note(_VALUES_ONLY)
        return
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    ids = {s.get("name"): s.attrib.values() for s in book.iterfind("{*}sheets/*")}[title]
    target = next(link.attrib["Target"] for link in links if link.get("Id") in ids)
    xml = archive.read(target[1:] if target.startswith("/") else f"xl/{target}")
    formats = _telling_formats(archive)
    if not formats and not re.search(rb"""[<:]f[ >/]|t=["']e["']|hidden=["'][1t]""", xml):
        return
    # A program that cannot calculate saves 0 for each formula, and asks for a calculation later.
    is_stale = any(c.get("fullCalcOnLoad") in _TRUE for c in book.iterfind("{*}calcPr"))
    hidden, i = [], -1
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.endswith("}col") and element.get("hidden") in _TRUE:
            columns = range(int(element.attrib["min"]) - 1, int(element.attrib["max"]))
            used = (j for j in range(len(grid[0]) if grid else 0) if j in columns)
            hidden += [f"column {xl_col_to_name(j)}" for j in used]
        elif element.tag.endswith("}row"):
            i = int(element.get("r", i + 2)) - 1
            if element.get("hidden") in _TRUE and i < len(grid) and any(map(is_filled, grid[i])):
                hidden.append(f"row {i + 1}")
            for j, cell in enumerate(element):
                if code := _lost(cell, is_stale) or (len(cell) and formats.get(cell.get("s"))):
                    yield i, xl_cell_to_rowcol(cell.attrib["r"])[1] if cell.get("r") else j, code
            element.clear()
    if hidden:
        more = f" and {len(hidden) - 5:,} more" * (len(hidden) > 5)
        note(f"Hidden cells are read like any other: {', '.join(hidden[:5])}{more}.")


def _telling_formats(archive: ZipFile) -> dict[str | None, str]:
    """By style, the number formats that show a unit or leading zeros."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    own = {f.get("numFmtId"): f.get("formatCode", "") for f in styles.iterfind("{*}numFmts/*")}
    known = _PERCENT_FORMATS | own
    codes = (known.get(style.get("numFmtId"), "") for style in styles.iterfind("{*}cellXfs/*"))
    return {str(i): code for i, code in enumerate(map(_telling, codes)) if code}


@cache
def _telling(code: str) -> str:
    """A format's part for positive numbers, if that shows a unit or leading zeros."""
    code = _PADDING.sub(r"\1", code.split(";")[0])
    return code if "%" in code or _words(code) or _CODE.fullmatch(code.replace("\\", "")) else ""


@cache
def _words(code: str) -> str:
    """The words of a number format, unless they only name a currency."""
    words = "".join(quoted + escaped for quoted, escaped in _LITERAL.findall(code)).strip()
    rest = re.sub(units.CURRENCY, "", words, flags=re.IGNORECASE)
    return in_english(words) if re.search(r"[^\W\d]|%|/\s*\d", rest) else ""


@cache
def _unit(code: str) -> str:
    """The words of a number format, if they name a length of time or a percentage."""
    words = _words(code)
    # The goods may go by any name, as in "kg/year".
    return re.sub(r"^[^%]*?(?=/|\bper\s)", "", words) if _converts(words) else ""


def _converts(text: str) -> bool:
    return units.has_time(text) or units.has_percent(text)


def _lost(cell: ElementTree.Element, is_stale: bool) -> Formatted | None:
    """A cell that holds no value, although calamine gives it as empty or as 0."""
    kind = cell.get("t", "n")
    if kind == "e":
        return Formatted(cell.findtext("{*}v", ""), fault="is an error in the spreadsheet")
    if len(cell) and cell[0].tag.endswith("}f"):
        saved = cell.findtext("{*}v")
        if (not saved and kind == "n") or (is_stale and saved == "0" and kind == "n"):
            return Formatted(f"={cell[0].text or ''}", fault=_UNCALCULATED)
    return None


def _as_shown(value: float, code: str) -> object:
    """A number with the zeros, percent sign or unit that its format shows."""
    if _CODE.fullmatch(zeros := code.replace("\\", "")):
        if isinstance(value, float) or value < 0:
            return value
        digits = iter(str(value).zfill(zeros.count("0")))
        return re.sub("0", lambda _: next(digits), zeros) + "".join(digits)
    if "%" in _LITERAL.sub("", code):  # only a sign outside quotation marks scales the number
        return Formatted(value, f"{Decimal(repr(value)).scaleb(2):f}% {_unit(code)}")
    return Formatted(value, f"{value} {_unit(code)}")
