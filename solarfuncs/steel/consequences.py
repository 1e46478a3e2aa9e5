"""What a change of temperature does to a bar, a flat plate and a tube."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, cosd, refuse, where
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.steel.increment import Increment

STEEL_EXPANSION = 1.2e-5
STEEL_MODULUS = 210_000
_IN_METRES = "It is in metres."


def _size(description: str, largest: float) -> Number:
    return Number(description, "m", 0, largest, above_low=True, hint=_IN_METRES)


Length = Annotated[Values, _size("Length between fixed points or joints", 5000)]
PlateWidth = Annotated[Values, _size("Width of the plate between its supports", 20)]
PlateThickness = Annotated[Values, _size("Thickness of the plate", 0.2)]
Height = Annotated[Values, _size("Height above the fixed base", 1000)]
Diameter = Annotated[Values, _size("Outer diameter", 200)]
Movement = Annotated[Values, Number("Movement", "m")]
Stress = Annotated[Values, Number("Stress, tension positive", "MPa")]
Compression = Annotated[Values, Number("Stress, compression positive", "MPa")]
TemperatureChange = Annotated[Values, Number("Change of temperature, warming positive", "K", -1000, 1000)]
CriticalRise = Annotated[Values, Number("Rise of temperature at which the plate buckles", "K", 0)]
Expansion = Annotated[
    Values, Number("Coefficient of thermal expansion α", "1/K", 0, 1e-3, above_low=True, hint="Steel has 1.2E-5.")
]
Modulus = Annotated[Values, Number("Elastic modulus E", "MPa", 1000, 1e6, hint="Steel has 210000 MPa.")]
Restraint = Annotated[Values, Number("Degree of restraint r: 0 is free, 1 is fully held", "", 0, 1)]
Poisson = Annotated[Values, Number("Poisson's ratio ν", "", 0, 0.5)]
Held = Annotated[
    Values,
    Choice(
        'How the plate is held in its plane: along its "length" only, or "both" ways',
        options=("length", "both"),
        aliases={"one way": "length", "uniaxial": "length", "both ways": "both", "biaxial": "both"},
    ),
]
AngleFromSun = Annotated[Values, Number("Angle ψ round the tube from the side that faces the sun", "°", -360, 360)]


@function(source="Definition")
def thermal_movement(length: Length, delta_t: TemperatureChange, alpha: Expansion = STEEL_EXPANSION) -> Movement:
    """Free expansion of a member, m. `delta_t` is the whole change since closure, not the solar increment alone.

    ΔL = α · Δt · L

    >>> round(thermal_movement(50, 57.8), 5)
    0.03468
    """
    return alpha * delta_t * length


@function(source="Hooke's law")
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


@function(source="Elastic buckling of a long, simply supported plate")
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


@function(source="Kordun 2015, eq. 4.1, on a cylinder")
def tube_temp(delta_t: Increment, angle: AngleFromSun) -> Increment:
    """Rise above the air temperature round a tube lit from one side, K. `delta_t` is the rise facing the sun.

    T(ψ) = ΔT · max(cos ψ, 0)

    >>> round(tube_temp(20, 60), 6)
    10.0
    """
    # Rounding noise would leave 10⁻¹⁵ K at the sides.
    return where(cosd(angle) > 1e-12, delta_t * cosd(angle), 0.0)


@function(source="Beam theory")
def solar_bow(height: Height, diameter: Diameter, delta_t: Increment, alpha: Expansion = STEEL_EXPANSION) -> Movement:
    """Free deflection, away from the sun, of the tip of a cantilever tube lit from one side, m.

    δ = α · ΔT · H² / (2 · D), where ΔT is the rise on the side that faces the sun. It is rough for a squat shell.

    >>> round(solar_bow(60, 3, 20), 6)
    0.144
    """
    return alpha * delta_t * height**2 / (2 * diameter)


@function(source="Beam theory")
def tube_stress(
    delta_t: Increment,
    angle: AngleFromSun,
    elastic_modulus: Modulus = STEEL_MODULUS,
    alpha: Expansion = STEEL_EXPANSION,
) -> Stress:
    """Self-equilibrating stress along a free tube lit from one side, MPa, tension positive.

    σ(ψ) = E · α · (ΔT / π + ΔT · cos ψ / 2 − T(ψ)): what is left when the tube has lengthened and bowed.

    >>> round(tube_stress(20, 90), 2)
    16.04
    """
    return elastic_modulus * alpha * (delta_t * (1 / np.pi + cosd(angle) / 2) - tube_temp.equation(delta_t, angle))
