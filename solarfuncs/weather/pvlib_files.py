"""Formats that pvlib reads. It is handed a tidied copy, so that a file re-saved from a spreadsheet still reads."""

import datetime as dt
import io
import re
import tempfile
import warnings
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from solarfuncs.catalogue.errors import InputError
from solarfuncs.weather.dates import Stamps
from solarfuncs.weather.grids import SPACES, Grid, Row
from solarfuncs.weather.headers import Layout, plain
from solarfuncs.weather.providers import Provider, providers, quality_field
from solarfuncs.weather.quantities import QUANTITIES
from solarfuncs.weather.records import Site
from solarfuncs.weather.tables import Column, Table, cell_text
from solarfuncs.weather.units import find_unit


class Parsed(NamedTuple):
    """What pvlib gives, with the line of each row."""

    frame: pd.DataFrame
    site: Site
    lines: list[int]


def sample_weather() -> Path:
    """The typical year of Greensboro, North Carolina, that comes with pvlib."""
    spec = find_spec("pvlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "data" / "723170TYA.CSV"


def read_with_pvlib(grids: Sequence[Grid]) -> tuple[Table, Provider, Stamps, Site] | None:
    """The file, if its first lines show one of pvlib's formats."""
    for grid in grids:
        if reader := _format(grid):
            provider = providers()[reader]
            rows = [(line, texts) for line, cells in grid.rows() if any(texts := [_text(cell) for cell in cells])]
            try:
                with warnings.catch_warnings(action="ignore"):
                    parsed = _READERS[reader](rows, grid)
            except InputError:
                raise
            except (ValueError, KeyError, IndexError, TypeError, AttributeError, OverflowError) as error:
                cause = str(error).partition("\n")[0].partition(" You might")[0][:150]
                raise InputError(f"{grid.label} starts as {provider.name} does, but cannot be read: {cause}") from error
            index = parsed.frame.index
            stamps = Stamps(
                index.tz_localize(None).to_numpy("datetime64[s]"), index[0].utcoffset().total_seconds() / 3600
            )
            return _table(parsed, provider, grid), provider, stamps, parsed.site
    return None


def _format(grid: Grid) -> str | None:
    try:
        start = [[text for cell in cells if (text := cell_text(cell))] for _, cells in islice(grid.rows(), 30)]
    except InputError:
        return None
    first, second, third, *_ = *filter(None, start), [""], [""], [""]
    if grid.delimiter != SPACES:
        if first[0].upper() == "LOCATION" and len(first) > 4 and plain(second[0]) == "designconditions":
            return "epw"
        if [plain(text) for text in second[:2]] == ["datemmddyyyy", "timehhmm"]:
            return "tmy3"
        if first[0].startswith("Latitude (decimal") and any(row[:1] == ["time(UTC)"] for row in start):
            return "pvgis"
    return "surfrad" if second[3:5] == ["m", "version"] and len(third) > 40 else None


def _text(cell: Any) -> str:
    """A cell as the provider would have written it."""
    if isinstance(cell, str):
        text = cell.strip()
        if "," in text:
            return text.replace(",", "." if re.fullmatch(r"(.*: )?-?\d+,\d+", text) else " ")
        return text
    if isinstance(cell, dt.date):
        return "24:00" if cell.year <= 1900 else f"{cell:%m/%d/%Y}"
    if isinstance(cell, dt.timedelta):
        return "{:02d}:{:02d}".format(*divmod(round(cell.total_seconds() / 60), 60))
    return f"{cell:%H:%M}" if isinstance(cell, dt.time) else cell_text(cell)


def _joined(rows: Sequence[Row], width: int | None = None, separator: str = ",") -> str:
    return "".join(separator.join(cells[:width]).rstrip(separator) + "\n" for _, cells in rows)


def _check_rows(rows: Sequence[Row], grid: Grid, least: int, starts: str, what: str) -> list[int]:
    """The lines of the data, after naming any on which pvlib would stumble or shift the columns."""
    if not rows:
        raise InputError(f"{grid.label} has a header but no rows of data")
    usual = int(np.median([len(cells) for _, cells in rows]))
    for line, cells in rows:
        place = f"{grid.label}, {grid.row_word} {line}"
        if len(cells) < least or (len(cells) != usual and (len(cells) > usual or line != rows[-1][0])):
            raise InputError(f"{place} has {len(cells)} cells where {max(usual, least)} are expected")
        if not re.match(starts, ",".join(cells[:4])):
            raise InputError(f"{place} does not start with {what}")
    return [line for line, _ in rows]


def _epw(rows: list[Row], grid: Grid) -> Parsed:
    from pvlib.iotools import read_epw

    header = [row for row in rows[:20] if not row[1][0].isdigit()]
    body = rows[len(header) :]
    lines = _check_rows(body, grid, 23, r"\d{4},\d\d?,\d\d?,\d\d?$", "a year, month, day and hour")
    text = _joined(header[:1]) + "-\n" * 6 + ",".join(map(str, range(35))) + "\n" + _joined(body, 35)
    frame, about = read_epw(io.StringIO(text))
    per_hour = int(frame.index.value_counts().median())
    if per_hour > 1:
        frame.index += pd.to_timedelta(frame.groupby(level=0).cumcount().to_numpy() * 60 / per_hour, unit="min")
    return Parsed(
        frame, Site(about["city"], about["latitude"], about["longitude"], about["altitude"], about["TZ"]), lines
    )


def _tmy3(rows: list[Row], grid: Grid) -> Parsed:
    from pvlib.iotools import read_tmy3

    lines = _check_rows(rows[2:], grid, 47, r"\d\d?/\d\d?/\d{4},\d\d?:\d\d", "a date and time such as 01/31/1988,13:00")
    frame, about = read_tmy3(io.StringIO(_joined(rows[:1]) + _joined(rows[1:], 47)), map_variables=True)
    # pvlib stamps the last hour of a leap year's 28 February on 1 March.
    late = (frame.index.month == 3) & (frame.index.day == 1) & (frame.index.hour == 0) & frame.index.is_leap_year
    frame.index -= pd.to_timedelta(late.astype(int), unit="D")
    return Parsed(
        frame, Site(about["Name"], about["latitude"], about["longitude"], about["altitude"], about["TZ"]), lines
    )


def _pvgis(rows: list[Row], grid: Grid) -> Parsed:
    from pvlib.iotools import read_pvgis_tmy

    start = next(index for index, (_, cells) in enumerate(rows) if cells[0] == "time(UTC)") + 1
    body = [row for row in rows[start:] if row[1][0][:1].isdigit()]
    lines = _check_rows(body, grid, sum(map(bool, rows[start - 1][1])), r"\d{8}:\d{4},", "a time such as 20180101:1300")
    if len(body) != 8760:
        raise InputError(f"{grid.label} has {len(body):,} hours where a typical year of PVGIS has 8,760")
    for line, cells in body:
        for name, text in zip(rows[start - 1][1][1:], cells[1:], strict=False):
            if name and not re.fullmatch(r"-?[\d.]+(e[-+]?\d+)?", text, re.I):
                raise InputError(f"{grid.label}, {grid.row_word} {line}, column '{name}': '{text}' is not a number")
    frame, about = read_pvgis_tmy(io.BytesIO(_joined(rows[:start] + body).encode()), pvgis_format="csv")
    place = about["inputs"]
    frame.index += pd.Timedelta(seconds=round(3600 * place.get("irradiance time offset", 0)))
    return Parsed(frame, Site(None, place["latitude"], place["longitude"], place["elevation"]), lines)


def _surfrad(rows: list[Row], grid: Grid) -> Parsed:
    from pvlib.iotools import read_surfrad

    rows = [(line, list(filter(None, cells))) for line, cells in rows]
    lines = _check_rows(rows[2:], grid, 48, r"\d{4},\d+,\d+,\d+$", "a year, day of the year, month and day")
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder).absolute() / "surfrad.dat"
        copy.write_text(_joined(rows, 48, " "), "ascii", errors="replace")
        frame, about = read_surfrad(copy)
    # Every station of the network is in the United States, and older headers leave out the minus sign.
    return Parsed(frame, Site(about["name"], about["latitude"], -abs(about["longitude"]), about["elevation"]), lines)


_READERS: dict[str, Callable[[list[Row], Grid], Parsed]] = {
    "epw": _epw,
    "tmy3": _tmy3,
    "pvgis": _pvgis,
    "surfrad": _surfrad,
}


def _table(parsed: Parsed, provider: Provider, grid: Grid) -> Table:
    frame, columns = parsed.frame, {}
    for name, headers in provider.columns.items():
        for header in (header for header in headers if header in frame):
            columns[name] = Column(header, frame[header].to_numpy(), find_unit(headers[header], QUANTITIES[name].units))
            if (verdict := provider.quality.get("column", "").format(header)) in frame:
                columns[quality_field(name)] = Column(verdict, frame[verdict].to_numpy())
    headers_read = [column.header for column in columns.values()]
    return Table(grid.label, Layout({}), columns, np.array(parsed.lines), headers_read, row_word=grid.row_word)
