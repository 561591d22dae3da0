"""The command on a large CSV file and a workbook, against the scripts that one might write."""

import tempfile
from functools import partial
from pathlib import Path

import polars as pl

from benchmarks.baselines import PAPERS
from benchmarks.measure import Kept, Rows, draw, peak_megabytes, python, seconds

# Each script reads, solves and writes, and has none of the command's checks.
_POLARS = """import sys, creditlot, polars as pl
table = pl.read_csv(sys.argv[2])
results = vars(creditlot.solve(sys.argv[1], **table.drop("item").to_dict()))
table.with_columns(
    **{k: pl.Series(v.tolist() if v.dtype == object else v) for k, v in results.items()}
).write_csv(sys.argv[3])"""
_PANDAS = """import sys, creditlot, pandas as pd
table = pd.read_excel(sys.argv[2], engine="openpyxl")
results = vars(creditlot.solve(sys.argv[1], **table.drop(columns="item")))
table.assign(**results).to_excel(sys.argv[3], index=False, engine="openpyxl")"""


def _items(paper: str, size: int) -> pl.DataFrame:
    """Scenarios with a label each, and twelve digits, so that chances still sum to 1."""
    label = pl.format("item {}", pl.int_range(pl.len())).alias("item")
    return pl.DataFrame(draw(paper, size)).select(label, pl.all().round_sig_figs(12))


def _command(paper: str, source: Path) -> list[str]:
    out = str(source.with_stem("out"))
    return ["-m", "creditlot", "solve", paper, "--scenarios", str(source), "--out", out]


def _compare(paper: str, source: Path, script: str, patience: float) -> tuple[float, list[str]]:
    """Our time, and the cells that set our time and memory beside the script's."""
    command = _command(paper, source)
    ours = Kept(partial(peak_megabytes, *command))
    theirs = Kept(partial(peak_megabytes, "-c", script, paper, str(source), command[-1]))
    taken, baseline = seconds(ours, theirs, repeats=3, patience=patience)
    times = f"{taken:.1f}", f"{baseline:.1f}", f"{taken / baseline:.2f}"
    return taken, [*times, ours.result, theirs.result]


def table() -> Rows:
    yield "model", "file", "ours, s", "script, s", "ratio", "our MB", "script's MB", "growth"
    with tempfile.TemporaryDirectory() as folder:
        text, workbook = Path(folder, "in.csv"), Path(folder, "in.xlsx")
        for paper in PAPERS:
            items = _items(paper, 10**6)
            items.write_csv(text)
            whole, cells = _compare(paper, text, _POLARS, patience=60)
            items.head(10**5).write_csv(text)
            (tenth,) = seconds(partial(python, *_command(paper, text)), repeats=1)
            yield paper, "1,000,000 rows, csv", *cells, f"{whole / tenth:.1f}"
        _items("shah", 50_000).write_excel(workbook)
        _, cells = _compare("shah", workbook, _PANDAS, patience=10)
        yield "shah", "50,000 rows, xlsx", *cells, ""
