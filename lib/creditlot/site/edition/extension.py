"""A Sphinx extension for what depends on the edition: buttons, install lines and the footer."""

import html
import re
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
_FROM_A_COPY = re.compile(r'pip install "\.(\[\w+\])"')
_ONLY_WITHOUT_ADDRESS = re.compile(r"<!-- without an address -->.*?<!-- end -->", re.DOTALL)


def _edition(app: Sphinx) -> Edition:
    return Edition.load(Path(app.srcdir))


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


def _fill_in(app: Sphinx, docname: str, source: list[str]) -> None:
    edition = _edition(app)
    if edition.repository:
        source[0] = _ONLY_WITHOUT_ADDRESS.sub("", source[0])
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


def _install_from_the_repository(app: Sphinx, doctree: nodes.document) -> None:
    if not (repository := _edition(app).repository):
        return
    for code in [*doctree.findall(nodes.literal_block), *doctree.findall(nodes.literal)]:
        command = _FROM_A_COPY.sub(rf'pip install "creditlot\1 @ git+{repository}"', code.astext())
        if command != code.astext():
            code.rawsource, code[:] = command, [nodes.Text(command)]


def _add_buttons(app: Sphinx, doctree: nodes.document) -> None:
    """Under the title: where a notebook runs, and on the front page the PDF."""
    edition, docname, links = _edition(app), app.env.docname, []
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


def _add_footer(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    edition, to = _edition(app), context["pathto"]
    about = "" if page == _ABOUT else to(_ABOUT)
    links = {
        f"{Citation.of(edition).licence} licence": f"{about}#licence",
        "How to cite": f"{about}#citing-the-book",
        "Report an error": f"{about}#reporting-an-error",
        "Reply as an author": f"{about}#replying-as-an-author",
        "PDF": to(PDF, 1) if edition.pdf else "",
        "Repository": edition.home,
    }
    owner = html.escape(f"© {app.config.copyright} {app.config.author}")
    anchors = " ".join(_link(text, address) for text, address in links.items() if address)
    context["theme_extra_footer"] = f'<p class="cl-links"><span>{owner}</span> {anchors}</p>'


def _detach_downloads(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    for docname in app.env.found_docs:
        if (download := Path(app.outdir, "_sources", f"{docname}.ipynb")).exists():
            notebook = nbformat.read(download, 4)
            downloads.detach(notebook, docname, _edition(app))
            nbformat.write(notebook, download)


def setup(app: Sphinx) -> dict[str, Any]:
    """The later priorities put these after the hooks of `extension`."""
    app.connect("source-read", _fill_in)
    app.connect("doctree-read", _install_from_the_repository)
    app.connect("doctree-read", _add_buttons, priority=600)
    app.connect("html-page-context", _add_footer)
    app.connect("build-finished", _detach_downloads, priority=600)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
