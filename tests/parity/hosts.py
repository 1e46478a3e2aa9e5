"""Each host as a function from calls to their results. A call is (function, arguments); a list is a column."""

import io

import ironcalc
import openpyxl
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.formula import ArrayFormula

from solarfuncs.catalogue.errors import CellError
from solarfuncs.hosts.lambda_library import mark_arrays_dynamic
from solarfuncs.recalc.run import recalculate
from solarfuncs.xlsx.package import Package

# A call's arguments stand in the first columns of its rows, and its result from this column on.
RESULT = 12
# In place of the result of a call that --portable could not write as a plain formula.
STORED = [["stored"]]
_ROOM = 12


def through_addin(driver, calls):
    def as_range(argument):
        return [[cell] for cell in argument] if isinstance(argument, list) else argument

    return driver.call([(function.name, list(map(as_range, arguments))) for function, arguments in calls])


def _laid_out(calls):
    """For each call: its first row, its number of rows, the cells of its arguments, and its formula."""
    top = 1
    for function, arguments in calls:
        cells, references = {}, []
        for column, argument in enumerate(arguments, 1):
            values, letter = argument if isinstance(argument, list) else [argument], get_column_letter(column)
            cells |= {(top + n, column): value for n, value in enumerate(values) if value not in (None, "")}
            references.append(f"{letter}{top}" + f":{letter}{top + len(values) - 1}" * isinstance(argument, list))
        height = max((len(argument) for argument in arguments if isinstance(argument, list)), default=1)
        yield top, height, cells, f"{function.name}({','.join(references)})"
        top += height + (_ROOM if function.spills else 1)


def _read(value):
    return CellError(value) if isinstance(value, str) and value.startswith("#") else value


def _block(value_at, top):
    rows = []
    while (value := value_at(top + len(rows), RESULT)) is not None:
        row = []
        while value is not None:
            row.append(_read(value))
            value = value_at(top + len(rows), RESULT + len(row))
        rows.append(row)
    return rows


def _workbook(cells):
    book = openpyxl.Workbook()
    for (row, column), value in cells.items():
        book.active.cell(row, column, value)
    return book


def through_recalc(calls):
    layout, cells = list(_laid_out(calls)), {}
    for top, _, arguments, formula in layout:
        cells |= arguments | {(top, RESULT): ArrayFormula(f"{get_column_letter(RESULT)}{top}", f"={formula}")}
    _workbook(cells).save(stream := io.BytesIO())
    done = recalculate(mark_arrays_dynamic(Package(stream.getvalue()))).workbook
    sheet = openpyxl.load_workbook(io.BytesIO(done), data_only=True).active
    return [_block(lambda row, column: sheet.cell(row, column).value, top) for top, *_ in layout]


def through_lambda(library, calls):
    """IronCalc, which evaluates LAMBDA itself."""
    model = ironcalc.load_from_xlsx(str(library), "en", "UTC")
    model.add_sheet("Calls")
    sheet, layout = len(model.get_worksheets_properties()) - 1, list(_laid_out(calls))
    for top, _, arguments, formula in layout:
        for position, value in arguments.items():
            if isinstance(value, CellError):
                model.set_user_input(sheet, *position, f"={value.code}")
            elif isinstance(value, str):
                model.update_cell_with_text(sheet, *position, value)
            else:
                model.update_cell_with_number(sheet, *position, value)
        model.set_user_input(sheet, top, RESULT, f"={formula}")
    model.evaluate()
    return [_block(lambda row, column: model.get_cell_value(sheet, row, column), top) for top, *_ in layout]


def through_plain_formulas(calc, folder, calls):
    """LibreOffice, with the formulas that --portable writes: an array formula for a call on columns."""
    layout, cells, letter = list(_laid_out(calls)), {}, get_column_letter(RESULT)
    for top, height, arguments, formula in layout:
        area = f"{letter}{top}:{letter}{top + height - 1}"
        cells |= arguments | {(top, RESULT): ArrayFormula(area, f"={formula}") if height > 1 else f"={formula}"}
    _workbook(cells).save(stream := io.BytesIO())
    outcome = recalculate(Package(stream.getvalue()), portable=True)
    (folder / "plain.xlsx").write_bytes(outcome.workbook)
    values, stored = calc.recalculate(folder / "plain.xlsx")["Sheet"], {place.row for place in outcome.stored}
    return [
        STORED if top in stored else [[values.get(f"{letter}{top + n}")] for n in range(height)]
        for top, height, *_ in layout
    ]
