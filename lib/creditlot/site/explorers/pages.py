"""The explorers' pages. book/_static/explorer.js brings them to life."""

import dataclasses
from collections.abc import Iterator, Mapping
from types import ModuleType

import sympy as sp

from creditlot import catalogue, papers
from creditlot.explorer import Explorer, Formulas, Side
from creditlot.model import Inputs, Model, units
from creditlot.replication.published import packaged_tables
from creditlot.site.explorers import javascript
from creditlot.site.explorers.controls import Control, grammar, typeset
from creditlot.site.sources import content
from creditlot.site.templates import render

_READING = ("terms.js", "typed.js", "address.js")
SCRIPTS = ("numerics.js", "chart.js", "wording.js", *_READING, "explorer.js")
IDS = tuple(name for name in catalogue.IDS if "EXPLORER" in content("explorers", name))
"""The models that have an explorer."""


@dataclasses.dataclass(frozen=True)
class _Preset:
    group: str
    label: str
    texts: Mapping[str, str]
    """What goes into each box, by the control's name."""
    remark: str = ""


def _published(package: ModuleType, controls: Mapping[str, Control]) -> Iterator[_Preset]:
    """Every example and row of a table, with what the paper prints for it."""
    unit = {field.name: field.metadata["unit"] for field in dataclasses.fields(package.Solution)}
    tables = packaged_tables(package.__name__)
    for table in sorted(tables, key=lambda table: not table.source.startswith("Example")):
        for case in table.cases:
            cells = [cell for cell in table.cells if cell.case is case]
            printed = []
            for cell in cells:
                days = units.in_days(float(cell.printed), unit.get(cell.column.quantity, ""))
                aside = f" years ({days})" if days else ""
                printed.append(f"{cell.column.heading} = {cell.printed.text}{aside}")
            given = {controls[symbol]: value for symbol, value in case.inputs.items()}
            yield _Preset(
                typeset(f"{table.source}: {table.title}"),
                typeset(", ".join(filter(None, (table.source, case.row, cells[0].column.group)))),
                {control.id: control.text(value) for control, value in given.items()},
                typeset(f"For this example the paper prints {', '.join(printed)}."),
            )


def _controls(model: Model, explorer: Explorer) -> dict[str, Control]:
    """Every control by its symbol, which for a side's own ends in the side's tag."""
    declared = {p.symbol: p for p in model.inputs}
    common = (*explorer.first, *(name for group in explorer.groups.values() for name in group))
    placed: list[tuple[str, Side | None]] = [
        (name, side) for side in explorer.sides for name in side.defaults
    ]
    placed += [(name, None) for name in common]
    covered = {name for name, _ in placed} | {p.symbol for s in model.shorthands for p in s.sets}
    if missing := sorted(declared.keys() - covered):
        raise ValueError(f"The explorer has no control for {missing[0]}. Put it in a group.")
    controls = {}
    for name, side in placed:
        p, words = declared[name], explorer.labels.get(name, declared[name].meaning)
        if side and not side.defaults[name]:
            p, words = dataclasses.replace(p, optional=True, slider=()), f"its own {words}"
        control = Control(p, words, side)
        controls[control.tagged(name)] = control
    return controls


def _rules(model: Model, controls: Mapping[str, Control]) -> javascript.Code:
    """The rules between controls. Reading a supplier's terms checks the numbers in them."""
    # Without assumptions SymPy cannot decide a rule such as p3 > 0 in advance.
    plain = {p.name: sp.Symbol(p.name) for p in model.parameters}
    rules = [
        {
            "message": typeset(rule.message),
            "names": rule.names,
            "fatal": rule.fatal,
            "broken": rule.broken(Inputs(model.parameters, plain)),
        }
        for rule in model.rules
        if all(model[name].symbol in controls for name in rule.names)
    ]
    return javascript.function(Formulas(plain, {}), rules)


def widget(name: str) -> str:
    """A model's explorer as HTML. It needs `SCRIPTS` and explorer.css."""
    package, explorer = catalogue.load(name), content("explorers", name)["EXPLORER"]
    model: Model = package.MODEL
    controls = _controls(model, explorer)
    presets = [
        _Preset("Examples", label, {controls[key].id: text for key, text in texts.items()})
        for label, texts in explorer.examples.items()
    ] or list(_published(package, controls))
    results = {
        key: getattr(explorer, key) for key in ("decision", "sides", "notes", "readouts", "charts")
    }
    specification = {
        "model": name,
        "grammar": grammar(controls.values()),
        "controls": [control.data() for control in controls.values()],
        "shares": [model[symbol].name for symbol in explorer.shares],
        "presets": presets,
        "rules": _rules(model, controls),
        "compute": javascript.function(explorer.formulas, results),
    }
    shown = {"explorer": explorer, "controls": controls, "presets": presets}
    return render(
        "templates/explorer.html", specification=javascript.literal(specification), **shown
    )


def page(name: str) -> str:
    """A model's explorer as a page of the book."""
    return render(
        "templates/explorer.md",
        name=name,
        title=catalogue.load(name).NAME,
        introduction=content("explorers", name)["EXPLORER"].introduction,
        is_paper=name in papers.IDS,
        widget=widget(name),
    )
