"""Rows of cells as a table: which row is the header, and which rows do not fit under it."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import islice, pairwise, zip_longest
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from creditlot.files.reading import Note, is_filled
from creditlot.model import Problem, units
from creditlot.model.parameters import Parameter
from creditlot.scenarios.headings import Headings, is_unit
from creditlot.scenarios.near_misses import near_misses

if TYPE_CHECKING:
    import polars as pl

HEADER_SEARCH = 50
TOP_ROWS = 1050
"""How many rows show a table's layout."""
_BLOCK = 16_384
_NO_UNIT = "()[]-–—: "
_TOO_LONG = (
    "The row has more cells than the header: {} is left over. "
    "A comma in a number or a label needs quotation marks. Check the other rows too."
)
_TOO_SHORT = "The row has fewer cells than the header. Check that none is missing in between."

Row: TypeAlias = tuple[int, Sequence[object]]
"""A row's number in the file, counted from 1, and its cells."""
Cells: TypeAlias = "pl.Series | Sequence[object]"
"""Part of a column: a Series if it is all of one type."""


class Block(NamedTuple):
    """Some rows of a table, by column."""

    numbers: Sequence[int]
    columns: Sequence[Cells]
    misfits: Sequence[Problem] = ()
    """The rows that are longer or shorter than the header."""


class Table:
    """The header of a file, and the rows under it. Empty rows are already left out."""

    delimiter = ""

    def __init__(self, reader: Headings, rows: Sequence[Row], note: Note) -> None:
        first, last, headings = _header(reader, [cells for _, cells in rows[:HEADER_SEARCH]])
        if first:
            note(f"The header is in row {rows[first][0]}. The rows above it are ignored.")
        if last > first:
            note(f"Rows {rows[first][0]} and {rows[last][0]} are read together as the header.")
        self.rows = rows[last + 1 :]
        self.usual = max(len(headings), min((len(cells) for _, cells in self.rows), default=0))
        """How many cells a row has, with any empty ones that a spreadsheet added at the right."""
        used = [i for i, h in enumerate(headings) if h or any(map(is_filled, self.sample(i)))]
        self.headings = headings[: max(used, default=-1) + 1]

    def sample(self, i: int) -> list[object]:
        return [cells[i] for _, cells in self.rows[:TOP_ROWS] if i < len(cells)]

    def blocks(self, numeric: Collection[int]) -> Iterator[Block]:
        """Go through the rows. Texts in the `numeric` columns may come converted, at a point."""
        return (self.block(self.rows[i : i + _BLOCK]) for i in range(0, len(self.rows), _BLOCK))

    def block(self, rows: Sequence[Row]) -> Block:
        numbers, cells = zip(*rows, strict=True)
        size, width = len(rows), len(self.headings)
        columns = list(islice(zip_longest(*cells), width))
        columns += [(None,) * size] * (width - len(columns))
        long = {
            i: _TOO_LONG.format(row[width:])
            for i, row in enumerate(cells)
            if len(row) > self.usual or (len(row) > width and any(map(is_filled, row[width:])))
        }
        short = {i: _TOO_SHORT for i, row in enumerate(cells) if len(row) < width}
        misfits = Problem.at(long, size), Problem.at(short, size, fatal=False)
        return Block(numbers, columns, misfits)


def filled(rows: Iterable[Row]) -> Iterator[Row]:
    return (row for row in rows if any(map(is_filled, row[1])))


def is_number(cell: object) -> bool:
    """Whether a cell looks like a number, in anyone's punctuation."""
    return bool(re.fullmatch(units.PLAIN, re.sub(r"[,.'\s]|^\s*−", "", str(cell))))


def _is_value(p: Parameter, cell: object) -> bool:
    """Whether a cell looks like a number, alone or with a unit that fits."""
    number, unit = units.split(str(cell))
    return is_number(cell) or (is_number(number) and is_unit(p, unit))


class Likeness(NamedTuple):
    """How much a row looks like a header."""

    above_numbers: bool
    """Whether it names a parameter with a number right under it."""
    names: int
    words: int


def find_header(reader: Headings, rows: Sequence[Sequence[object]]) -> tuple[Likeness, int]:
    """The first row that names a parameter above a number, or else the likeliest, and its place."""
    best, place = Likeness(False, -2, 0), 0
    for i, (cells, below) in enumerate(pairwise([*rows, ()])):
        if (likeness := _likeness(reader, cells, below))[:2] > best[:2]:
            best, place = likeness, i
        if best.above_numbers:
            break
    return best, place


def _likeness(reader: Headings, cells: Sequence[object], below: Sequence[object]) -> Likeness:
    words = [c for c in cells if isinstance(c, str) and 0 < len(c) < 80 and not is_number(c)]
    if sum(map(is_number, cells)) >= len(words):
        return Likeness(False, -1, len(words))
    exact: dict[object, Parameter] = {w: c.parameter for w in words if (c := reader.column(w))}
    near = len(words) > 1 and any(near_misses(word, reader.model.parameters) for word in words)
    above = any(c in exact and _is_value(exact[c], x) for c, x in zip(cells, below, strict=False))
    return Likeness(above, 2 * sum(word in exact for word in words) or int(near), len(words))


def _header(reader: Headings, rows: Sequence[Sequence[object]]) -> tuple[int, int, list[str]]:
    """The header's first and last row, and its headings."""

    def meanings(headings: Sequence[str]) -> set[object]:
        named = filter(None, (reader.column(heading) for heading in headings))
        return {(p, p.factor(unit)) for _, p, unit, *_ in named}

    first = last = find_header(reader, rows)[1]
    headings = _texts(rows[first]) if rows else []
    # The row above is part of the header if it adds a parameter or a unit, and is no mere title.
    upper = _texts(rows[first - 1]) if first else []
    if any(upper[1:]) and not any(map(is_number, upper)):
        joined = [_joined(reader, *pair) for pair in zip_longest(upper, headings, fillvalue="")]
        if meanings(joined) - meanings(headings):
            first, headings = first - 1, joined
    if last + 1 < len(rows) and (stated := with_units(reader, headings, rows[last + 1])):
        last, headings = last + 1, stated
    return first, last, headings


def _texts(cells: Sequence[object]) -> list[str]:
    return ["" if cell is None else str(cell).strip() for cell in cells]


def _joined(reader: Headings, above: str, below: str) -> str:
    """One heading from two: a name with its unit, or else the lower one that is not blank."""
    over = "" if above.endswith("ly") else above  # "Monthly" there may only describe a report
    for name, unit in ((above, below.strip("()[]")), (below, over.strip("()[]"))):
        named = reader.column(name)
        if named and is_unit(named.parameter, unit) and unit.lower() not in ("item", "order"):
            return name if named.unit else f"{name} ({unit})"
    return below or above


def with_units(
    reader: Headings, headings: Sequence[str], row: Sequence[object]
) -> list[str] | None:
    """The headings with the units that this row gives them, or None if it is no row of units."""
    stated, texts = list(headings), _texts(row)
    any_unit = sum(map(bool, texts)) > 1 and not "".join(texts).strip(_NO_UNIT)  # only dashes
    for i, (heading, text) in enumerate(zip(headings, texts, strict=False)):
        named, unit = reader.column(heading), text.strip(_NO_UNIT)
        # A merged heading repeats itself, and a text such as "net 30" takes no unit.
        if named and unit and unit != heading and named.parameter not in reader.model.shorthands:
            if is_unit(named.parameter, unit):
                any_unit = True
            elif is_number(units.split(text)[0]):
                return None
            if unit != named.unit:
                stated[i] = f"{heading} ({unit})"
    return stated if any_unit else None
