"""The time to a readable first screen, against a page without maths."""

import statistics
from pathlib import Path

from playwright.sync_api import Browser

from benchmarks.measure import Rows
from creditlot import papers
from creditlot.site import pdf

_SITE, _PLAIN = Path("_build/html"), "book/bibliography"

# Readable: the text fills the window, holds no raw TeX, and has been painted.
_WATCH = r"""window.readable = (async () => {
    const frame = () => new Promise(requestAnimationFrame);
    for (;;) {
        await frame();
        const text = document.querySelector("article.bd-article");
        const fills = text?.getBoundingClientRect().bottom > innerHeight;
        const prose = [...text?.querySelectorAll("p, .cl-scroll") ?? []];
        const raw = prose.some((node) => /\\[(\[]/.test(node.textContent));
        if ((fills || document.readyState !== "loading") && !raw) break;
    }
    await frame();
    return performance.now();
})();"""
_TIMES = "async () => [await readable, performance.getEntriesByType('navigation')[0].domComplete]"


def _milliseconds(browser: Browser, path: Path) -> list[float]:
    """To the first screen and to the whole page, with nothing cached."""
    with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
        page = context.new_page()
        page.add_init_script(_WATCH)
        page.goto(path.resolve().as_uri())
        return page.evaluate(_TIMES)


def table() -> Rows:
    """Needs Chromium, and the book in _build/html."""
    yield "page", "formulas", "first screen, ms", "without maths, ms", "ratio", "whole page, ms"
    plain = _SITE / f"{_PLAIN}.html"
    assert b"<mjx-container" not in plain.read_bytes(), f"{_PLAIN} is no baseline: it has maths"
    with pdf.browser() as browser:
        for name in ("primer", *papers.IDS):
            path = _SITE / "notebooks" / f"{name}.html"
            runs = [
                (*_milliseconds(browser, path), *_milliseconds(browser, plain)) for _ in range(3)
            ]
            first, whole, baseline, _ = map(statistics.median, zip(*runs, strict=True))
            formulas = str(path.read_bytes().count(b"<mjx-container"))
            ratio = f"{first / baseline:.1f}"
            yield name, formulas, f"{first:.0f}", f"{baseline:.0f}", ratio, f"{whole:.0f}"
