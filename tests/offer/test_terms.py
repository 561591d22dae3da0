import itertools

import numpy as np
import pandas as pd
import pytest

import creditlot
from creditlot import ParameterError, offer
from creditlot.offer.inputs import TERMS
from creditlot.offer.terms import read_terms
from spelt_terms import READ, REFUSED


@pytest.mark.parametrize(("numbers", "texts"), READ.items())
def test_terms_are_read_as_invoices_spell_them(numbers, texts):
    percent, early, due = numbers
    for text in texts:
        assert read_terms(text) == (percent / 100, early / 365, due / 365), text


def test_no_choice_of_separators_changes_the_numbers():
    parts = (["/", "% ", "%/", " / "], [" ", ", ", "; ", ""], ["net ", "n/", "N", "Net"])
    random = np.random.default_rng(0)
    for off, gap, net in itertools.product(*parts):
        percent, early, more = random.integers(0, [100, 120, 300]).tolist()
        text = f"{percent}{off}{early}{gap}{net}{early + more}"
        assert read_terms(text) == (percent / 100, early / 365, (early + more) / 365), text


def offers(random):
    """Terms in each language and order, made from their numbers."""
    percent, early = random.integers(1, 20) / 2, random.integers(1, 30)
    due, comma = early + random.integers(1, 90), f"{percent:g}".replace(".", ",")
    for discount, net in (
        (f"{percent:g}% discount if paid within {early} days", f"net {due}"),
        (f"{percent:g}/{early}", f"n/{due}"),
        (f"{early} Tage {comma} % Skonto", f"{due} Tage netto"),
        (f"escompte de {comma} % sous {early} jours", f"{due} jours"),
    ):
        for text in (f"{discount}, {net}", f"{net}; {discount}"):
            yield text, (percent / 100, early / 365, due / 365)


@pytest.mark.parametrize("seed", range(10))
def test_the_parts_come_in_any_order_and_nothing_may_be_left_over(seed):
    random = np.random.default_rng(seed)
    for text, numbers in offers(random):
        assert read_terms(text) == read_terms(text.upper().replace(" ", "_")) == numbers, text
        for extra in ("17", "after", "und", "4%", "90 days", "EOM"):
            words = text.split()
            words.insert(random.integers(len(words) + 1), extra)
            with pytest.raises(ValueError):
                read_terms(" ".join(words))


def test_a_list_of_days_is_never_a_discount():
    forms = ("{} days net", "net {}", "{} Tage netto", "{} jours", "{} net", "{}")
    for step, count, gap in itertools.product(
        (5, 7, 10, 15, 30), (2, 3, 4), ("/", "-", ", ", " / ")
    ):
        for form in forms:
            text = form.format(gap.join(str(step * (i + 1)) for i in range(count)))
            assert TERMS.echo(text) == "", text


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("À réception", "the full price on delivery."),
        ("3% COD", "3% off on delivery."),
        ("1,5/10 net 30", "1.5% off by day 10, or the full price by day 30. Day 0 is taken to be"),
        ("2 Wochen ab Rechnungsdatum", "the full price by day 14. The days count from the invoice"),
    ],
)
def test_the_reading_is_echoed(text, words):
    assert TERMS.echo(text).startswith(words)


def test_terms_are_told_from_other_labels():
    named = [
        texts for cause, texts in REFUSED.items() if cause not in ("left over", "not in a form")
    ]
    assert [t for t in itertools.chain(*READ.values(), *named) if not TERMS.resembles(t)] == []
    labels = ["", "30", "1.5", "0017", "A-1001", "N-1001", "SKU-30-D", "10-20-30", "2026-01-15"]
    labels += ["Advance Auto Parts", "Monthly planner", "Fishing net", "Müller GmbH", "25%", "3-7"]
    assert [text for text in labels if TERMS.resembles(text)] == []


def test_numbers_that_leave_the_default_discount_earn_a_warning():
    for names in (["credit_period"], ["M", "M1", "D"]):
        assert "Give terms instead" in TERMS.partly_given(names)
    for names in ([], ["D"], ["M", "discount"], ["M", "Payment terms"]):
        assert TERMS.partly_given(names) == ""


@pytest.mark.parametrize(("cause", "texts"), [*REFUSED.items(), ("blank", ["", "  ", np.nan])])
def test_other_terms_are_refused_with_the_cause(texts, cause):
    for text in texts:
        with pytest.raises(ParameterError, match=f"^terms .*{cause}"):
            offer.solve(terms=text)


def test_terms_set_the_discount_and_both_periods():
    spelt_out = offer.solve(discount="1%", M1="15 days", M="45 days")
    assert creditlot.solve("offer", Terms="1/15 net 45") == spelt_out
    assert offer.solve(terms=None) == offer.solve(terms="2/10 net 30") == offer.solve()
    assert offer.evaluate(0.1, terms="net 60").payment_time == 60 / 365


def test_a_value_beside_the_terms_must_agree_with_them():
    assert offer.solve(terms="1/10 net 60", M=0.1644, discount="1%") == offer.solve(
        terms="1/10 net 60"
    )
    with pytest.raises(ParameterError, match=r"credit_period \(M\) to 60 days, .* as 30 days"):
        offer.solve(terms="net 60", M="30 days")
    with pytest.raises(ParameterError, match=r"discount to 0%, .* as 2%"):
        offer.solve(terms="net 60", discount=0.02)


@pytest.mark.parametrize("kind", [list, np.array, pd.Series])
def test_arrays_of_terms_broadcast(kind):
    best = offer.solve(terms=kind(["2/10 net 30", "net 60", "COD"]), minimum_order=[[0], [300]])
    assert best.saving[0] == pytest.approx([455.898, 327.712, 0], abs=5e-4)
    assert (best.payment_time * 365).round().tolist() == [[10, 60, 0], [10, 0, 0]]
    assert best.summary == ""


def test_a_fault_in_an_array_of_terms_says_where():
    with pytest.raises(ParameterError, match=r"calendar.*1 of 3 scenarios, first at index \[1\]"):
        offer.solve(terms=["COD", "net 30 EOM", "net 60"])
    with pytest.raises(ParameterError, match="do not broadcast"):
        offer.solve(terms=["COD", "net 60"], discount=[0, 0, 0])
    assert offer.solve(terms=[]).saving.shape == (0,)
