"""A verdict for every published value. Verdicts are computed here and typed nowhere."""

import dataclasses
import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from creditlot.files import writing
from creditlot.replication.causes import Cause, Misprint, Reading
from creditlot.replication.objective import excess, objective_of
from creditlot.replication.printed import Printed
from creditlot.replication.published import Case, Cell, Table

if TYPE_CHECKING:
    from creditlot.replication.suspects.ranking import Suspects

Verdict = Literal["match", "explained", "unexplained"]
VERDICTS: tuple[Verdict, ...] = ("match", "explained", "unexplained")


@dataclass(frozen=True)
class Finding:
    """One published value under its three readings, with the fields of `creditlot audit`."""

    paper: str
    source: str
    row: str
    column: str
    printed: str
    recomputed: float
    exact: float | None
    verdict: Verdict
    cause: str | None
    truncated: bool
    """Whether it matches only because its column is shown to be cut, not rounded."""
    infeasible: str | None
    """The condition that the published policy breaks."""
    true_objective: float | None
    """The exact model's cost or profit when the published policy is followed."""
    cell: Cell = field(repr=False, compare=False)
    impossible: float | None = None
    """For an objective that is better than the exact optimum, the share by which it is."""

    def record(self) -> dict[str, Any]:
        """The finding as a row of `creditlot audit`."""
        return {name: x for name, x in vars(self).items() if name not in ("cell", "impossible")}


@dataclass(frozen=True)
class Replication:
    """A paper's published values, with the code that reads them three ways.

    `recompute` runs the paper's own formulas. `exact` solves the model that the paper states,
    and leaves out any quantity with no counterpart. Causes are tried in order.

    `infeasible(case)` returns None, or the condition that the case's published policy breaks, such
    as "v > T". `true_objective(case)` returns what that policy really costs or earns. A table with
    an infeasible row shows it under `objective_name`, such as "profit", and `objective_terms` says
    in Markdown on what terms, such as an input that had to be borrowed.

    A printed objective that is better than the exact one is marked as impossible. The objective is
    the column that is called as `objective_name`, cost or profit is, or else the one whose exact
    value lies nearest to `true_objective`.
    """

    paper: str
    tables: Sequence[Table]
    recompute: Reading
    exact: Reading | None = None
    causes: Sequence[Cause | Misprint] = ()
    infeasible: Callable[[Case], str | None] | None = None
    true_objective: Callable[[Case], float | None] | None = None
    objective_terms: str = ""
    objective_name: str = "cost"

    def __post_init__(self) -> None:
        if isinstance(self.causes, Cause | Misprint) or any(map(callable, self.causes)):
            raise TypeError("causes must be a list, such as [Cause(name, description, function)].")

    def __repr__(self) -> str:
        values = sum(len(table.cells) for table in self.tables)
        return f"<Replication of {self.paper}: {values} published values>"

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Every published value with its verdict, in the paper's order."""
        cells = [cell for table in self.tables for cell in table.cells]
        once = cache(_applied)

        @cache
        def truncates(reading: Reading, heading: str) -> bool:
            column = (cell for cell in cells if cell.column.heading == heading)
            pairs = ((c.printed, once(reading, c.case).get(c.column.quantity)) for c in column)
            return is_truncated([(printed, x) for printed, x in pairs if x is not None])

        def gives(reading: Reading, cell: Cell) -> bool:
            value = once(reading, cell.case).get(cell.column.quantity)
            if value is None:
                return False
            cut = cell.printed.admits(value, truncated=True)
            return cell.printed.admits(value) or (cut and truncates(reading, cell.column.heading))

        def explains(cause: Cause | Misprint, cell: Cell, right: float) -> bool:
            if isinstance(cause, Misprint):
                return cause.explains(cell, right, cells)
            return gives(cause.compute, cell)

        def judge(cell: Cell) -> Finding:
            case = cell.case
            value = _value(once(self.recompute, case), cell)
            verdict: Verdict = "match"
            cause = None
            if not gives(self.recompute, cell):
                cause = next((c.name for c in self.causes if explains(c, cell, value)), None)
                verdict = "explained" if cause else "unexplained"
            exact = (once(self.exact, case) or {}).get(cell.column.quantity)
            objective = once(self.true_objective, case)
            is_cut = verdict == "match" and not cell.printed.admits(value)
            quantity, sign = self._objective(case, once(self.exact, case) or {}, objective)
            is_objective = quantity == cell.column.quantity
            return Finding(
                paper=self.paper,
                source=case.source,
                row=case.row,
                column=cell.column.name,
                printed=cell.printed.text,
                recomputed=value,
                exact=None if exact is None else float(exact),
                verdict=verdict,
                cause=cause,
                truncated=is_cut,
                infeasible=once(self.infeasible, case),
                true_objective=None if objective is None else float(objective),
                cell=cell,
                impossible=excess(cell.printed, exact, sign, is_cut) if is_objective else None,
            )

        findings = tuple(map(judge, cells))
        given = {name for cell in cells for name in once(self.exact, cell.case) or ()}
        for slip in self._slips(cells, given):
            warnings.warn(slip, stacklevel=3)
        return findings

    def _objective(
        self, case: Case, exact: Mapping[str, float], true: float | None
    ) -> tuple[str, int]:
        return objective_of(case, exact, true, self.objective_name)

    def _slips(self, cells: Sequence[Cell], exact: set[str]) -> Iterator[str]:
        """Names in the audit itself that seem mistyped, and would otherwise pass in silence."""
        headings = {cell.column.quantity for cell in cells}
        if (extra := sorted(exact - headings)) and (missing := sorted(headings - exact)):
            yield (
                f"exact returned {extra}, and none of the quantities {missing}. Mend the spelling, "
                "or return None for a quantity that has no exact value."
            )
        yield from self.unread_inputs
        for cause in self.causes:
            if isinstance(cause, Misprint) and (fault := cause.fault(cells)):
                yield f"Check the Misprint {cause.name!r}: {fault}."

    @cached_property
    def unread_inputs(self) -> list[str]:
        """A warning for each name that a table varies in vain, since `recompute` never reads it."""
        found = []
        for table, name in ((t, name) for t in self.tables for name in t.new_inputs):
            for case in (cell.case for cell in table.cells[:1]):
                others = {key: x for key, x in case.inputs.items() if key != name}
                with suppress(Exception):  # which shows that it does read it
                    values = self.recompute(dataclasses.replace(case, inputs=others))
                    misses = (not c.printed.admits(values[c.column.quantity]) for c in table.cells)
                    if others and values == self.recompute(case) and any(misses):
                        found.append(
                            f"{table.source} varies {name!r}, which is none of the inputs "
                            f"({', '.join(others)}) and which recompute never reads. If it stands "
                            "for one of them, use that name: until then the verdicts mean nothing."
                        )
        return found

    @property
    def counts(self) -> dict[Verdict, int]:
        """How many values have each verdict."""
        counts = Counter(finding.verdict for finding in self.findings)
        return {verdict: counts[verdict] for verdict in VERDICTS}

    def suspects(self, *, seconds: float = 300) -> "Suspects":
        """The small changes that give unexplained digits more often than luck would, best first.

        They are tried one at a time, on the code of the function and of your own helpers that it
        calls, on the inputs and on the table. The function runs thousands of times, in a copy, so
        it should have no side effects. No verdict changes unless you adopt a suspect's `cause`.
        After so many `seconds` the search ends, with a warning.
        """
        from creditlot.replication.suspects.ranking import find

        return find(self, seconds)

    def save(self, path: str | Path) -> None:
        """Write the ledger to an .xlsx, .csv, .tsv or .json file, with one row for each value.

        A row holds a finding's fields, and then its inputs and its cause's description, so that
        it can be read without the code. A workbook keeps the printed digits as text.
        """
        path = Path(path)
        form = path.suffix.lower().removeprefix(".")
        if form not in writing.SUFFIXES:
            raise ValueError(
                f"A ledger's name ends in .xlsx, .csv, .tsv or .json: not {path.name}."
            )
        if not self.findings:
            raise ValueError(f"{self.paper} has no published values to save.")
        described = {cause.name: cause.description for cause in self.causes}
        inputs = (finding.cell.case.inputs.items() for finding in self.findings)
        ledger = {
            **writing.ledger(self.findings),
            "inputs": [", ".join(f"{name} = {x:.12g}" for name, x in row) for row in inputs],
            "description": [described.get(finding.cause or "") for finding in self.findings],
            "impossible": [finding.impossible for finding in self.findings],
        }
        writing.write([ledger], form, path)

    def cases(self, *sources: str) -> list[Case]:
        """The cases of the named tables, or of all, in the paper's order."""
        tables = [self.table(source) for source in sources] or self.tables
        return list(dict.fromkeys(case for table in tables for case in table.cases))

    def table(self, source: str) -> Table:
        for table in self.tables:
            if table.source == source:
                return table
        known = ", ".join(table.source for table in self.tables)
        raise ValueError(f"{self.paper} has no {source!r}. It has {known}.")


def _applied(function: Callable[[Case], Any] | None, case: Case) -> Any:
    """What a function gives for a case. An error in it is told which case that was."""
    try:
        return function(case) if function else None
    except Exception as error:
        inputs = ", ".join(f"{name} = {x:.6g}" for name, x in case.inputs.items())
        error.add_note(f"This was in {case.source}, row {case.row!r}, with the inputs {inputs}.")
        raise


def _value(values: Mapping[str, float], cell: Cell) -> float:
    where = f"{cell.case.source}, row {cell.case.row!r}"
    if not hasattr(values, "keys"):
        raise ValueError(f"{where}: recompute must return a dict by quantity, not {values!r}")
    if cell.column.quantity not in values:
        found = ", ".join(map(repr, values)) or "nothing"
        raise ValueError(f"{where}: recompute returned no {cell.column.quantity!r}, only {found}")
    return float(values[cell.column.quantity])


def is_truncated(column: Sequence[tuple[Printed, float]]) -> bool:
    """Whether a column is cut: three values or more need that, and ten for each that is rounded.

    A few rounded ones are to be expected. Software shows 1.2859998 as 1.28600 before anyone cuts.
    """
    fits = Counter((p.admits(x, truncated=True), p.admits(x)) for p, x in column)
    return fits[True, False] >= max(3, 10 * fits[False, True])
