"""The chapter's parameters cell, which holds both the terms and the numbers that they set."""

import nbformat
import pytest

import running
from creditlot import ParameterError, offer
from creditlot import display as show
from creditlot.display import reader
from creditlot.display.markup import recorded

CELL = running.parameters_cell(running.read("offer")).source


@pytest.fixture
def shown(monkeypatch):
    boxes = []
    monkeypatch.setattr(reader, "display", boxes.append)
    return boxes


def read(edit="", injected=""):
    """The discount in per cent and both periods in days, after an edit and papermill's cell."""
    cells = [f"{CELL}\n{edit}", *([f"# Parameters\n{injected}"] if injected else [])]
    namespace = {"In": ["", *cells]}
    for cell in cells:
        exec(cell, namespace)
    mine = show.read_parameters(offer, namespace)
    return 100 * mine["discount"], 365 * mine["discount_period"], 365 * mine["credit_period"]


def test_the_cell_holds_the_defaults(shown):
    values = {}
    exec(CELL, {}, values)
    assert values.keys() == {"terms", *(p.name for p in offer.MODEL.parameters)}
    assert offer.solve(**values) == offer.solve()
    assert read() == pytest.approx((2, 10, 30)) and shown == []


@pytest.mark.parametrize("where", ["edit", "injected"])
@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("terms = 'net 60'", (0, 0, 60)),
        ("credit_period = '45 days'", (2, 10, 45)),
        ("terms = None\ndiscount = 0.01", (1, 10, 30)),
        ("terms = '1/10 net 60'\ndiscount = '1%'", (1, 10, 60)),
    ],
)
def test_a_line_that_was_left_alone_does_not_clash(shown, where, lines, expected):
    assert read(**{where: lines}) == pytest.approx(expected)
    assert "pay on day" in shown[0].markup and "no effect" not in shown[0].markup


@pytest.mark.parametrize(
    ("edit", "injected", "cause"),
    [
        ("terms = 'net 60'\ndiscount = '1%'", "", "also given as 1%"),
        ("terms = 'net 60'", "M = '45 days'", "also given as 45 days"),
        ("", "terms = 'net 60'\ndiscount = '2%'", "also given as 2%"),
        ("", "terms = '2/10 net 30'\ndiscount = '3%'", "also given as 3%"),
        ("terms = 'net 30 EOM'", "", "calendar"),
        ("term = 'net 60'", "", "Did you mean terms"),
    ],
)
def test_a_real_clash_or_slip_is_refused(edit, injected, cause):
    with pytest.raises(ParameterError, match=cause):
        read(edit, injected)


def test_an_edit_of_terms_that_papermill_overrides_is_pointed_out(shown):
    assert read("terms = 'net 90'", "terms = 'net 60'") == pytest.approx((0, 0, 60))
    assert "Your edit of terms in the first cell has no effect" in shown[0].markup


def test_papermill_runs_the_readers_section_even_with_no_finite_optimum(tmp_path, kernel):
    values = {"terms": "1% 10 Net 60", "holding_cost": 0, "interest_rate": 0}
    notebook = running.execute(running.readers_part("offer"), tmp_path, values, kernel)
    result = recorded(notebook, "results")[-1]
    assert (result["status"], round(result["saving"], 6)) == ("no finite optimum", 200)
    assert running.printed(notebook) == []


@pytest.mark.slow
def test_run_writes_the_chapter_and_answers_in_words(cli, tmp_path):
    out = tmp_path / "mine.ipynb"
    result = cli("run", "offer", "terms=NET60", "moq=200", "--out", out)
    assert result.stdout.startswith("Order 200 units every 73 days and pay on day 60")
    notebook = nbformat.read(out, 4)
    assert [round(r["cost_rate"], 3) for r in recorded(notebook, "results")] == [20424.154] * 2
    assert recorded(notebook, "figures") == list(range(1, 9))
    assert running.printed(notebook) == []


def test_both_boxes_echo_what_was_typed(shown):
    cell = f"{CELL}\nterms = '30 jours date de facture'\ninterest_rate = '15.5% APR'"
    exec(cell, namespace := {"In": ["", cell]})
    mine = show.read_parameters(offer, namespace)
    for box in (shown[0], show.your_result(offer, mine)):
        for words in ("count from the invoice", "15.5% a year compounded monthly", "as in America"):
            assert words in box.markup
    mine["credit_period"] = 60 / 365
    assert "pay on day 60" in show.your_result(offer, mine).markup
