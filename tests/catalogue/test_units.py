"""Every unit against NIST SP 811 (appendix B.8, seven figures) or its SI prefix, and values typed with a unit."""

import pytest

import solarfuncs as sf
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.units import UNITS, Dimension

IN_SI = {
    "length": {"m": 1, "mm": 1e-3, "cm": 1e-2, "km": 1e3, "in": 2.54e-2, "ft": 3.048e-1, "mi": 1.609344e3},
    "area": {"m²": 1, "cm²": 1e-4, "mm²": 1e-6, "in²": 6.4516e-4, "ft²": 9.290304e-2},
    "time": {"s": 1, "min": 60, "h": 3600},
    "angle": {"°": 1, "rad": 1 / 1.745329e-2},
    "speed": {"m/s": 1, "km/h": 2.777778e-1, "knots": 5.144444e-1, "mph": 4.4704e-1, "ft/s": 3.048e-1},
    "temperature": {"°C": 1, "K": 1, "°F": 5.555556e-1},
    "temperature difference": {"°C": 1, "K": 1, "°F": 5.555556e-1},
    "thermal expansion": {"1/K": 1, "1/°F": 1.8},
    "stress or pressure": {
        "Pa": 1,
        "hPa": 1e2,
        "kPa": 1e3,
        "MPa": 1e6,
        "GPa": 1e9,
        "psf": 4.788026e1,
        "psi": 6.894757e3,
        "ksi": 6.894757e6,
        "mmHg": 1.333224e2,
        "inHg": 3.386389e3,
    },
    "force": {"N": 1, "kN": 1e3, "MN": 1e6, "lbf": 4.448222, "kip": 4.448222e3},
    "moment": {"N·m": 1, "kN·m": 1e3, "MN·m": 1e6, "kip·ft": 1.355818e3},
    "density": {"kg/m³": 1, "lb/ft³": 1.601846e1},
    "irradiance": {"W/m²": 1, "kW/m²": 1e3, "Btu/(h·ft²)": 3.154591},
    "irradiation": {
        "J/m²": 1,
        "kJ/m²": 1e3,
        "MJ/m²": 1e6,
        "J/cm²": 1e4,
        "Wh/m²": 3.6e3,
        "kWh/m²": 3.6e6,
        "cal/cm²": 4.184e4,
        "Btu/ft²": 1.135653e4,
    },
    "heat transfer": {"W/(m²·K)": 1, "Btu/(h·ft²·°F)": 5.678263},
    "conductivity": {"W/(m·K)": 1, "Btu/(h·ft·°F)": 1.730735},
    "specific heat": {"J/(kg·K)": 1, "kJ/(kg·K)": 1e3, "Btu/(lb·°F)": 4.1868e3},
    "ratio": {"fraction": 1, "%": 1 / 100, "tenths": 1 / 10, "oktas": 1 / 8},
}


@pytest.mark.parametrize("unit", UNITS, ids=lambda unit: f"{unit.dimension}: {unit.symbol}")
def test_every_factor(unit):
    assert float(unit.size) == pytest.approx(IN_SI[unit.dimension][unit.symbol], rel=5e-7)
    assert unit.in_us.dimension is unit.dimension
    assert not unit.zero or unit.dimension is Dimension.TEMPERATURE


@pytest.mark.parametrize(
    ("text", "unit", "expected"),
    [
        ("6.5 ft", "m", 1.9812),
        ('8"', "m", 0.2032),
        ("4mm", "m", 0.004),
        ("1 200 mm", "m", 1.2),
        ("0,5 m", "m", 0.5),
        ("212 °F", "°C", 100),
        ("-40 F", "°C", -40),
        ("300 K", "°C", 26.85),
        ("18 °F", "K", 10),
        ("18 °C", "K", 18),
        ("4415 ksi", "MPa", 30440.35),
        ("355 N/mm2", "MPa", 355),
        ("6.5e-6/°F", "1/K", 1.17e-5),
        ("0.000011/K", "1/K", 1.1e-5),
        ("1.2e-5 1/K", "1/K", 1.2e-5),
        ("20 W/m2K", "W/(m²·K)", 20),
        ("50 years", "years", 50),
    ],
)
def test_a_typed_unit_is_converted(text, unit, expected):
    assert Number("", unit).read(text, "x") == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "unit"),
    [("5 ksi", "m"), ("5 ft", "°C"), ("5 ft", ""), ("5 ft", "°"), ("5 ft 6 kg", "m"), ("1,200 mm", "m"), ("ft", "m")],
)
def test_a_wrong_or_doubtful_unit_is_refused(text, unit):
    with pytest.raises(sf.InputError):
        Number("", unit).read(text, "x")


def test_a_limit_holds_in_the_quantitys_own_unit():
    air = Number("", "°C", -90, 60)
    assert air.read("140 °F", "air") == 60
    with pytest.raises(sf.InputError, match="out of range"):
        air.read("141 °F", "air")


def test_a_difference_in_celsius_has_no_zero():
    assert Number("", "°C", difference=True).read("18 °F", "x") == 10


def test_a_function_reads_units():
    assert sf.sky_temp("86 °F") == sf.sky_temp(30)
