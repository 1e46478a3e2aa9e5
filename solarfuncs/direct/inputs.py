"""What the models learn from."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

# Name -> (description, unit), in the order of the physical models' columns.
INPUTS = {
    "latitude": ("Latitude", "°"),
    "day": ("Day of the year", ""),
    "sunshine": ("Sunshine", "h"),
    "altitude": ("Altitude", "m"),
    "temp_air": ("Air temperature", "°C"),
    "humidity": ("Humidity", "%"),
    "pressure": ("Station pressure", "hPa"),
}
ESSENTIAL = ("latitude", "day", "sunshine")
OPTIONAL = tuple(name for name in INPUTS if name not in ESSENTIAL)

# Columns by name, such as a DataFrame. In a dict, a number stands for a whole column.
Days = Mapping[str, Any]


def as_matrix(days: Days, used: Iterable[str], columns: Iterable[str]) -> NDArray[np.float64]:
    """One row a day. A column that is not among those `used` is NaN."""
    values = (np.asarray(days[name], float) if name in used else np.nan for name in columns)
    return np.array(np.broadcast_arrays(*map(np.atleast_1d, values))).T
