"""The files of one station as series of numbers in known units, before they are checked and joined."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solarfuncs.catalogue.errors import InputError
from solarfuncs.sun.time import usual_offset
from solarfuncs.weather.dates import Stamps, read_stamps
from solarfuncs.weather.headers import plain, split_unit
from solarfuncs.weather.places import common_site, listed_site, lists_beside, site_in, station_id
from solarfuncs.weather.providers import DATE_FIELDS, VALUE, Provider, layouts, quality_field, station_list_layout
from solarfuncs.weather.pvlib_files import read_with_pvlib
from solarfuncs.weather.quantities import HOURLY_NAMES, QUANTITIES
from solarfuncs.weather.records import Site
from solarfuncs.weather.sources import Source, open_sources
from solarfuncs.weather.table_reader import check_overrides, find_table, grids_of, require_overrides
from solarfuncs.weather.tables import Table
from solarfuncs.weather.units import find_unit

Paths = str | PathLike[str] | Iterable[str | PathLike[str]]
_MARKERS = (-99, -99.9, -99.99, -999, -999.9, -999.99, -9900, -9999, -9999.9, -99999, 9999.9, 99999, 999999, 32766)


class Values(NamedTuple):
    """A column in the product's unit, and the rows that the file itself marks as missing or doubtful."""

    numbers: NDArray[np.float64]
    written: NDArray[np.float64]
    is_marker: NDArray[np.bool_]
    is_doubtful: NDArray[np.bool_]


@dataclass(frozen=True)
class Series:
    """One file."""

    table: Table
    provider: Provider
    stamps: Stamps
    site: Site
    station: str | None = None

    @cached_property
    def step(self) -> int:
        """The usual number of seconds from one row to the next."""
        steps = np.diff(np.sort(self.stamps.times).view(np.int64))
        steps = np.sort(steps[steps > 0])
        return int(steps[(len(steps) - 1) // 2]) if len(steps) else 86400

    @property
    def is_daily(self) -> bool:
        """Whether a row stands for a day. Summer time can shorten one by an hour."""
        return self.step >= 23 * 3600

    def values(self, name: str) -> Values:
        """A column, with NaN where it is blank, a marker, or doubtful by the provider's own flag."""
        written, unit = self.table.numbers_as_written(name), self.table.columns[name].unit
        is_marker = np.zeros(len(written), bool)
        if ((written <= -99) | (written > 9000)).any():
            is_marker = np.isin(written, (*_MARKERS, *self.provider.missing))
            if name.startswith("pressure"):
                is_marker &= ~np.isin(written, (99999, 9999.9))  # real in Pa and in tenths of hPa
            if name.startswith("temp") and unit and unit.factor <= 0.1:
                is_marker &= written != -99  # a real frost in tenths of a degree
        numbers = np.where(is_marker, np.nan, written)
        for code, meaning in self.provider.replace.get(name, ()):
            numbers[written == code] = meaning
        is_doubtful = np.zeros(len(written), bool)
        if quality_field(name) in self.table:
            is_doubtful = ~np.isin(self.table.text(quality_field(name)), [*self.provider.quality["good"], ""])
            is_doubtful &= ~np.isnan(numbers)
            numbers[is_doubtful] = np.nan
        return Values(numbers * unit.factor + unit.offset if unit else numbers, written, is_marker, is_doubtful)

    def describe(self, name: str, default_unit: str) -> str:
        """Where a quantity came from, for the calc sheet."""
        column = self.table.columns[name]
        return f"'{column.header}' in {column.unit.label if column.unit else default_unit}"


class StationFiles(NamedTuple):
    """The files of one station, with the site that they and the user give."""

    series: list[Series]
    site: Site
    notes: list[str]

    @property
    def provider(self) -> str:
        """The name of the provider, or of each."""
        return ", ".join(dict.fromkeys(series.provider.name for series in self.series))

    @property
    def modelled(self) -> bool:
        """Whether any of the radiation comes from a model or a satellite."""
        return any(series.provider.modelled for series in self.series)


def read_station_files(paths: Paths, site: Site, columns: Mapping[str, str], sensors: Sequence[str]) -> StationFiles:
    """Recognise and read each file, and settle the site."""
    given = [Path(paths)] if isinstance(paths, str | PathLike) else list(dict.fromkeys(map(Path, paths)))
    own_names = {hourly: daily for daily, hourly in HOURLY_NAMES.items()}
    check_overrides(columns, [*DATE_FIELDS, *QUANTITIES, *own_names, *sensors])
    columns = {own_names.get(name, name): header for name, header in columns.items()}
    sensors = tuple(name for name in sensors if name not in (*QUANTITIES, *DATE_FIELDS, *own_names))
    read = [(source, _read(source, columns, sensors)) for path in given for source in _weather_sources(path)]
    listings = [item for _, item in read if isinstance(item, Table)]
    series = [_located(item, source.folder, listings) for source, item in read if isinstance(item, Series)]
    if not series:
        raise InputError(f"{listings[0].label} lists stations but no weather" if listings else "no file was given")
    require_overrides([item.table for item in series], columns)
    _check_one_station(series)
    site, notes = common_site([item.site for item in series], [item.table.label for item in series], site)
    notes += [note for item in series for note in (*item.table.notes, item.provider.remark) if note]
    return StationFiles(series, site, notes)


def _weather_sources(path: Path) -> list[Source]:
    """DWD's archives also describe instruments and gaps. A climate archive holds an EPW among other formats."""
    sources = open_sources(path)
    if len(sources) > 1:
        epws = [source for source in sources if source.label.lower().endswith(".epw")]
        return epws or [source for source in sources if not re.search(r"/Metadaten_(?!Geographie)", source.label)]
    return sources


def _read(source: Source, columns: Mapping[str, str], sensors: tuple[str, ...]) -> Series | Table:
    known = layouts(sensors)
    candidates = [station_list_layout(), *known]
    grids = grids_of(source, candidates)
    if parsed := read_with_pvlib(grids):
        return Series(*parsed)
    table = find_table(grids, candidates, columns)
    if table.layout is station_list_layout():
        return table
    provider = known[table.layout]
    stamps = read_stamps(table)
    station = station_id(table, provider)
    _name_lone_quantity(table, provider, columns)
    _read_legend(table, provider)
    if not provider.signatures:
        table.notes.extend(table.unused_columns())
    site = site_in(table, provider, station)
    if stamps.offsets is None:
        stamps = stamps._replace(offsets=_clock_of(table, provider, site))
    if provider.delay_pattern and (delay := re.search(provider.delay_pattern, "\n".join(table.preamble))):
        stamps = stamps._replace(times=stamps.times + round(3600 * float(delay[1].replace(",", "."))))
    return Series(table, provider, stamps, site, station)


def _clock_of(table: Table, provider: Provider, site: Site) -> float | None:
    if any(re.search(r"^\W*Dates .* in UTC\W*$", line) for line in table.preamble):
        return 0.0
    if provider.zone_by_longitude and site.longitude is not None:
        return usual_offset(site.longitude)
    return site.utc_offset if provider.clock is None else provider.clock


def _name_lone_quantity(table: Table, provider: Provider, columns: Mapping[str, str]) -> None:
    if not provider.one_quantity:
        return
    choices = {name: entry for name, entry in provider.one_quantity.items() if name != "column"}
    titled = (
        name for text in (*table.preamble, table.label) for name in choices if re.search(choices[name][0], text, re.I)
    )
    name = next((name for name in columns if name in table), None) or next(titled, None)
    if name is None:
        raise InputError(
            f"{table.label} does not say what its values are, or they are not needed here. "
            f'If they are global radiation, add --set column.global="{provider.one_quantity["column"]}"'
        )
    column = table.columns.pop(VALUE, None) or table.columns[name]
    usual = find_unit(choices[name][1], QUANTITIES[name].units) if name in choices else None
    table.columns[name] = column._replace(unit=column.unit or usual)
    if quality_field(VALUE) in table:
        table.columns[quality_field(name)] = table.columns[quality_field(VALUE)]


def _read_legend(table: Table, provider: Provider) -> None:
    """Take the units that the provider states only in the lines above the table."""
    for name, column in list(table.columns.items()):
        if column.unit or "legend" not in provider.columns.get(name, {}).values():
            continue
        lines = [line.strip(' \t,;"') for line in table.preamble]
        legend = [line for line in lines if plain(re.split(r"[\s,;]", line)[0]) == plain(column.header)]
        unit = find_unit(split_unit(legend[0])[1], QUANTITIES[name].units) if legend else None
        if unit:
            table.columns[name] = column._replace(unit=unit)
        elif name == "global":
            cause = "gives a unit that is not known for" if legend else "has lost the header that gives the unit of"
            raise InputError(
                f"{table.label} {cause} '{column.header}': state it with "
                f'--set column.global="{column.header} (UNIT)", such as kWh/m2, Wh/m2 or MJ/m2'
            )
        else:
            del table.columns[name]
            table.notes.append(f"'{column.header}' of {table.label} was left out: its unit is not given.")


def _located(series: Series, folder: Path, listings: Sequence[Table]) -> Series:
    site = series.site
    if series.station and not site.knows("latitude"):
        for listing in (*listings, *lists_beside(folder, series.provider)):
            if listed := listed_site(listing, series.station):
                site = site.completed_by(listed)
                series.table.notes.append(f"The station's place is listed in {listing.label}.")
                break
    name = (
        f"{series.provider.name} {series.station}" if series.provider.signatures and series.station else series.station
    )
    return replace(series, site=site.completed_by(Site(name, utc_offset=series.provider.utc_offset)))


def _check_one_station(series: Sequence[Series]) -> None:
    seen: dict[str, Series] = {}
    for item in (item for item in series if item.station):
        first = seen.setdefault(item.provider.name, item)
        if first.station != item.station:
            raise InputError(
                f"{first.table.label} is of station {first.station} and {item.table.label} of station {item.station}: "
                "give the files of one station"
            )
