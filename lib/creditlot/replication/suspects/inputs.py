"""The slips that are made in the inputs of an example."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import combinations, pairwise, permutations
from statistics import mode

from scipy.optimize import brentq

from creditlot.model.units import YEAR
from creditlot.replication.changes import is_whole_in
from creditlot.replication.published import Case

Inputs = Mapping[str, float]
Change = Callable[[Inputs], Inputs]

_FACTORS = {"doubled": 2, "halved": 1 / 2, "ten times as large": 10, "a tenth as large": 1 / 10}
_FACTORS |= {
    "in per cent, and not as a share": 100,
    "twelve times as large": 12,
    "a twelfth as large": 1 / 12,
}
_SCAN = (1e-3, 1e-2, 0.1, 0.3, 0.7, 1, 1.4, 3, 10, 100, 1e3)


def usual(cases: Sequence[Case]) -> dict[str, float]:
    """The commonest value of each input."""
    names = dict.fromkeys(name for case in cases for name in case.inputs)
    return {n: mode(case.inputs[n] for case in cases if n in case.inputs) for n in names}


def _taking(sources: Mapping[str, str], factor: float = 1) -> Change:
    return lambda x: {**x, **{a: factor * x[b] for a, b in sources.items()}}


def setting(name: str, value: float, only: float | None = None) -> Change:
    return lambda x: {**x, name: value} if only is None or only == x[name] else x


def mixups(cases: Sequence[Case]) -> Iterator[tuple[str, Change]]:
    """One input for another, two swapped, one scaled, zero or stuck, and a shorter year."""
    base = usual(cases)
    for year, days, unit in (("360 days", 360, 1), ("52 weeks", 364, 7)):
        periods = [
            n for n in base if any(is_whole_in(YEAR / unit, c.inputs.get(n, 0)) for c in cases)
        ]
        for some in filter(None, [periods, *([name] for name in periods if len(periods) > 1)]):
            named = ", ".join(f"`{name}`" for name in some)
            yield f"a year of {year} in {named}", _taking({n: n for n in some}, YEAR / days)
    for a, b in combinations(base, 2):
        yield f"`{a}` and `{b}` swapped", _taking({a: b, b: a})
    for a, b in permutations(base, 2):
        yield f"the input `{b}` in place of `{a}` throughout", _taking({a: b})
    for name, value in base.items():
        yield f"`{name}` taken as 0", setting(name, 0)
        yield from (
            (f"`{name}` {words}", _taking({name: name}, x)) for words, x in _FACTORS.items()
        )
        if any(case.inputs.get(name, value) != value for case in cases):
            yield f"`{name}` left at {value:.6g} in all rows", setting(name, value)


def round_values(
    cases: Sequence[Case], case: Case, miss: Callable[[Inputs], float]
) -> Iterator[tuple[str, Change]]:
    """Each input at the round values next to one that makes a case's `miss` zero."""
    base = usual(cases)
    for name, value in case.inputs.items():

        def off(x: float, name: str = name) -> float:
            return miss({**case.inputs, name: x})

        scan = [(x, off(x)) for x in ((value or 1) * factor for factor in _SCAN)]
        for (low, below), (high, above) in pairwise(scan):
            root = 0.0
            with suppress(ValueError, RuntimeError):  # it has no value somewhere in between
                root = brentq(off, low, high, rtol=1e-5) if below * above < 0 else 0.0
            for text, x in _roundings(root, value).items() if root else ():
                yield f"`{name}` = {text} in all rows", setting(name, x)
                if value == base[name] and any(c.inputs.get(name) != value for c in cases):
                    words = f"`{name}` = {text} in the rows that should have {value:.6g}"
                    yield words, setting(name, x, value)


def _roundings(x: float, stated: float) -> dict[str, float]:
    """Up to two digits, or three if they end in 5, or as many as the stated value has."""
    if is_whole_in(YEAR, stated):
        return {f"{round(x * YEAR)}/{YEAR}": round(x * YEAR) / YEAR}
    own = len(f"{abs(stated):.4e}".partition("e")[0].rstrip("0")) - 1
    digits = {1, 2, max(own, 1), 3 if f"{x:.2e}".partition("e")[0].endswith("5") else 1}
    values = (float(f"{x:.{n}g}") for n in sorted(digits))
    return {f"{value:.6g}": value for value in values if value != stated}
