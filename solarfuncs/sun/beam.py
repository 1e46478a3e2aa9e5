"""The direct beam through a cloudless atmosphere, after Kordun."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.arguments import Azimuth, Declination, Gamma, HourAngle, Irradiance, Latitude, Tilt
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.sun.geometry import sun_direction, surface_normal

SOLAR_CONSTANT = 1370.0
EARTH_RADIUS_KM = 6378.1
ATMOSPHERE_KM = 10.0
# The transparency was fitted up to this air mass; beyond it the beam is too high.
LAST_FITTED_AIR_MASS = 6
# Above this altitude in metres, take γ as 1. It is well below the sites where measured beams passed 0.85 by a tenth.
HIGH_SITE = 1000

SunUp = Annotated[
    Values,
    Number("Cosine of the zenith angle", "", 0, 1, slack=1e-9, hint="Below 0 the sun is under the horizon."),
]
AirMass = Annotated[Values, Number("Air mass m: 1 in the zenith, 35.7 on the horizon", "", 1, 40, slack=1e-9)]
Transparency = Annotated[Values, Number("Transparency p of dry clean air", "", 0, 1)]


@function(source="Kordun 2015, eq. 2.3", group="sun", symbols="cos λ")
def air_mass(cos_zenith: SunUp) -> AirMass:
    """Air mass m: the length of the sun's path through the atmosphere, in heights of the atmosphere.

    m = (√((R · cos λ)² + 2 · R · d + d²) − R · cos λ) / d, with R = 6378.1 km and d = 10 km

    >>> round(air_mass(0.608), 3)
    1.643
    """
    projected = EARTH_RADIUS_KM * cos_zenith
    return (np.sqrt(projected**2 + 2 * EARTH_RADIUS_KM * ATMOSPHERE_KM + ATMOSPHERE_KM**2) - projected) / ATMOSPHERE_KM


@function(source="Kordun 2015, eq. 2.6", group="sun", symbols="m")
def transparency(air_mass: AirMass) -> Transparency:
    """Transparency p of dry clean air. Fitted for air masses of 1 to 6, and too high beyond.

    p = (4.616 + 0.972 · m) / (5.166 + m)

    >>> round(transparency(1), 3)
    0.906
    """
    return (4.616 + 0.972 * air_mass) / (5.166 + air_mass)


@function(source="Kordun 2015, eq. 2.4", group="sun", symbols="m")
def normal_beam(air_mass: AirMass) -> Irradiance:
    """Direct beam J on a surface that faces the sun, in dry clean air, W/m².

    J = 1370 · p^m

    >>> round(normal_beam(1))
    1242
    """
    return SOLAR_CONSTANT * transparency.equation(air_mass) ** air_mass


def clear_beam(cos_zenith: Values) -> Values:
    """J from the cosine of the zenith angle."""
    return normal_beam.equation(air_mass.equation(cos_zenith))


def beam_on_surface(cos_zenith: Values, cos_theta: Values, gamma: Values) -> Values:
    """J₀ from the two cosines."""
    normal = clear_beam(cos_zenith)
    # The beam jumps at the horizon, so rounding noise must not decide whether the sun is up.
    return where((cos_zenith > 1e-12) & (cos_theta > 1e-12), gamma * normal * cos_theta, 0.0)


def beam_on_sunward_wall(cos_zenith: Values) -> Values:
    """J₀ on the wall that is turned to the sun, in dry clean air."""
    return beam_on_surface(cos_zenith, np.sqrt(1 - cos_zenith**2), 1)


def is_low_sun(beam: Values, cos_zenith: Values) -> Values:
    """Whether a beam comes through more air than the transparency was fitted for, and so is too high."""
    return (beam > 0) & (air_mass.equation(cos_zenith) > LAST_FITTED_AIR_MASS)


@function(source="Kordun 2015, eq. 4.1", group="sun", symbols="φ, δ, ω, β, α, γ")
def direct_beam(
    latitude: Latitude,
    declination: Declination,
    hour_angle: HourAngle,
    tilt: Tilt,
    azimuth: Azimuth,
    gamma: Gamma = 0.85,
) -> Irradiance:
    """Direct beam J₀ on a surface on a cloudless day, W/m²; 0 when the sun is down or behind the surface.

    J₀ = γ · J · cos θ; 0 when the sun is down or behind

    J is NORMAL_BEAM, 1370 · p^m.

    >>> round(direct_beam(50.5, 4.413916, 30, 30, 15), 2)
    891.46
    """
    sun = sun_direction(latitude, declination, hour_angle)
    return beam_on_surface(sun.up, sun.dot(surface_normal(tilt, azimuth)), gamma)
