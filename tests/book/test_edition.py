"""The addresses that a build is given, and the notebooks that a reader takes away."""

import re
import subprocess
import tomllib
import venv
from importlib import metadata
from pathlib import Path

import nbformat
import pytest
import yaml
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import running
from creditlot import __version__
from creditlot.site.edition import Edition, citation, downloads

ROOT = Path(__file__).parents[2]
GITHUB = "https://github.com/mira/coffee"


def edition(repository=None, site_url=None, notebook_branch=None):
    return Edition.checked(repository, site_url, notebook_branch, pdf=False)


@pytest.mark.parametrize(
    "typed",
    [
        f" {GITHUB}/",
        f"git+{GITHUB}.git",
        "git@github.com:mira/coffee.git",
        "http://www.GitHub.com/mira/coffee",
    ],
)
def test_each_way_of_writing_a_github_address(typed):
    assert edition(typed, None, "built").launchers("notebooks/a.ipynb") == {
        "Colab": "https://colab.research.google.com/github/mira/coffee/blob/built/notebooks/a.ipynb",
        "Binder": "https://mybinder.org/v2/gh/mira/coffee/built?urlpath=lab%2Ftree%2Fnotebooks%2Fa.ipynb",
    }


@pytest.mark.parametrize("branch", [None, "main"])
def test_colab_is_not_offered_the_notebooks_that_know_no_address(branch):
    assert list(edition(GITHUB, None, branch).launchers("a.ipynb")) == ["Binder"]
    assert (ROOT / ".binder/requirements.txt").read_text() == ".[notebook]\n"


def test_a_service_that_cannot_reach_the_repository_gets_no_button():
    assert edition().launchers("a.ipynb") == edition("file:///srv/book").launchers("a.ipynb") == {}
    assert edition("https://git.example.org/a/b.git", None, "x/y").launchers("a.ipynb") == {
        "Binder": "https://mybinder.org/v2/git/https%3A%2F%2Fgit.example.org%2Fa%2Fb.git/x%2Fy"
        "?urlpath=lab%2Ftree%2Fa.ipynb"
    }


@pytest.mark.parametrize(
    "options",
    [
        *(
            ["--repository", f"{GITHUB}{tail}"]
            for tail in ['"', "<b>", "$(x)", "`x`", " y", "\ny", "\\1", ")", "/tree/main"]
        ),
        ["--repository", "mira/coffee"],
        ["--repository", "javascript:alert(1)"],
        ["--repository", "https://mira:secret@github.com/mira/coffee"],
        ["--site-url", "https://example.org/book/index.html"],
        ["--site-url", 'https://example.org/"'],
        ["--notebook-branch", "main"],
        ["--notebook-branch", "a b", "--repository", GITHUB],
    ],
)
def test_a_bad_address_is_refused_before_the_build(cli, tmp_path, options):
    result = cli("book", "--out", tmp_path / "site", *options)
    assert result.exit_code == 2 and options[0] in result.stderr and "secret" not in result.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("home", "term", "errata"),
    [
        (edition(), "a $T$", "errata"),
        (edition(GITHUB), f"[a $T$]({GITHUB}/blob/HEAD/book/glossary.md)", "errata"),
        (
            edition(GITHUB, "https://example.org/b/"),
            "[a $T$](https://example.org/b/book/glossary.html#term-a)",
            "[errata](https://example.org/b/book/errata/shah.html)",
        ),
    ],
)
def test_a_downloaded_notebook_has_no_dead_link(home, term, errata):
    kept = "[here](#top) [there](https://example.org) `f[0](x)` $[a](b)$ [0, $[a](b)$"
    text = f"[a $T$](../book/glossary.md#term-a) [errata](../book/errata/shah.md) {kept}"
    output = new_output(
        "display_data", {"text/markdown": text, "text/html": '<a href="b.html">b</a>'}
    )
    notebook = new_notebook(cells=[new_markdown_cell(text), new_code_cell("1", outputs=[output])])
    downloads.detach(notebook, "notebooks/shah", home)
    assert notebook.cells[0].source == output.data["text/markdown"] == f"{term} {errata} {kept}"
    assert 'href="b.html"' not in output.data["text/html"]
    assert f'(repository="{home.repository}"' in notebook.cells[1].source
    nbformat.validate(notebook)


def set_up(folder, repository, modules):
    """What the set-up cell complains of, in a Python that has only the modules given."""
    downloads.add_setup(notebook := new_notebook(cells=[new_code_cell("1")]), repository)
    venv.create(folder, symlinks=True)
    (packages,) = folder.glob("lib/*/site-packages")
    for name, source in modules.items():
        (packages / f"{name}.py").write_text(source)
    command = [folder / "bin/python", "-I", "-c", notebook.cells[0].source]
    return subprocess.run(command, capture_output=True, text=True).stderr.strip()


def library(source):
    return {"creditlot": source, "matplotlib": "", "mdit_py_plugins": ""}


@pytest.mark.parametrize(
    ("repository", "wanted"), [("", ".[notebook]"), (GITHUB, f"creditlot[notebook] @ git+{GITHUB}")]
)
@pytest.mark.parametrize("modules", [{}, library("")], ids=["missing", "old"])
def test_without_its_library_a_notebook_says_what_to_run(tmp_path, repository, wanted, modules):
    complaint = set_up(tmp_path, repository, modules)
    assert complaint.endswith(f'-m pip install --upgrade "{wanted}"')
    assert ("or later, and has 0.1.0" in complaint) == bool(modules)


@pytest.mark.parametrize("version", [__version__, "0.100.0", "10.0.0rc1"])
def test_a_notebook_takes_its_own_version_or_a_later_one(tmp_path, version):
    assert set_up(tmp_path, "", library(f"__version__ = {version!r}")) == ""


def test_where_pip_installs_out_of_sight_a_notebook_says_to_restart(tmp_path):
    assert set_up(tmp_path, GITHUB, {"pip": ""}).endswith("Restart the kernel, and run again.")


@pytest.mark.parametrize("name", [*running.NAMES, *running.LABS])
def test_a_stored_notebook_has_this_versions_set_up_cell(name):
    path = running.FOLDER / f"{name}.ipynb"
    downloads.add_setup(renewed := nbformat.read(path, 4))
    assert renewed == nbformat.read(path, 4), f"Run: python -m {downloads.__name__} {path}"


def test_away_from_the_book_a_term_keeps_its_meaning():
    link = '<a href="../book/glossary.md#term-deterioration">spoilage</a>'
    shown = downloads.relink_html(link, "notebooks/shah", edition())
    assert re.fullmatch(r'<abbr title="[^"]{20,}">spoilage</abbr>', shown)


def test_the_citation_follows_the_file(tmp_path, monkeypatch):
    (tmp_path / "CITATION.cff").write_text(
        "title: Beans\nlicense: MIT\ndate-released: 2030-01-02\ndoi: 10.1/x\n"
        "authors: [{given-names: Mira, family-names: Rao}, {name: The shop}]"
    )
    monkeypatch.setattr(citation, "source_root", lambda: tmp_path)
    cited = citation.Citation.of(edition(GITHUB))
    assert (
        cited.sentence()
        == f"Mira Rao, The shop (2030). *Beans*. Version {__version__}. <https://doi.org/10.1/x>"
    )
    assert "author = {Rao, Mira and {The shop}}" in cited.bibtex()


def test_the_projects_files_agree_on_its_version_licence_and_pythons():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    cited = citation.Citation.of(edition())
    assert (cited.version, cited.licence) == (metadata.version("creditlot"), project["license"])
    pythons = re.findall(r"Python :: (3\.\d+)", " ".join(project["classifiers"]))
    workflow = yaml.safe_load((ROOT / ".github/workflows/ci.yml").read_text())
    assert workflow["jobs"]["check"]["strategy"]["matrix"]["python"] == pythons
    assert project["requires-python"] == f">={pythons[0]}"
    for page in ("README.md", "book/rerun.md"):
        assert f"Python {pythons[0]} or later" in " ".join((ROOT / page).read_text("utf-8").split())


def test_the_branch_of_notebooks_is_replaced_but_never_another(tmp_path):
    def git(*arguments):
        command = ["git", "-c", "user.name=a", "-c", "user.email=a@example.org", *arguments]
        return subprocess.check_output(command, cwd=tmp_path, text=True)

    def push(branch):
        return subprocess.run(
            ["bash", ROOT / ".ci/push-notebooks", branch], cwd=tmp_path
        ).returncode

    name = "notebooks/labs/a.ipynb"
    source, built = (tmp_path / f"{at}{name}" for at in ("", "_build/html/_sources/"))
    for path in (source, built):
        path.parent.mkdir(parents=True)
        path.write_text("source")
    (tmp_path / ".gitignore").write_text("_build\norigin")
    git("init", "--quiet", "--bare", "origin")
    git("init", "--quiet")
    git("remote", "add", "origin", tmp_path / "origin")
    git("add", ".")
    git("commit", "--quiet", "-m", "Work")
    git("push", "--quiet", "origin", "HEAD:refs/heads/work")
    for text in ("first", "second"):
        cell = new_code_cell(text, outputs=[new_output("stream", text="shown")])
        nbformat.write(new_notebook(cells=[cell]), built)
        assert (push("generated"), push("work")) == (0, 1)
        pushed = git("-C", "origin", "show", f"generated:{name}")
        assert text in pushed and "shown" not in pushed
    assert git("-C", "origin", "show", f"work:{name}") == "source"
    assert git("-C", "origin", "show", "generated:.gitignore") and not git("status", "--short")
