"""Many scenarios at once, where a bad row is reported and does not lose the good ones."""

import dataclasses
import warnings
from collections.abc import Collection, Iterable, Mapping, Sequence
from types import ModuleType
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from creditlot import papers
from creditlot.columns import distinct_headings, match_columns
from creditlot.model import OVERFLOW, Inputs, ModelWarning, Problem, Value
from creditlot.numerics import Floats
from creditlot.parameters import Parameter, ParameterError, parse_number

if TYPE_CHECKING:
    import pandas as pd

_CHANGE = Parameter("changes", "changes", "", "", "relative change", None, "(-inf, inf)")


def result_names(paper: ModuleType) -> list[str]:
    """The columns that solving adds to a table."""
    return [*(field.name for field in dataclasses.fields(paper.Solution)), "error"]


def read_cells(parameter: Parameter, cells: Iterable[Any]) -> tuple[Floats, list[Problem]]:
    """A column as floats, with NaN and a problem for the cells that cannot be read."""
    values, refusals = [], {}
    for i, cell in enumerate(cells):
        try:
            if cell is None or (isinstance(cell, str) and not cell.strip()):
                if not parameter.optional:
                    raise ParameterError(f"{parameter.label} is blank.")
                cell = None
            elif isinstance(cell, ParameterError):
                raise cell
            values.append(parameter.number(cell))
        except ParameterError as error:
            values.append(np.nan)
            refusals[i] = str(error)
    where = np.zeros(len(values), dtype=bool)
    where[list(refusals)] = True
    problem = Problem((parameter.name,), where, refusals.__getitem__, fatal=True)
    return np.array(values), [problem] if refusals else []


def solve_rows(
    paper: ModuleType,
    columns: Mapping[str, Floats],
    shared: Mapping[str, Value],
    problems: Sequence[Problem] = (),
) -> tuple[dict[str, NDArray[Any]], list[Problem]]:
    """Solve each row that can be solved. Return the result columns, and all that was wrong.

    `columns` holds one value per row, `shared` one for all rows, and `problems` what is already
    known to be wrong. A fault in the shared values alone raises ParameterError.
    """
    model, size = paper.MODEL, len(next(iter(columns.values())))
    if twice := [model[name].label for name in shared if model[name].name in columns]:
        raise ParameterError(f"{twice[0]} is given both as a column and as a single value.")
    single = {n: model[n].number(v) for n, v in model.complete(shared).items() if n not in columns}
    values = {name: np.broadcast_to(value, size) for name, value in single.items()} | dict(columns)

    bad = np.zeros(size, dtype=bool)
    found = []
    checks = model.problems(Inputs(model.parameters, values))
    for problem in sorted([*problems, *checks], key=lambda problem: not problem.fatal):
        if problem.fatal and problem.names and columns.keys().isdisjoint(problem.names):
            raise ParameterError(problem.describe(0))
        if (fresh := problem.where & ~bad).any():  # a row's first fault is the one that counts
            found.append(dataclasses.replace(problem, where=fresh))
            bad |= fresh & problem.fatal

    good = {name: column[~bad] if bad.any() else column for name, column in columns.items()}
    with warnings.catch_warnings(action="ignore", category=ModelWarning):
        solution = paper.solve(**shared, **good)
    results = {}
    for name, column in vars(solution).items():
        if bad.any():
            results[name] = np.full(size, np.nan if column.dtype.kind == "f" else None)
            results[name][~bad] = column
        else:
            results[name] = column
    if (overflow := results["status"] == OVERFLOW).any():
        found.append(Problem((), overflow, lambda i: "A result overflows floating point.", True))
    results["status"][bad | overflow] = "error"
    results["error"] = np.full(size, None)
    for problem in found:
        if problem.fatal:
            rows = np.flatnonzero(problem.where)
            results["error"][rows] = [problem.describe(i) for i in rows.tolist()]
    return results, found


def is_number(cell: Any) -> bool:
    """Whether a cell looks like a number, in anyone's punctuation."""
    try:
        parse_number("".join(mark for mark in str(cell) if mark not in ",.' \xa0\u202f"))
    except ValueError:
        return False
    return True


def _warn(problems: Iterable[Problem], rows: "pd.Index | Sequence[str]") -> None:
    for problem in problems:
        first = int(problem.where.argmax())
        count = f"{problem.where.sum():,} of {len(rows):,} rows, first at {rows[first]}"
        outcome = "Not solved" if problem.fatal else "Solved all the same"
        warnings.warn(f"{problem.describe(first)} {outcome}: {count}.", ModelWarning, stacklevel=3)


def solve_table(
    paper: str, table: "pd.DataFrame", /, *, keep: Collection[str] = (), **shared: Value
) -> "pd.DataFrame":
    """Solve one scenario per row, and return the table with the results as further columns.

    Columns are matched to parameters by name or symbol, and the others are carried through. One
    that nearly names a parameter is refused unless it is in `keep`. A row that cannot be solved
    gets the status "error", and the reason in the column `error`.

    >>> import creditlot
    >>> import pandas as pd
    >>> items = pd.DataFrame({"item": ["tea", "milk"], "theta": ["10%", "-1"]})
    >>> creditlot.solve_table("shah", items, ordering_cost=30)[["item", "cycle_time", "status"]]
       item  cycle_time   status
    0   tea    0.085908  optimal
    1  milk         NaN    error
    """
    import pandas as pd

    package, headings = papers.load(paper), [str(name) for name in table.columns]
    names = result_names(package)
    model, keep = package.MODEL, [keep] if isinstance(keep, str) else keep
    for level in map(str, table.index.names):
        if model.get(level) and level not in [*keep, *headings]:
            raise ParameterError(
                f"The index {level!r} names a parameter. Call reset_index() first."
            )
    matched = match_columns(model, headings, lambda i: table.iloc[:1000, i], keep, names, shared)
    columns, problems = {}, []
    for i, p in matched.items():
        cells = table.iloc[:, i]
        if cells.dtype.kind in "iuf" and (p.optional or not cells.hasnans):
            columns[p.name] = cells.to_numpy(dtype=float, na_value=np.nan)
        else:
            columns[p.name], unread = read_cells(p, cells.astype(object).where(cells.notna(), None))
            problems += unread
    results, problems = solve_rows(package, columns, shared, problems)
    _warn(problems, table.index)

    unique = distinct_headings(headings, names)
    renamed = [new if old in names else old for old, new in zip(table.columns, unique, strict=True)]
    added = pd.DataFrame(results, index=table.index, copy=False)
    return pd.concat([table.set_axis(renamed, axis=1), added], axis=1)


def sensitivity(
    paper: str,
    vary: str | Iterable[str],
    /,
    *,
    changes: Value = (-0.2, -0.1, 0.0, 0.1, 0.2),
    **parameters: Value,
) -> "pd.DataFrame":
    """Change each parameter in `vary` by each relative amount, one at a time, and solve.

    >>> import creditlot
    >>> table = creditlot.sensitivity("shah", ["theta"], changes=[0.5, 1])
    >>> table[["parameter", "change", "value", "cycle_time"]].round(3)
                parameter  change  value  cycle_time
    0  deterioration_rate     0.5   0.15       0.081
    1  deterioration_rate     1.0   0.20       0.077
    """
    import pandas as pd

    package = papers.load(paper)
    model, parts = package.MODEL, []
    base = model.complete(parameters)
    steps = np.ravel(_CHANGE.numbers(changes))
    for p in (model[name] for name in ([vary] if isinstance(vary, str) else vary)):
        if base[p.name] is None:
            raise ParameterError(f"{p.label} is absent. Give it a value in order to vary it.")
        values = p.number(base[p.name]) * (1 + steps)
        others = {name: value for name, value in base.items() if name != p.name}
        results, problems = solve_rows(package, {p.name: values}, others)
        _warn(problems, [f"{p.name} {step:+.0%}" for step in steps])
        parts.append(
            pd.DataFrame({"parameter": p.name, "change": steps, "value": values} | results)
        )
    if not parts:
        raise ParameterError("Name at least one parameter to vary.")
    return pd.concat(parts, ignore_index=True)
