"""`creditlot solve --scenarios`: read a file once, then solve and write it a block at a time."""

import pickle
import re
import tempfile
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice, zip_longest
from pathlib import Path
from types import ModuleType
from typing import IO, Any

import numpy as np
from tqdm import tqdm

from creditlot import records
from creditlot.cli import output, sheets
from creditlot.cli.output import note
from creditlot.cli.punctuation import Punctuation
from creditlot.columns import distinct_headings, match_columns
from creditlot.model import Problem
from creditlot.parameters import Parameter, ParameterError
from creditlot.scenarios import result_names, solve_rows

_BLOCK = 16_384
_XLSX_ROWS = 1_048_575
_REPORTED_ROWS = 50
_TOTAL = re.compile(r"\s*((grand |sub)?totals?|sum|average|mean):?\s*", re.IGNORECASE)


@dataclass(frozen=True)
class _Rows:
    numbers: Sequence[int]
    columns: Sequence[Sequence[Any]]
    surplus: Mapping[int, list[Any]]
    """By position in the block, the cells of a row that is longer than the header."""
    short: Sequence[bool]

    def shape_problems(self) -> list[Problem]:
        """The rows whose cells may have shifted."""

        def too_long(i: int) -> str:
            return (
                f"The row has more cells than the header: {self.surplus[i]} is left over. "
                "A comma in a number or a label needs quotation marks. Check the other rows too."
            )

        def too_short(i: int) -> str:
            return "The row has fewer cells than the header. Check that none is missing in between."

        overlong = np.isin(np.arange(len(self.numbers)), list(self.surplus))
        return [
            Problem((), overlong, too_long, fatal=True),
            Problem((), np.array(self.short), too_short, fatal=False),
        ]


def _progress(action: str, total: int | None = None) -> "tqdm[Any]":
    return tqdm(desc=action, total=total, unit=" rows", unit_scale=True, delay=2, mininterval=0.5)


def _blocks(rows: Iterator[sheets.Row], width: int, usual: int, is_text: bool) -> Iterator[_Rows]:
    """`usual` is how many cells the file's rows have, with any empty ones at the right."""

    def overlong(row: list[Any]) -> bool:
        shifted = len(row) > usual and isinstance(row[-1], str)
        return shifted or any(map(sheets.is_filled, row[width:]))

    while block := list(islice(rows, _BLOCK)):
        numbers, cells = zip(*block, strict=True)
        surplus = {i: r[width:] for i, r in enumerate(cells) if len(r) > width and overlong(r)}
        columns = list(islice(zip_longest(*cells), width))
        yield _Rows(
            numbers,
            columns + [(None,) * len(block)] * (width - len(columns)),
            surplus,
            [is_text and len(row) < width for row in cells],
        )


def _width(headings: Sequence[str], top: Sequence[sheets.Row]) -> int:
    """How many columns there are. Empty ones at the right, which spreadsheets add, do not count."""
    rows = [headings, *(cells[: len(headings)] for _, cells in top)]
    return max(i + 1 for row in rows for i, cell in enumerate(row) if sheets.is_filled(cell))


class _Job:
    """One file on its way through the solver."""

    def __init__(
        self,
        paper: ModuleType,
        headings: Sequence[str],
        matched: Mapping[int, Parameter],
        shared: Mapping[str, str],
        punctuation: Punctuation,
    ) -> None:
        self.paper, self.headings, self.matched = paper, headings, matched
        self.shared, self.punctuation = shared, punctuation
        taken = [*result_names(paper), *(p.name for p in matched.values())]
        self.labels = distinct_headings(headings, taken)
        self.empty = {i for i, heading in enumerate(headings) if not heading}
        self.rows = self.failed = 0
        self.reports: list[str] = []
        self.warned: Counter[tuple[str, ...]] = Counter()

    def read(self, blocks: Iterator[_Rows], spool: IO[bytes], path: Path) -> None:
        """Go through the whole file, so that its faults show before anything is written."""
        with _progress("Reading") as bar:
            for block in blocks:
                self.rows += len(block.numbers)
                if self.rows > sheets.MAX_ROWS:
                    raise sheets.too_many_rows(path)
                for i in self.matched:
                    self.punctuation.learn(block.columns[i])
                self.empty -= {
                    i for i in self.empty if any(map(sheets.is_filled, block.columns[i]))
                }
                pickle.dump(block, spool)
                bar.update(len(block.numbers))
        spool.seek(0)
        self._note_assumptions(block)

    def _note_assumptions(self, last: _Rows) -> None:
        model = self.paper.MODEL
        given = [*self.matched.values(), *(model[name] for name in self.shared)]
        if left := [
            f"{p.label} = {p.default or 'absent'}" for p in model.parameters if p not in given
        ]:
            note(f"Left at their defaults: {', '.join(left)}.")
        for i, p in self.matched.items():  # in another paper, D and d are different things
            if self.headings[i] == p.symbol.swapcase() and len(p.symbol) == 1:
                note(f"Column {self.headings[i]!r} is read as {p.label}.")
        labels = [i for i in range(len(self.labels)) if i not in {*self.matched, *self.empty}]
        if labels:
            note(f"Carried through as labels: {', '.join(repr(self.labels[i]) for i in labels)}.")
        if self.punctuation.inference:
            note(self.punctuation.inference)
        for row in range(-min(len(last.numbers), 5), 0):
            if any(_TOTAL.fullmatch(str(last.columns[i][row])) for i in labels):
                note(f"Warning: row {last.numbers[row]} looks like a total, but is solved.")

    def solved(self, spool: IO[bytes]) -> Iterator[records.Block]:
        with _progress("Solving", self.rows) as bar:
            for _ in range(0, self.rows, _BLOCK):
                block = pickle.load(spool)
                yield self._solve(block)
                bar.update(len(block.numbers))

    def _solve(self, block: _Rows) -> records.Block:
        problems, values, shown = block.shape_problems(), {}, {}
        for i, cells in enumerate(block.columns):
            if p := self.matched.get(i):
                values[p.name], unread = self.punctuation.read(p, cells)
                problems += unread
                shown[p.name] = values[p.name].tolist()
                for row in np.flatnonzero(unread[0].where).tolist() if unread else ():
                    shown[p.name][row] = cells[row]
            elif i not in self.empty:
                shown[self.labels[i]] = cells
        results, problems = solve_rows(self.paper, values, self.shared, problems)
        self._report(problems, block.numbers)
        return shown | {name: column.tolist() for name, column in results.items()}

    def _report(self, problems: Sequence[Problem], numbers: Sequence[int]) -> None:
        def line(problem: Problem, i: int) -> str:
            columns = [
                repr(self.headings[j]) for j, p in self.matched.items() if p.name in problem.names
            ]
            place = f", column{'s' * (len(columns) > 1)} {', '.join(columns)}" if columns else ""
            return f"Row {numbers[i]}{place}: {problem.describe(i)}"

        faults = {int(i): p for p in problems if p.fatal for i in np.flatnonzero(p.where)}
        for i in sorted(faults)[: max(_REPORTED_ROWS - self.failed, 0)]:
            self.reports.append(line(faults[i], i))
        self.failed += len(faults)
        for problem in (p for p in problems if not p.fatal):
            if not self.warned[problem.names]:
                self.reports.append(f"Warning: {line(problem, int(problem.where.argmax()))}")
            self.warned[problem.names] += int(problem.where.sum())

    def summarise(self) -> None:
        for report in self.reports:
            note(report)
        for names, count in self.warned.items():
            if count > 1:
                subject = " and ".join(names) or "short rows"
                note(f"The warning about {subject} concerns {count:,} rows.")
        if self.failed:
            note(f"{self.failed:,} of {self.rows:,} rows were not solved; see the column 'error'.")


def solve_file(
    paper: ModuleType,
    path: Path,
    shared: Mapping[str, str],
    form: str,
    out: Path | None,
    *,
    keep: Collection[str],
    decimal: str | None,
    encoding: str | None,
    sheet: str | None,
) -> bool:
    """Solve every row and write the results. Return whether all could be solved."""
    model = paper.MODEL
    model.complete(shared)  # refuses an unknown or repeated name before the file is read
    if out and out.exists() and out.samefile(path):
        raise ParameterError(f"--out would overwrite the scenarios in {path}. Choose another name.")
    source = sheets.read_sheet(path, model, note, encoding, sheet)
    top = list(islice(source.rows, 1000))
    headings = source.headings[: _width(source.headings, top)]

    def sample(i: int) -> list[Any]:
        return [cells[i] for _, cells in top if i < len(cells)]

    matched = match_columns(model, headings, sample, keep, result_names(paper), shared)
    if not top:
        raise ParameterError(f"{path} has a header but no scenarios.")
    job = _Job(paper, headings, matched, shared, Punctuation(decimal, source.point_is_decimal))

    with tempfile.TemporaryFile() as spool:
        usual = max(len(source.headings), min(len(cells) for _, cells in top))
        blocks = _blocks(chain(top, source.rows), len(headings), usual, source.is_text)
        job.read(blocks, spool, path)
        if form == "xlsx" and job.rows > _XLSX_ROWS:
            raise ParameterError(
                f"A workbook holds {_XLSX_ROWS:,} rows at most. Write CSV instead."
            )
        output.write(job.solved(spool), form, out)
    job.summarise()
    return not job.failed
