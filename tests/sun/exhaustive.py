"""The largest beam by trying every day and every minute, with sunrise and sunset themselves."""

import numpy as np

from solarfuncs import direct_beam, solar_decl, sunset_angle


def season_days(first_day, last_day):
    if first_day <= last_day:
        return np.arange(first_day, last_day + 1)
    return np.r_[first_day:367, 1 : last_day + 1]


def exhaustive_peak(latitude, tilt, azimuth, gamma=0.85, first_day=1, last_day=365, steps=1441):
    declination = solar_decl(season_days(first_day, last_day))[:, None]
    hour_angles = sunset_angle(latitude, declination) * np.linspace(-1, 1, steps) * (1 - 1e-7)
    return direct_beam(latitude, declination, hour_angles, tilt, azimuth, gamma).max()
