"""Singh & Kumar's equations as our copy prints them, and the forms that their numbers follow."""

import sympy as sp

a, b, c, n, p, s, k, l, d, O = sp.symbols("a b c n p s k l d O", positive=True)
alpha, beta, delta, lam = sp.symbols("alpha beta delta lambda", positive=True)
h1, h2, t, v, T = sp.symbols("h_1 h_2 t v T", positive=True)
D = sp.Symbol("D", positive=True)
"""Demand, which the paper writes out as a - b s + c n."""

# fmt: off
SYMBOLS = {"a": a, "b": b, "c": c, "h1": h1, "h2": h2, "alpha": alpha, "beta": beta, "n": n,
           "delta": delta, "lambda": lam, "p": p, "s": s, "k": k, "l": l, "d": d, "O": O}

_decayed = alpha / (beta + 1) * v ** (beta + 1)
_lost = delta / 2 * (T - v) ** 2

PRINTED = {
    "3": None,  # its second line has lost a factor, a term or both
    "4": D * ((v - t) + delta * (T * (v - t) / 2 - (v**2 - t**2) / 2)),
    "5": D * (v + _decayed),
    "6": D * ((T - v) - _lost),
    "7": D * (T + _decayed - _lost),
    "8": s * D * (1 - n**-lam) * (T - _lost),
    "9": O,
    "10": p * D * (T + _decayed - _lost),
    "11": d * D * _decayed,
    "12, h1 part": D * h1 * (v**2 / 2 + alpha * beta * v ** (beta + 2) / ((beta + 1) * (beta + 2))),
    "12, h2 part": D * h2 * (v**2 / 6 + alpha * beta * v ** (beta + 1)
                             / (2 * (beta + 1) * (beta + 2) * (beta + 3))),
    "13": k * D * ((T - v) ** 2 / 2 - delta / 3 * (T - v) ** 3),
    "14": l * D * delta / 2 * (T**2 - v**2),
}
"""By equation number. Where our copy stacks a long line in two, the two are read as one."""

COSTS = ("9", "10", "11", "12, h1 part", "12, h2 part", "13", "14")

MENDED = {
    "12, h2 part": D * h2 * (v**3 / 6 + alpha * beta * v ** (beta + 3)
                             / (2 * (beta + 2) * (beta + 3))),
    "14": l * D * delta / 2 * (T - v) ** 2,
}
"""What the paper's integrals give to first order, where that is not what it prints."""
# fmt: on


def profit(*mended: str) -> sp.Expr:
    """(15), from the printed terms but for those named."""
    terms = PRINTED | {label: MENDED[label] for label in mended}
    return (terms["8"] - sum(terms[label] for label in COSTS)) / T


PRINTED["15"] = profit()
