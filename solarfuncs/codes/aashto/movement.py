"""The design thermal movement of AASHTO LRFD."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Number
from solarfuncs.codes.aashto.gradient import AASHTO
from solarfuncs.mechanics.bearings import DeckExpansion, DeckTemperature, Movement

MOVEMENT = AASHTO["movement"]
LoadFactor = Annotated[Values, Number("Load factor for joints and bearings", "", 0.5, 3)]
ExpansionLength = Annotated[Values, Number("Length from the fixed support", "m", 0, 1e5)]


@function(source=MOVEMENT.clause, group="section", symbols="α, L, T_max, T_min, γ")
def aashto_movement(
    alpha: DeckExpansion,
    length: ExpansionLength,
    temp_max: DeckTemperature,
    temp_min: DeckTemperature,
    factor: LoadFactor = MOVEMENT.values["factor"],
) -> Movement:
    """Whole range of thermal movement of a joint or a bearing by AASHTO LRFD, with its load factor, m.

    Δ = γ · α · L · |T_max − T_min|

    The two design temperatures come from the code's table or maps.

    >>> round(aashto_movement(11.7e-6, "200 ft", "120 °F", "-30 °F") / 0.0254, 3)
    2.808
    """
    return factor * alpha * length * np.abs(temp_max - temp_min)
