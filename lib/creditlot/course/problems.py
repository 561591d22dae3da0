"""The words in which book/problems is written, and the drawing of a problem's numbers."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any

from creditlot import papers
from creditlot.course.answers import Key
from creditlot.model.units import YEAR
from creditlot.site.sources import content, content_file

CHAPTERS = [c for c in ("primer", "offer", *papers.IDS) if content_file("problems", c).is_file()]


def span(first: float, last: float, step: float = 1) -> list[float]:
    """Evenly spaced values to draw from, with both ends."""
    return [round(first + i * step, 9) for i in range(round((last - first) / step) + 1)]


def years(days: float) -> float:
    return days / YEAR


@dataclass(frozen=True)
class Part:
    """One question. `slips` gives the wrong answer that goes with each remark."""

    question: str
    answer: float
    unit: str
    solution: str
    slips: Mapping[str, float]
    within: float = 0.01
    """The tolerance, as a share of the answer. It is 0 for a choice between numbered options."""

    def _band(self, value: float) -> tuple[float, float]:
        whole = self.within and self.unit.endswith("s")
        tolerance = max(self.within * abs(value), 0.7 if whole else 0)  # 39 days will do for 39.4
        return float(f"{value:.6g}"), float(f"{tolerance:.2g}")

    @property
    def key(self) -> Key:
        slips = [(*self._band(value), remark) for remark, value in self.slips.items()]
        return Key(*self._band(self.answer), self.unit, slips)

    @property
    def is_clear(self) -> bool:
        """Whether the answer and all the slips lie well apart."""
        bands = map(self._band, (self.answer, *self.slips.values()))
        return all(abs(a - b) > 1.2 * (s + t) for (a, s), (b, t) in combinations(bands, 2))


@dataclass(frozen=True)
class Story:
    """A problem with its numbers. Text is plain, with $TeX$ that holds no drawn number."""

    text: str
    parts: Sequence[Part]
    premise: bool = True
    """False for numbers that do not suit the story, which are then drawn again."""
    sketch: Mapping[str, Any] = field(default_factory=dict)
    """A picture for the solution: its `x` and `y` labels, its `points` and its `alt` text."""


@dataclass(frozen=True)
class Problem:
    title: str
    ranges: Mapping[str, Sequence[float]]
    tell: Callable[..., Story]

    def numbers(self, seed: str, practice: bool = False) -> dict[str, float]:
        """Numbers that suit the story. They come from a hash, which no release can change.

        Every fifth value of the first range is kept for practice, and is in no homework.
        """
        (first, values), *others = self.ranges.items()
        own = [value for i, value in enumerate(values) if (i % 5 == 2) == practice]
        for attempt in range(1000):
            drawn = {}
            for name, choices in ((first, own), *others):
                digest = hashlib.sha256(f"{seed}|{self.tell.__name__}|{name}|{attempt}".encode())
                drawn[name] = choices[int.from_bytes(digest.digest()) % len(choices)]
            story = self.tell(**drawn)
            if story.premise and all(part.is_clear for part in story.parts):
                return drawn
        raise RuntimeError(f"No numbers suit the problem {self.title!r}.")

    def draw(self, seed: str, practice: bool = False) -> Story:
        return self.tell(**self.numbers(seed, practice))


def problem(title: str, **ranges: Sequence[float]) -> Callable[[Callable[..., Story]], Problem]:
    """Declare a problem, and the values from which each of its arguments is drawn."""
    return lambda tell: Problem(title, ranges, tell)


def load(chapter: str) -> dict[int, Problem]:
    """A chapter's problems by their numbers."""
    names = content("problems", chapter).values()
    return dict(enumerate((value for value in names if isinstance(value, Problem)), 1))
