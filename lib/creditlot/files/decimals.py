"""Which of point and comma marks the decimals in a file. One file has one convention."""

import re
from collections import Counter
from collections.abc import Iterable

import polars as pl

from creditlot.model import units
from creditlot.model.parameters import ParameterError

OTHER = {".": ",", ",": "."}
NAMES = {".": "point", ",": "comma"}
SPACES = " '’\xa0\u202f\u2009"
EITHER = r"(?:^|[^\d.,]|[a-zA-Z]\.)([1-9]\d{0,2}[.,]\d{3})(?:$|[^\d.,eE]|[eE][a-zA-Z])"
"""Finds a number such as 1.250 or 1,250. Python and polars read it alike."""


def _shows(texts: pl.Series, mark: str) -> int:
    """How many of the texts make sense only if this is the decimal mark."""
    m, o = re.escape(mark), re.escape(OTHER[mark])
    grouped = rf"[1-9]\d{{0,2}}(?:{o}\d{{2,3}})*{o}\d{{3}}(?:{m}\d+|{o}\d{{3}})"
    number = rf"(?:[\d{SPACES}]*{m}\d+|{grouped})(?:e[-+]?\d+)?"
    whole = rf"(?i)^\s*[-+−]?(?:{units.CURRENCY})?\s*{number}(?:\s*/\s*\d+)?(?:[^\d.,]\D*)?$"
    return int((texts.str.contains(whole) & ~texts.str.contains(EITHER)).sum())


class DecimalMark:
    """Learns a file's decimal mark from all its numbers."""

    def __init__(self, declared: str | None, delimiter: str) -> None:
        if declared not in (None, *OTHER):
            raise ParameterError(f"The decimal mark is '.' or ',', but not {declared!r}.")
        self._declared, self._comma_separated = declared, delimiter == ","
        self._seen: Counter[str] = Counter()
        self.doubtful = ""
        """The first number that could be read both ways."""

    def learn(self, cells: pl.Series | Iterable[object]) -> None:
        """Count the texts that show which mark is the decimal one."""
        if not isinstance(cells, pl.Series):
            cells = pl.Series([cell for cell in cells if isinstance(cell, str)], dtype=pl.String)
        counts = {m: n for m in OTHER if (n := int(cells.str.contains(m, literal=True).sum()))}
        if counts and not self.doubtful and ("," in counts or not self._comma_separated):
            either = cells.str.extract(EITHER).drop_nulls()
            self.doubtful = next((x for x in either if "," in x or not self._comma_separated), "")
        # Where only one mark occurs, the first cells usually prove it for all.
        if len(counts) == 1 and _shows(cells.head(20), *counts):
            self._seen.update(counts)
        elif counts:
            self._seen.update({mark: _shows(cells, mark) for mark in OTHER})

    @property
    def mark(self) -> str:
        return self._declared or ("," if self._seen[","] > self._seen["."] else ".")

    def settles(self, mark: str) -> bool:
        """Whether it is known what this mark means in a number such as 1.250 or 1,250."""
        if self._declared or bool(self._seen["."]) != bool(self._seen[","]):
            return True
        return self._comma_separated and (mark == self.mark == "." or not self._seen[","])

    @property
    def inference(self) -> str:
        """What the user should know, if a number that could be read two ways was settled."""
        if self._declared or not self.doubtful or not self.settles(self.doubtful[-4]):
            return ""
        reason = "Other numbers in the file have" if +self._seen else "Commas between cells imply"
        return (
            f"{reason} a decimal {NAMES[self.mark]}, so {self.doubtful} is read by that rule. "
            "Use --decimal to change this."
        )
