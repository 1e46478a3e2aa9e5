import math

import numpy as np
import pandas as pd
import pytest

import solarfuncs as sf
from solarfuncs import InputError
from solarfuncs.catalogue import cells
from solarfuncs.catalogue.errors import CellError
from tests.validation.radiation_daily import read_station
from tests.weather.made import LATITUDE, A, B, made_days

DATES = pd.date_range("2001-01-01", "2002-12-31")
OUTSIDE = sf.extraterrestrial(LATITUDE, DATES)
SHARE = np.random.default_rng(3).random(len(DATES)).round(1)
SUNSHINE = SHARE * sf.day_length(LATITUDE, sf.solar_decl(DATES))


@pytest.fixture(scope="module")
def de_bilt(shared):
    latitude, records = read_station(shared / "data", "De Bilt")
    return latitude, records.index, records.sunshine, records["global"]


def test_the_worked_examples_of_duffie_and_beckman_and_fao_56():
    assert sf.extraterrestrial(43, 105) == pytest.approx(33.775, abs=0.001)
    # FAO-56 has its own declination.
    assert sf.extraterrestrial(-20, 246) == pytest.approx(32.2, abs=0.1)
    assert sf.day_length(-20, sf.solar_decl(246)) == pytest.approx(11.7, abs=0.05)
    assert sf.angstrom_page("22°54′S", 135, 220 / 31) == pytest.approx(14.5, abs=0.05)


@pytest.mark.parametrize(
    ("scale", "a", "b", "points", "rmse"), [("daily", 0.181, 0.576, 14610, 1.45), ("monthly", 0.149, 0.668, 480, 1.64)]
)
def test_angstrom_page_at_de_bilt(de_bilt, scale, a, b, points, rmse):
    fit = sf.angstrom_fit(*de_bilt, scale)
    assert (fit.a, fit.b, fit.points) == pytest.approx((a, b, points), abs=0.001)
    assert sf.error_stats(sf.angstrom_page(*de_bilt[:3], fit.a, fit.b), de_bilt[3]).rmse == pytest.approx(
        rmse, abs=0.005
    )


def test_the_other_rows_of_the_de_bilt_table(de_bilt):
    *inputs, measured = de_bilt
    f = sf.johnson_woodward_fit(*de_bilt)
    cubic = sf.angstrom_variant(*inputs, "cubic", *sf.angstrom_variant_fit(*de_bilt, "cubic")[:4])
    estimates = sf.angstrom_page(*inputs), cubic, sf.johnson_woodward(*inputs, f)
    assert f == pytest.approx(0.78, abs=0.005)
    assert [sf.error_stats(e, measured).rmse for e in estimates] == pytest.approx([1.59, 1.32, 2.15], abs=0.01)


@pytest.mark.parametrize(
    ("variant", "coefficients", "clearness"),
    [
        ("linear", (0.2, 0.5, 0, 0), 0.2 + 0.5 * SHARE),
        ("quadratic", (0.2, 0.8, -0.3, 0), 0.2 + 0.8 * SHARE - 0.3 * SHARE**2),
        ("cubic", (0.15, 1, -1, 0.55), 0.15 + SHARE - SHARE**2 + 0.55 * SHARE**3),
        ("logarithmic", (0.16, 0.8, 0, 0), 0.16 + 0.8 * np.log(1 + SHARE)),
        ("exponential", (-0.1, 0.3, 0, 0), -0.1 + 0.3 * np.exp(SHARE)),
        ("power", (0.14, 0.56, 0.7, 0), 0.14 + 0.56 * SHARE**0.7),
    ],
)
def test_each_variant_and_its_fit(variant, coefficients, clearness):
    assert sf.angstrom_variant(LATITUDE, DATES, SUNSHINE, variant, *coefficients) == pytest.approx(OUTSIDE * clearness)
    fit = sf.angstrom_variant_fit(LATITUDE, DATES, SUNSHINE, OUTSIDE * clearness, variant)
    assert fit == pytest.approx((*coefficients, 1, 0, 730), abs=1e-5)


def test_fits_skip_blanks_and_short_periods_and_count_the_rest():
    days = made_days(4)
    days.loc["2001-01-01":"2001-03-20", "sunshine"] = np.nan
    fits = [
        sf.angstrom_fit(LATITUDE, days.index, days.sunshine, days["global"], s) for s in ("daily", "month", "yearly")
    ]
    assert [fit.points for fit in fits] == [1461 - 79, 45, 3]
    assert fits[0][:2] == pytest.approx((A, B), abs=0.01)


def test_a_fit_in_a_sheet_skips_blank_cells():
    rows = [[43617.0, 2.0, 10.5], [43618.0, None, 20.0], [43619.0, 13.0, 26.5], [43620.0, 7.0, 18.0], [None] * 3]
    columns = [[[row[n]] for row in rows] for n in range(3)]
    assert cells.call(sf.angstrom_fit, [52.1, *columns])[0][4] == 3
    assert cells.call(sf.angstrom_fit, [52.1, *columns, "yearly"])[0][0].code == "#VALUE!"
    columns[1][1] = [CellError("#N/A")]
    assert cells.call(sf.angstrom_fit, [52.1, *columns])[0][0].code == "#N/A"


def test_johnson_woodward_is_the_papers_equations_with_their_errata():
    latitude, day, sunshine, f = math.radians(35.41), 100, 7, 0.6
    declination = -0.4084 * math.cos(2 * math.pi * (day + 10) / 365)
    length = 24 / math.pi * math.acos(-math.tan(latitude) * math.tan(declination))
    noon = math.sin(latitude) * math.sin(declination) + math.cos(latitude) * math.cos(declination)
    through = (0.64 + 0.12 * math.cos(2 * math.pi * (day - 174) / 365)) ** (1 / noon)
    direct = 0.0036 * sunshine * 1367 * 2 / math.pi * noon * through
    blue, cloud = (1 - through) / (1 + through), 1 - sunshine / length
    diffuse = 0.0036 * length * 1367 / math.pi * noon * (1 + through) * (blue * (1 - cloud) + f * blue * cloud)
    assert sf.johnson_woodward_direct(35.41, day, sunshine) == pytest.approx(direct)
    assert sf.johnson_woodward_diffuse(35.41, day, sunshine, f) == pytest.approx(diffuse)
    assert sf.johnson_woodward(35.41, day, sunshine, f) == pytest.approx(direct + diffuse)


def test_f_is_found_again_year_by_year():
    sunshine = 0.9 * SUNSHINE
    records = LATITUDE, DATES, sunshine, sf.johnson_woodward(LATITUDE, DATES, sunshine, np.repeat([0.6, 1.0], 365))
    assert sf.johnson_woodward_years(*records) == pytest.approx(np.array([[2001, 0.6, 0.6, 365], [2002, 1, 1, 365]]))
    assert sf.johnson_woodward_mean_f(*records) == pytest.approx(0.8)
    assert sf.johnson_woodward_fit(*records) == pytest.approx(0.8, abs=0.02)


def test_the_models_without_sunshine_and_their_fits():
    span, oktas = 1 + 15 * SHARE, 8 * SHARE
    temperatures = LATITUDE, DATES, 5 + span, np.full(len(DATES), 5)
    for model, fit, inputs, coefficients, clearness in (
        (sf.hargreaves_samani, sf.hargreaves_samani_fit, temperatures, [0.19], 0.19 * span**0.5),
        (
            sf.bristow_campbell,
            sf.bristow_campbell_fit,
            temperatures,
            [0.72, 0.02, 2],
            0.72 * (1 - np.exp(-0.02 * span**2)),
        ),
        (sf.kimball, sf.kimball_fit, (LATITUDE, DATES, oktas), [0.7, 0.5], 0.7 - 0.5 * SHARE),
    ):
        assert model(*inputs, *coefficients) == pytest.approx(OUTSIDE * clearness)
        assert fit(*inputs, OUTSIDE * clearness) == pytest.approx((*coefficients, 1, 0, 730), abs=1e-4)


def test_polar_night_gives_nothing_and_polar_day_takes_24_hours():
    assert [sf.angstrom_page(80, 355, 0), sf.johnson_woodward(80, 355, 0), sf.johnson_woodward(-90, 172, 0)] == [
        0,
        0,
        0,
    ]
    assert sf.angstrom_page(80, 172, 24) == pytest.approx(0.75 * sf.extraterrestrial(80, 172))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sf.angstrom_page(52, 355, 12), "longer than day 355"),
        (lambda: sf.johnson_woodward(52, 355, 12), "longer than day 355"),
        (lambda: sf.angstrom_page(52, 172, 16, 0.6, 0.6), "top of the atmosphere"),
        (lambda: sf.angstrom_variant(52, 172, 8, "power", 0.2, 0.5), "c = 0"),
        (lambda: sf.hargreaves_samani(52, 172, 10, 20), "swapped"),
        (lambda: sf.kimball(52, 172, 75), "per cent"),
        (lambda: sf.angstrom_fit(LATITUDE, DATES, SUNSHINE, 50 * OUTSIDE), "J/cm²"),
        (lambda: sf.angstrom_fit(LATITUDE, DATES, 60 * SUNSHINE, OUTSIDE / 2), "minutes"),
        (lambda: sf.angstrom_fit(-LATITUDE, DATES, 0 * SUNSHINE, OUTSIDE / 2), r"on 2001-\d\d-\d\d is above"),
        (lambda: sf.angstrom_fit(LATITUDE, DATES, 0 * SUNSHINE, OUTSIDE / 2), "1 different daily points"),
        (lambda: sf.angstrom_fit(LATITUDE, DATES, SUNSHINE[1:], OUTSIDE / 2), "same number"),
        (lambda: sf.fujian_a("Paris"), "Fuzhou"),
    ],
)
def test_impossible_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_error_statistics_skip_blank_pairs():
    assert sf.error_stats([2, 4, None, 6, 9], [1, 2, 5, 3, math.nan]) == pytest.approx(((14 / 3) ** 0.5, 2, 2, 1, 1, 3))
    assert math.isnan(sf.error_stats([1, 1], [1, 2]).r)


def test_fujian_and_the_nearest_station():
    assert [sf.fujian_a(city) for city in ("Hua'an", "hua’an", "HUAAN", "华安")] == [0.178] * 4
    assert sf.fujian_b("Ninghua") == 0.571
    assert sf.site_distance(0, 10, 90, 0) == pytest.approx(6371 * math.pi / 2)
    assert sf.nearest_station([0, 0], [179, 100], [None, 0, 0], [179, 170, -179]).tolist() == [3, 2]
    # At 70° north, 10° of longitude is shorter than 5° of latitude.
    assert sf.nearest_station(70, 0, [65, 70], [0, 10]) == 2


def test_days_of_the_year_serve_the_fits_that_need_no_year():
    days, measured = DATES.day_of_year, OUTSIDE * (0.2 + 0.55 * SHARE)
    assert sf.angstrom_fit(LATITUDE, days, SUNSHINE, measured)[:2] == pytest.approx((0.2, 0.55))
    assert sf.kimball_fit(LATITUDE, days, 8 - 8 * SHARE, measured)[:2] == pytest.approx((0.75, 0.55))
    made = sf.johnson_woodward(LATITUDE, days, SUNSHINE, 0.6)
    assert sf.johnson_woodward_fit(LATITUDE, days, SUNSHINE, made) == pytest.approx(0.6)
    with pytest.raises(InputError, match="a monthly fit needs dates"):
        sf.angstrom_fit(LATITUDE, days, SUNSHINE, measured, "monthly")
    with pytest.raises(InputError, match="F by year needs dates"):
        sf.johnson_woodward_years(LATITUDE, days, SUNSHINE, made)


def test_units_that_make_the_records_too_small_are_named_not_fitted():
    measured = OUTSIDE * (0.2 + 0.55 * SHARE)
    for fit, records in ((sf.angstrom_fit, SUNSHINE), (sf.johnson_woodward_fit, SUNSHINE), (sf.kimball_fit, 8 * SHARE)):
        with pytest.raises(InputError, match="kWh/m²"):
            fit(LATITUDE, DATES, records, measured / 3.6)
    for sunshine in (SHARE, SUNSHINE / 24):
        with pytest.raises(InputError, match="sunshine is never above 1"):
            sf.angstrom_fit(LATITUDE, DATES, sunshine, measured)
    dull = np.flatnonzero(SHARE <= 0.1)[:20]
    assert sf.angstrom_fit(LATITUDE, DATES[dull], SUNSHINE[dull], 0.9 * measured[dull]).a == pytest.approx(0.18)
