"""An independent check: integrate (1), (2) and the cash flows, using none of the formulas."""

from dataclasses import dataclass

import numpy as np

from creditlot.model import Value
from creditlot.model.numerics import Floats
from creditlot.model.stepping import follow
from creditlot.papers.singh_kumar.inputs import MODEL


@dataclass(frozen=True)
class Cycle:
    """One cycle. Negative stock is orders that wait."""

    time: Floats
    stock: Floats
    cash: Floats
    """Money in less money out since the delivery, which is paid for at once."""
    order_quantity: float
    profit_rate: float


def simulate(stockout_time: float, cycle_time: float, **parameters: Value) -> Cycle:
    """Integrate the stock backwards from an empty shelf, then stock and cash forwards."""
    x, v, T = MODEL.read(parameters), stockout_time, cycle_time
    demand, risk = x.a - x.b * x.s + x.c * x.n, 1 - x.n**-x.default_exponent
    price = x.s * (1 - risk if x.literal else risk)

    def flows(t: float, state: Floats, until: float) -> list[float]:
        if until > v:
            waits = demand * np.exp(-x.delta * (T - t))
            return [-waits, x.k * state[0] - x.l * (demand - waits)]
        decay = x.alpha * x.beta * t ** (x.beta - 1) * state[0]
        return [-decay - demand, price * demand - x.d * decay - (x.h1 + x.h2 * t) * state[0]]

    opening = follow(flows, [0, 0], [v, 0])[1, -1]
    path = follow(flows, [opening, -x.O - x.p * opening], [0, v, T])
    waiting = -path[1, -1]
    profit = path[2, -1] + (price - x.p) * waiting  # the next delivery serves those who waited
    time, stock, cash = np.column_stack([path, [T, 0, profit]])
    return Cycle(time, stock, cash, float(opening + waiting), float(profit / T))
