"""Published values as data: digits as printed, each tied to its table, row and inputs."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.resources import files
from types import MappingProxyType
from typing import Any

from creditlot.model.parameters import parse_number
from creditlot.replication.printed import Printed


class Values(dict[str, float]):
    """A case's inputs. Programs for 0.1.0 may also ask for a heading, such as "M (days)"."""

    typed: Mapping[str, str] = MappingProxyType({})

    def __missing__(self, heading: str) -> float:
        return parse_number(self.typed[heading])


@dataclass(frozen=True, eq=False)
class Case:
    """One set of `inputs` in one `row` of a `source`, with what is `printed` for it by quantity."""

    source: str
    row: str
    inputs: Mapping[str, float]
    context: Mapping[str, str]
    """Tags that are not numbers, such as the case that the paper says it is in."""
    printed: Mapping[str, Printed]


@dataclass(frozen=True)
class Column:
    heading: str
    quantity: str
    latex: str
    group: str
    """A heading that spans several columns."""

    @property
    def name(self) -> str:
        return f"{self.group}: {self.heading}" if self.group else self.heading


@dataclass(frozen=True)
class Cell:
    case: Case
    column: Column

    @property
    def printed(self) -> Printed:
        return self.case.printed[self.column.quantity]


@dataclass(frozen=True)
class Table:
    """A table or an example, in the paper's layout."""

    source: str
    title: str
    row_heading: str
    columns: tuple[Column, ...]
    cells: tuple[Cell, ...]
    new_inputs: tuple[str, ...] = ()
    """What its rows vary, although the example has no input of that name."""

    @property
    def cases(self) -> list[Case]:
        return list(dict.fromkeys(cell.case for cell in self.cells))


def parse_published(text: str) -> tuple[Table, ...]:
    '''Read published values from TOML.

    `inputs` and `context` may stand at the top, in a table, in a column and in a row; the later
    of these wins. Each printed value is a string, in any form that `Printed` reads. An empty one
    stands for a cell that the paper leaves blank.

    >>> (table,) = parse_published("""
    ... inputs = { D = 1300, h = 0.225 }
    ... [[table]]
    ... source = "Table 1"
    ... columns = [{ heading = "Q", quantity = "order_quantity" }]
    ... rows = [{ label = "K = 8", inputs = { K = 8 }, printed = ["304.05"] }]
    ... """)
    >>> table.cells[0].case.inputs, table.cells[0].printed
    ({'D': 1300.0, 'h': 0.225, 'K': 8.0}, Printed(text='304.05'))
    '''
    document = tomllib.loads(text)
    _expect(document, "The published values", {"table"})
    tables = tuple(build_table(table, document) for table in document["table"])
    _distinct([table.source for table in tables], "The published values", "table")
    return tables


def packaged_tables(package: str) -> tuple[Table, ...]:
    """The tables in a package's published.toml."""
    return parse_published((files(package) / "published.toml").read_text(encoding="utf-8"))


def _expect(item: Any, where: str, required: set[str], *optional: str) -> None:
    if not isinstance(item, dict):
        raise ValueError(f"{where}: expected keys and values, found {item!r}")
    allowed = {*required, *optional, "inputs", "context"}
    if unknown := sorted(item.keys() - allowed):
        raise ValueError(f"{where}: unknown key {unknown[0]!r}; use {', '.join(sorted(allowed))}")
    if missing := sorted(required - item.keys()):
        raise ValueError(f"{where}: {missing[0]!r} is missing")


def _distinct(names: list[str], where: str, kind: str) -> None:
    if repeated := [name for name in names if names.count(name) > 1]:
        raise ValueError(f"{where}: the {kind} {repeated[0]!r} appears twice")


def build_table(table: dict[str, Any], document: dict[str, Any]) -> Table:
    """One `[[table]]` of a document, which may give it `inputs` and `context`."""
    _expect(table, "A table", {"source", "columns", "rows"}, "title", "row_heading")
    source = table["source"]
    columns = []
    for c in table["columns"]:
        _expect(c, f"{source}, a column", {"heading", "quantity"}, "latex", "group")
        columns.append(Column(c["heading"], c["quantity"], c.get("latex", ""), c.get("group", "")))
    _distinct([column.name for column in columns], source, "column")

    cells: list[Cell] = []
    for row in table["rows"]:
        _expect(row, f"{source}, a row", {"label", "printed"})
        try:
            cells += _row(row, columns, table, document)
        except ValueError as error:
            raise ValueError(f"{source}, row {row['label']!r}: {error}") from None
    _distinct([row["label"] for row in table["rows"]], source, "row")
    heading = table.get("row_heading", "")
    return Table(source, table.get("title", ""), heading, tuple(columns), tuple(cells))


def _row(
    row: dict[str, Any], columns: list[Column], table: dict[str, Any], document: dict[str, Any]
) -> list[Cell]:
    if len(row["printed"]) != len(columns):
        raise ValueError(f"{len(row['printed'])} values for {len(columns)} columns")
    cases: dict[str, tuple[Case, dict[str, Printed]]] = {}
    cells = []
    for column, declared, text in zip(columns, table["columns"], row["printed"], strict=True):
        if text == "":
            continue
        levels = (document, table, declared, row)
        given = {k: v for level in levels for k, v in level.get("inputs", {}).items()}
        inputs = Values({name: _input(name, value) for name, value in given.items()})
        context = {k: v for level in levels for k, v in level.get("context", {}).items()}
        printed: dict[str, Printed] = {}
        case, printed = cases.setdefault(
            repr((sorted(inputs.items()), sorted(context.items()))),
            (Case(table["source"], row["label"], inputs, context, printed), printed),
        )
        if column.quantity in printed:
            raise ValueError(f"two columns give {column.quantity!r} for the same inputs")
        printed[column.quantity] = Printed(text)
        cells.append(Cell(case, column))
    return cells


def _input(name: str, value: Any) -> float:
    try:
        return parse_number(str(value))
    except ValueError as error:
        raise ValueError(f"the input {name} = {value!r} {error}") from None
