"""A table out of a workbook, with each cell read as the spreadsheet shows it."""

import io
import re
import zlib
from contextlib import nullcontext
from decimal import Decimal
from functools import cache
from pathlib import Path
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

from creditlot.model import Model, units
from creditlot.model.parameters import ParameterError
from creditlot.scenarios.cells import Formatted
from creditlot.scenarios.columns import is_unit
from creditlot.scenarios.table import HEADER_SEARCH, Note, Table, filled, find_header, is_filled

Grid = list[list[object]]

_TRUE = ("1", "true")
_PERCENT_FORMATS = {"9": "0%", "10": "0.00%"}
_CODE = re.compile("0[0-]*0")  # a format such as 00000-0000
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')
_VALUES_ONLY = (
    "Only the values of this kind of workbook are read. Save it as .xlsx if a cell is merged, or "
    "if its format adds a unit or leading zeros, or shows a percentage under a heading in %."
)
_UNCALCULATED = (
    "is a formula that was saved without its result. Open the workbook in a spreadsheet, "
    "recalculate all cells and save it, or type the value"
)


def read(path: Path, model: Model, name: str | None, note: Note) -> Table:
    """The sheet of this name, or else the first that has a header."""
    try:
        with path.open("rb") as stream, CalamineWorkbook.from_filelike(stream) as book:
            sheet = _choose(book, model, name, note)
            grid = _values(sheet)
        with ZipFile(path) if is_zipfile(path) else nullcontext() as archive:
            if archive and "xl/workbook.xml" in archive.namelist():
                _apply_formats(grid, archive, sheet.name, note)
            else:
                note(_VALUES_ONLY)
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
                text = str(row[left]).strip("()[]")
                if _converts(text) and any(is_unit(p, text) for p in model.parameters):
                    row[left : right + 1] = [row[left]] * len(row[left : right + 1])
    return Table(model, list(filled(enumerate(grid, start=1))), note)


def _choose(book: CalamineWorkbook, model: Model, name: str | None, note: Note) -> CalamineSheet:
    if not book.sheet_names:
        raise CalamineError("it has no sheets")
    if name:
        if name not in book.sheet_names:
            raise ParameterError(f"There is no sheet {name!r}, only {', '.join(book.sheet_names)}.")
        return book.get_sheet_by_name(name)

    def promise(sheet: CalamineSheet) -> tuple[bool, bool]:
        top = [row for row in _values(sheet, HEADER_SEARCH) if any(map(is_filled, row))]
        likeness = find_header(model, top)[0]
        return likeness.above_numbers, likeness.names > 0

    sheets = [s for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    visible = [s.name for s in sheets if s.visible == SheetVisibleEnum.Visible]
    sheet = max(map(book.get_sheet_by_name, visible or book.sheet_names), key=promise)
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


def _apply_formats(grid: Grid, archive: ZipFile, title: str, note: Note) -> None:
    """Add what calamine leaves out of an xlsx sheet: formats, formulas, errors, what is hidden."""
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
            grid += [[] for _ in range(i + 1 - len(grid))]
            row = grid[i]
            if element.get("hidden") in _TRUE and any(map(is_filled, row)):
                hidden.append(f"row {i + 1}")
            for j, cell in enumerate(element):
                lost, code = _lost(cell, is_stale), formats.get(cell.get("s"))
                if lost or (code and len(cell)):
                    j = xl_cell_to_rowcol(cell.attrib["r"])[1] if "r" in cell.attrib else j
                    row += [None] * (j + 1 - len(row))
                    row[j] = lost or _as_shown(row[j], code or "")
            element.clear()
    width = max(map(len, grid), default=0)
    for row in grid:
        row += [None] * (width - len(row) if row else 0)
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
    return {
        str(i): code.split(";")[0]
        for i, code in enumerate(codes)
        if "%" in code or _unit(code) or _CODE.fullmatch(code.replace("\\", ""))
    }


@cache
def _unit(code: str) -> str:
    """The words of a number format, if they name a length of time or a percentage."""
    words = "".join(quoted + escaped for quoted, escaped in _LITERAL.findall(code)).strip()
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


def _as_shown(value: object, code: str) -> object:
    """A number with the zeros, percent sign or unit that its format shows."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return value
    if _CODE.fullmatch(zeros := code.replace("\\", "")):
        if isinstance(value, float) or value < 0:
            return value
        digits = iter(str(value).zfill(zeros.count("0")))
        return re.sub("0", lambda _: next(digits), zeros) + "".join(digits)
    if "%" in _LITERAL.sub("", code):  # only a sign outside quotation marks scales the number
        return Formatted(value, f"{Decimal(repr(value)).scaleb(2):f}% {_unit(code)}")
    return Formatted(value, f"{value} {_unit(code)}")
