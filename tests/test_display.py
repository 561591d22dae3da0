import pytest
import sympy as sp

from creditlot import ParameterError
from creditlot import display as show
from creditlot.display.markup import Html
from creditlot.papers import shah
from creditlot.replication import Cause, Replication, check, parse_published

HOSTILE = "<img src=x onerror=alert(1)>"


def test_a_users_text_stays_text():
    tables = parse_published(f"""
        [[table]]
        source = "{HOSTILE}"
        title = "{HOSTILE}"
        row_heading = "{HOSTILE}"
        rows = [{{ label = "{HOSTILE}", printed = ["2.0", ""] }}]
        columns = [
            {{ heading = "{HOSTILE}", group = "{HOSTILE}", quantity = "x" }},
            {{ heading = "y", latex = "{HOSTILE}", quantity = "y" }},
        ]
    """)
    causes = [Cause(HOSTILE, HOSTILE, lambda case: {"x": 2})]
    texts = {"infeasible": lambda c: HOSTILE, "objective_name": HOSTILE}
    paper = Replication("toy", tables, lambda c: {"x": 1}, causes=causes, **texts)
    outputs = [
        show.published(paper, fold=True),
        show.causes(paper),
        show.table({HOSTILE: [HOSTILE]}, HOSTILE),
        show.fold(HOSTILE, HOSTILE),
    ]
    assert all("<img" not in output.markup and "&lt;img" in output.markup for output in outputs)


def test_print_gives_the_words_and_numbers_of_an_output():
    table = show.table({"plan": ["a < b", "c"], "cost": [-1.5, 2]}, "Two plans.")
    assert str(table) == "Two plans.\nplan | cost\na < b | −1.5\nc | 2"


def test_a_fold_keeps_what_all_its_parts_record():
    parts = Html("a", {"claims": [1]}), "Prose", Html("b", {"claims": [2], "figures": [3]})
    assert show.fold("Title", *parts).record == {"claims": [1, 2], "figures": [3]}


def session(*cells):
    """The namespace of a notebook in which these cells were run."""
    namespace = {"In": ["", *cells]}
    for cell in cells:
        exec(cell, namespace)
    return namespace


def test_only_the_last_run_of_the_parameters_cell_counts():
    cells = ["# Parameters: edit\ndemand_rte = 5", "# Parameters: edit\ndemand_rate = '1/4'"]
    assert show.read_parameters(shah, session(*cells))["demand_rate"] == 0.25


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("demand_rate = 1,000", "ambiguous"),
        ("demand_rte = 5", "Did you mean"),
        ("R = [1, 2]", "not a number"),
    ],
)
def test_a_slip_in_the_parameters_cell_is_refused(line, message):
    with pytest.raises(ParameterError, match=message):
        show.read_parameters(shah, session(f"# Parameters: edit\n{line}"))


def test_a_wrong_equation_starts_open_unless_all_are_to_fold():
    x = sp.Symbol("x")
    wrong = check("(1)", x, 2 * x)
    assert "<details open>" in show.equations(wrong).markup
    assert "<details open>" not in show.equations(wrong, fold=True).markup
