"""Telling a column in the wrong unit from one with a few bad values."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.tables.headers import split_unit
from solarfuncs.tables.units import Unit
from solarfuncs.weather.formats.file_series import FileSeries
from solarfuncs.weather.quantities import ASSUMED_UNIT
from solarfuncs.weather.records import Site

_NINES = (99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 99999)
# The least share of impossible values that marks a whole column as wrong: with, and without, a unit that explains it.
_SHARE_EXPLAINED = 0.1
_SHARE_UNEXPLAINED = 0.3
# Latitudes, and a little more than the hottest air on record there, in °C.
_HOTTEST_AIR = ((40, 50, 60), (57, 50, 40))
_SHARE_TOO_HOT = 0.02
HOTTEST_FAHRENHEIT = 135
# Few stations but those on peaks and headlands have a higher mean over a month or more, in m/s.
_WINDIEST_MEAN = 8
_TELLING_SECONDS = 28 * 86400
_TELLING_ROWS = 20


class Limits(NamedTuple):
    """What a column may hold. In any real record of `enough` values, some reach the share `peak` of `high`."""

    low: float
    high: Any
    unit: str
    too_high: str
    peak: float = 0.0
    other_cause: str = ""
    enough: int = 20


def outside(numbers: NDArray[np.float64], limits: Limits) -> NDArray[np.bool_]:
    """Which values are impossible."""
    return (numbers < limits.low) | (numbers > limits.high)


def is_nines(written: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Runs of nines, which are markers where they are impossible as values."""
    return np.isin(written, _NINES)


def refuse_wrong_unit(
    series: FileSeries,
    name: str,
    numbers: NDArray[np.float64],
    written: NDArray[np.float64],
    limits: Limits,
    others: list[Unit],
) -> None:
    """Raise if the column as a whole is impossible. `others` are its possible units, as factors to `limits.unit`."""
    impossible = outside(numbers, limits)
    counted = ~np.isnan(numbers)
    if impossible.any():
        counted &= ~(impossible & is_nines(written))
        impossible &= counted
    count = int(np.count_nonzero(counted))
    share = np.count_nonzero(impossible) / max(count, 1)
    too_low = share == 0 and _is_too_low(numbers, counted, limits)
    if not too_low and (share < _SHARE_EXPLAINED or (share < 0.5 and np.count_nonzero(impossible) < 5)):
        return
    fitting = [unit for unit in others if _fits(written * unit.factor + unit.offset, counted, limits)]
    if not (too_low or fitting or share >= _SHARE_UNEXPLAINED):
        return
    row = int(np.nanargmax(numbers) if too_low else impossible.argmax())
    column = series.table.columns[name]
    read_as = column.unit.label if column.unit else limits.unit
    fault = (
        f"the largest value, {written[row]:g}, is far too small for {name} in {read_as}"
        if too_low
        else f"{written[row]:g} is impossible for {name} in {read_as}, as are {share:.0%} of the values "
        f"({limits.too_high if numbers[row] > limits.low else f'below {limits.low:g} {limits.unit}'})"
    )
    likely = " or ".join(unit.label for unit in fitting[:3])
    header = split_unit(column.header)[0] if column.remark else column.header
    example = f"{header} ({fitting[0].label if fitting else 'UNIT'})"
    raise InputError(
        f"{series.table.where(row, name)}: {fault}. "
        + (f"The unit looks like {likely}" if fitting else "The unit may be wrong")
        + f': state it in the header, or with --set column.{name}="{example}"{limits.other_cause}'
    )


def unstated_unit_doubts(series: FileSeries, name: str, numbers: NDArray[np.float64], site: Site) -> list[Note]:
    """Refuse °F, and warn of too strong a wind, in a column that has no unit and whose values are possible."""
    column = series.table.columns[name]
    if column.unit or name not in ("temp_air", "temp_max", "temp_min", "wind"):
        return []
    values = numbers[(numbers <= HOTTEST_FAHRENHEIT) & ~is_nines(numbers)]
    if len(values) < _TELLING_ROWS:
        return []
    place = f"{series.table.label}, column '{column.header}'"
    if name == "wind":
        if values.mean() <= _WINDIEST_MEAN or len(values) * series.step < _TELLING_SECONDS:
            return []
        text = (
            f"{place} states no unit, and as m/s its mean of {values.mean():.1f} is more than most stations have. Too "
            f'much wind hides the sun\'s heat: state the unit, as in --set column.wind="{column.header} (km/h)".'
        )
        return [warning(text, about=name, topic=ASSUMED_UNIT)]
    hottest = np.interp(abs(site.latitude or 0), *_HOTTEST_AIR)
    if (share := (values > hottest).mean()) >= _SHARE_TOO_HOT and np.unique(values[values > hottest]).size >= 5:
        raise InputError(
            f"{place} states no unit, and {share:.0%} of its values are above {hottest:.0f}, which as °C is too hot "
            f"for {'this latitude' if site.latitude else 'air'}. The unit looks like °F: state it in the header of "
            f'each temperature, or as in --set column.{name}="{column.header} (°F)"',
            about=name,
        )
    return []


def _is_too_low(numbers: NDArray[np.float64], counted: NDArray[np.bool_], limits: Limits) -> bool:
    if not limits.peak:
        return False
    high = np.broadcast_to(limits.high, numbers.shape)
    # Near the polar night a dark spell says nothing about the unit.
    telling = counted & (high > 5) & (numbers > 0)
    return int(np.count_nonzero(telling)) >= limits.enough and not (telling & (numbers > limits.peak * high)).any()


def _fits(numbers: NDArray[np.float64], counted: NDArray[np.bool_], limits: Limits) -> bool:
    share = np.count_nonzero(outside(numbers, limits) & counted) / np.count_nonzero(counted)
    reaches = not limits.peak or (counted & (numbers > limits.peak * limits.high)).any()
    return bool(share <= 0.02 and reaches)


def alternatives(series: FileSeries, name: str) -> list[Unit]:
    """Every unit that the quantity is known in, then the first of them in tenths and hundredths."""
    units = list(dict.fromkeys((series.table.columns[name].units or {}).values()))
    scaled = [
        unit._replace(label=f"{scale:g} {unit.label}", factor=scale * unit.factor)
        for unit in units[:1]
        for scale in (0.1, 0.01)
    ]
    return units + scaled
