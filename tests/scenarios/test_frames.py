"""`solve_table` on frames, dicts and paths, and `sensitivity`."""

import datetime

import numpy as np
import pandas as pd
import polars as pl
import pytest

import creditlot
from creditlot import ModelWarning, ParameterError

# The rows of Table 1 for A = 30 and of Table 3 for theta = 0.15.
RATES = [pytest.approx(805.07, abs=0.02), pytest.approx(649.70, abs=0.02)]
ITEMS = {"status": ["a", "b", "c"], "R": [2000, 1000, None], "theta (%)": [10, 15, 10]}


@pytest.mark.parametrize(("make", "kind"), [(dict, pd), (pd.DataFrame, pd), (pl.DataFrame, pl)])
def test_every_kind_of_table(make, kind):
    with pytest.warns(ModelWarning, match="1 of 3 rows, first at 2") as caught:
        solved = creditlot.solve_table("shah", make(ITEMS))
    assert isinstance(solved, kind.DataFrame) and caught[0].filename == __file__
    assert list(solved["cost_rate"][:2]) == RATES
    assert list(solved["status (input)"]) == ITEMS["status"]
    assert list(solved["status"]) == ["optimal", "optimal", "error"]
    assert len(creditlot.solve_table("shah", make({"R": []}))) == 0


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame])
def test_a_duration_is_that_length_of_time_whatever_the_heading_says(make):
    table = make({"N (weeks)": [datetime.timedelta(days=75)]})
    assert round(creditlot.solve_table("shah", table)["net_cost"][0], 2) == -41.88


@pytest.mark.parametrize("make", [pd.DataFrame, pl.DataFrame])
def test_chances_in_single_precision_sum_to_one(make):
    chances = {f"p{i}": np.float32([p]) for i, p in enumerate([0.7, 0.2, 0.1], start=1)}
    assert list(creditlot.solve_table("kumari-pakkala", make(chances))["status"]) == ["optimal"]


def test_a_first_row_of_units_holds_for_the_others():
    solved = creditlot.solve_table("shah", {"N": ["days", "75"]})
    assert solved["status"][0] == "error" and round(solved["net_cost"][1], 2) == -41.88


def test_a_dict_is_paired_by_label():
    demand, cost = pd.Series({"tea": 5000, "milk": 200}), pd.Series({"milk": 10, "tea": 90})
    orders = creditlot.solve_table("shah", {"R": demand, "A": cost})["order_quantity"]
    assert orders.round(2).to_dict() == {"tea": 332.77, "milk": 22.34}
    assert list(creditlot.solve_table("shah", {"R": 2000})["cost_rate"]) == RATES[:1]


def test_a_path_is_read_as_the_command_reads_it(solve, tmp_path):
    content = "Week 3\nitem;R;theta\n007;2.000;10%\nЧай;1.000;15%\nx;many;1%\n".encode("cp1251")
    rows = solve(content, "--decimal", ",", "--encoding", "cp1251").json
    with pytest.warns(ModelWarning) as caught:
        path = tmp_path / "scenarios.csv"
        solved = creditlot.solve_table("shah", path, decimal=",", encoding="cp1251")
    assert solved.astype(object).where(solved.notna(), None).to_dict("records") == rows
    assert list(solved["cost_rate"][:2]) == RATES and list(solved["item"][:2]) == ["007", "Чай"]
    assert "header is in row 2" in str(caught[0].message) and "Row 5" in str(caught[1].message)


def test_a_clean_file_gives_no_warning(tmp_path, workbook, recwarn):
    workbook(["item", "R"], ["tea", 2000]).save(path := tmp_path / "items.xlsx")
    assert list(creditlot.solve_table("shah", str(path), sheet="Sheet")["cost_rate"]) == RATES[:1]
    assert not recwarn


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        ([[2000]], {}, "but is a list"),
        ({"R": [1, 2], "A": [3]}, {}, "do not make a table"),
        ({}, {}, "No column names a parameter"),
        ({"R": [1]}, {"sheet": "Items"}, "given as a path"),
        ({"R": [1, 2]}, {"A": pd.Series([10, 90])}, "not a number"),
    ],
)
def test_what_is_no_table_is_refused(table, options, message):
    with pytest.raises(ParameterError, match=message):
        creditlot.solve_table("shah", table, **options)


def test_a_dataframe_in_and_out():
    table = pd.DataFrame(
        {"item": ["007", "b", "c"], "R": [2000, 1000, np.nan], "θ": ["10%", 0.15, 0.1]},
        index=[5, 5, 9],
    )
    with pytest.warns(ModelWarning, match="Not solved: 1 of 3 rows, first at 9"):
        solved = creditlot.solve_table("shah", table)
    pd.testing.assert_frame_equal(solved[table.columns], table)
    assert list(solved["cost_rate"][:2]) == RATES
    assert solved["error"].iloc[2] == "demand_rate (R) is blank."
    with pytest.raises(ParameterError, match="Did you mean"):
        creditlot.solve_table("shah", table.rename(columns={"R": "demnd_rate"}))
    with pytest.raises(ParameterError, match="reset_index"):
        creditlot.solve_table("shah", table.set_index("θ"))


def test_sensitivity_takes_ordinary_arguments_and_warns():
    assert list(creditlot.sensitivity("shah", "theta", changes="50%")["cost_rate"]) == RATES[1:]
    with pytest.warns(ModelWarning, match="price exceeds"):
        creditlot.sensitivity("shah", ["P"], changes=[-0.9])
    with pytest.raises(ParameterError, match="absent"):
        creditlot.sensitivity("kumari-pakkala", ["r1"])
