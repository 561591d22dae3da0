"""The exact model with one doubtful modelling choice changed, so that each can be priced."""

from collections.abc import Callable, Mapping

import numpy as np

from creditlot.model import Inputs, Value
from creditlot.model.numerics import Floats, grid_minimum
from creditlot.papers.jindal_singh.costs import Costs, evaluate
from creditlot.papers.jindal_singh.inputs import MODEL
from creditlot.papers.jindal_singh.stock import sales, timed_sales

Change = Callable[[Inputs, Floats, Costs], Floats]
"""What a different choice adds to the cost of a cycle."""


def interest_until_due(x: Inputs, v: Floats, costs: Costs) -> Floats:
    """Each sale earns interest for the time left until M, in all three cases and in U."""
    until = np.minimum(v, x.M)
    earned = x.p * x.Ie * (x.M * sales(x, until) - timed_sales(x, until))
    unpaid = costs.unpaid + x.p * x.Ie * timed_sales(x, x.M) - earned
    paid = x.Ic * np.maximum(unpaid, 0) * (v - until)
    return costs.interest_received - costs.interest_paid - earned + paid


def interest_kept(x: Inputs, v: Floats, costs: Costs) -> Floats:
    """Case 2.2 keeps the interest earned before M, as Case 2.1 does. The jump then goes."""
    return -x.p * x.Ie * timed_sales(x, x.M) * (costs.regime == "2.2")


def shortage_per_day(x: Inputs, v: Floats, costs: Costs) -> Floats:
    """c4 is charged for each day that a unit is short, which is the area under (7)."""
    waited = x.T * (sales(x, x.T) - sales(x, v)) - (timed_sales(x, x.T) - timed_sales(x, v))
    return x.c4 * waited - costs.shortage


def shortage_of_backlog_only(x: Inputs, v: Floats, costs: Costs) -> Floats:
    """c4 is charged only on the share eta that waits."""
    return -(1 - x.eta) * costs.shortage


def cost_under(change: Change, stockout_time: Value, parameters: Mapping[str, Value]) -> Value:
    """The cost per day of a stockout time, once the choice is changed."""
    x, costs = MODEL.read(parameters), evaluate(stockout_time, **parameters)
    cost = costs.cost_rate + change(x, stockout_time, costs) / x.T
    return cost if np.ndim(cost) else float(cost)


def best_under(
    change: Change, parameters: Mapping[str, Value], points: int = 2001
) -> tuple[Value, Value]:
    """The best stockout time and its cost per day, by a grid of `points` that zooms in.

    Values may be arrays, which broadcast.
    """
    x = MODEL.read(parameters)
    along_grid = {p.name: np.expand_dims(getattr(x, p.name), -1) for p in MODEL.parameters}
    v = grid_minimum(lambda v: cost_under(change, v, along_grid), 0.0, x.T, points)
    stockout_time = v if v.ndim else float(v)
    return stockout_time, cost_under(change, stockout_time, parameters)
