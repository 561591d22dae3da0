"""Singh & Kumar's model with (1) and (2) solved exactly, and its global optimum in (v, T).

Per unit of demand, a sale from stock at age v earns the margin less `extra(v)`, and one that
waits for w earns the margin less `loss(w)`. At the optimum both equal the profit per unit, so
extra(v) = loss(w), and the earlier sales together beat that level by the ordering cost.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from creditlot.model import NO_FINITE_OPTIMUM, OPTIMAL, Inputs, Rule, Value, labels, quantity
from creditlot.model.numerics import Floats, approach_root, exprel, exprel2, find_root
from creditlot.model.parameters import Parameter
from creditlot.model.results import Result
from creditlot.papers.singh_kumar.inputs import MODEL

_POLICY = MODEL.extended(
    Parameter("stockout_time", "v", "v", "periods", "stockout", None),
    Parameter("cycle_time", "T", "T", "periods", "cycle", None, "(0, inf)"),
    rules=(Rule(("stockout_time", "cycle_time"), lambda x: x.v > x.T, "v must not exceed T."),),
)


@dataclass(frozen=True)
class Profits(Result):
    """What one cycle earns and costs: the terms of (15)."""

    order_quantity: Value = quantity("Q", "units", "order quantity")
    revenue: Value = quantity("SR", "money/cycle", "revenue collected")
    ordering: Value = quantity("OC", "money/cycle", "ordering cost")
    purchasing: Value = quantity("PC", "money/cycle", "purchase cost")
    deterioration: Value = quantity("DC", "money/cycle", "cost of decay")
    holding: Value = quantity("HC", "money/cycle", "holding cost")
    shortage: Value = quantity("SC", "money/cycle", "cost of waiting orders")
    lost_sales: Value = quantity("LSC", "money/cycle", "cost of lost sales")
    profit_rate: Value = quantity("Z", "money/period", "profit per period")


@dataclass(frozen=True)
class Solution(Result):
    """The most profitable policy.

    `status` is "optimal" or "no finite optimum". In the second case only ever longer cycles
    come close to the best profit: the item loses so much that it is best never reordered, or stock
    or waiting costs nothing. `cycle_time` is then infinite, and `profit_rate` is the limit.
    """

    stockout_time: Value = quantity("v", "periods", "time at which stock runs out")
    cycle_time: Value = quantity("T", "periods", "cycle")
    order_quantity: Value = quantity("Q", "units", "order quantity")
    profit_rate: Value = quantity("Z", "money/period", "profit per period")
    demand_rate: Value = quantity("D", "units/period", "demand")
    margin: Value = quantity("m", "money/unit", "price collected less purchase cost")
    status: Value = quantity("", "", "whether an optimum was found")


@MODEL.documents
def solve(**parameters: Value) -> Solution:
    """Find the best stockout time and cycle. Values may be arrays, which broadcast.

    >>> from creditlot.papers import singh_kumar
    >>> best = singh_kumar.solve()
    >>> round(best.stockout_time, 5), round(best.cycle_time, 5), round(best.profit_rate, 4)
    (1.28498, 1.95107, 4242.5062)
    >>> singh_kumar.solve(unit_cost=200).status
    'no finite optimum'
    """
    return MODEL.run(_solve, parameters)


@_POLICY.documents
def evaluate(stockout_time: Value, cycle_time: Value, **parameters: Value) -> Profits:
    """Price the policy of running out at `stockout_time` and reordering at `cycle_time`.

    >>> from creditlot.papers import singh_kumar
    >>> round(singh_kumar.evaluate(1.3249, 1.9689).order_quantity, 1)
    151.9
    """
    values = {**parameters, "stockout_time": stockout_time, "cycle_time": cycle_time}
    return _POLICY.run(lambda x: _profits(x, x.v, x.T - x.v), values)


def _demand(x: Inputs) -> Floats:
    return x.a - x.b * x.s + x.c * x.n


def _collected(x: Inputs) -> Floats:
    """The price times the share that is collected."""
    power = -x.default_exponent * np.log(x.n)
    return x.s * np.where(x.literal > 0, np.exp(power), -np.expm1(power))


class _Stock(NamedTuple):
    """The stock phase up to v, per unit of demand."""

    extra: Floats
    """What decay and holding add to the cost of the unit that is sold at v."""
    extra_slope: Floats
    decayed: Floats
    holding: Floats


def _stock(x: Inputs, v: Floats) -> _Stock:
    """Kummer's series in alpha v^beta. All terms are positive, and summed to full precision."""
    rate = np.where(x.alpha > 0, x.alpha * v ** (x.beta - 1), 0.0)
    z = rate * v
    lost, flat, rising = np.ones_like(z), x.h1 * v, x.h2 * v**2 / 2
    held, holding, decayed = flat + rising, flat / 2 + rising / 3, np.zeros_like(z)
    for j in range(1, 1200):  # enough for any z whose exponential is a float
        power = j * x.beta
        lost = lost * z / j
        flat, rising = flat * z * x.beta / (power + 1), rising * z * x.beta / (power + 2)
        held = held + flat + rising
        holding = holding + flat / (power + 2) + rising / (power + 3)
        decayed = decayed + lost / (power + 1)
        if not (lost > 1e-17 * decayed).any():
            break
    extra = (x.p + x.d) * np.expm1(z) + held
    slope = x.beta * rate * (x.p + x.d + extra) + x.h1 + x.h2 * v
    return _Stock(extra, slope, v * decayed, v * holding)


def _waiting(x: Inputs, w: Floats) -> tuple[Floats, Floats, Floats]:
    """Orders kept, orders lost and time waited in a shortage of length w, per unit of demand."""
    z = x.delta * w
    first, second = exprel(-z), exprel2(-z)
    waited = np.where(z < 1, first - second, (first - np.exp(-z)) / z)
    return w * first, w * z * second, w**2 * waited


def _profits(x: Inputs, v: Floats, w: Floats) -> Profits:
    D, stock = _demand(x), _stock(x, v)
    kept, lost, waited = _waiting(x, w)
    order, revenue = D * (v + stock.decayed + kept), D * _collected(x) * (v + kept)
    costs = (
        x.O,
        x.p * order,
        x.d * D * stock.decayed,
        D * stock.holding,
        x.k * D * waited,
        x.l * D * lost,
    )
    return Profits(order, revenue, *costs, (revenue - sum(costs)) / (v + w))


def _age_at(x: Inputs, level: Floats) -> Floats:
    """The v at which extra(v) reaches a level. Each of its three parts alone gives a bound."""
    by_decay = (np.log1p(level / (x.p + x.d)) / x.alpha) ** (1 / x.beta)
    bound = np.minimum(np.minimum(level / x.h1, np.sqrt(2 * level / x.h2)), by_decay)

    def condition(v: Floats) -> tuple[Floats, Floats]:
        stock = _stock(x, v)
        return stock.extra - level, stock.extra_slope

    return approach_root(condition, bound, 0.0)


def _wait_at(x: Inputs, stake: Floats, level: Floats) -> Floats:
    """The first w at which loss(w) reaches a level. Until then loss is concave."""

    def condition(w: Floats) -> tuple[Floats, Floats]:
        stays = np.exp(-x.delta * w)
        loss = x.k * w * stays - stake * np.expm1(-x.delta * w)
        return loss - level, stays * (x.k + x.delta * (stake - x.k * w))

    return approach_root(condition, level / (x.k + x.delta * stake), np.inf)


def _solve(x: Inputs) -> Solution:
    D, margin = _demand(x), _collected(x) - x.p
    setup = x.O / D
    stake = margin + x.l  # what is lost with a buyer who leaves, and so the limit of loss(w)

    def stock_surplus(v: Floats, stock: _Stock) -> Floats:
        return v * stock.extra - (x.p + x.d) * stock.decayed - stock.holding

    def condition(v: Floats) -> tuple[Floats, Floats]:
        stock = _stock(x, v)
        w = _wait_at(x, stake, stock.extra)
        _, lost, waited = _waiting(x, w)
        surplus = stock_surplus(v, stock) + w * stock.extra - stake * lost - x.k * waited
        return surplus - setup, (v + w) * stock.extra_slope

    # The shortage phase alone pays for the order at `enough`. If that is beyond the stake, an
    # optimum exists only if both phases together pay for it before the level reaches the stake.
    enough = np.sqrt(2 * setup * (x.k + x.delta * stake))
    capped = (x.delta > 0) & ~(enough < stake)
    top = _age_at(x, np.where(capped, stake, enough))
    most = np.where(x.k > 0, stake**2 / x.k * exprel2(-x.delta * stake / x.k), stake / x.delta)
    hopeless = capped & ((stake <= 0) | (stock_surplus(top, _stock(x, top)) + most <= setup))
    free = (x.h1 + x.h2 + x.alpha == 0) | (x.k + x.delta == 0)
    endless = hopeless | free

    # The stock phase alone gives two more bounds. At the stake itself the wait may be infinite.
    start = np.minimum(np.sqrt(2 * setup / x.h1), np.cbrt(3 * setup / x.h2))
    start = np.minimum(start, np.where(capped, 0.9 * top, top))
    v = find_root(condition, 0.0, top, np.where(endless, np.nan, start))
    w = _wait_at(x, stake, _stock(x, v).extra)
    best = _profits(x, v, w)
    limit = D * np.where(free & ((stake > 0) | (x.delta == 0)), margin, -x.l)
    return Solution(
        stockout_time=v,
        cycle_time=np.where(endless, np.inf, v + w),
        order_quantity=best.order_quantity,
        profit_rate=np.where(endless, limit, best.profit_rate),
        demand_rate=D,
        margin=margin,
        status=labels(endless, OPTIMAL, NO_FINITE_OPTIMUM),
    )
