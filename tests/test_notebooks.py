"""The chapters through papermill. The book's build runs the notebooks that take no parameters.

Each chapter runs whole once, with other numbers than those of the book's build. Further inputs run
only the reader's section, since test_chapter_form.py shows that they reach nothing else.
"""

import nbformat
import papermill
import pytest

import pins
import running
import wide
from benchmarks import baselines
from creditlot import papers
from creditlot.display.markup import recorded
from creditlot.files.writing import json_value

ROOT = running.FOLDER.parent
MIXED = {"p1": 0.1, "p2": 0.2, "p3": 0.2, "p4": 0.5}


def near(value, digits):
    return pytest.approx(value, abs=0.5 * 10**-digits)


def by_search(paper, **changes):
    """The objective that the independent SciPy baseline finds."""
    model = papers.load(paper).MODEL
    values = {p.symbol: p.number(p.default) for p in model.parameters} | changes
    ((name, value),) = baselines.load(paper).optimum(**values).items()
    return {name.lstrip("-"): pytest.approx(-value if name[0] == "-" else value, rel=1e-9)}


CASES = [
    ("shah", {}, {"cycle_time": near(0.085908, 6), "net_cost": near(-8.49862, 5)}),
    (
        "shah",
        {"extended_credit_period": "75/365"},
        {"net_cost": near(-41.88, 2), "regime": "2"},
    ),
    (
        "shah",
        {"R": "1.3e3", "h": "22.5%", "A": 8, "θ": 0, "Ic": 0, "Ie": 0},
        {"order_quantity": near(304.04678, 5)},
    ),
    ("kumari-pakkala", {}, {"present_value": near(480814.52, 2), "regime": "A"}),
    ("kumari-pakkala", MIXED, by_search("kumari-pakkala", **MIXED) | {"regime": "B(i)"}),
    # With r1 = r every payment up to M is worth the same, so this is Table 1's punctual payer.
    (
        "kumari-pakkala",
        {"p1": 0.3, "p2": 0.2, "p3": 0, "p4": 0.5, "r1": "6%"},
        {"present_value": near(5.1968e5, -1), "regime": "B(ii)"},
    ),
    ("singh-kumar", {}, {"cycle_time": near(1.95107, 5), "profit_rate": near(4242.5062, 4)}),
    ("singh-kumar", {"beta": 1.37}, by_search("singh-kumar", beta=1.37)),
    ("singh-kumar", {"delta": 0.9}, by_search("singh-kumar", delta=0.9)),
    ("singh-kumar", {"p": 200}, {"status": "no finite optimum", "profit_rate": -7 * 77}),
    ("jindal-singh", {}, {"cost_rate": near(3801.3555, 4), "regime": "1"}),
    ("jindal-singh", {"M": 15}, {"stockout_time": near(21.783, 3), "regime": "2.1"}),
    ("jindal-singh", {"M": 5}, by_search("jindal-singh", M=5) | {"regime": "2.2"}),
]
WHOLE = {case[0]: case for case in reversed(CASES) if case[1]}
"""Each paper's first case that changes a parameter. A paper needs none."""


def drawn_case(paper):
    """Values from the declared ranges, and what the library finds for them."""
    values = wide.take(wide.declared(paper, 1), 0)
    parameters = {name: float(value) for name, value in values.items() if value is not None}
    solution = vars(papers.load(paper).solve(**parameters))
    return paper, parameters, {name: json_value(value) for name, value in solution.items()}


def assert_results(notebook, parameters, expected):
    results = recorded(notebook, "results")
    assert len(results) == (2 if parameters else 1)  # in section 7, and at the top if changed
    assert {name: results[-1][name] for name in expected} == expected
    assert running.printed(notebook) == []


@pytest.mark.parametrize("paper", papers.IDS)
@pytest.mark.slow
def test_a_chapter_gives_the_readers_results_and_the_same_verdicts(tmp_path, paper):
    _, parameters, expected = WHOLE.get(paper) or drawn_case(paper)
    notebook = running.execute(running.read(paper), tmp_path, parameters)
    assert_results(notebook, parameters, expected)
    pins.assert_pinned(paper, pins.of_chapter(notebook))


@pytest.mark.parametrize(
    ("paper", "parameters", "expected"), [case for case in CASES if case is not WHOLE.get(case[0])]
)
def test_the_readers_section_gives_the_results(tmp_path, kernel, paper, parameters, expected):
    notebook = running.execute(running.readers_part(paper), tmp_path, parameters, kernel)
    assert_results(notebook, parameters, expected)


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"demand_rate": "1,000"}, "ambiguous"),
        ({"demand_rte": 5}, "Did you mean"),
        ({"A": -1}, "range"),
    ],
)
def test_bad_input_stops_a_chapter_early_with_the_commands_message(
    cli, tmp_path, kernel, parameters, message
):
    chapter = running.read("shah")
    with pytest.raises(papermill.PapermillExecutionError, match=message) as stopped:
        running.execute(chapter, tmp_path, parameters, kernel)
    assert stopped.value.exec_count == len(running.divide(chapter)[0]) + 1 <= 4  # with papermill's
    refused = cli("solve", "shah", *(f"{name}={value}" for name, value in parameters.items()))
    assert stopped.value.evalue in refused.stderr


@pytest.mark.parametrize("paper", papers.IDS)
def test_the_parameters_cell_holds_the_defaults(paper):
    source = running.parameters_cell(running.read(paper)).source
    values, model = {}, papers.load(paper).MODEL
    exec(source, {}, values)
    assert source.startswith("# Parameters:")
    assert values.keys() == {p.name for p in model.parameters}
    assert papers.load(paper).solve(**values) == papers.load(paper).solve()


def test_notebooks_are_stored_without_outputs():
    paths = [*(running.FOLDER / f"{name}.ipynb" for name in running.NAMES + running.LABS)]
    paths += ROOT.glob("book/*.ipynb")
    assert paths and not [
        p for p in paths if any(c.get("outputs") for c in nbformat.read(p, 4).cells)
    ]
