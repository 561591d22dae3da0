"""Jindal & Singh: find the edge U = 0, then search each case's interval and try its end."""

from itertools import pairwise
from math import expm1

from numpy.random import Generator
from scipy.optimize import brentq, minimize_scalar

from creditlot.model.numerics import Floats


def scenarios(random: Generator, size: int) -> dict[str, Floats]:
    ranges = {"T": (15, 45), "a": (10, 100), "mu": (2, 30), "K": (1e-4, 0.003), "eta": (0, 1)}
    ranges |= {"c1": (8, 14), "h": (0.05, 0.5), "c2": (100, 2000), "c3": (5, 20), "c4": (2, 15)}
    ranges |= {"c5": (2, 15), "p": (15, 25), "Ie": (0, 0.025), "Ic": (0.025, 0.05), "M": (0, 40)}
    return {name: random.uniform(low, high, size) for name, (low, high) in ranges.items()}


def optimum(**x: float) -> dict[str, float]:
    T, a, mu, K, M, c1, p, Ie = (x[name] for name in ("T", "a", "mu", "K", "M", "c1", "p", "Ie"))
    h, c2, c3, Ic = x["h"], x["c2"], x["c3"], x["Ic"]
    per_unmet = c1 * x["eta"] + x["c4"] + x["c5"] * (1 - x["eta"])

    def sold(t: float) -> tuple[float, float]:
        ramp = min(t, mu)
        return a * ramp * (t - ramp / 2), a * ramp * (t * t / 2 - ramp * ramp / 6)

    def series(t: float) -> tuple[float, float, float]:
        """Series, which are many times quicker than the double integral by quadrature."""
        z, term, held, j = K * t * t / 2, 1.0, 1.0, 0
        bought, flat, ramp = 1.0, 1 / 2, 1 / 3
        while term > 1e-17:
            j += 1
            term *= z / j
            held *= z / (j + 0.5)
            bought += term / (2 * j + 1)
            flat += held / (2 * j + 2)
            ramp += held / (2 * j + 3)
        return t * bought, t * t * flat, t**3 * ramp

    at_mu, all_sold, (sold_M, timed_M) = series(mu), sold(T)[0], sold(M)

    def stock(v: float) -> tuple[float, float]:
        bought, flat, ramp = series(v)
        opening = a * expm1(K * min(v, mu) ** 2 / 2) / K
        if v <= mu:
            return opening, a * ramp
        return opening + a * mu * (bought - at_mu[0]), a * (at_mu[2] + mu * (flat - at_mu[1]))

    def unpaid(v: float) -> float:
        return c1 * stock(v)[0] - p * (sold_M + Ie * timed_M)

    def cost(v: float) -> float:
        (opening, area), (units, timed) = stock(v), sold(v)
        total = c2 + c1 * opening + c3 * (opening - units) + h * area - p * Ie * timed
        total += per_unmet * (all_sold - units)
        if v <= M:
            return (total - p * Ie * (M - v) * units) / T
        owed = c1 * opening - p * (sold_M + Ie * timed_M)
        return (total + (p * Ie * timed_M + Ic * owed * (v - M) if owed > 0 else 0)) / T

    ends = {0.0, min(M, T), T}
    if M < T and unpaid(M) < 0 < unpaid(T):
        ends.add(brentq(unpaid, M, T, xtol=1e-13) * (1 - 1e-13))
    best = min(map(cost, ends))
    for bounds in pairwise(sorted(ends)):
        best = min(best, minimize_scalar(cost, bounds=bounds, options={"xatol": 1e-7}).fun)
    return {"cost_rate": best}
