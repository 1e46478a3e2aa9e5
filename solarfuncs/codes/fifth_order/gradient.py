"""The fifth-order curve, and its shape as straight lines."""

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.codes.vertical_profiles import BelowTop, Difference, Shape, shape_through

# The depth at which the curve ends, and the height of the part at the soffit, m.
REACH = 1.2
SOFFIT_ZONE = 0.2


@function(source="Priestley's fifth-order gradient", group="section", symbols="T, y")
def fifth_order_gradient(top: Difference, below_top: BelowTop) -> Difference:
    """Temperature of the fifth-order gradient at a depth below the top, K.

    ΔT = T · max(1 − y / 1.2, 0)^5

    The temperature at the top, and any part at the soffit, are your code's.

    >>> round(fifth_order_gradient(32, 0.1), 3)
    20.711
    """
    return top * np.maximum(1 - below_top / REACH, 0) ** 5


def fifth_order_shape(depth: float) -> Shape:
    """In terms of the temperatures at the top and at the soffit. The chords add 0.3 % to the curve's area."""
    # Steps that give each chord the same error.
    corners = REACH * (1 - np.linspace(1, 0, 25) ** 0.45)
    soffit = shape_through([(max(depth - SOFFIT_ZONE, 0), 0), (depth, 1)], depth)
    depths = np.union1d(np.minimum(corners.round(4), depth), soffit.depths)
    return Shape(depths, np.column_stack([fifth_order_gradient.equation(1.0, depths), soffit.shares_at(depths)]))
