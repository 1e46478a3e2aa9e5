"""A long record's extremes by calendar month and by year."""

import pandas as pd

from solarfuncs.reports.girder.study import GirderStudy
from solarfuncs.section.result import EXTREMES
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.text import MONTHS

FEWEST_DAYS = 60
_HEADERS = {
    "linear_difference": "Top warmer",
    "linear_difference_cooling": "Bottom warmer",
    "horizontal_difference": "Side to side",
    "effective_max": "Highest effective",
    "effective_min": "Lowest effective",
    "tension": "Tension",
}


def add_seasons(book: Book, study: GirderStudy) -> None:
    """A page of extremes by month and by year, if the weather is long enough."""
    run = study.result.with_sun
    actions = run.counted(run.actions)
    times = actions.index
    if times[-1] - times[0] < pd.Timedelta(days=FEWEST_DAYS):
        return
    page = book.page("Seasons", "Extremes by month and by year" if run.fifty_year else "Extremes by month")
    page.heading("By calendar month")
    table = page.table()
    columns = {}
    months = table.column("Month", [MONTHS[month - 1] for month in sorted(times.month.unique())])
    for name, header in _HEADERS.items():
        extreme = EXTREMES[name]
        largest = extreme.scores(actions[extreme.column]).groupby(times.month).max().to_numpy()
        columns[header] = table.column(f"{header}, {extreme.unit}", study.stored(extreme.value_of(largest)))
    series = list(columns.items())
    page.top.figures(
        Chart("bar", "Largest linear differences", months, dict(series[:3]), "Month", "K"),
        Chart("bar", "Effective temperature", months, dict(series[3:5]), "Month", "°C"),
    )
    if run.fifty_year:
        page.heading("The yearly extremes behind the 50-year values")
        table = page.table()
        years = range(study.result.years)
        first = study.result.climate.times[0]
        table.column("Year from", [f"{first + pd.DateOffset(years=year):%Y-%m-%d}" for year in years], span=2)
        for name, header in _HEADERS.items():
            fitted = dict(zip(run.yearly[name].years.tolist(), run.yearly[name].values.tolist(), strict=True))
            values = [fitted.get(year, "left out") for year in years]
            table.column(f"{header}, {EXTREMES[name].unit}", study.stored(values))
