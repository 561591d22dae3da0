"""Practice in the page, in a browser."""

import json
import re

import pytest

import reading
from creditlot.course import answers, practice, problems
from typed_answers import CASES

# Gives each problem's first part its answer and the others a wrong one, and opens the solutions.
ANSWER_ALL = """(keys) => [...practice.querySelectorAll("form")].map((form, problem) => {
    const key = keys[problem][form.querySelector("small").textContent.split(" ")[1] - 1];
    form.parentNode.open = true;
    form.querySelectorAll("input").forEach((input, i) => input.value = i ? "9e9" : key[0][0]);
    form.requestSubmit();
    form.querySelector("[aria-expanded]").click();
    return [...form.querySelectorAll("output")].slice(0, 2).map((remark) => remark.className);
})"""


def data_of(script):
    return json.loads(script.removeprefix("startPractice(").removesuffix(");\n"))


def keys_of(site, chapter):
    return data_of((site / f"_static/practice/{chapter}.js").read_text("utf-8"))["keys"]


def test_the_page_judges_an_answer_as_mark_does(visit, bare_page):
    page = visit(bare_page("judge", ["practice.js"], "<div data-practice></div>"))
    rules = data_of(practice.script("offer"))
    rules["spellings"] = {key.unit: answers.spellings(key.unit) for key, _, _ in CASES}
    pairs = [
        (typed, key) for key in {c[0].answer: c[0] for c in CASES}.values() for *_, typed in CASES
    ]
    judged = page.evaluate(
        "([rules, pairs]) => pairs.map((pair) => answerJudge(rules)(...pair))",
        json.loads(json.dumps([rules, pairs])),
    )
    assert [
        (p, j) for p, j in zip(pairs, judged, strict=True) if tuple(j) != answers.judge(*p)
    ] == []


def test_a_student_practises_by_keyboard_on_a_phone(site, visit):
    page = visit(site / "notebooks/primer.html", width=390)
    assert page.locator("script[src*='practice/']").count() == 0  # until it is needed
    problem = page.locator("#practice details").nth(2)
    problem.locator("summary").press("Enter")
    shown = int(problem.get_by_text("Set ").inner_text().split()[1]) - 1
    parts = problems.load("primer")[3].draw(str(shown), practice=True).parts
    remark, slip = next(iter(parts[1].slips.items()))
    for typed in (f"{parts[0].answer:.0f} days", f"{slip:.1f}".replace(".", ","), "lots"):
        page.keyboard.press("Tab")
        page.keyboard.type(typed)
    page.keyboard.press("Enter")
    said = problem.locator("output").all_inner_texts()
    assert "Right" in said[0] and remark in said[1] and "cannot be read" in said[2] and not said[3]

    answer, story = problem.get_by_text("Answer:").first, problem.locator("form p").first
    before = story.inner_text()
    assert not answer.is_visible()
    for press in ("Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(press)
    assert answer.is_visible() and problem.get_by_role("img").is_visible()
    for press in ("Tab", "Enter"):
        page.keyboard.press(press)
    assert story.inner_text() != before and not answer.is_visible()
    assert problem.locator("input").first.input_value() == ""

    page.emulate_media(media="print")
    assert not page.locator("#practice").is_visible()
    page.emulate_media(media="screen")

    # The rest of the page has its own test, and would make this one slow.
    page.evaluate("document.querySelector('article.bd-article').replaceChildren(practice)")
    page.evaluate(ANSWER_ALL, keys_of(site, "primer"))
    assert page.evaluate(reading.WIDTH_WHEN_UNFOLDED) <= 390
    assert reading.barriers(page) == []


@pytest.mark.parametrize("chapter", problems.CHAPTERS)
def test_every_chapter_has_its_problems_below_its_exercises(site, visit, bare_page, chapter):
    built = (site / f"notebooks/{chapter}.html").read_text("utf-8")
    before, section = re.search(
        r'(.*)(<section[^>]* id="practice">.*?</section>)', built, re.S
    ).groups()
    assert "Exercises" in re.findall("<h2>.*?</h2>", before)[-1] and "practice.js" in before
    style = f'<link rel="stylesheet" href="{site.as_uri()}/_static/practice.css">'
    section = style + section.replace("../", f"{site.as_uri()}/")
    page = visit(bare_page(chapter, ["practice.js"], section), width=320)
    page.locator("summary").first.click()
    page.wait_for_selector("input")
    verdicts = page.evaluate(ANSWER_ALL, keys_of(site, chapter))
    assert verdicts == [["right", "wrong"]] * len(problems.load(chapter))
    assert page.locator("mjx-container").count() > 0
    assert not re.search(r"undefined|\\\(", page.locator("#practice").inner_text())
    assert page.evaluate("[...document.querySelectorAll('use')].every((u) => u.getBBox().width)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 320
