"""Notebooks that work away from the repository: as downloads, and in Colab and Binder."""

import html
import posixpath
import re
import sys
from urllib.parse import urljoin

import nbformat
from nbformat import NotebookNode

from creditlot import __version__
from creditlot.site.build.reader_aids import definitions
from creditlot.site.edition import Edition
from creditlot.site.sources import source_root

_SETUP = """\
# @title Set up: install the creditlot library if it is missing
def _install(repository="", needs=(0, 0)):
    import subprocess
    import sys
    from importlib import import_module, invalidate_caches, util

    wanted = f"creditlot[notebook] @ git+{repository}" if repository else ".[notebook]"
    where = "with git and pip" if repository else "in a new copy of the book's git repository"
    advice = f'{where}, run: "{sys.executable}" -m pip install --upgrade "{wanted}"'
    if not all(map(util.find_spec, ["creditlot", "matplotlib", "mdit_py_plugins"])):
        if not repository:
            fill = 'Put the repository\\'s address between the quotes of repository="" in this cell'
            raise ImportError(f"This notebook needs the creditlot library. {fill}. Or, {advice}")
        command = [sys.executable, "-m", "pip", "install", "--quiet", wanted]
        if (pip := subprocess.run(command, capture_output=True, text=True)).returncode:
            raise ImportError(f"{pip.stderr}\\nThat failed. To try again {advice}")
        invalidate_caches()
        if not util.find_spec("creditlot"):  # pip made a folder of the user's own
            raise ImportError("The library is now installed. Restart the kernel, and run again.")
    found = getattr(import_module("creditlot"), "__version__", "0.1.0")
    if tuple(map(int, found.split(".")[:2])) < needs:
        old = "This notebook needs creditlot {}.{} or later, and has {}.".format(*needs, found)
        raise ImportError(f"{old} Upgrade, and then restart the kernel. To upgrade {advice}")


_install()""".replace("(0, 0)", f"({', '.join(__version__.split('.')[:2])})")

_RELATIVE = r"(?![a-z]+:|#)(?P<target>[^\s\"()]+)"
_HTML_LINK = re.compile(rf'<a href="{_RELATIVE}">(?P<text>.*?)</a>', re.DOTALL)
# Code and maths are matched whole and kept, because `f[0](x)` looks like a link.
_NOT_PROSE = r"```.*?```|`[^`]*`|\\\$|\$[^$]*\$"
_MARKDOWN_LINK = re.compile(
    rf"{_NOT_PROSE}|\[(?P<text>(?>{_NOT_PROSE}|[^\[\]])+)\]\({_RELATIVE}\)", re.DOTALL
)
_GENERATED = ("book/errata/", "book/explore/")


def add_setup(notebook: NotebookNode, repository: str = "") -> None:
    """Put the cell that installs the library before the first that needs it, or renew that cell.

    The notebooks in the repository carry it with no address, and it then says what to do.
    """
    source = _SETUP.replace('(repository=""', f'(repository="{repository}"')
    folded = {"cellView": "form", "jupyter": {"source_hidden": True}}  # Colab's way, and Jupyter's
    setup = nbformat.v4.new_code_cell(source, id="setup", metadata=folded)
    setup.metadata.tags = ["setup", "remove-cell"]
    for i, cell in enumerate(notebook.cells):
        tags = cell.metadata.get("tags", ())
        if cell.cell_type == "code" and "parameters" not in tags:
            notebook.cells[i : i + ("setup" in tags)] = [setup]
            return


def _address(target: str, docname: str, edition: Edition) -> str:
    """Where a link of the book leads from outside it: the site, or else the page's source."""
    path, mark, anchor = urljoin(docname, target).partition("?" if "?" in target else "#")
    stem, suffix = posixpath.splitext(path)
    if edition.site_url and suffix in (".md", ".ipynb", ".html"):
        return f"{edition.site_url}/{stem}.html{mark}{anchor}"
    return "" if suffix == ".html" or path.startswith(_GENERATED) else edition.source(path)


def relink_html(markup: str, docname: str, edition: Edition) -> str:
    """A link with nowhere to go becomes plain words. A term keeps its meaning as a tooltip."""
    meanings = definitions(source_root() / "book" / "glossary.md")

    def replace(link: re.Match[str]) -> str:
        if address := _address(link["target"], docname, edition):
            return f'<a href="{address}">{link["text"]}</a>'
        meaning = html.escape(meanings.get(link["target"].partition("#")[2], ""))
        return f'<abbr title="{meaning}">{link["text"]}</abbr>' if meaning else link["text"]

    return _HTML_LINK.sub(replace, markup)


def detach(notebook: NotebookNode, docname: str, edition: Edition) -> None:
    """Make a notebook install its library, and its links work away from the book."""

    def replace(link: re.Match[str]) -> str:
        address = link["target"] and _address(link["target"], docname, edition)
        return f"[{link['text']}]({address})" if address else link["text"] or link[0]

    add_setup(notebook, edition.repository)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = relink_html(_MARKDOWN_LINK.sub(replace, cell.source), docname, edition)
        for data in (output.get("data", {}) for output in cell.get("outputs", ())):
            if "text/markdown" in data:
                data["text/markdown"] = _MARKDOWN_LINK.sub(replace, data["text/markdown"])
            if "text/html" in data:
                data["text/html"] = relink_html(data["text/html"], docname, edition)


if __name__ == "__main__":  # gives the notebooks named their set-up cell
    for name in sys.argv[1:]:
        add_setup(stored := nbformat.read(name, 4))
        nbformat.write(stored, name)
