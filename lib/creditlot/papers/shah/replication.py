"""Shah's published values under the three readings, and the causes of their differences."""

import math
from collections.abc import Mapping

from creditlot.numerics import exprel
from creditlot.papers.shah import exact, procedure
from creditlot.papers.shah.inputs import MODEL
from creditlot.replication import Case, Cause, Misprint, Replication
from creditlot.replication.published import packaged_tables


def recompute(case: Case) -> Mapping[str, float]:
    """The paper's algorithms, with the case chosen by its own test."""
    return vars(procedure.run(case.inputs))


def exact_values(case: Case) -> Mapping[str, float]:
    """The exact optimum, and the thresholds at which a cycle equals its credit period."""
    x = MODEL.read(case.inputs)
    at_M = exact.evaluate(x.M, extended=False, **case.inputs)
    keep = (x.h + x.C * x.theta) * x.R
    slope_M, slope_N = (keep * L * float(exprel(x.theta * L)) for L in (x.M, x.N))
    delta_1 = 2 * (x.M * slope_M - at_M.cycle_cost + x.A)
    return vars(exact.solve(**case.inputs)) | {"delta_1": delta_1, "delta_2": slope_N}


def true_net_cost(case: Case) -> float | None:
    """The exact net cost of the printed special cycle."""
    if "special_cycle_time" not in case.printed:
        return None
    Ts = float(case.printed["special_cycle_time"])
    cost = exact.evaluate(Ts, extended=True, **case.inputs).cycle_cost
    return cost - Ts * exact.solve(**case.inputs).cost_rate


def case_1_regardless(case: Case) -> Mapping[str, float]:
    """(3.5) and (3.1), whatever the test says."""
    return vars(procedure.run(case.inputs, case_1=True))


def net_cost_from_rounded(case: Case, cost_rate: float | None = None) -> float:
    """Z = K - Ts N(T0), from the digits that the paper prints for the three."""
    if cost_rate is None:
        cost_rate = float(case.printed.get("cost_rate") or round(recompute(case)["cost_rate"], 2))
    Ts, cost = (float(case.printed[name]) for name in ("special_cycle_time", "special_cycle_cost"))
    return cost - Ts * cost_rate


def _rounded_inputs(case: Case, cost_rate: float | None = None) -> Mapping[str, float]:
    return (
        {"net_cost": net_cost_from_rounded(case, cost_rate)} if "net_cost" in case.printed else {}
    )


def wrong_case_then_rounded(case: Case) -> Mapping[str, float]:
    """Z from the printed digits, in a row whose printed cycle is that of the wrong case."""
    cycle = case.printed.get("special_cycle_time")
    forced = case_1_regardless(case)["special_cycle_time"]
    wrong = cycle and cycle.admits(forced) and not recompute(case)["case_1"]
    return _rounded_inputs(case) if wrong else {}


def ten_digit_exp(x: float) -> float:
    """The exponential as a ten-digit calculator shows it."""
    return float(f"{math.exp(x):.10g}")


def short_exponentials(case: Case) -> Mapping[str, float]:
    """The paper's algorithms with each exponential rounded to ten digits."""
    return {"cost_rate": procedure.run(case.inputs, exp=ten_digit_exp).cost_rate}


def charged_for_earned(case: Case) -> Mapping[str, float]:
    """Algorithm C with C Ic in the place of P Ie in (3.13)."""
    x = MODEL.read(case.inputs)
    if recompute(case)["delta_1"] <= 2 * x.A:
        return {}
    T0 = math.sqrt(2 * x.A / (x.R * (x.h + x.C * x.theta + x.C * x.Ic)))
    return vars(procedure.run(case.inputs, cycle_time=T0, exp=ten_digit_exp))


REPLICATION = Replication(
    paper="shah",
    tables=packaged_tables(__package__),
    recompute=recompute,
    exact=exact_values,
    true_objective=true_net_cost,
    causes=(
        Cause(
            "Case 1 formulas in Case 2",
            "(3.5) and (3.1) were used although the paper's own test picks Case 2.",
            case_1_regardless,
        ),
        Cause(
            "Case 1 formulas, then Z from rounded values",
            "$Z$ was formed from the printed $K$ and $T_s$ of the wrong case.",
            wrong_case_then_rounded,
        ),
        Cause(
            "Z from rounded values",
            "$Z$ was formed from the printed $K$, $T_s$ and $N(T_0)$, not their full values.",
            _rounded_inputs,
        ),
        Cause(
            "ten-digit exponentials",
            r"Each $e^x$ was rounded to ten digits, and $e^x - x - 1$ then keeps only five.",
            short_exponentials,
        ),
        Cause(
            "wrong interest term in (3.13)",
            "$T_{02}$ was computed with $C I_c$ in place of $P I_e$, and the row follows from it "
            "(with ten-digit exponentials).",
            charged_for_earned,
        ),
        Misprint(
            "misprint of 727.70",
            "The $Z$ in the same row follows from 727.70, and not from the printed 747.70.",
            source="Table 3",
            row="θ = 0.25",
            quantity="cost_rate",
            printed="747.70",
            neighbour="net_cost",
            follows=net_cost_from_rounded,
        ),
        Cause(
            "Z from rounded values and the right N(T0)",
            "As for the other $Z$, but from $N(T_0)$ as it was before its misprint.",
            lambda case: _rounded_inputs(case, recompute(case)["cost_rate"]),
        ),
    ),
)
