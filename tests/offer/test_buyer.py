"""What a buyer types and is told: the basis of a rate, the reading of terms, and the minimum."""

import math
import pickle

import pytest

import creditlot
from creditlot import ModelWarning, ParameterError, offer
from spelt_terms import QUOTES, UNQUOTED

pytestmark = pytest.mark.filterwarnings("error::creditlot.ModelWarning")


@pytest.mark.parametrize(("text", "growth"), QUOTES.items())
def test_a_quoted_rate_grows_a_debt_as_the_bank_would(text, growth):
    assert math.exp(offer.MODEL["r"].number(text)) == pytest.approx(growth, rel=1e-12)


@pytest.mark.parametrize("text", UNQUOTED)
def test_a_quote_that_is_not_understood_is_refused(text):
    with pytest.raises(ParameterError, match="is not a yearly rate"):
        offer.solve(r=text)


def test_the_two_rates_are_on_one_basis_and_agree_with_the_advice():
    bare, quoted = offer.solve(r="40%"), offer.solve(r="40% effective")
    assert "day 30" in bare.summary and "day 10" in quoted.summary
    assert bare.summary.endswith("44.6% a year effective, and your money costs 49.2% effective.")
    assert quoted.summary.endswith("your money costs 40.0% effective.")
    assert "40% a year compounded continuously" in bare.remarks[1]


def test_an_apr_is_never_guessed_in_silence(cli, tmp_path):
    with pytest.warns(ModelWarning, match="as in America.*1 of 2 scenarios"):
        offer.solve(r=["15.5% US APR", "15.5% APR"])
    (path := tmp_path / "rates.csv").write_text("item;r (%)\na;15,5% APR\nb;40% EAR\nc;12,5\n")
    result = cli("solve", "offer", "--scenarios", path, "--format", "json")
    rates = [12 * math.log(1 + 0.155 / 12), math.log(1.4), 0.125]
    assert [row["saving"] for row in result.json] == pytest.approx(offer.solve(r=rates).saving)
    assert "as in America" in result.stderr
    with pytest.warns(ModelWarning, match="not a yearly rate"):
        solved = creditlot.solve_table("offer", {"r": ["9% US APR", "APR"]})
    assert list(solved["status"]) == ["optimal", "error"]


def test_the_command_and_the_display_echo_the_reading(cli):
    terms = "14 Tage 2% Skonto, 30 Tage netto ab Rechnungsdatum"
    said = cli("solve", "offer", f"terms={terms}", "r=9% compounded monthly").stdout
    for shown in (said, offer.solve(terms=terms, r="9% compounded monthly")._repr_html_()):
        assert "2% off by day 14, or the full price by day 30. The days count from the inv" in shown
        assert "9% a year compounded monthly, which is 9.4% effective." in shown
    assert "read as the full price by day 45." in offer.solve(discount=0, M="45d").remarks[0]


def test_a_solution_holds_only_its_results_and_can_be_pickled():
    best = offer.solve(terms="net 60")
    assert pickle.loads(pickle.dumps(best)) == best == offer.Solution(**vars(best))


@pytest.mark.parametrize(("terms", "day"), [("COD", "delivery"), ("net 30", "day 30")])
def test_an_order_below_the_minimum_earns_a_warning_and_the_other_answer(terms, day):
    with pytest.warns(ModelWarning, match="will not sell less"):
        best = offer.solve(terms=terms, moq=500, r=0)
    # Without interest 500 units cost 30 * 2 + 4 * 250 a year, and the EOQ sqrt(2 * 30 * 1000 * 4).
    more = 1060 - math.sqrt(240_000)
    assert f"500 units every 183 days and pay on {day}, which costs {more:.0f} a" in best.summary


@pytest.mark.filterwarnings("error::creditlot.ModelWarning")
def test_a_discount_so_large_that_it_may_be_a_list_of_days_earns_a_warning():
    offer.solve(terms="10/10 net 30")
    with pytest.warns(ModelWarning, match="read as 15%, which is unusually large"):
        offer.solve(terms="15/30 net 45")


def test_in_a_table_only_rows_below_their_minimum_are_pointed_out():
    table = {"terms": ["COD", "COD", "net 60", "net 60"], "moq": [50, 500, 200, -1]}
    with pytest.warns(ModelWarning) as caught:
        creditlot.solve_table("offer", table)
    (message,) = (str(w.message) for w in caught if "below the minimum" in str(w.message))
    assert "1 of 4 rows, first at 1" in message
