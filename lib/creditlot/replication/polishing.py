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
        return at | {
            name: at[name] * (1 + _STEP * x) for name, x in zip(free, z.tolist(), strict=True)
        }

    def rise(z: Floats, step: Floats) -> float:
        return (height(moved(z + step)) - height(moved(z - step))) / 2

    axes, here = np.eye(len(free)), np.zeros(len(free))
    bends = np.array([[(rise(a, b) - rise(-a, b)) / 2 for a in axes] for b in axes])
    slopes = np.array(
        [
            [(8 * rise(here, w * a) - rise(here, 2 * w * a)) / (6 * w) for w in (1, 0.4)]
            for a in axes
        ]
    )
    if not free or not np.isfinite([*bends.flat, *slopes.flat]).all() or np.linalg.det(bends) <= 0:
        return at
    wide, narrow = np.linalg.solve(bends, -slopes).T
    agree = max(abs(wide - narrow)) < max(abs(wide)) / 4 and max(abs(wide)) < 1
    return (
        moved(wide) if agree and height(moved(wide)) <= height(at) + NOISE * abs(height(at)) else at
    )
