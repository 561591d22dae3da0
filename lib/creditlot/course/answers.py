"""Judge an answer as a student types it. book/_static/practice.js does the same in the page."""

import re
import unicodedata
from functools import cache
from typing import Literal, NamedTuple

from creditlot.model import units

NOISE = (
    r"^(?:[^\s=≈]{1,8}\s*[=≈]|about|approx\.?|[=≈~])\s*"  # as in "T = 39"
    r"|^(?:case|offer|plan|(?:on )?day)\s*|^\((?=\d\)$)|(?<=^\(\d)\)|\.$"
    r"|(?<=[0-9])[ '’](?=[0-9]{3}(?![0-9]))"  # as in "1 250"
    r"| is (?:cheaper|better|best)\.?$|(?<=[a-z]s) of [a-z]+$"  # as in "495 jars of jam"
)
_COUNTED = {"": "orders?", "customers": "people"}
STYLES = [
    (group, point, rf"[+-]?(?:[1-9]\d?\d?(?:[{group}]\d\d\d?)*[{group}]\d{{3}}|\d*)"
     rf"(?:[{point}]\d*)?(?:e[+-]?\d{{1,2}})?")
    for group, point in (",.", ".,")
]  # fmt: skip
"""The two ways to write a number: the mark between thousands, the decimal mark and a pattern."""

REMARKS = {
    "blank": "No answer.",
    "unread": "That cannot be read as one number in the unit that is asked for.",
    "sign": "That is right but for its sign.",
    "years": "That is right if it is in years, but days are asked for.",
    "close": "That is close. Did you round too soon?",
    "wrong": "That is not the answer.",
}


class Key(NamedTuple):
    """All that marking needs of one part. A slip is a value, its tolerance and a remark."""

    answer: float
    tolerance: float
    unit: str
    slips: list[tuple[float, float, str]]


@cache
def spellings(unit: str) -> list[tuple[str, float]]:
    """The patterns of what may stand beside the number, each with what converts it to `unit`."""
    if unit == "%":  # a bare number may also be the share, as a spreadsheet stores a percentage
        return [("", 100), *((p, 1) for p, size in units.spellings("1/year") if size * 100 == 1)]
    ways = units.spellings(unit) + units.spellings("units") * (
        unit.endswith("s") and unit != "days"
    )
    counted = [(_COUNTED[unit], 1.0)] if unit in _COUNTED else []
    return [(pattern, float(size)) for pattern, size in ways] + counted


def readings(typed: str, unit: str) -> list[float]:
    """Every value in `unit` that a text may mean. There is none if it cannot be read.

    >>> readings("1,250", "bags"), readings("1.250,5", "bags"), readings("6 weeks", "days")
    ([1.25, 1250.0], [1250.5], [42.0])
    """
    text = " ".join(unicodedata.normalize("NFKC", typed).lower().replace("−", "-").split())
    if not (match := re.fullmatch(units.WITH_UNIT, re.sub(NOISE, "", text))):
        return []
    sign, currency, number, rest = match.groups(default="")
    written = f"{currency} {rest}".strip()
    sizes = {size for pattern, size in spellings(unit) if re.fullmatch(pattern, written)}
    values = set()
    for group, point, pattern in STYLES:
        if re.fullmatch(rf"{pattern}(?: ?/ ?{pattern})?", number):
            try:
                value = units.parse_number(sign + number.replace(group, "").replace(point, "."))
            except ValueError:
                continue
            values |= {value * size for size in (sizes if written else sizes | {1})}
    return sorted(values)


def judge(typed: str, key: Key) -> tuple[Literal["right", "wrong", "unclear"], str]:
    """A verdict and a remark. An answer is right if any reading of it is."""
    if not typed.strip():
        return "wrong", REMARKS["blank"]
    if not (values := readings(typed, key.unit)):
        return "unclear", REMARKS["unread"]

    def near(target: float, tolerance: float, times: float = 1) -> bool:
        return any(abs(times * value - target) <= tolerance for value in values)

    if near(key.answer, key.tolerance):
        return "right", ""
    for value, tolerance, remark in key.slips:
        if near(value, tolerance):
            return "wrong", remark
    if near(key.answer, key.tolerance, -1):
        return "unclear", REMARKS["sign"]
    if key.unit == "days" and near(key.answer, key.tolerance, units.YEAR):
        return "unclear", REMARKS["years"]
    if near(key.answer, 3 * key.tolerance):
        return "wrong", REMARKS["close"]
    return "wrong", REMARKS["wrong"]
