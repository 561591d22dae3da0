"""The slides, the handouts, and the teachers' page that offers them."""

import functools
import os
import re
import shlex
import shutil
from xml.etree import ElementTree
from zipfile import ZipFile

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import reading
import running
from creditlot import display as show
from creditlot import papers
from creditlot.course import problems
from creditlot.site.build import whole_book
from creditlot.site.edition import Edition, extension
from creditlot.site.sources import BuildError, source_root
from creditlot.site.teaching import slides
from creditlot.site.teaching.quoting import Chapter, fill

DECKS = {path.stem: path.read_text("utf-8") for path in source_root().glob("book/slides/*.md")}
PAGE = (source_root() / "book/teaching.md").read_text("utf-8")
PLANS = {
    m[1]: part for part in PAGE.split("\n### ") if (m := re.search(r"slides/([\w-]+)\.pptx", part))
}
SHEETS = sorted(set(re.findall(r'"\.\./handouts/([\w-]+)\.html"', PAGE)))

each_deck = pytest.mark.parametrize("deck", sorted(DECKS))

# Digits that name something, where any others would be a result or an input.
NAMES = re.compile(
    r"(Case|Table|Example|[Ss]ection) \d(\.\d)?|\(\d+(\.\d+)?\)|\d/\d+ net \d+|net \d+"
    r"|~\w+~|(?<![\d.,])[012](?![\d%]|[.,]\d)"
)


def typed_numbers(source):
    """The numbers that a deck would show whatever the book computed."""
    source = re.sub(r"(?s)```.*?```|\{#.*?#\}", "", source)
    code = re.sub(r'"[^"]*"', "", " ".join(re.findall(r"(?s)\{[{%](.*?)[}%]\}", source)))
    words = NAMES.sub("", re.sub(r"(?s)\{[{%].*?[}%]\}", "", source))
    bare = re.findall(r"""\{\{\W*(\d[\d.,]*)\W*(?:\|[^}]*)?\}\}""", source)
    return re.findall(r"\d[\d.,]*\d|\d", words) + re.findall(r"\d+\.\d+", code) + bare


@each_deck
def test_no_result_is_typed_into_a_deck(deck):
    assert typed_numbers(DECKS[deck]) == []
    assert not re.search(r"\|(int|float)\b", DECKS[deck])  # which read 1,200 as 0: use `value`
    assert not re.search(r"#%? #", DECKS[deck])  # which takes columns by their place: use `entry`


def test_a_typed_result_would_be_seen():
    typed = (
        'Case 1 gives 141 bags, or 1.7%, {{ 43 }}, {{ "39" }} and {{ 0.118 * D }}, not {{ T }}/2'
    )
    assert sorted(typed_numbers(typed)) == ["0.118", "1.7", "141", "39", "43"]


@each_deck
def test_a_deck_can_carry_a_class(deck):
    _, *pages = DECKS[deck].split("\n## ")
    assert 12 <= len(pages) + 1 <= 20
    for page in pages:
        shown, notes = page.split("\n::: notes\n")
        assert "Ask" in notes, page
        # Only an equation that stands alone survives every program that opens a deck.
        assert "$" not in re.sub(r"(?s)\{\{.*?\}\}|\n\$\$.*?\$\$\n", "", page), page
        assert len(re.findall(r"\{\{ (?:figure|step)\(|\n\$\$|```\w", shown)) <= 1, page


@each_deck
def test_the_code_on_a_slide_is_the_chapters(deck):
    cells = running.code(running.read(deck.rstrip("-12")))
    lines = {line.strip() for cell in cells for line in cell.source.splitlines()} | {""}
    for block in re.findall(r"(?s)```\w+\n(.*?)```", DECKS[deck]):
        assert {line.strip() for line in block.splitlines()} <= lines


@each_deck
def test_a_plan_fills_ninety_minutes_with_all_its_slides(deck):
    rows = re.findall(r"(?m)^\| (\d+) \| (\d+)(?:–(\d+))? \|", PLANS[deck])
    assert sum(int(minutes) for minutes, *_ in rows) == 90
    shown = [n for _, first, last in rows for n in range(int(first), int(last or first) + 1)]
    assert shown == list(range(1, DECKS[deck].count("\n## ") + 2))


def test_the_commands_on_the_page_set_every_problem_once_and_mark_them(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "class.csv").write_text("student\nAda\n")
    commands = {line for line in PAGE.splitlines() if line.startswith("creditlot homework")}
    set_so_far = []
    for _, *words in map(shlex.split, sorted(commands)):
        assert cli(*words).exit_code == 0
        key = (tmp_path / words[-1] / "key.csv").read_text("utf-8-sig")
        set_so_far += {(words[1], int(n)) for n in re.findall(r"(?m)^Ada,(\d+)", key)}
    assert sorted(set_so_far) == sorted((c, n) for c in problems.CHAPTERS for n in problems.load(c))
    shutil.copy(tmp_path / "homework-1/blank-answers.csv", "answers.csv")
    cli(*shlex.split(re.search(r"(?m)^creditlot (mark .*)", PAGE)[1]))
    assert (tmp_path / "marks-1.xlsx").is_file()


@pytest.mark.parametrize("has_slides", [False, True])
def test_the_page_links_the_decks_or_says_how_to_get_them(has_slides):
    source = [PAGE]
    extension._fill_in(Edition(slides=has_slides), None, "book/teaching", source)
    linked = set(re.findall(r'href="\.\./slides/([\w-]+)\.pptx"', source[0]))
    assert linked == (set(DECKS) if has_slides else set())
    assert ("built without" in source[0]) != has_slides


def test_without_pandoc_the_slides_are_refused_at_once(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(BuildError, match="need pandoc"):
        whole_book.build_book(tmp_path / "site", Edition(slides=True))
    assert list(tmp_path.iterdir()) == []


@pytest.fixture(scope="module")
def beans(tmp_path_factory):
    def cell(title, shown):
        output = new_output("display_data", shown._repr_mimebundle_())
        return new_code_cell(f"# @title {title}\n", outputs=[output])

    cells = [
        new_markdown_cell("Order every 43 days, or\n1,250.5 bags. Pay in 30 days."),
        cell("The cost", show.math("a < b")),
        cell("Plans", show.table([{"plan": "weekly", "cost": "612", "$T$": "7"}], "")),
        cell("A", show.figure(show.panels()[0], "A flat cost", alt="One curve", number=7)),
        cell("B", show.figure(show.panels(2)[0], "A steep cost", alt="Two curves", number=8)),
    ]
    nbformat.write(new_notebook(cells=cells), path := tmp_path_factory.mktemp("a") / "beans.ipynb")
    return Chapter(path)


def test_words_name_a_number_an_equation_or_a_figure(beans):
    assert (beans.number("every # days"), beans.number("or # bags")) == ("43", "1,250.5")
    assert beans.step("The cost") == "$$a < b$$"
    assert beans.figure("steep") == beans.figure("Two curves") != beans.figure("flat")


def test_an_entry_is_named_by_its_row_and_its_heading(beans):
    assert (beans.entry("weekly", "T"), beans.entry("weekly", "cost")) == ("7", "612")
    for row, column in (("weekly", "Q"), ("daily", "T")):
        with pytest.raises(BuildError, match=f"0 entries in beans.ipynb fit '{row}: {column}'"):
            beans.entry(row, column)


@pytest.mark.parametrize(
    ("kind", "words"),
    [
        ("number", "# days"),
        ("number", "# weeks"),
        ("figure", "cost"),
        ("figure", "pie"),
        ("step", "A"),
    ],
)
def test_words_that_fit_nothing_or_two_things_are_refused(beans, kind, words):
    with pytest.raises(BuildError, match=rf"in beans\.ipynb fit '{words}'"):
        getattr(beans, kind)(words)


def test_a_deck_that_its_chapter_no_longer_serves_is_named(beans):
    with pytest.raises(BuildError, match=r"book/slides/primer-1\.md: 0 numbers"):
        fill("slides/primer-1.md", beans)


@pytest.fixture(scope="module")
def pandoc():
    if not shutil.which("pandoc"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("pandoc is not installed")


def parts(deck, kind):
    with ZipFile(deck) as archive:
        names = [n for n in archive.namelist() if re.fullmatch(rf"ppt/{kind}s/\w+\.xml", n)]
        return [ElementTree.fromstring(archive.read(name)) for name in names]


def test_a_deck_has_editable_equations_described_pictures_and_notes(pandoc, beans, tmp_path):
    exhibits = (beans.step("The cost"), beans.figure("flat"), "| a |\n|---|\n| b |")
    source = "".join(f"\n## Point\n\n{x}\n\nWords.\n\n::: notes\nAsk.\n:::\n" for x in exhibits)
    slides.convert(f"---\ntitle: Beans\n---\n{source}", deck := tmp_path / "beans.pptx")
    _, equation, picture, table = parts(deck, "slide")
    assert "".join(equation.find(".//{*}oMath").itertext()) == "a<b"
    box = equation.find(".//{*}Choice//{*}ext").attrib
    assert 2 < int(box["cx"]) / int(box["cy"]) < 4  # three signs in a row, and not the whole slide
    assert picture.find(".//{*}pic//{*}cNvPr").get("descr").startswith("One curve")
    assert table.find(".//{*}tbl//{*}rPr").get("sz") == "2000"
    assert ["Ask." in "".join(n.itertext()) for n in parts(deck, "notesSlide")] == [True] * 3


def test_a_formula_that_cannot_become_an_equation_stops_the_deck(pandoc, tmp_path):
    with pytest.raises(BuildError, match="nosuch"):
        slides.convert("\n## A\n\n$$\\nosuch$$\n\n::: notes\nAsk.\n:::\n", tmp_path / "a.pptx")
    assert list(tmp_path.iterdir()) == []


@functools.cache
def executed(site, name):
    return Chapter(site / f"_sources/notebooks/{name}.ipynb")


@each_deck
def test_a_deck_finds_all_that_it_quotes_and_no_slide_spills_over(site, deck):
    """The first holds for any site, and so warns whoever rewords a chapter."""
    source = fill(f"slides/{deck}.md", executed(site, deck.rstrip("-12")))
    assert not re.search(r"\b(nan|None)\b", re.sub(r"data:\S+", "", source))
    if (site / "slides").exists():
        count = source.count("\n## ")
        built = site / f"slides/{deck}.pptx"
        pages = parts(built, "slide")
        assert (len(pages), len(parts(built, "notesSlide"))) == (count + 1, count)
        sizes = [x.get("sz") for page in pages for x in page.findall(".//{*}Choice//{*}defRPr")]
        assert len(sizes) == source.count("$$") // 2 and all(int(size) >= 1600 for size in sizes)


def test_the_page_offers_every_handout(site):
    assert sorted(path.stem for path in site.glob("handouts/*")) == SHEETS
    assert {f"{paper}-tables" for paper in papers.IDS} <= set(SHEETS)


@pytest.mark.parametrize("sheet", SHEETS)
def test_a_handout_is_whole_and_gives_nothing_away(site, visit, sheet):
    name, _, kind = sheet.rpartition("-")
    page = visit(site / f"handouts/{sheet}.html", width=390)
    assert page.evaluate(reading.BAD_MATHS) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert page.locator("a, details, mark, .cl-verdict").count() == 0
    assert "Solution to" not in page.inner_text("main")
    if kind == "exercises":
        chapter = "\n".join(cell.source for cell in running.read(name).cells)
        assert page.locator("h3").count() == chapter.count("### Exercise ")
    else:
        cells = page.locator(".tables tbody td:not(:empty)").all_inner_texts()
        tables = papers.load(name, "replication").REPLICATION.tables
        printed = [cell.printed.text.replace("-", "−") for t in tables for cell in t.cells]
        assert sorted(cells) == sorted(printed)
    page.set_viewport_size({"width": 658, "height": 900})  # A4, less its margins
    page.emulate_media(media="print")
    assert page.evaluate("[...document.querySelectorAll('.wide')].every(e => e.scrollWidth <= 658)")
