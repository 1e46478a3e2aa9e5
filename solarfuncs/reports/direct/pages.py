"""The `direct` calc sheet's further pages: scatter plots, scores by station and by month, stations and flags."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from solarfuncs.catalogue.maths import Values
from solarfuncs.direct.comparison import Comparison, ranking
from solarfuncs.direct.example import PROVIDER
from solarfuncs.direct.models.base import sample_rows
from solarfuncs.direct.splits import SPLITS
from solarfuncs.radiation.statistics import ErrorStats
from solarfuncs.reports.pictures import png
from solarfuncs.weather import Daily
from solarfuncs.workbook.blocks import Chart, Picture, SheetTable
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.references import Ref, Stored
from solarfuncs.workbook.text import MONTHS

MOST_POINTS = 6000
MOST_FLAGS = 2000
_STATISTICS = (("RMSE", 3), ("MBE", 3), ("MAE", 3), ("R", 3), ("R²", 3), ("Days", 0))
_MISSING = "missing-value marker"


@dataclass(frozen=True)
class DirectPages:
    """The details are those of the hardest split that the data allows."""

    book: Book
    comparison: Comparison
    inputs: Sequence[Values]

    @property
    def split(self) -> str:
        return list(self.comparison.scores)[-1]

    def stored(self, value: Any) -> Stored:
        return Stored(value, self.inputs)

    def statistics(self, table: SheetTable, scores: Sequence[ErrorStats], width: float | None = None) -> Ref:
        """Add a column for each statistic, and return that of the RMSE."""
        columns = zip(_STATISTICS, np.array(scores, float).T, strict=True)
        added = [table.column(header, self.stored(values), digits, width=width) for (header, digits), values in columns]
        return added[0]

    def add(self) -> None:
        days = self.comparison.data.days
        title = SPLITS[self.split].title.lower()
        page = self.book.page("Scatter", f"Estimates against records: {title}")
        page.figures(Picture(self._scatter(), "Each model's estimates against the records"), height=620)
        page.note(f"The line is estimate = record. At most {MOST_POINTS:,} days are drawn; the figures are of all.")
        self._grouped("station", days.station)
        self._grouped("month", days.date.dt.month)
        self._stations()
        self._flags()

    def _scatter(self) -> bytes:
        from matplotlib.figure import Figure

        recorded = self.comparison.data.days.direct.to_numpy()
        estimates = self.comparison.estimates[self.split]
        top = 1.03 * max(recorded.max(), *map(np.nanmax, estimates.values()))
        figure = Figure(figsize=(7.2, 7.4))
        figure.subplots_adjust(0.075, 0.06, 0.99, 0.97, 0.32, 0.36)
        for place, name in enumerate(ranking(self.comparison.scores), 1):
            axes = figure.add_subplot(3, 3, place)
            score = self.comparison.scores[self.split][name]
            rows = np.flatnonzero(~np.isnan(estimates[name]))
            rows = rows[sample_rows(len(rows), MOST_POINTS, np.random.default_rng(0))]
            axes.plot(recorded[rows], estimates[name][rows], ".", color="#1f4e79", markersize=2.6, alpha=0.5, mew=0)
            axes.plot([0, top], [0, top], color="black", linewidth=0.8)
            axes.set(xlim=(0, top), ylim=(0, top), aspect=1)
            axes.set_title(f"{name}: RMSE {score.rmse:.2f}, R {score.r:.3f}", fontsize=8.5, fontweight="bold")
            axes.set_xlabel("Recorded (MJ/m²)", fontsize=8)
            axes.set_ylabel("Estimated (MJ/m²)", fontsize=8)
            axes.tick_params(labelsize=8)
        return png(figure)

    def _grouped(self, kind: str, groups: pd.Series) -> None:
        names = ranking(self.comparison.scores)
        scores = {name: self.comparison.scores_by(groups, self.split, name) for name in names}
        labels = {group: MONTHS[group - 1] if kind == "month" else group for group in scores[names[0]]}
        page = self.book.table_page(f"By {kind}", f"Errors by {kind}: {SPLITS[self.split].title.lower()}")
        page.heading("RMSE of each model, MJ/m² a day")
        table = page.table()
        across = table.column(kind.title(), list(labels.values()), width=22)
        errors = {
            name: table.column(name, self.stored([score.rmse for score in scores[name].values()]), width=10)
            for name in names
        }
        if 1 < len(labels) <= 20:
            leaders = {name: errors[name] for name in names[:3]}
            axes = (kind.title(), "RMSE (MJ/m² a day)")
            page.figures(Chart("bar", "The three best models", across, leaders, *axes, y_range=(0, None)), height=260)
        page.heading("All statistics")
        table = page.table()
        table.column(kind.title(), [label for label in labels.values() for _ in names], width=22)
        table.column("Model", names * len(labels), width=10)
        self.statistics(table, [scores[name][group] for group in labels for name in names], width=10)

    def _stations(self) -> None:
        uses = self.comparison.data.stations
        records = [use.daily for use in uses]
        page = self.book.table_page("Stations", "Stations and their records", landscape=True)
        remarks = [[f"LEFT OUT: {use.left_out}."] * bool(use.left_out) + _remarks(use.daily) for use in uses]
        common = [note for note in remarks[0] if len(uses) > 1 and all(note in others for others in remarks)]
        if common:
            page.note(f"At every station: {' '.join(common)}")
        table = page.table()
        table.column("Station", [daily.site.name for daily in records], width=20)
        table.column("Source", [daily.provider for daily in records], width=16)
        table.column("Radiation", [_kind_of_radiation(daily) for daily in records], width=11)
        table.column("Latitude (°)", [daily.site.latitude for daily in records], 3, width=9)
        table.column("Altitude (m)", [daily.site.altitude for daily in records], 0, width=9)
        table.column("Days read", [len(daily.records) for daily in records], 0, width=8)
        table.column("Values flagged", [len(daily.flagged) for daily in records], 0, width=8)
        table.column("Days used", self.stored([use.days_used for use in uses]), 0, width=8)
        table.column("Remarks", [" ".join(n for n in notes if n not in common) for notes in remarks], width=66)

    def _flags(self) -> None:
        flags = [
            (use.daily.site.name, str(flag.date)[:10], flag.column, flag.value, flag.reason, flag.line or None)
            for use in self.comparison.data.stations
            for flag in sorted(use.daily.flagged, key=lambda flag: flag.date)
            if flag.reason != _MISSING
        ]
        if not flags:
            return
        page = self.book.table_page("Flags", "Values that quality control set aside")
        shown = f"The first {MOST_FLAGS:,} of {len(flags):,}. " if len(flags) > MOST_FLAGS else ""
        page.note(f"{shown}Missing-value markers are only counted, on the Stations page.")
        table = page.table()
        layout = (("Station", 20), ("Date", 11), ("Quantity", 10), ("Value", 9), ("Reason", 44), ("Line", 7))
        for (header, width), values in zip(layout, zip(*flags[:MOST_FLAGS], strict=True), strict=True):
            table.column(header, values, 0 if header == "Line" else 2, width=width)


def _kind_of_radiation(daily: Daily) -> str:
    if "direct" not in daily.records:
        return "no direct"
    return "generated" if daily.provider == PROVIDER else "modelled" if daily.modelled else "as recorded"


def _remarks(daily: Daily) -> list[str]:
    markers = Counter(flag.column for flag in daily.flagged if flag.reason == _MISSING)
    counted = ", ".join(f"{column} {count:,}" for column, count in markers.items())
    origin = [f"Direct is {daily.columns['direct']}."] if "direct" in daily.columns else []
    return [*origin, *daily.notes, *[f"Missing-value markers: {counted}."] * bool(markers)]
