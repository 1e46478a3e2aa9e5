"""The arguments that several codes share."""

from typing import Annotated

from solarfuncs.catalogue.maths import Values, refuse
from solarfuncs.catalogue.quantities import Choice, Number

Temperature = Annotated[Values, Number("Temperature of the structure", "°C", -150, 300)]
Change = Annotated[Values, Number("Change from the closure temperature", "K", -300, 300)]
ClosureTemperature = Annotated[Values, Number("Temperature at which the structure was closed", "°C", -90, 60)]
IndoorTemperature = Annotated[Values, Number("Temperature of the air inside", "°C", -90, 200)]
DailySwing = Annotated[Values, Number("Increment for the daily swing of the air temperature", "K", 0, 30)]
Exposure = Annotated[Values, Choice("Whether the sun can reach the structure", options=("sunlit", "protected"))]


def refuse_overhang(tilt: Values, code: str) -> None:
    """Refuse a surface that faces downwards, for which no code has a table."""
    refuse(tilt > 90, f"tilt = {{:g}} is not covered by {code}. Allowed: 0 to 90°.", tilt)
