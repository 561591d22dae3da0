"""Kumari & Pakkala's published values under the three readings, and the causes of the gaps."""

import math
from collections.abc import Mapping
from itertools import groupby, pairwise

from creditlot.papers.kumari_pakkala import exact, procedure
from creditlot.replication import Case, Cause, Replication
from creditlot.replication.published import packaged_tables

_TABLES = packaged_tables(__package__)


def _run_before() -> dict[Case, Case]:
    """For each cell of case (ii), the one before it on a path that snakes through Table 2.

    The path starts at the top right and changes one input at a time: the price along a row,
    and then the probabilities.
    """
    cases = [case for case in _TABLES[1].cases if "r1" in case.inputs]
    rows = [list(row) for _, row in groupby(cases, key=lambda case: case.row)]
    path = [case for i, row in enumerate(rows) for case in (row if i % 2 else reversed(row))]
    return {case: before for before, case in pairwise(path)}


RUN_BEFORE = _run_before()


def without_p4(case: Case) -> Mapping[str, float]:
    """The closed form with the p4 term left out of k."""
    return vars(procedure.run(case.inputs, omit_p4=True))


def stale_cycle(case: Case) -> Mapping[str, float]:
    """The present value without p4, at the T* of the cell before it on the snaking path."""
    if case not in RUN_BEFORE:
        return {}
    T = without_p4(RUN_BEFORE[case])["cycle_time"]
    return {"present_value": procedure.run(case.inputs, omit_p4=True, cycle_time=T).present_value}


def copied_from_last_row(case: Case) -> Mapping[str, float]:
    """The present value of the last row of Table 1, at this case's price."""
    if case.source != "Table 1":
        return {}
    last = {**_TABLES[0].cells[-1].case.inputs, "C": case.inputs["C"]}
    return {"present_value": procedure.run(last).present_value}


def rounded_twice(values: Mapping[str, float]) -> Mapping[str, float]:
    """Q* rounded to one decimal and then upwards from a half."""
    return {"order_quantity": math.floor(round(values["order_quantity"], 1) + 0.5)}


def padded(case: Case) -> Mapping[str, float]:
    """The present value to five digits, the most that any other cell shows."""
    return {"present_value": float(f"{procedure.run(case.inputs).present_value:.5g}")}


def true_present_value(case: Case) -> float:
    """The exact present value of ordering the printed quantity."""
    T = float(case.printed["order_quantity"]) / case.inputs["D"]
    return exact.evaluate(T, **case.inputs).present_value


REPLICATION = Replication(
    paper="kumari-pakkala",
    tables=_TABLES,
    recompute=lambda case: vars(procedure.run(case.inputs)),
    exact=lambda case: vars(exact.solve(**case.inputs)),
    true_objective=true_present_value,
    causes=(
        Cause(
            "p4 term omitted",
            "The value follows when the $p_4$ term is left out of $k$, as if invoices settled "
            "between delivery and $M$ cost nothing.",
            without_p4,
        ),
        Cause(
            "p4 term omitted, T* of the previous cell",
            "The value follows when the $p_4$ term is left out, and $PV$ is evaluated at the $T^*$ "
            "of the cell that comes before it on a path snaking through the table.",
            stale_cycle,
        ),
        Cause(
            "copied from the last row",
            "The cell repeats the present value of the last row of its column.",
            copied_from_last_row,
        ),
        Cause(
            "rounded twice",
            "The value follows when $Q^*$ is rounded to one decimal, and a half is then rounded "
            "up. This is not a uniform rule: two such halves in Table 2 are printed rounded down, "
            "and we leave them unexplained.",
            lambda case: rounded_twice(vars(procedure.run(case.inputs))),
        ),
        Cause(
            "p4 term omitted, rounded twice",
            "The value follows when the $p_4$ term is left out, and $Q^*$ is then rounded twice.",
            lambda case: rounded_twice(without_p4(case)),
        ),
        Cause(
            "zero appended",
            "The first five digits are right, and no other cell shows a sixth.",
            padded,
        ),
    ),
)
