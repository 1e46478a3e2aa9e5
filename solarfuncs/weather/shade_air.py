"""The extremes of shade air temperature in a record or in its file's header, for any return period."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.heat.air import gumbel_value
from solarfuncs.weather.description import facts_of, year_names, years_left_out_notes
from solarfuncs.weather.extremes import (
    RETURN_PERIOD,
    YearlyExtremes,
    whole_years,
    yearly_extremes,
)
from solarfuncs.weather.forcing import SiteWeather

# A year's extreme is doubted if it is this far from every other year's, both in K and in their standard deviations.
_STRAY_KELVIN = 7
_STRAY_DEVIATIONS = 4


class AirExtremes(NamedTuple):
    """In °C. `basis` is "fit", "header" or "record"; only the first two have the return period that was asked for.

    `record` values are those of the weather itself, and are None from less than a year.
    """

    highest: float | None
    lowest: float | None
    basis: str
    source: str
    notes: list[Note]

    @property
    def is_return_value(self) -> bool:
        """Whether these are values of the return period."""
        return self.basis != "record"


def yearly_air(weather: SiteWeather) -> tuple[YearlyExtremes, YearlyExtremes]:
    """Each year's highest and lowest air. A gap in another column takes nothing from them."""
    air = weather.series.air[weather.series.reported]
    left_out = weather.left_out(0, "temp_air")
    return yearly_extremes(air, weather.interval, 1, left_out), yearly_extremes(air, weather.interval, -1, left_out)


def air_extremes(weather: SiteWeather, period: float = RETURN_PERIOD) -> AirExtremes:
    """Shade air for a return period: fitted to ten years or more, else from an EPW's header, else the record's own."""
    maxima, minima = yearly_air(weather)
    highest = maxima.return_value(period)
    lowest = minima.return_value(period)
    notes = years_left_out_notes(weather, "the highest air", maxima.years_left_out)
    notes += years_left_out_notes(weather, "the lowest air", minima.years_left_out)
    if highest and lowest:
        notes += _stray_year_notes(weather, maxima) + _stray_year_notes(weather, minima)
        years = min(len(highest.yearly), len(lowest.yearly))
        source = f"{period:g}-year value, from {years} years of the weather"
        return AirExtremes(round(highest.value, 1), round(lowest.value, 1), "fit", source, notes)
    if header := weather.record and weather.record.hourly.design_extremes:
        fitted_high: float = gumbel_value(header.mean_max, header.deviation_max, period, "max")
        fitted_low: float = gumbel_value(header.mean_min, header.deviation_min, period, "min")
        high = header.maxima.get(period, fitted_high)
        low = header.minima.get(period, fitted_low)
        source = f"{period:g}-year value, from the weather file's header"
        return AirExtremes(round(high, 1), round(low, 1), "header", source, [])
    if not whole_years(len(weather.times), weather.interval):
        return AirExtremes(None, None, "record", "under a year of weather", [])
    facts = facts_of(weather)
    source = f"extreme of the weather, not a {period:g}-year value"
    return AirExtremes(round(facts["air_max"], 1), round(facts["air_min"], 1), "record", source, notes)


def _stray_year_notes(weather: SiteWeather, yearly: YearlyExtremes) -> list[Note]:
    """A warning on a year that stands far from all the others. A fault that creeps in passes every check of jumps."""
    row = int(abs(yearly.values - np.median(yearly.values)).argmax())
    value = yearly.values[row]
    others = np.delete(yearly.values, row)
    apart = abs(others - value).min()
    if apart <= max(_STRAY_KELVIN, _STRAY_DEVIATIONS * others.std(ddof=1)):
        return []
    text = (
        f"the {'highest' if yearly.sign > 0 else 'lowest'} air of {year_names(weather, [yearly.years[row]])[0]}, "
        f"{value:.1f} °C on {weather.times[yearly.rows[row]]:%Y-%m-%d}, is {apart:.0f} K from that of any other year. "
        "It was kept, and moves the fit: if the instrument was at fault, empty those cells of the file."
    )
    return [warning(text, about="temp_air")]


def shifted_estimate(weather: SiteWeather, extreme: float, sign: int, period: float = RETURN_PERIOD) -> float | None:
    """A structure's extreme temperature in a short record, moved by as much as the return period's air exceeds its own.

    It is an estimate, and must be labelled so. None where the air's return value is not known.
    """
    air = air_extremes(weather, period)
    rare = air.highest if sign > 0 else air.lowest
    if not air.is_return_value or rare is None or not whole_years(len(weather.times), weather.interval):
        return None
    return extreme + rare - facts_of(weather)["air_max" if sign > 0 else "air_min"]
