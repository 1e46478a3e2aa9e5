"""A case's section made ready to solve: its elements, and the conditions on each of its faces."""

from dataclasses import dataclass

import numpy as np
import shapely

from solarfuncs.catalogue.errors import InputError
from solarfuncs.section import sight
from solarfuncs.section.case import Case
from solarfuncs.section.elements import Boundary, Elements, Mask
from solarfuncs.section.geometry import Region, Section
from solarfuncs.section.heat import OUTDOORS, OWN_AIR, Faces, HeatEquation, assemble
from solarfuncs.section.materials import AIR, MATERIALS, Material
from solarfuncs.section.mesh import build_mesh
from solarfuncs.section.sight import Floats, Indices
from solarfuncs.section.values import Point

# The cost of radiation grows with the square of the number of facets that share a space.
MOST_FACETS = 1200
OUTSIDE_AIR, MEASURED_AIR = 0, 1
# A face belongs to the underside when it is within 30° of facing straight down.
UNDERSIDE = np.cos(np.radians(30))


@dataclass(frozen=True)
class Body:
    """`regions` are the section's, then any cells of still air."""

    section: Section
    regions: tuple[Region, ...]
    elements: Elements
    boundary: Boundary
    faces: Faces

    @property
    def solid(self) -> Mask:
        """The triangles of the section itself."""
        return self.elements.mesh.region < len(self.section.regions)

    @property
    def structural(self) -> Mask:
        return np.array([region.structural for region in self.regions])[self.elements.mesh.region]

    def each(self, name: str) -> Floats:
        """A property of the material, for each triangle."""
        return np.array([getattr(region.material, name) for region in self.regions], float)[self.elements.mesh.region]

    def sharpest(self, sensors: list[Point]) -> Floats:
        """Points that are reported and hard to get right: corners in the sun, and sensors under a moving shadow."""
        points, sunny = np.reshape(sensors, (-1, 2)), self.section.sunny
        return np.vstack([sunny.corners, points[shapely.dwithin(sunny.shadowed, shapely.points(points), 0.04)]])

    def equation(self, reference: float) -> HeatEquation:
        return assemble(
            self.elements, self.each("conductivity"), self.each("capacity"), self.boundary, self.faces, reference
        )


def build_body(case: Case, section: Section) -> Body:
    still = [Region(cell, AIR, structural=False) for cell in section.cells if case["cavity.model"] == "still-air"]
    elements = Elements(build_mesh(section, case["section.mesh_size"], still))
    boundary = elements.boundary(np.ones(len(elements.nodes), bool))
    rings = shapely.STRtree(shapely.get_rings(section.solid))
    space = rings.nearest(shapely.points(boundary.facets.mean(axis=1)))
    if np.linalg.norm(np.bincount(space)) > MOST_FACETS:
        raise InputError(
            f"the section's faces need {len(space):,} elements, too many for their view factors: make "
            f"section.mesh_size larger than {case['section.mesh_size']:g}, or draw curves with fewer points"
        )
    return Body(
        section, (*section.regions, *still), elements, boundary, _faces(case, section, elements, boundary, space)
    )


def absorptance(case: Case, section: Section, material: Material) -> tuple[float, bool]:
    """A material's solar absorptance, and whether it is a default.

    Where there is steel, surface.absorptance is that of its paint, and must not lighten the deck or its asphalt.
    """
    if material.absorptance is not None:
        return material.absorptance, False
    has_metal = any(region.material.is_metal for region in section.regions)
    if case["surface.absorptance"] is not None and (material.is_metal or not has_metal):
        return case["surface.absorptance"], False
    usual = MATERIALS[material.name].absorptance
    if usual is None or material.is_metal:
        raise InputError(
            "surface.absorptance is missing: steel has no default, as its paint decides (white 0.3, grey 0.6, dark 0.9)"
        )
    return usual, True


def _faces(case: Case, section: Section, elements: Elements, boundary: Boundary, space: Indices) -> Faces:
    outdoors, between = space == OUTDOORS, np.zeros(len(space), bool)
    between[outdoors] = sight.sheltered(boundary.facets[outdoors])
    underside = between | (boundary.facets[:, 1, 0] - boundary.facets[:, 0, 0] > UNDERSIDE * boundary.lengths)

    fixed, sheltered = case["surface.convection"], case["surface.sheltered_convection"]
    convection = np.where(outdoors, fixed or 0.0, case["cavity.convection"])
    windy = outdoors & (fixed is None)
    if sheltered is not None:
        convection[between], windy[between] = sheltered, False

    region = elements.mesh.region[boundary.triangle]
    absorbing = np.zeros(len(space))
    for index in np.unique(region[outdoors]):
        absorbing[region == index] = absorptance(case, section, section.regions[index].material)[0]
    measured = case["cavity.model"] == "measured"
    return Faces(
        space,
        np.where(outdoors, OUTSIDE_AIR, MEASURED_AIR if measured else OWN_AIR),
        convection,
        windy,
        np.where(outdoors | (not measured), case["surface.emissivity"], 0.0),
        absorbing,
        ~underside | case["section.underside_lit"],
    )
