"""`minimise` over ranges, against closed forms and against trying every value."""

import math

import numpy as np
import pytest

from creditlot.cycles import Optimum, minimise


def test_a_range_of_two_values_is_not_a_pair_of_bounds():
    best = minimise(lambda n: (n - 1.4) ** 2, n=range(1, 3))
    assert best == Optimum(pytest.approx(0.16), {"n": 1}, {"n": "lower"})
    assert type(best.at["n"]) is int


@pytest.mark.parametrize(
    ("values", "n", "touches"),
    [
        (range(1, 20), 7, {}),
        (range(1, 6), 5, {"n": "upper"}),
        (range(0, 40, 4), 8, {}),  # dividing by zero on a bound is infeasible
        (range(1, 7, 3), 4, {"n": "upper"}),
        (range(30, 9, -5), 10, {"n": "lower"}),
        (range(3, 4), 3, {}),
        (range(1, 10**12), 7, {}),
    ],
)
def test_steps_and_ends(values, n, touches):
    assert minimise(lambda n: 50 / n + n, n=values) == Optimum(50 / n + n, {"n": n}, touches)


@pytest.mark.parametrize(("setup", "stop"), [(400, 12), (90_000, 5000)])
def test_shipments_and_their_size(setup, stop):
    """At each n the cost is a/T + bT, whose least value is 2 sqrt(ab)."""
    best = minimise(lambda T, n: (25 + setup / n) / T + (3 + n) * T, T=(0.01, 9), n=range(1, stop))
    least, n = min((2 * math.sqrt((25 + setup / n) * (3 + n)), n) for n in range(1, stop))
    assert (best.value, best.at["n"], best.touches) == (pytest.approx(least, rel=1e-13), n, {})
    assert [(name, type(x)) for name, x in best.at.items()] == [("T", float), ("n", int)]


def test_a_whole_number_with_no_feasible_policy_is_passed_over():
    best = minimise(lambda n, x: n + x if n > 2 else math.inf, n=range(5), x=(1, 2))
    assert best == Optimum(4, {"n": 3, "x": 1}, {"x": "lower"})


def test_every_combination_is_tried_when_they_are_few():
    table = np.random.default_rng(0).normal(size=(20, 25, 40))
    best = minimise(lambda i, j, k: table[i, j, k], i=range(20), j=range(25), k=range(40))
    assert best.value == table.min()


@pytest.mark.parametrize("seed", range(3))
def test_several_long_ranges(seed):
    a, b, c = np.random.default_rng(seed).integers(-900, 900, 3).tolist()

    def cost(i, j, k):
        assert all(type(x) is int and -1000 <= x < 1000 for x in (i, j, k))
        return (i - a) ** 2 + 20 * abs(i - a - j + b) + abs(k - c)

    assert minimise(cost, **dict.fromkeys("ijk", range(-1000, 1000))).at == {"i": a, "j": b, "k": c}
