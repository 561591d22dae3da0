"""An independent check: integrate stock and cash through a cycle, using none of the formulas."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp

from creditlot.model import Value
from creditlot.model.numerics import Floats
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
    accuracy = {"method": "DOP853", "rtol": 1e-12, "atol": 1e-10}
    phases = list(pairwise(sorted({0.0, v, x.T, min(x.mu, x.T), min(x.M, x.T)})))

    def flows(t: float, state: Floats, in_stock: bool) -> list[float]:
        """The rates of stock, revenue, interest as the paper counts it, and running costs."""
        rate, stock = x.a * min(t, x.mu), state[0]
        if not in_stock:
            return [-rate, 0, 0, rate * (x.c4 + x.c1 * x.eta + x.c5 * (1 - x.eta))]
        decay = x.K * t * stock
        return [-rate - decay, x.p * rate, x.Ie * t * x.p * rate, x.h * stock + x.c3 * decay]

    state = np.zeros(4)
    for start, end in reversed(phases):
        if end <= v:
            state = solve_ivp(flows, (end, start), state, args=(True,), **accuracy).y[:, -1]
    opening = state[0]
    state = when_due = np.array([opening, 0.0, 0.0, x.c2 + x.c1 * opening])
    path = []
    for start, end in phases:
        time = np.linspace(start, end, 40)
        y = solve_ivp(flows, (start, end), state, t_eval=time, args=(end <= v,), **accuracy).y
        path.append([time, y[0], y[1]])
        state = y[:, -1]
        when_due = state if end <= x.M else when_due

    last_stock, revenue, interest, cost = state
    unpaid = x.c1 * opening - when_due[1] - when_due[2]
    if v <= x.M:
        regime, cost = "1", cost - interest - x.Ie * revenue * (x.M - v)
    elif unpaid <= 1e-9 * x.c1 * opening:  # zero, to the accuracy of the integration
        regime, cost = "2.1", cost - interest
    else:
        regime, cost = "2.2", cost - (interest - when_due[2]) + x.Ic * unpaid * (v - x.M)
    time, stock, revenues = np.concatenate(path, axis=1)
    order = opening - x.eta * last_stock
    return Cycle(time, stock, revenues, x.c1 * opening, float(order), float(cost / x.T), regime)
