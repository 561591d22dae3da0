"""A Sphinx extension that runs the notebooks side by side, where MyST-NB takes them in turn."""

import os
import shutil
import sys
import threading
from concurrent.futures import CancelledError, ThreadPoolExecutor, as_completed
from pathlib import Path

import nbformat
from nbclient import execute
from nbclient.exceptions import CellExecutionError
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.errors import SphinxError

from creditlot.site.build.reader_aids import for_a_page
from creditlot.site.sources import own_sockets

_MOST_KERNELS = 4  # a container may count all the cores of its host


def executed(app: Sphinx, docname: str) -> Path:
    """Where a notebook is kept with its outputs."""
    return Path(app.outdir).parent / "executed" / f"{docname}.ipynb"


def _notebooks(env: BuildEnvironment) -> list[str]:
    """The longest first, so that no core is left to finish one of them alone."""
    paths = {name: Path(env.doc2path(name)) for name in sorted(env.found_docs)}
    names = (name for name, path in paths.items() if path.suffix == ".ipynb")
    return sorted(names, key=lambda name: -paths[name].stat().st_size)


def _run_all(app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
    """Run and read everything, so that no result outlives a change in the library."""
    docnames[:], ended = sorted(env.found_docs), threading.Event()

    def go_on(**_: object) -> None:
        if ended.is_set():
            raise CancelledError

    def run(docname: str) -> str:
        source, timeout = Path(env.doc2path(docname)), app.config.nb_execution_timeout
        notebook, folder = nbformat.read(source, 4), str(source.parent)
        try:
            with own_sockets() as config:
                options = {"timeout": timeout, "record_timing": False, "on_cell_start": go_on}
                execute(notebook, folder, config=config, **options)
        except CellExecutionError as error:
            raise SphinxError(f"{docname}.ipynb failed. {error}") from None
        executed(app, docname).parent.mkdir(parents=True, exist_ok=True)
        nbformat.write(notebook, executed(app, docname))
        return docname

    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_KERNELS))
    try:
        for done in as_completed([pool.submit(run, name) for name in _notebooks(env)]):
            print(f"Executed {done.result()}.ipynb", file=sys.stderr)
    finally:  # after a failure or Ctrl-C, the other notebooks stop at their next cell
        ended.set()
        pool.shutdown(cancel_futures=True)


def _with_outputs(app: Sphinx, docname: str, source: list[str]) -> None:
    if Path(app.env.doc2path(docname)).suffix == ".ipynb":
        notebook = nbformat.read(executed(app, docname), 4)
        notebook.metadata["mystnb"] = {"execution_mode": "off"}
        notebook.cells = list(for_a_page(notebook.cells))
        source[0] = nbformat.writes(notebook)


def _offer_downloads(app: Sphinx, error: Exception | None) -> None:
    """Let the download button give the executed notebook."""
    if not error and app.builder.format == "html":
        for name in _notebooks(app.env):
            shutil.copyfile(executed(app, name), Path(app.outdir, "_sources", f"{name}.ipynb"))


def setup(app: Sphinx) -> None:
    app.connect("env-before-read-docs", _run_all)
    app.connect("source-read", _with_outputs, priority=400)
    app.connect("build-finished", _offer_downloads)
