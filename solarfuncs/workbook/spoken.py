"""How a value on a sheet reads in a terminal."""

from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.workbook.blocks import Digits


def spoken_value(description: Values, value: Values, unit: str, digits: Digits) -> str:
    """Such as "Solar increment: 21.04 K". Text has no unit."""
    label = value_of(description)
    shown = value_of(value)
    if isinstance(shown, str):
        unit = ""
    elif isinstance(digits, int):
        shown = f"{shown:.{digits}f}"
    else:
        shown = f"{shown:.1%}" if "%" in str(digits) else f"{shown:.6g}"
    return f"{label}: {shown} {unit}".removeprefix(": ").replace(" °", "°", unit == "°").strip()
