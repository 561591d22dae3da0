"""What a paper would print under a change: by its formulas, or by optimising its model."""

import dataclasses
import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import count, product
from types import CodeType, FunctionType

import numpy as np
from scipy import optimize

from creditlot.model.numerics import Floats
from creditlot.model.parameters import ParameterError
from creditlot.replication.published import Case
from creditlot.replication.refereeing import Audit
from creditlot.replication.suspects.edits import TAP, tapped
from creditlot.replication.suspects.inputs import Change, Inputs, setting, usual
from creditlot.replication.suspects.sandbox import Sandbox
from creditlot.replication.verdicts import Replication

Values = Mapping[str, float]


class Recomputing:
    """Runs a copy of `recompute`."""

    def __init__(self, replication: Replication) -> None:
        self.sandbox = Sandbox(replication.recompute)

    def is_worth_running(self, case: Case, inputs: Inputs, wanted: Collection[str]) -> bool:
        """Whether the change may give any of the `wanted` quantities, by a quick look."""
        return True

    def outcomes(self, case: Case, inputs: Inputs) -> dict[str, Values]:
        """What would be printed, under the words for each way of using the change."""
        return {"": self.sandbox.function(dataclasses.replace(case, inputs=inputs))}

    def miss(self, case: Case, inputs: Inputs, quantity: str) -> float:
        """A number that is zero if these inputs give a printed value."""
        return self.outcomes(case, inputs)[""][quantity] - float(case.printed[quantity])

    def from_printed(self, case: Case, quantity: str) -> float:
        """A value when each step that gives another column is replaced by its digits."""
        steps: list[object] = []

        def run(tap: object) -> Values:
            with self.sandbox.changed(self._tapped):
                for source in self.sandbox.sources:
                    source.function.__globals__[TAP] = tap
                return self.sandbox.function(case)

        def note(value: object) -> object:
            steps.append(value)
            return value

        right, turn = run(note), count()
        digits = {float(right[q]): float(x) for q, x in case.printed.items() if q != quantity}

        def replace(value: object) -> object:
            step = steps[next(turn)]
            return digits.get(step, value) if isinstance(step, float) else value

        return run(replace)[quantity]

    @cached_property
    def _tapped(self) -> Mapping[FunctionType, CodeType]:
        return tapped(self.sandbox.sources)


class Optimising(Recomputing):
    """Runs a copy of the function that `referee` was given. To optimise is slow, so it first looks
    at the printed decisions alone, and then searches only near them."""

    def __init__(self, audit: Audit) -> None:
        self.sandbox = Sandbox(audit.model.function)
        unchanged = Sandbox(audit.model.function).function
        self._true = dataclasses.replace(audit.model, function=unchanged)
        self._model = dataclasses.replace(audit.model, function=self.sandbox.function)
        self._best = audit.model.optimum
        self._known: dict[Case, tuple[Values, Values]] = {}

    def shortcuts(self, cases: Sequence[Case]) -> Iterator[tuple[str, Change]]:
        """The ways to optimise too little. A decision that is among the inputs is held there."""
        yield "a local optimum taken for the best one", dict
        base = {name: x for name, x in usual(cases).items() if name not in self._model.given}
        for name in self._model.bounds:
            printed, *others = (case.printed[name] for case in cases)
            if others and all(float(x) == float(printed) for x in others):
                words, values = (
                    f"`{name}` held at {printed.text} and not optimised",
                    {float(printed)},
                )
                with suppress(ParameterError):  # it may be the base example's optimum, unrounded
                    best = self._best(dataclasses.replace(cases[0], inputs=base)).at[name]
                    values |= {best} if printed.admits(best) else set()
                yield from ((words, setting(name, value)) for value in values)

    def _at_printed(self, case: Case) -> tuple[Values, Values]:
        """The unchanged values at the printed decisions, and how far the rounding may move them."""
        if case not in self._known:
            at = self._true.printed(case)
            values = self._true.values(case.inputs, at)
            slack = {q: x.unit + abs(float(x)) / 1000 for q, x in case.printed.items()}
            for name in (name for name in at if not self._true.is_whole(name)):
                beside = at | {name: at[name] + case.printed[name].unit}
                with suppress(Exception):
                    moved = self._true.values(case.inputs, beside)
                    slack = {q: x + 2 * abs(moved[q] - values[q]) for q, x in slack.items()}
            self._known[case] = values, slack
        return self._known[case]

    def _steps(self, case: Case) -> dict[str, float]:
        """For each decision, a step that is well beyond its rounding."""
        at = self._model.printed(case)
        steps = {name: max(2 * case.printed[name].unit, abs(x) / 200) for name, x in at.items()}
        return steps | {name: 1 for name in at if self._model.is_whole(name)}

    def is_worth_running(self, case: Case, inputs: Inputs, wanted: Collection[str]) -> bool:
        model, (before, slack) = self._model, self._at_printed(case)
        values = model.values(inputs, at := model.printed(case))
        moved = [q for q in case.printed if values[q] != before[q]]
        if any(abs(values[q] - float(case.printed[q])) <= slack[q] for q in moved if q in wanted):
            return True
        if model.name not in moved or not any(name in wanted for name in at):
            return False
        height = model.sign * values[model.name]  # the printed decisions must be its optimum
        for (name, step), way in product(self._steps(case).items(), (1, -1)):
            (low, high), x = model.ends(name), at[name] + way * step
            if low <= x <= high and (lower := model.height(inputs, at | {name: x})) < height:
                # Unless it falls at a jump that lies within the rounding.
                edge = at[name] + way * case.printed[name].unit / 2
                if lower < (height := model.height(inputs, at | {name: edge})):
                    return False
        return True

    def outcomes(self, case: Case, inputs: Inputs) -> dict[str, Values]:
        near, model = self._nearby_optimum(case, inputs), self._model
        found: dict[str, Values] = {"": model.values(inputs, near)}
        with suppress(Exception):
            found[", in finding the decisions only"] = self._true.values(case.inputs, near)
            found[", in pricing the decisions only"] = model.values(inputs, self._best(case).at)
        return found

    def _nearby_optimum(self, case: Case, inputs: Inputs) -> dict[str, float]:
        model, steps, at = self._model, self._steps(case), self._model.printed(case)
        held = {name: (inputs[name],) for name in at if name in inputs}
        free = [name for name in at if not model.is_whole(name) and name not in held]
        ends = {name: model.ends(name) for name in at}
        origin, size = (np.array([x[name] for name in free]) for x in (at, steps))
        finest = min(x.unit / (abs(float(x)) + x.unit) for x in case.printed.values())
        # It starts beside the printed decisions, so that a flat objective does not just keep them.
        simplex = np.vstack([np.full(len(free), 0.8), 0.8 - 1.9 * np.eye(len(free))])
        options = {"initial_simplex": simplex, "xatol": max(finest, 1e-7), "fatol": math.inf}
        how = {"method": "Nelder-Mead", "options": options}

        def height(point: Inputs) -> float:
            inside = all(ends[name][0] <= x <= ends[name][1] for name, x in point.items())
            return model.height(inputs, point) if inside else math.inf

        def best_with(counts: Inputs) -> dict[str, float]:
            def point(z: Floats) -> dict[str, float]:
                return {**counts, **dict(zip(free, (origin + size * z).tolist(), strict=True))}

            if not free:
                return dict(counts)
            return point(optimize.minimize(lambda z: height(point(z)), simplex[0], **how).x)

        whole = {name: (x - 1, x + 1, x) for name, x in at.items() if name not in free} | held
        counts = (dict(zip(whole, some, strict=True)) for some in product(*whole.values()))
        if height(best := min(map(best_with, counts), key=height)) == math.inf:
            raise ValueError("No policy near the printed one is allowed.")
        return best

    def miss(self, case: Case, inputs: Inputs, quantity: str) -> float:
        model, at = self._model, self._model.printed(case)
        if quantity not in at:
            return model.values(inputs, at)[quantity] - float(case.printed[quantity])
        step = 1 if model.is_whole(quantity) else abs(at[quantity]) / 1e4
        up, down = (model.height(inputs, at | {quantity: at[quantity] + x}) for x in (step, -step))
        return up - down

    def from_printed(self, case: Case, quantity: str) -> float:
        return math.nan if quantity in self._model.bounds else self._at_printed(case)[0][quantity]


def runs_of(replication: Replication) -> Recomputing:
    return Optimising(replication) if isinstance(replication, Audit) else Recomputing(replication)
