"""Values with units, and the warning for a bare number that is probably in the wrong one."""

import math
import warnings
from datetime import timedelta
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from creditlot import ModelWarning, ParameterError, papers, solve
from creditlot.model import units
from creditlot.papers import jindal_singh, kumari_pakkala, shah, singh_kumar


def warnings_of(paper, **values):
    with warnings.catch_warnings(record=True, action="always", category=ModelWarning) as caught:
        solve(paper, **values)
    return " | ".join(str(warning.message) for warning in caught)


@pytest.mark.parametrize(
    "period",
    [
        *("42 days", "42d", " 42\xa0Days ", "6 weeks", "6W", "6 wks", "84/2 days", "42/365 years"),
        timedelta(weeks=6),
        pd.Timedelta(hours=42 * 24),
        np.timedelta64(6, "W"),
        np.timedelta64(42, "D").astype("m8[ns]"),
    ],
)
def test_a_period_is_converted_to_each_models_own_unit(period):
    assert shah.solve(N=period) == shah.solve(N=42 / 365)
    assert kumari_pakkala.solve(M=period) == kumari_pakkala.solve(M=42 / 365)
    assert jindal_singh.solve(M=period).cost_rate == pytest.approx(
        jindal_singh.solve(M=42).cost_rate, rel=1e-14
    )


@pytest.mark.parametrize(
    "periods",
    [
        pd.to_timedelta([30, 75], "D"),
        pd.Series(pd.to_timedelta([30, 75], "D")),
        np.array([30, 75], "m8[D]").astype("m8[ns]"),
        [np.array([30, 75], "m8[D]").astype("m8[ns]")],
        [timedelta(30), "75 days"],
    ],
)
def test_many_periods(periods):
    assert shah.solve(N=periods).net_cost.round(2).ravel().tolist() == [-8.5, -41.88]


@pytest.mark.parametrize(
    ("paper", "name", "value", "expected"),
    [
        (shah, "N", "2 months", 1 / 6),
        (shah, "N", np.timedelta64(2, "M"), 1 / 6),
        (shah, "N", timedelta(hours=12), 1 / 730),
        (jindal_singh, "M", "12 months", 365),
        (jindal_singh, "M", "0.2 yr", 73),
        (shah, "C", "$20.5", 20.5),
        (shah, "C", "20 €", 20),
        (shah, "C", "−£3", -3),
        (shah, "A", "USD 30 per order", 30),
        (jindal_singh, "c1", "Rs. 12", 12),
        (shah, "h", "$0.5/unit/month", 6),
        (shah, "h", "1 a month per item", 12),
        (shah, "R", "70 units/week", 3650),
        (shah, "Ic", "1.5% monthly", 0.18),
        (shah, "Ic", "12% p.a.", 0.12),
        (jindal_singh, "Ic", "36.5% per year", 0.001),
        (jindal_singh, "a", "49 units/week²", 1),
        (singh_kumar, "n", "4 periods", 4),
    ],
)
def test_a_value_with_a_unit(paper, name, value, expected):
    assert paper.MODEL[name].number(value) == pytest.approx(expected, rel=1e-15)


@pytest.mark.parametrize(
    ("paper", "name", "value", "cause"),
    [
        (shah, "N", "2m", "not in days, weeks, months or years"),
        (shah, "N", "$45", "not in days"),
        (shah, "N", "1 year 6 months", "not in days"),
        (shah, "N", "1,5 days", "ambiguous"),
        (shah, "N", "days", "not a number"),
        (shah, "N", np.timedelta64(45), "has no unit"),
        (shah, "N", pd.NaT, "not a number"),
        (shah, "N", np.array([1, "NaT"], "m8[D]"), "not a number"),
        (shah, "N", np.datetime64("2026-01-12"), "not a number"),
        (shah, "A", "30 days", "does not convert to money/order"),
        (shah, "A", np.array([30], "m8[D]"), "does not convert to money/order"),
        (shah, "A", "30 k$", "does not convert"),
        (shah, "A", "$1,200", "write 1200 or 1.200"),
        (shah, "C", "$20%", "does not convert"),
        (shah, "C", "$20 €", "does not convert"),
        (shah, "R", "$1000", "does not convert to units/year"),
        (shah, "Ic", "30 days", "does not convert to 1/year"),
        (shah, "h", "20% a year", "does not convert"),
        (singh_kumar, "n", "45 days", "period has no length"),
        (singh_kumar, "k", "$6 per week", "period has no length"),
        (kumari_pakkala, "discount", 2, 'Did you mean "2%"'),
    ],
)
def test_a_unit_that_does_not_fit_is_refused_with_the_cause(paper, name, value, cause):
    with pytest.raises(ParameterError) as refusal:
        paper.solve(**{name: value})
    assert cause in str(refusal.value) and paper.MODEL[name].label in str(refusal.value)


def test_the_factor_of_a_heading():
    expected = {
        ("M", "in days"): Fraction(1, 365),
        ("Ic", "%"): Fraction(1, 100),
        ("Ic", "per day"): 365,
        ("h", "$/unit/year"): 1,
        ("h", "EUR per month"): 12,
        ("A", ""): 1,
    }
    assert {(name, unit): shah.MODEL[name].factor(unit) for name, unit in expected} == expected
    with pytest.raises(ParameterError, match=r"'%' of holding_cost \(h\) does not convert"):
        shah.MODEL["h"].factor("%")


@pytest.mark.parametrize("paper", papers.IDS)
def test_a_declared_unit_reads_as_itself(paper):
    for p in papers.load(paper).MODEL.parameters:
        assert p.factor(p.unit) == 1


def test_the_same_length_of_time_in_any_unit_gives_one_value():
    days = {"days": 1, "weeks": 7, "months": 365 / 12, "years": 365}
    for x in np.random.default_rng(0).uniform(0.01, 900, 50).tolist():
        for unit, size in days.items():
            assert units.read(f"{x / size} {unit}", "days") == pytest.approx(x, rel=1e-14)
            rate = units.read(f"{x * size}% per {unit[:-1]}", "1/year")
            assert rate == pytest.approx(3.65 * x, rel=1e-14)


def test_decisions_take_periods():
    assert shah.evaluate("31 days") == shah.evaluate(31 / 365)
    assert kumari_pakkala.evaluate(timedelta(59)) == kumari_pakkala.evaluate(59 / 365)
    assert jindal_singh.evaluate("3 weeks") == jindal_singh.evaluate(21)
    with pytest.warns(ModelWarning, match='"31 days"'):
        shah.evaluate(31)


@pytest.mark.parametrize(
    ("paper", "name", "value", "read_as", "guess"),
    [
        ("shah", "N", 45, "45 years", "45 days"),
        ("shah", "Ic", "10", "1,000% per year", "10%"),
        ("kumari-pakkala", "M", 30, "30 years", "30 days"),
        ("jindal-singh", "M", "15/365", "0.0410959 days", "15 days"),
        ("jindal-singh", "Ic", 0.12, "12% per day", "12% per year"),
        ("jindal-singh", "Ie", 2.5, "250% per day", "2.5% per day"),
        ("jindal-singh", "Ic", 12, "1,200% per day", "12% per year"),
    ],
)
def test_an_implausible_number_is_solved_with_the_likely_spelling(
    paper, name, value, read_as, guess
):
    message = warnings_of(paper, **{name: value})
    assert f"is read as {read_as}," in message and f'Did you mean "{guess}"?' in message
    assert solve(paper, **{name: value}).status == "optimal"
    assert "is read as" not in warnings_of(paper, **{name: guess})


def test_no_spelling_is_guessed_for_a_value_that_has_its_unit():
    for value in ("900 days", timedelta(900), pd.to_timedelta([900], "D")):
        message = warnings_of("shah", N=value)
        assert "unusually large" in message and "Did you mean" not in message


def test_a_percentage_for_money_keeps_its_value_and_is_pointed_out():
    assert solve("shah", h="20%") == solve("shah", h=0.2)
    assert "20% is read as 0.2 money/unit/year" in warnings_of("shah", h="20%")
    assert "2 of 4 scenarios, first at index [1, 0]" in warnings_of(
        "shah", h=[[4], ["20%"]], A=[1, 2]
    )
    assert warnings_of("shah", h=0.2, Ic="20%") == warnings_of("jindal-singh", M=0) == ""


def test_many_implausible_rows_give_one_warning():
    message = warnings_of("shah", N=np.array([0.1, 45, 60]))
    assert message.endswith('"45 days"? This concerns 2 of 3 scenarios, first at index [1].')


@pytest.mark.parametrize("paper", papers.IDS)
def test_no_published_input_is_implausible(paper):
    model = papers.load(paper).MODEL
    cases = papers.load(paper, "replication").REPLICATION.cases()
    given = [item for case in cases for item in model.complete(case.inputs).items()]
    assert cases and {model[name].doubt(value) for name, value in given} == {""}


def test_years_are_also_shown_as_days():
    shown = [units.in_days(x, "years") for x in (1 / 365, 0.085908, 3, math.inf, math.nan, None)]
    assert shown == ["1 day", "31.4 days", "1,095 days", "", "", ""]


def test_half_a_last_digit_rounds_up():
    assert [units.in_days(x, "years") for x in (0.25, 0.5)] == ["91.3 days", "183 days"]
