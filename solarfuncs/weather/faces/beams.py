"""The largest direct beam that an hourly record, or a clear sky behind a horizon, puts on a surface."""

from functools import lru_cache

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.sun.beam import clear_beam
from solarfuncs.sun.geometry import Direction, sun_direction, surface_normal
from solarfuncs.sun.governing import YEAR, in_season
from solarfuncs.sun.horizon import Horizon
from solarfuncs.sun.time import solar_decl
from solarfuncs.weather.hourly import Hourly

# Bounds the memory that many surfaces over many years take.
_PRODUCTS_AT_ONCE = 4_000_000


def has_impossible_beams(hourly: Hourly) -> bool:
    """Whether a beam had to be capped at that of dry clean air: the mark of a file whose times are off."""
    lit = hourly.records.query("dni > 0")
    return bool((lit.dni >= 0.9999 * clear_beam(lit.cos_zenith)).any())


def largest_recorded_beams(
    hourly: Hourly, tilts: np.ndarray, azimuths: np.ndarray, season: tuple[float, float], horizon: Horizon | None = None
) -> np.ndarray:
    """W/m² on each surface, from records that `consistent_irradiance` has prepared."""
    records = hourly.records
    records = records[in_season(records.index.day_of_year.to_numpy(), *season) & records.dni.notna()]
    if records.empty:
        raise InputError(f"the weather has no beam records from day {season[0]:g} to day {season[1]:g}")
    sun = sun_direction(hourly.site.latitude, records.declination.to_numpy(), records.hour_angle.to_numpy())
    is_lit = records.dni.to_numpy() > 0
    if horizon is not None:
        is_lit &= np.logical_not(horizon.hides(sun))
    beams = (np.array(sun) * records.dni.to_numpy())[:, is_lit]
    normals = np.array(surface_normal(tilts, azimuths)).T
    parts = np.array_split(normals, 1 + len(normals) * beams.shape[1] // _PRODUCTS_AT_ONCE)
    return np.concatenate([(part @ beams).max(axis=1, initial=0) for part in parts])


def largest_clear_beam(
    horizon: Horizon, latitude: float, tilt: float, azimuth: float, gamma: float, season: tuple[float, float]
) -> float:
    """Kordun's beam on a surface at its worst in a season, W/m², sought every four minutes above the skyline."""
    suns, beams = _clear_suns(latitude, *season)
    facing = np.array(surface_normal(tilt, azimuth)) @ suns
    is_seen = np.logical_not(horizon.hides(Direction(*suns)))
    return float(gamma * (facing * beams)[is_seen].max(initial=0))


@lru_cache(maxsize=4)
def _clear_suns(latitude: float, first_day: float, last_day: float) -> tuple[np.ndarray, np.ndarray]:
    """The directions of the sun while it is up, and its beam in dry clean air."""
    days = np.arange(1.0, YEAR + 1)
    declinations = solar_decl.equation(days[in_season(days, first_day, last_day)])
    declination, hour_angle = (grid.ravel() for grid in np.meshgrid(declinations, np.arange(-180.0, 180)))
    suns = np.array(sun_direction(latitude, declination, hour_angle))
    suns = suns[:, suns[2] > 0]
    return suns, clear_beam(suns[2])
