"""The lowest point of a function that may jump, in coordinates z that are 0 and 1 at the bounds.

The function sees only sin^2(pi z / 2). So no step can leave the box, and a bound is a smooth dip.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import product

import numpy as np
from scipy import ndimage, optimize

from creditlot.model.numerics import Floats

Height = Callable[[Floats], float]

GRID = {1: 513, 2: 15, 3: 11, 4: 9, 5: 7}  # points along each axis, by the number of decisions
_STARTS, _RIVALS, _NOISE = 6, 3, 1e-14


def lowest(f: Height, count: int) -> Floats:
    """Descend from the lowest dips of a grid, and from any jump near the best of them."""
    step, indices = 1 / (GRID[count] - 1), np.indices([GRID[count]] * count)
    # The black squares of a chessboard cover each axis as finely as all of them, at half the cost.
    grid, black = step * np.moveaxis(indices, 0, -1), indices.sum(axis=0) % 2 == 0
    values = np.full(black.shape, math.inf)
    values[black] = list(map(f, grid[black]))
    near = abs(np.indices([5] * count) - 2).sum(axis=0) <= 2
    dips = np.isfinite(values) & (values == ndimage.minimum_filter(values, footprint=near))
    if not dips.any():
        return np.zeros(count)  # as infeasible as the rest of the grid
    starts = grid[dips][np.unique(values[dips], return_index=True)[1][:_STARTS]]  # a flat is one
    if count == 1:
        found = [_zoom(f, z, np.array([step / 2]), 1e-17, range(-8, 9)) for z in starts]
        beyond = list(_past_jumps(f, min(found, key=f)))
        found += [_zoom(f, z, np.array([step / 8]), 1e-17, range(-8, 9)) for z in beyond]
        best = min(found, key=f)
    else:
        found = [_settle(f, z, step) for z in starts]
        beyond = sorted(_past_jumps(f, min(found, key=f)), key=f)[:_RIVALS]
        found += [_descend(f, z, 0.002) for z in beyond]
        # A descent stalls against a curved edge, so a rival there may be better than it looks.
        rivals = [_follow_edges(f, z, 1e-6) for z in sorted(found, key=f)[:_RIVALS]]
        best = _follow_edges(f, min(rivals, key=f), _NOISE)
    for axis in np.eye(count, dtype=bool):  # onto a bound, if that is as good to within rounding
        moved = np.where(axis, best.round() % 2, best)
        best = moved if f(moved) <= f(best) + 10 * _NOISE * abs(f(best)) else best
    return best


def _past_jumps(f: Height, best: Floats) -> Iterator[Floats]:
    """Points just past a fall in the objective, on the axes and diagonals from the best point.

    A small jump hides from the grid. But one that matters undoes much of the climb from the best
    point, so on steps that lengthen in proportion, the climb suddenly grows by a smaller factor.
    """
    least, centre = f(best), np.sin(np.pi * best / 2) ** 2
    ray = 0.004 * 1.6 ** np.arange(-10 if best.size == 1 else 0, 13)  # as shares of the box

    def point(move: Floats) -> Floats:
        return np.arcsin(np.sqrt((centre + move).clip(0, 1))) * 2 / np.pi

    def bend(move: Floats) -> float:
        return (f(point(move)) - least) / max(abs(move)) ** 2

    for way in map(np.array, product((0, 1, -1), repeat=best.size)):
        if (room := min(np.where(way > 0, 1 - centre, centre)[way != 0], default=0)) <= ray[0]:
            continue
        lengths = np.unique(ray.clip(max=room))
        climbs = np.array([f(z) - least for z in point(np.outer(lengths, way))])
        bends = climbs / lengths**2
        for i in np.flatnonzero((bends[1:] < 0.8 * bends[:-1]) | (bends[1:] < 0)):
            near, far = lengths[i : i + 2]
            edge = _zoom(bend, far * way, (far - near) / 2 * way, far / 2000, (0, -1))
            if climbs[i + 1] < climbs[i] or bend(edge) < 0.9 * bend(edge - far / 500 * way):
                yield point(edge)  # and not for a smooth shoulder
                break


def _zoom(f: Height, z: Floats, step: Floats, finest: float, moves: Sequence[int]) -> Floats:
    """Ever shorter steps along a line, which close in on a jump. SciPy's searches can lose it."""
    while max(abs(step)) > finest:
        points = z + np.outer(moves, step)
        values = list(map(f, points))
        z, step = points[np.argmin(values)], step / 2
        if max(values) - min(values) <= _NOISE * abs(min(values)):
            break
    return z


def _settle(f: Height, z: Floats, step: float) -> Floats:
    """Slopes find a smooth dip in few steps. Any other is left to Nelder-Mead."""
    size, start = abs(f(z)) or 1, z.clip(step / 2, 1 - step / 2)  # a bound has no slope
    how = {"method": "SLSQP", "tol": _NOISE, "options": {"maxiter": 20}}
    with np.errstate(invalid="ignore"):
        near = optimize.Bounds(z - 3 * step, z + 3 * step)
        end: Floats = optimize.minimize(lambda z: f(z) / size, start, bounds=near, **how).x
    return end if f(end) <= f(z) and _is_smooth_dip(f, end) else _descend(f, z, step / 4)


def _descend(f: Height, z: Floats, step: float, noise: float = _NOISE) -> Floats:
    """Nelder-Mead, until the values agree to a share `noise` of their size."""
    simplex = np.vstack([z, z + step * np.eye(z.size)])
    options = {"initial_simplex": simplex, "xatol": 100 * noise**0.5, "fatol": noise * abs(f(z))}
    return optimize.minimize(f, z, method="Nelder-Mead", options=options).x


def _follow_edges(f: Height, z: Floats, noise: float) -> Floats:
    """Nelder-Mead stalls against a curved kink or jump. So it gets only the other decisions, and
    at each of its steps a search along one axis finds the edge again."""

    def on_edge(others: Floats) -> Floats:
        # Look only as far as the edge can have moved, or a dip beside it may capture the search.
        step = 2 * (1e-4 + math.dist(others, np.delete(z, axis))) * np.eye(z.size)[axis]
        return _zoom(f, np.insert(others, axis, z[axis]), step, noise, (0, -1, 1))

    # The axis that climbs most steeply away from the edge is the one that crosses it most squarely.
    slopes = [min(f(z + step), f(z - step)) for step in 1e-5 * np.eye(z.size)]
    for axis in np.argsort(slopes)[::-1].tolist() * 4:
        if _is_smooth_dip(f, z):
            break
        others = _descend(lambda others: f(on_edge(others)), np.delete(z, axis), 2e-3, noise)
        before, z = f(z), min(z, on_edge(others), key=f)
        if before - f(z) <= max(noise, 1e-11) * abs(before):
            break
    return z


def _is_smooth_dip(f: Height, z: Floats) -> bool:
    """Whether a step ten times as long climbs far more than ten times as high, every way."""
    steps = np.vstack([np.eye(z.size), -np.eye(z.size)])
    rises = ((f(z + 1e-5 * step) - f(z), f(z + 1e-4 * step) - f(z)) for step in steps)
    return all(0 <= 50 * short <= long < math.inf for short, long in rises)
