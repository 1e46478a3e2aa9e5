"""What lets a checker follow a sheet: short formulas, equations with their numbers, and a print without working."""

from datetime import datetime

import numpy as np
import pytest

from solarfuncs import CATALOGUE, cos_zenith
from solarfuncs.catalogue.examples import example_arguments
from solarfuncs.catalogue.maths import where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.charts import equal_scales
from solarfuncs.workbook.equations import Unreadable, read_equation
from solarfuncs.workbook.styles import ALL_CURRENT, STYLES
from solarfuncs.workbook.typography import typeset
from solarfuncs.workbook.writer import write_workbook
from tests.workbook.excel_rules import faults
from tests.workbooks import cells, default_workbook, differences, load, place_of

NUMBER = Number("A number")


def trial(**settings):
    book = Book("trial", settings)
    page = book.page("S", "Trial")
    a = page.input("a", "First", NUMBER, 3, symbol="a")
    b = page.input("b", "Second", NUMBER, 4, symbol="b")
    return book, page, a, b


def recalculated(calc, workbook, folder, changes=None):
    (folder / "book.xlsx").write_bytes(workbook)
    return calc.recalculate(folder / "book.xlsx", changes or {})


def substitutions(values):
    return [value for value in values.values() if str(value).startswith("= ")]


def test_the_roofs_beam_is_built_from_the_cells_that_its_row_names():
    plain, addin = (default_workbook("roof", addin) for addin in (False, True))
    formula = cells(plain)[place_of(plain, "direct_beam_value")]
    assert len(formula) < 200
    assert "*normal_beam_value*cos_theta_value" in formula
    assert "DIRECT_BEAM(" in cells(addin)[place_of(addin, "direct_beam_value")]
    assert "= 0.85 · 1178.8 · 0.8897" in substitutions(cells(plain, values=True))


def test_a_step_that_may_hold_a_word_is_used_only_where_it_holds_its_number():
    book, page, a, b = trial()
    page.step("product", "Product", where(a > 0, a * b, "none"))
    page.step("inside", "Inside", where(a > 1, a * b + 1, 0))
    page.step("outside", "Outside", where(a > -1, a * b + 1, 0))
    workbook = write_workbook(book)
    inside, outside = (cells(workbook)[place_of(workbook, name)] for name in ("inside", "outside"))
    assert "product+1" in inside
    assert "a*b+1" in outside


def test_an_optional_input_is_not_checked_again():
    book, page, _, _ = trial()
    latitude = page.input("latitude", "Latitude", CATALOGUE["COS_ZENITH"].parameters[0].quantity, None)
    page.step("cosine", "Cosine", where(latitude == "", 0, cos_zenith(latitude, 0, 0)))
    workbook = write_workbook(book)
    assert "-90" not in cells(workbook)[place_of(workbook, "cosine")]


def test_the_parts_of_a_long_formula_show_no_error_from_a_branch_that_is_not_taken(calc, tmp_path):
    def described(**settings):
        book, page, a, b = trial(**settings)
        page.step("total", "Total", where(a > 0, sum(np.sqrt(a * n + b) / a for n in range(1, 80)), -1))
        return write_workbook(book)

    workbook = described()
    assert max(len(str(cell)) for cell in cells(workbook).values()) < 400
    assert cells(workbook, values=True)[place_of(workbook, "total")] == pytest.approx(
        sum((3 * n + 4) ** 0.5 / 3 for n in range(1, 80))
    )
    sheets = recalculated(calc, workbook, tmp_path, {"a": -5})
    assert differences(described(a=-5), sheets) == {}
    assert not any(hasattr(value, "code") for value in sheets["Formula parts"].values())


def test_the_numbers_follow_the_inputs_and_never_show_an_equation_that_does_not_hold(calc, tmp_path):
    book, page, a, b = trial()
    page.step(None, "Diagonal", np.sqrt(a**2 + b**2), equation="√(a² + b²)")
    page.step(None, "Misprinted", a * b, equation="a + b")
    page.step(None, "Capped", where(a > 5, 20, a * b), equation="a b, at most 20")
    page.step(None, "In mm", 1000 * a / b, equation="a / b")
    workbook = write_workbook(book)
    assert substitutions(cells(workbook, values=True)) == ["= √(3² + 4²)", "= 3 · 4", "= 3 · 4", "= (3 / 4) × 10³"]
    changed = recalculated(calc, workbook, tmp_path, {"a": 6.25, "b": -2})["S"]
    assert substitutions(changed) == ["= √(6.25² + (-2)²)", "= 6.25 · (-2)", "= (6.25 / (-2)) × 10³"]


@pytest.mark.parametrize(
    ("equation", "value"),
    [
        ("2 k k₁ − k²", 2 * 2 * 3 - 4),
        ("−k^k₁ / 4", -2),
        ("sin φ cos(2 φ)", 0.25),
        ("|k − k₁| · max(k, R), with R = 7.5 km", 7.5),
    ],
)
def test_reading_an_equation(equation, value):
    assert read_equation(equation, {"k": 2.0, "k₁": 3.0, "φ": 30.0}).formula == pytest.approx(value)


@pytest.mark.parametrize("equation", ["", "sky", "k +", "(k", "k₂", "k times that"])
def test_words_are_no_equation(equation):
    with pytest.raises(Unreadable):
        read_equation(equation, {"k": 2.0})


def test_a_declared_equation_gives_its_functions_value():
    """As far as it needs nothing but the function's arguments."""
    read = {}
    for function in (each for each in CATALOGUE.values() if each.notation and each.notation.arguments):
        given = function.bind(example_arguments(function), {})
        # An optional argument with no symbol, such as a taper, is covered by the remark after the equation.
        given = [
            value if parameter.required or n in function.notation.arguments.values() else parameter.default
            for n, (parameter, value) in enumerate(zip(function.parameters, given, strict=True))
        ]
        values = {symbol: given[n] for symbol, n in function.notation.arguments.items()}
        try:
            numbers = {symbol: float(value) for symbol, value in values.items() if isinstance(value, int | float)}
            ratio = read_equation(function.notation.equation, numbers).formula / function(*given)
        except Unreadable:
            continue
        read[function.name] = ratio / 1000 ** round(np.log10(abs(ratio)) / 3)
    assert {"AIR_MASS", "COS_ZENITH", "DELTA_T_STEEL"} <= set(read)
    assert read == pytest.approx(dict.fromkeys(read, 1))


@pytest.mark.parametrize(
    ("content", "style", "small"),
    [
        ("ΔT_N,exp − k_sur · p^m", "equation", ["N,exp", "sur", "m"]),
        ("The limit on T_air, from local_time and a_b.csv", "note", ["air"]),
    ],
)
def test_subscripts(content, style, small):
    assert [run.text for run in typeset(content, STYLES[style]) if run.font.vertAlign] == small


def test_a_users_name_keeps_its_underscore_in_a_sentence(tmp_path):
    book, page, _, _ = trial(element="Truss T_north")
    page.table().column("Member", ["B_1", "Limit on T_air"])
    book.attachments[tmp_path / "h_roof-hours.csv"] = b""
    page.note("B_1 of T_north is above T_air: see h_roof-hours.csv.")
    assert "B_1 of T_north is above Tair: see h_roof-hours.csv." in cells(write_workbook(book)).values()


def test_a_table_longer_than_a_page_starts_under_its_heading():
    book, page, _, _ = trial()
    page.heading("Gaps")
    page.note("The longest come first.")
    page.table().column("n", range(100))
    sheet = load(write_workbook(book))["S"]
    header = next(cell.row for cell in sheet["A"] if cell.value == "n")
    assert min(row_break.id for row_break in sheet.row_breaks.brk) > header + 10


def test_working_is_outside_the_print_and_the_job_heads_every_page():
    book, page, a, _ = trial(project="Depot", job_number="17")
    page.step("printed", "Printed", 2 * a)
    page.leave_out_of_print()
    page.step("unprinted", "Working", 3 * a)
    search = book.table_page("Search", "Search")
    search.leave_out_of_print()
    search.table().column("n", range(5))
    book.page("Other", "Other")
    workbook = write_workbook(book)
    sheets = load(workbook, values=True)
    last = int(sheets["S"].print_area.rpartition("$")[2])
    assert int(place_of(workbook, "printed")[1][1:]) < last < int(place_of(workbook, "unprinted")[1][1:])
    assert sheets["Search"][sheets["Search"].print_area.partition("!")[2].replace("$", "")].value is None
    assert (sheets["S"].print_title_rows, sheets["Other"].print_title_rows) == ("$1:$3", "$1:$2")
    assert sheets["Other"]["A2"].value == "Depot · Job 17"


def test_a_warning_that_appears_later_is_shown_in_full(calc, tmp_path):
    book, page, a, _ = trial()
    warning = "The first input is far too large. " * 12
    page.top.warning(a > 5, warning)
    workbook = write_workbook(book)
    rows = load(workbook)["S"].row_dimensions

    def visible(changes):
        values = recalculated(calc, workbook, tmp_path, changes)["S"]
        return [value for address, value in values.items() if not rows[int(address[1:])].hidden]

    assert ALL_CURRENT in visible({})
    assert warning in visible({"a": 6})
    assert any(str(value).startswith("No results") for value in visible({"a": "x"}))


def test_a_long_table_is_written_like_a_short_one(calc, tmp_path):
    def described(rows):
        book, _, a, _ = trial()
        table = book.table_page("Long", "Long").table()
        numbers = table.column("n", np.arange(rows) + 0.5)
        table.column("Name", ["=1+1", "a < b & c", None, " _x0041_"] * (rows // 4))
        table.column("Date", np.array([datetime(1850, 1, 1), datetime(2020, 1, 1, 6)] * (rows // 2), "M8[s]"), "yyyy")
        table.column("Filled down", where(numbers > 2, a * numbers, "small"))
        table.column("Own constants", numbers * np.arange(rows) > 1)
        return write_workbook(book)

    short, long = described(8), described(400)
    assert {place: value for place, value in cells(short, values=True).items() if place[0] == "Long"}.items() <= cells(
        long, values=True
    ).items()
    assert faults(long, schemas=False) == []
    assert differences(long, recalculated(calc, long, tmp_path)) == {}
    assert recalculated(calc, long, tmp_path, {"a": 2})["Long"]["D404"] == 2 * 399.5


def test_equal_scales():
    plot = equal_scales((-1, 1), (0, 1), (300, 200), (40, 30, 10, 40)).manualLayout
    assert plot.w * 300 == pytest.approx(2 * plot.h * 200, rel=1e-4)
