"""Print the book with Chromium."""

import io
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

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

# matplotlib carries these fonts, so the book looks the same wherever it is printed.
_FONTS = {
    "Book Text": ("STIXGeneral", "STIXGeneralBol", "STIXGeneralItalic", "STIXGeneralBolIta"),
    "Book Signs": ("DejaVuSans", "DejaVuSans-Bold"),
    "Book Code": ("DejaVuSansMono", "DejaVuSansMono-Bold", "DejaVuSansMono-Oblique"),
}
_FACES = ("", "font-weight: bold", "font-style: italic", "font-weight: bold; font-style: italic")
# A heading that reaches above its line is painted on the page before too, which doubles a bookmark.
_METRICS = "ascent-override: 84%; descent-override: 26%"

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


def require_browser() -> None:
    """Fail now, and not after the build."""
    with browser():
        pass


def _styles(site: Path) -> str:
    fonts = Path(matplotlib.get_data_path(), "fonts", "ttf").as_uri()
    faces = (
        f'@font-face {{ font-family: "{family}"; src: url("{fonts}/{name}.ttf"); {face};'
        f"{_METRICS} }}"
        for family, names in _FONTS.items()
        for name, face in zip(names, _FACES, strict=False)
    )
    names = ("pygments.css", "creditlot.css", "pdf.css")
    return "\n".join([*faces, *((site / "_static" / name).read_text("utf-8") for name in names)])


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
    with tempfile.TemporaryDirectory() as folder, browser() as chromium:
        bound = Path(folder, "book.html")
        bound.write_text(binding.bind(site, edition, _styles(site)), "utf-8")
        try:
            page = chromium.new_page()
            page.goto(bound.as_uri(), timeout=0)
            out.write_bytes(_print(page))
        except Error as error:
            raise BuildError(f"The browser could not print the PDF. {error.message}") from None
