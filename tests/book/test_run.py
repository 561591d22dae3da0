"""`creditlot run`, and how `creditlot book` treats the folder that it is given."""

import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
from functools import partial
from unittest.mock import patch

import nbformat
import pytest

import reading
import running
from creditlot.display.markup import recorded
from creditlot.site.build import chapter, whole_book


@pytest.mark.slow
def test_run_writes_a_notebook_with_its_own_kernel(cli, tmp_path, monkeypatch):
    foreign = tmp_path / "kernels" / "python3"
    foreign.mkdir(parents=True)
    (foreign / "kernel.json").write_text(json.dumps({"argv": ["false"], "language": "python"}))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    result = cli("run", "singh-kumar", "λ=7", "beta=2", "O=800/2", "--out", tmp_path / "mine.ipynb")
    assert result.exit_code == 0 and "4242.506" in result.stdout
    notebook = nbformat.read(tmp_path / "mine.ipynb", 4)
    nbformat.validate(notebook)
    assert round(recorded(notebook, "results")[-1]["profit_rate"], 4) == 4242.5062


@pytest.mark.slow
def test_run_writes_a_page_that_works_offline(cli, visit, tmp_path):
    assert cli("run", "shah", "N=75/365", "--out", tmp_path / "mine.html").exit_code == 0
    page = visit(tmp_path / "mine.html", width=390)
    assert "−41.88" in page.locator(".cl-yours").first.inner_text()
    assert page.locator("mjx-container").count() > 100
    assert page.evaluate(reading.BAD_MATHS) == page.evaluate(reading.LOOSE_PUNCTUATION) == []
    assert page.evaluate(reading.WIDTH_WHEN_UNFOLDED) <= 390


@pytest.mark.parametrize(
    "arguments", [["A=-1", "--out", "x.html"], ["--out", "x.pdf"], ["--out", "no/x.html"]]
)
def test_run_refuses_bad_input(cli, tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(tmp_path)
    assert cli("run", "shah", *arguments).exit_code == 2
    assert list(tmp_path.iterdir()) == []


@pytest.fixture
def tiny_book(tmp_path, monkeypatch):
    """Sources with no prose. Returns a function that writes a notebook from its code cells."""
    root = tmp_path / "sources {v2}"  # papermill would take this for a template
    for folder in ("book", "notebooks"):
        (root / folder).mkdir(parents=True)
    (root / "_config.yml").write_text(
        "sphinx: {extra_extensions: [creditlot.site.build.execution]}"
    )
    (root / "_toc.yml").write_text("format: jb-book\nroot: notebooks/shah")
    for module in (whole_book, chapter):
        monkeypatch.setattr(module, "source_root", lambda: root)

    def write(*code, name="shah"):
        cells = [nbformat.v4.new_markdown_cell("# Title"), *map(nbformat.v4.new_code_cell, code)]
        kernel = {"kernelspec": {"name": "python3", "display_name": "3", "language": "python"}}
        nbformat.write(
            nbformat.v4.new_notebook(cells=cells, metadata=kernel), root / f"notebooks/{name}.ipynb"
        )

    return write


# `python -m creditlot`, with the sources that its first argument names.
WITH_SOURCES = """
import pathlib, runpy, sys
from creditlot.site.build import chapter
root = pathlib.Path(sys.argv.pop(1))
chapter.source_root = lambda: root
runpy.run_module("creditlot", run_name="__main__")
"""


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_the_earlier_file(tiny_book, tmp_path, stop):
    begun, folder = tmp_path / "begun", tmp_path / "mine"
    tiny_book(f"import time; open({str(begun)!r}, 'w').close()", *["time.sleep(0.2)"] * 100)
    folder.mkdir()
    (out := folder / "mine.ipynb").write_text("earlier")
    command = [sys.executable, "-c", WITH_SOURCES, chapter.source_root(), "run", "shah"]
    # A shell's background job would otherwise pass on its deafness to Ctrl-C.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen([*command, "--out", out], preexec_fn=listen) as run:
        while not begun.exists() and run.poll() is None:
            time.sleep(0.05)
        run.send_signal(stop)
    assert begun.exists() and run.returncode != 0
    assert [path.read_text() for path in folder.iterdir()] == ["earlier"]


def test_a_failed_run_leaves_the_earlier_file(cli, tiny_book, tmp_path):
    tiny_book("1 / 0")
    (out := tmp_path / "mine.ipynb").write_text("earlier")
    result = cli("run", "shah", "--out", out)
    assert (result.exit_code, out.read_text()) == (1, "earlier")
    assert "ZeroDivisionError" in result.stderr


def test_run_refuses_to_replace_the_chapter_itself(cli, tiny_book, tmp_path):
    tiny_book("1")
    source = chapter.source_root() / "notebooks" / "shah.ipynb"
    (link := tmp_path / "mine.ipynb").symlink_to(source)
    before = source.read_bytes()
    assert [cli("run", "shah", "--out", out).exit_code for out in (source, link)] == [2, 2]
    assert source.read_bytes() == before


@pytest.fixture
def unspoilt(tiny_book, tmp_path, monkeypatch):
    """Give the user settings of their own, and return code that fails if they reach it."""
    startup = tmp_path / "profile_default" / "startup"
    startup.mkdir(parents=True)
    (startup / "mine.py").write_text("intruder = 1")
    for folder in (tmp_path, whole_book.source_root() / "notebooks"):
        (folder / "matplotlibrc").write_text("font.family: Frutiger")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MATPLOTLIBRC", str(tmp_path))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    monkeypatch.setenv("MPLBACKEND", "pdf")
    return (
        "import matplotlib\n"
        "assert matplotlib.rcParams['font.family'] == ['sans-serif']\n"
        "assert 'inline' in matplotlib.get_backend() and 'intruder' not in globals()"
    )


def test_run_passes_on_the_users_values_and_not_their_settings(cli, tiny_book, unspoilt):
    tiny_book(unspoilt, "print(terms, minimum_order)", name="offer")
    result = cli("run", "offer", "terms=NET60", "moq=200", "--out", "out.ipynb")
    assert result.exit_code == 0, result.stderr
    assert result.stdout.startswith("Order 200 units every 73 days and pay on day 60")
    assert running.printed(nbformat.read("out.ipynb", 4)) == ["NET60 200\n"]
    assert os.environ["MPLBACKEND"] == "pdf"


@pytest.mark.parametrize(("name", "transport"), [("t", "ipc"), ("t" * 100, "tcp")])
def test_a_kernel_needs_no_port_unless_its_sockets_path_is_too_long(
    cli, tiny_book, tmp_path, monkeypatch, name, transport
):
    tiny_book(f"assert get_ipython().kernel.parent.transport == {transport!r}")
    with tempfile.TemporaryDirectory(name, dir="/tmp") as folder:
        monkeypatch.setattr(tempfile, "tempdir", folder)
        result = cli("run", "shah", "--out", tmp_path / "mine.ipynb")
    assert result.exit_code == 0, result.stderr


def test_a_rebuild_is_fresh_and_free_of_the_users_settings(cli, tiny_book, unspoilt, tmp_path):
    out, library = tmp_path / "site", tmp_path / "library.txt"
    tiny_book(unspoilt, f"print(open({str(library)!r}).read())")
    for result in ("first-result", "second-result"):
        library.write_text(result)
        assert cli("book", "--out", "site").exit_code == 0
        assert result in (out / "notebooks" / "shah.html").read_text()
        assert (out / "CNAME").exists() == (result == "second-result")  # the user's file stays
        (out / "CNAME").touch()
        assert (out / ".nojekyll").read_text() == ""
    assert os.environ["MPLBACKEND"] == "pdf"


@pytest.fixture
def quick_build(cli, tiny_book):
    """`creditlot book`, with one page in the place of Jupyter Book's seconds of work."""

    def build(out, succeeds=True):
        def builds(stage):
            (html := stage / "_build" / "html").mkdir(parents=True)
            (html / "index.html").write_text("earlier")
            return succeeds

        with patch.object(whole_book, "_builds", builds):
            return cli("book", "--out", out).exit_code

    return build


def test_a_failed_notebook_is_named_stops_the_others_and_changes_nothing(
    cli, tiny_book, quick_build, tmp_path, capfd
):
    def files():
        return {path: path.is_file() and path.read_bytes() for path in out.rglob("*")}

    out, begun, ended = (tmp_path / name for name in ("site", "begun", "ended"))
    assert quick_build(out) == 0
    (out / "CNAME").touch()
    before = files()
    touch = "import pathlib; pathlib.Path({!r}).touch()".format
    tiny_book(f"{touch(str(begun))}; 1 / 0", name="first")
    wait = f"import os, time\nwhile not os.path.exists({str(begun)!r}): time.sleep(0.1)"
    tiny_book(wait, *["time.sleep(1)"] * 60, touch(str(ended)))
    assert cli("book", "--out", out).exit_code == 1
    assert re.search("first.ipynb failed.*ZeroDivisionError", capfd.readouterr().err, re.DOTALL)
    assert not ended.exists() and files() == before


def test_a_failed_first_build_leaves_no_folder(quick_build, tmp_path):
    assert quick_build(tmp_path / "site", succeeds=False) == 1
    assert not (tmp_path / "site").exists()


def test_book_keeps_the_users_own_nojekyll(quick_build, tmp_path):
    (out := tmp_path / "site").mkdir()
    (out / ".nojekyll").write_text("mine")
    assert quick_build(out) == 0
    assert (out / ".nojekyll").read_text() == "mine" and (out / "index.html").exists()


def test_book_refuses_a_folder_of_other_files(cli, tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    assert cli("book", "--out", tmp_path).exit_code == 2
    assert [path.name for path in tmp_path.iterdir()] == ["thesis.tex"]
