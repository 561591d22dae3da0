"""The code of book/recipes.md, against closed forms and against counting in small steps of time."""

import doctest
import math
from pathlib import Path
from types import ModuleType

import numpy as np
import pytest

from creditlot.cycles import Item, minimise

pytestmark = pytest.mark.filterwarnings("error::creditlot.ModelWarning")

PAGE = Path(__file__).parents[2] / "book" / "recipes.md"
STEPS = 20_000


@pytest.fixture
def page():
    """The page's numbers and functions, without its searches. A test may change the numbers."""
    module = ModuleType("recipes")
    for example in doctest.DocTestParser().get_examples(PAGE.read_text(encoding="utf-8")):
        if not example.want and not example.source.startswith("best ="):
            exec(example.source, vars(module))
    return module


def close(expected, rel=1e-9):
    return pytest.approx(expected, rel=rel, abs=0)


def moments(T):
    return (np.arange(STEPS) + 0.5) * T / STEPS, T / STEPS


def shelf(D, theta, T):
    """Sales, losses and the mean stock of each step, counting back from an empty shelf."""
    (_, dt), stock = moments(T), [0.0]
    for _ in range(STEPS):
        stock.append(stock[-1] * math.exp(theta * dt) + D * dt * math.exp(theta * dt / 2))
    stock = np.array(stock[::-1])
    return D * dt, -np.diff(stock) - D * dt, (stock[1:] + stock[:-1]) / 2, stock[0]


def test_production_without_decay_is_the_economic_production_quantity(page):
    page.theta = 0
    best = minimise(page.produced, T=(0.01, 1), share=(0, 1))
    assert best.value == close(math.sqrt(2 * page.A * page.D * 3 * 9 / 12 * (1 - page.D / 2000)))


def test_production_with_decay(page):
    D, theta, T, v, R = page.D, page.theta, 0.5, 0.3, 1700
    spoiled = R * math.log1p(D * math.expm1(theta * v) / R) / theta - D * v
    waiting = D * (1 - D / R) * (T - v) ** 2 / 2
    cost = page.A + (page.h / theta + page.C) * spoiled + 9 * waiting
    assert page.produced(T, v / T, R) == close(cost / T)


@pytest.mark.parametrize("convention", ["from_purchase", "fixed_date"])
@pytest.mark.parametrize(("T", "N"), [(5, 10), (15, 10), (25, 10), (70, 10), (20, 45), (70, 45)])
def test_credit_against_a_running_account(page, convention, T, N):
    """Keep the balances of the deposit and of the loan, and charge interest at each step."""
    T, N, down = T / 365, N / 365, 0.3
    (t, dt), (sold, spoiled, stock, order) = moments(T), shelf(page.D, page.theta, T)
    paid = t + N if convention == "from_purchase" else np.maximum(t, N)

    def settled(amounts, dates):
        """How much has been paid for by each date, at once or on credit."""
        total = np.append(0, np.cumsum(np.broadcast_to(amounts, t.shape)))
        at_once, later = (total[np.searchsorted(times, dates)] for times in (t, paid))
        return down * at_once + (1 - down) * later

    (before, step), (after, late_step) = moments(page.M), moments(T + N)
    earned = page.Ie * page.P * settled(sold, before).sum() * step
    owed = page.C * (order - settled(sold + spoiled, page.M + after))
    cost = page.A + page.h * stock.sum() * dt + page.C * spoiled.sum()
    cost += page.Ic * owed.sum() * late_step - earned
    assert page.on_credit(T, N, down, getattr(page, convention)) == close(cost / T, 2e-5)


def test_credit_without_decay_against_the_areas(page):
    D, M, N, T = page.D, page.M, 0.03, 0.2
    cycle, charged, earned = Item(D).cycle(T), page.C * page.Ic * D / 2, page.P * page.Ie * D / 2
    assert page.from_purchase(cycle, N) == close(charged * (T + N - M) ** 2 - earned * (M - N) ** 2)
    assert page.fixed_date(cycle, N) == close(charged * (T - M) ** 2 - earned * (M**2 - N**2))


def test_the_area_from_m_minus_n_is_the_charge_while_n_is_below_m(page):
    cycle, page.Ie = Item(page.D, 2).cycle(0.2), 0
    charge = page.C * page.Ic * cycle.held(start=page.M - 0.03)
    assert page.from_purchase(cycle, 0.03) == close(charge)


@pytest.mark.parametrize("n", [1, 2, 7])
def test_the_vendor_against_what_is_made_less_what_is_shipped(page, n):
    T, R = 0.1, 1500
    _, spoiled, stock, q = shelf(page.D, page.theta, T)
    t, dt = moments(q / R + (n - 1) * T)
    shipped = q * (t[:, None] > q / R + T * np.arange(n)).sum(axis=1)
    vendor = 200 + 2 * (np.minimum(R * t, n * q) - shipped).sum() * dt
    buyer = page.A + page.h * stock.mean() * T + page.C * spoiled.sum()
    assert page.joint(T, n, R) == close((vendor + n * buyer) / (n * T), 2e-5)
    assert page.joint(T, n, R=0.99 * q / T) == math.inf


def test_the_joint_lot_size_without_decay(page):
    page.theta, D = 0, page.D

    def least(n):
        holding = page.h + 2 * (n - 1 - (n - 2) * D / 2000)
        return math.sqrt(2 * D * (page.A + 200 / n) * holding)

    best, n = minimise(page.joint, T=(0.01, 1), n=range(4, 10)), min(range(4, 10), key=least)
    assert (best.at["n"], best.value, best.touches) == (n, close(least(n)), {})


@pytest.mark.parametrize("order", [40, 61, 300])
def test_two_warehouses_against_serving_each_customer(page, order):
    own, rented, T, cost, dt = min(order, 60), max(order - 60, 0), 0, page.A, order / page.D / STEPS
    while own > 0:
        cost += dt * ((page.h + page.C * page.theta) * own + (8 + page.C * 0.2) * rented)
        taken = min(page.D * dt, rented := rented * math.exp(-0.2 * dt))
        own, rented = own * math.exp(-page.theta * dt) - (page.D * dt - taken), rented - taken
        T += dt
    assert page.two_stores(T) == close(cost / T, 1e-4)
    assert sum(x.order_quantity for x in page.stores(T, 60, 0.2)) == close(order, 1e-4)


def test_two_warehouses_in_closed_form(page):
    D, a, b, x = page.D, page.theta, 0.2, 0.1
    own, rented = page.stores(x + math.log1p(a * 60 * math.exp(-a * x) / D) / a, 60, b)
    assert (own.opening_stock, rented.opening_stock) == close((60, D * math.expm1(b * x) / b))


@pytest.mark.parametrize(("lot", "p"), [(100, 0.1), (500, 0.4)])
def test_screening_against_following_the_lot(page, lot, p):
    good, bad, T, dt = (1 - p) * lot, p * lot, 0, lot / page.D / STEPS / 2
    profit = -page.A - (page.C + 0.5) * lot
    while good > 0:
        if lot / 6000 <= T:
            profit, bad = profit + 5 * bad, 0
        sold, kept = min(good, page.D * dt), math.exp(-page.theta * dt)
        profit += page.P * sold - page.h * (good + bad) * dt
        good, bad, T = (good - sold) * kept, bad * kept, T + sold / page.D
    assert -page.screened(T, p) == close(profit / T, 1e-4)
    assert page.screened(T, p, s=page.D / (1 - p)) == math.inf


def test_screening_without_decay(page):
    page.theta, D, p = 0, page.D, 0.1
    lot = math.sqrt(2 * page.A * D / (page.h * ((1 - p) ** 2 + 2 * p * D / 6000)))
    assert minimise(page.screened, T=(0.01, 1)).at["T"] == close((1 - p) * lot / D, 1e-5)
