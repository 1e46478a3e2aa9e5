"""What people type into an input cell: the live formulas, recalc and report each give the right value or refuse.

The kinds of cell are gathered from every report, so a new sheet is covered as soon as it is listed.
"""

import functools
from datetime import timedelta

import numpy as np
import openpyxl
import pytest

from solarfuncs.catalogue.calendar import ClockOffset, ClockTime, DayOfYear, Moment, TimeOfDay
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.symbolic import Expr
from solarfuncs.recalc.run import recalculate
from solarfuncs.reports import REPORTS
from solarfuncs.reports.run import make_report
from solarfuncs.workbook.blocks import items_of
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.cell_kinds import StandIn, TimeCell
from solarfuncs.workbook.references import Ref, given_or, is_stored
from solarfuncs.workbook.saved import SavedWorkbook
from solarfuncs.workbook.status import INVALID, Watch
from solarfuncs.workbook.writer import write_workbook
from solarfuncs.xlsx.package import Package
from tests.workbooks import cells, default_report, input_cells, place_of

REFUSED = "refused"
# 2 April 2015, as a spreadsheet counts it.
SERIAL = 42096


def meaning(kind, typed):
    """What an engineer means by the entry, in the cell's unit; None if it means nothing in such a cell."""
    if typed == "24:00" and isinstance(kind, DayOfYear):
        # Such a cell keeps its own format, and shows day 1.
        return 1
    hours = {"5:30": 5.5, "12:00": 12, "24:00": 24, "-3:30": -3.5}.get(typed)
    if hours is not None:
        return hours if kind.unit == "h" or isinstance(kind, ClockTime) else None
    if typed == "2015-04-02":
        return 92 if isinstance(kind, DayOfYear) else SERIAL if isinstance(kind, Moment) else None
    if typed == "30%" and isinstance(kind, TimeOfDay | ClockTime):
        # Such a cell keeps its own format, and shows 7:12.
        return 7.2
    if typed == "30%":
        return 0.3 if kind.unit == "" and type(kind) is Number and not kind.integer else None
    if typed == "S":
        return {"Compass bearing": 180, "Way the surface": 0}.get(kind.help[:15]) if kind.words else None
    return {("6.5 ft", "m"): 1.9812, ("6.5 ft", "mm"): 1981.2}.get((typed, kind.unit))


def must_be_read_live(kind, typed):
    takes_time = isinstance(kind, TimeOfDay | ClockTime | ClockOffset) or kind.unit == "h"
    return (typed in ("5:30", "12:00") and takes_time) or (typed == "S" and meaning(kind, typed) is not None)


@functools.cache
def kinds_of_cell():
    found = {}
    for report in REPORTS:
        for cell in input_cells(default_report(report, False).book):
            kind = TimeOfDay("") if isinstance(cell.kind, TimeCell) else getattr(cell.kind, "original", cell.kind)
            if isinstance(kind, Number):
                takes_fraction = bool(kind.in_range(0.3))
                found.setdefault((type(kind), kind.unit, kind.integer, str(kind.words), takes_fraction), kind)
    return list(found.values())


def sheet_of(entries, saved=None):
    """A sheet with a cell for each {name: kind}, beside each of which stands what its formulas make of it."""
    book = Book("roof", saved=saved)
    page = book.page("Cells", "Cells")
    for key, kind in entries.items():
        book.working.append(("", Watch(given_or(page.input(key, key, kind, None), -999), f"{key}_used")))
    return book


def in_hours(kind, value):
    # LibreOffice gives a formula the format of the time that it refers to.
    value = value / timedelta(days=1) if isinstance(value, timedelta) else value
    return 24 * value if isinstance(kind, ClockTime) and value < 1 else value


def live_values(workbook, value_at, entries):
    names = openpyxl.load_workbook(workbook, read_only=True).defined_names
    place = {name: next(names[name].destinations) for key in entries for name in (key, f"{key}_used")}
    place = {name: (sheet, address.replace("$", "")) for name, (sheet, address) in place.items()}
    origin = {key: value_at(place[key][0], "K" + place[key][1][1:]) for key in entries}
    return {
        key: REFUSED if origin[key] == INVALID else in_hours(kind, value_at(*place[f"{key}_used"]))
        for key, kind in entries.items()
    }


def reported_value(saved, key, kind):
    try:
        return in_hours(kind, sheet_of({key: kind}, saved).working[-1][1].value)
    except InputError as error:
        assert key in str(error)
        return REFUSED


@pytest.mark.parametrize(
    "typings", [("5:30", "12:00", "24:00"), ("-3:30", "30%", "2015-04-02"), ("S", "6.5 ft", "5 or so")], ids=", ".join
)
def test_every_kind_of_cell_gives_the_right_value_or_refuses(typings, calc, tmp_path):
    cases = {
        f"cell_{n}_{m}": (kind, typed) for n, kind in enumerate(kinds_of_cell()) for m, typed in enumerate(typings)
    }
    entries = {key: kind for key, (kind, _) in cases.items()}
    blank = tmp_path / "blank.xlsx"
    filled = tmp_path / "filled.xlsx"
    blank.write_bytes(write_workbook(sheet_of(entries)))
    sheets = calc.recalculate(blank, {key: {"typed": typed} for key, (_, typed) in cases.items()}, save_as=filled)
    recalculated = cells(recalculate(Package(filled.read_bytes())).workbook, values=True)
    saved = SavedWorkbook(filled)
    readers = {
        "live": live_values(blank, lambda sheet, address: sheets[sheet].get(address), entries),
        "recalc": live_values(blank, lambda *place: recalculated.get(place), entries),
        "report": {key: reported_value(saved, key, kind) for key, kind in entries.items()},
    }
    wrong = []
    for reader, values in readers.items():
        for key, (kind, typed) in cases.items():
            right = meaning(kind, typed)
            is_right = right is not None and values[key] == pytest.approx(right)
            is_needed = must_be_read_live(kind, typed) and kind.in_range(right)
            # LibreOffice's CELL cannot tell the formats that it gives to these from General.
            is_unseen = reader == "live" and typed in ("24:00", "-3:30", "2015-04-02") and type(kind) is Number
            is_unseen |= reader == "live" and typed == "24:00" and isinstance(kind, ClockOffset)
            if not (is_right or is_unseen or (values[key] == REFUSED and not is_needed)):
                wrong.append((reader, kind.help, kind.unit, typed, values[key]))
    assert not wrong, "\n".join(map(str, wrong))


@pytest.mark.parametrize("report", REPORTS)
def test_no_formula_takes_a_cell_for_hours_as_it_stands(report):
    book = default_report(report, False).book
    interpreted = [cell for cell in book.inputs.values() if isinstance(cell.kind, StandIn) and not np.ndim(cell.value)]
    waiting = [item.ref for page in book.pages for block in page.all_blocks for item in items_of(block)]
    seen = set()
    raw = set()
    while waiting:
        node = waiting.pop()
        if not isinstance(node, Expr) or id(node) in seen or isinstance(node, Watch) or is_stored(node, False):
            continue
        seen.add(id(node))
        is_test_for_blank = any(isinstance(arg, str) and arg == "" for arg in node.args) and len(node.args) == 2
        if not is_test_for_blank:
            raw.update(cell.key for cell in interpreted if any(arg is cell for arg in node.args))
        waiting += [arg for arg in node.args if not isinstance(arg, Ref)]
    assert raw == set()


def test_mumbais_offset_typed_as_a_time(calc, tmp_path):
    settings = {"latitude": "19.1", "longitude": "72.9", "local_time": "13:00", "utc_offset": "2"}
    workbook = make_report("roof", settings=settings).workbook
    (tmp_path / "roof.xlsx").write_bytes(workbook)
    sheets = calc.recalculate(tmp_path / "roof.xlsx", {"utc_offset": {"typed": "5:30"}}, save_as=tmp_path / "new.xlsx")
    sheet, address = place_of(workbook, "time_used")
    # 13:00, less 4 minutes for each degree from 82.5° E, less an equation of time of about 4 minutes on 2 April.
    solar_time = pytest.approx(13 - 4 * (82.5 - 72.9) / 60 - 4 / 60, abs=0.01)
    assert sheets[sheet][address] == solar_time
    assert make_report(None, [tmp_path / "new.xlsx"]).results["solar_time"] == solar_time


@pytest.mark.parametrize(("key", "typed", "value"), [("utc_offset", "0:30", 0.5), ("utc_offset", "-0.5", -0.5)])
def test_a_small_offset_survives_a_rerun(key, typed, value, tmp_path):
    settings = {"longitude": "0", "local_time": "1", key: typed}
    (tmp_path / "roof.xlsx").write_bytes(make_report("roof", settings=settings).workbook)
    assert make_report(None, [tmp_path / "roof.xlsx"]).results["solar_time"] == pytest.approx(
        1 - value - 4 / 60, abs=0.01
    )


def test_released_sheets_with_a_time_or_a_percentage(shared):
    offset = shared / "faults/sheets/roof_offset_typed_as_time.xlsx"
    tilt = shared / "faults/sheets/roof_tilt_typed_as_percent.xlsx"
    assert make_report(None, [offset]).results["delta_t"] == pytest.approx(21.37, abs=0.005)
    with pytest.raises(InputError, match="tilt holds 30%"):
        make_report(None, [tilt])
    for file, name in ((offset, "utc_offset"), (tilt, "tilt")):
        with pytest.raises(InputError, match=f"{name} holds a"):
            recalculate(Package(file.read_bytes()))


@pytest.mark.parametrize(
    ("unit", "typed", "value"),
    [
        ("m", "5 ft 6 in", 1.6764),
        ("m", "6'-6\"", 1.9812),
        ("m", "6′ 6½″", 1.9939),
        ("m", "-1 ft 6 in", -0.4572),
        ("mm", "3/4 in", 19.05),
        ("mm", '1-1/2"', 38.1),
        ("h", "5 h 30 min", 5.5),
        ("h", "7:30", 7.5),
        ("°", "0.5 rad", 28.6478897565),
    ],
)
def test_a_value_in_two_units(unit, typed, value):
    assert Number("", unit).read(typed, "x") == pytest.approx(value)


@pytest.mark.parametrize(
    ("unit", "typed"), [("m", "5 ft 14 in"), ("m", "5 ft 6"), ("m", "61/2 in"), ("K", "5 ft 6 in"), ("m", "5 m or so")]
)
def test_what_is_unclear_or_of_another_kind_is_refused(unit, typed):
    with pytest.raises(InputError):
        Number("", unit).read(typed, "x")


@pytest.mark.parametrize(("typed", "value"), [("33 degrees", 33), ("33.87 South", -33.87), ("33 degrees S", -33)])
def test_only_a_hemisphere_is_read_as_one(typed, value):
    assert Number("", "°", -90, 90, hemispheres="ns").read(typed, "latitude") == value


def test_recalc_sets_a_value_with_its_unit():
    workbook = default_report("code-checks", False).workbook
    outcome = recalculate(Package(workbook), {"length": "39 ft 6 in", "temp_max": "104 °F", "bearing": "SW"})
    values = cells(outcome.workbook, values=True)
    assert [values[place_of(workbook, key)] for key in ("length", "temp_max", "bearing")] == [12.0396, 40, 225]
    with pytest.raises(InputError, match="length"):
        recalculate(Package(workbook), {"length": "40 °F"})
