"""A cycle's totals against closed forms, mpmath and conservation."""

import math

import mpmath as mp
import numpy as np
import pytest

from creditlot import ModelWarning, ParameterError
from creditlot.cycles import Item

pytestmark = pytest.mark.filterwarnings("error::creditlot.ModelWarning")

TOTALS = ("held", "sold", "decayed", "backordered", "lost", "waiting")


def close(expected):
    return pytest.approx(expected, rel=1e-9, abs=0)


def places(seed):
    """Times in (0, 1): anywhere, and a hair to either side of where the first panels meet."""
    random = np.random.default_rng(seed)
    hairs = random.choice([-1, 1], 20) * 10 ** random.uniform(-15, -3, 20)
    return [*random.uniform(0, 1, 20), *(random.integers(1, 8, 20) / 8 + hairs), 1e-9, 1 - 1e-5]


@pytest.mark.parametrize("rate", [1e-12, 0.3, 40, 290])
def test_constant_rates(rate):
    """Decay and the stock effect enter the stock alike, and share its shrinkage 3 to 1."""
    cycle = Item(100, 0.75 * rate, backlog=0.8, stock_effect=0.25 * rate).cycle(5, 2)
    with mp.workdps(60):
        k = mp.mpf(rate)
        area, late = (float(100 * (mp.expm1(k * x) - k * x) / k**2) for x in (2, 0.5))
    assert cycle.opening_stock == close(100 * math.expm1(2 * rate) / rate)
    assert cycle.order_quantity == close(cycle.opening_stock + 240)
    expected = [area, 200 + 0.25 * rate * area, 0.75 * rate * area, 240, 60, 360]
    assert [getattr(cycle, name)() for name in TOTALS] == close(expected)
    assert cycle.held(start=1.5) == close(late)
    assert cycle.stock([1, 2, 4]) == close([100 * math.expm1(rate) / rate, 0, -160])


def test_windows():
    cycle = Item(10, backlog=0.5).cycle(4, 3)
    assert cycle.sold(2, start=-1, end=1) == close(20)
    assert cycle.sold(lambda t: t, start=1, end=9) == close(40)
    assert cycle.waiting(start=3.5) == close(5 * (1 - 0.25) / 2)
    assert cycle.held(start=3) == cycle.lost(end=3) == 0
    assert cycle.held(start=3 - 2**-16) == close(5 * 2**-32)


def test_empty_phases():
    item = Item(10, 0.1)
    assert [getattr(item.cycle(0), name)() for name in TOTALS] == [0] * 6
    assert (item.cycle(2, 0).held(), item.cycle(2).waiting(), item.cycle(0).stock(0)) == (0, 0, 0)
    assert item.cycle(2, 0).stock([0, 2]) == close([0, -20])


@pytest.mark.parametrize("shape", [0.2, 0.5, 1.3, 4])
def test_weibull_decay_against_mpmath(shape):
    cycle = Item(lambda t: 50 + 20 * t, lambda t: 0.4 * shape * t ** (shape - 1)).cycle(1.5)
    with mp.workdps(20):

        def needed(t):
            return (50 + 20 * t) * mp.exp(0.4 * t**shape)

        def survival(t):
            return t * mp.hyp1f1(1 / mp.mpf(shape), 1 + 1 / mp.mpf(shape), -0.4 * t**shape)

        opening = float(mp.quad(needed, [0, 1.5]))
        area = float(mp.quad(lambda t: needed(t) * survival(t), [0, 1.5]))
    assert (cycle.opening_stock, cycle.held()) == close((opening, area))
    assert cycle.decayed() == close(opening - 97.5)


def test_a_rate_that_is_unbounded_at_a_late_start_admits_to_losing_a_digit():
    """Floats near 0.1 are too far apart to follow the rate's pole to nine digits."""
    item = Item(1, lambda t: 0.5 * (t - 0.1) ** -0.5 if t > 0.1 else 0)
    with pytest.warns(ModelWarning, match=r"decay may be wrong by \de-09 .* near t = 0.1"):
        order = item.cycle(1.1).order_quantity
    assert order == pytest.approx(0.1 + 2, rel=1e-8)  # e^sqrt(u) has the area 2 from 0 to 1


def test_impatience_and_discounting_against_mpmath():
    cycle = Item(lambda t: 30 * math.exp(-t), backlog=lambda w: 1 / (1 + 3 * w)).cycle(2, 0.7)

    def joining(t):
        return 30 * mp.exp(-t) / (1 + 3 * (2 - t))

    waited = mp.quad(lambda t: joining(t) * (mp.exp(-t / 5) - mp.exp(-0.4)) * 5, [0.7, 2])
    lost = mp.quad(lambda t: t * joining(t) * 3 * (2 - t), [0.7, 2])
    assert cycle.waiting(lambda t: np.exp(-t / 5)) == close(float(waited))
    assert cycle.lost(lambda t: t) == close(float(lost))


@pytest.mark.parametrize("b", places(1))
def test_undeclared_kinks_and_jumps(b):
    b, rest = float(b), 1 - float(b)
    ramp = Item(lambda t: min(t, b)).cycle(1)
    assert (ramp.opening_stock, ramp.held()) == close((b - b**2 / 2, b / 2 - b**3 / 6))

    fresh = Item(1, lambda t: 0 if t < b else 2).cycle(1)
    at_b = math.expm1(2 * rest) / 2
    with mp.workdps(40):
        decayed = float(mp.expm1(2 * mp.mpf(rest)) / 2 - rest)
    assert (fresh.decayed(), fresh.held()) == close((decayed, b * at_b + b**2 / 2 + decayed / 2))

    steady = Item(1).cycle(1)
    assert steady.sold(lambda t: max(b - t, 0)) == close(b**2 / 2)
    assert steady.held(lambda t: t > b) == close(rest**2 / 2)

    patient = Item(1, backlog=lambda w: np.where(w < b, 1, 0.25)).cycle(1, 0)
    assert (patient.lost(), patient.waiting()) == close((0.75 * rest, 1 / 8 + 3 * b**2 / 8))


@pytest.mark.parametrize("gap", [1e-2, 5e-4, 1e-4, 1e-6])
def test_a_jump_beside_an_end_at_which_the_quantity_vanishes(gap):
    expected = close((1 + gap**2) / 2)
    assert Item(1).cycle(1).held(lambda t: 1 + (t > 1 - gap)) == expected
    assert Item(1).cycle(1, 0).waiting(lambda t: 1 + (t < gap)) == expected
    assert Item(lambda t: t).cycle(1).sold(lambda t: 1 + (t < gap)) == expected
    assert (
        Item(lambda t: 2 * t, backlog=lambda w: (1 + (w > 1 - gap)) / 2).cycle(1, 0).order_quantity
        == expected
    )


def test_a_short_pulse_is_found_at_one_percent_and_below_that_if_declared():
    for start in np.random.default_rng(2).uniform(0, 0.99, 20):
        item = Item(lambda t, start=start: 1 + 100 * ((start < t) & (t < start + 0.01)))
        assert item.cycle(1).sold() == close(2)
    pulse = Item(lambda t: 1e6 if 0.3 <= t <= 0.300001 else 1, breaks=[0.3, 0.300001])
    assert pulse.cycle(1).opening_stock == close(2 - 1e-6)


@pytest.mark.parametrize("seed", range(20))
def test_what_is_ordered_is_sold_decays_or_serves_a_backorder(seed):
    a, b, c, d, e = np.random.default_rng(seed).uniform(0.1, 2, 5).tolist()
    item = Item(
        demand=lambda t: 40 * min(t, a) + (9 if t > b else 0),
        decay=lambda t: c * t ** (d - 0.8) + max(t - e, 0),
        backlog=lambda w: max(1 - a * w, 0.1),
        stock_effect=b / 4,
    )
    cycle = item.cycle(2 + e, 1 + c / 2)
    assert cycle.sold() + cycle.decayed() + cycle.backordered() == close(cycle.order_quantity)
    assert cycle.stock(0) - cycle.stock(2 + e) == close(cycle.order_quantity)
    assert cycle.waiting() == close(cycle.backordered(lambda t: 2 + e - t))
    assert cycle.held() == close(cycle.sold(lambda t: t) + cycle.decayed(lambda t: t))


def changes_its_argument(t):
    t -= 1
    return abs(t) + t + 1


@pytest.mark.parametrize(
    "demand",
    [
        lambda t: np.maximum(1, 2 * t - 1),
        lambda t: max(1, 2 * t - 1),
        lambda t: 1 if t < 1 else math.fsum([t, t, -1]),
        lambda t: np.max(np.append(2 * t - 1, 1)),  # gives one number for a whole array
        lambda t: mp.mpf(max(1, 2 * t - 1)),
        changes_its_argument,
    ],
)
def test_any_way_of_writing_a_function(demand):
    assert Item(demand).cycle(2).held() == close(1 / 2 + 14 / 3 - 3 / 2)


@pytest.mark.parametrize("breaks", [(), (0.3,)])
def test_a_pole_that_floats_cannot_resolve_warns(breaks):
    item = Item(1, lambda t: 0 if t < 0.3 else 0.2 * (t - 0.3) ** -0.8, breaks=breaks)
    with pytest.warns(ModelWarning, match=r"may be wrong by .* near t = 0\.3\b"):
        item.cycle(1)


def test_a_function_too_rough_to_follow_warns():
    with pytest.warns(ModelWarning, match="total sold may be wrong"):
        Item(1).cycle(1).sold(lambda t: np.floor(1e5 * t) % 2)


def test_rounding_alone_does_not_warn():
    assert Item(1, lambda t: float(t > 1 - 1e-11)).cycle(1).decayed() < 1e-22
    assert Item(1).cycle(1, 1 - 2**-52).waiting() < 1e-31
    lost = Item(1, backlog=lambda w: math.exp(-1e-9 * w)).cycle(2, 1).lost()
    assert lost == pytest.approx(5e-10, rel=1e-5)


def test_a_stock_beyond_floating_point():
    with pytest.raises(OverflowError, match="until t = 20 "):
        Item(1, 50).cycle(20)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Item(-1), "demand is -1.0"),
        (lambda: Item("100"), "demand must be one number"),
        (lambda: Item(1, lambda t: (t - 1) ** 0.3).cycle(2), "decay at t = 0 .* negative number"),
        (lambda: Item(1, backlog=80), "backlog is 80.0. It must be a share"),
        (lambda: Item(1, stock_effect=-1), "stock_effect is -1"),
        (lambda: Item(1, breaks=[math.nan]), "break is nan"),
        (lambda: Item(lambda t: 1 - t).cycle(2), r"demand at t = 1\S* is -.*not negative"),
        (lambda: Item(lambda t: 1 - t).cycle(2, 1), r"demand at t = 1\S* is -"),
        (lambda: Item(1, lambda t: np.sqrt(1 - t)).cycle(2), r"decay at t = 1\S* is nan"),
        (lambda: Item(1, lambda t: math.sqrt(1 - t)).cycle(2), r"decay at t = 1\S* failed with V"),
        (lambda: Item(1, lambda t: 1 / 0).cycle(2), r"decay at t = \S+ is inf"),
        (lambda: Item(lambda t: 1 if t < 1 else None).cycle(2), r"demand at t = 1\S* .*None"),
        (lambda: Item(1, backlog=lambda w: w).cycle(3, 1), "backlog at a wait of 2 is .*share"),
        (lambda: Item(1).cycle(1).held(lambda t: math.nan), r"weight of held at t = \S+ is nan"),
        (lambda: Item(1).cycle(1).sold(end=math.nan), "end of sold is nan"),
        (lambda: Item(1).cycle(1, 1.5), r"stockout_time = 1.5 is after .* cycle_time = 1.0"),
        (lambda: Item(1).cycle(-1), "cycle_time is -1"),
        (lambda: Item(1).cycle(np.ones(2)), "cycle_time must be one number"),
        (lambda: Item(1).cycle(1).stock([0, 2]), "t = 2 is outside"),
    ],
)
def test_bad_input_is_named(attempt, message):
    with pytest.raises(ParameterError, match=message):
        attempt()
