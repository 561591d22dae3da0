"""The whole book as `make pdf` printed it. It takes too long to be part of `make test`."""

import re
from pathlib import Path

import pytest

from creditlot import papers
from printed import Book

SITE = Path("_build/html")


@pytest.fixture(scope="module")
def book() -> Book:
    return Book(SITE / "creditlot.pdf")


def test_every_page_of_the_site_but_the_explorers_has_a_bookmark(book: Book) -> None:
    def letters(text: str) -> str:
        return re.sub(r"&\w+;|\W", "", text)

    marks = {letters(title) for title, _ in book.bookmarks()}
    pages = [p for at in ("notebooks/**", "book", "book/errata") for p in SITE.glob(f"{at}/*.html")]
    titles = [re.findall("<h1>(.*?)<a ", page.read_text("utf-8"))[-1] for page in pages]
    missing = [title for title in titles if letters(title) not in marks]
    assert missing == [book.reader.metadata.title]  # the front page, which is the preface


def test_every_solution_is_at_the_back_and_linked_both_ways(book: Book) -> None:
    pages = (page.read_text("utf-8") for page in SITE.glob("notebooks/*.html"))
    count = sum(page.count('<details class="cl-solution"') for page in pages)
    onward, back = (book.references(f"The {it} is on page") for it in ("solution", "exercise"))
    assert len(onward) == len(back) == count > 0
    assert min(page for page, _ in back) == dict(book.bookmarks())["Solutions to the exercises"]
    for (asked, answer), (answered, question) in zip(onward, back, strict=True):
        assert answer == answered and asked - question in (0, 1)


def test_only_the_ledgers_of_equations_give_way_to_the_errata(book: Book) -> None:
    assert len(book.pages_with("are listed in the errata")) == len(papers.IDS)


def test_pages_are_numbered_and_hold_no_tex_hidden_code_or_dead_link(book: Book) -> None:
    for page in range(2, len(book.texts) + 1):
        text = book.text(page)
        assert str(page) in text and len(text) > 40, page
        assert not re.search(r"\\frac|\\\(|show\.solution\(\d", text), page
        assert all(isinstance(to, int) or to.startswith("http") for to in book.links(page)), page
