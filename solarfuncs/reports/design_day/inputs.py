"""The design-day sheet's place, date and sunshine: typed in, or taken from a file of hourly records."""

from dataclasses import dataclass
from typing import Annotated, Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import Altitude, DailyIrradiation, Day, Latitude, Longitude, Sunshine, UtcOffset
from solarfuncs.catalogue.calendar import FIRST_SERIAL, DayOfYear, Moment
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.radiation.angstrom import DEFAULT_A, DEFAULT_B, AngstromA, AngstromB
from solarfuncs.weather import Site, read_hourly
from solarfuncs.weather.measured_day import MeasuredDay, MeasuredDays
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import given_or, known_to_be

EXAMPLE = {"latitude": 26.08, "altitude": 0, "day": 172}


@dataclass(frozen=True, eq=False)
class KeptDate(DayOfYear):
    """A date keeps its year in the cell, so that it can pick a day from several years of records."""

    def read(self, value: Any, name: str) -> Any:
        day = super().read(value, name)
        try:
            serial = Moment(self.help).read(value, name)
        except InputError:
            return day
        return float(np.floor(serial)) if serial >= FIRST_SERIAL else day


DayOrDate = Annotated[Values, KeptDate("Day of the year, or a date")]


class DayPlace(NamedTuple):
    """The cells of the place and the day, and that day's records if a file was given."""

    latitude: Values
    altitude: Values
    day: Values
    measured: MeasuredDay | None = None


class DayWeather(NamedTuple):
    """`sunshine`, `global_` and `direct` are "" where they are not known."""

    sunshine: Values
    a: Values
    b: Values
    global_: Values
    direct: Values


def place_inputs(book: Book, page: Page) -> DayPlace:
    """The rows for the place and the day. With a weather file, they come from it."""
    settings = book.answers.settings
    if "date" in settings and "day" not in settings:
        settings["day"] = settings.pop("date")
    if book.files():
        return _place_of_records(book, page)
    latitude, altitude, day = _place_rows(page, EXAMPLE, "example, Fuzhou", "sea level", "21 June")
    return DayPlace(latitude, altitude, known_to_be(Day, day))


def _place_rows(page: Page, defaults: dict[str, Any], *sources: str) -> list[Values]:
    return [
        page.input("latitude", "Latitude, north +", Latitude, defaults.get("latitude"), symbol="φ", source=sources[0]),
        page.input("altitude", "Altitude", Altitude, defaults.get("altitude"), source=sources[1]),
        page.input("day", "Day of the year, or a date", DayOrDate, defaults.get("day"), symbol="n", source=sources[2]),
    ]


def _place_of_records(book: Book, page: Page) -> DayPlace:
    if book.saved and "source_files" not in book.saved:
        # The example's place, left in a sheet that had no records, must not override theirs.
        for key, example in EXAMPLE.items():
            if book.saved.cells(key) == [example]:
                book.answers.settings.setdefault(key, "")
    latitude, altitude, day = _place_rows(page, {}, "the file's", "the file's", "the brightest")
    longitude = page.input("longitude", "Longitude, east +", Longitude, None, source="the file's")
    offset = page.input("utc_offset", "Clock ahead of UTC by", UtcOffset, None, source="the file's")
    site = Site(None, *(_or_none(cell) for cell in (latitude, longitude, altitude, offset)))
    measured = MeasuredDays(read_hourly(book.files(), site=site, columns=book.column_names())).on(_or_none(day))
    site = measured.site
    page.note(
        f"Records: {', '.join(file.name for file in book.files())}, on {measured.date:%Y-%m-%d}, "
        f"at latitude {site.latitude:g}°, longitude {site.longitude:g}°, on the clock UTC{site.utc_offset:+g}."
        + (" The altitude is not known, and is taken as 0." if site.altitude is None else "")
    )
    own_day = known_to_be(Day, given_or(day, measured.date.day_of_year))
    return DayPlace(given_or(latitude, site.latitude), given_or(altitude, site.altitude or 0), own_day, measured)


def _or_none(cell: Values) -> float | None:
    return None if cell.value == "" else cell.value


def sunshine_inputs(page: Page, measured: MeasuredDay | None) -> DayWeather:
    """The rows for the day's sunshine, or for its measured totals."""
    blank_means = "the file's" if measured else "sun all day"
    sunshine = page.input("sunshine", "Hours of sunshine", Sunshine, None, symbol="S", source=blank_means)
    a = page.input("a", "    with Ångström–Page's a", AngstromA, DEFAULT_A, symbol="a", source="FAO-56")
    b = page.input("b", "    and b", AngstromB, DEFAULT_B, symbol="b", source="FAO-56")
    global_ = page.input("global", "or the day's global", DailyIrradiation, None, symbol="H", source="replaces a, b")
    direct = page.input("direct", "Its direct, on the horizontal", DailyIrradiation, None, symbol="Hb")
    for key in "ab":
        page.form.override(key, by="global")
    warn_of_typed_time(page, sunshine)
    if measured and not np.isnan(measured.sunshine):
        sunshine = given_or(sunshine, measured.sunshine)
    elif measured and not np.isnan(measured.total):
        for key in "ab":
            because = "the records have no sunshine, so their global is taken: give sunshine too"
            page.form.not_used(key, (sunshine == "") | (global_ != ""), because)
        global_ = where(sunshine == "", given_or(global_, measured.total), global_)
    elif measured:
        message = (
            f"the records of {measured.date:%Y-%m-%d} have gaps, or more light than the sun gives at this place: "
            "check latitude, longitude and utc_offset, or give sunshine or global"
        )
        page.form.require((sunshine != "") | (global_ != ""), message)
    return DayWeather(sunshine, a, b, global_, direct)


def warn_of_typed_time(page: Page, sunshine: Values) -> None:
    """A spreadsheet stores 7:30 as 0.3125, which is a valid number of hours too."""
    hours = given_or(sunshine, 0)
    page.top.warning((hours > 0) & (hours < 1), "Sunshine is under an hour. For a time such as 7:30, type 7.5.")
