"""The warm and the cold part of the year, in either hemisphere."""

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.sun.governing import HIGHEST_DECLINATION, YEAR

_MID_JANUARY = 15
_APRIL_1 = 91
_JUNE_21 = 172
_MID_JULY = 196
_SEPTEMBER_30 = 273
_DECEMBER_21 = 355


def warm_season(latitude: Values) -> tuple[Values, Values]:
    """Its first and last day: April to September in the north, the rest in the south, and all year in the tropics."""
    is_tropical = np.abs(latitude) < HIGHEST_DECLINATION
    is_southern = latitude < 0
    first_day = where(is_tropical, 1, where(is_southern, _SEPTEMBER_30 + 1, _APRIL_1))
    last_day = where(is_tropical, YEAR, where(is_southern, _APRIL_1 - 1, _SEPTEMBER_30))
    return first_day, last_day


def rest_of_year(first_day: Values, last_day: Values) -> tuple[Values, Values]:
    """The first and last of the days outside a season; the whole year for a season that leaves none."""
    return last_day % YEAR + 1, (first_day - 2) % YEAR + 1


def summer_solstice(latitude: Values) -> Values:
    """The longest day: 21 June in the north and 21 December in the south."""
    return where(latitude < 0, _DECEMBER_21, _JUNE_21)


def warmest_day(latitude: Values) -> Values:
    """The middle of the warmest month: July in the north and January in the south."""
    return where(latitude < 0, _MID_JANUARY, _MID_JULY)
