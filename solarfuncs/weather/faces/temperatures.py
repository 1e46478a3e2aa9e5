"""The temperature of thin sheets through a weather record, hour by hour, and its extremes."""

import copy
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import sind
from solarfuncs.heat.surface_exchange import black_body
from solarfuncs.heat.thin_sheet import net_gain, rise_from_gain
from solarfuncs.radiation.hourly import extraterrestrial_irradiance
from solarfuncs.sun.beam import clear_beam
from solarfuncs.sun.geometry import ground_view, sky_view, surface_normal
from solarfuncs.weather.extremes import RETURN_PERIOD, ReturnValue, yearly_extremes
from solarfuncs.weather.forcing import SiteWeather

# Arrays of this many rows stay in the processor's cache, which is several times faster than a whole record.
_ROWS_AT_ONCE = 8192
# A face with this tilt, turned to the sun, sees all three parts of Perez's sky wherever the sun is.
_PROBE_TILT = 45
# Perez's model takes a lower sun to be this many degrees high.
_LOWEST_SUN = 5


class ThinFace(NamedTuple):
    """A plane sheet. `azimuth` is from south, west positive, and `back` is "open" or "insulated"."""

    tilt: float
    azimuth: float
    absorptance: float
    emissivity: float = 0.9
    back: str = "insulated"


class FaceExtreme(NamedTuple):
    """A record's highest or lowest temperature, °C, with its row. `fit` is None from under ten usable years."""

    value: float
    row: int
    fit: ReturnValue | None

    @property
    def design(self) -> float:
        """The value for the return period where there is one, and otherwise the record's own."""
        return self.value if self.fit is None else self.fit.value


class FaceExtremes(NamedTuple):
    """The two extremes of a face."""

    highest: FaceExtreme
    lowest: FaceExtreme


class _SkyParts(NamedTuple):
    """W/m²: the even sky on a level face, the bright patch on a face square to the sun, the low band on a wall."""

    even: Floats
    round_the_sun: Floats
    low_band: Floats


class FaceWeather:
    """A site's weather, prepared once for any number of faces. Every array is at `weather.times`."""

    def __init__(self, weather: SiteWeather, albedo: float = 0.2) -> None:
        self.weather = weather
        series = weather.series
        self._air = series.air[series.reported]
        self._wind = series.wind[series.reported]
        self._sky_deficit = black_body(self._air) - series.longwave[series.reported]
        self._sky = _perez_sky(weather)
        self._from_ground = albedo * weather.sun.global_
        self._left_out = weather.left_out(0)

    def with_wind(self, factor: float) -> "FaceWeather":
        """The same weather with its wind multiplied."""
        other = copy.copy(self)
        other._wind = factor * self._wind
        return other

    def light_on(self, tilt: float, azimuth: float) -> Floats:
        """The beam, Perez's sky and the ground's reflection on a face, W/m²."""
        sun = self.weather.sun
        facing = np.maximum(sun.direction.dot(surface_normal(tilt, azimuth)), 0)
        horizon = self.weather.series.horizon
        view = sky_view(tilt) * (1 if horizon is None else horizon.sky_share_over_level(tilt, azimuth))
        sky = view * self._sky.even + facing * self._sky.round_the_sun + sind(tilt) * self._sky.low_band
        return facing * sun.beam + np.maximum(sky, 0) + ground_view(tilt) * self._from_ground

    def temperatures(self, face: ThinFace, light: Floats | None = None) -> Floats:
        """SHEET_TEMP in each row, °C. `light` is that on the face, where it was measured."""
        light = self.light_on(face.tilt, face.azimuth) if light is None else light
        gain = net_gain(face.absorptance * light, self._sky_deficit, face.emissivity, face.tilt, face.back)
        result = self._air.copy()
        for start in range(0, len(result), _ROWS_AT_ONCE):
            rows = slice(start, start + _ROWS_AT_ONCE)
            result[rows] += rise_from_gain(
                gain[rows], self._air[rows], self._wind[rows], face.emissivity, face.tilt, face.back
            )
        return result

    def extremes(
        self, temperatures: Floats, period: float = RETURN_PERIOD, within: NDArray[np.bool_] | None = None
    ) -> FaceExtremes:
        """The extremes of `temperatures` among the rows that were not filled and are `within`, such as a season."""
        counts = ~self._left_out if within is None else within & ~self._left_out
        if not counts.any():
            raise InputError("the weather has no measured hours in the period that was asked for")

        def extreme(sign: int) -> FaceExtreme:
            row = int(np.where(counts, sign * temperatures, -np.inf).argmax())
            candidates = temperatures if within is None else np.where(within, temperatures, -sign * np.inf)
            yearly = yearly_extremes(candidates, self.weather.interval, sign, self._left_out)
            fit = yearly.return_value(period) if np.isfinite(yearly.values).all() else None
            return FaceExtreme(float(temperatures[row]), row, fit)

        return FaceExtremes(extreme(1), extreme(-1))


def _perez_sky(weather: SiteWeather) -> _SkyParts:
    """Perez's three parts depend on the sky alone, so pvlib's result for one face gives them for every face."""
    # pvlib takes a second to load, and a sheet with no weather does not need it.
    from pvlib import atmosphere, irradiance

    sun = weather.sun
    horizon = weather.series.horizon
    is_lit = (sun.direction.up > 0) & (sun.diffuse > 0)
    if horizon is not None:
        is_lit &= ~horizon.hides(sun.direction)
    zenith = np.degrees(np.arccos(np.minimum(sun.direction.up[is_lit], 1)))
    outside_the_air = extraterrestrial_irradiance.equation(weather.times.day_of_year.to_numpy()[is_lit], 1)
    air_mass = atmosphere.get_relative_airmass(zenith)
    on_probe = irradiance.perez(
        _PROBE_TILT, 0, sun.diffuse[is_lit], sun.beam[is_lit], outside_the_air, zenith, 0, air_mass,
        return_components=True,
    )  # fmt: skip
    # Some versions of pvlib put "poa_" before these names.
    parts = {name.removeprefix("poa_"): values for name, values in on_probe.items()}
    sky = _SkyParts(sun.diffuse.copy(), np.zeros(len(is_lit)), np.zeros(len(is_lit)))
    sky.even[is_lit] = parts["isotropic"] / sky_view(_PROBE_TILT)
    sky.round_the_sun[is_lit] = parts["circumsolar"] / np.cos(np.radians(zenith - _PROBE_TILT))
    # Perez divides by the sine of the sun's height, so a record with too much light at dusk would make the patch
    # several times as strong as any beam. The two together are held to the beam of dry clean air.
    up = sun.direction.up[is_lit]
    excess = np.maximum(sky.round_the_sun[is_lit] - np.maximum(clear_beam(up) - sun.beam[is_lit], 0), 0)
    sky.round_the_sun[is_lit] -= excess
    sky.even[is_lit] += excess * np.maximum(up, sind(_LOWEST_SUN))
    if horizon is None:
        sky.low_band[is_lit] = parts["horizon"] / sind(_PROBE_TILT)
    return sky
