"""Figures, by the data that they draw."""

import base64

import numpy as np
import pytest
from bs4 import BeautifulSoup

import creditlot
from creditlot import display as show
from creditlot.display import plots
from creditlot.display.markup import Html
from creditlot.papers import jindal_singh, shah
from creditlot.papers.jindal_singh.replication import REPLICATION as JINDAL
from creditlot.papers.shah.replication import REPLICATION as SHAH

EOQ = {"A": 8, "h": 0.225, "R": 1300, "theta": 0, "Ic": 0, "Ie": 0}


def lines(ax):
    return {line.get_label(): line for line in ax.lines}


def test_a_sensitivity_bar_is_the_change_in_the_optimum_beside_its_parameter(monkeypatch):
    drawn = []
    monkeypatch.setattr(plots, "figure", lambda fig, *_, **__: drawn.append(fig) or Html("", {}))
    frame = creditlot.sensitivity("shah", ["ordering_cost", "holding_cost"], **EOQ)
    show.sensitivity(shah, frame, "order_quantity", "cost_rate", "cycle_time")

    # The EOQ grows as the root of A / h, and its cost as the root of A h.
    order, cost = np.sqrt(2 * 8 * 1300 / 0.225), np.sqrt(2 * 8 * 1300 * 0.225)
    expected = {"order quantity": (order, -0.5), "cost rate": (cost, 0.5)}
    expected["cycle time\n(days)"] = 365 * order / 1300, -0.5
    axes = drawn[0].axes
    names = {round(tick.get_position()[1]): tick.get_text() for tick in axes[0].get_yticklabels()}
    assert names == {1: "holding cost", 0: "ordering cost"}  # 1 / √0.8 is farther from 1 than √0.8
    for ax, (output, (base, power_of_h)) in zip(axes, expected.items(), strict=True):
        assert output in ax.get_xlabel()
        bars = {
            (group.get_label(), names[round(bar.get_center()[1])]): bar.get_x() + bar.get_width()
            for group in ax.containers
            for bar in group
        }
        assert bars == pytest.approx(
            {
                (f"parameter {change:+.0%}", name): base * ((1 + change) ** power - 1)
                for change in (-0.2, 0.2)
                for name, power in (("ordering cost", 0.5), ("holding cost", power_of_h))
            }
        )


def test_a_plotted_table_has_each_reading_in_its_own_style():
    fig = show.table_plots(SHAH, shah.MODEL, [("Table 2", "N", "Ts")], {"Ts": "cycle"})
    (ax,) = fig.axes
    drawn, credit = lines(ax), np.array([30, 45, 60, 75]) / 365
    expected = {
        "printed": ([0.0963, 0.1065, 0.1167, 0.1268], show.PRINTED),
        "recomputed": (
            [f.recomputed for f in SHAH.findings if (f.source, f.column) == ("Table 2", "Ts")],
            show.RECOMPUTED,
        ),
        "exact": (shah.solve(N=credit).special_cycle_time, show.EXACT),
    }
    assert drawn.keys() == expected.keys()
    for name, (values, style) in expected.items():
        assert drawn[name].get_xydata() == pytest.approx(np.column_stack([credit, values]))
        assert drawn[name].get_color() == style["color"]
    assert (ax.get_title("left"), ax.get_xlabel()) == ("Extended credit period", "N (years)")
    assert [text.get_text() for text in ax.texts] == ["Table 2"]
    assert ax.get_ylabel() == "cycle"


def test_only_infeasible_rows_get_a_cross_at_their_true_cost():
    wanted = [("Table 1", "a", "TAC"), ("Table 8", "a", "TAC")]
    feasible, broken = show.table_plots(JINDAL, jindal_singh.MODEL, wanted, {"TAC": ""}).axes
    label, slopes = "exact cost of printed policy", np.linspace(40, 60, 9)
    assert label not in lines(feasible)
    true = jindal_singh.evaluate(27.56, a=slopes, M=15).cost_rate
    assert lines(broken)[label].get_xydata() == pytest.approx(np.column_stack([slopes, true]))


def covering(contours, point):
    return [i for i, path in enumerate(contours.get_paths()) if path.contains_point(point)]


def test_a_loss_map_shades_by_powers_of_ten_and_hatches_where_there_is_no_answer():
    x, y = np.arange(18.0), np.arange(3.0)
    percent = np.tile(np.repeat([0, 0.05, 0.5, 5, 50, np.nan], 3), (3, 1))
    fig, ax = show.panels()
    show.loss_map(ax, x, y, percent, "lost")
    shades, hatched = ax.collections
    middles = [(place, 1) for place in x[1::3]]
    assert [covering(shades, point) for point in middles] == [[0], [1], [2], [3], [4], []]
    assert [bool(covering(hatched, point)) for point in middles] == [False] * 5 + [True]
    assert (np.diff(shades.get_facecolor()[:, :3].sum(axis=1)) < 0).all()  # worse is darker
    key = {tick.get_text(): 10 ** tick.get_position()[1] for tick in fig.axes[1].get_yticklabels()}
    assert key == pytest.approx({"0.01%": 0.01, "0.1%": 0.1, "1%": 1, "10%": 10})


def test_a_map_of_regions_has_the_colours_of_its_legend_in_the_right_places():
    labels = np.array([["a", "c", "c"], ["c", "c", ""]])
    _, ax = show.panels()
    show.regions(ax, np.array([1, 2, 3]), np.array([10, 20]), labels, ["a", "b", "c"])
    (image,), legend = ax.images, {p.get_label(): p.get_facecolor() for p in ax.patches}
    assert (tuple(image.get_extent()), image.origin) == ((1, 3, 10, 20), "lower")
    assert list(legend) == ["a", "c"] and legend["a"] != legend["c"]
    expected = [[legend.get(name, (0, 0, 0, 0)) for name in row] for row in labels]
    assert image.to_rgba(image.get_array()) == pytest.approx(np.array(expected))


def test_a_wide_figure_is_stacked_for_a_phone_with_its_data_labels_and_legend():
    fig, axes = show.panels(2, 2, sharex=True)
    for i, ax in enumerate(axes):
        ax.plot([0, 1], [i, 2 * i], label="same" if i else "first")
    axes[0].set_ylabel("stock")
    axes[2].set(xlabel="days", ylabel="cash")
    page = BeautifulSoup(show.figure(fig, "See.", alt="Lines.", number=3).markup, "html.parser")
    assert (page.figcaption.get_text(), page.img["alt"]) == ("Figure 3. See.", "Lines.")
    wide, narrow = (
        base64.b64decode(address.partition(",")[2]).decode()
        for address in (page.img["src"], page.source["srcset"])
    )
    assert [drawing.count("<!-- days -->") for drawing in (wide, narrow)] == [1, 4]
    assert [drawing.count("<!-- same -->") for drawing in (wide, narrow)] == [1, 1]
    stacked = sorted(fig.axes, key=lambda ax: ax.get_subplotspec().rowspan.start)
    shown = [(ax.lines[0].get_ydata()[0], ax.get_ylabel()) for ax in stacked]
    assert shown == [(0, "stock"), (2, "cash"), (1, "stock"), (3, "cash")]
