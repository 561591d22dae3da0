"""The least value of an objective over a box of one to three decisions."""

import functools
import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from creditlot.cycles.descent import GRID, lowest
from creditlot.cycles.given import number
from creditlot.model import ModelWarning
from creditlot.model.parameters import ParameterError


@dataclass(frozen=True)
class Optimum:
    """The least `value` found, and the decisions `at` which it was found.

    `touches` maps each decision that lies on a bound to "lower" or "upper". Unless that bound is
    a real limit, widen it and search again.
    """

    value: float
    at: dict[str, float]
    touches: dict[str, str]


def minimise(objective: Callable[..., float], /, **bounds: tuple[float, float]) -> Optimum:
    """Search the whole of a box, calling the objective with the bounds' names as keywords.

    The objective may have kinks and jumps. Where a policy is infeasible it returns `math.inf`.
    An OverflowError counts as that too, and so does a division by zero on a bound. To maximise a
    profit, minimise its negative.

    This is a thorough search and no proof. It lays a grid over the box and descends from the
    lowest dips, so it can miss a dip or a feasible region that falls between the grid's points.
    It uses no random numbers.

    >>> best = minimise(lambda x, y: (x - 1) ** 2 + y, x=(0, 3), y=(2, 5))
    >>> round(best.value, 9), round(best.at["x"], 5), best.touches
    (2.0, 1.0, {'y': 'lower'})
    """
    box = {name: _interval(name, ends) for name, ends in bounds.items()}
    if len(box) not in GRID:
        raise ParameterError(f"minimise takes one to three decisions, and got {len(box)}.")

    def touches(at: dict[str, float]) -> dict[str, str]:
        return {k: ("lower", "upper")[box[k].index(x)] for k, x in at.items() if x in box[k]}

    @functools.cache
    def height(*decisions: float) -> float:
        at = dict(zip(box, decisions, strict=True))
        try:
            value = objective(**at)
        except Exception as error:
            if isinstance(
                error, (OverflowError, ZeroDivisionError) if touches(at) else OverflowError
            ):
                return math.inf
            error.add_note(f"minimise was trying {_shown(at)}.")
            raise
        if isinstance(value, float) and math.isfinite(value):
            return value
        infinite = np.ndim(value) == 0 and value in (math.inf, -math.inf)
        return math.inf if infinite else number(f"The objective at {_shown(at)}", value)

    # Only a doubt about the optimum itself matters, and the last call below repeats that.
    with warnings.catch_warnings(action="ignore", category=ModelWarning):
        best = lowest(lambda z: height(*map(_decision, z.tolist(), box.values())), len(box))
    at = dict(zip(box, map(_decision, best.tolist(), box.values()), strict=True))
    return Optimum(float(objective(**at)), at, touches(at))


def _interval(name: str, ends: tuple[float, float]) -> tuple[float, float]:
    if not np.iterable(ends) or len(ends) != 2:
        advice = "To hold it fixed, set it inside the objective."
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
