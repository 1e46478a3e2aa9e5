"""From days and times to the sun's declination and hour angle."""

import contextlib
from datetime import datetime, timedelta
from typing import Annotated, Any

import numpy as np

from solarfuncs.catalogue import arrays, parsing
from solarfuncs.catalogue.arguments import Day, Declination, HourAngle, Longitude, UtcOffset
from solarfuncs.catalogue.arrays import is_blank
from solarfuncs.catalogue.calendar import Moment, TimeOfDay, day_of_year, is_clock, serial_of
from solarfuncs.catalogue.errors import CellError
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, cosd, refuse, sind, where
from solarfuncs.catalogue.quantities import Choice, Number, quantity_of

SolarTime = Annotated[Values, TimeOfDay("Solar time, with the sun highest at 12:00")]
TimeUnit = Annotated[
    Values,
    Choice(
        'What a number means: "hours", or "time" for a time-formatted cell. Without it a sheet reads a number between '
        "0 and 1 as a time",
        options=("hours", "time"),
    ),
]
LocalTime = Annotated[Values, Moment("Date and time on the local clock", needs_time=True)]
Minutes = Annotated[Values, Number("Solar time minus mean solar time", "min", -20, 20)]

DEGREES_PER_HOUR = 15
_MIXED_TIMES = CellError(
    "#VALUE!", 'solar_time is between 0 and 1 in a range that also holds hours: set unit to "hours" or "time"'
)


def hour_angle_from_hours(hours: Values) -> Values:
    """The hour angle in degrees at a solar time in hours. Unlike HOUR_ANGLE, it checks and guesses nothing."""
    return DEGREES_PER_HOUR * (hours - 12)


def hours_from_hour_angle(angle: Values) -> Values:
    """The solar time in hours at an hour angle in degrees."""
    return 12 + angle / DEGREES_PER_HOUR


@function(source="Kordun 2015, eq. 4.2", group="sun", symbols="n")
def solar_decl(day: Day) -> Declination:
    """Declination of the sun δ, north positive.

    δ = 23.45 · sin(360° · (284 + n) / 365)

    >>> round(solar_decl(92), 3)
    4.414
    """
    return 23.45 * sind(360 * (284 + day) / 365)


def _settle_unit(given: list[Any], in_sheet: bool) -> list[Any]:
    """Python's numbers are hours unless told otherwise, and "14:00" is 14 hours whatever the unit."""
    time, unit = given
    if not in_sheet:
        unit = "hours" if is_blank(unit) else unit
        if isinstance(unit, str) and unit == "hours":
            return [time, unit]
    time = arrays.as_array(time)
    unit = arrays.as_array(unit).astype(object)
    arrays.common_shape(hour_angle.parameters, [time, unit])
    if time.dtype.kind in "Mm":
        unit = np.full(unit.shape, "hours", object)
    elif time.dtype.kind != "f":
        unit = np.where(np.vectorize(is_clock, otypes=[bool])(time), "hours", unit)
    if in_sheet:
        numbers = time if time.dtype.kind == "f" else np.vectorize(_bare_number, otypes=[float])(time)
        unsettled = np.vectorize(is_blank, otypes=[bool])(given[1]) & (numbers > 0) & (numbers < 1)
        if (numbers > 1).any() and unsettled.any():
            time = np.where(unsettled, np.array(_MIXED_TIMES), time.astype(object))
    return [time, unit]


def _bare_number(cell: Any) -> float:
    if isinstance(cell, float | int):
        return cell
    try:
        return np.nan if is_clock(cell) else quantity_of(SolarTime).read(cell, "solar_time")
    except ValueError:
        return np.nan


@function(source="Kordun 2015, section 4", prepare=_settle_unit, group="sun")
def hour_angle(solar_time: SolarTime, unit: TimeUnit = None) -> HourAngle:
    """Hour angle ω from solar time: 0 at noon, negative in the morning.

    ω = 15° · (t − 12)

    In Python a number is hours. In a sheet a number strictly between 0 and 1 is a time-formatted cell, and is an
    error in a range that also holds values above 1; `unit` settles it. Text such as "14:00" works in both.

    >>> hour_angle(14)
    30.0
    """
    hours = where(where(unit == "", solar_time < 1, unit == "time"), 24 * solar_time, solar_time)
    refuse(hours > 24, 'solar_time = {:g} is out of range. Allowed: 0 to 1 when unit is "time".', solar_time)
    return hour_angle_from_hours(hours)


@function(source="Spencer 1971", group="sun")
def equation_of_time(day: Day) -> Minutes:
    """Minutes by which a sundial is ahead of mean solar time, to within a minute.

    E = 229.18 · (0.0000075 + 0.001868 cos B − 0.032077 sin B − 0.014615 cos 2B − 0.040849 sin 2B),
    B = 360° · (n − 1) / 365

    >>> round(equation_of_time(34), 1)
    -13.5
    """
    b = 360 * (day - 1) / 365
    yearly = 0.001868 * cosd(b) - 0.032077 * sind(b)
    return 720 / np.pi * (0.0000075 + yearly - 0.014615 * cosd(2 * b) - 0.040849 * sind(2 * b))


def solar_hours(day: Values, clock_hours: Values, longitude: Values, utc_offset: Values) -> Values:
    """Solar time, 0 to 24 h, at a time on the local clock."""
    return (clock_hours - utc_offset + longitude / DEGREES_PER_HOUR + equation_of_time.equation(day) / 60) % 24


def usual_offset(longitude: float) -> int:
    """The whole hours ahead of UTC that are nearest to the place's mean solar time."""
    return round(longitude / DEGREES_PER_HOUR)


def is_odd_clock(longitude: Values, utc_offset: Values) -> Values:
    """Whether no place keeps such a clock, as when a sign is wrong. Samoa and Kiribati are a whole day ahead."""
    ahead = utc_offset - longitude / DEGREES_PER_HOUR - where((longitude < -140) & (utc_offset >= 12), 24, 0)
    return (np.abs(ahead) > 3.5) | ((utc_offset < 0) & (longitude > 0))


def _move_to_local_clock(given: list[Any], in_sheet: bool) -> list[Any]:
    """A time that knows its zone is one instant, whichever clock `utc_offset` describes."""
    time, longitude, utc_offset = given
    moments = arrays.as_array(time)
    if moments.dtype != object or all(_in_utc(moment) is None for moment in moments.flat):
        return given

    def on_clock(moment: Any, offset: Any) -> Any:
        instant = _in_utc(moment)
        if instant is None:
            return moment
        # An offset that cannot be read is reported when its own turn comes.
        with contextlib.suppress(ValueError):
            instant += quantity_of(UtcOffset).read(offset, "utc_offset") / 24
        return instant

    offsets = arrays.as_array(utc_offset)
    arrays.common_shape(clock_hour_angle.parameters, [moments, arrays.as_array(longitude), offsets])
    return [np.frompyfunc(on_clock, 2, 1)(moments, offsets), longitude, utc_offset]


def _in_utc(moment: Any) -> float | None:
    """The serial number of a time in UTC, where it says which zone it is in."""
    if isinstance(moment, str):
        text, offset = parsing.split_zone(moment)
        with contextlib.suppress(ValueError):
            return None if offset is None else float(serial_of(parsing.moment(text))) - offset / 24
    ahead = moment.utcoffset() if isinstance(moment, datetime) and moment.tzinfo else None
    return None if ahead is None else float(serial_of(moment)) - ahead / timedelta(days=1)


@function(source="Duffie and Beckman, section 1.5; Spencer 1971", prepare=_move_to_local_clock, group="sun")
def clock_hour_angle(local_time: LocalTime, longitude: Longitude, utc_offset: UtcOffset) -> HourAngle:
    """Hour angle ω from a date and clock time, with the equation of time.

    ω = 15° · (clock − utc_offset + E/60 − 12) + longitude

    A time that names its zone, such as 2015-04-02T14:00+03:00, is that instant whatever `utc_offset` is.

    >>> round(clock_hour_angle("2003-10-17 12:30:30", -105.1786, -7))
    11
    """
    return hour_angle_from_hours(solar_hours(day_of_year(local_time), 24 * (local_time % 1), longitude, utc_offset))
