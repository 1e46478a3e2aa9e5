"""The day and hour at which a surface gets its largest beam.

Seen along the east–west axis the sky is a half disc, each day's path is a straight line across it, and ln J₀ is
concave on it. So J₀ has one peak: the best day is the one that passes nearest to it, and on that day the beam rises
once and falls once in the half of the day that the surface faces. Every step also runs on formulas, for the sheets.
"""

from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import Azimuth, Gamma, Irradiance, Latitude, Tilt
from solarfuncs.catalogue.calendar import DayOfYear
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, acosd, cosd, sind, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.sun.beam import clear_beam, direct_beam
from solarfuncs.sun.daylight import Period, facing_centre, facing_half_width, incidence_terms, lit_periods, sunset_angle
from solarfuncs.sun.time import hours_from_hour_angle, solar_decl

YEAR = 365
JUNE_SOLSTICE = 172.25
HIGHEST_DECLINATION = solar_decl.equation(JUNE_SOLSTICE)
# The most that the declination changes in half a day, degrees.
HALF_DAY = 0.21
# The hour angle is found to 180° / 2¹⁶, which is under a second of time.
HALVINGS = 16
# Another day must beat the one nearer the warmest month by this much, in W/m² at γ = 1.
TIE = 0.1

FirstDay = Annotated[Values, DayOfYear("First day of the season: a day of the year, or a date")]
LastDay = Annotated[Values, DayOfYear("Last day of the season; before the first if the season spans the new year")]
PeakDay = Annotated[Values, Number("Day of the year", "", 1, 366)]
PeakHour = Annotated[Values, Number("Solar time", "h", 0, 24)]


def _best_altitudes() -> tuple[np.ndarray, np.ndarray]:
    """Tilts, and the altitude h that is best for each: J(h) · sin(h + β) peaks where cot(h + β) = −J′/J."""
    altitudes = np.array([90, 70, 55, 45, 38, 32, 28, 25, 22.245, 20, 17, 14, 11, 8, 6, 4, 3, 2, 1, 0])
    growth = np.log(clear_beam(sind(altitudes + 1e-4)) / clear_beam(sind(altitudes - 1e-4))) / np.radians(2e-4)
    return np.round(90 - altitudes + np.degrees(np.arctan(growth)), 3), altitudes


_TILTS, _ALTITUDES = _best_altitudes()


def best_altitude(tilt: Values) -> Values:
    """The sun's altitude that heats a surface most, if the sun could stand anywhere."""
    return np.interp(tilt, _TILTS, _ALTITUDES)


def best_declination(latitude: Values, altitude: Values, azimuth: Values) -> Values:
    """The declination of a sun at this altitude straight before the surface, kept out of the polar night."""
    sine = sind(latitude) * sind(altitude) - cosd(latitude) * cosd(altitude) * cosd(azimuth)
    declination = 90 - acosd(sine)
    polar_night = 90 - HALF_DAY - np.abs(latitude)
    return where(latitude >= 0, np.maximum(declination, -polar_night), np.minimum(declination, polar_night))


def day_at(latitude: Values, declination: Values, side: int) -> Values:
    """The day nearest to a declination: after midsummer for `side` 1, which is the warmer one, and before it for −1."""
    after_june = side * where(latitude >= 0, 1, -1) * acosd(declination / HIGHEST_DECLINATION) * YEAR / 360
    return np.floor(JUNE_SOLSTICE - 0.5 + after_june) % YEAR + 1


def in_season(day: Values, first_day: Values, last_day: Values) -> Values:
    """Whether a day lies in a season, which may span the new year."""
    return (day - first_day) % YEAR <= last_day - first_day + where(last_day < first_day, YEAR, 0)


def governing_day(declination: Values, warmer: Values, cooler: Values, first_day: Values, last_day: Values) -> Values:
    """The first of the two days at this declination that is in the season, or else the season's nearer end."""
    first_miss = np.abs(solar_decl.equation(first_day) - declination)
    last_miss = np.abs(solar_decl.equation(last_day) - declination)
    nearer_end = where(first_miss < last_miss, first_day, last_day)
    otherwise = where(in_season(cooler, first_day, last_day), cooler, nearer_end)
    return where(in_season(warmer, first_day, last_day), warmer, otherwise)


class HalfDay(NamedTuple):
    """The half of a day that a surface faces, mirrored into the afternoon.

    cos λ = sun_a + sun_b · cos ω and cos θ = a + b · cos ω + c · sin ω. It is lit for `span` degrees from `start`.
    """

    sun_a: Values
    sun_b: Values
    a: Values
    b: Values
    c: Values
    start: Values
    span: Values

    def cos_theta(self, hour_angle: Values) -> Values:
        """Cosine of the angle of incidence."""
        return self.a + self.b * cosd(hour_angle) + self.c * sind(hour_angle)

    def beam(self, hour_angle: Values) -> Values:
        """J₀ in dry clean air."""
        return clear_beam(self.sun_a + self.sun_b * cosd(hour_angle)) * self.cos_theta(hour_angle)

    def climb(self, hour_angle: Values, halving: int) -> Values:
        """One step of a bisection: move on if the beam is still rising there."""
        ahead = hour_angle + self.span / 2**halving
        return where(self.beam(ahead + 1e-5) > self.beam(ahead), ahead, hour_angle)


def sun_terms(latitude: Values, declination: Values) -> tuple[Values, Values]:
    """a and b of cos λ = a + b · cos ω."""
    return sind(latitude) * sind(declination), cosd(latitude) * cosd(declination)


def lit_afternoon(centre: Values, half_width: Values, sunset: Values) -> tuple[Values, Values]:
    """The hour angle from which a surface that faces west of the meridian is lit after noon, and for how long."""
    lit, _ = lit_periods(centre, half_width, sunset)
    afternoon = Period(np.maximum(lit.start, 0), lit.end)
    return afternoon.start, afternoon.length


def half_day(latitude: Values, declination: Values, tilt: Values, azimuth: Values) -> HalfDay:
    """The sun's path over the half of a day that a surface faces."""
    a, b, c = incidence_terms(latitude, declination, tilt, np.abs(azimuth))
    half_width = facing_half_width(a, b, c)
    lit = lit_afternoon(facing_centre(b, c, half_width), half_width, sunset_angle.equation(latitude, declination))
    return HalfDay(*sun_terms(latitude, declination), a, b, c, *lit)


def hour_angle_at(latitude: Values, declination: Values, altitude: Values) -> Values:
    """The afternoon's hour angle at which the sun comes nearest to an altitude."""
    a, b = sun_terms(latitude, declination)
    return acosd((sind(altitude) - a) / np.maximum(b, 1e-12))


def unmirrored(hour_angle: Values, azimuth: Values) -> Values:
    """Morning for a surface that faces east. Where morning and afternoon tie, the afternoon is the warmer."""
    return where((azimuth < 0) & (azimuth > -180), -hour_angle, hour_angle)


class GoverningSun(NamedTuple):
    """`day` and `hour` are NaN for a surface that the sun never reaches."""

    beam: Values
    day: Values
    hour: Values


def _candidate_days(latitude: Values, tilt: Values, azimuth: Values, first_day: Values, last_day: Values) -> np.ndarray:
    """The governing day, then its rivals, which can win only where the sun skims the horizon near a pole."""
    declination = best_declination(latitude, best_altitude(tilt), azimuth)
    warmer = day_at(latitude, declination, 1)
    cooler = day_at(latitude, declination, -1)
    chosen = governing_day(declination, warmer, cooler, first_day, last_day)
    rivals = [(day + shift) % YEAR + 1 for day in (warmer, cooler) for shift in (-2, -1, 0)]
    days = np.stack([chosen, *(where(in_season(day, first_day, last_day), day, chosen) for day in rivals)])
    # Day 366 has the sun of day 1, and stands for it in a season that ends on it.
    return np.where((days == 1) & (last_day == 366) & (first_day > 1), 366, days)


def peak(
    latitude: Values, tilt: Values, azimuth: Values, gamma: Values, first_day: Values, last_day: Values
) -> GoverningSun:
    """The largest beam of a season, with its day and solar time."""
    latitude, tilt, azimuth, first_day, last_day = np.broadcast_arrays(latitude, tilt, azimuth, first_day, last_day)
    days = _candidate_days(latitude, tilt, azimuth, np.floor(first_day), np.floor(last_day))
    declination = solar_decl.equation(days)
    path = half_day(latitude, declination, tilt, azimuth)
    hour_angle = path.start
    for halving in range(1, HALVINGS + 1):
        hour_angle = path.climb(hour_angle, halving)
    hour_angle = unmirrored(hour_angle, azimuth)
    beams = direct_beam.equation(latitude, declination, hour_angle, tilt, azimuth, 1)
    best = np.where(beams[0] >= beams.max(axis=0) - TIE, 0, beams.argmax(axis=0))[None]
    beam, day, angle = (np.take_along_axis(values, best, 0)[0] for values in (beams, days, hour_angle))
    return GoverningSun(
        gamma * beam, where(beam > 0, day, np.nan), where(beam > 0, hours_from_hour_angle(angle), np.nan)
    )


@function(source="Kordun 2015, eq. 4.1", closed_form=False, group="steel")
def peak_beam(
    latitude: Latitude,
    tilt: Tilt,
    azimuth: Azimuth,
    gamma: Gamma = 0.85,
    first_day: FirstDay = 1,
    last_day: LastDay = 365,
) -> Irradiance:
    """Largest direct beam J₀ on a surface over the year, or over a season, W/m².

    It is DIRECT_BEAM on PEAK_DAY at PEAK_HOUR, and 0 for a surface that the sun never reaches.

    >>> round(peak_beam(50.5, 30, 15), 2)
    1042.92
    """
    return peak(latitude, tilt, azimuth, gamma, first_day, last_day).beam


@function(source="Kordun 2015, eq. 4.1", closed_form=False, group="steel")
def peak_day(
    latitude: Latitude,
    tilt: Tilt,
    azimuth: Azimuth,
    gamma: Gamma = 0.85,
    first_day: FirstDay = 1,
    last_day: LastDay = 365,
) -> PeakDay:
    """Day of the year on which a surface gets PEAK_BEAM; #N/A if the sun never reaches it.

    Where a day in spring and one in autumn tie, it is the one nearer the warmest month.

    >>> peak_day(50.5, 30, 15)
    172.0
    """
    return peak(latitude, tilt, azimuth, gamma, first_day, last_day).day


@function(source="Kordun 2015, eq. 4.1", closed_form=False, group="steel")
def peak_hour(
    latitude: Latitude,
    tilt: Tilt,
    azimuth: Azimuth,
    gamma: Gamma = 0.85,
    first_day: FirstDay = 1,
    last_day: LastDay = 365,
) -> PeakHour:
    """Solar time in hours at which a surface gets PEAK_BEAM; #N/A if the sun never reaches it.

    Where morning and afternoon tie, it is the afternoon.

    >>> round(peak_hour(50.5, 30, 15), 2)
    12.5
    """
    return peak(latitude, tilt, azimuth, gamma, first_day, last_day).hour
