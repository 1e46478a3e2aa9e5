import json
from string import digits

import numpy as np
import openpyxl
import pytest

import solarfuncs as sf
from solarfuncs import InputError
from solarfuncs.catalogue.errors import CellError
from solarfuncs.radiation.design_day import design_day
from solarfuncs.reports.maps import draw_map, read_outline
from solarfuncs.reports.run import make_report, write_report
from solarfuncs.workbook.formula_parts import PARTS_PAGE
from tests.workbooks import differences, place_of

HEADER = "Name;Lat;Lon;Elevation (m);Sunshine [min];a;b\n"
ROWS = "=North;60°N;179,5;0;1080;;\nДальний;59;-179;3000;;;\nWest;58;150;100;240;0,2;0,55\n"
SQUARE = {"type": "Polygon", "coordinates": [[[170, 55, 0], [180, 55, 0], [180, 65, 0], [170, 55, 0]]]}


def table(folder, rows, header=HEADER):
    path = folder / "places.csv"
    path.write_text(header + rows, encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sites")
    features = [{"type": "Feature", "geometry": geometry} for geometry in (SQUARE, None)]
    (folder / "outline.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    path = folder / "sites.xlsx"
    return path, write_report("sites", [table(folder, ROWS), folder / "outline.geojson"], {}, path).results["sites"]


def edited(path, copy, **rows):
    """A copy of the workbook with cells of its table changed: column=(row counted from 0, value)."""
    book = openpyxl.load_workbook(path)
    for column, (row, value) in rows.items():
        sheet, cells = place_of(path, f"site_{column}")
        book[sheet][cells][row][0].value = value
    book.save(path.with_name(copy))
    return path.with_name(copy)


def test_each_place_borrows_what_it_lacks_from_the_nearest_that_has_it(made):
    _, sites = made
    assert [(site["sunshine_from"], site["coefficients_from"], site["split"]) for site in sites] == [
        ("=North", "West", "hottel"),
        ("=North", "West", "erbs"),
        ("West", "West", "erbs"),
    ]
    for site, sunshine in zip(sites, (18, 18, 4), strict=True):
        sky = design_day(site["latitude"], 172, site["altitude"], sunshine=sunshine, a=0.2, b=0.55).at(12)
        assert [site["global"], site["beam"], site["diffuse"]] == pytest.approx(np.array(sky[:3]), rel=1e-4)


def test_with_no_station_the_sun_shines_all_day_at_each_hemispheres_midsummer(calc, tmp_path):
    rows = table(tmp_path, "Sydney,-33.87,151.21,40\nFuzhou,26.08,119.3,84\n", "name,latitude,longitude,altitude\n")
    outcome = write_report("sites", [rows], {}, tmp_path / "sites.xlsx")
    sydney, fuzhou = outcome.results["sites"]
    assert sydney["daily_global"] == pytest.approx(0.75 * sf.extraterrestrial(-33.87, 355))
    # Xue's ranges over 56 cities of Fujian.
    assert 970 < fuzhou["global"] < 1210 and 821 < fuzhou["beam"] < 909 and 102 < fuzhou["diffuse"] < 388
    assert differences(outcome.workbook, calc.recalculate(tmp_path / "sites.xlsx")) == {}


def test_the_example_says_that_it_is_one_and_borrows_as_in_xues_table_3():
    results = make_report("sites").results
    lenders = ["Fuzhou", "Nanping", "Fuzhou", "Yong'an", "Yong'an", "Xiamen", "Xiamen", "Xiamen"]
    assert [site["sunshine_from"] for site in results["sites"][:8]] == lenders
    assert results["notes"][0].startswith("Example")


def test_the_sheet_follows_a_stations_sunshine_but_not_a_moved_place(calc, made):
    path, _ = made
    duller = edited(path, "duller.xlsx", sunshine=(0, 9))
    sheets = calc.recalculate(duller)
    different = differences(make_report(None, [duller]).workbook, sheets)
    numbers = {place: pair for place, pair in different.items() if not isinstance(pair[0], str)}
    # The record of what the stored results were made for is meant to differ, and so are the parts of its formulas.
    of_record = {address.rstrip(digits) for address, cell in sheets[PARTS_PAGE].items() if "For Record" in str(cell)}
    for sheet, address in numbers:
        assert sheet == "Record" or (sheet == PARTS_PAGE and address.rstrip(digits) in of_record - {"A"})
    assert any(str(cell).startswith("STALE") for cell in sheets["Sites"].values())
    assert CellError("#N/A") in calc.recalculate(edited(path, "moved.xlsx", longitude=(1, 151)))["Places"].values()


def test_a_place_typed_into_a_spare_row_is_read_on_the_next_run(made):
    path, sites = made
    more = edited(path, "more.xlsx", name=(4, "New"), latitude=(4, 57), longitude=(4, 149), altitude=(4, 0))
    again = make_report(None, [more])
    assert again.results["sites"][:3] == sites
    assert again.results["sites"][3]["sunshine_from"] == "West"
    assert again.book.inputs["outline"].value.endswith("outline.geojson")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("A;95;10;0;;;\n", "line 2: latitude"),
        ("A;50;10;0;;;\nB;50;11;;;;\n", "line 3: altitude is blank"),
        ("A;0;10;0;900;;\n", "line 2: sunshine = 15 is longer"),
        ("A;50;10;0;;0,2;\n", "both or neither"),
        ("A;50;10;0;;0,6;0,6\n", "above 1"),
    ],
)
def test_a_bad_row_is_named(tmp_path, rows, message):
    with pytest.raises(InputError, match=message):
        make_report("sites", [table(tmp_path, rows)])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("<kml/>", "not a GeoJSON"),
        ('{"type": "Point", "coordinates": [1, 2]}', "no polygon"),
        ('{"type": "LineString", "coordinates": [[500000, 4e6], [510000, 4e6]]}', "WGS 84"),
    ],
)
def test_a_bad_outline_is_named(tmp_path, content, message):
    (tmp_path / "outline.geojson").write_text(content)
    with pytest.raises(InputError, match=message):
        read_outline(tmp_path / "outline.geojson")


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_map_takes_one_point_at_the_pole_and_any_name():
    assert draw_map([90], [0], {"W/m²": [0.0]}, ["福州 $x^$"]).startswith(b"\x89PNG")


def test_default_coefficients_above_the_top_of_the_atmosphere_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"a \+ b is above 1"):
        make_report("sites", [table(tmp_path, "A;50;30;0;;;\n")], {"a": 0.6, "b": 0.6})
