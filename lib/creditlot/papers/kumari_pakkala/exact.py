"""Kumari & Pakkala's present value, minimised without the Taylor step."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from creditlot.model import CYCLE, NO_FINITE_OPTIMUM, OPTIMAL, Inputs, Value, labels, quantity
from creditlot.model.numerics import Floats, approach_root, exprel, exprel2, exprel2_bound
from creditlot.model.results import Result
from creditlot.papers.kumari_pakkala.delay import moment_generating
from creditlot.papers.kumari_pakkala.inputs import ANY_DELAY, MODEL

_UNDISCOUNTED = "optimal, infinite present value"


@dataclass(frozen=True)
class Costs(Result):
    """What ordering every T years for ever costs. At r = 0 only `cost_rate` is finite."""

    order_quantity: Value = quantity("Q", "units", "order quantity")
    ordering: Value = quantity("", "money", "present value of ordering")
    holding: Value = quantity("", "money", "present value of holding")
    purchasing: Value = quantity("", "money", "present value of purchasing")
    present_value: Value = quantity("PV(T)", "money", "present value of all costs")
    cost_rate: Value = quantity(r"r\,PV(T)", "money/year", "equivalent cost per year")


@dataclass(frozen=True)
class Solution(Result):
    """The cycle with the least present value.

    `status` is "optimal", "optimal, infinite present value" at r = 0, where the cycle minimises
    the cost per year, or "no finite optimum" if r and h are both 0.
    """

    cycle_time: Value = quantity("T^*", "years", "cycle")
    order_quantity: Value = quantity("Q^*", "units", "order quantity")
    present_value: Value = quantity("PV(T^*)", "money", "present value of all costs")
    cost_rate: Value = quantity(r"r\,PV(T^*)", "money/year", "equivalent cost per year")
    price_factor: Value = quantity("m", "", "expected present value of an invoice of 1")
    regime: Value = quantity("", "", "model: A, B(i) or B(ii)")
    status: Value = quantity("", "", "whether an optimum was found")


@MODEL.documents
def solve(*, delay: Any = None, **parameters: Value) -> Solution:
    """Find the best cycle. Values may be arrays, which broadcast.

    `delay` is a scipy.stats distribution of the years by which a late payment is late. It takes
    the place of the gamma distribution, whose two parameters are then not used.

    >>> from creditlot.papers import kumari_pakkala
    >>> round(kumari_pakkala.solve().order_quantity, 3)
    161.362
    >>> from scipy import stats
    >>> round(kumari_pakkala.solve(delay=stats.uniform(0, 0.5), p1=0, p2=0, p3=1).price_factor, 4)
    1.0333
    """
    model = MODEL if delay is None else ANY_DELAY
    return model.run(lambda x: _solve(x, _price_factor(x, delay)), parameters)


@MODEL.extended(CYCLE).documents
def evaluate(cycle_time: Value, *, delay: Any = None, **parameters: Value) -> Costs:
    """Cost the policy of ordering every `cycle_time` years.

    >>> from creditlot.papers import kumari_pakkala
    >>> round(kumari_pakkala.evaluate(0.162).present_value, -1)
    480810.0
    """
    model = (MODEL if delay is None else ANY_DELAY).extended(CYCLE)
    values = {**parameters, "cycle_time": cycle_time}
    return model.run(lambda x: _costs(x, x.T, _price_factor(x, delay)), values)


def _price_factor(x: Inputs, delay: Any) -> Floats:
    """The expected present value, on delivery, of what is paid for an invoice of 1."""
    sliding = ~np.isnan(x.r1)
    r1 = np.where(sliding, x.r1, 0.0)
    on_delivery = np.where(sliding, np.exp(-r1 * x.M), 1 - x.discount)
    early = np.exp(-np.minimum(x.r, r1) * x.M) * exprel(-np.abs(x.r - r1) * x.M)
    late = x.p3 > 0
    growth = np.zeros_like(x.r)
    if delay is None:
        growth = np.where(late, np.exp(-x.alpha * np.log1p((x.r - x.rp) / x.theta)), 0.0)
    elif late.any():
        growth[late] = moment_generating(delay, (x.rp - x.r)[late])
    return x.p1 * on_delivery + (x.p2 + x.p3 * growth) * np.exp(-x.r * x.M) + x.p4 * early


def _costs(x: Inputs, T: Floats, price_factor: Floats) -> Costs:
    """Section 3.2, as costs per year over r so that nothing cancels as r nears 0."""
    years = T * exprel(-x.r * T)
    cycle = (x.A, x.h * x.D * T**2 * exprel2(-x.r * T), x.C * x.D * T * price_factor)
    rate = (cycle[0] + cycle[1] + cycle[2]) / years
    ordering, holding, purchasing = (np.where(c > 0, c / years / x.r, 0.0) for c in cycle)
    return Costs(x.D * T, ordering, holding, purchasing, rate / x.r, rate)


def _solve(x: Inputs, price_factor: Floats) -> Solution:
    level = x.A / (x.D * (x.h + x.C * x.r * price_factor))

    def condition(T: Floats) -> tuple[Floats, Floats]:
        """r^2 A = C D k (exp(rT) - 1 - rT), divided by r^2 C D k."""
        curve = exprel2(x.r * T)
        return T**2 * curve - level, T * (1 + x.r * T * curve)

    T = approach_root(condition, exprel2_bound(x.r, level), 0.0)
    costs = _costs(x, T, price_factor)
    endless = x.r + x.h == 0
    undiscounted = (x.r == 0) & np.isfinite(costs.cost_rate)
    return Solution(
        cycle_time=np.where(endless, np.inf, T),
        order_quantity=np.where(endless, np.inf, costs.order_quantity),
        present_value=np.where(endless, np.inf, costs.present_value),
        cost_rate=np.where(endless, x.C * x.D * price_factor, costs.cost_rate),
        price_factor=price_factor,
        regime=labels(np.where(np.isnan(x.r1), x.p4 > 0, 2), "A", "B(i)", "B(ii)"),
        status=labels(
            np.where(endless, 2, undiscounted), OPTIMAL, _UNDISCOUNTED, NO_FINITE_OPTIMUM
        ),
    )
