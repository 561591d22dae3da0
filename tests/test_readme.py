"""Each number in the README's findings is held to the audit, and each link to its target."""

import re
from collections import Counter
from pathlib import Path

import pytest

import creditlot
from creditlot.papers.jindal_singh import procedure

README = (Path(__file__).parent.parent / "README.md").read_text(encoding="utf-8")
FINDINGS = re.search(r"^## What we found\n(.*?)^!\[", README, re.DOTALL | re.MULTILINE)[1]
TOTALS, *BULLETS = (" ".join(part.split()) for part in FINDINGS.split("\n- "))


def finding(paper, *place):
    (found,) = (f for f in creditlot.audit(paper) if (f.source, f.row, f.column) == place)
    return found


def numbers(text):
    """Every number but those that name a table."""
    return re.findall(r"\d+(?:[,.]\d+)*", re.sub(r"Table \d+", "", text))


def shah():
    cycles = [f for f in creditlot.audit("shah") if f.column == "Ts"]
    return sum(f.cause == "Case 1 formulas in Case 2" for f in cycles), len(cycles)


def kumari_and_pakkala():
    cost = finding("kumari-pakkala", "Table 2", "p = (0.1, 0.2, 0.2, 0.5)", "C = 30, (i): PV")
    assert cost.cause == "p4 term omitted"
    return float(cost.printed), cost.recomputed


def singh_and_kumar():
    assert all((f.verdict == "match") == (f.column != "Q") for f in creditlot.audit("singh-kumar"))
    order = finding("singh-kumar", "Example", "base", "Q")
    return order.recomputed, float(order.printed)


def jindal_and_singh():
    cost = finding("jindal-singh", "Examples", "Case 2.1", "TAC")
    x, day = cost.cell.case.inputs, float(cost.cell.case.printed["stockout_time"])
    rows = {f.cell.case for f in creditlot.audit("jindal-singh") if f.infeasible}
    debtor = procedure.at(x, "2.2", day)
    with_debt = cost.recomputed + x["Ic"] * debtor.unpaid * (day - x["M"]) / x["T"]  # by (20)
    spoilage = cost.true_objective - debtor.cost_rate
    return x["M"], len(rows) - 1, float(cost.printed), with_debt, debtor.cost_rate, spoilage


def test_the_totals_are_the_audits():
    counts = Counter(f.verdict for f in creditlot.audit())
    expected = counts.total(), counts["match"], counts["explained"], counts["unexplained"]
    assert numbers(TOTALS) == [f"{n:,}" for n in expected]


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("Shah", shah),
        ("Kumari & Pakkala", kumari_and_pakkala),
        ("Singh & Kumar", singh_and_kumar),
        ("Jindal & Singh", jindal_and_singh),
    ],
)
def test_a_papers_numbers_are_the_audits(name, values):
    (bullet,) = (text for text in BULLETS if text.startswith(f"**{name}**"))
    assert numbers(bullet) == [f"{value:,.0f}" for value in values()]


def test_every_link_of_the_manual_leads_to_a_file_and_a_heading():
    root = Path(__file__).parent.parent
    for page in [root / "README.md", *root.glob("docs/*.md")]:
        for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / (name or page.name)
            assert target.is_file(), (page, name)
            if anchor:
                headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
                assert anchor in [h.lower().replace(" ", "-") for h in headings], (page, anchor)
