"""How a member bends when the sun gives it the same curvature all along."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, pick
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.mechanics.bars import BucklingLength, Length

SUPPORTS = ("cantilever", "pinned", "fixed")
# The deflection towards the warmer side, in curvature × length². A cantilever's tip bends away from that side.
DEFLECTION_FACTORS = {"cantilever": -1 / 2, "pinned": 1 / 8, "fixed": 0.0}

Supports = Annotated[Values, Choice("Fixed at its start alone, or pinned or fixed at both ends", options=SUPPORTS)]
Curvature = Annotated[Values, Number("Free curvature: α times the linear difference, over the depth", "1/m", -1, 1)]
Deflection = Annotated[Values, Number("Deflection towards the warmer side", "m")]
EndRotation = Annotated[Values, Number("Rotation", "°")]


@function(source="Beam theory", group="steel", symbols="κ, L, -")
def member_deflection(curvature: Curvature, length: Length, supports: Supports) -> Deflection:
    """Deflection towards the warmer side, m: of a cantilever's tip, which is negative, or else at mid-length.

    δ = c · κ · L²; c is −1/2 for a cantilever, 1/8 if pinned and 0 if fixed

    >>> round(member_deflection(4.99e-4, 30, "cantilever"), 3)
    -0.225
    """
    return pick(supports, DEFLECTION_FACTORS) * curvature * length**2


@function(source="Beam theory", group="steel", symbols="κ, L, -")
def member_rotation(curvature: Curvature, length: Length, supports: Supports) -> EndRotation:
    """Rotation of a cantilever's tip or of a pinned end, degrees.

    θ = c · κ · L · 180 / π; c is 1 for a cantilever, 1/2 if pinned and 0 if fixed

    >>> round(member_rotation(4.99e-4, 30, "cantilever"), 3)
    0.858
    """
    return pick(supports, {"cantilever": 1.0, "pinned": 0.5, "fixed": 0.0}) * curvature * length * 180 / np.pi


@function(source="Euler's cases", group="steel", symbols="L, -")
def member_buckling_length(length: Length, supports: Supports) -> BucklingLength:
    """Buckling length of a member with no bracing between its ends, m.

    L_cr = K · L; K is 2 for a cantilever, 1 if pinned and 1/2 if fixed

    >>> member_buckling_length(12, "fixed")
    6.0
    """
    return pick(supports, {"cantilever": 2.0, "pinned": 1.0, "fixed": 0.5}) * length
