"""The offer: two bounded searches, over the orders that get the terms and over all that do not."""

from math import exp, expm1, log1p, sqrt

from numpy.random import Generator
from scipy.optimize import minimize_scalar

from creditlot.model.numerics import Floats


def scenarios(random: Generator, size: int) -> dict[str, Floats]:
    ranges = {"D": (100, 5000), "A": (5, 500), "C": (5, 50), "h": (0.5, 20), "theta": (0.01, 0.95)}
    ranges |= {"r": (0.02, 0.4), "discount": (0, 0.03), "M1": (0, 0.05), "M": (0.06, 0.25)}
    ranges |= {"Qmin": (0, 600)}
    return {name: random.uniform(low, high, size) for name, (low, high) in ranges.items()}


def optimum(**x: float) -> dict[str, float]:
    D, A, C, h, theta, r = x["D"], x["A"], x["C"], x["h"], x["theta"], x["r"]
    factor = min((1 - x["discount"]) * exp(-r * x["M1"]), exp(-r * x["M"]))

    def cost(T: float, m: float) -> float:
        order = D / theta * expm1(theta * T)
        stock = (order + D / r * expm1(-r * T)) / (theta + r)
        return (A + m * C * order + h * stock) * r / -expm1(-r * T)

    least = log1p(theta * x["Qmin"] / D) / theta
    longest, close = sqrt(2 * A / (D * h)), {"xatol": 1e-10}
    terms = minimize_scalar(cost, args=(factor,), bounds=(least, least + longest), options=close)
    cash = minimize_scalar(cost, args=(1.0,), bounds=(0, longest), options=close)
    return {"cost_rate": min(terms.fun, cash.fun)}
