"""One package per paper. Its id is the package's name with dashes.

Each package offers `CITATION`, `MODEL`, `solve` and `evaluate`, and loads only NumPy and SciPy.
Its modules `replication` and `explorer` load SymPy, and are imported only when asked for.
"""

import difflib
import importlib
import pkgutil
from types import ModuleType

from creditlot.parameters import ParameterError

IDS = tuple(module.name.replace("_", "-") for module in pkgutil.iter_modules(__path__))


def load(paper: str, module: str = "") -> ModuleType:
    """A paper's package, or one of its modules."""
    key = paper.strip().lower().replace("_", "-")
    if key not in IDS:
        guess = difflib.get_close_matches(key, IDS, n=1, cutoff=0.4)
        advice = f" Did you mean {guess[0]}?" if guess else ""
        raise ParameterError(f"Unknown paper {paper!r}.{advice} The papers are {', '.join(IDS)}.")
    return importlib.import_module(f"{__name__}.{key.replace('-', '_')}.{module}".rstrip("."))


def id_of(paper: ModuleType) -> str:
    """The id of a paper's package."""
    return paper.__name__.rpartition(".")[2].replace("_", "-")
