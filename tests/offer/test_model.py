import math

import mpmath
import numpy as np
import pytest

import creditlot
import wide
from benchmarks import baselines
from creditlot import ModelWarning, ParameterError, offer
from creditlot.cycles import Item, minimise

NET_60 = {"discount": 0, "credit_period": "60 days"}


@pytest.mark.parametrize(
    ("values", "order", "day", "cost", "saving"),
    [
        ({}, 100.2125, 10, 20146.104, 455.898),
        (NET_60, 100.1055, 60, 20274.289, 327.712),
        (NET_60 | {"minimum_order": 200}, 200, 60, 20424.154, 177.848),
        (NET_60 | {"minimum_order": 300}, 99.8336, 0, 20602.002, 0),
    ],
)
def test_reference_values(values, order, day, cost, saving):
    best = offer.solve(**values)
    assert (round(best.order_quantity, 4), best.payment_time) == (order, day / 365)
    assert (round(best.cost_rate, 3), round(best.saving, 3)) == (cost, saving)


def test_the_payment_day_changes_at_the_implied_rate():
    best = offer.solve()
    assert (round(best.implied_rate, 4), round(best.effective_rate, 4)) == (0.3687, 0.4459)
    around = offer.solve(r=best.implied_rate * np.array([1 - 1e-9, 1 + 1e-9]))
    assert around.payment_time.tolist() == [10 / 365, 30 / 365]


def exactly(m, r, theta):
    """The best cycle and its cost for the default item, from the definition, to 60 digits."""

    def cost(T):
        order = 1000 / theta * mpmath.expm1(theta * T)
        stock = (order + 1000 / r * mpmath.expm1(-r * T)) / (theta + r)
        return (30 + m * 20 * order + 4 * stock) * r / -mpmath.expm1(-r * T)

    T = mpmath.findroot(lambda T: mpmath.diff(cost, T), (0.001, 0.2), solver="ridder", tol=1e-50)
    return T, cost(T)


@pytest.mark.parametrize("r", [1e-15, 1e-9, 1e-4, 0.1, 3])
@pytest.mark.parametrize("theta", [1e-15, 1e-6, 0.3, 20])
def test_agrees_with_high_precision(r, theta):
    best = offer.solve(r=r, theta=theta, **NET_60)
    with mpmath.workdps(100):
        r, theta = mpmath.mpf(r), mpmath.mpf(theta)
        T, cost = exactly(mpmath.exp(-r * 60 / 365), r, theta)
        saving = exactly(1, r, theta)[1] - cost
    assert (best.cycle_time, best.cost_rate) == pytest.approx((float(T), float(cost)), rel=1e-13)
    # A saving near 0 is a difference of two overheads near 500, and has their rounding.
    assert best.saving == pytest.approx(float(saving), rel=1e-12, abs=1e-12)


def by_cycles(D, A, C, h, theta, r, discount, M1, M, Qmin):
    item = Item(demand=D, decay=theta)

    def cost_rate(T, m):
        cycle = item.cycle(T)
        worth = A + m * C * cycle.order_quantity + h * cycle.held(lambda t: np.exp(-r * t))
        return worth * r / -math.expm1(-r * T)

    m = min((1 - discount) * math.exp(-r * M1), math.exp(-r * M))
    least = math.log1p(theta * Qmin / D) / theta * (1 + 1e-14)
    assert item.cycle(least).order_quantity == pytest.approx(Qmin)
    terms = minimise(lambda T: cost_rate(T, m), T=(least, least + 3)).value
    cash = minimise(lambda T: cost_rate(T, 1), T=(0.001, 3)).value
    return min(terms, cash), max(cash - terms, 0)


def test_agrees_with_the_vocabulary_of_cycles():
    x = baselines.load("offer").scenarios(np.random.default_rng(4), 5)
    best = offer.solve(**x)
    costs, savings = zip(*(by_cycles(**row) for row in baselines.rows(x, 5)), strict=True)
    assert best.cost_rate == pytest.approx(costs, rel=1e-9)
    assert best.saving == pytest.approx(savings, abs=1e-4)
    assert set(np.sign(best.order_quantity - x["Qmin"])) == {-1, 0, 1}


def test_agrees_with_kumari_pakkalas_best_pure_habit():
    """Their discount is for paying on delivery, and their stock does not decay."""
    x = wide.scenarios("kumari-pakkala", 2000)
    x = {name: x[name] for name in ("D", "r", "M", "h", "A", "C", "discount")}
    prompt, punctual = (
        creditlot.solve("kumari-pakkala", p1=p, p2=1 - p, p3=0, **x) for p in (1, 0)
    )
    best, early = offer.solve(discount_period=0, **x), prompt.cost_rate < punctual.cost_rate
    for name in ("cost_rate", "order_quantity"):
        theirs = np.where(early, getattr(prompt, name), getattr(punctual, name))
        np.testing.assert_allclose(getattr(best, name), theirs, rtol=1e-10)
    assert 100 < early.sum() < 1900


def test_without_interest_or_decay_it_is_the_eoq():
    best = offer.solve(r=0)
    assert best.order_quantity == pytest.approx(math.sqrt(2 * 30 * 1000 / 4), rel=1e-14)
    assert best.cost_rate == pytest.approx(19_600 + math.sqrt(2 * 30 * 1000 * 4), rel=1e-14)
    assert best.saving == pytest.approx(400, rel=1e-14)


def test_without_interest_it_is_shahs_regular_cycle_and_the_goods():
    theirs = creditlot.solve("shah", theta=0.7, Ic=0, Ie=0)
    best = offer.solve(theta=0.7, r=0, discount=0)
    assert (best.cycle_time, best.cost_rate) == pytest.approx(
        (theirs.cycle_time, theirs.cost_rate + 20_000), rel=1e-13
    )


def test_better_terms_never_cost_more():
    x = wide.scenarios("offer", 3000)
    cost = offer.solve(**x).cost_rate
    for name, factor in {"discount": 1.5, "M": 2, "Qmin": 0.5}.items():
        assert (offer.solve(**x | {name: x[name] * factor}).cost_rate <= cost * (1 + 1e-13)).all()


def test_an_order_just_short_of_the_minimum_is_paid_on_delivery():
    costs = offer.evaluate([0.19999999, 0.2], minimum_order=200, **NET_60)
    assert costs.payment_time.tolist() == [0, 60 / 365]
    assert costs.purchasing[1] / costs.purchasing[0] == pytest.approx(math.exp(-0.1 * 60 / 365))
    assert costs.ordering + costs.purchasing + costs.holding == pytest.approx(costs.cost_rate)


def test_stock_that_costs_nothing_to_keep_has_no_best_order():
    best = offer.solve(h=0, r=0, minimum_order=5000)
    assert (best.status, best.order_quantity) == ("no finite optimum", math.inf)
    assert (best.cost_rate, best.saving) == pytest.approx((19_600, 400))
    assert "none is best" in best.summary


@pytest.mark.filterwarnings("error::creditlot.ModelWarning")
def test_a_discount_that_lasts_as_long_as_the_credit_is_a_price_cut():
    best = offer.solve(terms="2/30 net 30")
    assert (best.status, best.implied_rate) == ("optimal, infinite rate", math.inf)
    assert best.cost_rate == pytest.approx(offer.solve(discount=0, unit_cost=19.6).cost_rate)


def test_periods_that_contradict_each_other_are_refused():
    with pytest.raises(ParameterError, match="discount cannot end after"):
        offer.solve(credit_period="5 days")
    assert offer.solve(credit_period="5 days", discount=0).payment_time == 5 / 365


@pytest.mark.parametrize(
    ("values", "warning"),
    [
        ({"M": 60}, '"60 days"'),
        ({"M": "60d"}, "Give terms instead"),
        ({"r": 12}, '"12%"'),
        ({"d": 0.02}, "demand"),
        ({"terms": "30/70 net 90"}, "30%, which is unusually large"),
    ],
)
def test_likely_slips_are_pointed_out(values, warning):
    with pytest.warns(ModelWarning, match=warning):
        offer.solve(**values)


@pytest.mark.parametrize(
    ("values", "start", "end"),
    [
        (
            {},
            "Order 100 units every 36.6 days and pay on day 10, which saves 456 ",
            "44.6% a year effective, and your money costs 10.5% effective.",
        ),
        (NET_60, "Order 100 units every 36.5 days and pay on day 60, ", "paying on delivery."),
        (NET_60 | {"Qmin": 300}, "Order 100 units every 36.4 days and pay on del", "a year more."),
        ({"M1": 0, "r": 0}, "Order 122 units every 44.7 days and pay on delivery, ", "tive."),
    ],
)
def test_the_answer_in_words(values, start, end):
    summary = offer.solve(**values).summary
    assert summary.startswith(start) and summary.endswith(end)
