"""Numerical tools that work on whole arrays and lose no digits near zero."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]

_EXPREL2_SERIES = [1 / math.factorial(k + 2) for k in reversed(range(12))]


def exprel(x: Floats) -> Floats:
    """(e^x - 1) / x, which is 1 at x = 0."""
    zero = x == 0
    return np.where(zero, 1.0, np.expm1(x) / np.where(zero, 1.0, x))


def exprel2(x: Floats) -> Floats:
    """(e^x - 1 - x) / x^2, which is 1/2 at x = 0."""
    small = np.abs(x) < 0.25
    safe = np.where(small, 1.0, x)
    return np.where(small, np.polyval(_EXPREL2_SERIES, x), (np.expm1(safe) - safe) / safe**2)


def logrel(x: Floats) -> Floats:
    """log(1 + x) / x, which is 1 at x = 0."""
    zero = x == 0
    return np.where(zero, 1.0, np.log1p(x) / np.where(zero, 1.0, x))


def exprel2_bound(rate: Floats, level: Floats) -> Floats:
    """A close upper bound on the t at which t^2 exprel2(rate t) reaches a level."""
    root = np.sqrt(2 * level)
    reach = root + rate * level
    return np.minimum(root, reach * logrel(rate * reach))


def find_root(
    function: Callable[[Floats], tuple[Floats, Floats]],
    low: Floats | float,
    high: Floats | float,
    start: Floats,
    tolerance: float = 1e-9,
) -> Floats:
    """Where a function rises through zero in [low, high], for each element of an array.

    `function` returns its value and its slope. This is Newton's method, with a bisection
    whenever a step leaves the bracket or fails to shrink. An element stops after a Newton step
    below `tolerance` times its size, which leaves an error near the square of that. It then
    stays put, so no element's root depends on the others. One that never settles is NaN.

    SciPy's array solvers either keep no bracket or use no slope, and are several times slower.
    """
    x = np.asarray(start, dtype=float)
    active = np.isfinite(x)
    last = before_last = np.full_like(x, np.inf)
    for _ in range(200):
        if not active.any():
            break
        value, slope = function(x)
        below = value < 0
        low, high = np.where(below, x, low), np.where(below, high, x)
        step = np.where(value == 0, 0.0, value / slope)
        newton, size = x - step, np.abs(step)
        trusted = (newton >= low) & (newton <= high) & np.isfinite(slope)
        settled = trusted & (size <= tolerance * np.abs(x))
        trusted &= settled | (size <= before_last / 2)
        moved = np.where(trusted, newton, (low + high) / 2)
        before_last, last = last, np.abs(moved - x)
        x = np.where(active, moved, x)
        active &= ~settled & (high - low > 4e-16 * np.abs(x))
    return np.where(active, np.nan, x)


def approach_root(
    function: Callable[[Floats], tuple[Floats, Floats]], start: Floats, limit: Floats | float
) -> Floats:
    """Newton's method from one end of an interval, never turning back or passing `limit`.

    `function` returns its value and its slope. Coming from above, this finds the last point at
    which a convex function rises through zero. Coming from below, it finds the first at which a
    concave one does. Where there is none it stops at some point of the interval.
    """
    x, direction = start, np.sign(limit - start)
    low, high = np.minimum(start, limit), np.maximum(start, limit)
    active = direction != 0
    for _ in range(200):
        if not active.any():
            break
        value, slope = function(x)
        step = -value / slope
        active &= (slope >= 0) & (step * direction > 0)
        x = np.where(active, np.clip(x + step, low, high), x)
        active &= (np.abs(step) > 1e-9 * np.abs(x)) & (x != limit)
    return x


def grid_minimum(
    function: Callable[[Floats], Floats], low: Floats | float, high: Floats | float, points: int
) -> Floats:
    """The least point of a function on an interval, by a grid that zooms in on its best cell.

    It needs no smoothness, but can miss a dip narrower than one cell of the first grid.
    `function` gets the grid along a last axis, after the axes of `low` and `high`.
    """
    low, high = np.broadcast_arrays(np.asarray(low, float), np.asarray(high, float))
    for count in (points, *[21] * 8):
        grid = np.linspace(low, high, count, axis=-1)
        best = np.argmin(function(grid), axis=-1)[..., None]
        low, x, high = (
            np.take_along_axis(grid, np.clip(best + shift, 0, count - 1), axis=-1)[..., 0]
            for shift in (-1, 0, 1)
        )
    return x
