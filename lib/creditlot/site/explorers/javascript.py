"""Python values and SymPy formulas as JavaScript source."""

import dataclasses
import json
from collections.abc import Iterable, Mapping
from fractions import Fraction

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.jscode import JavascriptCodePrinter

from creditlot.explorer import Chart, Formulas

_SEARCHES = ("root", "argmin")


class _Printer(JavascriptCodePrinter):  # type: ignore[misc]
    """SymPy's `jscode`, with integrals and searches as calls into the book's numerics.js."""

    def _print_Symbol(self, symbol: sp.Symbol) -> str:
        return "_" + "".join(filter(str.isalnum, symbol.name))

    def _print_NaN(self, _: sp.Expr) -> str:
        return "NaN"

    def _print_BooleanTrue(self, _: sp.Basic) -> str:
        return "true"

    def _print_Lambda(self, function: sp.Lambda) -> str:
        return (
            f"({', '.join(map(self._print, function.variables))}) => {self._print(function.expr)}"
        )

    def _print_Integral(self, integral: sp.Integral) -> str:
        ((variable, low, high),) = integral.limits
        arguments = (sp.Lambda(variable, integral.function), low, high)
        return f"numerics.integrate({', '.join(map(self._print, arguments))})"

    def _print_Function(self, call: sp.Function) -> str:
        if not isinstance(call, AppliedUndef):
            return super()._print_Function(call)
        name = f"numerics.{call.name}" if call.name in _SEARCHES else f"f_{call.name}"
        return f"{name}({', '.join(map(self._print, call.args))})"


class Code(str):
    """JavaScript, as opposed to text that is to be quoted."""


def _code(expression: sp.Basic) -> Code:
    return Code(" ".join(_Printer().doprint(sp.sympify(expression, strict=True)).split()))


def literal(value: object) -> str:
    """A value as JavaScript that may stand inside a script element.

    >>> print(literal({"ends": (0, float("inf")), "text": "</script>"}).replace("\\n", " "))
    {"ends": [0, Infinity], "text": "\\u003c/script>"}
    """
    if isinstance(value, Code):
        return value
    if isinstance(value, sp.Basic):
        return _code(value)
    if isinstance(value, Chart):
        curves = [vars(c) | {"y": sp.Lambda(value.variable, c.y)} for c in value.curves]
        return literal(vars(value) | {"curves": curves, "variable": None})
    if dataclasses.is_dataclass(value):
        return literal(vars(value))
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{literal(k)}: {literal(v)}" for k, v in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ",\n".join(map(literal, value)) + "]"
    if isinstance(value, Fraction):
        return f"[{value.numerator}, {value.denominator}]"
    return json.dumps(value).replace("<", r"\u003c")


def _definitions(formulas: Formulas) -> Iterable[str]:
    for name, value in formulas.definitions.items():
        if isinstance(name, AppliedUndef):
            yield f"const f_{name.name} = {_code(sp.Lambda(name.args, value))};"
        else:
            yield f"const {_code(name)} = {_code(value)};"


def function(formulas: Formulas, result: object) -> Code:
    """A function from an object of numbers, keyed like the formulas' symbols, to `result`."""
    body = "\n".join([*_definitions(formulas), f"return {literal(result)};"])
    return Code(f"({literal(formulas.symbols)}) => {{\n{body}\n}}")
