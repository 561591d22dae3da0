"""An independent check: integrate (1), (2) and the cash flows, using none of the formulas."""

from dataclasses import dataclass

import numpy as np
from scipy.integrate import solve_ivp

from creditlot.model import Value
from creditlot.model.numerics import Floats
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
    accuracy = {"method": "DOP853", "rtol": 1e-12, "atol": 1e-12}

    def in_stock(t: float, state: Floats) -> list[float]:
        decay = x.alpha * x.beta * t ** (x.beta - 1) * state[0]
        return [-decay - demand, price * demand - x.d * decay - (x.h1 + x.h2 * t) * state[0]]

    def short(t: float, state: Floats) -> list[float]:
        waits = demand * np.exp(-x.delta * (T - t))
        return [-waits, x.k * state[0] - x.l * (demand - waits)]

    opening = solve_ivp(in_stock, (v, 0), [0.0, 0.0], **accuracy).y[0, -1]
    state = np.array([opening, -x.O - x.p * opening])
    path = []
    for flows, start, end in ((in_stock, 0, v), (short, v, T)):
        if end > start:
            time = np.linspace(start, end, 60)
            y = solve_ivp(flows, (start, end), state, t_eval=time, **accuracy).y
            path.append([time, *y])
            state = y[:, -1]
    waiting = -state[0]
    profit = state[1] + (price - x.p) * waiting  # the next delivery serves those who waited
    path.append([[T], [0.0], [profit]])
    time, stock, cash = np.concatenate(path, axis=1)
    return Cycle(time, stock, cash, float(opening + waiting), float(profit / T))
