import numpy as np
import pytest
from scipy.special import erfi

import creditlot
from benchmarks import baselines
from creditlot.papers import jindal_singh as js
from creditlot.papers.jindal_singh import alternatives
from creditlot.papers.jindal_singh.simulation import simulate


def test_base_example():
    best = js.solve()
    assert (round(best.stockout_time, 4), round(best.cost_rate, 4)) == (22.0488, 3801.3555)
    assert (round(best.order_quantity, 2), best.regime, best.binding) == (11453.50, "1", "none")


@pytest.mark.parametrize(("M", "v"), [(15, 21.783), (12, 16.793)])
def test_short_credit_stops_where_the_bill_can_just_be_paid(M, v):
    best = js.solve(M=M)
    assert (round(best.stockout_time, 3), best.regime, best.binding) == (v, "2.1", "U = 0")
    assert simulate(best.stockout_time, M=M).cost_rate == pytest.approx(best.cost_rate, rel=1e-7)
    assert js.evaluate(best.stockout_time + 1e-9, M=M).regime == "2.2"


def test_without_decay_or_interest_holding_balances_shortage():
    assert js.solve(K=0, Ie=0, eta=1, h=0.4).stockout_time == pytest.approx(6 / 0.4, rel=1e-13)


def test_order_quantity_agrees_with_its_closed_form_in_erfi():
    K, v = 0.02, 30
    ramp = 50 * np.expm1(K * 50) / K
    plateau = 500 * np.sqrt(np.pi / (2 * K)) * np.diff(erfi(np.sqrt(K / 2) * np.array([10, v])))
    assert js.evaluate(v, K=K).order_quantity == pytest.approx(ramp + plateau[0], rel=1e-13)


def test_costs_agree_with_the_simulation():
    random, seen = np.random.default_rng(0), set()
    for i, row in enumerate(
        baselines.rows(baselines.load("jindal-singh").scenarios(random, 60), 60)
    ):
        row |= [{}, {"M": row["M"] / 3}, {"M": 0}, {"K": 0}][i % 4]
        v = random.uniform(0, row["T"])
        costs, cycle = js.evaluate(v, **row), simulate(v, **row)
        assert costs.cost_rate == pytest.approx(cycle.cost_rate, rel=1e-7)
        assert costs.order_quantity == pytest.approx(cycle.order_quantity, rel=1e-7)
        assert costs.regime == cycle.regime
        seen.add((costs.regime, v < row["mu"]))
    assert len(seen) == 6


def test_interest_for_the_time_left_matches_its_first_order_condition():
    # With no decay and v in (mu, M): h v - 4 = p Ie (M - v).
    v, _ = alternatives.best_under(alternatives.interest_until_due, {"K": 0, "h": 0.5})
    assert v == pytest.approx((4 + 0.45 * 35) / 0.95, rel=1e-6)


def test_shortage_per_day_gives_the_textbook_split():
    values = {"K": 0, "Ie": 0, "eta": 1}
    v, _ = alternatives.best_under(alternatives.shortage_per_day, values)
    assert v == pytest.approx(30 * 6 / 6.2, rel=1e-6)


def test_the_infeasible_rows_are_marked():
    rows = {
        (f.source, f.row): f.infeasible for f in creditlot.audit("jindal-singh") if f.infeasible
    }
    assert len(rows) == 55
    assert {source for source, _ in rows} == {"Examples", *(f"Table {n}" for n in range(8, 14))}
    assert sum("v > T" in reason for reason in rows.values()) == 5
    assert "U = 44481" in rows["Examples", "Case 2.1"]
