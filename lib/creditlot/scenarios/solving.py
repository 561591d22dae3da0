"""Solve the rows that can be solved, and say of each other row why it cannot."""

import dataclasses
import warnings
from collections.abc import Iterator, Mapping, Sequence
from types import ModuleType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from creditlot.model import OVERFLOW, Inputs, Model, ModelWarning, Problem, Value
from creditlot.model.numerics import Floats
from creditlot.model.parameters import ParameterError
from creditlot.scenarios.cells import Reading, blank
from creditlot.scenarios.headings import HOLDING_SHARE

# By parameter, the one whose absence excuses a blank.
_NONE_IF_BLANK = {name: name for name in ("minimum_order", "discount")}
_NONE_IF_BLANK["discount_period"] = "discount"


def result_names(paper: ModuleType) -> list[str]:
    """The columns that solving adds to a table."""
    return [*(field.name for field in dataclasses.fields(paper.Solution)), "error"]


def with_holding_cost(
    model: Model, inputs: Sequence[Reading], shared: Mapping[str, Value]
) -> list[Reading]:
    """The inputs, with any share of the unit cost turned into the holding cost that it gives."""
    readings = {x.parameter.name: x for x in inputs}
    if share := readings.pop(HOLDING_SHARE.name, None):
        cost, p = readings.get("unit_cost"), model["holding_cost"]
        price = (
            cost.values if cost else model["unit_cost"].number(model.complete(shared)["unit_cost"])
        )
        size = float(p.factor("per year"))
        refusals = share.refusals | (cost.refusals if cost else {})
        for i in np.flatnonzero(share.values > 2).tolist():
            refusals[i] = f"A holding rate of {share.values[i]:,.0%} is too high. Add the sign %."
        readings[p.name] = Reading(p, share.values * price * size, refusals)
    return list(readings.values())


def _none_if_blank(readings: Sequence[Reading]) -> Iterator[Reading]:
    """In a buyer's list a blank minimum or discount means that there is none."""
    by_name = {r.parameter.name: r for r in readings}
    for r in readings:
        if owner := by_name.get(_NONE_IF_BLANK.get(r.parameter.name, "")):
            empty, nothing = blank(r.parameter), blank(owner.parameter)
            blanks = (i for i, why in r.refusals.items() if why == empty)
            none = {i for i in blanks if owner.values[i] == 0 or owner.refusals.get(i) == nothing}
            values = r.values.copy()
            values[list(none)] = 0
            r = Reading(r.parameter, values, {i: r.refusals[i] for i in r.refusals.keys() - none})
        yield r


def _expanded(
    model: Model, inputs: Sequence[Reading], shared: Mapping[str, Value]
) -> tuple[list[Reading], dict[str, Value]]:
    """The inputs with a text such as "2/10 net 30" replaced by its numbers, where rows differ."""
    model.complete(shared)  # refuses a repeated name, or a text that cannot be read
    single = {model[name].name: value for name, value in shared.items()}
    readings = {x.parameter: x for x in inputs}
    for shorthand in model.shorthands:
        texts = readings.pop(shorthand).values if shorthand in readings else None
        if texts is None and not readings.keys().isdisjoint(shorthand.sets):
            texts = single.pop(shorthand.name, None)
        if texts is None:
            continue
        stated = [readings[p] for p in shorthand.sets if p in readings]
        given: dict[str, Floats | float] = {r.parameter.name: r.values for r in stated}
        given |= {p.name: p.number(single.pop(p.name)) for p in shorthand.sets if p.name in single}
        values, faults = shorthand.expand(texts, given)
        refusals = {int(i): faults[i] for i in np.flatnonzero(faults != "")}
        for r in stated:  # beside a text, a number may be left blank
            refusals |= {i: why for i, why in r.refusals.items() if why != blank(r.parameter)}
        readings |= {p: Reading(p, values[p.name], refusals) for p in shorthand.sets}
    return list(readings.values()), single


def solve_rows(
    paper: ModuleType,
    inputs: Sequence[Reading],
    shared: Mapping[str, Value],
    problems: Sequence[Problem] = (),
) -> tuple[dict[str, NDArray[Any]], list[Problem]]:
    """Return the result columns, and all that was wrong.

    `inputs` hold one value per row, `shared` one for all rows, and `problems` what is already
    known to be wrong. A fault in the shared values alone raises ParameterError.
    """
    model, size = paper.MODEL, len(inputs[0].values)
    if twice := [r.parameter for r in inputs if r.parameter in (model[name] for name in shared)]:
        raise ParameterError(f"{twice[0].label} is given both as a column and as a single value.")
    readings, shared = _expanded(model, inputs, shared)
    readings = list(_none_if_blank(readings))
    columns = {reading.parameter.name: reading.values for reading in readings}
    single = {name: value for name, value in model.complete(shared).items() if name not in columns}
    values = {name: np.broadcast_to(model[name].number(v), size) for name, v in single.items()}
    typed = single | {r.parameter.name: r.typed for r in readings if r.typed is not None}

    bad = np.zeros(size, dtype=bool)
    found = []
    unread = [Problem.at(r.refusals, size, r.parameter.name) for r in readings if r.refusals]
    checks = model.problems(x := Inputs(model.parameters, values | columns), typed)
    for problem in sorted([*problems, *unread, *checks], key=lambda problem: not problem.fatal):
        if problem.fatal and problem.names and columns.keys().isdisjoint(problem.names):
            raise ParameterError(problem.describe(0))
        if (fresh := problem.where & ~bad).any():  # a row's first fault is the one that counts
            found.append(dataclasses.replace(problem, where=fresh))
            bad |= fresh & problem.fatal

    good = {name: column[~bad] if bad.any() else column for name, column in columns.items()}
    with warnings.catch_warnings(action="ignore", category=ModelWarning):
        solution = paper.solve(**shared, **good)
    results = dict(vars(solution))
    if bad.any():
        for name, column in vars(solution).items():
            results[name] = np.full(size, np.nan if column.dtype.kind == "f" else None)
            results[name][~bad] = column
    found += model.cautioned(x, results)
    if (overflow := results["status"] == OVERFLOW).any():
        found.append(Problem((), overflow, lambda i: "A result overflows floating point.", True))
    results["status"][bad | overflow] = "error"
    results["error"] = np.full(size, None)
    for problem in found:
        if problem.fatal:
            rows = np.flatnonzero(problem.where)
            results["error"][rows] = [problem.describe(i) for i in rows.tolist()]
    return results, found
