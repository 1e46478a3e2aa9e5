"""Putting a girder under other weather: an hourly file as it is, or a design day taken from a station's days."""

from pathlib import Path

import pandas as pd

from solarfuncs.catalogue.errors import InputError
from solarfuncs.radiation.angstrom import angstrom_fit
from solarfuncs.radiation.stations import site_distance
from solarfuncs.reports.girder.draft import Draft
from solarfuncs.reports.girder.station_day import StationDay
from solarfuncs.section.keys import KEYS
from solarfuncs.section.values import read_table, read_value
from solarfuncs.sun.time import usual_offset
from solarfuncs.weather import Daily, Site, read_daily
from solarfuncs.weather.records import COORDINATES
from solarfuncs.weather.series import read_station_files
from solarfuncs.workbook.book import Book

# Within this many degrees of the girder, a station shares its clock.
NEARBY = 1.0
FEWEST_DAYS_TO_FIT = 60
# A day with less than this share of the record's most sun is unlikely to be the design day that was meant.
DULL = 0.6
_SUN = ("sunshine", "global")
_ANGLES = ("latitude", "longitude")


def take_new_weather(book: Book, draft: Draft) -> None:
    paths = [Path(name) for name in draft.entries["weather.file"]]
    columns = read_table(draft.entries.get("weather.columns", {}), "weather.columns")
    files = read_station_files(paths, Site(), columns, list(draft.sensors))
    is_daily = any(series.is_daily for series in files.series)
    _settle_site(draft, files.site, is_daily)
    if is_daily:
        draft.overridden -= {"weather.file", "weather.columns"}
        draft.drop(lambda key: key.source == "file")
        day = _take_design_day(draft, read_daily(paths, site=_site_of(draft), columns=columns), paths[0].name)
        StationDay(paths, dict(columns), *day).remember(book)
    elif draft.drop(lambda key: key.source == "design day"):
        draft.notes.append("The weather file replaces the design day, and its wind: see wind_factor.")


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
            f"Warning: the records were made {site_distance(*places):,.0f} km from the girder's site, "
            "so it is put at theirs."
        )
    elif not own.knows("latitude") and "site.latitude" not in draft.overridden:
        draft.notes.append("Warning: the records do not say where they were made, and are taken to be from this site.")


def _take_design_day(draft: Draft, daily: Daily, label: str) -> tuple[str, dict[str, float]]:
    """Gives the date, and the values that were taken."""
    latitude, longitude = daily.site.require("latitude", "longitude")
    site = daily.site.completed_by(Site(utc_offset=usual_offset(longitude)))
    records = daily.records.reindex(columns=[*_SUN, "direct", "temp_min", "temp_max"])
    day, reason = _chosen_day(draft, records, label)
    taken = {name: round(float(value), 2) for name, value in records.loc[day].dropna().items()}
    paired = records[list(_SUN)].dropna()
    if len(paired) >= FEWEST_DAYS_TO_FIT:
        fit = angstrom_fit(latitude, paired.index.to_numpy(), *paired.to_numpy().T)
        taken |= {"a": round(fit.a, 4), "b": round(fit.b, 4)}
    if draft.overridden & {f"weather.{name}" for name in _SUN}:
        unused = [*_SUN, "direct"]
    else:
        unused = ["sunshine" if "global" in taken else "direct"]
    draft.drop(lambda key: key.table == "weather" and key.name in (*_SUN, "direct"))
    taken = {n: value for n, value in taken.items() if n not in unused and f"weather.{n}" not in draft.overridden}
    draft.entries |= {f"weather.{name}": value for name, value in (taken | {"date": day.date()}).items()}
    draft.entries |= {f"site.{name}": getattr(site, name) for name in COORDINATES if site.knows(name)}
    draft.notes.append(f"The design day is {day:%Y-%m-%d}, {reason}. From {label} come its {', '.join(taken)}.")
    draft.notes += _dull_day(records, day, label)
    draft.example = {path: value for path, value in draft.example.items() if path.partition(".")[2] not in taken}
    draft.notes += [note for note in daily.notes if note.startswith("Warning")]
    if lacking := [n for n in ("temp_min", "temp_max") if n not in taken and f"weather.{n}" not in draft.overridden]:
        draft.notes.append(f"Warning: {label} gives no {' or '.join(lacking)} for that day: check the Inputs page.")
    return f"{day:%Y-%m-%d}", taken


def _dull_day(records: pd.DataFrame, day: pd.Timestamp, label: str) -> list[str]:
    sun = records["sunshine" if pd.isna(records.at[day, "global"]) else "global"]
    if sun[day] >= DULL * sun.max():
        return []
    return [
        f"Warning: {day:%Y-%m-%d} had {sun[day] / sun.max():.0%} of the sun of the brightest day in {label}. "
        "To take that day, give the file again with --set date="
    ]


def _chosen_day(draft: Draft, records: pd.DataFrame, label: str) -> tuple[pd.Timestamp, str]:
    lit = records.dropna(subset=_SUN, how="all")
    if lit.empty:
        raise InputError(f"{label} has neither sunshine nor global radiation, and a design day needs one of them")
    asked, instead = draft.entries.get("weather.date"), ""
    if asked is not None and not draft.is_example("weather.date"):
        day = pd.Timestamp(read_value(KEYS["weather.date"], asked, "weather.date"))
        if day in lit.index:
            return day, "the date given"
        if "weather.date" in draft.overridden:
            span = f"{lit.index[0]:%Y-%m-%d} to {lit.index[-1]:%Y-%m-%d}"
            raise InputError(f"date = {day:%Y-%m-%d}: {label} has no sun recorded for it. Its days run from {span}")
        instead = f", since there is no record of {day:%Y-%m-%d}"
    complete = lit.dropna(subset=["temp_min", "temp_max"])
    days = lit if complete.empty else complete
    by = "global" if days["global"].notna().any() else "sunshine"
    return days[by].idxmax(), f"the day with the most {'radiation' if by == 'global' else by}{instead}"
