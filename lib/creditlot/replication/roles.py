"""What each heading of a pasted table is to a model: a decision, an input, a result or a label."""

import re
from collections.abc import Collection, Mapping
from itertools import zip_longest
from pathlib import Path

from creditlot.model.parameters import fold
from creditlot.replication.changes import conversion, name_and_unit
from creditlot.replication.pasted import Pasted, find_table, symbol, text_of
from creditlot.replication.published import Table
from creditlot.replication.typed import name_of, table_of

_NUMERIC = re.compile(r"(^|=)\W{0,3}\d")
_LABEL = re.compile(r"(?i)#|(sr?\.? ?|sl\.? ?)?no\.?|row|case|example|ex\.?|scenario|model|id")


def meant_by(heading: str, names: Collection[str]) -> str | None:
    """The name that a heading stands for, as "T* (days)" and "Optimal T" do for T."""
    bare = re.sub(r"(?i)[*∗⁎^]|^optim(al|um) |_opt\b", "", heading)
    for text in (heading, bare, name_and_unit(bare)[0], name_and_unit(bare)[1]):
        for same in (symbol, fold):  # capitals count only where two names differ in nothing else
            if len(found := [name for name in names if same(name) == same(text)]) == 1:
                return found[0] if same is symbol or len(text) > 1 else None
    return None


def read_table(
    table: str | Path,
    results: Collection[str],
    arguments: Collection[str],
    inputs: Mapping[str, float | str],
    tags: Collection[str],
    decimal: str | None,
) -> Table:
    """A table whose quantities are called as the `results` are, wherever a heading names one."""
    names = [*results, *arguments]
    pasted = _find(text_of(table, None), results, [*names, *tags])
    pasted.header[:] = [h if h in tags else pasted.units.get(h, h) for h in pasted.header]
    varies, labels, quantities = [], [], dict[str, str]()
    follows_names = False
    for i, heading in enumerate(pasted.header):
        cells = [row[i] for _, row in pasted.rows if row[i:] and row[i]]
        name = meant_by(heading, names) or ""
        starts = (re.split(r"\s*[=+−-]", cell)[0] for cell in cells if cell[0].isalpha())
        holds_names = not name and any(meant_by(start, inputs) for start in starts)
        if heading in tags:
            labels.append(heading)
        elif name in quantities.values():
            raise ValueError(f"two columns give {name}. Leave one out with tags={heading!r}")
        elif name in results:
            quantities[heading] = name
        elif name or holds_names or (follows_names and re.search("(?i)value|%|chang|^$", heading)):
            unit = name_and_unit(heading)[1]
            is_converted = conversion(unit, [1], 0) is None
            if name and is_converted and name not in inputs:
                raise ValueError(
                    f"{heading!r} has a unit. To show the model's own, give a usual {name} "
                    "in inputs, such as 30 / 365 or 30"
                )
            own = f"{name} ({unit})" if is_converted else name
            varies.append(own if name else heading or f"column {i + 1}")
            pasted.header[i] = varies[-1]
        elif heading and (_LABEL.fullmatch(heading) or not any(map(_NUMERIC.search, cells))):
            labels.append(heading)
        follows_names = holds_names or (follows_names and pasted.header[i] in varies)
    return table_of(pasted, varies, labels, inputs, name_of(table), decimal, quantities)


def _find(text: str, results: Collection[str], names: Collection[str]) -> Pasted:
    """The table with a column for each result. It is turned if it has a line for each instead."""

    def has_results(cells: list[str]) -> bool:
        return {*results} <= {meant_by(cell, names) for cell in cells}

    spaced = [*names, "% change", "% Change"]
    if (pasted := find_table(text, has_results, spaced)).header:
        return pasted
    delimiter, header, rows, _ = find_table(text, lambda row: bool(meant_by(row[0], names)), spaced)
    turned = [list(row) for row in zip_longest(header, *(cells for _, cells in rows), fillvalue="")]
    if turned and has_results(turned[0]):
        return Pasted(delimiter, turned[0], list(enumerate(turned[1:], start=2)))
    some = find_table(text, lambda row: any(meant_by(cell, names) for cell in row), spaced).header
    missing = [name for name in results if name not in {meant_by(cell, names) for cell in some}]
    raise ValueError(
        f"it needs a column for the objective and for each decision, and has none called "
        f"{' or '.join(map(repr, missing or results))}. Its headings are {some or 'not found'}. "
        "Rename a heading, or write the function in the decisions that the paper prints"
    )
