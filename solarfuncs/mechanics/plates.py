"""When a rise of temperature buckles a flat plate."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse, where
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.mechanics.arguments import (
    STEEL_EXPANSION,
    Expansion,
    Poisson,
    Restraint,
    TemperatureChange,
    size_in_metres,
)

PlateWidth = Annotated[Values, size_in_metres("Width of the plate between its supports", 20)]
PlateThickness = Annotated[Values, size_in_metres("Thickness of the plate", 0.2)]
CriticalRise = Annotated[Values, Number("Rise of temperature at which the plate buckles", "K", 0)]
RestrainedRise = Annotated[Values, Number("Rise of temperature that compresses the plate", "K", 0)]
Held = Annotated[
    Values,
    Choice(
        'How the plate is held in its plane: along its "length" only, or "both" ways',
        options=("length", "both"),
        aliases={"one way": "length", "uniaxial": "length", "both ways": "both", "biaxial": "both"},
    ),
]


@function(source="Elastic buckling of a long, simply supported plate", group="steel")
def plate_buckling_temp(
    thickness: PlateThickness,
    width: PlateWidth,
    held: Held,
    alpha: Expansion = STEEL_EXPANSION,
    poisson: Poisson = 0.3,
) -> CriticalRise:
    """Rise of temperature that buckles a long, flat, simply supported plate, K. It does not cover a curved shell.

    Held along its length: π² · (t/b)² / (3 · (1 − ν²) · α). Held both ways: π² · (t/b)² / (12 · (1 + ν) · α).

    >>> round(plate_buckling_temp(0.006, 0.6, "length"), 2)
    30.13
    """
    refuse(thickness >= width, "thickness = {:g} m is not below width = {:g} m: are they swapped?", thickness, width)
    return (
        np.pi**2 * (thickness / width) ** 2 / (where(held == "both", 12 * (1 + poisson), 3 * (1 - poisson**2)) * alpha)
    )


@function(source="Definition", group="steel", symbols="Δt, r")
def restrained_rise(delta_t: TemperatureChange, restraint: Restraint = 1) -> RestrainedRise:
    """The part of a change of temperature that compresses a held plate, to compare with PLATE_BUCKLING_TEMP, K.

    ΔT_r = r · max(Δt, 0); a plate that is cooler than at closure is in tension, and does not buckle.

    >>> restrained_rise(60, 0.5)
    30.0
    >>> restrained_rise(-40)
    0.0
    """
    return restraint * np.maximum(delta_t, 0)
