"""The latitude and the shade air of a steel sheet: from its weather where it has some, and otherwise examples."""

import re
from typing import Any

from solarfuncs.catalogue.arguments import AirTemperature, Latitude, Longitude
from solarfuncs.catalogue.declaration import REQUIRED
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values
from solarfuncs.codes.dbn.declaration import UKRAINE_TEMP_MAX, UKRAINE_TEMP_MIN
from solarfuncs.reports.steel.inputs import cold_air_input, warm_air_input
from solarfuncs.reports.weather_input.source import WeatherSource
from solarfuncs.weather.forcing import SiteWeather
from solarfuncs.weather.shade_air import air_extremes
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.examples import OWN_VALUES
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, given_or

# That of Kordun's worked example.
KIEV_LATITUDE = 50.5


def latitude_input(book: Book, page: Page, source: WeatherSource | None, titled: float | None = None) -> Values:
    """The row for the latitude. `titled` is one that a table's title gives. No record borrows Kiev's."""
    default: Any = KIEV_LATITUDE
    origin = "Kiev"
    if titled is not None:
        default = titled
        origin = "the schedule's title"
    elif source is not None:
        default = source.site.latitude if source.site.knows("latitude") else REQUIRED
        origin = "the weather file"
    is_example = titled is None and source is None
    if not is_example and default is not REQUIRED:
        _replace_old_default(book, "latitude", KIEV_LATITUDE, default)
    if default is REQUIRED and _has_left_over_latitude(book):
        raise InputError(
            "the weather file does not give its latitude, and this sheet's is still the example's or an earlier "
            "file's. Enter latitude; or, if it is right, write latitude in own_values.",
            about="latitude",
        )
    return page.input("latitude", "Latitude, north +", Latitude, default, symbol="φ", source=origin, example=is_example)


def longitude_input(page: Page, source: WeatherSource | None) -> Values:
    """The row for the longitude. Gives it, or the weather's, or a blank."""
    longitude = page.input("longitude", "Longitude, east +", Longitude, None, source="tests a code's country")
    if source is not None and source.site.knows("longitude"):
        return given_or(longitude, source.site.longitude)
    return longitude


def air_inputs(book: Book, page: Page, weather: SiteWeather | None, example: Values = True) -> tuple[Values, Values]:
    """The rows `temp_max` and `temp_min`. While `example` holds, Ukraine's values and a short record's are marked."""
    air = air_extremes(weather) if weather else None
    if air is None or air.highest is None or air.lowest is None:
        highest = warm_air_input(page, "temp_max", example)
        lowest = cold_air_input(page, "temp_min", example)
        if weather:
            is_left = (highest == UKRAINE_TEMP_MAX) | (lowest == UKRAINE_TEMP_MIN)
            page.top.warning(is_left, "Under a year of weather gives no extremes of air: enter temp_max and temp_min.")
    else:
        is_example = False if air.is_return_value else example
        cells = []
        for key, description, symbol, usual, value in (
            ("temp_max", "Highest shade air", "t_max", UKRAINE_TEMP_MAX, air.highest),
            ("temp_min", "Lowest shade air", "t_min", UKRAINE_TEMP_MIN, air.lowest),
        ):
            _replace_old_default(book, key, usual, value)
            cells.append(
                page.input(
                    key, description, AirTemperature, value, symbol=symbol, source=air.source, example=is_example
                )
            )
        highest, lowest = cells
        page.notes(air.notes)
    book.require(highest > lowest, "temp_max is not above temp_min")
    return highest, lowest


def _replace_old_default(book: Book, key: str, example: float, default: float) -> None:
    """In a saved workbook, a cell that still holds the example or an earlier file's value follows the new file."""
    book.working.append((f"{key} as the file gave it", Ref(float(default), f"{key}_of_the_file")))
    if _is_left_over(book, key, example):
        book.answers.settings[key] = default


def _has_left_over_latitude(book: Book) -> bool:
    saved = book.saved
    # The first release's workbooks have no own_values, and no way to tell an example from an entry.
    if saved is None or OWN_VALUES not in saved:
        return False
    # Only a sheet that has had a record has the cell `sky`. Unless the file gave its latitude, the user did.
    was_entered = "sky" in saved and "latitude_of_the_file" not in saved
    return not was_entered and _is_left_over(book, "latitude", KIEV_LATITUDE)


def _is_left_over(book: Book, key: str, example: float) -> bool:
    """Whether the saved cell still holds the example or an earlier file's value, and is not called the user's own."""
    remembered = f"{key}_of_the_file"
    saved = book.saved
    if saved is None or key in book.answers.settings or key not in saved:
        return False
    own = re.split(r"[,;\s]+", str(saved.cells(OWN_VALUES)[0]).lower()) if OWN_VALUES in saved else []
    earlier = saved.cells(remembered)[0] if remembered in saved else example
    return saved.cells(key)[0] == earlier and key not in own
