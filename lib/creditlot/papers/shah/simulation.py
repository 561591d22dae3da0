"""An independent check: follow stock and cash through a cycle, using none of the formulas."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp

from creditlot.model import Value
from creditlot.model.numerics import Floats
from creditlot.papers.shah.inputs import MODEL


@dataclass(frozen=True)
class Cycle:
    """One order, from its arrival until it is both sold and due for payment."""

    time: Floats
    stock: Floats
    deposit: Floats
    """Revenue that is earning interest."""
    loan: Floats
    """The value of the stock on which interest is being paid."""
    cycle_cost: float


def simulate(cycle_time: float, *, extended: bool = False, **parameters: Value) -> Cycle:
    """Integrate the stock equation backwards from an empty shelf, then the cash forwards."""
    x = MODEL.read(parameters)
    due = x.N if extended else x.M
    accuracy = {"method": "DOP853", "rtol": 1e-12, "atol": 1e-14}
    backwards = solve_ivp(lambda t, I: -x.R - x.theta * I, (cycle_time, 0), [0.0], **accuracy)

    def flows(t: float, state: Floats, selling: bool, on_credit: bool) -> list[float]:
        stock, revenue, _ = state
        sales, decay = x.R * selling, x.theta * stock
        interest = -x.Ie * revenue if on_credit else x.Ic * x.C * stock
        return [-sales - decay, x.P * sales, x.h * stock + x.C * decay + interest]

    state = np.array([backwards.y[0, -1], 0.0, x.A])
    path = []
    events = sorted({0.0, due, cycle_time})
    for start, end in pairwise(events):
        time, on_credit = np.linspace(start, end, 50), end <= due
        phase = (end <= cycle_time, on_credit)
        y = solve_ivp(flows, (start, end), state, t_eval=time, args=phase, **accuracy).y
        path.append([time, y[0], y[1] * on_credit, x.C * y[0] * (not on_credit)])
        state = y[:, -1]
    time, stock, deposit, loan = np.concatenate(path, axis=1)
    return Cycle(time, stock, deposit, loan, float(state[2]))
