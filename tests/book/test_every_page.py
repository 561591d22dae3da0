"""What must hold on every page of the built book, in a browser."""

import functools
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
import yaml

import reading
import running
from creditlot import papers
from creditlot.display.mathjax import typeset
from creditlot.site import explorers
from creditlot.site.explorers.sliders import figure_of

TOC = yaml.safe_load((Path(__file__).parents[2] / "_toc.yml").read_text())
ENTRIES = [entry for part in TOC["parts"] for entry in part["chapters"]]
PAGES = [TOC["root"], *(entry["file"] for entry in ENTRIES if "file" in entry)]
PAGES += [f"book/errata/{paper}" for paper in papers.IDS]
PAGES += [f"book/explore/{name}" for name in explorers.IDS]
WITH_SLIDER = [f"notebooks/{name}" for name in running.NAMES if figure_of(name)]

# Whether each live figure's still is in sight, and whether the figure itself is.
STILL_AND_LIVE = """() => [...document.querySelectorAll("figure .ex-live")].map((live) =>
    [live.closest("figure").querySelector("img"), live].map((node) =>
        node.offsetHeight > 0 && node.checkVisibility({ visibilityProperty: true })))"""


@functools.cache
def anchors(path):
    return set(re.findall(r'\bid="([^"]+)"', path.read_text(encoding="utf-8")))


def assert_the_figure_is_live(page):
    assert page.evaluate(STILL_AND_LIVE) == [[False, True]]
    figure = page.query_selector("figure:has(.ex-live)")
    caption, said, slider = map(
        figure.query_selector, ("figcaption", ".ex-reading", "[type=range]")
    )
    assert caption.inner_text().startswith("Figure ")
    before, start = said.inner_text(), slider.input_value()
    slider.press("End")
    assert said.inner_text() != before
    slider.fill(start)


@pytest.mark.parametrize("name", [*PAGES, "search"])
def test_a_page_reads_well_in_print_on_a_phone_and_on_a_desk(site, visit, name):
    """In one visit, because loading a chapter takes longer than most of these checks."""
    page = visit(site / f"{name}.html", width=720)
    assert page.evaluate(reading.BAD_MATHS) == []
    assert page.evaluate(reading.LOOSE_PUNCTUATION) == []
    page.evaluate(reading.LIGHTEN)
    if "/explore/" not in name:
        page.emulate_media(media="print")
        assert page.evaluate(reading.TOO_WIDE_TO_PRINT) == []
        assert page.locator(":is(.cl details, .cl-check):not([open])").count() == 0
        assert page.evaluate(STILL_AND_LIVE) == [[True, False]] * (name in WITH_SLIDER)
        page.emulate_media(media="screen")

    page.set_viewport_size({"width": 390, "height": 900})
    assert page.evaluate(reading.WIDTH_WHEN_UNFOLDED) <= 390
    page.set_viewport_size({"width": 1280, "height": 900})
    assert page.evaluate(reading.CUT_OFF) == []
    assert page.locator("article img:not([alt]), article img[alt='']").count() == 0
    if name in WITH_SLIDER:
        assert_the_figure_is_live(page)
    for theme in ("light", "dark"):
        page.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
        assert page.evaluate(reading.LEAST_CONTRAST) >= 4.5, theme
    for link in map(
        urlsplit, set(page.eval_on_selector_all("a[href]", "all => all.map(a => a.href)"))
    ):
        if link.scheme == "file":
            target = Path(unquote(link.path))
            assert target.is_file() and (
                not link.fragment or unquote(link.fragment) in anchors(target)
            ), link
    assert page.locator("footer a", has_text="MIT licence").count() == 1
    assert page.locator(".cl-run a[href^=http]").count() == 0  # it was built with no address
    assert reading.barriers(page) == []


def test_the_page_checks_can_fail(site, visit):
    page = visit(site / "book/method.html", width=390)
    faults = typeset(r"<p>\(\frac{1}\) \(\nosuchmacro\) $x$</p>") + typeset(r"\(\aleph\)") + ","
    faults += '<div class="cl"><p style="width:50rem;color:#eee">Pale words</p></div>'
    faults += '<p style="color:#222">Dark words</p><input><table><tr><th></th><th>a</th></table>'
    page.locator("article.bd-article").evaluate("(node, html) => node.innerHTML = html", faults)
    page.locator("[id$='-2135']").evaluate("aleph => aleph.remove()")
    assert len(page.evaluate(reading.BAD_MATHS)) == 4
    assert page.evaluate(reading.LOOSE_PUNCTUATION) == [","]
    page.evaluate(reading.LIGHTEN)
    assert page.evaluate(reading.LEAST_CONTRAST) < 2
    assert page.evaluate(reading.WIDTH_WHEN_UNFOLDED) > 390
    page.locator(".bd-article .cl").evaluate("node => node.style.overflow = 'auto'")
    assert len(page.evaluate(reading.CUT_OFF)) == 1
    page.locator(".bd-article .cl").evaluate("node => node.style.overflow = ''")
    assert {barrier.partition(",")[0] for barrier in reading.barriers(page)} == {
        "light: label",
        "light: empty-table-header",
        "light: color-contrast",
        "dark: color-contrast",
    }
