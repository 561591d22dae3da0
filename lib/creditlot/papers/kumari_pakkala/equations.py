"""Kumari & Pakkala's equations as our copy prints them. They have no numbers, only sections."""

import sympy as sp
from sympy import exp, sqrt

D, r, M, h, A, C, alpha, theta = sp.symbols("D r M h A C alpha theta", positive=True)
rp, r1, p1, p2, p3, p4 = sp.symbols("r_p r_1 p_1 p_2 p_3 p_4", positive=True)
discount = sp.Symbol(r"\partial", positive=True)
t, T, k = sp.symbols("t T k", positive=True)

# fmt: off
SYMBOLS = {"D": D, "r": r, "M": M, "h": h, "A": A, "C": C, "discount": discount, "rp": rp,
           "alpha": alpha, "theta": theta, "p1": p1, "p2": p2, "p3": p3, "p4": p4, "r1": r1}

_cycles, _cycles_r1 = 1 - exp(-r * T), 1 - exp(-r1 * T)
_growth = theta**alpha / (theta + r - rp) ** alpha
_due_or_late = p2 * r * exp(-r * M) + p3 * r * _growth * exp(-r * M)
_sliding = (exp(-r1 * M) - exp(-r * M)) / (M * (r - r1))
_k_A = h / C + p1 * r * (1 - discount) + _due_or_late
_k_ii = h / C + p1 * r * exp(-r1 * M) + _due_or_late

PRINTED = {
    "3.1 ordering": A / _cycles,
    "3.1 holding": h * D * T / (r * _cycles) - h * D / r**2,
    "3.1 paid on delivery": C * D * (1 - discount) * T / _cycles,
    "3.1 paid at M": C * D * T * exp(-r * M) / _cycles,
    "3.1 one late bill": C * D * T * _growth * exp(-r * M),
    "3.1 paid late": C * D * T * _growth * exp(-r * M) - 1 / _cycles,
    "3.2 k": _k_A,
    "3.2 PV": A / _cycles - h * D / r**2 + C * D * T * k / (r * _cycles),
    "3.2 first-order condition": C * D * k * (exp(r * T) - 1 - r * T) - r**2 * A,
    "3.2 Taylor step": C * D * k * (r * T) ** 2 / 2 - r**2 * A,
    "3.2 T*": sqrt(2 * A / (C * D * k)),
    "3.2 Q*": sqrt(2 * D * A / (C * k)),
    "3.3 one early unit": C / (r * M) * (1 - exp(-r * M)),
    "3.3 paid early": C * D * T / (r * M) * (1 - exp(-r * M)) / _cycles,
    "3.3 paid at M": C * D * T / (r * M) * exp(-r * M) / _cycles,
    "3.3 paid late": C * D * T * exp(-r * M) * _growth / _cycles,
    "3.4 k, case (i)": _k_A + p4 * (1 - exp(-r * M)) / M,
    "3.4 one early unit, case (ii)": C * _sliding,
    "3.4 paid on delivery, case (ii)": C * D * T * exp(-r1 * M) / _cycles_r1,
    "3.4 paid early, case (ii)": C * D * T * _sliding / _cycles,
    "3.4 paid at M, case (ii)": C * D * T * exp(-r1 * M) / _cycles_r1,
    "3.4 paid late, case (ii)": C * D * T * exp(-r1 * M) * _growth / _cycles_r1,
    "3.4 k, case (ii)": _k_ii + r * p4 / (M * (r - r1)) * _sliding,
}
"""By section and subject. A condition is given as the difference of its sides."""
# fmt: on

USED = PRINTED | {"3.4 k, case (ii)": _k_ii + r * p4 * _sliding}
"""With one division by M (r - r1), as in the line that the paper derives it from."""
