"""A section read as a bridge deck: its kind, its thicknesses and the points where it is usually measured."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from solarfuncs.heat.materials import Material
from solarfuncs.section.shapes.deck_top import deck_top
from solarfuncs.section.shapes.geometry import Region, Section
from solarfuncs.section.shapes.kinds import SECTION_KINDS

# Absorptances from this up are dark, as asphalt and waterproofing are.
DARK = 0.8
# Densities, kg/m³, that tell concrete from timber or plastic, and steel from aluminium.
_CONCRETE_DENSITIES = (1200, 4500)
_STEEL_DENSITIES = (7000, 8200)
# A drawn section that is as deep as it is wide is a column if it is narrower than this, m, or so many times as deep.
_NARROW = 1.5
_TALL = 1.5
_DRAWN_KINDS = ("polygons", "dxf")


class DeckFacts(NamedTuple):
    """Thicknesses in m. `slab` is that of the concrete on steel girders, and None for other decks."""

    deck: str
    surfacing: float
    asphalt: float
    slab: float | None


def deck_facts(section: Section) -> DeckFacts:
    """The nearest kind of deck, in the words of EN 1991-1-5, and what covers it. See also `why_no_deck`."""
    loaded = [region for region in section.regions if region.structural]
    concrete = [region for region in loaded if not region.material.is_metal]
    cover = _cover(section)
    is_closed = any(_is_a_cell(shapely.Polygon(ring), section) for ring in section.structure.interiors)
    slab = None
    if not concrete:
        deck = "steel box" if is_closed else "steel girder"
    elif len(concrete) < len(loaded):
        deck = "composite"
        slab = _thickness(concrete, section) or None
    else:
        deck = "concrete box" if is_closed else "concrete beam" if _has_webs(section) else "concrete slab"
    asphalt = [region for region in cover if region.material.name == "asphalt"]
    return DeckFacts(deck, _thickness(cover, section), _thickness(asphalt, section), slab)


def why_no_deck(section: Section, kind: str) -> str:
    """Why the bridge codes do not describe a section of this `kind`; or else an empty text."""
    if kind not in _DRAWN_KINDS:
        if not SECTION_KINDS[kind].is_deck:
            return f"a section of the kind {kind} is no bridge deck"
    elif not deck_top(section).is_deck:
        return "the section has no wide, flat top, so it is no bridge deck"
    elif section.width <= section.depth and (section.width < _NARROW or section.depth > _TALL * section.width):
        return "the section is too narrow for its depth to be a bridge deck"
    for material in (region.material for region in section.regions if region.structural):
        if material.name not in ("concrete", "steel"):
            return f"{material.name} is neither concrete nor carbon steel"
        lightest, heaviest = _STEEL_DENSITIES if material.is_metal else _CONCRETE_DENSITIES
        if not lightest <= material.density <= heaviest:
            return f"a material of {material.density:g} kg/m³ is neither concrete nor steel"
    return ""


def has_pale_surfacing(section: Section, absorptance_of: Callable[[Material], float]) -> bool:
    """Whether what covers the deck is lighter than asphalt or waterproofing."""
    cover = _cover(section)
    pale = [region for region in cover if absorptance_of(region.material) < DARK]
    return _thickness(pale, section) > _thickness(cover, section) / 2


def _cover(section: Section) -> list[Region]:
    return [region for region in section.regions if not region.structural]


def _is_a_cell(hole: shapely.Polygon, section: Section) -> bool:
    """A duct or a closed rib does not make a box."""
    _, bottom, _, top = hole.bounds
    return bool(top - bottom > deck_top(section).depth / 4)


def _has_webs(section: Section) -> bool:
    """Barriers on a slab are no webs."""
    top = deck_top(section)
    deck = section.structure.intersection(shapely.union_all(top.strips()))
    return bool(section.webs) and deck.area < 0.8 * section.width * top.depth


def _thickness(regions: Sequence[Region], section: Section) -> float:
    """The median across the deck, which passes over kerbs, barriers and haunches."""
    left, bottom, right, top = section.solid.bounds
    cuts = shapely.linestrings([[(x, bottom), (x, top)] for x in left + (right - left) * (np.arange(21) + 0.47) / 21])
    lengths = sum(shapely.length(shapely.intersection(cuts, region.polygon)) for region in regions)
    return round(float(np.median(lengths)), 4)


def usual_sensors(section: Section) -> dict[str, tuple[float, float]]:
    """Points at the top, the middle and the soffit, named so that no column of measurements is mistaken for theirs."""
    left, bottom, right, _ = section.structure.bounds
    centre = (left + right) / 2
    top = float(deck_top(section).level_at(np.array([centre]))[0])
    middle = section.webs[-1].outer if section.webs else (centre, (top + bottom) / 2)
    wanted = {"auto_top": (centre, top), "auto_middle": middle, "auto_soffit": (centre, bottom)}
    nearest = shapely.shortest_line(section.structure, shapely.points(list(wanted.values())))
    return {name: line.coords[0] for name, line in zip(wanted, nearest, strict=True)}
