"""The vertical gradient of AASHTO LRFD."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.catalogue.sourced_tables import tables_beside
from solarfuncs.catalogue.symbolic import item_at
from solarfuncs.codes.bilinear_gradient import bilinear_shape, check_soffit
from solarfuncs.codes.vertical_profiles import (
    BelowTop,
    Corners,
    Depth,
    Difference,
    LoadCase,
    Slab,
    temperature_at,
)

AASHTO = tables_beside(__file__, "aashto.toml")
_ZONES = AASHTO["gradient"].values
_SOFFIT = AASHTO["soffit"].values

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


@function(source=AASHTO["gradient"].clause, group="section")
def aashto_t1(zone: Zone) -> Difference:
    """T1 of AASHTO's positive gradient, at the top of the deck, K.

    >>> aashto_t1(2)
    25.0
    """
    return item_at(tuple(_ZONES["t1"]), zone)


@function(source=AASHTO["gradient"].clause, group="section")
def aashto_t2(zone: Zone) -> Difference:
    """T2 of AASHTO's positive gradient, 0.1 m below the top of the deck, K.

    >>> aashto_t2(2)
    6.7
    """
    return item_at(tuple(_ZONES["t2"]), zone)


@function(source=AASHTO["gradient"].clause, group="section")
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
    that, or −0.2 under asphalt. Give `slab` for a concrete deck on steel girders, which take no T3. A concrete
    deck under 0.6 m deep cannot have one.

    >>> aashto_profile(2, 2).tolist()
    [[0.0, 25.0], [0.1, 6.7], [0.4, 0.0], [1.8, 0.0], [2.0, 0.0]]
    """
    check_soffit(soffit, depth, slab)
    factor = 1 if load_case == "heating" else AASHTO["negative"].values[paving]
    ordinates = np.array([aashto_t1.equation(zone), aashto_t2.equation(zone), soffit])
    return bilinear_shape(depth, slab).corners(factor * ordinates)


@function(source=AASHTO["gradient"].clause, closed_form=False, group="section")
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
