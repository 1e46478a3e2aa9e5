"""A non-linear profile as level bands with the section's real widths."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely

from solarfuncs.frame.loads import Band
from solarfuncs.section.shapes.geometry import Section

# A band whose halves differ in width by more than this share is halved, down to this share of the section's depth.
_TAPER = 0.05
_THINNEST = 0.01


def bands_of(section: Section, depths: Sequence[float], changes: Sequence[float]) -> tuple[Band, ...]:
    """The bands of a profile that runs straight between `changes`, in K, at rising `depths` below the structure's top.

    A depth given twice is a step. Beyond its ends the profile keeps its last value. Bands with no change are left out.
    """
    bands = []
    regions = [region for region in section.regions if region.structural]
    for material in dict.fromkeys(region.material for region in regions):
        solid = shapely.union_all([region.polygon for region in regions if region.material == material])
        solid = shapely.transform(shapely.set_precision(solid, 0), lambda xy: (xy - (0, section.top)) * (1, -1))
        corners = shapely.get_coordinates(solid)[:, 1]
        levels = np.unique(np.round([*corners, *np.clip(depths, corners.min(), corners.max())], 6))
        for upper, lower in pairwise(levels.tolist()):
            for top, bottom, width in _slices(solid, upper, lower, _THINNEST * section.depth):
                # Read within the band and carried out to its edges, so that a step falls on the right side.
                first, second = np.interp([(3 * top + bottom) / 4, (top + 3 * bottom) / 4], depths, changes).tolist()
                at_top = round(1.5 * first - 0.5 * second, 6)
                at_bottom = round(1.5 * second - 0.5 * first, 6)
                if width > 1e-6 and (at_top or at_bottom):
                    bands.append(
                        Band(width, top, at_top, bottom, at_bottom, material.elastic_modulus, material.expansion)
                    )
    return tuple(sorted(bands, key=lambda band: band.top))


def _slices(solid: shapely.Geometry, top: float, bottom: float, thinnest: float) -> list[tuple[float, float, float]]:
    left, _, right, _ = solid.bounds
    middle = (top + bottom) / 2
    upper, lower = shapely.area(solid & shapely.box(left, [top, middle], right, [middle, bottom])).tolist()
    if abs(upper - lower) <= _TAPER * max(upper, lower) or bottom - top <= thinnest:
        return [(top, bottom, (upper + lower) / (bottom - top))]
    return [*_slices(solid, top, middle, thinnest), *_slices(solid, middle, bottom, thinnest)]
