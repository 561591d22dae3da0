"""Read a supplier's terms by their parts. The explorer's terms.js takes the same steps.

A text becomes tokens: "14 Tage 2% Skonto, netto 30" is "14 days 2 % off , net 30". These must fall
into the parts of vocabulary.py in just one way, with nothing left over.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from creditlot.model.units import YEAR, parse_number
from creditlot.offer.vocabulary import (
    DOUBTS,
    FAILURES,
    LEXICON,
    PARTS,
    REFUSALS,
    RESPELLINGS,
    SAYINGS,
)

_STARTS = ("invoice", "delivery")
_LONGEST = 200


class Terms(NamedTuple):
    """What an invoice offers. The discount is a share, and the periods are in years."""

    discount: float
    discount_period: float
    credit_period: float


class _UnknownError(ValueError):
    """A refusal that names no kind of terms, so the text may be anything."""


def _tokens(text: str) -> tuple[list[str], list[str]]:
    """The tokens of a text, and its unknown words."""
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text))
    plain = " ".join(re.sub("_|(?<=[a-z]{2})(?=[A-Z][a-z])", " ", plain).lower().split())
    for pattern, spelling in RESPELLINGS:
        plain = re.sub(pattern, spelling, plain, flags=re.ASCII)
    matches = re.finditer("|".join(f"({pattern})" for _, pattern in LEXICON), plain, re.ASCII)
    found = [(LEXICON[(match.lastindex or 0) - 1][0], match[0]) for match in matches]
    tokens = [word if token == "#" else token for token, word in found if token not in ("", "?")]
    return tokens, [word for token, word in found if token == "?"]


def _refuse(tokens: str, causes: Iterable[tuple[str, str]]) -> None:
    for pattern, cause in causes:
        if re.search(pattern, tokens):
            raise ValueError(cause)


def _splits(tokens: str) -> Iterator[tuple[str, str]]:
    """Every way to take the tokens as a discount and a day for the full price."""
    discount, net, period = (re.compile(PARTS[p]).fullmatch for p in ("discount", "net", "period"))
    if net(tokens) or period(tokens):
        yield "0 %", tokens
    if discount(tokens) and "now" in tokens:
        yield tokens, "now"
    for gap in re.finditer(" (?:[,/-] )?", tokens):
        sides = tokens[: gap.start()], tokens[gap.end() :]
        for early, due in (sides, sides[::-1]):
            # A period that is not called net must stand apart from a clear percentage.
            if discount(early) and (net(due) or (period(due) and "," in gap[0] and "%" in early)):
                yield early, due


def _days(part: str) -> int:
    count = re.search(r"\d+", re.sub(PARTS["percent"], "", part, count=1))
    return int(count[0]) * (7 if "weeks" in part else 1) if count else 0


def _read(text: str) -> tuple[str, int, int, str]:
    """The discount in per cent, its last day, the last day of credit, and where days count from."""
    if len(text) > _LONGEST:
        raise _UnknownError(SAYINGS["form"])
    found, unknown = _tokens(text)
    _refuse(" ".join(found), REFUSALS)
    start = next((token for token in found if token in _STARTS), "")
    # "Cash on delivery (COD)" says one thing three times.
    tokens = " ".join(token for token in found if token not in _STARTS)
    tokens = re.sub(r"(now|net|off|,)(?: (?:[,-] )?\1)+", r"\1", tokens).strip(", ")
    if unknown:
        raise _UnknownError(SAYINGS["word"].format(word=unknown[0]))
    _refuse(tokens, DOUBTS)
    share = re.compile(PARTS["percent"])
    readings = {(share.findall(off)[0], _days(off), _days(net)) for off, net in _splits(tokens)}
    if len(readings) != 1:
        _refuse(tokens, FAILURES)
        raise _UnknownError(SAYINGS["form"])
    ((percent, early, due),) = readings
    if float(percent) >= 100 or early > due:
        raise ValueError(SAYINGS["whole" if float(percent) >= 100 else "late"])
    return percent, early, due, start


def read_terms(text: str) -> Terms:
    """The numbers in a supplier's terms. Raise ValueError with the cause if there are none.

    >>> read_terms("2/10, n/30") == (0.02, 10 / 365, 30 / 365)
    True
    """
    percent, early, due, _ = _read(text)
    return Terms(parse_number(f"{percent}%"), early / YEAR, due / YEAR)


def in_words(percent: float, early: float, due: float, start: str = "") -> str:
    """Terms as a phrase, and then a sentence on where any days count from."""
    first, last = (SAYINGS["day" if day else "now"].format(day=f"{day:g}") for day in (early, due))
    saying = SAYINGS["net" if not percent else "discount" if early < due else "cut"]
    phrase = saying.format(percent=f"{percent:.12g}", early=first, due=last)
    return f"{phrase}. {SAYINGS[start]}" if due else f"{phrase}."


def echo(text: str) -> str:
    """How terms are read.

    >>> echo("net 45, 1/10 ROG")
    '1% off by day 10, or the full price by day 45. The days count from delivery.'
    """
    percent, early, due, start = _read(text)
    return in_words(float(percent), early, due, start)


def resembles(text: str) -> bool:
    """Whether a text looks like terms. "Advance Auto Parts" and "N-1001" do not."""
    try:
        _read(text)
    except _UnknownError:
        return False
    except ValueError:
        pass
    found, unknown = _tokens(text)
    is_code = re.search(r"(?<![\d.])\d{4}", text)
    return not is_code and sum(token not in ",/-" for token in found) > len(unknown)
