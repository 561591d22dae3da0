"""Every model that can be solved: the book's own `offer`, and one for each paper.

Each package offers `NAME`, `MODEL`, `Solution`, `solve` and `evaluate`. Only a paper's has a
citation and a replication, so whatever audits or cites goes through `papers` instead.
"""

import importlib
from types import ModuleType

from creditlot import papers
from creditlot.model.parameters import ParameterError

IDS = (*papers.IDS, "offer")


def load(name: str, module: str = "") -> ModuleType:
    """A model's package, or one of its modules."""
    key = papers.as_id(name)
    if key in papers.IDS:
        return papers.load(key, module)
    if key not in IDS:
        advice = papers.suggestion(key, IDS)
        raise ParameterError(f"Unknown paper or model {name!r}.{advice} Choose {', '.join(IDS)}.")
    return importlib.import_module(f"creditlot.{key}.{module}".rstrip("."))


def replication_of(name: str) -> ModuleType:
    """The module `replication` of a paper. The book's own model has none, and says why."""
    if (key := papers.as_id(name)) in IDS and key not in papers.IDS:
        raise ParameterError(
            f"{key} is this book's own model and not a paper's, so it has no published values to "
            f"audit. The papers are {', '.join(papers.IDS)}."
        )
    return papers.load(name, "replication")
