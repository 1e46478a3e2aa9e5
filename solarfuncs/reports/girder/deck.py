"""What the codes need to know of a section, read from its geometry and its weather."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from solarfuncs.section.climate import Climate
from solarfuncs.section.geometry import Region, Section
from solarfuncs.section.return_values import FEWEST_YEARS, return_value, whole_years


class DeckFacts(NamedTuple):
    """Thicknesses in m. `slab` is that of the concrete on steel girders, and None for other decks."""

    deck: str
    surfacing: float
    asphalt: float
    slab: float | None


def deck_facts(section: Section) -> DeckFacts:
    loaded = [region for region in section.regions if region.structural]
    concrete = [region for region in loaded if not region.material.is_metal]
    cover = [region for region in section.regions if not region.structural]
    is_closed, slab = bool(section.structure.interiors), None
    if not concrete:
        deck = "steel box" if is_closed else "steel girder"
    elif len(concrete) < len(loaded):
        deck, slab = "composite", _thickness(concrete, section) or None
    else:
        deck = "concrete box" if is_closed else "concrete beam" if section.webs else "concrete slab"
    asphalt = [region for region in cover if region.material.name == "asphalt"]
    return DeckFacts(deck, _thickness(cover, section), _thickness(asphalt, section), slab)


def _thickness(regions: Sequence[Region], section: Section) -> float:
    """The median across the deck, which passes over kerbs, barriers and haunches."""
    left, bottom, right, top = section.solid.bounds
    cuts = shapely.linestrings([[(x, bottom), (x, top)] for x in left + (right - left) * (np.arange(21) + 0.47) / 21])
    lengths = sum(shapely.length(shapely.intersection(cuts, region.polygon)) for region in regions)
    return round(float(np.median(lengths)), 4)


def shade_extremes(climate: Climate) -> tuple[float | None, float | None, str]:
    """The highest and lowest air temperature, of the same standing as the computed actions, and their source."""
    air, interval = climate.weather["temp_air"].to_numpy(), (climate.times[1] - climate.times[0]).total_seconds()
    years = whole_years(len(air), interval)
    if years >= FEWEST_YEARS:
        highest, lowest = (round(return_value(air, interval, sign).value, 1) for sign in (1, -1))
        return highest, lowest, "50-year value of the weather; enter the national map's"
    if years:
        return round(air.max(), 1), round(air.min(), 1), "extreme of the weather; enter the national map's"
    return None, None, "enter the national map's value"
