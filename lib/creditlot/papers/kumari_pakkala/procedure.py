"""The paper's own method: the Taylor closed form for T*, and the present value there."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from creditlot.model import Value
from creditlot.papers.kumari_pakkala.equations import SYMBOLS, USED, T, k
from creditlot.papers.kumari_pakkala.inputs import MODEL
from creditlot.replication.compiled import CompiledEquations

_FORMULAS = CompiledEquations(USED, SYMBOLS | {"T": T, "k": k})


@dataclass(frozen=True)
class Outcome:
    """What the closed form gives, named as in the exact solution."""

    cycle_time: Value
    order_quantity: Value
    present_value: Value


def run(
    parameters: Mapping[str, Value], *, omit_p4: bool = False, cycle_time: float | None = None
) -> Outcome:
    """Follow sections 3.2 and 3.4, which need r, M > 0. The keywords let a cause alter a step."""
    x = vars(MODEL.read(parameters)) | ({"p4": 0.0} if omit_p4 else {})
    case = "(i)" if np.isnan(x["r1"]).all() else "(ii)"
    k = _FORMULAS(f"3.4 k, case {case}", x)
    T = _FORMULAS("3.2 T*", x, k=k) if cycle_time is None else cycle_time
    return Outcome(T, _FORMULAS("3.2 Q*", x, k=k), _FORMULAS("3.2 PV", x, T=T, k=k))
