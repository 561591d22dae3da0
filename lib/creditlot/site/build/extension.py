"""The Sphinx extension that _config.yml loads. It adds the generated pages and the code switch."""

import dataclasses
import json
import re
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.addnodes import pending_xref, toctree
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util import logging
from sphinx.util.osutil import relative_uri

from creditlot import audit, catalogue, papers
from creditlot.files import writing
from creditlot.model.results import Result
from creditlot.site import explorers
from creditlot.site.build import errata, reader_aids
from creditlot.site.build.execution import executed
from creditlot.site.explorers import sliders
from creditlot.site.teaching import handouts

_ERRATA, _EXPLORE, _GLOSSARY = "book/errata", "book/explore", "book/glossary"
_LABS = "notebooks/labs"
_LOGGER = logging.getLogger(__name__)


def _write_pages(app: Sphinx, config: Config) -> None:
    """Give the globs in _toc.yml their files. The errata are filled in once the chapters ran."""
    errata, explore = Path(app.srcdir, _ERRATA), Path(app.srcdir, _EXPLORE)
    for folder in (errata, explore):
        folder.mkdir(exist_ok=True)
    for name in explorers.IDS:
        (explore / f"{name}.md").write_text(explorers.page(name), encoding="utf-8")
    for paper in papers.IDS:
        (errata / f"{paper}.md").write_text("", encoding="utf-8")
        # The byte-order mark makes Excel read the Greek letters.
        with (errata / f"{paper}.csv").open("w", encoding="utf-8-sig", newline="") as stream:
            writing.write_csv([writing.ledger(audit(paper))], stream)
    # Sphinx would add every style and script in _static to every page.
    config.html_css_files, config.html_js_files = ["creditlot.css"], []


def _fill_errata(app: Sphinx, docname: str, source: list[str]) -> None:
    folder, _, paper = docname.rpartition("/")
    if folder == _ERRATA:
        notebook = json.loads(executed(app, f"notebooks/{paper}").read_text(encoding="utf-8"))
        source[0] = errata.errata(paper, notebook)
        Path(app.env.doc2path(docname)).write_text(source[0], encoding="utf-8")  # for download


def _arrange(app: Sphinx, doctree: nodes.document) -> None:
    """List the generated pages in the chapters' order."""
    site_map = app.config.external_site_map
    order = [name.rpartition("/")[2] for name in site_map]
    for tree in doctree.findall(toctree):
        if tree["entries"] and tree["entries"][0][1].startswith((_ERRATA, _EXPLORE)):
            tree["includefiles"].sort(key=lambda name: order.index(name.rpartition("/")[2]))
            names = [catalogue.load(name.rpartition("/")[2]).NAME for name in tree["includefiles"]]
            tree["entries"] = list(zip(names, tree["includefiles"], strict=True))


def _fold_code(app: Sphinx, doctree: nodes.document) -> None:
    """Put one switch in the place of each cell's own toggle, beside the chapter's links."""
    for cell in (hidden := _tagged(doctree, "hide-input")):
        cell.delattr("hide_mode")

    folder, _, name = app.env.docname.rpartition("/")
    if folder in ("notebooks", _LABS):
        folders = {"Chapter": "notebooks", "Lab": _LABS, "Explorer": _EXPLORE, "Errata": _ERRATA}
        pages = {text: f"{other}/{name}" for text, other in folders.items() if other != folder}
        if folder == _LABS:
            pages["How to run it"] = "book/rerun"
        elif name in papers.IDS:
            pages["What the verdicts mean"] = "book/method"
        links = [
            (text, relative_uri(f"{app.env.docname}.html", f"{page}.html"))
            for text, page in pages.items()
            if page in app.env.found_docs
        ]
        line = reader_aids.links_line(links, switch=bool(hidden))
        next(doctree.findall(nodes.section)).insert(1, nodes.raw("", line, format="html"))


def _tagged(doctree: nodes.document, tag: str) -> list[nodes.container]:
    return [node for node in doctree.findall(nodes.container) if f"tag_{tag}" in node["classes"]]


def _add_live_figure(app: Sphinx, doctree: nodes.document) -> None:
    """Add a slider to the page alone, so that the downloaded notebook carries no script."""
    cells = _tagged(doctree, "slider")
    if not cells:
        return
    figure = sliders.figure_of(app.env.docname.rpartition("/")[2])
    stills = sum(raw.astext().count("<picture>") for raw in cells[0].findall(nodes.raw))
    if figure is None:
        _LOGGER.warning("no LiveFigure is declared for the cell tagged slider", location=cells[0])
    elif len(cells) > 1 or stills != 1:
        _LOGGER.warning("tag one cell as slider, and show one figure in it", location=cells[-1])
    else:
        cells[0].append(nodes.raw("", sliders.widget(figure), format="html"))


def _link_terms(app: Sphinx, doctree: nodes.document) -> None:
    """Resolve plain Markdown links to the glossary's terms, with the meaning as a tooltip."""
    for link in list(doctree.findall(pending_xref)):
        if link["reftarget"] == _GLOSSARY and (anchor := link.get("reftargetid")):
            meanings = reader_aids.definitions(Path(app.env.doc2path(_GLOSSARY)))
            if anchor not in meanings:
                _LOGGER.warning(f"the glossary has no {anchor}", location=link)
            page = relative_uri(f"{app.env.docname}.html", f"{_GLOSSARY}.html")
            about = {"refuri": f"{page}#{anchor}", "reftitle": meanings.get(anchor, "")}
            term = nodes.reference("", "", *link[0].children, internal=True, **about)
            term["classes"].append("cl-term")
            link.replace_self(term)


def _add_scripts(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    # The theme's live-code scripts are unused here, and throw an error.
    for key in ("script_files", "css_files"):
        context[key][:] = [
            asset
            for asset in context[key]
            if "thebe" not in f"{asset.filename}{asset.attributes}".lower()
        ]
    is_explorer = page.startswith(_EXPLORE)
    if is_explorer or (tree and _tagged(tree, "slider")):
        app.add_css_file("explorer.css")
        for name in explorers.SCRIPTS if is_explorer else sliders.SCRIPTS:
            app.add_js_file(name)


def _mend_tables(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Markdown makes a header of a table's empty corner, which a screen reader would announce."""
    if tree:
        context["body"] = re.sub(
            r'<th class="head[^"]*"><p></p></th>', "<td></td>", context["body"]
        )


def _list_fields(
    app: Sphinx, what: str, name: str, cls: Any, options: Any, lines: list[str]
) -> None:
    """Document a result's fields from their declarations."""
    if what == "class" and issubclass(cls, Result):
        for field in dataclasses.fields(cls):
            meaning, unit = field.metadata["meaning"], field.metadata["unit"]
            lines.append(f"- ``{field.name}``: {meaning}{unit and f' ({unit})'}")
        lines.append("")


def setup(app: Sphinx) -> None:
    app.setup_extension("creditlot.site.build.execution")
    app.connect("config-inited", _write_pages, priority=400)
    app.connect("source-read", _fill_errata)
    app.connect("doctree-read", _arrange, priority=400)
    app.connect("doctree-read", _fold_code)
    app.connect("doctree-read", _add_live_figure)
    app.connect("doctree-read", _link_terms)
    app.connect("html-page-context", _add_scripts, priority=900)
    app.connect("html-page-context", _mend_tables)
    app.connect("build-finished", handouts.write)
    app.connect("autodoc-process-docstring", _list_fields)
    app.add_js_file("printing.js", priority=400)
