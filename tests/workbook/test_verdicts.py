"""The rules of a verdict, on a small sheet: as it is written, and as its formulas follow the cells."""

import pytest

from solarfuncs.catalogue.notes import warning
from solarfuncs.catalogue.quantities import Number
from solarfuncs.recalc.run import recalculate
from solarfuncs.reports.outcome import Outcome
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.saved import SavedWorkbook
from solarfuncs.workbook.writer import write_workbook
from solarfuncs.xlsx.package import Package
from tests.workbooks import cells, differences, place_of

ON_EXAMPLE = "OK against an example limit"
LENGTH = Number("Length", "m", 0, 1000)


def beam_sheet(settings=None, saved=None):
    book = Book("roof", settings, saved=saved)
    page = book.page("Beam", "A beam")
    span = page.input("span", "Span", LENGTH, 10, example=True)
    limit = page.input("limit", "Limit", LENGTH, 0.05, example=True)
    ratio = page.input("ratio", "Published ratio", Number("Ratio"), 250)
    page.input("spare", "Behind no check", LENGTH, 3, example=True)
    no_sway = page.switch("check_sway", "Check the sway")
    top = page.top
    top.answer("Sag", span / ratio, "m", 3)
    top.answer("Heat", ratio / 10, "K")
    top.answer("Air", ratio / 10, "°C")
    checks = [
        top.check("Sag", span / ratio, limit, "m", 3, outside=[(span > 100, "too long for this method")]),
        top.check("Sway", ratio / 100, 3, "m", off=no_sway),
    ]
    verdict = top.verdict(checks, not_checked=["fatigue", (span < 2, "shear")])
    top.warnings([(span > 50, "It is long."), (span > 60, "It is very long.")])
    book.page("Working", "Working").notes([warning("on another page."), "A note."])
    return Outcome(book, write_workbook(book), {"verdict": verdict})


def shown(workbook, values=None):
    """The overall verdict's cell, and all the text of the first page."""
    values = values or cells(workbook, values=True)
    words = [str(value) for (sheet, _), value in values.items() if sheet == "Beam"]
    return values[place_of(workbook, "overall_verdict")], "\n".join(words)


CASES = [
    ({}, "OK", ON_EXAMPLE, "example values: span, limit."),
    ({"span": 11}, "OK", ON_EXAMPLE, "example values: limit."),
    ({"span": 11, "limit": 0.06}, "OK", "OK", "no example value"),
    ({"span": 11, "own_values": "Limit"}, "OK", "OK", "no example value"),
    ({"own_values": "limits; span"}, "OK", ON_EXAMPLE, "example values: limit."),
    ({"own_values": "all", "units": "us"}, "OK", "OK", "m (0.131 / 0.164 ft)"),
    ({"span": 20}, "NOT OK", "NOT OK", "Not checked: fatigue."),
    ({"span": 120}, "NOT CHECKED", "NOT CHECKED", "Not checked: Sag (too long for this method); fatigue."),
    ({"span": 120, "ratio": 400}, "NOT OK", "NOT OK", "It is long. It is very long."),
    ({"ratio": 400, "check_sway": "no"}, "OK", ON_EXAMPLE, "Not checked: Sway (switched off); fatigue."),
    ({"span": 1}, "OK", ON_EXAMPLE, "Not checked: fatigue; shear."),
]


@pytest.mark.parametrize(("settings", "verdict", "cell", "words"), CASES)
def test_the_verdict_as_written_and_in_libreoffice(settings, verdict, cell, words, calc, tmp_path):
    outcome = beam_sheet(settings)
    assert outcome.results["verdict"] == verdict
    assert shown(outcome.workbook)[0] == cell
    assert words in shown(outcome.workbook)[1]
    (tmp_path / "beam.xlsx").write_bytes(beam_sheet().workbook)
    assert differences(outcome.workbook, calc.recalculate(tmp_path / "beam.xlsx", settings)) == {}


def test_the_examples_own_value_counts_once_entered_and_after_a_rerun(tmp_path):
    first = beam_sheet({"limit": "50 mm"})
    assert first.results["example_inputs"] == ["span", "spare"]
    (tmp_path / "beam.xlsx").write_bytes(first.workbook)
    assert beam_sheet(saved=SavedWorkbook(tmp_path / "beam.xlsx")).results["example_inputs"] == ["span", "spare"]
    assert shown(recalculate(Package(first.workbook)).workbook)[0] == ON_EXAMPLE
    assert shown(recalculate(Package(first.workbook), {"span": "10"}).workbook)[0] == "OK"


def test_each_warning_and_omission_reaches_the_json_and_the_terminal():
    outcome = beam_sheet({"span": 120})
    assert outcome.results["warnings"] == ["It is long.", "It is very long.", "Warning: on another page."]
    assert outcome.results["notes"] == ["A note."]
    assert outcome.results["not_checked"] == ["Sag (too long for this method)", "fatigue"]
    assert set(outcome.results["warnings"]) <= set(outcome.printout)


def test_us_units_tell_a_difference_from_a_temperature():
    printout = beam_sheet({"units": "us"}).printout
    assert printout[:3] == ["Sag: 0.040 m (0.131 ft)", "Heat: 25.00 K (45.00 °F)", "Air: 25.00 °C (77.00 °F)"]
    assert "°F" not in shown(beam_sheet().workbook)[1]


def test_nothing_checked_is_no_ok_and_a_deciding_check_stands_with_the_verdict():
    book = Book("roof", {"check_it": "no"})
    page = book.page("Beam", "A beam")
    off = page.top.check("Sag", 1, 2, "m", off=page.switch("check_it", "Check it"))
    assert page.top.verdict([off]).value == "NOT CHECKED"
    with pytest.raises(ValueError, match="must stand with it"):
        page.top.verdict([page.check("Elsewhere", 1, 2, "m")])
