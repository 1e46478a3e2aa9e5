"""The non-linear vertical profiles of EN 1991-1-5:2003, figure 6.2 and annex B."""

import math

import numpy as np

from solarfuncs.catalogue.errors import InputError, RangeError
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import refuse
from solarfuncs.catalogue.sourced_tables import SourcedTable
from solarfuncs.codes.en1991.bridge_linear import BRIDGES, PALE, Deck, Finish, Surfacing, is_surfaced
from solarfuncs.codes.vertical_profiles import (
    ROUNDING,
    BelowTop,
    Corners,
    Depth,
    Difference,
    LoadCase,
    Shape,
    Slab,
    check_slab,
    shape_through,
    temperature_at,
)
from solarfuncs.mechanics.strain_split import Floats

_SOURCE = "EN 1991-1-5:2003, figure 6.2 and annex B"
# In a thinner deck the zones of the heating profile would overlap.
_THINNEST_CONCRETE = 0.15


def profile_table(deck: str) -> SourcedTable:
    """The code's table of non-linear profiles for that kind of deck."""
    return BRIDGES["concrete" if deck.startswith("concrete") else deck.replace(" ", "_")]


def en1991_shape(deck: str, depth: float, surfacing: float, load_case: str, slab: float) -> Shape:
    """The profile's corners, in terms of the table's ΔT1, ΔT2 and so on."""
    heating = load_case == "heating"
    if deck == "steel box":
        refuse(depth <= 0.6, "depth = {:g} is not covered for a steel box. Allowed: above 0.6 m.", depth)
        points = [(0, 1), (0.1, 2), (0.3, 3), (0.6, 4), (depth, 0)] if heating else [(0, 1), (0.5, 0)]
    elif deck == "steel girder":
        points = [(0, 1), (0.5 if heating else 0.1, 0)]
    elif deck == "composite":
        if math.isnan(slab):
            raise InputError("slab is needed for a composite deck: give the thickness of its concrete, m.")
        check_slab(slab, depth)
        below = [(0.6 * slab, 2), (slab + 0.4, 0)] if heating else [(0.6 * slab, 0), (slab, 0), (slab + 0.4, 2)]
        points = [(0, 1), *below]
    else:
        message = f"depth = {{:g}} is not covered for a concrete deck. Allowed: {_THINNEST_CONCRETE} m or more."
        refuse(depth < _THINNEST_CONCRETE, message, depth)
        points = _concrete_heating(depth, surfacing) if heating else _concrete_cooling(depth)
    return shape_through(points, depth)


def _concrete_heating(depth: float, surfacing: float) -> list[tuple[float, int]]:
    h1 = min(0.3 * depth, 0.15)
    h2 = min(max(0.3 * depth, 0.1), 0.25)
    h3 = min(0.3 * depth, 0.1 + surfacing, depth - h1 - h2)
    return [(0, 1), (h1, 2), (h1 + h2, 0), (depth - h3, 0), (depth, 3)]


def _concrete_cooling(depth: float) -> list[tuple[float, int]]:
    h1 = min(0.2 * depth, 0.25)
    h2 = min(0.25 * depth, 0.2)
    return [(0, 1), (h1, 2), (h1 + h2, 0), (depth - h1 - h2, 0), (depth - h1, 3), (depth, 4)]


def en1991_ordinates(deck: str, depth: float, surfacing: float, load_case: str, slab: float, finish: str) -> Floats:
    """ΔT1, ΔT2 and so on, linear between the rows of annex B."""
    table = profile_table(deck).values
    is_steel = deck.startswith("steel")
    thicknesses = table["surfacing"]
    if finish == "ballast" or (is_steel and finish == "waterproofed"):
        raise RangeError(f'finish = "{finish}" is not covered by annex B of EN 1991-1-5 for a {deck} deck.')
    surfacing = surfacing if is_surfaced(finish) else 0
    _check_covered("surfacing", surfacing, 0, thicknesses[-1], deck)
    if is_steel:
        return _between(surfacing, thicknesses, table[load_case])
    if deck == "composite":
        _check_covered("slab", slab, table["depth"][0], table["depth"][-1], deck)
    at_depth = _between(slab if deck == "composite" else depth, table["depth"], table[load_case])
    unsurfaced, waterproofed, *covered = at_depth
    is_dark = finish == "waterproofed" or (finish != PALE and surfacing > 0)
    return _between(surfacing, [0, *thicknesses], [waterproofed if is_dark else unsurfaced, *covered])


def _check_covered(name: str, value: float, low: float, high: float, deck: str) -> None:
    message = f"{name} = {{:g}} is not covered by annex B of EN 1991-1-5 for a {deck} deck. Allowed: {low} to {high} m."
    refuse(not low - ROUNDING <= value <= high + ROUNDING, message, value)


def _between(at: float, levels: list[float], rows: list) -> Floats:
    return np.apply_along_axis(lambda column: np.interp(at, levels, column), 0, np.array(rows, float))


@function(source=_SOURCE, group="section")
def en1991_profile(
    deck: Deck,
    depth: Depth,
    surfacing: Surfacing,
    load_case: LoadCase = "heating",
    slab: Slab = None,
    finish: Finish = "surfacing",
) -> Corners:
    """Non-linear vertical profile of a bridge by EN 1991-1-5, as rows: distance down from the top, ΔT.

    Annex B is interpolated, and a surfacing or slab beyond it is refused. A steel girder under less than 40 mm is
    by BS 5400-2, table C.1b. A composite deck needs `slab`. The two columns can be passed to PROFILE_SPLIT.

    >>> en1991_profile("concrete slab", 0.6, 0.1).tolist()
    [[0.0, 13.0], [0.15, 3.0], [0.33, 0.0], [0.42, 0.0], [0.6, 2.0]]
    """
    shape = en1991_shape(deck, depth, surfacing if is_surfaced(finish) else 0, load_case, slab)
    return shape.corners(en1991_ordinates(deck, depth, surfacing, load_case, slab, finish))


@function(source=_SOURCE, closed_form=False, group="section")
def en1991_gradient(
    below_top: BelowTop,
    deck: Deck,
    depth: Depth,
    surfacing: Surfacing,
    load_case: LoadCase = "heating",
    slab: Slab = None,
    finish: Finish = "surfacing",
) -> Difference:
    """Temperature of EN1991_PROFILE at a distance down from the top, K.

    >>> en1991_gradient(0.075, "concrete slab", 0.6, 0.1)
    8.0
    """
    return temperature_at(en1991_profile.equation, below_top, deck, depth, surfacing, load_case, slab, finish)
