"""The explorer and the live figure for Jindal & Singh's model."""

from dataclasses import replace

import sympy as sp
from sympy import Integral, Min, Piecewise, exp

from creditlot.explorer import (
    Band,
    Chart,
    Curve,
    Explorer,
    Formulas,
    LiveFigure,
    Point,
    Readout,
    Sentence,
    argmin,
    link,
    root,
)
from creditlot.papers.jindal_singh import equations as eq
from creditlot.papers.jindal_singh.equations import (
    PRINTED,
    TOTALS,
    Ic,
    Ie,
    K,
    M,
    T,
    a,
    c1,
    mu,
    p,
    t,
    v,
)
from creditlot.papers.jindal_singh.inputs import MODEL

u, due, edge, v1, v21, v22, best = sp.symbols("u due edge v1 v21 v22 best")
paper_1, paper_21, paper_22, paper_v, least = sp.symbols("p1 p21 p22 pv least")
G, held, S, R, Q1, U = sp.symbols("G held S R Q1 U", cls=sp.Function)
case, cost, series, stock = sp.symbols("regime cost series stock", cls=sp.Function)


def _per_sale(weight: sp.Expr, end: sp.Expr) -> sp.Expr:
    """The integral of demand times a weight, split where the ramp ends."""
    bend = Min(end, mu)
    return Integral(a * u * weight, (u, 0, bend)) + Integral(a * mu * weight, (u, bend, end))


def _cheapest(costs: dict[sp.Expr, sp.Expr]) -> sp.Expr:
    """The cheapest of three days, or the first of those that tie."""
    (first, x), (second, y), (third, z) = costs.items()
    return Piecewise((third, (z < x) & (z < y)), (second, y < x), (first, True))


def _if_usable(value: sp.Expr) -> sp.Expr:
    return Piecewise((value, least < sp.oo), (sp.nan, True))


_owed = PRINTED["19"]
_HOLDS = {"1": v <= M, "2.1": (v > M) & (_owed <= 0), "2.2": (v > M) & (_owed > 0)}
_STATIONARY = {paper_1: "1", paper_21: "2.1", paper_22: "2.2"}
_claimed = {  # a stationary point that breaks its own condition is never chosen
    day: Piecewise((series(v), _HOLDS[label] & (v <= T)), (sp.oo, True)).subs(v, day)
    for day, label in _STATIONARY.items()
}
_per_unmet = c1 * eq.eta + eq.c4 + eq.c5 * (1 - eq.eta)
_interest = Piecewise(
    (-p * Ie * (R(v) + (M - v) * S(v)), v <= M),
    (-p * Ie * R(v), U(v) <= 0),
    (Ic * U(v) * (v - M) - p * Ie * (R(v) - R(M)), True),
)
_unchecked = Min(paper_21, T)

FORMULAS = Formulas(
    symbols=eq.SYMBOLS,
    definitions={
        G(t): exp(K * t**2 / 2),
        held(t): G(t) * Integral(1 / G(u), (u, 0, t)),
        S(v): _per_sale(1, v),
        R(v): _per_sale(u, v),
        Q1(v): _per_sale(G(u), v),
        U(v): c1 * Q1(v) - p * S(M) - p * Ie * R(M),
        case(v): Piecewise((0, v <= M), (1, U(v) <= 0), (2, True)),
        cost(v): (
            eq.c2
            + c1 * Q1(v)
            + eq.c3 * (Q1(v) - S(v))
            + eq.h * _per_sale(held(u), v)
            + _per_unmet * (S(T) - S(v))
            + _interest
        )
        / T,
        due: Min(M, T),
        edge: Piecewise(
            (due, U(due) >= 0), (T, U(T) <= 0), (root(U(v), v, due, T) * (1 - 1e-12), True)
        ),
        v1: argmin(cost(v), v, 0, due),
        v21: argmin(cost(v), v, due, edge),
        v22: argmin(cost(v), v, edge, T),
        best: _cheapest({day: cost(day) for day in (v1, v21, v22)}),
        series(v): Piecewise(*((TOTALS[c], _HOLDS[c]) for c in TOTALS), (sp.nan, True)),
        **{day: root(TOTALS[c].diff(v), v, 0, 3 * T) for day, c in _STATIONARY.items()},
        least: Min(*_claimed.values()),
        paper_v: _if_usable(_cheapest(_claimed)),
        stock(t, v): Piecewise(((Q1(v) - Q1(t)) / G(t), t < v), (S(v) - S(t), True)),
    },
)

_order = Q1(best) + eq.eta * (S(T) - S(best))
_forfeit = Piecewise((p * Ie * R(M) / T, case(_unchecked) > 1), (0, True))
_past_edge = Min(edge + 1e-9 * T, T)
_example = {"M": "15 days"}
_CASE = (
    Sentence("The stock is sold before the invoice is due.", when=case(best) < 1),
    Sentence("The cash covers the invoice.", when=sp.Eq(case(best), 1)),
    Sentence("The cash falls {money} rupees short of the invoice.", (U(best),), case(best) > 1),
)
_COST = (Curve("exact cost", "exact", cost(v), 0, edge), Curve("", "exact", cost(v), _past_edge, T))
_BEST = Point("best day", "exact", best, cost(best))
_CASES = (Band("1", "green", 0, due), Band("2.1", "pink", due, edge), Band("2.2", "sky", edge, T))

EXPLORER = Explorer(
    introduction="The cycle is fixed, and the retailer chooses the day on which stock runs out. "
    "What that costs depends on whether the cash covers the invoice when it is due.",
    formulas=FORMULAS,
    decision=(
        Sentence(
            "Order *{} units* every {} days, and let stock run out on *day {}*. "
            "That costs *{money} rupees* a day.",
            (_order, T, best, cost(best)),
        ),
        *_CASE,
    ),
    first=("M", "p", "K"),
    groups={
        "Cycle and demand": ("T", "a", "mu"),
        "Buying and keeping stock": ("c1", "c2", "h", "c3"),
        "Shortages": ("eta", "c4", "c5"),
        "Interest": ("Ie", "Ic"),
    },
    labels={
        "K": "growth of deterioration with age",
        "c3": "cost of a deteriorated unit, beyond buying it",
    },
    notes=(
        Sentence(
            "None of the paper's three optima lies within the cycle and meets its own condition.",
            when=least >= sp.oo,
        ),
    ),
    charts=(
        Chart(
            "Cost per day (rupees)",
            "stockout time (days)",
            v,
            _COST,
            (
                _BEST,
                Point("paper's formulas, case checked", "paper", paper_v, cost(paper_v)),
                Point("Case 2.1's formula, unchecked", "other", _unchecked, cost(_unchecked)),
            ),
            bands=_CASES,
        ),
        Chart(
            "Stock (units; below zero, unmet demand)",
            "time since delivery (days)",
            t,
            (
                Curve("best policy", "exact", stock(t, best), 0, T),
                Curve("paper's policy", "paper", stock(t, paper_v), 0, T),
            ),
            marks={"invoice due": M},
        ),
    ),
    readouts=(
        Readout("Order (units)", (PRINTED["9"] / c1).subs(v, paper_v), _order, "order_quantity"),
        Readout("Stockout time (days)", paper_v, best, "stockout_time"),
        Readout("Cost per day, priced exactly", cost(paper_v), cost(best), "cost_rate", 6),
        Readout(
            "Case", _if_usable(case(paper_v)), case(best), "regime", choices=("1", "2.1", "2.2")
        ),
        Readout("Stockout time by Case 2.1's formula, unchecked (days)", paper_21, None),
        Readout("…its cost by that formula", TOTALS["2.1"].subs(v, paper_21), None, digits=6),
        Readout("…by the formula of the case that holds", series(_unchecked), None, digits=6),
        Readout("…and with all the spoilage counted", cost(_unchecked), None, digits=6),
        Readout("…the same, keeping early interest", cost(_unchecked) - _forfeit, None, digits=6),
    ),
    about_readouts="In Case 1 stock runs out before the invoice is due. In Case 2.1 it runs out "
    "later and the cash covers the invoice, and in Case 2.2 it does not. Case 2.2 leaves out "
    "the interest earned before the due date, and the last line puts it back. The paper gives no "
    "rule for choosing a case, so its column takes the cheapest of its three optima that meets its "
    "own condition, as the chapter does. It gives $I_c$ only for Case 2.2, and we use that "
    "throughout.",
    things_to_try=(
        f"Shorten the credit to {link('15 days', _example)}. The cost jumps where the cash "
        "stops covering the invoice, because Case 2.2 leaves out the early interest. The best "
        "day is just before the jump.",
        "Those are the values of the paper's example of Case 2.1. Its day 27.56 lies past the "
        "jump, so the paper's own formula for a debtor gives 6,633 a day and not 5,262. With all "
        "the spoilage counted, as on the exact curve, that is 6,871.",
        f"With 15 days of credit, {link('raise the price to 30', _example | {'p': '30'})}. The "
        "revenue now covers even a whole cycle's stock, and the jump has gone.",
    ),
)

FIGURE = LiveFigure(
    FORMULAS,
    vars(MODEL.read({"M": 15})),
    replace(MODEL["M"], slider=(0, 40)),
    Chart("Cost (rupees a day)", "stockout time v (days)", v, _COST, (_BEST,), bands=_CASES),
    (
        Sentence("Run out on *day {}*, at a cost of *{money} rupees* a day.", (best, cost(best))),
        *_CASE,
    ),
)
