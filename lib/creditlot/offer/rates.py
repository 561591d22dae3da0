"""A yearly rate as a bank quotes it, turned into the continuous one that the model discounts at."""

import math
import re
from typing import Any

from creditlot.model import units
from creditlot.model.parameters import Parameter, ParameterError

__all__ = ["BASES", "FILLER", "PERCENTAGE", "SAYINGS"]  # for the explorer

PERCENTAGE = r"(?<![\d.,e+-])(\d*\.?\d+) ?%"
FILLER = r"\bp\.? ?a\b\.?|(?:\bper |\ba |/)(?:year|annum)|\b(?:annual|nominal|rate)\b|[(),]"

_HOW_OFTEN = {"daily": 365, "weekly": 52, "monthly": 12, "quarterly": 4, "half-yearly": 2}
_HOW_OFTEN |= {"semi-annually": 2, "semiannually": 2, "annually": 1, "yearly": 1, "continuously": 0}
_CHARGED = "(?:(?:us )?apr )?(?:(?:compound(?:ed|ing)|charged) {0}|{0} compounding)"
BASES = (
    *((_CHARGED.format(how), times, f"compounded {how}") for how, times in _HOW_OFTEN.items()),
    ("(?:us|american) apr|apr (?:us|american)|apr", 12, "compounded monthly"),
    ("(?:uk|eu|european) apr|apr (?:uk|eu|european)", 1, "effective"),
    ("effective?|effektiv(?:er jahreszins)?|effectif|ear|aer|apy|taeg", 1, "effective"),
    ("continuous(?:ly compounded| compounding)?", 0, "compounded continuously"),
)
"""The words around a percentage, how often a year they compound it (0 for always), and that."""

SAYINGS = {
    "unread": 'is not a yearly rate such as "40% effective" or "15.5% compounded monthly"',
    "same": "{rate}% a year effective.",
    "other": "{rate}% a year {basis}, which is {effective}% effective.",
    "bare": 'For a bank\'s rate, write "{rate}% effective" or "{rate}% compounded monthly".',
    "apr": "An APR is taken as in America, compounded monthly. In Britain and the EU it is an "
    'effective rate: write "{rate}% effective" for that, or "{rate}% US APR" to confirm.',
}


class Rate(Parameter):
    """A continuous rate, which may be typed on another basis, as in "40% effective"."""

    @property
    def suspect(self) -> str:
        return "(?i)apr"

    def _quote(self, value: Any) -> tuple[float, int, str, str]:
        """The rate as typed, how often it compounds, that in words, and any caveat's key."""
        if not (isinstance(value, str) and re.search(units.QUOTED, value, re.IGNORECASE)):
            return super().number(value), 0, "compounded continuously", "bare"
        text = " ".join(value.lower().replace("_", " ").split())
        words = " ".join(re.sub(FILLER, " ", re.sub(PERCENTAGE, " ", text, count=1)).split())
        for pattern, times, basis in BASES:
            if (share := re.search(PERCENTAGE, text)) and re.fullmatch(pattern, words):
                return units.parse_number(share[0]), times, basis, "apr" * (words == "apr")
        raise ParameterError(self.refusal(repr(value), SAYINGS["unread"]))

    def number(self, value: Any) -> float:
        rate, times, _, _ = self._quote(value)
        return times * math.log1p(rate / times) if times else rate

    def doubt(self, value: Any) -> str:
        rate, _, _, caveat = self._quote(value)
        guess = SAYINGS["apr"].format(rate=f"{100 * rate:.6g}")
        return super().doubt(value) or (f"{self.label}: {guess}" if caveat == "apr" else "")

    def echo(self, value: Any) -> str:
        """How a value is read, and the effective rate that it comes to."""
        rate, times, basis, caveat = self._quote(value)
        saying = SAYINGS["same" if times == 1 else "other"]
        saying += f" {SAYINGS['bare']}" if caveat == "bare" else ""
        yearly = effective(self.number(value))
        return saying.format(rate=f"{100 * rate:.6g}", basis=basis, effective=yearly)


def percent(rate: float) -> str:
    return f"{units.half_up(100 * rate):,.1f}" if rate < 100 else "over 10,000"


def effective(continuous: float) -> str:
    """A continuous rate as an effective one, in per cent."""
    return percent(math.expm1(min(continuous, 10)))
