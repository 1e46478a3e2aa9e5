"""The vertical gradients of AASHTO LRFD and of JTG D60, which have one shape."""

import math
from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse, where
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.catalogue.symbolic import item_at
from solarfuncs.section.code_shapes import (
    IN_METRES,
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
from solarfuncs.steel.code_tables import code_tables

AASHTO, JTG = code_tables("aashto"), code_tables("jtg")
_ZONES, _PAVINGS, _SOFFIT = AASHTO["gradient"].values, JTG["gradient"].values, AASHTO["soffit"].values
# Depths of T2, of the end of the top part, and of the part that T3 adds at the soffit, m.
_KNEE, _REACH, _SOFFIT_ZONE = 0.1, 0.4, 0.2

Zone = Annotated[Values, Number("Solar radiation zone on AASHTO's map", "", 1, len(_ZONES["t1"]), integer=True)]
Paving = Annotated[
    Values,
    Choice(
        "A plain concrete deck, or one with an asphalt overlay",
        options=tuple(AASHTO["negative"].values),
        aliases={"concrete": "plain"},
    ),
]
Soffit = Annotated[Values, Number("T3, at the soffit", "K", 0, _SOFFIT["largest"])]
Asphalt = Annotated[
    Values, Number("Thickness of the asphalt; 0 for a surfacing of cement concrete", "m", 0, 1, hint=IN_METRES)
]


def bilinear_shape(depth: float, slab: float) -> Shape:
    """In terms of T1, T2 and T3. Steel girders keep the temperature of the slab's underside."""
    refuse(depth <= _KNEE, f"depth = {{:g}} is not covered. Allowed: above {_KNEE} m.", depth)
    on_steel = not math.isnan(slab)
    if on_steel:
        check_slab(slab, depth)
    end = _REACH if on_steel else min(_REACH, depth)
    top = shape_through([(0, 1), (_KNEE, 2), (end, 0)], slab if on_steel else depth)
    soffit = shape_through([(max(depth - _SOFFIT_ZONE, 0), 0), (depth, 1)], depth)
    depths = np.union1d(top.depths, soffit.depths)
    return Shape(depths, np.hstack([top.shares_at(depths), soffit.shares_at(depths)]))


@function(source=AASHTO["gradient"].clause)
def aashto_t1(zone: Zone) -> Difference:
    """T1 of AASHTO's positive gradient, at the top of the deck, K.

    >>> aashto_t1(2)
    25.0
    """
    return item_at(tuple(_ZONES["t1"]), zone)


@function(source=AASHTO["gradient"].clause)
def aashto_t2(zone: Zone) -> Difference:
    """T2 of AASHTO's positive gradient, 0.1 m below the top of the deck, K.

    >>> aashto_t2(2)
    6.7
    """
    return item_at(tuple(_ZONES["t2"]), zone)


@function(source=AASHTO["gradient"].clause)
def aashto_profile(
    zone: Zone,
    depth: Depth,
    load_case: LoadCase = "heating",
    paving: Paving = "plain",
    slab: Slab = None,
    soffit: Soffit = _SOFFIT["default"],
) -> Corners:
    """Vertical gradient by AASHTO LRFD, as rows: distance down from the top, ΔT.

    T1 at the top, T2 at 0.1 m, 0 at 0.4 m or at the soffit, and T3 over the bottom 0.2 m. Cooling is −0.3 times
    that, or −0.2 under asphalt. Give `slab` for a concrete deck on steel girders.

    >>> aashto_profile(2, 2).tolist()
    [[0.0, 25.0], [0.1, 6.7], [0.4, 0.0], [1.8, 0.0], [2.0, 0.0]]
    """
    factor = 1 if load_case == "heating" else AASHTO["negative"].values[paving]
    ordinates = np.array([aashto_t1.equation(zone), aashto_t2.equation(zone), soffit])
    return bilinear_shape(depth, slab).corners(factor * ordinates)


@function(source=AASHTO["gradient"].clause, closed_form=False)
def aashto_gradient(
    below_top: BelowTop,
    zone: Zone,
    depth: Depth,
    load_case: LoadCase = "heating",
    paving: Paving = "plain",
    slab: Slab = None,
    soffit: Soffit = _SOFFIT["default"],
) -> Difference:
    """Temperature of AASHTO_PROFILE at a distance down from the top, K.

    >>> round(aashto_gradient(0.25, 2, 2), 2)
    3.35
    """
    return temperature_at(aashto_profile.equation, below_top, zone, depth, load_case, paving, slab, soffit)


def _under(asphalt: Values, name: str) -> Values:
    thinnest, thickest = _PAVINGS["asphalt"]
    refuse(
        (asphalt > 0) & ((asphalt < thinnest - ROUNDING) | (asphalt > thickest + ROUNDING)),
        f"asphalt = {{:g}} is not covered by JTG D60. Allowed: {thinnest} to {thickest} m, or 0 for cement concrete.",
        asphalt,
    )
    concrete, *paved = _PAVINGS[name]
    return where(asphalt == 0, concrete, np.interp(asphalt, _PAVINGS["asphalt"], paved))


@function(source=JTG["gradient"].clause)
def jtg_t1(asphalt: Asphalt) -> Difference:
    """T1 of JTG D60's positive gradient, at the top of the structure and under the surfacing, K.

    >>> jtg_t1(0.075)
    17.0
    """
    return _under(asphalt, "t1")


@function(source=JTG["gradient"].clause)
def jtg_t2(asphalt: Asphalt) -> Difference:
    """T2 of JTG D60's positive gradient, 0.1 m below the top of the structure, K.

    >>> jtg_t2(0.1)
    5.5
    """
    return _under(asphalt, "t2")


@function(source=JTG["gradient"].clause)
def jtg_profile(asphalt: Asphalt, depth: Depth, load_case: LoadCase = "heating", slab: Slab = None) -> Corners:
    """Vertical gradient by JTG D60, as rows: distance down from the top, ΔT.

    T1 at the top, T2 at 0.1 m, and 0 at 0.4 m or at the soffit. Cooling is −0.5 times that. Give `slab` for a concrete
    deck on steel girders.

    >>> jtg_profile(0.1, 2, "cooling")[:3].tolist()
    [[0.0, -7.0], [0.1, -2.75], [0.4, 0.0]]
    """
    factor = 1 if load_case == "heating" else JTG["negative"].values["factor"]
    return bilinear_shape(depth, slab).corners(factor * np.array([_under(asphalt, "t1"), _under(asphalt, "t2"), 0]))


@function(source=JTG["gradient"].clause, closed_form=False)
def jtg_gradient(
    below_top: BelowTop, asphalt: Asphalt, depth: Depth, load_case: LoadCase = "heating", slab: Slab = None
) -> Difference:
    """Temperature of JTG_PROFILE at a distance down from the top, K.

    >>> jtg_gradient(0.05, 0.1, 2)
    9.75
    """
    return temperature_at(jtg_profile.equation, below_top, asphalt, depth, load_case, slab)
