"""Singh & Kumar's published values under the three readings."""

from collections.abc import Mapping

from creditlot.papers.singh_kumar import exact, procedure
from creditlot.replication import Case, Cause, Replication
from creditlot.replication.published import packaged_tables


def recompute(case: Case) -> Mapping[str, float]:
    """The maximum of (15) as printed, with Q from (7)."""
    return vars(procedure.run(case.inputs))


def true_profit(case: Case) -> float:
    """The exact profit per period of the printed v and T."""
    v, T = (float(case.printed[name]) for name in ("stockout_time", "cycle_time"))
    return exact.evaluate(v, T, **case.inputs).profit_rate


def per_period(case: Case) -> Mapping[str, float]:
    """(7) divided by the cycle."""
    values = recompute(case)
    return {"order_quantity": values["order_quantity"] / values["cycle_time"]}


REPLICATION = Replication(
    paper="singh-kumar",
    tables=packaged_tables(__package__),
    recompute=recompute,
    exact=lambda case: vars(exact.solve(**case.inputs)),
    true_objective=true_profit,
    objective_name="profit",
    causes=(
        Cause(
            "Q/T printed as Q",
            "The column called $Q$ holds (7) divided by $T$: units per period, not per order.",
            per_period,
        ),
    ),
)
