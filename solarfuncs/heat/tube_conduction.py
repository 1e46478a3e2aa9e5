"""Conduction round the wall of a tube, which evens out the temperature that the sun gives it."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse
from solarfuncs.catalogue.quantities import Number
from solarfuncs.heat.increment import Increment, MaterialFactor
from solarfuncs.heat.metals import CONDUCTIVITY, Conductivity

_IN_METRES = "It is in metres."
Diameter = Annotated[Values, Number("Outer diameter", "m", 0, 200, above_low=True, hint=_IN_METRES)]
WallThickness = Annotated[Values, Number("Thickness of the wall", "m", 0, 0.2, above_low=True, hint=_IN_METRES)]
HeatLoss = Annotated[Values, Number("Heat that the wall loses for each kelvin", "W/(m²·K)", 0, above_low=True)]
Conduction = Annotated[Values, Number("Conduction number m, from TUBE_CONDUCTION; 0 for a thin sheet", "", 0)]

THICKER_THAN_RADIUS = "thickness = {:g} m is not below the radius, {:g} m: are both in metres?"


@function(source="Kordun 2015, eq. 6.1", group="steel", symbols="k₁")
def sheet_heat_loss(k1: MaterialFactor = 0.7) -> HeatLoss:
    """Heat loss for each kelvin that DELTA_T_STEEL implies, W/(m²·K).

    U = 1 / (0.05 · k₁)

    >>> round(sheet_heat_loss(), 2)
    28.57
    """
    refuse(k1 == 0, "k1 = {:g} gives no rise, and so no heat loss", k1)
    return 1 / (0.05 * k1)


@function(source="Conduction in a ring", group="steel", symbols="D, t, U, λ")
def tube_conduction(
    diameter: Diameter,
    thickness: WallThickness,
    heat_loss: HeatLoss = 1 / 0.035,
    conductivity: Conductivity = CONDUCTIVITY.values["steel"],
) -> Conduction:
    """Conduction number m of a tube. Conduction round the wall divides harmonic n of its temperature by 1 + m · n².

    m = 4 · λ · t / (U · (D − t)²)

    The default U is SHEET_HEAT_LOSS of a metal.

    >>> round(tube_conduction(0.1, 0.005), 2)
    3.88
    """
    refuse(2 * thickness >= diameter, THICKER_THAN_RADIUS, thickness, diameter / 2)
    return 4 * conductivity * thickness / (heat_loss * (diameter - thickness) ** 2)


@function(source="Conduction in a ring", group="steel", symbols="ΔT₀, m")
def tube_delta_t(delta_t: Increment, conduction: Conduction) -> Increment:
    """Difference between the sunlit and the shaded side of a tube, K. `delta_t` is that of a thin sheet.

    ΔT = ΔT₀ / (1 + m)

    >>> round(tube_delta_t(27.3, 3.88), 1)
    5.6
    """
    return delta_t / (1 + conduction)


def temperature_harmonics(conduction: float, highest: int) -> dict[int, float]:
    """By n, the factors of cos nψ in the temperature round a tube, for a thin sheet's rise of 1 K."""
    thin = {0: 1 / np.pi, 1: 0.5}
    for n in range(2, highest + 1, 2):
        thin[n] = -2 / np.pi * (-1) ** (n // 2) / (n**2 - 1)
    return {n: factor / (1 + conduction * n**2) for n, factor in thin.items()}
