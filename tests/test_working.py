"""Equations that are typed once: what is displayed, and that a false step is refused."""

import random

import pytest
import sympy as sp

from creditlot import display as show
from creditlot.algebra.typeset import typeset


@pytest.fixture
def maths():
    maths = show.Maths("R T t k x")
    maths("I(t) := R/k*(exp(k*(T - t)) - 1)")
    return maths


def test_a_name_stands_for_its_exact_value_and_not_for_the_rounded_one(maths):
    maths("Q := sqrt(8) = 2*sqrt(2) ~ 2.8")
    maths("P := sqrt(3) ~ 1.7")
    assert (maths["Q**2"], maths["P**2"]) == (8, 3)


@pytest.mark.parametrize(
    ("typed", "tex"),
    [
        ("z + a - b", "z + a - b"),
        ("a - (b - c)", r"a - \left(b - c\right)"),
        ("a*b/c*(d + 1)", r"\frac{a b}{c} \left(d + 1\right)"),
        ("-a*b/c", r"-\frac{a b}{c}"),
        ("a*-b", r"a \left(-b\right)"),
        ("(-a)**2", r"\left(-a\right)^{2}"),
        ("-a**2", "-a^{2}"),
        ("(a**b)**c", r"\left(a^{b}\right)^{c}"),
        ("(a/b)**2", r"\left(\frac{a}{b}\right)^{2}"),
        ("exp(a/(2*b))", r"e^{a/\left(2 b\right)}"),
        ("exp(a/2*b)", r"e^{\left(a/2\right) b}"),
        ("2*3*(1/2)", r"2 \times 3 \times \frac{1}{2}"),
        ("480_815.50", "480{,}815.50"),
        ("K''(T)", "K''(T)"),
        ("integral(a + t, t, 0, T)", r"\int_{0}^{T} \left(a + t\right)\,dt"),
        ("diff(a, t)*b", r"\left(\frac{d}{d t} a\right) b"),
    ],
)
def test_terms_keep_their_order_and_their_brackets(typed, tex):
    assert typeset(typed, str) == tex


@pytest.mark.parametrize(
    ("true", "false", "options"),
    [
        ("I'(t) = -R - k*I(t)", "I'(t) = -R + k*I(t)", {}),
        ("k*integral(I(t), t, 0, T) = I(0) - R*T", "k*integral(I(t), t, 0, T) = I(0)", {}),
        ("x = 2*x \n - x = x", "x = 2*x \n + x = 3*x", {}),
        ("I(T) = 0; I(0) > R*T", "I(T) = 0; I(0) < R*T", {}),
        ("x >= x", "x > x", {}),
        ("sum(x**k, k, 0, oo) = 1/(1 - x)", "sum(x**k, k, 1, oo) = 1/(1 - x)", {}),
        ("I(0) ~ R*T + R*k*T**2/2", "I(0) ~ R*T + R*k*T**2", {"small": "k"}),
        ("sqrt(x) ~ 1.4142 ~ 1.41", "sqrt(x) ~ 1.42", {"at": {"x": 2}}),
        ("sqrt(x) ~ 1.412 ~ 1.41", "sqrt(x) ~ 1.3 ~ 1.41", {"at": {"x": 2}}),
        ("exp(x) = T", "exp(x) = R", {"at": {"x": "log(T)"}}),
        ("max(x, 1) = x", "max(x, 1) = 1", {"at": {"x": (2, 3)}}),
        ("Q := I(0) = R/k*(exp(k*T) - 1)", "Q := I(0) = R/k*exp(k*T)", {}),
        ("x*(1 + 1e-12) = x", "x*(1 + 1e-7) = x", {}),
    ],
)
def test_a_true_step_is_shown_and_a_false_one_refused(maths, true, false, options):
    assert maths(true, **options).markup
    with pytest.raises(AssertionError, match="is false"):
        maths(false, **options)


def test_a_changed_coefficient_is_always_noticed(maths):
    draw = random.Random(0)
    for _ in range(10):
        a, b = draw.randint(1, 9), draw.randint(1, 9)
        terms = [a * a, 2 * a * b, b * b]
        square = f"({a}*x + {b}*t)**2 = {{}}*x**2 + {{}}*x*t + {{}}*t**2"
        maths(square.format(*terms))
        terms[draw.randrange(3)] += 1
        with pytest.raises(AssertionError):
            maths(square.format(*terms))


def test_a_variable_of_integration_catches_no_other_use_of_its_name(maths):
    maths("J(x) := integral(x*t, t, 0, 1)")
    maths("integral(J(t), t, 0, T) = T**2/4")
    maths("integral(integral(x, x, t, T), t, 0, T) = T**3/3")


@pytest.mark.parametrize(
    ("block", "cause"),
    [
        ("I(t)", "states nothing"),
        ("y = x", "'y' has no meaning"),
        ("sqrt(-x) = 1", "no real value"),
    ],
)
def test_what_cannot_be_checked_is_not_shown(maths, block, cause):
    with pytest.raises(ValueError, match=cause):
        maths(block)


def test_a_step_carries_the_papers_number_and_its_verdict(maths):
    x = maths["x"]
    step = maths("(x + 1)**2 = x**2 + 2*x + 1")
    marks = [
        step.against("(1) right", (x + 1) ** 2),
        step.against("(2) wrong", x**2 + 1, confirmed=True),
        step.against("(3) garbled", x**2 + 1, confirmed=False),
        step.against("(4) untested", x**2 + 1),
    ]
    verdicts = ["identical", "different", "different in our copy", "different, source unknown"]
    assert all(f"{verdict}<" in mark.markup for mark, verdict in zip(marks, verdicts, strict=True))
    recorded = show.all_equations(*maths.ledger).record["equations"]
    assert [check["verdict"] for check in recorded] == verdicts
    assert sp.expand(maths.ledger[1].difference) == -2 * x
