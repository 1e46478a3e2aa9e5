"""The arguments that bars, plates and tubes share."""

from typing import Annotated

from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Number
from solarfuncs.heat.metals import EXPANSION, MODULUS
from solarfuncs.heat.metals import Expansion as Expansion
from solarfuncs.heat.metals import Modulus as Modulus

STEEL_EXPANSION = EXPANSION.values["steel"]
STEEL_MODULUS = MODULUS.values["steel"]


def size_in_metres(description: str, largest: float) -> Number:
    """A dimension above 0. `largest` is low enough to catch most millimetres typed as metres."""
    return Number(description, "m", 0, largest, above_low=True, hint="It is in metres.")


Movement = Annotated[Values, Number("Movement", "m")]
Stress = Annotated[Values, Number("Stress, tension positive", "MPa")]
Compression = Annotated[Values, Number("Stress, compression positive", "MPa")]
TemperatureChange = Annotated[Values, Number("Change of temperature, warming positive", "K", -1000, 1000)]
Restraint = Annotated[Values, Number("Degree of restraint r: 0 is free, 1 is fully held", "", 0, 1)]
Poisson = Annotated[Values, Number("Poisson's ratio ν", "", 0, 0.5)]
