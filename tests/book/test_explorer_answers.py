"""What the explorers compute and claim, against Python."""

import itertools
import re

import numpy as np
import pytest

import creditlot
from creditlot import catalogue, offer, papers
from creditlot.papers import jindal_singh, shah
from creditlot.papers.jindal_singh import procedure
from creditlot.replication.published import packaged_tables
from creditlot.site import explorers
from exploring import assert_agrees, commands, enter, load, printed, state

each_paper = pytest.mark.parametrize("paper", [i for i in papers.IDS if i in explorers.IDS])
each_model = pytest.mark.parametrize("name", explorers.IDS)


def random_texts(model, names, random):
    """A value for each box from its slider's range, in the model's own unit."""
    texts = {}
    for p in map(model.get, names):
        value = random.uniform(*p.slider[:2]) if p.slider[2:] != (1,) else random.integers(2)
        absent = p.optional and random.random() < 0.5
        texts[p.name] = "" if absent else f"{value:.4g}{' years' * (p.unit == 'years')}"
    if chances := [name for name in texts if name.startswith("prob_")]:
        parts = random.multinomial(100, np.ones(len(chances)) / len(chances))
        texts |= {name: f"{part}%" for name, part in zip(chances, parts, strict=True)}
    return texts


@each_paper
def test_random_values_agree_with_python_to_the_digits_shown(explore, paper):
    page, model = explore(paper), papers.load(paper).MODEL
    random, solved = np.random.default_rng(0), 0
    while solved < 20:
        texts = random_texts(model, [p.name for p in model.parameters], random)
        shown = load(page, texts)
        if shown["invalid"]:
            with pytest.raises(creditlot.ParameterError):
                creditlot.solve(paper, **{name: text or None for name, text in texts.items()})
        else:
            solved += assert_agrees(shown)[0].status == "optimal"


def test_two_random_offers_agree_with_python_and_the_cheaper_is_advised(explore):
    page, random, days = explore("offer"), np.random.default_rng(0), set()
    for i in range(30):
        texts = random_texts(offer.MODEL, ["D", "A", "C", "h", "theta", "r"], random)
        for side in "ab":
            percent, due = random.choice([0, 0.5, 1, 2]), random.integers(20, 120)
            texts[f"terms_{side}"] = f"{percent}/10 net {due}"
            texts[f"minimum_order_{side}"] = str(random.choice([0, 150, 400, 1000]))
        texts[f"unit_cost_{'ab'[i % 2]}"] = f"{float(texts['unit_cost']) + 0.1}" if i % 3 else ""
        shown = load(page, texts)
        a, b = assert_agrees(shown)
        days |= {min(round(365 * best.payment_time), 20) for best in (a, b)}
        if gap := b.cost_rate - a.cost_rate:
            said = re.match(r"Take offer (.)\. It costs (\S+) a year", shown["decision"])
            assert said[1] == "AB"[gap < 0] and printed(said[2]).admits(abs(gap))
        else:
            assert shown["decision"] == "The two offers cost the same."
    assert days == {0, 10, 20}  # on delivery, with the discount and when due


@each_model
def test_the_limits_agree_with_python(explore, name):
    page = explore(name)
    start = state(page)["boxes"]
    for p in catalogue.load(name).MODEL.parameters:
        if p.valid.startswith("[0") and p.name in start and not p.name.startswith("prob_"):
            assert_agrees(load(page, {p.name: "0" if p.name != "base_demand" else "24"}))


@pytest.mark.parametrize(
    ("name", "query", "says"),
    [
        ("shah", "M=365&N=36.5", "Place no special order"),
        ("shah", "N=5", "more than the usual ones"),
        ("shah", "h=0&theta=0&Ic=0", "No finite"),
        ("shah", "h=0&theta=0&Ic=0&M=90&N=120", "The offer is worth"),
        ("kumari-pakkala", "h=0&r=0", "No finite"),
        ("singh-kumar", "p=200", "No finite"),
        ("jindal-singh", "M=0", "The cash"),
        ("offer", "h=0&r=0", "No finite"),
        ("offer", "terms_a=3%25+COD&r=0", "pay on delivery"),
        ("offer", "terms_a=COD&terms_b=net+0", "cost the same"),
    ],
)
def test_an_unusual_answer_is_put_in_words(explore, name, query, says):
    shown = state(explore(name, f"?{query}"))
    assert says in shown["decision"]
    assert_agrees(shown)


@pytest.mark.parametrize(
    ("name", "order", "time", "money"),
    [
        ("shah", "special_order_quantity", "special_cycle_time", "net_cost"),
        ("kumari-pakkala", "order_quantity", "cycle_time", "cost_rate"),
        ("singh-kumar", "order_quantity", "cycle_time", "profit_rate"),
        ("jindal-singh", "order_quantity", "stockout_time", "cost_rate"),
    ],
)
def test_the_decision_gives_the_order_the_time_and_the_money(explore, name, order, time, money):
    page, best = explore(name), creditlot.solve(name)
    days = 365 if name in ("shah", "kumari-pakkala") else 1
    expected = (getattr(best, order), days * getattr(best, time), abs(getattr(best, money)))
    stressed = page.locator("#explorer > :first-child b").all_inner_texts()
    for text, value in zip(stressed, expected, strict=True):
        assert printed(re.search(r"[\d,.]+", text)[0]).admits(value)


@pytest.mark.parametrize(
    ("paper", "key", "value", "scale"),
    [
        ("shah", "special_cycle_time", "0.0963", 365),
        ("kumari-pakkala", "order_quantity", "162", 1),
        ("singh-kumar", "stockout_time", "1.3249", 1),
        ("jindal-singh", "order_quantity", "11636", 1),
    ],
)
def test_the_papers_column_starts_at_the_published_answer(explore, paper, key, value, scale):
    shown = float(printed(state(explore(paper))["rows"][key][0]))
    assert shown / scale == pytest.approx(float(value), abs=10.0 ** -len(value.partition(".")[2]))


@each_paper
def test_presets_load_the_published_inputs(explore, paper):
    page, package = explore(paper), papers.load(paper)
    tables = packaged_tables(package.__name__)
    cases = {cell.case: None for table in tables for cell in table.cells}
    labels = page.locator("#explorer-preset option:enabled").all_inner_texts()
    assert len(set(labels)) == len(cases)
    for table in tables:
        case = table.cells[-1].case
        label = [label for label in labels if label.startswith(f"{table.source},")][-1]
        page.select_option("#explorer-preset", label=label)
        ((_, values),) = commands(state(page))
        loaded, published = (vars(package.MODEL.read(given)) for given in (values, case.inputs))
        for p in package.MODEL.parameters:
            assert loaded[p.name] == pytest.approx(published[p.name], rel=1e-12, nan_ok=True)
        remark = page.inner_text(".ex-remark").replace("−", "-")
        assert all(value.text in remark for value in case.printed.values())
    enter(page, **{package.MODEL.parameters[0].name: "123"})
    assert page.input_value("#explorer-preset") == "" == page.inner_text(".ex-remark")


def test_the_offers_presets_agree_with_python(explore):
    page, seen = explore("offer"), set()
    for index in range(page.locator("#explorer-preset option:enabled").count()):
        page.select_option("#explorer-preset", str(index))
        assert_agrees(shown := state(page))
        seen.add(shown["command"])
    assert len(seen) == index + 1 > 3


def follow(page):
    """The ideas' text, and what the page shows and Python finds after each link in it."""
    found = []
    for link in page.locator(".ex-ideas a").all():
        link.dispatch_event("click")
        shown = state(page)
        assert shown["query"] and not shown["invalid"] and "address" not in shown["message"]
        found.append((*assert_agrees(shown), shown))
    return page.inner_text(".ex-ideas"), found


def test_shahs_things_to_try_are_true(explore):
    text, ((before, _), (after, _), (longer, _), (strained, shown)) = follow(explore("shah"))
    assert (before.regime, after.regime) == ("1", "2")
    base = shah.solve()
    assert f"from {-base.net_cost:.2f} to {-longer.net_cost:.2f}" in text
    assert 2 < longer.net_cost / base.net_cost < 2.25
    assert f"still gains {-strained.net_cost:.2f}" in text
    cycle = float(printed(shown["rows"]["special_cycle_time"][0])) / 365
    cost = shah.evaluate(cycle, extended=True, theta=0.9, R=100, A=200).cycle_cost
    assert cycle > strained.special_cycle_time and cost > cycle * strained.cost_rate


def test_kumari_and_pakkalas_things_to_try_are_true(explore):
    page = explore("kumari-pakkala")
    text, found = follow(page)
    due, late, delivery, undiscounted, _ = (best.present_value for best, _ in found)
    assert f"lateness alone: {late / due - 1:.1%}" in text
    assert f"costs {1 - delivery / due:.1%} less" in text
    assert f"costs {undiscounted / due - 1:.1%} more" in text
    left_out = page.locator("tr", has_text="as in Table 2").locator("td").first.inner_text()
    assert printed("4.454e5").admits(float(printed(left_out)))


def test_singh_and_kumars_things_to_try_are_true(explore):
    text, found = follow(explore("singh-kumar"))
    base, (impatient, decaying, literal, short) = (
        creditlot.solve("singh-kumar"),
        (f[0] for f in found),
    )
    waits = [best.cycle_time - best.stockout_time for best in (base, impatient)]
    assert f"from {waits[0]:.2f} to {waits[1]:.2f} periods" in text
    assert round(base.stockout_time / decaying.stockout_time, 1) == 3
    assert 0.96 < decaying.profit_rate / base.profit_rate < 1
    assert literal.status == "no finite optimum" and short.margin == 160 - 100


def test_jindal_and_singhs_things_to_try_are_true(explore):
    page = explore("jindal-singh")
    text, ((short, _), _) = follow(page)
    assert short.binding == "U = 0"
    assert jindal_singh.evaluate(30, M=15, p=30).regime == "2.1"
    cost = jindal_singh.evaluate(27.56, M=15).cost_rate
    early_interest = 18 * 0.025 * (50 * 10**3 / 3 + 50 * 10 * (15**2 - 10**2) / 2) / 30
    by_paper = 5262.41 + 0.035 * 44_481 * (27.56 - 15) / 30 + early_interest  # (19), (20) and (23)
    assert f"gives {by_paper:,.0f} a day and not 5,262" in text and f"is {cost:,.0f}." in text
    page.locator(".ex-ideas a").first.click()
    day, claimed, *costs = page.locator("tr[data-key=''] td:nth-child(2)").all_inner_texts()
    assert (day, claimed) == ("27.560", "5,262.41")  # as the paper prints them
    expected = [by_paper, cost, cost - early_interest]
    assert [float(printed(text)) for text in costs] == pytest.approx(expected, abs=0.1)


def test_jindal_and_singhs_column_takes_only_an_optimum_that_meets_its_condition(explore):
    page, seen = explore("jindal-singh"), set()
    for M, K in itertools.product([10, 12, 15, 17, 19, 22, 25, 35], [0.0003, 0.001, 0.002]):
        points = {case: procedure.run({"M": M, "K": K}, case) for case in ("1", "2.1", "2.2")}
        usable = [x for case, x in points.items() if x.regime == case and x.stockout_time <= 30]
        shown = load(page, {"M": str(M), "K": str(K)})
        assert ("None of the paper's" in shown["message"]) == (not usable)
        if usable:
            day = min(usable, key=lambda x: x.cost_rate).stockout_time
            assert printed(shown["rows"]["stockout_time"][0]).admits(day)
        else:
            assert {cells[0] for cells in shown["rows"].values()} == {"–"}
        seen.add(len(usable))
    assert seen >= {0, 1, 2}


def test_the_offers_things_to_try_are_true(explore):
    _, found = follow(explore("offer"))
    gains = [a.cost_rate - b.cost_rate for a, b, _ in found]
    assert [gain > 0 for gain in gains] == [False, True, True, True, True, False, True]
    assert [round(365 * a.payment_time) for a, _, _ in found[:3]] == [10, 10, 30]
    assert gains[4] < gains[3] / 5 and found[5][1].payment_time == 0


def test_a_lower_price_reverses_the_advice_and_the_page_says_whose_numbers_it_shows(explore):
    page = explore("offer")
    assert "Take offer A" in state(page)["decision"] and "not Mira's" in state(page)["message"]
    assert "Take offer B" in enter(page, unit_cost_b="19.80")["decision"]
    shown = load(page, {"D": "1200", "C": "12", "A": "25", "h": "3", "r": "20%"})
    assert "Take offer B" in shown["decision"] and "are Mira's" in shown["message"]
    assert enter(page, demand_rate="7")["message"] == ""


def test_an_order_below_the_minimum_is_pointed_out_and_halves_round_as_in_python(explore):
    page = explore("offer", "?terms_a=COD&moq_a=500&C_a=15&moq_b=250&terms_b=net+120")
    first, second = page.locator(".ex-advice").all_inner_texts()
    assert "below its minimum" in state(page)["decision"]
    more = (
        offer.evaluate(0.5, terms="COD", C=15).cost_rate - offer.solve(terms="COD", C=15).cost_rate
    )
    assert f"order 500 units, at {more:.0f} a year more" in first
    assert "every 91.3 days" in second
    assert "every 91.3 days" in offer.solve(terms="net 120", moq=250).summary


def test_an_item_with_no_best_cycle_still_has_a_chart(explore):
    chart = explore("singh-kumar", "?literal=1").locator(".ex-chart").first
    assert "none is best" in chart.inner_text() and "best policy" not in chart.inner_text()
    assert chart.locator("polyline:not([points=''])").count() == 1


def test_on_a_phone_the_chart_is_in_sight_beside_any_slider(explore):
    page = explore("jindal-singh", "?Ie=2%25")
    page.set_viewport_size({"width": 390, "height": 700})
    try:
        for name in ("credit_period", "interest_earned"):
            page.locator(f"#slider-{name}").evaluate("e => e.scrollIntoView({block: 'start'})")
            slider, chart = (
                page.locator(part).first.bounding_box() for part in (f"#slider-{name}", ".ex-chart")
            )
            assert slider["y"] + slider["height"] < chart["y"] <= 701 - chart["height"]
    finally:
        page.set_viewport_size({"width": 1280, "height": 900})
