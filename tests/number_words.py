"""The numbers that prose spells out."""

import re

_SMALL = (
    "one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_PARTS = "third quarter fifth sixth seventh eighth ninth tenth"

_COUNTS = {word: n for n, word in enumerate(_SMALL.split(), 1)}
_COUNTS |= {word: 10 * n for n, word in enumerate(_TENS.split(), 2)}
_SCALES = {"dozen": 12, "hundred": 100, "thousand": 1000, "million": 10**6}
_SHARES = {word: n for n, word in enumerate(_PARTS.split(), 3)} | {"hundredth": 100}

_COUNT, _SCALE, _SHARE = (rf"(?:{'|'.join(words)})" for words in (_COUNTS, _SCALES, _SHARES))
_WORD = rf"(?:{_COUNT}|{_SCALE})"
_AND = r"(?:(?<=hundred)|(?<=thousand)) and "
_MEASURE = r"(?:times|fold|per ?cent|(?:hour|day|week|month|year|period|unit|bag|digit|decimal)s?)"
_FRACTION = re.compile(rf"\b(a|every|{_COUNT})[ -]({_SHARE})(?:s| of| or|(?! \w))\b")
_WHOLE = re.compile(
    rf"\b((?:the|all|these|those) )?({_WORD}(?:(?:[ -]|{_AND}){_WORD})*)([ -]?{_MEASURE})?\b"
)


def _value(phrase):
    total = 0
    for word in re.findall(r"\w+", phrase):
        if scale := _SCALES.get(word):
            total += (total % scale or 1) * scale - total % scale
        else:
            total += _COUNTS.get(word, 0)
    return total


def spelt(prose):
    """Amounts such as "twenty-two days", "three times" and "a tenth".

    With no measure after them, "one", "two" and "the three" only point, and are no amounts.
    """
    prose = " ".join(re.sub(r"\$[^$]*\$|`[^`]*`", "$", prose).lower().split())
    prose = re.sub(r"\btwice\b", "two times", prose)
    found = {_COUNTS.get(above, 1) / _SHARES[below] for above, below in _FRACTION.findall(prose)}
    for article, words, measure in _WHOLE.findall(_FRACTION.sub("$", prose)):
        if measure or _value(words) > (10 if article else 2):
            found.add(_value(words))
    return found
