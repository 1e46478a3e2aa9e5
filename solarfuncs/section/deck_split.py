"""A vertical profile laid on a deck and split, as weights on its corners, so that formulas can follow them.

The profile runs down from the local top of the deck. No code gives a temperature for a kerb or a barrier, so whatever
stands on the deck is left out, as if it followed the deck's plane of strain.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import ConvexHull

from solarfuncs.mechanics.fibre_stress import fibre_stress
from solarfuncs.mechanics.strain_split import Floats
from solarfuncs.section.actions import structural_materials
from solarfuncs.section.properties import fibres_of
from solarfuncs.section.shapes.deck_top import DeckTop, deck_top
from solarfuncs.section.shapes.geometry import Region, Section

# Less area than this, m², is a sliver that rounding left.
_SLIVER = 1e-9
# Points that are within this of a line or a plane, m, lie on it.
_FLAT = 1e-5


class CriticalFibres(NamedTuple):
    """The points at which a stress can be largest. `across` and `above` are from the centroid, m."""

    material: list[str]
    x: Floats
    y: Floats
    below_top: Floats
    across: Floats
    above: Floats
    modulus: Floats
    expansion: Floats


class FibreStress(NamedTuple):
    """A stress without its sign, MPa, and where it is."""

    value: float
    x: float
    y: float


class DeckEffects(NamedTuple):
    """What a profile does to a deck that is free to lengthen and bend. `stress` is at `fibres`, tension positive."""

    uniform: float
    linear_difference: float
    axial_strain: float
    curvature: float
    horizontal_curvature: float
    fibres: CriticalFibres
    stress: Floats

    def largest(self, material: str, sense: str) -> FibreStress:
        """The largest "tension" or "compression" in that material, which is 0 if it has none."""
        scores = np.where(np.equal(self.fibres.material, material), self.stress, np.nan)
        scores = scores if sense == "tension" else -scores
        at = np.nanargmax(scores)
        return FibreStress(max(float(scores[at]), 0.0), float(self.fibres.x[at]), float(self.fibres.y[at]))


@dataclass(frozen=True)
class DeckWeights:
    """Each part of a profile for 1 K at one of the `depths`, falling to 0 at its neighbours."""

    depths: Floats
    uniform: Floats
    linear_difference: Floats
    axial_strain: Floats
    curvature: Floats
    horizontal_curvature: Floats
    fibres: CriticalFibres

    def effects(self, temperatures: Floats) -> DeckEffects:
        """Of the profile with these temperatures at `depths`."""
        strain = float(self.axial_strain @ temperatures)
        curvature = float(self.curvature @ temperatures)
        in_plan = float(self.horizontal_curvature @ temperatures)
        fibres = self.fibres
        delta_t = np.interp(fibres.below_top, self.depths, temperatures)
        stress = fibre_stress.equation(
            fibres.modulus, fibres.expansion, delta_t, strain, curvature, fibres.above, in_plan, fibres.across
        )
        uniform = float(self.uniform @ temperatures)
        linear = float(self.linear_difference @ temperatures)
        return DeckEffects(uniform, linear, strain, curvature, in_plan, fibres, stress)


class Patch(NamedTuple):
    """Part of a region in which the profile is a plane: between two of its depths, under one piece of the top."""

    polygon: shapely.Polygon
    region: Region
    band: int
    top: DeckTop

    def below_top(self, points: Floats) -> Floats:
        return self.top.level_at(points[:, 0]) - points[:, 1]


def deck_weights(section: Section, depths: Floats) -> DeckWeights:
    """For a profile with corners at these increasing depths below the deck's top. It keeps its end values beyond."""
    top = deck_top(section)
    depths = np.asarray(depths, float)
    patches = list(patches_of(section, top, np.unique(np.clip([0, *depths, top.depth], 0, top.depth))))
    fibres = fibres_of([patch.polygon for patch in patches])
    below_top = np.empty(len(fibres.area))
    for number, patch in enumerate(patches):
        inside = fibres.polygon == number
        below_top[inside] = patch.below_top(fibres.points[inside])
    one_kelvin = np.column_stack([np.interp(below_top, depths, corner) for corner in np.eye(len(depths))])
    split = fibres.split([patch.region for patch in patches])
    uniform, _, gradient = split.temperature @ one_kelvin
    strain, in_plan, curvature = split.strain @ one_kelvin
    bends_in_plan = np.abs(in_plan).max() > 1e-6 * np.abs(curvature).max()
    critical = _critical_fibres(section, patches, split.centroid, bends_in_plan)
    return DeckWeights(depths, uniform, gradient * top.depth, strain, curvature, in_plan * bends_in_plan, critical)


def upstand_share(section: Section) -> float:
    """The share of the section's bending stiffness that structural kerbs and barriers add to the deck."""
    top = deck_top(section)
    patches = list(patches_of(section, top, np.array([0, top.depth])))
    regions = [region for region in section.regions if region.structural]
    deck = fibres_of([patch.polygon for patch in patches]).split([patch.region for patch in patches])
    whole = fibres_of([region.polygon for region in regions]).split(regions)
    return round(float(1 - deck.stiffness[2, 2] / whole.stiffness[2, 2]), 4) + 0.0


def patches_of(section: Section, top: DeckTop, levels: Floats) -> Iterator[Patch]:
    """What carries load under the deck's top, cut at these depths below it."""
    for piece in top.pieces:
        own_top = DeckTop(piece[None], top.depth, top.is_deck)
        lines = piece - np.multiply.outer(levels, [0, 1])[:, None]
        bands = shapely.polygons(np.concatenate([lines[:-1], lines[1:, ::-1]], axis=1))
        for region in (region for region in section.regions if region.structural):
            cuts = shapely.intersection(shapely.set_precision(region.polygon, 0), bands)
            for part, band in zip(*shapely.get_parts(cuts, return_index=True), strict=True):
                if part.area > _SLIVER and 2 * part.area / part.length > _FLAT / 10:
                    yield Patch(part, region, int(band), own_top)


def _critical_fibres(section: Section, patches: list[Patch], centroid: Floats, bends_in_plan: bool) -> CriticalFibres:
    """Within a band and a material the stress is linear in x, y and depth, so it is largest at an outer corner."""
    names = {material: name for name, material in structural_materials(section).items()}
    corners: dict[tuple[str, int], list[Floats]] = {}
    for patch in patches:
        points = shapely.get_coordinates(patch.polygon)
        group = names[patch.region.material], patch.band
        corners.setdefault(group, []).append(np.column_stack([points, patch.below_top(points)]))
    # Where x has no effect, one fibre stands for all at its level.
    what_matters = slice(0 if bends_in_plan else 1, None)
    found: dict[tuple[str, tuple[float, ...]], Floats] = {}
    for (name, _), lists in corners.items():
        points = np.vstack(lists)
        for point in points[_outermost(points[:, what_matters])]:
            found.setdefault((name, tuple(point[what_matters].round(5))), point)
    rank = list(names.values()).index
    order = sorted(found, key=lambda key: (rank(key[0]), key[1][::-1]))
    x, y, below_top = np.array([found[key] for key in order]).round(7).T + 0.0
    materials = [structural_materials(section)[name] for name, _ in order]
    return CriticalFibres(
        material=[name for name, _ in order],
        x=x,
        y=y,
        below_top=below_top,
        across=x - centroid[0],
        above=y - centroid[1],
        modulus=np.array([material.elastic_modulus for material in materials], float),
        expansion=np.array([material.expansion for material in materials]),
    )


def _outermost(points: Floats) -> list[int]:
    """The corners of the points' convex hull, in as many dimensions as they fill."""
    centred = points - points.mean(axis=0)
    spread = centred @ np.linalg.svd(centred, full_matrices=False).Vh.T
    spread = spread[:, np.ptp(spread, axis=0) > _FLAT / 10]
    if spread.shape[1] > 1:
        return list(ConvexHull(spread.round(7)).vertices)
    return [int(spread.argmin()), int(spread.argmax())] if spread.size else [0]
