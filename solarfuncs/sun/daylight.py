"""When the sun is up, and when it reaches a surface."""

from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import Azimuth, DailyIrradiation, Day, Declination, Hours, Latitude, Tilt
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, acosd, atan2d, cosd, sind, tand, where
from solarfuncs.catalogue.quantities import Number, Rows
from solarfuncs.sun.geometry import surface_normal
from solarfuncs.sun.time import DEGREES_PER_HOUR, solar_decl

# The value that the daily radiation models were fitted with; Kordun's beam uses 1370.
SOLAR_CONSTANT = 1367.0
# A span shorter than this many degrees is rounding noise.
SHORTEST_PERIOD = 1e-5

SunsetAngle = Annotated[Values, Number("Hour angle of sunset", "°", 0, 180)]
Periods = Annotated[
    Values, Rows("Hour angles at which each sunlit period starts and ends", "°", columns=("start", "end"))
]


class Period(NamedTuple):
    """Hour angles; empty when `end` is not after `start`."""

    start: Values
    end: Values

    @property
    def length(self) -> Values:
        """In degrees; 0 when it is empty."""
        return np.maximum(self.end - self.start, 0)


@function(source="Duffie and Beckman, section 1.6", group="sun")
def sunset_angle(latitude: Latitude, declination: Declination) -> SunsetAngle:
    """Hour angle of sunset ω_s: 0 in the polar night, 180 under the midnight sun.

    cos ω_s = −tan φ · tan δ

    >>> round(sunset_angle(56, 4.413916), 3)
    96.571
    """
    return acosd(-tand(latitude) * tand(declination))


@function(source="Duffie and Beckman, section 1.6", group="sun")
def day_length(latitude: Latitude, declination: Declination) -> Hours:
    """Hours from sunrise to sunset, for the sun's centre and without refraction.

    S₀ = 2 · ω_s / 15

    >>> round(day_length(-20, 6.86), 1)
    11.7
    """
    return 2 * sunset_angle.equation(latitude, declination) / DEGREES_PER_HOUR


def sun_distance_factor(day: Values) -> Values:
    """The beam outside the atmosphere over its yearly mean."""
    return 1 + 0.033 * cosd(360 * day / 365)


@function(source="Duffie and Beckman, section 1.10", group="radiation")
def extraterrestrial(latitude: Latitude, day: Day) -> DailyIrradiation:
    """Daily irradiation H₀ on a horizontal surface outside the atmosphere, MJ/m².

    H₀ = (24 · 3600 / π) · 1367 · (1 + 0.033 cos(360° · n / 365)) · (cos φ · cos δ · sin ω_s + ω_s · sin φ · sin δ)

    >>> round(extraterrestrial(43, 105), 1)
    33.8
    """
    declination = solar_decl.equation(day)
    sunset = sunset_angle.equation(latitude, declination)
    daily = cosd(latitude) * cosd(declination) * sind(sunset) + np.radians(sunset) * sind(latitude) * sind(declination)
    return 0.0864 / np.pi * SOLAR_CONSTANT * sun_distance_factor(day) * np.maximum(daily, 0)


def incidence_terms(latitude: Values, declination: Values, tilt: Values, azimuth: Values) -> tuple[Values, ...]:
    """A, B and C of cos θ = A + B · cos ω + C · sin ω."""
    normal = surface_normal(tilt, azimuth)
    return (
        sind(declination) * (sind(latitude) * normal.up - cosd(latitude) * normal.south),
        cosd(declination) * (cosd(latitude) * normal.up + sind(latitude) * normal.south),
        cosd(declination) * normal.west,
    )


def facing_half_width(a: Values, b: Values, c: Values) -> Values:
    """Half the span of hour angles over which cos θ is positive."""
    # The small term keeps a surface that the sun only grazes all day in the shade.
    return acosd((1e-13 - a) / np.maximum(np.hypot(b, c), 1e-14))


def facing_centre(b: Values, c: Values, half_width: Values) -> Values:
    """The middle of that span; noon when it is the whole day, so that it stays in one piece."""
    return where(half_width < 180, atan2d(c, b), 0.0)


def lit_periods(centre: Values, half_width: Values, sunset: Values) -> tuple[Period, Period]:
    """The daylight within the span, and within the part of it that wraps past midnight."""

    def in_daylight(middle: Values) -> Period:
        return Period(np.maximum(middle - half_width, -sunset), np.minimum(middle + half_width, sunset))

    return in_daylight(centre), in_daylight(centre + where(centre > 0, -360, 360))


def in_time_order(main: Period, wrapped: Period) -> tuple[Period, Period]:
    """The two `lit_periods` with the earlier first, and an empty one last."""
    is_earlier = (wrapped.start < main.start) | (main.length <= SHORTEST_PERIOD)
    wrapped_is_first = (wrapped.length > SHORTEST_PERIOD) & is_earlier

    def either(one: Period, other: Period) -> Period:
        return Period(where(wrapped_is_first, one.start, other.start), where(wrapped_is_first, one.end, other.end))

    return either(wrapped, main), either(main, wrapped)


def periods_on_surface(latitude: Values, declination: Values, tilt: Values, azimuth: Values) -> tuple[Period, Period]:
    """`lit_periods` of a surface on one day."""
    a, b, c = incidence_terms(latitude, declination, tilt, azimuth)
    half_width = facing_half_width(a, b, c)
    return lit_periods(facing_centre(b, c, half_width), half_width, sunset_angle.equation(latitude, declination))


@function(source="Kordun 2015, section 5", group="sun")
def sunlit_hours(latitude: Latitude, declination: Declination, tilt: Tilt, azimuth: Azimuth) -> Hours:
    """Hours of direct sun on a surface in a day, over both periods where it is lit twice.

    The time for which cos θ > 0 and cos λ > 0.

    >>> round(sunlit_hours(56, 4.413916, 30, 15), 3)
    12.031
    """
    first, second = periods_on_surface(latitude, declination, tilt, azimuth)
    return (first.length + second.length) / DEGREES_PER_HOUR


@function(source="Kordun 2015, section 5", group="sun")
def sunlit_periods(latitude: Latitude, declination: Declination, tilt: Tilt, azimuth: Azimuth) -> Periods:
    """Start and end hour angles of the direct sun on a surface: a row for each period, of none, one or two.

    A sheet shows #N/A when there is none. A period that runs through midnight is given as two.

    >>> sunlit_periods(56, 4.413916, 30, 15).round(3).tolist()
    [[-83.894, 96.571]]
    """
    periods = periods_on_surface(latitude, declination, tilt, azimuth)
    return np.array(sorted(period for period in periods if not period.length <= SHORTEST_PERIOD), float).reshape(-1, 2)
