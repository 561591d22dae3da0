"""Step stock and cash through a cycle, for the simulations that check the solvers."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp

from creditlot.model.numerics import Floats

Flows = Callable[[float, Floats, float], Sequence[float]]
"""The rates at which a state changes, from the time, the state and the end of the stretch."""


def follow(flows: Flows, state: Sequence[float], events: Sequence[float]) -> Floats:
    """Rows of the time and of each part of the state, from event to event, forwards or back."""
    accuracy = {"method": "DOP853", "rtol": 1e-12, "atol": 1e-13}
    path = np.array([events[0], *state], dtype=float)[:, None]
    for ends in pairwise(dict.fromkeys(events)):
        time = np.linspace(*ends, 50)
        found = solve_ivp(flows, ends, path[1:, -1], t_eval=time, args=(max(ends),), **accuracy)
        path = np.hstack([path, [time, *found.y]])
    return path
