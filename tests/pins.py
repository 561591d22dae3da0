"""The verdicts as they were last reviewed. `python tests/pins.py PAPER` writes a paper's anew."""

import sys
import tempfile
from pathlib import Path

import creditlot
import running
from creditlot.display.markup import recorded
from creditlot.display.tables import DIFFERENT

FOLDER = Path(__file__).parent / "verdicts"


def of_values(paper):
    """The published values that do not simply match, and how many there are in all."""
    findings = creditlot.audit(paper)
    listed = [
        f"{f.source} | {f.row} | {f.column} | {f.printed} | {f.cause or f.verdict}"
        for f in findings
        if f.verdict != "match"
    ]
    return {"values": listed, "count": [str(len(findings))]}


def of_chapter(notebook):
    verdicts = [f"{e['label']} | {e['verdict']}" for e in recorded(notebook, "equations")]
    untested = [line for line in verdicts if line.endswith(DIFFERENT[None])]
    assert not untested, f"Say with confirmed= whether the paper's numbers follow {untested}."
    verdicts += [f"{c['statement']} | {c['holds']}" for c in recorded(notebook, "claims")]
    return {"chapter": verdicts}


def assert_pinned(paper, found):
    for kind, lines in found.items():
        path = FOLDER / f"{paper}.{kind}.txt"
        advice = f"Run `python tests/pins.py {paper}`, and review each line that it changes."
        assert path.exists(), f"{path.name} is missing. {advice}"
        pinned = path.read_text(encoding="utf-8").splitlines()
        changed = sorted(set(lines) ^ set(pinned)) or "their order or number"
        assert lines == pinned, f"The verdicts differ from {path.name} in {changed}. {advice}"


def pin(paper):
    with tempfile.TemporaryDirectory() as folder:
        notebook = running.execute(running.read(paper), folder)
    for kind, lines in (of_values(paper) | of_chapter(notebook)).items():
        path = FOLDER / f"{paper}.{kind}.txt"
        path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        print(f"Wrote {path}")


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1] not in creditlot.papers.IDS:
        sys.exit(f"Name one paper: {', '.join(creditlot.papers.IDS)}.")
    pin(sys.argv[1])
