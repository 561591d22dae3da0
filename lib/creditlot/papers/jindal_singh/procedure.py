"""The paper's own method: the stationary point of one case's series, whatever its condition."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from creditlot.model import Value
from creditlot.model.numerics import approach_root
from creditlot.papers.jindal_singh.equations import PRINTED, SYMBOLS, TOTALS, c1, v
from creditlot.papers.jindal_singh.inputs import MODEL
from creditlot.replication.compiled import CompiledEquations

_FORMULAS = CompiledEquations(
    {"Q": PRINTED["9"] / c1, "U": PRINTED["19"]}
    | {case + "'" * n: total.diff(v, n) for case, total in TOTALS.items() for n in range(3)},
    SYMBOLS | {"v": v},
)


@dataclass(frozen=True)
class Outcome:
    """What the printed formulas give at a stockout time, named as in the exact solution."""

    stockout_time: Value
    cost_rate: Value
    order_quantity: Value
    unpaid: Value
    regime: Value
    """The case whose condition this stockout time meets, by the paper's own (19)."""


def at(parameters: Mapping[str, Value], case: str, v: Value) -> Outcome:
    """Evaluate one case's formulas, whether or not its condition holds."""
    x = vars(MODEL.read(parameters)) | {"v": v}
    unpaid = _FORMULAS("U", x)
    regime = np.where(v <= x["M"], "1", np.where(unpaid <= 0, "2.1", "2.2"))[()]
    return Outcome(v, _FORMULAS(case, x), _FORMULAS("Q", x), unpaid, regime)


def run(parameters: Mapping[str, Value], case: str) -> Outcome:
    """The last local minimum of one case's cost below 10 T, or NaN where there is none."""
    x = vars(MODEL.read(parameters))

    def slope(v: Value) -> tuple[Value, Value]:
        return _FORMULAS(case + "'", x, v=v), _FORMULAS(case + "''", x, v=v)

    with np.errstate(all="ignore"):
        v = approach_root(slope, np.asarray(10 * x["T"]), 0.0)
        value, curvature = slope(v)
    found = (curvature > 0) & (np.abs(value) <= 1e-8 * curvature * v)
    return at(parameters, case, np.where(found, v, np.nan)[()])
