"""The reader's own numbers: from a notebook's parameters cell to a checked scenario."""

import ast
import html
import symtable
import warnings
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from types import ModuleType
from typing import Any

from IPython.display import display

from creditlot.display.markup import Html, folded, grid, tex
from creditlot.display.tables import result, unit_markup, with_days
from creditlot.files.writing import json_value
from creditlot.model import Model, ModelWarning, Value
from creditlot.model.parameters import Parameter, ParameterError, nearest
from creditlot.model.results import paragraphs
from creditlot.model.shorthand import Shorthand

_MARK = "# Parameters"
_INJECTED = f"{_MARK}\n"


class _Numbers(dict[str, float | None]):
    """A reader's parameters, which remember how they were typed."""

    typed: Mapping[str, Value]


def _assigned(cell: str) -> list[str]:
    """The variables that a cell sets, without its imports, functions and their locals."""
    try:
        symbols = symtable.symtable(cell, "<cell>", "exec").get_symbols()
    except SyntaxError:  # IPython also keeps the cells that failed
        return []
    return [s.get_name() for s in symbols if s.is_assigned() and not s.is_namespace()]


def _parameter_cells(model: Model, history: Sequence[str]) -> list[str]:
    """The last run of the parameters cell, and any cell that papermill injected after it.

    Without its first line, the cell is known by setting little else than parameters.
    """
    cells: list[str] = []
    descriptive = [p.name for p in model.parameters]
    for cell in history:
        names = _assigned(cell)
        known = [name for name in names if get_close_matches(name, descriptive, cutoff=0.8)]
        # A later cell that sets a parameter or two does not take the place of a marked one.
        rivals = model.parameters if cells and cells[0].startswith(_MARK) else names
        if cell.startswith(_INJECTED):
            cells = [*cells[:1], cell]
        elif cell.startswith(_MARK) or 2 * len(known) > len(rivals):
            cells = [cell]
    return cells


def _settings(model: Model, cell: str, namespace: Mapping[str, Any]) -> dict[str, Value]:
    """What a cell sets, by descriptive name, without the reader's own steps such as `days = 45`."""
    names = [name for name in _assigned(cell) if name in namespace]
    nodes = ast.walk(ast.parse(cell)) if names else ()
    used = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Load)}

    def is_step(name: str) -> bool:
        meant = model.get(name) or nearest(name, model.parameters, cutoff=0.8)
        return name in used and (meant is None or (meant.name != name and meant.name in names))

    given = {name: namespace[name] for name in names if not is_step(name)}
    model.complete(dict.fromkeys(given))  # refuses an unknown or repeated name
    return {model[name].name: value for name, value in given.items()}


def _edited(model: Model, cell: str, overrides: Mapping[str, Value]) -> list[str]:
    """The parameters that a cell sets neither to their base value nor to the overriding one."""
    edited = []
    for line in ast.parse(cell).body:
        match line:
            case ast.Assign(targets=[ast.Name(id=name)], value=written):
                if (p := model.get(name)) is None or p.name not in overrides:
                    continue
                try:
                    value = _meaning(model, name, ast.literal_eval(written))
                except ValueError:  # an expression, whose value the override has replaced
                    edited.append(p.name)
                else:
                    if value not in (
                        _meaning(model, name, v) for v in (p.default, overrides[p.name])
                    ):
                        edited.append(p.name)
    return edited


def _number(model: Model, name: str, value: Value) -> float | None:
    if isinstance(value, tuple):  # Python reads 1,000 as the pair (1, 0)
        cause = "is ambiguous: write it without a comma, and with a point for decimals"
        raise ParameterError(model[name].refusal(str(value), cause))
    return None if value is None else model[name].number(value)


def _meaning(model: Model, name: str, value: Value) -> Value:
    """A value in a form that can be compared: a number, or a shorthand's text."""
    return value if isinstance(model[name], Shorthand) else _number(model, name, value)


def _chosen(model: Model, values: dict[str, Value], injected: Collection[str]) -> dict[str, Value]:
    """The values without the idle spellings of a shorthand, such as an offer's terms.

    A parameters cell holds both the text and the numbers that it stands for. Those that the reader
    left as they were give way to the others, so that only two real choices can clash.
    """

    def is_untouched(p: Parameter) -> bool:
        value, base = (_meaning(model, p.name, v) for v in (values[p.name], p.default))
        return value is None or (value == base and p.name not in injected)

    for text in model.shorthands:
        idle = [text] if is_untouched(text) else filter(is_untouched, text.sets)
        names = {p.name for p in idle}
        values = {name: value for name, value in values.items() if name not in names}
    return values


def _numbers(model: Model, values: Mapping[str, Value]) -> dict[str, float | None]:
    return {name: _number(model, name, value) for name, value in model.complete(values).items()}


def read_parameters(paper: ModuleType, namespace: Mapping[str, Any]) -> dict[str, float | None]:
    """Check what the parameters cell set, and return it by descriptive name.

    Pass `globals()`. papermill accepts a misspelt name in silence, so the names are taken from
    the cell's source, which IPython keeps, and an unknown one is refused.
    """
    model = paper.MODEL
    values = {p.name: namespace.get(p.name, p.default) for p in model.inputs}
    cells = _parameter_cells(model, namespace.get("In", ()))
    settings = [_settings(model, cell, namespace) for cell in cells]
    for given in settings:
        values |= given
    is_injected = bool(cells) and cells[-1].startswith(_INJECTED)
    injected = settings[-1] if is_injected else {}
    values = _chosen(model, values, injected)
    numbers = _Numbers(_numbers(model, values))
    numbers.typed = values
    # The chapter's maps leave the paper's assumptions on purpose. `your_result` shows the reader's.
    warnings.simplefilter("ignore", ModelWarning)
    model.read(numbers)

    # A cell shows its discount, but someone who passes papermill a period may never have seen it.
    notes = list(filter(None, (text.partly_given(injected) for text in model.shorthands)))
    if len(cells) == 2 and settings[0]:
        notes += [
            f"Your edit of {name} in the first cell has no effect, because the cell that papermill "
            "added below it sets that parameter again. Edit or delete that cell, and run all cells."
            for name in _edited(model, cells[0], settings[1])
        ]
    if notes or _changed(model, numbers):
        display(_box(paper, values, notes))
    return numbers


def _changed(model: Model, numbers: Mapping[str, float | None]) -> list[str]:
    return [n for n, value in numbers.items() if value != _number(model, n, model[n].default)]


def your_result(paper: ModuleType, values: Mapping[str, float | None]) -> Html:
    """The optimum for the reader's parameters, with any warning and the inputs used."""
    if isinstance(values, _Numbers) and values == _numbers(paper.MODEL, values.typed):
        return _box(paper, values.typed, [])
    return _box(paper, values, [])


def _box(paper: ModuleType, values: Mapping[str, Value], notes: Sequence[str]) -> Html:
    with warnings.catch_warnings(record=True, action="always", category=ModelWarning) as caught:
        best = paper.solve(**values)
    model = paper.MODEL
    numbers = _numbers(model, values)
    shown = {name: with_days(value, model[name].unit) for name, value in numbers.items()}
    listed = ", ".join(f"<code>{name}</code> = {shown[name]}" for name in _changed(model, numbers))
    whose = "the paper's" if hasattr(paper, "CITATION") else "the"
    lead = f"You changed {listed}." if listed else f"These are {whose} base values."
    lead = "</p><p>".join([*map(html.escape, paragraphs(best)), lead])
    messages = [*notes, *(str(warning.message) for warning in caught or ())]
    alerts = "".join(f"<p>⚠ {html.escape(message)}</p>" for message in messages)
    rows = (
        [f"<code>{p.name}</code>", tex(p.latex), shown[p.name], unit_markup(p.unit)]
        for p in model.parameters
    )
    inputs = folded("All inputs", grid(["parameter", "symbol", "value", "unit"], rows))
    box = f"<p><b>Your results.</b> {lead}</p>{alerts}{result(best).markup}{inputs}"
    record = {name: json_value(value) for name, value in vars(best).items()}
    return Html(f'<div class="cl-yours">{box}</div>', {"results": [record]})
