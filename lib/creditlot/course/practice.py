"""A Sphinx extension that puts a chapter's problems below its exercises.

The page gets only their titles. Their numbers and solutions are in a script of the chapter's own,
which is fetched when a reader opens the first of them.
"""

import json
import re
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from creditlot.course import answers, problems
from creditlot.display.mathjax import typeset
from creditlot.model import units
from creditlot.site.templates import render

_VARIANTS = 20
_CHAPTERS = {f"notebooks/{chapter}": chapter for chapter in problems.CHAPTERS}


def script(chapter: str) -> str:
    """A chapter's variants, with each formula drawn once, and the rules for reading answers."""
    chosen = problems.load(chapter).values()
    drawn = [[one.draw(str(i), practice=True) for i in range(_VARIANTS)] for one in chosen]
    pages = [[render("variant.html", story=story) for story in some] for some in drawn]
    formulas = sorted(set(re.findall(r"\\\(.*?\\\)", "".join(map("".join, pages)))))
    data = {
        "pages": pages,
        "keys": [[[part.key for part in story.parts] for story in some] for some in drawn],
        "formulas": formulas,
        "drawings": typeset("<hr>".join(["", *formulas])),
        "spellings": {p.unit: answers.spellings(p.unit) for some in drawn for p in some[0].parts},
        "patterns": [answers.NOISE, units.WITH_UNIT, answers.STYLES],
        "remarks": answers.REMARKS,
    }
    return f"startPractice({json.dumps(data)});\n"


def _add_section(app: Sphinx, doctree: nodes.document) -> None:
    if chapter := _CHAPTERS.get(app.env.docname):
        found = [s for s in doctree.findall(nodes.section) if s[0].astext().endswith("Exercises")]
        if not found:
            logging.getLogger(__name__).warning("no section is called Exercises", location=doctree)
            return
        markup = render("practice.html", chapter=chapter, problems=problems.load(chapter))
        section = nodes.section(ids=["practice"], classes=["cl-practice"])
        section += [nodes.title("", "Practice"), nodes.raw("", markup, format="html")]
        found[0].append(section)


def _add_script(app: Sphinx, page: str, *_: Any) -> None:
    if chapter := _CHAPTERS.get(page):
        app.add_css_file("practice.css")
        app.add_js_file("practice.js", loading_method="defer")
        path = Path(app.outdir, "_static", "practice", f"{chapter}.js")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(script(chapter), "utf-8")


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _add_section, priority=400)  # before the contents are collected
    app.connect("html-page-context", _add_script)
