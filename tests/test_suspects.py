"""`suspects` finds planted faults, accuses no noise, and leaves the user's things alone."""

import dataclasses
import functools
import math
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks.planted import INNOCENT, PAPERS, planted
from creditlot.replication import Replication, read_published, referee
from creditlot.replication.suspects.chance import chance, luck
from creditlot.replication.suspects.time_limit import TooLong, time_limit

# Q = sqrt(A D / h), where the model has sqrt(2 A D / h).
HALVED = "A,Q\n30,86.60\n40,100.00\n60,122.47\n70,132.29"


def audit(recompute, text=HALVED):
    return Replication(
        "toy", read_published(text, varies="A", inputs={"D": 1000, "h": 4}), recompute
    )


def finds_the_half(recompute):
    (found,) = audit(recompute).suspects()
    return "`* 2` left out" in found.description and len(found.explains) == 4


@pytest.mark.parametrize(
    ("paper", "kind", "words"),
    [
        ("decay", "term dropped", "line 7 of model: the term `C * spoilt` left out"),
        ("backorders", "factor dropped", "`* 2` left out"),
        ("decay", "sign turned", "the sign of `spoilt` turned"),
        ("closed form", "one branch", "`T > M` taken as always false"),
        ("backorders", "symbol", "`b` in place of `h`"),
        ("decay", "series", "line 3 of area: `exp(theta * T)` cut to its series of second order"),
        ("closed form", "input for another", "throughout"),
        ("closed form", "inputs swapped", "swapped"),
        ("closed form", "round value", "in all rows"),
        ("closed form", "360 days", "a year of 360 days in `M`"),
        ("closed form", "rows swapped", "rows `"),
        ("closed form", "rows shifted", "values of the row below"),
        ("closed form", "columns swapped", "columns `"),
        ("closed form", "column scaled", " × "),
        ("closed form", "column divided", "holds `cost / T`"),
        ("closed form", "rounded neighbours", "`Q` formed from the printed values"),
    ],
)
def test_a_planted_fault_comes_first_and_can_be_adopted(paper, kind, words):
    table = planted(PAPERS[paper], kind, seed=1, size=6)
    before = table.counts
    (found,) = table.suspects()
    assert words in found.description and found.chance < 0.01
    assert len(found.explains) == before["unexplained"] > 0 and table.counts == before
    assert dataclasses.replace(table, causes=[found.cause]).counts["explained"] == len(
        found.explains
    )


@pytest.mark.parametrize("kind", INNOCENT)
def test_nobody_is_accused_for_noise(kind):
    for paper, seed in [("closed form", 0), ("closed form", 1), ("backorders", 0)]:
        assert planted(PAPERS[paper], kind, seed, size=4).suspects() == []


def test_a_formula_that_only_finds_the_decisions_is_found():
    def cost(T, A, D, h):
        return A / T + h * D * T / 2

    rows = [
        f"{A},{(T := math.sqrt(A / 4000)):.4f},{cost(T, A, 1000, 4):.2f}" for A in (30, 45, 60, 75)
    ]
    how = {"value": "cost", "decisions": {"T": (0.01, 1)}, "inputs": {"D": 1000, "h": 4}}
    table = referee(cost, "\n".join(["A,T,cost", *rows]), **how)
    (found,) = table.suspects()
    assert "`/ 2` left out, in finding the decisions only" in found.description
    assert "`h` doubled" in found.description  # a rival that gives the same digits
    assert "<code>/ 2</code> left out" in table.suspects()._repr_html_()


@pytest.mark.parametrize("B", [0, 40, math.sqrt(2 * 50 * 1000 * 4 / (9 * 13))])
def test_a_decision_that_was_not_optimised_is_named(B):
    def cost(Q, B, A=50):
        return (1000 * A + 2 * (Q - B) ** 2 + 4.5 * B**2) / Q

    best = {A: math.sqrt((1000 * A + 6.5 * B**2) / 2) for A in (30, 45, 60, 75)}
    rows = [f"{A} {Q:.2f} {B:.1f} {cost(Q, B, A):.2f}" for A, Q in best.items()]
    bounds = {"Q": (10, 900), "B": (0, 300)}
    table = referee(cost, "\n".join(["A Q B cost", *rows]), value="cost", decisions=bounds)
    (found,) = table.suspects()
    assert found.description.startswith(f"`B` held at {B:.1f} and not optimised")
    assert len(found.explains) == table.counts["unexplained"]


def test_a_year_of_52_weeks_is_a_suspect():
    text = "\n".join(["M (weeks),Q", *(f"{k},{1e4 * math.exp(k / 52):.2f}" for k in (3, 9, 20))])
    tables = read_published(text, varies="M (weeks)", inputs={"M": "28/365"})
    found = Replication("toy", tables, lambda c: {"Q": 1e4 * math.exp(c.inputs["M"])}).suspects()
    assert "a year of 52 weeks in `M`" in found[0].description


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("factor", "highest"), [(1.2345, 1), (1, 0.1)])
def test_neither_a_consistent_row_nor_a_narrow_bound_is_the_authors_slip(factor, highest):
    def cost(T, A):
        return {"Q": 1000 * T, "cost": A / T + 2000 * T}

    cycles = {A: round(factor ** (A / 30) * math.sqrt(A / 2000), 4) for A in (30, 45, 60, 75)}
    rows = [f"{A},{T},{1000 * T:.1f},{cost(T, A)['cost']:.2f}" for A, T in cycles.items()]
    table = "\n".join(["A,T,Q,cost", *rows])
    found = referee(cost, table, value="cost", decisions={"T": (0.01, highest)}).suspects()
    assert found == [] and ("widen it" in found.summary) == (highest < 1)


@pytest.mark.filterwarnings("ignore:Table varies")
def test_repeated_fitted_and_derived_values_count_once():
    text = "A,Q,R\n1,150.0,300.0\n2,150.0,300.0\n3,150.0,300.0"
    findings = audit(lambda case: {"Q": 100, "R": 200}, text).findings
    once = 0.1 / (2 * 50 * math.log(100))
    assert luck(findings[0]) == pytest.approx(once)
    assert chance(findings[::2], [], 10, {}, None) == pytest.approx(10 * once)
    assert chance(findings[::2], [], 10, {}, findings[0]) == 1
    assert chance(findings, [], 10, {}, None) == pytest.approx(10 * once / 2)  # R is twice Q
    assert chance(findings[:1], findings[1:2], 10, {}, None) == pytest.approx(2 * 10 * once)


def test_values_that_are_all_off_by_one_amount_count_for_little():
    findings = audit(lambda case: {"Q": 100 * case.inputs["A"]}, "A,Q\n1,150.0\n7,750.0").findings
    assert chance(findings, [], 10, {}, None) == pytest.approx(10 * luck(findings[0]) * 0.3)


def test_a_change_that_spoils_no_match_is_preferred():
    def recompute(case):
        A = case.inputs["A"]
        return {
            "Q": math.sqrt(2 * A * case.inputs["D"] / case.inputs["h"])
            if A < 90
            else A * case.inputs["D"]
        }

    (found,) = audit(recompute, f"{HALVED}\n100,100000").suspects()
    assert "`h` doubled" in found.description and "`D` halved" not in found.description


@functools.cache
def cached_order(A, D, h):
    return math.sqrt(2 * A * D / h)


class Shop:
    def order(self, A, D, h):
        return math.sqrt(2 * A * D / h)

    def __call__(self, case):
        return {"Q": self.order(**case.inputs)}


def test_helpers_are_searched_however_they_are_reached():
    root, order = math.sqrt, lambda A, D, h: root(2 * A * D / h)
    assert finds_the_half(lambda case: {"Q": order(**case.inputs)})
    assert finds_the_half(lambda case: {"Q": cached_order(**case.inputs)})
    assert finds_the_half(functools.partial(lambda f, case: {"Q": f(**case.inputs)}, order))
    assert finds_the_half(Shop())
    assert cached_order(50, 1000, 4) == math.sqrt(25000)


def test_the_users_functions_and_data_stay_as_they_were(capsys):
    memo, calls = {}, []

    def recompute(case):
        A = case.inputs["A"]
        print("solving")
        calls.append(A)
        if A not in memo:
            memo[A] = math.sqrt(2 * A * case.inputs["D"] / case.inputs["h"])
        return {"Q": memo[A]}

    table, code = audit(recompute), recompute.__code__
    assert table.counts["unexplained"] == 4 and capsys.readouterr()
    memo.clear()
    assert "`* 2` left out" in table.suspects()[0].description
    assert (memo, len(calls), recompute.__code__) == ({}, 4, code)
    shown = capsys.readouterr()
    assert "solving" not in shown.out and "Searching" in shown.out + shown.err


def test_a_change_that_never_returns_is_given_up():
    def recompute(case):
        Q = math.sqrt(2 * case.inputs["A"] * case.inputs["D"] / case.inputs["h"])
        if case.inputs["h"] == 400:
            time.sleep(1000)
        return {"Q": Q}

    found = audit(recompute).suspects()
    assert len(found) == 1 and "took too long" in found.summary


def test_a_loop_is_stopped_in_any_thread():
    def spin():
        with time_limit(0.05):
            while True:
                math.sqrt(2)

    with ThreadPoolExecutor() as pool, pytest.raises(TooLong):
        pool.submit(spin).result(timeout=60)


def test_without_source_it_says_so_and_tries_the_rest():
    recompute = eval("lambda c: {'Q': (2 * c.inputs['A'] * c.inputs['D'] / c.inputs['h']) ** 0.5}")
    with pytest.warns(UserWarning, match="no source to read"):
        (found,) = audit(recompute).suspects()
    assert "`h` doubled" in found.description


def test_a_search_that_runs_out_of_time_says_so():
    with pytest.warns(UserWarning, match="stopped after 0 seconds"):
        assert "left out" not in repr(audit(Shop()).suspects(seconds=0))


def test_nothing_is_searched_for_if_all_is_explained():
    assert "nothing to search for" in repr(audit(Shop(), "A,Q\n50,158.1").suspects())
