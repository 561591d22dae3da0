"""From a caller's values to named results: defaults, validation and broadcasting."""

import dataclasses
import math
import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from types import SimpleNamespace
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from creditlot.model.alignment import check_labels, common_shape, first_of
from creditlot.model.help_text import describe
from creditlot.model.parameters import Parameter, ParameterError, fold, nearest
from creditlot.model.rules import Inputs, Problem, Rule, Value, faults_of
from creditlot.model.shorthand import Shorthand

Result = TypeVar("Result")
_Function = TypeVar("_Function", bound=Callable[..., Any])

OPTIMAL = "optimal"
NO_FINITE_OPTIMUM = "no finite optimum"
OVERFLOW = "overflow"

CYCLE = Parameter("cycle_time", "T", "T", "years", "cycle", None, "(0, inf)", plausible=(0, 5))
"""The decision that `evaluate` takes, in a model that counts in years."""

# Scenarios are solved a block at a time, so that temporaries stay in the processor's cache.
_BLOCK = 8192


class ModelWarning(UserWarning):
    """Input was solved, but leaves a paper's assumptions or the range of floating point."""


def quantity(latex: str, unit: str, meaning: str) -> Any:
    """Declare a field of a result."""
    return dataclasses.field(metadata={"latex": latex, "unit": unit, "meaning": meaning})


def labels(index: NDArray[Any], *names: str) -> NDArray[np.object_]:
    """The name that each index picks. False picks the first and True the second."""
    return np.array(names, dtype=object)[index.astype(np.intp)]


@dataclass(frozen=True)
class Model:
    """The parameters of a model and the rules between them."""

    parameters: tuple[Parameter, ...]
    rules: tuple[Rule, ...] = ()
    shorthands: tuple[Shorthand, ...] = ()
    cautions: tuple[Rule, ...] = ()
    """Warnings about a solution. Their `broken` sees the results beside the parameters."""

    @property
    def inputs(self) -> tuple[Parameter, ...]:
        """All that can be given: any texts such as terms, and then the parameters."""
        return (*self.shorthands, *self.parameters)

    @cached_property
    def _spellings(self) -> dict[str, Parameter]:
        return {fold(spelling): p for p in self.inputs for spelling in p.spellings}

    def get(self, name: str) -> Parameter | None:
        """The parameter with this name or symbol, in any letter case."""
        return self._spellings.get(fold(name))

    def __getitem__(self, name: str) -> Parameter:
        if parameter := self.get(name):
            return parameter
        guess = nearest(name, self.inputs, cutoff=0.4)
        known = ", ".join(p.label for p in self.inputs)
        advice = f"Did you mean {guess.label}?" if guess else f"The parameters are {known}."
        raise ParameterError(f"Unknown parameter {name!r}. {advice}")

    def extended(self, *decisions: Parameter, rules: tuple[Rule, ...] = ()) -> "Model":
        """This model with a policy's decisions as further inputs."""
        return Model((*self.parameters, *decisions), (*self.rules, *rules), self.shorthands)

    def documents(self, function: _Function) -> _Function:
        """Decorate a function of `**parameters`, so that `help` and tooltips show each of them."""
        texts = [dataclasses.replace(s, default=None, optional=True) for s in self.shorthands]
        describe(function, (*texts, *self.parameters))
        return function

    def complete(self, values: Mapping[str, Value]) -> dict[str, Value]:
        """The values under their descriptive names, with defaults for the rest."""
        spelt: dict[str, str] = {}
        for key in values:
            p = self[key]
            if spelt.setdefault(p.name, key) != key:
                raise ParameterError(f"{p.label} is given twice, as {spelt[p.name]} and as {key}.")
        check_labels(values)
        named = {name: values[key] for name, key in spelt.items()}
        for shorthand in self.shorthands:
            named = shorthand.replaced(named)
        return {p.name: named.get(p.name, p.default) for p in self.parameters}

    def problems(self, x: Inputs, given: Mapping[str, Value] | None = None) -> Iterator[Problem]:
        """Every range and rule that is broken in these flat arrays.

        `given` may hold values as they were typed, by descriptive name: one for all scenarios, or
        a flat array. Their spelling then counts too, as in "20%" for an amount of money.
        """
        for p in self.parameters:
            yield from faults_of(p, getattr(x, p.name), (given or {}).get(p.name))
        yield from self._breaches(self.rules, x)

    def cautioned(self, x: Inputs, results: Mapping[str, NDArray[Any]]) -> Iterator[Problem]:
        """Every caution that these flat results earn."""
        return self._breaches(self.cautions, SimpleNamespace(**{**vars(x), **results}))

    def _breaches(self, rules: tuple[Rule, ...], x: Any) -> Iterator[Problem]:
        def breach(rule: Rule, i: int) -> str:
            given = (f"{self[n].label} = {getattr(x, n)[i]:.12g}" for n in rule.names)
            return f"{rule.message} Given: {', '.join(given)}."

        for rule in rules:
            with np.errstate(all="ignore"):
                broken = rule.broken(x)
            if broken.any():
                yield Problem(rule.names, broken, partial(breach, rule), rule.fatal)

    def _checked(self, values: Mapping[str, Value]) -> tuple[Inputs, tuple[int, ...]]:
        given = self.complete(values)
        cells = {p.name: p.cells(given[p.name]) for p in self.parameters}
        arrays = {p.name: p.numbers(cells[p.name]) for p in self.parameters}
        shape = common_shape(arrays)
        flat = {name: np.broadcast_to(array, shape).reshape(-1) for name, array in arrays.items()}
        x = Inputs(self.parameters, flat)
        typed = {
            name: np.broadcast_to(cells[name], shape).reshape(-1)
            for name in {self[key].name for key in values} & cells.keys()
            if cells[name].dtype.kind not in "iuf"
        }
        for problem in sorted(self.problems(x, typed), key=lambda problem: not problem.fatal):
            message = first_of(problem.where.reshape(shape), problem.describe)
            if problem.fatal:
                raise ParameterError(message)
            warnings.warn(message, ModelWarning, stacklevel=4)
        named = [key for key, value in values.items() if value is not None]
        for message in filter(None, (text.partly_given(named) for text in self.shorthands)):
            warnings.warn(message, ModelWarning, stacklevel=4)
        return x, shape

    def read(self, values: Mapping[str, Value]) -> Inputs:
        """Validate values and fill in defaults: floats for one scenario, arrays for many."""
        x, shape = self._checked(values)
        shaped = {p.name: _shaped(getattr(x, p.name), shape) for p in self.parameters}
        return Inputs(self.parameters, shaped)

    def run(self, kernel: Callable[[Inputs], Result], values: Mapping[str, Value]) -> Result:
        """Validate values, apply a kernel to them and give its result their shape.

        The kernel takes flat arrays of one length and returns a dataclass of such arrays. It may
        overflow on a branch that it discards. A result that is not finite although its status
        is "optimal", or that has no status, is reported here.
        """
        x, shape = self._checked(values)
        size = math.prod(shape)
        columns: dict[str, NDArray[Any]] = {}
        for start in range(0, max(size, 1), _BLOCK):
            block = slice(start, start + _BLOCK)
            with np.errstate(all="ignore"):
                result = kernel(x[block])
            for name, array in vars(result).items():
                if name not in columns:
                    columns[name] = np.empty(size, dtype=array.dtype)
                columns[name][block] = array
        _report_overflow(columns, size)
        for problem in self.cautioned(x, columns):
            message = first_of(problem.where.reshape(shape), problem.describe)
            warnings.warn(message, ModelWarning, stacklevel=3)
        return type(result)(**{name: _shaped(array, shape) for name, array in columns.items()})


def one_by_one(
    result: type[Result], function: Callable[[Inputs], Result]
) -> Callable[[Inputs], Result]:
    """A kernel for `Model.run`, from a function that solves one scenario.

    docs/adding-a-chapter.md has a whole model that is written in this way.
    """

    def kernel(x: Inputs) -> Result:
        rows = [function(scenario) for scenario in iter(x)]
        columns = {}
        for field in dataclasses.fields(result):  # type: ignore[arg-type]
            values = [getattr(row, field.name) for row in rows]
            is_label = field.name == "status" or any(isinstance(value, str) for value in values)
            columns[field.name] = np.array(values, dtype=object if is_label else float)
        return result(**columns)

    return kernel


def _shaped(flat: NDArray[Any], shape: tuple[int, ...]) -> Value:
    return flat.reshape(shape) if shape else flat.item()


def _report_overflow(columns: dict[str, NDArray[Any]], size: int) -> None:
    lost = np.zeros(size, dtype=bool)
    for array in columns.values():
        if array.dtype.kind == "f":
            lost |= ~np.isfinite(array)
    if "status" in columns and lost.any():
        lost &= columns["status"] == OPTIMAL
        columns["status"][lost] = OVERFLOW
    if lost.any():
        message = f"A result is infinite or overflows in {lost.sum():,} of {size:,} scenarios."
        warnings.warn(message, ModelWarning, stacklevel=4)
