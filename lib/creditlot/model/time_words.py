"""The words for lengths of time, as regular expressions that ignore case."""

import re

# There is no "m", which could be months, minutes or millions.
LENGTHS = {
    "day": r"d\.?|(?:calendar )?days?",
    "week": r"w|wks?\.?|weeks?",
    "month": r"(?:mos?|mths?)\.?|months?",
    "year": r"y|yrs?\.?|years?|annum",
    "period": "periods?",
}
ADVERBS = {
    "day": "daily",
    "week": "weekly",
    "month": "monthly",
    "year": r"yearly|annual|annually|p\.?\s?a\.?",
}
_FOREIGN = {
    "per": "pro|par|je",
    "day": "tage?n?|jours?",
    "week": "wochen?|semaines?",
    "month": "monate?n?|mois",
    "year": "jahre?n?|ans|années?|(?<=per |.../)an",
    "daily": "täglich|quotidien(?:ne)?|journali(?:er|ère)",
    "weekly": "wöchentlich|hebdomadaire",
    "monthly": "monatlich(?:er?)?|mensuel(?:le)?",
    "yearly": "jährlich(?:er?)?|annuel(?:le)?",
}


def in_english(text: str) -> str:
    """A heading or a unit, with any German or French words of time translated."""
    for english, foreign in _FOREIGN.items():
        text = re.sub(rf"(?i)(?<![^\W_])(?:{foreign})(?![^\W_])", english, text)
    return text


def spelt_out(word: str) -> str:
    """The length for which an adverb or an abbreviation stands. A single letter may be a symbol.

    >>> [spelt_out(word) for word in ("annual", "wk", "days", "d")]
    ['year', 'week', 'days', 'd']
    """
    fits = (name for name in ADVERBS if re.fullmatch(f"{LENGTHS[name]}|{ADVERBS[name]}", word))
    return next(fits, word) if word[1:] and word.removesuffix("s") not in LENGTHS else word
