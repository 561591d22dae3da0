"""What a page adds for its reader: one switch for the code, and terms that explain themselves."""

import html
import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

SWITCH = (
    '<label class="cl-switch"><input type="checkbox" id="cl-code" role="switch"> '
    "Show all the code</label>"
)
"""The style sheet shows the cells tagged `hide-input` while this is on."""

CHECK_FOLD = ('<details class="cl-check"><summary>Check it in code</summary>', "</details>")
"""What stands before and after a cell tagged `check`, which follows a solution."""

_ENTRY = re.compile(r"^(\S.*)\n((?:  .*\n)+)", re.MULTILINE)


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
