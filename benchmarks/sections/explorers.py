"""A slider's update, against the browser's own frame."""

import statistics
from pathlib import Path

import numpy as np

from benchmarks.measure import Rows
from creditlot.site import explorers, pdf

# Moves each slider to ten places, and times the update with its layout.
_DRAG = """async () => {
    const frame = () => new Promise(requestAnimationFrame), updates = [], frames = [];
    for (let i = 0; i < 30; i++) frames.push(-(await frame()) + (await frame()));
    for (const slider of document.querySelectorAll("input[type=range]")) {
        for (let i = 0; i < 10; i++) {
            await frame();
            const start = performance.now();
            slider.value = +slider.min + (slider.max - slider.min) * i / 9;
            slider.dispatchEvent(new Event("input"));
            document.body.offsetHeight;
            updates.push(performance.now() - start);
        }
        document.getElementById("explorer-reset").click();
    }
    return [updates, frames];
}"""


def table() -> Rows:
    """Needs Chromium, and the book in _build/html."""
    yield "explorer", "one frame, ms", "median update, frames", "95th percentile", "slowest"
    with pdf.browser() as browser:
        page = browser.new_page()
        for name in explorers.IDS:
            page.goto(Path(f"_build/html/book/explore/{name}.html").resolve().as_uri())
            updates, frames = page.evaluate(_DRAG)
            frame = statistics.median(frames)
            shown = (frame, *np.percentile(updates, [50, 95, 100]) / frame)
            yield name, *(f"{value:.1f}" for value in shown)
