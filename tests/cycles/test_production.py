"""Production at a finite rate, against closed forms and a simulation of the stock."""

import math

import mpmath as mp
import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from creditlot import ParameterError
from creditlot.cycles import Item, minimise

pytestmark = pytest.mark.filterwarnings("error::creditlot.ModelWarning")

TOTALS = ("held", "sold", "decayed", "backordered", "lost", "waiting")


def close(expected, rel=1e-9):
    return pytest.approx(expected, rel=rel, abs=0)


def totals(cycle, *weight, **window):
    return [getattr(cycle, name)(*weight, **window) for name in TOTALS]


def test_the_economic_production_quantity():
    item = Item(1200, production=2000)
    best = minimise(lambda T: (25 + 3 * item.cycle(T).held()) / T, T=(0.01, 1))
    assert best.value == close(math.sqrt(2 * 25 * 1200 * 3 * 0.4))
    assert item.cycle(best.at["T"]).order_quantity == close(math.sqrt(60_000 / 1.2), 1e-6)


def test_the_economic_production_quantity_with_backorders():
    def cost(T, share):
        cycle = Item(1200, production=2000).cycle(T, share * T)
        return (25 + 3 * cycle.held() + 9 * cycle.waiting()) / T

    best = minimise(cost, T=(0.01, 1), share=(0, 1))
    assert best.value == close(math.sqrt(2 * 25 * 1200 * 3 * 0.4 * 0.75))
    assert best.at["share"] == close(0.75, 1e-5)


@pytest.mark.parametrize("P", [100 + 1e-10, 100.001, 250, 1e9, 1e18, 1e300])
def test_two_triangles(P):
    cycle, slack = Item(100, production=P).cycle(5, 2), (P - 100) / P
    assert totals(cycle) == close([200 * slack, 200, 0, 300, 0, 450 * slack])
    assert (cycle.production_time, cycle.order_quantity) == close((200 / P, 500))
    assert cycle.opening_stock == 0
    assert cycle.stock([0, 2, 5]) == pytest.approx([0, 0, 0], abs=1e-10)


@pytest.mark.parametrize("rate", [1e-12, 0.3, 40, 290])
@pytest.mark.parametrize("P", [100.000001, 130, 1e7, 1e18])
def test_constant_decay(rate, P):
    """The stock rises as (P - D)(1 - e^-kt)/k, and what is made and not demanded is k held."""
    cycle = Item(100, 0.75 * rate, stock_effect=0.25 * rate, production=P).cycle(2)
    with mp.workdps(80):
        k = mp.mpf(rate)
        stop = mp.log1p(100 * mp.expm1(2 * k) / P) / k
        stop, area = float(stop), float((P * stop - 200) / k)
    assert (cycle.production_time, cycle.order_quantity) == close((stop, P * stop))
    assert totals(cycle)[:3] == close([area, 200 + 0.25 * rate * area, 0.75 * rate * area])
    early = stop * np.array([0.01, 0.3, 0.9])
    assert cycle.stock(early) == close((100 - P) * np.expm1(-rate * early) / rate)


def test_a_kink_in_demand_that_strong_decay_would_hide():
    cycle = Item(lambda t: 10 + 50 * (t > 0.3), 60, production=100).cycle(2)
    expected = -(90 * math.expm1(-60 * 0.31) - 50 * math.expm1(-60 * 0.01)) / 60
    assert cycle.stock(0.31) == close(expected)


def simulate(item, T, v, weight):
    """Step through four phases, and shoot for the two times at which production switches."""

    def run(state, start, end, rate, stocked):
        def slopes(t, state):
            level, demand = state[0], item.demand(t)
            sold, decayed = demand + item.stock_effect * level, item.decay(t) * level
            flows = [level, sold, decayed, 0, 0, 0] if stocked else [0, 0, 0, demand, 0, -level]
            return [rate - sum(flows[1:4]), *(weight(t) * np.array(flows))]

        return solve_ivp(slopes, (start, end), state, "DOP853", rtol=1e-11, atol=1e-11).y[:, -1]

    def stocked(stop):
        return run(run(np.zeros(7), 0, stop, item.production, True), stop, v, 0, True)

    def short(restart):
        return run(run(np.zeros(7), v, restart, 0, False), restart, T, item.production, False)

    stop, restart = brentq(lambda t: stocked(t)[0], 0, v), brentq(lambda t: short(t)[0], v, T)
    return stop, item.production * (stop + T - restart), (stocked(stop) + short(restart))[1:]


@pytest.mark.parametrize("seed", range(8))
def test_against_a_simulation(seed):
    a, b, c, d, e = np.random.default_rng(seed).uniform(0.1, 2, 5).tolist()
    item = Item(
        demand=lambda t: 40 + 15 * math.sin(3 * a * t) + 5 * min(t, b) * (seed % 2),
        decay=lambda t: c * t * t / 3 + d / 4,
        stock_effect=b / 4,
        production=65 + 10 ** (1.5 * e),
    )
    T, v, weight = 2 + e, 1 + c / 2, lambda t: math.exp(-d * t)
    stop, made, expected = simulate(item, T, v, weight)
    cycle = item.cycle(T, v)
    assert (cycle.production_time, cycle.order_quantity) == close((stop, made), 1e-8)
    assert totals(cycle, weight) == close(expected.tolist(), 1e-8)
    assert cycle.sold() + cycle.decayed() + cycle.backordered() == close(made, 1e-8)
    for cut in (stop / 2, 1.0, T - 0.01):
        parts = np.add(totals(cycle, weight, end=cut), totals(cycle, weight, start=cut))
        assert parts.tolist() == close(expected.tolist(), 1e-8)


@pytest.mark.parametrize("P", [1e13, 1e30, math.inf])
def test_fast_production_is_one_delivery(P):
    rates = {"demand": lambda t: 50 + 20 * t, "decay": lambda t: 0.2 * t**-0.5, "stock_effect": 0.1}
    fast, instant = Item(**rates, production=P).cycle(2, 1.5), Item(**rates).cycle(2, 1.5)
    assert totals(fast) == close(totals(instant), 1e-5)  # the pole makes the gap sqrt(1 / P)
    assert fast.order_quantity == close(instant.order_quantity, 1e-5)
    assert fast.production_time == close(instant.opening_stock / P, 1e-5)


def test_demand_may_pass_production_while_the_stock_covers_it():
    """Demand of 20t passes 12 at t = 0.6, and production goes on until 10/12."""
    cycle = Item(lambda t: 20 * t, production=12).cycle(1)
    assert (cycle.production_time, cycle.stock(0.6)) == close((10 / 12, 3.6))
    assert cycle.held() == close(10 - 25 / 6 - 10 / 3)


def test_limits():
    lost = Item(10, backlog=0, production=20).cycle(3, 2)
    assert (*totals(lost), lost.order_quantity) == close((10, 20, 0, 0, 10, 0, 20))
    assert totals(Item(10, production=20).cycle(2, 0)) == close([0, 0, 0, 20, 0, 10])
    assert totals(Item(10, production=20).cycle(0)) == totals(Item(0, production=1).cycle(1))
    nonstop = Item(10, 0.3, production=10).cycle(3, 2)
    assert (nonstop.production_time, nonstop.order_quantity) == close((2, 30))
    assert totals(nonstop) == pytest.approx([0, 20, 0, 10, 0, 0], abs=1e-12)


def test_the_search_passes_over_cycles_that_cannot_be_made():
    """Demand of 20t has used all that a rate of 12 can make by t = 1.2."""
    item = Item(lambda t: 20 * t, production=12)
    assert minimise(lambda T: -item.cycle(T).sold(), T=(0.1, 5)).at["T"] == close(1.2)
    with pytest.raises(ParameterError, match=r"infinite .* production cannot keep up"):
        minimise(lambda T: item.cycle(T).held(), T=(2, 5))


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Item(1, production=0), "production is 0.0. It must be above zero"),
        (lambda: Item(1, production=math.nan), "production is nan"),
        (lambda: Item(1, production=lambda t: 2), "production must be one number"),
        (lambda: Item(1, backlog=0.5, production=2), "no one meaning"),
        (lambda: Item(1, backlog=lambda w: 1 / (1 + w), production=2), "no one meaning"),
        (lambda: Item(10, production=9.999999).cycle(1), "cannot keep up .* stock"),
        (lambda: Item(10, production=9).cycle(1, 0), "cannot keep up .* backorders"),
        # Enough is made in all, but too late.
        (lambda: Item(lambda t: 20 - 19 * t, production=15).cycle(1), "cannot keep up"),
        (lambda: Item(lambda t: 20 * t, production=12).cycle(1.3), r"keep up .* t = 1\.2"),
        (lambda: Item(lambda t: 20 * t, production=12).cycle(0.7, 0.1), "keep up .* backorders"),
    ],
)
def test_bad_input_is_named(attempt, message):
    with pytest.raises(ParameterError, match=message):
        attempt()
