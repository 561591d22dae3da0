"""Arrays are paired by position, so their shapes must broadcast and any labels must agree."""

from collections.abc import Callable, Mapping
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from creditlot.model.parameters import ParameterError


class _Axis(NamedTuple):
    dimension: object
    """The name that xarray gives it. With pandas this is None."""
    labels: Any
    """A pandas Index, or None if the axis has no labels to compare."""


def _axes(value: Any) -> list[_Axis]:
    """The labelled axes of a pandas or xarray object, last first, as NumPy lines them up."""
    if hasattr(value, "dims") and hasattr(value, "indexes"):
        return [_Axis(name, value.indexes.get(name)) for name in reversed(value.dims)]
    if hasattr(value, "iloc"):
        if value.shape[1:] == (1,):  # the heading of a lone column names the parameter
            return [_Axis(None, None), _Axis(None, value.index)]
        return [_Axis(None, index) for index in reversed(value.axes)]
    return []


def _some(labels: Any) -> str:
    return ", ".join(map(str, labels[:3])) + (", ..." if len(labels) > 3 else "")


def check_labels(values: Mapping[str, Any]) -> None:
    """Refuse values whose labels disagree. Results have no labels to say which order won."""
    labelled = {name: axes for name, value in values.items() if (axes := _axes(value))}
    for first, second in combinations(labelled, 2):
        for one, other in zip(labelled[first], labelled[second], strict=False):
            if None not in (one.dimension, other.dimension) and one.dimension != other.dimension:
                raise ParameterError(
                    f"{first} runs along {one.dimension!r} where {second} runs along "
                    f"{other.dimension!r}. Line them up first with xarray.broadcast."
                )
            if one.labels is None or other.labels is None:
                continue
            if not one.labels.equals(other.labels):
                raise ParameterError(
                    f"{first} and {second} differ in their labels or in their order: "
                    f"{_some(one.labels)} against {_some(other.labels)}. To pair them by label, "
                    f"pass {second}.reindex_like({first}), or put both in one DataFrame for "
                    f"solve_table. To pair them by position, pass {second}.to_numpy()."
                )


def common_shape(arrays: Mapping[str, NDArray[Any]]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} {a.shape}" for name, a in arrays.items() if a.ndim)
        raise ParameterError(f"These shapes do not broadcast together: {shapes}.") from None


def first_of(where: NDArray[np.bool_], describe: Callable[[int], str]) -> str:
    """The message for the first scenario with a fault, by its flat index, and how many share it."""
    first = int(where.argmax())
    index = [int(i) for i in np.unravel_index(first, where.shape)] if where.ndim else []
    count = f" This concerns {where.sum():,} of {where.size:,} scenarios, first at index {index}."
    return describe(first) + count * bool(index)
