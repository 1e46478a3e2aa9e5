"""The `climate` sheet's account of the file: each column that was read, its gaps, and the values set aside."""

from typing import Any

import pandas as pd

from solarfuncs.weather.cleaning.gaps import Gap
from solarfuncs.weather.forcing import SiteWeather
from solarfuncs.weather.records import Flag
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page

_MOST_LISTED = 100


def add_reading(book: Book, weather: SiteWeather) -> dict[str, Any]:
    """The page Reading. Gives the numbers of gaps and of values set aside, for the JSON."""
    assert weather.record is not None
    hourly = weather.record.hourly
    page = book.page("Reading", "What was read, filled and set aside")
    page.heading("Columns")
    table = page.table()
    table.column("Quantity", list(hourly.columns), span=3)
    table.column("Column and unit in the file", list(hourly.columns.values()), span=6)
    aside = [sum(flag.column == name for flag in hourly.flagged) for name in hourly.columns]
    table.column("Values set aside", aside, 0, span=2)
    gaps = [gap for gap in weather.record.gaps if gap.last >= weather.times[0]]
    _add_gaps(page, gaps)
    _add_flags(page, hourly.flagged)
    return {"gaps": len(gaps), "set_aside": len(hourly.flagged)}


def _add_gaps(page: Page, gaps: list[Gap]) -> None:
    page.heading("Gaps that were filled, the longest first")
    if not gaps:
        return page.note("There are none.")
    listed = sorted(gaps, key=lambda gap: -gap.hours)[:_MOST_LISTED]
    _say_if_cut(page, len(gaps))
    table = page.table()
    table.column("Quantity", [gap.column for gap in listed], span=3)
    table.column("From", [f"{gap.first:%Y-%m-%d %H:%M}" for gap in listed], span=3)
    table.column("To", [f"{gap.last:%Y-%m-%d %H:%M}" for gap in listed], span=3)
    table.column("Length, h", [gap.hours for gap in listed], 1, span=2)


def _add_flags(page: Page, flags: list[Flag]) -> None:
    page.heading("Values that were set aside")
    if not flags:
        return page.note("There are none.")
    # A provider's marker is no news, and must not push a spike off the list.
    counts = pd.Series([flag.reason for flag in flags]).value_counts()
    listed = sorted(flags, key=lambda flag: counts[flag.reason])[:_MOST_LISTED]
    _say_if_cut(page, len(flags))
    table = page.table()
    table.column("Time", [f"{pd.Timestamp(f.date):%Y-%m-%d %H:%M}".removesuffix(" 00:00") for f in listed], span=2)
    table.column("Quantity", [flag.column for flag in listed], span=2)
    table.column("Value", [flag.value for flag in listed], 1)
    table.column("Why", [flag.reason for flag in listed], span=5)
    table.column("Line", [flag.line or None for flag in listed], 0)


def _say_if_cut(page: Page, count: int) -> None:
    if count > _MOST_LISTED:
        page.note(f"{_MOST_LISTED} of the {count:,} are listed.")
