"""What people write around and inside their own tables: units, words, clocks and slips."""

import numpy as np
import pandas as pd
import pytest

from solarfuncs.catalogue.errors import InputError
from solarfuncs.tables.sources import MAX_LINE_LETTERS
from solarfuncs.tables.table import NEAR_MISS
from solarfuncs.weather import LENGTH, Field, Site, latitude_above, read_daily, read_hourly, read_table, read_weather
from solarfuncs.weather.quantities import ASSUMED_UNIT, SET_ASIDE
from tests.weather.made import written

HOURS = "time,temp_air,wind\n2021-06-12 00:00,50,10\n2021-06-12 01:00,50,10\n"
KNOT = 0.5144444  # NIST SP 811
MPH = 0.44704


@pytest.mark.parametrize(("unit", "factor"), [("knots", KNOT), ("kt", KNOT), ("mph", MPH), ("km/h", 0.2777778)])
def test_wind_units_in_hours_and_days(tmp_path, unit, factor):
    for text in (HOURS.replace("wind", f"wind ({unit})"), f"date,wind ({unit})\n2021-06-12,10\n"):
        assert read_weather(written(tmp_path, text)).records.wind.iloc[0] == pytest.approx(10 * factor)


@pytest.mark.parametrize("layout", ["{line}\n{table}", "{table}\n{line}\n"])
@pytest.mark.parametrize(
    ("line", "air", "wind"),
    [
        ("Wind speed in knots", 50, 10 * KNOT),
        ("Windgeschwindigkeit in km/h", 50, 10 / 3.6),
        ("Vitesse du vent (km/h)", 50, 10 / 3.6),
        ("Скорость ветра в км/ч", 50, 10 / 3.6),
        ("Temperature in F; wind in mph", 10, 10 * MPH),
        ("Temperatures in degrees Fahrenheit and wind in miles per hour", 10, 10 * MPH),
        ("Units: °F mph", 10, 10 * MPH),
        ("Wind in tenths of m/s", 50, 1),
        ("Design wind 120 km/h at site F", 50, 10),
        ("Gusts in km/h", 50, 10),
    ],
)
def test_units_in_a_title_or_footer(tmp_path, layout, line, air, wind):
    records = read_hourly(written(tmp_path, layout.format(line=line, table=HOURS))).records
    assert records.iloc[0].tolist() == pytest.approx([air, wind])


@pytest.mark.parametrize("line", ["Tuulen nopeus km/h", "Wind in Beaufort", "Wind in mph\nWind in knots"])
def test_a_unit_in_doubt_is_refused_until_it_is_stated(tmp_path, line):
    path = written(tmp_path, f"{line}\n{HOURS}")
    with pytest.raises(InputError, match="unit of 'wind' in doubt"):
        read_hourly(path)
    assert read_hourly(path, columns={"wind": "wind (m/s)"}).records.wind.iloc[0] == 10


def test_only_assumed_units_are_noted_as_such(tmp_path):
    notes = read_hourly(written(tmp_path, HOURS.replace("temp_air", "temp_air (°F)"))).notes
    (note,) = (note for note in notes if note.topic == ASSUMED_UNIT)
    assert "'wind' in m/s" in note
    assert "temp_air" not in note


def test_a_faulty_wind_does_not_refuse_the_days(tmp_path):
    daily = read_daily(written(tmp_path, "date,sunshine,wind\n2021-06-12,5,NW\n"))
    assert list(daily.records) == ["sunshine"]
    assert any(note.is_warning and note.about == "wind" for note in daily.notes)


def test_a_table_of_clean_hours_keeps_its_place_its_clock_and_its_gaps(tmp_path):
    top = "latitude: -33.9\nlongitude: -70.7\naltitude: 520\nutc_offset: -3.5\ntime,temp_air (°C),filled\n"
    hourly = read_hourly(written(tmp_path, top + "2021-06-12 00:30,5,0\n2021-06-12 01:30,6,1\n"))
    assert hourly.site == Site(None, -33.9, -70.7, 520, -3.5)
    assert hourly.records.temp_air.dropna().to_dict() == {pd.Timestamp("2021-06-12 00:30"): 5}
    assert not hourly.notes


def heights(tmp_path, text):
    return read_table(written(tmp_path, text), {"name": Field(), "height": Field(units=LENGTH)})


@pytest.mark.parametrize("header", ["height", "height (m)", "height (ft)"])
def test_cells_that_carry_their_units(tmp_path, header):
    table = heights(tmp_path, f"name,{header}\nA,6.5 ft\nB,400mm\nC,2 m\n")
    assert table.numbers("height") == pytest.approx([1.9812, 0.4, 2])


def test_a_bare_number_among_feet_is_refused(tmp_path):
    with pytest.raises(InputError, match="line 2"):
        heights(tmp_path, "name,height\nA,6.5 ft\nB,7\n").numbers("height")


def test_a_nearly_known_header_is_warned_of(tmp_path):
    notes = heights(tmp_path, "name,hieght,cost\nA,1,2\n").unused_columns()
    assert [(note.about, note.is_warning) for note in notes if note.topic == NEAR_MISS] == [("height", True)]


@pytest.mark.parametrize(
    ("line", "latitude"),
    [
        *((f"Latitude: 33.87 {south}", -33.87) for south in ("Sur", "Süd", "sul", "(south)", "ю. ш.", "degrees South")),
        ("Latitud sur: 33.87", -33.87),
        ("South latitude 33.87", -33.87),
        ("Latitude: S 33.87", -33.87),
        ("Широта: 33,87 пд. ш.", -33.87),
        ("南纬33.87", -33.87),
        ("Latitude (°N): -33.87", -33.87),
        ("Latitude: -33.87 Sydney", -33.87),
        ("Latitude: 33.87 Norte Longitude: 70 Oeste", 33.87),
        ("Latitude 33.87 Station: Hill", 33.87),
        ("Flat roofs, lot 12", None),
    ],
)
def test_words_beside_a_latitude(tmp_path, line, latitude):
    for text in (f"{line}\nname,height\nA,1\n", f"name;height\nA;1\n\n{line}\n"):
        assert latitude_above(heights(tmp_path, text)) == latitude


@pytest.mark.parametrize(
    "line", ["Latitude: 33.87 etelä", "Latitude:,33.87,etelä", "Latitude: 33 52", "Lat/Lon: 33.8, 70"]
)
def test_words_that_are_not_understood_refuse_a_latitude(tmp_path, line):
    with pytest.raises(InputError, match="not clear"):
        latitude_above(heights(tmp_path, f"{line}\nname,height\nA,1\n"))
    assert any(note.is_warning for note in read_hourly(written(tmp_path, f"{line}\n{HOURS}")).notes)


def test_the_longest_line_is_as_documented(tmp_path):
    text = "name,height\nA,1\n\n{}\n"
    assert len(heights(tmp_path, text.format("x" * MAX_LINE_LETTERS))) == 1
    with pytest.raises(InputError, match="line 4"):
        heights(tmp_path, text.format("x" * (MAX_LINE_LETTERS + 1)))


@pytest.mark.parametrize("seed", range(8))
def test_any_times_survive_each_way_of_writing_them(tmp_path, seed):
    random = np.random.default_rng(seed)
    start = pd.Timestamp("1975-01-13") + pd.DateOffset(months=int(random.integers(720)), hours=int(random.integers(24)))
    times = pd.date_range(start, periods=120, freq=f"{random.choice([10, 60, 180])}min", unit="s")
    spellings = [
        {"time": times.astype(int)},
        {"time": times.astype(int) * 1000},
        {"time": times.strftime("%Y%m%d%H%M")},
        {"time": times.strftime("%Y%m%d:%H%M")},
        {"time": times.strftime("%d.%m.%Y %H:%M")},
        {"time": times.strftime("%m/%d/%Y %I:%M %p")},
        {"date": times.date, "time": times.strftime("%I:%M"), "AM/PM": times.strftime("%p")},
    ]
    for columns in spellings:
        text = pd.DataFrame(columns | {"wind": 2}).to_csv(index=False)
        assert read_hourly(written(tmp_path, text)).records.index.equals(times), text[:60]


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(
    ("step", "name", "usual", "spike"),
    [("h", "temp_air", 15, -40), ("10min", "wind", 8, 60), ("h", "pressure", 990, 900), ("D", "temp_max", 25, -20)],
)
def test_spikes_are_set_aside_and_nothing_else_is(tmp_path, seed, step, name, usual, spike):
    random = np.random.default_rng(seed)
    values = usual + random.uniform(-2, 2, 60)
    values[40:] += 12  # a front, which stays
    first = int(random.integers(30))
    spiked = [first, first + 2, 59]
    values[spiked] = spike
    text = pd.DataFrame({"time": pd.date_range("2021-06-01", periods=60, freq=step), name: values}).to_csv(index=False)
    read = read_weather(written(tmp_path, text))
    assert np.flatnonzero(read.records[name].isna()).tolist() == spiked
    assert [(flag.line, flag.value) for flag in read.flagged] == [(row + 2, spike) for row in spiked]


def test_a_flash_in_the_night_is_set_aside_and_listed(tmp_path):
    text = "time,ghi (W/m2)\n" + "".join(f"2021-06-12 0{n}:00,{x}\n" for n, x in enumerate([0, 900, 0, 0, 50, 700, 90]))
    hourly = read_hourly(written(tmp_path, text))
    assert hourly.records.ghi.dropna().tolist() == [0, 0, 0, 50, 700, 90]
    assert any(note.topic == SET_ASIDE and "line 3" in note for note in hourly.notes)
