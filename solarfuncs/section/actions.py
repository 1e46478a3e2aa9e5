"""The thermal actions that are reported, and a section as layers for splitting a profile by hand."""

import numpy as np
import shapely

from solarfuncs.heat.materials import Material
from solarfuncs.mechanics.strain_split import Layers
from solarfuncs.section.shapes.geometry import Section, segments
from solarfuncs.section.shapes.sight import Floats

# Name, then description and unit, of each column of the hourly table. They leave out the overlay unless they say so.
ACTIONS = {
    "effective": ("Effective temperature", "°C"),
    "linear_difference": ("Vertical linear difference, top less bottom", "K"),
    "horizontal_difference": ("Horizontal linear difference, right less left", "K"),
    "curvature": ("Free curvature, top longer", "1/m"),
    "horizontal_curvature": ("Free curvature in plan, right side longer", "1/m"),
    "force": ("Force of full restraint, compression positive", "kN"),
    "moment": ("Moment of full restraint, top warmer", "kN·m"),
    "horizontal_moment": ("Moment of full restraint in plan, right side warmer", "kN·m"),
    "tension": ("Largest self-equilibrating tension", "MPa"),
    "compression": ("Largest self-equilibrating compression", "MPa"),
    "max_temperature": ("Warmest point", "°C"),
    "min_temperature": ("Coolest point", "°C"),
    "variation": ("Warmest less coolest point", "K"),
    "max_temperature_with_overlay": ("Warmest point, with the overlay", "°C"),
    "variation_with_overlay": ("Warmest less coolest point, with the overlay", "K"),
    "axial_strain": ("Free strain at the centroid, longer than at the restraint temperature", "m/m"),
}


def structural_materials(section: Section) -> dict[str, Material]:
    """The materials that carry load, by name. Different ones that share a name are numbered."""
    materials = list(dict.fromkeys(region.material for region in section.regions if region.structural))
    named = {}
    for material in materials:
        namesakes = [other for other in materials if other.name == material.name]
        number = f" {namesakes.index(material) + 1}" if len(namesakes) > 1 else ""
        named[material.name + number] = material
    return named


def layers(section: Section) -> Layers:
    """The structure as level trapezoids, for splitting a profile that varies only with depth."""
    rows = []
    for region in section.regions:
        if not region.structural:
            continue
        levels, tops, bottoms = _widths(shapely.orient_polygons(region.polygon))
        material = np.full((len(tops), 2), [region.material.elastic_modulus, region.material.expansion])
        rows.append(np.column_stack([section.top - levels[1:], section.top - levels[:-1], tops, bottoms, material]))
    return Layers(*np.vstack(rows).T)


def _widths(polygon: shapely.Polygon) -> tuple[Floats, Floats, Floats]:
    """The levels of the corners, and the width at the top and bottom of each band between them."""
    (x0, y0), (x1, y1) = segments(polygon.boundary).transpose(1, 2, 0)
    levels = np.unique(y0)
    middles = (levels[:-1, None] + levels[1:, None]) / 2
    side = (y0 < middles).astype(float) - (y1 < middles)
    slope = (x1 - x0) / np.where(y1 == y0, 1, y1 - y0)
    tops, bottoms = ((side * (x0 + slope * (y[:, None] - y0))).sum(axis=1) for y in (levels[1:], levels[:-1]))
    return levels, tops, bottoms
