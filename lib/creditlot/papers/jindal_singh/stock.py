"""Sales and stock under ramp demand a min(t, mu) and decay K t, with no truncation.

With G(t) = exp(K t^2 / 2), selling at t takes G(t) units bought. The integrals of G have closed
forms in erf and erfi, but the time that stock is held has none. All are therefore summed, to
full precision, from series in K t^2 / 2 whose terms are positive and so cannot cancel.
"""

from collections.abc import Callable

import numpy as np
from scipy.special import erf

from creditlot.model import Inputs
from creditlot.model.numerics import Floats, exprel


def demand(x: Inputs, t: Floats) -> Floats:
    return x.a * np.minimum(t, x.mu)


def sales(x: Inputs, t: Floats) -> Floats:
    """Demand from 0 to t."""
    ramp = np.minimum(t, x.mu)
    return x.a * ramp * (t - ramp / 2)


def timed_sales(x: Inputs, t: Floats) -> Floats:
    """Demand from 0 to t, each unit weighted by the time of its sale."""
    ramp = np.minimum(t, x.mu)
    return x.a * ramp * (t**2 / 2 - ramp**2 / 6)


def _series(z: Floats, ratio: Callable[[int], float], power: int) -> Floats:
    """The sum of c_j z^j / (2 j + power), where c_0 = 1 and c_j = ratio(j) c_(j-1)."""
    largest = min(float(np.max(z, initial=0, where=np.isfinite(z))), 700.0)
    terms, size = 0, 1.0
    while size > 1e-17:
        terms += 1
        size *= largest * ratio(terms)
    total = np.zeros_like(z)
    for j in range(terms, 0, -1):
        total += 1 / (2 * j + power)
        total *= z
        total *= ratio(j)
    return np.where(z > 700, np.inf, total + 1 / power)


def _bought(x: Inputs, t: Floats) -> Floats:
    """The integral of G from 0 to t."""
    return t * _series(x.K * t**2 / 2, lambda j: 1 / j, 1)


def opening_stock(x: Inputs, v: Floats) -> Floats:
    """Q1, the stock that lasts until v."""
    ramp = np.minimum(v, x.mu)
    plateau = x.mu * (_bought(x, v) - _bought(x, ramp))
    return x.a * (ramp**2 / 2 * exprel(x.K * ramp**2 / 2) + np.where(v > x.mu, plateau, 0.0))


def days_held(x: Inputs, t: Floats) -> Floats:
    """The unit-days of stock behind one sale at t: G(t) times the integral of 1 / G."""
    z = np.sqrt(x.K / 2) * t
    return t * np.exp(z**2) * np.where(z > 0, np.sqrt(np.pi) / 2 * erf(z) / z, 1.0)


def stock_days(x: Inputs, v: Floats) -> Floats:
    """The area under the stock curve."""

    def held(t: Floats, power: int) -> Floats:
        return t**power * _series(x.K * t**2 / 2, lambda j: 1 / (j + 0.5), power)

    ramp = np.minimum(v, x.mu)
    return x.a * (held(ramp, 3) + np.where(v > x.mu, x.mu * (held(v, 2) - held(ramp, 2)), 0.0))
