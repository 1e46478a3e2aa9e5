"""Formats that pvlib reads.

EPW and SURFRAD have no column names, so pvlib is handed a tidied copy of their rows. The others have names: where
a spreadsheet has changed them too much for pvlib, or the user names a column, the table reader takes over.
"""

import io
import re
import tempfile
import warnings
from collections.abc import Sequence
from importlib.util import find_spec
from itertools import islice, takewhile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solarfuncs.catalogue.errors import InputError
from solarfuncs.tables.dates import Stamps
from solarfuncs.tables.grids import SPACES, Grid, Row, TextGrid
from solarfuncs.tables.headers import Layout, plain, split_unit
from solarfuncs.tables.table import Column, Table, cell_text
from solarfuncs.tables.units import find_unit
from solarfuncs.weather.formats.design_conditions import design_extremes
from solarfuncs.weather.formats.file_series import FileSeries
from solarfuncs.weather.formats.places import site_from, site_in
from solarfuncs.weather.formats.providers import Provider, providers, quality_field
from solarfuncs.weather.quantities import QUANTITIES
from solarfuncs.weather.records import DesignExtremes

_PVLIB_ERRORS = (ValueError, KeyError, IndexError, TypeError, AttributeError, OverflowError)


class _Parsed(NamedTuple):
    frame: pd.DataFrame
    place: dict[str, Any]
    lines: Sequence[int]
    extremes: DesignExtremes | None = None
    marks: str | None = None


def sample_weather() -> Path:
    """The typical year of Greensboro, North Carolina, that comes with pvlib."""
    spec = find_spec("pvlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "data" / "723170TYA.CSV"


def read_with_pvlib(grids: Sequence[Grid], *, has_own_columns: bool = False) -> FileSeries | None:
    """The file, if its first lines show one of pvlib's formats."""
    for grid in grids:
        reader, first_line = _format(grid)
        if not reader:
            continue
        provider = providers()[reader]
        if has_own_columns and provider.convention:
            return None
        try:
            with warnings.catch_warnings(action="ignore"):
                parsed = _READERS[reader](grid, first_line)
            index = parsed.frame.index
            stamps = Stamps(
                index.tz_localize(None).to_numpy("datetime64[s]"), index[0].utcoffset().total_seconds() / 3600
            )
            table = _table(parsed, provider, grid)
            site = site_from(grid.label, **parsed.place) if parsed.place else site_in(table, provider, None)
            return FileSeries(table, provider, stamps, site, design_extremes=parsed.extremes, marks=parsed.marks)
        except _PVLIB_ERRORS as error:
            if provider.signatures or provider.opening:
                return None
            if isinstance(error, InputError):
                raise
            cause = str(error).partition("\n")[0].partition(" You might")[0][:150]
            raise InputError(f"{grid.label} starts as {provider.name} does, but cannot be read: {cause}") from error
    return None


def _format(grid: Grid) -> tuple[str, int]:
    """The name of pvlib's reader, if any, and the line on which the provider's own content starts."""
    if isinstance(grid, TextGrid) and grid.delimiter == ",":
        if re.match(r"\d{6},.*\nDate \(MM/DD/YYYY\),Time \(HH:MM\),ETR \(W/m\^2\),", grid.text):
            return "tmy3", 1
        if re.match(r"Latitude \(decimal degrees\): (.*\n){16,17}time\(UTC\),", grid.text):
            return "pvgis", 1
        if re.match(r"Latitude \(decimal degrees\):\t(.*\n){7,12}time,(P,)?Gb?\(i\),.*H_sun,", grid.text):
            return "pvgis_series", 1
        if re.match(r"Source,Location ID,.*\nNSRDB,.*\nYear,Month,Day,Hour,Minute,", grid.text):
            return "nsrdb", 1
    if isinstance(grid, TextGrid) and grid.delimiter == ";" and grid.text.startswith("# Coding: utf-8\n# File format"):
        return "cams", 1
    try:
        rows = [(line, cells) for line, cells in islice(grid.rows(), 14) if len(cells) > 1]
    except InputError:
        return "", 0
    for line, cells in rows:
        if grid.delimiter != SPACES and plain(str(cells[0])) == "location" and len(cells) >= 10:
            follows = any(plain(str(other[0])) in ("designconditions", "dataperiods") for _, other in rows)
            return "epw" if follows else "", line
        if "version" in cells[4:8] and [cell for cell in cells if cell != ""][3:5] == ["m", "version"]:
            return "surfrad", line - 1
    return "", 0


def _tidy_rows(grid: Grid, first_line: int) -> list[Row]:
    rows = ((line, [_text(cell) for cell in cells]) for line, cells in grid.rows() if line >= first_line)
    return [(line, cells) for line, cells in rows if any(cells) and cells[0] != "```"]


def _text(cell: Any) -> str:
    """A cell as the provider would have written it."""
    if not isinstance(cell, str):
        return cell_text(cell)
    text = cell.strip()
    return text.replace(",", "." if re.fullmatch(r"-?\d+,\d+", text) else " ") if "," in text else text


def _joined(rows: Sequence[Row], width: int | None = None, separator: str = ",") -> str:
    return "".join(separator.join(cells[:width]).rstrip(separator) + "\n" for _, cells in rows)


def _check_rows(rows: Sequence[Row], grid: Grid, least: int, starts: str, what: str) -> list[int]:
    """The lines of the data, after naming any on which pvlib would stumble or shift the columns."""
    if not rows:
        raise InputError(f"{grid.label} has a header but no rows of data")
    usual = int(np.median([len(cells) for _, cells in rows]))
    for line, cells in rows:
        place = f"{grid.label}, {grid.row_word} {line}"
        if len(cells) != max(usual, least):
            raise InputError(f"{place} has {len(cells)} cells where {max(usual, least)} are expected")
        if not re.match(starts, ",".join(cells[:4])):
            raise InputError(f"{place} does not start with {what}")
    return [line for line, _ in rows]


def _epw(grid: Grid, first_line: int) -> _Parsed:
    from pvlib.iotools import read_epw

    rows = _tidy_rows(grid, first_line)
    header = list(takewhile(lambda row: not row[1][0].isdigit(), rows))
    body = rows[len(header) :]
    lines = _check_rows(body, grid, 23, r"\d{4},\d\d?,\d\d?,\d\d?$", "a year, month, day and hour")
    names = ("latitude", "longitude", "utc_offset", "altitude")
    place = {"name": header[0][1][1], **dict(zip(names, header[0][1][6:], strict=False))}
    site_from(f"{grid.label}, {grid.row_word} {first_line}", **place)
    text = _joined(header[:1]) + "-\n" * 6 + ",".join(map(str, range(35))) + "\n" + _joined(body, 35)
    frame, _ = read_epw(io.StringIO(text))
    per_hour = int(frame.index.value_counts().median())
    if per_hour > 1:
        frame.index += pd.to_timedelta(frame.groupby(level=0).cumcount().to_numpy() * 60 / per_hour, unit="min")
    conditions = next((cells for _, cells in header if plain(cells[0]) == "designconditions"), [])
    comments = " ".join(cell for _, cells in header for cell in cells)
    delay = re.search(providers()["pvgis"].delay_pattern, comments)
    if delay:
        # PVGIS writes instants in UTC, whatever zone its first line gives, and counts their offset from the hour's end.
        from_start = pd.Timedelta(seconds=round(3600 * (1 + float(delay[1]))))
        frame.index = frame.index.tz_localize(None).tz_localize("UTC") + from_start
    return _Parsed(frame, place, lines, design_extremes(conditions), "instant" if delay else None)


def _tmy3(grid: TextGrid, first_line: int) -> _Parsed:
    from pvlib.iotools import read_tmy3

    lines = _check_rows(list(grid.rows())[2:], grid, 47, r"\d\d?/\d\d?/\d{4},", "a date")
    frame, about = read_tmy3(io.StringIO(grid.text), map_variables=False)
    # pvlib stamps the last hour of a leap year's 28 February on 1 March.
    late = (frame.index.month == 3) & (frame.index.day == 1) & (frame.index.hour == 0) & frame.index.is_leap_year
    frame.index -= pd.to_timedelta(late.astype(int), unit="D")
    place = {name: about[name] for name in ("latitude", "longitude", "altitude")}
    return _Parsed(frame, place | {"name": about["Name"].strip('"'), "utc_offset": about["TZ"]}, lines)


def _pvgis(grid: TextGrid, first_line: int) -> _Parsed:
    from pvlib.iotools import read_pvgis_tmy

    rows = [row for row in grid.rows() if row[1] and re.fullmatch(r"\d{8}:\d{4}", row[1][0])]
    lines = _check_rows(rows, grid, 4, "", "a time")
    frame, about = read_pvgis_tmy(io.BytesIO(grid.text.encode()), pvgis_format="csv", map_variables=False)
    place = about["inputs"]
    frame.index += pd.Timedelta(seconds=round(3600 * place.get("irradiance time offset", 0)))
    return _Parsed(
        frame, {name: place[name] for name in ("latitude", "longitude")} | {"altitude": place["elevation"]}, lines
    )


def _plain_rows(grid: TextGrid, header_start: str) -> range:
    """The lines of the data, if each is a full row. pvlib does not check that; the table reader says what is wrong."""
    start = grid.text.index(f"\n{header_start}") + 1
    first_line = grid.text.count("\n", 0, start) + 2
    width = grid.text.count(grid.delimiter, start, grid.text.index("\n", start)) + 1
    body = grid.full_rows(first_line, width)
    if body is None or re.search(rb"\n\D", body):
        raise ValueError("some rows are not full rows of data")
    lines = range(first_line, first_line + body.count(b"\n"))
    if not body[:1].isdigit() or any(line[:1].isdigit() for line in grid.lines_after(lines[-1])):
        raise ValueError("something stands between the rows")
    return lines


def _pvgis_series(grid: TextGrid, first_line: int) -> _Parsed:
    from pvlib.iotools import read_pvgis_hourly

    lines = _plain_rows(grid, "time,")
    frame, _ = read_pvgis_hourly(io.StringIO(grid.text), pvgis_format="csv", map_variables=False)
    return _Parsed(frame, {}, lines)


def _nsrdb(grid: TextGrid, first_line: int) -> _Parsed:
    from pvlib.iotools import read_nsrdb_psm4

    lines = _plain_rows(grid, "Year,")
    frame, _ = read_nsrdb_psm4(io.StringIO(grid.text), map_variables=False)
    return _Parsed(frame, {}, lines)


def _cams(grid: TextGrid, first_line: int) -> _Parsed:
    from pvlib.iotools import read_cams

    lines = _plain_rows(grid, "# Observation period;")
    frame, _ = read_cams(io.StringIO(grid.text), integrated=True, map_variables=False)
    start, end = map(pd.Timestamp, frame["Observation period"].iloc[0].split("/"))
    frame.index = pd.DatetimeIndex(frame.index).tz_localize(None).tz_localize("UTC") + (end - start) / 2
    return _Parsed(frame, {}, lines)


def _surfrad(grid: Grid, first_line: int) -> _Parsed:
    from pvlib.iotools import read_surfrad

    rows = [(line, list(filter(None, cells))) for line, cells in _tidy_rows(grid, first_line)]
    lines = _check_rows(rows[2:], grid, 48, r"\d{4},\d+,\d+,\d+$", "a year, day of the year, month and day")
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder).absolute() / "surfrad.dat"
        copy.write_text(_joined(rows, 48, " "), "ascii", errors="replace")
        frame, about = read_surfrad(copy)
    # Every station of the network is in the United States, and older headers leave out the minus sign.
    place = {"longitude": -abs(about["longitude"]), "altitude": about["elevation"]}
    return _Parsed(frame, place | {name: about[name] for name in ("name", "latitude")}, lines)


_READERS: dict[str, Any] = {
    "epw": _epw,
    "tmy3": _tmy3,
    "pvgis": _pvgis,
    "pvgis_series": _pvgis_series,
    "nsrdb": _nsrdb,
    "cams": _cams,
    "surfrad": _surfrad,
}


def _table(parsed: _Parsed, provider: Provider, grid: Grid) -> Table:
    frame = parsed.frame
    columns = {}
    if len(frame) != len(parsed.lines):
        raise ValueError("some rows were not read")
    headers = {name: header for header in frame for name in (split_unit(header)[0], header)}
    for name, known in provider.columns.items():
        alias, unit = next(iter(known.items()))
        if provider.convention and (alias not in headers or name not in QUANTITIES):
            continue  # the user chooses the columns of these downloads
        header = headers[alias]
        columns[name] = Column(header, frame[header].to_numpy(), find_unit(unit, QUANTITIES[name].units))
        if provider.quality:
            verdict = provider.quality["column"].format(header)
            columns[quality_field(name)] = Column(verdict, frame[verdict].to_numpy())
    titles = grid.lines_before(parsed.lines[0] - 1)
    lines = np.array(parsed.lines)
    return Table(grid.label, Layout({}), columns, lines, list(frame), titles, grid.delimiter, grid.row_word)
