"""A frame's weather: a record if a file gives one, and otherwise a design day from the same cells as a girder's."""

from typing import Any

from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.radiation.design_day import design_day
from solarfuncs.reports.case_input.examples import example_weather
from solarfuncs.reports.case_input.fields import FIELDS, from_cell, to_cell
from solarfuncs.reports.weather_input.rows import weather_inputs
from solarfuncs.reports.weather_input.source import WeatherSource
from solarfuncs.section.members import USUAL_RESOLUTION
from solarfuncs.weather.forcing import SiteWeather, design_day_weather
from solarfuncs.weather.records import COORDINATES, Site
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page

_DAY = {
    "latitude": "Latitude, north +",
    "longitude": "Longitude, east +",
    "utc_offset": "Standard time ahead of UTC by",
    "altitude": "Altitude",
    "date": "Date",
    "sunshine": "Hours of sunshine",
    "global": "or the day's global irradiation",
    "direct": "    and its direct part",
    "a": "Ångström–Page a",
    "b": "Ångström–Page b",
    "temp_min": "Lowest air temperature",
    "temp_max": "Highest air temperature",
    "temp_dew": "Dew point",
    "wind": "Wind",
}
_EXAMPLE = example_weather()["site"] | example_weather()["weather"]


def frame_weather(book: Book, page: Page, source: WeatherSource | None, cells: list[Values]) -> SiteWeather:
    """Add the rows, and their cells to `cells`."""
    day = {} if source else _design_day_rows(book, page, cells)
    if source:
        _forget_the_design_day(book, source)
    recorded, horizon, weather_cells = weather_inputs(book, page, source)
    cells += weather_cells
    if recorded:
        return recorded
    radiation = design_day(
        day["latitude"],
        day["date"].timetuple().tm_yday,
        day["altitude"],
        sunshine=day["sunshine"] if day["global"] is None else None,
        a=day["a"],
        b=day["b"],
        global_=day["global"],
        direct=day["direct"],
    )
    return design_day_weather(
        radiation,
        Site(**{name: day[name] for name in COORDINATES}),
        day["date"],
        temp_min=day["temp_min"],
        temp_max=day["temp_max"],
        temp_dew=day["temp_dew"],
        wind=day["wind"],
        longest_interval=USUAL_RESOLUTION.time_step,
        horizon=horizon,
    )


def _design_day_rows(book: Book, page: Page, cells: list[Values]) -> dict[str, Any]:
    page.heading("Design day, used while no weather file is named")
    day = {}
    for name, description in _DAY.items():
        key = FIELDS[name]
        default = to_cell(key, _EXAMPLE.get(name, key.default))
        origin = "made up" if name in _EXAMPLE else "usual" if default else key.otherwise
        if name == "sunshine" and book.saved and "sunshine" in book.saved and not book.saved.cells(name)[0]:
            default = None
        if name == "sunshine" and book.answers.settings.get(name) == "":
            default = None
        given = page.input(name, description, key.quantity, default, source=origin, example=name in _EXAMPLE)
        cells.append(book.inputs[name])
        day[name] = None if book.inputs[name].value == "" else from_cell(key, value_of(given))
    if day["sunshine"] is not None:
        book.override("sunshine", by="global")
    book.require(book.inputs["temp_max"] >= book.inputs["temp_min"], "temp_max is below temp_min")
    return day


def _forget_the_design_day(book: Book, source: WeatherSource) -> None:
    """The place of a saved design day must not pass for that of a record which has its own, nor an example at all."""
    if book.saved is None or "temp_min" not in book.saved:
        return
    for name in COORDINATES:
        if source.site.knows(name) or book.saved.cells(name)[0] == _EXAMPLE[name]:
            book.answers.settings.setdefault(name, "")
