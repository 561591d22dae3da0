"""One file on its way through a model: read it all once, then solve a block at a time."""

import pickle
import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path
from types import ModuleType
from typing import IO, NoReturn

import numpy as np
import polars as pl
from tqdm import tqdm

from creditlot.files.reading import Formatted, Note, is_filled, is_workbook
from creditlot.model import Problem, Value
from creditlot.model.parameters import ParameterError, fold
from creditlot.model.shorthand import Shorthand
from creditlot.scenarios.cells import Reading
from creditlot.scenarios.columns import Matching, covered, distinct_headings
from creditlot.scenarios.export import as_series
from creditlot.scenarios.headings import HOLDING_SHARE, Headings
from creditlot.scenarios.punctuation import Punctuation
from creditlot.scenarios.solving import result_names, solve_rows, with_holding_cost
from creditlot.scenarios.table import Block, Cells, Table, filled, find_header
from creditlot.scenarios.text import TextTable

MAX_ROWS = 2_000_000
_MAX_BYTES = 2 * 2**30
_REPORTED_ROWS = 50
_TOTAL = re.compile(
    r"\s*((grand |sub)?totals?( général)?|sum(me)?|average|mean|gesamt\w*):?\s*", re.IGNORECASE
)


def _table(
    path: Path, reader: Headings, encoding: str | None, sheet: str | None, note: Note
) -> Table:
    if path.stat().st_size > _MAX_BYTES:
        raise ParameterError(f"{path} is larger than the limit of 2 GB. Split it.")
    if not path.is_file():
        raise ParameterError(f"{path} is not a regular file. Save the scenarios to one first.")
    if is_workbook(path):
        from creditlot.files import workbook

        def promise(top: workbook.Grid) -> tuple[bool, bool]:
            likeness = find_header(reader, top)[0]
            return likeness.above_numbers, likeness.names > 0

        grid = workbook.read(path, sheet, promise, note)
        return Table(reader, list(filled(enumerate(grid, start=1))), note)
    if sheet:
        raise ParameterError(f"--sheet applies to a workbook, and {path} is not one.")
    return TextTable(path, reader, encoding, note)


def _progress(action: str, total: int | None = None) -> "tqdm[NoReturn]":
    return tqdm(desc=action, total=total, unit=" rows", unit_scale=True, delay=2, mininterval=0.5)


class Job:
    """The rows of a file, and what became of them.

    The whole file is read at once, so that its faults show before anything is written. The rows
    then wait in `spool`, an empty temporary file, so that memory does not grow with their number.
    """

    def __init__(
        self,
        paper: ModuleType,
        path: Path,
        shared: Mapping[str, Value],
        note: Note,
        spool: IO[bytes],
        *,
        keep: Collection[str] = (),
        columns: Mapping[str, str] | None = None,
        decimal: str | None = None,
        encoding: str | None = None,
        sheet: str | None = None,
    ) -> None:
        self._paper, self._spool = paper, spool
        model, names = paper.MODEL, result_names(paper)
        model.complete(shared)  # refuses an unknown or repeated name before the file is read
        reader = Headings(model, columns)
        self._chosen = reader.chosen
        table = _table(path, reader, encoding, sheet, note)
        if not (headings := table.headings):
            raise ParameterError(f"{path} is empty.")
        self._matching = Matching(reader, headings, table.sample, keep, names, shared)
        self._columns, self._shared = self._matching.columns, self._matching.shared
        if not table.rows:
            raise ParameterError(f"{path} has a header but no scenarios.")
        self._numeric = [i for i, c in self._columns.items() if c.parameter not in model.shorthands]
        taken = [*names, *(c.parameter.name for c in self._columns.values())]
        taken += ["holding_cost"] * (HOLDING_SHARE.name in taken)
        unique = enumerate(distinct_headings(headings, taken))
        self._labels = {i: name for i, name in unique if i not in self._columns}
        self._empty = {i for i, heading in enumerate(headings) if not heading}
        self._reports: list[str] = []
        self._terms = {
            str(cell).strip(): c.parameter
            for i, c in self._columns.items()
            for cell in table.sample(i)
            if isinstance(c.parameter, Shorthand)
        }
        self._warned: Counter[tuple[str, ...]] = Counter()
        self.rows = self.failed = 0
        for converted in (self._numeric, []):
            self._punctuation = Punctuation(decimal, table.delimiter)
            last = self._put_aside(table.blocks(converted), path)
            if not self._punctuation.was_hasty:
                break
        for assumption in self._assumptions(last):
            note(assumption)

    def _put_aside(self, blocks: Iterator[Block], path: Path) -> Block:
        """Count the rows and learn their punctuation on the way. Return the last block."""
        self._spool.seek(0)
        self.rows = 0
        with _progress("Reading") as bar:
            for block in blocks:
                self.rows += len(block.numbers)
                if self.rows > MAX_ROWS:
                    limit = f"the limit of {MAX_ROWS:,} rows"
                    raise ParameterError(f"{path} has more than {limit}. Split it.")
                for i in self._numeric:
                    self._punctuation.learn(block.columns[i])
                self._empty -= {i for i in self._empty if any(map(is_filled, block.columns[i]))}
                pickle.dump(block, self._spool)
                bar.update(len(block.numbers))
        return block

    def _assumptions(self, last: Block) -> Iterator[str]:
        """The readings of the file that its author might not expect."""
        yield from self._matching.notes
        if self._punctuation.inference:
            yield self._punctuation.inference
        for row in range(-min(len(last.numbers), 5), 0):
            if any(_TOTAL.fullmatch(str(last.columns[i][row])) for i in self._labels):
                yield f"Warning: row {last.numbers[row]} looks like a total, but is solved."

    def overview(self) -> Iterator[str]:
        """What the columns are taken for."""
        unset = (p for p in self._paper.MODEL.parameters if p.name not in self._matching.given)
        left = [f"{p.label} = {p.default or 'absent'}" for p in unset]
        if left:
            yield f"Left at their defaults: {', '.join(left)}."
        for heading, p, unit, *_ in self._columns.values():
            if p is not HOLDING_SHARE and p.factor(unit) != 1:
                yield f"Column {heading!r} is converted from {unit} to {p.unit or 'a share'}."
            elif fold(heading) in self._chosen and p.unit:
                yield f"Column {heading!r} is taken to be in {p.unit}."
        remarks: dict[str, None] = {}  # which follow a reading, and are the same for most
        for text, terms in list(self._terms.items())[:_REPORTED_ROWS]:
            reading, _, remark = terms.echo(text).partition(". ")
            remarks[remark] = None
            yield from [f"{text!r} is read as {reading.rstrip('.')}."] * bool(reading)
        yield from filter(None, remarks)
        if labels := [repr(name) for i, name in self._labels.items() if i not in self._empty]:
            yield f"Carried through as labels: {', '.join(labels)}."

    def results(self) -> Iterator[dict[str, Cells]]:
        """The file's columns and the results after them, a block at a time."""
        self._spool.seek(0)
        done = 0
        with _progress("Solving", self.rows) as bar:
            while done < self.rows:
                block = pickle.load(self._spool)
                yield self._solve(block)
                done += len(block.numbers)
                bar.update(len(block.numbers))

    def _solve(self, block: Block) -> dict[str, Cells]:
        readings, shown = [], dict[str, Cells]()
        for i, cells in enumerate(block.columns):
            values = cells
            if not isinstance(cells, pl.Series):
                values = [cell.value if isinstance(cell, Formatted) else cell for cell in cells]
            if i in self._numeric:
                readings.append(reading := self._punctuation.read(self._columns[i], cells))
                typed, values = values, as_series(reading.values)
                if reading.refusals:  # these are shown as they were typed
                    numbers = enumerate(reading.values.tolist())
                    values = [typed[j] if j in reading.refusals else x for j, x in numbers]
            elif i in self._columns:
                readings.append(Reading(self._columns[i].parameter, np.fromiter(cells, object)))
            if i not in self._empty:
                shown[self._labels.get(i) or self._columns[i].parameter.name] = values
        readings = with_holding_cost(self._paper.MODEL, readings, self._shared)
        if HOLDING_SHARE.name in shown:
            shown["holding_cost"] = as_series(readings[-1].values)
        results, problems = solve_rows(self._paper, readings, self._shared, block.misfits)
        self._report(problems, block.numbers)
        return shown | {name: as_series(column) for name, column in results.items()}

    def _report(self, problems: Sequence[Problem], numbers: Sequence[int]) -> None:
        def line(problem: Problem, i: int) -> str:
            columns = [
                repr(heading)
                for heading, p, *_ in self._columns.values()
                if covered([p]).intersection(problem.names)
            ]
            place = f", column{'s' * (len(columns) > 1)} {', '.join(columns)}" if columns else ""
            return f"Row {numbers[i]}{place}: {problem.describe(i)}"

        faults = {int(i): p for p in problems if p.fatal for i in np.flatnonzero(p.where)}
        for i in sorted(faults)[: max(_REPORTED_ROWS - self.failed, 0)]:
            self._reports.append(line(faults[i], i))
        self.failed += len(faults)
        doubts = [problem for problem in problems if not problem.fatal]
        for problem in doubts:
            if problem.names not in self._warned:
                self._reports.append(f"Warning: {line(problem, int(problem.where.argmax()))}")
        for names in dict.fromkeys(problem.names for problem in doubts):
            self._warned[names] += np.any([p.where for p in doubts if p.names == names], 0).sum()

    def summary(self) -> Iterator[str]:
        """What went wrong, once the results have been taken."""
        yield from self._reports
        for names, count in self._warned.items():
            if count > 1:
                subject = " and ".join(names) or "short rows"
                yield f"The warning about {subject} concerns {count:,} rows."
        if self.failed:
            yield f"{self.failed:,} of {self.rows:,} rows were not solved; see the column 'error'."
