"""How far a long sheet slides on its clips, and how long it may be."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse
from solarfuncs.catalogue.quantities import Number
from solarfuncs.mechanics.arguments import STEEL_EXPANSION, Expansion, Movement, size_in_metres

SheetLength = Annotated[Values, size_in_metres("Length of the sheet from its fixed point to its free end", 300)]
ClipTravel = Annotated[Values, size_in_metres("Travel that a clip allows each way from where it is set", 0.5)]
FaceTemperature = Annotated[Values, Number("Temperature of the metal", "°C", -150, 300)]
InstallTemperature = Annotated[Values, Number("Temperature of the metal when its clips are set", "°C", -50, 100)]
LongestSheet = Annotated[Values, Number("Longest sheet from the fixed point", "m", 0)]


@function(source="Definition", group="steel", symbols="L, T_max, T_cold, α_T")
def sheet_expansion(
    length: SheetLength, temp_max: FaceTemperature, install_min: InstallTemperature, alpha: Expansion = STEEL_EXPANSION
) -> Movement:
    """Travel of a sheet's free end away from its fixed point, m, after the coldest installation.

    ΔL_exp = α_T · L · max(T_max − T_cold, 0)

    >>> round(sheet_expansion(40, 80, 5, 2.4e-5), 4)
    0.072
    """
    return alpha * length * np.maximum(temp_max - install_min, 0)


@function(source="Definition", group="steel", symbols="L, T_min, T_warm, α_T")
def sheet_contraction(
    length: SheetLength, temp_min: FaceTemperature, install_max: InstallTemperature, alpha: Expansion = STEEL_EXPANSION
) -> Movement:
    """Travel of a sheet's free end towards its fixed point, m, after the warmest installation. It is positive.

    ΔL_con = α_T · L · max(T_warm − T_min, 0)

    >>> round(sheet_contraction(40, -20, 30, 2.4e-5), 4)
    0.048
    """
    return alpha * length * np.maximum(install_max - temp_min, 0)


@function(source="Definition", group="steel", symbols="s, T_max, T_min, T_cold, T_warm, α_T")
def longest_sheet(
    clip_travel: ClipTravel,
    temp_max: FaceTemperature,
    temp_min: FaceTemperature,
    install_min: InstallTemperature,
    install_max: InstallTemperature,
    alpha: Expansion = STEEL_EXPANSION,
) -> LongestSheet:
    """Longest sheet from its fixed point, m, for clips that allow `clip_travel` each way from where they are set.

    L_max = s / (α_T · max(T_max − T_cold, T_warm − T_min))

    >>> round(longest_sheet(0.036, 80, -20, 5, 30, 2.4e-5), 1)
    20.0
    """
    refuse(temp_max <= temp_min, "temp_max = {:g} °C is not above temp_min = {:g} °C", temp_max, temp_min)
    refuse(install_max < install_min, "install_max = {:g} °C is below install_min = {:g} °C", install_max, install_min)
    return clip_travel / (alpha * np.maximum(temp_max - install_min, install_max - temp_min))
