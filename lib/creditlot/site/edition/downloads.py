"""Notebooks that work away from the repository: as downloads, and in Colab and Binder."""

import posixpath
import re
import sys

import nbformat
from nbformat import NotebookNode

from creditlot import __version__
from creditlot.site.edition import Edition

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
_MARKDOWN_LINK = re.compile(rf"\[(?P<text>[^\[\]]+)\]\({_RELATIVE}\)")
_HTML_LINK = re.compile(rf'<a href="{_RELATIVE}">(?P<text>.*?)</a>', re.DOTALL)
_NOT_PROSE = r"(```.*?```|`[^`]*`|(?<!\\)\$[^$]*\$)"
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
    file, mark, anchor = target.partition("#")
    path = posixpath.normpath(posixpath.join(posixpath.dirname(docname), file))
    stem, suffix = posixpath.splitext(path)
    if edition.site_url and suffix in (".md", ".ipynb", ".html"):
        return f"{edition.site_url}/{stem}.html{mark}{anchor}"
    return "" if suffix == ".html" or path.startswith(_GENERATED) else edition.source(path)


def detach(notebook: NotebookNode, docname: str, edition: Edition) -> None:
    """Make a notebook install its library. A link with nowhere to go becomes plain words."""

    def relink(text: str, pattern: re.Pattern[str], form: str) -> str:
        def replace(link: re.Match[str]) -> str:
            address = _address(link["target"], docname, edition)
            return form.format(text=link["text"], address=address) if address else link["text"]

        return pattern.sub(replace, text)

    def markdown(text: str) -> str:
        """Code and maths are set aside, because `f[0](x)` looks like a link."""
        kept = iter(re.findall(_NOT_PROSE, text, re.DOTALL))
        prose = re.sub(_NOT_PROSE, "\0", text, flags=re.DOTALL)
        return re.sub(
            "\0", lambda _: next(kept), relink(prose, _MARKDOWN_LINK, "[{text}]({address})")
        )

    add_setup(notebook, edition.repository)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = markdown(cell.source)
        for data in (output.get("data", {}) for output in cell.get("outputs", ())):
            if "text/markdown" in data:
                data["text/markdown"] = markdown(data["text/markdown"])
            if "text/html" in data:
                data["text/html"] = relink(
                    data["text/html"], _HTML_LINK, '<a href="{address}">{text}</a>'
                )


if __name__ == "__main__":  # gives the notebooks named their set-up cell
    for name in sys.argv[1:]:
        add_setup(stored := nbformat.read(name, 4))
        nbformat.write(stored, name)
