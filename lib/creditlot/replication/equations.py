"""Verdicts for a paper's equations and for its verbal conclusions."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import sympy as sp

_Verdict = Literal["identical", "equal to order", "different", "unreadable"]


@dataclass(frozen=True)
class Claim:
    """A conclusion of the paper in our words, whether it holds, and the numbers that decide."""

    statement: str
    holds: bool | None
    """None for a statement that we discuss and do not score, such as one with two readings."""
    evidence: str
    where: str = ""
    """The place in the paper that makes the claim."""


@dataclass(frozen=True)
class EquationCheck:
    """A printed expression set against the one that the model gives."""

    label: str
    verdict: _Verdict
    derived: sp.Expr
    printed: sp.Expr | None
    difference: sp.Expr
    """Printed minus derived. With small quantities, only its terms up to `order`."""
    small: tuple[sp.Symbol, ...]
    order: int
    note: str
    side: str
    confirmed: bool | None = None

    @property
    def summary(self) -> str:
        """The verdict, with its order where it has one."""
        return f"equal to order {self.order}" if self.verdict == "equal to order" else self.verdict


def check(
    label: str,
    derived: sp.Expr,
    printed: sp.Expr | None,
    *,
    small: sp.Symbol | Sequence[sp.Symbol] = (),
    order: int = 1,
    note: str = "",
    side: str = "",
    confirmed: bool | None = None,
) -> EquationCheck:
    """Subtract a derived expression from the printed one and say what is left.

    Where the paper truncates a series, name the `small` quantities and the `order` that it
    keeps. The verdict then claims no more than that order. Pass None for a printed form that
    cannot be read. `side` is the equation's other side, in TeX.

    Where the two differ, `confirmed` says whether the paper's own numbers follow the faulty form.
    If they do not, or no number depends on it, the fault may lie in your copy of the paper.
    Left out, it blames nobody: the mark reads "different, source unknown".

    >>> x = sp.Symbol("x", positive=True)
    >>> check("(1)", sp.exp(x), 1 + x, small=x).summary
    'equal to order 1'
    >>> check("(2)", sp.exp(x), 1 - x, small=x).difference
    -2*x
    """
    symbols = (small,) if isinstance(small, sp.Symbol) else tuple(small)
    derived, difference = sp.sympify(derived, strict=True), sp.nan
    verdict: _Verdict = "unreadable"
    if printed is not None:
        printed = sp.sympify(printed, strict=True)
        if _vanishes(printed - derived, label):
            verdict = "equal to order" if printed.has(*symbols) else "identical"
            derived, difference = printed, sp.S.Zero
        elif symbols:
            terms = _taylor_terms(printed - derived, symbols, order)
            left = [sp.factor(term) for term in terms if not _vanishes(term, label)]
            verdict, difference = "different" if left else "equal to order", sp.Add(*left)
        else:
            verdict, difference = "different", _tidy(printed - derived)
    return EquationCheck(
        label, verdict, derived, printed, difference, symbols, order, note, side, confirmed
    )


def _tidy(difference: sp.Expr) -> sp.Expr:
    """A short form. Factoring a long expression takes seconds and seldom shortens it."""
    opened = sp.Add(*(sp.expand_mul(term, deep=False) for term in sp.Add.make_args(difference)))
    forms = [difference, opened, sp.factor_terms(opened)]
    if len(sp.expand(opened).atoms(sp.exp)) <= 3 and sp.count_ops(opened) < 200:
        forms.append(sp.factor(sp.expand(opened)))
    return min(forms, key=sp.count_ops)


def _taylor_terms(expression: sp.Expr, small: tuple[sp.Symbol, ...], order: int) -> list[sp.Expr]:
    """The terms of each total degree in the small quantities, up to `order`."""
    scale = sp.Dummy("scale", positive=True)
    series = expression.subs({symbol: scale * symbol for symbol in small}, simultaneous=True)
    if not series.is_polynomial(scale):
        series = sp.series(series, scale, 0, order + 1).removeO()
    by_degree: dict[int, sp.Expr] = {}
    for term in sp.Add.make_args(sp.expand(series)):
        coefficient, degree = sp.factor_terms(term).as_coeff_exponent(scale)
        if degree <= order:
            by_degree[degree] = by_degree.get(degree, 0) + coefficient
    return [by_degree[degree] for degree in sorted(by_degree)]


def _vanishes(expression: sp.Expr, label: str) -> bool:
    """Whether an expression is zero: refuted by a number, or else proved by algebra."""
    if expression.is_Number:
        return bool(expression.is_zero)
    draw = random.Random(0)
    point = {
        symbol: sp.Float(draw.uniform(0.2, 0.9), 60) * (-1 if symbol.is_negative else 1)
        for symbol in sorted(expression.free_symbols, key=str)
    }
    value = expression.xreplace(point) if not expression.has(sp.Integral) else sp.nan
    if value.is_number and value.is_finite and abs(complex(value)) > 1e-30:
        return False
    for tidy in (sp.expand, lambda e: sp.expand(sp.numer(sp.together(e))), sp.simplify):
        if tidy(expression) == 0:
            return True
    raise ValueError(f"{label}: SymPy can neither prove nor refute that {expression} is zero")
