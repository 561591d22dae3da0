"""The errata page of a paper. Its words are in book/templates/errata.md."""

import html
from collections.abc import Mapping
from functools import partial
from typing import Any

from creditlot import papers
from creditlot.display.ledger import readings, scoreboard
from creditlot.display.markup import grid, number, recorded
from creditlot.display.tables import DIFFERENT, claims_markup, equation_markup, is_faulty
from creditlot.site.templates import render


def errata(paper: str, notebook: Mapping[str, Any]) -> str:
    """The errata, from the audit and from what the executed chapter recorded."""
    audit, equations = (
        papers.load(paper, "replication").REPLICATION,
        recorded(notebook, "equations"),
    )
    infeasible = [
        [
            html.escape(f"{f.source}, {f.row}"),
            ", ".join(f"{g.column} = {g.printed}" for g in audit.findings if g.cell.case is case),
            number(f.true_objective, ".2f"),
            html.escape(f.infeasible),
        ]
        for case, f in {f.cell.case: f for f in audit.findings if f.infeasible}.items()
    ]
    head = ["row", "printed", html.escape(f"exact {audit.objective_name}"), "condition broken"]
    return render(
        "templates/errata.md",
        package=papers.load(paper),
        audit=audit,
        recorded=partial(recorded, notebook),
        scoreboard=scoreboard(audit).markup,
        divergent=[f for f in audit.findings if f.verdict != "match"],
        readings=partial(readings, sources=True),
        infeasible=infeasible,
        policies=partial(grid, head),
        equations=equations,
        sound=[record for record in equations if not is_faulty(record)],
        equation=equation_markup,
        DIFFERENT=DIFFERENT,
        claims=claims_markup(recorded(notebook, "claims")),
    )
