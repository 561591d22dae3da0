"""A buyer's list runs as it was saved, and is never solved on the example's numbers in silence."""

import io
import zipfile

import polars as pl
import pytest
import xlwt

import creditlot


@pytest.fixture
def offer(solve):
    return lambda content, *options: solve(content, *options, paper="offer")


def agrees(row, **inputs):
    best = creditlot.solve("offer", **inputs)
    return (row["order_quantity"], row["saving"]) == pytest.approx(
        (best.order_quantity, best.saving)
    )


@pytest.mark.parametrize(
    ("heading", "cell", "inputs"),
    [
        *((h, 7300, {"D": 7300}) for h in ("Annual_Demand", "Usage", "AnnualDemand (units)")),
        ("Units sold per year", 7300, {"D": 7300}),
        ("Avg. Monthly Usage", 100, {"D": 1200}),
        ("daily_demand", 20, {"D": 7300}),
        *((h, 9, {"C": 9}) for h in ("Purchase Price", "Unit Price ($)", "Cost per unit", "Price")),
        *((h, 70, {"A": 70}) for h in ("Order Cost", "Cost per Order", "Setup costs (EUR)")),
        ("Carrying Cost", 7, {"h": 7}),
        ("Storage cost per unit per month", 1, {"h": 12}),
        *((h, 18, {"h": 3.6}) for h in ("Holding Cost (%)", "Carrying cost %", "h [% per year]")),
        ("Carrying rate", 0.18, {"h": 3.6}),
        ("Carrying Cost", "18%", {"h": 3.6}),
        ("Cost of capital (%)", 14, {"r": 0.14}),
        *((h, "COD", {"terms": "COD"}) for h in ("Payment Term", "Zahlungsbedingung", "PayTerms")),
        ("Net Days", 60, {"terms": "net 60"}),
        ("Min. Order Qty", 400, {"Qmin": 400}),
    ],
)
def test_a_usual_heading_is_read_with_a_note(offer, heading, cell, inputs):
    result = offer(f"Item,{heading}\nflour,{cell}\n")
    assert result.exit_code == 0 and agrees(result.json[0], **inputs)
    assert f"Column {heading!r} is read as" in result.stderr
    assert ("counted twice" in result.stderr) == (inputs.get("h") == 3.6)


def test_a_whole_list_with_columns_that_mean_other_things(offer):
    header = "SKU,Order Date,Annual Usage,Purchase Price,List Price,Annual Cost,Ordering Cost,"
    header += "Holding Cost (%),Reorder Point,Order Quantity,Credit Limit,Lead Time,Payment Terms"
    result = offer(
        f"{header}\n0017,2024-01-31,12000,300,450,3600000,100,18,40,50,9000,7 days,Net 60"
    )
    assert agrees(result.json[0], D=12000, C=300, A=100, h=54, terms="net 60")
    assert (result.json[0]["holding_cost"], result.json[0]["List Price"]) == (54, "450")
    assert "'Net 60' is read as the full price by day 60." in result.stderr
    assert "Warning" not in result.stderr and "'List Price' gives way" in result.stderr


def test_terms_in_three_columns_where_a_blank_is_no_discount(offer):
    rows = offer("Vendor,Discount %,Discount Days,Net Days\na,1,15,45\nb,,,60\nc,2,,30\n").json
    assert agrees(rows[0], terms="1/15 net 45") and agrees(rows[1], terms="net 60")
    assert "is blank" in rows[2]["error"]


def test_a_blank_minimum_is_none(offer):
    result = offer("vendor,demand_rate,terms,MOQ\nNorth,5000,Net 60,\nSouth,5000,Net 60,-\n")
    assert [round(row["saving"]) for row in result.json] == [1634, 1634]


FRENCH = "Article,Demande mensuelle,Prix=HT,Délai,Taux\nVis,750,12.5,60,8\n"
MEANINGS = {"Demande mensuelle": "demand_rate", "Prix=HT": "C", "Taux": "interest_rate (%)"}
MEANINGS |= {"délai": "credit_period (days)"}


@pytest.mark.filterwarnings("ignore")
def test_any_other_heading_can_be_mapped(offer, tmp_path):
    flags = [word for pair in MEANINGS.items() for word in ("--column", "=".join(pair))]
    inputs = {"D": 9000, "C": 12.5, "r": 0.08, "M": 60 / 365}
    assert agrees(offer(f"Liste des articles\n{FRENCH}", *flags).json[0], **inputs)
    for table in (
        tmp_path / "scenarios.csv",
        pl.read_csv(FRENCH.encode()).to_dict(as_series=False),
    ):
        assert agrees(creditlot.solve_table("offer", table, columns=MEANINGS).iloc[0], **inputs)


@pytest.mark.parametrize(
    ("heading", "name", "cell", "value"),
    [
        ("Sales last 12 months", "demand_rate", 1200, 1200),
        ("Qty last 90 days", "demand_rate", 900, 3650),
        ("Demand 2024", "demand_rate", 900, 900),
        ("Monatsbedarf", "demand_rate", 100, 1200),
        ("Demand/Mo", "demand_rate", "100 pcs", 1200),
        ("Demand in thousands", "demand_rate", 12, 12000),
        ("Preis je 100 Stk", "unit_cost", 550, 5.5),
        ("Lagerkostensatz (%)", "holding_cost", 18, 3.6),
        ("Possession", "holding_cost", "25%", 5),
    ],
)
def test_the_unit_in_a_mapped_heading_counts(offer, heading, name, cell, value):
    (row,) = offer(f"{heading}\n{cell}\n", "--column", f"{heading}={name}").json
    assert row[name] == pytest.approx(value)


def test_a_heading_that_scales_its_column_is_reported_in_python_too(offer, tmp_path):
    heading, said = "Price per 100", "'Price per 100' is divided by 100"
    assert said in offer(f"{heading}\n200\n", "--column", f"{heading}=unit_cost").stderr
    (path := tmp_path / "prices.csv").write_text(f"{heading}\n200\n")
    for table in (path, {heading: [200]}):
        with pytest.warns(creditlot.ModelWarning, match=said):
            solved = creditlot.solve_table("offer", table, columns={heading: "unit_cost"})
        assert agrees({name: solved[name][0] for name in ("order_quantity", "saving")}, C=2)


@pytest.mark.parametrize("heading", ["Annual Demand ($)", "Minimum Order (EUR)"])
def test_money_is_never_read_as_units(offer, heading):
    result = offer(f"unit_cost,{heading}\n50,60000\n")
    assert "is read as" not in result.stderr and "60000.0" not in result.stdout
    assert result.exit_code == 2 or f"the numbers in {heading!r}" in result.stderr


def test_the_users_choice_beats_a_name(offer):
    (row,) = offer("unit_cost,Net\n30,27\n", "--column", "Net=unit_cost").json
    assert agrees(row, C=27) and row["unit_cost (input)"] == "30"


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--column", "Prix=unit_cost"], "no column 'Prix' to read"),
        (["--column", "Taux=rate"], "Unknown parameter 'rate'"),
        (["--column", "Taux"], "HEADING=parameter"),
        (["--column", "Taux=r", "--column", "Taux=h"], "two meanings"),
        (["--column", "Taux=r", "--column", "Délai=r"], "both give"),
        (["--column", "Taux=r", "r=0.1"], "both as a column and as a single value"),
        ([], "--column"),
    ],
)
def test_a_faulty_mapping_is_refused(offer, options, message):
    result = offer(FRENCH, *options)
    assert result.exit_code == 2 and message in result.stderr


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("v,Condiciones,demand_rate\na,Net 60,5000\nb,1/10 net 30,5000", '"Condiciones=terms"'),
        ("v,Cond,demand_rate\na,30 days EOM,5000", '"Cond=terms"'),
        ("item,Menge,EK,terms\na,12000,$3.50,net 30", "demand_rate = 1000, unit_cost = 20"),
        ("Price,Price Unit,demand_rate\n550,100,5000", "prices are for several units"),
        ("v,demand_rate,credit_period (days)\na,5000,60", "terms"),
    ],
)
def test_the_examples_numbers_are_not_used_in_silence(offer, tmp_path, content, words):
    warnings = [line for line in offer(content).stderr.splitlines() if line.startswith("Warning")]
    assert any(words in line for line in warnings)
    with pytest.warns(creditlot.ModelWarning) as caught:
        creditlot.solve_table("offer", pl.read_csv(content.encode()))
    assert any(words in str(warning.message) for warning in caught)


def test_labels_that_are_kept_or_are_plainly_codes_earn_no_warning(offer):
    content = "Part No,EAN,Bin,Year,Lead time,Stock,terms\n17,4006381333931,007,2024,30 days,55,COD"
    assert "Warning" not in offer(content, "--keep", "Stock").stderr


def test_a_ruled_list(offer):
    rule = "-" * 33 + "\n"
    body = (
        "|Material|demand_rate|unit_cost|\n|-----------------|\n|A-100   |   12.000  |   4,75  |\n"
    )
    result = offer(f"{rule}{body}|A-200   |      800  |1.250,00 |\n{rule}")
    assert result.exit_code == 0
    assert [(r["demand_rate"], r["unit_cost"]) for r in result.json] == [(12000, 4.75), (800, 1250)]


@pytest.mark.parametrize("code", ["utf-8-sig", "utf-16"])
def test_a_web_page_under_another_name(offer, code):
    result = offer("<html><table><tr><th>demand_rate</th></tr></table></html>".encode(code))
    assert result.exit_code == 2 and "web page" in result.stderr and "<th>" not in result.stderr


def test_percentages_in_xls_and_ods(offer):
    sheet = (book := xlwt.Workbook()).add_sheet("S")
    for j, (name, value, code) in enumerate([("r (%)", 0.12, "0%"), ("discount (%)", 0.5, "0.0")]):
        sheet.write(0, j, name)
        sheet.write(1, j, value, xlwt.easyxf(num_format_str=code))
    book.save(xls := io.BytesIO())

    def cell(kind, value, shown):
        start = f'<table:table-cell office:value-type="{kind}"' + f' office:value="{value}"' * bool(
            value
        )
        return f"{start}><text:p>{shown}</text:p></table:table-cell>"

    rows = [cell("string", 0, "r (%)") + cell("string", 0, "discount (%)")]
    rows += [cell("percentage", 0.12, "12 %") + cell("float", 0.5, "0,5")]
    gap = '<table:table-row table:number-rows-repeated="2"><table:table-cell/></table:table-row>'
    table = gap.join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    spaces = (
        f'xmlns:{x}="urn:oasis:names:tc:opendocument:xmlns:{x}:1.0"'
        for x in ("office", "table", "text")
    )
    with zipfile.ZipFile(ods := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        xml = f'<table:table table:name="S">{table}</table:table>'
        archive.writestr(
            "content.xml", f"<office:spreadsheet {' '.join(spaces)}>{xml}</office:spreadsheet>"
        )
    for content in (xls, ods):
        assert agrees(offer(content.getvalue()).json[0], r=0.12, discount=0.005)


@pytest.mark.parametrize(
    ("value", "code", "years"),
    [(1.5, '0.0" Monate"', 0.125), (73, '0" jours"', 0.2), (1, "0.0_%", 1), (1, '0" meses"', 1)],
)
def test_a_format_in_another_language_or_one_that_only_pads(offer, workbook, value, code, years):
    book = workbook(["credit_period"], [value])
    book.active["A2"].number_format = code
    result = offer(book)
    assert result.json[0]["credit_period"] == years
    assert ("'meses', which is not understood" in result.stderr) == ("meses" in code)


def test_labels_that_are_too_long_or_too_large(offer, tmp_path):
    result = offer(f"note,D\n{'x' * 40_000},900\n", "--out", tmp_path / "out.xlsx")
    assert "40,000 characters in row 2 is cut" in result.stderr
    frame = pl.DataFrame({"id": pl.Series([2**100], dtype=pl.Int128), "D": [900]})
    assert creditlot.solve_table("offer", frame)["id"].to_list() == [2**100]
