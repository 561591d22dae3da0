"""Bind the pages of a built site into one document for print.

The document has every page but the explorers, and no hidden code. Folds are laid open, except those
that repeat the errata. Solutions and long folded tables go to the back.
"""

import html
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

from bs4 import BeautifulSoup, Tag

from creditlot.display import mathjax
from creditlot.site.edition import Edition
from creditlot.site.edition.citation import Citation
from creditlot.site.templates import render

_SCREEN_ONLY = (
    "script, .headerlink, .cl-links, .cl-practice, .ex-live, .toctree-wrapper, "
    ".tag_hide-input .cell_input"
)
_LEDGER = "details:not(.cl-solution):has(> details):has(.cl-terms)"
_FORMULA = re.compile(
    r'<svg aria-hidden="true"(.*?)</svg><mjx-assistive-mml>(.*?)</mjx-assistive-mml>'
)
_OUTLINE = re.compile(r'<path id="MJX-[^>]*>')
_MOST_ROWS = 14  # a longer table would break the thread of a lesson


def _parse(markup: str) -> BeautifulSoup:
    return BeautifulSoup(markup, "html.parser")


def _one(within: Tag, selector: str) -> Tag:
    return within.select(selector, limit=1)[0]


def _anchor(page: str, fragment: str = "") -> str:
    """An id in the document, for one that is unique only within its page."""
    return re.sub(r"[^\w-]", "-", page.removesuffix(".html")) + (fragment and f"--{fragment}")


def _page_of(anchor: str, words: str = "page ") -> str:
    """A link whose number is filled in once the document has been laid out."""
    return f'<a class="page-link" href="#{anchor}">{words}<span class="folio">000</span></a>'


@dataclass
class _Chapter:
    part: str
    page: str
    """Its file in the site."""
    body: Tag

    @property
    def title(self) -> str:
        return _one(self.body, "h1").get_text()

    @property
    def short_title(self) -> str:
        return self.title if self.page.startswith("book/") else self.title.partition(":")[0]


def _pages(site: Path) -> Iterator[tuple[str, str]]:
    """The part and the file of each page, as the site's own menu lists them."""
    front = (site / "index.html").read_text("utf-8").partition("url=")[2].partition('"')[0]
    yield "", front
    part, menu = "", _parse((site / front).read_text("utf-8"))
    for item in menu.select(".bd-docs-nav :is(.caption, .caption ~ ul .toctree-l1 > a)"):
        if item.name != "a":
            part = item.get_text()
        elif not (page := urljoin(front, str(item["href"]))).startswith("book/explore/"):
            yield part, page


def _article(markup: str) -> Tag:
    """A page's text, without what only a screen can use."""

    def searchable(formula: re.Match[str]) -> str:
        """A formula is a drawing, so its letters lie over it unseen."""
        words = re.sub(r"<.*?>", "", formula[2]).replace('"', "&quot;")
        unseen = f'<text class="unseen" textLength="100%" lengthAdjust="spacingAndGlyphs">{words}'
        return f'<svg role="img" aria-label="{words}"{formula[1]}{unseen}</text></svg>'

    markup = markup[markup.index('<article class="bd-article"') : markup.rindex("</article>")]
    article = _one(_parse(_FORMULA.sub(searchable, markup)), "article")
    for node in article.select(_SCREEN_ONLY):
        node.extract()
    for cell in article.select(".cell"):
        if not cell.get_text(strip=True) and not cell.select("img, svg"):
            cell.extract()
    return article


def _relink(chapter: _Chapter, pages: set[str], edition: Edition) -> None:
    """Links stay inside the document if they can, and otherwise go to the site or become words."""
    for node in chapter.body.select("[id]"):
        node["id"] = _anchor(chapter.page, str(node["id"]))
    chapter.body["id"] = _anchor(chapter.page)
    for image in chapter.body.select('img[src*="_images/"]'):
        image["src"] = urljoin(chapter.page, str(image["src"]))
    for link in chapter.body.select("a[href]"):
        address = urlsplit(str(link["href"]))
        target = urljoin(chapter.page, address.path)
        if address.scheme:
            continue
        if target in pages:
            link["href"] = f"#{_anchor(target, unquote(address.fragment))}"
        elif edition.site_url:
            link["href"] = f"{edition.site_url}/{address._replace(path=target).geturl()}"
        elif "download" in link.get_attribute_list("class") and link.parent:
            link.parent.extract()
        else:
            link.unwrap()


def _lay_open(chapter: _Chapter, pages: set[str]) -> None:
    errata = chapter.page.replace("notebooks/", "book/errata/")
    if errata != chapter.page and errata in pages:
        for ledger in chapter.body.select(_LEDGER):
            where = _page_of(_anchor(errata, "equations"))
            title = _one(ledger, "summary").decode_contents()
            ledger.replace_with(_parse(f"<p>{title} are listed in the errata, on {where}.</p>"))
    for fold in chapter.body.select("details"):
        fold.name, _one(fold, "summary").name = "aside", "header"


def _take_solutions(chapter: _Chapter) -> Iterator[str]:
    """Leave a link in the place of each solution, and give it a link back to its exercise."""
    for number, solution in enumerate(chapter.body.select(".cl-solution"), 1):
        cell, exercise = solution.find_parent(class_="cell"), solution.find_parent("section")
        assert cell and exercise
        anchor = _anchor(chapter.page, f"solution-{number}")
        following = cell.find_next_sibling()
        is_check = following and "tag_check" in following.get_attribute_list("class")
        check = following.extract() if following and is_check else ""
        _one(solution, "header").extract()
        title = _one(exercise, "h1, h2, h3, h4").decode_contents()
        back = _page_of(str(exercise["id"]), "The exercise is on page ")
        yield (
            f'<section class="solution" id="{anchor}"><h3>{title}</h3><p class="way-back">{back}.'
            f'</p><div class="cl">{solution.decode_contents()}</div>{check}</section>'
        )
        onward = _page_of(anchor, "The solution is on page ")
        solution.replace_with(_parse(f'<p class="way-on">{onward}.</p>'))


def _take_tables(chapter: _Chapter) -> Iterator[str]:
    """Likewise for each long table that a lesson keeps folded, which would break its thread."""
    if not chapter.page.startswith("notebooks/"):
        return
    for number, fold in enumerate(chapter.body.select("aside:not(:has(aside))"), 1):
        if len(fold.select("tbody > tr")) > _MOST_ROWS:
            anchor = _anchor(chapter.page, f"table-{number}")
            title = _one(fold, "header").extract().decode_contents()
            back = _page_of(f"{anchor}-place", "It belongs on page ")
            yield (
                f'<section class="cl" id="{anchor}"><h4>{title}</h4>'
                f'<p class="way-back">{back}.</p>{fold.decode_contents()}</section>'
            )
            onward = f'<p class="way-on" id="{anchor}-place">{title}: {_page_of(anchor)}.</p>'
            fold.replace_with(_parse(onward))


def _appendix(
    name: str, title: str, take: Callable[[_Chapter], Iterator[str]], chapters: list[_Chapter]
) -> Iterator[_Chapter]:
    sections = "".join(
        f'<section id="{_anchor(chapter.page, name)}">'
        f"<h2>{html.escape(chapter.short_title)}</h2>{taken}</section>"
        for chapter in chapters
        if (taken := "".join(take(chapter)))
    )
    if sections:
        body = f'<article id="{name}"><section><h1>{title}</h1>{sections}</section></article>'
        yield _Chapter("Appendices", name, _one(_parse(body), "article"))


def _running_head(chapter: _Chapter) -> str:
    """Chromium has no `string-set`, so each chapter has a named page of its own."""
    name = chapter.body["id"]
    words = "".join(c if c.isalnum() else f"\\{ord(c):06x}" for c in chapter.short_title)
    return f'#{name} {{ page: {name} }} @page {name} {{ @top-right {{ content: "{words}" }} }}'


def bind(site: Path, edition: Edition, styles: str) -> str:
    """The whole book as HTML. Each page number in it is a `.folio` that is yet to be filled in."""
    sources = [(part, page, (site / page).read_text("utf-8")) for part, page in _pages(site)]
    chapters = [_Chapter(part, page, _article(markup)) for part, page, markup in sources]
    outlines = sorted({path for *_, markup in sources for path in _OUTLINE.findall(markup)})
    pages = {chapter.page for chapter in chapters}
    for chapter in chapters:
        _relink(chapter, pages, edition)
        _lay_open(chapter, pages)
    # Solutions are taken first, with any long table of their own, but are printed last.
    solutions = list(
        _appendix("solutions", "Solutions to the exercises", _take_solutions, chapters)
    )
    chapters += [*_appendix("tables", "Long tables", _take_tables, chapters), *solutions]

    title = chapters[0].title
    _one(chapters[0].body, "h1").string = "Preface"
    styles += "".join(map(_running_head, chapters))
    for chapter in chapters:
        chapter.body["data-part"] = chapter.part
    return render(
        "templates/pdf.html",
        title=title,
        styles=mathjax.STYLE + styles,
        outlines=outlines,
        citation=Citation.of(edition),
        site_url=edition.site_url,
        chapters=chapters,
        page_of=_page_of,
    )
