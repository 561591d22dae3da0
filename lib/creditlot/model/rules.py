"""A model's values as attributes, the rules between them, and the scenarios that break one."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from creditlot.model.numerics import Floats
from creditlot.model.parameters import Parameter

Value: TypeAlias = Any
"""A number or label for one scenario, and an array of them for many."""


class Inputs:
    """A model's values, as attributes under both the descriptive name and the symbol."""

    def __init__(self, parameters: tuple[Parameter, ...], values: Mapping[str, Value]) -> None:
        self._parameters = parameters
        for p in parameters:
            vars(self)[p.name] = vars(self)[p.symbol] = values[p.name]

    def __getattr__(self, name: str) -> Value:
        raise AttributeError(f"this model has no parameter {name!r}")

    def __getitem__(self, index: Any) -> "Inputs":
        """Index every array alike: `x[mask]` picks scenarios and `x[:, None]` adds an axis."""
        values = {p.name: vars(self)[p.name][index] for p in self._parameters}
        return Inputs(self._parameters, values)


@dataclass(frozen=True)
class Rule:
    """A condition on one or more parameters, beyond their ranges.

    `broken` uses only arithmetic, inequalities, `abs`, `&` and `|`. It then works on arrays,
    and on the SymPy symbols from which an explorer's checks are generated.
    """

    names: tuple[str, ...]
    broken: Callable[[Inputs], Any]
    message: str
    fatal: bool = True
    """False for input that only leaves the paper's assumptions. It is solved, with a warning."""


@dataclass(frozen=True)
class Problem:
    """A range or rule that some scenarios break."""

    names: tuple[str, ...]
    where: NDArray[np.bool_]
    describe: Callable[[int], str]
    """The message for the scenario at a flat index."""
    fatal: bool

    @classmethod
    def at(
        cls, messages: Mapping[int, str], size: int, *names: str, fatal: bool = True
    ) -> "Problem":
        """A problem from its messages, by flat index among `size` scenarios."""
        where = np.zeros(size, dtype=bool)
        where[list(messages)] = True
        return cls(names, where, messages.__getitem__, fatal)


def faults_of(p: Parameter, values: Floats, given: Value) -> Iterator[Problem]:
    """The values that are out of range, and those that are probably in another unit."""
    if (outside := p.outside(values)).any():
        yield Problem((p.name,), outside, lambda i: p.out_of_range(values[i]), fatal=True)
    if given is None and p.plausible == (0, math.inf):
        return
    cells = np.asarray(values if given is None else given)
    doubtful = p.implausible(values)
    if cells.dtype.kind in "OU" and p.suspect:
        # One value for all scenarios is looked at once, and so is a text that recurs.
        distinct = cells.flat[:1] if not any(cells.strides) else cells
        texts = {cell for cell in distinct if isinstance(cell, str)}
        if flagged := set(filter(p.doubt, filter(re.compile(p.suspect).search, texts))):
            doubtful |= np.array([isinstance(cell, str) and cell in flagged for cell in distinct])
    if doubtful.any():
        spread = np.broadcast_to(cells, values.shape)
        yield Problem((p.name,), doubtful, lambda i: p.doubt(spread[i]), fatal=False)
