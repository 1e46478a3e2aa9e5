"""One cross-section of a bridge as a beam: its stiffness, and the fibres at which stresses are given.

The girder is free to bend in plan. A deck with a cross-fall therefore bends about a tilted line through its centroid,
and heights and the stiffness are taken about that line.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from solarfuncs.codes.vertical_profiles import Shape
from solarfuncs.mechanics.fibre_stress import fibre_stress
from solarfuncs.section.actions import structural_materials
from solarfuncs.section.deck_split import deck_weights, patches_of
from solarfuncs.section.properties import SectionProperties, fibres_of, section_properties
from solarfuncs.section.shapes.deck_top import deck_top
from solarfuncs.section.shapes.geometry import Section
from solarfuncs.section.shapes.sight import Floats

# The distances, m, from a material's top and from its bottom at which a diagram has points.
_FROM_TOP = (0, 0.025, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.6, 0.9)
_FROM_BOTTOM = (0, 0.05, 0.15, 0.25, 0.45)


class StressFibres(NamedTuple):
    """First those that have `names`: the top and the bottom of each material. Then the points of a diagram.

    `above` is the height above the centroid of the deck, and `lever` above that of the deck with its upstands.
    """

    names: list[str]
    material: list[str]
    below_top: Floats
    above: Floats
    lever: Floats
    modulus: Floats
    expansion: Floats


class FreeState(NamedTuple):
    """A section that nothing holds: the strain at its top fibre, its curvature, and the stress at its fibres."""

    top_strain: float
    curvature: float
    stress: Floats


@dataclass(frozen=True)
class CrossSection:
    """A section somewhere along a bridge."""

    section: Section

    @cached_property
    def properties(self) -> SectionProperties:
        return section_properties(self.section)

    @property
    def depth(self) -> float:
        return self.properties.depth

    @property
    def tilt(self) -> float:
        """The slope of the line about which it bends."""
        return self.properties.product_of_inertia / self.properties.horizontal_inertia

    @property
    def stiffness(self) -> float:
        """EI, MN·m²."""
        found = self.properties
        return found.reference_modulus * (found.inertia - self.tilt * found.product_of_inertia)

    @cached_property
    def fibres(self) -> StressFibres:
        top = deck_top(self.section)
        patches = list(patches_of(self.section, top, np.array([0, top.depth])))
        deck = fibres_of([patch.polygon for patch in patches]).split([patch.region for patch in patches])
        across = np.array([-self.tilt, 1])
        materials = structural_materials(self.section)
        ends = {}
        for name, material in materials.items():
            corners = [(p, shapely.get_coordinates(p.polygon)) for p in patches if p.region.material == material]
            if corners:
                depths = np.concatenate([patch.below_top(points) for patch, points in corners]).round(7) + 0.0
                heights = (np.vstack([points for _, points in corners]) - deck.centroid) @ across
                ends[name] = (depths.min(), depths.max()), (heights.max(), heights.min())
        ends = dict(sorted(ends.items(), key=lambda item: item[1][0]))
        rows = [(name, *end) for name, pair in ends.items() for end in zip(*pair, strict=True)]
        names = [f"{name} {side}" for name in ends for side in ("top", "bottom")]
        names[0] = "top"
        names[int(np.argmax([depth for _, depth, _ in rows]))] = "soffit"
        for name, ((upper, lower), heights) in ends.items():
            levels = np.unique(np.clip([*np.add(upper, _FROM_TOP), *np.subtract(lower, _FROM_BOTTOM)], upper, lower))
            rows += [(name, level, np.interp(level, (upper, lower), heights)) for level in levels]
        material_names, below_top, above = zip(*rows, strict=True)
        whole_centroid = self.properties.centroid_x, self.properties.centroid_y
        return StressFibres(
            names=names,
            material=list(material_names),
            below_top=np.array(below_top),
            above=np.array(above),
            lever=np.array(above) + (deck.centroid - whole_centroid) @ across,
            modulus=np.array([materials[name].elastic_modulus for name in material_names], float),
            expansion=np.array([materials[name].expansion for name in material_names]),
        )

    def free_state(self, corners: Floats) -> FreeState:
        """Under a profile, given as rows of depth below the local top and temperature."""
        depths, temperatures = corners.T
        effects = deck_weights(self.section, depths).effects(temperatures)
        delta_t = np.interp(self.fibres.below_top, depths, temperatures)
        return self.state_of(effects.axial_strain, effects.curvature, self.fibres.above, delta_t)

    def state_of(self, strain: float, curvature: float, heights: Floats, delta_t: Floats) -> FreeState:
        """`heights` are the fibres' above the point that has this `strain`."""
        stress = fibre_stress.equation(self.fibres.modulus, self.fibres.expansion, delta_t, strain, curvature, heights)
        return FreeState(strain + curvature * heights[0], curvature, stress)

    def linear_shape(self) -> Shape:
        """A linear difference of 1 K over the depth, with no uniform part."""
        depths = np.array([0, self.depth])
        uniform = deck_weights(self.section, depths).uniform[0]
        return Shape(depths, np.array([[1 - uniform], [-uniform]]))

    def uniform_shape(self) -> Shape:
        """A change of 1 K throughout."""
        return Shape(np.array([0, self.depth]), np.ones((2, 1)))
