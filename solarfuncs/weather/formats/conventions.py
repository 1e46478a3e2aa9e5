"""What some providers' files need beyond the names and units of providers.toml, whose `convention` names a function."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import dropwhile

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.tables.dates import Stamps
from solarfuncs.tables.grids import Grid, TextGrid, head
from solarfuncs.tables.headers import plain
from solarfuncs.tables.table import UNREAD_TABLES, Column, Table, cell_text
from solarfuncs.tables.units import RADIATION, SPEED, Unit, find_unit
from solarfuncs.weather.formats.file_series import FileSeries
from solarfuncs.weather.formats.places import site_from
from solarfuncs.weather.formats.providers import quality_field
from solarfuncs.weather.formats.stated_place import values_under_labels
from solarfuncs.weather.formats.wrong_units import HOTTEST_FAHRENHEIT
from solarfuncs.weather.quantities import ASSUMED_UNIT, QUANTITIES

_SOLAR = ("global", "direct", "diffuse", "dni")
_HOUR = 3600
_GHCN_DEGREES = {"metric": "°C", "US": "°F", "tenths of metric": "0.1 °C"}
_GHCN_UNITS = {
    **dict.fromkeys(("temp_air", "temp_max", "temp_min"), _GHCN_DEGREES),
    "wind": {"metric": "m/s", "US": "mph", "tenths of metric": "0.1 m/s"},
}


def _stated_number(table: Table, label: str) -> float | None:
    text = values_under_labels(table).get(plain(label), "")
    try:
        return float(text.replace(",", ".")) if text else None
    except ValueError:
        raise InputError(f"{table.label}: the {label} above the table, '{text[:30]}', is not a number") from None


def _clock(table: Table, hours: float | None) -> float | None:
    return site_from(table.label, utc_offset=hours).utc_offset


def longest_block(grid: Grid) -> tuple[Grid, list[Note]]:
    """Open-Meteo writes current, hourly and daily tables one after another. The longest is kept, on its own lines."""
    if not isinstance(grid, TextGrid):
        return grid, []
    starts = [found.start() + 1 for found in re.finditer(r'\n"?(?:location_id"?[,;\t]"?)?time"?[,;\t]', grid.text)]
    if len(starts) < 2:
        return grid, []
    blocks = zip(starts, [*starts[1:], len(grid.text)], strict=True)
    start, end = max(blocks, key=lambda block: grid.text.count("\n", *block))
    skipped = "\n" * grid.text.count("\n", starts[0], start)
    note = Note(f"{grid.label} holds {len(starts)} tables. Only the longest was read.", topic=UNREAD_TABLES)
    return replace(grid, text=grid.text[: starts[0]] + skipped + grid.text[start:end]), [note]


def _open_meteo(series: FileSeries, grid: Grid) -> FileSeries:
    """One offset holds for the whole file. Radiation is the mean of the hour before, unless it is named an instant."""
    table = series.table
    if "wind" in table and not table.columns["wind"].remark:
        text = f"'{table.columns['wind'].header}' states no unit, and was read in km/h, which is Open-Meteo's default."
        table.notes.append(warning(text, about="wind", topic=ASSUMED_UNIT))
    is_instant = {name: "instant" in table.columns[name].header for name in _SOLAR if name in table}
    are_instants = next(iter(is_instant.values()), "sunshine" not in table)
    for name in (name for name in is_instant if is_instant[name] != are_instants):
        del table.columns[name]
    stamps = series.stamps
    if (seconds := _stated_number(table, "utc_offset_seconds")) is not None:
        offset = _clock(table, seconds / _HOUR)
        is_unix_time = stamps.offsets is not None and not series.is_daily
        stamps = Stamps(stamps.times + np.timedelta64(round(seconds) * is_unix_time, "s"), offset)
    return replace(series, stamps=stamps, marks="instant" if are_instants else "end")


def _nsrdb(series: FileSeries, grid: Grid) -> FileSeries:
    """`Time Zone` is the clock of the stamps, which may be UTC, and `Local Time Zone` that of the site."""
    table = series.table
    clock = _clock(table, _stated_number(table, "Time Zone"))
    local = _clock(table, _stated_number(table, "Local Time Zone"))
    # Without minutes, a row stands for the hour that it starts, as in the files of NREL's System Advisor Model.
    has_minutes = "minute" in map(plain, table.headers)
    return replace(
        series,
        stamps=series.stamps._replace(offsets=clock),
        site=replace(series.site, utc_offset=(clock or None) if local is None else local),
        marks="instant" if has_minutes else "start",
    )


def _pvgis_series(series: FileSeries, grid: Grid) -> FileSeries:
    """The radiation is on the plane that was chosen for the download."""
    table = series.table
    slope = re.search(r"(?im)^\W*slope\b[\s:,;\"]*(-?\d+(?:[.,]\d+)?)", "\n".join(table.preamble))
    if not slope or float(slope[1].replace(",", ".")) != 0:
        plane = f"a plane with a slope of {slope[1]}°" if slope else "a plane that tracks the sun or is not stated"
        raise InputError(
            f"{table.label} gives the radiation on {plane}, and that on the horizontal is needed. "
            "Download it again with a fixed mounting and a slope of 0"
        )
    if "global" not in table and "direct" in table and "diffuse" in table:
        beam = table.columns["direct"]
        total = table.numbers_as_written("direct") + table.numbers_as_written("diffuse")
        table.columns["global"] = beam._replace(
            header=f"{beam.header} + {table.columns['diffuse'].header}", cells=total
        )
    return series


def _era5(series: FileSeries, grid: Grid) -> FileSeries:
    """Radiation is summed over the hour before, however far apart the rows are. Wind comes in two components."""
    table = series.table
    parts = [name for name in ("wind_east", "wind_north") if name in table]
    if len(parts) == 2 and "wind" not in table:
        speed = np.hypot(*map(table.numbers_as_written, parts))
        table.columns["wind"] = Column("√(u10² + v10²)", speed, find_unit("m/s", SPEED), units=SPEED)
    elif len(parts) == 1 and "wind" not in table:
        lack = f"{table.label} has only one component of the wind at 10 m, and its speed needs both u10 and v10"
        if not series.has_weather:
            raise InputError(f"{lack}. Download these, with t2m, d2m, ssrd and strd", about="wind")
        table.notes.append(warning(f"{lack}.", about="wind"))
    sums = [name for name in (*_SOLAR, "longwave") if name in table and not table.columns[name].remark]
    if series.is_daily and sums:
        raise InputError(f"{table.label} has one row a day, but ERA5's radiation is an hour's: download every hour")
    for name in sums:
        joules = _by_the_hour(series, name)
        in_the_hour = Unit("J/m² in the hour", 1 / _HOUR)
        table.columns[name] = table.columns[name]._replace(cells=joules, unit=in_the_hour, units=RADIATION)
    return replace(series, marks="end" if sums else "instant", interval=_HOUR)


def _by_the_hour(series: FileSeries, name: str) -> NDArray[np.float64]:
    """ERA5-Land may sum from midnight UTC, so that its values only fall at one o'clock."""
    joules = series.table.numbers_as_written(name)
    times = series.stamps.times
    is_first = times - times.astype("datetime64[D]") == np.timedelta64(1, "h")
    rises = np.r_[np.nan, np.where(np.diff(times) == np.timedelta64(1, "h"), np.diff(joules), np.nan)]
    noise = 10 * _HOUR
    if (rises[~is_first] < -noise).any() or not (rises[is_first] < -noise).any():
        return joules
    header = series.table.columns[name].header
    series.table.notes.append(Note(f"'{header}' is summed from midnight UTC, and was taken apart into hours."))
    return np.where(is_first, joules, rises)


def _cams(series: FileSeries, grid: Grid) -> FileSeries:
    if not series.is_daily and re.search(r"(?i)time reference\W+true solar", "\n".join(series.table.preamble)):
        raise InputError(f"{series.table.label} is in true solar time: download it again in universal time")
    return series


def _dwd(series: FileSeries, grid: Grid) -> FileSeries:
    """Records of minutes are in Central European Time until the end of 1999."""
    if series.step >= 1800:
        return series
    is_early = series.stamps.times < np.datetime64("2000-01-01")
    return replace(series, stamps=series.stamps._replace(offsets=is_early.astype(float)))


def _toa5(series: FileSeries, grid: Grid) -> FileSeries:
    """Line 3 has each column's unit, and line 4 says whether it is a sample or was worked out over the interval."""
    table = series.table
    above = ([cell_text(cell) for cell in cells] for line, cells in head(grid) if line < table.lines[0])
    from_names = dropwhile(lambda cells: cells != list(table.headers), filter(any, above))
    names, units, processing = (next(from_names, []) for _ in range(3))
    unit_of = dict(zip(names, units, strict=False))
    processing_of = dict(zip(names, processing, strict=False))
    for name, column in list(table.columns.items()):
        if column.units and not column.unit:
            stated = unit_of.get(column.header, "")
            unit = find_unit(stated, column.units)
            fault = column.fault.replace(column.remark, stated, 1) if stated and not unit else ""
            column = column._replace(unit=unit, fault=fault, remark=stated)
        if column.units:
            # A logger writes INF where a sensor is out of its range.
            is_endless = pd.Series(column.cells).isin(["INF", "-INF", np.inf, -np.inf]).to_numpy()
            table.columns[name] = column._replace(cells=np.where(is_endless, np.nan, column.cells))
    for name in ("pressure", "humidity", "longwave", "temp_dew", "dni", "diffuse", "sunshine"):
        if name in table and (fault := table.columns[name].fault):
            table.notes.append(warning(f"{name} was left out. {fault}.", about=name))
            del table.columns[name]
    table.notes.extend(table.unused_columns())
    leading = next((table.columns[name].header for name in ("global", "temp_air", "wind") if name in table), "")
    if processing_of.get(leading, "").lower() in ("smp", ""):
        return series
    if series.is_daily:
        # A day's row is written when the day is over.
        return replace(series, stamps=series.stamps._replace(times=series.stamps.times - np.timedelta64(12, "h")))
    return replace(series, marks="end")


def _ghcn(series: FileSeries, grid: Grid) -> FileSeries:
    """No unit is stated. Each value's attributes are three flags, of which the second names a check that it failed."""
    table = series.table
    lacking = [name for name in _GHCN_UNITS if name in table and not table.columns[name].remark]
    if lacking and (system := _ghcn_system(table)):
        for name in lacking:
            unit = find_unit(_GHCN_UNITS[name][system], QUANTITIES[name].units)
            table.columns[name] = table.columns[name]._replace(unit=unit)
        table.notes.append(Note(f"{table.label} states no units, and was read in {system} units.", topic=ASSUMED_UNIT))
    elif "temp_max" in lacking:
        raise InputError(
            f"{table.label} states no units, and its whole degrees could be °F, °C or tenths. Download it again in "
            'metric units, or state the unit, as in --set column.temp_max="TMAX (°F)"',
            about="temp_max",
        )
    for field in (field for field in map(quality_field, QUANTITIES) if field in table):
        failed = [[*flags.split(","), ""][1].strip() for flags in table.text(field)]
        table.columns[field] = table.columns[field]._replace(cells=np.array(failed, object))
    return series


def _ghcn_system(table: Table) -> str | None:
    """An order from Climate Data Online names the station in its second column, and is never in tenths."""
    if "temp_max" in table and (stated := table.columns["temp_max"].unit):
        return next((system for system, unit in _GHCN_DEGREES.items() if unit == stated.label), None)
    maxima = table.numbers_as_written("temp_max")
    maxima = maxima[abs(maxima) < 999]
    if (maxima % 1).any():
        return "metric"
    if plain(table.headers[1]) == "name":
        return "US" if (maxima > QUANTITIES["temp_max"].high).sum() > 0.01 * len(maxima) else None
    return "tenths of metric" if (abs(maxima) > HOTTEST_FAHRENHEIT).sum() > 0.01 * len(maxima) else None


def _oktas(words: str) -> float:
    if percent := re.match(r"\d+", words):
        return round(int(percent[0]) / 12.5)
    if re.search("no clouds|облаков нет|хмар немає", words, re.I):
        return 0
    return 8 if re.search("obscured|не видно", words, re.I) else np.nan


def _rp5(series: FileSeries, grid: Grid) -> FileSeries:
    """Cloud is in words, such as "70 – 80%."."""
    table = series.table
    if "cloud" in table:
        oktas = np.array([_oktas(words) for words in table.text("cloud")], float)
        table.columns["cloud"] = table.columns["cloud"]._replace(cells=oktas)
    return series


CONVENTIONS: dict[str, Callable[[FileSeries, Grid], FileSeries]] = {
    "open_meteo": _open_meteo,
    "nsrdb": _nsrdb,
    "pvgis_series": _pvgis_series,
    "era5": _era5,
    "cams": _cams,
    "dwd": _dwd,
    "toa5": _toa5,
    "ghcn": _ghcn,
    "rp5": _rp5,
}
