"""Printed equations as functions, so that a paper's method runs on the very forms checked."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
import sympy as sp


class CompiledEquations:
    """Evaluates SymPy expressions by label, compiling each when it is first used.

    >>> x = sp.Symbol("x")
    >>> CompiledEquations({"1": x**2}, {"x": x})("1", {"x": 3})
    9
    """

    def __init__(self, equations: Mapping[str, sp.Expr], symbols: Mapping[str, sp.Symbol]) -> None:
        self._equations, self._symbols = equations, symbols
        self._compiled: dict[Any, tuple[list[str], Callable[..., Any]]] = {}

    def __call__(
        self,
        label: str,
        values: Mapping[str, Any],
        exp: Callable[[Any], Any] = np.exp,
        **more: Any,
    ) -> Any:
        """The value of one equation. Where it has no real value, that is NaN."""
        if (label, exp) not in self._compiled:
            expression = self._equations[label]
            used = {n: s for n, s in self._symbols.items() if s in expression.free_symbols}
            functions = [{"exp": exp, "sqrt": np.sqrt}]
            function = sp.lambdify(list(used.values()), expression, functions, docstring_limit=0)
            function.__name__ = f"({label})"
            self._compiled[label, exp] = list(used), function
        names, function = self._compiled[label, exp]
        with np.errstate(invalid="ignore"):
            return function(*(more[name] if name in more else values[name] for name in names))
