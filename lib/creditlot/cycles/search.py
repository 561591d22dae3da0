"""The least value of an objective over a box of continuous and whole-number decisions."""

import functools
import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

import numpy as np

from creditlot.cycles.descent import GRID, lowest
from creditlot.cycles.given import number
from creditlot.cycles.item import TooSlowError
from creditlot.model import ModelWarning
from creditlot.model.parameters import ParameterError

Counts = tuple[int, ...]
_COMBINATIONS, _SEARCHES = 20_000, 100  # of whole numbers: alone, and with continuous decisions


@dataclass(frozen=True)
class Optimum:
    """The least `value` found, and the decisions `at` which it was found.

    `touches` maps each decision that lies on a bound to "lower" or "upper". Unless that bound is
    a real limit, widen it and search again.
    """

    value: float
    at: dict[str, float]
    touches: dict[str, str]


def minimise(objective: Callable[..., float], /, **bounds: tuple[float, float] | range) -> Optimum:
    """Search the whole of a box, calling the objective with the bounds' names as keywords.

    A pair of bounds makes a decision continuous. A `range` makes it an int, and as ever in Python
    leaves out its stop: `n=range(1, 4)` is 1, 2 or 3. A range of one value touches no bound.

    The objective may have kinks and jumps. Where a policy is infeasible it returns `math.inf`.
    An OverflowError counts as that too, as do a division by zero on a bound and production that
    cannot keep up. To maximise a profit, minimise its negative.

    This is a thorough search and no proof. It lays a grid over the box and descends from the
    lowest dips, so it can miss a dip or a feasible region that falls between the grid's points.
    For one to five continuous decisions the grid has only 513, 15, 11, 9 or 7 points a side.
    It tries all combinations of whole numbers if there are at most 20,000, or 100 beside continuous
    decisions. Of more, it tries an even spread and walks downhill. It uses no random numbers.

    >>> best = minimise(lambda x, y: (x - 1) ** 2 + y, x=(0, 3), y=(2, 5))
    >>> round(best.value, 9), round(best.at["x"], 5), best.touches
    (2.0, 1.0, {'y': 'lower'})
    """
    whole = {name: _whole(name, x) for name, x in bounds.items() if isinstance(x, range)}
    box = {name: _interval(name, x) for name, x in bounds.items() if not isinstance(x, range)}
    if not bounds or len(box) > max(GRID):
        most = f"at most {max(GRID)} that are continuous"
        raise ParameterError(f"minimise needs a decision, takes {most}, and got {len(box)}.")
    ends = box | {name: (x[0], x[-1]) for name, x in whole.items() if len(x) > 1}
    names, reason = [*whole, *box], [""]

    def touches(at: dict[str, float]) -> dict[str, str]:
        return {k: ("lower", "upper")[x.index(at[k])] for k, x in ends.items() if at[k] in x}

    def height(*decisions: float) -> float:
        at = dict(zip(names, decisions, strict=True))
        try:
            value = objective(**at)
        except Exception as error:
            at_a_pole = isinstance(error, ZeroDivisionError) and touches(at)
            if at_a_pole or isinstance(error, OverflowError | TooSlowError):
                reason[:] = [f" At {_shown(at)}: {error}"]
                return math.inf
            error.add_note(f"minimise was trying {_shown(at)}.")
            raise
        if isinstance(value, float) and math.isfinite(value):
            return value
        infinite = np.ndim(value) == 0 and value in (math.inf, -math.inf)
        return math.inf if infinite else number(f"The objective at {_shown(at)}", value)

    @functools.cache
    def best_with(counts: Counts) -> tuple[float, list[float]]:
        """The least height at these whole numbers, and the continuous decisions that give it."""
        if not box:
            return height(*counts), []
        f = functools.cache(functools.partial(height, *counts))
        best = lowest(lambda z: f(*map(_decision, z.tolist(), box.values())), len(box))
        decisions = list(map(_decision, best.tolist(), box.values()))
        return f(*decisions), decisions

    # Only a doubt about the optimum itself matters, and the last call below repeats that.
    with warnings.catch_warnings(action="ignore", category=ModelWarning):
        tries = _SEARCHES if box else _COMBINATIONS
        counts = _lowest_whole(lambda x: best_with(x)[0], [*whole.values()], tries)
        least, decisions = best_with(counts)
    if least == math.inf:
        raise ParameterError(
            "The objective is infinite or overflows at all the points of a grid over the bounds. "
            f"Draw the bounds closer around the feasible policies.{reason[0]}"
        )
    at = dict.fromkeys(bounds, 0.0) | dict(zip(names, [*counts, *decisions], strict=True))
    return Optimum(float(objective(**at)), at, touches(at))


def _lowest_whole(f: Callable[[Counts], float], ranges: list[range], most: int) -> Counts:
    """Thin the ranges to `most` points. From the best, walk downhill in ever shorter steps."""
    thin = list(ranges)
    while math.prod(map(len, thin)) > most:
        longest = thin.index(max(thin, key=len))
        thin[longest] = thin[longest][::2]
    best, steps = min(product(*thin), key=f), [values.step for values in thin]
    while True:
        axes = zip(best, steps, ranges, strict=True)
        near = ([y for y in (x, x - step, x + step) if y in values] for x, step, values in axes)
        before, best = (best, steps), min(product(*near), key=f)
        if best == before[0]:
            steps = [max(step // 2, x.step) for step, x in zip(steps, ranges, strict=True)]
        if (best, steps) == before:
            return best


def _whole(name: str, values: range) -> range:
    if not values or values[10**15 :]:
        hint = "It must hold from 1 to 10^15 numbers, and its stop is not one of them."
        raise ParameterError(f"{name} is {values!r}. {hint}")
    return values if values.step > 0 else values[::-1]


def _interval(name: str, ends: tuple[float, float]) -> tuple[float, float]:
    if not np.iterable(ends) or len(ends) != 2:
        advice = "For whole numbers give a range. To hold it fixed, set it inside the objective."
        raise ParameterError(f"{name} needs two bounds, as in (0.01, 1), not {ends!r}. {advice}")
    low, high = (number(f"A bound of {name}", end) for end in ends)
    if low >= high:
        raise ParameterError(f"The bounds of {name} must rise, and they are {ends!r}.")
    return low, high


def _decision(z: float, ends: tuple[float, float]) -> float:
    """A share sin^2(pi z / 2) of the way up, by ratio if the ends are a thousandfold apart."""
    (low, high), share = ends, math.sin(math.pi * z / 2) ** 2
    x = low * (high / low) ** share if 0 < 1000 * low < high else low + (high - low) * share
    return high if share == 1 else min(x, high)


def _shown(at: dict[str, float]) -> str:
    return ", ".join(f"{name} = {x:.6g}" for name, x in at.items())
