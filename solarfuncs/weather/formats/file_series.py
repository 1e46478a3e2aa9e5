"""One weather file as columns of numbers in known units, with the time of each row."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solarfuncs.catalogue.notes import Note
from solarfuncs.tables.dates import Stamps
from solarfuncs.tables.table import Table
from solarfuncs.weather.formats.providers import Provider, quality_field
from solarfuncs.weather.quantities import ASSUMED_UNIT, QUANTITIES
from solarfuncs.weather.records import DesignExtremes, Site

_MARKERS = (-99, -99.9, -99.99, -999, -999.9, -999.99, -9900, -9999, -9999.9, -99999, 9999.9, 99999, 999999, 32766)


class Values(NamedTuple):
    """A column in the product's unit, and the rows that the file itself marks as missing or doubtful."""

    numbers: NDArray[np.float64]
    written: NDArray[np.float64]
    is_marker: NDArray[np.bool_]
    is_doubtful: NDArray[np.bool_]


@dataclass(frozen=True)
class FileSeries:
    """One file.

    `marks` is where in its interval a value is stamped, if this file differs from its provider's rule. `interval` is
    the seconds over which a value holds, if that is not the step.
    """

    table: Table
    provider: Provider
    stamps: Stamps
    site: Site
    station: str | None = None
    design_extremes: DesignExtremes | None = None
    marks: str | None = None
    interval: int | None = None

    @property
    def has_weather(self) -> bool:
        """Whether any column is a quantity of the weather."""
        return any(name in QUANTITIES for name in self.table.columns)

    @cached_property
    def step(self) -> int:
        """The usual number of seconds from one row to the next."""
        steps = np.diff(np.sort(self.stamps.times).view(np.int64))
        steps = np.sort(steps[steps > 0])
        return int(steps[(len(steps) - 1) // 2]) if len(steps) else 86400

    @property
    def is_daily(self) -> bool:
        """Whether a row stands for a day. Summer time can shorten one by an hour."""
        return self.step >= 23 * 3600

    @cached_property
    def _filled(self) -> NDArray[np.bool_]:
        return np.array(self.table.text("filled")) == "1"

    def values(self, name: str) -> Values:
        """A column, with NaN where it is blank, a marker, or doubtful by the provider's own flag."""
        written = self.table.numbers_as_written(name)
        unit = self.table.columns[name].unit
        is_marker = np.zeros(len(written), bool)
        if ((written <= -99) | (written > 9000)).any():
            is_marker = np.isin(written, (*_MARKERS, *self.provider.missing))
            if name.startswith("pressure"):
                is_marker &= ~np.isin(written, (99999, 9999.9))  # real in Pa and in tenths of hPa
            if name.startswith("temp") and unit and unit.factor <= 0.1:
                is_marker &= written != -99  # a real frost in tenths of a degree
        numbers = np.where(is_marker, np.nan, written)
        for code, meaning in self.provider.replace.get(name, ()):
            numbers[written == code] = meaning
        is_doubtful = np.zeros(len(written), bool)
        if quality_field(name) in self.table:
            is_doubtful = ~np.isin(self.table.text(quality_field(name)), [*self.provider.quality["good"], ""])
            is_doubtful &= ~np.isnan(numbers)
            numbers[is_doubtful] = np.nan
        if "filled" in self.table and not self.provider.signatures:
            # The climate sheet's table marks the hours that it filled in, which must not pass for readings.
            numbers[self._filled] = np.nan
        return Values(numbers * unit.factor + unit.offset if unit else numbers, written, is_marker, is_doubtful)

    def describe(self, name: str, default_unit: str) -> str:
        """Where a quantity came from, for the calc sheet."""
        column = self.table.columns[name]
        return f"'{column.header}' in {column.unit.label if column.unit else default_unit}"

    def assumed_units(self, described: Mapping[str, str]) -> list[Note]:
        """A note on those of the described columns whose unit neither the file nor its provider states."""
        assumed = "; ".join(text for name, text in described.items() if not self.table.columns[name].unit)
        text = f"{self.table.label} states no unit for these, so they were read as: {assumed}."
        return [Note(text, topic=ASSUMED_UNIT)] if assumed else []
