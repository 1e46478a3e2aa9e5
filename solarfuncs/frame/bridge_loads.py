"""A bridge as a line of beams, with the loads of each, for the exports."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.frame.exports.bands import bands_of
from solarfuncs.frame.loads import Band, Beam, BeamLoad, BeamSection, LoadCase, LoadSet, Support, beam_section
from solarfuncs.section.bridge.cross_section import CrossSection, FreeState
from solarfuncs.section.bridge.layout import Bridge
from solarfuncs.section.deck_split import deck_weights, patches_of
from solarfuncs.section.properties import fibres_of
from solarfuncs.section.shapes.deck_top import deck_top

# With so many steps, a haunch's moments are within about 1 % of the smooth one's.
_SEGMENTS_IN_A_HAUNCH = 8


class BridgeSegments:
    """The bridge along X. Each segment has the section of its middle, and a span is cut at least at its own."""

    def __init__(self, bridge: Bridge) -> None:
        self._bridge = bridge
        steps = bridge.haunch * np.linspace(-1, 1, 2 * _SEGMENTS_IN_A_HAUNCH + 1)
        cuts = np.add.outer(bridge.supports[1:-1], steps).ravel()
        middles = [place.x for place in bridge.places if not place.share]
        ends = np.unique(np.round([*bridge.supports, *middles, *cuts], 4))
        self._shares = bridge.share_at((ends[:-1] + ends[1:]) / 2).round(4).tolist()
        sections = {share: _beam_section(bridge.at(share), n) for n, share in enumerate(sorted({*self._shares}), 1)}
        self.beams = [
            Beam(str(number), (start, 0, 0), (end, 0, 0), sections[share])
            for number, ((start, end), share) in enumerate(zip(pairwise(ends.tolist()), self._shares, strict=True), 1)
        ]

    def loads(
        self,
        states: Mapping[float, FreeState],
        corners: Callable[[CrossSection], Floats] | None = None,
        times: float = 1.0,
    ) -> list[BeamLoad]:
        """What gives each segment the strain and curvature of these states. `corners` adds a profile's bands."""
        loads = {}
        for share, beam in dict(zip(self._shares, self.beams, strict=True)).items():
            cut = self._bridge.at(share)
            top_strain, curvature = self._bridge.free_along(states, np.array(share))
            strain = top_strain - curvature * cut.fibres.lever[0]
            per_strain = times / beam.section.expansion
            uniform = round(float(strain * per_strain), 6) + 0.0
            delta_z = round(float(curvature * beam.section.depth * per_strain), 6) + 0.0
            loads[share] = BeamLoad(uniform, 0.0, delta_z, deck_bands(cut, corners(cut)) if corners else ())
        return [loads[share] for share in self._shares]

    def load_set(self, cases: Sequence[LoadCase]) -> LoadSet:
        """With the model. Every support holds the beam sideways, upright and against twisting."""
        supports = [
            Support((round(x, 4), 0, 0), (1, 2, 3, 4) if number == self._bridge.fixed else (2, 3, 4))
            for number, x in enumerate(self._bridge.supports.tolist())
        ]
        return LoadSet(self.beams, cases, supports, with_model=True)


def _beam_section(cut: CrossSection, number: int) -> BeamSection:
    section = beam_section(f"Section {number}", cut.section)
    return replace(section, inertia_y=cut.stiffness / section.modulus)


def deck_bands(cut: CrossSection, corners: Floats) -> tuple[Band, ...]:
    """Level bands of a profile that runs down from the deck's local top, as rows of depth and temperature.

    Under a cross-fall the temperature varies along a level, so each band takes the line that has its force and moment.
    Kerbs and barriers take the temperature at which they follow the deck's plane of strain.
    """
    section = cut.section
    top = deck_top(section)
    depths, changes = corners.T
    levels = section.top - top.highest + depths
    if top.is_level and section.top - top.highest < 1e-6:
        return bands_of(section, levels.tolist(), changes.tolist())
    regions = [region for region in section.regions if region.structural]
    patches = list(patches_of(section, top, np.unique(np.clip([0, *depths, top.depth], 0, top.depth))))
    deck = deck_weights(section, depths).effects(changes)
    centroid = np.array([deck.fibres.x[0] - deck.fibres.across[0], deck.fibres.y[0] - deck.fibres.above[0]])
    under_the_top = shapely.union_all(top.strips())
    upstands = [(shapely.set_precision(region.polygon, 0) - under_the_top, region) for region in regions]
    pieces = [*((patch.polygon, patch.region) for patch in patches), *upstands]
    bands = []
    for band in bands_of(section, levels.tolist(), [1.0] * len(levels)):
        own = [
            n
            for n, (_, region) in enumerate(pieces)
            if (region.material.elastic_modulus, region.material.expansion) == (band.modulus, band.expansion)
        ]
        left, _, right, _ = section.structure.bounds
        strip = shapely.box(left, section.top - band.bottom, right, section.top - band.top)
        parts, piece = shapely.get_parts(shapely.intersection([pieces[n][0] for n in own], strip), return_index=True)
        has_area = shapely.area(parts) > 1e-12
        fibres = fibres_of(parts[has_area])
        is_deck = np.array(own)[piece[has_area]][fibres.polygon] < len(patches)
        x, y = fibres.points.T
        following = deck.axial_strain + (fibres.points - centroid) @ (deck.horizontal_curvature, deck.curvature)
        heat = fibres.area * np.where(
            is_deck, np.interp(top.level_at(x) - y, depths, changes), following / band.expansion
        )
        height = band.bottom - band.top
        mean = heat.sum() / (band.width * height)
        half = 6 * heat @ (y - section.top + band.top + height / 2) / (band.width * height**2)
        at_top, at_bottom = (np.round([mean + half, mean - half], 5) + 0.0).tolist()
        if at_top or at_bottom:
            bands.append(band._replace(top_change=at_top, bottom_change=at_bottom))
    return tuple(bands)
