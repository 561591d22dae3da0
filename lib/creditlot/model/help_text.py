"""Signatures and docstrings from parameter declarations, for `help` and a notebook's tooltips."""

import inspect
import json
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

from creditlot.model.parameters import Parameter

_HOW_TO_GIVE = (
    "Give a parameter by any of its names. A bare number is in the unit shown, and text may be\n"
    "a fraction, a percentage or a number with a unit that converts to it."
)


def describe(function: Callable[..., Any], parameters: Sequence[Parameter]) -> None:
    """List the parameters in a function's signature and docstring. It is called as before."""
    signature = inspect.signature(function)
    *own, any_name = signature.parameters.values()
    added = [_argument(p) for p in parameters if p.name not in signature.parameters]
    vars(function)["__signature__"] = signature.replace(parameters=[*own, *added, any_name])
    text, prompt, examples = (inspect.getdoc(function) or "").partition("\n\n>>>")
    listed = "\n".join(map(_entry, parameters))
    function.__doc__ = f"{text}\n\n{_HOW_TO_GIVE}\n\n{listed}{prompt}{examples}"


def _argument(p: Parameter) -> inspect.Parameter:
    """A parameter for a signature, with its unit in the place of a type."""
    default: Any = p.default
    with suppress(TypeError, ValueError):  # None and "15/365" stay as they are
        default = json.loads(default)
    unit = p.unit or inspect.Parameter.empty
    return inspect.Parameter(
        p.name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=unit
    )


def _entry(p: Parameter) -> str:
    """A parameter for a docstring, as an item of a list."""
    names = ", ".join(dict.fromkeys(p.spellings))
    default = f"Default {p.default}" if p.default else "Optional" if p.optional else "Required"
    valid = p.valid and f", range {p.valid}"
    return f"- {names}{p.unit and f' ({p.unit})'}: {p.meaning}. {default}{valid}."
