"""A book of four pages, built with an address and a PDF. .ci/test_pdf.py reads the real one."""

import json
import shutil
from concurrent.futures import ThreadPoolExecutor

import nbformat
import pytest
import yaml
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output
from PIL import Image
from playwright.sync_api import Browser

from creditlot.display import solution
from creditlot.display.markup import Html, folded, grid, tex
from creditlot.site.build import whole_book
from creditlot.site.edition import Edition
from creditlot.site.pdf import printing
from creditlot.site.sources import BuildError, source_root
from printed import Book

GITHUB = "https://github.com/mira/coffee"
FRONT = """# Beans

Read [the exercise](../notebooks/lesson.ipynb#exercise-1-roasting).
<!-- without an address -->In a copy of the repository:<!-- end -->

```console
python -m pip install ".[book]"
```
"""


def hidden(output):
    outputs = [new_output("display_data", output._repr_mimebundle_())]
    return new_code_cell("secret()", outputs=outputs, metadata={"tags": ["hide-input"]})


def blind_page(browser):
    """A page of a confined browser, which can read none of our files."""
    page = browser.new_context().new_page()
    page.route("file://**/*", lambda route: route.abort())
    return page


@pytest.fixture(scope="module")
def small(browser, tmp_path_factory):
    root, real = tmp_path_factory.mktemp("small"), source_root()
    shutil.copytree(real / "book/_static", root / "book/_static")
    shutil.copy(real / "book/about.md", root / "book")
    (root / "book/bibliography.md").write_text("# Bibliography\n\n![A bean](bean.png)")
    Image.new("RGB", (31, 17), "brown").save(root / "book/bean.png")
    (root / "book/index.md").write_text(FRONT)
    config = yaml.safe_load((real / "_config.yml").read_text())
    config["execute"]["execute_notebooks"] = "off"
    config["sphinx"]["extra_extensions"].remove("creditlot.site.build.extension")
    (root / "_config.yml").write_text(yaml.safe_dump(config))
    pages = ("notebooks/lesson", "book/bibliography", "book/about")
    part = {"caption": "All", "chapters": [{"file": name} for name in pages]}
    toc = {"format": "jb-book", "root": "book/index", "parts": [part]}
    (root / "_toc.yml").write_text(yaml.safe_dump(toc))
    wide = grid([f"column{i}" for i in range(14)], [[f"{i}.5" for i in range(14)]])
    cells = [
        new_markdown_cell("# Lesson\n\n## Questions\n\nThe cost is $x = 607.49$."),
        new_markdown_cell('Run `pip install ".[notebook]"`.'),
        hidden(Html(folded("A fold", wide))),
        hidden(Html(folded("Beans by day", grid([tex("xyz")], [[f"day{i}"] for i in range(60)])))),
        new_markdown_cell("### Exercise 1: Roasting\n\nHow long?"),
        hidden(solution(1, "Twelve minutes.")),
        new_code_cell("assert minutes == 12", metadata={"tags": ["check"]}),
    ]
    (root / "notebooks").mkdir()
    notebook = new_notebook(cells=cells, metadata={"language_info": {"name": "python"}})
    nbformat.write(notebook, root / "notebooks/lesson.ipynb")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(whole_book, "source_root", lambda: root)
        patch.setattr(Browser, "new_page", blind_page)
        in_thread(whole_book.build_book, root / "site", Edition(GITHUB, "", "built", True))
    return root / "site"


def in_thread(function, *arguments):
    """A thread can run only one Playwright, and the tests' own is running."""
    with ThreadPoolExecutor() as pool:
        return pool.submit(function, *arguments).result()


@pytest.fixture(scope="module")
def book(small):
    return Book(small / "creditlot.pdf")


def test_the_pdf_has_a_title_page_contents_and_bookmarks(book):
    assert book.text(1).startswith("Beans") and "MIT licence" in book.text(1)
    marks = list(book.bookmarks())
    assert marks[:4] == [("Contents", 2), ("Preface", 3), ("Lesson", 4), ("Questions", 4)]
    assert "Lesson 4" in book.text(2) and 4 in book.links(2) & book.links(3)


def test_the_pdf_has_the_solution_and_its_check_at_the_back(book):
    last = len(book.texts)
    assert book.pages_with("Twelve minutes") == book.pages_with("minutes == 12") == [last]
    assert book.references("The solution is on page") == [(4, last)]
    assert book.references("The exercise is on page") == [(last, 4)]


def test_the_pdf_opens_folds_fits_tables_and_hides_code(book):
    assert book.pages_with("column13") == [4] and book.pages_with("secret") == []
    assert "x=607.49" in book.text(4).replace(" ", "")


def test_the_pdf_has_its_fonts_and_pictures_though_the_browser_can_read_no_file(book):
    fonts = book.reader.pages[3]["/Resources"]["/Font"].values()
    assert any("STIXGeneral" in font.get_object().get("/BaseFont", "") for font in fonts)
    assert [shown.image.size for page in book.reader.pages for shown in page.images] == [(31, 17)]


def test_a_long_folded_table_goes_to_the_back(book):
    (place,) = book.pages_with("day19")
    assert book.pages_with("day59") == [place + 1]
    assert book.pages_with("xyz") == [place]  # the header
    assert book.references("Beans by day: page") == [(4, place)]
    assert book.references("It belongs on page") == [(place, 4)]


def test_what_cannot_fit_the_page_stops_the_pdf(window):
    page = window.new_page()
    page.set_content('<body style="width:9rem"><code>an_unbreakable_name_that_is_long</code>')
    with pytest.raises(BuildError, match=r"too wide.*an_unbreakable"):
        printing._print(page)
    page.close()


def read(page):
    """A page's text, and its links by their words."""
    soup = BeautifulSoup(page.read_bytes(), "html.parser")
    return soup.get_text(), {link.get_text(): link["href"] for link in soup.select("a[href]")}


def test_the_site_offers_the_pdf_and_the_real_install_line(small):
    text, links = read(small / "book/index.html")
    assert links["Download the book as a PDF"] == links["PDF"] == "../creditlot.pdf"
    assert f'pip install "creditlot[book] @ git+{GITHUB}"' in text and "In a copy" not in text
    assert f"{GITHUB}/issues" in read(small / "book/about.html")[1].values()


def test_a_notebook_has_its_buttons_and_its_download_knows_the_address(small):
    text, links = read(small / "notebooks/lesson.html")
    assert f'pip install "creditlot[notebook] @ git+{GITHUB}"' in text
    assert links["Run in Colab"].endswith("/github/mira/coffee/blob/built/notebooks/lesson.ipynb")
    assert "/gh/mira/coffee/built?" in links["Run in Binder"]
    assert links["Source"] == f"{GITHUB}/blob/HEAD/notebooks/lesson.ipynb"
    cells = json.loads((small / "_sources/notebooks/lesson.ipynb").read_bytes())["cells"]
    assert GITHUB in "".join(cells[2]["source"])


@pytest.mark.parametrize("source", ["notebooks/lesson.ipynb", "book/about.md"])
def test_the_download_button_saves_a_file_from_a_site_on_disk(small, tab, source):
    tab.goto((small / source).with_suffix(".html").as_uri())
    tab.get_by_label("Download this page").hover()
    with tab.expect_download() as saved:
        tab.locator("a.btn-download-source-button").click()
    assert saved.value.suggested_filename == source.partition("/")[2]
    assert saved.value.path().read_bytes() == (small / "_sources" / source).read_bytes()


def test_without_a_browser_the_pdf_is_refused_at_once(tmp_path, monkeypatch):
    def absent(*arguments, **options):
        raise printing.Error("no such file")

    monkeypatch.setattr("playwright.sync_api.BrowserType.launch", absent)
    with pytest.raises(BuildError, match="apt-get install chromium"):
        in_thread(whole_book.build_book, tmp_path / "site", Edition(pdf=True))
    assert list(tmp_path.iterdir()) == []
