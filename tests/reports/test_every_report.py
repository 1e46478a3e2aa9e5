"""What holds for every calc sheet, in both flavours."""

import re

import pytest

from solarfuncs import CATALOGUE
from solarfuncs.catalogue.formulas import legal_name
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.reports import REPORTS
from solarfuncs.reports.run import make_report
from solarfuncs.workbook.formula_parts import PARTS_PAGE
from tests.workbooks import cells, default_report, default_workbook, defined_names, differences, place_of

pytestmark = pytest.mark.parametrize("report", REPORTS)
both_flavours = pytest.mark.parametrize("addin", [False, True], ids=["plain", "addin"])


def saved(workbook, folder):
    (folder / "book.xlsx").write_bytes(workbook)
    return folder / "book.xlsx"


@both_flavours
def test_names_and_calls(report, addin):
    workbook = default_workbook(report, addin)
    names = {name.upper() for name in defined_names(workbook)}
    assert [name for name in names if re.fullmatch(r"[A-Z]{1,3}\d+|(R\d*)?(C\d*)?", name)] == []
    formulas = [content for content in cells(workbook).values() if str(content).startswith("=")]
    called = set(re.findall(r"([A-Z0-9_]+)\(", re.sub(r'"[^"]*"', "", "".join(formulas)))) & set(CATALOGUE)
    assert not called & names, "a defined name would hide the function"
    assert addin or not called


def test_formulas_are_short_enough_to_read(report):
    original = default_report(report, False)
    lengths = {place: len(cell) for place, cell in cells(original.workbook).items() if str(cell).startswith("=")}
    assert [place for place, length in lengths.items() if length > 1500] == []
    visible = {page.name for page in original.book.pages if not page.hidden}
    # The many short cells that hold parts must not hide long formulas on the other pages.
    for pages in (visible, visible - {PARTS_PAGE}):
        shown = [length for (page, _), length in lengths.items() if page in pages]
        assert sum(length > 400 for length in shown) <= 0.02 * len(shown)


@both_flavours
def test_libreoffice_calculates_the_stored_values(report, addin, calc, tmp_path):
    workbook = default_workbook(report, addin)
    assert differences(workbook, calc.recalculate(saved(workbook, tmp_path))) == {}


def test_changed_inputs_are_followed_or_marked_stale(report, calc, tmp_path):
    original = default_report(report, False)
    changes = {"project": "A new name"} | {
        legal_name(key): cell.value * 0.96
        for key, cell in original.book.inputs.items()
        if type(cell.kind) is Number and cell.value not in ("", 0) and not value_of(cell.overridden)
        if cell.kind.in_range(cell.value * 0.96)
    }
    sheets = calc.recalculate(saved(original.workbook, tmp_path), changes)
    sheet, fresh = place_of(original.workbook, "results_fresh")
    if sheets[sheet][fresh]:
        assert differences(make_report(report, settings=changes).workbook, sheets) == {}
    else:
        assert all(any(str(cell).startswith("STALE") for cell in page.values()) for page in sheets.values())


def test_its_own_workbook_gives_the_same_results(report, tmp_path):
    original = default_report(report, False)
    assert make_report(None, [saved(original.workbook, tmp_path)]).results == original.results
