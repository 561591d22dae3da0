"""What every notebook owes its reader, as far as its source shows."""

import ast
import builtins
import math
import re

import nbformat
import pytest

import running
from creditlot import catalogue, papers
from creditlot.site.build.reader_aids import definitions

ROOT = running.FOLDER.parent
NOTEBOOKS = {name: running.read(name).cells for name in running.NAMES}

each_notebook = pytest.mark.parametrize("name", sorted(NOTEBOOKS))


def is_hidden(cell):
    return bool({"hide-input", "remove-cell"} & set(cell.metadata.get("tags", ())))


def code(name):
    return [cell for cell in NOTEBOOKS[name] if cell.cell_type == "code"]


def prose(name):
    return "\n".join(cell.source for cell in NOTEBOOKS[name] if cell.cell_type == "markdown")


def borrowed(cells):
    """The names that visible code takes from hidden cells."""
    visible, found = {*dir(builtins), "display"}, set()
    for cell in cells:
        assigned, imported, used = running.names(cell)
        if is_hidden(cell):
            visible -= assigned
        else:
            visible |= assigned | imported
            found |= used - visible
    return found


@each_notebook
def test_visible_code_uses_no_name_from_a_hidden_cell(name):
    assert borrowed(code(name)) == set()


def test_a_borrowed_name_is_noticed():
    hidden = nbformat.v4.new_code_cell("x = y = 1", metadata={"tags": ["hide-input"]})
    first, last = map(nbformat.v4.new_code_cell, ["y = z = 2", "def f(a): return a + x + y + z"])
    assert borrowed([first, hidden, last]) == {"x", "y"}


def idle_asserts(source):
    """The parts of asserts that use nothing but literals and arithmetic, and so check nothing."""
    inert = {*dir(builtins), *dir(math), "np", "math", "sp"}
    found = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Assert):
            for part in node.test.values if isinstance(node.test, ast.BoolOp) else [node.test]:
                names = [n for n in ast.walk(part) if isinstance(n, ast.Name)]
                own = {n.id for n in names if isinstance(n.ctx, ast.Store)}
                if {n.id for n in names} <= inert | own:
                    found.append(ast.unparse(part))
    return found


@pytest.mark.parametrize(
    "path",
    sorted([*ROOT.glob("notebooks/**/*.ipynb"), *ROOT.glob("book/*.ipynb")]),
    ids=lambda p: p.stem,
)
def test_no_assert_compares_only_literals(path):
    cells = running.code(nbformat.read(path, 4))
    assert [part for cell in cells for part in idle_asserts(cell.source)] == []


def test_an_assert_of_literals_is_noticed():
    idle = ["round(np.exp(-0.1), 1) == 0.9", "[2 * t for t in (1, 2)] == [2, 4]"]
    assert idle_asserts(f"assert x > 0 and {idle[0]}\nassert {idle[1]}") == idle


@each_notebook
def test_cells_are_short_and_have_no_toggle_of_their_own(name):
    assert [cell.source[:60] for cell in code(name) if cell.source.count("\n") >= 49] == []
    assert not any("hide-cell" in cell.metadata.get("tags", ()) for cell in code(name))


@each_notebook
def test_no_equation_is_displayed_without_a_check(name):
    strings = (node for cell in code(name) for node in ast.walk(ast.parse(cell.source)))
    texts = [node.value for node in strings if isinstance(node, ast.Constant)]
    assert "$$" not in prose(name) + " ".join(map(str, texts))
    assert not any("show.math(" in cell.source for cell in code(name))


@each_notebook
def test_figures_are_numbered_in_order_and_referred_to(name):
    source = "\n".join(cell.source for cell in NOTEBOOKS[name])
    numbers = [int(n) for n in re.findall(r"\bnumber=(\d+)", source)]
    assert numbers == list(range(1, 1 + len(re.findall(r"show\.(figure|sensitivity)\(", source))))
    mentions = re.findall(r"Figures?\s+(\d+)(?:\s+(?:and|to)\s+(\d+))?", source)
    assert set(numbers) <= {int(n) for pair in mentions for n in pair if n}


@each_notebook
def test_terms_link_to_entries_of_the_glossary(name):
    source = "\n".join(cell.source for cell in NOTEBOOKS[name])
    linked = set(re.findall(r"glossary\.md#([\w-]+)", source))
    assert linked and linked <= definitions(ROOT / "book/glossary.md").keys()


def test_a_tooltip_is_plain_text():
    meanings = definitions(ROOT / "book/glossary.md").values()
    assert len(meanings) > 30 and not [text for text in meanings if re.search(r"[$`*\[]", text)]


@each_notebook
def test_each_exercise_has_a_solution(name):
    exercises = re.findall(r"^### Exercise (\d+)", prose(name), re.MULTILINE)
    solutions = re.findall(r"show\.solution\(\s*(\d+)", "".join(c.source for c in code(name)))
    assert exercises == solutions == [str(n + 1) for n in range(len(exercises))]
    assert len(exercises) >= 6 or name not in catalogue.IDS


@pytest.mark.parametrize("name", catalogue.IDS)
def test_a_chapter_has_nine_sections(name):
    assert re.findall(r"^## (\d)", prose(name), re.MULTILINE) == list("123456789")


def leaks(chapter):
    """The reader's values, and what section 7 makes of them, where other sections use them."""
    _, before, section, after = running.divide(chapter)
    readers = {"mine", *running.names(running.parameters_cell(chapter))[0]}
    found = set()
    for cell in before + section + after:
        assigned, imported, used = running.names(cell)
        if cell in section:
            readers |= assigned
        else:
            readers -= assigned | imported
            found |= used & readers
    return found


@pytest.mark.parametrize("name", catalogue.IDS)
def test_the_readers_numbers_reach_only_section_7(name):
    chapter = running.read(name)
    assert any("mine = show.read_parameters(" in cell.source for cell in code(name))
    assert leaks(chapter) == set()
    chapter.cells.append(nbformat.v4.new_code_cell("print(mine)"))
    assert leaks(chapter) == {"mine"}


@pytest.mark.parametrize("paper", papers.IDS)
def test_a_chapter_says_where_each_claim_is_made(paper):
    calls = (node for cell in code(paper) for node in ast.walk(ast.parse(cell.source)))
    claims = [c for c in calls if isinstance(c, ast.Call) and ast.unparse(c.func) == "Claim"]
    assert claims and all("where" in {k.arg for k in claim.keywords} for claim in claims)
