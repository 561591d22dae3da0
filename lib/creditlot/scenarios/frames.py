"""Tables in Python. Pandas and polars are imported only when a table needs them."""

import os
import sys
import tempfile
import warnings
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import NDArray

from creditlot import catalogue
from creditlot.model import ModelWarning, Problem, Value
from creditlot.model.parameters import Parameter, ParameterError
from creditlot.model.shorthand import Shorthand
from creditlot.scenarios.cells import Reading, read_cells
from creditlot.scenarios.columns import Matching, distinct_headings
from creditlot.scenarios.headings import Column, Headings
from creditlot.scenarios.solving import result_names, solve_rows, with_holding_cost
from creditlot.scenarios.table import with_units

if TYPE_CHECKING:
    import pandas as pd
    import polars as pl

_CHANGE = Parameter("changes", "changes", "", "", "relative change", None, "(-inf, inf)")


@overload
def solve_table(paper: str, table: "pl.DataFrame", /, **options: Value) -> "pl.DataFrame": ...
@overload
def solve_table(
    paper: str,
    table: "pd.DataFrame | Mapping[str, Value] | str | os.PathLike[str]",
    /,
    **options: Value,
) -> "pd.DataFrame": ...
def solve_table(
    paper: str,
    table: "pd.DataFrame | pl.DataFrame | Mapping[str, Value] | str | os.PathLike[str]",
    /,
    *,
    keep: Collection[str] = (),
    columns: Mapping[str, str] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
    **shared: Value,
) -> "pd.DataFrame | pl.DataFrame":
    """Solve one scenario per row, and return the table with the results as further columns.

    The table is a pandas or polars DataFrame, a dict of columns, or the path of a scenario file.
    A file is read as the command reads it, with `decimal`, `encoding` and `sheet` for its flags.
    A polars frame gives a polars frame, and the others give a pandas one.

    Columns are matched to parameters by name or symbol, which a unit may follow, or by a usual
    heading such as "Annual usage". `columns` maps any other, as in `{"Verbrauch": "demand_rate"}`.
    The rest are carried through. One that nearly names a parameter is refused unless it is in
    `keep`. A row that cannot be solved gets the status "error", and the reason in `error`.

    >>> import creditlot
    >>> items = {"item": ["tea", "milk"], "theta": ["10%", "-1"], "M (days)": [15, 30]}
    >>> creditlot.solve_table("shah", items, ordering_cost=30)[["item", "cycle_time", "status"]]
       item  cycle_time   status
    0   tea    0.085908  optimal
    1  milk         NaN    error
    """
    package, notes = catalogue.load(paper), list[str]()
    keep = [keep] if isinstance(keep, str) else keep
    reading = {"decimal": decimal, "encoding": encoding, "sheet": sheet}
    polars = sys.modules.get("polars")
    solved: pd.DataFrame | pl.DataFrame
    if isinstance(table, str | os.PathLike):
        from creditlot.scenarios import export, job

        path = Path(table).expanduser()
        with tempfile.TemporaryFile() as spool:
            opened = job.Job(
                package, path, shared, notes.append, spool, keep=keep, columns=columns, **reading
            )
            solved = export.to_pandas(opened.results())
        notes += filter(None, ["\n".join(opened.summary())])
    elif used := [name for name, value in reading.items() if value]:
        raise ParameterError(f"{used[0]}= applies only to a table that is given as a path.")
    elif polars and isinstance(table, polars.DataFrame):
        from creditlot.scenarios.export import as_series

        arrays = {s.name: s.to_numpy() if _fits_numpy(s) else s.to_list() for s in table}
        results = _results(package, _as_pandas(arrays), shared, keep, columns, notes)
        renamed = dict(zip(arrays, distinct_headings(table.columns, results), strict=True))
        solved = table.rename(renamed).with_columns(**{n: as_series(x) for n, x in results.items()})
    else:
        frame = _as_pandas(table)
        results = _results(package, frame, shared, keep, columns, notes)
        unique = distinct_headings(list(map(str, frame.columns)), results)
        names = [new if old in results else old for old, new in zip(frame, unique, strict=True)]
        solved = frame.set_axis(names, axis=1).assign(**results)
    for message in notes:
        warnings.warn(message, ModelWarning, stacklevel=2)
    return solved


def _fits_numpy(cells: "pl.Series") -> bool:
    return cells.dtype.is_numeric() and "Int128" not in str(cells.dtype)


def _as_pandas(table: object) -> "pd.DataFrame":
    import pandas as pd

    if isinstance(table, pd.DataFrame):
        return table
    if not isinstance(table, Mapping):
        raise ParameterError(
            "The table must be a pandas or polars DataFrame, a dict of columns or a path, "
            f"but is a {type(table).__name__}."
        )
    is_one_row = not any(map(pd.api.types.is_list_like, table.values()))
    try:
        return pd.DataFrame([table] if is_one_row else dict(table))
    except (ValueError, TypeError) as error:
        raise ParameterError(f"The columns do not make a table: {error}.") from None


def _results(
    paper: ModuleType,
    table: "pd.DataFrame",
    shared: Mapping[str, Value],
    keep: Collection[str],
    columns: Mapping[str, str] | None,
    notes: list[str],
) -> dict[str, NDArray[Any]]:
    model, headings, names = paper.MODEL, list(map(str, table.columns)), result_names(paper)
    reader = Headings(model, columns)
    for name in map(str, table.index.names):
        if (c := reader.column(name)) and not c.doubt and name not in [*keep, *headings]:
            raise ParameterError(f"The index {name!r} names a parameter. Call reset_index() first.")
    # A first row of units stays in the table, unsolved, and holds for the others.
    if len(table):
        first = zip(headings, _objects(table.iloc[0]), strict=True)
        row = [None if heading in keep else cell for heading, cell in first]
        headings = with_units(reader, headings, row) or headings
    found = Matching(reader, headings, lambda i: table.iloc[:1000, i], keep, names, shared)
    readings = [_read(c, table.iloc[:, i]) for i, c in found.columns.items()]
    readings = with_holding_cost(model, readings, found.shared)
    results, problems = solve_rows(paper, readings, found.shared)
    notes += [*found.notes, *_described(problems, table.index)]
    return results


def _objects(cells: "pd.Series") -> NDArray[Any]:
    return cells.astype(object).where(cells.notna(), None).to_numpy()


def _read(found: Column, cells: "pd.Series") -> Reading:
    if isinstance(p := found.parameter, Shorthand):
        return Reading(p, _objects(cells))
    if cells.dtype.kind not in "iuf":
        return read_cells(found, np.zeros(len(cells)), list(enumerate(_objects(cells))))
    blanks = [] if p.optional else np.flatnonzero(cells.isna()).tolist()
    return read_cells(found, p.numbers(cells.to_numpy()), [(i, None) for i in blanks])


def _described(problems: Iterable[Problem], rows: "pd.Index | Sequence[object]") -> Iterator[str]:
    for problem in problems:
        first = int(problem.where.argmax())
        count = f"{problem.where.sum():,} of {len(rows):,} rows, first at {rows[first]}"
        outcome = "Not solved" if problem.fatal else "Solved all the same"
        yield f"{problem.describe(first)} {outcome}: {count}."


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

    package = catalogue.load(paper)
    model, parts = package.MODEL, []
    base = model.complete(parameters)
    steps = np.ravel(_CHANGE.numbers(changes))
    for p in (model[name] for name in ([vary] if isinstance(vary, str) else vary)):
        if p.name in base and base[p.name] is None:
            raise ParameterError(f"{p.label} is absent. Give it a value in order to vary it.")
        values = p.number(base.get(p.name)) * (1 + steps)
        others = {name: value for name, value in base.items() if name != p.name}
        results, problems = solve_rows(package, [Reading(p, values)], others)
        for message in _described(problems, [f"{p.name} {step:+.0%}" for step in steps]):
            warnings.warn(message, ModelWarning, stacklevel=2)
        parts.append(
            pd.DataFrame({"parameter": p.name, "change": steps, "value": values} | results)
        )
    if not parts:
        raise ParameterError("Name at least one parameter to vary.")
    return pd.concat(parts, ignore_index=True)
