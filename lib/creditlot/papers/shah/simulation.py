"""An independent check: follow stock and cash through a cycle, using none of the formulas."""

from dataclasses import dataclass

import numpy as np

from creditlot.model import Value
from creditlot.model.numerics import Floats
from creditlot.model.stepping import follow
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

    def flows(t: float, state: Floats, until: float) -> list[float]:
        stock, revenue, _ = state
        sales, decay = x.R * (until <= cycle_time), x.theta * stock
        interest = -x.Ie * revenue if until <= due else x.Ic * x.C * stock
        return [-sales - decay, x.P * sales, x.h * stock + x.C * decay + interest]

    opening = follow(flows, [0, 0, 0], [cycle_time, 0])[1, -1]
    time, stock, revenue, cost = follow(flows, [opening, 0, x.A], sorted([0, due, cycle_time]))
    on_credit = np.arange(time.size) <= np.searchsorted(time, due)
    return Cycle(time, stock, revenue * on_credit, x.C * stock * ~on_credit, float(cost[-1]))
