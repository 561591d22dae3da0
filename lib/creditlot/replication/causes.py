"""The ways in which a printed value that does not reproduce may be explained."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from creditlot.replication.printed import Printed
from creditlot.replication.published import Case, Cell

Reading = Callable[[Case], Mapping[str, float]]
"""Computes a case's values, by quantity."""


@dataclass(frozen=True)
class Cause:
    """A way in which a printed value may have arisen, as code with no fitted number.

    `compute` returns only the quantities that the cause affects, and nothing for a case to which
    it does not apply. It explains a value if it gives the printed digits.
    """

    name: str
    description: str
    compute: Reading


@dataclass(frozen=True)
class Misprint:
    """The claim that one cell is misprinted. It stands only if a witness bears it out.

    By default the witness is the same quantity, for the same inputs, printed rightly elsewhere.
    Otherwise it is the `neighbour`, a quantity in the same row: `follows(case, value)` must give
    the neighbour's digits from the right value, and must not give them from the printed one.
    """

    name: str
    description: str
    source: str
    row: str
    quantity: str
    printed: str
    neighbour: str | None = None
    follows: Callable[[Case, float], float] | None = None

    def fault(self, cells: Sequence[Cell]) -> str | None:
        """What is wrong with the way in which it names its cell or its witness, if anything."""
        parts: dict[str, Callable[[Cell], str]] = {
            "source": lambda cell: cell.case.source,
            "row": lambda cell: cell.case.row,
            "quantity": lambda cell: cell.column.quantity,
        }
        for part, of in parts.items():
            known, wanted = list(dict.fromkeys(map(of, cells))), getattr(self, part)
            if not (cells := [cell for cell in cells if of(cell) == wanted]):
                return f"its {part} is {wanted!r}, which is none of {known}"
        if all(cell.printed != Printed(self.printed) for cell in cells):
            return f"that cell reads {cells[0].printed.text}, and not {self.printed}"
        if bool(self.neighbour) != bool(self.follows):
            return "a witness in the same row needs both `neighbour` and `follows`"
        if self.neighbour and not any(self.neighbour in cell.case.printed for cell in cells):
            return f"its neighbour {self.neighbour!r} is none of {list(cells[0].case.printed)}"
        return None

    def explains(self, cell: Cell, right: float, cells: Sequence[Cell]) -> bool:
        case = cell.case
        here = (case.source, case.row, cell.column.quantity) == (
            self.source,
            self.row,
            self.quantity,
        )
        if not here or cell.printed != Printed(self.printed):
            return False
        if self.neighbour and self.follows:
            if (witness := case.printed.get(self.neighbour)) is None:
                return False
            from_right, from_printed = (self.follows(case, x) for x in (right, float(cell.printed)))
            return witness.admits(from_right) and not witness.admits(from_printed)
        return any(
            (other.case.inputs, other.case.context) == (case.inputs, case.context)
            and other.column.quantity == self.quantity
            and other.printed.admits(right)
            for other in cells
        )
