"""The weather that drives a thermal model: air, wind, sun and sky at any instant of a design day or a record."""

import datetime
import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.heat.surface_exchange import black_body
from solarfuncs.radiation.design_day import DesignDay
from solarfuncs.radiation.surface import beam_part, ground_part, sky_part
from solarfuncs.sun.geometry import Direction, sun_direction, surface_normal
from solarfuncs.sun.horizon import Horizon
from solarfuncs.sun.time import hour_angle_from_hours, is_odd_clock, solar_hours
from solarfuncs.weather.cleaning.gaps import Unbroken, runs_of
from solarfuncs.weather.extremes import RETURN_PERIOD, ReturnValue, YearlyExtremes, yearly_extremes
from solarfuncs.weather.from_days import BELOW_MAXIMUM
from solarfuncs.weather.hourly import MEAN_SOLAR_TIME
from solarfuncs.weather.records import Site
from solarfuncs.weather.sky import clear_longwave, clear_sky_name

SECONDS_PER_DAY = 86_400
# The beam is held to this many W/m² times the sine of the sun's height, 420 at 3°, so that it rises from nothing.
DAWN = 8000.0
# How long a concrete section remembers a long gap. A thin sheet remembers nothing, and a steel member a few hours.
MEMORY_HOURS = 72
# A short gap disturbs little, and is remembered for no more than so many times its length.
_MEMORY_PER_GAP = 12


class Instants(NamedTuple):
    """Times between the rows of a forcing: the row on each side, and the share of the way from one to the other."""

    before: NDArray[np.intp]
    after: NDArray[np.intp]
    share: Floats

    def of(self, values: Floats) -> Floats:
        """A column of the forcing, interpolated to these times."""
        start = values[self.before]
        return start + self.share * (values[self.after] - start)


class SunAndSky(NamedTuple):
    """Where the sun is, its beam on a face square to it, and the light on the horizontal, in W/m²."""

    direction: Direction
    beam: Floats
    diffuse: Floats
    global_: Floats


@dataclass(frozen=True)
class Forcing:
    """Weather in rows `interval` seconds apart. Results are wanted at every `stride`-th row from `first` on.

    Angles are in degrees, temperatures in °C, wind in m/s and radiation in W/m². `longwave` is the sky's, on the
    horizontal. `cavity` is the air measured inside a closed section, if that is to be used. `ghi` and `dni` are
    those of an open site: `sun_at` takes away what the `horizon` hides. `longwave` has the horizon in it already.
    """

    interval: float
    first: int
    stride: int
    latitude: float
    declination: Floats
    hour_angle: Floats
    air: Floats
    wind: Floats
    ghi: Floats
    dni: Floats
    longwave: Floats
    cavity: Floats | None = None
    horizon: Horizon | None = None
    longwave_without_horizon: Floats | None = None

    @property
    def open_longwave(self) -> Floats:
        """The sky's long-wave radiation on an open site."""
        return self.longwave if self.longwave_without_horizon is None else self.longwave_without_horizon

    @property
    def reported(self) -> slice:
        """The rows at which results are wanted."""
        return slice(self.first, None, self.stride)

    @property
    def rows_in_a_day(self) -> int:
        """The length of the first day, which repeats before the weather begins."""
        return min(round(SECONDS_PER_DAY / self.interval), len(self.air))

    def instants(self, rows_after_first: Floats) -> Instants:
        """Any times, counted in rows from `first`. They may be fractional, and may come before the weather begins."""
        position = rows_after_first + self.first
        row = np.floor(position).astype(np.intp)
        return Instants(self._existing(row), self._existing(row + 1), position - row)

    def sun_at(self, instants: Instants) -> SunAndSky:
        """The sun, which moves on between rows. On an open site a level face gets exactly the record's global."""
        degrees_per_row = 360 * self.interval / SECONDS_PER_DAY
        hour_angle = self.hour_angle[instants.before] + instants.share * degrees_per_row
        sun = sun_direction(self.latitude, self.declination[instants.before], hour_angle)
        global_ = instants.of(self.ghi)
        strongest_beam = np.minimum(instants.of(self.dni), global_ / np.maximum(sun.up, 1e-9))
        beam = np.clip(DAWN * sun.up, 0, strongest_beam)
        diffuse = global_ - beam * sun.up
        if self.horizon is None:
            return SunAndSky(sun, beam, diffuse, global_)
        beam = np.where(self.horizon.hides(sun), 0, beam)
        diffuse = diffuse * self.horizon.sky_share()
        return SunAndSky(sun, beam, diffuse, beam * sun.up + diffuse)

    def behind(self, horizon: Horizon | None) -> "Forcing":
        """The same weather inside a horizon, which radiates as a black body as warm as the air."""
        if horizon is None:
            return self
        share = horizon.sky_share()
        longwave = share * self.open_longwave + (1 - share) * black_body(self.air)
        return replace(self, horizon=horizon, longwave=longwave, longwave_without_horizon=self.open_longwave)

    def _existing(self, row: NDArray[np.intp]) -> NDArray[np.intp]:
        return np.where(row < 0, row % self.rows_in_a_day, np.minimum(row, len(self.air) - 1))


@dataclass(frozen=True)
class SiteWeather:
    """A forcing, with what a reader should know about it.

    `times` are those of the results, in local standard time. `measured` has the sensors that have data, and `sky`
    says where the long-wave radiation came from. `record` is the clean table behind a record's forcing, with the
    rows that were filled; it starts `series.first` rows before `times`. `source` names its files and provider.
    """

    series: Forcing
    times: pd.DatetimeIndex
    site: Site
    measured: pd.DataFrame
    sky: str
    notes: list[Note]
    is_design_day: bool = False
    typical: bool = False
    record: Unbroken | None = field(default=None, repr=False)
    source: str = ""
    from_days: bool = False

    @property
    def known_site(self) -> Site:
        """The site to show to a reader, without the longitude and clock that stand in for mean solar time."""
        return replace(self.site, longitude=None, utc_offset=None) if MEAN_SOLAR_TIME in self.notes else self.site

    @property
    def weather(self) -> pd.DataFrame:
        """The forcing at `times`."""
        series = self.series
        columns = {
            "temp_air": series.air,
            "wind": series.wind,
            "ghi": series.ghi,
            "dni": series.dni,
            "longwave": series.longwave,
        }
        table = pd.DataFrame({name: values[series.reported] for name, values in columns.items()}, self.times)
        return table if series.horizon is None else table.assign(ghi=self.sun.global_, dni=self.sun.beam)

    @cached_property
    def sun(self) -> SunAndSky:
        """The sun and its light at `times`, behind the horizon if there is one."""
        return self.series.sun_at(self.series.instants(np.arange(len(self.times)) * float(self.series.stride)))

    @property
    def interval(self) -> float:
        """Seconds from one of `times` to the next."""
        return self.series.interval * self.series.stride

    def on_face(self, tilt: float, azimuth: float, albedo: float = 0.2) -> Floats:
        """Beam, even sky and ground on a plane face at `times`, W/m². `azimuth` is from south, west positive."""
        sun = self.sun
        sky = sky_part(sun.diffuse, tilt)
        if horizon := self.series.horizon:
            sky = sky * horizon.sky_share_over_level(tilt, azimuth)
        beam = beam_part(sun.beam, sun.direction.dot(surface_normal(tilt, azimuth)))
        return beam + sky + ground_part(sun.global_, tilt, albedo)

    def left_out(self, memory_hours: float = MEMORY_HOURS, column: str | None = None) -> NDArray[np.bool_]:
        """Which of `times` may not count as an extreme: filled rows, and those in which a structure remembers them.

        With `column`, only the gaps in that column of the record are meant.
        """
        if self.record is None:
            return np.zeros(len(self.times), bool)
        filled = self.record.filled[column] if column else np.any(list(self.record.filled.values()), axis=0)
        starts, ends = runs_of(filled)
        remembered = np.minimum(_MEMORY_PER_GAP * (ends - starts), math.ceil(memory_hours * 3600 / self.interval))
        changes = np.zeros(len(filled) + 1, int)
        np.add.at(changes, starts, 1)
        np.add.at(changes, np.minimum(ends + remembered, len(filled)), -1)
        with_memory = (changes.cumsum()[:-1] > 0)[self.series.reported]
        only_filled = filled[self.series.reported]
        # Gaps so frequent that their memory hides most of the record would leave extremes that are too mild.
        hides_most = (~with_memory).sum() < 0.5 * (~only_filled).sum()
        return only_filled if hides_most else with_memory

    def extreme_row(self, values: Floats, sign: int, memory_hours: float = MEMORY_HOURS) -> int:
        """The row of the highest (`sign` 1) or lowest (−1) of values at `times`, among the rows that count."""
        return int(np.where(self.left_out(memory_hours), -np.inf, sign * values).argmax())

    def yearly_extremes(self, values: Floats, sign: int, memory_hours: float = MEMORY_HOURS) -> YearlyExtremes:
        """Each whole year's extreme of values at `times`, among the rows that count."""
        return yearly_extremes(values, self.interval, sign, self.left_out(memory_hours))

    def return_value(
        self, values: Floats, sign: int, period: float = RETURN_PERIOD, memory_hours: float = MEMORY_HOURS
    ) -> ReturnValue | None:
        """The value passed once in `period` years, or None from under ten usable years."""
        return self.yearly_extremes(values, sign, memory_hours).return_value(period)

    def when(self, time: pd.Timestamp) -> str:
        """A time, with as much of its date as means something for this weather."""
        return time_text(time, is_design_day=self.is_design_day, is_typical=self.typical)

    def days_around(self, row: int, days: int, most: int) -> NDArray[np.intp]:
        """The rows of that many whole days around `row`; every so many of them, and it, if there are over `most`."""
        day = pd.Timedelta(days=1)
        first, middle, last = self.times[[0, row, -1]].normalize()
        start = max(min(middle - days // 2 * day, last - (days - 1) * day), first)
        rows = np.arange(*self.times.searchsorted([start, start + days * day]))
        return rows[(rows - row) % math.ceil(len(rows) / most) == 0]

    def with_wind(self, factor: float) -> "SiteWeather":
        """The same weather with its wind multiplied, such as by a half to show how much the answer depends on it."""
        return replace(self, series=replace(self.series, wind=factor * self.series.wind))


def time_text(time: pd.Timestamp, *, is_typical: bool, is_design_day: bool = False) -> str:
    """A time as the sheets print it. A typical year has no year, and a design day no date."""
    if is_design_day:
        return f"{time:%H:%M}"
    return f"{time.day} {time:%b %H:%M}" if is_typical else f"{time:%Y-%m-%d %H:%M}"


def design_day_weather(
    radiation: DesignDay,
    site: Site,
    date: datetime.date,
    *,
    temp_min: float,
    temp_max: float,
    temp_dew: float | None = None,
    wind: float = 0.0,
    longest_interval: float = 3600,
    horizon: Horizon | None = None,
) -> SiteWeather:
    """One day that repeats, reported each hour. Its rows are at most `longest_interval` seconds apart."""
    rows_per_hour = math.ceil(3600 / longest_interval)
    longitude, utc_offset = site.require("longitude", "utc_offset")
    clock_hours = np.arange(24 * rows_per_hour) / rows_per_hour
    hours = solar_hours(date.timetuple().tm_yday, clock_hours, longitude, utc_offset)
    light = radiation.at(hours)
    air = temp_max - (temp_max - temp_min) * np.interp(hours, np.arange(24), BELOW_MAXIMUM, period=24)
    dew = np.full_like(air, np.nan if temp_dew is None else temp_dew)
    series = Forcing(
        interval=3600 / rows_per_hour,
        first=0,
        stride=rows_per_hour,
        latitude=radiation.latitude,
        declination=np.full_like(air, radiation.declination),
        hour_angle=hour_angle_from_hours(hours),
        air=air,
        wind=np.full_like(air, wind),
        ghi=light.global_,
        dni=light.normal,
        longwave=clear_longwave(air, dew),
    ).behind(horizon)
    times = pd.date_range(date, periods=24, freq="h")
    summary = f"The design day has {radiation.total:.1f} MJ/m² and repeats until the field is periodic."
    notes: list[Note] = [Note(f"{summary} {radiation.note}")]
    if is_odd_clock(longitude, utc_offset):
        text = "the clock is hours from the sun: check the signs of site.longitude and site.utc_offset."
        notes.append(warning(text, about="site.utc_offset"))
    sky = clear_sky_name(dew)
    return SiteWeather(series, times, site, pd.DataFrame(index=times), sky, notes, is_design_day=True)
