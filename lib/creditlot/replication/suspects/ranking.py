"""The suspects: the changes that pass the test of chance, best first."""

import sys
import time
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import takewhile

from tqdm import tqdm

from creditlot.replication.causes import Cause
from creditlot.replication.published import Case, Cell
from creditlot.replication.suspects.chance import chance
from creditlot.replication.suspects.runs import Values
from creditlot.replication.suspects.search import Lead, Search
from creditlot.replication.verdicts import Finding, Replication

_KINDS = ("rounding", "rows", "columns", "neighbours", "code", "inputs", "symbols", "fitted")
"""Each has an equal share of the threshold, however many changes it holds."""
_THRESHOLD, _MOST_NAMED = 0.01, 5


@dataclass(frozen=True)
class Suspect:
    """A change that `explains` some findings, with its `chance` of doing so by luck.

    The `description` names any rivals that give the same digits. To adopt it, put its `cause`
    among the causes of the replication.
    """

    description: str
    explains: list[Finding] = field(repr=False)
    chance: float
    cause: Cause = field(repr=False)

    @property
    def odds(self) -> str:
        rounded = float(f"{1 / max(self.chance, 1e-6):.1g}")
        return f"1 in {rounded:,.0f}" if rounded < 1e6 else "below 1 in a million"


class Suspects(list[Suspect]):
    """A list of suspects that also says what was searched."""

    summary = "Every value reproduces or is explained, so there is nothing to search for."

    def __repr__(self) -> str:
        lines = (
            f"{i}. {s.description} ({len(s.explains)} values; chance {s.odds})"
            for i, s in enumerate(self, 1)
        )
        return "\n".join([self.summary, *lines])

    def _repr_html_(self) -> str:
        from creditlot.display.report import suspects

        return suspects(self).html


def find(replication: Replication, seconds: float) -> Suspects:
    found, deadline = Suspects(), time.monotonic() + seconds
    if not replication.counts["unexplained"]:
        return found
    search, remarks = Search(replication), []
    if not search.runs.sandbox.sources:
        remarks.append("With no source to read, only the inputs and the table are searched.")
    search.try_the_tables()
    # A notebook shows standard error as an alarm.
    stream = sys.stdout if "ipykernel" in type(sys.stdout).__module__ else sys.stderr
    with tqdm(desc="Searching", unit=" changes", file=stream, leave=False, mininterval=0.5) as bar:
        trials = list(takewhile(lambda _: time.monotonic() < deadline, search.trials()))
        bar.reset(len(trials))
        for trial in takewhile(lambda _: time.monotonic() < deadline, trials):
            search.run(trial)
            bar.update()
    if time.monotonic() >= deadline:
        remarks.append(f"The search was stopped after {seconds:g} seconds. Give it more seconds.")
    for remark in remarks:
        warnings.warn(remark, stacklevel=3)
    remarks += getattr(replication, "remarks", ())
    remarks += [f"{search.slow} changes took too long, and were given up."] * bool(search.slow)

    found += _best_first(search)
    given, tried = sum(len(s.explains) for s in found), search.tried.total()
    outcome = f"{len(found)} of them {'give' if len(found) > 1 else 'gives'} {given} of the"
    if not found:
        outcome = "None does better than luck on the"
    lead = f"We tried {tried:,} small changes. {outcome} {len(search.open)} unexplained values."
    found.summary = " ".join([lead, *remarks])
    return found


def _best_first(search: Search) -> Iterator[Suspect]:
    """Take the lead that gives the most, and then judge the others by what is left."""
    every = sorted(search.leads, key=lambda lead: _KINDS.index(lead.trial.kind))
    left = {f.cell for f in search.open}
    derived = {f.cell for lead in every if lead.trial.kind == "rounding" for f in lead.hits}
    while True:
        leads = [lead._replace(hits=_counted(lead, left, derived)) for lead in every]
        weighed = ((lead, _chance(search, lead, left)) for lead in leads)
        if not (passed := [(lead, odds) for lead, odds in weighed if odds < _THRESHOLD]):
            return
        best, odds = min(passed, key=lambda pair: (_demerit(pair[0]), pair[1]))
        rivals = [x for x in leads if x.hits == best.hits and _demerit(x) == _demerit(best)]
        yield _suspect(rivals, odds)
        left -= {f.cell for f in best.hits}


def _counted(lead: Lead, left: set[Cell], derived: set[Cell]) -> list[Finding]:
    """A lead's hits among the values that are left. That a value follows from its neighbours
    explains nothing while those are unexplained themselves."""
    hits = [f for f in lead.hits if f.cell in left]
    if lead.trial.kind not in ("rounding", "neighbours"):
        return hits
    excused = derived if lead.trial.kind == "rounding" else {f.cell for f in hits}
    doubtful = {cell.case for cell in left - excused}
    return [f for f in hits if f.cell.case not in doubtful]


def _demerit(lead: Lead) -> tuple[int, int]:
    """A lead should give many values, spoil none that match, and move few others in vain."""
    return sum(f.verdict == "match" for f in lead.misses) - len(lead.hits), len(lead.misses)


def _chance(search: Search, lead: Lead, left: set[Cell]) -> float:
    tries = len(_KINDS) * search.tried[lead.trial.kind]
    is_local = sum(f.cell not in left for f in lead.misses) > len(lead.hits)
    return chance(lead.hits, lead.misses, tries, search.derived, lead.trial.fitted, is_local)


def _suspect(rivals: list[Lead], odds: float) -> Suspect:
    names: dict[object, str] = {}
    for trial in (lead.trial for lead in rivals):
        # A change is named once however it is used, and so are all the changes of one expression.
        place = trial.edit and tuple(id(place.node) for place, _ in trial.edit.changes)
        names.setdefault(place or trial.description.partition(", in ")[0], trial.description)
    first, *others = names.values()
    description = first
    if others:
        more = f"; and {len(others) - _MOST_NAMED} more" * (len(others) > _MOST_NAMED)
        description += f". The same digits follow from: {'; '.join(others[:_MOST_NAMED])}{more}"
    lead = rivals[0]
    places = {(f.source, f.cell.column.quantity) for f in lead.hits}

    def compute(case: Case) -> Values:
        values = lead.compute(case) if any(case.source == source for source, _ in places) else {}
        return {q: x for q, x in values.items() if (case.source, q) in places}

    cause = Cause(first.replace("`", ""), description, compute)
    return Suspect(description, list(lead.hits), odds, cause)
