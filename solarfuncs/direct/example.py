"""Generated stations, for running without data. They describe no real place."""

import numpy as np
import pandas as pd

from solarfuncs.radiation.standard_atmosphere import yang_pressure
from solarfuncs.sun.daylight import day_length, extraterrestrial
from solarfuncs.sun.time import solar_decl
from solarfuncs.weather import Daily, Site

PROVIDER = "generated example"
SITES = (
    Site("Example coast", 26.0, 119.0, 20.0),
    Site("Example plain", 44.0, 116.0, 400.0),
    Site("Example plateau", 32.0, 96.0, 2800.0),
)


def example_stations() -> list[Daily]:
    """Two generated years at each of the example's sites."""
    return [
        Daily(generated_days(site, 2001, 2, seed), site, PROVIDER, modelled=True) for seed, site in enumerate(SITES)
    ]


def generated_days(site: Site, first_year: int, years: int, seed: int) -> pd.DataFrame:
    """Daily weather and direct irradiation by date, with spells of cloud and a haze of the station's own."""
    latitude, altitude = site.require("latitude", "altitude")
    rng = np.random.default_rng(seed)
    dates = pd.date_range(f"{first_year}-01-01", f"{first_year + years - 1}-12-31", name="date")
    day = dates.day_of_year.to_numpy()

    def spells() -> np.ndarray:
        return np.convolve(rng.normal(size=len(day) + 2), [0.8, 0.5, 0.33], "valid")

    share = np.clip(0.5 + altitude / 20_000 + 0.33 * spells(), 0, 0.93)
    summer = np.sign(latitude) * np.cos(2 * np.pi * (day - 200) / 365)
    humidity = np.clip(84 - altitude / 200 - 28 * share + 8 * spells(), 8, 100)
    clear = (0.68 + altitude / 35_000 - 0.002 * (humidity - 60)) * rng.normal(1, 0.03)
    clearness = np.clip(clear * share * (0.5 + 0.5 * share) * rng.normal(1, 0.13, len(day)), 0, 0.85)
    columns = {
        "sunshine": np.floor(10 * share * day_length.equation(latitude, solar_decl.equation(day))) / 10,
        "temp_air": (33 - 0.52 * abs(latitude) - altitude / 250 + 0.36 * abs(latitude) * summer + 3 * spells()).round(
            1
        ),
        "humidity": humidity.round(),
        "pressure": (yang_pressure(altitude) - 4 * summer + 4 * spells()).round(1),
        "direct": (clearness * extraterrestrial.equation(latitude, day)).round(2),
    }
    return pd.DataFrame(columns, dates)
