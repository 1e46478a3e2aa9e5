"""The instants that the user asks for as load cases."""

import datetime
import re
from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from solarfuncs.catalogue.calendar import EPOCH, Moment
from solarfuncs.catalogue.errors import InputError
from solarfuncs.frame.cases import Instant
from solarfuncs.weather.forcing import SiteWeather

MOST_TIMES = 48
_MOMENT = Moment("A date and time")
_CLOCK = r"(?:(.*?)[ T]+)??(\d{1,2})(?::(\d\d)(?::00)?)? ?([ap]m)?"
_FORMS = "Write local times such as 15:00 or 2021-06-21 15:00, with ; between them."


class AskedTime(NamedTuple):
    """As it was `written`: a time since midnight, and its day if one was given."""

    written: str
    day: pd.Timestamp | None
    clock: pd.Timedelta


def read_times(written: str) -> list[AskedTime]:
    """The entries of the `times` cell.

    >>> [str(time.clock)[-8:] for time in read_times("9; 2021-06-21 3:30 pm")]
    ['09:00:00', '15:30:00']
    """
    entries = [entry.strip() for entry in written.split(";") if entry.strip()]
    if len(entries) > MOST_TIMES:
        raise InputError(f"times has {len(entries)} entries, and the limit is {MOST_TIMES}", about="times")
    return [_read(entry) for entry in entries]


def _read(entry: str) -> AskedTime:
    if re.fullmatch(r"(0|\d{5})\.\d+", entry):
        # A spreadsheet has turned what was typed into its serial number.
        days, minutes = divmod(round(float(entry) * 1440), 1440)
        return AskedTime(entry, _day(days) if days else None, pd.Timedelta(minutes=minutes))
    found = re.fullmatch(_CLOCK, entry, re.I)
    if not found or int(found[3] or 0) > 59 or 60 * int(found[2]) + int(found[3] or 0) > (779 if found[4] else 1440):
        raise InputError(f'times has "{entry}", which is no time of day. {_FORMS}', about="times")
    hours = int(found[2]) % 12 + 12 * (found[4].lower() == "pm") if found[4] else int(found[2])
    day = _day(int(_MOMENT.read(found[1], "times"))) if found[1] else None
    return AskedTime(entry, day, pd.Timedelta(hours=hours, minutes=int(found[3] or 0)))


def _day(serial: int) -> pd.Timestamp:
    return pd.Timestamp(EPOCH + datetime.timedelta(days=serial))


def reporting_at(weather: SiteWeather, asked: list[AskedTime]) -> SiteWeather:
    """A design day is reported at every step, and not each hour, if a time is asked for between the hours."""
    if not weather.is_design_day or not any(time.clock.seconds % 3600 for time in asked):
        return weather
    series = replace(weather.series, stride=1)
    times = pd.date_range(weather.times[0], periods=len(series.air), freq=pd.Timedelta(seconds=series.interval))
    return replace(weather, series=series, times=times)


def instants_of(asked: list[AskedTime], weather: SiteWeather, usual_day: pd.Timestamp) -> list[Instant]:
    """Each as a case. One with no date falls on `usual_day`. A typical year takes a date of any year."""
    times = weather.times
    instants = []
    for number, each in enumerate(asked, 1):
        day = usual_day.normalize() if each.day is None else each.day
        if weather.typical:
            same = times[(times.month == day.month) & (times.day == day.day)]
            day = same[0].normalize() if len(same) else day
        time = day + (each.clock % pd.Timedelta(days=1) if weather.is_design_day else each.clock)
        row = (time - times[0]).total_seconds() / weather.interval
        if not (0 <= row < len(times) if weather.is_design_day else 0 <= row <= len(times) - 1):
            reach = f"{times[0]:%Y-%m-%d %H:%M} to {times[-1]:%Y-%m-%d %H:%M}"
            raise InputError(f'times has "{each.written}", but the weather runs from {reach}', about="times")
        instants.append(Instant(f"Asked-{number}", "asked for", row, time))
    return instants
