import math
import random

import pandas as pd
import pytest
from scipy.optimize import brentq

import solarfuncs as sf

SIGMA = 5.670374419e-8


def convection(difference, wind, tilt):
    """The published DOE-2 rule, for a face with this tilt."""
    if difference < 0:
        return 5.7 + 3.8 * wind
    local = 0.67 * wind
    cosine = abs(math.cos(math.radians(tilt)))
    natural = difference ** (1 / 3) * (9.482 / (7.238 - cosine) if tilt <= 90 else 1.810 / (1.382 + cosine))
    return math.hypot(natural, (3.26 * local**0.89 + 3.55 * local**0.617) / 2)


def by_bisection(light, air, wind, absorptance, emissivity, tilt, back, sky):
    def surplus(sheet):
        heat = absorptance * light
        for side in (tilt, 180 - tilt) if back == "open" else (tilt,):
            view = (1 + math.cos(math.radians(side))) / 2
            around = view * (sky + 273.15) ** 4 + (1 - view) * (air + 273.15) ** 4
            heat -= convection(sheet - air, wind, side) * (sheet - air)
            heat -= emissivity * SIGMA * ((sheet + 273.15) ** 4 - around)
        return heat

    return brentq(surplus, -200, 900)


def test_the_passes_reach_the_root_of_the_balance():
    chance = random.Random(1)
    for _ in range(600):
        air = chance.uniform(-60, 55)
        case = (
            chance.choice([0, chance.uniform(0, 100), chance.uniform(0, 2000), 2000]),
            air,
            chance.choice([0, chance.uniform(0, 2), chance.uniform(0, 30)]),
            chance.choice([1, chance.random()]),
            chance.choice([0, 0.05, chance.random(), 1]),
            chance.choice([0, 180, chance.uniform(0, 180)]),
            chance.choice(["open", "insulated"]),
            air - chance.uniform(-3, 40),
        )
        root = by_bisection(*case)
        assert sf.sheet_temp(*case) == pytest.approx(root, abs=0.02 if root - air < 150 else 0.01 * root), case


@pytest.mark.parametrize("case", [(27, 0, 0), (8, 3, 150), (-4, 2, 30), (50, 1, 60)])
def test_convection(case):
    assert sf.sheet_convection(*case) == pytest.approx(convection(*case))


def errors(computed, measured):
    peaks = pd.DataFrame({"computed": computed, "measured": measured}).resample("D").max()
    return ((computed - measured) ** 2).mean() ** 0.5, (peaks.computed - peaks.measured).mean()


def test_the_measured_open_sheet(shared):
    data = pd.read_csv(shared / "data/measured/open-sheet-albuquerque.csv", index_col=0, parse_dates=True)
    computed = sf.sheet_temp(data.irradiance, data.temp_air, data.wind, data.absorptance, 0.9, 35)
    rmse, peak = errors(computed, data.temp_surface)
    assert rmse <= 3.0
    assert abs(peak) <= 1.5
