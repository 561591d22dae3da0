"""An independent check: integrate stock and cash through a cycle, using none of the formulas."""

from dataclasses import dataclass

import numpy as np

from creditlot.model import Value
from creditlot.model.numerics import Floats
from creditlot.model.stepping import follow
from creditlot.papers.jindal_singh.inputs import MODEL


@dataclass(frozen=True)
class Cycle:
    """One cycle. Negative stock is unmet demand, as in the paper's (3)."""

    time: Floats
    stock: Floats
    revenue: Floats
    """From sales out of stock since the delivery."""
    bill: float
    order_quantity: float
    cost_rate: float
    regime: str


def simulate(stockout_time: float, **parameters: Value) -> Cycle:
    """Integrate the stock backwards from an empty shelf, then stock and cash forwards."""
    x, v = MODEL.read(parameters), stockout_time
    events = sorted([0, v, x.T, min(x.mu, x.T), min(x.M, x.T)])

    def flows(t: float, state: Floats, until: float) -> list[float]:
        """The rates of stock, revenue, interest as the paper counts it, and running costs."""
        rate, stock = x.a * min(t, x.mu), state[0]
        if until > v:
            return [-rate, 0, 0, rate * (x.c4 + x.c1 * x.eta + x.c5 * (1 - x.eta))]
        decay = x.K * t * stock
        return [-rate - decay, x.p * rate, x.Ie * t * x.p * rate, x.h * stock + x.c3 * decay]

    opening = follow(flows, [0, 0, 0, 0], [t for t in reversed(events) if t <= v])[1, -1]
    bill = x.c1 * opening
    time, stock, revenue, interest, costs = follow(flows, [opening, 0, 0, x.c2 + bill], events)
    early_interest = np.interp(x.M, time, interest)
    unpaid = bill - np.interp(x.M, time, revenue) - early_interest
    cost = costs[-1] - interest[-1]
    if v <= x.M:
        regime, cost = "1", cost - x.Ie * revenue[-1] * (x.M - v)
    elif unpaid <= 1e-9 * bill:  # zero, to the accuracy of the integration
        regime = "2.1"
    else:
        regime, cost = "2.2", cost + early_interest + x.Ic * unpaid * (v - x.M)
    order = opening - x.eta * stock[-1]
    return Cycle(time, stock, revenue, bill, float(order), float(cost / x.T), regime)
