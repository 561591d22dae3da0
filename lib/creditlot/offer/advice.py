"""The answer to an offer in words, rounded as a person would say it."""

import math

from creditlot.model.units import YEAR, half_up, in_days
from creditlot.offer.rates import effective, percent

ENDLESS = "Stock costs nothing to keep, so a larger order is always better and none is best."


def amount(value: float) -> str:
    """Whole numbers from 10 upwards, and two digits below."""
    if value >= 1e15:
        return f"{value:.3g}"
    return format(half_up(value), ",.0f" if value >= 10 else ".2g")


def policy(order: float, cycle: float, payment_time: float) -> str:
    size, day = amount(order), payment_time * YEAR
    lot = f"{size} unit{'s' * (size != '1')} every {in_days(cycle, 'years')}"
    return f"{lot} and pay on {f'day {day:.4g}' if day else 'delivery'}"


def advise(
    *,
    order_quantity: float,
    cycle_time: float,
    payment_time: float,
    saving: float,
    effective_rate: float,
    own_rate: float | None = None,
    **_: float,
) -> str:
    """What to order, when to pay and what that saves. `own_rate` is the buyer's, continuous."""
    decision = f"Order {policy(order_quantity, cycle_time, payment_time)}"
    if saving == 0:
        return f"{decision}. These terms save nothing."
    rival = "paying on delivery" if payment_time else "paying the full price"
    answer = f"{decision}, which saves {amount(saving)} a year against {rival}."
    if not 0 < effective_rate < math.inf:
        return answer
    loan = f"Passing up the discount is borrowing at {percent(effective_rate)}% a year effective"
    if own_rate is not None:
        loan += f", and your money costs {effective(own_rate)}% effective"
    return f"{answer} {loan}."
