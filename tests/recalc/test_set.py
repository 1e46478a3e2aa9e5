from datetime import datetime, time

import pytest
from openpyxl.worksheet.datavalidation import DataValidation

from solarfuncs import InputError
from solarfuncs.reports.run import make_report
from tests.workbook.made import new_book, recalculated
from tests.workbooks import cells, default_report, place_of


def users_book():
    inputs = {"lat": 50.5, "when": datetime(2015, 4, 2), "day": 92, "clock": time(14), "hours": 14, "facing": 15}
    inputs |= {"k1_": 0.7, "project": "Kiev", "span": 12, "finish": "Matt black", "spare": None, "on": True}
    contents = {f"A{row}": value for row, value in enumerate(inputs.values(), 1)}
    contents |= {"B1": "=COS_THETA(lat,SOLAR_DECL(when),HOUR_ANGLE(clock),30,facing)", "B2": "=SOLAR_DECL(day)"}
    contents |= {"B3": '=HOUR_ANGLE(hours,"hours")', "B4": "=factor*2", "T!A1": "Matt black", "T!A2": "Zinc"}
    names = {name: f"S!$A${row}" for row, name in enumerate(inputs, 1)}
    names |= {"result": "S!$B$1", "all": "S!$A$1:$A$3", "factor": "1.5", "S!twin": "S!$C$1", "T!twin": "T!$C$1"}
    book = new_book(contents, names)
    book["S"].add_data_validation(DataValidation("whole", "1", "30", sqref="A9"))
    book["S"].add_data_validation(DataValidation("list", "T!$A$1:$A$2", sqref="A10"))
    return book


@pytest.mark.parametrize(
    ("setting", "address", "expected"),
    [
        ("LAT=50°30′S", "A1", -50.5),
        ("lat=50,25", "A1", 50.25),
        ("when=2016-06-21", "A2", 42542),
        ("day=2015-06-21", "A3", 172),
        ("clock=9:00", "A4", 0.375),
        ("clock=18", "A4", 0.75),
        ("hours=9:00", "B3", -45),
        ("hours=0:30", "B3", -172.5),
        ("facing=SW", "A6", 45),
        ("k1=80%", "A7", 0.8),
        ("project=007", "A8", "007"),
        ("project==1+1 <&>", "A8", "=1+1 <&>"),
        ("finish=zinc", "A10", "Zinc"),
        ("spare=3", "A11", 3),
        ("on=false", "A12", False),
        ("span=", "A9", None),
        ("factor=4", "B4", 8),
        ("T!twin=1", "T!C1", 1),
    ],
)
def test_a_value_is_read_as_its_cell_needs_it(setting, address, expected):
    assert recalculated(users_book(), dict([setting.split("=", 1)]))[1].get(address) == expected


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"lat": "95"}, "lat = 95 is out of range. Allowed: -90 to 90"),
        ({"when": "02/04/2015"}, "ambiguous"),
        ({"k1": "high"}, "is not a number"),
        ({"k1": "nan"}, "is not a number"),
        ({"span": "2.5"}, "Allowed: a whole number, 1 to 30"),
        ({"finish": "gold"}, 'Allowed: "Matt black", "Zinc"'),
        ({"late": "1"}, "no input named late. Did you mean lat?"),
        ({"result": "1"}, "holds a formula"),
        ({"all": "1"}, "one cell or constant"),
        ({"twin": "1"}, "S!twin or T!twin"),
        ({"k1": "1", "K1_": "2"}, "twice"),
    ],
)
def test_a_bad_setting_is_refused(settings, message):
    with pytest.raises(InputError, match=message):
        recalculated(users_book(), settings)


@pytest.mark.parametrize("addin", [False, True])
def test_a_calc_sheet_gives_what_its_report_gives_for_the_same_settings(addin):
    settings = {"latitude": "33°54′S", "day": "2016-12-21", "solar_time": "9:30", "azimuth": "NE", "k1": "0,8"}
    outcome, _ = recalculated(default_report("roof", addin).workbook, settings)
    found, expected = cells(outcome.workbook, values=True), make_report("roof", settings=settings, addin=addin).workbook
    place = place_of(expected, "delta_t")
    assert found[place] == pytest.approx(cells(expected, values=True)[place], rel=1e-9) and found[place] > 1


@pytest.mark.parametrize("settings", [{"latitude": "95"}, {"tilt": ""}, {"azimuth": "270"}, {"solar_time": "25"}])
def test_a_calc_sheet_refuses_what_its_report_refuses(settings):
    with pytest.raises(InputError):
        make_report("roof", settings=settings)
    with pytest.raises(InputError):
        recalculated(default_report("roof", False).workbook, settings)


def test_a_value_is_not_refused_for_a_call_that_the_sheet_guards():
    book = new_book({"A1": 92, "B1": '=IF(day>366,"not covered",SOLAR_DECL(day))'}, {"day": "S!$A$1"})
    assert recalculated(book, {"day": "400"})[1]["B1"] == "not covered"
    outcome, _ = recalculated(default_report("code-checks", True).workbook, {"latitude": "33°54′S"})
    assert outcome.failures == []


def test_stored_results_that_a_setting_makes_stale_are_announced():
    outcome, values = recalculated(default_report("station", False).workbook, {"latitude": "10"})
    assert "STALE" in outcome.warnings[0]
    assert any(str(value).startswith("STALE") for value in values.values())


def test_an_argument_is_known_as_one_in_any_row_of_a_column_filled_down():
    contents = {"A1": 195, "A2": 195, "B1": "=FROM_COMPASS(A1)", "B2": "=FROM_COMPASS(A2)"}
    book = new_book(contents, {"second": "S!$A$2"})
    assert recalculated(book, {"second": "W"})[1]["B2"] == 90
    with pytest.raises(InputError, match="second = 400 is out of range"):
        recalculated(book, {"second": "400"})


def test_a_whole_column_takes_in_a_cell_that_was_empty():
    assert recalculated(new_book({"A1": 1, "B1": "=SUMPRODUCT(2*A:A)"}, {"far": "S!$A$9"}), {"far": "3"})[1]["B1"] == 8
