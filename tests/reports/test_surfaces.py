import numpy as np
import pytest
from pvlib import iotools, irradiance, solarposition

import solarfuncs as sf
from solarfuncs import InputError
from solarfuncs.reports.run import make_report, plain, write_report
from solarfuncs.reports.surfaces.schedule import open_schedule, read_schedule
from solarfuncs.reports.surfaces.sheet import build
from solarfuncs.weather import sample_weather
from solarfuncs.workbook.book import Book
from tests.workbook.excel_rules import faults
from tests.workbooks import cells, default_report, differences, load, place_of

CLEAN = "name,tilt,azimuth,absorptance\nДах,22.5,15,0.65\nWest,90,90,\nNorth,90,180,0.9\n"


@pytest.fixture
def report(tmp_path):
    def run(content, *others, encoding="utf-8", **settings):
        path = tmp_path / "faces.csv"
        path.write_bytes(content.encode(encoding))
        return make_report("surfaces", [path, *others], settings)

    return run


def read(folder, content, encoding):
    (folder / "faces.csv").write_bytes(content.encode(encoding))
    return read_schedule(open_schedule(folder / "faces.csv", {}))


def column(outcome, key):
    return [surface[key] for surface in outcome.results["surfaces"]]


def test_the_yearly_peaks_at_kiev():
    outcome = default_report("surfaces", False)
    beams = dict(zip(column(outcome, "name"), column(outcome, "peak_beam"), strict=True))
    expected = {"Roof, south slope": 1042.92, "Canopy": 930.10, "South wall": 865.64, "North wall": 345.32}
    assert {name: beams[name] for name in expected} == pytest.approx(expected, abs=0.005)
    assert (
        "  North wall: faces N (bearing 0°); 21 Jun at 19:16 *; ΔT 7.25 K; OK against an example limit"
        in outcome.printout
    )
    assert any("By heat balance a face rises" in warning for warning in outcome.results["warnings"])


@pytest.mark.parametrize("season", [{}, {"first_day": 330, "last_day": 40}])
def test_the_sheets_formulas_give_what_the_functions_give(report, season):
    rows = np.random.default_rng(4).uniform([-80, 0, -180, 0.7], [80, 170, 180, 1], (30, 4)).round(2)
    outcome = report("lat,tilt,azimuth,gamma\n" + "\n".join(",".join(map(str, row)) for row in rows), **season)
    for key, function in (("peak_beam", sf.peak_beam), ("day", sf.peak_day), ("hour", sf.peak_hour)):
        assert np.array(column(outcome, key), float) == pytest.approx(function(*rows.T, **season), nan_ok=True)


@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        (
            "Склад 2\n\nNAME;Tilt (°);Azimuth;Absorptance\nДах;22,5;15;0,65\n;;;\nWest;90;W;\nNorth;90;north;0,9\n",
            "cp1251",
        ),
        ("Name\tSlope\tBearing\tρ (%)\r\nДах\t22.5\t195\t65\r\nWest\t90\t270\t\r\nNorth\t90\t0\t90\r\n", "utf-16"),
        (
            "name,tilt,azimuth,facing,finish\nДах,22.5°,15,,galvanised\nWest,90,,W,\nNorth,90,,N,dark steel\n",
            "utf-8-sig",
        ),
        ("name,tilt_deg,azimuth_deg,Absorptance %\nДах,22.5,15,65\nWest,90,90,60\nNorth,90,180,90\n", "utf-8"),
        ("name,tilt,azimuth,surface\nДах,22.5,15,galvanised\nWest,90,90,\nNorth,90,180,dark steel\n", "cp866"),
        ("Surface;tilt;azimuth (° from S);faces;ρ\nДах;22,5;15;S;0,65\nWest;90;90;W;\nNorth;90;180;yard;0,9", "utf-8"),
        ("name,tilt,azimuth,absorptance\nДах,22°30′,15,65%\nWest,90,90,green\nNorth,90,180,0.9\n", "utf-8"),
    ],
)
def test_a_schedule_as_people_save_it_reads_like_a_clean_one(tmp_path, content, encoding):
    schedule = read(tmp_path, content, encoding)
    bearings = [b if a is None else a + 180 for a, b in zip(schedule["azimuth"], schedule["bearing"], strict=True)]
    assert (schedule["name"], schedule["tilt"]) == (["Дах", "West", "North"], [22.5, 90, 90])
    assert [bearing % 360 for bearing in bearings] == [195, 270, 0]
    assert [value or 0.6 for value in schedule["absorptance"]] == pytest.approx([0.65, 0.6, 0.9])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("name,tilt,azimuth\na,30,0\nb,200,0\n", "line 3, column 'tilt'.*0 to 180"),
        ("name,tilt,azimuth\na,30,0\nb,,0\n", "line 3, column 'tilt'.*blank"),
        ("name,tilt,azimuth\na,30,0\nb,90,\n", "line 3, column 'azimuth'.*needs an azimuth"),
        ("name,tilt,azimuth\na,30,270\n", "line 2, column 'azimuth'.*bearing"),
        ("name,tilt,azimuth,bearing\na,30,90,90\n", "line 2.*disagree"),
        ("name,tilt,azimuth (from north)\na,30,90\n", "Name this column bearing"),
        ("name,tilt,azimuth (N=0)\na,30,90\n", "Name this column bearing"),
        ("name,tilt,azimuth (east positive)\na,30,90\n", "west positive"),
        ("name,tilt,bearing (from south)\na,30,90\n", "Name this column azimuth"),
        ("Azimuths are measured from north\nname,tilt,azimuth\na,30,90\n", "Name it bearing"),
        ("name,tilt,azimuth [rad]\na,30,1\n", "in degrees"),
        ("name,tilt,azimuth,facing\na,90,90,E\n", "line 2, column 'facing'.*bearing 270"),
        ("name,tilt,azimuth,surface\na,30,0,dark steel\nb,30,0,drak\n", "line 3, column 'surface'"),
        ("name,tilt,orientation\na,30,90\n", "azimuth or a bearing"),
        ("name,tilt,azimuth,absorptance\na,30,0,60\n", "line 2, column 'absorptance'.*fraction"),
        ("name,tilt,azimuth,gamma\na,30,0,n/a\n", "line 2, column 'gamma'"),
        ("name,tilt\na,30\n", "no column for azimuth"),
        ("name,azimuth\na,30\n", "no column for tilt"),
        ("name,tilt,azimuth\n" + "a,30,0\n" * 5001, "5,001 surfaces"),
    ],
    ids=lambda text: text[:40],
)
def test_a_bad_schedule_is_reported_by_row_and_column(report, content, cause):
    with pytest.raises(InputError, match=cause):
        report(content)


def test_what_would_silently_take_a_default_is_pointed_out(report):
    printout = " ".join(report("name,tilt,azimuth,shade\na,30,0,0.9\n").printout)
    assert "not used: 'shade'" in printout
    assert "latitude is Kiev's" in printout


def test_names_stay_text_and_the_worst_is_by_utilisation(report):
    outcome = report("name,tilt,bearing,limit\n=1+1,90,0,5\nRoof,30,180,\nSoffit,180,,\n")
    sheet, place = place_of(outcome.workbook, "surface_name")
    cell = load(outcome.workbook)[sheet][place.split(":")[0]]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert (outcome.results["worst"], outcome.results["verdict"]) == ("=1+1", "NOT OK")
    assert [column(outcome, key)[2] for key in ("peak_beam", "day", "hour")] == [0, None, None]


def test_the_heat_map_is_of_the_worst_surface(report):
    stored = cells(report("name,tilt,azimuth\nN,90,180\nW,90,90\n").workbook, values=True)
    at_17 = [value for (sheet, cell), value in stored.items() if sheet == "Heat map" and cell[0] == "S"][-12:]
    days = [f"2015-{month:02}-21" for month in range(1, 13)]
    assert at_17 == pytest.approx(0.021 * sf.direct_beam(50.5, sf.solar_decl(days), 75, 90, 90))


def test_the_recorded_beam_agrees_with_pvlib(report):
    outcome = report(CLEAN, sample_weather())
    records, site = iotools.read_tmy3(sample_weather())
    sun = solarposition.ephemeris(records.index - np.timedelta64(30, "m"), site["latitude"], site["longitude"])
    beams = [
        irradiance.beam_component(tilt, bearing, sun.zenith.values, sun.azimuth.values, records.dni.values).max()
        for tilt, bearing in ((22.5, 195), (90, 270))
    ]
    assert column(outcome, "latitude") == [36.1] * 3
    assert column(outcome, "recorded_beam")[:2] == pytest.approx(beams, rel=0.015)
    assert column(outcome, "recorded_delta_t")[1] == pytest.approx(0.021 * beams[1], rel=0.015)
    assert column(report(CLEAN, sample_weather(), latitude=-36), "recorded_delta_t") == [None] * 3


def test_a_mistimed_weather_file_is_doubted_and_not_taken_for_a_stronger_sun(shared):
    printout = " ".join(make_report("surfaces", list(shared.glob("data/epw/*Lhasa*"))).printout)
    assert "recorded values are too high" in printout
    assert "raise γ" not in printout
    assert "3649 m high" in printout


def test_hourly_records_with_no_site_do_not_borrow_kievs(report, tmp_path):
    records = tmp_path / "hours.csv"
    records.write_text("time,ghi,dhi\n2020-06-01 11:00,800,100\n2020-06-01 12:00,820,100\n2020-06-01 13:00,800,100\n")
    with pytest.raises(InputError, match="latitude is needed"):
        report("tilt,bearing\n0,\n", records, longitude=30, utc_offset=2)
    outcome = report("tilt,bearing\n0,\n", records, latitude=46, longitude=30, utc_offset=2)
    assert column(outcome, "recorded_beam") == pytest.approx([720])


def type_into(path, row, **typed):
    book = load(path)
    for key, value in typed.items():
        ((sheet, place),) = book.defined_names[f"surface_{key}"].destinations
        book[sheet][place.replace("$", "")][row][0].value = value
    book.save(path)


def test_a_row_typed_into_the_sheet_is_live_and_survives_a_rerun(calc, tmp_path):
    edited = tmp_path / "edited.xlsx"
    edited.write_bytes(default_report("surfaces", False).workbook)
    type_into(edited, 9, name="Shed", tilt=10, bearing=340, latitude=-33.9, absorptance="dark steel")
    type_into(edited, 10, name="Tin", tilt=20, bearing="S", absorptance="galvanised", back="open")
    changes = {"first_day": 300, "last_day": 50, "limit": 20}
    rerun = make_report("surfaces", [edited], changes)
    assert column(rerun, "delta_t")[-2] == pytest.approx(0.0315 * sf.peak_beam(-33.9, 10, 160, 0.85, 300, 50))
    assert column(rerun, "emissivity")[-1] == 0.13
    wrong = differences(rerun.workbook, calc.recalculate(edited, changes))
    # The rerun writes the names of finishes and directions as numbers, and records its inputs so.
    assert {place: values for place, values in wrong.items() if place[0] not in ("Schedule", "Record")} == {}

    type_into(edited, 9, bearing=None)
    assert any("needs an azimuth" in str(value) for value in calc.recalculate(edited)["Summary"].values())
    with pytest.raises(InputError, match="row 10"):
        make_report("surfaces", [edited])


def test_the_recorded_beam_goes_stale_and_a_rerun_finds_the_weather_again(calc, tmp_path):
    path = tmp_path / "surfaces.xlsx"
    first = write_report("surfaces", [sample_weather()], {}, path)
    assert faults(first.workbook) == []
    type_into(path, 0, tilt=90)
    assert any(str(value).startswith("STALE") for value in calc.recalculate(path)["Summary"].values())
    assert column(make_report(None, [path]), "recorded_beam")[0] < 0.9 * column(first, "recorded_beam")[0]


def test_the_titles_latitude_and_the_limits_unit_are_honoured(report):
    outcome = report("Falklands\nLatitude: 51.7 S\nname,tilt,azimuth,limit (°F)\na,90,N,36\n")
    assert column(outcome, "latitude") == [-51.7]
    assert column(outcome, "utilisation") == pytest.approx([0.021 * 865.64 / 20], abs=1e-4)
    assert "Kiev" not in " ".join(outcome.printout)


def described(folder, content, *others, **settings):
    """Without laying out a workbook, which takes most of the time."""
    (folder / "faces.csv").write_text(content, encoding="utf-8")
    return plain(build(Book("surfaces", settings, [folder / "faces.csv", *others])))


def test_a_column_of_absorbance_and_a_latitude_in_spanish(tmp_path):
    (roof,) = described(tmp_path, "name,tilt,bearing,absorbance\nR,30,180,0.95\n")["surfaces"]
    assert roof["delta_t"] == pytest.approx(34.68, abs=0.005)
    (roof,) = described(tmp_path, "Latitude: 33.87 Sur\nname,tilt,bearing\nRoof,30,0\n", limit=20)["surfaces"]
    assert (roof["delta_t"], roof["verdict"]) == (pytest.approx(21.90, abs=0.005), "NOT OK")


def test_each_face_has_its_highest_and_lowest_temperature(tmp_path):
    content = "name,tilt,absorptance,back\nPainted,0,0.65,\nBare,0,galvanised,\nCanopy,0,0.65,open\n"
    faces = described(tmp_path, content, temp_max=35, temp_min=-20)["surfaces"]
    light = 930.10 + sf.scattered_light(np.cos(np.radians(50.5 - 23.45)), 0)
    sheets = [0.9, 0.13, 0.9], 0, ["insulated", "insulated", "open"]
    assert [face["temp_max"] for face in faces] == pytest.approx(sf.sheet_temp(light, 35, 1, 0.65, *sheets), abs=0.02)
    assert [face["temp_min"] for face in faces] == pytest.approx(sf.sheet_temp(0, -20, 1, 0.65, *sheets), abs=0.02)


def test_decades_of_days_give_50_year_temperatures_and_the_air(tmp_path, shared):
    place = {"latitude": 52.1, "longitude": 5.18, "start": "2010-01-01", "end": "2019-12-31"}
    results = described(tmp_path, "tilt,absorptance\n0,0.9\n", shared / "data/knmi/etmgeg_260.txt", **place)
    (roof,) = results["surfaces"]
    assert roof["fifty_year_max"] > roof["recorded_temp_max"] > results["weather"]["air_max"] + 35
    assert roof["fifty_year_min"] < roof["recorded_temp_min"] < results["weather"]["air_min"]
    assert results["half_wind"]["temp_max"] > roof["fifty_year_max"]


def test_a_horizon_takes_the_low_sun_from_a_wall(tmp_path):
    (tmp_path / "hills.csv").write_text("bearing,elevation\n0,40\n90,40\n180,40\n270,40\n")
    (wall,) = described(tmp_path, "tilt,bearing\n90,180\n", horizon=str(tmp_path / "hills.csv"))["surfaces"]
    noon_at_40_degrees = sf.direct_beam(50.5, 0.5, 0, 90, 0)
    assert wall["horizon_delta_t"] == pytest.approx(0.021 * noon_at_40_degrees, rel=0.005)


@pytest.mark.parametrize("header", ["Colour", "Absorptance"])
def test_finishes_and_figures_may_share_a_column(tmp_path, header):
    table = tmp_path / "faces.csv"
    table.write_text(f"Face;Slope;Orientation;{header}\nRoof;6;N;white\nWest;90;W;0,8\nEast;90;E;55%\n")
    surfaces = make_report("surfaces", [table]).results["surfaces"]
    assert [surface["absorptance"] for surface in surfaces] == pytest.approx([0.45, 0.8, 0.55])


def test_the_hottest_face_is_named_when_it_is_not_the_worst_by_kordun(tmp_path):
    table = tmp_path / "faces.csv"
    table.write_text("name,tilt,bearing,finish\nWall,90,W,black\nRoof,6,S,galvanised\n")
    outcome = make_report("surfaces", [table], {"latitude": 23})
    labels = [headline.label for headline in outcome.book.findings.headlines]
    assert labels[0].endswith("Wall") and labels[1].endswith("Roof, insulated back")
