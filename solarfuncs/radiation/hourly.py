"""The share of a day's global irradiation in each hour, and its split into beam and diffuse."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.arguments import CosZenith, Day, Declination, HourAngle, Irradiance, Latitude
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, clip, cosd, pick, sind, tand, where
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.sun.daylight import SOLAR_CONSTANT, sun_distance_factor, sunset_angle

HourlyModel = Annotated[
    Values,
    Choice(
        "Model of the day's course",
        options=("collares-pereira", "liu-jordan"),
        aliases={"collares-pereira-rabl": "collares-pereira", "cpr": "collares-pereira"},
    ),
]
HourlyShare = Annotated[Values, Number("Share of the day's global irradiation in one hour", "", 0, 1)]
ClearnessIndex = Annotated[
    Values, Number("Global irradiance over that on the horizontal outside the atmosphere", "", 0, 1.5)
]
DiffuseFraction = Annotated[Values, Number("Diffuse irradiance over global", "", 0, 1)]


@function(source="Xue et al. 2018, eq. 3 and 4", group="radiation")
def hourly_fraction(
    latitude: Latitude, declination: Declination, hour_angle: HourAngle, model: HourlyModel = "collares-pereira"
) -> HourlyShare:
    """Share of the day's global irradiation in the hour centred on ω; 0 when the sun is down.

    Liu–Jordan: r = (π / 24) · (cos ω − cos ωs) / (sin ωs − ωs · cos ωs)

    Collares-Pereira–Rabl multiplies it by a + b · cos ω, with a = 0.409 + 0.5016 · sin(ωs − 60°) and
    b = 0.6609 − 0.4767 · sin(ωs − 60°). This is the published ratio: a day's hours add up to about 1, not exactly.
    On a day of about an hour it is held at 1. Under the midnight sun −tan φ · tan δ stands for cos ωs, so that the sun
    still shines at midnight, and the factor fades to 1 at the pole, where the sun keeps its height.

    >>> round(hourly_fraction(-38, -20.917, -52.5), 3)
    0.076
    """
    sunset, cos_sunset, daylight = _daylight(latitude, declination)
    a, b = _peaking(sunset)
    liu_jordan = np.pi / 24 * np.maximum(cosd(hour_angle) - cos_sunset, 0) / daylight
    factor = pick(model, {"collares-pereira": _fading(a + b * cosd(hour_angle), cos_sunset), "liu-jordan": 1})
    return clip(liu_jordan * factor, 0, 1)


def _daylight(latitude: Values, declination: Values) -> tuple[Values, Values, Values]:
    """ωs, cos ωs, and the integral of cos ω − cos ωs from noon to sunset."""
    sunset = sunset_angle.equation(latitude, declination)
    cos_sunset = -tand(latitude) * tand(declination)
    return sunset, cos_sunset, np.maximum(sind(sunset) - np.radians(sunset) * cos_sunset, 1e-12)


def _peaking(sunset: Values) -> tuple[Values, Values]:
    return 0.409 + 0.5016 * sind(sunset - 60), 0.6609 - 0.4767 * sind(sunset - 60)


def _fading(factor: Values, cos_sunset: Values) -> Values:
    return 1 + (factor - 1) / np.maximum(-cos_sunset, 1)


def day_of_shares(latitude: Values, declination: Values) -> Values:
    """What Collares-Pereira and Rabl's shares add up to over the whole day, in closed form."""
    sunset, cos_sunset, daylight = _daylight(latitude, declination)
    a, b = _peaking(sunset)
    mean_cosine = (np.radians(sunset) / 2 + sind(sunset) * (cosd(sunset) / 2 - cos_sunset)) / daylight
    return _fading(a + b * mean_cosine, cos_sunset)


@function(source="Duffie and Beckman, section 1.10", group="radiation")
def extraterrestrial_irradiance(day: Day, cos_zenith: CosZenith = 1) -> Irradiance:
    """Irradiance G₀ outside the atmosphere, W/m²: on the horizontal, or facing the sun when cos λ is left out.

    G₀ = 1367 · (1 + 0.033 · cos(360° · n / 365)) · cos λ

    >>> round(extraterrestrial_irradiance(234), 1)
    1338.5
    """
    return SOLAR_CONSTANT * sun_distance_factor(day) * np.maximum(cos_zenith, 0)


@function(source="Erbs, Klein and Duffie 1982", group="radiation")
def erbs_diffuse_fraction(clearness_index: ClearnessIndex) -> DiffuseFraction:
    """Diffuse share of an hour's global irradiance, under any sky, from its clearness index k = G / G₀.

    1 − 0.09 k up to k = 0.22; 0.9511 − 0.1604 k + 4.388 k² − 16.638 k³ + 12.336 k⁴ up to 0.8; then 0.165

    >>> round(erbs_diffuse_fraction(0.5), 3)
    0.659
    """
    k = clearness_index
    broken_cloud = 0.9511 + k * (-0.1604 + k * (4.388 + k * (-16.638 + k * 12.336)))
    return where(k <= 0.22, 1 - 0.09 * k, where(k <= 0.8, broken_cloud, 0.165))
