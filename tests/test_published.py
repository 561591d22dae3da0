"""Numbers and tables as papers print them, and the ledger that is sent back."""

import csv
import dataclasses
import json

import numpy as np
import pytest
from python_calamine import CalamineWorkbook

from creditlot.papers.shah.replication import REPLICATION as SHAH
from creditlot.replication import (
    Cause,
    Misprint,
    Printed,
    Replication,
    parse_published,
    read_published,
)

TABLE_2 = """\
N,Delta2,Ts,K(Ts),Z(Ts)
30/365,493.15,Ts2 = 0.0963,49.97,−8.53
45/365,739.73,Ts1 = 0.1065,46.17,−18.53
60/365,986.30,Ts1 = 0.1167,40.84,−30.06
75/365,"1,232.88",Ts1 = 0.1268,33.96,−43.07
"""


@pytest.fixture
def read(tmp_path):
    def read(text, saved_as="utf-8", **options):
        (tmp_path / "Table 9.csv").write_bytes(text.encode(saved_as))
        (table,) = read_published(tmp_path / "Table 9.csv", **{"varies": "N"} | options)
        return table

    return read


def digits(table):
    return [cell.printed.text for cell in table.cells]


@pytest.mark.parametrize(
    ("printed", "plain"),
    [
        ("96,336.94", "96336.94"),
        ("4,80,814.50", "480814.50"),
        ("96\u2009336.940", "96336.940"),
        ("0.085 908", "0.085908"),
        ("−12.97", "-12.97"),
        ("– 12.90", "-12.90"),
        ("+3·50", "3.50"),
        ("Rs. 3,801", "3801"),
        ("−$8.50*", "-8.50"),
        ("7.30 × 10^5", "7.30e5"),
        ("7.30x10⁻⁵", "7.30e-5"),
        ("7.30E−05", "7.30E-05"),
        ("12.0 %", "12.0e-2"),
        (".50", ".50"),
    ],
)
def test_a_number_as_a_paper_prints_it(printed, plain):
    (table,) = parse_published(f"""[[table]]
        source = "T"
        columns = [{{ heading = "x", quantity = "x" }}]
        rows = [{{ label = "1", printed = ["{printed}"] }}]""")
    assert digits(table) == [plain]


@pytest.mark.parametrize("text", ["0,125", "28,37", "1.234,5", "12,3456", "2×105", "1 2", ".", "-"])
def test_a_doubtful_number_is_refused(text):
    with pytest.raises(ValueError, match="not a printed number"):
        Printed(text)


def test_any_formatted_number_admits_its_value_and_no_neighbour():
    random = np.random.default_rng(0)
    for value, places in zip(random.normal(0, 1e6, 200), random.integers(0, 5, 200), strict=True):
        printed = Printed(f"{value:,.{places}f}".replace("-", "−"))
        assert printed.admits(value) and not printed.admits(value + 1.01 * 10.0**-places)


@pytest.mark.parametrize(
    ("text", "saved_as"),
    [
        (TABLE_2, "utf-8"),
        (TABLE_2.replace("\n", ",,\r\n"), "utf-8-sig"),
        (TABLE_2.replace("\n", "\r"), "utf-16"),
        (f"Table 2: N, the credit\n\n{TABLE_2}\n# from page 6\n", "utf-8"),
        (TABLE_2.replace("60/", "N,Delta2,Ts,K(Ts),Z(Ts)\n60/"), "utf-8"),
        (TABLE_2.replace(",", "\t").replace('"1\t232.88"', "1,232.88"), "utf-8"),
        (
            TABLE_2.replace(",", " ; ").replace(".", ",").replace('"1 ; 232,88"', "1.232,88"),
            "utf-8",
        ),
    ],
)
def test_a_typed_table_is_the_one_in_the_book(read, text, saved_as):
    book = SHAH.table("Table 2")
    table = read(text, saved_as, inputs=book.cells[0].case.inputs)
    assert (table.source, digits(table)) == ("Table 9", digits(book))
    rows = [[(cell.case.row, cell.case.inputs) for cell in t.cells] for t in (table, book)]
    assert rows[0] == rows[1]
    assert [cell.case.context for cell in table.cells[3:5]] == [{"Ts": "Ts2"}, {"Ts": "Ts1"}]


@pytest.mark.parametrize(
    ("text", "varies"),
    [
        ("name,value,case,Q\na,40,I,1.0\n,60,I,–\n,70,II,2.0\nh,5%,I,3.0", ["name", "value"]),
        ("change,case,Q\na = 40,I,1.0\na = 60,I,\na=70,II,2.0\nh = 5%,I,3.0", "change"),
    ],
)
def test_one_parameter_after_another(read, text, varies):
    table = read(text, varies=varies, tags="case", inputs={"a": 50, "h": "1/5"})
    assert [(c.case.row, c.case.inputs, c.case.context) for c in table.cells] == [
        ("a = 40, I", {"a": 40, "h": 0.2}, {"case": "I"}),
        ("a = 70, II", {"a": 70, "h": 0.2}, {"case": "II"}),
        ("h = 5%, I", {"a": 50, "h": 0.05}, {"case": "I"}),
    ]


def test_a_mark_that_could_be_either_is_settled_or_refused(read):
    assert digits(read("N;Q\n1;1,250\n2;0,50")) == ["1.250", "0.50"]
    assert digits(read("N;Q\n1;1,250\n2;0.50")) == ["1250", "0.50"]
    assert digits(read("N;Q\n1;1,250", decimal=".")) == ["1250"]
    assert digits(read("N\tQ\n1\t1.250")) == ["1.250"]
    assert digits(read("N,θ\n1,2.0", "cp1253", encoding="cp1253")) == ["2.0"]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("N;Q\n1;1,250", {}, "1,250 may have thousands or decimals"),
        ("N;Q\n1;1.250", {}, "1.250 may have thousands or decimals"),
        ("N;Q\n1;0,25\n2;0.5", {}, "line 2, '0,25' under 'Q' is not a number"),
        ("N,Q\n1,96,336.94", {}, "line 2 has a cell with no heading.*quotes"),
        ("N,Q,K\n1,2", {}, "line 2 has 2 of 3 cells"),
        ("N,Q\n1,Case 1", {}, "'Case 1' under 'Q'.*tags"),
        ("N,Q\n1,Ts =", {}, "'Ts =' under 'Q'"),
        ("N,Q\n#N/A,2", {}, "N = '#N/A' is not a number"),
        ("N,Q\n,2", {}, "N = '' is not a number"),
        ("N,Q\n-20%,2", {}, "looks like a change"),
        ("N,Q\n1,2\n1,3", {}, "row 'N = 1' appears twice"),
        ("N,Q,Q\n1,2,3", {}, "heading 'Q' appears twice"),
        ("n,Q\n1,2", {}, "no header has 'N'.*starts with 'n,Q'"),
        ("N,Q\n", {}, "no printed values"),
        ("N,Q\nb = 1,2", {"inputs": {"a": 1}}, "'b' is not among the inputs"),
        ("N,Q\n1,2", {"inputs": {"n": 1}}, "but 'n' is"),
        ("PK\x03\x04", {}, "workbook drops final zeros"),
    ],
)
def test_a_faulty_table_is_refused(read, text, options, message):
    with pytest.raises(ValueError, match=f"Table 9.csv: .*{message}"):
        read(text, **options)


def test_a_misprint_may_be_quoted_as_printed(read):
    slip = Misprint("slip", "", "Table 9", "N = 1", "Q", "−1,320", "K", lambda case, Q: -Q)
    table = read('N,Q,K\n1,"−1,320",1230')
    paper = Replication("toy", [table], lambda case: {"Q": -1230, "K": 1230}, causes=[slip])
    assert [f.verdict for f in paper.findings] == ["explained", "match"]


@pytest.mark.parametrize(
    ("returned", "message"), [({"q": 1}, "no 'Q', only 'q'"), (1.5, "must return a dict")]
)
def test_a_reading_that_misses_a_heading_says_what_it_gave(read, returned, message):
    with pytest.raises(ValueError, match=message):
        Replication("toy", [read("N,Q\n1,2")], lambda case: returned).save("unwritten.csv")


def test_an_error_in_a_reading_names_the_row(read):
    audit = Replication("toy", [read("N,Q\n1,2\n0,3")], lambda case: {"Q": 2 / case.inputs["N"]})
    with pytest.raises(ZeroDivisionError) as caught:
        _ = audit.counts
    assert caught.value.__notes__ == ["This was in Table 9, row 'N = 0', with the inputs N = 0."]


def test_slips_in_setting_up_an_audit_are_named(read):
    tables = [read("N,Q\n1,2")]
    with pytest.raises(TypeError, match="causes must be a list"):
        Replication("toy", tables, lambda case: {"Q": 2}, causes=[lambda case: {"Q": 3}])
    with pytest.warns(UserWarning, match=r"exact returned \['q'\], and none of .*\['Q'\]"):
        _ = Replication("toy", tables, lambda case: {"Q": 2}, lambda case: {"q": 2}).counts


def test_one_misspelt_exact_value_is_named_and_none_is_no_slip(read, recwarn):
    def audit(exact):
        return Replication("toy", [read("N,Q,K\n1,2,3")], lambda case: {"Q": 2, "K": 3}, exact)

    for returned in ({"Q": 2}, {"Q": 2, "K": None, "T": 1}):
        assert audit(lambda case, returned=returned: returned).counts["match"] == 2
    assert not recwarn
    with pytest.warns(UserWarning, match=r"exact returned \['k'\], and none of .*\['K'\]"):
        _ = audit(lambda case: {"Q": 2, "k": 3}).counts


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        ({"source": "Table 8"}, r"source is 'Table 8', which is none of \['Table 9'\]"),
        ({"row": "N=1"}, r"row is 'N=1', which is none of \['N = 1'\]"),
        ({"quantity": "q"}, r"quantity is 'q', which is none of \['Q', 'K'\]"),
        ({"printed": "132.0"}, "reads 132, and not 132.0"),
        ({"neighbour": "k"}, r"neighbour 'k' is none of \['Q', 'K'\]"),
        ({"follows": None}, "needs both"),
    ],
)
def test_a_misprint_that_misses_its_cell_says_so(read, slip, message):
    right = Misprint("slip", "", "Table 9", "N = 1", "Q", "132", "K", lambda case, Q: 2 * Q)
    causes, table = [dataclasses.replace(right, **slip)], read("N,Q,K\n1,132,246")
    paper = Replication("toy", [table], lambda case: {"Q": 123, "K": 246}, causes=causes)
    with pytest.warns(UserWarning, match=f"Check the Misprint 'slip': .*{message}"):
        assert paper.counts["unexplained"] == 1


def test_a_saved_ledger_keeps_the_digits_and_text_stays_text(read, tmp_path):
    doubled = Cause("doubled", "=2*Q", lambda case: {"Q": -2.5})
    paper = Replication("toy", [read("N,Q\n3,−2.50")], lambda case: {"Q": -1.25}, causes=[doubled])
    for form in ("csv", "json", "xlsx"):
        paper.save(tmp_path / f"ledger.{form}")
    (from_csv,) = csv.DictReader((tmp_path / "ledger.csv").read_text("utf-8").splitlines())
    (from_json,) = json.loads((tmp_path / "ledger.json").read_text("utf-8"))
    sheet = CalamineWorkbook.from_path(tmp_path / "ledger.xlsx").get_sheet_by_index(0)
    from_xlsx = dict(zip(*sheet.to_python(), strict=True))
    for row, description in ((from_csv, "'=2*Q"), (from_json, "=2*Q"), (from_xlsx, "=2*Q")):
        assert (row["printed"], float(row["recomputed"]), row["cause"]) == (
            "-2.50",
            -1.25,
            "doubled",
        )
        assert (row["inputs"], row["description"]) == ("N = 3", description)
    with pytest.raises(ValueError, match=r"not ledger\.doc"):
        paper.save(tmp_path / "ledger.doc")
    assert not (tmp_path / "ledger.doc").exists()
