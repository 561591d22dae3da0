"""One package per paper. Its id is the package's name with dashes.

Each package offers `NAME`, `CITATION`, `MODEL`, `Solution`, `solve` and `evaluate`, and loads only
NumPy and SciPy. Its module `replication` loads SymPy, and is imported only when asked for.
"""

import difflib
import importlib
import pkgutil
from types import ModuleType

from creditlot.model.parameters import ParameterError

IDS = tuple(module.name.replace("_", "-") for module in pkgutil.iter_modules(__path__))


def as_id(name: str) -> str:
    return name.strip().lower().replace("_", "-")


def suggestion(key: str, ids: tuple[str, ...]) -> str:
    """A sentence to follow the refusal of an id, if another is close to it."""
    guess = difflib.get_close_matches(key, ids, n=1, cutoff=0.4)
    return f" Did you mean {guess[0]}?" if guess else ""


def load(paper: str, module: str = "") -> ModuleType:
    """A paper's package, or one of its modules."""
    key = as_id(paper)
    if key not in IDS:
        advice = suggestion(key, IDS)
        raise ParameterError(f"Unknown paper {paper!r}.{advice} The papers are {', '.join(IDS)}.")
    return importlib.import_module(f"{__name__}.{key.replace('-', '_')}.{module}".rstrip("."))


def id_of(paper: ModuleType) -> str:
    """The id of a paper's package."""
    return paper.__name__.rpartition(".")[2].replace("_", "-")
