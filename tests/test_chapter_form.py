"""What every notebook owes its reader, as far as its source shows."""

import ast
import builtins
import math
import re

import nbformat
import pytest

import running
import solutions
from creditlot import catalogue, papers
from creditlot.site.build.reader_aids import definitions
from solutions import calls, tags

ROOT = running.FOLDER.parent
NOTEBOOKS = {name: running.read(name).cells for name in running.NAMES}

each_notebook = pytest.mark.parametrize("name", sorted(NOTEBOOKS))


def is_hidden(cell):
    return bool({"hide-input", "remove-cell"} & tags(cell))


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
    assert not any("hide-cell" in tags(cell) for cell in code(name))


@each_notebook
def test_no_equation_is_displayed_without_a_check(name):
    for i, cell in enumerate(cells := NOTEBOOKS[name]):
        if cell.cell_type == "code":
            assert "$$" not in " ".join(solutions.strings(ast.parse(cell.source)))
        else:
            shown = solutions.DISPLAYED.findall(cell.source)
            assert shown == solutions.checked_equations(cells, i), f"Run tests/solutions.py {name}"
            assert cell.source.count("$$") == 2 * len(shown)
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
    exercises = solutions.exercises(NOTEBOOKS[name])
    numbers = [[exercise.number, *(n for n, _ in exercise.solutions)] for exercise in exercises]
    assert numbers == [[n + 1, n + 1] for n in range(len(exercises))]
    assert len(exercises) >= 6 or name not in catalogue.IDS


def unchecked_numbers(cells):
    found = {}
    for exercise in solutions.exercises(cells):
        text = " . ".join(text for _, text in exercise.solutions)
        odd = solutions.unsupported(text, exercise.own | exercise.around)
        # Words are for small numbers, which the parameters and the steps would supply by chance.
        if odd := odd + solutions.unsupported_words(text, exercise.own):
            found[exercise.number] = odd
    return found


@each_notebook
def test_each_number_in_a_solution_is_given_or_checked(name):
    assert unchecked_numbers(NOTEBOOKS[name]) == {}, "Assert these in the exercise's check"


@pytest.mark.parametrize(
    ("answer", "unchecked"),
    [
        ("By (7) and Table 3, she orders 1,450 kg every 22 days, which is 29% of $T_3^2/2$.", {}),
        ("She orders 1,450 kg every 52 days.", {1: [52]}),
        ("She orders $Q = 999$ units every 2 days.", {1: [2, 999]}),
        ("One of the three rules says twenty-two days, and twenty-nine per cent.", {}),
        ("Fifty-two days is three times as long, or twice.", {1: [2, 3, 52]}),
        ("A tenth of two hundred and five spoil in the last six days.", {1: [0.1, 6, 205]}),
    ],
)
@pytest.mark.parametrize("in_markdown", [True, False])
def test_a_wrong_number_in_a_solution_is_noticed(answer, unchecked, in_markdown):
    text, python = nbformat.v4.new_markdown_cell, nbformat.v4.new_code_cell
    fold = f"<details><summary>Solution to exercise 1</summary>\n\n{answer}\n\n</details>"
    cells = [
        text("### Exercise 1: Beans\n\nShe uses 1450 kg."),
        text(fold) if in_markdown else python(f"show.solution(1, {answer!r})"),
        python("days = 52\nassert round(365 * T) == 22 and round(share, 2) == 0.29"),
    ]
    assert unchecked_numbers(cells) == unchecked


@pytest.mark.parametrize("name", running.NAMES + running.LABS)
def test_no_symbol_is_broken(name):
    for cell in running.read(name).cells:
        is_code = cell.cell_type == "code"
        for text in solutions.strings(ast.parse(cell.source)) if is_code else [cell.source]:
            assert solutions.broken_symbols(text) == [], text


@pytest.mark.parametrize("text", ["$\theta$", "$heta T$", "$2 theta$", "$\frac{a}{b}$", "$\beta"])
def test_a_broken_symbol_is_noticed(text):
    assert solutions.broken_symbols(text) and not solutions.broken_symbols("$$a$$ is right if $b$")


@each_notebook
def test_a_folded_cell_says_what_it_does_and_folds_in_jupyter_and_colab(name):
    for cell in code(name):
        is_folded = (is_hidden(cell) or "check" in tags(cell)) and "parameters" not in tags(cell)
        title = re.match(r"# @title (?!TODO)\S.{5,70}\n", cell.source)
        in_jupyter = cell.metadata.get("jupyter", {}).get("source_hidden")
        marks = [title, in_jupyter, cell.metadata.get("cellView") == "form"]
        assert list(map(bool, marks)) == [is_folded] * 3, cell.source[:200]
        if "steps" in tags(cell):  # whose last step would otherwise give the solution away
            last = ast.parse(cell.source).body[-1]
            assert cell.source.endswith(";") or not isinstance(last, ast.Expr), cell.source
    assert any("show.explain_checks(" in cell.source for cell in code(name)[:3])


@each_notebook
def test_prose_is_in_markdown_unless_it_is_computed(name):
    names = solutions.maths_names(NOTEBOOKS[name])
    for tree in (ast.parse(cell.source) for cell in code(name)):
        texts = [call.args[0] for call in calls(tree, "show.text") if not call.keywords]
        texts += [part for call in calls(tree, "show.fold") for part in call.args[1:]]
        assert [text.value for text in texts if isinstance(text, ast.Constant)] == []
        for number, *parts in (call.args for call in calls(tree, "show.solution")):
            typed = [isinstance(p, ast.Constant) or solutions.is_step(p, names) for p in parts]
            assert not all(typed), f"Solution {number.value} belongs in a Markdown cell"


@each_notebook
def test_a_fold_has_a_form_that_the_pages_know(name):
    was_folded = False
    for cell in NOTEBOOKS[name]:
        if "<details" in cell.source and cell.cell_type == "markdown":
            form = r"<details><summary>.+</summary>\n\n(?:(?!<details)[\s\S])+\n\n</details>"
            assert re.fullmatch(form, cell.source) and "fold" not in tags(cell), cell.source
        if "fold" in tags(cell):
            assert was_folded or re.match(r"\*\*.+\*\*(\n|$)", cell.source), cell.source
            assert cell.cell_type == "code" or not re.search("(?m)^#", cell.source), cell.source
        was_folded = "fold" in tags(cell)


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
    claims = [call for cell in code(paper) for call in calls(ast.parse(cell.source), "Claim")]
    assert claims and all("where" in {k.arg for k in claim.keywords} for claim in claims)
