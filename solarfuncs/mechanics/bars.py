"""What a change of temperature does to a straight bar: it moves, or is stressed and may buckle where it is held."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse
from solarfuncs.catalogue.quantities import Number
from solarfuncs.mechanics.arguments import (
    STEEL_EXPANSION,
    STEEL_MODULUS,
    Compression,
    Expansion,
    Modulus,
    Movement,
    Restraint,
    TemperatureChange,
    size_in_metres,
)

Length = Annotated[Values, size_in_metres("Length between fixed points or joints", 5000)]
BucklingLength = Annotated[Values, size_in_metres("Buckling length: the span if pinned, half of it if fixed", 5000)]
RadiusOfGyration = Annotated[Values, size_in_metres("Least radius of gyration of the section", 3)]
BucklingRise = Annotated[Values, Number("Rise of temperature at which the member buckles", "K", 0)]


@function(source="Definition", group="steel", symbols="L, Δt, α")
def thermal_movement(length: Length, delta_t: TemperatureChange, alpha: Expansion = STEEL_EXPANSION) -> Movement:
    """Free expansion of a member, m. `delta_t` is the whole change since closure, not the solar increment alone.

    ΔL = α · Δt · L

    >>> round(thermal_movement(50, 57.8), 5)
    0.03468
    """
    return alpha * delta_t * length


@function(source="Hooke's law", group="steel", symbols="Δt, r, E, α")
def restrained_stress(
    delta_t: TemperatureChange,
    restraint: Restraint = 1,
    elastic_modulus: Modulus = STEEL_MODULUS,
    alpha: Expansion = STEEL_EXPANSION,
) -> Compression:
    """Compression in a member that is held along its length and warms, MPa; negative, for tension, when it cools.

    σ = r · E · α · Δt

    >>> round(restrained_stress(50), 1)
    126.0
    """
    return restraint * elastic_modulus * alpha * delta_t


@function(source="Euler's buckling load", group="steel", symbols="i, L_cr, α")
def member_buckling_temp(
    radius_of_gyration: RadiusOfGyration, buckling_length: BucklingLength, alpha: Expansion = STEEL_EXPANSION
) -> BucklingRise:
    """Rise of temperature that buckles a straight member whose ends cannot move apart, K.

    ΔT_cr = π² · (i / L_cr)² / α

    It is the elastic critical value: imperfections, yield and other loads lower it.

    >>> round(member_buckling_temp(0.074, 12), 1)
    31.3
    """
    message = "radius_of_gyration = {:g} m is not below buckling_length = {:g} m: are they swapped?"
    refuse(radius_of_gyration >= buckling_length, message, radius_of_gyration, buckling_length)
    return np.pi**2 * (radius_of_gyration / buckling_length) ** 2 / alpha


def stiffness_left(rise: Values, restraint: Values, buckling_rise: Values) -> Values:
    """The share of bending stiffness that the force of restraint leaves: 1 − N / N_cr, and 0 once buckled."""
    return np.maximum(1 - restraint * rise / buckling_rise, 0)


def magnified_by_force(bending: Values, stiffness: Values) -> Values:
    """A deflection or rotation with its second-order part. `stiffness` is from `stiffness_left`."""
    return bending / np.maximum(stiffness, 1e-9)
