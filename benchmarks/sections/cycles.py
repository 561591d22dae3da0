"""A two-decision optimum from `cycles`, against nested quad under differential_evolution.

The model is Singh & Kumar's example, with its own Weibull shape of 2 and with one of 1.3. Both
sides get the same rates and box, and their errors are measured against the paper's exact solver.
SciPy's default tolerance is 0.01. At 1 its evolution stops almost at once and its closing descent
does the work, which is enough for a model with one smooth dip. A decay rate integrated by hand
spares it the innermost quad.
"""

from functools import partial
from itertools import product
from math import exp

import numpy as np
from scipy.integrate import quad
from scipy.optimize import differential_evolution

import creditlot
from benchmarks.measure import Kept, Rows, seconds
from creditlot.cycles import Item, minimise
from creditlot.model.numerics import Floats

_DEMAND, _PRICE = 77.0, 160 * (1 - 3.0**-7)
_BOX = {"T": (0.1, 10.0), "share": (0.0, 1.0)}


def by_cycles(shape: float) -> float:
    item = Item(_DEMAND, lambda t: 0.01 * shape * t ** (shape - 1), lambda w: np.exp(-0.02 * w))

    def loss_rate(T: float, share: float) -> float:
        cycle = item.cycle(T, share * T)
        stock = 100 * cycle.order_quantity + cycle.held(lambda t: 2 + 0.6 * t)
        losses = 4 * cycle.decayed() + 6 * cycle.waiting() + 7 * cycle.lost()
        return (400 + stock + losses - _PRICE * (cycle.sold() + cycle.backordered())) / T

    return minimise(loss_rate, **_BOX).value


def by_scipy(shape: float, tolerance: float, by_hand: bool) -> float:
    """Conservation gives the decayed and lost units, so only the two areas are nested."""

    def exponent(t: float) -> float:
        if by_hand:
            return 0.01 * t**shape
        return quad(lambda u: 0.01 * shape * u ** (shape - 1), 0, t)[0]

    def loss_rate(decisions: Floats) -> float:
        T, share = decisions.tolist()
        v = share * T

        def stock(t: float) -> float:
            return _DEMAND * exp(-exponent(t)) * quad(lambda u: exp(exponent(u)), t, v)[0]

        def queue(t: float) -> float:
            return _DEMAND * quad(lambda u: exp(-0.02 * (T - u)), v, t)[0]

        opening, kept = stock(0), queue(T)
        holding = quad(lambda t: (2 + 0.6 * t) * stock(t), 0, v)[0]
        total = 400 + 100 * (opening + kept) + holding + 4 * (opening - _DEMAND * v)
        total += 6 * quad(queue, v, T)[0] + 7 * (_DEMAND * (T - v) - kept)
        return (total - _PRICE * (_DEMAND * v + kept)) / T

    return differential_evolution(loss_rate, list(_BOX.values()), tol=tolerance, rng=0).fun


def table() -> Rows:
    yield "shape", "SciPy's tol", "decay", "cycles, s", "SciPy, s", "ratio", "errors"
    settings = [(2, 1e-12, False), (2, 1, False), *product((2, 1.3), [0.01], (False, True))]
    for shape, tolerance, by_hand in settings:
        least = -creditlot.solve("singh-kumar", beta=shape).profit_rate
        jobs = Kept(partial(by_cycles, shape)), Kept(partial(by_scipy, shape, tolerance, by_hand))
        ours, theirs = seconds(*jobs, repeats=3)
        errors = " and ".join(f"{abs(job.result / least - 1):.0e}" for job in jobs)
        setting = f"{shape}", f"{tolerance}", "integrated by hand" if by_hand else "a rate"
        yield *setting, f"{ours:.2f}", f"{theirs:.2f}", f"{theirs / ours:.1f}", errors
