"""Storing the values of formulas, so that viewers and readers that do not calculate can show them."""

from collections.abc import Mapping

from solarfuncs.xlsx.package import Package
from solarfuncs.xlsx.sheet_xml import FurtherCells, SheetXml, Value, position_of


def store_values(
    xlsx: bytes,
    values: Mapping[str, Mapping[str, Value]],
    further: Mapping[str, FurtherCells] | None = None,
) -> bytes:
    """The workbook with `values`, by sheet name and A1 address, stored beside the cells' formulas.

    A cell with no formula becomes a constant. NaN is stored as #NUM!. Do this last: openpyxl drops stored values.
    `further` cells are added to each of those sheets.
    """
    package = Package(xlsx)
    for name, part in package.worksheets().items():
        package.restore_line_ends(part)
        added = (further or {}).get(name, FurtherCells())
        if values.get(name) or added.columns or added.blanks:
            sheet = SheetXml(package, part)
            for address, value in values.get(name, {}).items():
                sheet.cell(position_of(address)).store(value)
            sheet.save(added)
    return package.to_bytes()
