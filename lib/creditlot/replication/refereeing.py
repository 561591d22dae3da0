"""`referee`: the audit of a pasted table, from the model alone."""

import csv
import dataclasses
import inspect
import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from numbers import Real
from pathlib import Path
from typing import Any, cast

from creditlot.model import ModelWarning, units
from creditlot.model.parameters import ParameterError
from creditlot.replication.causes import Cause, Misprint
from creditlot.replication.changes import by_calendar, conversion, name_and_unit
from creditlot.replication.objective import percent, up_to
from creditlot.replication.policies import Objective, Point, Policy, judge
from creditlot.replication.printed import Printed
from creditlot.replication.published import Case, Table
from creditlot.replication.roles import meant_by, read_table
from creditlot.replication.verdicts import Replication, is_truncated

_FAULTS = {
    "impossible": "the printed {0} is better than the model allows, by {1}",
    "mispriced": "the printed decisions miss the printed {0} by {1}",
    "suboptimal": "other decisions are better by {1}",
}


@dataclass(frozen=True, kw_only=True, repr=False)
class Audit(Replication):
    """What `referee` returns: a `Replication` in which to recompute is to optimise."""

    model: Objective
    remarks: Sequence[str] = ()

    @cached_property
    def policies(self) -> list[Policy]:
        """A `Policy` for each row."""
        cut = {f.cell.column.quantity for f in self.findings if f.truncated}
        if is_truncated([(f.cell.printed, f.recomputed) for f in self.findings]):
            cut = {column.quantity for column in self.tables[0].columns}
        return [judge(self.model, case, cut) for case in self.cases()]

    def _objective(self, case: Case, exact: Point, true: float | None) -> tuple[str, int]:
        return self.model.name, self.model.sign

    @property
    def summary(self) -> str:
        """What holds and what does not, in a sentence or two."""
        rows, counts = len(self.policies), Counter(p.verdict for p in self.policies)
        good, faults = counts["optimal"], []
        for verdict, words in _FAULTS.items():
            if sizes := [p.size for p in self.policies if p.verdict == verdict]:
                count = f"{len(sizes)} {'are' if len(sizes) > 1 else 'is'}" if rows > 1 else "it is"
                faults.append(f"{count} {verdict}: {words.format(self.model.name, up_to(sizes))}")
        if faults:
            lead = f"Of {rows} rows, {good or 'none'} {'are' if good > 1 else 'is'} optimal."
            return " ".join([lead] * (rows > 1) + [f"{f[0].upper()}{f[1:]}." for f in faults])
        lead = f"All {rows} rows are optimal" if rows > 1 else "The printed policy is optimal"
        others = len(self.findings) - self.counts["match"]
        but = f", but {others} of the other printed values {'differ' if others > 1 else 'differs'}"
        return f"{lead}{f'{but} from ours' * bool(others)}."

    def __repr__(self) -> str:
        rows = (
            f"{p.row}: {p.verdict}{f' by {percent(p.size)}' * (p.verdict != 'optimal')} "
            f"(printed {p.printed:.8g}, true {p.true:.8g}, best {p.best:.8g})"
            for p in self.policies
        )
        return "\n".join([self.summary, *rows, *self.remarks])

    def _repr_html_(self) -> str:
        from creditlot.display.report import report

        return report(self).html


def referee(
    function: Callable[..., Any],
    table: str | Path,
    *,
    value: str,
    decisions: Mapping[str, tuple[float, float] | range],
    inputs: Mapping[str, Any] | None = None,
    maximise: bool = False,
    tags: str | Sequence[str] = (),
    causes: Sequence[Cause | Misprint] = (),
    decimal: str | None = None,
) -> Audit:
    """Say of each row of a table whether it is optimal, suboptimal, mispriced or impossible.

    `function` takes the decisions and the inputs by name. It returns the objective, or a dict that
    holds it under the name `value` beside other printed columns. For a policy that is not allowed
    it returns `math.inf`. `decisions` gives each one's bounds, as for `cycles.minimise`.

    The table is a text or a path, in any form that `read_published` takes. Each heading names a
    decision, the objective, a key of that dict, or an input that the row sets. `tags` heads any
    column that is to be left out of the audit.

    >>> def cost(T, A, D, h):
    ...     return A / T + h * D * T / 2
    >>> table = '''
    ... A   T      cost
    ... 20  0.100  400.0
    ... 80  0.100  1000.0'''
    >>> referee(cost, table, value="cost", decisions={"T": (0.01, 1)}, inputs={"D": 1000, "h": 4})
    Of 2 rows, 1 is optimal. 1 is suboptimal: other decisions are better by 25%.
    A = 20: optimal (printed 400, true 400, best 400)
    A = 80: suboptimal by 25% (printed 1000, true 1000, best 800)
    """
    arguments, given = _arguments(function, decisions, inputs or {})
    numbers = {name: x for name, x in given.items() if _is_number(x)}
    model = Objective(function, value, -1 if maximise else 1, dict(decisions), given)
    tags = [tags] if isinstance(tags, str) else tags
    try:
        read = read_table(table, [*decisions, value], arguments, numbers, tags, decimal)
    except (ValueError, csv.Error, FileNotFoundError) as error:
        raise ParameterError(f"The table cannot be read: {str(error).rstrip('.')}.") from None

    cases = read.cases
    for case in cases:
        _refuse_gaps(case, [name for name in arguments if name not in given], [*decisions, value])
    read, scales = _matched(read, model.recompute(cases[0]))
    model = dataclasses.replace(model, scales=scales) if scales else model
    remarks = [*_as_fractions(model, cases), *_bounds_in_the_way(model, cases)]
    for remark in remarks:
        warnings.warn(remark, ModelWarning, stacklevel=2)
    return Audit(
        paper=read.source,
        tables=[read],
        recompute=model.recompute,
        exact=model.recompute,
        causes=causes,
        true_objective=lambda case: model.sign * model.height(case.inputs, model.printed(case)),
        objective_name=value,
        model=model,
        remarks=remarks,
    )


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _arguments(
    function: Callable[..., Any], decisions: Mapping[str, object], inputs: Mapping[str, Any]
) -> tuple[list[str], dict[str, Any]]:
    """The function's arguments besides the decisions, and the values that they have."""
    declared = inspect.signature(function).parameters.values()
    named = {p.name: p for p in declared if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)}
    takes_any = any(p.kind == p.VAR_KEYWORD for p in declared)
    if unknown := [name for name in (*decisions, *inputs) if name not in named and not takes_any]:
        raise ParameterError(
            f"The function takes no {unknown[0]!r}, only {', '.join(named)}. Give it an argument "
            "for each input, or take them all as a dict with **inputs."
        )
    if both := [name for name in decisions if name in inputs]:
        raise ParameterError(f"{both[0]} is both a decision and an input. Leave one out.")
    for name, ends in decisions.items():
        if not isinstance(ends, range) and not (isinstance(ends, Sequence) and len(ends) == 2):
            raise ParameterError(
                f"{name} needs bounds such as (0.01, 1) or range(1, 9), not {ends!r}."
            )
    given = {name: p.default for name, p in named.items() if p.default is not p.empty} | {**inputs}
    for name, x in given.items():
        if isinstance(x, str) and x[:1].isdigit() and name in inputs:
            given[name] = units.parse_number(x)
    names = [name for name in {**named, **inputs} if name not in decisions]
    return names, {name: given[name] for name in names if name in given}


def _refuse_gaps(case: Case, inputs: Sequence[str], results: Sequence[str]) -> None:
    if missing := [name for name in inputs if name not in case.inputs]:
        raise ParameterError(f"Row {case.row!r} has no value for {missing[0]}. Give it in inputs.")
    if missing := [name for name in results if name not in case.printed]:
        raise ParameterError(f"Row {case.row!r} has no {missing[0]}. To skip it, start it with #.")


def _matched(table: Table, usual: Point) -> tuple[Table, dict[str, float]]:
    """The table with its columns called as the function calls them, and any that need scaling."""
    columns, scales = {}, {}
    for column in table.columns:
        cells = [cell for cell in table.cells if cell.column is column]
        if not (name := meant_by(column.quantity, usual)):
            raise ParameterError(
                f"The heading {column.heading!r}, over row {table.cells[0].case.row!r}, is no "
                f"decision, no input, and none of the results {', '.join(usual)}. Make it an "
                "argument of the function, return it from the function in a dict, rename it, or "
                f"leave it out with tags={column.heading!r}."
            )
        columns[column] = dataclasses.replace(column, quantity=name)
        printed = [float(cell.printed) for cell in cells]
        if (
            size := conversion(name_and_unit(column.heading)[1], printed, usual[name])
            or Fraction(1)
        ) != 1:
            sizes = size, by_calendar(size, cells[0].case.inputs.values())
            scales[name] = min(map(float, sizes), key=lambda x: abs(x * printed[0] - usual[name]))
        is_level = all(usual[name] and 0.2 < x * size / usual[name] < 5 for x in printed)
        in_percent = all(cell.printed.text.endswith("e-2") for cell in cells)
        if (in_percent or units.has_percent(column.heading)) and not is_level:
            raise ParameterError(
                f"The column {column.heading!r} seems to hold changes in per cent. `referee` needs "
                "the values themselves. Work them out from the paper's base example."
            )
    for cell in table.cells:
        digits = cast(dict[str, Printed], cell.case.printed)
        digits[columns[cell.column].quantity] = digits.pop(cell.column.quantity)
    cells = [dataclasses.replace(cell, column=columns[cell.column]) for cell in table.cells]
    return Table(table.source, "", "", tuple(columns.values()), tuple(cells)), scales


def _as_fractions(model: Objective, cases: Sequence[Case]) -> Iterator[str]:
    """Read an input such as 0.0822 as the 30/365 that it rounds, if that saves its row."""
    for case, year in ((case, year) for case in cases for year in (units.YEAR, 360, 12)):
        digits = {name: len(repr(x).partition(".")[2]) for name, x in case.inputs.items()}
        parts = {name: round(x * year) for name, x in case.inputs.items() if 3 <= digits[name] <= 6}
        meant = {
            n: k / year for n, k in parts.items() if round(k / year, digits[n]) == case.inputs[n]
        }
        if meant and judge(model, case).verdict != "optimal":
            other = dataclasses.replace(case, inputs={**case.inputs, **meant})
            if judge(model, other).verdict == "optimal":
                cast(dict[str, float], case.inputs).update(meant)
                read = ", ".join(f"{name} is read as {parts[name]}/{year}" for name in meant)
                yield f"In row {case.row!r}, {read}, which rounds to it and fits the row."


def _bounds_in_the_way(model: Objective, cases: Sequence[Case]) -> Iterator[str]:
    rows: dict[str, list[str]] = {}
    for case in cases:
        for name, x in model.printed(case).items():
            low, high = model.ends(name)
            side = model.optimum(case).touches.get(name)
            if not low <= x <= high:
                rows.setdefault(f"The printed {name} lies outside its bounds", []).append(case.row)
            elif side and not (side == "lower" and model.is_whole(name) and low <= 1):
                rows.setdefault(f"The best {name} lies on its {side} bound", []).append(case.row)
    for fault, (first, *others) in rows.items():
        yield (
            f"{fault} in row {first!r}{f' and {len(others)} more' * bool(others)}. Unless that "
            "bound is a real limit, widen it in decisions before you trust the verdict."
        )
