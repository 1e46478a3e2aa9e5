"""The operations in which the engine's arithmetic is not Excel's."""

import functools
import math
import operator
from typing import Any

import numpy as np

from solarfuncs.recalc import whole_columns
from solarfuncs.recalc.grids import Doubt, engine_error, first_error, kind_of_cell
from solarfuncs.recalc.ranges import Range

# Excel takes a difference within the last three bits of its operands for rounding error.
_NOISE = 8


def power(base: Any, exponent: Any) -> Any:
    """The engine gives 1 for 0^0, and no odd root of a negative number."""
    if error := first_error([[base, exponent]]):
        return error
    if base == 0 and exponent <= 0:
        return engine_error("Div" if exponent else "Num")
    try:
        if base < 0 and exponent != int(exponent):
            root = round(1 / exponent)
            is_odd_root = root % 2 and math.isclose(1 / exponent, root, rel_tol=1e-15)
            return -math.pow(-base, exponent) if is_odd_root else engine_error("Num")
        return math.pow(base, exponent)
    except OverflowError:
        return engine_error("Num")


def last_sum(left: Any, right: Any) -> Any:
    """The addition that ends a formula. There Excel gives 0 for what all but cancels, as 0.1+0.2-0.3 does."""
    if error := first_error([[left, right]]):
        return error
    total = left + right
    if not math.isfinite(total):
        return engine_error("Num")
    return 0.0 if abs(total) < _NOISE * math.ulp(left) else total


def sum_of_cells(*ranges: Any) -> Any:
    """SUM adds row by row, and ends as a formula does."""
    *numbers, last = [0.0, *(cell for cells in ranges for cell in Range.of(cells).cells if kind_of_cell(cell) is float)]
    return last_sum(functools.reduce(operator.add, numbers, 0.0), last)


def sum_of_products(end: float, *arrays: Any) -> Any:
    """SUMPRODUCT, in which all that is not a number counts as 0. The engine would read "3" as 3, and TRUE as 1."""
    factors = [Range.of(array) for array in arrays]
    if len({factor.shape for factor in factors}) > 1:
        if end:
            raise Doubt("SUMPRODUCT is calculated here only for ranges of one size")
        return engine_error("Value")
    for factor in factors:
        if factor.errors:
            return factor.cells[factor.errors[0]]
    with np.errstate(all="ignore"):
        products = np.prod([np.nan_to_num(factor.numbers) for factor in factors], axis=0)
        total = float(products.cumsum()[-1])
    if end:
        whole_columns.checked("SUMPRODUCT", end, products.reshape(factors[0].shape).tolist())
    return total if math.isfinite(total) else engine_error("Num")
