"""The errata page that is generated for every paper."""

import html
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from creditlot import papers
from creditlot.display.ledger import readings, scoreboard
from creditlot.display.markup import folded, grid, inline, number, recorded
from creditlot.display.tables import DIFFERENT, claims_markup, equation_markup, is_faulty
from creditlot.replication import Replication


def _raw(markup: str) -> str:
    return f'```{{raw}} html\n<div class="cl">{markup}</div>\n```'


def _shortened(tabulate: Callable[[Sequence[Any]], str], rows: Sequence[Any]) -> str:
    """A short table whole, or the first row of a long one with the others in a fold."""
    if len(rows) <= 4:
        return _raw(tabulate(rows))
    return _raw(tabulate(rows[:1]) + folded(f"The other {len(rows) - 1}", tabulate(rows[1:])))


def _values(replication: Replication) -> Iterator[str]:
    """The values that do not reproduce, cause by cause."""
    about = {cause.name: cause.description for cause in replication.causes}
    for name, description in [*about.items(), (None, "No cause that we tried gives these digits.")]:
        if found := [f for f in replication.findings if f.verdict != "match" and f.cause == name]:
            title = f"{name or 'unexplained'}: {len(found)} value{'s' * (len(found) > 1)}"
            yield _raw(f"<p><b>{html.escape(title)}.</b> {inline(description)}</p>")
            yield _shortened(partial(readings, sources=True), found)


def _infeasible(replication: Replication) -> list[str]:
    findings = replication.findings
    if not (policies := {f.cell.case: f for f in findings if f.infeasible}):
        return []
    rows = [
        [
            html.escape(f"{f.source}, {f.row}"),
            ", ".join(f"{g.column} = {g.printed}" for g in findings if g.cell.case is case),
            number(f.true_objective, ".2f"),
            html.escape(f.infeasible or ""),
        ]
        for case, f in policies.items()
    ]
    exact = f"exact {replication.objective_name}"
    head = ["row", "printed", html.escape(exact), "condition broken"]
    return [
        "## Policies that break their own conditions",
        f"These {len(rows)} printed policies follow from the paper's formulas, but with the stated "
        f"inputs they lie where those formulas do not apply. The {exact} is that of the same "
        "policy in the exact model, in the case that does hold. That model keeps every modelling "
        "choice of the paper, the doubtful ones too.",
        replication.objective_terms,
        _shortened(partial(grid, head), rows),
    ]


def _equations(checks: Sequence[Mapping[str, str]]) -> list[str]:
    """The ledger, with the faults that the numbers confirm set apart from those of our copy."""
    confirmed = [check for check in checks if check["verdict"] == DIFFERENT[True]]
    untested = [check for check in checks if check["verdict"] == DIFFERENT[None]]
    doubtful = [e for e in checks if is_faulty(e) and e not in confirmed + untested]
    sound = [check for check in checks if not is_faulty(check)]
    groups = {
        "### Differences that the paper's numbers confirm": confirmed,
        "### Differences that only our copy shows\n\nThe paper's numbers follow the right form, or "
        "do not depend on it. These faults may not be in the original.": doubtful,
        "### Differences of unknown source\n\nWe have not tested whether the paper's numbers "
        "follow these forms. The faults may be those of our copy.": untested,
        "### Expressions that agree": sound,
    }
    parts = [
        "## Equations",
        f"Of {len(checks)} expressions that we checked, {len(sound)} agree with the model, exactly "
        "or to the order of the paper's series. A program sorted the terms on this page. The "
        "chapter has them in their usual order.",
    ]
    for heading, group in groups.items():
        if group:
            parts += [heading, _raw("".join(equation_markup(e, group is sound) for e in group))]
    return parts


def errata(paper: str, notebook: Mapping[str, Any]) -> str:
    """The errata, from the audit and from what the executed chapter recorded."""
    package, replication = papers.load(paper), papers.load(paper, "replication").REPLICATION
    count = len(replication.findings)
    parts = [
        f"# Errata: {package.NAME}",
        "We recomputed every result in this paper from its own formulas, and solved the model that "
        f"it states with no approximation. The [chapter](../../notebooks/{paper}.ipynb) gives the "
        "reasoning, and the [method](../method.md) defines the terms. We worked from a machine "
        "conversion of the text, transcribed by a language model, so a fault that shows in a "
        "formula and in no number may not be in the original.",
        f"> {package.CITATION}",
        "If you wrote this paper, you are welcome to [reply](../about.md#replying-as-an-author). "
        "If we have made a mistake, please [report it](../about.md#reporting-an-error).",
        _raw(scoreboard(replication).markup),
        *recorded(notebook, "summary"),
        f"{{download}}`Download the full ledger of {count} values (CSV) <{paper}.csv>`",
        "## Values that do not reproduce",
        "*Recomputed* is what the paper's own formulas give, and the *exact optimum* is its "
        "model's. A value is *impossible* if it beats that optimum, which an approximation alone "
        "can cause. Each cause below, run as code, yields the printed digits of its values.",
        *_values(replication),
        *_infeasible(replication),
        *_equations(recorded(notebook, "equations")),
        "## Further remarks",
        *recorded(notebook, "remarks"),
        "## Conclusions",
        "What the paper concludes, in our words, and where it says so. We tested each conclusion "
        "on the exact model.",
        _raw(claims_markup(recorded(notebook, "claims"))),
    ]
    return "\n\n".join(parts) + "\n"
