"""Arguments for any function of the catalogue, from its example and from what its quantities allow."""

import math
import random
from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.calendar import DayOfYear
from solarfuncs.catalogue.errors import CellError, InputError
from solarfuncs.catalogue.examples import example_arguments
from solarfuncs.catalogue.quantities import Choice, Number

RANDOM_CASES = 12


class Cases(NamedTuple):
    """`rows` each have a value for every argument; None is a blank, and a list is a series."""

    example: list
    rows: list[list]


def cases_for(function):
    example = [_as_cell(p, value) for p, value in zip(function.parameters, example_arguments(function), strict=False)]
    base = [*example, *(parameter.default for parameter in function.parameters[len(example) :])]
    chance = random.Random(function.name)
    # A function that is not a formula may be slow, and a range of cases is one call only where it gives one value.
    sparing = not function.closed_form
    rows = [base]
    for index, parameter in enumerate(function.parameters):
        values = [] if parameter.quantity.whole else _edges(parameter.quantity, chance)
        rows += [[*base[:index], value, *base[index + 1 :]] for value in (values[:2] if sparing else values)]
    for _ in range(0 if sparing else RANDOM_CASES):
        rows.append([_any(p.quantity, chance, usual) for p, usual in zip(function.parameters, base, strict=True)])
    return Cases(example, rows)


def in_python(function, row):
    """The rows of the result through the Python API. A refusal is the error that a sheet should show."""
    try:
        result = np.array(function(*row), object)
    except InputError as error:
        return [[CellError(error.cell_error)]]
    rows = np.atleast_2d(result).tolist() if result.size else [[math.nan]]
    return [
        [CellError("#N/A") if cell != cell else cell if isinstance(cell, str) else float(cell) for cell in r]
        for r in rows
    ]


def _as_cell(parameter, value):
    if parameter.quantity.whole:
        return [_as_cell_value(parameter.quantity, item) for item in np.ravel(np.array(value, object)).tolist()]
    return _as_cell_value(parameter.quantity, value)


def _as_cell_value(quantity, value):
    value = None if value is None else quantity.read(value, "example")
    # A spreadsheet keeps 15 digits.
    return float(f"{value:.12g}") if isinstance(value, float) else value


def _edges(quantity, chance):
    """One value that is refused, one that is not, then the limits and the other side of them."""
    if isinstance(quantity, Choice):
        options = chance.sample(quantity.options, min(len(quantity.options), 5))
        return ["no such word", *options, options[0].upper()]
    if not isinstance(quantity, Number):
        return []
    limits = [(limit, outward) for limit, outward in ((quantity.high, 1), (quantity.low, -1)) if math.isfinite(limit)]
    beyond = [limit + outward * max(abs(limit), 1) / 8 for limit, outward in limits]
    inside = _any(quantity, chance, 1.0)
    others = [inside + 0.5] * quantity.integer + [42096.0, 2015.0] * isinstance(quantity, DayOfYear)
    return [*beyond[:1], inside, *beyond[1:], *(float(limit) for limit, _ in limits), *others]


def _any(quantity, chance, usual):
    if isinstance(quantity, Choice):
        return chance.choice(quantity.options)
    if not isinstance(quantity, Number):
        return usual
    low = quantity.low if math.isfinite(quantity.low) else min(quantity.high, 0) - 100
    high = quantity.high if math.isfinite(quantity.high) else max(low, 0) + 100
    value = chance.uniform(low, high)
    return float(round(value)) if quantity.integer else float(f"{value:.6g}")
