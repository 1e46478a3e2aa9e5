"""A silo whose wall cools and tightens on the solid in it, in the form of EN 1991-4.

The form follows from mechanics. The code's constants are known only from memory, so they have no defaults.
"""

from typing import Annotated

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.codes.en1993.shell_buckling import Radius
from solarfuncs.heat.tube_conduction import THICKER_THAN_RADIUS, WallThickness
from solarfuncs.mechanics.arguments import STEEL_EXPANSION, STEEL_MODULUS, Expansion, Modulus, Poisson, Stress

_SOLIDS = ("grain", "wheat", "maize", "corn", "barley", "rice", "cement", "sand", "coal", "sugar", "bulk solid")
Contents = Annotated[
    Values,
    Choice(
        "What the vessel holds. Only a solid resists a wall that cools",
        options=("empty", "liquid", "solid"),
        aliases={"none": "empty", "water": "liquid", "oil": "liquid"} | dict.fromkeys(_SOLIDS, "solid"),
    ),
]
WallCooling = Annotated[Values, Number("Fall of the wall's temperature below that of its contents", "K", 0, 200)]
SolidModulus = Annotated[
    Values, Number("Unloading modulus E_sU of the solid", "MPa", 0, 5000, above_low=True, hint="It is in MPa.")
]
CoolingFactor = Annotated[
    Values, Number("Multiplier C_T: from memory, 1.2 with a tested modulus and 3 with an estimated one", "", 1, 10)
]
WallPressure = Annotated[Values, Number("Pressure on the inside of the wall", "MPa", 0)]


@function(source="EN 1991-4, derived from mechanics", group="steel", symbols="r, t, ΔT_c, E_sU, C_T, ν_s, E, α_T")
def silo_cooling_pressure(
    radius: Radius,
    thickness: WallThickness,
    cooling: WallCooling,
    solid_modulus: SolidModulus,
    factor: CoolingFactor,
    solid_poisson: Poisson,
    elastic_modulus: Modulus = STEEL_MODULUS,
    alpha: Expansion = STEEL_EXPANSION,
) -> WallPressure:
    """Further pressure of a stored solid on a silo's wall that cools, MPa.

    p_T = C_T · α_T · ΔT_c · E / (r / t + (1 − ν_s) · E / E_sU)

    Take C_T and ν_s from the printed code. From memory ν_s is 0.3.

    >>> round(1000 * silo_cooling_pressure(5, 0.006, 30, 20, 3, 0.3), 2)
    27.71
    """
    refuse(thickness >= radius, THICKER_THAN_RADIUS, thickness, radius)
    flexibility = radius / thickness + (1 - solid_poisson) * elastic_modulus / solid_modulus
    return factor * alpha * cooling * elastic_modulus / flexibility


@function(source="Equilibrium of a ring", group="steel", symbols="p_T, r, t")
def pressure_hoop_stress(pressure: WallPressure, radius: Radius, thickness: WallThickness) -> Stress:
    """Hoop tension in a thin cylinder from a pressure inside it, MPa.

    σ_θ = p_T · r / t

    >>> round(pressure_hoop_stress(0.02771, 5, 0.006), 1)
    23.1
    """
    refuse(thickness >= radius, THICKER_THAN_RADIUS, thickness, radius)
    return pressure * radius / thickness
