"""One published table, from a CSV file that was typed as the paper prints it."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from creditlot.files.reading import _BYTE_ORDER_MARKS as WIDE_MARKS
from creditlot.files.reading import _WORKBOOK_STARTS as WORKBOOK_STARTS
from creditlot.model.parameters import fold
from creditlot.model.units import parse_number
from creditlot.replication.printed import DASHES, Printed
from creditlot.replication.published import Table, build_table

Row = tuple[int, list[str]]
"""A row's line in the file, and its cells."""

_SWAP_MARKS = str.maketrans(".,", ",.")


def read_published(
    path: str | Path,
    *,
    varies: str | Sequence[str],
    inputs: Mapping[str, float | str] | None = None,
    tags: str | Sequence[str] = (),
    source: str | None = None,
    title: str = "",
    decimal: str | None = None,
    encoding: str | None = None,
) -> tuple[Table, ...]:
    """Read one table from a CSV file, with the digits kept. Join several results with `+`.

    `inputs` holds the example's parameters, and `varies` heads the column, or columns, of those
    that change from row to row. Where a table changes one parameter after another, one of these
    columns names it (a blank repeats the name above) and the next gives its value, or one cell
    does both, as in `A = 10`.

    `tags` heads any columns of text, which go into each case's `context`. Every other column is a
    printed quantity, named by its heading. A blank cell or a dash is skipped. A cell may carry a
    label, as in `Ts1 = 0.1065`, and the label goes into `context` under the heading.

    Cells are parted by commas, semicolons, tabs or bars. Lines above the header are ignored, and
    so are those that start with #. `source` is the table's name, by default the file's. Give
    `decimal`, "." or ",", if the numbers leave it open, and `encoding` if it is not Unicode.
    """
    path, inputs = Path(path), dict(inputs or {})
    varies, tags = ([names] if isinstance(names, str) else list(names) for names in (varies, tags))
    try:
        delimiter, header, rows = _split(_decoded(path.read_bytes(), encoding), varies, tags)
        quantities = [heading for heading in header if heading and heading not in varies + tags]
        if not quantities or not rows:
            raise ValueError("there are no printed values under the header")
        cells = [row[name] for row in rows.values() for name in varies + quantities]
        reader = _RowReader(varies, quantities, tags, inputs, _mark(decimal, cells, delimiter))
        table = {
            "source": source or path.stem,
            "title": title,
            "columns": [{"heading": name, "quantity": name} for name in quantities],
            "rows": [reader.read(line, row) for line, row in rows.items()],
        }
        return (build_table(table, {"inputs": inputs}),)
    except (ValueError, csv.Error) as error:
        raise ValueError(f"{path}: {error}.") from None


def _decoded(data: bytes, encoding: str | None) -> str:
    if data.startswith(WORKBOOK_STARTS):
        raise ValueError("a workbook drops final zeros, which are digits too. Type it as CSV text")
    encoding = next((name for mark, name in WIDE_MARKS.items() if data.startswith(mark)), encoding)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeError:
        text = None
    if text is None or "\0" in text:
        kind = encoding or "UTF-8"
        raise ValueError(f'it is not {kind} text. Save it so, or give an encoding such as "cp1252"')
    return re.sub("[\ufeff\u200b\x1a]", "", text)


def _rows(text: str, delimiter: str) -> Iterator[Row]:
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    for raw in reader:
        cells = [" ".join(cell.split()) for cell in raw]
        if any(cells) and not re.match(r"#(?![A-Z/0]+[!?]?$)", cells[0]):  # #N/A is no comment
            yield reader.line_num, cells


def _split(
    text: str, varies: list[str], tags: list[str]
) -> tuple[str, list[str], dict[int, dict[str, str]]]:
    """The delimiter, the header, and by line each row's cells under their headings."""
    if not varies:
        raise ValueError("varies must head at least one column")
    for delimiter in "\t;|,":
        rows = _rows(text, delimiter)
        named = (cells for _, cells in rows if {*varies, *tags} <= {*cells} and len(cells) > 1)
        if header := next(named, None):
            break
    else:
        wanted = " and ".join(map(repr, varies + tags))
        first = text.strip().partition("\n")[0].strip()[:80]
        raise ValueError(
            f"no header has {wanted} among its headings, with just those capitals, and parted by "
            f"commas, semicolons, tabs or bars. The file starts with {first!r}"
        )
    if repeated := [heading for heading in header if heading and header.count(heading) > 1]:
        raise ValueError(f"the heading {repeated[0]!r} appears twice")

    table, width = {}, max(i for i, heading in enumerate(header) if heading) + 1
    for line, cells in rows:
        headings = [*header, *[""] * len(cells)]
        if any(cell and not heading for heading, cell in zip(headings, cells, strict=False)):
            hint = '. Put quotes around a number such as "96,336.94"' * (delimiter == ",")
            raise ValueError(f"line {line} has a cell with no heading above it{hint}")
        if len(cells) < width:
            raise ValueError(
                f"line {line} has {len(cells)} of {width} cells. Type a dash for a blank cell, "
                "or start a note with #"
            )
        if cells != header:  # which a table repeats where it goes on to another page
            table[line] = dict(zip(header, cells, strict=False))
    return delimiter, header, table


def _mark(declared: str | None, cells: list[str], delimiter: str) -> str:
    """The decimal mark. A number such as 1,250 shows nothing, and 0,25 or 1,250.5 settles it."""
    if declared is not None:
        if declared not in (".", ","):
            raise ValueError(f'decimal must be "." or ",", not {declared!r}')
        return declared
    shown, doubtful = set(), {}
    for cell in cells:
        for number in re.findall(r"[0-9.,]*[.,][0-9]+", cell.rpartition("=")[2].lstrip("Rs.")):
            marks = re.findall("[.,]", number)
            if re.fullmatch(r"[1-9][0-9]{0,2}[.,][0-9]{3}", number):
                doubtful[marks[0]] = cell
            elif marks.count(marks[-1]) == 1:
                shown.add(marks[-1])
    if "." in shown or (not shown and (delimiter == "," or not doubtful)):
        return "."
    if shown:
        return ","
    if list(doubtful) == ["."] and delimiter != ";":
        return "."
    raise ValueError(
        f'{doubtful.popitem()[1]} may have thousands or decimals. Give decimal="." or decimal=","'
    )


class _RowReader:
    """Turns each row into the form that a row has in TOML."""

    def __init__(
        self,
        varies: list[str],
        quantities: list[str],
        tags: list[str],
        inputs: Mapping[str, object],
        mark: str,
    ) -> None:
        self._varies, self._quantities, self._tags = varies, quantities, tags
        self._inputs, self._mark = inputs, mark
        self._names_above: dict[str, str] = {}

    def read(self, line: int, row: dict[str, str]) -> dict[str, Any]:
        context, printed = {tag: row[tag] for tag in self._tags}, []
        try:
            changes = dict(self._changes(row))
            for heading in self._quantities:
                if label := row[heading].rpartition("=")[0].strip():
                    context[heading] = label
                printed.append(self._digits(heading, row[heading]))
            inputs = {name: self._value(name, text) for name, text in changes.items()}
        except ValueError as error:
            raise ValueError(f"in line {line}, {error}") from None
        names = [f"{name} = {self._pointed(text)}" for name, text in changes.items()]
        label = ", ".join([*names, *filter(None, (row[tag] for tag in self._tags))])
        return {"label": label, "inputs": inputs, "context": context, "printed": printed}

    def _changes(self, row: dict[str, str]) -> Iterator[tuple[str, str]]:
        """Each parameter that the row sets, with its value as typed."""
        name = ""
        for heading in self._varies:
            cell = row[heading] or self._names_above.get(heading, "")
            if "=" in cell:
                yield self._known(cell.partition("=")[0].strip()), cell.partition("=")[2].strip()
            elif cell[:1].isalpha() and not name and heading != self._varies[-1]:
                name = self._names_above[heading] = self._known(cell)
            else:
                yield name or heading, cell
                name = ""

    def _known(self, name: str) -> str:
        if name not in self._inputs:
            raise ValueError(f"{name!r} is not among the inputs")
        return name

    def _digits(self, heading: str, cell: str) -> str:
        if not cell.strip(DASHES):
            return ""
        try:
            return Printed(self._pointed(cell.rpartition("=")[2])).text
        except ValueError:
            raise ValueError(
                f"{cell!r} under {heading!r} is not a number such as {self._pointed('-1,234.50')}. "
                "Type a dash for a blank cell, and name a column of text in tags"
            ) from None

    def _pointed(self, text: str) -> str:
        return text.translate(_SWAP_MARKS) if self._mark == "," else text

    def _value(self, name: str, text: str) -> float:
        alike = [known for known in self._inputs if fold(known) == fold(name)]
        if alike and name not in alike:
            raise ValueError(f"{name!r} is not among the inputs, but {alike[0]!r} is. Use one name")
        if re.fullmatch(rf"[{DASHES}+].*%", text):
            raise ValueError(
                f"{name} = {text} looks like a change. Type the value that it leads to"
            )
        try:
            pointed = self._pointed(text)
            return parse_number(pointed) if "/" in text else float(Printed(pointed))
        except ValueError:
            raise ValueError(f"{name} = {text!r} is not a number such as 0.5 or 30/365") from None
