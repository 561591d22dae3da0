"""The live figure: one cycle's stock, with a shortage in which half of the demand waits."""

import sympy as sp
from sympy import Integral, exp

from creditlot.explorer import Chart, Curve, Formulas, LiveFigure, Sentence
from creditlot.model.parameters import Parameter
from creditlot.model.units import YEAR

D, v, T, theta, t, u = symbols = sp.symbols("D v T theta t u")
stock = sp.Function("stock")

FIGURE = LiveFigure(
    Formulas(
        {symbol.name: symbol for symbol in symbols[:4]},
        {stock(t): Integral(D * exp(theta * u), (u, 0, v - t))},
    ),
    {"D": 1200, "v": 42 / YEAR, "T": 60 / YEAR, "theta": 4},
    Parameter("rate", "theta", r"\theta", "1/year", "deterioration rate", None, slider=(0, 12)),
    Chart(
        "Stock (bags)",
        "days since delivery",
        t,
        (
            Curve("with decay", "exact", stock(t), 0, v),
            Curve("", "exact", -D * (t - v) / 2, v, T),
            Curve("without decay", "other", D * (v - t), 0, v),
        ),
        x_scale=YEAR,
        y_range=(-40, 310),
    ),
    (
        Sentence(
            "The cycle opens with *{} bags*, of which *{}* deteriorate.",
            (stock(0), theta * Integral(stock(t), (t, 0, v))),
        ),
    ),
)
