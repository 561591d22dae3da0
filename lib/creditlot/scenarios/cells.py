"""Cells as numbers in the model's units. One that cannot be read fails only its own row."""

import datetime
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from creditlot.files.reading import Formatted
from creditlot.model import units
from creditlot.model.numerics import Floats
from creditlot.model.parameters import Parameter, ParameterError
from creditlot.scenarios.headings import Column

_DATE = (
    "is a date, which a spreadsheet makes of a fraction such as 1/12. "
    'Type it as =1/12, or with a unit such as "1 month"'
)
_NOTHING = ("-", "–", "—", "none")


@dataclass
class Reading:
    """The values that some rows give one parameter."""

    parameter: Parameter
    values: NDArray[Any]
    """Floats, with NaN where a cell cannot be read. For a shorthand they are its texts."""
    refusals: dict[int, str] = field(default_factory=dict)
    typed: NDArray[np.object_] | None = None
    """The values with any texts as they were typed, since "20%" may deserve a warning."""


def blank(p: Parameter) -> str:
    return f"{p.label} is blank."


def read_cells(
    column: Column,
    numbers: Floats,
    others: Collection[tuple[int, object]],
    punctuate: Callable[[Parameter, str], str] = lambda p, text: text,
) -> Reading:
    """A column, from its bare numbers and, by position, the cells that are anything else.

    `punctuate` rewrites a text with a decimal point and no separators.
    """
    p, size = column.parameter, column.parameter.factor(column.unit)
    with np.errstate(over="ignore"):
        values = numbers * (size.numerator * column.scale) / size.denominator
    if not others:
        return Reading(p, values)
    typed, refusals = values.astype(object), {}

    @cache
    def from_text(text: str) -> tuple[float, object]:
        return _read(column, punctuate(p, text.strip()) or None)

    for i, cell in others:
        try:
            values[i], typed[i] = from_text(cell) if isinstance(cell, str) else _read(column, cell)
        except ParameterError as error:
            values[i], refusals[i] = np.nan, str(error)
    return Reading(p, values, refusals, typed)


def _read(column: Column, cell: object) -> tuple[float, object]:
    """A cell's value, and what it was read from. A length of time in it overrides the heading."""
    p, unit = column.parameter, column.unit
    if isinstance(cell, Formatted):
        if cell.fault:
            raise ParameterError(p.refusal(repr(cell.value), cell.fault))
        cell = cell.text.strip()
    if isinstance(cell, datetime.date):
        raise ParameterError(p.refusal(str(cell), _DATE))
    if isinstance(cell, str) and cell.lower() in _NOTHING and not p.optional:
        cell = None
    if cell is None and not p.optional:
        raise ParameterError(blank(p))
    value, text = p.number(cell), cell if isinstance(cell, str) else ""
    if (
        (not unit and column.scale == 1)
        or isinstance(cell, datetime.timedelta | np.timedelta64)
        or units.has_time(text)
    ):
        return value, cell
    if units.has_percent(text) and not units.is_ratio(p.unit):
        raise ParameterError(p.refusal(repr(text), f"is a percentage, and not in {unit}"))
    size = p.factor(unit) * (100 if units.has_percent(unit) and units.has_percent(text) else 1)
    value = value * (size.numerator * column.scale) / size.denominator
    return value, value
