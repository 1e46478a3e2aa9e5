"""A solved girder, as the pages of its sheet need it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from solarfuncs.section.result import Peak, Result
from solarfuncs.section.sight import Indices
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
        return f"{time.day} {time:%b %H:%M}" if climate.typical else f"{time:%Y-%m-%d %H:%M}"

    def days_around(self, row: int, days: int, most: int) -> Indices:
        """The rows of that many whole days around `row`; every so many of them, and it, if there are over `most`."""
        times, day = self.result.climate.times, pd.Timedelta(days=1)
        first, middle, last = times[[0, row, -1]].normalize()
        start = max(min(middle - days // 2 * day, last - (days - 1) * day), first)
        rows = np.arange(*times.searchsorted([start, start + days * day]))
        return rows[(rows - row) % math.ceil(len(rows) / most) == 0]
