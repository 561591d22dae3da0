"""Try every small change, and keep those that give more printed digits than luck would."""

import io
import math
import time
import warnings
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from functools import partial
from numbers import Real
from typing import NamedTuple, TypeGuard, TypeVar

import numpy as np

from creditlot.replication.causes import Reading
from creditlot.replication.printed import Printed
from creditlot.replication.published import Case, Cell
from creditlot.replication.suspects import edits, inputs
from creditlot.replication.suspects.chance import luck
from creditlot.replication.suspects.layout import misplacings
from creditlot.replication.suspects.runs import Optimising, Values, runs_of
from creditlot.replication.suspects.time_limit import TooLong, time_limit
from creditlot.replication.verdicts import Finding, Replication, is_truncated

_T = TypeVar("_T")
_SAMPLE = 3


class Trial(NamedTuple):
    """One change to the code or to the inputs."""

    kind: str
    description: str
    change: inputs.Change = dict
    edit: edits.Edit | None = None
    fitted: Finding | None = None
    is_screened: bool = True
    """False for a slip in optimising, which leaves the objective as it was."""


class Lead(NamedTuple):
    """A change that gives some unexplained digits."""

    trial: Trial
    hits: Sequence[Finding]
    misses: Sequence[Finding]
    compute: Reading


class Search:
    """`leads` are all the changes that give any unexplained digits, of those `tried` by kind."""

    def __init__(self, replication: Replication) -> None:
        sources = {f.source for f in replication.findings if f.verdict == "unexplained"}
        self._findings = [f for f in replication.findings if f.source in sources]
        self._cases = list(dict.fromkeys(f.cell.case for f in self._findings))
        self.open = [f for f in self._findings if f.verdict == "unexplained"]
        self._wanted: dict[Case, list[Finding]] = {}
        for f in self.open:
            self._wanted.setdefault(f.cell.case, []).append(f)
        # A change is first tried on a few rows of each table, from its top to its bottom.
        self._samples = []
        for source in dict.fromkeys(f.source for f in self.open):
            rows = [case for case in self._wanted if case.source == source]
            places = np.unique(np.linspace(0, len(rows) - 1, _SAMPLE).round().astype(int))
            self._samples.append([rows[i] for i in places])
        self.runs = runs_of(replication)
        self.tried: Counter[str] = Counter()
        self.leads: list[Lead] = []
        self.derived: dict[Cell, float] = {}
        self.slow = 0
        self._patience, start = 3600.0, time.perf_counter()
        with self._running(Trial("", "")):
            self._attempt(self.runs.outcomes, self._samples[0][0], self._samples[0][0].inputs)
        self._patience = max(0.5, 30 * (time.perf_counter() - start))

    @contextmanager
    def _running(self, trial: Trial) -> Iterator[None]:
        """Whatever a changed function prints or warns of is noise."""
        with (
            self.runs.sandbox.changed(trial.edit.codes() if trial.edit else {}),
            warnings.catch_warnings(action="ignore"),
            np.errstate(all="ignore"),
            redirect_stdout(io.StringIO()),
            redirect_stderr(io.StringIO()),
        ):
            yield

    def _attempt(self, function: Callable[..., _T], *arguments: object) -> _T | None:
        """What a call returns, or None if it fails. One that takes too long raises TooLong."""
        try:
            with time_limit(self._patience):
                return function(*arguments)
        except (Exception, SystemExit):
            return None

    def _number(self, function: Callable[..., float], *arguments: object) -> float:
        try:
            with self._running(Trial("", "")):
                value = self._attempt(lambda: float(function(*arguments)))
        except TooLong:
            value = None
        return math.nan if value is None else value

    def try_the_tables(self) -> None:
        self.derived = {
            f.cell: self._number(self.runs.from_printed, f.cell.case, f.cell.column.quantity)
            for f in self.open
        }
        slips: dict[tuple[str, str], dict[Cell, float]] = {}
        for cell, x in self.derived.items():
            words = f"`{cell.column.heading}` formed from the printed values beside it"
            slips.setdefault(("rounding", words), {})[cell] = x
        for source in dict.fromkeys(f.source for f in self.open):  # a habit runs through all tables
            table = [f for f in self._findings if f.source == source]
            for kind, words, values in misplacings(table):
                slips.setdefault((kind, words), {}).update(values)
        for (kind, words), values in slips.items():
            self.tried[kind] += 1
            self._weigh(Trial(kind, words), values, partial(_looked_up, values))

    def trials(self) -> Iterator[Trial]:
        sources = self.runs.sandbox.sources
        if isinstance(self.runs, Optimising):
            for words, change in self.runs.shortcuts(self._cases):
                yield Trial("code", words, change, is_screened=False)
        yield from (Trial("code", edit.description, edit=edit) for edit in edits.slips(sources))
        yield from (Trial("inputs", *mixup) for mixup in inputs.mixups(self._cases))
        seen = set()
        for case in (case for sample in self._samples for case in sample):
            f = min(self._wanted[case], key=luck)

            def miss(x: inputs.Inputs, f: Finding = f) -> float:
                return self._number(self.runs.miss, f.cell.case, x, f.cell.column.quantity)

            for words, change in inputs.round_values(self._cases, case, miss):
                if words not in seen:
                    seen.add(words)
                    yield Trial("fitted", words, change, fitted=f)
        for edit in edits.confusions(sources, inputs.usual(self._cases)):
            yield Trial("symbols", edit.description, edit=edit)

    def _outcomes(self, trial: Trial, case: Case) -> dict[str, Values]:
        return self._attempt(lambda: self.runs.outcomes(case, trial.change(case.inputs))) or {}

    def _hits(self, trial: Trial, case: Case) -> list[Finding]:
        """The unexplained values of one row that a change gives in any way."""
        wanted = {f.cell.column.quantity: f for f in self._wanted[case]}

        def is_worth_running() -> bool:
            return self.runs.is_worth_running(case, trial.change(case.inputs), wanted)

        if trial.is_screened and not self._attempt(is_worth_running):
            return []
        outcomes = self._outcomes(trial, case).values()
        return [f for q, f in wanted.items() if any(_within(f, x.get(q)) for x in outcomes)]

    def run(self, trial: Trial) -> None:
        self.tried[trial.kind] += 1
        try:
            with self._running(trial):
                sources = set()
                for sample in self._samples:
                    hits = [self._hits(trial, case) for case in sample]
                    lucks = (luck(f) for row in hits for f in row if f is not trial.fitted)
                    if all(hits) or math.prod(lucks) < 0.01:
                        sources.add(sample[0].source)
                found = {c: self._outcomes(trial, c) for c in self._cases if c.source in sources}
        except (TooLong, SyntaxError) as error:
            self.slow += isinstance(error, TooLong)
            return
        for way in dict.fromkeys(way for outcomes in found.values() for way in outcomes):
            rows = {case: outcomes.get(way, {}) for case, outcomes in found.items()}
            cells = (f.cell for f in self._findings if f.cell.case in rows)
            values = {c: x for c in cells if _is_real(x := rows[c.case].get(c.column.quantity))}
            named = trial._replace(description=trial.description + way)
            self._weigh(named, values, partial(self._recomputed, trial, way))

    def _recomputed(self, trial: Trial, way: str, case: Case) -> Values:
        with suppress(TooLong), self._running(trial):
            return self._outcomes(trial, case).get(way, {})
        return {}

    def _weigh(self, trial: Trial, values: Mapping[Cell, float], compute: Reading) -> None:
        if not any(_within(f, values.get(f.cell)) for f in self.open):
            return
        pairs = [(f, float(values[f.cell])) for f in self._findings if f.cell in values]
        columns: dict[str, list[tuple[Printed, float]]] = {}
        for f, x in pairs:
            columns.setdefault(f.cell.column.heading, []).append((f.cell.printed, x))
        cut = {heading for heading, column in columns.items() if is_truncated(column)}
        hits, misses = [], []
        for f, x in pairs:
            printed, is_cut = f.cell.printed, f.cell.column.heading in cut
            if printed.admits(x) or (is_cut and printed.admits(x, truncated=True)):
                hits += [f] * (f.verdict == "unexplained")
            elif f.verdict != "explained" and not abs(x - f.recomputed) < printed.unit / 10:
                misses.append(f)
        if tables := {f.source for f in hits}:
            self.leads.append(Lead(trial, hits, [f for f in misses if f.source in tables], compute))


def _is_real(value: object) -> TypeGuard[float]:
    return isinstance(value, Real) and math.isfinite(value)


def _within(f: Finding, value: object) -> bool:
    """Whether a value rounds or is cut to the printed digits, by a quick look."""
    if not _is_real(value):
        return False
    low, high = f.cell.printed.span(truncated=True)
    return low <= value <= high


def _looked_up(values: Mapping[Cell, float], case: Case) -> Values:
    """A slip in a table is known by the place of each value, even if the table is read again."""
    place = case.source, case.row, case.inputs
    cells = (c for c in values if (c.case.source, c.case.row, c.case.inputs) == place)
    return {c.column.quantity: values[c] for c in cells}
