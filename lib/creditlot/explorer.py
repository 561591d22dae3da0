"""What a paper's explorer computes and shows, as SymPy. The site turns it into JavaScript."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import sympy as sp

Style = Literal["paper", "exact", "other"]


def plain(symbol: sp.Symbol) -> sp.Symbol:
    """The same symbol, not assumed positive, so that SymPy leaves a test of its sign undecided."""
    return sp.Symbol(symbol.name)


def root(expression: sp.Expr, variable: sp.Symbol, low: sp.Expr, high: sp.Expr) -> sp.Expr:
    """The first point from low to high where an expression rises through zero, or NaN."""
    return sp.Function("root")(sp.Lambda(variable, expression), low, high)


def argmin(expression: sp.Expr, variable: sp.Symbol, low: sp.Expr, high: sp.Expr) -> sp.Expr:
    """The point from low to high, ends included, where an expression is least."""
    return sp.Function("argmin")(sp.Lambda(variable, expression), low, high)


@dataclass(frozen=True)
class Readout:
    """A line of the results, with the paper's answer beside the exact one."""

    label: str
    paper: sp.Expr | None
    exact: sp.Expr | None
    key: str = ""
    """The field of the paper's `Solution` that the exact value must equal."""
    digits: int = 5
    choices: tuple[str, ...] = ()
    """If given, the values are positions in this list."""


@dataclass(frozen=True)
class Curve:
    """`y` as a function of its chart's variable."""

    label: str
    style: Style
    y: sp.Expr
    start: sp.Expr
    end: sp.Expr


@dataclass(frozen=True)
class Point:
    label: str
    style: Style
    x: sp.Expr
    y: sp.Expr


@dataclass(frozen=True)
class Chart:
    title: str
    x_label: str
    variable: sp.Symbol
    curves: tuple[Curve, ...]
    points: tuple[Point, ...] = ()


@dataclass(frozen=True)
class Explorer:
    introduction: str
    things_to_try: tuple[str, ...]
    symbols: Mapping[str, sp.Symbol]
    """The SymPy symbol of each parameter, under the paper's symbol in ASCII."""
    definitions: Mapping[sp.Expr, sp.Expr]
    """Named values and functions, such as `f(t)`. Each may use those before it."""
    readouts: tuple[Readout, ...]
    charts: tuple[Chart, ...]
    first: tuple[str, ...] = ()
    """The parameters whose controls come first."""
    notes: Mapping[str, sp.Basic] = field(default_factory=dict)
    """Messages, each shown while its condition holds."""
    shares: tuple[str, ...] = ()
    """Parameters that sum to 1. Moving one rescales the others."""
