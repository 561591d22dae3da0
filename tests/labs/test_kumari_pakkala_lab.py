"""The lab on Kumari & Pakkala, and what its prose says, against the solver and closed forms."""

import numpy as np
import pytest

import running
from creditlot.cycles import minimise
from creditlot.papers import kumari_pakkala as kp

ALWAYS = {"p1": [1, 0, 0], "p2": [0, 1, 0], "p3": [0, 0, 1]}
"""Three shops, which pay on delivery, when due and late."""


@pytest.fixture(scope="module")
def lab():
    return running.lab("kumari-pakkala", upto="with_till")


@pytest.fixture(scope="module")
def habits(lab):
    return lab["ON_DELIVERY"], lab["WHEN_DUE"], lab["LATE"]


def best(cost, *arguments, **options):
    """The best cycle in days, and its cost."""
    found = minimise(lambda T: cost(T, *arguments, **options), T=(1 / 365, 1))
    return 365 * found.at["T"], found.value


def assert_solves(found, solved):
    days, costs = np.transpose(found)
    assert days == pytest.approx(365 * solved.cycle_time, rel=1e-5)
    assert costs == pytest.approx(solved.cost_rate, rel=1e-9)


@pytest.mark.parametrize("seed", range(3))
def test_the_labs_model_has_the_solvers_optimum_for_any_habit(seed):
    lab, random = running.lab("kumari-pakkala", upto="cost_per_year"), np.random.default_rng(seed)
    rp, alpha, theta = random.uniform((0.3, 0.1, 1), (0.9, 3, 20))
    drawn = random.uniform((0, 0, 0.01, 20), (0.2, 0.3, 0.3, 200))
    terms = dict(zip(("discount", "M", "r", "A"), drawn, strict=True))
    p1, p2, p3 = habit = random.dirichlet([1, 1, 1])
    lab.update(delay := {"rp": rp, "alpha": alpha, "theta": theta})
    solved = kp.solve(p1=p1, p2=p2, p3=p3, **terms, **delay)
    assert_solves(best(lab["cost_per_year"], 10 * habit, **terms), solved)


def test_its_defaults_are_the_base_example(lab):
    assert_solves(best(lab["cost_per_year"]), kp.solve())


def test_an_ordinary_discount_is_the_dearest_way_to_pay_and_leaves_the_cycle(lab, habits):
    solved = kp.solve(discount="2%", M="60 days", r="15%", **ALWAYS)
    assert_solves([best(lab["ordinary"], habit) for habit in habits], solved)
    assert solved.cost_rate.argmax() == 0 and np.ptp(365 * solved.cycle_time) < 0.5


def test_a_flat_fee_is_a_second_ordering_cost(lab, habits):
    solved = kp.solve(A=[100, 100, 200], **ALWAYS)
    assert_solves([best(lab["with_fee"], habit) for habit in habits], solved)
    assert list((365 * solved.cycle_time[1:]).round(1)) == [58.4, 82.4]


def test_the_shop_orders_what_its_till_can_pay_for_until_that_is_too_little(lab):
    edge, prompt = 3000 / (27 * 1000), {"p1": 1, "p2": 0, "p3": 0}
    cost, free = kp.evaluate(edge, **prompt).cost_rate, kp.solve(**ALWAYS)
    assert best(lab["with_till"]) == pytest.approx((365 * edge, cost), rel=1e-6)
    assert edge < 0.7 * free.cycle_time[0] and cost < 1.01 * free.cost_rate[0]
    assert best(lab["with_till"], cash=300)[1] == pytest.approx(free.cost_rate[1], rel=1e-9)


def test_spoilage_lets_the_habit_move_the_cycle_more(lab, habits):
    kettles = kp.solve(**ALWAYS)
    days = np.array([best(lab["cost_per_year"], habit, decay=4)[0] for habit in habits])
    keeping = 6 + 30 * kettles.price_factor * (0.06 + 4)
    assert days == pytest.approx(365 * np.sqrt(2 * 100 / (1000 * keeping)), rel=0.06)  # the EOQ
    assert round(1 / (1 - days[2] / days[0]), -1) == 20
    assert 0.01 < 1 - kettles.cycle_time[2] / kettles.cycle_time[0] < 0.013


@pytest.mark.parametrize(("rp", "r"), [(3, 0.06), (0.2, 0)])
def test_an_infinite_present_value_is_refused(lab, monkeypatch, rp, r):
    monkeypatch.setitem(lab, "rp", rp)
    with pytest.raises(ValueError, match="finite only if"):
        lab["cost_per_year"](0.1, r=r)


def test_look_says_when_the_best_cycle_is_beyond_its_search(lab, capsys):
    assert kp.solve(A=10_000).cycle_time > 1
    lab["look"](usual=lab["cost_per_year"], rare=lambda T: lab["cost_per_year"](T, A=10_000))
    assert capsys.readouterr().out.count("edge of the search") == 1
