"""An explorer's formulas, ranges and rules as JavaScript, generated from the Python source."""

import json
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.jscode import JavascriptCodePrinter

from creditlot.explorer import Explorer
from creditlot.model import Inputs, Model

_SEARCHES = ("root", "argmin")


class _Printer(JavascriptCodePrinter):  # type: ignore[misc]
    """SymPy's `jscode`, with integrals and searches as calls into the book's numerics.js."""

    def _print_Symbol(self, symbol: sp.Symbol) -> str:
        return "_" + "".join(filter(str.isalnum, symbol.name))

    def _print_NaN(self, _: sp.Expr) -> str:
        return "NaN"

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


class _Code(str):
    """JavaScript, as opposed to text that is to be quoted."""


def _code(expression: Any) -> _Code:
    return _Code(" ".join(_Printer().doprint(sp.sympify(expression, strict=True)).split()))


def _literal(value: Any) -> str:
    if isinstance(value, _Code):
        return value
    if isinstance(value, sp.Basic):
        return _code(value)
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {_literal(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ",\n".join(map(_literal, value)) + "]"
    return json.dumps(value).replace("<", r"\u003c")


def _definition(name: sp.Expr, value: sp.Expr) -> str:
    if isinstance(name, AppliedUndef):
        return f"const f_{name.name} = {_code(sp.Lambda(name.args, value))};"
    return f"const {_code(name)} = {_code(value)};"


def _function(symbols: list[sp.Symbol], statements: list[str], result: Any) -> _Code:
    body = "\n".join([*statements, f"return {_literal(result)};"])
    return _Code(f"({', '.join(map(_code, symbols))}) => {{\n{body}\n}}")


def specification(paper: str, model: Model, explorer: Explorer) -> str:
    """The object that explorer.js takes."""
    # Without assumptions SymPy cannot decide a rule such as p3 > 0 in advance.
    plain = {p.name: sp.Symbol(p.name) for p in model.parameters}
    broken = [rule.broken(Inputs(model.parameters, plain)) for rule in model.rules]
    charts = [
        {
            "curves": [
                vars(curve) | {"y": sp.Lambda(chart.variable, curve.y)} for curve in chart.curves
            ],
            "points": [vars(point) for point in chart.points],
            "title": chart.title,
            "xLabel": chart.x_label,
        }
        for chart in explorer.charts
    ]
    return _literal(
        {
            "paper": paper,
            "parameters": [
                vars(p)
                | {"bounds": p.bounds, "label": p.label, "share": p.symbol in explorer.shares}
                for p in model.parameters
            ],
            "rules": [{"message": rule.message, "fatal": rule.fatal} for rule in model.rules],
            "broken": _function(list(plain.values()), [], broken),
            "compute": _function(
                [explorer.symbols[p.symbol] for p in model.parameters],
                [_definition(name, value) for name, value in explorer.definitions.items()],
                {
                    "readouts": [vars(readout) for readout in explorer.readouts],
                    "charts": charts,
                    "notes": [
                        {"text": text, "shown": when} for text, when in explorer.notes.items()
                    ],
                },
            ),
        }
    )
