"""Every problem, over many draws, against a method that shares none of its formulas.

A method follows each unit or each day, and finds an optimum by search. It returns the answer to
each part. A list stands for several methods that the problem allows, the solution's own first.
"""

import functools
import itertools
import math
import re
from collections import Counter

import numpy as np
import pytest
from scipy import special
from scipy.optimize import brentq, minimize_scalar

from creditlot.course import answers, problems
from creditlot.display.mathjax import typeset
from creditlot.site.templates import render

DRAWS = 200
ALL = {p.tell.__name__: p for c in problems.CHAPTERS for p in problems.load(c).values()}
NODES, WEIGHTS = np.polynomial.legendre.leggauss(12)


def area(f, *edges):
    """The integral of a function that is smooth between the edges."""
    pieces = itertools.pairwise(edges)
    return sum((b - a) / 2 * WEIGHTS @ f(a + (b - a) * (NODES + 1) / 2) for a, b in pieces)


def least(f, low=0.005, high=1.0):
    found = minimize_scalar(f, bounds=(low, high), options={"xatol": 1e-7 * high})
    assert low * 1.01 < found.x < high * 0.99
    return found.x, found.fun


def pick(*costs, by=0.002):
    """The number of the cheapest option, which must not be nearly tied."""
    first, second = sorted(costs)[:2]
    assert second - first > by * abs(first)
    return costs.index(first) + 1


def yearly(D, A, h):
    return lambda T: (A + h * area(lambda t: D * (T - t), 0, T)) / T


def spoiling(D, A, h, C, theta):
    """A sale at the age t needs exp(theta t) units to be bought, and stores what is left."""
    extra = lambda t: np.expm1(theta * t) * (C + h / theta)  # noqa: E731
    return lambda T: (A + D * area(extra, 0, T)) / T


def discounted(D, A, h, price, r):
    def per_year(T):
        cycle = A + price * D * T + area(lambda t: h * D * (T - t) * np.exp(-r * t), 0, T)
        return r * cycle / -math.expm1(-r * T)

    return per_year


def two_rounds(monthly, A, h, short, long):
    cost = yearly(12 * monthly, A, h)
    (T, best), plans = least(cost), (cost(short / 365), cost(long / 365))
    assert short < 365 * T < long
    return 12 * monthly * T, best, pick(*plans), min(plans)


def lead_time(daily, T, near, far):
    def on_ordering(lead):
        arrivals = T * np.arange(20)
        now = arrivals[10] - lead
        shelf = daily * T * (arrivals <= now).sum() - daily * now
        assert daily <= shelf <= daily * (T - 1)
        return ((arrivals - lead < now) & (arrivals > now)).sum(), shelf

    return on_ordering(near)[1], *on_ordering(far)


def waiting_list(D, A, h, k, fee):
    def split(T):  # the last sale from stock costs what the first backorder does
        return brentq(lambda v: h * v - k * (T - v), 0, T)

    def cost(T):
        v = split(T)
        return (A + D * area(lambda t: np.minimum(h * t, k * (T - t)), 0, v, T)) / T

    T, best = least(cost)
    return 365 * T, D * (T - split(T)), best, pick(best + fee, least(yearly(D, A, h))[1])


def made_gradually(daily, made, run, A, h):
    def stock(Q):
        return lambda day: np.minimum(made * day, Q) - daily * day

    def storage(Q):
        return h * area(stock(Q), 0, Q / made, Q / daily) / (Q / daily)

    best, _ = least(lambda Q: A * 365 * daily / Q + storage(Q), 10, 20_000)
    return stock(made * run)(np.arange(100)).max(), storage(made * run), best


def cold_room(D, C, A, h, theta, days, rent):
    (T, warm), (_, cold) = (least(spoiling(D, A, h, C, rate)) for rate in (theta, 0.3))
    series = least(yearly(D, A, h + C * theta))[0]
    order = D * area(lambda t: np.exp(theta * t), 0, days / 365)
    return [365 * series, 365 * T], order, pick(cold + rent, warm)


def time_to_pay(D, C, A, h, Ie, Ic, days):
    def cost(T, M):
        each = lambda t: h * t + C * np.where(t < M, Ie, Ic) * (t - M)  # noqa: E731
        return (A + D * area(each, 0, min(M, T), T)) / T

    (T, best), (_, cash) = (least(functools.partial(cost, M=M)) for M in (days / 365, 0))
    assert abs(365 * T - days) > 2
    return 1 if days < 365 * T else 2, 365 * T, cash - best


def down_payment(invoice, down, lasts, due, Ie, Ic):
    def balance(day):
        return invoice * (np.minimum(day / lasts, 1) - down)

    clear = brentq(balance, 0, due)
    assert lasts < due
    return clear, -Ic * area(balance, 0, clear) / 365, Ie * area(balance, clear, lasts, due) / 365


def cheaper_or_later(C, cut, days, r, lot, gap):
    prices = C / (1 + r / 365e3) ** (1e3 * days), round(C * (1 - cut), 1)
    orders = lot * min(prices) * np.exp(-r * gap / 12 * np.arange(2000))
    return prices[0], pick(*prices), orders.sum()


def discount_or_overdraft(wait, first, d, bank, invoice):
    rate = brentq(lambda i: (1 - d) * (1 + i) ** (wait / 365) - 1, 0, 5)
    debt = (1 - d) * invoice * np.prod([(1 + bank) ** (1 / 365)] * int(wait))
    day = [first, first + wait][pick(debt, invoice, by=2e-4) - 1]
    return 100 * rate, debt - (1 - d) * invoice, day


def two_printers(r, C, d, markup, days, D, A, h):
    m = min((1 - d * (day <= 10)) * math.exp(-r * day / 365) for day in range(31))
    prices = m * C, round(C * (1 + markup), 1) * math.exp(-r * days / 365)
    plans = [least(discounted(D, A, h, price, r)) for price in prices]
    offer = pick(*(cost for _, cost in plans), by=0.001)
    series = least(yearly(D, A, h + r * min(prices)))[0]
    return m, offer, [D * series, D * plans[offer - 1][0]]


def minimum_order(D, C, A, h, r, days, **given):
    price, T = C * math.exp(-r * days / 365), given["least"] / D
    exact, series = discounted(D, A, h, price, r), yearly(D, A, h + price * r)
    (T0, F0), free, cash = least(series), least(exact)[1], least(discounted(D, A, h, C, r))[1]
    assert T > 1.5 * T0
    largest = [
        D * brentq(lambda T: series(T) - F0 - (C - price) * D, T0, 5),
        D * brentq(lambda T: exact(T) - cash, T0, 5),
    ]
    gain, rise = [(C - price) * D, cash - free], [series(T) - F0, exact(T) - free]
    return gain, rise, pick(exact(T), cash, by=1e-4), largest


def bookkeeper(D, C, ratio, r, days, lasts, rise):
    M, T, P = days / 365, lasts / 365, round(ratio * C)
    assert T < M
    gain = area(lambda t: r * C * np.exp(-r * t), 0, M)
    claimed = D * area(lambda t: P * r * (M - t) + C * r * t, 0, T) / T
    return D * gain, claimed, pick((C + rise) * math.exp(-r * M), C, by=0.001)


def shah_cycle(R, C, margin, A, h, theta, Ie, Ic):
    """Storage and spoilage, interest earned, interest paid and the total, sale by sale."""

    def costs(T, due, exact):
        kept = (lambda t: np.expm1(theta * t) / theta) if exact else (lambda t: t)
        stock = (h + C * theta) * R * area(kept, 0, T)
        earned = (C + margin) * Ie * R * area(lambda t: due - t, 0, min(T, due))
        paid = C * Ic * R * area(lambda t: kept(t - due), due, max(T, due))
        return stock, earned, paid, A + stock + paid - earned

    return costs


def both(method):
    """The answers by the series, and the exact ones."""

    @functools.wraps(method)
    def answer(**given):
        return [list(pair) for pair in zip(*(method(e, **given) for e in (0, 1)), strict=True)]

    return answer


@both
def one_order(exact, due, lasts, **shop):
    assert lasts > due
    *parts, total = shah_cycle(**shop)(lasts / 365, due / 365, exact)
    return *parts, total * 365 / lasts


@both
def business_as_usual(exact, due, **shop):
    T, cost = least(lambda T: shah_cycle(**shop)(T, due / 365, exact)[3] / T)
    assert abs(365 * T - due) > 2
    return 1 if due < 365 * T else 2, 365 * T, cost


@both
def once_only(exact, usual, longer, **shop):
    cycle = shah_cycle(**shop)
    N0 = round(least(lambda T: cycle(T, usual / 365, False)[3] / T)[1])
    T, net = least(lambda T: cycle(T, longer / 365, exact)[3] - T * N0)
    assert abs(365 * T - longer) > 1
    return 1 if longer < 365 * T else 2, 365 * T, -net


def consultant(due, lasts, **shop):
    assert lasts < due
    cycle, N, T = shah_cycle(**shop), due / 365, lasts / 365
    earned, claimed = cycle(T, N, False)[1], cycle(N, N, False)[1]
    charged = shop["C"] * shop["Ic"] * area(lambda t: shop["R"] * (T - t), N, T)
    return earned, charged, pick(charged - claimed, -earned)


def three_ways(r, days, d, rp, alpha, theta):
    def late(y):
        density = theta**alpha * y ** (alpha - 1) * np.exp(-theta * y) / special.gamma(alpha)
        return density * np.exp(rp * y - r * (days / 365 + y))

    worth = 1 - d, math.exp(-r * days / 365), area(late, 0, 0.3, 1, 3)
    implied = brentq(lambda i: (1 - d) * math.exp(i * days / 365) - 1, 0, 5)
    return 100 * implied, worth[2], pick(*worth, by=0.001)


def habit(r, D, C, A, h, d, days, prompt, late, w3):
    invoices = [1 - d] * prompt + [w3] * late
    m = np.mean(invoices + [math.exp(-r * days / 365)] * (10 - len(invoices)))
    assert len(invoices) < 10
    (T, exact), (T0, series) = (
        least(discounted(D, A, h, C * m, r)),
        least(yearly(D, A, h + C * r * m)),
    )
    return m, [D * T0, D * T], [(series + C * D * m) / r, exact / r]


def early_payers(r, spend, d, days, prompt, early):
    w4 = area(lambda day: np.exp(-r * day / 365), 0, days) / days
    invoices = [w4] * early + [1 - d] * prompt + [math.exp(-r * days / 365)] * 10
    return w4, np.mean(invoices[:10]), spend * sum(invoices[:early]) / 10


def better_habit(D, C, A, h, r, d, m, price):
    (_, old), (T, new) = (least(discounted(D, A, h, C * factor, r)) for factor in (m, 1 - d))
    series = least(yearly(D, A, h + C * r * (1 - d)))[0]
    return [D * series, D * T], [C * D * m - C * D * (1 - d), old - new], pick(new + r * price, old)


def unpaid_bills(a, b, c, s, p, n, lam, rise):
    def month(price):
        sacks = a + c * n - b * price
        assert sacks > 0
        return sacks, sacks * price - sacks * price / n**lam - sacks * p

    sacks, profit = month(s)
    return profit / sacks, profit, pick(-month(s + rise)[1], -profit)


def first_order(f):
    """A function of the small parameters' scale, cut after its linear term."""
    return f(0) + (f(1e-4) - f(-1e-4)) / 2e-4


def how_much(D, alpha, beta, v, w, delta):
    def bought(x):
        shelf = area(lambda u: np.exp(x * alpha * u**beta), 0, v)
        return D * np.array([shelf, area(lambda t: np.exp(-x * delta * (v + w - t)), v, v + w)])

    shelf, waiting = first_order(bought)
    return shelf - D * v, D * w - waiting, shelf + waiting


def dearer_with_age(D, m, O, h1, h2, k, v, w):
    care = D * area(lambda age: h1 * age + h2 * age**2 / 2, 0, v)
    waiting = D * area(lambda t: k * (v + w - t), v, v + w)
    return care, waiting, (m * D * (v + w) - O - care - waiting) / (v + w)


def last_customer(p, d, alpha, h1, m, l, k, delta, v, w):
    def burdens(x):
        held, stay = (lambda t: np.exp(x * alpha * (v**2 - t**2))), math.exp(-x * delta * w)
        stocked = (p + d) * (held(0) - 1) + h1 * area(held, 0, v)
        return np.array([stocked, m - stay * (m - k * w) + (1 - stay) * l])

    series, exact = first_order(burdens), burdens(1)
    return [series[0], exact[0]], [series[1], exact[1]], pick(exact[1], exact[0])


def over_sales(a, mu, v, each=np.ones_like):
    assert mu < v
    return area(lambda t: a * np.minimum(t, mu) * each(t), 0, mu, v)


def opening_stock(a, mu, K, v):
    return first_order(lambda x: over_sales(a, mu, v, lambda t: np.exp(x * K * t**2 / 2)))


def cash(a, mu, M, p, Ie):
    return over_sales(a, mu, M, lambda t: p * (1 + Ie * t))


def mangoes(a, mu, K, v, eta):
    sold, stock = over_sales(a, mu, v), opening_stock(a, mu, K, v)
    return sold, stock - sold, stock + eta * (over_sales(a, mu, 30) - sold)


def enough_cash(a, mu, K, v, M, c1, margin, Ie):
    assert v > M
    invoice, banked = c1 * opening_stock(a, mu, K, v), cash(a, mu, M, c1 + margin, Ie)
    return invoice, banked, [2.1, 2.2][pick(invoice, banked, by=0.03) - 1]


def whose_interest(a, mu, v, M, p, Ie):
    assert v < M
    paper, bank = (over_sales(a, mu, v, days) for days in (lambda t: t + M - v, lambda t: M - t))
    return over_sales(a, mu, v, lambda t: t) / over_sales(a, mu, v), p * Ie * paper, p * Ie * bank


def no_debt(c4, a, mu, M, c1, margin, c5, eta, h, Ie):
    p = c1 + margin

    def cost(v):
        each = lambda t: c1 + h * t - p * Ie * (t + max(M - v, 0))  # noqa: E731
        return over_sales(a, mu, v, each) + a * mu * (30 - v) * (c4 + eta * c1 + (1 - eta) * c5)

    edge = brentq(lambda v: c1 * over_sales(a, mu, v) - cash(a, mu, M, p, Ie), M, 30)
    level = least(cost, M, 30)[0]
    best = min([*np.linspace(mu + 0.1, edge, 12), min(level, edge)], key=cost)
    return level, edge, best


@functools.cache
def drawn(name):
    """Numbers for homework, and some for practice."""
    return [ALL[name].numbers(str(i), practice=i % 5 == 0) for i in range(DRAWS)]


def is_right(value, part):
    return answers.judge(f"{value:.8g}", part.key)[0] == "right"


def test_each_chapter_has_its_problems():
    counts = {chapter: len(problems.load(chapter)) for chapter in problems.CHAPTERS}
    assert counts.pop("primer") >= 8 and len(counts) >= 5 and min(counts.values()) >= 4
    assert len(ALL) == sum(len(problems.load(chapter)) for chapter in problems.CHAPTERS)


@pytest.mark.parametrize("name", ALL)
def test_the_answers_are_those_of_an_independent_method(name):
    for given in drawn(name):
        for part, found in zip(
            ALL[name].tell(**given).parts, globals()[name](**given), strict=True
        ):
            own, *others = found if isinstance(found, list) else [found]
            assert part.answer == pytest.approx(own, rel=2e-5), (given, part.question)
            assert all(is_right(other, part) for other in others), (given, part.question, others)


@pytest.mark.parametrize("name", ALL)
def test_a_slip_is_wrong_and_is_named(name):
    for given in drawn(name):
        for part in ALL[name].tell(**given).parts:
            assert part.slips and part.answer > 0
            for remark, value in part.slips.items():
                assert answers.judge(f"{value:.5g}", part.key) == ("wrong", remark), given


@pytest.mark.parametrize("name", ALL)
def test_ordinary_rounding_is_right(name, monkeypatch):
    """Three digits on the way, where the sheet asks for four, and three or none at the end."""
    tell, exact = ALL[name].tell, [ALL[name].tell(**given) for given in drawn(name)]
    for function in {"sqrt", "exp", "log", "years"} & tell.__globals__.keys():
        true, digits = tell.__globals__[function], ".4f" if function == "exp" else ".3g"
        rounded = lambda x, true=true, digits=digits: float(format(true(x), digits))  # noqa: E731
        monkeypatch.setitem(tell.__globals__, function, rounded)
    for given, story in zip(drawn(name), exact, strict=True):
        for part, rough in zip(story.parts, tell(**given).parts, strict=True):
            asked = {"four decimals": ".4f", "two decimals": ".2f", "whole number": ".0f"}
            digits = [asked[words] for words in asked if words in part.question] or [".3g"]
            digits += [".0f"] * part.unit.endswith("s")
            assert all(is_right(float(format(rough.answer, d)), part) for d in digits), given


@pytest.mark.parametrize("name", ALL)
def test_a_neighbours_answers_are_of_little_use(name):
    stories = [ALL[name].tell(**given) for given in drawn(name)]
    assert len({story.text for story in stories}) > 0.9 * DRAWS
    for parts in zip(*(story.parts for story in stories), strict=True):
        commonest = Counter(part.key.answer for part in parts).most_common(1)[0][1]
        assert commonest < (0.2 if parts[0].within else 0.75) * DRAWS, parts[0].question


@pytest.mark.parametrize("name", ALL)
def test_practice_never_has_the_numbers_of_a_homework(name):
    firsts = [next(iter(given.values())) for given in drawn(name)]
    assert set(firsts[::5]).isdisjoint(x for i, x in enumerate(firsts) if i % 5)


@pytest.mark.parametrize("name", ALL)
def test_the_text_is_fit_for_a_page_for_moodle_and_for_a_spreadsheet(name):
    formulas = set()
    for given in drawn(name):
        story = ALL[name].tell(**given)
        text = " ".join([story.text, *(f"{p.question} {p.solution}" for p in story.parts)])
        formulas |= set(re.findall(r"\$.+?\$", text))
        assert not re.search(r"[$\\{}<>]|\de[+-]\d|\d\.\d{7}", re.sub(r"\$.+?\$", "", text)), text
        assert not any(re.search(r'[$\\{}#~/"&]', why) for p in story.parts for why in p.slips)
    assert len(formulas) < 20  # each is typeset only once, so none may hold a drawn number
    typeset(render("variant.html", story=story), pytest.fail)
