"""The explorer for Shah's model."""

import sympy as sp
from sympy import Integral, Max, Min, Piecewise, exp

from creditlot.explorer import Chart, Curve, Explorer, Point, Readout, argmin
from creditlot.papers.shah.equations import (
    N0,
    SYMBOLS,
    USED,
    A,
    C,
    Ic,
    Ie,
    M,
    N,
    P,
    R,
    T,
    h,
    t,
    theta,
)

L, u, T0, Ts, rate, paper_T0, paper_Ts, paper_rate = sp.symbols("L u T0 Ts rate pT0 pTs prate")
table_Ts = sp.Symbol("tTs")
stock, area, K, Z = sp.symbols("stock area K Z", cls=sp.Function)

_usable = theta >= 1e-4  # below this the printed formulas cancel to noise
_keep, _early = (h + C * theta) * R, Min(T, L)
_long, _case_1 = USED["3.11a"] < 2 * A, paper_rate > USED["3.11b"]


def _paper(condition: sp.Expr, first: str, second: str, cycle: sp.Expr = T) -> sp.Expr:
    return Piecewise((USED[first], condition), (USED[second], True)).subs(
        {T: cycle, N0: paper_rate}
    )


EXPLORER = Explorer(
    introduction="The supplier extends the credit period from $M$ to $N$, for one order only. "
    "How long should that order last, and what is the offer worth? In Case 1 the order outlasts "
    "the credit, and in Case 2 it does not. The paper's column follows its algorithms.",
    things_to_try=(
        "Raise $N$ until the case changes from 1 to 2. The paper's tables miss this change.",
        "Set $\\theta = 0.9$, $R = 100$ and $A = 200$, and a gain turns into a loss.",
    ),
    symbols=SYMBOLS,
    first=("N", "theta", "R", "A"),
    notes={"The paper's formulas divide by θ, and fail when it is this small.": ~_usable},
    definitions={
        stock(t, T): Integral(R * exp(theta * u), (u, 0, T - t)),
        area(T): Integral(R * (T - u) * exp(theta * u), (u, 0, T)),
        K(T, L): A
        + (h + C * theta) * area(T)
        + C * Ic * area(Max(T - L, 0))
        - P * Ie * R * _early * (L - _early / 2),
        paper_T0: _paper(_long, "3.12", "3.13"),
        paper_rate: Piecewise((_paper(_long, "3.14", "3.15", paper_T0), _usable), (sp.nan, True)),
        paper_Ts: _paper(_case_1, "3.5", "3.8"),
        table_Ts: USED["3.5"].subs(N0, paper_rate),
        T0: argmin(K(T, M) / T, T, 0, paper_T0),
        rate: K(T0, M) / T0,
        Z(T): K(T, N) - T * rate,
        Ts: argmin(Z(T), T, 0, N + Max(rate, 0) / (_keep + C * Ic * R)),
    },
    readouts=(
        Readout("Regular cycle (years)", paper_T0, T0, "cycle_time", 4),
        Readout("Regular cost per year", paper_rate, rate, "cost_rate"),
        Readout("Special cycle (years)", paper_Ts, Ts, "special_cycle_time", 4),
        Readout("True net cost of that cycle", Z(paper_Ts), Z(Ts), "net_cost"),
        Readout(
            "Case",
            Piecewise((0, _case_1), (1, _usable), (sp.nan, True)),
            Piecewise((0, Ts >= N), (1, True)),
            "regime",
            choices=("1", "2"),
        ),
        Readout("Special cycle by Case 1 regardless, as in the tables", table_Ts, None, digits=4),
        Readout("The offer, N, in days", None, 365 * N, digits=4),
    ),
    charts=(
        Chart(
            "Stock (units)",
            "time since delivery (years)",
            t,
            (
                Curve("regular", "other", stock(t, T0), 0, T0),
                Curve("special, exact", "exact", stock(t, Ts), 0, Ts),
                Curve("special, paper", "paper", stock(t, paper_Ts), 0, paper_Ts),
            ),
        ),
        Chart(
            "Net cost of the offer (money)",
            "special cycle (years)",
            T,
            (Curve("true net cost", "exact", Z(T), 0, 2 * Max(Ts, T0)),),
            (Point("optimum", "exact", Ts, Z(Ts)), Point("paper", "paper", paper_Ts, Z(paper_Ts))),
        ),
    ),
)
