"""The difference in temperature across an upright thin tube, through a weather record."""

import numpy as np

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.weather.faces.temperatures import FaceWeather, ThinFace

# From south, west positive. The sun is never more than 7.5° from one of them, which loses under 1 % of its beam.
AZIMUTHS = range(-180, 180, 15)


def difference_across(faces: FaceWeather, wall: ThinFace) -> tuple[Floats, Floats]:
    """In each row, the largest difference between opposite sides, K, and the azimuth of the warmer one."""
    largest = np.zeros(len(faces.weather.times))
    azimuths = np.zeros(len(largest))
    for east in AZIMUTHS[: len(AZIMUTHS) // 2]:
        west = east + 180
        difference = faces.temperatures(wall._replace(azimuth=west)) - faces.temperatures(wall._replace(azimuth=east))
        azimuths = np.where(np.abs(difference) > largest, np.where(difference > 0, west, east), azimuths)
        largest = np.maximum(largest, np.abs(difference))
    return largest, azimuths
