"""The explorer and the live figure for Shah's model."""

from dataclasses import replace

import sympy as sp
from sympy import Integral, Max, Min, Piecewise, exp

from creditlot.explorer import (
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
    plain,
)
from creditlot.model.units import YEAR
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
from creditlot.papers.shah.inputs import MODEL

L, u, T0, Ts, rate, paper_T0, paper_Ts, paper_rate = sp.symbols("L u T0 Ts rate pT0 pTs prate")
table_Ts, net = sp.symbols("tTs net")
stock, area, K, Z = sp.symbols("stock area K Z", cls=sp.Function)

_usable = theta >= 1e-4  # below this the printed formulas cancel to noise
_keep, _early = (h + C * theta) * R, Min(T, L)
_long, _case_1 = USED["3.11a"] < 2 * A, paper_rate > USED["3.11b"]


def _paper(condition: sp.Expr, first: str, second: str, cycle: sp.Expr = T) -> sp.Expr:
    return Piecewise((USED[first], condition), (USED[second], True)).subs(
        {T: cycle, N0: paper_rate}
    )


FORMULAS = Formulas(
    symbols=SYMBOLS,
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
        Ts: argmin(
            Z(T), T, 0, N + Piecewise((rate / (_keep + C * Ic * R), plain(rate) > 0), (0, True))
        ),
        net: Piecewise((Z(Ts), Ts > 0), (0, Ts >= 0), (sp.nan, True)),
    },
)

_special = (stock(0, Ts), YEAR * Ts)
_strained = {"theta": "90%", "R": "100", "A": "200"}

EXPLORER = Explorer(
    introduction="A supplier extends the credit period from $M$ to $N$, for one order only. "
    "How large should that order be, and what is the offer worth?",
    formulas=FORMULAS,
    decision=(
        Sentence("Order *{} units* this once, to last *{} days*.", _special, Ts > 0),
        Sentence("The offer is worth *{money}*.", (-net,), (Ts > 0) & (net <= 0)),
        Sentence("These terms cost *{money}* more than the usual ones.", (net,), net > 0),
        Sentence("Place *no special order* on these terms.", when=Ts <= 0),
        Sentence(
            "On the usual terms, order {} units every {} days, at a cost of {money} a year.",
            (stock(0, T0), YEAR * T0, rate),
        ),
    ),
    first=("N", "M", "theta"),
    groups={"Demand and costs": ("R", "A", "h"), "Prices and interest": ("C", "P", "Ic", "Ie")},
    notes=(
        Sentence("The paper's formulas divide by θ, and fail when it is this small.", (), ~_usable),
    ),
    charts=(
        Chart(
            "Net cost of the offer (below zero is a gain)",
            "length of the special cycle (days)",
            T,
            (Curve("exact net cost", "exact", Z(T), 0, 2 * Max(Ts, T0)),),
            (
                Point("best cycle", "exact", Ts, Z(Ts)),
                Point("paper's cycle", "paper", paper_Ts, Z(paper_Ts)),
            ),
            marks={"invoice due": N},
            x_scale=YEAR,
        ),
        Chart(
            "Stock (units)",
            "time since delivery (days)",
            t,
            (
                Curve("regular order", "other", stock(t, T0), 0, T0),
                Curve("special order", "exact", stock(t, Ts), 0, Ts),
                Curve("paper's special order", "paper", stock(t, paper_Ts), 0, paper_Ts),
            ),
            marks={"invoice due": N},
            x_scale=YEAR,
        ),
    ),
    readouts=(
        Readout(
            "Special order (units)", stock(0, paper_Ts), stock(0, Ts), "special_order_quantity", 4
        ),
        Readout("Special cycle (days)", YEAR * paper_Ts, YEAR * Ts, "special_cycle_time", 4),
        Readout("…by Case 1 regardless, as in the tables", YEAR * table_Ts, None, digits=4),
        Readout("Net cost of the special cycle, priced exactly", Z(paper_Ts), net, "net_cost", 4),
        Readout(
            "Case",
            Piecewise((0, _case_1), (1, _usable), (sp.nan, True)),
            Piecewise((0, Ts >= N), (1, Ts < N), (sp.nan, True)),
            "regime",
            choices=("1", "2"),
        ),
        Readout("Regular order (units)", stock(0, paper_T0), stock(0, T0), "order_quantity", 4),
        Readout("Regular cycle (days)", YEAR * paper_T0, YEAR * T0, "cycle_time", 4),
        Readout("Regular cost per year", paper_rate, rate, "cost_rate"),
    ),
    about_readouts="The paper's column follows its algorithms, which replace the exponential by a "
    "series. In Case 1 the special order outlasts the credit, and in Case 2 it does not.",
    things_to_try=(
        f"Extend the offer from {link('36 days', {'N': '36 days'})} to "
        f"{link('37 days', {'N': '37 days'})}. The special order now sells out before the invoice "
        "is due, which is Case 2. The paper's tables keep to the formula of Case 1.",
        f"An offer of {link('45 days', {'N': '45 days'})} gives twice as many extra days as one "
        "of 30. The gain slightly more than doubles, from 8.50 to 18.45.",
        f"Strain the series with {link('fast deterioration and rare orders', _strained)}, far "
        "from the paper's examples. The best order still gains 3.50, but the paper's cycle is too "
        "long, and loses money.",
    ),
)

_DAYS = (15 / YEAR, 80 / YEAR)

FIGURE = LiveFigure(
    FORMULAS,
    vars(MODEL.read({"N": "75 days"})),
    replace(MODEL["N"], slider=_DAYS),
    Chart(
        "Net cost Z (money)",
        "special cycle (days)",
        T,
        (
            Curve("true net cost", "exact", Z(T), *_DAYS, "broad"),
            Curve("(3.1), Case 1", "green", USED["3.1"] - T * rate, *_DAYS, "dotted"),
            Curve("(3.7), Case 2", "pink", USED["3.7"] - T * rate, *_DAYS, "dashdot"),
        ),
        (Point("best cycle", "exact", Ts, net),),
        marks={"N": N},
        x_scale=YEAR,
        y_range=(net - 3, net + 27),
    ),
    (
        Sentence("*Case 1* holds.", when=Ts >= N),
        Sentence("*Case 2* holds.", when=Ts < N),
        Sentence(
            "The best special cycle is *{} days*, and gains *{money}*.", (YEAR * Ts, abs(net))
        ),
    ),
)
