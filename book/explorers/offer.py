"""The explorer that compares two offers, and the live figure of one."""

from dataclasses import replace
from urllib.parse import urlencode

import sympy as sp
from sympy import Integral, Max, Min, Piecewise, exp, log, sqrt

from creditlot.explorer import (
    Chart,
    Curve,
    Explorer,
    Formulas,
    Line,
    LiveFigure,
    Point,
    Readout,
    Sentence,
    Side,
    Style,
    link,
    root,
)
from creditlot.model.units import YEAR
from creditlot.offer.inputs import MODEL, TERMS

D, A, C, h, theta, r = _COMMON = sp.symbols("D A C h theta r")
t, u, T, Q, m, rate = sp.symbols("t u T Q m rate")
stock, cycle, cost, level, free = sp.symbols("stock cycle cost level free", cls=sp.Function)
_OWN_RATE = exp(r) - 1

_SHARED = {
    stock(t, T): Integral(D * exp(theta * u), (u, 0, T - t)),
    cycle(Q): Piecewise((log(1 + theta * Q / D) / theta, theta * Q / D > 1e-8), (Q / D, True)),
    # The cost per year of a cycle T, where a unit has the present value m C.
    cost(T, m): (A + m * C * stock(0, T) + h * Integral(stock(t, T) * exp(-r * t), (t, 0, T)))
    / Integral(exp(-r * t), (t, 0, T)),
    level(m): A / (D * (h + m * C * (theta + r))),
    # The best cycle if there is no minimum. offer/exact.py derives its condition.
    free(m): root(
        Integral(exp(theta * t) * Integral(exp(r * u), (u, 0, t)), (t, 0, T)) - level(m),
        T,
        0,
        1.001 * sqrt(2 * level(m)),
    ),
}


class _Offer:
    """One offer's symbols, whose names end in its tag, and its best policy."""

    def __init__(self, tag: str, style: Style, line: Line) -> None:
        self.tag, self.title = tag, f"Offer {tag.upper()}"
        self.style, self.line = style, line
        names = (*(p.symbol for p in TERMS.sets), "Qmin", "C")
        self.symbols = {f"{name}_{tag}": sp.Symbol(f"{name}_{tag}") for name in names}
        self.discount, self.M1, self.M, self.Qmin, self.price = self.symbols.values()
        # `full` and `m` are what a unit costs on delivery and on the terms, as multiples of C.
        self.full, self.m, self.cash, self.qualifying = sp.symbols(f"f{tag} m{tag} Tc{tag} Tq{tag}")
        self.T, self.Q, self.cost, self.day, self.saving = (
            sp.Symbol(f"{name}_{tag}") for name in ("T", "Q", "cost", "day", "saving")
        )
        self.cash_cost, self.terms_cost = cost(self.cash, self.full), cost(self.qualifying, self.m)
        self.declines = (self.cash_cost <= self.terms_cost) & (self.cash < cycle(self.Qmin))
        implied = -log(1 - self.discount) / (self.M - self.M1)
        self.effective = Piecewise((exp(implied) - 1, self.discount > 0), (sp.nan, True))

    def invoice(self, rate: sp.Expr) -> sp.Expr:
        """The present value of an invoice of 1 that is paid on the better day."""
        return Min((1 - self.discount) * exp(-rate * self.M1), exp(-rate * self.M))

    def definitions(self) -> dict[sp.Expr, sp.Expr]:
        return {
            self.full: Piecewise((self.price / C, self.price > 0), (1, True)),
            self.m: self.full * self.invoice(r),
            self.cash: free(self.full),
            self.qualifying: Max(free(self.m), cycle(self.Qmin)),
            self.T: Piecewise((self.cash, self.declines), (self.qualifying, True)),
            self.Q: stock(0, self.T),
            self.cost: cost(self.T, Piecewise((self.full, self.declines), (self.m, True))),
            self.day: Piecewise((0, self.declines), (self.best_day(), True)),
            self.saving: Max(self.cash_cost - self.cost, 0),
        }

    def best_day(self) -> sp.Expr:
        return YEAR * Piecewise((self.M1, self.invoice(r) < exp(-r * self.M)), (self.M, True))

    def policy(self, units: str = "units", when: sp.Basic = sp.true) -> tuple[Sentence, ...]:
        order = f"Order *{{}} {units}* every *{{}} days* and pay on"
        values = (self.Q, YEAR * self.T)
        return (
            Sentence(f"{order} *day {{}}*.", (*values, self.day), when & (self.day > 0)),
            Sentence(f"{order} *delivery*.", values, when & (self.day <= 0)),
        )

    def advice(self, units: str = "units") -> tuple[Sentence, ...]:
        return (
            *self.policy(units),
            Sentence("The terms save *{money}* a year.", (self.saving,), ~self.declines),
            Sentence("The minimum order is not worth meeting.", when=self.declines),
        )

    def side(self, terms: str) -> Side:
        passing_up = Sentence(
            "Passing up the discount is borrowing at {%} a year effective, and your money costs "
            "{%} effective.",
            (self.effective, _OWN_RATE),
            ~self.declines,
        )
        no_less = Sentence(
            "If the supplier will not sell less, order *{} units*, at {money} a year more.",
            (self.Qmin, self.terms_cost - self.cost),
            self.declines,
        )
        defaults = {"terms": terms, "Qmin": "0", "C": ""}
        return Side(self.tag, self.title, defaults, (*self.advice(), passing_up, no_less))

    def curves(self, label: str, low: sp.Expr, high: sp.Expr) -> tuple[Curve, ...]:
        """The cost per year against the order, which drops where the order reaches the minimum."""
        return (
            Curve("", self.style, cost(cycle(Q), self.full), low, Min(self.Qmin, high), self.line),
            Curve(label, self.style, cost(cycle(Q), self.m), Max(self.Qmin, low), high, self.line),
        )


def _formulas(*offers: _Offer) -> Formulas:
    symbols, definitions = {symbol.name: symbol for symbol in _COMMON}, dict(_SHARED)
    for offer in offers:
        symbols |= offer.symbols
        definitions |= offer.definitions()
    return Formulas(symbols, definitions)


a, b = _Offer("a", "exact", "solid"), _Offer("b", "pink", "dashed")
_gap, _CENT = b.cost - a.cost, 0.005
_a_wins, _b_wins = _gap >= _CENT, _gap <= -_CENT
_low = 0.4 * stock(0, Min(a.cash, b.cash))
_high = Max(2.5 * stock(0, Max(a.cash, b.cash)), 1.2 * a.Qmin, 1.2 * b.Qmin)
_dearest = Max(0.6, _OWN_RATE)
_MIRA = {"D": "1200", "C": "12", "A": "25", "h": "3", "r": "20%"}


def _from(minimum: int) -> dict[str, str]:
    return {"terms_a": "net 30", "terms_b": "net 60", "Qmin_b": str(minimum)}


def _holds(values: dict[str, str]) -> sp.Basic:
    """Whether the product and the rate are these, and otherwise the defaults."""
    x = vars(MODEL.read(values))
    return sp.And(*(sp.Eq(symbol, x[symbol.name]) for symbol in _COMMON))


EXPLORER = Explorer(
    introduction="Type two suppliers' terms as their invoices spell them, such as *2/10 net 30*, "
    "*net 60* or *COD*. Which costs you less? Give your own product and cost of money too, or "
    f'load <a href="?{urlencode(_MIRA)}">Mira\'s</a>.',
    formulas=_formulas(a, b),
    decision=(
        Sentence("*Take offer A.* It costs *{money}* a year less than B.", (_gap,), _a_wins),
        Sentence("*Take offer B.* It costs *{money}* a year less than A.", (-_gap,), _b_wins),
        Sentence("The two offers *cost the same*.", when=abs(_gap) < _CENT),
        *a.policy(when=_a_wins),
        *b.policy(when=_b_wins),
        Sentence("That is below its minimum.", when=_a_wins & a.declines | _b_wins & b.declines),
    ),
    notes=(
        Sentence("The product and the rate are *Mira's*, from the chapter.", when=_holds(_MIRA)),
        Sentence("The product and the rate are an example, and *not Mira's*.", when=_holds({})),
    ),
    sides=(a.side("2/10 net 30"), b.side("net 60")),
    first=("r", "D", "C"),
    groups={"Ordering and keeping stock": ("A", "h", "theta")},
    labels={
        "terms": "terms",
        "Qmin": "least order that gets the terms",
        "r": "your cost of money",
        "C": "list price",
        "theta": "deterioration rate",
    },
    charts=(
        Chart(
            "Cost per year, with the goods",
            "order quantity (units)",
            Q,
            (
                *a.curves(a.title, _low, _high),
                *b.curves(b.title, _low, _high),
                Curve("paying on delivery", "other", cost(cycle(Q), a.full), _low, _high),
                Curve("", "other", cost(cycle(Q), b.full), _low, _high),
            ),
            tuple(Point("", offer.style, offer.Q, offer.cost) for offer in (a, b)),
        ),
        Chart(
            "What a unit costs on its terms, in today's money",
            "cost of money (% a year, effective)",
            rate,
            tuple(
                Curve(o.title, o.style, C * o.full * o.invoice(log(1 + rate)), 0, _dearest, o.line)
                for o in (a, b)
            ),
            marks={"yours": _OWN_RATE},
            x_scale=100,
        ),
    ),
    readouts=(
        Readout("Order (units)", a.Q, b.Q, "order_quantity", 4),
        Readout("Cycle (days)", YEAR * a.T, YEAR * b.T, "cycle_time", 4),
        Readout("Day of payment", a.day, b.day, "payment_time", 0),
        Readout("Cost per year, with the goods", a.cost, b.cost, "cost_rate", 7),
        Readout("Saving a year, against paying on delivery", a.saving, b.saving, "saving"),
        Readout(
            "Cost of passing up the discount (% a year, effective)",
            100 * a.effective,
            100 * b.effective,
            digits=3,
        ),
    ),
    about_readouts="Each saving is against paying that same supplier on delivery, so choose by "
    "the cost per year. An order below the minimum is paid on delivery, with no discount.",
    examples={
        "2/10 net 30, or net 60": {},
        "1/10 net 30, or net 60": {"terms_a": "1/10 net 30"},
        "2/10 net 30, or net 90": {"terms_b": "net 90"},
        "3% for cash, or net 90": {"terms_a": "3% COD", "terms_b": "net 90"},
        "Net 30, or net 60 from 200 units": _from(200),
        "Net 60 at a price that is 1% lower": {"C_b": "19.80"},
        "Mira's coffee shop": _MIRA,
    },
    things_to_try=(
        f"Raise your cost of money from {link('15%', {'r': '15% effective'})} to "
        f"{link('16% effective', {'r': '16% effective'})}. The longer credit now beats the "
        f"discount. At {link('45%', {'r': '45% effective'})} even offer A's own discount is no "
        "longer worth taking.",
        f"Set net 30 against net 60 {link('from 150 units', _from(150))}, "
        f"which is worth the larger order. {link('From 200', _from(200))} "
        f"it only just is, and {link('from 300', _from(300))} you would "
        "rather pay that supplier on delivery.",
        f"Let B {link('cut its price by 1%', {'C_b': '19.80'})}. That outweighs A's better terms.",
    ),
)

_BAGS = (40, 600)

FIGURE = LiveFigure(
    _formulas(a),
    vars(MODEL.read(_MIRA))
    | {"discount_a": 0, "M1_a": 0, "M_a": 90 / YEAR, "Qmin_a": 300, "C_a": 12},
    replace(
        MODEL["Qmin"], symbol="Qmin_a", unit="bags", meaning="minimum order", slider=(0, 600, 1)
    ),
    Chart(
        "Cost (money a year)",
        "order (bags)",
        Q,
        (
            Curve("not on offer", "other", cost(cycle(Q), 1), *_BAGS),
            Curve("", "other", cost(cycle(Q), a.m), *_BAGS),
            *a.curves("Mira's cost", *_BAGS),
        ),
        (Point("best order", "exact", a.Q, a.cost),),
    ),
    a.advice("bags"),
)
