"""An objective that beats the optimum is flagged wherever a replication can know it."""

import pytest

from creditlot import display as show
from creditlot.cli import output
from creditlot.replication import Replication, read_published


def audit(heading, printed, best, **options):
    tables = read_published(f"A,T,{heading}\n1,0.50,{printed}", varies="A")
    values = {"T": 0.5, heading: float(printed)}
    return Replication(
        "toy", tables, lambda case: values, lambda case: values | {heading: best}, **options
    )


@pytest.mark.parametrize(
    ("heading", "options"),
    [
        ("profit", {}),
        ("Total profit ($)", {}),
        ("TP(T)", {}),
        ("gain", {"objective_name": "gain"}),
        ("Z", {"true_objective": lambda case: 104.0}),
        ("Z", {"true_objective": lambda case: 105.9, "objective_name": "profit"}),
    ],
)
def test_a_profit_above_the_maximum_is_impossible_although_it_reproduces(heading, options):
    paper = audit(heading, "110.21", 105.9, **options)
    assert [f.impossible for f in paper.findings] == [None, pytest.approx(110.21 / 105.9 - 1)]
    assert paper.counts["match"] == 2
    for shown in (show.scoreboard(paper), show.published(paper), show.published(paper, fold=True)):
        assert "impossible by 4.1%" in str(shown) and "Every value reproduces." not in str(shown)


@pytest.mark.parametrize(
    ("heading", "printed", "best", "options"),
    [
        ("cost", "110.21", 105.9, {}),
        ("profit", "101.00", 105.9, {}),
        ("cost", "105.9", 105.949, {}),
        ("holding cost", "100.00", 105.9, {}),
        ("Z", "100.00", 105.9, {}),
        ("Q", "100.00", 105.9, {"true_objective": lambda case: 120.0}),
    ],
)
def test_nothing_is_called_impossible_without_the_means_to_know(heading, printed, best, options):
    assert not any(f.impossible for f in audit(heading, printed, best, **options).findings)


def test_the_audit_names_the_objective_and_needs_none(capsys):
    broken = {"infeasible": lambda case: "T > 0", "objective_name": "profit"}
    output.print_audit(audit("Z", "1.0", 1.0, **broken))
    output.print_audit(audit("Z", "1.0", 1.0, true_objective=lambda case: 0.75, **broken))
    without, given = capsys.readouterr().out.split("published values", 1)
    assert "INFEASIBLE: T > 0\n" in without and "T > 0; true profit 0.75" in given
