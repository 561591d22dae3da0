"""Decimal marks and thousands separators in a file. One file has one convention."""

import re
from collections import Counter

import numpy as np
import polars as pl

from creditlot.model import units
from creditlot.model.numerics import Floats
from creditlot.model.parameters import Parameter, ParameterError
from creditlot.scenarios.cells import Reading, read_cells
from creditlot.scenarios.columns import FULL_WIDTH, Column
from creditlot.scenarios.table import Cells

_OTHER = {".": ",", ",": "."}
_NAMES = {".": "point", ",": "comma"}
_SPACES = " '’\xa0\u202f\u2009"
# Python and polars read these patterns alike. This one finds a number such as 1.250 or 1,250.
_EITHER = r"(?:^|[^\d.,]|[a-zA-Z]\.)([1-9]\d{0,2}[.,]\d{3})(?:$|[^\d.,eE]|[eE][a-zA-Z])"


def _shows(texts: pl.Series, mark: str) -> int:
    """How many of the texts make sense only if this is the decimal mark."""
    m, o = re.escape(mark), re.escape(_OTHER[mark])
    grouped = rf"[1-9]\d{{0,2}}(?:{o}\d{{2,3}})*{o}\d{{3}}(?:{m}\d+|{o}\d{{3}})"
    number = rf"(?:[\d{_SPACES}]*{m}\d+|{grouped})(?:e[-+]?\d+)?"
    whole = rf"(?i)^\s*[-+−]?(?:{units.CURRENCY})?\s*{number}(?:\s*/\s*\d+)?(?:[^\d.,]\D*)?$"
    return int((texts.str.contains(whole) & ~texts.str.contains(_EITHER)).sum())


def _grouped(mark: str) -> re.Pattern[str]:
    """Matches a number with thousands separators, in groups of three or in the Indian way."""
    separator = f"[{re.escape(_OTHER[mark])}{_SPACES}]"
    whole = rf"[1-9]\d{{0,2}}(?:{separator}\d{{3}})+|[1-9]\d?(?:{separator}\d\d)+{separator}\d{{3}}"
    return re.compile(rf"(?<![\d.,])(?:{whole})(?![\d{re.escape(_OTHER[mark])}])")


_GROUPED = {mark: _grouped(mark) for mark in _OTHER}


class Punctuation:
    """Learns a file's decimal mark from all its numbers, and then reads them by it."""

    def __init__(self, declared: str | None, delimiter: str) -> None:
        if declared not in (None, *_OTHER):
            raise ParameterError(f"The decimal mark is '.' or ',', but not {declared!r}.")
        self._declared, self._comma_separated = declared, delimiter == ","
        self._seen: Counter[str] = Counter()
        self._doubtful = ""
        self._took_points = False

    def learn(self, cells: Cells) -> None:
        """Count the cells that show which mark is the decimal one."""
        if not isinstance(cells, pl.Series):
            cells = pl.Series([cell for cell in cells if isinstance(cell, str)], dtype=pl.String)
        elif cells.dtype != pl.String:
            self._took_points = True
            return
        counts = {m: n for m in _OTHER if (n := int(cells.str.contains(m, literal=True).sum()))}
        if counts and not self._doubtful and ("," in counts or not self._comma_separated):
            either = cells.str.extract(_EITHER).drop_nulls()
            self._doubtful = next((x for x in either if "," in x or not self._comma_separated), "")
        # Where only one mark occurs, the first cells usually prove it for all.
        if len(counts) == 1 and _shows(cells.head(20), *counts):
            self._seen.update(counts)
        elif counts:
            self._seen.update({mark: _shows(cells, mark) for mark in _OTHER})

    @property
    def was_hasty(self) -> bool:
        """Whether some numbers came converted at a point, which the file does not bear out."""
        return self._took_points and not (self._mark == "." and self._settled("."))

    @property
    def inference(self) -> str:
        """What the user should know, if a number that could be read two ways was settled."""
        if self._declared or not self._doubtful or not self._settled(self._doubtful[-4]):
            return ""
        reason = "Other numbers in the file have" if +self._seen else "Commas between cells imply"
        return (
            f"{reason} a decimal {_NAMES[self._mark]}, so {self._doubtful} is read by that rule. "
            "Use --decimal to change this."
        )

    @property
    def _mark(self) -> str:
        return self._declared or ("," if self._seen[","] > self._seen["."] else ".")

    def _settled(self, mark: str) -> bool:
        """Whether it is known what this mark means in a number such as 1.250 or 1,250."""
        if self._declared or bool(self._seen["."]) != bool(self._seen[","]):
            return True
        return self._comma_separated and (mark == self._mark == "." or not self._seen[","])

    def _punctuate(self, p: Parameter, text: str) -> str:
        """A text with a decimal point and no separators."""
        mark, other, text = self._mark, _OTHER[self._mark], text.translate(FULL_WIDTH)
        if (either := re.search(_EITHER, text)) and not self._settled(either[1][-4]):
            cause = (
                f"is ambiguous: the {_NAMES[either[1][-4]]} may mark thousands or decimals; "
                "say which is the decimal mark with --decimal"
            )
            raise ParameterError(p.refusal(repr(text), cause))
        plain = re.sub(r"(?i)^(rs|kr)\.", r"\1 ", text)
        plain = _GROUPED[mark].sub(lambda match: re.sub(r"\D", "", match[0]), plain)
        if other in units.split(plain)[0] and re.search(rf"[{other}]\d|\d[{other}]$", plain):
            cause = f"does not fit the decimal {_NAMES[mark]} of this file"
            raise ParameterError(p.refusal(repr(text), cause))
        return plain.replace(mark, ".") if re.search(r"\d", plain) else text

    def read(self, column: Column, cells: Cells) -> Reading:
        """Convert the plain numbers all at once, and look at each of the other cells."""
        if isinstance(cells, pl.Series):
            numbers = self._plain_numbers(cells)
        else:
            numbers = np.array([c if type(c) in (int, float) else np.nan for c in cells], float)
        rest = np.flatnonzero(~np.isfinite(numbers)).tolist()
        listed = list(cells) if rest else []
        return read_cells(column, numbers, [(i, listed[i]) for i in rest], self._punctuate)

    def _plain_numbers(self, texts: pl.Series) -> Floats:
        if texts.dtype != pl.String:
            return texts.to_numpy()
        if not self._settled(self._mark):
            texts = texts.set(texts.str.contains(_EITHER).fill_null(False), None)
        if self._mark == ",":  # a point then spoils the cell for the cast
            texts = texts.str.replace_many([",", "."], [".", "?"])
        numbers = texts.cast(pl.Float64, strict=False)
        if numbers.has_nulls():
            numbers = texts.str.strip_chars().cast(pl.Float64, strict=False)
        return numbers.to_numpy()
