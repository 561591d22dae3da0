"""Each lab, which should take at most twice the time of a notebook that only imports."""

from benchmarks.measure import Rows
from benchmarks.sections.chapters import against_imports
from creditlot.site.sources import source_root


def table() -> Rows:
    return against_imports("lab", sorted(source_root().glob("notebooks/labs/*.ipynb")))
