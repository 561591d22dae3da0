import csv
import dataclasses
import io
import subprocess
import sys

import pytest

import pins
from creditlot import papers
from creditlot.files import writing

KEYS = {
    "shah": {"cycle_time", "cost_rate", "special_cycle_time", "net_cost"},
    "kumari-pakkala": {"cycle_time", "order_quantity", "present_value"},
    "singh-kumar": {"stockout_time", "cycle_time", "order_quantity", "profit_rate"},
    "jindal-singh": {"stockout_time", "cost_rate", "order_quantity", "regime"},
}


@pytest.mark.parametrize("paper", papers.IDS)
def test_solve_gives_the_fixed_keys_and_help_lists_the_parameters(cli, paper):
    (row,) = cli("solve", paper, "--format", "json").json
    declared = {field.name for field in dataclasses.fields(papers.load(paper).Solution)}
    assert {"status", *KEYS.get(paper, ())} <= declared <= row.keys()
    assert all(key in cli("solve", paper).stdout for key in KEYS.get(paper, declared))
    lines = cli("solve", paper, "--help").stdout.splitlines()
    for p in papers.load(paper).MODEL.parameters:
        expected = [p.name, p.symbol, p.default or "absent"]
        assert any(line.split()[:3] == expected and p.unit in line for line in lines)


def test_a_period_is_echoed_in_days_just_once(cli):
    echoed = cli("solve", "shah", "M=20 days", "N=0.2").stdout
    assert " M=20 days N=0.2 (73 days) " in echoed


def test_solve_reads_values_as_typed(cli):
    result = cli("solve", "shah", "n=75/365", "Θ=10%", "Demand_Rate=1e3", "--format", "json")
    assert round(result.json[0]["net_cost"], 2) == -41.88
    assert result.stderr == ""


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["R=1,000"], "ambiguous"),
        (["thetta=0.1"], "Did you mean deterioration_rate (theta)"),
        (["R=__import__('os').getcwd()"], "not a number"),
        (["R"], "NAME=VALUE"),
        (["R=1", "R=2"], "twice"),
        (["A=-3"], "(0, inf)"),
        (["--decimal", ","], "--scenarios"),
        (["--out", "no/such/folder/x.csv"], "No such file"),
        (["--out", "x.csv", "--format", "json"], "does not fit"),
    ],
)
def test_bad_input_exits_2(cli, arguments, message):
    result = cli("solve", "shah", *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_warnings_go_to_standard_error(cli):
    result = cli("solve", "shah", "Ie=0.5", "--format", "json")
    assert (result.exit_code, result.json[0]["status"]) == (0, "optimal")
    assert "rate earned" in result.stderr


def test_json_stays_valid_when_results_are_not_finite(cli):
    (row,) = cli("solve", "singh-kumar", "p=200", "--format", "json").json
    assert (row["cycle_time"], row["stockout_time"]) == ("Infinity", None)


def test_audit_in_every_format(cli):
    rows = cli("audit", "--format", "json").json
    fixed = [
        "paper",
        "source",
        "row",
        "column",
        "printed",
        "recomputed",
        "exact",
        "verdict",
        "cause",
    ]
    counts = [int((pins.FOLDER / f"{paper}.count.txt").read_text()) for paper in papers.IDS]
    assert len(rows) == sum(counts) and all(list(row)[:9] == fixed for row in rows)
    table = list(csv.DictReader(io.StringIO(cli("audit", "shah", "--format", "csv").stdout)))
    assert [r["printed"] for r in table] == [r["printed"] for r in rows if r["paper"] == "shah"]
    assert cli("audit", "jindal-singh").stdout.count("INFEASIBLE") == 111
    assert cli("audit", "nobody").exit_code == 2


@pytest.mark.parametrize("paper", papers.IDS)
def test_a_single_solve_loads_nothing_heavy(paper):
    command = [sys.executable, "-X", "importtime", "-m", "creditlot", "solve", paper]
    log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {line.rpartition("|")[2].strip() for line in log.splitlines()}
    assert "numpy" in loaded
    assert not loaded & {"sympy", "pandas", "matplotlib", "IPython", "papermill", "polars"}


def test_a_failed_write_leaves_the_earlier_file(tmp_path):
    target = tmp_path / "results.csv"
    target.write_text("earlier")
    with pytest.raises(KeyboardInterrupt), writing.replacing(target) as scratch:
        scratch.write_text("half")
        raise KeyboardInterrupt
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]
