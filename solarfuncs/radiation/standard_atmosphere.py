"""Pressure and temperature at an altitude, where they are not measured.

There are two pressures, which differ by 17 hPa at 4,500 m. New work should use the ISO one. Yang's stays because
his transmittances were stated with it, and saved direct-radiation models were fitted with it.
"""

import numpy as np

from solarfuncs.catalogue.maths import Values

SEA_LEVEL_HPA = 1013.25
YANG_SEA_LEVEL_HPA = 1013.0
_YANG_SCALE_HEIGHT = 8430


def pressure_ratio(altitude: Values) -> Values:
    """Pressure over sea-level pressure in the standard atmosphere of ISO 2533, at an altitude in metres."""
    return (1 - 2.25577e-5 * altitude) ** 5.25588


def yang_pressure(altitude: Values) -> Values:
    """Pressure in hPa in the isothermal atmosphere of Yang, Koike and Ye (2006), at an altitude in metres."""
    return YANG_SEA_LEVEL_HPA * np.exp(-altitude / _YANG_SCALE_HEIGHT)


def standard_temperature(altitude: Values) -> Values:
    """Air temperature in °C in the standard atmosphere of ISO 2533, at an altitude in metres."""
    return 15 - 0.0065 * altitude
