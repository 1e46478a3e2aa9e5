"""The `climate` sheet's air extremes, live for any return period, and the page of the years behind them."""

from typing import Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.catalogue.symbolic import Operation, numbers_in
from solarfuncs.heat.air import gumbel_factor
from solarfuncs.weather.description import facts_of, year_names
from solarfuncs.weather.extremes import FEWEST_YEARS, YearlyExtremes, standard_error, whole_years
from solarfuncs.weather.forcing import SiteWeather
from solarfuncs.weather.records import DesignExtremes
from solarfuncs.weather.shade_air import air_extremes, yearly_air
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, Stored
from solarfuncs.workbook.text import text

# A return period of more than so many times the record's length is far outside what was seen.
_FAR = 5
_mean = Operation(lambda cells: np.nanmean(numbers_in(cells)), "AVERAGE({0})", ranges=(0,))
_deviation = Operation(lambda cells: np.nanstd(numbers_in(cells), ddof=1), "STDEV({0})", ranges=(0,))


class _Side(NamedTuple):
    """The maxima or the minima."""

    key: str
    word: str
    sign: int

    @property
    def operator(self) -> str:
        return "+" if self.sign > 0 else "−"


_SIDES = (_Side("max", "highest", 1), _Side("min", "lowest", -1))


def add_air_extremes(
    book: Book, page: Page, weather: SiteWeather, period: Values, cells: list[Values]
) -> tuple[dict[str, Any], list[Note]]:
    """The answers and their steps. Gives the entries for the JSON, and the notes on the fit."""
    fifty = air_extremes(weather)
    yearly = yearly_air(weather)
    has_years = whole_years(len(weather.times), weather.interval) > 1
    columns = _add_years(book, weather, yearly, cells) if has_years else []
    results: dict[str, Any] = {"air_max": None, "air_min": None, "air_source": fifty.source, "return_values": None}
    if not fifty.is_return_value:
        facts = facts_of(weather)
        for side in _SIDES:
            value = Stored(facts[f"air_{side.key}"], cells)
            page.top.answer(f"The {side.word} air in this record, which is no design value", value, "°C", 1)
        return results, [*fifty.notes, _too_short(weather, min(len(side.values) for side in yearly))]

    page.heading("Shade air for the return period")
    factor = page.step("gumbel", "Gumbel's factor", gumbel_factor(period), digits=3)
    values = {"period": period}
    for index, side in enumerate(_SIDES):
        if fifty.basis == "fit":
            value = _fitted_steps(page, side, factor, columns[index], len(yearly[index].values))
        else:
            assert weather.record is not None and weather.record.hourly.design_extremes is not None
            value = _header_steps(page, side, factor, period, weather.record.hourly.design_extremes, cells)
        page.top.answer(text(f"The {side.word} shade air in {{}} years", period), value, "°C", 1)
        values[f"air_{side.key}"] = value
    if fifty.basis == "fit":
        years = min(len(side.values) for side in yearly)
        page.top.note(f"From a Gumbel fit to {years} yearly extremes. These do not replace a national annex.")
        seen = facts_of(weather)
        is_passed = (values["air_max"] < seen["air_max"]) | (values["air_min"] > seen["air_min"])
        passed = f"The record itself goes further: from {seen['air_min']:.1f} to {seen['air_max']:.1f} °C."
        page.top.note(where(is_passed, passed, ""))
        caution = f"The return period is over {_FAR} times the record's length: the values are far extrapolated."
        page.top.warning(period > _FAR * years, caution)
    else:
        page.top.note("From the design conditions in the file's header. These do not replace a national annex.")
    return results | {"air_max": fifty.highest, "air_min": fifty.lowest, "return_values": values}, fifty.notes


def _too_short(weather: SiteWeather, years: int) -> Note:
    if weather.typical:
        cause = "a typical year holds no extremes, and this file's header gives none"
    else:
        cause = f"the record has {years} usable whole year{'s' * (years != 1)}"
    return warning(f"no value with a return period is given: {cause}. Use a record of {FEWEST_YEARS} years or more.")


def _fitted_steps(page: Page, side: _Side, factor: Ref, column: Ref, years: int) -> Ref:
    origin = {"unit": "°C", "source": "the Years page"}
    mean = page.step(
        None, f"Mean of the yearly {side.word}", _mean(column), symbol=f"m_{side.key}", equation="mean", **origin
    )
    deviation = page.step(
        None,
        "    their standard deviation",
        _deviation(column),
        symbol=f"s_{side.key}",
        equation="of a sample",
        unit="K",
        source="the Years page",
    )
    value = _value_step(page, side, mean + factor * deviation if side.sign > 0 else mean - factor * deviation)
    page.step(
        f"air_{side.key}_error",
        "    its standard error",
        standard_error(deviation, factor, years),
        symbol=f"e_{side.key}",
        equation=f"s_{side.key} · √((1 + 1.1396 · K + 1.1 · K²) / {years})",
        unit="K",
        source="from the record's length",
        digits=1,
    )
    return value


def _header_steps(
    page: Page, side: _Side, factor: Ref, period: Values, header: DesignExtremes, cells: list[Values]
) -> Ref:
    mean = page.step(
        None,
        f"Mean of the yearly {side.word}",
        Stored(getattr(header, f"mean_{side.key}"), cells),
        symbol=f"m_{side.key}",
        unit="°C",
        source="the file's header",
        digits=1,
    )
    deviation = page.step(
        None,
        "    their standard deviation",
        Stored(getattr(header, f"deviation_{side.key}"), cells),
        symbol=f"s_{side.key}",
        unit="K",
        source="the file's header",
        digits=1,
    )
    computed = mean + factor * deviation if side.sign > 0 else mean - factor * deviation
    value = _value_step(page, side, computed, key=None)
    # The header's own figures were worked from a mean and a deviation that had not been rounded.
    for years, stated in (header.maxima if side.sign > 0 else header.minima).items():
        value = where(period == years, Stored(stated, cells), value)
    return page.step(
        f"air_{side.key}",
        "    as used",
        value,
        equation="the header's own figure for 5, 10, 20 or 50 years",
        unit="°C",
        source="ASHRAE, in the header",
        digits=1,
    )


def _value_step(page: Page, side: _Side, value: Values, key: str | None = "air") -> Ref:
    return page.step(
        key and f"{key}_{side.key}",
        f"The {side.word} in the return period",
        value,
        symbol=f"T_{side.key}",
        equation=f"m_{side.key} {side.operator} K · s_{side.key}",
        unit="°C",
        source="Gumbel 1958",
        digits=1,
    )


def _add_years(book: Book, weather: SiteWeather, yearly: tuple[YearlyExtremes, ...], cells: list[Values]) -> list[Ref]:
    """Gives the columns of the maxima and the minima. A year that was left out is blank."""
    page = book.page("Years", "The highest and lowest air of each year")
    count = whole_years(len(weather.times), weather.interval)
    names = year_names(weather, range(count))
    table = page.table()
    labels = table.column("Year", names, span=2)
    columns = []
    for side, extremes in zip(_SIDES, yearly, strict=True):
        values = np.full(count, np.nan)
        values[extremes.years] = extremes.values
        when = np.full(count, "left out, for its gaps", object)
        when[extremes.years] = weather.times[extremes.rows].strftime("%Y-%m-%d")
        columns.append(table.column(f"{side.word.capitalize()}, °C", Stored(values, cells), 1, span=2))
        table.column(f"Date of the {side.word}", when, span=3)
    charts = (
        Chart("bar", f"The {side.word} air of each year", labels, {side.word.capitalize(): column}, "Year", "°C")
        for side, column in zip(_SIDES, columns, strict=True)
    )
    page.top.figures(*charts)
    return columns
