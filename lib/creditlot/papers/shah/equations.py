"""Shah's equations as our copy prints them, and the mended forms that her numbers follow."""

import sympy as sp
from sympy import exp, sqrt

R, h, C, P, A, M, N, theta = sp.symbols("R h C P A M N theta", positive=True)
Ic, Ie = sp.symbols("I_c I_e", positive=True)
t, T = sp.symbols("t T", positive=True)
N0 = sp.Symbol("N_0", real=True)
"""The regular cost per year, which the paper writes N(T_0)."""

SYMBOLS = {s.name.replace("_", ""): s for s in (R, h, Ic, Ie, C, P, A, M, N, theta)}

_keep = h + C * theta
_stock_cost = _keep * R / theta**2 * (exp(theta * T) - theta * T - 1)
_a = (h + C * Ic) * theta
_b = h + C * theta + C * Ic * (1 - theta * N)
_c = -C * Ic * N + C * Ic * theta * N**2 / 2 - N0 / R
_b2 = h + C * theta + P * Ie


def _cost_rate(exponent: sp.Expr) -> sp.Expr:
    charged = C * Ic * R / (theta**2 * T) * (exp(exponent) - theta * (T - M) - 1)
    return A / T + _stock_cost / T + charged - P * Ie * R * M**2 / (2 * T)


# fmt: off
PRINTED = {
    "3.1": A + _stock_cost + C * Ic * R / theta**2 * (exp(theta * (T - N)) - theta * (T - N) - 1)
           - P * Ie * R * N**2 / 2,
    "3.2": _keep * R / theta * (exp(theta * T) - 1)
           + C * Ic * R / theta * (exp(theta * (T - N)) - 1) - N0,
    "3.3": (_keep + C * Ic * exp(-theta * N)) * R * exp(theta * T),
    "3.4": _a * T**2 / 2 + _b * T + _c,
    "3.5": (-_b + sqrt(_b - 2 * _a * _c)) / _a,
    "3.6": (2 * h**2 + 2 * C * Ic * h + 2 * C**2 * Ic * theta + C * Ic * h * theta * N
            + h**2 * theta * N + 2 * C * h * theta) * N * R / (2 * (h + C * Ic)),
    "3.7": A + _stock_cost + P * Ie * R * T * (N - T / 2),
    "3.8": (-_b2 + sqrt(_b2**2 + 2 * h * theta * (P * Ie * N + N0 / R))) / (h * theta),
    "3.9": _keep * R * exp(theta * T) + P * Ie * R,
    "3.10": R * (N * (N * theta * _keep + 2 * (_keep - P * Ie)) + 2 * P * Ie * N) / 2,
    "3.11a": R * _b2 * M**2,
    "3.11b": R * _keep * N,
    "3.12": sqrt((2 * A + M**2 * R * (C * Ic - P * Ie)) / ((_keep + C * Ic) * R)),
    "3.13": sqrt(2 * A / (_b2 * R)),
    "3.14": _cost_rate(theta * T - M),
    "3.15": A / T + _stock_cost / T - P * Ie * R * (M - T / 2),
    "4.1": A / M + _keep * R / (theta**2 * M) * (exp(theta * M) - theta * M - 1)
           - P * Ie * R * M / 2,
}
"""By equation number. For an inequality or a condition, the side that holds the formula."""
# fmt: on

USED = PRINTED | {
    "3.5": (-_b + sqrt(_b**2 - 2 * _a * _c)) / _a,
    "3.7": A + _stock_cost - P * Ie * R * T * (N - T / 2),
    "3.14": _cost_rate(theta * (T - M)),
}
"""With a square restored in (3.5), a sign in (3.7) and a bracket in (3.14)."""
