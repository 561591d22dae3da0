"""Decimal marks and thousands separators in a file. One file has one convention."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from creditlot.model import Problem
from creditlot.numerics import Floats
from creditlot.parameters import Parameter, ParameterError
from creditlot.scenarios import read_cells

_OTHER = {".": ",", ",": "."}
_NAMES = {".": "point", ",": "comma"}
_SPACES = " '’\xa0\u202f\u2009"


def _shows(mark: str) -> re.Pattern[str]:
    """Matches a line that makes sense only if this is the decimal mark."""
    m, o = re.escape(mark), re.escape(_OTHER[mark])
    either = rf"[1-9]\d{{0,2}}{m}\d{{3}}(?![\deE])"
    plain, grouped = (
        rf"(?!{either})[\d{_SPACES}]*{m}\d+",
        rf"[1-9]\d{{0,2}}(?:{o}\d{{2,3}})*{o}\d{{3}}",
    )
    number = rf"{plain}|{grouped}(?:{m}\d+|{o}\d{{3}})"
    return re.compile(
        rf"^\s*[-+−]?(?:{number})(?:[eE][-+]?\d+)?\s*(?:%|/\s*\d+)?\s*$", re.MULTILINE
    )


def _grouped(mark: str) -> re.Pattern[str]:
    """Matches a number with thousands separators, in groups of three or in the Indian way."""
    separator = f"[{re.escape(_OTHER[mark])}{_SPACES}]"
    whole = rf"[1-9]\d{{0,2}}(?:{separator}\d{{3}})+|[1-9]\d?(?:{separator}\d\d)+{separator}\d{{3}}"
    return re.compile(rf"(?<![\d.,])(?:{whole})(?![\d{re.escape(_OTHER[mark])}])")


_SHOWS = {mark: _shows(mark) for mark in _OTHER}
_GROUPED = {mark: _grouped(mark) for mark in _OTHER}
_EITHER = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([.,])\d{3}(?![\d.,eE])")
_PLAIN = {mark: re.compile(rf"[0-9eE+\-{mark} \n]*") for mark in _OTHER}


class Punctuation:
    """Learns a file's decimal mark from all its numbers, and then reads them by it."""

    def __init__(self, declared: str | None, point_is_decimal: bool) -> None:
        self._declared, self._point_is_decimal = declared, point_is_decimal
        self._seen: Counter[str] = Counter()
        self._doubtful = ""

    def learn(self, cells: Sequence[Any]) -> None:
        """Count the cells that show which mark is the decimal one."""
        text = "\n".join([cell for cell in cells if isinstance(cell, str)])
        marks = [mark for mark in _OTHER if mark in text]
        usual = marks == ["."] and self._point_is_decimal
        if marks and not usual and not self._doubtful and (either := _EITHER.search(text)):
            self._doubtful = either[0]
        if len(marks) == 1 and _SHOWS[marks[0]].search(text):  # the usual case, and much quicker
            self._seen[marks[0]] += text.count(marks[0])
        elif marks:
            self._seen.update({mark: len(shows.findall(text)) for mark, shows in _SHOWS.items()})

    @property
    def inference(self) -> str:
        """What the user should know, if a number that could be read two ways was settled."""
        if self._declared or not self._doubtful or not self._settled(self._doubtful[-4]):
            return ""
        return (
            f"Other numbers in the file have a decimal {_NAMES[self._mark]}, so {self._doubtful} "
            "is read by that rule. Use --decimal to change this."
        )

    @property
    def _mark(self) -> str:
        return self._declared or ("," if self._seen[","] > self._seen["."] else ".")

    def _settled(self, mark: str) -> bool:
        """Whether it is known what this mark means in a number such as 1.250 or 1,250."""
        if self._declared or bool(self._seen["."]) != bool(self._seen[","]):
            return True
        return mark == self._mark == "." and self._point_is_decimal

    def _plain(self, p: Parameter, cell: Any) -> Any:
        """A cell with a decimal point and no separators, or else the reason why it has none."""
        if not isinstance(cell, str):
            return cell
        mark, text = self._mark, cell.strip()
        if (either := _EITHER.search(text)) and not self._settled(either[1]):
            cause = (
                f"is ambiguous: the {_NAMES[either[1]]} may mark thousands or decimals; "
                "say which is the decimal mark with --decimal"
            )
            return ParameterError(p.refusal(repr(text), cause))
        plain = _GROUPED[mark].sub(lambda match: re.sub(r"\D", "", match[0]), text)
        if _OTHER[mark] in plain and re.fullmatch(r"[-+−\d.,eE%/\s]+", plain):
            cause = f"does not fit the decimal {_NAMES[mark]} of this file"
            return ParameterError(p.refusal(repr(text), cause))
        return plain.replace(mark, ".") if re.search(r"\d", plain) else text

    def read(self, p: Parameter, cells: Sequence[Any]) -> tuple[Floats, list[Problem]]:
        """A column as floats, with NaN and a problem for the cells that cannot be read."""
        try:  # most columns are all plain numbers, which need no look at each cell
            text = "\n".join(cells)
            clear = self._settled(self._mark) or not _EITHER.search(text)
            if clear and _PLAIN[self._mark].fullmatch(text):
                values = np.array(text.replace(",", ".").split("\n"), dtype=float)
                if len(values) == len(cells):
                    return values, []
        except (TypeError, ValueError):
            pass
        known = {cell: self._plain(p, cell) for cell in set(cells) if isinstance(cell, str)}
        return read_cells(p, (known[cell] if isinstance(cell, str) else cell for cell in cells))
