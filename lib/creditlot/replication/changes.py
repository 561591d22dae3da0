"""The inputs that the rows of a typed table set, in whichever way the paper lays them out."""

import math
import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from statistics import geometric_mean
from typing import NamedTuple

from creditlot.model import units
from creditlot.model.parameters import fold
from creditlot.model.time_words import in_english
from creditlot.replication.pasted import symbol
from creditlot.replication.printed import DASHES, Printed

_UNIT = re.compile(r"(.+?)\s*(?:[(\[](?:in )?(.+)[)\]]|,? in (.+)|[\s,_/](days|weeks|months|%))")
PANEL = ""
"""The heading under which a row holds the line, such as "h = 2", that heads its panel."""

_CHANGE_OF = re.compile(r"(?i)\(?(%|percent(age)?)? ?(changes?|variation)( in| of)?\)?|^Δ|\(?%\)?")
BASE = re.compile(r"(?i)(base|original|initial)( ?(line|case|values?))?")
_AND = re.compile(r"(?<=[\w%])(?:[,;] ?| and )(?=[^\d\s][^=,;]*=)")  # as in "A = 25, h = 2"
_SIGNED = re.compile(rf"[{DASHES}+]")


def name_and_unit(heading: str) -> tuple[str, str]:
    """A heading's two parts, as in "M (days)". The second may be empty, or be no unit at all."""
    parts = _UNIT.fullmatch(heading)
    return (parts[1], parts[2] or parts[3] or parts[4]) if parts else (heading, "")


def conversion(unit: str, values: Sequence[float], usual: float) -> Fraction | None:
    """What puts values in a unit such as days on the footing of a usual value, or None if unclear.

    A model counts either in that unit or in years and shares, and only one is near the usual.
    """
    size = Fraction(1)
    for own in ("years", "1/year", "units/year", "money/unit/year"):
        with suppress(ValueError):
            size = units.factor(in_english(unit), own)
    sizes = [abs(x) for x in values if x]
    if power := re.search(r"10(?!0)\D{0,3}(\d)|000|thousand", unicodedata.normalize("NFKC", unit)):
        size = Fraction(10) ** int(power[1] or 3)  # papers write "× 10³" for both ways of scaling
        size **= -1 if sizes and abs(usual) < sizes[0] else 1
    if size == 1 or not sizes or not usual:
        return Fraction(1) if size == 1 or not sizes else None
    kept, converted = (abs(math.log(geometric_mean(sizes) * x / abs(usual))) for x in (1, size))
    return None if abs(kept - converted) < 1 else size if converted < kept else Fraction(1)


def by_calendar(size: Fraction, inputs: Collection[float]) -> Fraction:
    """A day or a week in years, if an input such as 30/360 or 4/52 shows how many a year has."""
    parts = {Fraction(1, units.YEAR): 360, Fraction(7, units.YEAR): 52}.get(size, 0)
    return Fraction(1, parts) if parts and any(is_whole_in(parts, x) for x in inputs) else size


def is_whole_in(parts: float, x: float) -> bool:
    """Whether a number looks like so many parts of a year, as 30/365 does and 0.2 does not."""
    return abs(x * parts - round(x * parts)) < 1e-9 and x != round(x, 6)


class _Setting(NamedTuple):
    name: str
    text: str
    unit: str
    is_change: bool


class Changes:
    """Reads the columns that vary. `new` are the names that it sets and that are no inputs."""

    def __init__(
        self,
        varies: Sequence[str],
        inputs: Mapping[str, float | str],
        rows: Mapping[int, Mapping[str, str]],
    ) -> None:
        self._varies, self._inputs = varies, inputs
        self._columns = {
            heading: [row[heading] for row in rows.values()] for heading in (PANEL, *varies)
        }
        self._names_above: dict[str, tuple[str, str]] = {}
        self._settings = {}
        for line, row in rows.items():
            try:
                self._settings[line] = [(s, _number(s)) for s in self._read(row)]
            except ValueError as error:
                raise ValueError(f"in line {line}, {error}") from None
        names = (s.name for row in self._settings.values() for s, _ in row)
        self.new = tuple(name for name in dict.fromkeys(names) if name not in inputs)

    def of(self, line: int) -> tuple[list[str], dict[str, float]]:
        """The words for each input that a row sets, and the values."""
        words, values = [], {}
        for (name, text, unit, is_change), x in self._settings[line]:
            if is_change:
                words.append(f"{name} {x:+g}%")
                values[name] = self._base(name) * (100 + x) / 100
            else:
                size = self._size(name, unit)
                words.append(f"{name} = {text}{f' {unit}' * (size != 1)}".replace(" %", "%"))
                values[name] = x * size.numerator / size.denominator
        return words, values

    def strays(self, unnamed: Collection[int]) -> Iterator[str]:
        """A doubt about each row that takes its name from above, and is more like the next name."""

        def apart(x: float, name: str) -> float:
            base = self._base(name) if name in self._inputs else 0
            return max(x / base, base / x) if x * base > 0 else math.nan

        single = ((line, values) for line in self._settings if len(values := self.of(line)[1]) == 1)
        rows = [(line, *item) for line, given in single for item in given.items()]
        for (line, name, x), (_, following, _) in pairwise(rows):
            if line in unnamed and apart(x, name) > 4 and apart(x, following) < 2.5:
                yield (
                    f"Line {line} is read as {name} = {x:g}, but looks more like {following}. If "
                    "names are centred beside their rows, move each to the first of them."
                )

    def _base(self, name: str) -> float:
        return units.parse_number(str(self._inputs[name]))

    def _size(self, name: str, unit: str) -> Fraction:
        if not unit:
            return Fraction(1)
        rows = self._settings.values()
        values = [x for row in rows for s, x in row if (s.name, s.unit) == (name, unit)]
        base = self._base(name) if name in self._inputs else 0
        size = conversion(unit, values, base)
        is_far = size == 1 and base and all(x and not 1 / 50 < abs(x / base) < 50 for x in values)
        if size is None or is_far:
            raise ValueError(
                f"{name} is in {unit}, and it is not clear whether the model counts so. Give a "
                f"value like the table's among the inputs, such as {name!r}: '30/365' or 30"
            )
        return by_calendar(size, [base])

    def _read(self, row: Mapping[str, str]) -> Iterator[_Setting]:
        named: tuple[str, str] | None = None
        was_change = False
        headings = [*[PANEL] * bool(row[PANEL]), *self._varies]
        for heading, cell in ((h, cell) for h in headings for cell in _AND.split(row[h])):
            own = self._input(heading)
            is_own = bool(own) and not re.search("(?i)chang|variation", heading)
            own = own or self._input(_CHANGE_OF.sub("", heading).strip())  # as in "% change in A"
            label, text = self._label_and_value(heading, cell)
            if BASE.fullmatch(label) and not self._input(label):
                return
            if label:
                if not (meant := self._input(label)):
                    raise ValueError(f"{label!r} is not among the inputs")
                named = self._names_above[heading] = meant
                if not text:
                    continue
            elif was_change and "value" in heading.lower():
                continue  # it restates the change beside it
            elif not (named or own):
                named = self._names_above.get(heading)
                if not named and any(
                    self._label_and_value(heading, x)[0] for x in self._columns[heading]
                ):
                    raise ValueError(f"{cell!r} under {heading!r} follows no parameter's name")
            (name, unit), named = named or own or (heading, ""), None
            was_change = self._is_change(heading, name, text, is_own)
            number, written = units.split(text)
            if units.has_time(written):
                text, unit = number, written
            yield _Setting(name, text, "" if "/" in text or "%" in text else unit, was_change)

    def _label_and_value(self, heading: str, cell: str) -> tuple[str, str]:
        """The two parts of "A = 30" or "A +20%". Either may be missing."""
        if both := re.fullmatch(
            rf"([^{DASHES}\d+].*?)\s*(?:=\s*(.*)|\(?([{DASHES}+]\s?[\d.]+\s?%)\)?)", cell
        ):
            return both[1], both[2] or both[3] or ""
        return (cell, "") if cell[:1].isalpha() and heading != self._varies[-1] else ("", cell)

    def _input(self, text: str) -> tuple[str, str] | None:
        """The input that a heading or a cell names, and the unit that it adds."""
        if text in self._inputs:
            return text, ""
        for name, unit in ((text, ""), name_and_unit(text), (name_and_unit(text)[1], "")):
            if same := [known for known in self._inputs if symbol(known) == symbol(name)]:
                return same[0], unit
            if alike := [known for known in self._inputs if name and fold(known) == fold(name)]:
                raise ValueError(
                    f"{name!r} is not among the inputs, but {alike[0]!r} is. Use one name"
                )
        return None

    def _is_change(self, heading: str, name: str, text: str, is_own: bool) -> bool:
        """Whether a value is a change in per cent, and not the input itself."""
        signed = [cell for cell in self._columns[heading] if _SIGNED.match(cell)]
        says_change = re.search("(?i)chang|variation|Δ", heading) and not is_own
        if "/" in text:
            return False
        # Under "r (%)", -2 may be a rate below zero. Under "A (%)", or beside +2, it is a change.
        may_be_rate = is_own and abs(self._base(name)) < 1 and all(x[0] != "+" for x in signed)
        in_percent = units.has_percent(heading) and (says_change or signed)
        is_marked = any(x.endswith("%") for x in signed) or re.match(rf"[{DASHES}+].*%", text)
        if in_percent and may_be_rate and not is_marked:
            raise ValueError(
                f"{signed[0]} under {heading!r} may be a change or a value. Head the column "
                f"'% change in {name}', or {name!r} with the values as decimals"
            )
        is_change = in_percent or is_marked
        is_unclear = text.startswith("+") and not is_own and name in self._inputs
        if (is_change and name not in self._inputs) or (is_unclear and not is_change):
            raise ValueError(
                f"{name} = {text} looks like a change. For that, {name!r} must be among the "
                "inputs, and the cell or its heading needs the sign %"
            )
        return bool(is_change)


def _number(setting: _Setting) -> float:
    name, text, _, is_change = setting
    try:
        if is_change:
            return float(Printed(text.rstrip("% ")))
        return units.parse_number(text) if "/" in text else float(Printed(text))
    except ValueError:
        raise ValueError(f"{name} = {text!r} is not a number such as 0.5 or 30/365") from None
