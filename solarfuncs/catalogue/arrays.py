"""Running an equation over Python's scalars, lists and arrays."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solarfuncs.catalogue.declaration import Declaration, Parameter
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import is_missing

Floats = NDArray[Any]  # of single or double precision

# Pieces of this size keep an equation's temporaries in the processor's cache.
PIECE = 16_384


def as_array(value: Any) -> np.ndarray:
    """An array that has not turned a list's mixed entries, such as True or text, into something else."""
    if isinstance(value, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(value), math.nan, value.data.astype(object))
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        return array.astype(object) if array.dtype.kind == "U" else array
    array = np.array(value, dtype=object)
    if set(map(type, array.flat)) <= {float, int, np.float64}:
        try:
            return array.astype(float)
        except OverflowError:
            return array
    return array


def is_blank(cell: Any) -> bool:
    """Whether a cell is empty or holds only spaces."""
    return cell is None or (isinstance(cell, str) and not cell.strip())


def read(parameter: Parameter, value: Any) -> np.ndarray:
    """An argument given in Python, checked and ready for the equation."""
    quantity = parameter.quantity
    if is_blank(value) and not parameter.required:
        return np.asarray(parameter.fallback, quantity.dtype)
    array = as_array(value)
    if array.dtype == object and (array.ndim or is_missing(value)):
        # A gap in a list is a missing value, as NaN is.
        gaps = np.vectorize(lambda item: is_blank(item) or is_missing(item), otypes=[bool])(array)
        if gaps.any():
            result = np.full(array.shape, math.nan, quantity.dtype)
            result[~gaps] = quantity.read_array(array[~gaps], parameter.name)
            return result
    return quantity.read_array(array, parameter.name)


def common_shape(parameters: Sequence[Parameter], values: Sequence[np.ndarray]) -> tuple[int, ...]:
    """The shape to which the arguments broadcast. A series that is taken whole has no part in it."""
    shapes = {p.name: v.shape for p, v in zip(parameters, values, strict=True) if not p.quantity.whole}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        sizes = ", ".join(f"{name} is {' × '.join(map(str, s))}" for name, s in shapes.items() if math.prod(s) != 1)
        raise InputError(f"the arguments' sizes do not match: {sizes}") from None


def evaluate(function: Declaration, values: Sequence[np.ndarray]) -> Any:
    """The result for checked arguments: an array of their common shape, or the rows of a function that spills."""
    shape = common_shape(function.parameters, values)
    if function.spills:
        if math.prod(shape) != 1:
            raise InputError(f"{function.name} gives a table, so it takes one case at a time, not a range of cases")
        flat = flatten(function, values, shape)
        for parameter, value in zip(function.parameters, flat, strict=True):
            if parameter.quantity.dtype == object and is_missing(value):
                raise parameter.quantity.error(parameter.name, value, "is missing")
        return run(function, flat)
    flat = flatten(function, values, shape)
    result = np.empty(math.prod(shape), function.result.dtype)
    step = 1 if function.takes_series else PIECE
    for start in range(0, result.size, step):
        piece = slice(start, start + step) if step > 1 else start
        result[piece] = _run_skipping_missing(
            function, select(function, flat, piece), result[start : start + step].size
        )
    return result.reshape(shape)


def flatten(function: Declaration, values: Sequence[np.ndarray], shape: tuple[int, ...]) -> list[Any]:
    """Each argument as a scalar, or as a flat array over `shape`. Series stay whole."""
    series = {p.name: v for p, v in zip(function.parameters, values, strict=True) if p.quantity.whole and v.ndim}
    if len({value.size for value in series.values()}) > 1:
        sizes = ", ".join(f"{name} has {value.size}" for name, value in series.items())
        raise InputError(f"the series must have the same number of values: {sizes}")
    return [
        value.ravel()
        if p.quantity.whole
        else value.flat[0]
        if value.size == 1
        else np.broadcast_to(value, shape).ravel()
        for p, value in zip(function.parameters, values, strict=True)
    ]


def select(function: Declaration, flat: Sequence[Any], which: Any) -> list[Any]:
    """The arguments at the positions `which`. Scalars and whole series stay as they are."""
    return [
        value[which] if isinstance(value, np.ndarray) and not parameter.quantity.whole else value
        for parameter, value in zip(function.parameters, flat, strict=True)
    ]


def run(function: Declaration, flat: Sequence[Any]) -> Any:
    """The equation's result, without NumPy's warnings."""
    with np.errstate(all="ignore"):
        return function.equation(*flat)


def _run_skipping_missing(function: Declaration, flat: Sequence[Any], size: int) -> Any:
    missing = np.zeros(size, bool)
    for parameter, value in zip(function.parameters, flat, strict=True):
        # NaN is how an optional number with no default says that it was left out.
        if not parameter.quantity.whole and (parameter.default is not None or parameter.quantity.dtype == object):
            missing |= value != value
    if not missing.any():
        return run(function, flat)
    result = np.full(size, math.nan, function.result.dtype)
    if not missing.all():
        result[~missing] = run(function, select(function, flat, ~missing))
    return result if size > 1 else result[0]
