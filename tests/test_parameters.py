import inspect
import math
import pydoc
import subprocess
import sys
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest

from creditlot import ModelWarning, ParameterError, papers, solve
from creditlot.model.numerics import exprel2, find_root
from creditlot.model.parameters import fold, parse_number
from creditlot.model.results import Result
from creditlot.papers import shah, singh_kumar


@pytest.mark.parametrize(
    ("text", "value"),
    [("30/365", 30 / 365), (" 7 % ", 0.07), ("1E-3", 0.001), ("−2", -2), (".5", 0.5), ("+3.", 3)],
)
def test_numbers_as_people_type_them(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize(
    "value",
    [
        -1,
        math.nan,
        math.inf,
        "abc",
        "nan",
        "1e999",
        "1/0",
        "1_0",
        "2**3",
        "",
        None,
        True,
        1j,
        10**400,
    ],
)
def test_a_bad_value_names_the_parameter_and_its_range(value):
    with pytest.raises(ParameterError, match=r"demand_rate \(R\) = .*\(0, inf\)"):
        solve("shah", demand_rate=value)


def test_a_comma_is_refused_with_both_readings():
    with pytest.raises(ParameterError, match=r"'1,000' is ambiguous.*1000 or 1\.000"):
        solve("shah", R="1,000")


@pytest.mark.parametrize("name", ["theta", "THETA", "θ", "Θ", "ϑ", "Deterioration Rate"])
def test_names_and_symbols_in_any_case(name):
    assert solve("shah", **{name: 0.2}) == solve("shah", deterioration_rate=0.2) != solve("shah")


def test_a_misspelt_name_gets_a_suggestion():
    with pytest.raises(ParameterError, match=r"'demand_rte'. Did you mean demand_rate \(R\)"):
        solve("shah", demand_rte=5)
    with pytest.raises(ParameterError, match="Did you mean singh-kumar"):
        solve("sing-kumar")


def test_a_parameter_given_twice_is_refused():
    with pytest.raises(ParameterError, match="twice"):
        solve("shah", R=5, demand_rate=5)


def test_an_error_in_an_array_says_where():
    with pytest.raises(ParameterError, match=r"= -3 .* 1 of 4 scenarios, first at index \[1, 0\]"):
        solve("shah", A=np.array([[1, 2], [-3, 4]]))
    with pytest.raises(ParameterError, match="do not broadcast"):
        solve("shah", A=[1, 2], R=[1, 2, 3])


def test_arrays_broadcast():
    grid = solve("shah", A=[[10], [Fraction(30)]], N=["30/365", "45/365", "60/365"])
    assert grid.net_cost.shape == grid.status.shape == (2, 3)
    assert grid.net_cost[1, 0] == pytest.approx(-8.49862, abs=5e-6)
    assert solve("shah", A=[]).net_cost.shape == (0,)


def test_leaving_an_assumption_only_warns():
    with pytest.warns(ModelWarning, match="rate earned"):
        assert solve("shah", Ie=0.5).status == "optimal"


@pytest.mark.parametrize("paper", papers.IDS)
def test_declarations_are_consistent(paper):
    model = papers.load(paper).MODEL
    for p in model.parameters:
        assert all(model[spelling] is p for spelling in p.spellings), fold(p.symbol)
        low, high = p.slider[:2]
        assert not p.outside(np.array([low, high])).any()
        assert p.optional or low <= p.number(p.default) <= high


def test_exprel2_keeps_its_digits():
    import mpmath

    x = np.concatenate([np.geomspace(1e-12, 50, 200), -np.geomspace(1e-12, 50, 200)])
    with mpmath.workdps(60):
        expected = [float((mpmath.expm1(v) - v) / mpmath.mpf(v) ** 2) for v in x]
    assert exprel2(x) == pytest.approx(expected, rel=5e-15)


def test_find_root_survives_where_newton_diverges():
    roots = np.array([0.5, 3.0, 90.0])
    found = find_root(
        lambda x: (np.arctan(x - roots), 1 / (1 + (x - roots) ** 2)), 0, 100, np.full(3, 50)
    )
    assert found == pytest.approx(roots, rel=1e-13)


def test_labelled_values_are_never_paired_against_their_labels():
    R, A = pd.Series({"tea": 5000, "milk": 200}), pd.Series({"milk": 10, "tea": 90})
    with pytest.raises(ParameterError, match=r"tea, milk against milk, tea.*A.reindex_like\(R\)"):
        solve("shah", R=R, A=A)
    orders = solve("shah", R=R, A=A.reindex_like(R)).order_quantity
    assert orders.round(2).tolist() == [332.77, 22.34]
    for other in (A[:1], A.reset_index(drop=True), pd.DataFrame([A, A])):
        with pytest.raises(ParameterError, match="labels"):
            solve("shah", R=R, A=other)
    with pytest.raises(ParameterError, match="labels"):
        shah.evaluate(A / 100, R=R)


def test_columns_of_one_table_and_plain_arrays_are_still_paired():
    table = pd.DataFrame({"R": [5000, 200], "A": [90, 10]}, index=["tea", "tea"])
    for R, A in ((table.R, table.A), (table[["R"]], table[["A"]]), (table.R, [90, 10])):
        assert solve("shah", R=R, A=A).order_quantity.round(2).ravel().tolist() == [332.77, 22.34]


def test_chances_stored_as_float32_sum_to_one():
    chances = np.random.default_rng(0).dirichlet(np.ones(4), 500).T
    chances[:, 0] = 0.7, 0.2, 0.1, 0
    exact, rounded = (
        solve("kumari-pakkala", **dict(zip(("p1", "p2", "p3", "p4"), p, strict=True)))
        for p in (chances, chances.astype(np.float32))
    )
    assert rounded.present_value == pytest.approx(exact.present_value, rel=2**-23)
    with pytest.raises(ParameterError, match="sum to 1"):
        solve("kumari-pakkala", p1=0.33333, p2=0.33333, p3=0.33333)


def test_an_order_that_is_not_placed_costs_nothing():
    best = solve("shah", M=1, N=0.1)
    assert best.status == "no special order"
    assert best.special_order_quantity == best.special_cycle_cost == best.net_cost == 0


def test_best_terms_is_not_refused_over_the_credit_that_it_chooses():
    given = {"literal": 1, "default_exponent": 0.07, "s": 600}
    best = singh_kumar.best_terms(price=False, **given)
    trials = singh_kumar.solve(n=np.geomspace(7, 1e12, 2000), **given).profit_rate
    assert trials.max() <= best.profit_rate == pytest.approx(trials.max(), rel=1e-3)
    for hopeless in ({"credit": False}, {"c": 0}):
        with pytest.raises(ParameterError, match="must be positive"):
            singh_kumar.best_terms(price=False, **given, **hopeless)


def test_the_customers_credit_has_a_name_that_says_so():
    assert singh_kumar.solve(customer_credit_period=4) == singh_kumar.solve(n=4)


@pytest.mark.parametrize("function", ["solve", "evaluate"])
@pytest.mark.parametrize("paper", papers.IDS)
def test_help_shows_every_parameter_with_its_unit_and_default(paper, function):
    package = papers.load(paper)
    arguments = inspect.signature(getattr(package, function)).parameters
    page = pydoc.render_doc(getattr(package, function))
    for p in package.MODEL.parameters:
        assert p.meaning in page and p.unit in page
        if arguments[p.name].kind is inspect.Parameter.KEYWORD_ONLY:
            assert p.unit in str(arguments[p.name])
            assert str(arguments[p.name].default) == str(p.default)


def test_a_result_is_a_table_in_a_notebook():
    def cells(result):
        rows = ElementTree.fromstring(f"<div>{result._repr_html_()}</div>").iter("tr")
        return [[cell.text for cell in row] for row in rows]

    assert ["cycle_time", "0.085908", "years (31.4 days)", "regular cycle"] in cells(shah.solve())
    assert cells(shah.solve(h=0, theta=0, Ic=0))[1][1:3] == ["∞", "years"]
    many = shah.solve(A=np.full((4, 3), 30))
    assert [row[:2] for row in cells(many)][-1] == ["3, 0", "0.085908 (31.4 days)"]
    assert "The first 10 of 12 scenarios" in many._repr_html_()
    assert len(cells(shah.solve(A=[]))) == 1
    for package in map(papers.load, papers.IDS):
        results = [getattr(package, name) for name in package.__all__]
        assert all(issubclass(r, Result) for r in results if inspect.isclass(r))


def test_solving_and_showing_a_result_loads_no_heavy_library():
    script = (
        "import sys, creditlot; creditlot.solve('shah', N='45 days')._repr_html_();"
        "assert not {'pandas', 'sympy', 'IPython'} & sys.modules.keys()"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
