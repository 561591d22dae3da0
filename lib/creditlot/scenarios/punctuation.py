"""A file's numbers, whatever their decimal mark and thousands separators."""

import re
from collections.abc import Iterable

import numpy as np
import polars as pl

from creditlot.files.decimals import EITHER, NAMES, OTHER, SPACES, DecimalMark
from creditlot.model import units
from creditlot.model.numerics import Floats
from creditlot.model.parameters import Parameter, ParameterError
from creditlot.scenarios.cells import Reading, read_cells
from creditlot.scenarios.headings import FULL_WIDTH, Column
from creditlot.scenarios.table import Cells


def _grouped(mark: str) -> re.Pattern[str]:
    """Matches a number with thousands separators, in groups of three or in the Indian way."""
    separator = f"[{re.escape(OTHER[mark])}{SPACES}]"
    whole = rf"[1-9]\d{{0,2}}(?:{separator}\d{{3}})+|[1-9]\d?(?:{separator}\d\d)+{separator}\d{{3}}"
    return re.compile(rf"(?<![\d.,])(?:{whole})(?![\d{re.escape(OTHER[mark])}])")


_GROUPED = {mark: _grouped(mark) for mark in OTHER}


class Punctuation(DecimalMark):
    """Reads a file's numbers by the decimal mark that it has learnt from them."""

    _took_points = False

    def learn(self, cells: pl.Series | Iterable[object]) -> None:
        if isinstance(cells, pl.Series) and cells.dtype != pl.String:
            self._took_points = True
        else:
            super().learn(cells)

    @property
    def was_hasty(self) -> bool:
        """Whether some numbers came converted at a point, which the file does not bear out."""
        return self._took_points and not (self.mark == "." and self.settles("."))

    def _punctuate(self, p: Parameter, text: str) -> str:
        """A text with a decimal point and no separators."""
        mark, other, text = self.mark, OTHER[self.mark], text.translate(FULL_WIDTH)
        if (either := re.search(EITHER, text)) and not self.settles(either[1][-4]):
            cause = (
                f"is ambiguous: the {NAMES[either[1][-4]]} may mark thousands or decimals; "
                "say which is the decimal mark with --decimal"
            )
            raise ParameterError(p.refusal(repr(text), cause))
        plain = re.sub(r"(?i)^(rs|kr)\.", r"\1 ", text)
        plain = _GROUPED[mark].sub(lambda match: re.sub(r"\D", "", match[0]), plain)
        if other in units.split(plain)[0] and re.search(rf"[{other}]\d|\d[{other}]$", plain):
            cause = f"does not fit the decimal {NAMES[mark]} of this file"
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
        if not self.settles(self.mark):
            texts = texts.set(texts.str.contains(EITHER).fill_null(False), None)
        if self.mark == ",":  # a point then spoils the cell for the cast
            texts = texts.str.replace_many([",", "."], [".", "?"])
        numbers = texts.cast(pl.Float64, strict=False)
        if numbers.has_nulls():
            numbers = texts.str.strip_chars().cast(pl.Float64, strict=False)
        return numbers.to_numpy()
