"""From a model that is written for one scenario to the kernel that `Model.run` takes."""

import dataclasses
from collections.abc import Callable
from typing import TypeVar

import numpy as np

from creditlot.model import Inputs
from creditlot.results import Result

_Result = TypeVar("_Result", bound=Result)


def one_by_one(
    result: type[_Result], function: Callable[[Inputs], _Result]
) -> Callable[[Inputs], _Result]:
    """A kernel that loops over the scenarios. With `Inputs`, `Result` and this function imported
    too, the following is the whole of a paper's `exact.py`:

    >>> from dataclasses import dataclass
    >>> from creditlot.cycles import Item, minimise
    >>> from creditlot.model import Model, Value, quantity
    >>> from creditlot.parameters import Parameter
    >>> MODEL = Model((
    ...     Parameter("demand_rate", "D", "D", "units/year", "demand",
    ...               "1000", "(0, inf)", slider=(100, 5000)),
    ...     Parameter("holding_cost", "h", "h", "money/unit/year", "holding cost",
    ...               "4", "(0, inf)", slider=(1, 20)),
    ...     Parameter("ordering_cost", "A", "A", "money/order", "cost of placing an order",
    ...               "20", "(0, inf)", slider=(1, 200)),
    ... ))
    >>> POLICY = MODEL.extended(
    ...     Parameter("cycle_time", "T", "T", "years", "cycle", None, "(0, inf)"))
    >>> @dataclass(frozen=True)
    ... class Costs(Result):
    ...     cost_rate: Value = quantity("K", "money/year", "cost per year")
    >>> @dataclass(frozen=True)
    ... class Solution(Result):
    ...     cycle_time: Value = quantity("T^*", "years", "best cycle")
    ...     cost_rate: Value = quantity("K^*", "money/year", "least cost per year")
    ...     status: Value = quantity("", "", "whether an optimum was found")
    >>> def cost(x: Inputs, T: float) -> float:
    ...     return (x.A + x.h * Item(x.D).cycle(T).held()) / T
    >>> def best(x: Inputs) -> Solution:
    ...     found = minimise(lambda T: cost(x, T), T=(1e-4, 10))
    ...     status = "on a bound of the search" if found.touches else "optimal"
    ...     return Solution(found.at["T"], found.value, status)
    >>> @MODEL.documents
    ... def solve(**parameters: Value) -> Solution:
    ...     "Find the best cycle."
    ...     return MODEL.run(one_by_one(Solution, best), parameters)
    >>> @POLICY.documents
    ... def evaluate(cycle_time: Value, **parameters: Value) -> Costs:
    ...     "Cost one cycle."
    ...     kernel = one_by_one(Costs, lambda x: Costs(cost(x, x.T)))
    ...     return POLICY.run(kernel, {**parameters, "cycle_time": cycle_time})

    It then takes text and arrays as the other models do, even an empty one. The EOQ costs
    sqrt(2ADh) a year:

    >>> solve(A=["$20", 80]).cost_rate.round(6), round(evaluate("36.5 days").cost_rate, 6)
    (array([400., 800.]), 400.0)
    >>> solve(A=[]).status
    array([], dtype=object)
    """

    def kernel(x: Inputs) -> _Result:
        rows = [function(scenario) for scenario in iter(x)]
        columns = {}
        for field in dataclasses.fields(result):
            values = [getattr(row, field.name) for row in rows]
            is_label = field.name == "status" or any(isinstance(value, str) for value in values)
            columns[field.name] = np.array(values, dtype=object if is_label else float)
        return result(**columns)

    return kernel
