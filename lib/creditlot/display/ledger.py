"""Published tables in the paper's layout, with their verdicts."""

import html
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from itertools import groupby
from string import ascii_lowercase

from creditlot.display.markup import Html, badge, folded, grid, inline, number, tex
from creditlot.replication import Finding, Replication
from creditlot.replication.objective import percent, up_to
from creditlot.replication.published import Column

_BADGES = {"match": "good", "explained": "cause", "unexplained": "open"}


def sized(verdict: str, *shares: float) -> str:
    """The mark of a verdict against objectives, with their size. A tiny one looks mild."""
    return badge("bad" if max(shares) >= 0.001 else "near", f"{verdict} by {up_to(shares)}")


_impossible = partial(sized, "impossible")


def _excesses(findings: Iterable[Finding]) -> list[float]:
    return [f.impossible for f in findings if f.impossible]


def scoreboard(replication: Replication) -> Html:
    """How many published values have each verdict."""
    findings = replication.findings
    tiles = [(len(findings), "values checked")]
    tiles += [(n, badge(_BADGES[verdict], verdict)) for verdict, n in replication.counts.items()]
    if infeasible := sum(bool(f.infeasible) for f in findings):
        tiles.append((infeasible, badge("bad", "also infeasible")))
    if shares := _excesses(findings):
        tiles.append((len(shares), _impossible(*shares)))
    inner = "<i> · </i>".join(f"<span><b>{count}</b> {label}</span>" for count, label in tiles)
    return Html(f'<p class="cl-score">{inner}</p>')


def overview(replications: Mapping[str, Replication]) -> Html:
    """For the book's front page: each paper's counts, and one mark for each of its values."""

    def mark(f: Finding) -> str:
        about = html.escape(f"{f.source}, {f.row}, {f.column}: {f.printed}, {f.cause or f.verdict}")
        return (
            f'<i class="cl-{f.verdict}{" cl-infeasible" * bool(f.infeasible)}" title="{about}"></i>'
        )

    parts = []
    for name, r in replications.items():
        words = {str(verdict): f"{n} {verdict}" for verdict, n in r.counts.items() if n}
        if infeasible := sum(bool(f.infeasible) for f in r.findings):
            words["infeasible"] = f"{infeasible} in all break a condition"
        counts = (f'<span><i class="cl-{kind}"></i> {text}</span>' for kind, text in words.items())
        parts.append(
            f'<p><a href="../notebooks/{r.paper}.html"><b>{html.escape(name)}</b></a> '
            f'{" ".join(counts)} <a href="errata/{r.paper}.html">errata</a></p>'
            f'<div role="img" aria-label="One mark for each of {len(r.findings)} values">'
            f"{''.join(map(mark, r.findings))}</div>"
        )
    return Html(f'<div class="cl-overview">{"".join(parts)}</div>')


def _letter(replication: Replication, cause: str | None) -> str:
    names = [c.name for c in replication.causes]
    return ascii_lowercase[names.index(cause) % 26] if cause else "?"


def causes(replication: Replication) -> Html:
    """Each cause with its letter, and how many values it explains."""
    counts = Counter(f.cause for f in replication.findings)
    rows = (
        [
            _letter(replication, c.name),
            f"<b>{html.escape(c.name)}</b><br>{inline(c.description)}",
            str(counts[c.name]),
        ]
        for c in replication.causes
    )
    return Html(grid(["mark", "cause", "values"], rows))


def _digits(finding: Finding, value: float | None, extra: int = 0) -> str:
    return "–" if value is None else finding.cell.printed.like(value, extra).replace("-", "−")


def _printed(finding: Finding) -> str:
    return finding.printed.replace("-", "−")


def _heading(column: Column) -> str:
    return tex(column.latex) if column.latex else html.escape(column.heading)


def _head(columns: Sequence[Column], first: str, extra: Sequence[str]) -> str | list[str]:
    names = [html.escape(first), *map(_heading, columns), *extra]
    if not any(column.group for column in columns):
        return names
    spans = ((group, len(list(same))) for group, same in groupby(c.group for c in columns))
    groups = "".join(f'<th class="cl-group" colspan="{n}">{html.escape(g)}</th>' for g, n in spans)
    return f"<tr><th></th>{groups}</tr><tr>{''.join(f'<th>{name}</th>' for name in names)}</tr>"


def readings(findings: Iterable[Finding], *, sources: bool = False) -> str:
    """One line per value: printed, recomputed, exact and the verdict."""
    head = ["row", "column", "printed", "recomputed", "exact optimum", "verdict"]
    rows = []
    for f in findings:
        note = html.escape(f.cause or ("truncated" if f.truncated else ""))
        if f.verdict == "unexplained":
            gap = float(f.printed) - f.recomputed
            share = f" ({percent(gap / f.recomputed)})" if f.recomputed else ""
            note = f"off by {_digits(f, gap, 1)}{share}"
        where = f"{html.escape(f.source)}, <br>" * sources + html.escape(f.row)
        group = html.escape(f.cell.column.group)
        group += " <br>" * bool(group and sources)
        values = (_printed(f), _digits(f, f.recomputed, 2), _digits(f, f.exact, 2))
        verdict = f"{badge(_BADGES[f.verdict], f.verdict)} {'<br>' * sources}<small>{note}</small>"
        verdict += f"<br><small>{_impossible(f.impossible)}</small>" if f.impossible else ""
        rows.append([where, f"{group} {_heading(f.cell.column)}".strip(), *values, verdict])
    return grid(head, rows)


def _cell(replication: Replication, f: Finding | None, exact: bool, are_many: bool) -> str:
    if f is None:
        return ""
    if exact:
        return number(f.exact)
    flag = ""
    if f.impossible:  # a whole column in red would drown the table
        words = f"impossible by {percent(f.impossible)}" if are_many else _impossible(f.impossible)
        flag = f"<br><small>{words}</small>"
    if f.verdict == "match":
        return _printed(f) + flag
    mark = f"<mark>{_printed(f)}<sup>{_letter(replication, f.cause)}</sup></mark>"
    return f"{mark}<br><small>→&nbsp;{_digits(f, f.recomputed)}</small>{flag}"


def _feasibility(row: Iterable[Finding]) -> list[str]:
    f = max(row, key=lambda f: bool(f.infeasible))
    broken = f"{badge('bad', 'infeasible')} <small>{html.escape(f.infeasible or '')}</small>"
    return [number(f.true_objective, ".2f"), broken if f.infeasible else "feasible"]


def _layout(replication: Replication, source: str, exact: bool, named: bool) -> str:
    table = replication.table(source)
    findings = [f for f in replication.findings if f.source == source]
    flagged = not exact and any(f.infeasible for f in findings)
    are_many = len(_excesses(findings)) > 4
    objective = html.escape(replication.objective_name)
    question = "What is right? The exact model." if exact else "Does it reproduce?"
    title = f"**{source}**{table.title and f': {table.title}'}. " * named + f"*{question}*"

    # A table that is wider than the page goes on underneath.
    step, markup = len(table.columns) if len(table.columns) <= 8 else 4, ""
    for start in range(0, len(table.columns), step):
        columns, rows = table.columns[start : start + step], []
        for label, same in groupby(findings, key=lambda f: f.row):
            row = {f.cell.column: f for f in same}
            cells = [_cell(replication, row.get(c), exact, are_many) for c in columns]
            rows.append([html.escape(label), *cells, *_feasibility(row.values()) * flagged])
        head = _head(columns, table.row_heading, [f"exact {objective}", "condition"] * flagged)
        markup += grid(head, rows, "" if start else title)
    if exact:
        return markup

    marks = {_letter(replication, f.cause): f.cause for f in findings if f.verdict != "match"}
    notes = [
        f"<sup>{k}</sup>&nbsp;{html.escape(v or 'unexplained')}" for k, v in sorted(marks.items())
    ]
    key = "; ".join(["→ recomputed value", *notes]) if notes else "Every value reproduces"
    if _excesses(findings):
        lead = ". Impossible:" if notes else " from the formulas, but some are impossible:"
        key += f"{lead} better than any policy in the exact model, whose optimum the fold gives"
    key += "".join(f". ⚠ {html.escape(doubt[:-1])}" for doubt in replication.unread_inputs)
    if flagged:
        key += f". Exact {objective}: the printed policy in the exact model, in the case that holds"
        key += (
            replication.objective_terms and f". {inline(replication.objective_terms).rstrip('.')}"
        )
    ledger = folded(f"Is it right? {html.escape(source)} in all three readings", readings(findings))
    return f"{markup}<p><small>{key}.</small></p>{ledger}"


def published(
    replication: Replication, *sources: str, exact: bool = False, fold: bool = False
) -> Html:
    """The named tables, or all, as the paper lays them out, with each divergent cell marked.

    With `exact`, the cells hold the exact model's values. With `fold`, each table starts closed.
    A table with an infeasible row also shows each row's true objective and its broken condition.
    """
    parts = []
    for source in sources or [table.source for table in replication.tables]:
        part = _layout(replication, source, exact, named=not fold)
        if fold:
            findings = [f for f in replication.findings if f.source == source]
            counts = Counter(f.verdict for f in findings)
            marks = [badge(_BADGES[verdict], f"{n} {verdict}") for verdict, n in counts.items()]
            if rows := {f.row for f in findings if f.infeasible}:
                marks.append(badge("bad", f"{len(rows)} rows infeasible"))
            marks += [_impossible(*shares)] if (shares := _excesses(findings)) else []
            title = inline(f"**{source}**: {replication.table(source).title}")
            part = folded(f"{title} {' '.join(marks)}", part)
        parts.append(part)
    return Html("".join(parts))
