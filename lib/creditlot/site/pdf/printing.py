"""Print the book with Chromium.

The browser is handed one document with its fonts and pictures inside. A confined one, such as
Ubuntu's, sees neither our temporary folder nor the hidden folders of the home.
"""

import base64
import io
import mimetypes
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.parse import unquote

import matplotlib
from playwright.sync_api import Browser, Error, Page, Playwright, sync_playwright
from pypdf import PdfReader

from creditlot.site.edition import Edition
from creditlot.site.pdf import binding
from creditlot.site.sources import BuildError

_COMMANDS = ("chromium", "google-chrome", "chromium-browser")
_OLDEST = 131  # the first Chromium that prints page numbers in the margins
_ADVICE = (
    f"The PDF needs Chromium, Chrome or Edge, version {_OLDEST} or later, and none would start. "
    "Install one, for example with `apt-get install chromium` or with "
    "`python -m playwright install chromium`. The HTML book needs no browser."
)

# Shrinks the tables that are too wide, and returns whatever still crosses the margin.
_FIT = """async () => {
    await Promise.all([...document.fonts].map((font) => font.load()));
    const edge = document.body.getBoundingClientRect().right;
    const beyond = (selector) => [...document.querySelectorAll(selector)]
        .map((node) => [node, node.getBoundingClientRect()])
        .filter(([, box]) => box.right > edge + 1);
    for (const [table, box] of beyond("table")) {
        table.style.zoom = 0.98 * (edge - box.left) / box.width;
    }
    return beyond("table, img, pre, code, mjx-container > svg")
        .map(([node]) => (node.ariaLabel ?? node.textContent).slice(0, 80));
}"""

_NUMBER = """(pages) => {
    for (const folio of document.querySelectorAll(".folio")) {
        folio.textContent = pages[folio.closest("a").hash.slice(1)];
    }
}"""


def _launch(playwright: Playwright) -> Browser:
    """A browser on PATH, or else Playwright's own, or one where Windows and macOS keep theirs."""
    ways: list[tuple[str | None, str | None]] = [
        (p, None) for p in map(shutil.which, _COMMANDS) if p
    ]
    for path, channel in (*ways, (None, None), (None, "chrome"), (None, "msedge")):
        with suppress(Error):
            found = playwright.chromium.launch(executable_path=path, channel=channel)
            if int(found.version.partition(".")[0]) >= _OLDEST:
                return found
            found.close()
    raise BuildError(_ADVICE)


@contextmanager
def browser() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield _launch(playwright)


def _inlined(text: str, pattern: str, folder: Path) -> str:
    """Put the content of a folder's files in the place of their names."""

    def address(name: re.Match[str]) -> str:
        path = folder / unquote(name[0])
        kind = mimetypes.guess_type(path)[0] or ""
        return f"data:{kind};base64,{base64.b64encode(path.read_bytes()).decode()}"

    return re.sub(pattern, address, text)


def _document(site: Path, edition: Edition) -> str:
    sheets = ("pygments.css", "creditlot.css", "pdf.css")
    styles = "\n".join((site / "_static" / name).read_text("utf-8") for name in sheets)
    fonts = Path(matplotlib.get_data_path(), "fonts", "ttf")
    styles = _inlined(styles, r'(?<=url\(")[\w-]+\.ttf', fonts)
    return _inlined(binding.bind(site, edition, styles), r'(?<= src=")_images/[^"]+', site)


def _page_numbers(pdf: bytes) -> dict[str, int]:
    """The page of everything that a link leads to."""
    reader = PdfReader(io.BytesIO(pdf))
    return {
        name.removeprefix("/"): (reader.get_destination_page_number(place) or 0) + 1
        for name, place in reader.named_destinations.items()
    }


def _print(page: Page) -> bytes:
    """Chromium cannot say on which page a link ends, so a first printing finds out."""
    page.emulate_media(media="print")
    if clipped := page.evaluate(_FIT):
        raise BuildError(f"These are too wide for the PDF's page: {'; '.join(clipped)}")
    numbers = _page_numbers(page.pdf(prefer_css_page_size=True))
    page.evaluate(_NUMBER, numbers)
    pdf = page.pdf(prefer_css_page_size=True, print_background=True, outline=True, tagged=True)
    if _page_numbers(pdf) != numbers:
        raise BuildError("Filling in the PDF's page numbers moved its pages.")
    return pdf


def write(site: Path, edition: Edition, out: Path) -> None:
    """Print a built site as one PDF."""
    with browser() as chromium:
        try:
            page = chromium.new_page()
            page.set_content(_document(site, edition), timeout=0)
            out.write_bytes(_print(page))
        except Error as error:
            raise BuildError(f"The browser could not print the PDF. {error.message}") from None
