"""The explorer for Kumari & Pakkala's model."""

import sympy as sp
from sympy import Integral, Piecewise, exp

from creditlot.explorer import Chart, Curve, Explorer, Point, Readout, plain, root
from creditlot.papers.kumari_pakkala import equations as eq
from creditlot.papers.kumari_pakkala.equations import USED, A, C, D, M, T, h, k, r, r1, t

slide, m, best, paper_T, k_table = sp.symbols("slide m best pT ktable")
rate = sp.Function("rate")

_sliding = plain(r1) >= 0  # false for NaN, which stands for an absent r1
_growth = (eq.theta / (eq.theta + r - eq.rp)) ** eq.alpha

EXPLORER = Explorer(
    introduction="The retailer pays on delivery, early, when due or late, with the chances "
    "$p_1$, $p_4$, $p_2$ and $p_3$. Moving one of them rescales the others. Leave $r_1$ empty for "
    "Models A and B(i).",
    things_to_try=(
        "Move $p_3$ from 0 to 1. The cost changes much more than the order does.",
        "Raise $p_4$, and compare the present value with what Table 2 would print.",
    ),
    symbols=eq.SYMBOLS,
    first=("p1", "p2", "p3", "p4"),
    shares=("p1", "p2", "p3", "p4"),
    definitions={
        slide: Piecewise((r1, _sliding), (0, True)),
        m: eq.p1 * Piecewise((exp(-r1 * M), _sliding), (1 - eq.discount, True))
        + (eq.p2 + Piecewise((eq.p3 * _growth, plain(eq.p3) > 0), (0, True))) * exp(-r * M)
        + eq.p4 * Integral(exp(-slide * M * (1 - t) - r * M * t), (t, 0, 1)),
        k: h / C + r * m,
        k_table: Piecewise((USED["3.4 k, case (ii)"], _sliding), (USED["3.2 k"], True)).subs(
            eq.p4, 0
        ),
        rate(T): (A + C * D * T * m + Integral(h * D * (T - t) * exp(-r * t), (t, 0, T)))
        / Integral(exp(-r * t), (t, 0, T)),
        paper_T: USED["3.2 T*"],
        best: root(Integral((T - t) * exp(r * t), (t, 0, T)) - A / (C * D * k), T, 0, 2 * paper_T),
    },
    readouts=(
        Readout("Cycle (years)", paper_T, best, "cycle_time"),
        Readout("Order quantity", USED["3.2 Q*"], D * best, "order_quantity"),
        Readout("Present value", rate(paper_T) / r, rate(best) / r, "present_value", 7),
        Readout(
            "…with the p₄ term left out, as in Table 2",
            USED["3.2 PV"].subs(T, USED["3.2 T*"]).subs(k, k_table),
            None,
            digits=7,
        ),
    ),
    charts=(
        Chart(
            "Stock (units)",
            "time since delivery (years)",
            t,
            (
                Curve("exact", "exact", D * (best - t), 0, best),
                Curve("paper", "paper", D * (paper_T - t), 0, paper_T),
            ),
        ),
        Chart(
            "Equivalent cost per year, r·PV (money)",
            "cycle (years)",
            T,
            (Curve("true cost", "exact", rate(T), best / 3, 2.5 * best),),
            (
                Point("optimum", "exact", best, rate(best)),
                Point("paper", "paper", paper_T, rate(paper_T)),
            ),
        ),
    ),
)
