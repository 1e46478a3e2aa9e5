"""A thin tube lit from one side, by beam theory: its temperature, bow and stress."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, cosd, sind, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.heat.increment import Increment
from solarfuncs.heat.tube_conduction import Conduction, Diameter
from solarfuncs.mechanics.arguments import (
    STEEL_EXPANSION,
    STEEL_MODULUS,
    Expansion,
    Modulus,
    Movement,
    Stress,
    size_in_metres,
)

# Below this many diameters of height, beam theory is wrong: the wall goes out of round.
SQUAT_DIAMETERS = 5

Height = Annotated[Values, size_in_metres("Height above the fixed base", 1000)]
TopDiameter = Annotated[Values, size_in_metres("Outer diameter at the top, if the tube tapers", 200)]
AngleFromSun = Annotated[Values, Number("Angle ψ round the tube from the side that faces the sun", "°", -360, 360)]
Rotation = Annotated[Values, Number("Rotation", "°")]
TaperFactor = Annotated[Values, Number("Result for a tapered tube over that for one of its base diameter", "", 0)]
# Closer than this to no taper, the closed forms lose their digits and their series take over.
_SLIGHT_TAPER = 1e-3


@function(source="Kordun 2015, eq. 4.1, on a cylinder", group="steel")
def tube_temp(delta_t: Increment, angle: AngleFromSun, conduction: Conduction = 0) -> Increment:
    """Rise above the air temperature round a tube lit from one side, K. `delta_t` is a thin sheet's, facing the sun.

    T(ψ) = ΔT · max(cos ψ, 0)

    With conduction, T − m · d²T/dψ² equals that: the mean stays, and the edges of the sunlight are rounded off.

    >>> round(tube_temp(20, 60), 6)
    10.0
    """
    # Rounding noise would leave 10⁻¹⁵ K at the sides.
    lit = where(cosd(angle) > 1e-12, cosd(angle), 0.0)
    reach = np.sqrt(np.maximum(conduction, 1e-30))
    from_axis = np.arccos(np.abs(cosd(angle)))
    spread = np.exp((from_axis - np.pi / 2) / reach) + np.exp(-(from_axis + np.pi / 2) / reach)
    rounding = np.sqrt(conduction) / 2 * spread / (1 - np.exp(-np.pi / reach))
    return delta_t * (lit + rounding) / (1 + conduction)


@function(source="Beam theory", group="steel", symbols="D, D_top")
def bow_taper_factor(diameter: Diameter, top_diameter: TopDiameter) -> TaperFactor:
    """How much more a tube that tapers evenly bows than one of its base diameter. It is 1 with no taper.

    f_δ = 2 · D · (D_top · ln(D_top / D) − D_top + D) / (D_top − D)²

    >>> round(bow_taper_factor(1.5, 0.5), 4)
    1.3521
    """
    taper = top_diameter / diameter - 1
    exact = 2 * ((1 + taper) * np.log(1 + taper) - taper) / taper**2
    return where(np.abs(taper) < _SLIGHT_TAPER, 1 - taper / 3 + taper**2 / 6, exact)


@function(source="Beam theory", group="steel", symbols="D, D_top")
def rotation_taper_factor(diameter: Diameter, top_diameter: TopDiameter) -> TaperFactor:
    """How much more the tip of a tube that tapers evenly turns than with its base diameter. It is 1 with no taper.

    f_θ = D · ln(D_top / D) / (D_top − D)

    >>> round(rotation_taper_factor(1.5, 0.5), 4)
    1.6479
    """
    taper = top_diameter / diameter - 1
    return where(np.abs(taper) < _SLIGHT_TAPER, 1 - taper / 2 + taper**2 / 3, np.log(1 + taper) / taper)


@function(source="Beam theory", group="steel", symbols="H, D, ΔT, α_T, -")
def solar_bow(
    height: Height,
    diameter: Diameter,
    delta_t: Increment,
    alpha: Expansion = STEEL_EXPANSION,
    top_diameter: TopDiameter = None,
) -> Movement:
    """Free deflection, away from the sun, of the tip of a cantilever tube lit from one side, m.

    δ = α_T · ΔT · H² / (2 · D); times BOW_TAPER_FACTOR if it tapers.

    ΔT is the sunlit side less the shaded side: see TUBE_DELTA_T. The result is wrong for a squat shell.

    >>> round(solar_bow(60, 3, 20), 6)
    0.144
    >>> round(solar_bow(60, 1.5, 19.7, top_diameter=0.5), 4)
    0.3836
    """
    top = where(np.isnan(top_diameter), diameter, top_diameter)
    return alpha * delta_t * height**2 / (2 * diameter) * bow_taper_factor.equation(diameter, top)


@function(source="Beam theory", group="steel", symbols="H, D, ΔT, α_T, -")
def solar_rotation(
    height: Height,
    diameter: Diameter,
    delta_t: Increment,
    alpha: Expansion = STEEL_EXPANSION,
    top_diameter: TopDiameter = None,
) -> Rotation:
    """Free rotation, away from the sun, of the tip of a cantilever tube lit from one side, degrees.

    θ = 57.29578 · α_T · ΔT · H / D; times ROTATION_TAPER_FACTOR if it tapers.

    ΔT is the sunlit side less the shaded side: see TUBE_DELTA_T. The result is wrong for a squat shell.

    >>> round(solar_rotation(60, 1.5, 19.7, top_diameter=0.5), 3)
    0.893
    """
    top = where(np.isnan(top_diameter), diameter, top_diameter)
    return np.degrees(alpha * delta_t * height / diameter) * rotation_taper_factor.equation(diameter, top)


@function(source="Beam theory", group="steel")
def tube_stress(
    delta_t: Increment,
    angle: AngleFromSun,
    elastic_modulus: Modulus = STEEL_MODULUS,
    alpha: Expansion = STEEL_EXPANSION,
    conduction: Conduction = 0,
) -> Stress:
    """Self-equilibrating stress along a free tube lit from one side, MPa, tension positive. ΔT is a thin sheet's.

    σ(ψ) = E · α · (ΔT / π + ΔT · cos ψ / (2 · (1 + m)) − T(ψ)): what is left when the tube has lengthened and bowed.

    >>> round(tube_stress(20, 90), 2)
    16.04
    """
    plane = delta_t * (1 / np.pi + cosd(angle) / (2 * (1 + conduction)))
    return elastic_modulus * alpha * (plane - tube_temp.equation(delta_t, angle, conduction))


@function(source="Beam theory", group="steel")
def tube_mean_rise(delta_t: Increment) -> Increment:
    """Mean of TUBE_TEMP round a tube lit from one side, which is what lengthens it, K.

    ΔT / π, where ΔT is the rise on the side that faces the sun

    >>> round(tube_mean_rise(20), 2)
    6.37
    """
    return delta_t / np.pi


def simpson_weights(stations: int) -> list[int]:
    """For integrating along the height from an odd number of evenly spaced stations, up to a common factor."""
    return [1, *[4, 2] * (stations // 2 - 1), 4, 1]


def is_squat(height: Values, diameter: Values) -> Values:
    """Whether a tube is too short for beam theory."""
    return height < SQUAT_DIAMETERS * diameter


def tip_in_plan(bow: Values, sun_azimuth: Values) -> tuple[Values, Values]:
    """How far the tip moves to the east and to the north. It leans away from the sun."""
    return bow * sind(sun_azimuth), bow * cosd(sun_azimuth)
