"""The steady heat balance of a thin sheet: a physical cross-check on the codes' empirical formula."""

from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import (
    Absorptance,
    AirTemperature,
    Albedo,
    CosZenith,
    Emissivity,
    Gamma,
    Irradiance,
    Tilt,
    Wind,
)
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.heat.surface_exchange import (
    STEFAN_BOLTZMANN,
    ZERO_CELSIUS,
    Convection,
    SkyTemperature,
    black_body,
    swinbank_sky,
    wind_convection,
)
from solarfuncs.radiation.clear_sky import LIU_JORDAN_INTERCEPT, LIU_JORDAN_ROUNDED_SLOPE
from solarfuncs.sun.beam import SOLAR_CONSTANT, beam_on_surface
from solarfuncs.sun.geometry import ground_view, sky_view

Back = Annotated[Values, Choice("Whether the back of the sheet loses heat too", options=("open", "insulated"))]
SheetTemperature = Annotated[Values, Number("Temperature of the sheet", "°C")]


@function(source="Liu and Jordan 1960", group="steel")
def scattered_light(cos_zenith: CosZenith, tilt: Tilt, gamma: Gamma = 0.85, albedo: Albedo = 0.2) -> Irradiance:
    """Light from a clear sky and from the ground on a surface, to add to DIRECT_BEAM, W/m².

    On the ground, with B the direct beam there: D = 0.271 · 1370 · cos λ − 0.294 · B. On the surface:
    D · (1 + cos β) / 2 + albedo · (B + D) · (1 − cos β) / 2

    >>> round(scattered_light(0.608611, 30), 1)
    52.3
    """
    direct = beam_on_surface(cos_zenith, cos_zenith, gamma)
    diffuse = LIU_JORDAN_INTERCEPT * SOLAR_CONSTANT * np.maximum(cos_zenith, 0) - LIU_JORDAN_ROUNDED_SLOPE * direct
    return diffuse * sky_view(tilt) + albedo * (direct + diffuse) * ground_view(tilt)


class Balance(NamedTuple):
    """radiative · T⁴ + convective · T = gain, with T in kelvin."""

    radiative: Values
    convective: Values
    gain: Values

    @property
    def temperature(self) -> Values:
        """The positive root in °C, by Ferrari's method: exact, so that a sheet needs no iteration."""
        shape = np.sqrt(27 / 256 / self.radiative) * self.convective**2 / self.gain**1.5
        resolvent = np.sinh(np.arcsinh(shape) / 3)
        scale = (self.gain / self.radiative / 3) ** 0.25 * np.sqrt(resolvent)
        return scale * (np.sqrt(np.sqrt(4 + 3 / resolvent**2) - 1) - 1) - ZERO_CELSIUS


def balance(
    absorbed: Values, air_temp: Values, sky: Values, convection: Values, emissivity: Values, tilt: Values, back: Values
) -> Balance:
    """The ground is at the air temperature. An open back sees the sky and ground that the face does not."""
    faces = where(back == "open", 2, 1)
    skies = where(back == "open", 1, sky_view(tilt))
    # The root divides by the emissivity.
    emissivity = np.maximum(emissivity, 1e-9)
    longwave = skies * black_body(sky) + (faces - skies) * black_body(air_temp)
    gain = absorbed + faces * convection * (air_temp + ZERO_CELSIUS) + emissivity * longwave
    return Balance(faces * emissivity * STEFAN_BOLTZMANN, faces * convection, gain)


@function(source="Steady heat balance, as in ASTM E1980", group="steel")
def steel_temp(
    irradiance: Irradiance,
    air_temp: AirTemperature,
    wind: Wind,
    absorptance: Absorptance,
    emissivity: Emissivity = 0.9,
    tilt: Tilt = 0,
    back: Back = "open",
    sky_temp: SkyTemperature = None,
    convection: Convection = None,
) -> SheetTemperature:
    """Temperature of a thin sheet with McAdams' convection, °C. It runs cold in sun: use SHEET_TEMP for design.

    ρ · G = Σ [h · (T − T_air) + ε · σ · (T⁴ − F · T_sky⁴ − (1 − F) · T_air⁴)], over the face and an open back

    F is each side's view of the sky. Unless they are given, h is WIND_CONVECTION and T_sky is SKY_TEMP of the air.
    `irradiance` is all the short-wave light on the face. On a measured open sheet the daily peaks were 11 K too low.

    >>> round(steel_temp(891.46, 30, 1, 0.6, 0.9, 30, "insulated"))
    60
    >>> round(steel_temp(1000, 36.85, 0, 0.95, back="insulated", sky_temp=26.85, convection=12) + 273.15, 2)
    355.61
    """
    sky = where(np.isnan(sky_temp), swinbank_sky(air_temp), sky_temp)
    convection = where(np.isnan(convection), wind_convection.equation(wind), convection)
    return balance(absorptance * irradiance, air_temp, sky, convection, emissivity, tilt, back).temperature
