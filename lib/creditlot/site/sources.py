"""Where the book's sources and its kernel are, in a checkout and in an installed package."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from traitlets.config import Config

_PACKAGE = Path(__file__).resolve().parent.parent


class BuildError(RuntimeError):
    """A notebook or the book could not be built."""


def source_root() -> Path:
    """The folder with _toc.yml: the copy inside a wheel, or the checkout of an editable install."""
    for root in (_PACKAGE / "_sources", _PACKAGE.parent.parent):
        if (root / "_toc.yml").is_file():
            return root
    raise BuildError("The book's sources are missing from this installation. Install it again.")


def content_file(kind: str, chapter: str) -> Path:
    return source_root() / "book" / kind / f"{chapter.replace('-', '_')}.py"


@cache
def content(kind: str, chapter: str) -> dict[str, Any]:
    """The names in a chapter's file of book/problems or book/explorers, if it has one."""
    names: dict[str, Any] = {}
    if (path := content_file(kind, chapter)).is_file():  # an import would leave bytecode there
        exec(compile(path.read_bytes(), path, "exec"), names)
    return names


@contextmanager
def own_kernel() -> Iterator[None]:
    """Make "python3" mean this interpreter, free of the user's kernels and their settings."""
    from unittest.mock import patch

    from ipykernel.kernelspec import write_kernel_spec

    with tempfile.TemporaryDirectory() as folder:
        # Otherwise each start prints a notice that the loopback connection is not encrypted.
        quiet = ["--IPKernelApp.log_level=ERROR"]
        write_kernel_spec(Path(folder, "kernels", "python3"), extra_arguments=quiet)
        Path(folder, "matplotlibrc").touch()
        settings = {
            "JUPYTER_PATH": os.pathsep.join(filter(None, [folder, os.getenv("JUPYTER_PATH")])),
            "IPYTHONDIR": folder,
            "MATPLOTLIBRC": folder,
            "MPLBACKEND": "module://matplotlib_inline.backend_inline",
        }
        with patch.dict(os.environ, settings):
            yield


@contextmanager
def own_sockets() -> Iterator["Config"]:
    """Settings for one kernel to talk through socket files, where the system has them.

    A free port that Jupyter picks may be taken by another process before the kernel has started.
    """
    from traitlets.config import Config

    with tempfile.TemporaryDirectory() as folder:
        fits = os.name == "posix" and len(os.fsencode(folder)) < 90  # macOS allows 103 in all
        yield Config(KernelManager={"transport": "ipc", "ip": f"{folder}/k"} if fits else {})
