"""An independent check of the offer: follow one order's stock and cash, with none of its formulas.

It reads only the inputs that it names, so a cost that the solver alone gains makes the two differ.
"""

import math

from scipy.integrate import solve_ivp
from scipy.optimize import minimize_scalar

from creditlot import offer


def _order(x, quantity, has_terms):
    """How long an order lasts, its best day of payment, and the cost a year of repeating it."""

    def flows(t, state):
        """The stock, the storage paid so far, and an annuity of 1, both in money of day 0."""
        stock, worth = state[0], math.exp(-x.r * t)
        return [-x.D - x.theta * stock, x.h * stock * worth, worth]

    def empty(t, state):
        return state[0]

    empty.terminal = True
    span, start = (0, 2 * quantity / x.D), [quantity, 0, 0]
    path = solve_ivp(flows, span, start, "DOP853", events=empty, rtol=1e-11, atol=1e-12)
    _, storage, annuity = path.y[:, -1]
    invoice = x.C * quantity
    bills = [(0, invoice)]
    if has_terms:
        bills += [(x.M1, invoice * (1 - x.discount)), (x.M, invoice)]
    paid, day = min((amount * math.exp(-x.r * day), day) for day, amount in bills)
    return path.t[-1], day, (x.A + paid + storage) / annuity


def simulate(quantity, **inputs):
    """The cycle, the day of payment and the cost a year, for a buyer who orders this many."""
    x = offer.MODEL.read(inputs)
    return _order(x, quantity, quantity >= x.Qmin)


def on_delivery(**inputs):
    """The least cost a year without the terms, by search."""
    x = offer.MODEL.read(inputs)
    return minimize_scalar(lambda quantity: _order(x, quantity, False)[2], bounds=(1, x.D)).fun
