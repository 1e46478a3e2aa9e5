"""The largest beam that an hourly weather file puts on each surface of a schedule."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.declaration import REQUIRED
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Text
from solarfuncs.catalogue.symbolic import numbers_in, value_of
from solarfuncs.catalogue.units import Longitude, UtcOffset
from solarfuncs.reports.surfaces.schedule import FIELDS, open_schedule
from solarfuncs.steel.governing import in_season
from solarfuncs.sun.beam import clear_beam
from solarfuncs.sun.geometry import sun_direction, surface_normal
from solarfuncs.weather import Hourly, Site, Table, consistent_irradiance, read_hourly
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page

# A weather file speaks for a surface within this many degrees of its latitude.
SAME_SITE = 1.0
OTHER_SITE = "other site"
_PRODUCTS_AT_ONCE = 4_000_000
_FILE, _PATH = "weather_file", Text("A path, from this workbook's folder")


class Weather(NamedTuple):
    path: Path
    hourly: Hourly
    headers: dict[str, str]


def sort_files(book: Book) -> tuple[Table | None, Weather | None]:
    """The schedule and the weather among the report's files, in either order. A saved workbook names its weather."""
    files, names = book.files(remember=False), book.column_names()
    if len(files) > 2:
        raise InputError(f"surfaces reads one schedule and one weather file, not {len(files)} files")
    own = {name: header for name, header in names.items() if name in FIELDS}
    others = {name: header for name, header in names.items() if name not in FIELDS}
    tables, rest = [], []
    for file in files:
        try:
            tables.append(open_schedule(file, own))
        except InputError as error:
            rest.append((file, error))
    if len(tables) > 1:
        raise InputError(f"{files[0]} and {files[1]} are both schedules: give one")
    found = [_as_weather(file, others, None if tables else error) for file, error in rest]
    if len(found) > 1:
        raise InputError(f"{files[0]} and {files[1]} are both weather files: give one")
    if not found and (path := _named_weather(book)):
        found = [_as_weather(path, others, None)]
    if others and not found:
        raise InputError(f"column.{next(iter(others))} is not a column of a schedule. These are: {', '.join(FIELDS)}")
    return (tables[0] if tables else None), (found[0] if found else None)


def _as_weather(path: Path, headers: dict[str, str], as_schedule: InputError | None) -> Weather:
    """`as_schedule` is the likelier complaint about a file that is neither."""
    try:
        return Weather(path, read_hourly(path, columns=headers), headers)
    except InputError:
        if as_schedule and path.suffix.lower() != ".epw":
            raise as_schedule from None
        raise


def _named_weather(book: Book) -> Path | None:
    name = book.answers.take(_FILE, _PATH, None)
    if not name:
        return None
    # A path on the command line starts where the user stands, and one in a cell at the workbook.
    path = Path(name) if _FILE in book.answers.settings else book.path_in_cell(name)
    if not path.is_file():
        raise InputError(f"the weather file {path} is missing: give it again, or drop it with --set {_FILE}=")
    book.read_paths.append(path)
    return path


def weather_inputs(book: Book, page: Page, weather: Weather, latitude: Values) -> tuple[Hourly, list[Values]]:
    """The rows for the file and for what it does not say about its site. Gives the records, and those rows' cells."""
    page.heading("Recorded weather")
    book.answers.settings[_FILE] = book.path_for_cell(weather.path)
    cells = [page.input(_FILE, "Hourly weather file", _PATH, REQUIRED)]
    hourly, site = weather.hourly, weather.hourly.site
    given = {} if site.knows("latitude") else {"latitude": latitude}
    for name, description, kind in (
        ("longitude", "Longitude, east +", Longitude),
        ("utc_offset", "Its clock ahead of UTC by", UtcOffset),
    ):
        if not site.knows(name):
            given[name] = page.input(name, description, kind, REQUIRED)
    if given:
        site = Site(**{name: value_of(cell) for name, cell in given.items()})
        hourly = read_hourly(weather.path, site=site, columns=weather.headers)
    hourly = consistent_irradiance(hourly)
    page.note(f"{hourly.site.name or weather.path.name} ({hourly.provider}), at latitude {hourly.site.latitude:g}°.")
    for note in hourly.notes:
        if note.startswith("Warning"):
            page.warning(True, note)
        else:
            page.note(note)
    return hourly, [*cells, *given.values()]


def has_impossible_beams(hourly: Hourly) -> bool:
    """Whether a beam had to be capped at that of dry clean air: the mark of a file whose times are off."""
    lit = hourly.records.query("dni > 0")
    return bool((lit.dni >= 0.9999 * clear_beam(lit.cos_zenith)).any())


def largest_recorded_beams(
    hourly: Hourly, tilts: np.ndarray, azimuths: np.ndarray, season: tuple[float, float]
) -> np.ndarray:
    """W/m² on each surface, from records that `consistent_irradiance` has prepared."""
    records = hourly.records
    records = records[in_season(records.index.day_of_year.to_numpy(), *season) & records.dni.notna()]
    if records.empty:
        raise InputError(f"the weather has no beam records from day {season[0]:g} to day {season[1]:g}")
    sun = sun_direction(hourly.site.latitude, records.declination.to_numpy(), records.hour_angle.to_numpy())
    beams = (np.array(sun) * records.dni.to_numpy())[:, records.dni > 0]
    normals = np.array(surface_normal(tilts, azimuths)).T
    parts = np.array_split(normals, 1 + len(normals) * beams.shape[1] // _PRODUCTS_AT_ONCE)
    return np.concatenate([(part @ beams).max(axis=1, initial=0) for part in parts])


def recorded_cells(
    hourly: Hourly, latitude: Values, tilt: Values, azimuth: Values, season: tuple[Values, Values]
) -> np.ndarray:
    """The schedule's column of recorded beams: blank in an empty row, and text for a surface that is elsewhere."""
    latitudes, tilts, azimuths = (numbers_in(value_of(column)) for column in (latitude, tilt, azimuth))
    first, last = map(value_of, season)
    cells = largest_recorded_beams(hourly, tilts, azimuths, (first, last)).astype(object)
    cells[np.abs(latitudes - hourly.site.latitude) > SAME_SITE] = OTHER_SITE
    cells[np.isnan(tilts)] = None
    return cells
