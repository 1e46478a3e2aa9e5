"""A case's weather: a design day from the radiation chain, or an hourly record."""

import contextlib
import math
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd

from solarfuncs.catalogue.errors import InputError
from solarfuncs.radiation.design_day import design_day
from solarfuncs.section.case import Case
from solarfuncs.section.exposure import Series
from solarfuncs.section.sight import Floats
from solarfuncs.steel.surface_exchange import black_body, sky_temp
from solarfuncs.sun.time import is_odd_clock, solar_hours
from solarfuncs.weather import Hourly, Site, consistent_irradiance, fill_gaps, read_hourly
from solarfuncs.weather.irradiance import column_of

# The share of the daily range by which the air is below its maximum, from solar hour 0 (ASHRAE Fundamentals 2009).
BELOW_MAXIMUM = (
    np.array([82, 88, 92, 95, 98, 100, 98, 91, 74, 55, 38, 23, 13, 5, 0, 0, 6, 14, 24, 39, 50, 59, 68, 75]) / 100
)
# Rows this long before weather.start serve as spin-up, where the file has them.
LEAD = pd.Timedelta(days=90)
LONGEST_INTERVAL = 3 * 3600
# A day, less the hours that a change of time zone may cut from a file's first.
SHORTEST_RECORD = 20 * 3600


@dataclass(frozen=True)
class Climate:
    """`times` are those of the results, in local standard time. `measured` has the sensors that have data."""

    series: Series
    times: pd.DatetimeIndex
    site: Site
    measured: pd.DataFrame
    sky: str
    notes: list[str]
    is_design_day: bool = False
    typical: bool = False

    @property
    def weather(self) -> pd.DataFrame:
        """What the solver was given, at `times`."""
        columns = {"temp_air": "air", "wind": "wind", "ghi": "ghi", "dni": "dni", "longwave": "longwave"}
        rows = slice(self.series.first, None, self.series.stride)
        return pd.DataFrame({name: getattr(self.series, part)[rows] for name, part in columns.items()}, self.times)


def load_climate(case: Case) -> Climate:
    site = Site(**{name: case[f"site.{name}"] for name in ("latitude", "longitude", "altitude", "utc_offset")})
    if not case["weather.file"]:
        return _design_day(case, site)
    columns, stamps = case["weather.columns"], case["weather.stamps"]
    return from_record(
        case, read_hourly(case.weather_files, site=site, columns=columns, extra=list(case.sensors), stamps=stamps)
    )


def _design_day(case: Case, site: Site) -> Climate:
    date, stride = case["weather.date"], math.ceil(3600 / case["section.time_step"])
    day = date.timetuple().tm_yday
    totals = {name: case[f"weather.{name.rstrip('_')}"] for name in ("sunshine", "a", "b", "global_", "direct")}
    try:
        chain = design_day(site.latitude, day, site.altitude or 0, **totals)
    except InputError as error:
        raise type(error)(
            f"weather.{error}" if str(error).split()[0] in (*totals, "global") else f"weather: {error}"
        ) from None
    longitude, utc_offset = site.require("longitude", "utc_offset")
    hours = solar_hours(day, np.arange(24 * stride) / stride, longitude, utc_offset)
    sky, low, high = chain.at(hours), case["weather.temp_min"], case["weather.temp_max"]
    air = high - (high - low) * np.interp(hours, np.arange(24), BELOW_MAXIMUM, period=24)
    dew = np.full_like(air, np.nan if case["weather.temp_dew"] is None else case["weather.temp_dew"])
    series = Series(
        interval=3600 / stride,
        first=0,
        stride=stride,
        latitude=chain.latitude,
        declination=np.full_like(air, chain.declination),
        hour_angle=15 * (hours - 12),
        air=air,
        wind=np.full_like(air, case["weather.wind"] or 0),
        ghi=sky.global_,
        dni=sky.normal,
        longwave=_clear_sky(air, dew),
    )
    times = pd.date_range(date, periods=24, freq="h")
    notes = [f"The design day has {chain.total:.1f} MJ/m² and repeats until the field is periodic. {chain.note}"]
    notes += _clock_notes(longitude, utc_offset)
    return Climate(series, times, site, pd.DataFrame(index=times), _sky_model(dew), notes, is_design_day=True)


def _clock_notes(longitude: float, utc_offset: float) -> list[str]:
    if not is_odd_clock(longitude, utc_offset):
        return []
    return ["Warning: the clock is hours from the sun: check the signs of site.longitude and site.utc_offset."]


def from_record(case: Case, hourly: Hourly) -> Climate:
    """The part of a record between weather.start and weather.end, with short gaps filled."""
    for name in ("latitude", "longitude", "utc_offset"):
        if not hourly.site.knows(name):
            raise InputError(f"site.{name} is missing, and the weather file does not give it")
    needed = ["temp_air", "ghi", *(["wind"] if case["surface.convection"] is None else [])]
    needed += ["temp_cavity"] if case["cavity.model"] == "measured" else []
    start, filled = _window(case, hourly, needed)
    filled = consistent_irradiance(filled, part_of=hourly)
    records, interval = filled.records, filled.step.total_seconds()
    if interval > LONGEST_INTERVAL or len(records) * interval < SHORTEST_RECORD:
        raise InputError(
            f"weather.file has {len(records)} rows {interval / 3600:g} h apart, and a girder needs a whole day or "
            f"more at intervals of {LONGEST_INTERVAL / 3600:g} h or less"
        )

    column = partial(column_of, records)
    air, longwave, dew = column("temp_air"), column("longwave"), column("temp_dew")
    first, missing = int(records.index.searchsorted(start)), np.isnan(longwave)
    series = Series(
        interval=interval,
        first=first,
        stride=1,
        latitude=filled.site.require("latitude")[0],
        declination=column("declination"),
        hour_angle=column("hour_angle"),
        air=air,
        wind=np.nan_to_num(column("wind")),
        ghi=column("ghi"),
        dni=column("dni"),
        longwave=np.where(missing, _clear_sky(air, dew), longwave),
        cavity=column("temp_cavity") if "temp_cavity" in needed else None,
    )
    sky = _sky_model(dew[missing]) if missing.all() else "the file's"
    if missing.any() and not missing.all():
        sky += f"; in {missing.sum()} rows without it, {_sky_model(dew[missing])}"
    measured = records.iloc[first:][[name for name in case.sensors if name in records]].dropna(axis=1, how="all")
    return Climate(
        series, records.index[first:], filled.site, measured, sky, list(filled.notes), typical=filled.typical
    )


def _window(case: Case, hourly: Hourly, needed: list[str]) -> tuple[pd.Timestamp, Hourly]:
    """The first time to report, and rows without gaps that begin earlier where the record allows."""
    try:
        wanted = hourly.between(case["weather.start"], case["weather.end"]).records
    except InputError as error:
        raise InputError(f"weather.start and weather.end: {error}") from None
    start, end = wanted.index[[0, -1]]
    if start > hourly.records.index[0]:
        with contextlib.suppress(InputError):
            return start, fill_gaps(hourly.with_records(hourly.records.loc[start - LEAD : end]), needed)
    return start, fill_gaps(hourly.with_records(wanted), needed)


def _clear_sky(air: Floats, dew: Floats) -> Floats:
    return black_body(sky_temp.equation(air, np.minimum(dew, air)))


def _sky_model(dew: Floats) -> str:
    return "Swinbank's clear sky" if np.isnan(dew).all() else "Clark and Allen's clear sky, from the dew point"
