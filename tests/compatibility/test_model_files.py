"""Model files of format version 1, fitted to generated data, and what they gave when they were saved.

Never make these files again: a user's saved model must give the same numbers in every later release.
"""

from pathlib import Path

import pandas as pd
import pytest

from solarfuncs import direct_estimate

FOLDER = Path(__file__).with_name("models-v1")
INPUTS = ["latitude", "day", "sunshine", "altitude", "temp_air", "humidity", "pressure"]


@pytest.mark.parametrize("name", ["bp", "genetic", "grnn", "m5", "mars", "yang", "clearness"])
def test_a_version_1_model_still_gives_its_estimates(name):
    days = pd.read_csv(FOLDER / "estimates.csv")
    estimates = direct_estimate(FOLDER / f"{name}.model.json", **days[INPUTS], extrapolate="yes")
    assert estimates.tolist() == pytest.approx(days[name].tolist(), abs=1e-6)
