"""The paper's own method: Algorithms A, B and C, run on the formulas that it prints."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

import numpy as np

from creditlot.model import Value
from creditlot.papers.shah.equations import N0, SYMBOLS, USED, T
from creditlot.papers.shah.inputs import MODEL
from creditlot.replication.compiled import CompiledEquations

_FORMULAS = CompiledEquations(USED, SYMBOLS | {"T": T, "N0": N0})


@dataclass(frozen=True)
class Outcome:
    """What the algorithms give, named as in the exact solution."""

    delta_1: Value
    delta_2: Value
    cycle_time: Value
    cost_rate: Value
    case_1: Value
    special_cycle_time: Value
    special_cycle_cost: Value
    net_cost: Value


def formulas(parameters: Mapping[str, Value]) -> Callable[..., Value]:
    """A function that evaluates any numbered equation for these parameters.

    >>> print(round(formulas({})("3.14", T=0.0861), 2))
    607.5
    """
    return partial(_FORMULAS, values=vars(MODEL.read(parameters)))


def run(
    parameters: Mapping[str, Value],
    *,
    case_1: bool | None = None,
    cycle_time: float | None = None,
    exp: Callable[[Value], Value] = np.exp,
) -> Outcome:
    """Follow section 4, which needs theta > 0. The keywords let a cause alter one step."""
    x = MODEL.read(parameters)
    equation = partial(_FORMULAS, values=vars(x), exp=exp)
    delta_1, delta_2 = equation("3.11a"), equation("3.11b")

    # Algorithm A, or else C. On the boundary both reduce to Algorithm B.
    long = delta_1 < 2 * x.A
    T0 = np.where(long, equation("3.12"), equation("3.13")) if cycle_time is None else cycle_time
    rate = np.where(long, equation("3.14", T=T0), equation("3.15", T=T0))

    first = rate > delta_2 if case_1 is None else case_1
    Ts = np.where(first, equation("3.5", N0=rate), equation("3.8", N0=rate))
    if case_1 is None:
        Ts = np.where(rate == delta_2, x.N, Ts)
    cost = np.where(first, equation("3.1", T=Ts), equation("3.7", T=Ts))
    steps = (delta_1, delta_2, T0, rate, first, Ts, cost, cost - Ts * rate)
    return Outcome(*(np.asarray(step)[()] for step in steps))
