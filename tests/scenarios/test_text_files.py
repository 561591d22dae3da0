"""Files as people save them give the clean file's results, or a message that names the cell."""

import random

import pytest

import creditlot
from creditlot.files import reading
from creditlot.scenarios import job, table, text

# The rows of Table 1 for A = 30 and of Table 3 for theta = 0.15.
CLEAN = "item,R,theta,A\n007,2000,0.1,30\ncafé,1000,0.15,30\n"
RATES = [pytest.approx(805.07, abs=0.02), pytest.approx(649.70, abs=0.02)]


@pytest.mark.parametrize(
    "content",
    [
        *(
            CLEAN.encode(code)
            for code in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
        ),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace("\n", ",,\n"),
        "," + CLEAN.replace("\n", "\n,"),
        "R, demand rate\n" + CLEAN,
        "Report,Monthly\n" + CLEAN,
        f"```csv\n{CLEAN}```\n",
        CLEAN.replace("A\n", "A\n,-,-,-\n"),
        CLEAN.replace("0.15", "０．１５").replace(",A", ",A （$）"),
        "sep=|\n" + CLEAN.replace(",", "|"),
        "Cases, week 3\n\n" + CLEAN.replace("\n", "\n,,,\n\n"),
        "item;R;theta;A\n007;2.000;0,1;30\ncafé;1.000,0;0,15;30\n",
        "item;R;theta;A\n007;2\u202f000;10 %;30\ncafé;1'000;15%;30\n",
        'item,R,theta,A\n007,"2,000",0.1,30\ncafé,"1,000.00",15%,60/2\n',
        'item, Demand Rate , Θ, ordering_cost (A)\n007, 2000 , "0.1", 30\ncafé, 1e3, .15, 30\n',
    ],
)
def test_saved_forms_give_the_clean_result(solve, content):
    result = solve(content)
    assert (result.exit_code, result.json) == (0, solve(CLEAN).json)
    assert [(row["item"], row["cost_rate"]) for row in result.json] == list(
        zip(["007", "café"], RATES, strict=True)
    )
    assert "holding_cost (h) = 4" in result.stderr and "demand_rate (R) =" not in result.stderr


@pytest.mark.parametrize(
    ("content", "mark", "demand"),
    [
        ("R;A\n1.500;30\n", ",", 1500),
        ("R;A\n1,500;30\n", ",", 1.5),
        ('R,h,Ic\n"1,500","4,5",0.1\n', None, None),
        ("R\n1,500\n", ".", 1500),
        ("R\n1.500\n", ",", 1500),
        ("R;h;Ic\n1.500;4,5;0.1\n", None, None),
    ],
)
def test_an_ambiguous_cell_is_named_and_an_option_settles_it(solve, content, mark, demand):
    result = solve(content)
    assert result.exit_code == 1
    assert "Row 2, column 'R'" in result.stderr and "ambiguous" in result.json[0]["error"]
    if mark:
        assert solve(content, "--decimal", mark).json[0]["demand_rate"] == demand


def test_the_decimal_mark_is_learnt_from_the_whole_file(solve, monkeypatch):
    monkeypatch.setattr(table, "TOP_ROWS", 3)
    monkeypatch.setattr(text, "_CHUNK", 1)
    result = solve("R;A\n" + "1.500;30\n" * 4 + "1000;30,5\n")
    assert [row["demand_rate"] for row in result.json] == [1500] * 4 + [1000]
    assert "decimal comma, so 1.500" in result.stderr


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("x,-5,0.1,30", "column 'R': demand_rate (R) = -5 is out of range"),
        ("x,2000,abc,30", "column 'theta'"),
        ("x,2000,nan,30", "not a number"),
        ("x,2000,,30", "is blank"),
        ("x,2000", "is blank"),
        ("x,2,000,0.1,30", "more cells than the header"),
        ("x,2,500,30,", "more cells than the header"),
        ('x,2000,"0,1",30', "does not fit the decimal point"),
        ("x,1e308,0.1,1e308", "overflows"),
    ],
)
def test_a_bad_row_does_not_lose_the_good_ones(solve, row, message):
    result = solve(CLEAN.replace("café", f"{row}\ncafé"))
    first, bad, last = result.json
    assert (result.exit_code, [first["cost_rate"], last["cost_rate"]]) == (1, RATES)
    assert (bad["item"], bad["status"], bad["net_cost"]) == ("x", "error", None)
    assert "Row 3" in result.stderr and message in result.stderr


@pytest.mark.parametrize(
    ("content", "message"),
    [
        *(
            (CLEAN.replace("theta", name), "deterioration_rate")
            for name in ("thetta", "teta", "deterioration 2024")
        ),
        (CLEAN.replace(",A", ",M (kg)"), "credit_period (M), in years"),
        (CLEAN.replace(",A", ",Price"), "selling_price"),
        (CLEAN.replace("007", '"').replace("café", '"'), "quotation mark is not closed"),
        ("item,D,S,H\ntea,5000,50,2\n", "'D' is not a parameter. Did you mean demand_rate (R)"),
        ("item,R,S,H\ntea,5000,50,2\n", "'S' is not a parameter. Did you mean ordering_cost (A)"),
        (CLEAN.replace(",A", ",Icc"), "interest_charged"),
        (CLEAN.replace("theta", "?"), "Greek letter"),
        (CLEAN.replace(",A", ",demand_rate"), "both give"),
        ("name,size\nA,3\n", "No column names a parameter"),
        ("R,A\n", "no scenarios"),
        ("\n\n", "empty"),
        (CLEAN.replace("007", '"007'), "line 2: a quotation mark is not closed"),
        ((CLEAN * 3).encode() + b"\xe9", "stray byte 0xe9"),
        (b"PK\x03\x04junk", "cannot be read as an xlsx"),
        (b"\xd0\xcf\x11\xe0junk", "Save it as .xlsx"),
    ],
)
def test_a_bad_file_exits_2(solve, content, message):
    result = solve(content)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_ordinary_labels_are_not_near_misses(solve):
    labels = ["ID", "No", "SKU", "code", "year", "week", "store", "Q", "case", "scenario", "row"]
    labels += ["Q1", "PO", "DC", "2024", "period", "delivery date", "unit", "total cost"]
    for paper in creditlot.papers.IDS:
        p = creditlot.papers.load(paper).MODEL.parameters[0]
        header, row = ",".join([p.name, *labels]), p.default + ",01" * len(labels)
        result = solve(f"{header}\n{row}\n", paper=paper)
        assert [result.json[0][label] for label in labels] == ["01"] * len(labels)


def test_two_letters_swapped_are_a_near_miss_and_another_word_is_not(solve):
    assert "Did you mean impatience" in solve("a,dleta\n100,1\n", paper="singh-kumar").stderr
    assert solve("a,deals\n100,1\n", paper="singh-kumar").exit_code == 0


def test_a_small_table_is_read_without_its_decoration(tmp_path):
    (path := tmp_path / "class.csv").write_text("sep=|\nname|mark\n----|----\nLee, Ann|1;5\n")
    assert reading.rows(path) == [(2, ["name", "mark"]), (4, ["Lee, Ann", "1;5"])]


def test_a_row_of_totals_is_pointed_out(solve):
    assert "row 4 looks like a total" in solve(CLEAN + "Total,3000,0.25,60\n").stderr


def test_doubtful_rows_and_headings_are_pointed_out(solve):
    assert "Row 2: The row has fewer cells" in solve("R,A,year\n900,2024\n900,50,2024\n").stderr
    assert "'D' is read as decay_cost" in solve("D\n5\n", paper="singh-kumar").stderr
    rows = solve("item,R\na,900\nitem,R,A\nc,800,40\n").json
    assert [row["status"] for row in rows] == ["optimal", "error", "error"]


@pytest.mark.parametrize(
    "content", ["theta,varied\n2024 sales,theta\n9,0.15\n", "theta,varied\n,theta\n9,0.15\n"]
)
def test_a_title_that_names_a_parameter_is_no_header(solve, content):
    assert [row["cost_rate"] for row in solve(content).json] == RATES[1:]


def test_a_label_may_span_lines(solve):
    assert solve('item,R\n"Tea\nBox 5, 12",900\n').json[0]["item"] == "Tea\nBox 5, 12"


def test_keep_and_shared_values(solve):
    result = solve(CLEAN.replace("theta", "thetta"), "--keep", "thetta", "theta=0.15")
    assert (result.json[1]["thetta"], result.json[1]["cost_rate"]) == ("0.15", RATES[1])
    assert solve(CLEAN, "R=5").exit_code == solve(CLEAN, "h=-1").exit_code == 2


def test_a_label_never_hides_a_result(solve):
    (row,) = solve("status,note,note,A\nactive,a,b,30\n").json
    assert list(row.values())[:3] == ["active", "a", "b"] and row["status"] == "optimal"


def test_a_blank_optional_cell_means_absent(solve):
    rows = solve("C,r1\n30,\n30,0.02\n", paper="kumari-pakkala").json
    assert [row["regime"] for row in rows] == ["A", "B(ii)"]


@pytest.mark.parametrize("rows", [11, 100])
def test_too_many_rows_are_refused_before_anything_is_written(solve, monkeypatch, tmp_path, rows):
    monkeypatch.setattr(job, "MAX_ROWS", 10)
    (out := tmp_path / "out.csv").write_text("earlier")
    result = solve("A\n" + "30\n" * rows, "--out", out)
    assert (result.exit_code, out.read_text()) == (2, "earlier")
    assert "limit of 10 rows" in result.stderr
    assert solve("A\n" + "30\n\n\n\n\n\n\n\n" * 10).exit_code == 0


@pytest.mark.parametrize(
    ("labels", "code"),
    [
        (["Чай", "Молоко"], "cp1251"),
        (["绿茶", "牛奶"], "gbk"),
        (["お茶", "牛乳"], "cp932"),
        (["녹차", "우유"], "cp949"),
        (["mąka", "masło"], "cp1250"),
    ],
)
def test_a_code_page_is_suggested_with_a_label_as_it_reads_there(solve, labels, code):
    content = ("item,R\n" + "".join(f"{label},900\n" for label in labels)).encode(code)
    assert f"{code} ({labels[0]})" in solve(content).stderr
    assert [row["item"] for row in solve(content, "--encoding", code).json] == labels


@pytest.mark.parametrize("seed", range(12))
def test_a_file_reads_alike_however_it_is_cut_into_blocks(solve, monkeypatch, seed):
    """The first rows go through Python's csv, and well-formed later ones through polars."""
    choose = random.Random(seed)
    gap, end = choose.choice(",;\t"), choose.choice(["\n", "\r\n"])
    labels = ['5" pipe', '"a,b;c"', '"two\nlines"', '"say ""no"""', "", "x^2", "=1", " é "]
    values = ["", "nan", "inf", " 7 ", '"8"', "1.250", '"2,5"', "1e999", "-1", "+3", "x", "1/2"]

    def cell(usual, odd):
        return choose.choice(odd) if choose.random() < 0.1 else usual

    def line():
        cells = [cell("tea", labels), cell("900", values), cell("2.125", values)]
        return gap.join(cell(cells, [[], cells[:2], [*cells, "9"], [*cells, ""], [""] * 3]))

    top = [gap.join(["item", "R", "A"]), gap.join(["first", "900", "30"])]
    content = end.join([*top, *(line() for _ in range(60))])
    whole = solve(content)
    monkeypatch.setattr(table, "TOP_ROWS", 2)
    monkeypatch.setattr(text, "_CHUNK", 25)
    cut = solve(content)
    assert len(whole.json) > 40
    assert cut.json == whole.json
    assert {line for line in whole.stderr.splitlines() if line.startswith("Row")} == {
        line for line in cut.stderr.splitlines() if line.startswith("Row")
    }
