"""What a reader sees in each table of published values is what the audit found."""

import re
from collections import Counter
from string import ascii_lowercase

import pytest
import sympy as sp
from bs4 import BeautifulSoup

import creditlot
from creditlot import display as show
from creditlot import papers
from creditlot.display.ledger import overview
from creditlot.display.tables import equation_record
from creditlot.papers import shah
from creditlot.replication import Printed, check
from creditlot.site.build import errata

SIGNS = {"match": "✓", "explained": "◆", "unexplained": "?"}


@pytest.fixture(params=papers.IDS)
def audit(request):
    return papers.load(request.param, "replication").REPLICATION


def parse(markup):
    return BeautifulSoup(markup, "html.parser")


def words(tag):
    return " ".join(tag.get_text().replace("−", "-").split())


def body(table):
    return [row.select("td, th") for row in table.select("tbody tr")]


def shows(text, value):
    """Whether some text is a value, rounded to the digits shown."""
    return text == "–" if value is None else Printed(text).admits(value)


def decimals(text):
    return len(text.partition("e")[0].partition(".")[2])


def letter(audit, finding):
    names = [cause.name for cause in audit.causes]
    return ascii_lowercase[names.index(finding.cause)] if finding.cause else "?"


def laid_out(audit, table, page):
    """Each cell of the paper's layout with its finding, and each row's further cells."""
    found = {(f.row, f.cell.column): f for f in audit.findings if f.source == table.source}
    labels, waiting = list(dict.fromkeys(row for row, _ in found)), list(table.columns)
    cells, further = [], []
    for grid in (t for t in page.select("table") if not t.find_parent("details")):
        heads = [words(head) for head in grid.select("thead tr")[-1].select("td, th")][1:]
        width = len(heads) - 2 * (heads[-1] == "condition")
        columns, waiting = waiting[:width], waiting[width:]
        assert heads[:width] == [rf"\({c.latex}\)" if c.latex else c.heading for c in columns]
        for label, (first, *row) in zip(labels, body(grid), strict=True):
            assert words(first) == label
            findings = [found.pop((label, column), None) for column in columns]
            cells += zip(row, findings, strict=False)
            further.append((row[width:], next(filter(None, findings))))
    assert not found and not waiting
    assert all(words(cell) == "" for cell, finding in cells if not finding)
    return [(cell, finding) for cell, finding in cells if finding], further


def assert_readings(table, findings, sources=False):
    for row, f in zip(body(table), findings, strict=True):
        where, column, printed, recomputed, exact, verdict = map(words, row)
        assert (where, printed) == (f"{f.source}, {f.row}" if sources else f.row, f.printed)
        assert f.cell.column.group in column
        assert (f.cell.column.latex or f.cell.column.heading) in column
        assert shows(recomputed, f.recomputed) and shows(exact, f.exact)
        assert decimals(recomputed) > decimals(printed)
        assert verdict.startswith(f"{SIGNS[f.verdict]} {f.verdict}") and (f.cause or "") in verdict
        assert ("truncated" in verdict) == f.truncated


def assert_causes(audit, table):
    counts = Counter((letter(audit, f), f.cause) for f in audit.findings if f.cause)
    shown = {(words(mark), words(cause.b)): int(words(n)) for mark, cause, n in body(table)}
    assert {key: n for key, n in shown.items() if n} == counts


def assert_impossible(marks, findings):
    """There is one mark if any of the values beats the optimum, with the largest share."""
    shares = [100 * f.impossible for f in findings if f.impossible]
    sizes = re.findall(r"impossible by (?:up to )?([\d.]+)%", marks)
    assert len(sizes) == bool(shares) and all(shows(size, max(shares)) for size in sizes)


def assert_scores(audit, board):
    counts = Counter(f"{SIGNS[f.verdict]} {f.verdict}" for f in audit.findings)
    counts["✗ also infeasible"] = sum(bool(f.infeasible) for f in audit.findings)
    counts["values checked"] = len(audit.findings)
    tiles = (words(number.parent).split(" ", 1) for number in board.select("b"))
    counts["impossible"] = sum(bool(f.impossible) for f in audit.findings)
    assert Counter({re.sub(".*(impossible).*", r"\1", name): int(n) for n, name in tiles}) == counts
    assert_impossible(words(board), audit.findings)


def test_just_the_divergent_cells_are_marked_with_their_cause_and_recomputed_value(audit):
    for table in audit.tables:
        page = parse(show.published(audit, table.source).markup)
        cells, _ = laid_out(audit, table, page)
        key = words(page.find_all("p", recursive=False)[-1])
        assert ("Every value reproduces" in key) == all(f.verdict == "match" for _, f in cells)
        for cell, f in cells:
            assert_impossible(words(cell), [f])
            if f.impossible:
                cell.select("small")[-1].decompose()
            if f.verdict == "match":
                assert (words(cell), cell.mark) == (f.printed, None)
                continue
            mark, (arrow, value) = letter(audit, f), words(cell.small).split()
            assert (words(cell.mark), words(cell.mark.sup)) == (f.printed + mark, mark)
            assert arrow == "→" and shows(value, f.recomputed)
            assert decimals(value) == decimals(f.printed)
            assert f"{mark} {f.cause or 'unexplained'}" in key


def test_just_the_infeasible_rows_are_marked_with_their_true_objective(audit):
    for table in audit.tables:
        _, rows = laid_out(audit, table, parse(show.published(audit, table.source).markup))
        if not any(f.infeasible for _, f in rows):
            assert not any(cells for cells, _ in rows)
            continue
        for (objective, condition), f in rows:
            assert shows(words(objective), f.true_objective)
            expected = f"✗ infeasible {f.infeasible}" if f.infeasible else "feasible"
            assert words(condition) == expected


def test_an_exact_table_holds_the_exact_values_and_no_mark(audit):
    for table in audit.tables:
        page = parse(show.published(audit, table.source, exact=True).markup)
        cells, _ = laid_out(audit, table, page)
        assert all(shows(words(cell), f.exact) for cell, f in cells) and not page.mark


def test_the_fold_under_a_table_has_all_three_readings(audit):
    for table in audit.tables:
        fold = parse(show.published(audit, table.source).markup).details
        assert_readings(fold.table, [f for f in audit.findings if f.source == table.source])


def test_a_folded_table_counts_its_verdicts_in_its_title(audit):
    folds = parse(show.published(audit, fold=True).markup).find_all("details", recursive=False)
    for table, fold in zip(audit.tables, folds, strict=True):
        findings = [f for f in audit.findings if f.source == table.source]
        counts = Counter(f.verdict for f in findings)
        expected = {f"{SIGNS[verdict]} {n} {verdict}" for verdict, n in counts.items()}
        if rows := {f.row for f in findings if f.infeasible}:
            expected.add(f"✗ {len(rows)} rows infeasible")
        marks = set(map(words, fold.summary.select(".cl-verdict")))
        assert {mark for mark in marks if "impossible" not in mark} == expected
        assert_impossible(words(fold.summary), findings)
        assert len(fold.select("mark")) == len(findings) - counts["match"]


def test_the_causes_the_scoreboard_and_the_front_page_count_the_findings(audit):
    assert_causes(audit, parse(show.causes(audit).markup))
    assert_scores(audit, parse(show.scoreboard(audit).markup))
    marks = parse(overview({"name": audit}).markup).select("[role=img] i")
    for mark, f in zip(marks, audit.findings, strict=True):
        assert mark["class"] == [f"cl-{f.verdict}"] + ["cl-infeasible"] * bool(f.infeasible)
        assert f.printed in mark["title"]


def sections(page):
    """A Markdown page's parts, by their headings."""
    _, *parts = re.split(r"^#+ (.*)\n", page, flags=re.MULTILINE)
    return dict(zip(parts[::2], map(parse, parts[1::2]), strict=True))


def test_the_errata_list_every_divergent_value_and_infeasible_policy(audit):
    page = sections(errata.errata(audit.paper, {"cells": []}))
    assert_scores(audit, next(iter(page.values())).select_one(".cl-score"))
    _, *groups = str(page["Values that do not reproduce"]).split("<p><b>")
    shown = {group.partition(".</b>")[0]: parse(group) for group in groups}
    divergent = [f for f in audit.findings if f.verdict != "match"]
    for cause, n in Counter(f.cause for f in divergent).items():
        group = shown.pop(f"{cause or 'unexplained'}: {n} value{'s' * (n > 1)}")
        assert_readings(group, [f for f in divergent if f.cause == cause], sources=True)
        assert 1 <= len([row for row in body(group) if not row[0].find_parent("details")]) <= 4
    assert not shown

    broken = {f.cell.case: f for f in audit.findings if f.infeasible}
    rows = body(page.get("Policies that break their own conditions", parse("")))
    for row, (case, f) in zip(rows, broken.items(), strict=True):
        where, printed, objective, condition = map(words, row)
        assert (where, condition) == (f"{f.source}, {f.row}", f.infeasible)
        assert re.findall(r"= ([^,]+)", printed) == [x.text for x in case.printed.values()]
        assert shows(objective, f.true_objective)


@pytest.mark.parametrize(
    ("printed", "options", "heading", "mark"),
    [
        (2, {"confirmed": True}, "Differences that the paper's numbers confirm", "✗ different"),
        (2, {"confirmed": False}, "Differences that only our copy shows", "? different in our"),
        (2, {}, "Differences of unknown source", "? different, source unknown"),
        (None, {}, "Differences that only our copy shows", "? unreadable"),
        (1, {}, "Expressions that agree", "✓ identical"),
    ],
)
def test_the_errata_blame_a_paper_only_for_a_confirmed_difference(
    monkeypatch, printed, options, heading, mark
):
    records = {"equations": [equation_record(check("(1)", 1, printed, **options))]}
    monkeypatch.setattr(errata, "recorded", lambda _, kind: records.get(kind, []))
    page = sections(errata.errata("shah", {}))
    (place,) = (name for name, part in page.items() if "(1): " in words(part))
    assert place == heading and words(page[place].summary).startswith(f"(1): {mark}")


@pytest.mark.parametrize(("terms", "is_folded"), [(3, False), (60, True)])
def test_a_long_difference_shows_its_note_and_folds_its_algebra(terms, is_folded):
    x = sp.Symbol("x")
    wrong = check("(1)", x, sum(x**n for n in range(terms)), note="Too many terms.")
    entry = parse(show.equations(wrong).markup).details
    assert entry.has_attr("open") and entry.p.parent is entry
    assert [form.parent is not entry for form in entry.select(".cl-form")] == [is_folded] * 3


def test_a_result_and_its_sensitivity_speak_in_days():
    eoq = {"A": 8, "h": 1, "R": 1600, "theta": 0, "Ic": 0, "Ie": 0}  # a tenth of a year, 160 units
    assert "36.5 days (0.1) | days (years)" in str(show.result(shah.solve(**eoq)))
    frame = creditlot.sensitivity("shah", ["M", "A"], changes=[-0.75, 0, 3], M="8 days", **eoq)
    table = parse(show.sensitivity(shah, frame, "cycle_time", "order_quantity").markup).table
    rows = [[words(cell) for cell in row[1:]] for row in body(table)]
    assert rows[0] == ["-75%", "2 days", "36.5 days", "160", "optimal"]
    assert rows[-1] == ["+300%", "32.00", "73 days", "320", "optimal"]
