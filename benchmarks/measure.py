"""Timing and memory, for the sections to share."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from typing import Generic, TypeVar

import numpy as np

from benchmarks import baselines

Rows = Iterator[tuple[str, ...]]
_Result = TypeVar("_Result")

# A child inherits the peak memory of its parent, so a small process starts the measured one.
_PEAK = """import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, capture_output=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"""


class Kept(Generic[_Result]):
    """A job that keeps its last result, so that it need not run again once it is timed."""

    result: _Result

    def __init__(self, job: Callable[[], _Result]) -> None:
        self._job = job

    def __call__(self) -> None:
        self.result = self._job()


def seconds(*jobs: Callable[[], object], repeats: int = 5, patience: float = 10) -> list[float]:
    """The median time of each job. They take turns, so that a slow spell hits all alike.

    No new round starts after `patience` seconds, because a long run evens out its own noise.
    """
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(repeats):
        for job, taken in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job()
            taken.append(time.perf_counter() - start)
        if sum(map(sum, times)) > patience:
            break
    return [statistics.median(taken) for taken in times]


def python(*arguments: str) -> str:
    command = [sys.executable, *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def peak_megabytes(*arguments: str) -> str:
    unit = 1e6 if sys.platform == "darwin" else 1e6 / 1024
    return f"{int(python('-c', _PEAK, sys.executable, *arguments)) / unit:.0f}"


def draw(paper: str, size: int) -> dict[str, np.ndarray]:
    return baselines.load(paper).scenarios(np.random.default_rng(0), size)
