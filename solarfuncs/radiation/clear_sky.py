"""Beam and diffuse irradiance under a cloudless sky: Hottel with Liu and Jordan, and the ASHRAE clear day."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.arguments import CosZenith, Day, Irradiance, Latitude
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.quantities import Choice, Number

HOTTEL_HIGHEST = 2500

# Liu and Jordan's (1960) line for the diffuse light of a clear sky: τd = intercept − slope · τb.
LIU_JORDAN_INTERCEPT = 0.2710
LIU_JORDAN_SLOPE = 0.2939
# The steady heat balance was published with the slope rounded to 0.294, and its results depend on that.
LIU_JORDAN_ROUNDED_SLOPE = round(LIU_JORDAN_SLOPE, 3)
# Hottel's factors r₀, r₁ and rk.
CLIMATES = {
    "none": (1.0, 1.0, 1.0),
    "tropical": (0.95, 0.98, 1.02),
    "midlatitude summer": (0.97, 0.99, 1.02),
    "subarctic summer": (0.99, 0.99, 1.01),
    "midlatitude winter": (1.03, 1.01, 1.00),
}
# The 21st of each month, with December before and January after, so that the year closes.
ASHRAE_DAYS = (-10, 21, 52, 80, 111, 141, 172, 202, 233, 264, 294, 325, 355, 386)
ASHRAE_A = (1230, 1215, 1186, 1136, 1104, 1088, 1085, 1107, 1151, 1192, 1221, 1233)
ASHRAE_B = (0.142, 0.144, 0.156, 0.180, 0.196, 0.205, 0.207, 0.201, 0.177, 0.160, 0.149, 0.142)
ASHRAE_C = (0.058, 0.060, 0.071, 0.097, 0.121, 0.134, 0.136, 0.122, 0.092, 0.073, 0.063, 0.057)

HottelAltitude = Annotated[
    Values,
    Number("Height above sea level", "m", -500, HOTTEL_HIGHEST, hint="Higher up, split with ERBS_DIFFUSE_FRACTION."),
]
Climate = Annotated[Values, Choice("Climate that Hottel's constants are corrected for", options=tuple(CLIMATES))]
BeamTransmittance = Annotated[Values, Number("Beam over the irradiance outside the atmosphere, τb", "", 0, 1)]
DiffuseTransmittance = Annotated[Values, Number("Diffuse over the irradiance outside the atmosphere, τd", "", 0, 1)]


@function(source="Hottel 1976; Xue et al. 2018, eq. 6", group="radiation")
def hottel_transmittance(
    cos_zenith: CosZenith, altitude: HottelAltitude = 0, climate: Climate = "none"
) -> BeamTransmittance:
    """Beam transmittance τb of a clear atmosphere with 23 km visibility, up to 2500 m; 0 when the sun is down.

    τb = a₀ + a₁ · exp(−k / cos λ)

    With A in km: a₀ = 0.4237 − 0.00821 · (6 − A)², a₁ = 0.5055 + 0.00595 · (6.5 − A)² and
    k = 0.2711 + 0.01858 · (2.5 − A)², each times its factor for the climate.

    >>> round(hottel_transmittance(0.8456, 270, "midlatitude summer"), 2)
    0.62
    """
    km = altitude / 1000
    r0, r1, rk = (pick(climate, {name: factors[n] for name, factors in CLIMATES.items()}) for n in range(3))
    a0 = r0 * (0.4237 - 0.00821 * (6 - km) ** 2)
    a1 = r1 * (0.5055 + 0.00595 * (6.5 - km) ** 2)
    k = rk * (0.2711 + 0.01858 * (2.5 - km) ** 2)
    return where(cos_zenith > 0, a0 + a1 * _attenuation(k, cos_zenith), 0.0)


@function(source="Liu and Jordan 1960; Xue et al. 2018, eq. 5", group="radiation")
def diffuse_transmittance(beam_transmittance: BeamTransmittance) -> DiffuseTransmittance:
    """Diffuse transmittance τd of a clear sky. It multiplies the horizontal irradiance outside the atmosphere.

    τd = 0.2710 − 0.2939 · τb

    >>> round(diffuse_transmittance(0.62), 3)
    0.089
    """
    return np.maximum(LIU_JORDAN_INTERCEPT - LIU_JORDAN_SLOPE * beam_transmittance, 0)


def _attenuation(depth: Values, cos_zenith: Values) -> Values:
    return np.exp(-depth / np.maximum(cos_zenith, 1e-3))


def _by_month(day: Values, table: tuple[float, ...]) -> Values:
    return np.interp(day, ASHRAE_DAYS, (table[-1], *table, table[0]))


def _northern_season(latitude: Values, day: Values) -> Values:
    return where(latitude < 0, (day + 182) % 365, day)


@function(source="ASHRAE Handbook of Fundamentals, the clear-day constants A, B and C", group="radiation")
def ashrae_beam(latitude: Latitude, day: Day, cos_zenith: CosZenith) -> Irradiance:
    """Beam on a surface that faces the sun on ASHRAE's clear day, W/m²; 0 when the sun is down.

    Gn = A · exp(−B / cos λ)

    The constants are interpolated between the 21st of each month. B and C follow the season, so south of the equator
    they are read half a year on; A follows the distance to the sun and is not moved.

    >>> round(ashrae_beam(40, 172, 1))
    886
    """
    depth = _by_month(_northern_season(latitude, day), ASHRAE_B)
    return where(cos_zenith > 0, _by_month(day, ASHRAE_A) * _attenuation(depth, cos_zenith), 0.0)


@function(source="ASHRAE Handbook of Fundamentals, the clear-day constants A, B and C", group="radiation")
def ashrae_diffuse(latitude: Latitude, day: Day, cos_zenith: CosZenith) -> Irradiance:
    """Diffuse irradiance on the horizontal on ASHRAE's clear day, W/m².

    Gd = C · Gn, with Gn from ASHRAE_BEAM

    >>> round(ashrae_diffuse(40, 172, 1))
    119
    """
    return _by_month(_northern_season(latitude, day), ASHRAE_C) * ashrae_beam.equation(latitude, day, cos_zenith)
