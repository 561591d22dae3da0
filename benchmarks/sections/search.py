"""How often `minimise` finds a least value that is known by construction, as decisions are added.

Each kind of problem is drawn 10 times in the unit box, with a least value of 1. A search succeeds
if it comes within 1e-9 of that. Beside the number of successes is the median number of calls.
"""

import math
from collections.abc import Callable

import numpy as np

from benchmarks.measure import Rows
from creditlot.cycles import minimise
from creditlot.model.numerics import Floats

Problem = Callable[[Floats], float]
_DRAWS, _COUNTS = 10, (2, 3, 4, 5)


def problems(count: int, seed: int) -> dict[str, Problem]:
    """Bowls and kinks are turned off the axes, and stretched up to tenfold."""
    random = np.random.default_rng([count, seed])
    dips, floors = random.uniform(0.15, 0.85, (5, count)), [0, *random.uniform(0.01, 0.05, 4)]
    turn = np.linalg.qr(random.normal(size=(count, count)))[0]
    skew, best = turn * 10 ** random.uniform(0, 1, (count, 1)), dips[0]
    centre = random.uniform(0.4, 0.6, count)

    def bowl(x: Floats) -> float:
        return 1 + np.sum((skew @ (x - best)) ** 2) + np.sum((x - best) ** 4)

    def on_a_sphere(x: Floats) -> float:
        return 0.85 + math.dist(x, centre + turn[0] / 2) + (math.dist(x, centre) > 0.35) / 2

    def narrow(x: Floats) -> float:
        return 1 + min(25 * math.dist(x, best) ** 2, 0.05 + math.dist(x, dips[1]) ** 2)

    return {
        "smooth": bowl,
        "on a kink": lambda x: bowl(x) + 3 * abs(turn[0] @ (x - best)),
        "where two kinks cross": lambda x: bowl(x) + 3 * np.abs(turn[:2] @ (x - best)).sum(),
        "on a curved jump": on_a_sphere,
        "in one of five like dips": lambda x: 1 + np.min(floors + np.sum((x - dips) ** 2, axis=1)),
        "in a dip five times narrower than its rival": narrow,
    }


def search(problem: Problem, count: int) -> tuple[bool, int]:
    """Whether the least value was found, and the number of calls."""
    values = []

    def objective(**at: float) -> float:
        values.append(float(problem(np.array([*at.values()]))))
        return values[-1]

    best = minimise(objective, **dict.fromkeys("abcde"[:count], (0, 1)))
    return abs(best.value - 1) < 1e-9, len(values)


def table() -> Rows:
    yield "the optimum is", *(f"{count} decisions" for count in _COUNTS)
    for kind in problems(2, 0):
        runs = ([search(problems(n, seed)[kind], n) for seed in range(_DRAWS)] for n in _COUNTS)
        cells = (np.transpose(results) for results in runs)
        yield kind, *(f"{found.sum()} ({np.median(calls):,.0f})" for found, calls in cells)
