"""Singh & Kumar: Nelder-Mead over the stock and shortage times, from the textbook lot size."""

from math import exp, expm1, sqrt

from numpy.random import Generator
from scipy.optimize import minimize

from creditlot.model.numerics import Floats


def scenarios(random: Generator, size: int) -> dict[str, Floats]:
    ranges = {"a": (80, 300), "b": (0.05, 0.25), "c": (0, 6), "h1": (0.5, 8), "h2": (0, 3)}
    ranges |= {"alpha": (0, 0.9), "beta": (1, 4), "n": (2, 6), "delta": (0.01, 0.9)}
    ranges |= {"lambda": (4, 9), "p": (50, 100), "s": (150, 220), "k": (1, 20), "l": (0, 20)}
    ranges |= {"d": (0, 10), "O": (50, 800)}
    return {name: random.uniform(low, high, size) for name, (low, high) in ranges.items()}


def optimum(**x: float) -> dict[str, float]:
    alpha, beta, delta, p, h1, h2 = (
        x[name] for name in ("alpha", "beta", "delta", "p", "h1", "h2")
    )
    D, price = x["a"] - x["b"] * x["s"] + x["c"] * x["n"], x["s"] * (1 - x["n"] ** -x["lambda"])
    d, k, l, O = x["d"], x["k"], x["l"], x["O"]

    def loss(times: Floats) -> float:
        v, w = abs(float(times[0])), abs(float(times[1]))
        # Series, which are many times quicker than the double integral by quadrature.
        z, term, flat, rising = min(alpha * v**beta, 50), 1.0, h1 * v * v, h2 * v**3 / 2
        decayed, holding, j = 0.0, flat / 2 + rising / 3, 0
        while term > 1e-17:
            j += 1
            power = j * beta
            term *= z / j
            flat *= z * beta / (power + 1)
            rising *= z * beta / (power + 2)
            decayed += v * term / (power + 1)
            holding += flat / (power + 2) + rising / (power + 3)
        kept = -expm1(-delta * w) / delta
        waited = (kept - w * exp(-delta * w)) / delta
        margin = (price - p) * (v + kept) - (p + d) * decayed - holding
        return (O - D * (margin - k * waited - l * (w - kept))) / (v + w)

    keep, wait = h1 + h2 + alpha * p, k + delta * abs(price - p + l)
    level = sqrt(2 * O / D / (1 / keep + 1 / wait))
    close = {"xatol": 1e-6, "fatol": 1e-8}
    found = minimize(loss, [level / keep, level / wait], method="Nelder-Mead", options=close)
    return {"-profit_rate": found.fun}
