"""The shape of gradient that AASHTO LRFD and JTG D60 share."""

import math

import numpy as np

from solarfuncs.catalogue.errors import InputError, RangeError
from solarfuncs.catalogue.maths import refuse
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.codes.bridge_code import BridgeDeck
from solarfuncs.codes.vertical_profiles import (
    ROUNDING,
    Shape,
    check_slab,
    shape_through,
)

# Depths of T2, of the end of the top part, and of the part that T3 adds at the soffit, m.
_KNEE = 0.1
_REACH = 0.4
_SOFFIT_ZONE = 0.2
# In a thinner deck of concrete the part at the soffit would overlap the top part, m.
THINNEST_WITH_T3 = 0.6


def bilinear_shape(depth: float, slab: float) -> Shape:
    """In terms of T1, T2 and T3. Steel girders keep the temperature of the slab's underside, and take no T3."""
    refuse(depth <= _KNEE, f"depth = {{:g}} is not covered. Allowed: above {_KNEE} m.", depth)
    on_steel = not math.isnan(slab)
    if on_steel:
        check_slab(slab, depth)
    end = _REACH if on_steel else min(_REACH, depth)
    top = shape_through([(0, 1), (_KNEE, 2), (end, 0)], slab if on_steel else depth)
    soffit = shape_through([(max(depth - _SOFFIT_ZONE, 0), 0), (depth, 1)], depth)
    depths = np.union1d(top.depths, soffit.depths)
    at_soffit = soffit.shares_at(depths) * (not on_steel)
    return Shape(depths, np.hstack([top.shares_at(depths), at_soffit]))


def check_soffit(soffit: float, depth: float, slab: float) -> None:
    """Refuse a T3 in a concrete deck so thin that its zone would overlap the top's."""
    refuse(
        soffit != 0 and math.isnan(slab) and depth < THINNEST_WITH_T3 - ROUNDING,
        f"soffit = {{:g}} (T3) needs a depth of {THINNEST_WITH_T3} m or more, and this deck has {{:g}} m. Give 0.",
        soffit,
        depth,
    )


def bilinear_shape_on(deck: BridgeDeck) -> Shape:
    """The shape on a deck of concrete, or of concrete on steel girders."""
    kind = value_of(deck.kind)
    if kind.startswith("steel"):
        raise RangeError("This code's profile is for a concrete deck, and does not cover a steel one.")
    slab = deck.slab_thickness if kind == "composite" else math.nan
    if kind == "composite" and math.isnan(slab):
        raise InputError("slab is needed for a composite deck: give the thickness of its concrete, m.")
    return bilinear_shape(deck.depth, slab)
