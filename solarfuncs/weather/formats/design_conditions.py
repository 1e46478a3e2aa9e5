"""ASHRAE's yearly extremes of air temperature, from the DESIGN CONDITIONS line of an EPW file."""

from collections.abc import Sequence

from solarfuncs.weather.records import DesignExtremes

_RETURN_PERIODS = (5, 10, 20, 50)
# The 50-year value of a Gumbel distribution lies this many standard deviations from its mean.
_FIFTY_YEAR_DEVIATIONS = 2.592
# The file rounds each figure to 0.1 K.
_ROUNDING = 0.35


def design_extremes(cells: Sequence[str]) -> DesignExtremes | None:
    """The last twelve numbers of the line, if they agree with each other. Editions differ in what comes before."""
    filled = [cell.strip() for cell in cells if cell.strip()]
    if "extremes" not in map(str.lower, filled[:-12]):
        return None
    try:
        mean_min, mean_max, deviation_min, deviation_max, *by_period = map(float, filled[-12:])
    except ValueError:
        return None
    minima: dict[float, float] = dict(zip(_RETURN_PERIODS, by_period[::2], strict=True))
    maxima: dict[float, float] = dict(zip(_RETURN_PERIODS, by_period[1::2], strict=True))
    cold_agrees = abs(mean_min - _FIFTY_YEAR_DEVIATIONS * deviation_min - minima[50]) <= _ROUNDING
    warm_agrees = abs(mean_max + _FIFTY_YEAR_DEVIATIONS * deviation_max - maxima[50]) <= _ROUNDING
    if not (cold_agrees and warm_agrees and -90 < minima[50] < maxima[50] < 65):
        return None
    return DesignExtremes(mean_min, mean_max, deviation_min, deviation_max, minima, maxima, filled[2])
