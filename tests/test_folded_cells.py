"""What becomes of folds on a page, and of a folded check that a reader's edit breaks."""

import papermill
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

import running
from creditlot.site.build import chapter

FOLD = {"tags": ["fold"]}


def test_a_page_folds_markdown_and_runs_of_cells():
    cells = [
        new_markdown_cell("# Beans"),
        new_markdown_cell("**Why <b>**\n\nFirst.", metadata=FOLD),
        new_code_cell("second", metadata=FOLD),
        new_markdown_cell("**Also**", metadata=FOLD),
        new_markdown_cell("Third.", metadata=FOLD),
        new_markdown_cell("Outside."),
        new_markdown_cell("<details><summary>Solution to exercise 1</summary>\n\n*So*\n</details>"),
        new_code_cell("# @title Check it\nassert x", metadata={"tags": ["check"]}),
        new_markdown_cell("**Last**\n\nFourth.", metadata=FOLD),
    ]
    page = BeautifulSoup(chapter.page(new_notebook(cells=cells)), "html.parser")
    assert [list(fold.stripped_strings) for fold in page.select("details")] == [
        ["Why <b>", "First.", "second"],
        ["Also", "Third."],
        ["Solution to exercise 1", "So"],
        ["Check it in code", "assert x"],
        ["Last", "Fourth."],
    ]
    assert page.select_one(".cell:has(.cl-solution) + .tag_check")


def failure(last, folder, kernel):
    first = "from creditlot import display as show\nshow.explain_checks(lab='labs/beans.ipynb')"
    cells = map(new_code_cell, [first, "T = 0.2", last])
    python = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    with pytest.raises(papermill.PapermillExecutionError) as stopped:
        running.execute(new_notebook(cells=list(cells), metadata=python), folder, kernel=kernel)
    return stopped.value


@pytest.mark.parametrize(
    ("check", "said"),
    [
        ("assert T > 0 and round(365 * T) == 22", "round(365 * T) is now 73"),
        ("assert T < 0 and unknown > 1", "T is now 0.2"),
        ("def f(x):\n    assert x < 1, 'too long'\nf(10 * T)", "too long\nIt expects that x < 1"),
        ("show.Maths('T')('365*T ~ 22', at={'T': T})", "365*T ~ 22 is false"),
    ],
)
def test_a_folded_check_stops_the_run_and_says_what_changed(tmp_path, kernel, check, said):
    error = failure(f"# @title Check the cycle\n{check}", tmp_path, kernel)
    assert error.ename == "AssertionError" and "\n".join(error.traceback) == error.evalue
    assert all(words in error.evalue for words in ("Check the cycle", said, "labs/beans.ipynb"))


def test_a_readers_own_assertion_is_left_alone(tmp_path, kernel):
    assert failure("assert T > 1, 'mine'", tmp_path, kernel).evalue == "mine"
