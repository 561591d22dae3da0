"""The words in which book/explorers is written, with SymPy that the site makes JavaScript."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal
from urllib.parse import urlencode

import sympy as sp

from creditlot.model.parameters import Parameter

Style = Literal["paper", "exact", "other", "green", "pink", "sky"]
"""The looks that explorer.css has for a curve or a point."""
Line = Literal["", "solid", "dashed", "dotted", "dashdot", "broad", "filled"]


def plain(symbol: sp.Symbol) -> sp.Symbol:
    """The same symbol, not assumed positive, so that SymPy leaves a test of its sign undecided."""
    return sp.Symbol(symbol.name)


def root(expression: sp.Expr, variable: sp.Symbol, low: sp.Expr, high: sp.Expr) -> sp.Expr:
    """The first point from low to high where an expression rises through zero, or NaN."""
    return sp.Function("root")(sp.Lambda(variable, expression), low, high)


def argmin(expression: sp.Expr, variable: sp.Symbol, low: sp.Expr, high: sp.Expr) -> sp.Expr:
    """The point from low to high, ends included, where an expression is least."""
    return sp.Function("argmin")(sp.Lambda(variable, expression), low, high)


def link(text: str, values: Mapping[str, str]) -> str:
    """A Markdown link that loads values into the explorer, and the defaults for the rest.

    >>> link("45 days", {"N": "45 days"})
    '[45 days](?N=45+days)'
    """
    return f"[{text}](?{urlencode(values)})"


@dataclass(frozen=True)
class Sentence:
    """Words with numbers in them, shown while `when` holds and all the numbers are finite.

    Each `{}` takes the next value, to three digits or the nearest whole number. `{money}` gives
    cents below 100, and `{%}` a percentage. What stands between two `*` is stressed.
    """

    text: str
    values: tuple[sp.Expr, ...] = ()
    when: sp.Basic = sp.true


@dataclass(frozen=True)
class Readout:
    """A line of the table of results, with a value or None for each of its two columns."""

    label: str
    first: sp.Expr | None
    second: sp.Expr | None
    key: str = ""
    """The field of the model's `Solution` that this line shows, in days if that is in years."""
    digits: int = 5
    """Significant digits, or 0 for a value that is round, such as a day of payment."""
    choices: tuple[str, ...] = ()
    """If given, the values are positions in this list."""


@dataclass(frozen=True)
class Curve:
    """`y` as a function of its chart's variable. With no label it stays out of the legend."""

    label: str
    style: Style
    y: sp.Expr
    start: sp.Expr
    end: sp.Expr
    line: Line = ""
    """By default the paper's curves are dashed, the "other" ones dotted and the rest solid."""


@dataclass(frozen=True)
class Point:
    label: str
    style: Style
    x: sp.Expr
    y: sp.Expr


@dataclass(frozen=True)
class Band:
    """A shaded stretch of a chart's variable. Its name follows the word "Case" if there is room."""

    case: str
    style: Style
    start: sp.Expr
    end: sp.Expr


@dataclass(frozen=True)
class Chart:
    title: str
    """What the vertical axis shows, with its unit."""
    x_label: str
    variable: sp.Symbol
    curves: tuple[Curve, ...]
    points: tuple[Point, ...] = ()
    marks: Mapping[str, sp.Expr] = field(default_factory=dict)
    """Labelled upright lines, at values of the variable."""
    bands: tuple[Band, ...] = ()
    x_scale: float = 1
    """What the variable is multiplied by on its axis, such as `YEAR`."""
    y_range: tuple[sp.Expr | float, ...] = ()
    """The ends of the vertical axis, if they are not to follow the curves."""


@dataclass(frozen=True)
class Formulas:
    symbols: Mapping[str, sp.Symbol]
    """The SymPy symbol of each parameter, under the parameter's symbol in ASCII."""
    definitions: Mapping[sp.Expr, sp.Expr]
    """Named values and functions, such as `f(t)`. Each may use those before it."""


@dataclass(frozen=True)
class Side:
    """One of the alternatives that an explorer compares.

    Its own parameters have the symbols `Qmin_a` and so on in the formulas, if its tag is "a".
    """

    tag: str
    title: str
    defaults: Mapping[str, str]
    """The parameters that it has for itself, with the texts that they start from.

    One that starts blank has a common control too, and is NaN until it is given.
    """
    decision: tuple[Sentence, ...]


@dataclass(frozen=True)
class Explorer:
    """A page of controls and results. Parameters are named by their symbols in ASCII."""

    introduction: str
    formulas: Formulas
    decision: tuple[Sentence, ...]
    """What to do and what it is worth. The page leads with this."""
    first: tuple[str, ...]
    """The few parameters whose controls are always in sight."""
    groups: Mapping[str, tuple[str, ...]]
    """All the others, under the titles of their folds."""
    charts: tuple[Chart, ...]
    readouts: tuple[Readout, ...]
    about_readouts: str
    things_to_try: tuple[str, ...]
    """Markdown, with a `link` to each set of values that it speaks of."""
    labels: Mapping[str, str] = field(default_factory=dict)
    """Words for the controls whose declared meaning does not stand alone."""
    notes: tuple[Sentence, ...] = ()
    shares: tuple[str, ...] = ()
    """Parameters that sum to 1. The slider of one rescales those others that were not typed."""
    sides: tuple[Side, ...] = ()
    """Two alternatives, which then head the table's columns in place of "paper" and "exact"."""
    examples: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """Named sets of values, for a model that has no published ones."""


@dataclass(frozen=True)
class LiveFigure:
    """A chart with one slider. It takes the place of the figure whose cell is tagged `slider`."""

    formulas: Formulas
    values: Mapping[str, float]
    """The value of every symbol, and so the slider's start."""
    slider: Parameter
    chart: Chart
    reading: tuple[Sentence, ...]
    """What the chart says at the slider's present place."""
