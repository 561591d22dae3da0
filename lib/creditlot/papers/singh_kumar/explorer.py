"""The explorer for Singh & Kumar's model. `exact.py` explains extra, loss and the stake."""

import sympy as sp
from sympy import Integral, Min, Piecewise, exp, log, sqrt

from creditlot.explorer import Chart, Curve, Explorer, Point, Readout, plain, root
from creditlot.papers.singh_kumar import equations as eq
from creditlot.papers.singh_kumar.equations import (
    D,
    O,
    T,
    alpha,
    beta,
    d,
    delta,
    h1,
    h2,
    k,
    l,
    p,
    t,
    v,
)

literal, u, w, y, margin, stake, level, top = sp.symbols("literal u w y margin stake level top")
best_v, best_T, paper_v, paper_T = sp.symbols("bv bT pv pT")
G, extra, loss, wait, Z, stock, split = sp.symbols(
    "G extra loss wait Z stock split", cls=sp.Function
)

_impatient = plain(delta) > 0
_share = Piecewise((eq.n**-eq.lam, literal > 0), (1 - eq.n**-eq.lam, True))
_cycle = sp.expand_mul(T * eq.PRINTED["15"], deep=False)
_textbook = sqrt(2 * O / D * (1 / (h1 + h2 + alpha * p) + 1 / (k + delta * abs(eq.s - p + l))))
_ROOM = 1.001  # keeps a root strictly inside a bracket whose end may be the root itself

EXPLORER = Explorer(
    introduction="Stock lasts until $v$, and buyers then wait until $T$ or leave. The paper's "
    "column maximises its profit formula as printed. That formula collects the share "
    "$f(n) = 1 - n^{-\\lambda}$ of the revenue, which the paper's text calls the rate of default.",
    things_to_try=(
        "Raise $\\delta$ and $\\alpha$, and watch the two policies part.",
        "Set *literal* to 1, so that $f(n)$ is the share that defaults. Then lower $n$ to 1.",
    ),
    symbols=eq.SYMBOLS | {"literal": literal},
    first=("alpha", "delta", "n", "literal"),
    # Only NaN differs from itself.
    notes={"No finite cycle is best for this item.": sp.Ne(best_T, best_T, evaluate=False)},
    definitions={
        D: eq.a - eq.b * eq.s + eq.c * eq.n,
        margin: eq.s * _share - p,
        stake: margin + l,
        G(t): exp(alpha * t**beta),
        extra(v): (p + d) * (G(v) - 1) + G(v) * Integral((h1 + h2 * t) / G(t), (t, 0, v)),
        loss(w): stake * (1 - exp(-delta * w)) + k * w * exp(-delta * w),
        wait(y): Piecewise(
            (root(loss(w) - y, w, 0, _ROOM * Min(y / k, -log(1 - y / stake) / delta)), _impatient),
            (y / k, True),
        ),
        Z(v, T): D * margin
        - (O + D * Integral(extra(u), (u, 0, v)) + D * Integral(loss(u), (u, 0, T - v))) / T,
        level: Min(
            _ROOM * sqrt(2 * O / D * (k + delta * stake)),
            Piecewise((stake * (1 - 1e-9), _impatient), (sp.oo, True)),
        ),
        top: root(
            extra(v) - level,
            v,
            0,
            _ROOM * Min(level / h1, sqrt(2 * level / h2), (level / (p * alpha)) ** (1 / beta)),
        ),
        best_v: root(Z(v, v + wait(extra(v))) / D - margin + extra(v), v, top * 1e-6, top),
        best_T: best_v + wait(extra(best_v)),
        split(T): root(-_cycle.diff(v), v, 0, T),
        paper_T: root(
            (_cycle - T * _cycle.diff(T)).subs(v, split(T)), T, _textbook / 20, 3 * _textbook
        ),
        paper_v: split(paper_T),
        stock(t, v, T): Piecewise(
            (D / G(t) * Integral(G(u), (u, t, v)), t < v),
            (-D * Integral(exp(-delta * (T - u)), (u, v, t)), True),
        ),
    },
    readouts=(
        Readout("Stockout time", paper_v, best_v, "stockout_time"),
        Readout("Cycle", paper_T, best_T, "cycle_time"),
        Readout(
            "Order quantity",
            eq.PRINTED["7"].subs({v: paper_v, T: paper_T}),
            stock(0, best_v, best_T) - stock(best_T, best_v, best_T),
            "order_quantity",
        ),
        Readout(
            "Q/T, which the paper prints as Q",
            (eq.PRINTED["7"] / T).subs({v: paper_v, T: paper_T}),
            None,
        ),
        Readout("True profit per period", Z(paper_v, paper_T), Z(best_v, best_T), "profit_rate", 6),
    ),
    charts=(
        Chart(
            "Stock (units)",
            "time since delivery (periods)",
            t,
            (
                Curve("exact", "exact", stock(t, best_v, best_T), 0, best_T),
                Curve("paper", "paper", stock(t, paper_v, paper_T), 0, paper_T),
            ),
        ),
        Chart(
            "Profit per period at the best cycle (money)",
            "stockout time (periods)",
            v,
            (Curve("true profit", "exact", Z(v, best_T), best_v / 3, Min(best_T, 2 * best_v)),),
            (
                Point("optimum", "exact", best_v, Z(best_v, best_T)),
                Point("paper's policy", "paper", paper_v, Z(paper_v, paper_T)),
            ),
        ),
    ),
)
