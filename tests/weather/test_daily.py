from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from solarfuncs import InputError
from solarfuncs.weather import Site, read_daily
from solarfuncs.weather.cleaning.quality import runs_test, yearly_means
from tests.weather.made import LATITUDE, made_days, written

HERE = Site(latitude=LATITUDE)
DAYS = made_days(1)


def read(folder, frame, site=HERE, **options):
    frame.to_csv(folder / "days.csv")
    return read_daily(folder / "days.csv", site=site, **options)


def test_clean_records_come_back_unchanged(tmp_path):
    daily = read(tmp_path, DAYS)
    assert np.array_equal(daily.records[DAYS.columns], DAYS)
    assert daily.records.index.tolist() == DAYS.index.tolist()
    assert daily.flags.empty


@pytest.mark.parametrize(
    ("column", "unit", "factor", "offset"),
    [
        ("global", "J/cm²", 100, 0),
        ("global", "kWh/m²", 1 / 3.6, 0),
        ("global", "W/m²", 11.574, 0),
        ("global", "Wh/m²", 277.78, 0),
        ("sunshine", "min", 60, 0),
        ("sunshine", "0.1 h", 10, 0),
        ("temp_air", "K", 1, 273.15),
        ("temp_max", "°F", 1.8, 32),
        ("humidity", "fraction", 0.01, 0),
        ("pressure", "kPa", 0.1, 0),
        ("pressure", "Pa", 100, 0),
    ],
)
def test_a_unit_is_honoured_if_stated_and_named_if_not(tmp_path, column, unit, factor, offset):
    other = DAYS.assign(**{column: DAYS[column] * factor + offset})
    with pytest.raises(InputError, match=rf"column '{column}'.*looks like [^:]*{unit}"):
        read(tmp_path, other)
    in_header = read(tmp_path, other.rename(columns={column: f"{column.upper()} [{unit}]"}))
    by_setting = read(tmp_path, other, columns={column: f"{column} ({unit})"})
    for daily in (in_header, by_setting):
        assert daily.records[column].to_numpy() == pytest.approx(DAYS[column].to_numpy(), rel=1e-4, abs=1e-6)


def test_each_bad_value_is_listed_and_blanked(tmp_path):
    days = DAYS.assign(direct=DAYS["global"] / 2)
    faults = {
        (3, "sunshine", 12): "longer than the day",
        (4, "sunshine", -2): "below 0",
        (5, "global", 15): "outside the atmosphere",
        (6, "global", -1): "below 0",
        (7, "global", -999): "marker",
        (8, "sunshine", 99.9): "marker",
        (9, "direct", 9): "direct above global",
        (10, "humidity", 140): "above 105",
    }
    for row, column, value in faults:
        days.loc[days.index[row], column] = value
    daily = read(tmp_path, days)
    assert len(daily.flags) == len(faults) == daily.records.isna().sum().sum()
    for flag, ((row, column, value), reason) in zip(daily.flags.itertuples(), faults.items(), strict=True):
        assert (flag.date, flag.column, flag.value, flag.line) == (days.index[row], column, value, row + 2)
        assert reason in flag.reason
        assert np.isnan(daily.records[column].iloc[row])


def test_duplicate_dates(tmp_path):
    days = DAYS[["sunshine"]]
    daily = read(tmp_path, pd.concat([days, days.iloc[[100]], days.iloc[[200]] / 2]))
    assert len(daily.records) == 365
    assert daily.records.sunshine.iloc[100] == days.sunshine.iloc[100]
    assert np.isnan(daily.records.sunshine.iloc[200])
    assert daily.flags.line.tolist() == [367, 202, 368]
    with pytest.raises(InputError, match="two different values of sunshine"):
        read(tmp_path, pd.concat([days, days / 2]))


def test_files_may_split_the_days_or_the_quantities(tmp_path):
    parts = {"late": DAYS.iloc[150:, :1], "early": DAYS.iloc[:200, :1], "rest": DAYS.iloc[::-1, 1:]}
    daily = read_daily([written(tmp_path, part.to_csv(), name) for name, part in parts.items()], site=HERE)
    assert np.array_equal(daily.records[DAYS.columns], DAYS)
    assert daily.flags.empty


def test_sea_level_pressure_is_converted(tmp_path):
    # The standard atmosphere has 898.76 hPa at 1000 m.
    high = Site(altitude=1000)
    for header, value in (("pressure", 1013.25), ("Sea level pressure", 1013.25), ("pressure", 898.76)):
        daily = read_daily(written(tmp_path, f"date,{header}\n2020-01-01,{value}\n"), site=high)
        assert daily.records.pressure.iloc[0] == pytest.approx(898.76, abs=0.05)


@pytest.mark.parametrize(
    ("top", "latitude", "longitude"),
    [
        ("Latitude: 33.9 S, Longitude: 151.2 E\n", -33.9, 151.2),
        ("latitude,52.1\nlongitude,-5\n", 52.1, -5),
        ("Lat 50°30′N\n", 50.5, None),
        ("Latitude: 33.9 south\n", -33.9, None),
        ("Latitude:,33.9,S\nLongitude:;5.18;W\n", -33.9, -5.18),
        ("Latitude (°S): 33.9 degrees\nLongitude: 151.2 deg E\n", -33.9, 151.2),
        ("Latitude: 52.1, Station: Hill\n", 52.1, None),
        ("Latitude: 33 54\n", None, None),
    ],
)
def test_coordinates_above_the_table_are_taken_only_when_clear(tmp_path, top, latitude, longitude):
    site = read_daily(written(tmp_path, top + "date,sunshine\n2020-06-01,5\n")).site
    assert (site.latitude, site.longitude) == (latitude, longitude)


def test_a_given_latitude_wins_and_a_missing_one_is_asked_for(tmp_path):
    daily = read(tmp_path, DAYS.assign(lat=46), HERE)
    assert daily.site.latitude == LATITUDE
    assert "the file has 46" in daily.notes[0]
    with pytest.raises(InputError, match="--set latitude="):
        read(tmp_path, DAYS, None).site.require("latitude")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("date,station,sunshine\n2020-01-01,A,1\n2020-01-02,B,1\n", "holds 2 stations"),
        ("date,sunshine,global\n2020-01-01,1,2\n2020-01-02,2\n2020-01-03,1,2\n", "line 3 has 2 cells"),
        ("date,sunshine,global\n2020-01-01,1,5,2\n2020-01-02,2\n", "line 2 has 4 cells"),
        ("date,rain\n2020-01-01,1\n", "no column for sunshine"),
        ("sunshine,global\n1,2\n", "no column for date"),
        ("date,sunshine (%)\n2020-01-01,10\n", "not a known unit"),
    ],
)
def test_faults_are_named(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        read_daily(written(tmp_path, text))


def test_an_unused_column_may_hold_anything(tmp_path):
    daily = read_daily(written(tmp_path, "date,sunshine,wind (Bft),Strahlung\n2020-01-01,1,calm,5\n"))
    assert list(daily.records) == ["sunshine"]
    assert "'Strahlung'" in daily.notes[0]


def test_the_runs_test_counts_every_order():
    signs = np.array([1, 1, 1, -1, -1, 1, 1, 1, -1, -1, -1, -1])
    orders = [np.isin(range(12), chosen) for chosen in combinations(range(12), 6)]
    test = runs_test(signs)
    assert (test.runs, test.expected_runs) == (4, 7)
    assert test.p_value == pytest.approx(np.mean([np.count_nonzero(np.diff(order)) < 4 for order in orders]))
    assert runs_test(signs[:8]) is None


def test_a_missing_season_does_not_look_like_drift():
    days = pd.date_range("2001-01-01", "2003-12-31")
    values = pd.Series(days.month, days, float).mask((days.year == 2002) & (days.month < 4))
    assert yearly_means(values).tolist() == [0, 0, 0]


@pytest.mark.parametrize("column", ["sunshine", "global"])
def test_a_latitude_without_its_sign_is_refused(tmp_path, column):
    with pytest.raises(InputError, match="impossible at latitude 35, but the records suit -35"):
        read(tmp_path, made_days(1, latitude=-35)[[column]], Site(latitude=35))


def test_a_unit_that_changes_within_the_record_is_pointed_out(tmp_path):
    days = DAYS.copy()
    days.loc["2001-08":, "global"] /= 3.6
    assert "sunny days from 2001-08" in " ".join(read(tmp_path, days).notes)


def test_monthly_means_are_pointed_out(tmp_path):
    assert "one row a month" in " ".join(read(tmp_path, DAYS.resample("MS").mean().round(1)).notes)


@pytest.mark.parametrize("header", ["global (MJ.m-2.d-1)", "Rs [MJ/day/m2]", "GHI (MJ/sq m)", "Сумарна радіація"])
def test_other_spellings_of_global(tmp_path, header):
    assert read_daily(written(tmp_path, f"date;{header}\n2015-04-02;12,5\n")).records["global"].tolist() == [12.5]


@pytest.mark.parametrize("header", ["sunshine", "sunshine (hh:mm)"])
def test_sunshine_in_hours_and_minutes(tmp_path, header):
    daily = read_daily(written(tmp_path, f"date,{header}\n2015-04-02,6:45\n2015-04-03,0\n2015-04-04,10:30:00\n"))
    assert daily.records.sunshine.tolist() == [6.75, 0, 10.5]


def test_hours_and_minutes_are_not_read_as_decimals(tmp_path):
    with pytest.raises(InputError, match=r"line 2.*6.45"):
        read_daily(written(tmp_path, "date,sunshine (hh:mm)\n2015-04-02,6.45\n"))


@pytest.mark.parametrize("column", ["sunshine", "global"])
def test_a_summer_of_zeros_is_a_gap_and_a_winter_of_them_is_not(tmp_path, column):
    days = DAYS[[column]].clip(lower=0.1)
    days.loc["2001-06":"2001-07"] = days.loc["2001-11":] = 0
    daily = read(tmp_path, days)
    assert daily.flags.line.tolist() == list(range(153, 214))
    assert "first from 2001-06-01" in daily.notes[1]


def test_a_latitude_that_is_far_off_is_warned_of(tmp_path):
    daily = read(tmp_path, DAYS[["sunshine"]], Site(latitude=54))
    assert "days at latitude 54. Check the latitude" in daily.notes[1]


def test_an_altitude_in_feet_above_the_table(tmp_path):
    site = read_daily(written(tmp_path, "Elevation:,2500,ft\ndate,sunshine\n2020-06-01,5\n")).site
    assert site.altitude == pytest.approx(762)
