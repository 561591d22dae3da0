"""The live figure: Goyal's cost per year for Mira, and each case's formula over the whole range."""

import sympy as sp
from sympy import Piecewise

from creditlot.explorer import Chart, Curve, Formulas, LiveFigure, Point, Sentence, argmin
from creditlot.model.parameters import Parameter
from creditlot.model.units import YEAR

D, C, A, h, Ie, Ic, M, T, best = symbols = sp.symbols("D C A h Ie Ic M T best")
cost, days = sp.Function("cost"), (15 / YEAR, 100 / YEAR)
case_1 = A / T + h * D * T / 2 + C * D * (Ic * (T - M) ** 2 - Ie * M**2) / (2 * T)
case_2 = A / T + h * D * T / 2 - C * Ie * D * (M - T / 2)

FIGURE = LiveFigure(
    Formulas(
        {symbol.name: symbol for symbol in symbols[:7]},
        {cost(T): Piecewise((case_1, T >= M), (case_2, True)), best: argmin(cost(T), T, *days)},
    ),
    {"D": 1200, "C": 12, "A": 25, "h": 3, "Ie": 0.05, "Ic": 0.25, "M": 60 / YEAR},
    Parameter("period", "M", "M", "years", "credit period", None, slider=(0, 100 / YEAR)),
    Chart(
        "Cost (money a year)",
        "cycle (days)",
        T,
        (
            Curve("true cost", "exact", cost(T), *days, "broad"),
            Curve("formula of Case 1", "green", case_1, *days, "dotted"),
            Curve("formula of Case 2", "pink", case_2, *days, "dashdot"),
        ),
        (Point("best cycle", "exact", best, cost(best)),),
        marks={"M": M},
        x_scale=YEAR,
        y_range=(250, 800),
    ),
    (
        Sentence("*Case 1* holds.", when=best >= M),
        Sentence("*Case 2* holds.", when=best < M),
        Sentence(
            "Mira orders *{} bags* every *{} days*, at a cost of *{money}* a year.",
            (D * best, YEAR * best, cost(best)),
        ),
    ),
)
