"""The answer to an offer in words, rounded as a person would say it."""

import math

from creditlot.model import NO_FINITE_OPTIMUM, OPTIMAL
from creditlot.model.units import YEAR, in_days


def _amount(value: float) -> str:
    """Whole numbers from 10 upwards, and two digits below."""
    if value >= 1e15:
        return f"{value:.3g}"
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"


def advise(
    *,
    order_quantity: float,
    cycle_time: float,
    payment_time: float,
    saving: float,
    effective_rate: float,
    status: str,
    **_: float,
) -> str:
    """What to order, when to pay and what that saves, from the results of one scenario."""
    if status == NO_FINITE_OPTIMUM:
        return "Stock costs nothing to keep, so a larger order is always better and none is best."
    if not status.startswith(OPTIMAL):
        return ""
    size, day = _amount(order_quantity), payment_time * YEAR
    order = f"Order {size} unit{'s' * (size != '1')} every {in_days(cycle_time, 'years')}"
    decision = f"{order} and pay on {f'day {day:.4g}' if day else 'delivery'}"
    if saving == 0:
        return f"{decision}. These terms save nothing."
    rival = "paying on delivery" if day else "paying the full price"
    answer = f"{decision}, which saves {_amount(saving)} a year against {rival}."
    if 0 < effective_rate < math.inf:
        rate = f"{effective_rate:,.1%}" if effective_rate < 100 else "over 10,000%"
        return f"{answer} Passing up the discount is borrowing at {rate} a year."
    return answer
