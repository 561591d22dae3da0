"""A user's number or function, as a checked function of an array of times."""

import math
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from creditlot.model.numerics import Floats
from creditlot.model.parameters import ParameterError

Rate = float | Callable[[Any], Any]
"""A number, or a function of one time. The function may be written for floats or for arrays."""

Range = tuple[float, float, str]
FINITE = -sys.float_info.max, sys.float_info.max, "a finite number"
NOT_NEGATIVE = 0, sys.float_info.max, "a finite number, and not negative"
SHARE = 0, 1, "a share from 0 to 1"
TIME = -math.inf, math.inf, "a time"


def number(name: str, value: Any, allowed: Range = FINITE) -> float:
    """The value as a float, or an error that names it."""
    try:
        # Adding refuses text. NumPy would drop an imaginary part, where Python refuses it.
        x = float(complex(value) if isinstance(value, complex) else value + 0)  # type: ignore[arg-type]
    except TypeError:
        hint = " Was a negative number raised to a power?" * isinstance(value, complex)
        raise ParameterError(f"{name} must be one number, and {value!r} is not.{hint}") from None
    if not allowed[0] <= x <= allowed[1]:
        raise ParameterError(f"{name} is {x!r}. It must be {allowed[2]}.")
    return x


class Given:
    """Evaluates a rate, and names it and the time in every error."""

    def __init__(self, name: str, rate: Rate, allowed: Range, argument: str = "t =") -> None:
        self._rate = rate if callable(rate) else number(name, rate, allowed)
        self._label, self._allowed = f"{name} at {argument}", allowed
        self._last: tuple[Floats, Floats] = np.empty(0), np.empty(0)

    def __call__(self, times: Floats) -> Floats:
        if not callable(self._rate):
            return np.zeros(times.shape) + self._rate
        if (last := self._last)[0] is not times:  # totals share a cycle's times
            last = self._last = times, self._all(self._rate, times).reshape(times.shape)
        return last[1]

    @np.errstate(all="ignore")
    def _all(self, f: Callable[[Any], Any], times: Floats) -> Floats:
        """At once if the function takes an array. A real fault recurs in the last line."""
        for attempt in (f, lambda t: list(map(f, t.tolist()))):
            with suppress(Exception):
                values = np.asarray(attempt(times.flatten())).astype(float, casting="safe")
                least, most = values.item(values.argmin()), values.item(values.argmax())
                if (
                    values.size == times.size
                    and self._allowed[0] <= least <= most <= self._allowed[1]
                ):
                    return values
        return np.array([self._one(f, t) for t in times.ravel().tolist()])

    def _one(self, f: Callable[[Any], Any], t: float) -> float:
        label = f"{self._label} {round(t, 9):g}"
        for time in (t, math.nextafter(t, math.inf)):  # t may be the very pole of a rate
            try:
                value = f(time)
            except ZeroDivisionError:
                value = math.inf
            except Exception as error:
                raise ParameterError(f"{label} failed with {error!r}") from error
            if not np.array_equal(value, math.inf):
                break
        return number(label, value, self._allowed)
