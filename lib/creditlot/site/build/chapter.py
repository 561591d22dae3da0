"""`creditlot run`: execute one chapter through papermill, and save it as a notebook or a page."""

import html
import logging
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import nbformat
import papermill

from creditlot.display.markup import MARKDOWN
from creditlot.display.mathjax import typeset
from creditlot.files.writing import replacing
from creditlot.model.parameters import ParameterError
from creditlot.site.build import reader_aids
from creditlot.site.edition import Edition
from creditlot.site.edition.downloads import relink_html
from creditlot.site.sources import BuildError, own_kernel, own_sockets, source_root
from creditlot.site.templates import render


def run_chapter(paper: str, values: Mapping[str, str], out: Path) -> None:
    """Write the executed chapter. If anything fails, an earlier file stays as it was."""
    source = source_root() / "notebooks" / f"{paper}.ipynb"
    if out.exists() and out.samefile(source):
        raise ParameterError(f"{out} is the chapter's source. Give --out another name.")
    if out.exists() and not out.is_file():
        raise ParameterError(f"{out} is not an ordinary file. Give --out another name.")
    # papermill takes a path for a template, with names in braces.
    template = str(source).replace("{", "{{").replace("}", "}}")
    logging.getLogger("papermill").setLevel(logging.ERROR)
    with replacing(out) as scratch, own_kernel(), tempfile.TemporaryDirectory() as folder:
        try:
            with own_sockets() as config:
                notebook = papermill.execute_notebook(
                    template, None, dict(values), kernel_name="python3", cwd=folder, config=config
                )
        except papermill.PapermillExecutionError as error:
            cause = f"{error.ename}: {error.evalue}"
            raise BuildError(
                f"Cell {error.exec_count} failed, so {out} is unchanged. {cause}"
            ) from None
        # papermill answers Ctrl-C by returning what it has so far.
        if any(cell.metadata.papermill.status != "completed" for cell in notebook.cells):
            raise KeyboardInterrupt
        del notebook.metadata["papermill"]["input_path"]
        is_page = out.suffix.lower() == ".html"
        scratch.write_text(page(notebook) if is_page else nbformat.writes(notebook), "utf-8")


def _output(output: Mapping[str, Any]) -> str:
    data = output.get("data", {})
    if "text/html" in data:
        return data["text/html"]
    if "text/markdown" in data:
        return MARKDOWN.render(data["text/markdown"])
    return f"<pre>{html.escape(data.get('text/plain') or output.get('text', ''))}</pre>"


def _cell(cell: Mapping[str, Any]) -> str:
    tags = cell["metadata"].get("tags", ())
    if cell["cell_type"] == "markdown":
        return cell["source"] if "html" in cell["metadata"] else MARKDOWN.render(cell["source"])
    if "remove-cell" in tags or "injected-parameters" in tags:
        return ""
    code = f"<pre><code>{html.escape(cell['source'])}</code></pre>"
    outputs = "".join(map(_output, cell["outputs"]))
    inner = f'<div class="cell_input">{code}</div>{outputs}'
    classes = " ".join(["cell", *(f"tag_{tag}" for tag in tags)])
    return f'<div class="{html.escape(classes)}">{inner}</div>'


def page(notebook: Mapping[str, Any]) -> str:
    """One file with its styles and formulas inside, which folds cells as the book does."""
    title = notebook["cells"][0]["source"].splitlines()[0].lstrip("# ")
    body = "".join(map(_cell, reader_aids.for_a_page(notebook["cells"])))
    body = relink_html(body, "notebooks/", Edition())
    body = body.replace("</h1>", f"</h1>{reader_aids.links_line((), switch=True)}", 1)
    return render("templates/chapter.html", title=title, body=typeset(body))
