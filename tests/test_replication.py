"""The machinery can fail, and no verdict on a published value changes unnoticed."""

import dataclasses
from importlib.resources import files

import pytest
import sympy as sp

import pins
from creditlot import papers
from creditlot.papers.shah import equations, procedure
from creditlot.papers.shah.replication import REPLICATION as SHAH
from creditlot.replication import Cause, Misprint, Printed, Replication, check, parse_published
from creditlot.replication.compiled import CompiledEquations

SHAH_TEXT = (files("creditlot.papers.shah") / "published.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("paper", papers.IDS)
def test_no_verdict_changes_unnoticed(paper):
    pins.assert_pinned(paper, pins.of_values(paper))


@pytest.mark.parametrize(
    ("paper", "found", "message"),
    [
        ("shah", {"count": ["73"]}, "differ from shah.count.txt"),
        ("nobody", {"values": []}, "is missing. Run `python tests/pins.py nobody`"),
    ],
)
def test_a_changed_or_missing_pin_says_what_to_do(paper, found, message):
    with pytest.raises(AssertionError, match=message):
        pins.assert_pinned(paper, found)


@pytest.mark.parametrize(
    ("old", "new", "before"),
    [
        ("28.37", "28.38", "match"),
        ("0.1268", "0.1269", "explained"),
        ("747.70", "757.70", "explained"),
    ],
)
@pytest.mark.filterwarnings("ignore:Check the Misprint")  # whose cell is changed on purpose
def test_one_changed_digit_changes_the_verdict(old, new, before):
    changed = dataclasses.replace(SHAH, tables=parse_published(SHAH_TEXT.replace(old, new)))
    assert [f.verdict for f in SHAH.findings if f.printed == old] == [before]
    assert [f.verdict for f in changed.findings if f.printed == new] == ["unexplained"]


def test_a_misprint_falls_with_its_witness():
    changed = dataclasses.replace(SHAH, tables=parse_published(SHAH_TEXT.replace("-7.40", "-9.02")))
    assert [f.verdict for f in changed.findings if f.printed == "747.70"] == ["unexplained"]


def test_one_changed_sign_changes_the_verdicts(monkeypatch):
    flipped = equations.USED["3.14"].subs(equations.Ie, -equations.Ie)
    symbols = equations.SYMBOLS | {"T": equations.T, "N0": equations.N0}
    before = [f.verdict for f in SHAH.findings if f.printed == "607.50"]
    monkeypatch.setattr(
        procedure, "_FORMULAS", CompiledEquations(equations.USED | {"3.14": flipped}, symbols)
    )
    after = [f.verdict for f in dataclasses.replace(SHAH).findings if f.printed == "607.50"]
    assert (before, after) == (["match"] * 2, ["unexplained"] * 2)
    assert check("3.14", equations.USED["3.14"], flipped).verdict == "different"


def column(printed, values, **options):
    """A one-column paper whose row i recomputes to values[i]."""
    rows = ", ".join(
        f'{{ label = "{i}", inputs = {{ x = {x} }}, printed = ["{text}"] }}'
        for i, (text, x) in enumerate(zip(printed, values, strict=True))
    )
    text = (
        f'[[table]]\nsource = "T"\ncolumns = [{{ heading = "x", quantity = "x" }}]\nrows = [{rows}]'
    )
    paper = Replication("toy", parse_published(text), lambda case: case.inputs, **options)
    return [f.verdict[0] for f in paper.findings]


def test_truncation_counts_only_for_a_whole_column():
    values = [1.18, 2.29, 3.37, 4.46]
    assert column(["1.1", "2.2", "3.3", "4.4"], values) == list("mmmm")
    assert column(["1.1", "2.2", "3.3", "4.5"], values) == list("uuum")
    assert column(["1.1", "2.3", "3.4", "4.5"], values) == list("ummm")


@pytest.mark.parametrize(
    ("cut", "rounded", "accepted"),
    [(2, 0, False), (3, 0, True), (9, 1, False), (10, 1, True), (19, 2, False), (20, 2, True)],
)
def test_a_cut_column_needs_three_cut_values_and_ten_for_each_rounded_one(cut, rounded, accepted):
    either_way = ["1.1"] * 5, [1.12] * 5  # these are no evidence
    printed = ["1.1"] * cut + ["1.2"] * rounded + either_way[0]
    verdicts = column(printed, [1.18] * (cut + rounded) + either_way[1])
    assert verdicts == ["m" if accepted else "u"] * cut + ["m"] * (rounded + 5)


def test_a_cause_must_give_the_printed_digits():
    doubled = Cause("doubled", "", lambda case: {"x": 2 * case.inputs["x"]})
    assert column(["2.0", "4.1"], [1, 2], causes=[doubled]) == list("eu")


def test_a_misprint_needs_the_right_value_printed_elsewhere():
    slip = Misprint("slip", "", "T", "0", "x", "1.32")
    assert column(["1.32", "1.23"], [1.23, 1.23], causes=[slip]) == list("em")
    assert column(["1.32", "1.23"], [1.23, 1.231], causes=[slip]) == list("um")


@pytest.mark.parametrize(
    ("text", "inside", "outside"),
    [
        ("4.8081e5", 480814.9, 480815.1),
        ("7.30e5", 730499, 730501),
        ("-8.50", -8.504, 8.5),
        ("162", 161.5, 161.49),
    ],
)
def test_digits_set_the_tolerance(text, inside, outside):
    assert Printed(text).admits(inside)
    assert not Printed(text).admits(outside)
    assert not Printed(text).admits(float("nan"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"28.37"', "28.37", "in quotes"),
        ('"28.37"', '"28,37"', "not a printed number"),
        ('"28.37", ', "", "1 values for 2 columns"),
        ("inputs = { A = 10 }", "input = { A = 10 }", "unknown key 'input'"),
        ("A = 10 }", 'A = "ten" }', "row 'A = 10'.*not a number"),
        ('label = "A = 20"', 'label = "A = 10"', "appears twice"),
    ],
)
def test_faulty_data_is_refused(old, new, message):
    with pytest.raises(ValueError, match=message):
        parse_published(SHAH_TEXT.replace(old, new))


def test_equation_verdicts():
    x, y = sp.symbols("x y", positive=True)
    derived = (sp.exp(x * y) - 1) / x
    assert check("", derived, sp.exp(x * y) / x - 1 / x).verdict == "identical"
    assert check("", derived, y + x * y**2 / 2, small=x).summary == "equal to order 1"
    assert check("", derived, y + x * y**2 / 2, small=x, order=2).difference == -(x**2) * y**3 / 6
    assert check("", derived, derived + 1 / x, small=x).difference == 1 / x
    assert check("", derived, derived + sp.Rational(1, 10**40)).verdict == "different"
    assert check("", derived, None).verdict == "unreadable"
