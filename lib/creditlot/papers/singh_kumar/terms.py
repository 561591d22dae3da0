"""One step past the paper: the best price and credit period, each with its best stock policy."""

import math
import warnings
from dataclasses import dataclass

import numpy as np

from creditlot.model import NO_FINITE_OPTIMUM, OPTIMAL, Inputs, ModelWarning, Value, quantity
from creditlot.model.numerics import Floats, grid_minimum
from creditlot.model.parameters import ParameterError
from creditlot.model.results import Result
from creditlot.papers.singh_kumar.exact import solve
from creditlot.papers.singh_kumar.inputs import ANY_TERMS, MODEL

_LONGEST_LOG_CREDIT = 100.0


@dataclass(frozen=True)
class Terms(Result):
    """The best terms of sale. Pass them to `solve` for the stock policy.

    `status` is "optimal", "no finite optimum", "never profitable", or "beyond the search" where
    the best credit period is finite but above 1e43.
    """

    selling_price: float = quantity("s", "money/unit", "selling price")
    credit_period: float = quantity("n", "periods", "credit that we give our customers")
    profit_rate: float = quantity("Z", "money/period", "profit per period")
    status: str = quantity("", "", "whether an optimum was found")


@MODEL.documents
def best_terms(*, price: bool = True, credit: bool = True, **parameters: Value) -> Terms:
    """Optimise one scenario over the price, the credit period or both, by a zooming grid.

    >>> from creditlot.papers import singh_kumar
    >>> singh_kumar.best_terms().status
    'no finite optimum'
    >>> singh_kumar.best_terms(literal_default=1).credit_period
    1.0
    """
    values = MODEL.complete(parameters)
    start = values | ({"selling_price": 0} if price else {})
    x = ANY_TERMS.read(start)
    if np.ndim(x.a):
        raise ParameterError("best_terms takes one scenario, not arrays.")
    if not (credit and x.c > 0):  # otherwise a long enough credit period creates demand
        with warnings.catch_warnings(action="ignore", category=ModelWarning):
            MODEL.read(start)
    if _unbounded(x, price, credit):
        return Terms(math.nan, math.nan, math.nan, NO_FINITE_OPTIMUM)

    def loss(s: Floats | float, n: Floats) -> Floats:
        """Minus the profit. Where there is no demand, a price of 0 stands in and is ignored."""
        sells = x.b * s < (1 - 1e-12) * (x.a + x.c * n)
        terms = {"selling_price": np.where(sells, s, 0), "credit_period": n}
        with warnings.catch_warnings(action="ignore", category=ModelWarning):
            return np.where(sells, -solve(**values | terms).profit_rate, np.inf)

    def best_price(n: Floats) -> Floats:
        if not price:
            return np.full_like(n, x.s)
        # Below the break-even price there is only loss, which is least where nobody buys.
        highest = (x.a + x.c * n) / x.b if x.b else np.zeros_like(n)
        with np.errstate(all="ignore"):
            share = n**-x.default_exponent
            lowest = np.minimum(x.p / (share if x.literal else 1 - share), highest)
        return grid_minimum(lambda s: loss(s, n[..., None]), lowest, highest, 41)

    def loss_at(log_n: Floats) -> Floats:
        return loss(best_price(np.exp(log_n)), np.exp(log_n))

    n = np.asarray(x.n)
    if credit:
        # The square spends most of the grid on short periods.
        # Profit can peak at n = 1 and again far out, so each stretch is searched by itself.
        ends = np.sqrt([0, 1, 9, _LONGEST_LOG_CREDIT])
        peaks = grid_minimum(lambda u: loss_at(u**2), ends[:-1], ends[1:], 67) ** 2
        n = np.exp(peaks[loss_at(peaks).argmin()])
    s = best_price(n)
    profit = -float(loss(s, n))
    if profit <= 0:
        return Terms(math.nan, math.nan, math.nan, "never profitable")
    if credit and math.log(n) > 0.99 * _LONGEST_LOG_CREDIT:
        return Terms(math.nan, math.nan, math.nan, "beyond the search")
    status = solve(**values | {"selling_price": s, "credit_period": n}).status
    return Terms(float(s), float(n), profit, status)


def _unbounded(x: Inputs, price: bool, credit: bool) -> bool:
    """Whether profit keeps rising with the price or the credit period. The chapter shows why."""
    power = x.default_exponent
    if not x.literal and (power == 0 or (x.n == 1 and not credit)):
        return False  # nothing is ever collected
    if price and x.b == 0:
        return True
    if not credit:
        return False
    if x.literal:
        if price:
            return x.c > 0 and (power < 1 or (power == 1 and x.c > x.b * x.p))
        return x.c > 0 and power == 0 and x.s > x.p
    if x.c > 0:
        return price or x.s > x.p
    # Credit wins no demand, but still raises the share collected towards 1.
    everything = {p.name: getattr(x, p.name) for p in MODEL.parameters}
    everything |= {"literal_default": 1, "default_exponent": 0}
    return best_terms(price=price, credit=False, **everything).status == OPTIMAL
