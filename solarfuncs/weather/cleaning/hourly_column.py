"""Quality control of one column of an hourly or finer file. Whatever is set aside is listed with its reason."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.radiation.hourly import extraterrestrial_irradiance
from solarfuncs.sun.geometry import cos_zenith
from solarfuncs.sun.time import solar_decl
from solarfuncs.tables.units import RADIATION, Unit
from solarfuncs.weather.cleaning.gaps import crowded_rows
from solarfuncs.weather.cleaning.quality import absolute_limits
from solarfuncs.weather.cleaning.spikes import SENSOR_JUMP, SPIKE, flashes, largest_jump, spikes
from solarfuncs.weather.cleaning.stuck import STUCK, stuck
from solarfuncs.weather.formats.file_series import FileSeries
from solarfuncs.weather.formats.wrong_units import (
    Limits,
    alternatives,
    outside,
    refuse_wrong_unit,
    unstated_unit_doubts,
)
from solarfuncs.weather.quantities import HOURLY_NAMES, ON_THE_FACE, QUANTITIES, SENSOR, SET_ASIDE
from solarfuncs.weather.records import Flag, Site, day_of_year

# With the sun this high at noon, some hour of so many days has this share of the light outside the atmosphere.
_HIGH_NOON = 0.25
_LONGEST_DULL_SPELL = 30
_BRIGHT = 0.35
_LISTED = 5
_MANY_ROWS = 0.1


@dataclass
class CheckedColumn:
    """One column on its way through quality control, with what has been set aside and the notes that say so."""

    series: FileSeries
    name: str
    times: np.ndarray
    numbers: np.ndarray
    unit: str
    flagged: list[Flag] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)

    @property
    def column(self) -> str:
        """The name in the hourly records."""
        return HOURLY_NAMES.get(self.name, self.name)

    def set_aside(self, rows: np.ndarray, reason: str, shown: np.ndarray | None = None) -> list[Flag]:
        """List these rows, with their values or with those `shown`, and blank them."""
        if not rows.any():
            return []
        table = self.series.table
        values = self.numbers if shown is None else shown
        found = zip(self.times[rows], values[rows].tolist(), table.lines[rows].tolist(), strict=True)
        flags = [Flag(time, self.column, value, reason, table.label, line) for time, value, line in found]
        self.flagged += flags
        self.numbers = np.where(rows, np.nan, self.numbers)
        return flags

    def note(self, text: str) -> None:
        """Tell the user what was set aside."""
        self.notes.append(Note(text, about=self.column, topic=SET_ASIDE))


def checked_readings(series: FileSeries, name: str, times: np.ndarray, site: Site) -> CheckedColumn:
    """A column in the product's unit, blank where it cannot be right. One that is wrong as a whole is refused."""
    readings = _possible(series, name, times, site)
    if name not in ON_THE_FACE:
        _set_aside_faults(readings, site)
    return readings


def _set_aside_faults(readings: CheckedColumn, site: Site) -> None:
    """What only the neighbouring rows show to be wrong: a stuck instrument, and spikes."""
    name = readings.name
    step = readings.series.step
    label = readings.series.table.label
    if flags := readings.set_aside(stuck(name, readings.times, readings.numbers, step, site.latitude), STUCK):
        readings.note(
            f"{len(flags):,} readings of {readings.column} in {label} were set aside, since they repeat {STUCK}: "
            f"first {_reading_text(flags[0], readings.unit)}."
        )
    if name == "global":
        # Beam or diffuse alone can come and go so by day. Both are held within the global radiation later.
        rows = flashes(readings.times, readings.numbers, step)
    else:
        jump = largest_jump(name, step) if name in QUANTITIES else SENSOR_JUMP
        rows = spikes(readings.times, readings.numbers, step, jump)
    if flags := readings.set_aside(rows, SPIKE):
        listed = "; ".join(_reading_text(flag, readings.unit) for flag in flags[:_LISTED])
        more = f"; and {len(flags) - _LISTED:,} more" if len(flags) > _LISTED else ""
        readings.note(f"Spikes of {readings.column} in {label} were set aside: {listed}{more}.")


def _reading_text(flag: Flag, unit: str) -> str:
    return f"{flag.value:g} {unit} on {pd.Timestamp(flag.date):%Y-%m-%d %H:%M} (line {flag.line})"


def _possible(series: FileSeries, name: str, times: np.ndarray, site: Site) -> CheckedColumn:
    numbers, written, _, is_doubtful = series.values(name)
    column = series.table.columns[name]
    others = alternatives(series, name)
    quantity = QUANTITIES.get(name) or ON_THE_FACE.get(name, SENSOR)
    too_high = f"above {quantity.high:g} {quantity.unit}"
    limits = (
        absolute_limits(name) if name in QUANTITIES else Limits(quantity.low, quantity.high, quantity.unit, too_high)
    )
    if name == "sunshine":
        limits = limits._replace(high=1.02 * series.step / 3600, too_high="longer than the interval")
    if name == "sunshine" or (column.unit and column.unit.is_total):
        _refuse_totals_of_mixed_steps(series, name)
    if quantity.units is RADIATION:
        numbers = numbers * 1e6 / series.step if column.unit and column.unit.is_total else numbers
        others = [_as_power(unit, series.step) for unit in others[:-2]]
        if name in ("global", "irradiance") and abs(site.latitude or 0) < 60 and series.step * len(numbers) >= 86400:
            limits = limits._replace(peak=0.003, enough=6)
    refuse_wrong_unit(series, name, numbers, written, limits, others)
    readings = CheckedColumn(series, name, times, numbers, limits.unit)
    readings.notes += unstated_unit_doubts(series, name, numbers, site)
    if name == "global" and not column.unit:
        _check_brightness(series, numbers, site, readings.notes)
    for rows, reason in ((outside(numbers, limits), "impossible"), (is_doubtful, "marked as doubtful by the provider")):
        if readings.set_aside(rows, reason, np.where(np.isnan(numbers), written, numbers)):
            row = int(rows.argmax())
            readings.note(
                f"{rows.sum():,} of the values of {readings.column} are {reason} and were left out, "
                f"first {written[row]:g} in {series.table.where(row, name)}."
            )
    highest = {"cloud": 8, "sunshine": series.step / 3600}.get(name, np.inf)
    readings.numbers = np.clip(readings.numbers, 0 if limits.unit == "W/m²" else -np.inf, highest)
    return readings


def _refuse_totals_of_mixed_steps(series: FileSeries, name: str) -> None:
    """A total over a shorter row would be spread over the usual step, and come out too weak."""
    seconds = np.unique(series.stamps.times).view(np.int64)
    crowded = crowded_rows(seconds, series.step)
    if crowded.sum() > _MANY_ROWS * len(seconds):
        raise InputError(
            f"{series.table.label}: '{series.table.columns[name].header}' is a total over each row, but most rows are "
            f"{series.step / 60:g} min apart and {crowded.sum():,} are closer, first at "
            f"{seconds[1:][crowded][0].astype('datetime64[s]')}. Give a file of one step",
            about=name,
        )


def _check_brightness(series: FileSeries, ghi: np.ndarray, site: Site, notes: list[Note]) -> None:
    """An hour's J/cm² is 0.36 of its W/m², so it passes every limit, as a spell of dull weather does."""
    if site.latitude is None:
        return
    days = day_of_year(series.stamps.times)
    noon = cos_zenith.equation(site.latitude, solar_decl.equation(days), 0)
    telling = (noon > _HIGH_NOON) & (ghi > 0)
    share = ghi[telling] / extraterrestrial_irradiance.equation(days[telling], noon[telling])
    if not share.size or share.max() >= _BRIGHT:
        return
    header = series.table.columns["global"].header
    doubt = (
        f"{series.table.label}, column '{header}' never reaches {_BRIGHT:.0%} of the sun at noon. "
        f'If it is in J/cm², name it "{header} (J/cm2)"; if it is in W/m², "{header} (W/m2)".'
    )
    if np.unique(days[telling]).size >= _LONGEST_DULL_SPELL:
        raise InputError(doubt, about="ghi")
    notes.append(warning(doubt, about="ghi"))


def _as_power(unit: Unit, step: int) -> Unit:
    return unit._replace(factor=unit.factor * 1e6 / step) if unit.is_total else unit
