"""The pages of an audit by `referee`, and of its suspects."""

import html

import numpy as np

from creditlot.display.figures import EXACT, OPTIMUM, PALETTE, PRINTED, figure, panels
from creditlot.display.ledger import published, sized
from creditlot.display.markup import Html, badge, folded, grid, inline, number
from creditlot.replication.objective import percent
from creditlot.replication.policies import Policy
from creditlot.replication.published import Case
from creditlot.replication.refereeing import Audit
from creditlot.replication.suspects.ranking import Suspects

_KEY = (
    "<p><small>True: what the printed decisions give in your model. Best: its optimum. Gap: the "
    "share by which the true value is worse than the best. A row is flagged only if no numbers "
    "that round to the printed ones save it.</small></p>"
)


def report(audit: Audit) -> Html:
    """A sentence, each row's verdict, a picture of the worst row, and the table with its marks."""
    name = html.escape(audit.model.name)
    rows = list(zip(audit.cases(), audit.policies, strict=True))

    def line(case: Case, p: Policy) -> list[str]:
        digits = case.printed[audit.model.name]
        values = (digits.text, digits.like(p.true), digits.like(p.best))
        mark = badge("good", p.verdict) if p.verdict == "optimal" else sized(p.verdict, p.size)
        gap = "–" if p.verdict == "optimal" else percent(p.gap)
        return [html.escape(p.row), mark, *(x.replace("-", "−") for x in values), gap]

    head = ["row", "verdict", f"printed {name}", "true", "best", "gap"]
    worst = max(rows, key=lambda row: (row[1].verdict != "optimal", row[1].size))
    counts = ", ".join(f"{count} {verdict}" for verdict, count in audit.counts.items() if count)
    return Html(
        f"<p><b>{html.escape(audit.summary)}</b></p>"
        + "".join(f"<p>⚠ {html.escape(remark)}</p>" for remark in audit.remarks)
        + grid(head, (line(*row) for row in rows))
        + _KEY
        + _picture(audit, *worst).markup
        + folded(f"Every printed value against ours: {counts}", published(audit).markup)
    )


def _picture(audit: Audit, case: Case, p: Policy) -> Html:
    """The true objective along each decision, with the others as they are printed."""
    model, names = audit.model, list(p.decisions)
    fig, axes = panels(min(len(names), 2), (len(names) + 1) // 2, height=2.8, sharey=True)
    for ax, name in zip(np.atleast_1d(axes), names, strict=False):
        (low, high), x, best = model.ends(name), p.decisions[name], p.best_decisions[name]
        reach = max(abs(x - best) / 2, abs(best) / 4, 2 * model.is_whole(name)) or (high - low) / 4
        low, high = max(min(x, best) - reach, min(low, x)), min(max(x, best) + reach, max(high, x))
        xs = np.linspace(low, high, 81)
        xs = np.unique(xs.round()) if model.is_whole(name) else np.sort([*xs, x, best])
        ys = [model.sign * model.height(case.inputs, {**p.decisions, name: float(x)}) for x in xs]
        ax.plot(xs, ys, label="your model", marker="." * model.is_whole(name), **EXACT)
        ax.axhline(p.best, color=PALETTE[4], lw=1, ls=":", label="the best possible")
        if len(names) == 1:
            ax.plot(best, p.best, **OPTIMUM | {"label": "its optimum"})
        ax.plot(x, p.true, "x", color=PALETTE[3], ms=8, mew=2, label="the printed policy")
        ax.plot(x, p.printed, ms=10, label="what is printed for it", **PRINTED)
        heading = next(c.heading for c in audit.tables[0].columns if c.quantity == name)
        ax.set_xlabel(heading, parse_math=False)
        ax.set_ylabel(model.name * ax.get_subplotspec().is_first_col(), parse_math=False)
    for ax in np.atleast_1d(axes)[len(names) :]:
        ax.remove()
    values = ", ".join(f"{name} = {number(x, '.4g')}" for name, x in p.best_decisions.items())
    caption = (
        f"Row `{p.row}`, which is {p.verdict}. In an optimal row the cross is on the dotted "
        f"line, and the ring lies round the cross. The best decisions are `{values}`."
    )
    others = " Each panel holds the other decisions as they are printed." * (len(names) > 1)
    alt = f"The true {model.name} against each decision, with the printed policy and the best."
    return figure(fig, caption + others, alt=alt)


def suspects(found: Suspects) -> Html:
    """Each suspect, with the values that it gives and its chance of doing so by luck."""
    items = []
    for s in found:
        first, _, rivals = s.description.partition(". The same digits follow from: ")
        places = (html.escape(f"{f.column} = {f.printed} ({f.row})") for f in s.explains)
        items.append(
            f"<li><p><b>{inline(first[0].upper() + first[1:])}.</b> This gives {len(s.explains)} "
            f"of the printed values. The chance of that by luck is {s.odds}.</p>"
            + f"<p>The same digits follow from: {inline(rivals)}.</p>" * bool(rivals)
            + f"{folded('The values that it gives', '<p>' + '; '.join(places) + '.</p>')}</li>"
        )
    caution = (
        "<p><small>A suspect shows how the numbers could have arisen, not how they did.</small></p>"
    )
    listed = f"<ol>{''.join(items)}</ol>{caution}" * bool(found)
    return Html(f"<p>{html.escape(found.summary)}</p>{listed}")
