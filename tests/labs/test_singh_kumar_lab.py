"""What the prose of Singh & Kumar's lab says, against the solver and the chapter's burdens."""

import numpy as np
import pytest

import running
from creditlot.papers import singh_kumar as sk

BEST = sk.solve()
STAKE = BEST.margin + 7


@pytest.fixture(scope="module")
def lab():
    return running.lab("singh-kumar")


def test_a_peak_that_is_worse_than_never_ordering_is_pointed_out(lab, capsys):
    assert sk.solve(unit_cost=180).status == "no finite optimum"  # the same margin, of -20
    lab["best"](paid=0.5)
    assert "no best cycle" in capsys.readouterr().out
    lab["best"]()
    assert "no best cycle" not in capsys.readouterr().out


def policy(best):
    return pytest.approx((best.stockout_time, best.cycle_time - best.stockout_time), rel=1e-5)


def test_the_first_policy_is_the_chapters(lab):
    assert (lab["v"], lab["w"]) == policy(BEST)


def test_the_valley_has_the_chapters_burden_of_waiting_and_level_shores(lab):
    days, burden = lab["valley"](50)
    waits = -days[days < 0] / 30
    loss = STAKE * (1 - np.exp(-0.02 * waits)) + 6 * waits * np.exp(-0.02 * waits)
    half_a_day = 2 / 60  # of storage, which the best day's customers bear themselves
    assert burden[days < 0] + half_a_day == pytest.approx(loss, abs=0.002)
    shores = np.interp([-30 * lab["w"], 30 * lab["v"]], days, burden) + half_a_day
    assert shores == pytest.approx(BEST.margin - BEST.profit_rate / 77, abs=0.002)


def test_a_fixed_share_ends_the_shortage_while_its_cliff_is_above_the_level(lab):
    never_short = sk.solve(k=1e9)
    level = never_short.margin - never_short.profit_rate / 77
    assert 0.05 * STAKE < level < 0.1 * STAKE
    assert lab["best"](stay=lambda w: 0.9) == pytest.approx((never_short.cycle_time, 0), abs=1e-5)
    assert lab["best"](stay=lambda w: 0.95)[1] > 0.1


def test_only_the_start_of_the_curve_of_patience_matters(lab):
    assert lab["best"](stay=lambda w: 1 / (1 + 0.02 * w)) == pytest.approx(
        (lab["v"], lab["w"]), abs=0.1 / 30
    )


def test_goods_that_keep_for_a_month_are_kept_a_day_or_two_longer(lab):
    assert 31 < 30 * lab["best"](spoil=lambda t: np.where(t < 1, 0, 0.5))[0] < 32


def test_default_takes_over_half_of_the_profit_and_hardly_moves_the_policy(lab):
    unpaid = sk.solve(literal=1, default_exponent=-np.log(0.8) / np.log(3))
    v, w = lab["best"](paid=0.8)
    assert (v, w) == policy(unpaid) and unpaid.profit_rate < BEST.profit_rate / 2
    assert abs(v - lab["v"]) < 1 / 30 < w - lab["w"] < 2 / 30
    assert v + w > BEST.cycle_time


@pytest.mark.parametrize(("interest", "months"), [(0, 12), (0.012, 4.5), (0.02, 2.5)])
def test_the_best_credit_is_the_same_if_the_policy_is_chosen_anew_for_each(lab, interest, months):
    n = lab["months"]
    anew = sk.solve(a=68, b=0, n=n, s=160 * np.exp(-interest * n)).profit_rate
    kept = [lab["with_credit"](credit, interest) for credit in n]
    assert n[np.argmax(kept)] == months and abs(n[anew.argmax()] - months) <= 0.5


def test_the_cap_on_the_rate_of_goods_that_expire_does_no_harm(lab):
    def uncapped(v, w):
        return -lab["profit"](v, v + w, spoil=lambda t: 1 / (2 - t))

    found = lab["minimise"](uncapped, v=(0.01, 1.5), w=(0, 3))
    capped = lab["best"](spoil=lambda t: 1 / max(2 - t, 0.2))
    assert capped == pytest.approx((found.at["v"], found.at["w"]), rel=1e-4)
