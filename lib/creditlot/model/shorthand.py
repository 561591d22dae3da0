"""An input that is text, such as "2/10 net 30", and stands for several parameters at once."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from creditlot.model import units
from creditlot.model.alignment import common_shape, first_of
from creditlot.model.numerics import Floats
from creditlot.model.parameters import Parameter, ParameterError, fold

# A value that agrees with the text to this share, as 0.0274 does with 10 days, is no clash.
_AGREEMENT = 1e-3


@dataclass(frozen=True, kw_only=True)
class Shorthand(Parameter):
    """It is named and listed like a parameter, but a model sees only the numbers that it sets."""

    sets: tuple[Parameter, ...]
    read: Callable[[str], tuple[float, ...]]
    """From a text to a number for each of `sets`. It raises ValueError with the cause."""
    say: Callable[[str], str] = str
    """From a text to its reading in words. It raises as `read` does."""
    resembles: Callable[[str], bool] = bool
    """Whether a text is of this kind: it is read, or refused for a cause that has a name."""

    def echo(self, text: str) -> str:
        """How a text is read, in words, or "" if it is refused."""
        return "" if self._reading(_text(text))[1] else self.say(_text(text))

    def partly_given(self, names: Iterable[str]) -> str:
        """A warning if these inputs leave the first of `sets` to a default that nobody chose."""
        folded, first = set(map(fold, names)), self.sets[0]
        given = [p for p in (self, *self.sets) if folded & set(map(fold, p.spellings))]
        if not given or self in given or first in given:
            return ""
        return (
            f"With {' and '.join(p.name for p in given)} but no {self.name}, the {first.name} of "
            f'{first.default} in the default "{self.default}" applies, though it may not be on '
            f"offer. Give {self.name} instead, or {first.name}=0."
        )

    def number(self, value: Any) -> float:
        names = " or ".join(p.name for p in self.sets)
        raise ParameterError(f"{self.label} is text and not a number. Use {names} instead.")

    def expand(
        self, cells: Any, given: Mapping[str, Floats | float]
    ) -> tuple[dict[str, Floats], NDArray[np.object_]]:
        """The values that texts set, and for each scenario its fault, or "" if it has none.

        `given` holds any of those parameters that were also given as numbers, with NaN for a
        blank. All broadcast together. A number beside a text must agree with it. Beside a blank
        text the numbers count. A scenario with a fault has NaN for its values.
        """
        texts = np.asarray(cells, dtype=object)
        # A long column holds few distinct texts, and each is read once.
        spelt = [cell.strip() if type(cell) is str else _text(cell) for cell in texts.flat]
        distinct = {text: place for place, text in enumerate(dict.fromkeys(spelt))}
        places = np.fromiter(map(distinct.get, spelt), np.intp, len(spelt))
        numbers = {p: np.asarray(given[p.name]) for p in self.sets if p.name in given}
        shape = common_shape({self.name: texts} | {p.name: x for p, x in numbers.items()})
        index = np.broadcast_to(places.reshape(texts.shape), shape).ravel()

        names, readings = list(distinct), [self._reading(text) for text in distinct]
        table = np.array([row for row, _ in readings]).reshape(-1, len(self.sets))
        values = {p.name: table[index, column] for column, p in enumerate(self.sets)}
        faults = np.array([fault for _, fault in readings], dtype=object)[index]
        blank = (index == distinct.get("", -1)) & bool(numbers)
        faults[blank] = ""
        for p, array in numbers.items():
            stated, value = np.broadcast_to(array, shape).ravel(), values[p.name]
            for i in np.flatnonzero((np.abs(stated - value) > _AGREEMENT * value) & ~blank):
                faults[i] = self._clash(names[index[i]], p, value[i], stated[i])
            faults[blank & np.isnan(stated)] = f"{self.label} and {p.label} are both blank."
            value[blank] = stated[blank]
        for value in values.values():
            value[faults != ""] = np.nan
        return {name: value.reshape(shape) for name, value in values.items()}, faults.reshape(shape)

    def replaced(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """Values by descriptive name, with numbers in place of this text. A fault is raised."""
        others = {name: value for name, value in values.items() if name != self.name}
        if values.get(self.name) is None:
            return others
        given = {p.name: p.numbers(others[p.name]) for p in self.sets if p.name in others}
        numbers, faults = self.expand(values[self.name], given)
        if (wrong := np.asarray(faults != "")).any():
            raise ParameterError(first_of(wrong, faults.item))
        return others | {name: x if x.ndim else x.item() for name, x in numbers.items()}

    def _reading(self, text: str) -> tuple[tuple[float, ...], str]:
        """The numbers of one text and its fault. Those of a blank text are the defaults."""
        defaults = tuple(p.number(p.default) for p in self.sets)
        if not text:
            return defaults, f"{self.label} is blank."
        try:
            return self.read(text), ""
        except ValueError as error:
            return (np.nan,) * len(self.sets), self.refusal(repr(text), str(error))

    def _clash(self, text: str, p: Parameter, meant: float, stated: float) -> str:
        first, second = (
            units.in_days(float(x), p.unit) or units.spoken(x, p.unit) for x in (meant, stated)
        )
        cause = f"sets {p.label} to {first}, but it is also given as {second}. Leave one out"
        return self.refusal(repr(text), cause)


def _text(cell: Any) -> str:
    if isinstance(cell, str):
        return cell.strip()
    is_missing = cell is None or str(cell) in ("nan", "<NA>")
    return "" if is_missing else str(cell)
