"""The built book: its themes, menu, search, downloads and live figures."""

import csv
import functools
import http.server
import io
import json
import re
import threading
from urllib.parse import unquote

import nbformat
import numpy as np
import pytest
from bs4 import BeautifulSoup, SoupStrainer
from PIL import Image

import creditlot
import pins
import reading
import running
from creditlot import catalogue, papers
from creditlot.display.markup import recorded
from creditlot.site.explorers.sliders import figure_of

each_paper = pytest.mark.parametrize("paper", papers.IDS)


def test_a_dark_page_has_dark_figures_and_prints_black_on_white(site, visit):
    def greys(picture):
        """The most common shade, and the darkest."""
        shades = np.asarray(Image.open(io.BytesIO(picture)).convert("L")).ravel()
        return np.bincount(shades).argmax(), shades.min()

    page = visit(site / "notebooks/primer.html", color_scheme="dark")
    prose, formula = (
        page.locator("section > p:not(.cl-links)").first,
        page.locator("mjx-container[display] > svg"),
    )
    figure = page.locator(".cl figure img:visible").first
    assert greys(figure.screenshot())[0] == greys(prose.screenshot())[0] < 40
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    for part in (prose, formula.first, figure, page.locator("pre:visible").first):
        paper, ink = greys(part.screenshot())
        assert paper > 240 and ink < 40
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert page.get_attribute("html", "data-theme") == "dark"
    assert page.locator(".cl-solution[open]").count() == 0


def test_formulas_need_no_script(site, browser):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto((site / "notebooks/primer.html").as_uri())
        text = page.inner_text("article.bd-article")
        assert "\\" not in text and "1200" in text
        assert page.locator("mjx-container use").first.bounding_box()["width"] > 3


def test_a_solution_in_markdown_is_inside_its_fold(site, visit):
    page = visit(site / "notebooks/primer.html")
    answer, check = page.get_by_text("She takes nine weeks"), page.locator(".cl-check").nth(1)
    assert answer.is_hidden() and check.is_hidden()
    page.get_by_text("Solution to exercise 2").click()
    assert answer.is_visible() and check.is_visible()


def test_a_lab_and_its_chapter_link_to_each_other(site, visit):
    page = visit(site / "notebooks/primer.html")
    for text, address in (("Lab", "notebooks/labs/primer"), ("Chapter", "notebooks/primer")):
        page.locator("article .cl-links").get_by_text(text).click()
        page.wait_for_url(f"**/{address}.html")


def test_the_contents_open_on_a_phone(site, visit):
    page = visit(site / "book/index.html", width=390)
    page.locator("button.primary-toggle").click()
    page.locator("a:visible", has_text="Glossary").click()
    page.wait_for_url("**/glossary.html")


def test_from_a_server_the_front_page_opens_and_search_finds_a_term(site, visit):
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=site)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        page = visit(f"http://127.0.0.1:{server.server_port}/search.html?q=Dinkelbach")
        page.locator("#search-results a[href*='singh-kumar']").first.click()
        page.locator("mjx-container svg").first.wait_for(state="attached")
        page.goto(f"http://127.0.0.1:{server.server_port}/")
        page.get_by_text(f"{len(creditlot.audit())} numbers").wait_for()
        page.goto("about:blank")
        server.shutdown()


def test_search_works_from_disk(site, visit):
    page = visit(f"{(site / 'search.html').as_uri()}?q=Dinkelbach")
    page.locator("#search-results a[href*='singh-kumar']").first.wait_for()


@each_paper
def test_the_downloads(site, paper):
    def download(page, selector):
        link = BeautifulSoup(
            (site / page).read_bytes(), "html.parser", parse_only=SoupStrainer("a")
        )
        path = (site / page).parent / unquote(link.select_one(selector)["href"])
        return path.read_text(encoding="utf-8-sig")

    notebook = json.loads(download(f"notebooks/{paper}.html", "a.btn-download-source-button"))
    code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    assert "setup" in code.pop(1)["metadata"]["tags"]
    assert all(cell["execution_count"] for cell in code)
    assert not [o for cell in code for o in cell["outputs"] if o["output_type"] == "stream"]
    pins.assert_pinned(paper, pins.of_chapter(notebook))
    prose = "".join(
        s for c in notebook["cells"] if c["cell_type"] == "markdown" for s in c["source"]
    )
    assert not re.search(r"```\{|\{\w+\}`|:::", prose)  # MyST, which JupyterLab shows raw
    assert "](../" not in prose
    ledger = csv.DictReader(download(f"book/errata/{paper}.html", "a.download").splitlines())
    assert [(r["printed"], r["verdict"]) for r in ledger] == [
        (f.printed, f.verdict) for f in creditlot.audit(paper)
    ]


@pytest.mark.parametrize("name", [name for name in running.NAMES if name not in catalogue.IDS])
def test_a_teaching_notebook_passes_its_own_assertions(site, name):
    notebook = nbformat.read(site / f"_sources/notebooks/{name}.ipynb", 4)
    code = [cell for cell in running.code(notebook) if "setup" not in cell.metadata.get("tags", ())]
    assert all(cell.execution_count for cell in code)
    assert not [o for cell in code for o in cell.outputs if o.output_type == "error"]
    assert any("assert " in cell.source for cell in code)


def test_the_offers_chapter_draws_its_figures_and_prints_nothing(site):
    notebook = nbformat.read(site / "_sources/notebooks/offer.ipynb", 4)
    assert recorded(notebook, "figures") == list(range(1, 9))
    assert running.printed(notebook) == []


@pytest.mark.parametrize("name", [name for name in running.NAMES if figure_of(name)])
def test_a_live_figure_is_in_the_page_alone(site, name):
    assert "ex-live" in (site / f"notebooks/{name}.html").read_text("utf-8")
    assert "<script" not in (site / f"_sources/notebooks/{name}.ipynb").read_text("utf-8")


def test_the_decision_stays_in_sight_on_a_phone(site, visit):
    page = visit(site / "book/explore/jindal-singh.html", width=390)
    page.evaluate(reading.WIDTH_WHEN_UNFOLDED)
    page.locator("#slider-interest_charged").scroll_into_view_if_needed()
    assert page.evaluate("scrollY") > 500
    assert 0 <= page.locator(".ex-decision").bounding_box()["y"] < 100
