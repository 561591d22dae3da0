"""`creditlot book`: build from nothing, and replace the old site only when the new one is whole."""

import shutil
import subprocess
import sys
import tempfile
from importlib import import_module
from pathlib import Path
from types import ModuleType

from creditlot.model.parameters import ParameterError
from creditlot.site.build.output_folder import earlier_book, publish
from creditlot.site.edition import PDF, Edition
from creditlot.site.sources import BuildError, own_kernel, source_root

_JUPYTER_BOOK = "from jupyter_book.cli.main import main; main()"
_SOURCES = ("book", "notebooks")
# matplotlib would obey a matplotlibrc beside a notebook.
_NOT_SOURCES = shutil.ignore_patterns(".*", "matplotlibrc")


def _builds(stage: Path) -> bool:
    """Run Jupyter Book, with its warnings as errors."""
    command = [sys.executable, "-c", _JUPYTER_BOOK, "build", ".", "-W", "-n", "--keep-going"]
    # Its progress is chatter, and its warnings go to stderr.
    return not subprocess.run(command, cwd=stage, stdout=subprocess.DEVNULL).returncode


def _extra(module: str, extra: str, subject: str) -> ModuleType:
    try:
        return import_module(f"creditlot.site.{module}")
    except ModuleNotFoundError as missing:
        raise BuildError(
            f'{subject} needs {missing.name}. Install creditlot again as "creditlot[{extra}]"; '
            f'from a checkout, run: pip install ".[{extra}]"'
        ) from None


def build_book(out: Path, edition: Edition) -> None:
    """Execute every notebook and write the site. No result of an earlier build is reused."""
    out, root = out.resolve(), source_root()
    if out.exists() and any(out.samefile(root / name) for name in (".", *_SOURCES)):
        raise ParameterError(f"{out} holds the book's sources. Give --out another folder.")
    earlier_book(out)  # refuses a folder now, and not after the build
    if edition.slides:
        slides = _extra("teaching.slides", "slides", "A deck of slides")
        if not shutil.which("pandoc"):  # likewise
            raise BuildError("The slides need pandoc, which is not on the PATH. Install it first.")
    if edition.pdf:
        pdf = _extra("pdf", "pdf", "The PDF")
        with pdf.browser():  # likewise
            pass
    out.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder, own_kernel():
        stage = Path(folder)
        for name in _SOURCES:
            shutil.copytree(root / name, stage / name, ignore=_NOT_SOURCES)
        for name in ("_config.yml", "_toc.yml"):
            shutil.copyfile(root / name, stage / name)
        edition.save(stage)
        if not _builds(stage):
            raise BuildError(f"The build failed for the reasons above. {out} is unchanged.")
        site = stage / "_build" / "html"
        if edition.slides:
            slides.write(site.parent / "executed" / "notebooks", site / "slides")
        if edition.pdf:
            print("Printing the PDF", file=sys.stderr)
            pdf.write(site, edition, site / PDF)
        # Without this file GitHub Pages leaves out _static. The user may have their own.
        if not ((marker := out / ".nojekyll").is_file() and marker.stat().st_size):
            (site / marker.name).touch()
        publish(site, out)
