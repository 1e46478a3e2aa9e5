"""The codes' empirical rise of sheet steel above the air temperature."""

from typing import Annotated

from solarfuncs.catalogue.arguments import Absorptance, Irradiance
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Number

MaterialFactor = Annotated[Values, Number("Material factor k₁: 0.7 for metal. SP 20.13330 calls it k", "", 0, 1)]
OrientationFactor = Annotated[
    Values,
    Number(
        "DBN's orientation factor. Leave it at 1 with DIRECT_BEAM, which has the orientation already and would count "
        "it twice. The k of SP 20.13330 is k1",
        "",
        0,
        2,
    ),
]
Increment = Annotated[Values, Number("Rise above the air temperature", "K", 0, 200)]


@function(source="Kordun 2015, eq. 6.1 and 6.2", group="sun", symbols="J₀, ρ, k₁, k")
def delta_t_steel(
    irradiance: Irradiance, absorptance: Absorptance, k1: MaterialFactor = 0.7, k: OrientationFactor = 1
) -> Increment:
    """Rise ΔT of sheet steel above the air temperature in direct sun, K.

    ΔT = 0.05 · ρ · J₀ · k · k₁

    The formula is empirical and has no wind in it. A sheet with an insulated back runs hotter in light wind.

    >>> round(delta_t_steel(891.6, 0.6), 2)
    18.72
    """
    return 0.05 * absorptance * irradiance * k * k1
