"""The self-equilibrating stress at one fibre of a section."""

from typing import Annotated

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Number

FibreModulus = Annotated[Values, Number("Elastic modulus at the fibre", "MPa", 500, 1e6, hint="It is in MPa, not GPa.")]
FibreExpansion = Annotated[Values, Number("Thermal expansion at the fibre", "1/K", 1e-7, 2e-4)]
AxialStrain = Annotated[Values, Number("Free strain at the centroid", "", -0.05, 0.05)]
Curvature = Annotated[Values, Number("Free curvature, positive with the top longer", "1/m", -1, 1)]
Above = Annotated[Values, Number("Height of the fibre above the centroid", "m", -20, 20)]
PlanCurvature = Annotated[Values, Number("Free curvature in plan, positive with the right side longer", "1/m", -1, 1)]
Across = Annotated[Values, Number("Distance of the fibre to the right of the centroid", "m", -100, 100)]
ProfileTemperature = Annotated[Values, Number("Temperature of the profile at that level", "K", -200, 200)]
SelfStress = Annotated[Values, Number("Self-equilibrating stress, tension positive", "MPa")]


@function(source="Plane sections remain plane", group="section")
def fibre_stress(
    modulus: FibreModulus,
    expansion: FibreExpansion,
    delta_t: ProfileTemperature,
    axial_strain: AxialStrain,
    curvature: Curvature,
    above: Above,
    horizontal_curvature: PlanCurvature = 0,
    across: Across = 0,
) -> SelfStress:
    """Stress at a fibre of a section of any materials that is free to lengthen and bend, tension positive, MPa.

    It is E times what the section's plane of strain exceeds the fibre's own α · ΔT by.

    >>> round(fibre_stress(35000, 1e-5, 20, 4e-5, 5e-5, 0.8), 2)
    -4.2
    """
    return modulus * (axial_strain + curvature * above + horizontal_curvature * across - expansion * delta_t)
