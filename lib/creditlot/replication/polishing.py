"""The last digits of an optimum's place, which a search by heights cannot see on a flat bottom."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from creditlot.model.numerics import Floats
from creditlot.replication.objective import NOISE

_STEP = 1e-3  # as a share of a decision: so wide that the function's own rounding does not show


def polished(
    height: Callable[[Mapping[str, float]], float], at: dict[str, float], free: Sequence[str]
) -> dict[str, float]:
    """One step of Newton's method in the `free` decisions, unless the bottom is not smooth.

    That shows in slopes which disagree when they are taken over two widths.
    """

    def moved(z: Floats) -> dict[str, float]:
        shares = zip(free, (1 + _STEP * z).tolist(), strict=True)
        return at | {name: at[name] * share for name, share in shares}

    def rise(z: Floats, step: Floats) -> float:
        return (height(moved(z + step)) - height(moved(z - step))) / 2

    def slope(step: Floats) -> float:
        """From four points, which makes it exact for a quartic."""
        return (8 * rise(0 * step, step) - rise(0 * step, 2 * step)) / (6 * max(step))

    axes = np.eye(len(free))
    bends = np.array([[(rise(a, b) - rise(-a, b)) / 2 for a in axes] for b in axes])
    slopes = np.array([[slope(a), slope(0.4 * a)] for a in axes])
    if not free or not np.isfinite([*bends.flat, *slopes.flat]).all() or np.linalg.det(bends) <= 0:
        return at
    wide, narrow = np.linalg.solve(bends, -slopes).T
    agree = 4 * max(abs(wide - narrow)) < max(abs(wide)) < 1
    is_as_low = height(moved(wide)) <= height(at) + NOISE * abs(height(at))
    return moved(wide) if agree and is_as_low else at
