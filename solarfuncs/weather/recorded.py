"""From any record, hourly or daily, to the weather that drives a thermal model."""

import datetime
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note
from solarfuncs.sun.horizon import Horizon
from solarfuncs.weather.cleaning.gaps import LONGEST_GAP_HOURS, Unbroken, fill_any_gaps
from solarfuncs.weather.cleaning.irradiance import column_of, consistent_irradiance
from solarfuncs.weather.cleaning.quality import season_doubts
from solarfuncs.weather.estimated_sun import with_global
from solarfuncs.weather.forcing import Forcing, SiteWeather
from solarfuncs.weather.from_days import MADE_FROM_DAYS, hours_from_days
from solarfuncs.weather.records import Daily, Hourly
from solarfuncs.weather.sky import SKIES, recorded_longwave

# Rows this long before the first reported one serve as spin-up, where the record has them.
SPIN_UP = pd.Timedelta(days=90)
LONGEST_INTERVAL = 3 * 3600
# The topic of the note that the wind is the user's.
GIVEN_WIND = "given wind"


def site_weather(
    record: Hourly | Daily,
    *,
    sky: str = "cloudy",
    horizon: Horizon | None = None,
    start: datetime.date | str | None = None,
    end: datetime.date | str | None = None,
    wind: float | None = None,
    needs_wind: bool = True,
    needs_cavity: bool = False,
    sensors: Sequence[str] = (),
    label: str = "",
) -> SiteWeather:
    """The weather from `start` to `end`, with every gap filled and marked.

    `wind`, in m/s, stands in where most of the record has none. `sensors` names columns of measured temperatures,
    and `label` the files.
    """
    if sky not in SKIES:
        raise InputError(f"sky = '{sky}' is not one of {', '.join(SKIES)}", about="sky")
    hourly = hours_from_days(record) if isinstance(record, Daily) else record
    if hourly.from_days and MADE_FROM_DAYS not in hourly.notes:
        hourly = hourly.with_records(hourly.records, MADE_FROM_DAYS)
    if hourly.step.total_seconds() > LONGEST_INTERVAL:
        raise InputError(
            f"the weather's rows are {hourly.step.total_seconds() / 3600:g} h apart. "
            f"Give a row every {LONGEST_INTERVAL / 3600:g} h or less, or one a day",
            about="weather_file",
        )
    hourly = _without_empty_ends(with_global(hourly))
    try:
        wanted = hourly.between(start, end).records.index
    except InputError as error:
        raise InputError(str(error), about="start") from None
    part = hourly.with_records(hourly.records.loc[wanted[0] - SPIN_UP : wanted[-1]])
    unbroken = _filled(part, wind, needs_wind, ["temp_air", "ghi", *["temp_cavity"] * needs_cavity])
    clean = consistent_irradiance(unbroken.hourly, part_of=hourly)
    records = clean.records
    (latitude,) = clean.site.require("latitude")
    longwave = recorded_longwave(records, clean.step.total_seconds(), latitude, sky)
    series = Forcing(
        interval=clean.step.total_seconds(),
        first=int(records.index.searchsorted(wanted[0])),
        stride=1,
        latitude=latitude,
        declination=column_of(records, "declination"),
        hour_angle=column_of(records, "hour_angle"),
        air=column_of(records, "temp_air"),
        wind=np.nan_to_num(column_of(records, "wind")),
        ghi=column_of(records, "ghi"),
        dni=column_of(records, "dni"),
        longwave=longwave.values,
        cavity=column_of(records, "temp_cavity") if needs_cavity else None,
    )
    reported = records.iloc[series.first :]
    weather = SiteWeather(
        series.behind(horizon),
        reported.index,
        clean.site,
        reported[[name for name in sensors if name in records]].dropna(axis=1, how="all"),
        longwave.source,
        [*clean.notes, *season_doubts(hourly.records["temp_air"], latitude)],
        typical=clean.typical,
        record=unbroken._replace(hourly=clean),
        source=f"{label} ({clean.provider})" if label else clean.provider,
        from_days=hourly.from_days,
    )
    if weather.left_out(0).all():
        raise InputError(
            f"no row from {wanted[0]:%Y-%m-%d} to {wanted[-1]:%Y-%m-%d} has all of {', '.join(unbroken.filled)}: "
            "complete the file, or choose another start and end",
            about="start",
        )
    return weather


def _without_empty_ends(hourly: Hourly) -> Hourly:
    """Instruments start in different years, and some providers list hours that they have not yet filled."""
    records = hourly.records
    if "temp_air" not in records:
        return hourly
    times = records.index
    usable = times[records["temp_air"].notna() & records["ghi"].notna()]
    if usable.empty:
        return hourly
    # Sunlight may be left blank through a night.
    grace = pd.Timedelta(hours=12 + LONGEST_GAP_HOURS)
    first = usable[0].normalize() if usable[0] - times[0] > grace else times[0]
    last = usable[-1] if times[-1] - usable[-1] > grace else times[-1]
    kept = records.loc[first:last]
    if len(kept) == len(records):
        return hourly
    text = (
        f"The file runs from {times[0]:%Y-%m-%d} to {times[-1]:%Y-%m-%d}, but has both air temperature and sun only "
        f"from {first:%Y-%m-%d} to {last:%Y-%m-%d}. The rest is not used."
    )
    return hourly.with_records(kept, Note(text, about="time"))


def _filled(hourly: Hourly, wind: float | None, needs_wind: bool, needed: list[str]) -> Unbroken:
    lacking = np.isnan(column_of(hourly.records, "wind"))
    days_with_wind = hourly.records.index[~lacking].normalize().nunique()
    has_wind = days_with_wind > 0.5 * hourly.records.index.normalize().nunique()
    if wind is not None and not has_wind:
        unbroken = fill_any_gaps(hourly, needed)
        records = unbroken.hourly.records
        winds = np.nan_to_num(column_of(records, "wind"), nan=wind)
        where = "The record has no wind" if lacking.all() else f"{lacking.mean():.0%} of the record has no wind"
        note = Note(f"{where}, so the given {wind:g} m/s is used.", about="wind", topic=GIVEN_WIND)
        return unbroken._replace(hourly=unbroken.hourly.with_records(records.assign(wind=winds), note))
    if needs_wind and lacking.all():
        raise InputError(
            f"the weather has no values of wind, only of {', '.join(hourly.records)}. Give a steady wind in m/s with "
            '--set wind=, or, if its column has another name, add --set column.wind="NAME"',
            about="wind",
        )
    if lacking.all():
        return fill_any_gaps(hourly, needed)
    unbroken = fill_any_gaps(hourly, [*needed, "wind"])
    if needs_wind:
        return unbroken
    # Gaps in a wind that is not needed keep no row from counting.
    notes = [note for note in unbroken.hourly.notes if getattr(note, "about", None) != "wind"]
    filled = {name: unbroken.filled[name] for name in needed}
    return Unbroken(replace(unbroken.hourly, notes=notes), filled, [g for g in unbroken.gaps if g.column != "wind"])
