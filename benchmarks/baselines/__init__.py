"""For a model: varied scenarios, and the same objective written for scalars and SciPy.

Each module has `scenarios(random, size)`, and `optimum(**one_scenario)`, which returns the
objectives that `solve` reports, by name and with the sign that makes lower better. The baselines
share no code with the library, so the tests use them as an independent method too. A model
that has no module here is left out of the benchmarks of arrays and files.
"""

import importlib
import pkgutil
from collections.abc import Iterator, Mapping
from types import ModuleType
from typing import Any

from creditlot import catalogue, papers
from creditlot.model.numerics import Floats

_FOUND = {module.name.replace("_", "-") for module in pkgutil.iter_modules(__path__)}
IDS = tuple(name for name in catalogue.IDS if name in _FOUND)
PAPERS = tuple(name for name in papers.IDS if name in _FOUND)


def load(paper: str) -> ModuleType:
    return importlib.import_module(f"{__name__}.{paper.replace('-', '_')}")


def rows(scenarios: Mapping[str, Floats], count: int) -> Iterator[dict[str, float]]:
    """The first scenarios, one at a time."""
    columns = [values[:count].tolist() for values in scenarios.values()]
    return (dict(zip(scenarios, row, strict=True)) for row in zip(*columns, strict=True))


def shortfall(solution: Any, index: int, baseline: Mapping[str, float]) -> float:
    """How much worse than the baseline the library is, relatively. Negative means better."""
    gaps = []
    for name, theirs in baseline.items():
        ours = getattr(solution, name.lstrip("-"))[index] * (-1 if name[0] == "-" else 1)
        gaps.append((ours - theirs) / abs(theirs))
    return max(gaps)
