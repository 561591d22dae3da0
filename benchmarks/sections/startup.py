"""A whole process for one scenario."""

from functools import partial

from benchmarks.measure import Rows, python, seconds
from creditlot import catalogue


def table() -> Rows:
    yield "model", "`creditlot solve`, s", "`import scipy.optimize`, s", "ratio"
    for paper in catalogue.IDS:
        solve = partial(python, "-m", "creditlot", "solve", paper)
        ours, theirs = seconds(solve, partial(python, "-c", "import scipy.optimize"))
        yield paper, f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.2f}"
