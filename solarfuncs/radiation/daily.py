"""What the daily models share: the sunshine fraction, and the checks on a series of records."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.calendar import YEARLESS, dates_of, day_of_year
from solarfuncs.catalogue.errors import InputError, RangeError
from solarfuncs.catalogue.maths import Values, acosd, cosd, refuse, sind
from solarfuncs.catalogue.quantities import Number
from solarfuncs.radiation.statistics import complete_rows
from solarfuncs.sun.daylight import day_length, extraterrestrial
from solarfuncs.sun.time import solar_decl

# The sun's upper edge shows until its centre is this many degrees under the horizon.
VISIBLE_DEPRESSION = 0.833
# Half the 0.1 h to which sunshine is recorded.
ROUNDING_HOURS = 0.05
# Twilight, in MJ/m², reaches the ground on days when H₀ is next to nothing. The clearness index means little then.
TWILIGHT = 0.5
MJ_PER_WATT_HOUR = 0.0036
# By the WMO's definition, the sun shines while the normal beam is above this, W/m².
SUNSHINE_THRESHOLD = 120
# No sunny day, and no month, stays under this clearness index; a record in kWh/m² always does.
DARKEST_SUNNY_DAY = 0.25
MONTH = 30

SunshineSeries = Annotated[
    Values, Number("Hours of bright sunshine on each day", "h", 0, 24, whole=True, hint="Is it in minutes or 0.1 h?")
]
GlobalSeries = Annotated[
    Values,
    Number(
        "Measured global irradiation on each day",
        "MJ/m²",
        0,
        50,
        whole=True,
        hint="1 MJ/m² is 100 J/cm², or a daily mean of 11.574 W/m².",
    ),
]


def longest_sunshine(latitude: Values, day: Values) -> Values:
    """The most hours of sunshine that a record can hold: the day with refraction, and the record's rounding."""
    declination = solar_decl.equation(day)
    noon_height = sind(latitude) * sind(declination) + sind(VISIBLE_DEPRESSION)
    return acosd(-noon_height / np.maximum(cosd(latitude) * cosd(declination), 1e-12)) / 7.5 + ROUNDING_HOURS


def check_sunshine(latitude: Values, day: Values, sunshine: Values) -> None:
    """Refuse sunshine that lasts longer than the day."""
    longest = longest_sunshine(latitude, day)
    message = "sunshine = {:g} is longer than day {:g} at latitude {:g}°. Allowed: 0 to {:.1f} h."
    refuse(sunshine > longest, message, sunshine, day, latitude, longest - ROUNDING_HOURS)


def share_of_day(sunshine: Values, length: Values) -> Values:
    """S/S₀, from 0 to 1."""
    return np.minimum(sunshine / np.maximum(length, 1e-9), 1)


def sunshine_fraction(latitude: Values, day: Values, sunshine: Values) -> Values:
    """Hours of sunshine over hours of daylight."""
    return share_of_day(sunshine, day_length.equation(latitude, solar_decl.equation(day)))


def days_of(dates: np.ndarray) -> np.ndarray:
    """The day of the year of each record, whether it has a date or that day alone."""
    return np.where(_undated(dates), dates - YEARLESS, day_of_year(dates))


def calendar_dates(dates: np.ndarray, purpose: str) -> np.ndarray:
    """The values as dates. Days of the year are refused, with `purpose` as the reason."""
    if _undated(dates).any():
        raise InputError(f"dates holds days of the year, but {purpose} needs dates with their years")
    return np.asarray(dates_of(dates))


def _undated(dates: np.ndarray) -> np.ndarray:
    return dates <= YEARLESS + 366


def check_series(name: str, values: np.ndarray, limits: np.ndarray, dates: np.ndarray, cause: str) -> None:
    """Refuse a series that passes its physical limit, naming the first such day. `cause` takes the limit."""
    over = np.flatnonzero(values > limits)
    if over.size:
        first = over[0]
        others = f" So are {over.size - 1} more days." if over.size > 1 else ""
        when = f"day {days_of(dates[first]):g}" if _undated(dates[first]) else dates_of(dates[first])
        raise RangeError(
            f"{name} = {values[first]:g} on {when} is {cause.format(limits[first])}.{others} "
            "Check the unit and the latitude, or leave such days blank."
        )


def checked_records(
    latitude: float, fewest: int, dates: np.ndarray, measured: np.ndarray, **others: np.ndarray
) -> list[np.ndarray]:
    """The rows with no blank, as dates, measured and the others. Refuses values past their physical limits."""
    if np.isnan(latitude):
        raise InputError("latitude has no value")
    used = complete_rows(fewest, dates=dates, **others, measured=measured)
    day = days_of(dates[used])
    dates = dates[used]
    if "sunshine" in others:
        longest = longest_sunshine(latitude, day)
        check_series("sunshine", others["sunshine"][used], longest, dates, "longer than the day of {:.1f} h")
    outside = extraterrestrial.equation(latitude, day)
    check_series("measured", measured[used], outside + TWILIGHT, dates, "above the {:.1f} MJ/m² that the sun can give")
    # The low sun of a polar winter can be dim for weeks.
    high_sun = outside > 20 * TWILIGHT
    sunshine = others.get("sunshine", np.full(used.shape, np.nan))[used][high_sun]
    _check_not_too_small(
        measured[used][high_sun] / outside[high_sun], sunshine, sunshine_fraction(latitude, day[high_sun], sunshine)
    )
    return [dates, measured[used], *(values[used] for values in others.values())]


def _check_not_too_small(clearness: np.ndarray, sunshine: np.ndarray, fraction: np.ndarray) -> None:
    """A unit that makes the numbers too small passes every upper limit, and would be fitted without complaint."""
    if (clearness.size >= MONTH or (fraction > 0.5).any()) and clearness.max() < DARKEST_SUNNY_DAY:
        raise RangeError(
            f"measured never reaches more than {clearness.max():.0%} of what the sun can give. "
            "Allowed: MJ/m². Is it in kWh/m²? Multiply that by 3.6."
        )
    if (clearness > 0.6).sum() >= MONTH / 3 and sunshine.max() <= 1:
        raise RangeError(
            "sunshine is never above 1, even on clear days. Allowed: hours. Is it a share of the day, or a "
            "time-formatted cell? Multiply that by the day's length, or by 24."
        )
