"""A section made ready to solve: its elements, and the conditions on each of its faces."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from solarfuncs.catalogue.errors import InputError
from solarfuncs.heat.materials import AIR
from solarfuncs.section.shapes import sight
from solarfuncs.section.shapes.geometry import Region, Section
from solarfuncs.section.shapes.sight import MOST_FACETS, Floats, Indices
from solarfuncs.section.solver.elements import Boundary, Elements, Mask
from solarfuncs.section.solver.equation import OUTDOORS, OWN_AIR, Faces, HeatEquation, assemble
from solarfuncs.section.solver.inputs import Position, SurfaceConditions
from solarfuncs.section.solver.mesh import build_mesh

# Places in `Surroundings.fluids`.
OUTSIDE_AIR = 0
MEASURED_AIR = 1
# A face belongs to the underside when it is within 30° of facing straight down.
UNDERSIDE = np.cos(np.radians(30))


@dataclass(frozen=True)
class Body:
    """All that is known before a member has a direction or weather.

    `regions` are the section's, then any cells of still air.
    """

    section: Section
    regions: tuple[Region, ...]
    elements: Elements
    boundary: Boundary
    faces: Faces
    surfaces: SurfaceConditions

    @property
    def solid(self) -> Mask:
        """The triangles of the section itself."""
        return self.elements.mesh.region < len(self.section.regions)

    @property
    def structural(self) -> Mask:
        """The triangles that carry load, which leaves out an overlay."""
        return np.array([region.structural for region in self.regions])[self.elements.mesh.region]

    def each(self, name: str) -> Floats:
        """A property of the material, for each triangle."""
        return np.array([getattr(region.material, name) for region in self.regions], float)[self.elements.mesh.region]

    def sharpest(self, sensors: Sequence[Position]) -> Floats:
        """Points that are reported and hard to get right: corners in the sun, and sensors under a moving shadow."""
        points = np.reshape(sensors, (-1, 2))
        sunny = self.section.sunny
        return np.vstack([sunny.corners, points[shapely.dwithin(sunny.shadowed, shapely.points(points), 0.04)]])

    def equation(self, reference: float) -> HeatEquation:
        """The body's heat equation, with emission linearised about `reference` °C."""
        return assemble(
            self.elements, self.each("conductivity"), self.each("capacity"), self.boundary, self.faces, reference
        )


def build_body(section: Section, surfaces: SurfaceConditions, mesh_size: float) -> Body:
    """Mesh a section, and give each facet of its boundary its conditions."""
    still_cells = section.cells if surfaces.cavity_model == "still-air" else ()
    still_air = [Region(cell, AIR, structural=False) for cell in still_cells]
    elements = Elements(build_mesh(section, mesh_size, still_air))
    boundary = elements.boundary(np.ones(len(elements.nodes), bool))
    # The first ring is the outline, so its facets are OUTDOORS; each of the others bounds a cell.
    rings = shapely.STRtree(shapely.get_rings(section.solid))
    space = rings.nearest(shapely.points(boundary.facets.mean(axis=1)))
    if np.linalg.norm(np.bincount(space)) > MOST_FACETS:
        raise InputError(
            f"the section's faces need {len(space):,} elements, and the limit is {MOST_FACETS:,}: make "
            f"section.mesh_size larger than {mesh_size:g}, or draw curves with fewer points",
            about="section.mesh_size",
        )
    faces = _faces(section, surfaces, elements, boundary, space)
    return Body(section, (*section.regions, *still_air), elements, boundary, faces, surfaces)


def _faces(
    section: Section, surfaces: SurfaceConditions, elements: Elements, boundary: Boundary, space: Indices
) -> Faces:
    outdoors = space == OUTDOORS
    sheltered = np.zeros(len(space), bool)
    sheltered[outdoors] = sight.sheltered(boundary.facets[outdoors])
    faces_down = boundary.facets[:, 1, 0] - boundary.facets[:, 0, 0] > UNDERSIDE * boundary.lengths

    convection = np.where(outdoors, surfaces.convection or 0.0, surfaces.cavity_convection)
    windy = outdoors & (surfaces.convection is None)
    if surfaces.sheltered_convection is not None:
        convection[sheltered] = surfaces.sheltered_convection
        windy[sheltered] = False

    region = elements.mesh.region[boundary.triangle]
    absorptance = np.zeros(len(space))
    for index in np.unique(region[outdoors]):
        absorptance[region == index] = surfaces.absorptance_of(section.regions[index].material, section).value
    is_measured = surfaces.cavity_model == "measured"
    return Faces(
        space=space,
        fluid=np.where(outdoors, OUTSIDE_AIR, MEASURED_AIR if is_measured else OWN_AIR),
        convection=convection,
        windy=windy,
        emissivity=np.where(outdoors | (not is_measured), surfaces.emissivity, 0.0),
        absorptance=absorptance,
        ground_lit=~(sheltered | faces_down) | surfaces.underside_lit,
        lit_all_round=section.lit_all_round,
    )
