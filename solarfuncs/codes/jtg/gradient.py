"""The vertical gradient of JTG D60."""

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse, where
from solarfuncs.catalogue.sourced_tables import tables_beside
from solarfuncs.codes.bilinear_gradient import bilinear_shape
from solarfuncs.codes.vertical_profiles import (
    ROUNDING,
    Asphalt,
    BelowTop,
    Corners,
    Depth,
    Difference,
    LoadCase,
    Slab,
    temperature_at,
)

JTG = tables_beside(__file__, "jtg.toml")
_PAVINGS = JTG["gradient"].values


def _under(asphalt: Values, name: str) -> Values:
    thinnest, thickest = _PAVINGS["asphalt"]
    refuse(
        (asphalt > 0) & ((asphalt < thinnest - ROUNDING) | (asphalt > thickest + ROUNDING)),
        f"asphalt = {{:g}} is not covered by JTG D60. Allowed: {thinnest} to {thickest} m, or 0 for cement concrete.",
        asphalt,
    )
    concrete, *paved = _PAVINGS[name]
    return where(asphalt == 0, concrete, np.interp(asphalt, _PAVINGS["asphalt"], paved))


@function(source=JTG["gradient"].clause, group="section")
def jtg_t1(asphalt: Asphalt) -> Difference:
    """T1 of JTG D60's positive gradient, at the top of the structure and under the surfacing, K.

    >>> jtg_t1(0.075)
    17.0
    """
    return _under(asphalt, "t1")


@function(source=JTG["gradient"].clause, group="section")
def jtg_t2(asphalt: Asphalt) -> Difference:
    """T2 of JTG D60's positive gradient, 0.1 m below the top of the structure, K.

    >>> jtg_t2(0.1)
    5.5
    """
    return _under(asphalt, "t2")


@function(source=JTG["gradient"].clause, group="section")
def jtg_profile(asphalt: Asphalt, depth: Depth, load_case: LoadCase = "heating", slab: Slab = None) -> Corners:
    """Vertical gradient by JTG D60, as rows: distance down from the top, ΔT.

    T1 at the top, T2 at 0.1 m, and 0 at 0.4 m or at the soffit. Cooling is −0.5 times that. Give `slab` for a concrete
    deck on steel girders.

    >>> jtg_profile(0.1, 2, "cooling")[:3].tolist()
    [[0.0, -7.0], [0.1, -2.75], [0.4, 0.0]]
    """
    factor = 1 if load_case == "heating" else JTG["negative"].values["factor"]
    return bilinear_shape(depth, slab).corners(factor * np.array([_under(asphalt, "t1"), _under(asphalt, "t2"), 0]))


@function(source=JTG["gradient"].clause, closed_form=False, group="section")
def jtg_gradient(
    below_top: BelowTop, asphalt: Asphalt, depth: Depth, load_case: LoadCase = "heating", slab: Slab = None
) -> Difference:
    """Temperature of JTG_PROFILE at a distance down from the top, K.

    >>> jtg_gradient(0.05, 0.1, 2)
    9.75
    """
    return temperature_at(jtg_profile.equation, below_top, asphalt, depth, load_case, slab)
