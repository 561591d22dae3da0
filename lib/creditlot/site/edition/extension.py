"""A Sphinx extension for what depends on the edition: buttons, install lines and the footer."""

import html
import json
import re
from functools import partial
from pathlib import Path
from string import Template
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx

from creditlot.site.edition import PDF, Edition, downloads
from creditlot.site.edition.citation import Citation
from creditlot.site.sources import source_root

_ABOUT = "book/about"
_FROM_A_COPY = re.compile(r'(pip install \\?")\.(\[\w+\])')  # a notebook's JSON escapes the quote
_ONLY_WITHOUT_ADDRESS = re.compile(r"<!-- without an address -->.*?<!-- end -->", re.DOTALL)
_ONLY_WITHOUT_SLIDES = re.compile(r"<!-- without slides -->.*?<!-- end -->", re.DOTALL)
_DECK = re.compile(r'<a href="\.\./slides/[^>]*>(.*?)</a>')


def _link(text: str, address: str, kind: str = "") -> str:
    classes = kind and f' class="{kind}"'
    return f'<a{classes} href="{html.escape(address)}">{html.escape(text)}</a>'


def _where_to_write(edition: Edition) -> str:
    if edition.issues:
        return f"Open an issue at <{edition.issues}>."
    if edition.home:
        return f"Write to the maintainers through the book's repository, <{edition.home}>."
    return (
        "Open an issue in the repository from which this copy was built, or write to whoever gave "
        "it to you. This copy does not know the repository's address."
    )


def _fill_in(edition: Edition, app: Sphinx, docname: str, source: list[str]) -> None:
    text = source[0]
    source[0] = _ONLY_WITHOUT_SLIDES.sub("", text) if edition.slides else _DECK.sub(r"\1", text)
    if edition.repository:
        source[0] = _ONLY_WITHOUT_ADDRESS.sub("", source[0])
        source[0] = _FROM_A_COPY.sub(rf"\1creditlot\2 @ git+{edition.repository}", source[0])
    if docname == _ABOUT:
        citation = Citation.of(edition)
        source[0] = Template(source[0]).substitute(
            citation=citation.sentence(),
            bibtex=citation.bibtex(),
            licence=citation.licence,
            licence_text=(source_root() / "LICENSE").read_text("utf-8").strip(),
            where_to_write=_where_to_write(edition),
        )
        Path(app.env.doc2path(docname)).write_text(source[0], "utf-8")  # for download


def _add_buttons(edition: Edition, app: Sphinx, doctree: nodes.document) -> None:
    """Under the title: where a notebook runs, and on the front page the PDF."""
    docname, links = app.env.docname, []
    if docname.startswith("notebooks/"):
        path = f"{docname}.ipynb"
        links = [_link(f"Run in {k}", v, "cl-button") for k, v in edition.launchers(path).items()]
        if links:
            links.append(_link("Source", edition.source(path) or edition.home))
    elif docname == app.config.root_doc and edition.pdf:
        links = [_link("Download the book as a PDF", f"../{PDF}", "cl-button")]
    if links:
        line = f'<p class="cl-links cl-run">{" ".join(links)}</p>'
        section = next(doctree.findall(nodes.section))
        place = 2 if isinstance(section[1], nodes.raw) else 1  # after the chapter's own links
        section.insert(place, nodes.raw("", line, format="html"))


def _add_footer(
    edition: Edition,
    licence: str,
    app: Sphinx,
    page: str,
    template: str,
    context: dict[str, Any],
    tree: Any,
) -> None:
    to = context["pathto"]
    about = "" if page == _ABOUT else to(_ABOUT)
    links = {
        f"{licence} licence": f"{about}#licence",
        "How to cite": f"{about}#citing-the-book",
        "Report an error": f"{about}#reporting-an-error",
        "Reply as an author": f"{about}#replying-as-an-author",
        "PDF": to(PDF, 1) if edition.pdf else "",
        "Repository": edition.home,
    }
    owner = html.escape(f"© {app.config.copyright} {app.config.author}")
    anchors = " ".join(_link(text, address) for text, address in links.items() if address)
    context["theme_extra_footer"] = f'<p class="cl-links"><span>{owner}</span> {anchors}</p>'


def _write_downloads(edition: Edition, app: Sphinx, error: Exception | None) -> None:
    """Detach the notebooks, and give each download the script that download.js needs."""
    if error or app.builder.format != "html":
        return
    for docname in app.env.found_docs:
        download = Path(app.outdir, "_sources", app.env.doc2path(docname, base=False))
        if download.suffix == ".ipynb":
            notebook = nbformat.read(download, 4)
            downloads.detach(notebook, docname, edition)
            nbformat.write(notebook, download)
        text = json.dumps(download.read_text("utf-8"))
        Path(f"{download}.js").write_text(f"document.currentScript.fileText = {text};", "utf-8")


def setup(app: Sphinx) -> None:
    """The later priorities put these after the hooks of `build.extension`."""
    edition = Edition.load(Path(app.srcdir))
    app.connect("source-read", partial(_fill_in, edition))
    app.connect("doctree-read", partial(_add_buttons, edition), priority=600)
    app.connect("html-page-context", partial(_add_footer, edition, Citation.of(edition).licence))
    app.connect("build-finished", partial(_write_downloads, edition), priority=600)
    app.add_js_file("download.js", loading_method="defer")
