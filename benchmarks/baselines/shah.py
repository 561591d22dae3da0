"""Shah: two bounded searches, for the regular cycle and then the special one."""

from math import expm1, sqrt

from numpy.random import Generator
from scipy.optimize import minimize_scalar

from creditlot.model.numerics import Floats


def scenarios(random: Generator, size: int) -> dict[str, Floats]:
    ranges = {"R": (100, 5000), "h": (0.5, 20), "Ic": (0.05, 0.3), "Ie": (0, 0.05), "C": (5, 50)}
    ranges |= {"A": (5, 500), "M": (0, 0.2), "theta": (0.01, 0.95)}
    x = {name: random.uniform(low, high, size) for name, (low, high) in ranges.items()}
    x["P"] = x["C"] * random.uniform(1.1, 2, size)
    x["N"] = x["M"] + random.uniform(0.01, 0.2, size)
    return x


def optimum(**x: float) -> dict[str, float]:
    R, A, M, N, theta = x["R"], x["A"], x["M"], x["N"], x["theta"]
    keep, pay, earn = x["h"] + x["C"] * theta, x["C"] * x["Ic"], x["P"] * x["Ie"]

    def cost(T: float, credit: float) -> float:
        total = A + keep * R * (expm1(theta * T) - theta * T) / theta**2
        if credit > T:
            return total - earn * R * T * (credit - T / 2)
        late = theta * (T - credit)
        return total + pay * R * (expm1(late) - late) / theta**2 - earn * R * credit**2 / 2

    longest, close = sqrt(2 * A / (R * keep)), {"xatol": 1e-10}
    rate = minimize_scalar(lambda T: cost(T, M) / T, bounds=(0, longest), options=close).fun
    net = minimize_scalar(lambda T: cost(T, N) - T * rate, bounds=(0, longest + N), options=close)
    return {"cost_rate": rate, "net_cost": net.fun}
