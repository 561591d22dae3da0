"""A printed policy, judged by the model alone: what it really costs, and what the best one does."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import product
from typing import Any, Literal

import numpy as np
from scipy import optimize

from creditlot.cycles import Optimum, minimise
from creditlot.model.parameters import ParameterError
from creditlot.replication.objective import NOISE, excess
from creditlot.replication.polishing import polished
from creditlot.replication.published import Case

Point = Mapping[str, float]
Standing = Literal["impossible", "mispriced", "suboptimal", "optimal"]


@dataclass(frozen=True)
class Objective:
    """The user's function, with decisions and results in the units of the table."""

    function: Callable[..., Any]
    name: str
    sign: int
    """1 for a cost and -1 for a profit."""
    bounds: Mapping[str, tuple[float, float] | range]
    given: Mapping[str, Any]
    """The inputs as the user gave them, with any that are no numbers."""
    scales: Mapping[str, float] = field(default_factory=dict)
    """By quantity, what a printed unit such as a day is in the model's own."""

    def values(self, inputs: Point, at: Point) -> dict[str, float]:
        """The decisions, and all that the function returns for them."""
        arguments = {**self.given, **inputs}
        for name, x in inputs.items():  # a count stays an int
            if isinstance(self.given.get(name, 0), int) and float(x).is_integer():
                arguments[name] = int(x)
        for name, x in at.items():
            arguments[name] = round(x) if self.is_whole(name) else x * self.scales.get(name, 1)
        result = self.function(**arguments)
        values = dict(result) if isinstance(result, Mapping) else {self.name: result}
        if self.name not in values:
            raise ValueError(f"it returns {', '.join(map(repr, values))}, but no {self.name!r}")
        return values | {q: values[q] / x for q, x in self.scales.items() if q in values} | {**at}

    def is_whole(self, decision: str) -> bool:
        return isinstance(self.bounds[decision], range)

    def ends(self, decision: str) -> tuple[float, float]:
        bounds, scale = self.bounds[decision], self.scales.get(decision, 1)
        return min(bounds) / scale, max(bounds) / scale

    @cached_property
    def _optima(self) -> dict[tuple[tuple[str, float], ...], Optimum]:
        return {}

    def optimum(self, case: Case) -> Optimum:
        """The best decisions for a row's inputs, which are searched for only once."""

        def height(**at: float) -> float:
            return self.sign * self.values(case.inputs, at)[self.name]

        if (key := tuple(case.inputs.items())) not in self._optima:
            box = {n: x if self.is_whole(n) else self.ends(n) for n, x in self.bounds.items()}
            try:
                found = minimise(height, **box)
            except Exception as error:
                cause = f"{type(error).__name__}: {error}".rstrip(".")
                notes = "".join(f" {note}" for note in getattr(error, "__notes__", ()))
                raise ParameterError(
                    f"The function failed in row {case.row!r}. {cause}.{notes} Mend the function, "
                    "return math.inf for a policy that is not allowed, or narrow the bounds in "
                    "decisions."
                ) from error
            free = [
                n
                for n, x in found.at.items()
                if x and n not in found.touches and not self.is_whole(n)
            ]
            at = polished(partial(self.height, case.inputs), found.at, free)
            self._optima[key] = Optimum(found.value, at, found.touches)
        return self._optima[key]

    def recompute(self, case: Case) -> dict[str, float]:
        return self.values(case.inputs, self.optimum(case).at)

    def height(self, inputs: Point, at: Point) -> float:
        """The objective with less as better, and infinite wherever the function has no answer."""
        try:
            height = float(self.sign * self.values(inputs, at)[self.name])
        except Exception:
            return math.inf
        return height if math.isfinite(height) else math.inf

    def printed(self, case: Case) -> dict[str, float]:
        return {name: float(case.printed[name]) for name in self.bounds}

    def readings(self, case: Case, cut: Collection[str] = ()) -> dict[str, tuple[float, float]]:
        """For each decision, the ends of all that its printed digits may stand for."""
        box = {}
        for name, x in self.printed(case).items():
            low, high = case.printed[name].span(truncated=name in cut)
            least, most = self.ends(name)
            if self.is_whole(name):
                low = high = round(x)
            box[name] = (max(low, least), min(high, most)) if least <= x <= most else (low, high)
        return box


@dataclass(frozen=True)
class Policy:
    """One row of a table. The objective is as `printed`, is `true` at the printed decisions, and is
    `best` at the optimum. `gap` is the share by which `true` is worse than `best`.

    `size` is the share by which the `verdict` holds: by which the printed objective beats the best
    if it is impossible, or misses the true one if it is mispriced. Otherwise it is the gap.
    """

    row: str
    verdict: Standing
    size: float
    printed: float
    true: float
    best: float
    gap: float
    decisions: Point
    best_decisions: Point


def judge(model: Objective, case: Case, cut: Collection[str] = ()) -> Policy:
    """A row's verdict. `cut` names the columns whose digits are cut off and not rounded."""
    sign, printed, at = model.sign, case.printed[model.name], model.printed(case)
    box, best, best_at = model.readings(case, cut), (found := model.optimum(case)).value, found.at

    def height(point: Collection[float]) -> float:
        return model.height(case.inputs, dict(zip(box, map(float, point), strict=True)))

    nearest = tuple(float(np.clip(best_at[name], *ends)) for name, ends in box.items())
    grid = product(*({*ends, at[name]} for name, ends in box.items()))
    heights = {point: height(point) for point in (*grid, nearest)}
    point = min(heights, key=heights.__getitem__)
    low, high = heights[point], max(filter(math.isfinite, heights.values()), default=math.inf)
    if best + NOISE * abs(best) < low < min(best + printed.unit + 2 * (high - low), math.inf):
        # So near the best, a reading between the grid's points may decide the verdict.
        how = {"method": "Nelder-Mead", "options": {"xatol": 1e-12, "fatol": printed.unit / 100}}
        point = tuple(optimize.minimize(height, point, bounds=box.values(), **how).x)
        low = height(point)
    inside = all(model.ends(name)[0] <= x <= model.ends(name)[1] for name, x in at.items())
    if inside and low < best:  # the search missed a narrow dip
        best, best_at = low, dict(zip(box, point, strict=True))

    least, most = sorted(sign * x for x in printed.span(truncated=model.name in cut))
    heights[point], literal = low, tuple(at.values())
    true, middle = heights[literal], (low + heights[literal]) / 2
    if true - low > printed.unit and not _reaches(height, point, literal, middle, (true - low) / 9):
        true = min(low, true, key=lambda x: abs(x - least))  # rounding hides its side of a jump
    centre, reach = (least + most) / 2, (most - least) / 2 + NOISE * abs(best)
    above = [x for x, h in heights.items() if h > centre]
    is_priced = any(abs(h - centre) <= reach for h in heights.values()) or (
        low < centre and any(_reaches(height, point, x, centre, reach) for x in above)
    )
    gap, noise = _share(true - best, best), NOISE * abs(best)
    verdict: Standing = "optimal"
    if size := excess(printed, sign * best, sign, model.name in cut):
        verdict = "impossible"
    elif not is_priced:
        verdict, size = "mispriced", abs(_share(sign * float(printed) - true, true))
    elif max(low, least) - best > printed.unit + noise:
        verdict = "suboptimal"
    values = float(printed), sign * true, sign * best
    return Policy(case.row, verdict, size or gap, *values, gap, at, best_at)


def _reaches(
    height: Callable[[Collection[float]], float],
    below: Collection[float],
    above: Collection[float],
    level: float,
    tolerance: float,
) -> bool:
    """Whether the objective takes a level between two points, and does not jump over it."""
    for _ in range(50):
        middle = [(a + b) / 2 for a, b in zip(below, above, strict=True)]
        if abs((found := height(middle)) - level) <= tolerance < math.inf:
            return True
        below, above = (middle, above) if found < level else (below, middle)
    return False


def _share(difference: float, whole: float) -> float:
    return difference / abs(whole) if 0 < abs(whole) < math.inf else math.inf if difference else 0.0
