"""A solved girder, as the pages of its sheet need it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from solarfuncs.section.result import Peak, Result
from solarfuncs.workbook.references import Input, Stored


@dataclass(frozen=True)
class Study:
    """`governing` names the extreme whose hour the contours and curves show."""

    result: Result
    inputs: Sequence[Input]
    governing: str

    def stored(self, value: Any) -> Stored:
        return Stored(value, self.inputs)

    @property
    def peak(self) -> Peak:
        return self.result.with_sun.peaks[self.governing]

    @property
    def is_characteristic(self) -> bool:
        return bool(self.result.with_sun.fifty_year)

    def design_value(self, name: str) -> float:
        """The 50-year value where the record is long enough for one, and otherwise the extreme."""
        run = self.result.with_sun
        return (run.fifty_year if self.is_characteristic else run.peaks)[name].value

    def when(self, time: pd.Timestamp) -> str:
        climate = self.result.climate
        if climate.is_design_day:
            return f"{time:%H:%M}"
        return f"{time:%m-%d %H:%M}" if climate.typical else f"{time:%Y-%m-%d %H:%M}"

    def days_around(self, row: int, days: int, within: slice) -> slice:
        """The rows of that many whole days, with `row` near the middle."""
        times = self.result.climate.times
        first, last = times[within][[0, -1]].normalize()
        start = max(
            min(times[row].normalize() - pd.Timedelta(days=days // 2), last - pd.Timedelta(days=days - 1)), first
        )
        begin, end = np.clip(times.searchsorted([start, start + pd.Timedelta(days=days)]), within.start, within.stop)
        return slice(int(begin), int(end))
