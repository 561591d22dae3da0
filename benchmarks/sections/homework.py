"""Setting and marking the primer's eight problems, as whole processes, as the class grows."""

import csv
import tempfile
from collections import defaultdict
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmarks.measure import Rows, python, seconds

_SIZES = (60, 600)


def _set(size: int, scratch: str) -> Path:
    out = tempfile.mkdtemp(dir=scratch)
    python("-m", "creditlot", "homework", "primer", f"--students={size}", f"--out={out}")
    return Path(out)


def _answer(folder: Path) -> list[str]:
    """Hand in the key's own answers, and give the arguments that mark them."""
    rows: dict[str, dict[str, str]] = defaultdict(dict)
    with (folder / "key.csv").open(encoding="utf-8-sig", newline="") as stream:
        for row in csv.DictReader(stream):
            rows[row["student"]] |= {"student": row["student"], row["part"]: row["answer"]}
    with (folder / "answers.csv").open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows([rows["1"], *(row.values() for row in rows.values())])
    return ["-m", "creditlot", "mark", str(folder), str(folder / "answers.csv")]


def table() -> Rows:
    yield "command", "60 students, s", "600 students, s", "ratio"
    with tempfile.TemporaryDirectory() as scratch:
        jobs: dict[str, list[Callable[[], object]]] = {
            "homework": [partial(_set, size, scratch) for size in _SIZES],
            "mark": [partial(python, *_answer(_set(size, scratch))) for size in _SIZES],
        }
        for command, pair in jobs.items():
            small, large = seconds(*pair, repeats=3)
            yield f"`{command}`", f"{small:.1f}", f"{large:.1f}", f"{large / small:.1f}"
