"""The temperature that EN 14509 gives to a sandwich panel's outer face."""

from typing import Annotated

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.sourced_tables import tables_beside
from solarfuncs.codes.arguments import Temperature

SUMMER_FACE = tables_beside(__file__, "panels.toml")["summer_face"]
_GROUPS = {name: group for group, name in enumerate(SUMMER_FACE.values, 1)}

ColourGroup = Annotated[
    Values, Number("Colour group: 1 is very light, 2 light and 3 dark", "", 1, 3, integer=True, words=_GROUPS)
]


@function(source=SUMMER_FACE.clause, group="steel")
def en14509_face_temp(colour_group: ColourGroup) -> Temperature:
    """Summer temperature of a sandwich panel's outer face by EN 14509, °C. It is a temperature, not an increment.

    The values are 55, 65 and 80 °C wherever the site is, and a dark roof can be hotter: compare with SHEET_TEMP. They
    come from a secondary source, so check them against the printed code. The maker states a colour's group.

    >>> en14509_face_temp(3)
    80.0
    """
    very_light, light, dark = map(float, SUMMER_FACE.values.values())
    return where(colour_group == 1, very_light, where(colour_group == 2, light, dark))
