"""From the stations' checked records to one table that all models learn from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solarfuncs.catalogue.errors import InputError, some_of
from solarfuncs.catalogue.notes import Note
from solarfuncs.direct.inputs import ESSENTIAL, INPUTS, OPTIONAL
from solarfuncs.tables.table import MissingColumn
from solarfuncs.weather import Daily, Station, read_daily, read_station_list
from solarfuncs.weather.hourly import ASSUMED_CLOCK, assumed_clock_note
from solarfuncs.weather.records import day_of_year
from solarfuncs.weather.stations.station_list import LIST_FIELDS

LEAST_DAYS = 100
LEAST_DAYS_A_STATION = 30
# An input is used when every station has it on this share of its days.
LEAST_COVER = 0.8
# Two stations this close, in degrees, have the same sky.
SAME_PLACE = 0.01


class StationUse(NamedTuple):
    """How many of a station's days were used, or why it was left out."""

    daily: Daily
    days_used: int
    left_out: str = ""


@dataclass(frozen=True)
class TrainingSet:
    """`days` has the inputs, with `station`, `date` and `direct`, and no gaps."""

    days: pd.DataFrame
    inputs: tuple[str, ...]
    stations: list[StationUse]
    notes: list[Note]

    def twins(self) -> list[tuple[str, str]]:
        """Pairs of stations that stand at one place or hold the same records, so that neither is unseen."""
        sites = {str(use.daily.site.name): use.daily.site for use in self.stations if use.days_used}
        places = {name: np.array([site.latitude, site.longitude], float) for name, site in sites.items()}
        records = {name: hash(days.direct.to_numpy().tobytes()) for name, days in self.days.groupby("station")}
        return [
            (one, other)
            for one, other in combinations(sites, 2)
            if records[one] == records[other] or (abs(places[one] - places[other]) < SAME_PLACE).all()
        ]


def read_list(path: Path, columns: Mapping[str, str]) -> tuple[list[Station], dict[str, str]]:
    """The stations, and those of the named columns that belong to their files rather than to the list."""
    own = {name: header for name, header in columns.items() if name in LIST_FIELDS}
    try:
        stations = read_station_list(path, own)
    except MissingColumn as error:
        needed = "a station list is needed, with the columns name, latitude, longitude, altitude and file"
        raise InputError(f"{needed}. {error}") from None
    return stations, {name: header for name, header in columns.items() if name not in own}


def read_station(station: Station, columns: Mapping[str, str]) -> Daily:
    """The daily records of one station of a list."""
    daily = read_daily(station.files, site=station.site, columns=columns)
    if daily.site.latitude is None:
        raise InputError(f"neither line {station.line} of the station list nor the station's file gives its latitude")
    # The reader asks for the clock with --set, which cannot name one station among many.
    notes = list(daily.notes)
    for index, note in enumerate(notes):
        if isinstance(note, Note) and note.topic == ASSUMED_CLOCK:
            (utc_offset,) = daily.site.require("utc_offset")
            notes[index] = assumed_clock_note(utc_offset, "utc_offset to the station list")
    return replace(daily, notes=notes)


def inputs_of(daily: Daily) -> dict[str, Any]:
    """The inputs that this station has. Its coordinates are single numbers."""
    found = {name: daily.records[name].to_numpy() for name in INPUTS if name in daily.records}
    found |= {"latitude": daily.site.latitude, "altitude": daily.site.altitude}
    found["day"] = day_of_year(daily.records.index.to_numpy())
    return {name: found[name] for name in INPUTS if found.get(name) is not None}


def training_set(stations: Sequence[Daily], wanted: Sequence[str] | None = None) -> TrainingSet:
    """Use the `wanted` optional inputs, or else those that all stations have. Stations that cannot serve are listed."""
    tables = {str(daily.site.name): _table(daily) for daily in stations}
    notes: list[Note] = []
    if wanted is None:
        wanted, notes = _common_inputs({name: t for name, t in tables.items() if not _shortfall(t, ESSENTIAL)})
    inputs = tuple(name for name in INPUTS if name in ESSENTIAL or name in wanted)
    uses = []
    parts = []
    for daily, (name, table) in zip(stations, tables.items(), strict=True):
        if shortfall := _shortfall(table, inputs):
            uses.append(StationUse(daily, 0, shortfall))
            notes.append(Note(f"{name} is left out: {shortfall}."))
        else:
            parts.append(table[["date", *inputs, "direct"]].dropna().assign(station=name))
            uses.append(StationUse(daily, len(parts[-1])))
    if (count := sum(use.days_used for use in uses)) < LEAST_DAYS:
        causes = [f" {use.daily.site.name}: {use.left_out}." for use in uses if use.left_out]
        raise InputError(
            f"too few rows: {count} usable days have direct irradiation and every input, and at least {LEAST_DAYS} "
            f"are needed.{''.join(causes[:5])}"
        )
    days = pd.concat(parts, ignore_index=True)
    if constant := [name for name in ("direct", "sunshine") if np.ptp(days[name]) == 0]:
        raise InputError(f"{constant[0]} is {days[constant[0]][0]:g} on every day, so there is nothing to learn from")
    return TrainingSet(days, inputs, uses, notes)


def _table(daily: Daily) -> pd.DataFrame:
    table = pd.DataFrame(inputs_of(daily)).reindex(columns=list(INPUTS)).astype(float)
    return table.assign(date=daily.records.index, direct=daily.records.reindex(columns=["direct"]).direct.to_numpy())


def _shortfall(table: pd.DataFrame, inputs: Sequence[str]) -> str:
    """Why a station cannot be used with these inputs; nothing when it can."""
    if table.direct.isna().all():
        return "it has no direct irradiation, nor global with diffuse"
    if missing := [name for name in inputs if table[name].isna().all()]:
        return f"it has no {', '.join(missing)}"
    count = len(table[[*inputs, "direct"]].dropna())
    return (
        f"it has {count} complete days, and {LEAST_DAYS_A_STATION} are needed" if count < LEAST_DAYS_A_STATION else ""
    )


def _common_inputs(tables: Mapping[str, pd.DataFrame]) -> tuple[list[str], list[Note]]:
    cover = {name: table.dropna(subset=["sunshine", "direct"]).notna().mean() for name, table in tables.items()}
    inputs = []
    notes: list[Note] = []
    for name in OPTIONAL:
        lacking = [station for station, shares in cover.items() if shares[name] < LEAST_COVER]
        if not lacking:
            inputs.append(name)
        elif any(shares[name] > 0 for shares in cover.values()):
            where = some_of(lacking, 3)
            notes.append(
                Note(
                    f"{INPUTS[name][0]} is not used: it covers under {LEAST_COVER:.0%} of the days at {where}.",
                    about=name,
                )
            )
    return inputs, notes
