"""Integrals of functions of time, on panels that shrink around kinks and jumps."""

import math
import warnings
from collections.abc import Callable

import numpy as np
from numpy.polynomial import chebyshev

from creditlot.model import ModelWarning
from creditlot.model.numerics import Floats

Function = Callable[[Floats], Floats]

_PROMISED, _PER_PANEL, _ROUNDING = 1e-9, 1e-13, 4 * np.finfo(float).eps
_MOST_PANELS, _NARROWEST = 5000, 1e-200
_EIGHTHS, _HALVINGS = np.arange(1, 8) / 8, 0.5 ** np.arange(1, 33)

# Chebyshev points, and two more that see a jump beside an end where its other factor vanishes.
_NODES = np.sort([*chebyshev.chebpts2(22), -0.99999, 0.99999])
# The outer times lie just inside the ends: near enough to see a jump beside an end, which SciPy's
# quad can miss, and yet off a declared jump, or a rate that is infinite at t = 0.
_SHARES = (1 + _NODES[None, :] * (1 - 1e-15)) / 2
# Each matrix turns a panel's values into what its name says.
_SERIES = np.linalg.pinv(chebyshev.chebvander(_NODES, 21)).T
_RUNNING = chebyshev.chebval(_NODES, chebyshev.chebint(_SERIES.T, lbnd=-1)) / 2
_STEPS = np.diff(_RUNNING, prepend=_RUNNING[:, :1])
_MEAN_AND_TAIL = np.column_stack([_RUNNING[:, -1], 3 * _SERIES[:, -3:]])


class Panels:
    """Intervals between `edges`, each with a row of `times` at which functions are sampled."""

    def __init__(self, edges: Floats) -> None:
        low, high = edges[:-1, None], edges[1:, None]
        self.edges, self.width, first = edges, edges[1:] - edges[:-1], np.nextafter(low, high)
        self.times = first + (np.nextafter(high, low) - first).dot(_SHARES)

    @classmethod
    def over(cls, start: float, end: float, breaks: list[float]) -> "Panels":
        """Eight equal panels, cut at the breaks. No two times are 1% of the span apart."""
        cuts = [start + (end - start) * i / 8 for i in range(8)] + breaks
        return cls(np.array(sorted({end, *[t for t in cuts if start <= t < end]})))

    def running(self, values: Floats, way: int = 1) -> Function:
        """The integral up to each time or, if `way` is -1, from it on, so that nothing cancels."""
        steps = (values * self.width[:, None])[::way, ::way].dot(_STEPS)
        sums = steps.cumsum()[::way].reshape(values.shape)

        def at(t: Floats) -> Floats:
            if t is self.times:
                return sums
            i = np.searchsorted(self.edges[1:-1], t)
            x = 2 * (t - self.edges[i]) / self.width[i] - 1
            return np.asarray(chebyshev.chebval(x, (sums @ _SERIES).T[:, i], tensor=False))

        return at

    def cut(self, *times: float) -> "Panels":
        return Panels(np.union1d(self.edges, np.clip(times, *self.edges[[0, -1]])))

    def peak(self, turn: float, rise: Floats, fall: Floats) -> Function:
        """What builds up from nothing until the edge `turn`, and then runs down to nothing."""
        early = self.times < turn
        up, down = self.running(rise * early), self.running(fall * ~early, way=-1)
        return lambda t: np.where(t < turn, up(t), down(t))


def fit(f: Function, panels: Panels, name: str, least: float = 0) -> tuple[float, Panels, Floats]:
    """The integral of f, with panels on which it is settled and f's values there. Or else warn.

    A panel's error is judged by the last terms of its Chebyshev series. Errors are relative to
    the panels' integrals, added without their signs, or to `least` if that is larger.
    """
    first = values = f(panels.times) if panels.width.size else panels.times
    while True:
        terms, edges, width = values.dot(_MEAN_AND_TAIL), panels.edges, panels.width
        size, *tails = width.dot(np.abs(terms)).tolist()
        integral, size = float(width.dot(terms[:, 0])), max(size, least)
        if not math.isfinite(size):
            raise OverflowError(f"{name} is too large for floating point.")
        if max(tails) <= _PER_PANEL * size:
            return integral, panels, values
        errors = np.abs(terms[:, 1:]).max(axis=1) * width
        # Times are floats, so no splitting can place a jump more finely than their rounding.
        blurred = errors <= _ROUNDING * edges[1:] * np.ptp(values, axis=1)
        rough = (errors > _PER_PANEL * size) & ~blurred & (width > _NARROWEST)
        if not rough.any() or width.size + 7 * rough.sum() > _MOST_PANELS:
            break
        # Pieces halve towards t = 0, where a power of t is rough.
        cuts = (
            edges[i] + width[i] * (_EIGHTHS if edges[i] else _HALVINGS)
            for i in np.flatnonzero(rough)
        )
        panels = Panels(np.unique(np.concatenate([edges, *cuts])))
        parents = np.searchsorted(edges[1:], panels.edges[1:])
        values, pieces = values[parents], rough[parents]
        values[pieces] = f(panels.times[pieces])

    # Rounding excuses a jump, but not a function that kept growing as the panels shrank.
    errors[blurred & (np.abs(values).max(axis=1) <= 2 * np.abs(first[:, 1:-1]).max())] = 0
    if errors.sum() > _PROMISED * size:
        doubt = f"{name} may be wrong by {errors.sum() / size:.0e} of its size."
        cause = f"A function is unbounded, noisy or very rough near t = {edges[errors.argmax()]:g}."
        warnings.warn(f"{doubt} {cause}", ModelWarning, stacklevel=4)
    return integral, panels, values
