import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.constants import Stefan_Boltzmann
from scipy.optimize import brentq

from solarfuncs import InputError, direct_beam, scattered_light, sky_temp, steel_temp


@pytest.mark.parametrize(
    ("convection", "black", "white"), [(5, 376.85, 322.40), (12, 355.61, 317.76), (30, 334.22, 313.92)]
)
def test_astm_e1980_reference_surfaces(convection, black, white):
    celsius = steel_temp(1000, 36.85, 0, [0.95, 0.2], 0.9, 0, "insulated", sky_temp=26.85, convection=convection)
    assert celsius + 273.15 == pytest.approx([black, white], abs=0.01)


def test_an_insulated_kiev_roof_runs_hotter_than_the_codes_formula():
    assert steel_temp(891.46, 30, [1, 0], 0.6, 0.9, 30, "insulated") - 30 == pytest.approx([29, 38], abs=1)


@given(
    irradiance=st.floats(0, 2000),
    air=st.floats(-90, 55),
    wind=st.floats(0, 75),
    emissivity=st.floats(0, 1),
    tilt=st.floats(0, 180),
    back=st.sampled_from(["open", "insulated"]),
)
def test_the_closed_form_is_the_root_of_the_balance(irradiance, air, wind, emissivity, tilt, back):
    ambient = air + 273.15
    sky = 0.0552 * ambient**1.5

    def loss(kelvin, side_tilt):
        view = np.cos(np.radians(side_tilt / 2)) ** 2
        radiation = Stefan_Boltzmann * (kelvin**4 - view * sky**4 - (1 - view) * ambient**4)
        return (5.7 + 3.8 * wind) * (kelvin - ambient) + emissivity * radiation

    sides = (tilt, 180 - tilt) if back == "open" else (tilt,)
    root = brentq(lambda kelvin: 0.8 * irradiance - sum(loss(kelvin, side) for side in sides), 100, 800)
    assert steel_temp(irradiance, air, wind, 0.8, emissivity, tilt, back) == pytest.approx(root - 273.15, abs=1e-6)


def test_scattered_light():
    assert scattered_light(-0.2, 30) == 0
    # A soffit over white ground sees all that falls on the ground.
    on_ground = direct_beam(0, 0, 0, 0, 0) + scattered_light(1, 0)
    assert scattered_light(1, 180, albedo=1) == pytest.approx(on_ground)
    assert scattered_light(1, 0, gamma=1) == pytest.approx(1370 * 0.271 - 0.294 * 1241.58, abs=0.01)


def test_sky_temperature():
    assert sky_temp(30, [15, np.nan]) == pytest.approx([16.1, 18.2], abs=0.05)
    with pytest.raises(InputError, match="dew_point"):
        sky_temp(10, 15)
