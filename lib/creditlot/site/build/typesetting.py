"""A Sphinx extension that typesets every formula while the book is built."""

from functools import partial
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

from creditlot.display.markup import tex, tex_block
from creditlot.display.mathjax import typeset

_LOGGER = logging.getLogger(__name__)


def _write_tex(writer: HTML5Translator, node: nodes.Element) -> None:
    """Mark the maths of the prose as the outputs mark theirs, so that one pass finds both."""
    writer.body.append((tex_block if isinstance(node, nodes.math_block) else tex)(node.astext()))
    raise nodes.SkipNode


def _typeset_pages(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    for docname in sorted(app.env.found_docs):
        page = Path(app.outdir, f"{docname}.html")
        complain = partial(_LOGGER.warning, location=docname)
        page.write_text(typeset(page.read_text("utf-8"), complain), "utf-8")


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("creditlot", (_write_tex, None), (_write_tex, None))
    app.connect("build-finished", _typeset_pages)
