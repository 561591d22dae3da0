"""Pages to print: each chapter's exercises without solutions, and each paper's bare tables."""

from pathlib import Path

from sphinx.application import Sphinx

from creditlot import catalogue, papers
from creditlot.display.mathjax import typeset
from creditlot.site.build.execution import executed
from creditlot.site.edition import Edition
from creditlot.site.edition.downloads import relink_html
from creditlot.site.teaching.quoting import Chapter, fill


def write(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    (folder := Path(app.outdir, "handouts")).mkdir(exist_ok=True)
    for chapter in map(Chapter, executed(app, "notebooks/any").parent.glob("*.ipynb")):
        has_exercises = any("### Exercise 1" in text for text in chapter.shown)
        for kind in ["exercises"] * has_exercises + ["tables"] * (chapter.name in papers.IDS):
            page = fill(f"handouts/{kind}.html", chapter, has_model=chapter.name in catalogue.IDS)
            page = typeset(relink_html(page, "notebooks/", Edition()))
            (folder / f"{chapter.name}-{kind}.html").write_text(page, "utf-8")
