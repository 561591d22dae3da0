"""`minimise` on objectives whose least value is known by construction."""

import math
import warnings

import numpy as np
import pytest

from creditlot import ModelWarning, ParameterError
from creditlot.cycles import Item, minimise


@pytest.mark.parametrize("bounds", [(0.001, 1), (0, 50), (1e-9, 1e9)])
def test_the_economic_order_quantity(bounds):
    best = minimise(lambda T: 30 / T + 2000 * T, T=bounds)
    assert best.value == pytest.approx(2 * math.sqrt(30 * 2000), rel=1e-14)
    assert best.at == {"T": pytest.approx(math.sqrt(30 / 2000), rel=1e-6)}
    assert best.touches == {}


@pytest.mark.parametrize("least", [1.01, 1.03, 1.06, *np.random.default_rng(0).uniform(1, 3, 8)])
def test_an_optimum_on_a_jump(least):
    """A discount from a least order, which beats the plain optimum of 2 by one part in 10^6."""
    discount = least + 1 / least - 2 + 2e-6
    best = minimise(lambda Q: Q + 1 / Q - discount * (least <= Q), Q=(0.1, 10))
    assert least <= best.at["Q"] <= least * (1 + 1e-13)


@pytest.mark.parametrize(("count", "seed"), [*((2, seed) for seed in range(6)), (3, 0), (3, 1)])
@pytest.mark.parametrize("penalty", [math.inf, 0.5])
def test_an_optimum_on_a_curved_edge(count, seed, penalty):
    """The point of a ball that is nearest to a target 0.2 outside it."""
    way = np.random.default_rng(seed).normal(size=count)
    target = (0.5 * way / np.linalg.norm(way)).tolist()

    def cost(**at):
        return 1 + math.dist(at.values(), target) + (math.hypot(*at.values()) > 0.3 and penalty)

    best = minimise(cost, **dict.fromkeys("xyz"[:count], (-0.6, 0.7)))
    assert best.value == pytest.approx(1.2, rel=1e-11)


def test_a_small_jump_that_the_coarse_grid_cannot_see():
    best = minimise(
        lambda x, y: 1 + (x - 0.5) ** 2 + (y - 0.3) ** 2 - 0.011 * (x >= 0.6), x=(0, 1), y=(0, 1)
    )
    assert best.value == pytest.approx(0.999, rel=1e-11)


@pytest.mark.parametrize("seed", range(12))
def test_a_curved_jump_that_barely_beats_a_smooth_dip(seed):
    """A discount inside a disc, worth 2% more than the climb from the smooth dip to its rim."""
    random = np.random.default_rng(seed)
    dip, angle, gap = random.uniform(0.3, 0.7, 2), random.uniform(0, 7), random.uniform(0.02, 0.2)
    centre = dip + (gap + 0.3) * np.array([math.cos(angle), math.sin(angle)])

    def cost(x, y):
        return 1 + math.dist((x, y), dip) ** 2 - 1.02 * gap**2 * (math.dist((x, y), centre) <= 0.3)

    assert minimise(cost, x=(0, 1), y=(0, 1)).value == pytest.approx(1 - 0.02 * gap**2, rel=1e-11)


def test_the_deepest_of_many_dips():
    def ripples(**at):
        return sum((x - 2.2) ** 2 / 4 - math.cos(3 * (x - 2.2)) for x in at.values())

    for names in ("x", "xy", "xyz"):
        best = minimise(ripples, **dict.fromkeys(names, (-3, 4)))
        assert best.at == pytest.approx(dict.fromkeys(names, 2.2), abs=1e-5)
        assert best == minimise(ripples, **dict.fromkeys(names, (-3, 4)))


def test_it_says_which_bounds_it_touches_and_stays_within_them():
    def cost(x, y, z):
        assert 0.1 <= x <= 0.7 and 1e-3 <= y <= 1e3 and 0 <= z <= 1
        return y - x + (z - 0.999) ** 2

    best = minimise(cost, x=(0.1, 0.7), y=(1e-3, 1e3), z=(0, 1))
    assert best.touches == {"x": "upper", "y": "lower"}
    assert best.at == {"x": 0.7, "y": 1e-3, "z": pytest.approx(0.999, abs=1e-6)}


def test_a_stock_that_overflows_is_infeasible():
    """The cost (1 + 100 Q) / T is least where e^x (x - 1) + 1 = 1/2, with x = 50 T."""
    best = minimise(lambda T: (1 + 100 * Item(1, 50).cycle(T).order_quantity) / T, T=(1e-3, 1e3))
    x = 50 * best.at["T"]
    assert math.exp(x) * (x - 1) + 1 == pytest.approx(0.5, rel=1e-6)


def test_only_a_doubt_about_the_optimum_is_passed_on():
    def cost(x):
        warnings.warn(f"doubt at {x:.3f}", ModelWarning, stacklevel=1)
        return (x - 1) ** 2

    with pytest.warns(ModelWarning) as caught:
        minimise(cost, x=(0, 3))
    assert [str(warning.message) for warning in caught] == ["doubt at 1.000"]


def test_the_objectives_own_error_says_where():
    with pytest.raises(ZeroDivisionError) as caught:
        minimise(lambda x: 1 / (x < 2), x=(0, 3))
    assert caught.value.__notes__[0].startswith("minimise was trying x = 2.0")


@pytest.mark.parametrize(
    ("objective", "bounds", "message"),
    [
        (lambda: 0, {}, "needs a decision"),
        (lambda **at: 0, dict.fromkeys("abcdef", (0, 1)), "at most 5 .* got 6"),
        (lambda n: n, {"n": range(3, 3)}, r"n is range\(3, 3\)"),
        (lambda n: n, {"n": range(10**30)}, "from 1 to 10"),
        (lambda n: n, {"n": [1, 2, 3]}, "For whole numbers give a range"),
        (lambda n: math.inf, {"n": range(5)}, "infinite or overflows at all"),
        (lambda n, x: math.inf, {"n": range(2), "x": (0, 1)}, "infinite or overflows at all"),
        (lambda x: x, {"x": 1}, "x needs two bounds"),
        (lambda **at: 0, dict.fromkeys("abc", (0, 1)) | {"p": 20}, "p needs .* hold it fixed"),
        (lambda x: x, {"x": (1, 0)}, "must rise"),
        (lambda x: x, {"x": (0, math.inf)}, "bound of x is inf"),
        (lambda x: math.inf, {"x": (0, 1)}, "infinite or overflows at all"),
        (lambda x: x if x < 1 else math.nan, {"x": (0, 1)}, "objective at x = 1 is nan"),
        (lambda x: None, {"x": (0, 1)}, "objective at x = 0 must be one number"),
    ],
)
def test_bad_input_is_named(objective, bounds, message):
    with pytest.raises(ParameterError, match=message):
        minimise(objective, **bounds)


def test_a_complex_objective_is_refused_also_from_numpy():
    with pytest.raises(ParameterError, match="negative number raised to a power"):
        minimise(lambda x: np.emath.sqrt(x - 2), x=(0, 1))
