"""Parameter declarations, and how names and numbers are read as people type them."""

import difflib
import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from creditlot.numerics import Floats


class ParameterError(ValueError):
    """Input that a model cannot take. The message names the parameter and the cause."""


_NUMBER = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,4})?"
_TYPED = re.compile(rf"({_NUMBER})\s*(?:/\s*({_NUMBER})|(%))?")
_FRACTION_SLASH = "\N{FRACTION SLASH}"


def parse_number(text: str) -> float:
    """Read a decimal, a fraction or a percentage. Raise ValueError with the cause otherwise.

    >>> parse_number("3/4"), parse_number("12%"), parse_number("1e-3")
    (0.75, 0.12, 0.001)
    """
    typed = text.strip().replace("\N{MINUS SIGN}", "-").replace(_FRACTION_SLASH, "/")
    if match := _TYPED.fullmatch(typed):
        number, divisor, percent = match.groups()
        if divisor is None:
            return float(Decimal(number).scaleb(-2) if percent else number)
        if float(divisor) == 0:
            raise ValueError("divides by zero")
        return float(number) / float(divisor)
    if "," in typed and _TYPED.fullmatch(typed.replace(",", "")):
        choices = [typed.replace(",", ""), typed.replace(",", ".")]
        choices = choices if re.search(r",[0-9]{3}(?![0-9])", typed) else choices[1:]
        readable = " or ".join(filter(_TYPED.fullmatch, choices)) or "it without commas"
        raise ValueError(f"is ambiguous: a comma may mark thousands or decimals; write {readable}")
    raise ValueError("is not a number such as 0.5, 30/365, 12% or 1e-3")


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
        return f"{self.label} = {shown} {cause}. Its range is {self.valid}."

    def number(self, value: Any) -> float:
        """One value as a float, with no look at its range."""
        if value is None and self.optional:
            return math.nan
        try:
            if isinstance(value, str):
                return parse_number(value)
            if isinstance(value, bool) or not isinstance(value, Real | Decimal) or value != value:
                raise ValueError("is not a number")
            return float(value)
        except (ValueError, OverflowError) as error:
            shown = repr(str(value)) if isinstance(value, str) else str(value)
            cause = str(error) if isinstance(error, ValueError) else "is too large"
            raise ParameterError(self.refusal(shown, cause)) from None

    def numbers(self, value: Any) -> Floats:
        """A value or an array of values as floats, with no look at their range."""
        if np.ma.is_masked(value):
            raise ParameterError(self.refusal("a masked array", "has missing values"))
        array = np.asarray(value, dtype=None if hasattr(value, "dtype") else object)
        if array.ndim and array.dtype.kind in "iuf":
            return array.astype(float, copy=False)
        return np.array([self.number(item) for item in array.flat]).reshape(array.shape)


def nearest(name: str, parameters: Iterable[Parameter], cutoff: float = 0.0) -> Parameter | None:
    """The parameter whose name or symbol is most like this one, if any is alike enough."""
    known = {fold(spelling): p for p in parameters for spelling in p.spellings}
    matches = difflib.get_close_matches(fold(name), known, n=1, cutoff=cutoff)
    return known[matches[0]] if matches else None
