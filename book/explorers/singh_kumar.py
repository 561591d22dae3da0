"""The explorer and the live figure for Singh & Kumar's model.

The model's `exact.py` explains extra, loss and the stake.
"""

import sympy as sp
from sympy import Integral, Min, Piecewise, exp, log, sqrt

from creditlot.explorer import (
    Chart,
    Curve,
    Explorer,
    Formulas,
    LiveFigure,
    Point,
    Readout,
    Sentence,
    link,
    plain,
    root,
)
from creditlot.model.parameters import Parameter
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
from creditlot.papers.singh_kumar.inputs import MODEL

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

FORMULAS = Formulas(
    symbols=eq.SYMBOLS | {"literal": literal},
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
)

_order = stock(0, best_v, best_T) - stock(best_T, best_v, best_T)
_paper_order = eq.PRINTED["7"].subs({v: paper_v, T: paper_T})

_if_no_best = Piecewise((0, best_T > 0), (paper_T, True))

EXPLORER = Explorer(
    introduction="A retailer gives customers credit, and some never pay. Stock deteriorates and "
    "runs out, and customers then wait or leave. The paper names no unit of time, so this "
    "explorer counts periods and not days.",
    formulas=FORMULAS,
    decision=(
        Sentence(
            "Order *{} units* every *{} periods*, for a profit of *{money}* a period. "
            "Stock runs out after {} periods.",
            (_order, best_T, Z(best_v, best_T), best_v),
        ),
        Sentence(
            "Each unit sold loses {money} after defaults, before any cost of stock.",
            (-margin,),
            margin < 0,
        ),
        # Only NaN differs from itself.
        Sentence(
            "*No finite cycle is best* for this item.", when=sp.Ne(best_T, best_T, evaluate=False)
        ),
    ),
    first=("n", "alpha", "delta", "literal"),
    groups={
        "Demand, price and defaults": ("a", "b", "c", "s", "lambda"),
        "Buying and keeping stock": ("p", "O", "h1", "h2", "beta", "d"),
        "Shortages": ("k", "l"),
    },
    labels={
        "n": "credit given to customers",
        "alpha": "scale of deterioration",
        "beta": "shape of deterioration",
        "delta": "impatience of waiting customers",
        "h2": "rise of the holding cost with age",
        "d": "cost of a deteriorated unit, beyond buying it",
        "literal": "Read f(n) as the share of sales that defaults",
    },
    charts=(
        Chart(
            "Profit per period, with the best cycle",
            "stockout time (periods)",
            v,
            (
                Curve("exact profit", "exact", Z(v, best_T), best_v / 3, Min(best_T, 2 * best_v)),
                Curve("none is best, so with the paper's", "paper", Z(v, paper_T), 0, _if_no_best),
            ),
            (
                Point("best policy", "exact", best_v, Z(best_v, best_T)),
                Point("paper's policy, with its own cycle", "paper", paper_v, Z(paper_v, paper_T)),
            ),
        ),
        Chart(
            "Stock (units; below zero, orders that wait)",
            "time since delivery (periods)",
            t,
            (
                Curve("best policy", "exact", stock(t, best_v, best_T), 0, best_T),
                Curve("paper's policy", "paper", stock(t, paper_v, paper_T), 0, paper_T),
            ),
        ),
    ),
    readouts=(
        Readout("Order (units)", _paper_order, _order, "order_quantity"),
        Readout("…divided by the cycle, which the paper prints as Q", _paper_order / paper_T, None),
        Readout("Cycle (periods)", paper_T, best_T, "cycle_time"),
        Readout("Stockout time (periods)", paper_v, best_v, "stockout_time"),
        Readout(
            "Profit per period, priced exactly",
            Z(paper_v, paper_T),
            Z(best_v, best_T),
            "profit_rate",
            6,
        ),
    ),
    about_readouts="The paper's column maximises its profit formula as printed. That formula "
    "collects the share $f(n) = 1 - n^{-\\lambda}$ of the revenue, although the text calls $f(n)$ "
    "the rate of default. The switch chooses between the two readings.",
    things_to_try=(
        f"Make customers {link('impatient', {'delta': '0.5'})}. The best shortage shrinks from "
        "0.67 to 0.15 periods, because waiting now loses sales.",
        f"Speed up {link('deterioration', {'alpha': '0.3'})}. Stock is kept for only a third as "
        "long, and yet the profit falls by less than 4%.",
        f"{link('Turn the switch on', {'literal': '1'})}. Nearly every customer defaults, and no "
        f"cycle pays. On that reading, {link('one period of credit', {'literal': '1', 'n': '1'})} "
        "has no defaults at all.",
    ),
)

_MONTH, _SPAN, _water = 30, (-1.2, 1.8), sp.Symbol("water")
_floor = Piecewise((loss(-t), plain(t) < 0), (extra(t), True))

FIGURE = LiveFigure(
    Formulas(
        {**FORMULAS.symbols, "y": y},
        {
            **FORMULAS.definitions,
            v: root(extra(u) - y, u, 0, _SPAN[1]),
            w: wait(y),
            _water: O + (v + w) * (Z(v, v + w) - D * (margin - y)),
        },
    ),
    {**vars(MODEL.read({})), "y": 6.5},
    Parameter("level", "y", "y", "money/customer", "water level", None, slider=(1, 7.5, 0.05)),
    Chart(
        "Burden (money per customer)",
        "days after the delivery",
        t,
        (
            Curve("water", "sky", _floor, -w, v, "filled"),
            Curve("", "exact", loss(-t), _SPAN[0], 0),
            Curve("", "exact", extra(t), 0, _SPAN[1]),
        ),
        (Point("shortage starts", "pink", -w, y), Point("stock runs out", "green", v, y)),
        x_scale=_MONTH,
        y_range=(0, 8.5),
    ),
    (
        Sentence(
            "The water is worth *{money}*. With {} days of shortage and {} of stock, the profit "
            "is *{money}* a month.",
            (_water, _MONTH * w, _MONTH * v, Z(v, v + w)),
        ),
        Sentence("Too little water for one order: *raise the level*.", when=_water < 0.99 * O),
        Sentence("Too much water for one order: *lower the level*.", when=_water > 1.01 * O),
        Sentence("*That just pays for the order.*", when=abs(_water - O) <= 0.01 * O),
    ),
)
