"""A long record's extremes by calendar month and by year."""

import pandas as pd

from solarfuncs.reports.girder.study import Study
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


def add_seasons(book: Book, study: Study) -> None:
    run, times = study.result.with_sun, study.result.climate.times
    if times[-1] - times[0] < pd.Timedelta(days=FEWEST_DAYS):
        return
    page = book.page("Seasons", "Extremes by month and by year" if run.fifty_year else "Extremes by month")
    page.heading("By calendar month")
    table, columns = page.table(), {}
    months = table.column("Month", [MONTHS[month - 1] for month in sorted(times.month.unique())])
    for name, header in _HEADERS.items():
        extreme = EXTREMES[name]
        largest = extreme.scores(run.actions[extreme.column]).groupby(times.month).max().to_numpy()
        columns[header] = table.column(f"{header}, {extreme.unit}", study.stored(extreme.value_of(largest)))
    series = list(columns.items())
    page.top.figures(
        Chart("bar", "Largest linear differences", months, dict(series[:3]), "Month", "K"),
        Chart("bar", "Effective temperature", months, dict(series[3:5]), "Month", "°C"),
    )
    if run.fifty_year:
        page.heading("The yearly extremes behind the 50-year values")
        table = page.table()
        starts = (times[0] + pd.DateOffset(years=year) for year in range(study.result.years))
        table.column("Year from", [f"{start:%Y-%m-%d}" for start in starts], span=2)
        for name, header in _HEADERS.items():
            table.column(f"{header}, {EXTREMES[name].unit}", study.stored(run.fifty_year[name].yearly))
