"""A calc sheet in its user's hands: edited, saved by another program, and given back."""

import functools
from datetime import date

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904
from openpyxl.workbook.defined_name import DefinedName

from solarfuncs import office
from solarfuncs.catalogue.arguments import Day
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Number
from solarfuncs.reports.run import make_report
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.references import Stored
from solarfuncs.workbook.saved import SavedWorkbook
from solarfuncs.workbook.writer import write_workbook
from solarfuncs.xlsx import sheet_xml
from tests.workbook.made import edited, new_book, recalculated, saved
from tests.workbooks import cells, default_report, load, place_of

NUMBER = Number("A number")


def described(settings=None, own=None):
    book = Book("trial", settings, saved=own)
    page = book.page("S", "Trial")
    page.input("day", "Day", Day, 92)
    optional = page.input("dew", "Dew point", NUMBER, None)
    page.step("peak", "Peak", Stored(7.0, [optional]))
    page.table().input("loads", "Load", NUMBER, [1.0, 2.0, None])
    return book


@functools.cache
def trial(dew=""):
    return write_workbook(described({"dew": dew}))


def value_named(workbook, values, name):
    return values.get("!".join(place_of(workbook, name)).removeprefix("S!"))


def as_saved(book, folder):
    (folder / "book.xlsx").write_bytes(book if isinstance(book, bytes) else saved(book))
    return SavedWorkbook(folder / "book.xlsx")


@pytest.mark.parametrize(
    ("then", "now", "fresh"), [("", 0, False), ("0", None, False), ("", None, True), ("0", 0, True)]
)
def test_a_blank_and_a_zero_differ_for_stored_results(then, now, fresh, calc, tmp_path):
    sheet, address = place_of(trial(then), "results_fresh")
    assert calc.recalculate(as_saved(trial(then), tmp_path).path, {"dew": now})[sheet][address] == fresh


def test_a_stored_result_cannot_be_set():
    with pytest.raises(InputError, match=r"peak is S!.*a stored result"):
        recalculated(trial(), {"peak": "1"})


@pytest.mark.parametrize(("moved", "loads"), [(0, [1, 9, 2, None]), (1, [9, 1, 2, None])], ids=["within", "on top"])
def test_a_row_inserted_in_a_table_stops_the_results_and_is_read_back(moved, loads, calc, tmp_path):
    book = load(trial())
    top = int(place_of(trial(), "solarfuncs_above_loads")[1][1:]) + 1
    book.defined_names["loads"].attr_text = f"S!$A${top + moved}:$A${top + 3}"
    for row, value in enumerate(loads, top):
        book["S"].cell(row, 1).value = value
    own = as_saved(book, tmp_path)
    assert own.cells("loads") == loads
    sheet, address = place_of(trial(), "input_problem")
    assert "rows of a table were inserted" in calc.recalculate(own.path)[sheet][address]
    assert "rows of a table were inserted" in recalculated(book)[0].warnings[0]


@pytest.mark.parametrize("day", [1, 30, 59, 60, 61, 366])
def test_a_day_of_the_year_is_read_whatever_its_format(day, tmp_path):
    book = load(trial())
    cell = book["S"][place_of(trial(), "day")[1]]
    cell.value, cell.number_format = day, "dd/mm/yyyy"
    assert described(own=as_saved(book, tmp_path)).inputs["day"].value == day


@pytest.mark.parametrize("code", ["General", "dd/mm/yyyy"])
def test_a_date_is_read_in_the_1904_system(code, tmp_path):
    book = load(trial())
    book.epoch = CALENDAR_MAC_1904
    cell = book["S"][place_of(trial(), "day")[1]]
    cell.value, cell.number_format = (date(2015, 4, 2) - date(1904, 1, 1)).days, code
    assert described(own=as_saved(book, tmp_path)).inputs["day"].value == 92


def test_text_in_runs_is_joined(tmp_path):
    runs = '<r><t>East</t></r><r><rPr><b/></rPr><t xml:space="preserve"> &amp; west</t></r><rPh><t>x</t></rPh>'
    book = saved(new_book({"A1": "old"}, {"project": "S!$A$1"}))
    part = next(name for name, content in sheet_xml.Package(book).parts.items() if b"<t>old</t>" in content)
    assert as_saved(edited(book, part, ("<t>old</t>", runs)), tmp_path).cells("project") == ["East & west"]


def test_a_sheet_past_the_limit_is_refused_before_it_is_read(monkeypatch, tmp_path):
    own = as_saved(trial(), tmp_path)
    monkeypatch.setattr(sheet_xml, "MOST_CELLS", 10)
    with pytest.raises(InputError, match=r"cells; the limit is 10$"):
        own.report()


def test_a_sheet_that_libreoffice_saved_takes_settings_as_the_report_does(calc, tmp_path):
    calc.recalculate(as_saved(default_report("roof", False).workbook, tmp_path).path, save_as=tmp_path / "again.xlsx")
    settings = {"solar_time": "0.5", "day": "2016-06-21", "latitude": "80", "azimuth": "N"}
    outcome, values = recalculated((tmp_path / "again.xlsx").read_bytes(), settings)
    expected = make_report(None, [tmp_path / "again.xlsx"], settings).results["delta_t"]
    assert expected > 0 and value_named(outcome.workbook, values, "delta_t") == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(("name", "value"), [("day", 92), ("day", 93), ("dew", 0), ("loads", 5)])
def test_a_copied_page_says_so_once_its_inputs_differ(name, value, calc, tmp_path):
    book = load(trial())
    copy = book.copy_worksheet(book["S"])
    # As Excel and LibreOffice do it.
    for key, defined in book.defined_names.items():
        if defined.attr_text.startswith("'S'!"):
            copy.defined_names[key] = DefinedName(key, attr_text=defined.attr_text.replace("'S'", "'S Copy'"))
    copy[place_of(trial(), name)[1].partition(":")[0]] = value
    sheets = calc.recalculate(as_saved(book, tmp_path).path)
    warned = [title for title, cells in sheets.items() if any("COPIED PAGE" in str(cell) for cell in cells.values())]
    assert warned == ([] if value == 92 else ["S Copy"])


@pytest.mark.skipif(not office.find(), reason="needs LibreOffice")
def test_a_sheet_that_lacks_its_add_in_says_so_and_does_not_blame_the_inputs():
    workbook = default_report("code-checks", True).workbook
    # openpyxl drops the stored values, so a LibreOffice with a new profile has to calculate them.
    calculated = office.convert(saved(load(workbook)), "xlsx")
    problem = cells(calculated, values=True)[place_of(workbook, "input_problem")]
    assert "add-in is missing" in problem
    assert "plain sheet" in problem


@pytest.mark.parametrize("addin", [False, True])
def test_a_sheet_with_a_bad_input_has_one_failure_that_says_so(addin):
    book = load(default_report("roof", addin).workbook)
    sheet, address = place_of(default_report("roof", addin).workbook, "tilt")
    book[sheet][address] = None
    (failure,) = recalculated(book)[0].failures
    assert "an input is blank or not allowed" in failure.cause
