"""The slips that are made in setting out a table, and the values that each would give."""

import operator
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations, permutations

from creditlot.replication.published import Cell
from creditlot.replication.verdicts import Finding

Slip = tuple[str, str, dict[Cell, float]]
"""Its kind, its description, and what it would print."""
_Grid = dict[str, dict[str, Finding]]

_SCALES = (2, 10, 12, 52, 100, 360, 365, 1000, 1e4, 1e5, 1e6)
_SIGNS = {
    "×": operator.mul,
    "/": lambda a, b: a / b if b else 0,
    "+": operator.add,
    "−": operator.sub,
}


def misplacings(findings: Sequence[Finding]) -> Iterator[Slip]:
    """For the findings of one table."""
    grid: _Grid = {}
    for f in findings:
        grid.setdefault(f.row, {})[f.column] = f
    columns = list(dict.fromkeys(f.column for f in findings))
    open_ = list(dict.fromkeys(f.column for f in findings if f.verdict == "unexplained"))
    yield from _rows(grid, columns, open_)
    yield from _columns(grid, columns, open_)


def _rows(grid: _Grid, columns: list[str], open_: list[str]) -> Iterator[Slip]:
    rows = list(grid)
    doubtful = [r for r in rows if any(f.verdict == "unexplained" for f in grid[r].values())]
    moves = {f"rows `{a}` and `{b}` swapped": {a: b, b: a} for a, b in combinations(doubtful, 2)}
    moves |= {
        f"row `{a}` has the values of row `{b}`": {a: b} for a in doubtful for b in rows if a != b
    }
    span = rows[rows.index(doubtful[0]) : rows.index(doubtful[-1]) + 1]
    if len(span) > 1:
        stretch = f"the rows from `{span[0]}` to `{span[-1]}`"
        moves[f"{stretch} in reverse order"] = dict(zip(span, reversed(span), strict=True))
        for step, side in ((1, "below"), (-1, "above")):
            places = {row: rows.index(row) + step for row in span}
            moved = {row: rows[i] for row, i in places.items() if 0 <= i < len(rows)}
            moves[f"{stretch} shifted: each has the values of the row {side}"] = moved
    for words, move in moves.items():
        for some in [columns, *([c] for c in open_ if len(columns) > 1)]:
            pairs = ((grid[a].get(c), grid[b].get(c)) for a, b in move.items() for c in some)
            only = f", in column `{some[0]}`" * (some is not columns)
            yield "rows", words + only, {f.cell: g.recomputed for f, g in pairs if f and g}


def _columns(grid: _Grid, columns: list[str], open_: list[str]) -> Iterator[Slip]:
    def formed(
        target: str, rule: Callable[..., float], *parts: tuple[str, str]
    ) -> dict[Cell, float]:
        """A column by a rule on its row's inputs, printed values and recomputed ones."""
        values = {}
        for row in (row for row in grid.values() if target in row):
            known = {("input", name): x for name, x in row[target].cell.case.inputs.items()}
            known |= {("right", c): f.recomputed for c, f in row.items()}
            known |= {("printed", c): float(f.printed) for c, f in row.items()}
            if known.keys() >= {*parts}:
                values[row[target].cell] = rule(*(known[part] for part in parts))
        return values

    for a, b in combinations(open_, 2):
        swapped = formed(a, float, ("right", b)) | formed(b, float, ("right", a))
        yield "columns", f"columns `{a}` and `{b}` swapped", swapped
    for c in open_:
        first = next(row[c] for row in grid.values() if c in row)
        inputs = [("input", name) for name in first.cell.case.inputs]
        others = [name for name in columns if name != c]
        yield "columns", f"the sign of `{c}` turned", formed(c, operator.neg, ("right", c))
        for sign, rule in list(_SIGNS.items())[:2]:
            for n in _SCALES:
                values = {cell: rule(x, n) for cell, x in formed(c, float, ("right", c)).items()}
                yield "columns", f"column `{c}` holds `{c} {sign} {n:.0f}`", values
            for part in [*(("right", x) for x in others), *inputs]:
                values = formed(c, rule, ("right", c), part)
                yield "columns", f"column `{c}` holds `{c} {sign} {part[1]}`", values
        for x, y in permutations([*(("printed", x) for x in others), *inputs], 2):
            kinds = {x[0], y[0]}
            for sign in _SIGNS if kinds == {"printed"} else "×/" * ("printed" in kinds):
                if sign in "/−" or x < y:
                    words = f"`{c}` formed as `{x[1]} {sign} {y[1]}`, from the printed digits"
                    yield "neighbours", words, formed(c, _SIGNS[sign], x, y)
