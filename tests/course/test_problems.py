"""Every problem, over many draws, against its method in tests/second_methods."""

import functools
import re
from collections import Counter
from importlib import import_module

import pytest

from creditlot.course import answers, problems
from creditlot.display.mathjax import typeset
from creditlot.site.templates import render

DRAWS = 200
ALL = {p.tell.__name__: p for c in problems.CHAPTERS for p in problems.load(c).values()}
METHODS = {
    p.tell.__name__: import_module(f"second_methods.{chapter.replace('-', '_')}")
    for chapter in problems.CHAPTERS
    for p in problems.load(chapter).values()
}


@functools.cache
def drawn(name):
    """Numbers for homework, and some for practice, each with its story."""
    numbers = (ALL[name].numbers(str(i), practice=i % 5 == 0) for i in range(DRAWS))
    return [(given, ALL[name].tell(**given)) for given in numbers]


def is_right(value, part):
    return answers.judge(f"{value:.8g}", part.key)[0] == "right"


def test_each_chapter_has_its_problems():
    counts = {chapter: len(problems.load(chapter)) for chapter in problems.CHAPTERS}
    assert counts.pop("primer") >= 8 and len(counts) >= 5 and min(counts.values()) >= 4
    assert len(ALL) == sum(len(problems.load(chapter)) for chapter in problems.CHAPTERS)


@pytest.mark.parametrize("name", ALL)
def test_the_answers_are_those_of_an_independent_method(name):
    method = getattr(METHODS[name], name)
    for given, story in drawn(name):
        for part, found in zip(story.parts, method(**given), strict=True):
            own, *others = found if isinstance(found, list) else [found]
            assert part.answer == pytest.approx(own, rel=2e-5), (given, part.question)
            assert all(is_right(other, part) for other in others), (given, part.question, others)


@pytest.mark.parametrize("name", ALL)
def test_a_slip_is_wrong_and_is_named(name):
    for given, story in drawn(name):
        for part in story.parts:
            assert part.slips and part.answer > 0
            for remark, value in part.slips.items():
                assert answers.judge(f"{value:.5g}", part.key) == ("wrong", remark), given


@pytest.mark.parametrize("name", ALL)
def test_ordinary_rounding_is_right(name, monkeypatch):
    """Three digits on the way, where the sheet asks for four, and three or none at the end."""
    tell, exact = ALL[name].tell, drawn(name)
    for function in {"sqrt", "exp", "log", "years"} & tell.__globals__.keys():
        true, digits = tell.__globals__[function], ".4f" if function == "exp" else ".3g"
        rounded = lambda x, true=true, digits=digits: float(format(true(x), digits))  # noqa: E731
        monkeypatch.setitem(tell.__globals__, function, rounded)
    for given, story in exact:
        for part, rough in zip(story.parts, tell(**given).parts, strict=True):
            asked = {"four decimals": ".4f", "two decimals": ".2f", "whole number": ".0f"}
            digits = [asked[words] for words in asked if words in part.question] or [".3g"]
            digits += [".0f"] * part.unit.endswith("s")
            assert all(is_right(float(format(rough.answer, d)), part) for d in digits), given


@pytest.mark.parametrize("name", ALL)
def test_a_neighbours_answers_are_of_little_use(name):
    stories = [story for _, story in drawn(name)]
    assert len({story.text for story in stories}) > 0.9 * DRAWS
    for parts in zip(*(story.parts for story in stories), strict=True):
        commonest = Counter(part.key.answer for part in parts).most_common(1)[0][1]
        assert commonest < (0.2 if parts[0].within else 0.75) * DRAWS, parts[0].question


@pytest.mark.parametrize("name", ALL)
def test_practice_never_has_the_numbers_of_a_homework(name):
    firsts = [next(iter(given.values())) for given, _ in drawn(name)]
    assert set(firsts[::5]).isdisjoint(x for i, x in enumerate(firsts) if i % 5)


@pytest.mark.parametrize("name", ALL)
def test_the_text_is_fit_for_a_page_for_moodle_and_for_a_spreadsheet(name):
    formulas = set()
    for _, story in drawn(name):
        text = " ".join([story.text, *(f"{p.question} {p.solution}" for p in story.parts)])
        formulas |= set(re.findall(r"\$.+?\$", text))
        assert not re.search(r"[$\\{}<>]|\de[+-]\d|\d\.\d{7}", re.sub(r"\$.+?\$", "", text)), text
        assert not any(re.search(r'[$\\{}#~/"&]', why) for p in story.parts for why in p.slips)
    assert len(formulas) < 20  # each is typeset only once, so none may hold a drawn number
    typeset(render("variant.html", story=story), pytest.fail)
