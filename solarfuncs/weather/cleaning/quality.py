"""Quality control of daily records. Whatever is set aside is listed with its reason."""

from functools import lru_cache
from math import comb
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.radiation.daily import TWILIGHT, longest_sunshine
from solarfuncs.sun.daylight import extraterrestrial
from solarfuncs.weather.formats.wrong_units import Limits
from solarfuncs.weather.quantities import DAILY_RADIATION, QUANTITIES
from solarfuncs.weather.records import day_of_year

# Two pyranometers under an overcast sky differ by this much, so diffuse may pass global a little.
_INSTRUMENT_SHARE = 0.05
_INSTRUMENT_MJ = 0.1
# So many days tell of the record, and not of a few bad values.
_TELLING_DAYS = 10
# A day with over this share of sunshine gets well over this share of H₀, unless H₀ is below this many MJ/m².
_SUNNY = 0.6
_DIM = 0.25
_LOW_SUN_MJ = 10
# Winter can be sunless for months, under fog or behind a mountain, so only days of over this many hours count.
_SUNLESS_DAYS = 30
_LONG_DAY = 12
# Nearer the equator than this, the rains can make summer the cooler season. Elsewhere it is so many K warmer.
_TROPICS = 20
_SEASONS_APART = 3
_LEAST_YEARS = 10
_LEAST_DAYS_A_YEAR = 240

CROSSED = "minimum temperature above maximum"


@lru_cache(maxsize=8)
def _yearly_limits(latitude: float) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    days = np.arange(367.0)
    return longest_sunshine(latitude, days), np.maximum(extraterrestrial.equation(latitude, days), TWILIGHT)


def daily_limits(name: str, days: NDArray[np.int64], latitude: float | None) -> Limits:
    """The limits of a daily quantity on these days of the year."""
    cause = "" if latitude is None else f". If the unit is right, check the latitude, {latitude:g}, and its sign"
    if name == "sunshine":
        longest = 24 if latitude is None else _yearly_limits(latitude)[0][days]
        return Limits(0, longest, "h", "sunshine longer than the day", 0.045 if latitude is None else 0.13, cause)
    if name in DAILY_RADIATION:
        top = 50 if latitude is None else _yearly_limits(latitude)[1][days]
        peak = 0 if latitude is None else 0.25 if name == "global" else 0.12 if name == "diffuse" else 0
        return Limits(0, top, "MJ/m²", "above the radiation outside the atmosphere, H₀", peak, cause)
    return absolute_limits(name)


def absolute_limits(name: str) -> Limits:
    """The limits that hold anywhere and at any time."""
    quantity = QUANTITIES[name]
    peak = 0.011 if name == "humidity" else 0
    return Limits(quantity.low, quantity.high, quantity.unit, f"above {quantity.high:g} {quantity.unit}", peak)


def refuse_wrong_hemisphere(
    label: str, name: str, values: NDArray[np.float64], days: NDArray[np.int64], latitude: float | None
) -> None:
    """Raise if the seasons of a column are those of the other hemisphere. Flagging its best days would hide that."""
    if not latitude or (name != "sunshine" and name not in DAILY_RADIATION):
        return
    here = np.count_nonzero(values > daily_limits(name, days, latitude).high)
    if here >= _TELLING_DAYS and 10 * np.count_nonzero(values > daily_limits(name, days, -latitude).high) <= here:
        raise InputError(
            f"{label}: {here:,} values of {name} are impossible at latitude {latitude:g}, but the records suit "
            f"{-latitude:g}: check the latitude and its sign, north positive"
        )


def season_doubts(air: pd.Series, latitude: float) -> list[Note]:
    """A warning if the latitude's winter is warmer than its summer, for a record may have no sun to show that."""
    if abs(latitude) < _TROPICS:
        return []
    months = air.index.month
    july, january = air[months == 7].mean(), air[months == 1].mean()
    if not np.sign(latitude) * (january - july) > _SEASONS_APART:
        return []
    text = (
        f"the air has a mean of {january:.0f} °C in January and {july:.0f} °C in July, which suits the other "
        f"hemisphere. Check the sign of the latitude, {latitude:g}: north is positive."
    )
    return [warning(text, about="latitude")]


def filled_gaps(dates: NDArray[np.datetime64], values: NDArray[np.float64], latitude: float) -> NDArray[np.bool_]:
    """Which days of sunshine or radiation lie in a run of zeros too long to be weather."""
    zeros = values == 0
    spell = np.cumsum(values > 0)
    if np.bincount(spell[zeros]).max(initial=0) < _SUNLESS_DAYS:
        return np.zeros(len(values), bool)
    is_long = _yearly_limits(latitude)[0][day_of_year(dates)] > _LONG_DAY
    return zeros & (np.bincount(spell, zeros & is_long)[spell] >= _SUNLESS_DAYS)


def is_monthly(dates: NDArray[np.datetime64]) -> bool:
    """Whether dates in order are all a month or more apart."""
    return len(dates) > 3 and bool(np.diff(dates).min() >= np.timedelta64(28, "D"))


def doubts(dates: NDArray[np.datetime64], columns: dict[str, NDArray[np.float64]], latitude: float) -> list[Note]:
    """Warnings about records whose values are each possible, but would spoil a fit."""
    found: list[Note] = []
    if is_monthly(dates):
        found.append(
            warning("there is at most one row a month. Monthly means taken for days give a wrong fit.", about="date")
        )
    if "sunshine" in columns and "global" in columns:
        longest, top = (limit[day_of_year(dates)] for limit in _yearly_limits(latitude))
        dim = dates[(columns["sunshine"] > _SUNNY * longest) & (columns["global"] < _DIM * top) & (top > _LOW_SUN_MJ)]
        if len(dim) >= max(_TELLING_DAYS, len(dates) / 500):
            found.append(
                warning(
                    f"{len(dim):,} sunny days from {dim[0]} to {dim[-1]} have under {_DIM:.0%} of H₀, and were "
                    "kept. Check whether the unit of global changes there, or an instrument failed.",
                    about="global",
                )
            )
    return found


def contradictions(columns: dict[str, NDArray[np.float64]]) -> list[tuple[str, NDArray[np.bool_], str]]:
    """Values that others of the same day rule out: the column, the rows and the reason."""
    found = []
    if "global" in columns:
        allowed = columns["global"] * (1 + _INSTRUMENT_SHARE) + _INSTRUMENT_MJ
        if "direct" in columns:
            found.append(("direct", columns["direct"] > columns["global"] + 1e-9, "direct above global"))
        if "diffuse" in columns:
            found.append(("diffuse", columns["diffuse"] > allowed, "diffuse above global"))
        if "sunshine" in columns:
            found.append(
                ("global", (columns["global"] == 0) & (columns["sunshine"] >= 1), "no radiation on a day with sunshine")
            )
    if "temp_max" in columns and "temp_min" in columns:
        crossed = columns["temp_min"] > columns["temp_max"]
        found += [(name, crossed, CROSSED) for name in ("temp_max", "temp_min")]
    return found


class Drift(NamedTuple):
    """A runs test on yearly means. Too few runs about the median mean a trend or a step."""

    years: int
    runs: int
    expected_runs: float
    p_value: float

    @property
    def is_suspect(self) -> bool:
        """Whether chance explains so few runs less than once in twenty."""
        return self.p_value < 0.05


def yearly_means(values: pd.Series) -> pd.Series:
    """Each full enough year's mean departure from the mean of the calendar month, so that gaps do not bias it."""
    values = values.dropna()
    years = (values - values.groupby(values.index.month).transform("mean")).groupby(values.index.year)
    return years.mean()[years.size() >= _LEAST_DAYS_A_YEAR]


def runs_test(means: Any) -> Drift | None:
    """Wald and Wolfowitz's one-sided test, exact; None with fewer than ten values off the median.

    >>> runs_test([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]).runs
    2
    """
    means = np.asarray(means, float)
    signs = np.sign(means - np.median(means)) if len(means) else means
    signs = signs[signs != 0]
    above = int((signs > 0).sum())
    below = int((signs < 0).sum())
    if len(signs) < _LEAST_YEARS or not above or not below:
        return None
    runs = 1 + int(np.count_nonzero(np.diff(signs)))
    orders = sum(
        comb(one - 1, (count - 1) // 2) * comb(other - 1, (count - 2) // 2)
        for count in range(2, runs + 1)
        for one, other in ((above, below), (below, above))
    )
    return Drift(len(means), runs, 1 + 2 * above * below / len(signs), orders / comb(len(signs), above))
