"""Parameter declarations, and how names and numbers are read as people type them."""

import difflib
import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from functools import cached_property, lru_cache
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from creditlot.model import units
from creditlot.model.numerics import Floats
from creditlot.model.units import parse_number as parse_number

_DURATIONS = (timedelta, np.timedelta64)

DOUBTS = {
    "share": "{shown} is read as {amount}. It is not a share: give the amount.",
    "price": "{shown} is read as {amount}. It is not a share of a price: give the amount, such as "
    '"{example}" for {shown} of a unit cost of 100.',
    "large": "{shown} is read as {amount}, which is unusually large.",
    "small": "{shown} is read as {amount}, which is unusually small.",
    "guess": 'Did you mean "{guess}"?',
}
"""The warnings about a value's unit. The explorers take their words from here."""


class ParameterError(ValueError):
    """Input that a model cannot take. The message names the parameter and the cause."""


def _spell(letter: str) -> str:
    name = unicodedata.name(letter, "")
    if not name.startswith("GREEK SMALL LETTER"):
        return letter
    return name.split()[-1].lower().replace("lamda", "lambda")


@lru_cache(maxsize=1024)
def fold(name: str) -> str:
    """Reduce a name to what identifies it: no case, spaces or dashes, and Greek spelt out.

    >>> fold(" Demand rate"), fold("Θ"), fold("h₁")
    ('demandrate', 'theta', 'h1')
    """
    letters = unicodedata.normalize("NFKC", name).casefold()
    return re.sub(r"[\s_\-\u200b\ufeff]", "", "".join(map(_spell, letters)))


@dataclass(frozen=True)
class Parameter:
    """One input of a model. Validation, help, notation tables and sliders all read this."""

    name: str
    symbol: str
    """The paper's symbol in ASCII, such as "theta"."""
    latex: str
    unit: str
    meaning: str
    default: str | None
    """The paper's base value as it is typed. With None, the parameter is required or optional."""
    valid: str = "[0, inf)"
    """An interval. A round bracket leaves its end out."""
    slider: tuple[float, ...] = ()
    """The ends of an explorer's slider, and optionally its step."""
    optional: bool = False
    """May be left out. Inside a model it is then NaN."""
    aliases: tuple[str, ...] = ()
    plausible: tuple[float, float] = (0, math.inf)
    """Outside these ends a value other than zero is probably in the wrong unit, and is solved with
    a warning. Money and quantities have no such ends, because their units are the user's own."""

    @property
    def label(self) -> str:
        return self.name if self.name == self.symbol else f"{self.name} ({self.symbol})"

    @property
    def spellings(self) -> tuple[str, ...]:
        return (self.name, self.symbol, *self.aliases)

    @cached_property
    def bounds(self) -> tuple[float, float]:
        low, high = self.valid[1:-1].split(",")
        return float(low), float(high)

    def outside(self, values: Floats) -> NDArray[np.bool_]:
        """Where the values leave the valid range. NaN leaves it unless it may mean "absent"."""
        low, high = self.bounds
        above = values >= low if self.valid[0] == "[" else values > low
        below = values <= high if self.valid[-1] == "]" else values < high
        outside = ~(above & below)
        return outside & ~np.isnan(values) if self.optional else outside

    def refusal(self, shown: str, cause: str = "is out of range") -> str:
        """The message for a value that cannot be used."""
        shown = shown if len(shown) <= 60 else f"{shown[:57]}..."
        return f"{self.label} = {shown} {cause}.{self.valid and f' Its range is {self.valid}.'}"

    def out_of_range(self, value: float) -> str:
        """The message for a number outside the valid range, such as a share of 80."""
        message = self.refusal(f"{value:.12g}")
        if self.bounds[1] == 1 and units.is_ratio(self.unit) and 1 < value <= 100:
            return f"{message} {DOUBTS['guess'].format(guess=f'{value:.12g}%')}"
        return message

    def implausible(self, values: Floats) -> NDArray[np.bool_]:
        """Where the values leave the plausible range. Zero never does."""
        low, high = self.plausible
        return ((values > 0) & (values < low)) | (values > high)

    @property
    def suspect(self) -> str:
        """A pattern found in any text that may earn a `doubt` although its value is plausible."""
        return "" if units.is_ratio(self.unit) else r"%\s*$"

    def doubt(self, value: Any) -> str:
        """The warning for a value that is probably in the wrong unit, or "" if it is not.

        Pass the value as it was given, because "20%" is doubtful for money and 0.2 is not.
        """
        number = self.number(value)
        typed, written = units.split(value) if isinstance(value, str) else ("", "")
        if typed.endswith("%") and not units.is_ratio(self.unit):
            kind = "price" if self.unit.startswith(("money", "rupees")) else "share"
        elif self.implausible(np.asarray(number)):
            kind = "large" if number > self.plausible[1] else "small"
        else:
            return ""
        shown = value.strip() if isinstance(value, str) else f"{number:.6g}"
        amount, example = units.spoken(number, self.unit), f"{number * 100:.6g}"
        message = f"{self.label} = " + DOUBTS[kind].format(
            shown=shown, amount=amount, example=example
        )
        is_bare = not (written or typed.endswith("%") or isinstance(value, _DURATIONS))
        for guess in units.likely(number, self.unit) if is_bare else ():
            if not self.implausible(np.asarray(self.number(guess))):
                return f"{message} {DOUBTS['guess'].format(guess=guess)}"
        return message

    def factor(self, unit: str) -> Fraction:
        """What converts numbers in a unit such as "days", "%" or "$/unit/month" to this one's."""
        try:
            return units.factor(re.sub(r"(?i)^\s*in\s", "", unit), self.unit)
        except ValueError as error:
            raise ParameterError(f"The unit {unit!r} of {self.label} {error}.") from None

    def number(self, value: Any) -> float:
        """One value as a float in this parameter's unit, with no look at its range."""
        if value is None and self.optional:
            return math.nan
        try:
            if isinstance(value, str):
                return units.read(value, self.unit)
            if isinstance(value, _DURATIONS) and value == value:
                return float(self._periods(np.asarray(np.timedelta64(value))))
            if isinstance(value, bool) or not isinstance(value, Real | Decimal) or value != value:
                raise ValueError("is not a number")
            return float(value)
        except (ValueError, OverflowError) as error:
            shown = repr(str(value)) if isinstance(value, str) else str(value)
            cause = str(error) if isinstance(error, ValueError) else "is too large"
            raise ParameterError(self.refusal(shown, cause)) from None

    def cells(self, value: Any) -> NDArray[Any]:
        """A value or values as an array, in which text is still as it was typed."""
        if np.ma.is_masked(value):
            raise ParameterError(self.refusal("a masked array", "has missing values"))
        if isinstance(value, list | tuple):
            # NumPy would turn an inner array of nanoseconds into bare integers.
            value = [self.numbers(row) if _holds_durations(row) else row for row in value]
        return np.asarray(value, dtype=None if hasattr(value, "dtype") else object)

    def numbers(self, value: Any) -> Floats:
        """A value or an array of values as floats, with no look at their range."""
        array = self.cells(value)
        if array.ndim and array.dtype.kind in "iuf":
            return array.astype(float, copy=False)
        if array.dtype.kind == "m" and array.size and not np.isnat(array).any():
            self.number(array.flat[0])  # refuses them unless this is a period
            return self._periods(array)
        return np.array([self.number(item) for item in array.flat]).reshape(array.shape)

    def _periods(self, durations: NDArray[np.timedelta64]) -> Floats:
        step = np.datetime_data(durations.dtype)[0]
        if step == "generic":
            raise ValueError("has no unit")
        # NumPy gives its months and years no length in days.
        if step in ("M", "Y"):
            counts, size = durations / np.timedelta64(1, "M"), units.factor("months", self.unit)
        else:
            counts, size = durations / np.timedelta64(1, "D"), units.factor("days", self.unit)
        return counts * size.numerator / size.denominator


def _holds_durations(value: Any) -> bool:
    return getattr(getattr(value, "dtype", None), "kind", "") == "m" and np.ndim(value) > 0


def nearest(name: str, parameters: Iterable[Parameter], cutoff: float) -> Parameter | None:
    """The parameter whose name or symbol is most like this one, if any is alike enough."""
    known = {fold(spelling): p for p in parameters for spelling in p.spellings}
    matches = difflib.get_close_matches(fold(name), known, n=1, cutoff=cutoff)
    return known[matches[0]] if matches else None
