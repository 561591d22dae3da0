"""`creditlot run`, and how `creditlot book` treats the folder that it is given."""

import json
import os
import re
import signal
import subprocess
import sys
from functools import partial

import nbformat
import pytest

import reading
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


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_leaves_the_earlier_file(tmp_path, stop):
    (out := tmp_path / "mine.ipynb").write_text("earlier")
    command = [sys.executable, "-m", "creditlot", "run", "shah", "--out", out]
    # A shell's background job would otherwise pass on its deafness to Ctrl-C.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, stderr=subprocess.PIPE, preexec_fn=listen) as run:
        progress = b""
        while progress.count(b"Executing") < 3 and run.poll() is None:
            progress += run.stderr.read1()
        run.send_signal(stop)
        run.communicate()
    assert run.returncode != 0
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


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


@pytest.mark.parametrize(
    "command", [("run", "shah", "--out", "out.ipynb"), ("book", "--out", "out")]
)
def test_the_users_settings_do_not_reach_a_notebook(cli, tiny_book, tmp_path, monkeypatch, command):
    tiny_book(
        "import matplotlib\n"
        "assert matplotlib.rcParams['font.family'] == ['sans-serif']\n"
        "assert 'inline' in matplotlib.get_backend() and 'intruder' not in globals()"
    )
    startup = tmp_path / "profile_default" / "startup"
    startup.mkdir(parents=True)
    (startup / "mine.py").write_text("intruder = 1")
    for folder in (tmp_path, whole_book.source_root() / "notebooks"):
        (folder / "matplotlibrc").write_text("font.family: Frutiger")
    monkeypatch.chdir(tmp_path)
    for name, value in {
        "MATPLOTLIBRC": tmp_path,
        "IPYTHONDIR": tmp_path,
        "MPLBACKEND": "pdf",
    }.items():
        monkeypatch.setenv(name, str(value))
    result = cli(*command)
    assert result.exit_code == 0, result.stderr
    assert os.environ["MPLBACKEND"] == "pdf"


def test_a_rebuild_is_fresh_and_a_failed_one_changes_nothing(cli, tiny_book, tmp_path):
    out, library = tmp_path / "site", tmp_path / "library.txt"
    page = out / "notebooks" / "shah.html"
    tiny_book(f"print(open({str(library)!r}).read())")
    for result in ("first-result", "second-result"):
        library.write_text(result)
        assert cli("book", "--out", out).exit_code == 0
        assert result in page.read_text()
        assert (out / "CNAME").exists() == (result == "second-result")  # the user's file stays
        (out / "CNAME").touch()
        assert (out / ".nojekyll").read_text() == ""
    tiny_book("1 / 0")
    assert cli("book", "--out", out).exit_code == 1
    assert "second-result" in page.read_text() and (out / "CNAME").exists()


def test_a_failed_notebook_is_named_and_stops_the_others(cli, tiny_book, tmp_path, capfd):
    begun, ended = tmp_path / "begun", tmp_path / "ended"
    touch = "import pathlib; pathlib.Path({!r}).touch()".format
    tiny_book(f"{touch(str(begun))}; 1 / 0", name="first")
    wait = f"import os, time\nwhile not os.path.exists({str(begun)!r}): time.sleep(0.1)"
    tiny_book(wait, *["time.sleep(1)"] * 60, touch(str(ended)))
    assert cli("book", "--out", tmp_path / "site").exit_code == 1
    assert re.search("first.ipynb failed.*ZeroDivisionError", capfd.readouterr().err, re.DOTALL)
    assert not ended.exists() and not (tmp_path / "site").exists()


def test_book_keeps_the_users_own_nojekyll(cli, tiny_book, tmp_path):
    tiny_book("1")
    (out := tmp_path / "site").mkdir()
    (out / ".nojekyll").write_text("mine")
    assert cli("book", "--out", out).exit_code == 0
    assert (out / ".nojekyll").read_text() == "mine"


def test_book_refuses_a_folder_of_other_files(cli, tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    assert cli("book", "--out", tmp_path).exit_code == 2
    assert [path.name for path in tmp_path.iterdir()] == ["thesis.tex"]
