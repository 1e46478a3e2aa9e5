"""Generated records whose right answers are known. The astronomy is FAO-56's, independent of the product's."""

import numpy as np
import pandas as pd

LATITUDE, A, B = 45.0, 0.2, 0.55


def astronomy(days, latitude=LATITUDE):
    """Day length in h and extraterrestrial irradiation in MJ/m²: FAO-56, eq. 21 to 25 and 34."""
    angle, phi = 2 * np.pi * np.asarray(days) / 365, np.radians(latitude)
    delta = 0.409 * np.sin(angle - 1.39)
    sunset = np.arccos(-np.tan(phi) * np.tan(delta))
    shape = sunset * np.sin(phi) * np.sin(delta) + np.cos(phi) * np.cos(delta) * np.sin(sunset)
    return 24 * sunset / np.pi, 24 * 60 / np.pi * 0.082 * (1 + 0.033 * np.cos(angle)) * shape


def made_days(years, first_year=2001, latitude=LATITUDE):
    """Days that follow Ångström–Page with A and B, and a scatter of 0.03 in the clearness index."""
    dates = pd.date_range(f"{first_year}-01-01", f"{first_year + years - 1}-12-31", name="date")
    random = np.random.default_rng(1)
    length, outside = astronomy(dates.day_of_year, latitude)
    share = 0.97 * random.beta(0.8, 0.9, len(dates))
    air = 11 - 9 * np.cos(2 * np.pi * (dates.day_of_year - 20) / 365) + random.normal(0, 3, len(dates))
    columns = {
        "sunshine": share * length,
        "global": outside * (A + B * share + random.normal(0, 0.03, len(dates))),
        "temp_air": air,
        "temp_max": air + 2 + 5 * share + random.random(len(dates)),
        "temp_min": air - 2 - 4 * share - random.random(len(dates)),
        "humidity": 88 - 30 * share + random.normal(0, 3, len(dates)),
        "pressure": 1000 + random.normal(0, 7, len(dates)),
    }
    return pd.DataFrame({name: np.asarray(values) for name, values in columns.items()}, dates).round(2)


def written(folder, text, name="table.csv", encoding="utf-8"):
    path = folder / name
    path.write_bytes(text.encode(encoding))
    return path
