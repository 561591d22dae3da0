"""Models of lot sizing under trade credit, solved exactly, and an audit of the papers.

The notebooks use `papers`, `offer`, `cycles`, `replication` and `display`, which rest on `model`,
`algebra`, `scenarios`, `files` and `catalogue`. `site` and `explorer` publish the book, `course`
sets and marks homework, and `cli` holds the commands.
"""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from creditlot import catalogue, papers
from creditlot.model import ModelWarning, Value
from creditlot.model.parameters import ParameterError
from creditlot.scenarios import sensitivity, solve_table

if TYPE_CHECKING:
    from creditlot.replication import Finding

__version__ = "0.2.0"
__all__ = ["ModelWarning", "ParameterError", "audit", "sensitivity", "solve", "solve_table"]

# Programs that were written for 0.1.0 import these modules from the root.
_MOVED = {name: f"model.{name}" for name in ("numerics", "parameters", "results", "shorthand")}
_MOVED |= {"units": "model.units", "kernel": "model.running", "records": "files.writing"}
for _old, _new in _MOVED.items():
    globals()[_old] = sys.modules[f"{__name__}.{_old}"] = import_module(f"{__name__}.{_new}")


def solve(paper: str, /, **parameters: Value) -> Any:
    """Solve a paper's exact model, or "offer". Omitted parameters take the base example.

    Values are numbers, text such as "30/365" or "12%", or arrays, which broadcast.

    >>> import creditlot
    >>> creditlot.solve("shah", deterioration_rate=[0.1, 0.15, 0.2]).cost_rate.round()
    array([607., 650., 690.])
    """
    return catalogue.load(paper).solve(**parameters)


def audit(paper: str | None = None) -> list["Finding"]:
    """Every value that a paper prints, or that all of them print, with its verdict.

    >>> import creditlot
    >>> first = creditlot.audit("shah")[0]
    >>> first.source, first.printed, first.verdict
    ('Example 5.1', '28.37', 'match')
    """
    ids = papers.IDS if paper is None else [paper]
    return [f for id_ in ids for f in catalogue.replication_of(id_).REPLICATION.findings]
