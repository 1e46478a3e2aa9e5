"""The temperature of a large smooth sheet, with convection that depends on how warm the sheet is."""

from collections.abc import Callable
from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import Absorptance, AirTemperature, Emissivity, Irradiance, Tilt
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, cosd, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.heat.steady_balance import Back, SheetTemperature
from solarfuncs.heat.surface_exchange import (
    STEFAN_BOLTZMANN,
    ZERO_CELSIUS,
    SkyTemperature,
    black_body,
    swinbank_sky,
    wind_convection,
)
from solarfuncs.sun.geometry import sky_view

# The wind at a low building, as a share of a weather station's at 10 m.
LOCAL_WIND = 0.67
# Newton's method starts from the coefficients at this rise, K. Three passes come within 0.02 K of a rise up to 150 K.
_USUAL_RISE = 30
_PASSES = 3

StationWind = Annotated[Values, Number("Wind speed at a weather station, 10 m above the ground", "m/s", 0, 75)]
SheetRise = Annotated[Values, Number("Temperature of the sheet less that of the air", "K", -200, 500)]
SheetConvection = Annotated[Values, Number("Convection coefficient, without radiation", "W/(m²·K)", 0)]


def _forced_convection(wind: Values) -> Values:
    """The mean of a windward and a leeward face."""
    local = LOCAL_WIND * wind
    return (3.26 * local**0.89 + 3.55 * local**0.617) / 2


def _buoyancy(cos_tilt: Values) -> Values:
    """Natural convection from a face 1 K warmer than the air. It is weaker where the face looks down."""
    return where(cos_tilt >= 0, 9.482 / (7.238 - cos_tilt), 1.810 / (1.382 - cos_tilt))


@function(source="DOE-2 for a smooth face, as in the EnergyPlus Engineering Reference; McAdams 1954", group="steel")
def sheet_convection(delta_t: SheetRise, wind: StationWind, tilt: Tilt = 0) -> SheetConvection:
    """Convection coefficient h of one face of a large smooth sheet, as SHEET_TEMP takes it, W/(m²·K).

    h = √(h_n² + h_f²)

    h_f = (3.26 · v^0.89 + 3.55 · v^0.617) / 2, where v is 0.67 of the station's wind.
    h_n = 9.482 · ΔT^⅓ / (7.238 − |cos β|) for a face that looks up, and 1.81 · ΔT^⅓ / (1.382 + |cos β|) for one that
    looks down. While the sheet is colder than the air, h is WIND_CONVECTION.

    >>> round(sheet_convection(27, 0), 2)
    4.56
    """
    natural = _buoyancy(cosd(tilt)) * np.abs(delta_t) ** (1 / 3)
    return where(delta_t < 0, wind_convection.equation(wind), np.sqrt(natural**2 + _forced_convection(wind) ** 2))


class SheetLoss(NamedTuple):
    """What a sheet loses as it departs from the air's temperature. The convection terms are squared."""

    air_kelvin: Values
    radiative: Values
    forced: Values
    front: Values
    rear: Values
    # 1 where the back loses heat, and otherwise 0.
    rear_share: Values

    def first_rise(self, gain: Values) -> Values:
        """A rough rise for a net gain in W/m², with the coefficients of a usual one."""
        convection = np.sqrt(self.forced + self.front * _USUAL_RISE ** (2 / 3))
        radiation = 4 * self.radiative * (self.air_kelvin + _USUAL_RISE / 2) ** 3
        return gain / ((1 + self.rear_share) * convection + radiation)

    def better_rise(self, gain: Values, rise: Values) -> Values:
        """One pass of Newton's method. The loss is convex in the rise, so the passes cannot diverge."""
        # The small term keeps h above 0 in still air.
        power = (rise * rise + 1e-12) ** (1 / 3)
        front = np.sqrt(self.forced + self.front * power)
        rear = np.sqrt(self.forced + self.rear * power)
        convection = front + self.rear_share * rear
        growth = (self.front / front + self.rear_share * self.rear / rear) * power / 3
        kelvin = self.air_kelvin + rise
        cube = kelvin * kelvin * kelvin
        loss = convection * rise + self.radiative * (cube * kelvin - (self.air_kelvin**2) ** 2)
        return rise + (gain - loss) / (convection + growth + 4 * self.radiative * cube)


def net_gain(absorbed: Values, sky_deficit: Values, emissivity: Values, tilt: Values, back: Values) -> Values:
    """What a sheet at the air's temperature gains, W/m². The sky radiates `sky_deficit` less than the air would."""
    return absorbed - emissivity * where(back == "open", 1, sky_view(tilt)) * sky_deficit


def _as_it_is(name: str, value: Values) -> Values:
    return value


def rise_from_gain(
    gain: Values,
    air_temp: Values,
    wind: Values,
    emissivity: Values,
    tilt: Values,
    back: Values,
    keep: Callable[[str, Values], Values] = _as_it_is,
) -> Values:
    """The sheet less the air, K, for a `net_gain`. The sign of the gain says which convection applies.

    `keep` gets each intermediate value with its name, so that a calc sheet can give it a cell.
    """
    is_cold = gain < 0
    rear_share = keep("Open back", where(back == "open", 1, 0))
    forced = where(is_cold, wind_convection.equation(wind), _forced_convection(wind))
    loss = SheetLoss(
        air_kelvin=keep("Air, K", air_temp + ZERO_CELSIUS),
        radiative=(1 + rear_share) * emissivity * STEFAN_BOLTZMANN,
        forced=keep("h_f²", forced**2),
        front=keep("h_n² at 1 K, face", where(is_cold, 0, _buoyancy(cosd(tilt)) ** 2)),
        rear=keep("h_n² at 1 K, back", where(is_cold, 0, _buoyancy(-cosd(tilt)) ** 2)),
        rear_share=rear_share,
    )
    rise = keep("First ΔT, K", loss.first_rise(gain))
    for number in range(1, _PASSES + 1):
        rise = keep(f"Pass {number}, K", loss.better_rise(gain, rise))
    return rise


@function(source="Steady heat balance with DOE-2 convection, as in EnergyPlus", group="steel")
def sheet_temp(
    irradiance: Irradiance,
    air_temp: AirTemperature,
    wind: StationWind,
    absorptance: Absorptance,
    emissivity: Emissivity = 0.9,
    tilt: Tilt = 0,
    back: Back = "open",
    sky_temp: SkyTemperature = None,
) -> SheetTemperature:
    """Temperature of a large thin sheet, such as a roof or cladding, °C. `irradiance` is all the light on its face.

    ρ · G = Σ [h · (T − T_air) + ε · σ · (T⁴ − F · T_sky⁴ − (1 − F) · T_air⁴)], over the face and an open back

    h is SHEET_CONVECTION, and F is each side's view of the sky. Unless it is given, T_sky is SKY_TEMP of the air. Bare
    metal runs hotter than paint: see SURFACE_EMISSIVITY.

    >>> round(sheet_temp(891.46, 30, 1, 0.6, 0.9, 30, "insulated"))
    68
    """
    sky = where(np.isnan(sky_temp), swinbank_sky(air_temp), sky_temp)
    gain = net_gain(absorptance * irradiance, black_body(air_temp) - black_body(sky), emissivity, tilt, back)
    return air_temp + rise_from_gain(gain, air_temp, wind, emissivity, tilt, back)
