"""The explorer and the live figure for Kumari & Pakkala's model."""

from dataclasses import replace

import sympy as sp
from sympy import Integral, Piecewise, exp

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
from creditlot.model.units import YEAR
from creditlot.papers.kumari_pakkala import equations as eq
from creditlot.papers.kumari_pakkala.equations import USED, A, C, D, M, T, h, k, r, r1, t
from creditlot.papers.kumari_pakkala.inputs import MODEL

slide, m, best, paper_T, k_table = sp.symbols("slide m best pT ktable")
rate = sp.Function("rate")

_sliding = plain(r1) >= 0  # false for NaN, which stands for an absent r1
_growth = (eq.theta / (eq.theta + r - eq.rp)) ** eq.alpha

FORMULAS = Formulas(
    symbols=eq.SYMBOLS,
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
)


def _always(habit: str) -> dict[str, str]:
    return dict.fromkeys(("p1", "p2", "p3"), "0") | {habit: "1"}


_ORDER = Sentence("Order *{} units* every *{} days*.", (D * best, YEAR * best))
_first_row = {"p1": "0.5", "p2": "0.3", "p3": "0.1", "p4": "0.1"}

EXPLORER = Explorer(
    introduction="A retailer pays each invoice on delivery, early, when due or late, and knows "
    "only the chance of each. How much should the retailer order, and what does each habit cost?",
    formulas=FORMULAS,
    decision=(
        _ORDER,
        Sentence("That costs *{money}* a year, with the goods.", (rate(best),)),
        Sentence("All future costs have a present value of {money}.", (rate(best) / r,)),
    ),
    first=("p1", "p2", "p3", "p4"),
    shares=("p1", "p2", "p3", "p4"),
    groups={
        "Supplier's terms": ("M", "discount", "r1"),
        "Paying late": ("rp", "alpha", "theta"),
        "Demand, costs and interest": ("D", "C", "A", "h", "r"),
    },
    labels={
        "p2": "chance of paying when due",
        "p3": "chance of paying late",
        "p4": "chance of paying early",
        "r1": "sliding discount, in place of the discount on delivery",
        "rp": "penalty rate on a late invoice",
        "alpha": "shape of the delay's gamma distribution",
        "theta": "rate of the delay's gamma distribution",
    },
    charts=(
        Chart(
            "Cost per year, with the goods",
            "cycle (days)",
            T,
            (Curve("exact cost", "exact", rate(T), best / 3, 2.5 * best),),
            (
                Point("best cycle", "exact", best, rate(best)),
                Point("paper's cycle", "paper", paper_T, rate(paper_T)),
            ),
            x_scale=YEAR,
        ),
    ),
    readouts=(
        Readout("Order (units)", USED["3.2 Q*"], D * best, "order_quantity"),
        Readout("Cycle (days)", YEAR * paper_T, YEAR * best, "cycle_time", 4),
        Readout("Present value", rate(paper_T) / r, rate(best) / r, "present_value", 6),
        Readout(
            "…with early payments left out, as in Table 2",
            USED["3.2 PV"].subs(T, USED["3.2 T*"]).subs(k, k_table),
            None,
            digits=6,
        ),
        Readout("Expected present value of an invoice of 1", m, m, "price_factor", 4),
    ),
    about_readouts="The paper's column uses its closed form, which replaces the exponential by a "
    "series. Paying early, between delivery and the due date, is its Model B. With a sliding "
    "discount the column uses the mended $k$ that the chapter derives.",
    things_to_try=(
        f"Compare always paying {link('when due', _always('p2'))} with always paying "
        f"{link('late', _always('p3'))}. Neither gets the discount, so the difference is the cost "
        "of lateness alone: 0.7%.",
        f"Now always pay {link('on delivery', _always('p1'))}, which costs 9.4% less than paying "
        f"when due. {link('Take the discount away', _always('p1') | {'discount': '0%'})}, and it "
        "costs 0.2% more. The discount matters much more than the timing.",
        f"Load {link('the first row of Table 2', _first_row)}. The present value that the paper "
        "prints leaves out the invoices that are paid early.",
    ),
)

_DAYS = (20 / YEAR, 130 / YEAR)
_at_20_percent = FORMULAS.definitions[rate(T)].subs(m, FORMULAS.definitions[m].subs(eq.rp, 0.2))

FIGURE = LiveFigure(
    FORMULAS,
    vars(MODEL.read({"p1": 0.1, "p2": 0.1, "p3": 0.8})),
    replace(MODEL["rp"], meaning="penalty rate", slider=(0.06, 1.5)),
    Chart(
        "Present value (thousands)",
        "cycle (days)",
        T,
        (
            Curve("with your penalty", "exact", rate(T) / r / 1000, *_DAYS),
            Curve("with the paper's 20%", "other", _at_20_percent / r / 1000, *_DAYS),
        ),
        (Point("best cycle", "exact", best, rate(best) / r / 1000),),
        x_scale=YEAR,
        y_range=(510, 590),
    ),
    (_ORDER, Sentence("The present value is *{money}*.", (rate(best) / r,))),
)
