"""The tables and charts behind the `station` calc sheet's first page."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from solarfuncs.catalogue.maths import Values
from solarfuncs.weather.stations.study import StationStudy
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, Stored
from solarfuncs.workbook.text import MONTHS

_UNIT = "MJ/m² a day"


@dataclass(frozen=True)
class StationPages:
    """`inputs` are the cells that every result of the study depends on."""

    book: Book
    study: StationStudy
    inputs: Sequence[Values]

    def stored(self, value: Any) -> Stored:
        return Stored(value.to_numpy() if isinstance(value, pd.Series | pd.Index) else value, self.inputs)

    def add(self, first_page: Page) -> None:
        """Add the other pages, and the charts of the first."""
        by_month = self._months()
        years = self.book.page("Years", "Drift over the years") if self.study.drift else None
        self._coefficients()
        self._flags()
        measured, estimated = self._days()
        behind_charts = self.book.table_page("Charts", "Values behind the charts")
        behind_charts.leave_out_of_print()
        if years:
            self._years(years, behind_charts)
        first_page.heading("Charts")
        if estimated is None:
            first_page.figures(by_month)
        else:
            first_page.figures(self._scatter(measured, estimated, behind_charts), by_month, height=250)

    def _compared_models(self) -> dict[str, str]:
        comparison = self.study.comparison
        labels = {comparison.best: "Best model", "angstrom": "Ångström–Page", "johnson_woodward": "Johnson–Woodward"}
        return {name: label for name, label in labels.items() if name in comparison.results}

    def _months(self) -> Chart:
        study = self.study
        page = self.book.page("Months", "Daily global irradiation by month")
        page.heading(f"The completed series, {_UNIT}")
        table = page.table()
        names = table.column("Month", [MONTHS[month - 1] for month in study.by_month.index])
        table.column("Days", self.stored(study.by_month["days"]), 0)
        headers = {"mean": "Mean", "p98": "Exceeded on 2 % of days", "max": "Highest"}
        series = {header: table.column(header, self.stored(study.by_month[key]), 1) for key, header in headers.items()}
        chart = Chart("bar", "Global irradiation by month", names, series, "Month", _UNIT, y_range=(0, None))
        page.note("An estimate scatters less than a measurement, so estimated days understate the highest values.")
        if not study.is_fitted:
            return chart
        page.figures(chart, height=190)
        page.heading(f"Estimate minus measurement on unseen {study.comparison.held_out}, {_UNIT}")
        table = page.table()
        names = table.column("Month", [MONTHS[month - 1] for month in study.by_month.index])
        biases = {}
        for model, label in self._compared_models().items():
            errors = study.monthly_errors(model)
            biases[label] = table.column(f"{label}\nMBE", self.stored(errors["mbe"]), span=2)
            table.column("RMSE", self.stored(errors["rmse"]))
        return Chart("bar", "Error by month", names, biases, "Month", f"Estimate − measured, {_UNIT}")

    def _years(self, page: Page, behind_charts: Page) -> None:
        study = self.study
        page.heading("Runs test on the yearly means")
        tests = study.drift.values()
        table = page.table()
        table.column("Series", list(study.drift), span=4)
        for place, (header, digits) in enumerate((("Years", 0), ("Runs", 0), ("Expected", 1), ("p", 4))):
            table.column(header, self.stored([test[place] for test in tests]), digits)
        table.column(
            "Finding", self.stored(["drift or a step" if test.is_suspect else "none found" for test in tests]), span=2
        )
        page.note(
            "A run is a stretch of years on one side of the median, and p is the chance of so few. The climate moves "
            "sunshine and radiation together; drift in their difference points to an instrument, a move of the "
            "station, or cleaner air. No day is set aside for drift."
        )
        page.heading("Yearly departure from the usual value of each month")
        for name in study.drift:
            means = study.yearly[name]
            table = behind_charts.table()
            years = table.column("Year", means.index.to_numpy(), 0)
            departures = table.column(name, self.stored(means))
            span = (means.index[0] // 5 * 5, means.index[-1] // 5 * 5 + 5)
            unit = "h a day" if name == "sunshine" else _UNIT
            chart = Chart(
                "points", name[0].upper() + name[1:], years, {name: departures}, "Year", unit, span, x_format="0"
            )
            page.figures(chart, height=190)

    def _coefficients(self) -> None:
        results = self.study.comparison.results
        if not results:
            return
        page = self.book.page("Models", "The models, fitted on all their days")
        page.note(
            "H is the day's global irradiation and H₀ its value outside the atmosphere; s is sunshine over day length "
            "and n the day of the year. Every estimate is kept between 0 and H₀."
        )
        table = page.table()
        table.column("Model", [result.title for result in results.values()], span=3)
        table.column("Equation", [result.equation for result in results.values()], span=4)
        listed = [
            ", ".join(f"{symbol} = {value:.4g}" for symbol, value in result.coefficients.items())
            if len(result.coefficients) <= 4
            else f"{len(result.coefficients)} terms"
            for result in results.values()
        ]
        table.column("Coefficients", self.stored(listed), span=5)
        best = results[self.study.comparison.best]
        page.heading(f"Coefficients of the best model: {best.title}")
        table = page.table()
        terms = list(best.coefficients)
        values = list(best.coefficients.values())
        length = math.ceil(len(terms) / 3) if len(terms) > 8 else len(terms)
        for start in range(0, len(terms), length):
            blanks = [None] * (start + length - len(terms))
            table.column("Term", terms[start : start + length] + blanks, span=3)
            table.column("Value", self.stored(values[start : start + length] + blanks), 5)

    def _flags(self) -> None:
        flags = self.study.daily.flags
        if flags.empty:
            return
        page = self.book.table_page("Flags", "Values set aside by quality control")
        counts = flags.groupby(["reason"]).size().sort_values(ascending=False)
        page.note("; ".join(f"{reason}: {count:,}" for reason, count in counts.items()) + ".")
        table = page.table()
        table.column("Date", self.stored(flags["date"]), "yyyy-mm-dd")
        table.column("Quantity", self.stored(flags["column"].to_numpy(object)))
        table.column("Value", self.stored(flags["value"]), 2)
        table.column("Reason", self.stored(flags["reason"].to_numpy(object)))
        table.column("File", self.stored(flags["file"].to_numpy(object)))
        table.column("Line", self.stored(flags["line"].where(flags["line"] > 0)), 0)

    def _days(self) -> tuple[Ref, Ref | None]:
        study = self.study
        comparison = self.study.comparison
        page = self.book.table_page("Days", "The completed daily series")
        page.leave_out_of_print()
        table = page.table()
        table.column("Date", study.daily.records.index.to_numpy(), "yyyy-mm-dd")
        table.column("Sunshine, h", self.stored(study.column("sunshine").round(3)), 1)
        measured = table.column("Measured global, MJ/m²", self.stored(study.column("global").round(4)))
        estimated = None
        if study.is_fitted:
            estimated = table.column("Best model, unseen, MJ/m²", self.stored(study.unseen(comparison.best).round(4)))
        table.column("Completed global, MJ/m²", self.stored(comparison.completed.round(4)))
        table.column("From", self.stored(comparison.source))
        return measured, estimated

    def _scatter(self, measured: Ref, estimated: Ref, behind_charts: Page) -> Chart:
        top = 5 * math.ceil(np.nanmax(np.fmax(measured.value, estimated.value)) / 5)
        ends = behind_charts.table().column("Equal", [0, top])
        return Chart(
            "points",
            "Measured against estimated",
            measured,
            {"Best model, unseen": estimated, "Equal": (ends, ends)},
            f"Measured, {_UNIT}",
            f"Estimated, {_UNIT}",
            (0, top, 5),
            (0, top, 5),
            other_way=["Equal"],
        )
