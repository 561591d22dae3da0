import csv
import io
import shutil
from pathlib import Path

import openpyxl
import pytest

from creditlot.course.answers import judge
from typed_answers import CASES

STORED = Path(__file__).parent / "set-by-0.2.0"
"""Every later release must mark this folder as it stands. Never write it again."""
HEAD = "student,1a,1b,1c,1d\n"


@pytest.fixture
def mark(cli, tmp_path):
    def run(text, *options, folder=STORED):
        (path := tmp_path / "answers.csv").write_text(text, "utf-8")
        result = cli("mark", folder, path, *(options or ("--format", "json")))
        result.marks = {row["student"]: row for row in getattr(result, "json", ())}
        return result

    return run


def right(student):
    with (STORED / "key.csv").open(encoding="utf-8-sig") as stream:
        return ",".join(r["answer"] for r in csv.DictReader(stream) if r["student"] == student)


def test_answers_are_read_as_students_type_them():
    assert [case for case in CASES if judge(case[2], case[0])[0] != case[1]] == []


def test_the_stored_homework_is_marked_as_it_was(cli):
    result = cli("mark", STORED, STORED / "answers.csv", "--format", "json")
    assert result.exit_code == 0
    assert [list(row) for row in result.json] == [["student", "points", "possible", "remarks"]] * 5
    assert [tuple(row.values())[:3] for row in result.json] == [
        ("Ann Lee", 4, 4),
        ("José Díaz", 2, 4),
        ("Jose Diaz", 3, 4),
        ("=1+1", 4, 4),
        ("Late Lou", 4, 4),
    ]
    assert "1a: The 2 is missing" in result.json[1]["remarks"]
    assert result.json[2]["remarks"] == "1d: No answer."


@pytest.mark.parametrize(
    ("head", "start"),
    [
        ("Timestamp,Student *,1a. How many?,1b) Cost,Q1c,1 (d)", "2026/01/05 9:30:12 AM,Ann Lee"),
        ("ID,Email,Name,Student,Points - 1a,1a,1b,1c,1d", "1,a@b.c,Someone Else,Ann Lee,"),
        ("Week 1\n\nUser full name,Date,(1a) Sacks,(1b) Cost,(1c) Plan,(1d) Cost", "Ann Lee,today"),
        ("Last name,First name,Role,Part 1a,1.b,1_c,1 D", "Lee,Ann,Student"),
        ("Student,1a [Score],1a [Feedback],1a [sacks],1b,1c,1d", "Ann Lee,-- / 0,"),
        (HEAD, '" lee,  ANN"'),
    ],
)
def test_forms_export_their_columns_in_many_ways(mark, head, start):
    assert mark(f"{head}\n{start},{right('Ann Lee')}\n").marks["Ann Lee"]["points"] == 4


def test_a_workbook_is_read_and_names_stay_text_in_the_marks(cli, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(HEAD.strip().split(","))
    book.active.append(["Ann Lee", *map(float, right("Ann Lee").split(","))])
    book.save(tmp_path / "answers.xlsx")
    cli("mark", STORED, tmp_path / "answers.xlsx", "--out", tmp_path / "marks.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "marks.xlsx").active
    assert (sheet["B2"].value, sheet["A5"].value, sheet["A5"].data_type) == (4, "=1+1", "s")
    assert "\n'=1+1," in cli("mark", STORED, tmp_path / "answers.xlsx", "--format", "csv").stdout


def test_whatever_is_in_doubt_is_listed_for_the_teacher(mark):
    rows = [
        "Ann Lee,1,1,1,1",
        f"Ann Lee,{right('Ann Lee')}",
        "Anne Lea,1,1,1,1",
        "jose diaz,1,1,1,1",
    ]
    result = mark("student,1a,1b,1c,2d\n" + "\n".join([*rows, "Jose Diaz,lots,,,", ",1,1,1,1"]))
    assert result.exit_code == 1
    for query in (
        "The column '2d' is for no part",
        "There is no column for 1d",
        "Row 4 is not marked: 'Anne Lea' is not known. Is it 'Ann Lee'?",
        "Row 5 is not marked: 'jose diaz' is not known. Is it 'José Díaz' or 'Jose Diaz'?",
        "Row 7 is not marked",
        "Jose Diaz: CHECK 1a, 'lots'",
        "Ann Lee: CHECK: Answered more than once (row 2 earns",
        "Late Lou: CHECK: No answers",
    ):
        assert query in result.stderr.partition("For you to settle")[2]
    assert result.marks["Ann Lee"]["points"] == 3
    assert "1d: Not marked" in result.marks["Ann Lee"]["remarks"]
    assert result.marks["José Díaz"]["points"] is None


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no column called student"),
        ("who,1a\nAnn Lee,1", "no column called student"),
        ("student,student,1a\na,b,1", "two columns called"),
        ("student,1a,Q1a\nAnn Lee,1,2", "two columns for part 1a"),
        ("student,first,second\nAnn Lee,1,2", "no column for any of the parts 1a, 1b"),
        (f"{HEAD}Ann Lee,1,250,600,1,700", "row 2, has more cells than headings"),
    ],
)
def test_a_table_that_cannot_be_marked_is_refused(mark, text, cause):
    result = mark(text)
    assert result.exit_code == 2 and cause in result.stderr


def test_no_file_is_overwritten(mark, tmp_path):
    result = mark(HEAD, "--out", tmp_path / "answers.csv")
    assert result.exit_code == 2 and (tmp_path / "answers.csv").read_text() == HEAD
    assert "must end in .csv" in mark(HEAD, "--out", tmp_path / "marks.html").stderr


def test_a_key_may_be_edited_in_a_spreadsheet_but_not_damaged(mark, tmp_path):
    folder, answers = shutil.copytree(STORED, tmp_path / "week"), f"{HEAD}Ann Lee,5,,,"
    rows = list(csv.reader(io.StringIO((folder / "key.csv").read_text("utf-8-sig"))))
    rows[1][2:4] = "4,5", "0,6"
    with (folder / "key.csv").open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream, delimiter=";").writerows(rows)
    assert mark(answers, folder=folder).marks["Ann Lee"]["points"] == 1
    (folder / "key.csv").write_text("student,part,answer\nAnn Lee,1a,5")
    assert "row 2, is damaged" in mark(answers, folder=folder).stderr
    assert "has no key.csv" in mark(answers, folder=tmp_path).stderr
