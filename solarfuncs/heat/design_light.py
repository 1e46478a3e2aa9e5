"""The sun at which a clear design day's light from the sky and the ground is taken."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, clip, cosd, where
from solarfuncs.sun.governing import HIGHEST_DECLINATION, in_season
from solarfuncs.sun.seasons import summer_solstice
from solarfuncs.sun.time import solar_decl


class Declinations(NamedTuple):
    """The range of the sun's declination in a season, degrees."""

    lowest: Values
    highest: Values


def declinations_in(first_day: Values, last_day: Values) -> Declinations:
    """Each end of the range is a solstice if the season holds it, and otherwise one of the season's own ends."""
    ends = solar_decl.equation(first_day), solar_decl.equation(last_day)
    has_december, has_june = (in_season(summer_solstice(pole), first_day, last_day) for pole in (-90, 90))
    return Declinations(
        where(has_december, -HIGHEST_DECLINATION, np.minimum(*ends)),
        where(has_june, HIGHEST_DECLINATION, np.maximum(*ends)),
    )


def scattering_sun(beam: Values, cos_zenith: Values, latitude: Values, tilt: Values, season: Declinations) -> Values:
    """cos λ for SCATTERED_LIGHT: that of the governing sun, whose `beam` and `cos_zenith` are given, as a rule.

    A face that overhangs or is never lit gets its beam, if any, while the ground is nearly dark. It takes the season's
    highest sun instead, which errs on the hot side.
    """
    at_noon = cosd(latitude - clip(latitude, season.lowest, season.highest))
    return where((tilt > 90) | (beam <= 0), at_noon, cos_zenith)
