"""The input rows of a sheet's weather, and the block that says what it was."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from solarfuncs.catalogue.arguments import Wind
from solarfuncs.catalogue.declaration import REQUIRED
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.catalogue.quantities import Choice, Text
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.radiation.stations import site_distance
from solarfuncs.reports.weather_input.source import PATH, WEATHER_FILE, WeatherSource, paths_in_cell, write_paths
from solarfuncs.sun.horizon import Horizon
from solarfuncs.weather.description import describe, facts_of
from solarfuncs.weather.forcing import SiteWeather
from solarfuncs.weather.horizon_file import read_horizon
from solarfuncs.weather.reading import records_of
from solarfuncs.weather.recorded import site_weather
from solarfuncs.weather.records import COORDINATES, Daily, Site
from solarfuncs.weather.sky import SKIES
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page

# A record speaks for a site within this many degrees of latitude.
SAME_SITE = 1.0
# For a record with no wind. A light one, since the hottest days are calm.
LIGHT_WIND = 1.0
_DIRECT_MODEL = "direct_model"
_SKY = Choice("The sky's long-wave radiation, where the file has none", options=SKIES)
_STAMPS = Choice("What a row's time marks", options=("file", "instant", "start", "end"))
_DATE = Text("A date, such as 2015-04-02, with a time if wanted")
_PLACE = {
    "latitude": "Latitude of the record, north +",
    "longitude": "Longitude, east +",
    "utc_offset": "The record's clock, ahead of UTC by",
    "altitude": "Altitude",
}


class SheetWeather(NamedTuple):
    """`weather` is None without a file, and `horizon` is then for the design day. Stored results depend on `cells`."""

    weather: SiteWeather | None
    horizon: Horizon | None
    cells: list[Values]


def weather_inputs(book: Book, page: Page, source: WeatherSource | None, *, needs_wind: bool = True) -> SheetWeather:
    """The rows `weather_file`, `horizon` and the place; with a file, also `sky`, `stamps`, `start`, `end` and `wind`.

    Call it after the sheet's own inputs. Where the sheet has a cell of one of these names, that cell is used; for the
    place and the wind, only if the file has none.
    """
    page.heading("Recorded weather")
    write_paths(book, WEATHER_FILE, source.paths if source else [])
    cells = [page.input(WEATHER_FILE, "Weather file, hourly or daily", PATH, None, source="or an INPUT")]
    horizon, horizon_cell = horizon_input(book, page)
    cells.append(horizon_cell)
    if source is None:
        # A file that needs these is refused without them, so their cells must be there before it is named.
        for name in ("longitude", "utc_offset"):
            if name not in book.inputs:
                page.input(name, _PLACE[name], COORDINATES[name], None, source="for a file that lacks it")
        return SheetWeather(None, horizon, cells)

    def ask(key: str, description: str, kind: Any, default: Any, origin: str) -> Any:
        if key not in book.inputs:
            page.input(key, description, kind, default, source=origin, example=key == "wind")
        cell = book.inputs[key]
        cells.append(cell)
        value = "" if cell.value == "" else value_of(cell.kind.normalise(cell))
        return None if value == "" else value

    place = {}
    notes = []
    for name, description in _PLACE.items():
        if name in book.inputs and source.site.knows(name):
            notes += _elsewhere(source.site, value_of(book.inputs[name])) if name == "latitude" else []
        else:
            is_needed = name == "latitude" and not source.site.knows(name)
            place[name] = ask(name, description, COORDINATES[name], REQUIRED if is_needed else None, "the file's")
    sky = ask("sky", "Sky", _SKY, "cloudy", "cloud from the record")
    stamps = None if source.files.is_daily else ask("stamps", "A row's time marks", _STAMPS, "file", "the provider's")
    start = ask("start", "Use the record from", _DATE, None, "its first row")
    end = ask("end", "    to", _DATE, None, "its last row")
    record = records_of(source.files.at(Site(**place)), source.sensors, None if stamps == "file" else stamps)
    if isinstance(record, Daily):
        record = _direct_model_input(book, page, record, cells)
    wind = None
    if "wind" in book.inputs or (needs_wind and record.records.reindex(columns=["wind"])["wind"].isna().mean() > 0.5):
        wind = ask("wind", "Wind, where the record has none", Wind, LIGHT_WIND, "a light wind")
    weather = site_weather(
        record,
        sky=sky,
        horizon=horizon,
        start=start,
        end=end,
        wind=wind,
        needs_wind=needs_wind,
        sensors=source.sensors,
        label=source.label,
    )
    weather.notes.extend(notes)
    return SheetWeather(weather, horizon, cells)


def horizon_input(book: Book, page: Page) -> tuple[Horizon | None, Values]:
    """The row `horizon` alone. Gives the horizon, if one is named, and its cell."""
    paths = paths_in_cell(book, "horizon")[:1]
    write_paths(book, "horizon", paths)
    cell = page.input("horizon", "Horizon file: bearing and elevation", PATH, None, source="an open site")
    return (read_horizon(paths[0]) if paths else None), cell


def weather_block(page: Page, weather: SiteWeather, more: Iterable[str] = ()) -> dict[str, Any]:
    """Say what the weather was, with its warnings at the top of the page. Gives the same facts for the JSON."""
    page.heading("What the weather was")
    page.notes(dict.fromkeys([*describe(weather), *weather.notes, *more]))
    return facts_of(weather)


def _direct_model_input(book: Book, page: Page, daily: Daily, cells: list[Values]) -> Daily:
    """The row `direct_model`, which is added to `cells`. Gives the days with that model's direct, if one is named."""
    paths = paths_in_cell(book, _DIRECT_MODEL)[:1]
    write_paths(book, _DIRECT_MODEL, paths)
    cells.append(page.input(_DIRECT_MODEL, "Saved model of direct radiation", PATH, None, source="the day's own split"))
    if not paths:
        return daily
    # The learned models are slow to import, and most sheets need none.
    from solarfuncs.direct.daily_direct import with_estimated_direct
    from solarfuncs.direct.model_file import load_model

    return with_estimated_direct(daily, load_model(paths[0]), paths[0].name)


def _elsewhere(site: Site, latitude: Any) -> list[Note]:
    if latitude == "" or abs(latitude - site.latitude) <= SAME_SITE:
        return []
    distance = site_distance(site.latitude, 0, latitude, 0)
    text = (
        f"the weather was recorded at latitude {site.latitude:g}°, {distance:,.0f} km or more from this sheet's "
        f"{latitude:g}°. What comes from the record is for the record's place."
    )
    return [warning(text, about="latitude")]
