"""Print each measurement as a Markdown table. Name some sections to run only those."""

import csv
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import nbformat
import numpy as np
import papermill
from playwright.sync_api import sync_playwright

import creditlot
from benchmarks import baselines
from creditlot import papers
from creditlot.site.sources import own_kernel, source_root

Rows = Iterator[tuple[str, ...]]
Scenario = dict[str, float]

_LOOP = 2000
_LIBRARIES = """import IPython.display, markdown_it, numpy, pandas, sympy
import matplotlib.figure, scipy.integrate, scipy.special"""

# A child inherits the peak memory of its parent, so a small process starts the measured one.
_PEAK = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, capture_output=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""
_SOLVE_TABLE = """import sys, numpy, pandas, creditlot
from benchmarks import baselines
scenarios = baselines.load(sys.argv[1]).scenarios(numpy.random.default_rng(0), 10**6)
creditlot.solve_table(sys.argv[1], pandas.DataFrame(scenarios))"""

# Moves each slider to ten places, and times the update with its layout.
_DRAG = """async () => {
    await MathJax.startup.promise;
    const frame = () => new Promise(requestAnimationFrame), updates = [], frames = [];
    for (let i = 0; i < 30; i++) frames.push(-(await frame()) + (await frame()));
    for (const slider of document.querySelectorAll("input[type=range]")) {
        for (let i = 0; i < 10; i++) {
            await frame();
            const start = performance.now();
            slider.value = +slider.min + (slider.max - slider.min) * i / 9;
            slider.dispatchEvent(new Event("input"));
            document.body.offsetHeight;
            updates.push(performance.now() - start);
        }
        document.getElementById("explorer-reset").click();
    }
    return [updates, frames];
}"""


def seconds(*jobs: Callable[[], object], repeats: int = 5) -> list[float]:
    """The median time of each job. They take turns, so that a slow spell hits all alike."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(repeats):
        for job, taken in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken) for taken in times]


def python(*arguments: str) -> str:
    command = [sys.executable, *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def peak_megabytes(*arguments: str) -> str:
    unit = 1e6 if sys.platform == "darwin" else 1e6 / 1024
    return f"{int(python('-c', _PEAK, sys.executable, *arguments)) / unit:.0f}"


def draw(paper: str, size: int) -> dict[str, np.ndarray]:
    return baselines.load(paper).scenarios(np.random.default_rng(0), size)


def each(optimum: Callable[..., Scenario], rows: list[Scenario]) -> list[Scenario]:
    return [optimum(**row) for row in rows]


def solvers() -> Rows:
    yield "model", "arrays, µs each", "SciPy loop, µs each", "ratio", "worst shortfall"
    for paper in papers.IDS:
        scenarios, optimum = draw(paper, 100_000), baselines.load(paper).optimum
        rows = list(baselines.rows(scenarios, _LOOP))
        solve, loop = partial(creditlot.solve, paper, **scenarios), partial(each, optimum, rows)
        ours, theirs = seconds(solve, loop, repeats=3)
        ours, theirs, solution = ours / 100_000, theirs / _LOOP, solve()
        worst = max(baselines.shortfall(solution, i, best) for i, best in enumerate(loop()))
        yield (
            paper,
            f"{ours * 1e6:.2f}",
            f"{theirs * 1e6:.0f}",
            f"{theirs / ours:.0f}",
            f"{worst:.0e}",
        )


def scaling() -> Rows:
    yield "model", "100,000 rows, s", "1,000,000 rows, s", "ratio", "peak MB with DataFrames"
    for paper in papers.IDS:
        jobs = (partial(creditlot.solve, paper, **draw(paper, size)) for size in (10**5, 10**6))
        small, large = seconds(*jobs)
        peak = peak_megabytes("-c", _SOLVE_TABLE, paper)
        yield paper, f"{small:.3f}", f"{large:.2f}", f"{large / small:.1f}", peak


def files() -> Rows:
    yield "model", "100,000 rows, s", "1,000,000 rows, s", "ratio", "peak MB"
    for paper in papers.IDS:
        taken = []
        with tempfile.TemporaryDirectory() as folder:
            source, out = Path(folder, "in.csv"), Path(folder, "out.csv")
            for size in (10**5, 10**6):
                scenarios = draw(paper, size)
                with source.open("w", newline="") as stream:
                    csv.writer(stream).writerow(scenarios)
                    np.savetxt(stream, np.column_stack(list(scenarios.values())), "%.12g", ",")
                start = time.perf_counter()
                command = ["-m", "creditlot", "solve", paper, "--scenarios", str(source)]
                peak = peak_megabytes(*command, "--out", str(out))
                taken.append(time.perf_counter() - start)
        yield paper, f"{taken[0]:.1f}", f"{taken[1]:.1f}", f"{taken[1] / taken[0]:.1f}", peak


def startup() -> Rows:
    yield "model", "`creditlot solve`, s", "`import scipy.optimize`, s", "ratio"
    for paper in papers.IDS:
        solve = partial(python, "-m", "creditlot", "solve", paper)
        ours, theirs = seconds(solve, partial(python, "-c", "import scipy.optimize"), repeats=9)
        yield paper, f"{ours:.2f}", f"{theirs:.2f}", f"{ours / theirs:.2f}"


def chapters() -> Rows:
    yield "chapter", "chapter, s", "imports only, s", "ratio"
    execute = partial(papermill.execute_notebook, kernel_name="python3", progress_bar=False)
    with tempfile.TemporaryDirectory() as folder, own_kernel():
        imports = Path(folder, "imports.ipynb")
        cells = [nbformat.v4.new_code_cell(_LIBRARIES)]
        nbformat.write(nbformat.v4.new_notebook(cells=cells), imports)
        for paper in papers.IDS:
            chapter = source_root() / "notebooks" / f"{paper}.ipynb"
            jobs = (partial(execute, path, None, language="python") for path in (chapter, imports))
            ours, theirs = seconds(*jobs, repeats=3)
            yield paper, f"{ours:.1f}", f"{theirs:.1f}", f"{ours / theirs:.1f}"


def explorers() -> Rows:
    """Needs Chromium, and the book in _build/html."""
    yield "explorer", "one frame, ms", "median update, frames", "95th percentile", "slowest"
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        for paper in papers.IDS:
            page.goto(Path(f"_build/html/book/explore/{paper}.html").resolve().as_uri())
            updates, frames = page.evaluate(_DRAG)
            frame = statistics.median(frames)
            shown = (frame, *np.percentile(updates, [50, 95, 100]) / frame)
            yield paper, *(f"{value:.1f}" for value in shown)


def main() -> None:
    print(f"Python {sys.version.split()[0]}, NumPy {np.__version__}, {os.cpu_count()} cores")
    for section in (solvers, scaling, files, startup, chapters, explorers):
        if section.__name__ in (sys.argv[1:] or [section.__name__]):
            print(f"\n## {section.__name__}\n")
            for i, row in enumerate(section()):
                print(f"| {' | '.join(row)} |" + f"\n{'|---' * len(row)}|" * (i == 0), flush=True)


if __name__ == "__main__":
    main()
