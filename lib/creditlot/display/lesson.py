"""The steps of a derivation, and folds such as the solutions of exercises."""

import html
import inspect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import sympy as sp

from creditlot.algebra.typeset import typeset
from creditlot.algebra.working import Given, Working
from creditlot.display.markup import MARKDOWN, Html, folded, inline, minus, tex_block
from creditlot.display.tables import equation_mark, equation_record
from creditlot.replication import EquationCheck, check


class Maths:
    """Shows mathematics as it was typed, and refuses to show a step that is false.

    `names` is a string of symbols, or a dict whose SymPy values are taken, such as `vars(module)`.
    `tex` spells any name that SymPy would not. `at` holds for every step: see `__call__`.

    >>> maths = Maths("R t T")
    >>> step = maths("I(t) := R*(T - t)")
    >>> step = maths("integral(I(t), t, 0, T) = R*T**2/2")
    >>> maths("I'(t) = R")  # doctest: +ELLIPSIS
    Traceback (most recent call last):
    AssertionError: I'(t) = R is false: ...
    """

    def __init__(
        self,
        *names: str | Mapping[str, object],
        tex: Mapping[str, str] | None = None,
        at: Given | None = None,
    ) -> None:
        meanings: dict[str, Any] = {}
        for group in names:
            if isinstance(group, str):
                meanings |= {name: sp.Symbol(name, positive=True) for name in group.split()}
            else:
                meanings |= {k: v for k, v in group.items() if isinstance(v, _MEANINGS)}
        self._working, self._tex = Working(meanings, at or {}), dict(tex or {})
        self._ledger: dict[str, EquationCheck] = {}

    def __call__(
        self, block: str, *, at: Given | None = None, small: str = "", order: int = 1
    ) -> "Step":
        """Check and show a block, whose form `creditlot.algebra.syntax` describes.

        `:=` defines a name. `=` and the inequalities are tried at seeded points, by quadrature
        where there is an integral. `at` gives a symbol a number, a range or an expression. `~`
        means equal to that `order` in the `small` symbols. Without any, it means that its sides
        round to the number that ends the statement.
        """
        symbols = [self[name] for name in small.split()]
        last = self._working.verify(block, at or {}, symbols, order)
        return Step(tex_block(typeset(block, self._spell)), maths=self, last=last)

    def __getitem__(self, text: str | sp.Expr) -> sp.Expr:
        """An expression in SymPy, with every defined name written out."""
        return self._working.value(text)

    def let(self, target: str, meaning: str | sp.Expr) -> None:
        """Define a name without showing it, so that an equation for it can precede its solution."""
        self._working.define(target, meaning)

    def compare(
        self, label: str, derived: str | sp.Expr, printed: sp.Expr | None, **options: Any
    ) -> EquationCheck:
        """`check` a printed equation, and enter it in the ledger."""
        self._ledger[label] = check(label, self[derived].doit(), printed, **options)
        return self._ledger[label]

    @property
    def ledger(self) -> Sequence[EquationCheck]:
        """Every comparison with the paper so far."""
        return list(self._ledger.values())

    def _spell(self, name: str) -> str:
        meaning = self._working.names.get(name)
        symbol = meaning if isinstance(meaning, sp.Symbol) else sp.Symbol(name)
        return self._tex.get(name) or (r"\infty" if name == "oo" else sp.latex(symbol))


_MEANINGS = (sp.Symbol, sp.Lambda, sp.FunctionClass)


@dataclass(frozen=True, kw_only=True, repr=False)
class Step(Html):
    """A block that has been checked."""

    maths: Maths = field(compare=False)
    last: sp.Expr

    def against(
        self,
        label: str,
        printed: sp.Expr | None,
        derived: str | sp.Expr | None = None,
        **options: Any,
    ) -> Html:
        """The step with a paper's number and verdict. Its last side, or `derived`, is compared.

        `label` starts with the number, as in "(3.1) cost of a cycle". The options are `check`'s.
        """
        ours = self.last if derived is None else derived
        record = equation_record(self.maths.compare(label, ours, printed, **options))
        number = html.escape(label.partition(")")[0] + ")" if ")" in label else label)
        tag = f'<span class="cl-tag">{number} <small>{equation_mark(record)}</small></span>'
        return Html(f'<div class="cl-step">{self.markup}{tag}</div>')


def _joined(parts: Sequence[str | Html]) -> str:
    return "".join(
        MARKDOWN.render(minus(inspect.cleandoc(part))) if isinstance(part, str) else part.markup
        for part in parts
    )


def fold(title: str, *parts: str | Html) -> Html:
    """Markdown, steps, tables and figures in one fold, for a reader who wants them."""
    record: dict[str, list[object]] = {}
    for part in parts:
        for key, items in ({} if isinstance(part, str) else part.record).items():
            record.setdefault(key, []).extend(items)
    return Html(folded(inline(title), _joined(parts)), record)


def solution(number: int, *parts: str | Html) -> Html:
    """The folded solution to an exercise, from Markdown, steps, tables and figures."""
    summary, inner = f"<summary>Solution to exercise {number}</summary>", _joined(parts)
    return Html(f'<details class="cl-solution">{summary}{inner}</details>', {"solutions": [number]})
