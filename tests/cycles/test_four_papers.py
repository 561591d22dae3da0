"""Each paper, written as totals, against its own exact solver on the wide scenarios."""

from functools import partial
from types import SimpleNamespace

import pytest

import creditlot
import running
import wide
from creditlot.cycles import minimise

PRICED, SEARCHED = 60, 6


def shah(x, best):
    lab = running.lab("shah", upto="cost")
    lab.update(vars(x))

    def cost(T, due):
        return lab["cost"](T, due, x.R, x.theta, x.Ie, x.Ic)

    assert cost(best.special_cycle_time, x.N) == pytest.approx(best.special_cycle_cost, rel=1e-9)
    return lambda T: cost(T, x.M) / T, best.cost_rate, {"T": best.cycle_time}


def kumari_pakkala(x, best):
    lab = running.lab("kumari-pakkala", upto="cost_per_year")
    lab.update(vars(x))
    # The lab has Model A. Any other habit is like paying on delivery at the same price factor.
    terms = {"habit": (1, 0, 0), "discount": 1 - best.price_factor, "M": x.M, "r": x.r, "A": x.A}
    return lambda T: lab["cost_per_year"](T, **terms), best.cost_rate, {"T": best.cycle_time}


def singh_kumar(x, best):
    lab = running.lab("singh-kumar", upto="profit")
    lab.update(vars(x))
    terms = {"demand": x.a - x.b * x.s + x.c * x.n, "paid": 1 - x.n ** -vars(x)["lambda"]}

    def loss_rate(v, wait):
        return -lab["profit"](v, v + wait, **terms)

    v = best.stockout_time
    return loss_rate, -best.profit_rate, {"v": v, "wait": best.cycle_time - v}


def jindal_singh(x, best):
    lab = running.lab("jindal-singh", upto="cost_per_day")
    lab.update(vars(x))
    cost_rate = partial(lab["cost_per_day"], M=x.M, waits=x.eta, lost=x.c5)
    return cost_rate, best.cost_rate, {"v": best.stockout_time}


@pytest.mark.filterwarnings("error:.*may be wrong:creditlot.ModelWarning")
@pytest.mark.parametrize("model", [shah, kumari_pakkala, singh_kumar, jindal_singh])
def test_totals_and_search_agree_with_the_exact_solver(model):
    paper = model.__name__.replace("_", "-")
    scenarios, solved = wide.scenarios(paper, PRICED), 0
    for i in range(PRICED):
        x = wide.take(scenarios, i)
        best = creditlot.solve(paper, **x)
        if getattr(best, "status", "optimal") == "no finite optimum":
            continue
        objective, least, policy = model(SimpleNamespace(**x), best)
        assert objective(**policy) == pytest.approx(least, rel=1e-9), i
        if (solved := solved + 1) <= SEARCHED:
            # The box gives away only the optimum's size, to a factor of thousands.
            box = {name: (value / 170, value * 23) for name, value in policy.items()}
            found = minimise(objective, **({"v": (0, x["T"])} if model is jindal_singh else box))
            assert found.value == pytest.approx(least, rel=1e-9), i
    assert solved > PRICED / 3
