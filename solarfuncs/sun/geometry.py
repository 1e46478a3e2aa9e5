"""The sun's direction, and the angle at which it meets a surface."""

from typing import Annotated, NamedTuple

from solarfuncs.catalogue.arguments import Azimuth, Bearing, CosZenith, Declination, HourAngle, Latitude, Tilt
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, as_cosine, atan2d, cosd, sincosd, where
from solarfuncs.catalogue.quantities import Number

CosTheta = Annotated[Values, Number("Cosine of the angle of incidence, negative behind the surface", "", -1, 1)]


class Direction(NamedTuple):
    """A unit vector at the site."""

    south: Values
    west: Values
    up: Values

    def dot(self, other: "Direction") -> Values:
        """The cosine of the angle between the two."""
        return self.south * other.south + self.west * other.west + self.up * other.up


def sun_direction(latitude: Values, declination: Values, hour_angle: Values) -> Direction:
    """From the site towards the sun."""
    sin_lat, cos_lat = sincosd(latitude)
    sin_decl, cos_decl = sincosd(declination)
    sin_hour, cos_hour = sincosd(hour_angle)
    toward_equator = cos_decl * cos_hour
    south = sin_lat * toward_equator - cos_lat * sin_decl
    return Direction(south, cos_decl * sin_hour, cos_lat * toward_equator + sin_lat * sin_decl)


def surface_normal(tilt: Values, azimuth: Values) -> Direction:
    """Straight out of a surface."""
    sin_tilt, cos_tilt = sincosd(tilt)
    sin_azimuth, cos_azimuth = sincosd(azimuth)
    return Direction(sin_tilt * cos_azimuth, sin_tilt * sin_azimuth, cos_tilt)


def towards_equator(latitude: Values) -> Values:
    """The azimuth of a surface that faces the equator."""
    return where(latitude < 0, 180, 0)


def sky_view(tilt: Values) -> Values:
    """The share of an unobstructed face's view that is sky."""
    return (1 + cosd(tilt)) / 2


def ground_view(tilt: Values) -> Values:
    """The share of an unobstructed face's view that is ground: all that is not sky."""
    return (1 - cosd(tilt)) / 2


@function(source="Definition", group="sun")
def from_compass(bearing: Bearing) -> Azimuth:
    """Azimuth from south, west positive, for a compass bearing clockwise from north.

    azimuth = bearing − 180°

    >>> from_compass(195)
    15.0
    """
    return where(bearing == 0, 180, bearing - 180)


@function(source="Kordun 2015, eq. 4.3", group="sun", symbols="φ, δ, ω")
def cos_zenith(latitude: Latitude, declination: Declination, hour_angle: HourAngle) -> CosZenith:
    """Cosine of the sun's zenith angle λ; negative when the sun is down.

    cos λ = cos φ · cos δ · cos ω + sin φ · sin δ

    >>> round(cos_zenith(50.5, 4.413916, 30), 6)
    0.608611
    """
    return as_cosine(sun_direction(latitude, declination, hour_angle).up)


@function(source="Duffie and Beckman, section 1.6", group="sun")
def sun_azimuth(latitude: Latitude, declination: Declination, hour_angle: HourAngle) -> Azimuth:
    """Azimuth of the sun, from south, west positive, in both hemispheres.

    tan αs = cos δ · sin ω / (sin φ · cos δ · cos ω − cos φ · sin δ)

    >>> round(sun_azimuth(43, 0, 90), 6)
    90.0
    """
    sun = sun_direction(latitude, declination, hour_angle)
    return atan2d(sun.west, sun.south)


@function(source="Kordun 2015, eq. 4.4", group="sun", symbols="φ, δ, ω, β, α")
def cos_theta(
    latitude: Latitude, declination: Declination, hour_angle: HourAngle, tilt: Tilt, azimuth: Azimuth
) -> CosTheta:
    """Cosine of the angle θ between the sun and a surface's normal; negative when the sun is behind it.

    cos θ = (sin φ · cos δ · cos ω − cos φ · sin δ) · sin β · cos α + cos δ · sin ω · sin β · sin α + cos λ · cos β

    It can be positive at night. DIRECT_BEAM also checks that the sun is up.

    >>> round(cos_theta(50.5, 4.413916, 30, 30, 15), 6)
    0.889724
    """
    return as_cosine(sun_direction(latitude, declination, hour_angle).dot(surface_normal(tilt, azimuth)))
