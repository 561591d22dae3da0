"""The exact cost of any stockout time, in the case whose condition it meets."""

from dataclasses import dataclass

import numpy as np

from creditlot.model import Inputs, Rule, Value, labels, quantity
from creditlot.model.numerics import Floats
from creditlot.model.parameters import Parameter
from creditlot.model.results import Result
from creditlot.papers.jindal_singh.inputs import MODEL
from creditlot.papers.jindal_singh.stock import opening_stock, sales, stock_days, timed_sales

_POLICY = MODEL.extended(
    Parameter("stockout_time", "v", "v", "days", "stockout", None),
    rules=(Rule(("stockout_time", "cycle_time"), lambda x: x.v > x.T, "v must not exceed T."),),
)

REGIMES = ("1", "2.1", "2.2")


@dataclass(frozen=True)
class Costs(Result):
    """What one cycle costs."""

    order_quantity: Value = quantity("Q", "units", "order quantity")
    purchasing: Value = quantity("PC", "rupees/cycle", "purchase cost")
    holding: Value = quantity("HC", "rupees/cycle", "holding cost")
    ordering: Value = quantity("OC", "rupees/cycle", "ordering cost")
    deterioration: Value = quantity("DC", "rupees/cycle", "cost of decay")
    shortage: Value = quantity("SC", "rupees/cycle", "cost of shortage")
    lost_sales: Value = quantity("LSC", "rupees/cycle", "cost of lost sales")
    interest_paid: Value = quantity("IC", "rupees/cycle", "interest paid")
    interest_received: Value = quantity("IE", "rupees/cycle", "interest received (subtracted)")
    unpaid: Value = quantity("U", "rupees", "bill less the cash in hand at M, by (19)")
    cost_rate: Value = quantity("TAC", "rupees/day", "cost per day")
    regime: Value = quantity("", "", "case: 1, 2.1 or 2.2")


@_POLICY.documents
def evaluate(stockout_time: Value, **parameters: Value) -> Costs:
    """Cost the policy of running out of stock at `stockout_time`, between 0 and T.

    >>> from creditlot.papers import jindal_singh
    >>> costs = jindal_singh.evaluate(27.56, credit_period=15)
    >>> round(costs.cost_rate), costs.regime
    (6871, '2.2')
    """
    return _POLICY.run(lambda x: costs_at(x, x.v), {**parameters, "stockout_time": stockout_time})


def cash_when_due(x: Inputs) -> Floats:
    """Revenue and interest up to M, as (19) counts them."""
    return x.p * (sales(x, x.M) + x.Ie * timed_sales(x, x.M))


def costs_at(x: Inputs, v: Floats) -> Costs:
    """(9) to (20) from their integrals."""
    opening, sold, timed = opening_stock(x, v), sales(x, v), timed_sales(x, v)
    unmet = sales(x, x.T) - sold
    order = opening + x.eta * unmet
    unpaid = x.c1 * opening - cash_when_due(x)
    late = v > x.M
    owing = late & (unpaid > 0)
    sale_days = np.where(late, timed - owing * timed_sales(x, x.M), timed + (x.M - v) * sold)
    received = x.p * x.Ie * sale_days
    costs = (
        x.c1 * order,
        x.h * stock_days(x, v),
        x.c2,
        x.c3 * np.maximum(opening - sold, 0),
        x.c4 * unmet,
        x.c5 * (1 - x.eta) * unmet,
        np.where(owing, unpaid * (v - x.M) * x.Ic, 0.0),
    )
    regime = labels(late.astype(int) + owing, *REGIMES)
    return Costs(order, *costs, received, unpaid, (sum(costs) - received) / x.T, regime)
