"""Putting a section under other weather: a whole record, or a design day taken from a station's days."""

from pathlib import Path

import pandas as pd

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import is_warning, warning
from solarfuncs.radiation.stations import site_distance
from solarfuncs.reports.case_input.draft import Draft
from solarfuncs.reports.case_input.station_day import StationDay, follow_station_day
from solarfuncs.section.case.keys import KEYS
from solarfuncs.section.case.values import read_table, read_value
from solarfuncs.sun.time import usual_offset
from solarfuncs.weather import Daily, Site
from solarfuncs.weather.daily import join_daily
from solarfuncs.weather.formats.series import StationFiles, read_station_files
from solarfuncs.weather.records import COORDINATES
from solarfuncs.weather.stations.design_days import (
    DAY_COLUMNS,
    DULL,
    SUN_COLUMNS,
    brightest_day,
    compared_with_record,
    days_with_sun_recorded,
    design_day_values,
    share_of_most_sun,
)
from solarfuncs.workbook.book import Book

# Within this many degrees of the girder, a station shares its clock.
NEARBY = 1.0
_ANGLES = ("latitude", "longitude")
_WHOLE_RECORD = "weather.whole_record"


def settle_weather(book: Book, draft: Draft, *, whole_record: bool = False) -> StationFiles | None:
    """Bring the draft's site and weather into line with its files. Gives those that `load_climate` will need.

    `whole_record` says what becomes of a daily file where the case does not.
    """
    if not draft.has_new_weather:
        follow_station_day(book, draft)
    if draft.has_new_weather:
        return take_new_weather(book, draft, whole_record=whole_record)
    if "weather.file" not in draft.entries:
        return None
    try:
        files = _open(draft)
    except InputError:
        # The case is checked first, and then reports this under its own file's name.
        return None
    if files.is_daily and not _runs_whole_record(draft, whole_record):
        return take_new_weather(book, draft, files)
    return files


def take_new_weather(
    book: Book, draft: Draft, files: StationFiles | None = None, *, whole_record: bool = False
) -> StationFiles | None:
    """Change the draft's site and weather to those of the files that it names. None if they gave a design day."""
    paths = [Path(name) for name in draft.entries["weather.file"]]
    columns = _columns_of(draft)
    files = files or _open(draft)
    _settle_site(draft, files.site, files.is_daily)
    if files.is_daily and not _runs_whole_record(draft, whole_record):
        draft.overridden -= {"weather.file", "weather.columns", _WHOLE_RECORD}
        draft.drop(lambda key: key.source == "file")
        day = _take_design_day(draft, join_daily(files.at(_site_of(draft))), paths[0].name)
        StationDay(paths, dict(columns), *day).remember(book, draft)
        return None
    has_wind = any("wind" in series.table for series in files.series)
    if draft.drop(lambda key: key.source == "design day" or (has_wind and key.path == "weather.wind")):
        wind = ", and its wind: see wind_factor" if has_wind else ""
        draft.notes.append(f"The weather file replaces the design day{wind}.")
    return files


def _columns_of(draft: Draft) -> dict[str, str]:
    return read_table(draft.entries.get("weather.columns", {}), "weather.columns")


def _open(draft: Draft) -> StationFiles:
    return read_station_files(draft.entries["weather.file"], Site(), _columns_of(draft), list(draft.sensors))


def _runs_whole_record(draft: Draft, by_default: bool) -> bool:
    if by_default:
        draft.entries.setdefault(_WHOLE_RECORD, True)
    return bool(read_value(KEYS[_WHOLE_RECORD], draft.entries.get(_WHOLE_RECORD, False), _WHOLE_RECORD))


def _site_of(draft: Draft) -> Site:
    return Site(**{name: draft.entries.get(f"site.{name}") for name in COORDINATES})


def _settle_site(draft: Draft, own: Site, is_daily: bool) -> None:
    """The sun must stand where it stood when hours were recorded, so their own site and clock come first."""
    if "site.latitude" in draft.overridden or draft.is_example("site.latitude"):
        draft.drop(lambda key: key.table == "site" and draft.is_example(key.path))
    given = _site_of(draft)
    known = [name for name in _ANGLES if own.knows(name) and given.knows(name)]
    apart = max((abs((getattr(own, name) - getattr(given, name) + 180) % 360 - 180) for name in known), default=0)
    replaced = [name for name in COORDINATES if apart > NEARBY or (own.knows(name) and not is_daily)]
    if "site.latitude" in draft.drop(lambda key: key.table == "site" and key.name in replaced) and apart > NEARBY:
        places = [getattr(site, name) if name in known else 0 for site in (own, given) for name in _ANGLES]
        draft.notes.append(
            warning(
                f"the records were made {site_distance(*places):,.0f} km from the girder's site, "
                "so it is put at theirs."
            )
        )
    elif not own.knows("latitude") and "site.latitude" not in draft.overridden:
        draft.notes.append(warning("the records do not say where they were made, and are taken to be from this site."))


def _take_design_day(draft: Draft, daily: Daily, label: str) -> tuple[str, dict[str, float], str]:
    """Gives the date, the values that were taken, and how the day compares with the record."""
    latitude, longitude = daily.site.require("latitude", "longitude")
    site = daily.site.completed_by(Site(utc_offset=usual_offset(longitude)))
    records = daily.records.reindex(columns=list(DAY_COLUMNS))
    day, reason = _chosen_day(draft, records, label)
    taken = design_day_values(records, day, latitude)
    if draft.overridden & {f"weather.{name}" for name in SUN_COLUMNS}:
        unused = [*SUN_COLUMNS, "direct"]
    else:
        unused = ["sunshine" if "global" in taken else "direct"]
    draft.drop(lambda key: key.table == "weather" and key.name in (*SUN_COLUMNS, "direct"))
    taken = {n: value for n, value in taken.items() if n not in unused and f"weather.{n}" not in draft.overridden}
    draft.entries |= {f"weather.{name}": value for name, value in (taken | {"date": day.date()}).items()}
    draft.entries |= {f"site.{name}": getattr(site, name) for name in COORDINATES if site.knows(name)}
    draft.notes.append(f"The design day is {day:%Y-%m-%d}, {reason}. From {label} come its {', '.join(taken)}.")
    draft.notes += _dull_day(records, day, label)
    draft.example = {path: value for path, value in draft.example.items() if path.partition(".")[2] not in taken}
    draft.notes += [note for note in daily.notes if is_warning(note)]
    if lacking := [n for n in ("temp_min", "temp_max") if n not in taken and f"weather.{n}" not in draft.overridden]:
        draft.notes.append(warning(f"{label} gives no {' or '.join(lacking)} for that day: check the Inputs page."))
    return f"{day:%Y-%m-%d}", taken, compared_with_record(records, day, label)


def _dull_day(records: pd.DataFrame, day: pd.Timestamp, label: str) -> list[str]:
    share = share_of_most_sun(records, day)
    if share >= DULL:
        return []
    return [
        warning(
            f"{day:%Y-%m-%d} had {share:.0%} of the sun of the brightest day in {label}. "
            "To take that day, give the file again with --set date="
        )
    ]


def _chosen_day(draft: Draft, records: pd.DataFrame, label: str) -> tuple[pd.Timestamp, str]:
    lit = days_with_sun_recorded(records)
    if lit.empty:
        raise InputError(f"{label} has neither sunshine nor global radiation, and a design day needs one of them")
    asked = draft.entries.get("weather.date")
    instead = ""
    if asked is not None and not draft.is_example("weather.date"):
        day = pd.Timestamp(read_value(KEYS["weather.date"], asked, "weather.date"))
        if day in lit.index:
            return day, "the date given"
        if "weather.date" in draft.overridden:
            span = f"{lit.index[0]:%Y-%m-%d} to {lit.index[-1]:%Y-%m-%d}"
            raise InputError(f"date = {day:%Y-%m-%d}: {label} has no sun recorded for it. Its days run from {span}")
        instead = f", since there is no record of {day:%Y-%m-%d}"
    day, by = brightest_day(records)
    return day, f"the day with the most {'radiation' if by == 'global' else by}{instead}"
