"""The rows that show an extreme of a weather record, and its value for the return period."""

from collections.abc import Callable
from typing import NamedTuple

from solarfuncs.catalogue.maths import Values
from solarfuncs.weather.extremes import RETURN_PERIOD
from solarfuncs.weather.faces.temperatures import FaceExtreme
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref


class ExtremeCells(NamedTuple):
    """`rare` is the value for the return period, which is None from under ten usable years."""

    recorded: Ref
    rare: Ref | None
    half_wind: Ref

    @property
    def design(self) -> Ref:
        """The value for the return period where there is one, and otherwise the record's own."""
        return self.recorded if self.rare is None else self.rare


class ExtremeRows(NamedTuple):
    """Writes extremes of a thin sheet on a page. `stored` ties a value to the cells that it depends on."""

    page: Page
    stored: Callable[[float], Values]
    unit: str

    def step(self, description: str, value: float, remark: str = "", source: str = "SHEET_TEMP") -> Ref:
        """One row with a stored value."""
        stored = self.stored(value)
        return self.page.step(None, description, stored, equation=remark, unit=self.unit, source=source, digits=1)

    def add(self, description: str, extreme: FaceExtreme, when: str, with_half_wind: FaceExtreme) -> ExtremeCells:
        """The record's own value, any for the return period, and the design value with half the wind."""
        recorded = self.step(description, extreme.value, when)
        rare = None
        if fit := extreme.fit:
            interval = f"95 % interval {fit.low:.1f} to {fit.high:.1f} {self.unit}"
            source = f"Gumbel, {len(fit.yearly)} years"
            rare = self.step(f"    once in {RETURN_PERIOD} years", fit.value, interval, source)
        return ExtremeCells(recorded, rare, self.step("    the same with half the wind", with_half_wind.design))
