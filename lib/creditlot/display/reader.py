"""The reader's own numbers: from a notebook's parameters cell to a checked scenario."""

import ast
import html
import warnings
from collections.abc import Mapping, Sequence
from types import ModuleType
from typing import Any

from IPython.display import display

from creditlot.display.markup import Html, folded, grid, number, tex
from creditlot.display.tables import result
from creditlot.model import ModelWarning
from creditlot.parameters import ParameterError
from creditlot.records import json_value

_INJECTED = "# Parameters\n"


def _assigned(cell: str) -> list[str]:
    names = (node for node in ast.walk(ast.parse(cell)) if isinstance(node, ast.Name))
    return [node.id for node in names if isinstance(node.ctx, ast.Store)]


def _parameter_cells(history: Sequence[str]) -> list[str]:
    """The last run of the parameters cell, and any cell that papermill injected after it."""
    cells: list[str] = []
    for cell in history:
        if cell.startswith("# Parameters"):
            cells = [*cells[:1], cell] if cell.startswith(_INJECTED) else [cell]
    return cells


def read_parameters(paper: ModuleType, namespace: Mapping[str, Any]) -> dict[str, float | None]:
    """Check what the parameters cell set, and return it by descriptive name.

    Pass `globals()`. papermill accepts a misspelt name in silence, so the names are taken from
    the cell's source, which IPython keeps, and an unknown one is refused.
    """
    model = paper.MODEL
    values = {p.name: namespace.get(p.name, p.default) for p in model.parameters}
    for cell in _parameter_cells(namespace.get("In", ())):
        given = {name: namespace[name] for name in _assigned(cell)}
        model.complete(given)  # refuses an unknown or repeated name
        values |= {model[name].name: value for name, value in given.items()}
    for name, value in values.items():
        if isinstance(value, tuple):  # Python reads 1,000 as the pair (1, 0)
            cause = "is ambiguous: write it without a comma, and with a point for decimals"
            raise ParameterError(model[name].refusal(str(value), cause))
    numbers = {n: None if v is None else model[n].number(v) for n, v in values.items()}
    # The chapter's maps leave the paper's assumptions on purpose. `your_result` shows the reader's.
    warnings.simplefilter("ignore", ModelWarning)
    model.read(numbers)
    if _changed(paper, numbers):
        display(your_result(paper, numbers))
    return numbers


def _changed(paper: ModuleType, values: Mapping[str, float | None]) -> list[str]:
    base = {p.name: p.default and p.number(p.default) for p in paper.MODEL.parameters}
    return [name for name, value in values.items() if value != base[name]]


def your_result(paper: ModuleType, values: Mapping[str, float | None]) -> Html:
    """The optimum for the reader's parameters, with any warning and the inputs used."""
    with warnings.catch_warnings(record=True, action="always", category=ModelWarning) as caught:
        best = paper.solve(**values)
    model, changed = paper.MODEL, _changed(paper, values)
    listed = ", ".join(f"<code>{name}</code> = {number(values[name])}" for name in changed)
    lead = f"You changed {listed}." if changed else "These are the paper's base values."
    notes = "".join(f"<p>⚠ {html.escape(str(warning.message))}</p>" for warning in caught or ())
    rows = (
        [f"<code>{p.name}</code>", tex(p.latex), number(values[p.name]), p.unit]
        for p in model.parameters
    )
    inputs = folded("All inputs", grid(["parameter", "symbol", "value", "unit"], rows))
    box = f"<p><b>Your results.</b> {lead}</p>{notes}{result(best).markup}{inputs}"
    record = {name: json_value(value) for name, value in vars(best).items()}
    return Html(f'<div class="cl-yours">{box}</div>', {"results": [record]})
