"""What the lab on Jindal & Singh says, against the solver. test_four_papers.py holds its model."""

from functools import partial

import pytest

import running
from creditlot.cycles import minimise
from creditlot.papers import jindal_singh as js
from creditlot.papers.jindal_singh import alternatives


@pytest.fixture(scope="module")
def lab():
    return running.lab("jindal-singh", upto="as_a_bank")


def best(lab, **changes):
    found = minimise(partial(lab["cost_per_day"], **changes), v=(0, 30))
    return pytest.approx((found.at["v"], found.value), rel=1e-5)


def test_without_the_forfeit_only_the_shorter_credit_makes_a_debt_pay(lab):
    found = {M: alternatives.best_under(alternatives.interest_kept, {"M": M}) for M in (15, 12)}
    assert all(found[M] == best(lab, M=M, forfeit=False) for M in found)
    assert found[15][0] == pytest.approx(js.solve(M=15).stockout_time)
    assert 6 < found[15][0] - 15 < 7
    assert 0 < found[12][0] - js.solve(M=12).stockout_time < 2


def test_a_banks_rule_empties_the_shelf_before_the_invoice_is_due(lab):
    found = alternatives.best_under(alternatives.interest_until_due, {"M": 15})
    assert found == best(lab, days=lab["as_a_bank"]) and found[0] < 15


def test_it_is_interest_after_the_due_day_that_draws_the_retailer_to_the_edge(lab):
    def day(days):
        return minimise(partial(lab["cost_per_day"], days=days), v=(0, 30)).at["v"]

    assert day(lambda t, v, M: (t + max(M - v, 0)) * (t < M)) < 15.01  # the paper's rule, cut at M
    assert day(lambda t, v, M: max(M, v) - t) > 21  # a bank's, run on


def test_counting_the_lost_revenue_shortens_the_shortage(lab):
    solved = js.solve(c5=8 + 18)
    assert (solved.stockout_time, solved.cost_rate) == best(lab, M=35, lost=8 + 18)
    assert 30 - solved.stockout_time < 3 and 7 < 30 - js.solve().stockout_time < 8
    assert js.solve(eta=0).cost_rate < js.solve(eta=1).cost_rate


def test_steady_demand_moves_the_cliff_to_the_right(lab):
    assert js.evaluate(0, eta=1).order_quantity == 12_500
    solved = js.solve(M=15, mu=1e-6, a=12_500 / 30 / 1e-6)  # a ramp that is over at once
    assert (solved.stockout_time, solved.cost_rate) == best(lab, demand=12_500 / 30)
    assert solved.binding == "U = 0" and solved.stockout_time > js.solve(M=15).stockout_time
