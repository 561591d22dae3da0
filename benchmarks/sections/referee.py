"""The search for suspects, against refereeing the same table of ten rows with two decisions."""

from functools import partial

from benchmarks.measure import Rows, seconds
from benchmarks.planted import PAPERS, Paper, planted
from creditlot.replication import Replication

_SHORTAGES = Paper(
    """
def model(T, v, A, D, h, C, b, Ic, M, theta):
    if v > T:
        return {"cost": inf}
    cycle = Item(demand=D, decay=theta, backlog=1).cycle(T, v)
    stock = h * cycle.held() + C * cycle.decayed() + C * Ic * cycle.held(start=M)
    return {"cost": (A + stock + b * cycle.waiting()) / T}
""",
    {"A": 120, "D": 1000, "h": 4, "C": 20, "b": 15, "Ic": 0.12, "M": 20 / 365, "theta": 0.15},
    {"T": 4, "v": 4, "cost": 2},
    {"T": (0.02, 1), "v": (0.01, 1)},
    {"term dropped": (" + C * cycle.decayed()", "")},
)


def table() -> Rows:
    yield "model", "table", "referee, s", "suspects, s", "ratio"
    for name, paper in {"by formula": PAPERS["pricing"], "with cycles": _SHORTAGES}.items():
        for kind in ("term dropped", "beyond the search"):
            audit = planted(paper, kind, seed=0, size=10)
            refereeing, searching = seconds(partial(_again, paper, audit), audit.suspects)
            yield (
                name,
                kind,
                f"{refereeing:.2f}",
                f"{searching:.2f}",
                f"{searching / refereeing:.1f}",
            )


def _again(paper: Paper, audit: Replication) -> object:
    cases = audit.cases()
    printed = [{q: float(x) for q, x in case.printed.items()} for case in cases]
    varied, rows = [case.row.split()[0] for case in cases], [dict(case.inputs) for case in cases]
    base = rows[-1] | {varied[-1]: rows[0][varied[-1]]}
    return repr(paper.audit(base, varied, rows, printed))
