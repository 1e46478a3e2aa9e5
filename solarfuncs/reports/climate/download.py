"""The `climate` sheet without a file: the address from which the user's browser can fetch the site's record."""

from typing import Any

from solarfuncs.catalogue.arguments import Latitude, Longitude
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.symbolic import Operation
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.text import text

_EXAMPLE = {"latitude": 50.45, "longitude": 30.52}
_PVGIS = "https://re.jrc.ec.europa.eu/api/"
# A slope of 0 gives the radiation on the horizontal. The record is of an open site: the horizon is a file of its own.
_HOURS = "seriescalc?lat={}&lon={}&angle=0&components=1&usehorizon=0&outputformat=csv&browser=1"
_HORIZON = "printhorizon?lat={}&lon={}&outputformat=csv&browser=1"
# An address needs a decimal point, whatever the spreadsheet's language.
_with_point = Operation(lambda number: number, 'SUBSTITUTE({0},",",".")')


def add_download(book: Book, page: Page) -> dict[str, Any]:
    """The place's cells and the links. Gives the results for the JSON."""
    latitude = page.input("latitude", "Latitude, north +", Latitude, _EXAMPLE["latitude"], source="Kyiv", example=True)
    longitude = page.input(
        "longitude", "Longitude, east +", Longitude, _EXAMPLE["longitude"], source="Kyiv", example=True
    )
    link = _link(_HOURS, latitude, longitude)
    top = page.top
    top.heading("No weather file is given yet")
    top.note("1. Enter the site's latitude and longitude below.")
    top.note(
        "2. Copy this address into a browser. It downloads about twenty years of hours from PVGIS, with no account:"
    )
    top.note(link)
    top.note("3. Save the file beside this workbook, type its name into weather_file, and make the sheet again.")
    top.note("Among hills, this address downloads the site's horizon, for the cell horizon:")
    top.note(_link(_HORIZON, latitude, longitude))
    is_example = (latitude == _EXAMPLE["latitude"]) & (longitude == _EXAMPLE["longitude"])
    top.warning(is_example, "The place is an example, Kyiv: enter your site's.")
    page.heading("Other records")
    page.note(
        "A nearby station's own record is better, above all for air extremes. Hours or days will do: days need their "
        "highest and lowest temperature, and are better with radiation, sunshine or cloud, and wind. Ten years or more "
        "give values with a return period. A typical year (EPW) gives them only if its header has them."
    )
    page.note(
        "The addresses follow PVGIS's published interface, and have not been tried against the service. If one fails, "
        "download the hourly data as CSV from the PVGIS website, with a slope of 0. PVGIS has no data at sea."
    )
    site = {"latitude": latitude, "longitude": longitude, "utc_offset": None, "altitude": None}
    return {"site": site, "years": 0, "air_max": None, "air_min": None, "hours_file": None, "link": link}


def forget_example_place(book: Book) -> None:
    """The example's place, left in a sheet that had no file, must not become the record's."""
    saved = book.saved
    if saved and "sky" not in saved:
        for key, example in _EXAMPLE.items():
            if key in saved and saved.cells(key) == [example]:
                book.answers.settings.setdefault(key, "")


def _link(request: str, latitude: Values, longitude: Values) -> Values:
    place = (_with_point(text("{:.3f}", angle)) for angle in (latitude, longitude))
    return text(_PVGIS + request, *place)
