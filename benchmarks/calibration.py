"""How often `suspects` is right and wrong. Run `python -m benchmarks.calibration [SEEDS]`.

It counts and times nothing, so it is no part of `make bench`.
"""

import dataclasses
import sys
import warnings
from collections import Counter
from contextlib import redirect_stderr
from io import StringIO

from benchmarks.planted import INNOCENT, PAPERS, kinds, planted
from creditlot import papers

_FIRST_SEED = 100  # the search was developed on those below


def on_planted_tables(seeds: int) -> None:
    """A fault counts as found if the first suspect gives every digit that the fault changed."""
    tables, outcomes = Counter[str](), Counter[str]()
    for paper in PAPERS.values():
        for kind in (*kinds(paper), *INNOCENT):
            for seed in range(_FIRST_SEED, _FIRST_SEED + seeds * (4 if kind in INNOCENT else 1)):
                audit = planted(paper, kind, seed)
                if wrong := audit.counts["unexplained"]:
                    found = audit.suspects()
                    tables[kind] += 1
                    outcomes[kind] += bool(found) and (
                        kind in INNOCENT or len(found[0].explains) == wrong
                    )
    print("| table | tables | fault first, or any suspect if there is none |\n|---|---|---|")
    for kind in sorted(tables, key=lambda kind: kind in INNOCENT):
        print(f"| {kind} | {tables[kind]} | {outcomes[kind]} |", flush=True)


def on_the_papers() -> None:
    """With their causes taken away, and then with only the unexplained values left to find."""
    for name in papers.IDS:
        full = papers.load(name, "replication").REPLICATION
        causes = {f.cell: f.cause or f.verdict for f in full.findings if f.verdict != "match"}
        blind = dataclasses.replace(full, causes=()).suspects(seconds=60)
        again = Counter(causes[f.cell] for suspect in blind for f in suspect.explains)
        print(f"\n{name}, blind: {blind!r}")
        for cause, count in Counter(causes.values()).items():
            print(f"- {cause}: {again[cause]} of {count}")
        print(f"{name}, with its causes: {full.suspects(seconds=60)!r}", flush=True)


if __name__ == "__main__":
    with warnings.catch_warnings(action="ignore"), redirect_stderr(StringIO()):
        if count := int(sys.argv[1]) if sys.argv[1:] else 5:
            on_planted_tables(count)
        on_the_papers()
