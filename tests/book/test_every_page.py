"""What must hold on every page of the built book, in a browser."""

import functools
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
import yaml

import reading
from creditlot import papers
from creditlot.display.mathjax import typeset
from creditlot.site import explorers

TOC = yaml.safe_load((Path(__file__).parents[2] / "_toc.yml").read_text())
ENTRIES = [entry for part in TOC["parts"] for entry in part["chapters"]]
PAGES = [TOC["root"], *(entry["file"] for entry in ENTRIES if "file" in entry)]
PAGES += [f"book/errata/{paper}" for paper in papers.IDS]
PAGES += [f"book/explore/{name}" for name in explorers.IDS]


@functools.cache
def anchors(path):
    return set(re.findall(r'\bid="([^"]+)"', path.read_text(encoding="utf-8")))


@pytest.mark.parametrize("name", [*PAGES, "search"])
def test_a_page_reads_well_in_print_on_a_phone_and_on_a_desk(site, visit, name):
    """In one visit, because loading a chapter takes longer than most of these checks."""
    page = visit(site / f"{name}.html", width=720)
    assert page.evaluate(reading.BAD_MATHS) == []
    assert page.evaluate(reading.LOOSE_PUNCTUATION) == []
    if "/explore/" not in name:
        page.emulate_media(media="print")
        assert page.evaluate(reading.TOO_WIDE_TO_PRINT) == []
        assert page.locator(":is(.cl details, .cl-check):not([open])").count() == 0
        page.emulate_media(media="screen")

    page.set_viewport_size({"width": 390, "height": 900})
    assert page.evaluate(reading.WIDTH_WHEN_UNFOLDED) <= 390
    page.set_viewport_size({"width": 1280, "height": 900})
    assert page.evaluate(reading.CUT_OFF) == []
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
