"""Weights and windows that cannot mean what was intended, and those that only look so."""

import math

import numpy as np
import pytest

from creditlot import ModelWarning
from creditlot.cycles import Item, minimise

pytestmark = pytest.mark.filterwarnings("error::creditlot.ModelWarning")

M, N, v, T = 0.1, 0.15, 0.3, 0.4
cycle = Item(100).cycle(T, v)


@pytest.mark.parametrize(
    ("total", "value", "message"),
    [
        (lambda: cycle.sold(start=N, end=M), 0, "sold is 0, .* start, 0.15, is after its end, 0.1"),
        (lambda: cycle.held(start=T, end=M), 0, "after its end"),
        (lambda: cycle.held(start=M, end=0), 0, "after its end"),
        (lambda: cycle.lost(start=T, end=0.35), 0, "lost is 0"),
        (lambda: cycle.held(start=M - N), 4.5, "held starts at -0.05"),
        (lambda: cycle.held(lambda t: t, start=M - N), 0.45, "held starts at -0.05"),
        (lambda: cycle.sold(lambda t: M - t), -1.5, "weight of sold changes sign"),
        (lambda: cycle.sold(lambda t: t - M), 1.5, "changes sign"),
        (lambda: cycle.sold(lambda t: N - t - M, end=N), -0.375, "changes sign"),
        (lambda: cycle.held(M), 0.45, "weight of held is 0.1, which looks like a time"),
        (lambda: cycle.held(M, T), 0, "looks like a time"),
        (lambda: cycle.held(M, end=T), 0.45, "looks like a time"),
    ],
)
def test_a_slip_warns_at_the_users_line_and_changes_no_value(total, value, message):
    with pytest.warns(ModelWarning, match=message) as caught:
        assert total() == pytest.approx(value)
    assert {warning.filename for warning in caught} == {__file__}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("production", [math.inf, 150])
def test_right_models_are_silent_in_every_order_of_their_dates(seed, production):
    """Dates from so few values often coincide, to within rounding."""
    for days in np.random.default_rng(seed).integers(0, 5, (25, 4)).tolist():
        M, N, v, wait = (day * 7 / 365 for day in days)
        T = v + wait
        cycle = Item(100, 0.2, production=production).cycle(T, v)
        stop = cycle.production_time
        cycle.held(start=M), cycle.held(start=M, end=T), cycle.held(start=M, end=v)
        cycle.waiting(start=v, end=M), cycle.held(start=stop, end=M), cycle.held(start=-math.inf)
        cycle.held(start=M, end=stop) if stop else None
        cycle.sold(lambda t, M=M, N=N: M - t - N, end=M - N)
        cycle.sold(lambda t, M=M, N=N: t + N - M, start=M - N), cycle.sold(start=M - N)
        cycle.held(lambda t: -math.exp(-t)), cycle.held(4), cycle.sold(0, end=M), cycle.sold(-1)


def test_prices_in_a_cycle_of_days_are_not_taken_for_times():
    cycle = Item(10).cycle(30)
    assert (cycle.held(0.2), cycle.sold(18)) == pytest.approx((900, 5400))


def test_the_search_passes_on_a_slip_at_the_optimum():
    def cost(T):
        return (25 + 3 * Item(1200).cycle(T).held(start=M - N)) / T

    with pytest.warns(ModelWarning, match="held starts") as caught:
        minimise(cost, T=(0.01, 1))
    assert len(caught) == 1
