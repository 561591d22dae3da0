"""Headings that name no parameter, but were probably meant to."""

import re
from collections.abc import Collection
from difflib import SequenceMatcher

from creditlot.model.parameters import Parameter, fold, nearest

# Short labels that are one letter away from a symbol.
LABELS = {"id", "no", "nr", "nb", "pk", "ix", "idx", "row"}
# Words in parameter names that are too common to point at one.
_COMMON = {"rate", "cost", "period", "time", "unit", "base", "on", "when", "sale", "share", "cycle"}
_COMMON |= {
    "delivery",
    "due",
    "late",
    "early",
    "cash",
    "default",
    "scale",
    "shape",
    "growth",
    "order",
}
_UNITS = {"in", "per", "a", "pa", "pct", "percent", "eur", "usd", "gbp", "inr", "rs", "order", "yr"}
_UNITS |= {f"{unit}{s}" for unit in ("day", "week", "month", "year", "unit") for s in ("", "s")}
_SYNONYMS = {"decay": "deterioration", "deterioration": "decay", "setup": "ordering"}
# The letters of the economic order quantity in textbooks.
_TEXTBOOK = {"d": "demand_rate", "s": "ordering_cost", "k": "ordering_cost", "h": "holding_cost"}


def near_misses(heading: str, parameters: Collection[Parameter]) -> list[Parameter]:
    """The parameters that a heading may have been meant for."""
    bare = _without_unit(heading)
    key, words = fold(bare), [fold(word) for word in re.findall(r"[^\W_]+", bare)]
    if not words or key in LABELS:
        return []
    telling = {*words, *(_SYNONYMS.get(word) for word in words)} - _COMMON

    def names(p: Parameter) -> bool:
        symbol, times = fold(p.symbol), "(?:days|weeks|months|years)"
        with_unit = words[0] == symbol and _UNITS.issuperset(words[1:])
        with_time = re.fullmatch(rf"{symbol}{times}|{times}\(?{symbol}\)?", fold(heading))
        return with_unit or bool(with_time) or key in map(fold, (*p.spellings, p.meaning))

    def shares_a_word(p: Parameter) -> bool:
        own = {*p.name.split("_"), *[p.symbol] * (len(p.symbol) > 3)}
        # "Credit limit" is another thing than a credit period, and "Credit 2024" may be one.
        others = {word for word in words if not word.isdigit()} - own - _COMMON - _UNITS
        is_plain = others.issubset(_SYNONYMS)
        return (is_plain and not telling.isdisjoint(own)) or (key == "cost" and key in own)

    guess = nearest(key, parameters, cutoff=0.8 if len(key) > 2 else 1)
    return (
        list(filter(names, parameters))
        or [p for p in parameters if p.name == _TEXTBOOK.get(key)]
        or ([guess] if guess else [])
        or list(filter(shares_a_word, parameters))
        or [p for p in parameters if _one_slip(key, fold(p.symbol))]
    )


def _without_unit(heading: str) -> str:
    return re.sub(r"[(\[].*", "", heading).strip()


def _one_slip(typed: str, symbol: str) -> bool:
    """Whether one letter was added, dropped, changed or swapped."""
    if len(typed) < 2:
        return False
    if len(symbol) == 1:
        return len(typed) == 2 and typed[0] == symbol and typed[1] in f"{symbol}0123456789"
    if len(typed) == len(symbol) == 2:  # p5 for p1 and lc for Ic, but neither Q1 nor PO
        alike = (
            typed[0].replace("l", "i") == symbol[0] and typed[1].isdigit() == symbol[1].isdigit()
        )
        return alike or typed == symbol[::-1]
    shared = sum(block.size for block in SequenceMatcher(None, typed, symbol).get_matching_blocks())
    in_place = len(typed) != len(symbol) or sum(map(str.__ne__, typed, symbol)) == 1
    swapped = sorted(typed) == sorted(symbol)
    return shared >= max(len(typed), len(symbol)) - 1 and (in_place or swapped)


def advice_on(heading: str, unset: Collection[Parameter], given: Collection[Parameter]) -> str:
    """What a column of numbers was probably meant to be, or "" if it looks like a label."""
    twin = nearest(heading, given, cutoff=0.88)
    if guesses := near_misses(heading, unset) or ([twin] if twin else []):
        choices = " or ".join(f"{p.label}{p.unit and f', in {p.unit}'}" for p in guesses)
        return f"Did you mean {choices}?"
    if re.fullmatch(r"\?|[^\x00-\x7f№]", _without_unit(heading)):
        return "It may be a Greek letter that was lost when the file was saved."
    return ""
