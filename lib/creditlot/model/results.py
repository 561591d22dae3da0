"""How a result shows itself in a notebook. This needs neither pandas nor IPython."""

import dataclasses
import html
from collections.abc import Iterable, Sequence
from typing import Any, ClassVar

import numpy as np

from creditlot.model.units import in_days

_MOST_SCENARIOS = 10


class Result:
    """The base of a dataclass whose fields are declared with `quantity`.

    Its `summary` and `remarks`, if it has them, are shown above the table of a single scenario.
    """

    __dataclass_fields__: ClassVar[dict[str, Any]]

    def _repr_html_(self) -> str:
        """A row per field for one scenario, and a row per scenario for many."""
        fields = dataclasses.fields(self)
        shape = np.shape(getattr(self, fields[0].name))
        if not shape:
            rows = []
            for field in fields:
                unit, meaning = field.metadata["unit"], field.metadata["meaning"]
                value = getattr(self, field.name)
                days = in_days(value, unit)
                rows.append([field.name, _shown(value), _beside(unit, days), meaning])
            words = "".join(f"<p>{html.escape(text)}</p>" for text in paragraphs(self))
            return words + _table(["result", "value", "unit", "meaning"], rows, left=(0, 2, 3))

        size, rows = int(np.prod(shape)), []
        for i in range(min(size, _MOST_SCENARIOS)):
            row = [", ".join(map(str, np.unravel_index(i, shape)))]
            for field in fields:
                value = getattr(self, field.name).flat[i]
                row.append(_beside(_shown(value), in_days(value, field.metadata["unit"])))
            rows.append(row)
        head = ["index", *(_beside(field.name, field.metadata["unit"]) for field in fields)]
        rest = f"<p>The first {len(rows)} of {size:,} scenarios.</p>" if size > len(rows) else ""
        return _table(head, rows, left=()) + rest


def paragraphs(result: object) -> list[str]:
    """What a result says in words: the answer, and then how its inputs were read."""
    return list(filter(None, [getattr(result, "summary", ""), *getattr(result, "remarks", ())]))


def _beside(text: str, remark: str) -> str:
    return f"{text} ({remark})" if remark else text


def formatted(value: float, spec: str = "") -> str:
    """A number for a table: six digits unless `spec` says otherwise, and a true minus sign."""
    if not np.isfinite(value):
        return "–" if np.isnan(value) else "∞" if value > 0 else "−∞"
    spec = spec or (",.0f" if 1e5 <= abs(value) < 1e12 else ",.6g")
    return format(float(value), spec if spec[0] == "+" else f"z{spec}").replace("-", "−")


def _shown(value: float | str) -> str:
    return value if isinstance(value, str) else formatted(value)


def _table(head: Sequence[str], rows: Iterable[Sequence[str]], left: Sequence[int]) -> str:
    def line(cells: Sequence[str], tag: str) -> str:
        marked = []
        for i, cell in enumerate(cells):
            side = "left" if i in left else "right"
            wraps = ' class="cl-long"' if len(cell) > 30 else ""
            marked.append(f'<{tag}{wraps} style="text-align:{side}">{html.escape(cell)}</{tag}>')
        return "".join(marked)

    body = "".join(f"<tr>{line(row, 'td')}</tr>" for row in rows)
    return (
        '<div class="cl" style="overflow-x:auto" tabindex="0">'
        f"<table><thead><tr>{line(head, 'th')}</tr></thead><tbody>{body}</tbody></table></div>"
    )
