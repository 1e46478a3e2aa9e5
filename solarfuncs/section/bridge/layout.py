"""A bridge's spans and haunches, and its response to the free states of a few of its sections.

A place's `share` is how much of the change from the midspan section to the pier's it has: 0 outside a haunch, 1 over a
pier, and a parabola between.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.mechanics.continuity import Stations, total_stress
from solarfuncs.section.bridge.cross_section import CrossSection, FreeState
from solarfuncs.section.case.building import build_section
from solarfuncs.section.case.reading import Case
from solarfuncs.section.shapes.geometry import Section
from solarfuncs.section.shapes.sight import Floats

# The shares at which a haunch's stiffness and a code's curvature are found. A polynomial runs through them.
_SHARES = (0.0, 0.15, 0.5, 0.85, 1.0)
_AT_PIERS = {"bridge.pier_depth": "section.depth", "bridge.pier_bottom_thickness": "section.bottom_thickness"}


class BridgePlace(NamedTuple):
    """A pier or a midspan. `before` is the support at or before it, counted from 0."""

    name: str
    x: float
    before: int
    is_pier: bool
    share: float


class BridgeEffects(NamedTuple):
    """At every support: MN·m sagging, MN upwards, radians, and the bearing's slide towards the last support, m.

    `self_stress` and `stress` are [place, named fibre], MPa. `diagram` is the total stress at the points of the
    `drawn_place`. `states` are the free states, by share, that all this comes from.
    """

    moments: Floats
    reactions: Floats
    rotations: Floats
    movements: Floats
    self_stress: Floats
    stress: Floats
    diagram: Floats
    states: Mapping[float, FreeState]


def through(shares: Sequence[float], values: Sequence[float] | Floats, at: Floats | float) -> Floats:
    """The polynomial through `values` at `shares`. Values may be rows."""
    powers = np.arange(len(shares))
    return np.power.outer(at, powers) @ np.linalg.solve(np.power.outer(shares, powers), values)


class Bridge:
    """The bridge of a case that has spans. An impossible section at the piers is refused at once."""

    def __init__(self, case: Case, section: Section) -> None:
        self.case = case
        self.spans = np.array(case["bridge.spans"])
        self.haunch = case["bridge.haunch_length"] or 0.0
        self.fixed = (case["bridge.fixed_support"] or 1) - 1
        self.supports = np.concatenate([[0], np.cumsum(self.spans)])
        self._sections = {0.0: CrossSection(section)}
        self._check_piers()
        piers = self.supports[1:-1]
        self.stations = Stations(self.spans, [*piers - self.haunch, *piers + self.haunch])
        self.shares = _SHARES if self.haunch else (0.0,)
        self._along = self.share_at(self.stations.x)
        self.stiffness = self._smoothly(lambda cut: cut.stiffness, self._along)
        self.places = self._places()
        # The support that has the largest moment under an even curvature.
        self.leading = int(self.stations.moments(np.ones_like(self._along), self.stiffness).argmax())
        at_leading = (place for place in self.places if place.is_pier and place.before == self.leading)
        self.drawn_place = next(at_leading, self.places[0])

    @property
    def midspan(self) -> CrossSection:
        return self.at(0.0)

    @property
    def distances(self) -> Floats:
        """Of each support from the fixed one, m."""
        return self.supports - self.supports[self.fixed]

    @property
    def mean_expansion(self) -> float:
        """Along the bridge, 1/K. The share of each material may change in a haunch."""
        along = self._smoothly(lambda cut: cut.properties.expansion, self._along)
        return float(np.average(along, weights=self.stations.weights))

    def share_at(self, x: Floats) -> Floats:
        if not self.haunch:
            return np.zeros_like(x)
        to_a_pier = np.abs(np.subtract.outer(x, self.supports[1:-1])).min(axis=-1)
        return np.maximum(1 - to_a_pier / self.haunch, 0) ** 2

    def case_at(self, share: float) -> Case:
        """The case of that section alone."""
        case = self.case
        sizes = {
            path: round(case[path] + share * (case[key] - case[path]), 6)
            for key, path in _AT_PIERS.items()
            if case[key]
        }
        return replace(case, given=case.given | sizes, sensors={})

    def at(self, share: float) -> CrossSection:
        if share not in self._sections:
            self._sections[share] = CrossSection(build_section(self.case_at(share)))
        return self._sections[share]

    def free_along(self, states: Mapping[float, FreeState], shares: Floats) -> tuple[Floats, Floats]:
        """The strain at the top and the curvature anywhere, from those at a few sections."""
        known = list(states)
        # Over the depth, a curvature changes little along a haunch.
        turns = [state.curvature * self.at(share).depth for share, state in states.items()]
        strains = [state.top_strain for state in states.values()]
        return through(known, strains, shares), through(known, turns, shares) / self._depth(shares)

    def under_profile(self, corners: Callable[[CrossSection], Floats]) -> BridgeEffects:
        """`corners` gives the profile on a section, as rows of depth and temperature."""
        return self.effects({share: self.at(share).free_state(corners(self.at(share))) for share in self.shares})

    def effects(self, states: Mapping[float, FreeState]) -> BridgeEffects:
        """From the free states at some shares, which include 0 and, with a haunch, 1."""
        stations = self.stations
        top_strain, curvature = self.free_along(states, self._along)
        moments = stations.moments(curvature, self.stiffness)
        left = stations.curvature_left(curvature, self.stiffness)
        rotations = stations.rotations(left)
        top_lever = self._smoothly(lambda cut: cut.fibres.lever[0], self._along)
        at_top = stations.lengthening(top_strain + (left - curvature) * top_lever)
        at_soffit = at_top + rotations * self._depth(self.share_at(self.supports))
        named = len(self.midspan.fibres.names)
        known = [state.stress[:named] for state in states.values()]
        self_stress = through(list(states), np.array(known), np.array([place.share for place in self.places]))
        stress = [self._total(own, moments, place) for own, place in zip(self_stress, self.places, strict=True)]
        diagram = self._total(states[self.drawn_place.share].stress, moments, self.drawn_place)[named:]
        movements = at_soffit - at_soffit[self.fixed]
        reactions = stations.reactions(moments)
        return BridgeEffects(moments, reactions, rotations, movements, self_stress, np.array(stress), diagram, states)

    def in_plan(self) -> tuple[Floats, Floats]:
        """Moments in plan and sideways reactions for 1 K from side to side, if every support holds it sideways."""
        found = self.midspan.properties
        stiffness = self._smoothly(lambda cut: cut.properties.horizontal_bending_stiffness, self._along)
        moments = self.stations.moments(np.full_like(stiffness, found.expansion / found.width), stiffness)
        return moments, self.stations.reactions(moments)

    def _total(self, own: Floats, moments: Floats, place: BridgePlace) -> Floats:
        cut = self.at(place.share)
        moment = np.interp(place.x, self.supports, moments)
        count = len(own)
        return total_stress.equation(own, moment, cut.fibres.modulus[:count], cut.fibres.lever[:count], cut.stiffness)

    def _depth(self, shares: Floats) -> Floats:
        return through(self.shares, [self.at(share).depth for share in self.shares], shares)

    def _smoothly(self, size: Callable[[CrossSection], float], shares: Floats) -> Floats:
        return np.exp(through(self.shares, np.log([size(self.at(share)) for share in self.shares]), shares))

    def _places(self) -> list[BridgePlace]:
        places = []
        for span, (start, length) in enumerate(zip(self.supports, self.spans, strict=False)):
            if span:
                places.append(BridgePlace(f"Support {span + 1}", start, span, True, 1.0 if self.haunch else 0.0))
            middle = start + length / 2
            share = round(float(self.share_at(np.array(middle))), 6)
            places.append(BridgePlace(f"Midspan {span + 1}", middle, span, False, share))
        return places

    def _check_piers(self) -> None:
        given = [key for key in _AT_PIERS if self.case[key]]
        for key in given:
            if self.case[_AT_PIERS[key]] is None:
                raise InputError(f"{key} is given, but the section has no {_AT_PIERS[key]}", about=key)
        try:
            self.at(1.0 if given else 0.0)
        except InputError as error:
            sizes = " and ".join(f"{key} = {self.case[key]:g}" for key in given)
            raise InputError(f"{sizes}: the section over the piers is impossible. {error}", about=given[-1]) from None
