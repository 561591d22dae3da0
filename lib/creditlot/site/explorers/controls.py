"""An explorer's controls: what they show, and what the scripts need to read them as Python does.

Every spelling, range and cause of refusal is taken from `units` and the parameters' declarations.
"""

import math
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from creditlot.explorer import Side
from creditlot.model import units
from creditlot.model.parameters import DOUBTS, Parameter, fold
from creditlot.model.shorthand import Shorthand
from creditlot.model.units import YEAR
from creditlot.offer import rates, vocabulary

_GREEK = {fold(letter): letter for letter in "αβδηθλμ"}
_SUBSCRIPTS = str.maketrans("0123456789ps", "₀₁₂₃₄₅₆₇₈₉ₚₛ")
_UNIT_WORDS = {"": "", "share": "", "years": "days", "1/period^β": ""}


def typeset(text: str) -> str:
    """Plain text in which symbols that were spelt in ASCII look like the paper's.

    >>> typeset("theta + r - rp > 0 or p3 = 0"), typeset("h1 -20%"), typeset("N = 45/365")
    ('θ + r − rₚ > 0 or p₃ = 0', 'h₁ −20%', 'N = 45 days')
    """
    text = re.sub(r"\b[a-z]+\b", lambda word: _GREEK.get(word[0], word[0]), text)
    text = text.replace("Delta", "Δ").replace(f"/{YEAR}", " days")
    text = re.sub(r"(?<=\b[a-zTΔ])\d\b|(?<=\br)p\b|(?<=\bT)s\b", _lowered, text)
    return re.sub(r"(?<=\s)-", "−", text)


def _lowered(match: re.Match[str]) -> str:
    return match[0].translate(_SUBSCRIPTS)


@dataclass(frozen=True)
class Control:
    """A parameter as the page shows it: a period in days, and a rate or a share in percent."""

    parameter: Parameter
    words: str
    side: Side | None = None
    """The alternative that it belongs to, if it is not common to both."""

    def tagged(self, name: str) -> str:
        return f"{name}_{self.side.tag}" if self.side else name

    @property
    def id(self) -> str:
        """Its name in the page and in the address."""
        return self.tagged(self.parameter.name)

    @property
    def full_words(self) -> str:
        return f"{self.side.title}: {self.words}" if self.side else self.words

    @property
    def is_text(self) -> bool:
        return isinstance(self.parameter, Shorthand | rates.Rate)

    @property
    def unit(self) -> str:
        unit = self.parameter.unit
        return _UNIT_WORDS.get(unit, unit.removeprefix("1").replace("/", " per ").strip())

    @property
    def shown_as(self) -> tuple[int, str]:
        """What a value is multiplied by to be shown, and what follows the number."""
        p = self.parameter
        if p.unit in ("years", "days"):
            return (YEAR if p.unit == "years" else 1), " days"
        is_rate = p.unit in ("1/year", "1/day") and max(p.slider, default=0) <= 2
        return (100, "%") if is_rate or p.unit == "share" else (1, "")

    def text(self, value: float) -> str:
        """A value as it is written in the box."""
        scale, suffix = self.shown_as
        return "" if math.isnan(value) else f"{value * scale:.12g}{suffix}"

    @property
    def default(self) -> str:
        if self.side:
            return self.side.defaults[self.parameter.symbol]
        return self.text(self.parameter.number(self.parameter.default))

    @property
    def _range(self) -> str:
        """The valid range in words."""
        (low, high), valid = self.parameter.bounds, self.parameter.valid
        words = f"{'at least' if valid[0] == '[' else 'above'} {self.text(low)}"
        if high < math.inf:
            words += f" and {'at most' if valid[-1] == ']' else 'below'} {self.text(high)}"
        return words

    def data(self) -> dict[str, object]:
        """What the scripts know of this control."""
        p, (scale, suffix) = self.parameter, self.shown_as
        spellings = {fold(self.tagged(spelling)) for spelling in p.spellings}
        common = {
            "id": self.id,
            "name": p.name,
            "side": self.side.tag if self.side else "",
            "spellings": sorted(
                spellings | {typeset(spelling) for spelling in spellings & {*_GREEK}}
            ),
            "words": self.full_words,
            "default": self.default,
        }
        if isinstance(p, Shorthand):
            return common | {"sets": [self.tagged(part.symbol) for part in p.sets]}
        return common | {
            "symbol": self.tagged(p.symbol),
            "optional": p.optional,
            "unit": p.unit,
            "scale": scale,
            "suffix": suffix,
            "bounds": p.bounds,
            "closed": (p.valid[0] == "[", p.valid[-1] == "]"),
            "range": self._range,
            "plausible": p.plausible,
            "quoted": isinstance(p, rates.Rate),
        }

    @property
    def steps(self) -> list[str]:
        """A slider's ends in the shown unit, and a step that gives some 40 to 400 round places."""
        low, high, *given = (end * self.shown_as[0] for end in self.parameter.slider)
        step = given[0] if given else 10 ** math.floor(math.log10((high - low) / 40))
        return [f"{x:.12g}" for x in (low, high, step)]


def _cause(read: Callable[..., object], *arguments: str) -> str:
    """Why Python refuses a text."""
    try:
        read(*arguments)
    except ValueError as error:
        return str(error)
    return ""


def _misfits(unit: str) -> list[tuple[str, str]]:
    """Patterns for written units that do not convert, each with its cause. The first counts."""
    misfits = [(".*", _cause(units.factor, "?", unit))]
    if (by_year := units.by_year(unit)) != unit:
        calendar = "|".join(spelling.pattern for spelling in units.spellings(by_year))
        misfits.insert(0, (calendar, _cause(units.factor, by_year, unit)))
    return misfits


def grammar(controls: Iterable[Control]) -> dict[str, object]:
    """How numbers and these controls' units are spelt, for typed.js."""
    return {
        "plain": units.PLAIN,
        "withUnit": units.WITH_UNIT,
        "currency": units.CURRENCY,
        "notNumber": _cause(units.parse_number, "?"),
        "byZero": _cause(units.parse_number, "1/0"),
        "sayings": DOUBTS | {"comma": units.COMMA, "noCommas": units.NO_COMMAS},
        "quoted": units.QUOTED,
        "rates": {name.lower(): getattr(rates, name) for name in rates.__all__},
        "terms": {name.lower(): getattr(vocabulary, name) for name in vocabulary.__all__},
        "units": {
            unit: {
                "spellings": units.spellings(unit),
                "misfits": _misfits(unit),
                "likely": units.LIKELY.get(unit, ()),
                "isRatio": units.is_ratio(unit),
                "inPercent": "%" in units.spoken(1, unit),
                "spoken": units.spoken(0, unit).removeprefix("0"),
            }
            for unit in sorted({"days", "years", *(control.parameter.unit for control in controls)})
        },
    }
