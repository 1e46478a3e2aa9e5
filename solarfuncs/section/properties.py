"""A section's areas and stiffnesses, and fibres that integrate over it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from solarfuncs.mechanics.strain_split import Floats, SplitRows, split_rows
from solarfuncs.section.actions import structural_materials
from solarfuncs.section.shapes.deck_top import deck_top
from solarfuncs.section.shapes.geometry import Region, Section, segments
from solarfuncs.section.shapes.sight import Indices


class Fibres(NamedTuple):
    """Points whose `area`s integrate any quadratic over some polygons exactly. An area may be negative."""

    points: Floats
    area: Floats
    polygon: Indices

    def split(self, regions: Sequence[Region]) -> SplitRows:
        """The split of a field that is given at the points. `regions` has the material of each polygon."""
        modulus = np.array([region.material.elastic_modulus for region in regions])[self.polygon]
        expansion = np.array([region.material.expansion for region in regions])[self.polygon]
        plane = np.vstack([np.ones(len(self.area)), self.points.T])
        elastic = plane * self.area * modulus
        return split_rows(elastic, elastic * expansion, plane)


def fibres_of(polygons: Sequence[shapely.Polygon]) -> Fibres:
    """Each edge makes a triangle with its polygon's first corner, and the middles of its sides are the fibres."""
    edges = [segments(boundary) for boundary in shapely.boundary(shapely.orient_polygons(polygons))]
    polygon = np.repeat(np.arange(len(edges)), [len(each) for each in edges])
    apex = np.array([each[0, 0] for each in edges])[polygon]
    tail, head = np.vstack(edges).transpose(1, 0, 2)
    x0, y0 = (tail - apex).T
    x1, y1 = (head - apex).T
    area = (x0 * y1 - x1 * y0) / 2
    points = np.vstack([apex + tail, tail + head, head + apex]) / 2
    return Fibres(points, np.tile(area / 3, 3), np.tile(polygon, 3))


class SectionProperties(NamedTuple):
    """Of what carries load, uncracked. The centroid and the second moments are transformed to `reference_modulus`."""

    area: float
    transformed_area: float
    reference_modulus: float
    centroid_x: float
    centroid_y: float
    depth: float
    width: float
    inertia: float
    horizontal_inertia: float
    product_of_inertia: float
    axial_stiffness: float
    bending_stiffness: float
    horizontal_bending_stiffness: float
    expansion: float
    areas: dict[str, float]

    def summary(self) -> dict[str, Any]:
        """As plain values, for JSON."""
        return self._asdict()


# The description and unit of each number of `SectionProperties`.
PROPERTIES = {
    "area": ("Area", "m²"),
    "reference_modulus": ("Modulus that the section is transformed to", "MPa"),
    "transformed_area": ("Transformed area", "m²"),
    "depth": ("Depth of the deck, over which linear differences are taken", "m"),
    "width": ("Width", "m"),
    "centroid_x": ("Centroid, x", "m"),
    "centroid_y": ("Centroid, y", "m"),
    "inertia": ("Second moment, vertical bending", "m⁴"),
    "horizontal_inertia": ("Second moment, bending in plan", "m⁴"),
    "product_of_inertia": ("Product of inertia", "m⁴"),
    "axial_stiffness": ("EA", "MN"),
    "bending_stiffness": ("EI, vertical bending", "MN·m²"),
    "horizontal_bending_stiffness": ("EI, bending in plan", "MN·m²"),
    "expansion": ("Thermal expansion of the whole", "1/K"),
}


def section_properties(section: Section) -> SectionProperties:
    """The reference modulus is that of the material with the largest area."""
    regions = [region for region in section.regions if region.structural]
    split = fibres_of([region.polygon for region in regions]).split(regions)
    materials = structural_materials(section)
    areas = {
        name: sum(region.polygon.area for region in regions if region.material == material)
        for name, material in materials.items()
    }
    modulus = materials[max(areas, key=areas.__getitem__)].elastic_modulus
    axial, horizontal, vertical = split.stiffness.diagonal().tolist()
    centroid_x, centroid_y = (split.centroid.round(9) + 0.0).tolist()
    return SectionProperties(
        area=sum(areas.values()),
        transformed_area=axial / modulus,
        reference_modulus=modulus,
        centroid_x=centroid_x,
        centroid_y=centroid_y,
        depth=deck_top(section).depth,
        width=section.width,
        inertia=vertical / modulus,
        horizontal_inertia=horizontal / modulus,
        product_of_inertia=round(float(split.stiffness[1, 2] / modulus), 12) + 0.0,
        axial_stiffness=axial,
        bending_stiffness=vertical,
        horizontal_bending_stiffness=horizontal,
        expansion=float(split.strain[0].sum()),
        areas=areas,
    )
