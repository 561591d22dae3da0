"""Shah's model with no series: the cycle costs (3.1) and (3.7), and their global optima."""

from dataclasses import dataclass

import numpy as np

from creditlot.model import CYCLE, NO_FINITE_OPTIMUM, OPTIMAL, Inputs, Value, labels, quantity
from creditlot.model.numerics import Floats, exprel, exprel2, exprel2_bound, find_root, logrel
from creditlot.model.results import Result
from creditlot.papers.shah.inputs import MODEL

_POLICY = MODEL.extended(CYCLE)


@dataclass(frozen=True)
class Costs(Result):
    """What one cycle of a given length costs."""

    order_quantity: Value = quantity("Q", "units", "order quantity")
    ordering: Value = quantity("A", "money/cycle", "ordering cost")
    holding: Value = quantity("", "money/cycle", "holding cost")
    deterioration: Value = quantity("", "money/cycle", "cost of decayed units")
    interest_paid: Value = quantity("", "money/cycle", "interest paid")
    interest_received: Value = quantity("", "money/cycle", "interest received (subtracted)")
    cycle_cost: Value = quantity("K(T)", "money/cycle", "cost of the cycle")
    cost_rate: Value = quantity("K(T)/T", "money/year", "cost per year")


@dataclass(frozen=True)
class Solution(Result):
    """The best regular cycle, and the best single cycle under the extended credit period.

    `status` is "optimal", "no finite optimum" if stock costs nothing to keep, or "no special
    order" if the offer is so much worse than the usual terms that the special cycle shrinks to 0.
    An order that is not placed costs nothing, so `special_cycle_cost` and `net_cost` are then 0.
    """

    cycle_time: Value = quantity("T_0", "years", "regular cycle")
    order_quantity: Value = quantity("Q_0", "units", "regular order")
    cost_rate: Value = quantity("N(T_0)", "money/year", "regular cost per year")
    special_cycle_time: Value = quantity("T_s", "years", "special cycle")
    special_order_quantity: Value = quantity("Q_s", "units", "special order")
    special_cycle_cost: Value = quantity("K(T_s)", "money", "cost of the special cycle")
    net_cost: Value = quantity("Z(T_s)", "money", "net cost of the offer (negative is a gain)")
    regime: Value = quantity("", "", "case: 1 if the special cycle outlasts the credit, else 2")
    status: Value = quantity("", "", "whether an optimum was found")


@MODEL.documents
def solve(**parameters: Value) -> Solution:
    """Find the regular and special cycles. Values may be arrays, which broadcast.

    >>> from creditlot.papers import shah
    >>> best = shah.solve(extended_credit_period="75/365")
    >>> round(best.special_cycle_time, 4), round(best.net_cost, 2), best.regime
    (0.1304, -41.88, '2')
    """
    return MODEL.run(_solve, parameters)


@_POLICY.documents
def evaluate(cycle_time: Value, *, extended: bool = False, **parameters: Value) -> Costs:
    """Cost one cycle under the usual credit period M, or with `extended` under N.

    >>> from creditlot.papers import shah
    >>> round(shah.evaluate(0.0861).cost_rate, 2)
    607.5
    """
    return _POLICY.run(
        lambda x: _costs(x, x.T, x.N if extended else x.M), {**parameters, "cycle_time": cycle_time}
    )


def _costs(x: Inputs, T: Floats, credit: Floats) -> Costs:
    """(3.1) for T >= credit, and (3.7) with the interest subtracted below it."""
    early = np.minimum(T, credit)
    late = T - early
    stock_years = x.R * T**2 * exprel2(x.theta * T)
    holding, deterioration = x.h * stock_years, x.C * x.theta * stock_years
    paid = x.C * x.Ic * x.R * late**2 * exprel2(x.theta * late)
    received = x.P * x.Ie * x.R * early * (credit - early / 2)
    total = x.A + holding + deterioration + paid - received
    order = x.R * T * exprel(x.theta * T)
    return Costs(order, x.A, holding, deterioration, paid, received, total, total / T)


def _regular_cycle(x: Inputs) -> Floats:
    """The root of T K'(T) - K(T), which rises with T because K is convex."""
    keep, pay, earn = x.h + x.C * x.theta, x.C * x.Ic, x.P * x.Ie
    setup = x.A / x.R

    def condition(T: Floats) -> tuple[Floats, Floats]:
        early = np.minimum(T, x.M)
        late = T - early
        all_2, late_2 = exprel2(x.theta * T), exprel2(x.theta * late)
        all_1, late_1 = 1 + x.theta * T * all_2, 1 + x.theta * late * late_2
        value = keep * T**2 * (all_1 - all_2) + pay * late * (T * late_1 - late * late_2)
        interest = np.where(late > 0, pay * (1 + x.theta * late * late_1), earn)
        curvature = keep * (1 + x.theta * T * all_1) + interest
        return value + earn * early**2 / 2 - setup, T * curvature

    # The paper's (3.12) and (3.13) understate decay, so they lie above the root. So does the
    # cycle that ignores interest, which is the closer bound where decay is fast.
    surplus = 2 * setup - (keep + earn) * x.M**2
    squared = np.where(surplus > 0, x.M**2 + surplus / (keep + pay), 2 * setup / (keep + earn))
    start = np.fmin(np.sqrt(squared), exprel2_bound(x.theta, setup / keep))
    return find_root(condition, 0.0, start, start)


def _special_cycle(x: Inputs, cost_rate: Floats) -> Floats:
    """The cycle at which the marginal cost under N equals the regular cost per year."""
    keep, pay, earn = x.h + x.C * x.theta, x.C * x.Ic, x.P * x.Ie
    target = cost_rate / x.R
    excess = target - keep * x.N * exprel(x.theta * x.N)

    # Case 1: (3.2) is linear in exp(theta T).
    y = excess / (keep * np.exp(x.theta * x.N) + pay)
    case_1 = x.N + y * logrel(x.theta * y)

    # Case 2: its closed form in Lambert's W cancels badly for small theta, and Newton does not.
    level = np.maximum(target + earn * x.N, 0)

    def condition(T: Floats) -> tuple[Floats, Floats]:
        growth = exprel(x.theta * T)
        return (keep * growth + earn) * T - level, keep * (1 + x.theta * T * growth) + earn

    start = np.fmin(level / (keep + earn), level / keep * logrel(x.theta * level / keep))
    case_2 = find_root(condition, 0.0, start, np.where(excess > 0, np.nan, start))
    return np.where(excess > 0, case_1, case_2)


def _solve(x: Inputs) -> Solution:
    endless = (x.h + x.theta + x.Ic == 0) & (x.P * x.Ie * x.R * x.M**2 < 2 * x.A)
    T0 = _regular_cycle(x)
    regular = _costs(x, T0, x.M)
    Ts = _special_cycle(x, regular.cost_rate)
    special = _costs(x, Ts, x.N)
    special_cost = np.where(Ts == 0, 0.0, special.cycle_cost)
    return Solution(
        cycle_time=np.where(endless, np.inf, T0),
        order_quantity=np.where(endless, np.inf, regular.order_quantity),
        cost_rate=np.where(endless, 0.0, regular.cost_rate),
        special_cycle_time=Ts,
        special_order_quantity=special.order_quantity,
        special_cycle_cost=special_cost,
        net_cost=special_cost - Ts * regular.cost_rate,
        regime=labels(np.where(endless, 2, Ts < x.N), "1", "2", ""),
        status=labels(
            np.where(endless, 2, Ts == 0), OPTIMAL, "no special order", NO_FINITE_OPTIMUM
        ),
    )
