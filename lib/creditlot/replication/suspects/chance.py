"""How likely a search is to give printed digits by luck. book/method.md explains the test."""

import math
from collections.abc import Collection, Mapping, Sequence

from creditlot.replication.published import Cell
from creditlot.replication.verdicts import Finding

_FORESEEN = 0.3
"""The least luck of a value that the rows before it foretell, as when all are off by one factor."""


def luck(f: Finding) -> float:
    """The chance that a change gives a value's digits, if changes move it either way, by amounts
    that are spread evenly over two powers of ten. A wider spread would make it less."""
    return _near(f, f.recomputed, 0) / math.log(100)


def _near(f: Finding, *expected: float) -> float:
    """The same chance for a change that is known to land about as near as one of these does."""
    printed = f.cell.printed
    gap = min((abs(float(printed) - x) for x in expected if math.isfinite(x)), default=math.inf)
    return printed.unit / max(2 * gap, printed.unit)


def _foretold(f: Finding, other: Finding, powers: Collection[float]) -> list[float]:
    """What a value would be if it were off as the other is, by a difference or by a ratio."""
    printed = float(other.printed)
    ratio = abs(printed / other.recomputed) if other.recomputed and printed else 1
    shifted = [f.recomputed + way * (printed - other.recomputed) for way in powers if abs(way) == 1]
    return [*shifted, *(f.recomputed * ratio**power for power in powers if 1e-99 < ratio < 1e99)]


def chance(
    hits: Sequence[Finding],
    misses: Sequence[Finding],
    tries: int,
    derived: Mapping[Cell, float],
    fitted: Finding | None,
    is_local: bool = False,
) -> float:
    """A bound on the chance that one of so many changes gives as many digits as this one.

    `misses` are the values that it moves to other digits than the printed ones. `derived` holds
    what the printed neighbours of a value give for it, and `fitted` was used to choose the change.
    It `is_local` if it spoils more values that are settled than it explains.
    """
    counted, lucks = [fitted] if fitted else [], []
    for f in sorted(hits, key=luck):
        if all(f.printed != other.printed for other in counted):
            beside = [other for other in counted if other.cell.case is f.cell.case]
            above = [o for o in counted if o.cell.column.quantity == f.cell.column.quantity]
            expected = [
                x for other in beside for x in _foretold(f, other, (1, -1, 2, -2, 0.5, -0.5))
            ]
            expected += [derived[f.cell]] if beside and f.cell in derived else []
            foreseen = _near(f, *(x for other in above for x in _foretold(f, other, [1])))
            lucks.append(max(luck(f), _near(f, *expected), min(foreseen, _FORESEEN)))
            counted.append(f)
    lucks.sort()
    moved = len(lucks) + len({f.printed for f in misses})
    if is_local:  # it holds only in places that we chose, and the best was how we chose them
        lucks = lucks[1:]
    # Any k of the values that it moves might have been the lucky ones.
    ways = (math.comb(moved, k) * math.prod(lucks[:k]) for k in range(len(lucks) + 1))
    return min(tries * min(ways), 1)
