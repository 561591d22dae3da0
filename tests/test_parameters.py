import math
from fractions import Fraction

import numpy as np
import pytest

from creditlot import ModelWarning, ParameterError, papers, solve
from creditlot.numerics import exprel2, find_root
from creditlot.parameters import fold, parse_number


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
