"""Numbers and units as people type them: "30/365", "12%", "45 days", "$4/unit/year".

The spellings are regular expressions that Python and JavaScript read alike. They are matched
against a whole text, ignoring case, so the explorers take them from here.
"""

import math
import re
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import NamedTuple

from creditlot.model.time_words import ADVERBS, LENGTHS

YEAR = 365
"""Days. Formulas keep their model's unit of time, and are multiplied by this to be shown."""
DAYS = {
    "day": Fraction(1),
    "week": Fraction(7),
    "month": Fraction(YEAR, 12),
    "year": Fraction(YEAR),
}

CURRENCY = (
    r"(?:us|au?|ca?|nz|hk|s|r)?\$|[€£¥₹₨₩₽₺₪₫₦₱฿]|rs\.?|kr\.?|zł|rupees?|dollars?|euros?"
    "|usd|eur|gbp|inr|jpy|cny|rmb|chf|cad|aud|nzd|sgd|hkd|sek|nok|dkk|pln|czk|brl|mxn|zar|krw"
)
_MONEY = f"{CURRENCY}|money"
_NOUNS = {
    "money": _MONEY,
    "rupees": _MONEY,
    "unit": r"units?|items?|pieces?|pcs?\.?",
    "order": "order",
    "share": "share|fraction",
    "1": "1",
}
_PERCENT = r"%|pct|per\s?cent"
_PER = r"\s*(?:/|per\s|an?\s)\s*"

_NUMBER = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,4})?"
PLAIN = rf"({_NUMBER})\s*(?:/\s*({_NUMBER})|(%))?"
"""A number with no unit. The groups are the number, a divisor and a percent sign."""
_DIGITS = r"[+-]?[0-9.,]*[0-9.](?:e[+-]?[0-9]{1,4})?"
WITH_UNIT = rf"([+-]?)({CURRENCY})?\s*({_DIGITS}(?:\s*/\s*{_DIGITS})?)\s*(.*)"
"""A number with a unit. The groups are a sign, a currency, the number and the rest of the unit."""

LIKELY = {
    "years": ((0, 1, " days"),),
    "days": ((0, 365, " days"),),
    "1/year": ((1, 1, "%"),),
    "1/day": ((1, 1, "% per day"), (1, 1, "% per year"), (0, 100, "% per year")),
    "share": ((1, 1, "%"),),
}
"""The common slips in each unit, as (least, times, suffix): someone who types an implausible x of
at least `least` probably means `times` x, followed by `suffix`. The first plausible one counts."""

QUOTED = r"(?<![a-z])(?:apr|apy|aer|ear|taeg|effe[ck]ti[a-z]+|compound[a-z]*|charged|continuous)\b"
"""The words that give the basis of a yearly rate."""

COMMA = "is ambiguous: a comma may mark thousands or decimals; write {readable}"
NO_COMMAS = "it without commas"

_PLAIN, _WITH_UNIT = re.compile(PLAIN), re.compile(WITH_UNIT, re.IGNORECASE)
_TIME = re.compile(
    rf"(?<![a-z])(?:{'|'.join([*LENGTHS.values(), *ADVERBS.values()])})(?![a-z])", re.IGNORECASE
)
_FRACTION_SLASH = "\N{FRACTION SLASH}"


class Spelling(NamedTuple):
    """A way to write a unit, and what converts a number so written to the model's own unit."""

    pattern: str
    factor: Fraction


def _tidy(text: str) -> str:
    return text.strip().replace("\N{MINUS SIGN}", "-").replace(_FRACTION_SLASH, "/")


def parse_number(text: str) -> float:
    """Read a decimal, a fraction or a percentage. Raise ValueError with the cause otherwise.

    >>> parse_number("3/4"), parse_number("12%"), parse_number("1e-3")
    (0.75, 0.12, 0.001)
    """
    typed = _tidy(text)
    if match := _PLAIN.fullmatch(typed):
        number, divisor, percent = match.groups()
        if divisor is None:
            return float(Decimal(number).scaleb(-2) if percent else number)
        if float(divisor) == 0:
            raise ValueError("divides by zero")
        return float(number) / float(divisor)
    if "," in typed and _PLAIN.fullmatch(typed.replace(",", "")):
        choices = [typed.replace(",", ""), typed.replace(",", ".")]
        choices = choices if re.search(r",[0-9]{3}(?![0-9])", typed) else choices[1:]
        readable = " or ".join(filter(_PLAIN.fullmatch, choices)) or NO_COMMAS
        raise ValueError(COMMA.format(readable=readable))
    raise ValueError("is not a number such as 0.5, 30/365, 12% or 1e-3")


def is_ratio(unit: str) -> bool:
    """Whether a percentage makes sense in this unit: it is a pure number, a share or a rate."""
    return unit.partition("/")[0] in ("", "1", "share")


def has_time(text: str) -> bool:
    """Whether a text names a length of time, as "45d" and "9% APR" do and "$4/unit" does not."""
    return bool(_TIME.search(text) or re.search(QUOTED, text, re.IGNORECASE))


def has_percent(text: str) -> bool:
    return bool(re.search(_PERCENT, text, re.IGNORECASE))


def _conversions(length: str) -> dict[str, Fraction]:
    """How many of this length of time there are in each that converts to it."""
    if length not in DAYS:
        return {length: Fraction(1)}
    return {other: days / DAYS[length] for other, days in DAYS.items()}


def _per_time(divisor: str) -> list[Spelling]:
    """The ways to divide by "year" or "day²" or their like. Any other divisor has none."""
    length, squared = divisor.removesuffix("²"), divisor.endswith("²")
    if length not in LENGTHS:
        return []
    ways = []
    for other, size in _conversions(length).items():
        per = f"{_PER}(?:{LENGTHS[other]})"
        if squared:
            ways.append(Spelling(rf"{per}(?:²|\^2|{per})", size**-2))
        else:
            adverb = rf"|\s*(?:{ADVERBS[other]})" if other in ADVERBS else ""
            ways.append(Spelling(f"(?:{per}{adverb})", 1 / size))
    return ways


def _noun(word: str) -> str:
    return f"(?:{_NOUNS.get(word) or _NOUNS.get(word.removesuffix('s')) or re.escape(word)})"


@cache
def spellings(unit: str) -> tuple[Spelling, ...]:
    """Every way to write a declared unit, such as "money/unit/year", or one that converts to it.

    Any part may be left out, so "$" and "per month" both fit that example.
    """
    head, *divisors = unit.split("/")
    if (length := head.removesuffix("s")) in LENGTHS and not divisors:
        sizes = _conversions(length)
        return tuple(Spelling(f"-?(?:{LENGTHS[other]})", size) for other, size in sizes.items())

    heads = [Spelling(f"{_noun(head)}?", Fraction(1))]
    if is_ratio(unit):
        heads.append(Spelling(f"(?:{_PERCENT})", Fraction(1, 100)))
    others = "".join(f"(?:{_PER}{_noun(word)})?" for word in divisors if not _per_time(word))
    times = [Spelling("", Fraction(1)), *(way for word in divisors for way in _per_time(word))]
    return tuple(
        Spelling(f"{start.pattern}{others}{time.pattern}{others}", start.factor * time.factor)
        for start in heads
        for time in times
    )


@cache
def _compiled(unit: str) -> list[tuple[re.Pattern[str], Fraction]]:
    return [(re.compile(pattern, re.IGNORECASE), size) for pattern, size in spellings(unit)]


def factor(written: str, unit: str) -> Fraction:
    """What converts a number in the unit `written` to `unit`. Raise ValueError if nothing does.

    >>> factor("weeks", "days"), factor("% per month", "1/year")
    (Fraction(7, 1), Fraction(3, 25))
    """
    if not (text := " ".join(written.split())):
        return Fraction(1)
    for pattern, size in _compiled(unit):
        if pattern.fullmatch(text):
            return size
    if "period" in unit and any(p.fullmatch(text) for p, _ in _compiled(by_year(unit))):
        raise ValueError(f"does not convert to {unit}, because this model's period has no length")
    if unit in ("years", "days"):
        raise ValueError("is not in days, weeks, months or years")
    raise ValueError(f"does not convert to {unit or 'a pure number'}")


def by_year(unit: str) -> str:
    """The unit that a reader may have meant, if the model's period were a year."""
    return unit.replace("period", "year")


def split(text: str) -> tuple[str, str]:
    """The number in a text, and the unit around it. A percent sign alone is part of the number.

    >>> split("$4 per month"), split("30/365"), split("12%")
    (('4', '$ per month'), ('30/365', ''), ('12%', ''))
    """
    typed = _tidy(text)
    match = None if _PLAIN.fullmatch(typed) else _WITH_UNIT.fullmatch(typed)
    if match is None:
        return typed, ""
    sign, currency, number, rest = match.groups(default="")
    unit = f"{currency} {rest}".strip()
    if unit == "%" or not re.search(rf"[^\W\d_]|{CURRENCY}", unit):
        return typed, ""
    return sign + number, unit


def read(text: str, unit: str) -> float:
    """A typed value in `unit`. Raise ValueError with the cause if it cannot be read.

    >>> read("6 weeks", "days"), read("€2 a month", "money/unit/year"), read("30/360", "years")
    (42.0, 24.0, 0.08333333333333333)
    """
    number, written = split(text)
    if not written:
        return parse_number(number)
    size = factor(written, unit)
    return parse_number(number) * size.numerator / size.denominator


def likely(value: float, unit: str) -> list[str]:
    """What may have been meant by a bare number that is implausible in this unit, best first.

    >>> likely(45, "years"), likely(15 / 365, "days"), likely(2.5, "1/day")[:2]
    (['45 days'], ['15 days'], ['2.5% per day', '2.5% per year'])
    """
    slips = LIKELY.get(unit, ())
    return [f"{value * times:.4g}{end}" for least, times, end in slips if least <= value < math.inf]


def half_up(value: float) -> float:
    """A value nudged so that a half rounds up, as in the explorers, and not to an even digit."""
    return value * (1 + 1e-12) if abs(value) < 1e9 else value


def spoken(value: float, unit: str) -> str:
    """A value with its unit, and a share or a rate as a percentage.

    >>> spoken(45, "years"), spoken(10, "1/year"), spoken(0.9, "share")
    ('45 years', '1,000% per year', '90%')
    """
    if unit in ("share", "1/year", "1/day"):
        _, per, length = unit.partition("/")
        return f"{value * 100:,.6g}%{per and ' per '}{length}"
    return f"{value:,.6g} {unit}".strip()


def in_days(value: object, unit: str) -> str:
    """A period in years as days, to show beside it. Any other value or unit gives "".

    >>> in_days(0.085908, "years"), in_days(30 / 365, "years"), in_days(86.3, "units")
    ('31.4 days', '30 days', '')
    """
    if unit != "years" or not isinstance(value, int | float) or not math.isfinite(value):
        return ""
    days = half_up(value * YEAR)
    digits = f"{days:,.0f}" if 100 <= days < 1e9 else f"{days:.3g}"
    return f"{digits} day{'s' * (digits != '1')}"
