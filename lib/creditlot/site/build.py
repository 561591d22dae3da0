"""`creditlot book`: build from nothing, and replace the old site only when the new one is whole."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from creditlot.parameters import ParameterError
from creditlot.site.sources import BuildError, own_kernel, source_root

_MANIFEST = ".creditlot-files"
_JUPYTER_BOOK = "from jupyter_book.cli.main import main; main()"


def _files(folder: Path) -> set[str]:
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if not path.is_dir()}


def _built_files(out: Path) -> set[str]:
    """The files of an earlier book in this folder. A folder that holds anything else is refused."""
    if (out / _MANIFEST).is_file():
        return {_MANIFEST, *(out / _MANIFEST).read_text(encoding="utf-8").splitlines()}
    if (out / "_static" / "creditlot.css").is_file():  # built by `jupyter-book build`
        return _files(out)
    if out.exists() and any(out.iterdir()):
        raise ParameterError(f"{out} holds files that are not a book. Give --out an empty folder.")
    return set()


def _publish(site: Path, out: Path) -> None:
    """Swap the new site in. Files that the user added to the old one, such as CNAME, stay."""
    (site / _MANIFEST).write_text("\n".join(sorted(_files(site))), encoding="utf-8")
    with tempfile.TemporaryDirectory(dir=out.parent, prefix=f".{out.name}.") as beside:
        new, old = Path(beside, "new"), Path(beside, "old")
        shutil.copytree(site, new)
        if out.exists():
            for name in _files(out) - _built_files(out) - _files(new):
                (new / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(out / name, new / name, follow_symlinks=False)
            out.rename(old)
        try:
            new.rename(out)
        except BaseException:
            if old.exists():
                old.rename(out)
            raise


def build_book(out: Path) -> None:
    """Execute every notebook and write the site. No result of an earlier build is reused."""
    out, root = out.resolve(), source_root()
    _built_files(out)
    out.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder, own_kernel():
        stage = Path(folder)
        for name in ("book", "notebooks"):
            shutil.copytree(root / name, stage / name, ignore=shutil.ignore_patterns(".*"))
        for name in ("_config.yml", "_toc.yml"):
            shutil.copyfile(root / name, stage / name)
        command = [sys.executable, "-c", _JUPYTER_BOOK, "build", ".", "-W", "-n", "--keep-going"]
        with subprocess.Popen(
            command, cwd=stage, stdout=subprocess.PIPE, errors="replace"
        ) as build:
            for line in build.stdout or ():
                if "Execut" in line:  # the rest is Sphinx's chatter; its warnings go to stderr
                    print(line.rpartition(stage.name)[2].strip("/\\\n"), file=sys.stderr)
        if build.returncode:
            raise BuildError(f"The build failed for the reasons above. {out} is unchanged.")
        _publish(stage / "_build" / "html", out)
