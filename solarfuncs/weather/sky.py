"""The sky's long-wave radiation for a record: measured, or a clear sky's with the cloud that the record shows."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.maths import cosd, sind
from solarfuncs.heat.air import dew_point
from solarfuncs.heat.surface_exchange import black_body, sky_temp
from solarfuncs.radiation.cloud import cloud_fraction, global_under_cloud
from solarfuncs.weather.cleaning.irradiance import LOW_SUN, column_of

SKIES = ("cloudy", "clear")
_HIGH_SUN = sind(15)
# In a northern winter the sun never reaches 15°, and the hours near its highest must serve.
_NEAR_NOON = 0.9
_WINDOW_SECONDS = 2 * 3600
# Further than this from any sign of cloud, as in a polar night, the sky is taken as clear.
_REACH_SECONDS = 24 * 3600
# Cloud is often observed only every third or sixth hour.
_OBSERVED_SECONDS = 3 * 3600


class Longwave(NamedTuple):
    """The sky's radiation on the horizontal in W/m², and where it came from."""

    values: Floats
    source: str


def clear_longwave(air: Floats, dew: Floats) -> Floats:
    """A clear sky's radiation in W/m². `dew` is NaN where it is not known."""
    return black_body(sky_temp.equation(air, np.minimum(dew, air), 0))


def clear_sky_name(dew: Floats) -> str:
    """Which clear sky these dew points allow."""
    return "Swinbank's clear sky" if np.isnan(dew).all() else "Clark and Allen's clear sky, from the dew point"


def recorded_longwave(records: pd.DataFrame, interval: float, latitude: float, sky: str) -> Longwave:
    """The file's own where it has one. `records` have no gaps in air and radiation, and hold the sun's position."""
    measured = column_of(records, "longwave")
    lacks = np.isnan(measured)
    if not lacks.any():
        return Longwave(measured, "the file's")
    air = column_of(records, "temp_air")
    dew = column_of(records, "temp_dew") if sky == "clear" else _dew_points(records, interval)
    modelled = clear_longwave(air, dew)
    source = clear_sky_name(dew[lacks])
    if sky == "cloudy":
        observed = _between_readings(column_of(records, "cloud") / 8, _OBSERVED_SECONDS / interval)
        cloud = np.where(np.isnan(observed), _cloud_from_radiation(records, interval, latitude), observed)
        modelled = cloud * black_body(air) + (1 - cloud) * modelled
        source += f", with {_cloud_source(float(np.isnan(observed[lacks]).mean()))}"
    if not lacks.all():
        source = f"the file's; in {lacks.sum()} rows without it, {source}"
    return Longwave(np.where(lacks, modelled, measured), source)


def _cloud_source(share_unobserved: float) -> str:
    if share_unobserved == 1:
        return "cloud judged from the radiation"
    if share_unobserved < 0.01:
        return "the file's cloud cover"
    return f"the file's cloud cover, and in {share_unobserved:.0%} of the rows cloud judged from the radiation"


def _dew_points(records: pd.DataFrame, interval: float) -> Floats:
    dew = column_of(records, "temp_dew")
    humidity = np.clip(column_of(records, "humidity"), 1, 100)
    dew = np.where(np.isnan(dew), dew_point.equation(column_of(records, "temp_air"), humidity), dew)
    return _between_readings(dew, _OBSERVED_SECONDS / interval)


def _cloud_from_radiation(records: pd.DataFrame, interval: float, latitude: float) -> Floats:
    cosine = column_of(records, "cos_zenith")
    noon = cosd(latitude - column_of(records, "declination"))
    is_telling = (cosine > np.minimum(_HIGH_SUN, _NEAR_NOON * noon)) & (cosine > LOW_SUN)
    # Each row stands for half an interval on either side, so the window's end rows count in part.
    reach = _WINDOW_SECONDS / interval / 2
    offsets = np.arange(-np.ceil(reach), np.ceil(reach) + 1)
    window = np.clip(reach + 0.5 - abs(offsets), 0, 1)

    def over_window(values: Floats) -> Floats:
        return np.convolve(values * is_telling, window)[len(window) // 2 :][: len(values)]

    measured = over_window(column_of(records, "ghi"))
    clear = over_window(global_under_cloud.equation(cosine, 0))
    cloud = np.where(is_telling, cloud_fraction.equation(measured, np.maximum(clear, 1e-9)), np.nan)
    return np.nan_to_num(_between_readings(cloud, _REACH_SECONDS / interval))


def _between_readings(values: Floats, reach: float) -> Floats:
    """Straight lines between the readings, and NaN more than `reach` rows from any."""
    known = np.flatnonzero(~np.isnan(values))
    if known.size in (0, len(values)):
        return values
    rows = np.arange(len(values))
    nearest = known[np.rint(np.interp(rows, known, np.arange(len(known)))).astype(int)]
    return np.where(abs(rows - nearest) <= reach, np.interp(rows, known, values[known]), np.nan)
