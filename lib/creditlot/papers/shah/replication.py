"""Shah's published values under the three readings, and the causes of their differences."""

import math
from collections.abc import Callable, Mapping
from functools import cache, partial

from creditlot.model.numerics import exprel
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


def net_cost_from_rounded(case: Case, cost_rate: float | None = None) -> float:
    """Z = K - Ts N(T0), from the digits that the paper prints for the three."""
    if cost_rate is None:
        cost_rate = float(case.printed.get("cost_rate") or round(recompute(case)["cost_rate"], 2))
    Ts, cost = (float(case.printed[name]) for name in ("special_cycle_time", "special_cycle_cost"))
    return cost - Ts * cost_rate


def from_rounded_values(case: Case) -> Mapping[str, float]:
    """Z from its row's printed digits, with N(T0) as it was before its misprint."""
    if "net_cost" not in case.printed:
        return {}
    misprinted = (case.source, case.row) == (_MISPRINT.source, _MISPRINT.row)
    cost_rate = round(recompute(case)["cost_rate"], 2) if misprinted else None
    return {"net_cost": net_cost_from_rounded(case, cost_rate)}


def ten_digit_exp(x: float, digits: int = 10) -> float:
    """The exponential as a calculator shows it."""
    return float(f"{math.exp(x):.{digits}g}")


@cache
def _rounded_exp(digits: int) -> Callable[[float], float]:
    """One function for each number of digits, since the formulas are compiled for each."""
    return partial(ten_digit_exp, digits=digits)


def short_exponentials(case: Case, digits: int = 10) -> Mapping[str, float]:
    """The paper's algorithms with each exponential rounded to ten digits."""
    return {"cost_rate": procedure.run(case.inputs, exp=_rounded_exp(digits)).cost_rate}


def charged_for_earned(case: Case, digits: int = 10) -> Mapping[str, float]:
    """Algorithm C with C Ic in the place of P Ie in (3.13), and rounded exponentials."""
    x = MODEL.read(case.inputs)
    if recompute(case)["delta_1"] <= 2 * x.A:
        return {}
    T0 = math.sqrt(2 * x.A / (x.R * (x.h + x.C * x.theta + x.C * x.Ic)))
    return vars(procedure.run(case.inputs, cycle_time=T0, exp=_rounded_exp(digits)))


_MISPRINT = Misprint(
    "misprint of 727.70",
    "The $Z$ in the same row follows from 727.70, and not from the printed 747.70.",
    source="Table 3",
    row="θ = 0.25",
    quantity="cost_rate",
    printed="747.70",
    neighbour="net_cost",
    follows=net_cost_from_rounded,
)

REPLICATION = Replication(
    paper="shah",
    tables=packaged_tables(__package__),
    recompute=recompute,
    exact=exact_values,
    true_objective=true_net_cost,
    causes=(
        Cause(
            "Case 1 formulas in Case 2",
            "The value follows from (3.5) and (3.1), although the paper's own test picks Case 2.",
            lambda case: vars(procedure.run(case.inputs, case_1=True)),
        ),
        Cause(
            "Z from rounded values, with any fault in them",
            "$Z$ follows from the $K$, $T_s$ and $N(T_0)$ that are printed with it (reading 727.70 "
            "for 747.70). So it inherits any difference in those three, explained or not.",
            from_rounded_values,
        ),
        Cause(
            "ten-digit exponentials",
            r"Each $e^x$ is rounded to ten digits, and $e^x - x - 1$ then keeps only about five.",
            short_exponentials,
        ),
        Cause(
            "wrong interest term used in one row",
            r"The row follows from $T_0 = \sqrt{2A/(R\,(h + C\theta + CI_c))}$, costed by "
            "(3.15) with ten-digit exponentials. That root is (3.13) with $CI_c$ for $PI_e$, and "
            "also (3.12) without its $M^2$ term. Both equations are right as printed.",
            charged_for_earned,
        ),
        _MISPRINT,
    ),
)
