"""Jindal & Singh's published values under the three readings, and which policies are feasible."""

from collections.abc import Mapping

from creditlot.papers.jindal_singh import costs, exact, procedure
from creditlot.papers.jindal_singh.inputs import MODEL
from creditlot.replication import Case, Cause, Misprint, Replication
from creditlot.replication.published import packaged_tables


def recompute(case: Case) -> Mapping[str, float]:
    """The minimum of the series for the case that the paper names."""
    return vars(procedure.run(case.inputs, case.context["case"]))


def at_printed_policy(case: Case) -> procedure.Outcome:
    """The paper's formulas at the v that it prints."""
    return procedure.at(case.inputs, case.context["case"], float(case.printed["stockout_time"]))


def broken_conditions(case: Case) -> str | None:
    """What the printed v violates, judged by the paper's own formulas."""
    x, outcome = MODEL.read(case.inputs), at_printed_policy(case)
    broken = []
    if outcome.stockout_time > x.T:
        broken.append("v > T")
    if outcome.regime != case.context["case"]:
        broken.append(f"Case {outcome.regime} holds, not {case.context['case']}")
        broken[-1] += f" (U = {outcome.unpaid:.0f})" if outcome.regime != "1" else ""
    return "; ".join(broken) or None


def followed(case: Case) -> float:
    """The printed v, cut to T if it lies past the end of the cycle."""
    return min(float(case.printed["stockout_time"]), case.inputs["T"])


def in_debt(case: Case) -> tuple[float, float]:
    """The paper's own cost of the printed v in Case 2.2, with the early interest kept and lost."""
    lost = procedure.at(case.inputs, "2.2", followed(case)).cost_rate
    at_due = costs.evaluate(case.inputs["M"], **case.inputs)
    return lost - at_due.interest_received / case.inputs["T"], lost


def true_cost(case: Case) -> float:
    """The exact cost per day of the printed v, in the case that holds.

    Where that is Case 2.2, the early interest is forfeited as in (23), and the debt is charged the
    Ic of the Case 2.2 example, which is the only one that the paper states.
    """
    return costs.evaluate(followed(case), **case.inputs).cost_rate


REPLICATION = Replication(
    paper="jindal-singh",
    tables=packaged_tables(__package__),
    recompute=recompute,
    exact=lambda case: vars(exact.solve(**case.inputs)),
    infeasible=broken_conditions,
    true_objective=true_cost,
    objective_terms="All the spoilage is counted, with no series. A debt is charged $I_c = 0.035$, "
    "which the paper states for its Case 2.2 example only, and forfeits the interest earned before "
    "$M$, as in (23). The chapter also gives each cost without that forfeit. A $v$ past $T$ is cut "
    "to $T$.",
    causes=(
        Misprint(
            "misprint of 22.7182",
            "The same inputs give 22.7182 in the example and in five other tables.",
            source="Table 3",
            row="h = 0.2",
            quantity="stockout_time",
            printed="22.7822",
        ),
        Cause(
            "cost of the misprinted v",
            "This is the cost at the $v$ printed beside it, which is not quite the minimum.",
            lambda case: {"cost_rate": at_printed_policy(case).cost_rate},
        ),
    ),
)
