import io
import math

import openpyxl

from solarfuncs.catalogue.errors import CellError
from solarfuncs.xlsx.cached import store_values
from solarfuncs.xlsx.package import Package


def two_sheets():
    book = openpyxl.Workbook()
    book.active.title = "Дах & <wall>"
    for row in range(1, 8):
        book.active.cell(row, 1, '=IF(B1<2,"a&b",3)').number_format = "0.00"
    book.create_sheet("Other")["A1"] = "=1+1"
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def test_each_kind_of_value_is_stored_beside_its_formula():
    given = [0.1 + 0.2, " a<b ", True, CellError("#N/A"), math.nan, CellError("#SPILL!"), -1e-300]
    stored = store_values(two_sheets(), {"Дах & <wall>": {f"A{n}": value for n, value in enumerate(given, 1)}})
    values = openpyxl.load_workbook(io.BytesIO(stored), data_only=True).active
    assert [cell.value for cell in values["A"]] == [0.1 + 0.2, " a<b ", True, "#N/A", "#NUM!", "#VALUE!", -1e-300]
    formulas = openpyxl.load_workbook(io.BytesIO(stored)).active
    assert {(cell.value, cell.number_format) for cell in formulas["A"]} == {('=IF(B1<2,"a&b",3)', "0.00")}


def test_other_parts_keep_their_bytes():
    original = two_sheets()
    before, after = Package(original).parts, Package(store_values(original, {"Other": {"A1": 2.0}})).parts
    assert [name for name in before if before[name] != after[name]] == ["xl/worksheets/sheet2.xml"]
