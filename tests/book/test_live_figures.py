"""The figures with a slider: what they draw and say at each place, against Python."""

import re

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from creditlot import cycles, offer
from creditlot.papers import jindal_singh, kumari_pakkala, shah, singh_kumar
from creditlot.site.explorers import sliders
from exploring import printed

STILL = '<figure><picture><img alt="Two curves."></picture><figcaption>1</figcaption></figure>'

# The drawn curves in the axes' units, which two ticks of each axis give.
CURVES = """() => {
    const inverse = (axis) => {
        const ticks = [...document.querySelectorAll(`.ex-${axis}`)].map((tick) =>
            [+tick.getAttribute(axis), +tick.textContent.replace("−", "-").replaceAll(",", "")]);
        const [[p, a], [q, b]] = [ticks[0], ticks.at(-1)];
        return (pixel) => a + ((pixel - p) / (q - p)) * (b - a);
    };
    const [x, y] = [inverse("x"), inverse("y")];
    const curves = [...document.querySelectorAll("polyline.ex-exact")];
    const inner = curves.flatMap((curve) => [...curve.points].slice(1, -1));
    return [inner.map((p) => x(p.x)), inner.map((p) => y(p.y)), Math.abs(y(1) - y(0))];
}"""

# The labels of marks that have a part of some curve's stroke within their box.
STRUCK_LABELS = """() => [...document.querySelectorAll(".ex-mark-label")].filter((label) => {
    const { x, y, width, height } = label.getBBox(), shares = [0.1, 0.3, 0.5, 0.7, 0.9];
    const spots = shares.flatMap((a) => shares.map((b) => ({x: x + a * width, y: y + b * height})));
    const curves = [...document.querySelectorAll("polyline")];
    return curves.some((curve) => spots.some((spot) => curve.isPointInStroke(spot)));
}).map((label) => label.textContent)"""


def primer(M, days):
    mira = {"R": 1200, "C": 12, "P": 12, "A": 25, "h": 3, "Ie": 0.05, "Ic": 0.25, "theta": 0}
    best = shah.solve(M=M / 365, **mira)
    curve = shah.evaluate(days / 365, M=M / 365, **mira).cost_rate
    case = 1 if 365 * best.cycle_time >= M else 2
    return curve, (case, best.order_quantity, 365 * best.cycle_time, best.cost_rate)


def special_order(N, days):
    best, cycle = shah.solve(N=N / 365), days / 365
    curve = shah.evaluate(cycle, extended=True, N=N / 365).cycle_cost - cycle * best.cost_rate
    return curve, (int(best.regime), 365 * best.special_cycle_time, -best.net_cost)


def penalty(percent, days):
    values = {"p1": 0.1, "p2": 0.1, "p3": 0.8, "rp": percent / 100}
    best = kumari_pakkala.solve(**values)
    curve = kumari_pakkala.evaluate(days / 365, **values).present_value / 1000
    return curve, (best.order_quantity, 365 * best.cycle_time, best.present_value)


def valley(level, days):
    """A burden is the margin less the slope of a cycle's profit in one of its two phases."""
    margin, step = 160 * (1 - 3**-7) - 100, 1e-6

    def earned(v, w):
        return (v + w) * singh_kumar.evaluate(v, v + w).profit_rate

    def burden(t):
        v, w = np.maximum(t, 1e-3), np.maximum(-t, 1e-3)
        slope = (earned(v + step * (t > 0), w + step * (t <= 0)) - earned(v, w)) / step
        return margin - slope / 77

    start, v = (brentq(lambda t: burden(t) - level, 0, end) for end in (-3, 3))
    water = 77 * quad(lambda t: level - burden(t), start, v, points=[0], epsabs=1e-3)[0]
    return burden(days / 30), (water, -30 * start, 30 * v, earned(v, -start) / (v - start))


def stockout(M, days):
    best = jindal_singh.solve(M=M)
    return jindal_singh.evaluate(days, M=M).cost_rate, (best.stockout_time, best.cost_rate)


def minimum_order(least, bags):
    values = {"D": 1200, "C": 12, "A": 25, "h": 3, "r": 0.2, "terms": "net 90", "Qmin": least}
    best = offer.solve(**values)
    curve = offer.evaluate(bags / 1200, **values).cost_rate
    return curve, (best.order_quantity, 365 * best.cycle_time)


def decay(rate, days):
    cycle = cycles.Item(1200, decay=rate, backlog=0.5).cycle(60 / 365, 42 / 365)
    return cycle.stock(days / 365), (cycle.opening_stock, cycle.decayed())


FIGURES = {
    "primer": (primer, ("60", "0", "30", "100")),
    "shah": (special_order, ("75", "16", "36", "37", "80")),
    "kumari-pakkala": (penalty, ("20", "6", "150")),
    "singh-kumar": (valley, ("6.5", "1", "4.85", "7.5")),
    "jindal-singh": (stockout, ("15", "0", "8", "25", "40")),
    "offer": (minimum_order, ("300", "0", "447", "448")),
    "cycles": (decay, ("4", "0", "12")),
}


@pytest.fixture
def figure(visit, bare_page):
    def open_figure(name, **options):
        widget = sliders.widget(sliders.figure_of(name))
        body = f'<div class="cell"><div class="cl">{STILL}</div>{widget}'
        return visit(bare_page(f"live-{name}", sliders.SCRIPTS, body), **options)

    return open_figure


@pytest.mark.parametrize("name", FIGURES)
def test_the_curve_and_the_reading_agree_with_python(figure, name):
    page, (python, places) = figure(name), FIGURES[name]
    assert page.input_value("#live-slider") == places[0]
    for place in places:
        page.fill("#live-slider", place)
        x, y, pixel = map(np.array, page.evaluate(CURVES))
        curve, numbers = python(float(place), x)
        assert x.size > 70 and abs(y - curve).max() < pixel
        said = re.findall(r"\d[\d,]*(?:\.\d+)?", page.inner_text(".ex-reading"))
        assert len(said) >= len(numbers)
        assert all(map(lambda text, value: printed(text).admits(value), said, numbers)), said


@pytest.mark.parametrize("width", [390, 1280])
@pytest.mark.parametrize("name", ["primer", "shah"])
def test_no_curve_runs_through_the_label_of_a_mark(figure, name, width):
    page = figure(name, width=width)
    for place in FIGURES[name][1]:
        page.fill("#live-slider", place)
        assert page.evaluate(STRUCK_LABELS) == [], place
    page.fill("#live-slider", FIGURES[name][1][0])
    assert page.locator(".ex-mark-label").count() == 1


def test_the_valley_says_which_way_the_best_level_lies(figure):
    page, best = figure("singh-kumar"), singh_kumar.solve()
    assert 4.8 < best.margin - best.profit_rate / best.demand_rate < 4.85
    for place, advice in {"4.8": "raise", "4.85": "just pays", "4.9": "lower"}.items():
        page.fill("#live-slider", place)
        assert re.findall("raise|just pays|lower", page.inner_text(".ex-reading")) == [advice]


def test_the_slider_takes_the_stills_place_except_in_print(figure):
    page = figure("primer")
    assert page.is_visible("figure svg[aria-label='Two curves.']") and page.is_hidden("img")
    page.get_by_label("Credit period").press("ArrowLeft")
    assert page.inner_text(".ex-place") == "59 days"
    page.emulate_media(media="print")
    assert page.is_visible("img") and page.is_hidden("svg") and page.is_hidden("input")


def test_the_still_stays_where_no_script_runs(browser, bare_page):
    body = f'<div class="cell">{STILL}{sliders.widget(sliders.figure_of("primer"))}'
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(bare_page("still", sliders.SCRIPTS, body).as_uri())
        assert page.is_visible("img") and page.is_hidden("input")
