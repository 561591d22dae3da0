"""The paper's own method: the stationary point of its first-order profit (15)."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from creditlot.model import Value
from creditlot.papers.singh_kumar.equations import PRINTED, SYMBOLS, D, T, profit, v
from creditlot.papers.singh_kumar.inputs import MODEL
from creditlot.replication.compiled import CompiledEquations


@dataclass(frozen=True)
class Outcome:
    """The local maximum of (15), named as in the exact solution. NaN where there is none."""

    stockout_time: Value
    cycle_time: Value
    order_quantity: Value
    profit_rate: Value


@cache
def _formulas(*mended: str) -> CompiledEquations:
    """(15), (7), and the derivatives of the profit per cycle P = T Z."""
    P = T * profit(*mended)
    Pv, PT = P.diff(v), P.diff(T)
    slopes = {"v": Pv, "T": PT, "vv": Pv.diff(v), "vT": Pv.diff(T), "TT": PT.diff(T)}
    return CompiledEquations(
        {"Z": P / T, "Q": PRINTED["7"], **slopes}, SYMBOLS | {"D": D, "v": v, "T": T}
    )


def _values(parameters: Mapping[str, Value]) -> dict[str, Value]:
    x = MODEL.read(parameters)
    return vars(x) | {"D": x.a - x.b * x.s + x.c * x.n}


def profit_rate(parameters: Mapping[str, Value], v: Value, T: Value) -> Value:
    """(15) as printed."""
    return _formulas()("Z", _values(parameters), v=v, T=T)


def is_concave(parameters: Mapping[str, Value], v: Value, T: Value) -> Value:
    """Whether the Hessian of (15) is negative definite."""
    f, x = _formulas(), _values(parameters) | {"v": v, "T": T}
    vv, vT = f("vv", x), f("vT", x) - f("v", x) / T
    TT = f("TT", x) - 2 * (f("T", x) - f("Z", x)) / T
    return (vv < 0) & (vv * TT > vT**2)


def run(parameters: Mapping[str, Value], *mended: str) -> Outcome:
    """Climb (15) from the textbook lot size, with the named equations mended.

    The paper gives no algorithm. This is Newton's method on the two first-order conditions.
    """
    f, x = _formulas(*mended), _values(parameters)
    keep = x["h1"] + x["h2"] + x["alpha"] * (x["p"] + x["d"])
    wait = x["k"] + x["delta"] * np.abs(x["s"] - x["p"] + x["l"])
    T = np.sqrt(2 * x["O"] / x["D"] * (1 / keep + 1 / wait))
    v = T * wait / (keep + wait)
    with np.errstate(all="ignore"):
        for _ in range(50):
            at = x | {"v": v, "T": T}
            gv, gT = f("v", at), f("T", at) - f("Z", at)
            vv, vT, TT = f("vv", at), f("vT", at), f("TT", at)
            determinant = vv * TT - vT**2
            dv, dT = (gT * vT - gv * TT) / determinant, (gv * vT - gT * vv) / determinant
            v, T = np.clip(v + dv, v / 2, 2 * v), np.clip(T + dT, T / 2, 2 * T)
            moving = np.abs(dv) + np.abs(dT) > 1e-12 * T
            if not moving.any():
                break
        found = ~moving & (vv < 0) & (determinant > 0) & (v <= T)
    at = x | {"v": np.where(found, v, np.nan)[()], "T": np.where(found, T, np.nan)[()]}
    return Outcome(at["v"], at["T"], f("Q", at), f("Z", at))
