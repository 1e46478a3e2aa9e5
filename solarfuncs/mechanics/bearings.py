"""How far a bridge's bearings and joints move with its temperature."""

from typing import Annotated

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Number

DeckExpansion = Annotated[Values, Number("Thermal expansion of the deck", "1/K", 1e-7, 2e-4)]
Distance = Annotated[Values, Number("Distance from the fixed support, with its sign", "m", -1e5, 1e5)]
DeckTemperature = Annotated[Values, Number("Uniform temperature of the deck", "°C", -90, 100)]
Movement = Annotated[Values, Number("Movement along the bridge", "m")]


@function(source="Free expansion", group="section", symbols="α, d, ΔT")
def bearing_movement(
    alpha: DeckExpansion, distance: Distance, delta_t: Annotated[Values, Number("Uniform change", "K", -300, 300)]
) -> Movement:
    """Movement of a bearing or a joint under a uniform change of temperature, m.

    u = α · d · ΔT

    >>> round(bearing_movement(1e-5, 100, 49), 4)
    0.049
    """
    return alpha * distance * delta_t


@function(source="Free expansion", group="section", symbols="α, d, T, T_mid")
def bearing_preset(
    alpha: DeckExpansion, distance: Distance, deck_temp: DeckTemperature, middle_temp: DeckTemperature
) -> Movement:
    """Offset of a bearing's top plate, set at `deck_temp`, that centres it when the deck is at `middle_temp`, m.

    u = α · d · (T − T_mid)

    >>> round(bearing_preset(1e-5, 100, 25, 10), 4)
    0.015
    """
    return alpha * distance * (deck_temp - middle_temp)
