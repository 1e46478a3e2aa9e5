"""The files of one station as series of numbers in known units, before they are checked and joined."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note
from solarfuncs.sun.time import usual_offset
from solarfuncs.tables.bodies import NoRows
from solarfuncs.tables.dates import read_stamps
from solarfuncs.tables.grids import Grid, TextGrid
from solarfuncs.tables.headers import plain, split_unit
from solarfuncs.tables.reader import check_overrides, find_table, grids_of, require_overrides
from solarfuncs.tables.sources import Source, open_sources
from solarfuncs.tables.table import MissingColumn, Table
from solarfuncs.tables.units import find_unit
from solarfuncs.weather.formats.conventions import CONVENTIONS, longest_block
from solarfuncs.weather.formats.file_series import FileSeries
from solarfuncs.weather.formats.places import common_site, listed_site, lists_beside, site_in, station_id
from solarfuncs.weather.formats.providers import (
    DATE_FIELDS,
    VALUE,
    Provider,
    layout_of,
    layouts,
    providers,
    quality_field,
    station_list_layout,
)
from solarfuncs.weather.formats.pvlib_files import read_with_pvlib
from solarfuncs.weather.quantities import HOURLY_NAMES, QUANTITIES
from solarfuncs.weather.records import Site

Paths = str | PathLike[str] | Iterable[str | PathLike[str]]
_DESCRIPTION = re.compile(r"/Metadaten_(?!Geographie)|/IDCJ\w+_Note\.txt$")


class StationFiles(NamedTuple):
    """The files of one station, with the site that they and the user give."""

    series: list[FileSeries]
    site: Site
    notes: list[Note]

    @property
    def is_daily(self) -> bool:
        """Whether any file has a row a day, so that together they give no hours."""
        return any(series.is_daily for series in self.series)

    def at(self, site: Site) -> "StationFiles":
        """The same files under another site of the user's, without reading them again."""
        return _at_site(self.series, site)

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
    read = [item for path in given for item in _read_members(path, columns, sensors)]
    listings = [item for _, item in read if isinstance(item, Table)]
    series = [_located(item, source.folder, listings) for source, item in read if isinstance(item, FileSeries)]
    if not series:
        raise InputError(f"{listings[0].label} lists stations but no weather" if listings else "no file was given")
    require_overrides([item.table for item in series], columns)
    _check_one_station(series)
    return _at_site(series, site)


def _at_site(series: list[FileSeries], site: Site) -> StationFiles:
    site, notes = common_site([item.site for item in series], [item.table.label for item in series], site)
    notes += [note for item in series for note in (*item.table.notes, Note(item.provider.remark)) if note]
    return StationFiles(series, site, notes)


def _read_members(
    path: Path, columns: Mapping[str, str], sensors: tuple[str, ...]
) -> list[tuple[Source, FileSeries | Table]]:
    """Each table of a file. A member of an archive that holds no dated rows is passed over."""
    read = []
    undated = []
    for source in _weather_sources(path):
        try:
            read.append((source, _read(source, columns, sensors)))
        except (MissingColumn, NoRows) as error:
            undated.append((source.label, error))
    series = [item for _, item in read if isinstance(item, FileSeries)]
    if undated and not series:
        raise undated[0][1]
    for label, _ in undated:
        series[0].table.notes.append(Note(f"{label} holds no dated records, and was passed over."))
    return read


def _weather_sources(path: Path) -> list[Source]:
    """DWD's and BoM's archives also describe their records. A climate archive holds an EPW among other formats."""
    sources = open_sources(path)
    if len(sources) > 1:
        epws = [source for source in sources if source.label.lower().endswith(".epw")]
        return epws or [source for source in sources if not _DESCRIPTION.search(source.label)]
    return sources


def _read(source: Source, columns: Mapping[str, str], sensors: tuple[str, ...]) -> FileSeries | Table:
    known = layouts(sensors)
    candidates = [station_list_layout(), *known]
    grids = grids_of(source, candidates)
    if series := read_with_pvlib(grids, has_own_columns=bool(columns or sensors)):
        return _by_convention(series, grids)
    notes: list[Note] = []
    if provider := _by_opening(grids):
        candidates = [layout_of(provider, sensors)]
        if provider is providers()["open_meteo"]:
            blocks = [longest_block(grid) for grid in grids]
            grids = [grid for grid, _ in blocks]
            notes = blocks[0][1]
    table = find_table(grids, candidates, columns)
    if table.layout is station_list_layout():
        return table
    table.notes.extend(notes)
    return _by_convention(_series_of(table, provider or known[table.layout], columns), grids)


def _by_opening(grids: Sequence[Grid]) -> Provider | None:
    """The provider whose first lines the file has."""
    for grid in grids:
        opening = grid.text[:3000] if isinstance(grid, TextGrid) else "\n".join(grid.lines_before(12))
        for provider in providers().values():
            if provider.opening and re.search(provider.opening, opening):
                return provider
    return None


def _by_convention(series: FileSeries, grids: Sequence[Grid]) -> FileSeries:
    if not series.provider.convention:
        return series
    table = series.table
    grid = next(grid for grid in grids if (grid.label, grid.delimiter) == (table.label, table.delimiter))
    return CONVENTIONS[series.provider.convention](series, grid)


def _series_of(table: Table, provider: Provider, columns: Mapping[str, str]) -> FileSeries:
    stamps = read_stamps(table)
    station = station_id(table, provider)
    _name_lone_quantity(table, provider, columns)
    _read_legend(table, provider)
    if provider is providers()["own"]:
        table.notes.extend(table.unused_columns())
    site = site_in(table, provider, station)
    if stamps.offsets is None:
        stamps = stamps._replace(offsets=_clock_of(table, provider, site))
    if provider.delay_pattern and (delay := re.search(provider.delay_pattern, "\n".join(table.preamble))):
        stamps = stamps._replace(times=stamps.times + round(3600 * float(delay[1].replace(",", "."))))
    return FileSeries(table, provider, stamps, site, station)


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
            table.notes.append(
                Note(f"'{column.header}' of {table.label} was left out: its unit is not given.", about=column.header)
            )


def _located(series: FileSeries, folder: Path, listings: Sequence[Table]) -> FileSeries:
    site = series.site
    if series.station and not site.knows("latitude"):
        for listing in (*listings, *lists_beside(folder, series.provider)):
            if listed := listed_site(listing, series.station):
                site = site.completed_by(listed)
                series.table.notes.append(Note(f"The station's place is listed in {listing.label}."))
                break
    name = (
        f"{series.provider.name} {series.station}" if series.provider.signatures and series.station else series.station
    )
    return replace(series, site=site.completed_by(Site(name, utc_offset=series.provider.utc_offset)))


def _check_one_station(series: Sequence[FileSeries]) -> None:
    seen: dict[str, FileSeries] = {}
    for item in (item for item in series if item.station):
        first = seen.setdefault(item.provider.name, item)
        if first.station != item.station:
            raise InputError(
                f"{first.table.label} is of station {first.station} and {item.table.label} of station {item.station}: "
                "give the files of one station"
            )
