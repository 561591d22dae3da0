"""The built book in a browser. One file, so that one worker builds the book once."""

import csv
import functools
import http.server
import json
import re
import shlex
import threading
from pathlib import Path
from urllib.parse import unquote, urlsplit

import numpy as np
import pytest
import yaml

import creditlot
import reading
from creditlot import papers
from creditlot.replication import Printed

TOC = yaml.safe_load((Path(__file__).parents[2] / "_toc.yml").read_text())
ENTRIES = [entry for part in TOC["parts"] for entry in part["chapters"]]
PAGES = [TOC["root"], *(entry["file"] for entry in ENTRIES if "file" in entry)]
PAGES += [entry["glob"].replace("*", p) for entry in ENTRIES if "glob" in entry for p in papers.IDS]

each_paper = pytest.mark.parametrize("paper", papers.IDS)
pytestmark = pytest.mark.usefixtures("browser")  # skips before the book is built


@functools.cache
def anchors(path):
    return set(re.findall(r'\bid="([^"]+)"', path.read_text(encoding="utf-8")))


@pytest.mark.parametrize("name", [*PAGES, "search"])
def test_a_page_reads_well_on_a_phone(site, visit, name):
    path = site / f"{name}.html"
    page = visit(path, width=390)
    assert page.evaluate(reading.BAD_MATHS) == []
    assert page.evaluate(reading.WIDTH_WHEN_UNFOLDED) <= 390
    assert page.locator("article img:not([alt]), article img[alt='']").count() == 0
    for theme in ("light", "dark"):
        page.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
        page.wait_for_timeout(50)
        assert page.evaluate(reading.LEAST_CONTRAST) >= 4.5, theme
    for link in map(
        urlsplit, set(page.eval_on_selector_all("a[href]", "all => all.map(a => a.href)"))
    ):
        if link.scheme == "file":
            target = Path(unquote(link.path))
            assert target.is_file() and (
                not link.fragment or unquote(link.fragment) in anchors(target)
            ), link


def test_the_page_checks_can_fail(site, visit):
    page = visit(site / "book/method.html", width=390)
    faults = r"<p>\(\frac{1}\) \(\nosuchmacro\) $x$</p>"
    faults += '<div class="cl"><p style="width:50rem;color:#eee">x</p></div>'
    page.locator("article.bd-article").evaluate("(node, html) => node.innerHTML = html", faults)
    page.evaluate("MathJax.typeset()")
    assert len(page.evaluate(reading.BAD_MATHS)) == 3
    assert page.evaluate(reading.LEAST_CONTRAST) < 2
    assert page.evaluate(reading.WIDTH_WHEN_UNFOLDED) > 390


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
        page.get_by_text("645 numbers").wait_for()
        page.close()
        server.shutdown()


def test_search_works_from_disk(site, visit):
    page = visit(f"{(site / 'search.html').as_uri()}?q=Dinkelbach")
    page.locator("#search-results a[href*='singh-kumar']").first.wait_for()


@each_paper
def test_a_chapter_fits_a_printed_page(site, visit, paper):
    page = visit(site / f"notebooks/{paper}.html", width=720)
    page.emulate_media(media="print")
    assert page.evaluate(reading.TOO_WIDE_TO_PRINT) == []
    assert page.locator(".cl details:not([open])").count() == 0


@each_paper
def test_the_downloads(site, visit, paper):
    def download(page, selector):
        link = visit(site / page).locator(selector).first.evaluate("a => a.href")
        return Path(unquote(urlsplit(link).path)).read_text(encoding="utf-8-sig")

    notebook = json.loads(download(f"notebooks/{paper}.html", "a.btn-download-source-button"))
    assert all(cell["execution_count"] for cell in notebook["cells"] if cell["cell_type"] == "code")
    prose = "".join(
        s for c in notebook["cells"] if c["cell_type"] == "markdown" for s in c["source"]
    )
    assert not re.search(r"```\{|\{\w+\}`|:::", prose)  # MyST, which JupyterLab shows raw
    ledger = csv.DictReader(download(f"book/errata/{paper}.html", "a.download").splitlines())
    assert [(r["printed"], r["verdict"]) for r in ledger] == [
        (f.printed, f.verdict) for f in creditlot.audit(paper)
    ]


def readouts(page):
    cells = "rows => rows.map(r => [r.dataset.key, ...[...r.cells].map(c => c.textContent)])"
    rows = page.eval_on_selector_all("tr[data-key]", cells)
    return {key: (paper, exact) for key, _, paper, exact in rows if key}


def assert_agrees(page, paper):
    """Hold the exact column to Python, for the command that is shown. Return the status."""
    command = shlex.split(page.inner_text("#explorer-command"))
    assert command[:3] == ["creditlot", "run", paper]
    exact = creditlot.solve(paper, **dict(word.split("=") for word in command[3:-2]))
    for key, (_, shown) in readouts(page).items():
        value = getattr(exact, key)
        if exact.status == "no finite optimum":
            assert shown == "–", (key, command)
        elif shown != {np.inf: "∞"}.get(value, value):
            assert Printed(shown.replace("−", "-")).admits(value), (key, command)
    return exact.status


@each_paper
def test_an_explorer_agrees_with_python_to_the_digits_shown(site, visit, paper):
    page, model = visit(site / f"book/explore/{paper}.html"), papers.load(paper).MODEL
    random, solved = np.random.default_rng(0), 0
    while solved < 20:
        for p in model.parameters:
            value = random.uniform(*p.slider[:2]) if p.slider[2:] != (1,) else random.integers(2)
            page.fill(
                f"#value-{p.name}", "" if p.optional and random.random() < 0.5 else f"{value:.4g}"
            )
        if page.locator(".ex-invalid").count():
            typed = {p.name: page.input_value(f"#value-{p.name}") or None for p in model.parameters}
            with pytest.raises(creditlot.ParameterError):
                creditlot.solve(paper, **typed)
        else:
            solved += assert_agrees(page, paper) == "optimal"


@each_paper
def test_an_explorer_agrees_with_python_at_the_limits(site, visit, paper):
    page = visit(site / f"book/explore/{paper}.html")
    for p in papers.load(paper).MODEL.parameters:
        if p.valid.startswith("[0") and p.name != "base_demand":
            page.click("#explorer-reset")
            page.fill(f"#value-{p.name}", "0")
            assert_agrees(page, paper)


@pytest.mark.parametrize(
    ("paper", "key", "printed"),
    [
        ("shah", "special_cycle_time", "0.0963"),
        ("kumari-pakkala", "order_quantity", "162"),
        ("singh-kumar", "stockout_time", "1.3249"),
        ("jindal-singh", "order_quantity", "11636"),
    ],
)
def test_an_explorer_shows_the_papers_answer_and_works_by_keyboard(
    site, visit, paper, key, printed
):
    page = visit(site / f"book/explore/{paper}.html")
    start, curves = readouts(page), page.inner_html(".ex-charts")
    assert Printed(printed).admits(float(start[key][0]))
    assert page.locator(".ex-charts polyline").count() >= 3

    page.focus("#slider-holding_cost")
    page.keyboard.press("End")
    assert readouts(page) != start and page.inner_html(".ex-charts") != curves
    assert f"creditlot run {paper} holding_cost=" in page.inner_text("#explorer-command")
    page.keyboard.press("Tab")
    page.keyboard.type("1;<b>")
    assert "1;<b>” is not a number" in page.inner_text(".ex-message")
    assert "creditlot" not in page.inner_text("#explorer-command")
    page.focus("#explorer-reset")
    page.keyboard.press("Enter")
    assert readouts(page) == start
