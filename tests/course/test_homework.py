import csv
import html
import json
import re
import xml.etree.ElementTree as ET
from pathlib import Path

import pytest

from creditlot.course import homework, problems

NAMES = ["Ann", "ann", "Änn", "a/nn", "../ann", "CON", "=1+1", r"<i>\(x\) $y$ & {{ z }}", "李" * 90]


@pytest.fixture
def set_(cli, tmp_path):
    def run(names, *options, out="week", chapter="primer"):
        with (tmp_path / "class.csv").open("w", encoding="utf-8", newline="") as stream:
            csv.writer(stream).writerows([["student"], *([name] for name in names)])
        students = ("--students", tmp_path / "class.csv")
        return cli("homework", chapter, *students, "--out", tmp_path / out, *options)

    return run


def files(folder):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*.*")}


def key(folder):
    with (folder / "key.csv").open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


@pytest.mark.parametrize("chapter", problems.CHAPTERS)
def test_copying_the_worked_solutions_earns_full_marks(cli, tmp_path, chapter):
    assert cli("homework", chapter, "--students", 4, "--seed", 7, "--out", tmp_path).exit_code == 0
    rows = [(tmp_path / "blank-answers.csv").read_text("utf-8-sig").splitlines()[0].split(",")]
    for student, sheet in {row["student"]: row["sheet"] for row in key(tmp_path)}.items():
        worked = (tmp_path / "solutions" / sheet).read_text("utf-8")
        rows.append([f"Student {student}", *re.findall("<b>Answer: (.*?)</b>", worked)])
        assert "mjx-error" not in worked and "\\(" not in worked
    with (tmp_path / "answers.csv").open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(rows)
    marks = cli("mark", tmp_path, tmp_path / "answers.csv", "--format", "json").json
    assert [(row["points"], row["remarks"]) for row in marks] == [(len(rows[0]) - 1, "")] * 4


def test_the_numbers_depend_on_the_seed_and_the_name_alone(set_, tmp_path):
    for out, names, seed in [("a", "AB", 7), ("b", "AB", 7), ("c", "CBA", 7), ("d", "AB", 8)]:
        set_(names, "--seed", seed, "--problems", "1,2", out=out)
    a, b, c, d = (files(tmp_path / out) for out in "abcd")
    own = [name for name in a if "/" in name]
    assert a == b and len(own) == 4 and all(a[name] == c[name] != d[name] for name in own)


def test_a_seed_gives_the_sheets_that_it_gave_on_another_machine(set_, tmp_path):
    set_(["Ann Lee"], "--seed", 7, "--problems", 1)
    stored = key(Path(__file__).parent / "set-by-0.2.0")[:4]
    assert [row["answer"] for row in key(tmp_path / "week")] == [row["answer"] for row in stored]


def test_a_late_student_gets_the_same_homework_and_no_file_changes(set_, tmp_path):
    set_("AB", "--problems", "2,5")
    before = files(tmp_path / "week")
    assert set_("ACB", "--late").exit_code == set_("D", "--late").exit_code == 0
    assert before.items() <= files(tmp_path / "week").items()
    set_(
        "CD", "--problems", "2,5", "--seed", json.loads(before["homework.json"])["seed"], out="all"
    )
    assert key(tmp_path / "week/late-1") + key(tmp_path / "week/late-2") == key(tmp_path / "all")
    assert "already has a sheet" in set_("AD", "--late").stderr
    assert "is on primer, not shah" in set_("E", "--late", chapter="shah").stderr


def test_a_sheet_holds_no_secret_and_names_stay_text(set_, tmp_path):
    set_(NAMES)
    set_("A", "--problems", 1, out="other")
    written, other = files(tmp_path / "week"), files(tmp_path / "other")
    seed = json.loads(written["homework.json"])["seed"]
    assert len(seed) >= 16 and seed != json.loads(other["homework.json"])["seed"]
    assert [name for name, data in written.items() if seed.encode() in data] == ["homework.json"]
    sheets = list(dict.fromkeys(row["sheet"] for row in key(tmp_path / "week")))
    assert len({sheet.casefold() for sheet in sheets}) == len(NAMES)
    for name, sheet in zip(NAMES, sheets, strict=True):
        page = written[f"sheets/{sheet}"].decode()
        assert html.unescape(re.search("<bdi>([^<]*)</bdi>", page)[1]) == name
        assert not re.search('Answer:|<script|cl-sketch"|That is ', page)
    assert written["sheets.html"].count(b"<article>") == len(NAMES)
    assert b"\n=" not in written["key.csv"] + written["blank-answers.csv"]


@pytest.mark.parametrize("chapter", problems.CHAPTERS)
def test_moodle_gets_a_category_of_cloze_questions_for_each_problem(set_, tmp_path, chapter):
    set_("A", chapter=chapter)
    quiz, number = ET.parse(tmp_path / "week/moodle.xml").getroot(), r"-?\d+\.\d+"
    band = f"{number}:{number}"
    field = rf"\{{1:NUMERICAL:={band}(?:~%0%{band}#[^~#}}\\]+)+\}}"
    assert quiz.tag == "quiz" and len(quiz) == 31 * len(problems.load(chapter))
    for i, problem in enumerate(problems.load(chapter).values()):
        category, *variants = quiz[31 * i : 31 * (i + 1)]
        assert category.get("type") == "category" and "/" not in problem.title
        assert category.findtext("category/text").startswith(
            f"$course$/creditlot/{chapter}/{i + 1}"
        )
        parts = len(problem.draw("").parts)
        for question in variants:
            text = question.findtext("questiontext[@format='html']/text")
            assert question.get("type") == "cloze" and question.findtext("name/text")
            assert len(re.findall(field, text)) == text.count("NUMERICAL") == parts
            assert question.findtext("generalfeedback/text").count("Answer:") == parts


@pytest.mark.parametrize(
    ("names", "options", "cause"),
    [
        (["Ann", "Bo", " Ann "], (), "row 4, repeats 'Ann' of row 2"),
        ([], (), "from 1 to 5,000 students"),
        ("A", ("--problems", "1,9"), "--problems takes some of 1,2,3"),
        ("A", ("--late",), "has no key.csv"),
        ("A", ("--late", "--seed", "7"), "from the folder"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(set_, tmp_path, names, options, cause):
    result = set_(names, *options)
    assert result.exit_code == 2 and cause in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["class.csv"]


def test_nothing_is_overwritten_or_half_written(set_, tmp_path, monkeypatch):
    assert "is not empty" in set_("A", out=".").stderr
    assert "Choose primer, offer, " in set_("A", chapter="primmer").stderr

    def full_disk(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(homework.writing, "write_csv", full_disk)
    assert "No space" in set_("A", "--problems", 1).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["class.csv"]
