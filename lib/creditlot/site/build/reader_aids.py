"""What a page adds for its reader: folds, a switch for the code, and the meanings of terms."""

import html
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from creditlot.display.markup import inline

SWITCH = (
    '<label class="cl-switch"><input type="checkbox" id="cl-code" role="switch"> '
    "Show all the code</label>"
)
"""The style sheet shows the cells tagged `hide-input` while this is on."""

CHECK_FOLD = ('<details class="cl-check"><summary>Check it in code</summary>', "</details>")
"""What stands before and after a cell tagged `check`, which follows a solution."""

_ENTRY = re.compile(r"^(\S.*)\n((?:  .*\n)+)", re.MULTILINE)
_DETAILS = re.compile(r"<details>\s*<summary>(.*?)</summary>(.*)</details>\s*", re.DOTALL)
_BOLD_LINE = re.compile(r"\*\*([^\n]*)\*\*(?:\n|$)(.*)", re.DOTALL)
_FOLD_END = "</details></div></div>"


def for_a_page(cells: Iterable[NotebookNode]) -> Iterator[NotebookNode]:
    """The cells with their folds as HTML, in the form that `display` gives its own.

    A fold is one Markdown cell in `<details>`, or a run of cells tagged `fold` under a bold line.
    """
    is_open = False
    for cell in cells:
        tags, is_prose = cell.metadata.get("tags", ()), cell.cell_type == "markdown"
        start = is_prose and (_BOLD_LINE if "fold" in tags else _DETAILS).fullmatch(cell.source)
        if is_open and (start or "fold" not in tags):
            is_open = False
            yield new_markdown_cell(_FOLD_END, metadata={"html": True})
        if start:
            kind, is_open = ' class="cl-solution"' * start[1].startswith("Solution to "), True
            opening = f'<div class="cell"><div class="cl"><details{kind}><summary>'
            opening += f"{inline(start[1])}</summary>"
            yield new_markdown_cell(opening, metadata={"html": True})
            cell = new_markdown_cell(start[2])
        elif "check" in tags:  # whose fold has a title of its own
            cell = NotebookNode(cell, source=re.sub(r"^# @title .*\n+", "", cell.source))
        yield cell
    if is_open:
        yield new_markdown_cell(_FOLD_END, metadata={"html": True})


def term_id(term: str) -> str:
    """The anchor that Sphinx gives a term of the glossary."""
    return "term-" + re.sub(r"[^A-Za-z0-9]+", "-", term).strip("-")


@cache
def definitions(glossary: Path) -> dict[str, str]:
    """The first sentence of each entry by its anchor. The glossary keeps maths out of it."""
    entries = _ENTRY.findall(glossary.read_text(encoding="utf-8"))
    return {
        term_id(term): re.split(r"(?<=\.) ", " ".join(meaning.split()))[0]
        for term, meaning in entries
    }


def links_line(links: Iterable[tuple[str, str]], *, switch: bool) -> str:
    """The line under a page's title."""
    anchors = (f'<a href="{html.escape(href)}">{html.escape(text)}</a>' for text, href in links)
    return f'<p class="cl-links">{" ".join(anchors)} {SWITCH * switch}</p>'
