"""The explorer for Jindal & Singh's model."""

import sympy as sp
from sympy import Integral, Min, Piecewise, exp

from creditlot.explorer import Chart, Curve, Explorer, Point, Readout, argmin, root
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

u, due, edge, v1, v21, v22, early, best = sp.symbols("u due edge v1 v21 v22 early best")
paper_1, paper_21, paper_22, paper_v = sp.symbols("p1 p21 p22 pv")
G, held, S, R, Q1, U, case, cost, stock = sp.symbols(
    "G held S R Q1 U regime cost stock", cls=sp.Function
)


def _per_sale(weight: sp.Expr, end: sp.Expr) -> sp.Expr:
    """The integral of demand times a weight, split where the ramp ends."""
    bend = Min(end, mu)
    return Integral(a * u * weight, (u, 0, bend)) + Integral(a * mu * weight, (u, bend, end))


def _stationary(label: str) -> sp.Expr:
    return root(TOTALS[label].diff(v), v, 0, 3 * T)


def _cheaper(first: sp.Expr, second: sp.Expr) -> sp.Expr:
    return Piecewise((second, cost(second) < cost(first)), (first, True))


_per_unmet = c1 * eq.eta + eq.c4 + eq.c5 * (1 - eq.eta)
_interest = Piecewise(
    (-p * Ie * (R(v) + (M - v) * S(v)), v <= M),
    (-p * Ie * R(v), U(v) <= 0),
    (Ic * U(v) * (v - M) - p * Ie * (R(v) - R(M)), True),
)
_followed, _unchecked = Min(paper_v, T), Min(paper_21, T)

EXPLORER = Explorer(
    introduction="The cycle $T$ is fixed, and the retailer picks the day $v$ on which stock runs "
    "out. In Case 1 that is before the bill is due on day $M$. In Case 2.1 it is later, but the "
    "takings cover the bill, and in Case 2.2 they do not. The paper's column takes the first of "
    "its three optima that meets its own case's condition, or else the last.",
    things_to_try=(
        "Lower $M$ to 15. The cost now jumps where the cash runs out, and the optimum sits there.",
        "At $M = 15$, the last three rows are the Case 2.1 example as the paper prints it.",
    ),
    first=("M", "p", "K"),
    notes={"The paper's stockout is past the end of the cycle, and is costed at T.": paper_v > T},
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
        early: _cheaper(v1, v21),
        best: _cheaper(early, v22),
        paper_1: _stationary("1"),
        paper_21: _stationary("2.1"),
        paper_22: _stationary("2.2"),
        paper_v: Piecewise(
            (paper_1, paper_1 <= M),
            (paper_21, (paper_21 > M) & (PRINTED["19"].subs(v, paper_21) <= 0)),
            (paper_22, True),
        ),
        stock(t, v): Piecewise(((Q1(v) - Q1(t)) / G(t), t < v), (S(v) - S(t), True)),
    },
    readouts=(
        Readout("Stockout time (days)", paper_v, best, "stockout_time"),
        Readout("True cost per day", cost(_followed), cost(best), "cost_rate", 6),
        Readout(
            "Order quantity",
            (PRINTED["9"] / c1).subs(v, _followed),
            Q1(best) + eq.eta * (S(T) - S(best)),
            "order_quantity",
        ),
        Readout("True case", case(_followed), case(best), "regime", choices=("1", "2.1", "2.2")),
        Readout("Case 2.1 optimum, condition unchecked (days)", paper_21, None),
        Readout("…the cost that it claims", TOTALS["2.1"].subs(v, paper_21), None, digits=6),
        Readout("…and its true cost", cost(_unchecked), None, digits=6),
    ),
    charts=(
        Chart(
            "Stock (units)",
            "time since delivery (days)",
            t,
            (
                Curve("exact", "exact", stock(t, best), 0, T),
                Curve("paper", "paper", stock(t, _followed), 0, T),
            ),
        ),
        Chart(
            "Cost per day (rupees)",
            "stockout time (days)",
            v,
            (
                Curve("true cost", "exact", cost(v), 0, edge),
                Curve("true cost", "exact", cost(v), Min(edge + 1e-9 * T, T), T),
            ),
            (
                Point("optimum", "exact", best, cost(best)),
                Point("paper", "paper", _followed, cost(_followed)),
                Point("Case 2.1, unchecked", "other", _unchecked, cost(_unchecked)),
            ),
        ),
    ),
)
