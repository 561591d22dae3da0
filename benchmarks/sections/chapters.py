"""Each chapter, against a notebook that only imports its libraries."""

import math
import tempfile
from collections.abc import Iterable
from functools import partial
from pathlib import Path

import nbformat
import papermill

from benchmarks.measure import Rows, seconds
from creditlot import catalogue
from creditlot.site.sources import own_kernel, source_root

_LIBRARIES = """import IPython.display, markdown_it, numpy, pandas, sympy
import matplotlib.figure, scipy.integrate, scipy.special"""


def against_imports(kind: str, notebooks: Iterable[Path]) -> Rows:
    yield kind, f"{kind}, s", "imports only, s", "ratio"
    execute = partial(papermill.execute_notebook, kernel_name="python3", progress_bar=False)
    with tempfile.TemporaryDirectory() as folder, own_kernel():
        imports = Path(folder, "imports.ipynb")
        cells = [nbformat.v4.new_code_cell(_LIBRARIES)]
        nbformat.write(nbformat.v4.new_notebook(cells=cells), imports)
        for ours in notebooks:
            jobs = (partial(execute, path, None, language="python") for path in (ours, imports))
            # One start of a kernel can take twice as long as the next, so all rounds are run.
            taken, least = seconds(*jobs, repeats=3, patience=math.inf)
            yield ours.stem, f"{taken:.1f}", f"{least:.1f}", f"{taken / least:.1f}"


def table() -> Rows:
    chapters = (source_root() / "notebooks" / f"{name}.ipynb" for name in catalogue.IDS)
    return against_imports("chapter", chapters)
