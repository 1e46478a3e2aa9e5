"""The weather of `surfaces`: telling its files from the schedule, and reading one that has only radiation."""

from typing import NamedTuple

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.reports.surfaces.schedule import FIELDS, open_schedule
from solarfuncs.reports.weather_input.rows import weather_inputs
from solarfuncs.reports.weather_input.source import WEATHER_FILE, WeatherSource, find_weather
from solarfuncs.sun.horizon import Horizon
from solarfuncs.weather import Hourly, Site, Table, consistent_irradiance
from solarfuncs.weather.forcing import SiteWeather
from solarfuncs.weather.reading import records_of
from solarfuncs.weather.records import COORDINATES
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page


class SurfaceWeather(NamedTuple):
    """`beams` has the hours whose sun was not filled in. `weather` is None for a record with no air temperature."""

    weather: SiteWeather | None
    beams: Hourly | None
    horizon: Horizon | None
    cells: list[Values]


def sort_files(book: Book) -> tuple[Table | None, WeatherSource | None]:
    """The schedule and the weather among the report's files, in any order. A saved workbook names its weather."""
    files = book.files(remember=False)
    names = book.column_names()
    own = {name: header for name, header in names.items() if name in FIELDS}
    others = {name: header for name, header in names.items() if name not in FIELDS}
    tables = {}
    complaints = {}
    for file in files:
        try:
            tables[file] = open_schedule(file, own)
        except InputError as error:
            complaints[file] = error
    if len(tables) > 1:
        first, second, *_ = tables
        raise InputError(f"{first} and {second} are both schedules: give one")
    if others and not complaints and not book.saved and WEATHER_FILE not in book.answers.settings:
        raise InputError(f"column.{next(iter(others))} is not a column of a schedule. These are: {', '.join(FIELDS)}")
    try:
        source = find_weather(book, list(complaints), headers=others)
    except InputError:
        # A lone file that is neither was more likely meant as the schedule.
        unread = [error for file, error in complaints.items() if file.suffix.lower() != ".epw"]
        if unread and not tables:
            raise unread[0] from None
        raise
    return next(iter(tables.values()), None), source


def surface_weather(book: Book, page: Page, source: WeatherSource | None) -> SurfaceWeather:
    """The weather's input rows, and what they name."""
    before = set(book.inputs)
    try:
        weather, horizon, cells = weather_inputs(book, page, source)
    except InputError:
        beams = _radiation_alone(book, source) if source and "stamps" in book.inputs else None
        if beams is None:
            raise
        page.top.warning(True, "The weather has no air temperature, so it gives only the beams, for an open site.")
        page.notes(beams.notes)
        cells = [cell for key, cell in book.inputs.items() if key not in before or key == "latitude"]
        return SurfaceWeather(None, beams, None, cells)
    if weather is None or weather.record is None:
        return SurfaceWeather(None, None, horizon, cells)
    hourly = weather.record.hourly
    measured = hourly.records.iloc[weather.series.first :][~weather.left_out(0, "ghi")]
    return SurfaceWeather(weather, hourly.with_records(measured), horizon, cells)


def _radiation_alone(book: Book, source: WeatherSource) -> Hourly | None:
    """The record, if it has no air temperature. Its input rows have been written already."""
    cells = {name: book.inputs[name] for name in COORDINATES if name in book.inputs and not source.site.knows(name)}
    place = {name: value_of(cell.kind.normalise(cell)) for name, cell in cells.items() if cell.value != ""}
    stamps, start, end = (book.inputs[key].value for key in ("stamps", "start", "end"))
    record = records_of(source.files.at(Site(**place)), stamps=None if stamps == "file" else stamps)
    if not isinstance(record, Hourly) or "temp_air" in record.records:
        return None
    return consistent_irradiance(record.between(start or None, end or None))
