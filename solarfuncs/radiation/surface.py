"""Irradiance on a tilted surface: beam, sky and ground."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.arguments import Albedo, Azimuth, Declination, HourAngle, Irradiance, Latitude, Tilt
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.sun.daylight import SOLAR_CONSTANT
from solarfuncs.sun.geometry import ground_view, sky_view, sun_direction, surface_normal

# The beam outside the atmosphere in January.
STRONGEST_BEAM = 1.033 * SOLAR_CONSTANT

HorizontalBeam = Annotated[Values, Number("Beam irradiance on the horizontal", "W/m²", 0, 1500)]
HorizontalDiffuse = Annotated[Values, Number("Diffuse irradiance on the horizontal", "W/m²", 0, 1500)]


def normal_from_horizontal(beam: Values, cos_zenith: Values) -> Values:
    """The beam normal to the sun, from that on the horizontal; 0 at night."""
    return where(cos_zenith > 1e-9, beam / np.maximum(cos_zenith, 1e-9), 0.0)


def beam_part(normal_beam: Values, cos_theta: Values) -> Values:
    """The beam on a face; 0 when the sun is behind it."""
    return normal_beam * np.maximum(cos_theta, 0)


def sky_part(diffuse: Values, tilt: Values) -> Values:
    """The light of an evenly bright sky on a face."""
    return diffuse * sky_view(tilt)


def ground_part(global_: Values, tilt: Values, albedo: Values) -> Values:
    """The light that the ground reflects onto a face."""
    return global_ * albedo * ground_view(tilt)


@function(source="Liu and Jordan 1963; Duffie and Beckman, section 2.15", group="radiation")
def tilted_irradiance(
    latitude: Latitude,
    declination: Declination,
    hour_angle: HourAngle,
    tilt: Tilt,
    azimuth: Azimuth,
    beam: HorizontalBeam,
    diffuse: HorizontalDiffuse,
    albedo: Albedo = 0.2,
) -> Irradiance:
    """Beam plus sky plus ground on a surface, from beam and diffuse on the horizontal, W/m².

    G = Gb · cos θ / cos λ + Gd · (1 + cos β) / 2 + (Gb + Gd) · albedo · (1 − cos β) / 2

    The sky is evenly bright. A beam stronger than the sun's outside the atmosphere is refused: it comes from a wrong
    time, or from a normal beam given as a horizontal one.

    >>> round(tilted_irradiance(0, 0, 60, 90, "W", 400, 100))
    793
    """
    sun = sun_direction(latitude, declination, hour_angle)
    most = STRONGEST_BEAM * np.maximum(sun.up, 0)
    message = "beam = {:g} is more than the sun gives on the horizontal at hour_angle {:g}°. Allowed: 0 to {:.0f} W/m²."
    refuse(beam > most + 1e-6, message, beam, hour_angle, most)
    direct = beam_part(normal_from_horizontal(beam, sun.up), sun.dot(surface_normal(tilt, azimuth)))
    return direct + sky_part(diffuse, tilt) + ground_part(beam + diffuse, tilt, albedo)
