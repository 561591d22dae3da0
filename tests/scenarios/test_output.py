"""Results are written whole, labels stay text, and no other file is touched."""

import csv
import io
import os
import zipfile
from xml.etree import ElementTree

import numpy as np
import openpyxl
import polars as pl
import pytest
from python_calamine import load_workbook

from creditlot.files import writing
from creditlot.scenarios import export


def test_labels_stay_text_in_a_spreadsheet(solve, tmp_path):
    labels = ["=1+1", "+cmd", "-2", "@SUM(A1)", "007"]
    content = "=head,A\n" + "".join(f"{label},30\n" for label in labels)
    header, *rows = csv.reader(io.StringIO(solve(content, "--format", "csv").stdout))
    assert [row[0] for row in (header, *rows)] == ["'=head", *(f"'{x}" for x in labels[:4]), "007"]
    assert float(rows[0][header.index("net_cost")]) == pytest.approx(-8.49862, abs=5e-6)
    solve(content, "--out", tmp_path / "out.xlsx")
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active["A"]
    assert [(c.value, c.data_type) for c in cells] == [(x, "s") for x in ("=head", *labels)]
    assert [row["=head"] for row in solve(content).json] == labels


def test_any_label_survives_in_a_workbook_that_opens(solve, tmp_path):
    labels = ["t\uffffa", "bell\x07", "_x0041_", "<r><t>x</r>", "a & b", "{=1+1}", "http://a.test"]
    solve("item,R\n" + "".join(f"{x},900\n" for x in labels), "--out", out := tmp_path / "o.xlsx")
    ElementTree.fromstring(zipfile.ZipFile(out).read("xl/worksheets/sheet1.xml"))
    rows = load_workbook(out).get_sheet_by_index(0).to_python()
    assert [row[0] for row in rows[2:]] == labels[1:]
    assert rows[1][0] in (labels[0], "t_xFFFF_a")  # how a workbook spells that character


@pytest.mark.parametrize("form", ["csv", "tsv"])
def test_polars_writes_what_the_csv_module_writes(tmp_path, form):
    random = np.random.default_rng(0)
    numbers = random.normal(size=300) * 10.0 ** random.integers(-25, 25, 300)
    numbers[:6] = [np.nan, np.inf, -np.inf, 0, 1e-5, 1e16]
    texts = ["", None, "=1", " -x", "a,b", "a\tb", 'a"b', "a\nb", "a\rb", "é"] * 30
    block = {
        "x": pl.Series(numbers, nan_to_null=True),
        "@text": pl.Series(texts),
        "mixed": [-1.5, "-1", 7, None, True, float("nan")] * 50,
    }
    export.write([block, block], form, tmp_path / "fast")
    writing.write([export.as_lists(block)] * 2, form, tmp_path / "plain")
    assert (tmp_path / "fast").read_bytes() == (tmp_path / "plain").read_bytes()


@pytest.mark.parametrize("link", [None, os.symlink, os.link])
def test_the_scenarios_are_never_overwritten(solve, tmp_path, link):
    (source := tmp_path / "scenarios.csv").touch()
    out = tmp_path / "other.csv" if link else source
    if link:
        link(source, out)
    assert solve("R\n900\n", "--out", out).exit_code == 2
    assert source.read_text() == "R\n900\n"


@pytest.mark.parametrize("name", ["out.csv", "out.tsv", "out.json", "out.xlsx", "out.txt"])
def test_only_the_named_file_changes_and_only_on_success(solve, tmp_path, name):
    for other in (name, "out", f".{name}", f"{name}.tmp"):
        (tmp_path / other).write_text("earlier")

    def changed():
        return {path.name for path in tmp_path.iterdir() if path.read_bytes() != b"earlier"}

    assert solve("R\n900\n", "h=-1", "--out", tmp_path / name).exit_code == 2
    assert changed() == {"scenarios.csv"}
    assert solve("R\n900\n", "--out", tmp_path / name).exit_code == 0
    assert changed() == {"scenarios.csv", name}


def test_a_file_with_the_scratch_name_is_left_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "urandom", bytes)
    with writing.replacing(tmp_path / "out.csv") as scratch:
        pass
    scratch.write_text("someone else's")
    with pytest.raises(FileExistsError), writing.replacing(tmp_path / "out.csv"):
        pass
    assert scratch.read_text() == "someone else's"


def test_only_readable_output_gives_days_beside_years(solve, cli):
    # Shah's Example 5.2 has a cycle of 0.0859 years.
    for shown in (solve("R,N\n1000,45d\n", "--format", "table"), cli("solve", "shah", "N=45/365")):
        assert "(31.4 days)" in shown.stdout and "(45 days)" in shown.stdout
    assert "days" not in solve("R,N\n1000,45d\n", "--format", "csv").stdout
    assert " days)" not in cli("solve", "jindal-singh").stdout
