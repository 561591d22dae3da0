"""What a slide or a handout may take from the book. Words name it, so renumbering does no harm."""

import html
import math
import re
from collections.abc import Iterable
from functools import cached_property
from pathlib import Path
from typing import Any

import nbformat

from creditlot import catalogue
from creditlot.site.sources import BuildError
from creditlot.site.templates import render

_FIGURE = r'<img[^>]* src="([^"]*)" alt="([^"]*)"></picture><figcaption>(.*?)</figcaption>'


class Chapter:
    """An executed notebook. Each method raises BuildError unless its words fit just one thing."""

    def __init__(self, path: Path) -> None:
        self.name, self.cells = path.stem, nbformat.read(path, 4).cells
        self.shown = [_shown(cell) for cell in self.cells]

    @cached_property
    def _text(self) -> str:
        return _words("\n".join(self.shown))

    def _only(self, kind: str, words: str, found: Iterable[Any]) -> Any:
        if len(distinct := set(found)) != 1:
            raise BuildError(f"{len(distinct)} {kind} in {self.name}.ipynb fit {words!r}, not one.")
        return distinct.pop()

    def figure(self, words: str) -> str:
        """The figure with these words in its caption or its alternative text, as Markdown."""
        figures = re.findall(_FIGURE, "".join(self.shown), re.DOTALL)
        fit = (f'![]({svg} "{alt}")' for svg, alt, said in figures if words in alt + said)
        return self._only("figures", words, fit)

    def step(self, title: str, index: int = 0) -> str:
        """A checked equation, from the cell with this title."""
        pairs = zip(self.cells, self.shown, strict=True)
        fit = (shown for cell, shown in pairs if cell.source.startswith(f"# @title {title}\n"))
        steps = re.findall(r"\\\[(.*?)\\\]</div>", self._only("cells", title, fit), re.DOTALL)
        return f"$${html.unescape(self._only('steps', title, steps[index : index + 1]))}$$"

    def number(self, phrase: str) -> Any:
        """The chapter's digits in the place of #, as in "every # days". Several make a tuple."""
        pattern = re.escape(phrase).replace(r"\#", r"(?<![\d.,])(−?\d+(?:[.,]\d+)*)")
        return self._only("numbers", phrase, re.findall(pattern, self._text))

    def entry(self, row: str, column: str) -> str:
        """The text in a table's row and column, which their first cell and their heading name."""
        found = []
        for table in re.findall(r"(?s)<table.*?</table>", "".join(self.shown)):
            lines = (re.findall(r"(?s)<t[hd]\b.*?</t[hd]>", line) for line in table.split("<tr"))
            headings, *body = ([*map(_words, line)] for line in lines if line)
            if column in headings:
                found += [line[headings.index(column)] for line in body if line[0] == row]
        return self._only("entries", f"{row}: {column}", found)


def _words(markup: str) -> str:
    return " ".join(html.unescape(re.sub(r"</?\w[^<>]*>|\\[()]", " ", markup)).split())


def _shown(cell: Any) -> str:
    data = (output.get("data", output) for output in cell.get("outputs", ()))
    texts = (d.get("text/html") or d.get("text/markdown") or d.get("text", "") for d in data)
    return cell.source if cell.cell_type == "markdown" else "\n".join(texts)


def fill(template: str, chapter: Chapter, **values: object) -> str:
    """Fill in a template of book/ that quotes a chapter."""
    quotes = {name: getattr(chapter, name) for name in dir(chapter) if name[0] != "_"}
    return render(template, math=math, library=catalogue.load, **quotes, **values)
