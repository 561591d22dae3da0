"""Supplier's terms as invoices spell them: "2/10 net 30", "1% 10 Net 60", "NET60", "COD".

The spellings are regular expressions that Python and JavaScript read alike, so the explorer takes
them from here. A text is trimmed and each run of white space becomes one space. It must then
match a pattern as a whole, ignoring case.
"""

import re
from typing import NamedTuple

from creditlot.model.units import YEAR, parse_number

_PERCENT = r"([0-9]+(?:\.[0-9]+)?|\.[0-9]+)"
_DAYS = r"([0-9]{1,4})(?: ?(?:days?|d))?"
_GAP = " ?[,;/-]? ?"
_OFF = r" ?(?:%(?: (?:cash )?(?:discount|off))?(?: (?:if paid )?(?:with)?in)? ?[/-]?|/) ?"
_NET = r"(?:net|n)\.?(?: (?:due )?in)? ?[/-]? ?"
_ON_DELIVERY = (
    r"(?:c\.?o\.?d\.?|(?:net )?cash|immediate(?:ly)?"
    "|(?:(?:cash|due|pay|payable|payment) )?(?:up)?on (?:delivery|receipt))"
)
# The days count from delivery ("receipt of goods"), which we take to be the date of the invoice.
_START = "rog|(?:from|after) (?:date of )?(?:invoice|delivery|receipt)(?: date)?"
_END = rf"(?:,? (?:{_START}))?\.?"

# "2/10/30" is left out, because "30/60/90" means three instalments. So is "30% on delivery".
SPELLINGS = (
    rf"{_PERCENT}{_OFF}{_DAYS}{_GAP}{_NET}{_DAYS}{_END}",
    rf"{_PERCENT}{_OFF}{_DAYS}(?: ?[,;/] ?| ){_DAYS} ?net{_END}",
    rf"([0-9](?:\.[0-9]+)?) ?% ?{_ON_DELIVERY}()(?:{_GAP}{_NET}{_DAYS})?{_END}",
    rf"()(){_NET}{_DAYS}{_END}",
    rf"()()([0-9]{{1,4}}) ?(?:(?:days?|d)(?:,? net)?|net){_END}",
    rf"()()(){_ON_DELIVERY}{_END}",
)
"""The groups are the discount in per cent, its last day and the last day of credit. A group that
is empty or absent is 0. The first pattern that matches counts."""

REFUSALS = (
    (
        r".*(?:e\.?o\.?m|eonm|eofm|mfi|prox|month|[0-9](?:st|nd|rd|th)\b).*",
        "needs a calendar, because its days of credit depend on the date of the invoice. "
        'Give the average number of days from delivery to payment, as in "net 45"',
    ),
    (
        r".*(?:\b(?:cia|pia|cwo|cbs|cbd)\b|advance|pre-?pa(?:id|y)|with order|up ?front|deposit).*",
        "asks for payment before delivery, which this model does not cover",
    ),
    (
        rf"(?:{_PERCENT}{_OFF}{_DAYS}(?: ?[,;] ?| )){{2,9}}{_NET}{_DAYS}{_END}",
        "has more than one discount. Solve for each with the same net period, and compare them",
    ),
    (
        rf"[0-9]{{2,3}} ?% ?{_ON_DELIVERY}.*",
        "reads like a payment in parts, which this model does not cover. "
        'A discount on delivery is written as in "10/0 net 30"',
    ),
    (
        rf"{_PERCENT}{_OFF}{_DAYS}{_END}",
        'does not say when the full price is due. Add that, as in "2/10 net 30"',
    ),
    (
        r"[0-9]+,[0-9]+ ?[%/].*",
        'has a comma in its discount. Write it with a point, as in "1.5/10 net 30"',
    ),
    (".*", 'is not in a form such as "2/10 net 30", "1% 10 net 60", "net 30" or "COD"'),
)
"""For a text that fits no spelling, the first pattern that matches gives the cause."""

WHOLE_PRICE = "takes off the whole price or more. A discount must be below 100%"
LATE_DISCOUNT = "contradicts itself: the discount ends after the invoice is due"

_FLAGS = re.IGNORECASE | re.ASCII


class Terms(NamedTuple):
    """What an invoice offers. The discount is a share, and the periods are in years."""

    discount: float
    discount_period: float
    credit_period: float


def read_terms(text: str) -> Terms:
    """The numbers in a supplier's terms. Raise ValueError with the cause if there are none.

    >>> read_terms("2/10, n/30") == (0.02, 10 / 365, 30 / 365)
    True
    """
    tidy = " ".join(text.split())
    matches = (re.fullmatch(pattern, tidy, _FLAGS) for pattern in SPELLINGS)
    match = next(filter(None, matches), None)
    if match is None:
        raise ValueError(next(why for form, why in REFUSALS if re.fullmatch(form, tidy, _FLAGS)))
    percent, early, due = (group or "0" for group in match.groups())
    if float(percent) >= 100:
        raise ValueError(WHOLE_PRICE)
    if int(early) > int(due):
        raise ValueError(LATE_DISCOUNT)
    return Terms(parse_number(f"{percent}%"), int(early) / YEAR, int(due) / YEAR)
