"""Tables of notation, results, equation checks and conclusions."""

import dataclasses
import html
import re
from collections.abc import Mapping
from typing import Any

import pandas as pd

from creditlot.display.markup import (
    Html,
    badge,
    folded,
    grid,
    inline,
    latex_terms,
    number,
    tex,
)
from creditlot.model import Model
from creditlot.model.units import in_days
from creditlot.replication import Claim, EquationCheck

DIFFERENT = {True: "different", False: "different in our copy", None: "different, source unknown"}
"""A difference's verdict, by whether the paper's own numbers confirm it."""
_FAULTS = dict.fromkeys([*DIFFERENT.values(), "unreadable"], "open") | {DIFFERENT[True]: "bad"}
_LONGEST_FORM = 400  # characters of TeX, which fill about two lines


def table(
    data: Any, caption: str, formats: Mapping[str, str] | None = None, *, fold: bool = False
) -> Html:
    """A table from anything that makes a DataFrame. `formats` gives columns a format spec."""
    frame, formats = pd.DataFrame(data), formats or {}
    head = [inline(str(name)) for name in frame.columns]
    rows = (
        [number(value, formats.get(str(name), "")) for name, value in row.items()]
        for row in frame.rename(columns=str).to_dict("records")
    )
    return Html(folded(inline(caption), grid(head, rows)) if fold else grid(head, rows, caption))


def notation(model: Model) -> Html:
    """Every parameter with its symbol, name, unit, base value and range."""
    rows = (
        [
            tex(p.latex),
            f"{inline(p.meaning)}<br><code>{p.name}</code>",
            unit_markup(p.unit),
            p.default or "–",
            p.valid.replace("inf", "∞"),
        ]
        for p in model.parameters
    )
    return Html(grid(["symbol", "meaning and name", "unit", "base", "range"], rows))


def unit_markup(text: str) -> str:
    """A unit as HTML, with any power raised."""
    return re.sub(r"\^(\w+)", r"<sup>\1</sup>", html.escape(text).replace("/", "/<wbr>"))


def with_days(value: Any, unit: str) -> str:
    """An input, and the same in days if it is a period in years."""
    days = in_days(value, unit).replace(" ", "&nbsp;")
    return number(value) + (days and f" ({days})")


def as_spoken(value: Any, unit: str) -> str:
    """A value as a person would say it: years as days, money to the cent, and else four digits."""
    size = abs(value) if isinstance(value, float) else 0
    spec = ",.2f" if unit.startswith("money") and size >= 1 else ",.0f" if size >= 1e3 else ".4g"
    days = in_days(value, unit).replace(" ", "\xa0")
    return days or number(value, spec if size < 1e12 else ".4g")


def result(values: Any, caption: str = "") -> Html:
    """What `solve` or `evaluate` returned for one scenario, or a dict of such, side by side."""
    columns = values if isinstance(values, Mapping) else {"value": values}
    rows = []
    for field in dataclasses.fields(next(iter(columns.values()))):
        meaning, latex, unit = (field.metadata[key] for key in ("meaning", "latex", "unit"))
        shown = [
            f"<b>{as_spoken(cell, unit)}</b>" + (in_days(cell, unit) and f" ({cell:z.4g})")
            for cell in (getattr(column, field.name) for column in columns.values())
        ]
        unit = "days (years)" if unit == "years" else unit
        rows.append([html.escape(meaning), *shown, unit, latex and tex(latex)])
    return Html(grid(["result", *map(inline, columns), "unit", "symbol"], rows, caption))


def equation_record(check: EquationCheck) -> dict[str, str]:
    """A check as text and TeX, with a line for each term of a sum."""

    def latex(expression: Any) -> str:
        return "\n".join(latex_terms(expression))

    side = check.side and f"{check.side} = "
    return {
        "label": check.label,
        "verdict": DIFFERENT[check.confirmed] if check.verdict == "different" else check.summary,
        "small": f"to order {check.order}" if check.small else "",
        "printed": "" if check.printed is None else side + latex(check.printed),
        "derived": "" if check.derived == check.printed else side + latex(check.derived),
        "side": check.side,
        "difference": latex(check.difference) if check.verdict == "different" else "",
        "note": check.note,
    }


def equation_mark(record: Mapping[str, str]) -> str:
    verdict = record["verdict"]
    return badge("good" if verdict == "identical" else _FAULTS.get(verdict, "near"), verdict)


def is_faulty(record: Mapping[str, str]) -> bool:
    return record["verdict"] in _FAULTS


def _wrapping(terms: str) -> str:
    """A sum that goes on in the next line when it is too long."""
    inner = " ".join(tex(rf"\displaystyle {term}") for term in terms.splitlines())
    return f'<div class="cl-terms">{inner}</div>'


def equation_markup(record: Mapping[str, str], fold: bool = False) -> str:
    """One check: the equation if it is right, and otherwise both forms and their difference."""
    small = record["small"]
    if not record["derived"]:
        forms = _wrapping(record["printed"])
    else:
        names = {"printed": "printed", "derived": "derived", "difference": f"difference {small}"}
        forms = "".join(
            f'<div class="cl-form"><small>{inline(name)}</small>{_wrapping(record[key])}</div>'
            for key, name in names.items()
            if record[key]
        )
        if max(len(record[key]) for key in names) > _LONGEST_FORM:
            forms = folded("The algebra in full", forms)
    note = record["note"] and f"<p>{inline(record['note'])}</p>"
    matters = bool(record["side"]) or is_faulty(record)
    summary = f"{html.escape(record['label'])}: {equation_mark(record)}"
    return folded(summary, note + forms, is_open=matters and not fold)


def equations(*checks: EquationCheck, fold: bool = False) -> Html:
    """Each printed equation with its verdict, and the difference where there is one.

    Unless all are to `fold`, those that are wrong or were given a `side` start open.
    """
    records = [equation_record(check) for check in checks]
    return Html("".join(equation_markup(r, fold) for r in records), {"equations": records})


def all_equations(*checks: EquationCheck) -> Html:
    """Every check of a chapter in one fold. The errata are written from this."""
    inner = equations(*checks, fold=True)
    return Html(
        folded(f"All {len(checks)} checks of printed equations", inner.markup), inner.record
    )


def claims_markup(records: list[dict[str, Any]]) -> str:
    marks = {True: ("good", "holds"), False: ("bad", "does not hold"), None: ("open", "not scored")}
    items = (
        f"<li>{badge(*marks[r['holds']])}: <b>{inline(r['statement'])}</b> "
        f"<small>{r['where'] and inline('(' + r['where'] + ')')}</small>"
        f"<br>{inline(r['evidence'])}</li>"
        for r in records
    )
    return f'<ul class="cl-claims">{"".join(items)}</ul>'


def claims(*tested: Claim) -> Html:
    """Each of a paper's conclusions, whether it holds, and the evidence."""
    records = [vars(c) | {"holds": None if c.holds is None else bool(c.holds)} for c in tested]
    return Html(claims_markup(records), {"claims": records})
