"""Meridional buckling of an unstiffened cylinder, by EN 1993-1-6:2007, annex D.

Transcribed from secondary sources. WISDEM's CommonSE and another program agree on the equations; β, λ₀, λ_p, Q and
γ_M1 have one source.
"""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, pick, refuse, where
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.heat.tube_conduction import THICKER_THAN_RADIUS, WallThickness
from solarfuncs.mechanics.arguments import STEEL_MODULUS, Modulus, size_in_metres

ANNEX_D = "EN 1993-1-6:2007, annex D"
QUALITY_PARAMETERS = {"A": 40, "B": 25, "C": 16}
PARTIAL_FACTOR = 1.1
_PLASTIC_RANGE = 0.6
_SQUASH_SLENDERNESS = 0.2

Radius = Annotated[Values, size_in_metres("Radius of the middle of the wall", 100)]
ShellLength = Annotated[Values, size_in_metres("Length between the base, rings or roof that hold the wall round", 1000)]
YieldStrength = Annotated[Values, Number("Yield strength f_y", "MPa", 10, 2000, hint="S235 has 235 MPa.")]
Quality = Annotated[
    Values,
    Choice(
        "Fabrication quality class: A is excellent, B high and C normal",
        options=tuple(QUALITY_PARAMETERS),
        aliases={"excellent": "A", "high": "B", "normal": "C"},
    ),
]
EndFactor = Annotated[Values, Number("C_xb of a long cylinder: 6 with both ends clamped, and 1 at the least", "", 1, 6)]
PartialFactor = Annotated[Values, Number("Partial factor", "", 1, 3)]
LengthFactor = Annotated[Values, Number("Factor C_x for the length", "", 0, above_low=True)]
Imperfection = Annotated[Values, Number("Elastic imperfection factor α_x", "", 0, 0.62, above_low=True)]
Slenderness = Annotated[Values, Number("Relative slenderness √(f_y / σ_cr)", "", 0)]
Reduction = Annotated[Values, Number("Buckling reduction factor χ", "", 0, 1)]
BucklingStress = Annotated[Values, Number("Buckling stress, compression positive", "MPa", 0)]


@function(source=ANNEX_D, group="steel")
def shell_length_factor(
    radius: Radius, thickness: WallThickness, length: ShellLength, end_factor: EndFactor = 1
) -> LengthFactor:
    """Factor C_x on a cylinder's critical meridional stress, from its relative length ω = l / √(r · t).

    It is 1.36 − 1.83 / ω + 2.07 / ω² up to ω = 1.7, then 1 up to ω = 0.5 · r / t, and beyond that
    max(0.6, 1 + (0.2 / C_xb) · (1 − 2 · ω · t / r)).

    >>> shell_length_factor(1, 0.01, 30)
    0.6
    """
    omega = length / np.sqrt(radius * thickness)
    short = 1.36 - 1.83 / omega + 2.07 / omega**2
    longer = np.clip(1 + 0.2 / end_factor * (1 - 2 * omega * thickness / radius), 0.6, 1)
    return where(omega <= 1.7, short, longer)


@function(source=ANNEX_D, group="steel", symbols="r, t, C_x, E")
def shell_critical_stress(
    radius: Radius, thickness: WallThickness, length_factor: LengthFactor = 1, elastic_modulus: Modulus = STEEL_MODULUS
) -> BucklingStress:
    """Elastic critical meridional stress of a perfect cylinder, MPa. Design with SHELL_BUCKLING_STRESS.

    σ_cr = 0.605 · E · C_x · t / r

    >>> round(shell_critical_stress(5, 0.006), 2)
    152.46
    """
    refuse(thickness >= radius, THICKER_THAN_RADIUS, thickness, radius)
    return 0.605 * elastic_modulus * length_factor * thickness / radius


@function(source=ANNEX_D, group="steel", symbols="r, t, -")
def shell_imperfection(radius: Radius, thickness: WallThickness, quality: Quality = "B") -> Imperfection:
    """Elastic imperfection factor of a cylinder in meridional compression. Q is 40, 25 or 16 for class A, B or C.

    α_x = 0.62 / (1 + 1.91 · (√(r / t) / Q)^1.44)

    >>> round(shell_imperfection(5, 0.006), 4)
    0.1851
    """
    return 0.62 / (1 + 1.91 * (np.sqrt(radius / thickness) / pick(quality, QUALITY_PARAMETERS)) ** 1.44)


@function(source=ANNEX_D, group="steel")
def shell_reduction(slenderness: Slenderness, imperfection: Imperfection) -> Reduction:
    """Reduction factor χ for the meridional buckling of a cylinder.

    It is 1 up to λ = 0.2, then 1 − 0.6 · (λ − 0.2) / (λ_p − 0.2) up to λ_p = √(α_x / 0.4), and beyond that α_x / λ².

    >>> round(shell_reduction(1.2415, 0.1851), 4)
    0.1201
    """
    plastic_limit = np.sqrt(imperfection / (1 - _PLASTIC_RANGE))
    plastic = 1 - _PLASTIC_RANGE * (slenderness - _SQUASH_SLENDERNESS) / (plastic_limit - _SQUASH_SLENDERNESS)
    stocky = where(slenderness <= _SQUASH_SLENDERNESS, 1.0, plastic)
    return where(slenderness < plastic_limit, stocky, imperfection / slenderness**2)


@function(source=ANNEX_D, group="steel", symbols="r, t, l, f_y, -, E, C_xb, γ_M1")
def shell_buckling_stress(
    radius: Radius,
    thickness: WallThickness,
    length: ShellLength,
    yield_strength: YieldStrength,
    quality: Quality = "B",
    elastic_modulus: Modulus = STEEL_MODULUS,
    end_factor: EndFactor = 1,
    partial_factor: PartialFactor = PARTIAL_FACTOR,
) -> BucklingStress:
    """Design meridional buckling stress of an unstiffened steel cylinder whose ends are held round, MPa.

    σ_Rd = χ · f_y / γ_M1

    χ is SHELL_REDUCTION. The rule is for uniform compression, with no help from internal pressure. It does not cover
    a corrugated wall, or the buckling of a tall tube as a column.

    >>> round(shell_buckling_stress(5, 0.006, 10, 235), 2)
    25.65
    """
    length_factor = shell_length_factor.equation(radius, thickness, length, end_factor)
    critical = shell_critical_stress.equation(radius, thickness, length_factor, elastic_modulus)
    imperfection = shell_imperfection.equation(radius, thickness, quality)
    return shell_reduction.equation(np.sqrt(yield_strength / critical), imperfection) * yield_strength / partial_factor
