"""Hours from a daily record: each day becomes a design day, and the air passes through its minimum and maximum."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pandas as pd

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.heat.air import dew_point
from solarfuncs.radiation.clear_sky import HOTTEL_HIGHEST, hottel_transmittance
from solarfuncs.radiation.daily import MJ_PER_WATT_HOUR, sunshine_fraction
from solarfuncs.radiation.design_day import choose_split, erbs_beam, hottel_beam, matched_beam, spread
from solarfuncs.radiation.hourly import extraterrestrial_irradiance, hourly_fraction
from solarfuncs.radiation.ranking import compare_models
from solarfuncs.sun.daylight import day_length
from solarfuncs.sun.time import solar_decl, solar_hours, usual_offset
from solarfuncs.weather.cleaning.irradiance import column_of, sun_positions
from solarfuncs.weather.cleaning.quality import CROSSED, is_monthly
from solarfuncs.weather.hourly import MEAN_SOLAR_TIME, assumed_clock_note
from solarfuncs.weather.records import Daily, Hourly, Site

# The topic of the notes on hours that were made from days, or radiation that was estimated.
ESTIMATED = "estimated hours"
MADE_FROM_DAYS = Note(
    "The hours were made from days: radiation by Collares-Pereira and Rabl, and air on a curve through each day's "
    "minimum and maximum. Days do not show a calm clear night: against real hours, a deck's cooling gradient came "
    "out 20 to 40 % too small, and a thin sheet's extremes up to 2 K too mild.",
    topic=ESTIMATED,
)
# The share of the daily range by which the air is below its maximum, from solar hour 0 (ASHRAE Fundamentals 2009).
BELOW_MAXIMUM = (
    np.array([82, 88, 92, 95, 98, 100, 98, 91, 74, 55, 38, 23, 13, 5, 0, 0, 6, 14, 24, 39, 50, 59, 68, 75]) / 100
)
# The solar hours of that curve's minimum and maximum.
_COLDEST = 5
_WARMEST = 14.5
# Where the sun rises very early or late, or not at all, the minimum is kept between these solar hours.
_SUNRISE_LIMITS = (3, 9)
_ROUNDING = 0.11  # K
_BENDING_PASSES = 3
_MIDDLES = np.arange(24) + 0.5


def hours_from_days(daily: Daily) -> Hourly:
    """Hourly records at half past each hour. What a day lacks stays blank in its hours, as a gap.

    Where the longitude is not known, the clock is the sun's mean time.
    """
    site, notes = _site_with_clock(daily.site)
    days = daily.records.reindex(pd.date_range(daily.records.index[0], daily.records.index[-1], unit="s"))
    _require_weather(daily)
    totals, radiation_notes = _daily_global(days, site)
    middles = (3600 * _MIDDLES).astype("timedelta64[s]")
    times = pd.DatetimeIndex((days.index.to_numpy()[:, None] + middles).ravel(), name="time")
    ghi, direct = _radiation(days, totals, site, sun_positions(times, site))
    columns = {"temp_air": _air(days, site), "ghi": ghi.ravel(), "direct": direct.ravel()}
    humidity = np.clip(column_of(days, "humidity"), 1, 100)
    from_humidity = dew_point.equation(column_of(days, "temp_air"), humidity)
    steady = {
        "wind": column_of(days, "wind"),
        "cloud": column_of(days, "cloud"),
        "temp_dew": np.where(np.isnan(column_of(days, "temp_dew")), from_humidity, column_of(days, "temp_dew")),
    }
    columns |= {name: np.repeat(values, 24) for name, values in steady.items() if not np.isnan(values).all()}
    return Hourly(
        pd.DataFrame(columns, times),
        site,
        daily.provider,
        [*daily.notes, *notes, MADE_FROM_DAYS, *radiation_notes],
        columns=daily.columns,
        modelled=daily.modelled,
        flagged=daily.flagged,
        from_days=True,
    )


def _site_with_clock(site: Site) -> tuple[Site, list[Note]]:
    site.require("latitude")
    if site.longitude is None:
        offset = site.utc_offset or 0
        return replace(site, longitude=(15 * offset + 180) % 360 - 180, utc_offset=offset), [MEAN_SOLAR_TIME]
    if site.utc_offset is None:
        offset = usual_offset(site.longitude)
        return replace(site, utc_offset=offset), [assumed_clock_note(offset)]
    return site, []


def _require_weather(daily: Daily) -> None:
    days = daily.records
    crossed = [flag for flag in daily.flagged if (flag.reason, flag.column) == (CROSSED, "temp_max")]
    if crossed and len(crossed) > days["temp_max"].count():
        raise InputError(
            f"{crossed[0].file}: the minimum temperature is above the maximum on {len(crossed):,} days, first on line "
            f"{crossed[0].line}. Check whether the two columns are swapped, or are in different units",
            about="temp_min",
        )
    has = {name for name in days if days[name].notna().any()}
    if lacking := [name for name in ("temp_max", "temp_min") if name not in has]:
        sun = "" if has & {"global", "sunshine", "cloud"} else ", and no radiation, sunshine or cloud"
        raise InputError(
            f"the daily records have no {' or '.join(lacking)}{sun}, only {', '.join(sorted(has))}. Hours are made "
            "from each day's temperature range, with radiation, sunshine or cloud if there is any. "
            f'If a column has another name, add --set column.{lacking[0]}="NAME"',
            about=lacking[0],
        )
    if not (days["temp_max"] > days["temp_min"]).any():
        raise InputError("the daily records have no temperature range: temp_max is never above temp_min")
    if is_monthly(days.index.to_numpy()):
        raise InputError("the records have at most one row a month, and monthly means hold no extremes: give every day")


def _daily_global(days: pd.DataFrame, site: Site) -> tuple[Floats, list[Note]]:
    """MJ/m²: measured; else by the station's best fitted model; else by a published one."""
    measured = column_of(days, "global")
    if not (np.isnan(measured) & days["temp_max"].notna().to_numpy()).any():
        return measured, []
    columns = {name: values.to_numpy() for name, values in days.items()}
    ranking = compare_models(site.require("latitude")[0], days.index.to_numpy("datetime64[D]"), columns)
    counts = Counter(ranking.source[np.isnan(measured)].tolist())
    notes = [
        Note(
            f"The radiation of {count:,} day{'s' * (count > 1)} is estimated by this station's own fit: "
            f"{ranking.results[name].title}.",
            about="global",
            topic=ESTIMATED,
        )
        for name, count in counts.most_common()
        if name in ranking.results
    ]
    if not ranking.results:
        notes += [Note(note, about="global", topic=ESTIMATED) for note in ranking.notes]
    has_sun = days.reindex(columns=["global", "sunshine"]).notna().any(axis=1).to_numpy()
    is_rough = ~has_sun & ~np.isnan(ranking.completed)
    if is_rough.sum() > has_sun.sum():
        text = (
            f"the radiation of {is_rough.sum():,} days is estimated from cloud or the temperature range, which miss "
            "the clearest days: against real hours, a deck's heating gradient came out about 15 % too small. "
            'If the file has radiation or sunshine, name it with --set column.global="NAME".'
        )
        notes.append(warning(text, about="global", topic=ESTIMATED))
    return ranking.completed, notes


def _radiation(days: pd.DataFrame, totals: Floats, site: Site, sun: pd.DataFrame) -> tuple[Floats, Floats]:
    """Global and beam on the horizontal, a row for each day, by the steps of a design day."""
    declination, hour_angle, up = (column_of(sun, name).reshape(-1, 24) for name in sun)
    number = days.index.day_of_year.to_numpy(float)[:, None]
    total = totals[:, None]
    direct = np.minimum(column_of(days, "direct")[:, None], total)
    altitude = np.float64(site.altitude or 0)
    share = hourly_fraction.equation(site.latitude, declination, hour_angle, "collares-pereira")
    global_ = spread(total, share, share.sum(axis=1, keepdims=True))
    outside = extraterrestrial_irradiance.equation(number, up)
    clear = hottel_beam(global_, outside, hottel_transmittance.equation(up, min(altitude, HOTTEL_HIGHEST), "none"))
    fraction = sunshine_fraction(site.latitude, number, column_of(days, "sunshine")[:, None])
    split = choose_split(~np.isnan(direct), fraction, altitude)
    matched = matched_beam(clear, global_, clear.sum(axis=1, keepdims=True) * MJ_PER_WATT_HOUR, direct, total)
    beam = np.select([split == "totals", split == "hottel"], [matched, clear], erbs_beam(global_, outside, up))
    return global_, beam


def _air(days: pd.DataFrame, site: Site) -> Floats:
    """The design day's curve, stretched from each minimum at sunrise to the maximum, and on to the next minimum."""
    number = days.index.day_of_year.to_numpy(float)
    sunrise = np.clip(12 - day_length.equation(site.latitude, solar_decl.equation(number)) / 2, *_SUNRISE_LIMITS)
    sun_ahead = (solar_hours(number, 12, site.longitude, site.utc_offset) % 24) - 12
    day = np.arange(len(days))
    # Each turning point falls on a row, so that the hours hold the day's own extremes.
    coldest = 24 * day + np.floor(sunrise - sun_ahead)
    warmest = 24 * day + np.floor(_WARMEST - sun_ahead)
    turns = np.r_[warmest[0] - 24, np.column_stack([coldest, warmest]).ravel(), coldest[-1] + 24]
    extremes = days[["temp_min", "temp_max"]].to_numpy(float).ravel()
    extremes = np.r_[extremes[1], extremes, extremes[-2]]
    rows = np.arange(24 * len(days))
    turn = np.clip(turns.searchsorted(rows, side="right") - 1, 0, len(turns) - 2)
    progress = (rows - turns[turn]) / (turns[turn + 1] - turns[turn])
    rising_hours = _WARMEST - _COLDEST
    rise = 1 - _below_maximum(_COLDEST + progress * rising_hours)
    fall = _below_maximum(_WARMEST + progress * (24 - rising_hours))
    start = extremes[turn]
    change = np.where(progress == 0, 0, extremes[turn + 1] - start)
    return start + _bent_to_means(np.where(turn % 2, rise, fall), start, change, days) * change


def _bent_to_means(share: Floats, start: Floats, change: Floats, days: pd.DataFrame) -> Floats:
    """`share` of each `change`, made earlier or later so that the days come close to their recorded means.

    On a day when a front passes, the minimum is not at sunrise, and only the mean shows it. A heavy section follows
    the mean. The turning points stay, and the curve stays between them.
    """
    means = column_of(days, "temp_air")
    if not (abs(means - (days["temp_min"] + days["temp_max"]).to_numpy() / 2) > _ROUNDING).any():
        # There is no mean, or it is only the middle of the range.
        return share
    rows = np.arange(len(share))
    noons = 24 * np.arange(len(days)) + 11.5
    for _ in range(_BENDING_PASSES):
        lacking = np.nan_to_num(means - (start + share * change).reshape(-1, 24).mean(axis=1))
        freedom = share * (1 - share)
        gain = np.nan_to_num(freedom * abs(change)).reshape(-1, 24).mean(axis=1)
        # A bend of up to 1 keeps the share rising from 0 to 1. It changes smoothly, so midnight has no step.
        bend = np.interp(rows, noons, np.clip(lacking / np.maximum(gain, 1e-9), -1, 1))
        share = share + bend * np.sign(np.nan_to_num(change)) * freedom
    return share


def _below_maximum(solar_hour: Floats) -> Floats:
    return np.interp(solar_hour, np.arange(24), BELOW_MAXIMUM, period=24)
