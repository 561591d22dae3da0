"""Kumari & Pakkala: one bounded search over the present value."""

from math import exp, expm1, sqrt

from numpy.random import Generator
from scipy.optimize import minimize_scalar

from creditlot.model.numerics import Floats


def scenarios(random: Generator, size: int) -> dict[str, Floats]:
    ranges = {"D": (100, 5000), "r": (0.02, 0.2), "M": (0.01, 0.3), "h": (0.5, 20), "A": (10, 2000)}
    ranges |= {"C": (5, 100), "discount": (0, 0.2), "rp": (0.2, 0.8), "alpha": (0.1, 3)}
    ranges |= {"theta": (1, 20)}
    x = {name: random.uniform(low, high, size) for name, (low, high) in ranges.items()}
    shares = random.dirichlet([1, 1, 1, 1], size)
    return x | {f"p{i + 1}": shares[:, i].copy() for i in range(4)}


def optimum(**x: float) -> dict[str, float]:
    D, r, M, h, A, C = x["D"], x["r"], x["M"], x["h"], x["A"], x["C"]
    late = (x["theta"] / (x["theta"] + r - x["rp"])) ** x["alpha"]
    share = x["p1"] * (1 - x["discount"]) + (x["p2"] + x["p3"] * late) * exp(-r * M)
    share += x["p4"] * -expm1(-r * M) / (r * M)

    def present_value(T: float) -> float:
        return (A + D * T * (h / r + C * share)) / -expm1(-r * T) - h * D / r**2

    found = minimize_scalar(
        present_value, bounds=(0, sqrt(2 * A / (D * h))), options={"xatol": 1e-10}
    )
    return {"present_value": found.fun}
