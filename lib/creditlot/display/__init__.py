"""Equations, tables and figures for notebooks, and the reader's own parameters.

Import it as `from creditlot import display as show`. It needs the `notebook` extra.
"""

from creditlot.display.checks import explain_checks
from creditlot.display.figures import (
    EXACT,
    OPTIMUM,
    PALETTE,
    PRINTED,
    RECOMPUTED,
    figure,
    panels,
    regions,
)
from creditlot.display.ledger import causes, published, scoreboard
from creditlot.display.lesson import Maths, fold, solution
from creditlot.display.markup import math, text
from creditlot.display.plots import loss_map, sensitivity, table_plots
from creditlot.display.reader import read_parameters, your_result
from creditlot.display.tables import all_equations, claims, equations, notation, result, table

__all__ = [
    "EXACT",
    "OPTIMUM",
    "PALETTE",
    "PRINTED",
    "RECOMPUTED",
    "Maths",
    "all_equations",
    "causes",
    "claims",
    "equations",
    "explain_checks",
    "figure",
    "fold",
    "loss_map",
    "math",
    "notation",
    "panels",
    "published",
    "read_parameters",
    "regions",
    "result",
    "scoreboard",
    "sensitivity",
    "solution",
    "table",
    "table_plots",
    "text",
    "your_result",
]
