"""The `climate` sheet's months: their tables and charts, and the temperatures during erection in one of them."""

from typing import Annotated, NamedTuple

import pandas as pd

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.catalogue.symbolic import item_at, position
from solarfuncs.weather.description import years_of
from solarfuncs.weather.forcing import SiteWeather
from solarfuncs.weather.months import TAIL, WORKING_HOURS
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, Stored
from solarfuncs.workbook.text import text

_NAMES = (
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_SHORT = {short: name for number, name in enumerate(_NAMES, 1) for short in (name[:3], str(number))}
Month = Annotated[Values, Choice("Month in which the structure is closed", options=_NAMES, aliases=_SHORT)]

_LIKELY = f"{1 - 2 * TAIL:.0%}".replace("%", " %")
_WORKING = f"{WORKING_HOURS[0]}:00 to {WORKING_HOURS[1]}:00"
_WEATHER = {
    "days": "Whole days",
    "lowest": "Lowest, °C",
    "mean_min": "Mean daily min, °C",
    "mean": "Mean, °C",
    "mean_max": "Mean daily max, °C",
    "highest": "Highest, °C",
    "global": "Mean global, MJ/m²",
    "most_global": "Most global, MJ/m²",
    "wind": "Mean wind, m/s",
}
_ERECTION = {
    "working_low": "Working hours: low, °C",
    "working_mean": "Working hours: mean, °C",
    "working_high": "Working hours: high, °C",
    "daily_low": "Day's mean: low, °C",
    "daily_high": "Day's mean: high, °C",
}
_MONTH_AXIS = (1, 12, 1)
_FEW_YEARS = 3


class MonthColumns(NamedTuple):
    """The cells of the Months page. `values` go by the columns of `by_month`."""

    names: Ref
    values: dict[str, Ref]
    charts: list[Chart]


def add_months(page: Page, months: pd.DataFrame, cells: list[Values]) -> MonthColumns:
    """The two tables of the months, and the charts that the first page does not take."""
    stored = {name: Stored(column.to_numpy(), cells) for name, column in months.fillna({"days": 0}).items()}
    page.heading("Shade air, a day's radiation on the horizontal, and wind. Filled values are left out")
    table = page.table()
    number = table.column("Month", range(1, 13), 0)
    values = {name: table.column(header, stored[name], int(name != "days")) for name, header in _WEATHER.items()}
    page.heading(f"During erection: {_LIKELY} of the time lies between low and high")
    table = page.table()
    names = table.column("Month", list(_NAMES), span=2)
    values |= {name: table.column(header, stored[name], 1, span=2) for name, header in _ERECTION.items()}

    def chart(title: str, unit: str, series: dict[str, str], lowest: tuple[float, ...] = ()) -> Chart:
        columns = {label: values[name] for label, name in series.items()}
        return Chart("line", title, number, columns, "Month", unit, _MONTH_AXIS, lowest)

    air = {"Highest": "highest", "Daily max": "mean_max", "Daily min": "mean_min", "Lowest": "lowest"}
    working = {"High": "working_high", "Mean": "working_mean", "Low": "working_low"}
    charts = [
        chart("Shade air", "°C", air),
        chart("Global radiation in a day", "MJ/m²", {"Most": "most_global", "Mean": "global"}, (0,)),
        chart("Air in working hours", "°C", working),
    ]
    if months["wind"].notna().any():
        charts.append(chart("Wind", "m/s", {"Mean": "wind"}, (0,)))
    page.figures(*charts[2:], height=190)
    return MonthColumns(names, values, charts)


def add_erection(page: Page, weather: SiteWeather, columns: MonthColumns, month: Values) -> dict[str, Values]:
    """The likely temperatures in the chosen month. Gives them for the JSON."""
    page.heading("Shade air during erection")
    row = position(month, columns.names)
    is_missing = item_at(columns.values["days"], row) == 0
    steps = {
        "low": ("working_low", "Working hours: low", f"{_WORKING}; 5 % are colder"),
        "mean": ("working_mean", "    mean", _WORKING),
        "high": ("working_high", "    high", f"{_WORKING}; 5 % are warmer"),
        "daily_low": ("daily_low", "Day's mean, for concrete: low", "5 % of the days are colder"),
        "daily_high": ("daily_high", "    high", "5 % of the days are warmer"),
    }
    values = {
        key: page.step(
            f"erection_{key}",
            description,
            where(is_missing, "no data", item_at(columns.values[name], row)),
            equation=rule,
            unit="°C",
            source="the Months page",
            digits=1,
        )
        for key, (name, description, rule) in steps.items()
    }
    low, mean, high = (where(is_missing, 0, values[key]) for key in ("low", "mean", "high"))
    likely = text(
        f"Erection in {{}}: in {_LIKELY} of working hours the air is {{:.0f}} to {{:.0f}} °C, with a mean of "
        "{:.0f} °C. Steel in the sun is warmer.",
        month,
        low,
        high,
        mean,
    )
    page.top.note(where(is_missing, text("The record has no whole day of {}.", month), likely))
    if years_of(weather) < _FEW_YEARS:
        page.top.note("From so short a record that range is too narrow: one year's month differs from the next's.")
    if weather.from_days:
        page.top.note("These hours were made from days. Against real hours, the low end came out up to 3 K too cold.")
    return {"month": month, **values}
