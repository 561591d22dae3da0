"""Print each module of `sections` as a Markdown table. Name some sections to run only those."""

import importlib
import os
import pkgutil
import sys
import warnings

import numpy as np

from benchmarks import sections
from creditlot import ModelWarning


def main() -> None:
    known = [module.name for module in pkgutil.iter_modules(sections.__path__)]
    if unknown := [name for name in sys.argv[1:] if name not in known]:
        sys.exit(f"There is no section {unknown[0]!r}. The sections are {', '.join(known)}.")
    warnings.simplefilter("ignore", ModelWarning)  # some seeded scenarios are implausible
    print(f"Python {sys.version.split()[0]}, NumPy {np.__version__}, {os.cpu_count()} cores")
    for name in sys.argv[1:] or known:
        print(f"\n## {name}\n")
        for i, row in enumerate(importlib.import_module(f"{sections.__name__}.{name}").table()):
            print(f"| {' | '.join(row)} |" + f"\n{'|---' * len(row)}|" * (i == 0), flush=True)


if __name__ == "__main__":
    main()
