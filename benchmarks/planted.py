"""Tables with a known fault, or with none, for calibrating `suspects`.

A fault in the code is planted by replacing text in a model's source, which the search never does.
"""

import linecache
import math
import random
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from creditlot.cycles import Item, minimise
from creditlot.replication import Replication, read_published, referee

Row = dict[str, float]


@dataclass(frozen=True)
class Paper:
    source: str
    """It defines `model`, which returns a dict. With no `decisions`, that is a closed form."""
    inputs: Row
    decimals: Mapping[str, int]
    """For each printed column. The objective is last."""
    decisions: Mapping[str, Any]
    slips: Mapping[str, tuple[str, str]]
    """By kind, a piece of the source and what the paper had in its place."""
    maximise: bool = False
    neighbours: Mapping[str, Callable[[Row], float]] = field(default_factory=dict)

    def function(self, old: str = "", new: str = "") -> Callable[..., Row]:
        assert old in self.source
        text = self.source.replace(old, new)
        name = f"<paper {hash(text)}>"
        linecache.cache[name] = (0, None, text.splitlines(True), name)
        space: dict[str, Any] = {"exp": math.exp, "sqrt": math.sqrt, "Item": Item, "inf": math.inf}
        exec(compile(text, name, "exec"), space)
        return space["model"]

    def solved(self, function: Callable[..., Row], inputs: Row) -> Row:
        value, sign, at = [*self.decimals][-1], -1 if self.maximise else 1, {}
        if self.decisions:
            at = minimise(lambda **at: sign * function(**inputs, **at)[value], **self.decisions).at
        return inputs | at | function(**inputs, **at)

    def audit(
        self, base: Row, varied: list[str], rows: list[Row], printed: list[Row]
    ) -> Replication:
        lines = [["change", *self.decimals]]
        for name, row, values in zip(varied, rows, printed, strict=True):
            digits = (f"{values[q]:.{n}f}" for q, n in self.decimals.items())
            lines.append([f"{name} = {row[name]!r}", *digits])
        text, model = "\n".join(map(",".join, lines)), self.function()
        if not self.decisions:
            tables = read_published(text, varies="change", inputs=base)
            return Replication("planted", tables, lambda case: model(**case.inputs))
        how = {"decisions": self.decisions, "inputs": base, "maximise": self.maximise}
        return referee(model, text, value=[*self.decimals][-1], **how)  # type: ignore[arg-type]


PAPERS = {
    "backorders": Paper(
        """
def model(Q, S, A, D, h, b):
    holding = h * (Q - S) ** 2 / (2 * Q)
    return {"cost": A * D / Q + holding + b * S**2 / (2 * Q) + max(0.002 * S, 0.3) * h}
""",
        {"A": 50, "D": 1200, "h": 4, "b": 9},
        {"Q": 1, "S": 2, "cost": 2},
        {"Q": (10, 2000), "S": (0, 1000)},
        {
            "term dropped": (" + max(0.002 * S, 0.3) * h", ""),
            "factor dropped": ("S**2 / (2 * Q)", "S**2 / Q"),
            "sign turned": ("+ max", "- max"),
            "one branch": ("max(0.002 * S, 0.3)", "0.002 * S"),
            "symbol": ("h * (Q - S)", "b * (Q - S)"),
        },
    ),
    "credit": Paper(
        """
def model(T, A, D, h, C, P, Ic, Ie, M):
    if T >= M:
        interest = C * Ic * D * (T - M) ** 2 / 2 - P * Ie * D * M**2 / 2
    else:
        interest = -P * Ie * D * T * (M - T / 2)
    return {"Q": D * T, "cost": (A + h * D * T**2 / 2 + interest) / T}
""",
        {"A": 60, "D": 1500, "h": 3, "C": 25, "P": 40, "Ic": 0.15, "Ie": 0.06, "M": 30 / 365},
        {"T": 4, "Q": 1, "cost": 2},
        {"T": (0.005, 2)},
        {
            "term dropped": (" - P * Ie * D * M**2 / 2", ""),
            "factor dropped": ("h * D * T**2 / 2", "h * D * T**2"),
            "sign turned": ("- P * Ie * D * M", "+ P * Ie * D * M"),
            "one branch": ("T >= M", "False"),
            "symbol": ("- P * Ie * D * M", "- C * Ie * D * M"),
        },
        neighbours={"Q": lambda x: x["D"] * x["T"]},
    ),
    "decay": Paper(
        """
def area(T, D, theta):
    return D / theta**2 * (exp(theta * T) - theta * T - 1)

def model(T, A, D, h, C, theta):
    spoilt = theta * area(T, D, theta)
    return {"Q": D * T + spoilt, "cost": (A + h * area(T, D, theta) + C * spoilt) / T}
""",
        {"A": 150, "D": 800, "h": 2, "C": 12, "theta": 0.4},
        {"T": 4, "Q": 2, "cost": 2},
        {"T": (0.01, 3)},
        {
            "term dropped": (" + C * spoilt", ""),
            "factor dropped": ("h * area", "area"),
            "sign turned": ("D * T + spoilt", "D * T - spoilt"),
            "symbol": ("C * spoilt", "h * spoilt"),
            "series": ("exp(theta * T)", "1 + theta * T + (theta * T) ** 2 / 2"),
        },
    ),
    "pricing": Paper(
        """
def model(p, T, a, b, C, A, h, k):
    demand = a * exp(-b * p)
    bought = demand * (exp(k * T) - 1) / (k * T)
    return {"profit": p * demand - C * bought - A / T - h * demand * T / 2}
""",
        {"a": 5000, "b": 0.05, "C": 15, "A": 120, "h": 3, "k": 0.2},
        {"p": 2, "T": 3, "profit": 1},
        {"p": (15, 150), "T": (0.02, 2)},
        {
            "term dropped": (" - h * demand * T / 2", ""),
            "factor dropped": ("T / 2", "T"),
            "symbol": ("h * demand", "h * bought"),
            "series": ("exp(k * T)", "1 + k * T + (k * T) ** 2 / 2"),
        },
        maximise=True,
    ),
    "vendor and buyer": Paper(
        """
def model(q, n, D, P, A, S, hb, hv):
    stock = q / 2 * (n * (1 - D / P) - 1 + 2 * D / P)
    return {"cost": D / q * (A + S / n) + hb * q / 2 + hv * stock}
""",
        {"D": 1000, "P": 3200, "A": 25, "S": 400, "hb": 5, "hv": 4},
        {"n": 0, "q": 2, "cost": 2},
        {"q": (5, 1500), "n": range(1, 16)},
        {
            "term dropped": (" + 2 * D / P", ""),
            "factor dropped": ("2 * D / P", "D / P"),
            "sign turned": ("(1 - D / P)", "(1 + D / P)"),
            "symbol": ("hb * q", "hv * q"),
        },
    ),
    "cycles": Paper(
        """
def model(T, A, D, h, C, P, Ic, Ie, M, theta):
    cycle = Item(demand=D, decay=theta).cycle(T)
    paid = C * Ic * cycle.held(start=M)
    earned = P * Ie * cycle.sold(lambda t: M - t, end=M)
    return {"cost": (A + h * cycle.held() + C * cycle.decayed() + paid - earned) / T}
""",
        {"A": 45, "D": 1000, "h": 4, "C": 20, "P": 30, "Ic": 0.12, "Ie": 0.08, "M": 20 / 365}
        | {"theta": 0.15},
        {"T": 4, "cost": 2},
        {"T": (0.01, 1)},
        {
            "term dropped": (" + C * cycle.decayed()", ""),
            "factor dropped": ("P * Ie", "Ie"),
            "sign turned": ("- earned", "+ earned"),
            "symbol": ("M - t", "T - t"),
        },
    ),
    "closed form": Paper(
        """
def model(A, D, P, h, C, M, r):
    keep = h * (1 - D / P) + C * r * exp(-r * M)
    T = sqrt(2 * A / (D * keep))
    saved = C * r * D * (M if T > M else T)
    return {"T": T, "Q": D * T, "cost": A / T + keep * D * T / 2 - saved}
""",
        {"A": 80, "D": 900, "P": 2500, "h": 5, "C": 18, "M": 25 / 365, "r": 0.14},
        {"T": 4, "Q": 2, "cost": 2},
        {},
        {
            "term dropped": (" - saved", ""),
            "factor dropped": ("2 * A", "A"),
            "sign turned": ("exp(-r", "exp(r"),
            "one branch": ("T > M", "False"),
            "symbol": ("D / P", "D / D"),
            "series": ("exp(-r * M)", "(1 - r * M)"),
        },
        neighbours={"Q": lambda x: x["D"] * x["T"]},
    ),
}
OF_INPUTS = ("input for another", "inputs swapped", "round value", "360 days")
OF_TABLE = ("rows swapped", "rows shifted", "columns swapped", "column scaled", "column divided")
INNOCENT = ("noise", "mistyped", "beyond the search")


def kinds(paper: Paper) -> Iterator[str]:
    yield from (*paper.slips, *OF_INPUTS[: 3 + ("M" in paper.inputs)], *OF_TABLE)
    yield from ["rounded neighbours"] * bool(paper.neighbours)


def _mixed_up(kind: str, base: Row, draw: random.Random) -> Callable[[Row], Row]:
    pairs = [(a, b) for a in base for b in base if a != b and 1 / 8 <= base[a] / base[b] <= 8]
    a, b = draw.choice([(a, b) for a, b in pairs if base[a] != base[b] and "P" not in (a, b)])
    other = float(f"{base[a] * draw.choice([0.6, 0.75, 1.3, 1.6]):.2g}")
    return lambda x: x | {
        "input for another": {a: x[b]},
        "inputs swapped": {a: x[b], b: x[a]},
        "round value": {a: other},
        "360 days": {"M": x["M"] * 365 / 360} if "M" in x else {},
    }.get(kind, {})  # fmt: skip


def _warped(function: Callable[..., Row], base: Row, draw: random.Random) -> Callable[..., Row]:
    """Another model that is smooth and close, as an approximation would be: no one small change."""
    size = draw.choice([0.001, 0.01, 0.05])
    factors = {name: math.exp(draw.gauss(0, size)) for name in base}
    return lambda **x: function(**x | {name: x[name] * factor for name, factor in factors.items()})


def _mistype(row: Row, name: str, decimals: int, draw: random.Random) -> None:
    digits = list(f"{row[name]:.{decimals}f}")
    i = draw.choice([i for i, x in enumerate(digits) if x.isdigit()])
    if draw.random() < 0.3 and digits[i - 1].isdigit() and i:
        digits[i - 1 : i + 1] = digits[i], digits[i - 1]
    else:
        digits[i] = draw.choice([x for x in "0123456789" if x != digits[i]])
    row[name] = float("".join(digits)) or row[name]


def planted(paper: Paper, kind: str, seed: int, size: int = 0) -> Replication:
    """The audit of a table with 3 to 10 rows, which changes some inputs one after another."""
    draw = random.Random(f"{paper.source}{kind}{seed}")
    base = {
        k: x if k == "M" else float(f"{x * draw.uniform(0.85, 1.15):.2g}")
        for k, x in paper.inputs.items()
    }
    changes = [(k, x) for k in draw.sample(list(base), 3) for x in (0.8, 0.9, 1.1, 1.2)]
    changes = changes[: size or draw.randint(3, 10)]
    rows = [base | {k: float(f"{base[k] * x:.12g}")} for k, x in changes]
    function, mixed = paper.function(*paper.slips.get(kind, ())), _mixed_up(kind, base, draw)
    if kind == "beyond the search":
        function = _warped(function, base, draw)
    table = [paper.solved(function, mixed(row)) for row in rows]

    columns = [name for name, decimals in paper.decimals.items() if decimals]
    (i, j), (a, b) = draw.sample(range(len(rows)), 2), draw.sample(columns, 2)
    scale, spread = draw.choice([10, 12, 100, 365]), draw.choice([0.002, 0.02, 0.2])
    if kind == "rows swapped":
        table[i], table[j] = table[j], table[i]
    elif kind == "rows shifted":
        table = [*table[1:], table[-1]]
    for row in table:
        rounded = row | {name: round(row[name], n) for name, n in paper.decimals.items()}
        row |= {
            "columns swapped": {a: row[b], b: row[a]},
            "column scaled": {a: row[a] * scale},
            "column divided": {columns[-1]: row[columns[-1]] / row[columns[0]]},
            "rounded neighbours": {name: f(rounded) for name, f in paper.neighbours.items()},
            "noise": {name: row[name] * math.exp(draw.gauss(0, spread)) for name in columns},
        }.get(kind, {})
    for _ in range(draw.randint(1, 4) * (kind == "mistyped")):
        _mistype(draw.choice(table), name := draw.choice(columns), paper.decimals[name], draw)
    return paper.audit(base, [name for name, _ in changes], rows, table)
