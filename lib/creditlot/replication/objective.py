"""Which column of a table is the objective, and whether it is better than it can be."""

import math
import re
from collections.abc import Mapping, Sequence

from creditlot.model.parameters import fold
from creditlot.replication.printed import Printed
from creditlot.replication.published import Case

NOISE = 1e-9
"""The share of an objective that a search or an integral may get wrong."""

_QUALIFIERS = "(?:total|net|annual|average|optimal)*"
_NAMES = {
    -1: re.compile(rf"(?:{_QUALIFIERS}profit(?:rate)?|a?tpu?)(?:\W.*)?"),
    1: re.compile(rf"(?:{_QUALIFIERS}cost(?:rate)?|a?t[rav]?cu?)(?:\W.*)?"),
}


def objective_of(
    case: Case, exact: Mapping[str, float], true: float | None, name: str
) -> tuple[str, int]:
    """The quantity that is optimised, or "", and 1 if less of it is better or else -1."""
    values = {q: x for q in case.printed if (x := exact.get(q)) is not None and math.isfinite(x)}
    named = {sign: [q for q in values if p.fullmatch(fold(q))] for sign, p in _NAMES.items()}
    sign = -1 if named[-1] or re.search("(?i)profit|revenue|gain|saving", name) else 1
    found = [q for q in values if fold(q) == fold(name) and not named[-1]] or named[sign]
    if true is not None and values:
        # No policy is truly better than the optimum, so this also shows which way is up.
        nearest = min(found or values, key=lambda q: abs(values[q] - true))
        gap, size = true - values[nearest], abs(values[nearest])
        is_near = -size / 100 <= gap * sign <= size / 4 if found else abs(gap) <= size / 20
        if is_near:
            return nearest, sign if found or abs(gap) <= NOISE * size else 1 if gap > 0 else -1
    return (found[0], sign) if len(found) == 1 else ("", sign)


def excess(printed: Printed, best: float | None, sign: int, is_cut: bool) -> float | None:
    """The share by which a printed objective beats the best, unless some reading saves it."""
    worst = max(sign * x for x in printed.span(truncated=is_cut))
    if best is None or worst >= sign * best - NOISE * abs(best):
        return None
    return abs(float(printed) - best) / abs(best) if best else math.inf


def up_to(shares: Sequence[float]) -> str:
    """The size of one share, or of the largest among several."""
    return f"{'up to ' * (len(shares) > 1)}{percent(max(shares))}"


def percent(share: float) -> str:
    """A share to two digits, as a person would say it.

    >>> percent(0.0407), percent(3.2e-6), percent(12.5)
    ('4.1%', '0.00032%', '1,250%')
    """
    size = abs(100 * share)
    if not 0 < size < math.inf:
        return "∞" if size else "0%"
    return f"{size:,.{max(1 - math.floor(math.log10(size)), 0)}f}%"
