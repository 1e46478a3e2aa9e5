"""The surfacing on a deck."""

import numpy as np
import shapely

from solarfuncs.catalogue.errors import InputError
from solarfuncs.heat.materials import Material
from solarfuncs.section.shapes.deck_top import deck_top
from solarfuncs.section.shapes.geometry import GRID, THINNEST, Region, Section, segments, snapped


def overlay(regions: list[Region], thickness: float, material: Material) -> list[Region]:
    """A layer on every part of the structure's top that lies at y = 0, or on the top of a deck that has a fall."""
    if not thickness:
        return []
    if thickness < THINNEST:
        raise InputError(
            f"overlay.thickness = {thickness:g} is thinner than {THINNEST * 1000:g} mm: give 0 for none",
            about="overlay.thickness",
        )
    solid = Section(tuple(regions)).solid
    ring = shapely.get_coordinates(shapely.orient_polygons(solid).exterior)
    flat = (np.abs(ring[:-1, 1]) < GRID) & (np.abs(ring[1:, 1]) < GRID) & (ring[1:, 0] < ring[:-1, 0])
    layers = [shapely.box(x0, 0, x1, thickness) for x0, x1 in zip(ring[1:, 0][flat], ring[:-1, 0][flat], strict=True)]
    layers = layers or _on_a_fall(Section(tuple(regions)), thickness)
    if not layers:
        raise InputError(
            "overlay.thickness needs a level top at y = 0, or a deck: draw this overlay in section.polygons, with "
            "structural = false",
            about="overlay.thickness",
        )
    pieces = shapely.get_parts(shapely.difference(layers, solid))
    return [Region(snapped(piece), material, structural=False) for piece in pieces if piece.area > THINNEST**2]


def _on_a_fall(section: Section, thickness: float) -> list[shapely.Polygon]:
    top = deck_top(section)
    edges = segments(shapely.orient_polygons(section.solid).exterior)
    upward = edges[edges[:, 1, 0] < edges[:, 0, 0] - THINNEST]
    x, y = upward.mean(axis=1).T
    bare = upward[np.abs(top.level_at(x) - y) < 100 * GRID] if top.is_deck else []
    up = [0, thickness]
    layers = [shapely.Polygon([left, right, right + up, left + up]) for right, left in bare]
    return list(shapely.get_parts(shapely.union_all(layers)))
