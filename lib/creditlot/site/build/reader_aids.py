"""What a page adds for its reader: folds, a switch for the code, and the meanings of terms."""

import html
import re
from collections.abc import Iterable, Iterator
from functools import cache, partial
from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from creditlot.display.markup import inline

# The style sheet shows the cells tagged `hide-input` while this is on.
_SWITCH = (
    '<label class="cl-switch"><input type="checkbox" id="cl-code" role="switch"> '
    "Show all the code</label>"
)
_ENTRY = re.compile(r"^(\S.*)\n((?:  .*\n)+)", re.MULTILINE)
_DETAILS = re.compile(r"<details>\s*<summary>(.*?)</summary>(.*)</details>\s*", re.DOTALL)
_BOLD_LINE = re.compile(r"\*\*([^\n]*)\*\*(?:\n|$)(.*)", re.DOTALL)
_FOLD = '<div class="cell"><div class="cl"><details{}><summary>{}</summary>'
_CHECK = '<div class="cell tag_check"><details class="cl-check"><summary>Check it in code</summary>'
_html = partial(new_markdown_cell, metadata={"html": True})


def for_a_page(cells: Iterable[NotebookNode]) -> Iterator[NotebookNode]:
    """The cells with their folds as HTML, in the form that `display` gives its own.

    A fold is a `check`, a Markdown cell in `<details>`, or cells tagged `fold` under a bold line.
    """
    closing: list[NotebookNode] = []
    for cell in cells:
        tags, is_prose = cell.metadata.get("tags", ()), cell.cell_type == "markdown"
        start = is_prose and (_BOLD_LINE if "fold" in tags else _DETAILS).fullmatch(cell.source)
        if closing and (start or "fold" not in tags):
            yield closing.pop()
        if start:
            kind = ' class="cl-solution"' * start[1].startswith("Solution to ")
            yield from (_html(_FOLD.format(kind, inline(start[1]))), new_markdown_cell(start[2]))
            closing.append(_html("</details></div></div>"))
        elif "check" in tags:
            code = NotebookNode(cell, source=re.sub(r"^# @title .*\n+", "", cell.source))
            yield from (_html(_CHECK), code, _html("</details></div>"))
        else:
            yield cell
    yield from closing


@cache
def definitions(glossary: Path) -> dict[str, str]:
    """Each entry's first sentence, which has no maths, by the anchor that Sphinx gives its term."""
    meanings = {}
    for term, meaning in _ENTRY.findall(glossary.read_text(encoding="utf-8")):
        anchor = "term-" + re.sub(r"[^A-Za-z0-9]+", "-", term).strip("-")
        meanings[anchor] = re.split(r"(?<=\.) ", " ".join(meaning.split()))[0]
    return meanings


def links_line(links: Iterable[tuple[str, str]], *, switch: bool) -> str:
    """The line under a page's title."""
    anchors = (f'<a href="{html.escape(href)}">{html.escape(text)}</a>' for text, href in links)
    return f'<p class="cl-links">{" ".join(anchors)} {_SWITCH * switch}</p>'
