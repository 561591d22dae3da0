"""The explorers' pages. book/_static/explorer.js brings them to life."""

import dataclasses
import html
from collections.abc import Iterator, Mapping
from types import ModuleType

import sympy as sp

from creditlot import catalogue, papers
from creditlot.display.markup import folded, inline
from creditlot.explorer import Explorer, Formulas, Side
from creditlot.model import Inputs, Model, units
from creditlot.replication.published import packaged_tables
from creditlot.site.explorers import javascript
from creditlot.site.explorers.controls import Control, grammar, typeset
from creditlot.site.sources import content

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
        for case in dict.fromkeys(cell.case for cell in table.cells):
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


def _examples(explorer: Explorer, controls: Mapping[str, Control]) -> Iterator[_Preset]:
    for label, texts in explorer.examples.items():
        yield _Preset("Examples", label, {controls[name].id: text for name, text in texts.items()})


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


def _menu(presets: list[_Preset], title: str) -> str:
    groups: dict[str, str] = {}
    for i, preset in enumerate(presets):
        option = f'<option value="{i}">{html.escape(preset.label)}</option>'
        groups[preset.group] = groups.get(preset.group, "") + option
    options = "".join(
        f'<optgroup label="{html.escape(group)}">{inner}</optgroup>'
        for group, inner in groups.items()
    )
    return (
        f'<div class="ex-presets"><label for="explorer-preset">{title}</label>'
        '<select id="explorer-preset" autocomplete="off">'
        f'<option value="" disabled>Your own values</option>{options}</select>'
        '<button type="button" id="explorer-reset">Reset</button></div>'
    )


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


def _sides(explorer: Explorer, controls: Mapping[str, Control]) -> str:
    cards = "".join(
        f'<fieldset class="ex-side"><legend>{html.escape(side.title)}</legend>'
        + "".join(control.markup() for control in controls.values() if control.side is side)
        + '<p class="ex-advice"></p></fieldset>'
        for side in explorer.sides
    )
    return f'<div class="ex-sides">{cards}</div>' if cards else ""


def _layout(explorer: Explorer, controls: Mapping[str, Control], menu: str) -> str:
    def markup(symbols: tuple[str, ...]) -> str:
        return "".join(controls[symbol].markup() for symbol in symbols)

    groups = "".join(folded(title, markup(symbols)) for title, symbols in explorer.groups.items())
    columns = [side.title for side in explorer.sides] or ["paper", "exact"]
    heads = "".join(f'<th scope="col">{html.escape(column)}</th>' for column in columns)
    table = (
        '<div class="ex-table"><table class="ex-readouts">'
        f'<thead><tr><th scope="col">result</th>{heads}</tr></thead><tbody></tbody></table>'
        f'<p class="ex-remark"></p><p><small>{inline(explorer.about_readouts)}</small></p></div>'
    )
    first, *others = ['<figure class="ex-chart"></figure>'] * len(explorer.charts)
    ideas = "".join(f"<li>{inline(idea)}</li>" for idea in explorer.things_to_try)
    return (
        '<noscript>The explorer needs JavaScript.</noscript><div id="explorer">'
        f'<p class="ex-decision" role="status"></p>{_sides(explorer, controls)}'
        '<div class="ex-body">'
        f'<div class="ex-controls">{markup(explorer.first)}{groups}{menu}</div>'
        '<div class="ex-output"><div class="ex-message" role="status"></div>'
        f"{first}{table}{''.join(others)}</div>"
        f'<div class="ex-ideas"><h2>Things to try</h2><ul>{ideas}</ul></div></div></div>'
        "<p>The address of this page holds your values, so you can bookmark it or send it to "
        "someone. To get the chapter with them in its section “Your own numbers”:</p>"
        '<p><code id="explorer-command"></code></p>'
    )


def widget(name: str) -> str:
    """A model's explorer as HTML. It needs `SCRIPTS` and explorer.css."""
    package, explorer = catalogue.load(name), content("explorers", name)["EXPLORER"]
    model: Model = package.MODEL
    controls = _controls(model, explorer)
    presets = list(_examples(explorer, controls)) or list(_published(package, controls))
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
    title = "Load an example" if explorer.examples else "Load an example from the paper"
    layout = _layout(explorer, controls, _menu(presets, title))
    script = f"<script>startExplorer({javascript.literal(specification)});</script>"
    return f'<div class="cl">{layout}{script}</div>'


def page(name: str) -> str:
    """A model's explorer as a page of the book."""
    introduction = content("explorers", name)["EXPLORER"].introduction
    errata = ""
    if name in papers.IDS:
        errata = f", and the [errata](../errata/{name}.md) compare it with the paper's numbers"
    parts = [
        "---\nhtml_theme.sidebar_secondary.remove: true\nnosearch: true\n---",
        f"# Explorer: {catalogue.load(name).NAME}",
        f"{introduction} The [chapter](../../notebooks/{name}.ipynb) explains the model{errata}.",
        f"```{{raw}} html\n{widget(name)}\n```",
    ]
    return "\n\n".join(parts) + "\n"
