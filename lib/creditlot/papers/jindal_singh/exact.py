"""The global optimum of Jindal & Singh's model over 0 <= v <= T.

The three cases hold on consecutive intervals, and cost only ever jumps upwards between them. So
the optimum is a right end of an interval or a point where the slope rises through zero. The
slope's shape allows five such points at most, and Newton's method from one side finds each.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from creditlot.model import OPTIMAL, Inputs, Value, labels, quantity
from creditlot.model.numerics import Floats, approach_root
from creditlot.model.results import Result
from creditlot.papers.jindal_singh.costs import cash_when_due, costs_at
from creditlot.papers.jindal_singh.inputs import MODEL
from creditlot.papers.jindal_singh.stock import days_held, demand, opening_stock

_Slope = Callable[[Inputs, Floats], tuple[Floats, Floats]]


@dataclass(frozen=True)
class Solution(Result):
    """The cheapest stockout time, across all three cases.

    `binding` is "none", "v = 0", "v = M", "U = 0" or "v = T". An optimum always exists.
    """

    stockout_time: Value = quantity("v", "days", "time at which stock runs out")
    cost_rate: Value = quantity("TAC", "rupees/day", "cost per day")
    order_quantity: Value = quantity("Q", "units", "order quantity")
    regime: Value = quantity("", "", "case: 1, 2.1 or 2.2")
    binding: Value = quantity("", "", "binding constraint")
    status: Value = quantity("", "", "whether an optimum was found")


@MODEL.documents
def solve(**parameters: Value) -> Solution:
    """Find the best stockout time. Values may be arrays, which broadcast.

    >>> from creditlot.papers import jindal_singh
    >>> best = jindal_singh.solve(credit_period=15)
    >>> round(best.stockout_time, 3), best.regime, best.binding
    (21.783, '2.1', 'U = 0')
    """
    return MODEL.run(_solve, parameters)


def _saving(x: Inputs) -> Floats:
    """What serving a unit from stock saves, before holding, decay and interest."""
    return x.c4 + (x.c5 - x.c1) * (1 - x.eta)


def _before_interest(x: Inputs, v: Floats) -> tuple[Floats, Floats]:
    """The cost of serving one more unit from stock at v, and its slope. Both rise with v."""
    decayed, held = np.expm1(x.K * v**2 / 2), x.h * days_held(x, v)
    value = (x.c1 + x.c3) * decayed + held
    return value - _saving(x), x.K * v * (value + x.c1 + x.c3) + x.h


def _case_1(x: Inputs, v: Floats) -> tuple[Floats, Floats]:
    """The slope of cost per unit of demand. It is convex and rising."""
    value, slope = _before_interest(x, v)
    earn, wait = x.p * x.Ie, x.M - v + np.minimum(v, x.mu) / 2
    return value - earn * wait, slope + earn * np.where(v > x.mu, 1.0, 0.5)


def _case_2_1(x: Inputs, v: Floats) -> tuple[Floats, Floats]:
    """The slope of cost per unit of demand. It is convex."""
    value, slope = _before_interest(x, v)
    return value - x.p * x.Ie * v, slope - x.p * x.Ie


def _unpaid(x: Inputs, v: Floats) -> tuple[Floats, Floats]:
    """U and its slope. It is convex and rising."""
    slope = x.c1 * demand(x, v) * np.exp(x.K * v**2 / 2)
    return x.c1 * opening_stock(x, v) - cash_when_due(x), slope


def _case_2_2(x: Inputs, v: Floats) -> tuple[Floats, Floats]:
    """The slope of cost. It is convex after mu. Before mu it is first concave, then convex."""
    value, slope = _case_2_1(x, v)
    growth = np.exp(x.K * v**2 / 2)
    value = value + x.Ic * x.c1 * growth * (v - x.M)
    slope = slope + x.Ic * x.c1 * growth * (2 + x.K * v * (v - x.M))
    rate = demand(x, v)
    return rate * value + x.Ic * _unpaid(x, v)[0], rate * slope + x.a * (v <= x.mu) * value


def _approach(
    slope: _Slope, x: Inputs, where: NDArray[np.bool_], start: Floats, limit: Floats
) -> Floats:
    """One-sided Newton, for the scenarios that have this interval."""
    some = x[where]
    return approach_root(lambda v: slope(some, v), start[where], limit[where])


def _last_solvent(x: Inputs, due: Floats, top: Floats) -> Floats:
    """The end of Case 2.1: the last v in [due, top] at which U <= 0, or else `due`."""
    units = cash_when_due(x) / (x.c1 * x.a)
    without_decay = np.where(2 * units < x.mu**2, np.sqrt(2 * units), units / x.mu + x.mu / 2)
    late, edge = due < top, due.copy()
    edge[late] = _approach(_unpaid, x, late, np.clip(without_decay, due, top), due)
    # Cost jumps just past U = 0, so stay on the near side of any rounding.
    solvent = (edge == top) & (_unpaid(x, top)[0] <= 0)
    return np.where(solvent, top, np.maximum(edge * (1 - 1e-12), due))


def _candidates(
    x: Inputs, due: Floats, edge: Floats, top: Floats
) -> Iterator[tuple[NDArray[np.bool_], Floats]]:
    """Each possible optimum after Case 1, with the scenarios that have it."""
    bend = np.clip(x.mu, edge, top)
    for slope, where, start, limit in (
        (_case_2_1, due < edge, edge, due),
        (_case_2_2, edge < bend, edge, bend),
        (_case_2_2, edge < bend, bend, edge),
        (_case_2_2, bend < top, top, bend),
    ):
        yield where, _approach(slope, x, where, start, limit)


def _solve(x: Inputs) -> Solution:
    # Past `top`, decay alone outweighs all that stock can save and earn.
    gain = np.maximum(_saving(x) + x.p * x.Ie * np.maximum(x.M, x.T), 0)
    top = np.fmin(x.T, np.sqrt(2 * np.log1p(gain / (x.c1 + x.c3)) / x.K))
    due = np.minimum(x.M, top)
    edge = _last_solvent(x, due, top)

    v = approach_root(lambda v: _case_1(x, v), due, 0.0)
    best = costs_at(x, v)
    cost, order, regime = best.cost_rate, best.order_quantity, best.regime
    for where, trial in _candidates(x, due, edge, top):
        costs = costs_at(x[where], trial)
        better = costs.cost_rate < cost[where]
        index = np.flatnonzero(where)[better]
        v[index], cost[index] = trial[better], costs.cost_rate[better]
        order[index], regime[index] = costs.order_quantity[better], costs.regime[better]

    edges = {
        "v = 0": v == 0,
        "v = T": v == x.T,
        "v = M": v == x.M,
        "U = 0": (v == edge) & (v > due),
    }
    binding = labels(np.select(list(edges.values()), range(4), 4), *edges, "none")
    return Solution(v, cost, order, regime, binding, labels(np.zeros_like(v), OPTIMAL))
