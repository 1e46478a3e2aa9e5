"""Hills and buildings around a site, which hide the low sun and part of the sky."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, cosd
from solarfuncs.catalogue.quantities import Number
from solarfuncs.sun.geometry import Direction, sky_view, sun_direction, surface_normal

HorizonElevation = Annotated[Values, Number("Height of the horizon above level", "°", 0, 90)]
SkyShare = Annotated[Values, Number("Share of the open sky's light that arrives", "", 0, 1)]

_EACH_DEGREE = np.arange(360) + 0.5
_BANDS = 30


@function(source="Dozier and Frew 1990", group="sun")
def horizon_sky_view(elevation: HorizonElevation) -> SkyShare:
    """Share of an evenly bright sky's light that reaches a level face inside a horizon of one height.

    V = cos² h

    For an uneven horizon, take the mean over evenly spaced bearings.

    >>> round(horizon_sky_view(30), 2)
    0.75
    """
    return cosd(elevation) ** 2


@dataclass(frozen=True, eq=False)
class Horizon:
    """The skyline: elevations at compass bearings, in degrees, with straight lines between them."""

    bearings: Floats
    elevations: Floats
    label: str = "the horizon"

    def elevation_at(self, bearing: Floats) -> Floats:
        """The skyline's height at any compass bearings."""
        return np.interp(bearing, self.bearings, self.elevations, period=360)

    def hides(self, sun: Direction) -> Floats:
        """Whether the sun is behind the skyline."""
        bearing = 180 + np.degrees(np.arctan2(sun.west, sun.south))
        return sun.up < np.sin(np.radians(self.elevation_at(bearing)))

    def hours_of_sun(self, latitude: float, declination: float) -> float:
        """For how long the sun is above the skyline on a day, to the minute."""
        sun = sun_direction(latitude, declination, (np.arange(1440) + 0.5) / 4 - 180)
        return float(np.count_nonzero(~self.hides(sun)) / 60)

    def sky_share(self, tilt: float = 0, azimuth: float = 0) -> float:
        """The share of the sky's light on a face that the skyline leaves. `azimuth` is from south, west positive."""
        skyline = self.elevation_at(_EACH_DEGREE)
        if tilt == 0:
            return float(horizon_sky_view.equation(skyline).mean())
        heights = skyline * (np.arange(_BANDS)[:, None] + 0.5) / _BANDS
        towards_patch = surface_normal(90 - heights, _EACH_DEGREE - 180)
        solid_angles = cosd(heights) * np.radians(skyline / _BANDS) * np.radians(1)
        hidden = (np.maximum(towards_patch.dot(surface_normal(tilt, azimuth)), 0) * solid_angles).sum() / np.pi
        return float(np.clip(1 - hidden / max(sky_view(tilt), 1e-9), 0, 1))

    def sky_share_over_level(self, tilt: float, azimuth: float) -> float:
        """A face's share over a level face's, for diffuse light from which the latter's loss is already taken."""
        return self.sky_share(tilt, azimuth) / max(self.sky_share(), 1e-9)
