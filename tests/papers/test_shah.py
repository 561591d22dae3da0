import mpmath
import numpy as np
import pytest

from benchmarks import baselines
from creditlot.papers import shah
from creditlot.papers.shah import procedure
from creditlot.papers.shah.simulation import simulate


def test_base_example():
    best = shah.solve()
    assert (round(best.cycle_time, 6), round(best.cost_rate, 4)) == (0.085908, 607.4937)
    assert (round(best.special_cycle_time, 6), round(best.net_cost, 5)) == (0.096135, -8.49862)


def test_collapses_to_the_eoq():
    best = shah.solve(A=8, h=0.225, R=1300, theta=0, Ic=0, Ie=0)
    assert (round(best.order_quantity, 5), round(best.cost_rate, 6)) == (304.04678, 68.410526)


def test_an_offer_of_the_usual_terms_is_worth_nothing():
    best = shah.solve(M=[0.01, 0.2], N=[0.01, 0.2])
    assert best.special_cycle_time == pytest.approx(best.cycle_time, rel=1e-12)
    assert best.net_cost == pytest.approx(0, abs=1e-11)


def test_case_2_agrees_with_lamberts_w():
    best = shah.solve(N=0.3, theta=0.5)
    with mpmath.workdps(40):
        keep, earn, theta = mpmath.mpf(14), mpmath.mpf("2.4"), mpmath.mpf("0.5")
        q = (keep + theta * (best.cost_rate / 1000 + earn * mpmath.mpf("0.3"))) / earn
        expected = (q - mpmath.lambertw(keep / earn * mpmath.exp(q))) / theta
    assert (best.special_cycle_time, best.regime) == (
        pytest.approx(float(expected), rel=1e-13),
        "2",
    )


def test_costs_agree_with_the_simulation():
    random = np.random.default_rng(0)
    for row in baselines.rows(baselines.load("shah").scenarios(random, 20), 20):
        T, extended = random.uniform(0.01, 0.5), random.random() < 0.5
        costs, cycle = (f(T, extended=extended, **row) for f in (shah.evaluate, simulate))
        assert costs.cycle_cost == pytest.approx(cycle.cycle_cost, rel=1e-7)
        assert costs.order_quantity == pytest.approx(cycle.stock[0], rel=1e-7)


def test_free_stock_has_no_finite_optimum_unless_interest_limits_the_cycle():
    best = shah.solve(h=0, theta=0, Ic=0, A=[30, 1])
    assert list(best.status) == ["no finite optimum", "optimal"]
    assert best.cycle_time == pytest.approx([np.inf, np.sqrt(2 / (30 * 0.08 * 1000))])


def test_a_much_worse_offer_is_declined():
    best = shah.solve(M=1, N=0, A=1)
    assert (best.status, best.special_cycle_time) == ("no special order", 0)


def test_algorithm_b_is_the_boundary_of_a_and_c():
    equation = procedure.formulas({})
    outcome = procedure.run({"A": equation("3.11a") / 2})
    assert outcome.cycle_time == pytest.approx(15 / 365, rel=1e-12)
    assert outcome.cost_rate == pytest.approx(procedure.formulas({"A": outcome.delta_1 / 2})("4.1"))
