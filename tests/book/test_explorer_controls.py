"""Typing, sliding and the address: the explorers read values as Python does, and keep them."""

import random
import re
from dataclasses import replace
from urllib.parse import urlencode

import pytest

import creditlot
from creditlot import catalogue
from creditlot.offer.terms import echo
from creditlot.site import explorers
from creditlot.site.sources import content
from exploring import assert_agrees, commands, enter, load, state
from spelt_terms import QUOTES, READ, REFUSED, UNQUOTED

each_model = pytest.mark.parametrize("name", explorers.IDS)

# fmt: off
SPELLINGS = (
    "45 days", "45d", "6 Weeks", "2 months", "1 yr", "30/365", "60 years", "2m", "12%", "12 %",
    "1% per month", "12 per cent", "0.1 p.a.", "$20", "20 EUR", "€2 a month", "$4/unit/month",
    "20/week", "5 units per day", "2 periods", "1e-3 days", "−1 day", "1/0", "1,200", "1,5", "abc",
    "1.2.3 days", "0x10", "Infinity", "1e999 days", "30 furlongs", "1⁄4", " 7 days ",
)
BARE = ("2.5", "0", "0.04", "0.12", "3", "10", "80", "4000", "-1")
# fmt: on


# What stands under one box after each of many texts. Each change of the address would cost the
# browser more than reading the text does, so those are held back meanwhile.
REMARKS = """([name, texts]) => {
    history.pushState = history.replaceState = () => {};
    const box = document.getElementById(`value-${name}`);
    const found = texts.map((text) => {
        box.value = text;
        box.dispatchEvent(new Event("input"));
        const remark = document.getElementById(`about-${name}`).textContent;
        return [box.getAttribute("aria-invalid") === "true", remark, box.value];
    });
    delete history.pushState;
    delete history.replaceState;
    return found;
}"""


@each_model
def test_texts_are_refused_and_doubted_as_python_does(explore, name):
    page, model = explore(name), catalogue.load(name).MODEL
    boxes = state(page)["boxes"]
    kinds = {(p.unit, p.plausible): p for p in model.parameters if p.name in boxes}
    for p in kinds.values():
        # With another box empty nothing is solved, which keeps this quick.
        enter(page, **{next(other for other in boxes if other != p.name): ""})
        texts = SPELLINGS if p.unit == "years" else SPELLINGS + BARE
        for text, (refused, remark, kept) in zip(
            texts, page.evaluate(REMARKS, [p.name, texts]), strict=True
        ):
            assert kept == text
            try:
                outside = p.outside(p.numbers(text))
            except creditlot.ParameterError as error:
                cause = str(error).partition(f"{text!r} ")[2].partition(" Its range")[0]
                assert refused and remark.partition("” ")[2] == cause, (p.name, text)
                continue
            assert refused == outside, (p.name, text)
            if refused:
                assert "is out of range" in remark
            else:
                said, doubt = (s.partition(" is read as ")[2] for s in (remark, p.doubt(text)))
                assert said == doubt, (p.name, text)


@pytest.mark.parametrize(
    ("name", "texts"),
    [
        ("shah", {"credit_period": "3 weeks", "extended_credit_period": "2 months"}),
        ("shah", {"demand_rate": "20/week", "holding_cost": "$0.50/unit/month"}),
        ("shah", {"interest_charged": "1% per month", "extended_credit_period": "45/365"}),
        ("jindal-singh", {"interest_earned": "12% p.a.", "credit_period": "2w"}),
        ("offer", {"unit_cost": "€12", "interest_rate": "0.2", "minimum_order_b": "150 units"}),
    ],
)
def test_units_convert_as_in_python_and_the_command_keeps_them(explore, name, texts):
    shown = enter(explore(name), **texts)
    assert_agrees(shown)
    assert sorted(texts.values()) == sorted(
        text for key, text in list(commands(shown))[-1][1].items() if key != "terms"
    )


def test_a_bare_number_in_a_box_of_days_is_days(explore):
    page = explore("shah")
    assert state(page)["boxes"]["extended_credit_period"] == "30 days"
    shown = enter(page, extended_credit_period="60")
    assert assert_agrees(shown) == [creditlot.solve("shah", N=60 / 365)]
    assert shown["about"]["extended_credit_period"] == ""

    shown = enter(page, extended_credit_period="0.2")
    assert "is read as 0.2 days" in shown["about"]["extended_credit_period"]
    assert "credit period offered once" in shown["message"]
    page.get_by_role("button", name='Did you mean "73 days"?').click()
    assert assert_agrees(state(page)) == [creditlot.solve("shah", N=0.2)]


def test_terms_are_read_and_refused_as_python_does(explore):
    page = explore("offer")
    for texts in list(READ.values())[::3]:
        shown = enter(page, terms_b=texts[-1])
        assert assert_agrees(shown)[1] == creditlot.solve("offer", terms=texts[-1])
    shown = enter(page, terms_b="soon")  # nothing is solved from here on, which keeps this quick
    assert "Offer B" in shown["decision"] and "creditlot" not in shown["command"]

    texts = [" ".join(t.split()) for group in (*READ.values(), *REFUSED.values()) for t in group]
    words, draw = " ".join(texts).split(), random.Random(0)
    texts += [" ".join(draw.choices(words, k=draw.randint(2, 4))) for _ in range(150)]
    for text, (refused, remark, _) in zip(
        texts, page.evaluate(REMARKS, ["terms_a", texts]), strict=True
    ):
        try:
            assert (refused, remark) == (False, f"Read as {echo(text)}")
        except ValueError as cause:
            assert refused and remark.endswith(f"” {cause}."), text


def test_a_rate_is_read_as_python_does_and_its_slider_keeps_the_basis(explore):
    page, rate = explore("offer"), catalogue.load("offer").MODEL["r"]
    for text in ("12%", "1% per month", *QUOTES):
        shown = enter(page, interest_rate=text)
        caveat = rate.doubt(text).partition(": ")[2]
        assert shown["about"]["interest_rate"] == f"Read as {rate.echo(text)} {caveat}".strip()
        assert_agrees(shown)
    for text in UNQUOTED:
        assert "is not a yearly rate" in enter(page, interest_rate=text)["about"]["interest_rate"]
    enter(page, interest_rate="40% effective")
    page.locator("#slider-interest_rate").press("ArrowRight")
    assert state(page)["boxes"]["interest_rate"] == "41% effective"


@each_model
def test_few_controls_are_in_sight_and_none_has_a_code_name(explore, name):
    page, model = explore(name), catalogue.load(name).MODEL
    assert page.locator(".ex-controls .ex-control:visible").count() <= 4
    words = page.eval_on_selector_all("[aria-label]", "all => all.map(e => e.ariaLabel)")
    shown = load(page, dict.fromkeys(state(page)["boxes"], "-1"))
    words += [shown["decision"], *shown["about"].values()]
    assert not re.search(r"_|\binf\b|theta|alpha", " ".join(words))
    if name != "offer":
        assert page.locator(".ex-control").count() == len(model.parameters)


def test_a_broken_rule_names_its_values_in_words(explore):
    shown = enter(explore("kumari-pakkala"), penalty_rate="100%", delay_rate="0.5")
    assert shown["invalid"] and "θ + r − rₚ > 0" in shown["decision"]
    assert "penalty rate on a late invoice = 100%" in shown["message"]
    assert set(shown["rows"]["order_quantity"]) == {"–"}


def test_typed_chances_are_never_altered(explore):
    page = explore("kumari-pakkala")
    row = {"prob_on_delivery": "0.5", "prob_when_due": "0.3", "prob_late": "0.1"}
    for name, text in row.items():
        page.fill(f"#value-{name}", text)
    assert "must sum to 1" in state(page)["decision"]
    page.fill("#value-prob_early", "0.10")
    shown = state(page)
    assert shown["boxes"].items() >= (row | {"prob_early": "0.10"}).items()
    assert_agrees(shown)

    page.locator("#slider-prob_early").press("ArrowRight")
    assert state(page)["boxes"].items() >= (row | {"prob_early": "0.15"}).items()
    page.get_by_role("button", name="Scale them to sum to 1").click()
    shown = state(page)
    assert float(shown["boxes"]["prob_on_delivery"]) == pytest.approx(0.5 / 1.05, abs=2e-4)
    assert_agrees(shown)


def test_sliding_a_chance_keeps_the_others_in_proportion(explore):
    page = explore("kumari-pakkala")
    for key in ("End", "Home"):
        page.locator("#slider-prob_late").press(key)
        assert_agrees(shown := state(page))
    assert float(shown["boxes"]["prob_when_due"]) == pytest.approx(1 / 9, abs=1e-4)


def test_the_switch_is_a_switch(explore):
    page = explore("singh-kumar", "?n=1")
    page.get_by_role("switch").press("Space")
    assert assert_agrees(state(page)) == [creditlot.solve("singh-kumar", n=1, literal=1)]
    page.reload()
    assert page.get_by_role("switch").is_checked()


@each_model
def test_it_works_by_keyboard(explore, name):
    page = explore(name)
    start, charts = state(page), page.locator(".ex-chart").first.inner_html()
    key = "holding_cost" if "holding_cost" in start["boxes"] else next(iter(start["boxes"]))
    if page.is_hidden(f"#slider-{key}"):
        page.locator(f"details:has(#slider-{key}) summary").press("Enter")
    page.locator(f"#slider-{key}").press("End")
    shown = state(page)
    assert shown["rows"] != start["rows"] and f"{key}=" in shown["command"]
    assert page.locator(".ex-chart").first.inner_html() != charts
    assert_agrees(shown)
    page.keyboard.press("Tab")
    page.keyboard.type("1;<b>")
    assert state(page)["about"][key].startswith("“1;<b>” ")
    page.locator("#explorer-reset").press("Enter")
    assert state(page) == start


@pytest.mark.parametrize("name", ["shah", "offer"])
def test_reload_back_and_a_pasted_link_keep_the_values(explore, visit, name):
    page = explore(name)
    for fold in page.locator("summary").all():
        fold.click()
    steps = [state(page)]
    page.locator("#value-ordering_cost").select_text()
    page.keyboard.type("$75.50")
    page.keyboard.press("Tab")
    steps.append(state(page))
    for _ in range(3):
        page.locator("#slider-holding_cost").press("ArrowRight")
    steps.append(state(page))
    page.locator(".ex-ideas a").first.click()
    assert steps[1]["boxes"]["ordering_cost"] == "$75.50" and steps[1] != steps[2] != state(page)

    page.go_back()
    assert state(page) == steps[2]
    pasted = visit(page.evaluate("location.href"))
    assert state(pasted) == steps[2] and pasted.is_visible("#value-ordering_cost")
    page.reload()
    for step in (steps[2], steps[1]):
        assert state(page) == step
        page.go_back()
    assert state(page) == steps[0]


def test_a_held_key_reaches_the_address_when_it_is_let_go(explore):
    page = explore("shah")
    page.focus("#slider-extended_credit_period")
    for _ in range(5):
        page.keyboard.down("ArrowRight")
    page.keyboard.up("ArrowRight")
    assert state(page)["query"] == "?extended_credit_period=35+days"


def test_the_address_takes_symbols_and_reports_what_it_cannot_use(explore):
    shown = state(explore("shah", "?N=6+weeks&θ=0.2&n=1&colour=red&__proto__=1"))
    assert assert_agrees(shown) == [creditlot.solve("shah", N=42 / 365, theta=0.2)]
    assert all(word in shown["message"] for word in ("twice", "“colour”", "“__proto__”"))


@pytest.mark.parametrize(
    ("name", "key"), [("shah", "R"), ("offer", "terms_a"), ("singh-kumar", "literal")]
)
def test_what_comes_from_the_address_stays_text(explore, name, key):
    for text in ("<img src=x><i>", "1\n2", "2", "9" * 5000)[: 4 if key == "literal" else 2]:
        page = explore(name, f"?{urlencode({key: text, '<img src=y>': '1'})}")
        shown = state(page)
        assert shown["invalid"] and "creditlot" not in shown["command"]
        assert f"“{' '.join(text.split())[:50]}" in "".join(shown["about"].values())
        assert "<img src=y>" in shown["message"] and page.locator("img").count() == 0


def test_a_parameter_without_a_control_stops_the_build(monkeypatch):
    names = content("explorers", "shah")
    monkeypatch.setitem(names, "EXPLORER", replace(names["EXPLORER"], first=("N", "M")))
    with pytest.raises(ValueError, match="no control for theta"):
        explorers.widget("shah")
