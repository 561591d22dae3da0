"""What every lab owes its reader. The files beside this one hold each lab to its solver."""

import ast
import re

import pytest

import running
import solutions

HIDING = {"tags", "jupyter", "cellView"}

each_lab = pytest.mark.parametrize("name", running.LABS)


def prose(lab):
    return "\n".join(cell.source for cell in lab.cells if cell.cell_type == "markdown")


@each_lab
def test_a_lab_is_short_and_hides_and_asserts_nothing(name):
    _, *cells = running.code(lab := running.read(name))  # the first installs the library
    assert len(cells) <= 20 and not any(cell.metadata.keys() & HIDING for cell in cells)
    nodes = [node for cell in cells for node in ast.walk(ast.parse(cell.source))]
    assert not any(isinstance(node, ast.Assert) for node in nodes)
    assert "$$" not in prose(lab) and prose(lab).startswith("# Lab on ")


@each_lab
def test_a_lab_follows_its_chapter_and_links_to_it(name):
    chapter = name.removeprefix("labs/")
    pages = re.findall(r"file: notebooks/(\S+)", (running.FOLDER.parent / "_toc.yml").read_text())
    assert pages[pages.index(name) - 1] == chapter
    assert f"](../{chapter}.ipynb" in prose(running.read(name))


@each_lab
@pytest.mark.slow
def test_a_lab_runs_through_papermill_and_shows_each_number_of_its_prose(name, tmp_path, kernel):
    lab = running.execute(running.read(name), tmp_path, kernel=kernel)
    cells = running.code(lab)[1:]
    outputs = [output for cell in cells for output in cell.outputs]
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    shown = [output.get("text") or " ".join(map(str, output.data.values())) for output in outputs]
    seen = re.sub(r"<[^>]*>", " ", " ".join(shown)) + " ".join(cell.source for cell in cells)
    assert solutions.unsupported(prose(lab), solutions.numbers(seen)) == []
