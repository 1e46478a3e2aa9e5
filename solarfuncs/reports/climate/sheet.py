"""The `climate` calc sheet: what a weather record holds, its air extremes, and its clean hours as a file."""

from typing import Any

from solarfuncs.heat.air import ReturnPeriod
from solarfuncs.reports.climate.download import add_download, forget_example_place
from solarfuncs.reports.climate.extremes import add_air_extremes
from solarfuncs.reports.climate.months import Month, add_erection, add_months
from solarfuncs.reports.climate.reading import add_reading
from solarfuncs.reports.output import hours_file
from solarfuncs.reports.weather_input.rows import weather_block, weather_inputs
from solarfuncs.reports.weather_input.source import find_weather
from solarfuncs.weather.description import years_of
from solarfuncs.weather.extremes import RETURN_PERIOD
from solarfuncs.weather.hours_file import hours_csv
from solarfuncs.weather.months import by_month
from solarfuncs.weather.records import COORDINATES
from solarfuncs.workbook.book import Book

_METHOD = "The site's own record; extremes by a Gumbel distribution, fitted by its moments"
_NOT_CHECKED = (
    "a national annex's air temperatures, which these do not replace",
    "the difference between the station and the site, in height, shelter or town",
    "a trend in the climate",
)
_ASSUMPTIONS = (
    "All temperatures are of air in the shade. Steel in the sun is far warmer, and colder under a clear night sky: "
    "give the same file to the cladding, member or girder sheet.",
    "Hourly rows miss the very peak of a day by a few tenths of a degree. A satellite's or a model's record, such as "
    "PVGIS's or ERA5's, is a mean over many square kilometres, and its extremes can be some degrees milder than a "
    "station's.",
)


def build(book: Book) -> dict[str, Any]:
    """Describe the workbook's pages, and give the results for the JSON."""
    page = book.page("Climate", "The site's climate", _METHOD)
    source = find_weather(book)
    page.heading("Inputs")
    period = page.input(
        "return_period", "Return period", ReturnPeriod, RETURN_PERIOD, symbol="T", source="as in EN 1991-1-5"
    )
    month = page.input("month", "Month of erection", Month, "April", source="choose yours")
    if source is None:
        results = add_download(book, page)
        weather_inputs(book, page, None)
        return results
    forget_example_place(book)
    has_wind = any("wind" in series.table for series in source.files.series)
    weather, _, cells = weather_inputs(book, page, source, needs_wind=has_wind)
    assert weather is not None
    book.inputs_done()

    months = by_month(weather)
    months_page = book.page("Months", "The record, month by month")
    extremes, notes = add_air_extremes(book, page, weather, period, cells)
    columns = add_months(months_page, months, cells)
    erection = add_erection(page, weather, columns, month)
    page.top.figures(*columns.charts[:2], height=190)
    facts = weather_block(page, weather, notes)
    file = hours_file(book.output) if book.output else None
    if file:
        book.attachments[file] = hours_csv(weather)
        page.top.note(f"The clean table of {len(weather.times):,} rows is in {file.name}, beside this file.")
    page.assumptions(_ASSUMPTIONS)
    page.note(f"Not checked: {'; '.join(_NOT_CHECKED)}.")
    book.findings.not_checked += _NOT_CHECKED
    return {
        "site": {name: getattr(weather.known_site, name) for name in ("name", *COORDINATES)},
        "years": years_of(weather),
        **extremes,
        "erection": erection,
        "months": {name: values.round(2).tolist() for name, values in months.items()},
        "weather": facts,
        **add_reading(book, weather),
        "hours_file": file,
    }
