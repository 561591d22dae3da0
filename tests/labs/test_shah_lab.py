"""What Shah's lab says of each change, against the solver and against areas worked by hand.

The lab's model itself meets the solver in tests/cycles/test_four_papers.py.
"""

import re

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import running
from creditlot.papers import shah

DAY = 1 / 365
OFFER = shah.solve(N="75 days")


@pytest.fixture(scope="module")
def printed():
    """Each (days, cost) that the lab prints, in order."""
    lines = []
    variables = {"print": lines.append}
    for cell in running.code(running.read("labs/shah"))[1:]:
        exec(cell.source, variables)
    pairs = (re.findall(r"-?\d+\.\d+", line) for line in lines)
    return [tuple(map(float, pair)) for pair in pairs]


def rounded(years, money):
    return round(years / DAY, 1), round(money, 2)


def by_the_solver(**inputs):
    offers = [shah.solve(N=days * DAY, **inputs) for days in (30, 75)]
    regular = rounded(offers[0].cycle_time, offers[0].cost_rate)
    return [regular, *(rounded(x.special_cycle_time, x.net_cost) for x in offers)]


def test_the_lab_starts_from_the_chapters_answers(printed):
    assert printed[:3] == by_the_solver()
    assert list(shah.solve(N=["30 days", "75 days"]).regime) == ["1", "2"]


def test_permanent_credit_hardly_moves_the_cycle(printed):
    for_ever = shah.solve(M="75 days", N=1)
    assert printed[3] == rounded(for_ever.cycle_time, for_ever.cost_rate)
    assert abs(for_ever.cycle_time - OFFER.cycle_time) < DAY


def test_without_interest_on_revenue_little_is_saved(printed):
    assert printed[4:7] == by_the_solver(Ie=0)
    (_, short), (_, long) = printed[5:7]
    assert short / long > 0.85
    assert short / shah.solve().net_cost < 0.5 and long / OFFER.net_cost < 0.5


def test_a_shelf_life_cuts_the_order_and_keeps_most_of_the_saving(printed):
    life, due = 40 * DAY, 75 * DAY

    def slope(T):
        """Z'(T): goods for the last instant, which must survive both rates, and their interest."""
        at_life = np.exp(5 * (T - life))
        bought = at_life * np.exp(0.1 * life)
        area = (bought - at_life) / 0.1 + (at_life - 1) / 5
        return 1000 * (4 * area + 20 * (bought - 1) - 2.4 * (due - T)) - OFFER.cost_rate

    best = brentq(slope, life, due)
    at_life = shah.evaluate(life, extended=True, N=due).cycle_cost - life * OFFER.cost_rate
    net = at_life + quad(slope, life, best)[0]
    assert printed[8] == rounded(best, net)
    assert life < best < life + DAY and round((OFFER.special_cycle_time - best) / DAY) == 7

    unchanged = shah.evaluate(OFFER.cycle_time, extended=True, N=due).cycle_cost
    assert (unchanged - OFFER.cycle_time * OFFER.cost_rate) / OFFER.net_cost > 0.75


def test_a_festival_adds_a_short_order_of_its_own_and_leaves_the_cycle_alone(printed):
    def extra(due):
        """Stock and interest are linear in demand, so the rush is a 20-day order with no fee."""
        return shah.evaluate(20 * DAY, extended=True, N=due * DAY).cycle_cost - 30

    without, with_offer = extra(15), OFFER.net_cost + extra(75)
    assert printed[10:] == [
        rounded(OFFER.cycle_time, without),
        rounded(OFFER.special_cycle_time, with_offer),
    ]
    assert round((with_offer - without) / OFFER.net_cost, 1) == 1.5
