"""Answers and checks in US customary units, beside the SI values that the sheet calculates with."""

import math
from functools import reduce

import numpy as np

from solarfuncs.catalogue.quantities import Choice
from solarfuncs.catalogue.symbolic import Values, is_number, value_of, where
from solarfuncs.catalogue.units import known_unit
from solarfuncs.workbook.blocks import Digits
from solarfuncs.workbook.text import text

UNITS = "units"
US = "us"
UNITS_KIND = Choice(
    "si, or us to show the answers and checks in US customary units too. Inputs stay in the units beside them",
    options=("si", US),
    aliases={"metric": "si", "imperial": US, "usa": US, "us customary": US},
)


def in_us_units(values: list[Values], unit: str, digits: Digits) -> Values:
    """Such as "33.70 / 45.00 °F", with a dash for a value that is text; "" for a unit that needs no converting."""
    measure = known_unit(unit) if isinstance(unit, str) else None
    if measure is None or measure.in_us is measure:
        return ""
    factor, _ = measure.factor_and_offset(measure.in_us)
    places = max((digits if isinstance(digits, int) else 2) - math.floor(math.log10(factor)), 0)
    shown = [
        where(is_number(value), text(f"{{:.{places}f}}", measure.convert(_number(value), measure.in_us)), "–")
        for value in values
    ]
    any_number = reduce(np.logical_or, map(is_number, values))
    return where(any_number, text(" / ".join(["{}"] * len(shown)) + " {}", *shown, measure.in_us.symbol), "")


def _number(value: Values) -> Values:
    """A formula copes with text by itself."""
    return math.nan if isinstance(value, str) else value


def unit_with_us(units: Values, values: list[Values], unit: str, digits: Digits) -> Values:
    """The text of a unit's cell: such as "K (33.70 °F)" while `units` says us, and otherwise the unit alone."""
    converted = in_us_units(values, unit, digits)
    if isinstance(converted, str) and not converted:
        return unit
    return where((units == US) & (converted != ""), text("{} ({})", unit, converted), unit)


def spoken_in_us(units: Values, value: Values, unit: str, digits: Digits) -> str:
    """What follows a value in the terminal, such as " (33.70 °F)"."""
    converted = in_us_units([value_of(value)], unit, digits) if value_of(units) == US else ""
    return f" ({converted})" if converted else ""
