import numpy as np
import pandas as pd
import pvlib
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solarfuncs import InputError, air_mass, normal_beam, office
from solarfuncs.weather import Hourly, Site, consistent_irradiance, fill_gaps, read_daily, read_hourly, to_daily
from tests.weather.made import written

SITE = Site(latitude=40, longitude=20, altitude=0, utc_offset=1)


def clear_days(step="h"):
    """Three days with 800 W/m² of beam and a tenth of it diffuse, under pvlib's sun."""
    times = pd.date_range("2021-06-01", "2021-06-04", freq=step, inclusive="left", name="time")
    zenith = pvlib.solarposition.get_solarposition(times.tz_localize("Etc/GMT-1"), 40, 20).zenith.to_numpy()
    cosine = np.maximum(np.cos(np.radians(zenith)), 0)
    columns = {"ghi": 880 * cosine, "dni": 800.0 * (cosine > 0), "dhi": 80 * cosine}
    return pd.DataFrame({"temp_air": 10.0 + times.hour, "wind": 2.0, **columns}, times)


CLEAR = clear_days()


def read(folder, frame, **options):
    return read_hourly(written(folder, frame.to_csv()), site=SITE, **options)


def test_a_users_values_are_instantaneous_unless_told(tmp_path):
    assert read(tmp_path, CLEAR).records.index.tolist() == CLEAR.index.tolist()
    assert read(tmp_path, CLEAR, stamps="end").records.index[1] == pd.Timestamp("2021-06-01 00:30")


def test_sensors_and_units(tmp_path):
    frame = CLEAR.assign(**{"Deck top (°F)": 149, "sun": 30, "ghi": CLEAR.ghi * 0.36})
    records = read(tmp_path, frame.rename(columns={"ghi": "ghi J/cm2"}), extra=["deck_top", "sun", "absent"]).records
    assert records.ghi.to_numpy() == pytest.approx(CLEAR.ghi.to_numpy())
    assert (records.deck_top.iloc[0], records.sun.iloc[0]) == pytest.approx((65, 30))
    assert "absent" not in records


def test_wrong_units_and_impossible_values(tmp_path):
    with pytest.raises(InputError, match="far too small for global in W/m²"):
        read(tmp_path, CLEAR.assign(ghi=CLEAR.ghi / 1000))
    with pytest.raises(InputError, match="looks like K"):
        read(tmp_path, CLEAR.assign(temp_air=CLEAR.temp_air + 273))
    hourly = read(tmp_path, CLEAR.assign(wind=np.r_[200, CLEAR.wind[1:]], ghi=CLEAR.ghi - 2))
    assert np.isnan(hourly.records.wind.iloc[0])
    assert hourly.records.ghi.min() == 0
    assert "line 2, column 'wind'" in hourly.notes[0]


def test_summer_time_and_daily_files_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"line 4 and table\.csv, line 74 .*summer time"):
        read(tmp_path, pd.concat([CLEAR, CLEAR.iloc[[2]] + 1]))
    with pytest.raises(InputError, match="one row a day"):
        read(tmp_path, CLEAR.iloc[::24])


def test_files_follow_each_other_or_add_quantities(tmp_path):
    air = CLEAR[["temp_air"]].shift(freq="30min")
    parts = {"air": air, "late": CLEAR[["ghi"]].iloc[30:], "early": CLEAR[["ghi"]].iloc[:30]}
    records = read_hourly([written(tmp_path, part.to_csv(), name) for name, part in parts.items()]).records
    assert records.index.tolist() == CLEAR.index.tolist()
    assert records.temp_air.iloc[5] == 14.5


def test_short_gaps_are_filled_along_the_sun(tmp_path):
    hourly = fill_gaps(read(tmp_path, CLEAR.drop(CLEAR.index[10:14])), ["temp_air", "ghi"])
    assert hourly.records.temp_air.tolist() == CLEAR.temp_air.tolist()
    assert hourly.records.ghi.to_numpy() == pytest.approx(CLEAR.ghi.to_numpy(), rel=0.01)
    assert "4 h, 2021-06-01 10:00 to 2021-06-01 13:00" in hourly.notes[-1]
    assert hourly.records.wind.isna().sum() == 4


def test_blank_nights_are_dark_and_long_gaps_are_refused(tmp_path):
    filled = fill_gaps(read(tmp_path, CLEAR.assign(ghi=CLEAR.ghi.replace(0, np.nan))), ["ghi"])
    assert filled.records.ghi.to_numpy() == pytest.approx(CLEAR.ghi.to_numpy())
    holed = read(tmp_path, CLEAR.drop(CLEAR.index[30:40]))
    with pytest.raises(InputError, match="no wind from 2021-06-02 06:00 to 2021-06-02 15:00"):
        fill_gaps(holed, ["wind"])
    assert len(fill_gaps(holed.between("2021-06-03", "2021-06-03"), ["wind"]).records) == 24
    with pytest.raises(InputError, match="outside the weather"):
        holed.between("2020-06-03")


def test_a_beam_that_closes_is_kept_and_one_that_does_not_is_rebuilt(tmp_path):
    high = CLEAR.ghi > 300
    kept = consistent_irradiance(read(tmp_path, CLEAR))
    assert (kept.records.dni[high] == 800).all()
    assert not any("Warning" in note for note in kept.notes)
    rebuilt = consistent_irradiance(read(tmp_path, CLEAR.assign(dni=CLEAR.dni * 0.8)))
    assert rebuilt.records.dni[high].to_numpy() == pytest.approx(800, rel=0.01)
    assert "is 80% of its global − diffuse" in rebuilt.notes[1]


def test_global_alone_is_split_as_pvlib_splits_it(tmp_path):
    records = consistent_irradiance(read(tmp_path, CLEAR[["ghi"]])).records.query("cos_zenith > 0.1")
    expected = pvlib.irradiance.erbs(records.ghi, np.degrees(np.arccos(records.cos_zenith)), records.index)
    assert records.dhi.to_numpy() == pytest.approx(expected.dhi.to_numpy(), rel=0.02)


@pytest.mark.parametrize(("shift", "words"), [("60min", "after"), ("-120min", "before")])
def test_a_wrong_clock_is_reported(tmp_path, shift, words):
    note = consistent_irradiance(read(tmp_path, CLEAR.shift(freq=shift))).notes[1]
    assert f"min {words} solar noon" in note
    assert int(note.split()[5]) == pytest.approx(abs(int(shift[:-3])), abs=2)


@given(st.integers(0, 2**32 - 1), st.floats(-89, 89), st.sampled_from([["ghi"], ["ghi", "dhi"], ["ghi", "dni", "dhi"]]))
def test_any_record_comes_out_closed_and_capped(seed, latitude, columns):
    frame = pd.DataFrame(np.random.default_rng(seed).uniform(0, 1200, (72, len(columns))), CLEAR.index, columns)
    records = consistent_irradiance(Hourly(frame, Site(None, latitude, 0, 0, 0), "")).records
    up = records[records.cos_zenith > 0]
    assert (records.dni * records.cos_zenith.clip(0) + records.dhi).to_numpy() == pytest.approx(frame.ghi.to_numpy())
    assert (records[["dni", "dhi"]] >= 0).all().all()
    assert (records.dni.drop(up.index) == 0).all()
    assert up.empty or (up.dni <= normal_beam(air_mass(up.cos_zenith)) + 1e-9).all()


@pytest.mark.parametrize("step", ["h", "10min", "min"])
def test_days_are_the_sums_of_their_hours(tmp_path, step):
    frame = clear_days(step)
    day = read_daily(written(tmp_path, frame.to_csv()), site=SITE).records.iloc[1]
    # 880 W/m² · ∫ cos λ dt, at 40° with δ = 22.2°: a day of 14.67 h.
    phi, delta, sunset = np.radians([40, 22.2, 110.03])
    total = 880 * 0.0864 / np.pi * (np.cos(phi) * np.cos(delta) * np.sin(sunset) + sunset * np.sin(phi) * np.sin(delta))
    assert (day["global"], day.direct) == pytest.approx((total, total * 10 / 11), rel=0.005)
    assert day.sunshine == pytest.approx(14.67, abs=1 if step == "h" else 0.1)
    assert (day.temp_min, day.temp_air, day.temp_max) == (10, 21.5, 33)


def test_an_incomplete_day_does_not_pass_as_whole(tmp_path):
    daily = to_daily(read(tmp_path, CLEAR.drop(CLEAR.index[[12, 25]]).iloc[:-10]))
    assert daily.records["global"].notna().tolist() == [False, True, False]
    assert daily.records.sunshine.notna().tolist() == [False, True, False]
    assert set(daily.flags.reason) == {"hours are missing from this day"}


@pytest.mark.parametrize("suffix", ["ods", "xls", "xlsx"])
def test_workbooks_saved_by_libreoffice(tmp_path, suffix):
    if not office.find():
        pytest.skip("needs LibreOffice")
    source = written(tmp_path, "Title\ndate,time,Höhe,temp_air\n2021-06-01,23:00,x,1.5\n2021-06-01,24:00,x,=2+1\n")
    as_dates = "--infilter=CSV:44,34,76,1,,1033,false,true,false,false,false,-1,true"
    office.run(
        office.headless(tmp_path / "profile", as_dates, "--convert-to", suffix, "--outdir", str(tmp_path), str(source))
    )
    records = read_hourly(source.with_suffix(f".{suffix}")).records
    assert records.temp_air.to_dict() == {pd.Timestamp("2021-06-01 23:00"): 1.5, pd.Timestamp("2021-06-02"): 3}


def test_light_at_night_is_warned_of(tmp_path):
    rows = "".join(f"2021-03-21 {hour:02}:30,500\n" for hour in range(24))
    hourly = read_hourly(written(tmp_path, f"time,ghi\n{rows}"), site=Site(latitude=0, longitude=0, utc_offset=0))
    # At the equinox the sun is over 6° down at 11 of these times: all from 19:30 to 5:30.
    assert "Warning: 46% of the global radiation falls at night" in " ".join(consistent_irradiance(hourly).notes)


@pytest.mark.parametrize(
    "top",
    ["Time zone: UTC\n", "All times are in GMT\n", "Timezone,0\n", "Source,Time Zone,Local Time Zone\nNSRDB,0,1\n"],
)
def test_a_clock_stated_above_the_table(tmp_path, top):
    in_utc = CLEAR.set_axis(CLEAR.index - pd.Timedelta(hours=1))
    assert (
        read_hourly(written(tmp_path, top + in_utc.to_csv()), site=SITE).records.index.tolist() == CLEAR.index.tolist()
    )


@pytest.mark.parametrize("header", ["time (CEST)", "time (EDT)", "time [summer time]"])
def test_summer_time_by_name_is_refused(tmp_path, header):
    with pytest.raises(InputError, match="is summer time"):
        read(tmp_path, CLEAR.rename_axis(header))


def test_joules_with_no_unit_do_not_pass_for_a_dull_spell(tmp_path):
    days = CLEAR[["ghi"]] * 0.36
    assert any("J/cm2" in note for note in read(tmp_path, days).notes)
    assert not any("J/cm2" in note for note in read(tmp_path, CLEAR).notes)
    month = pd.concat(days.shift(3 * n, "D") for n in range(10))
    with pytest.raises(InputError, match=r"ghi \(J/cm2\)"):
        read(tmp_path, month)
    assert read(tmp_path, month.rename(columns={"ghi": "ghi (W/m2)"})).records.ghi.max() == pytest.approx(
        days.ghi.max()
    )


def test_a_mistyped_year_makes_no_typical_year(tmp_path):
    with pytest.raises(InputError, match="line 73: the year jumps from 2021 to 2101"):
        read_hourly(written(tmp_path, CLEAR.to_csv().replace("2021-06-03 23", "2101-06-03 23")), site=SITE)
