"""Storing the values of formulas, so that viewers and readers that do not calculate can show them."""

from collections.abc import Mapping

from solarfuncs.workbook.package import Package
from solarfuncs.workbook.sheet_xml import SheetXml, Value, position_of


def store_values(xlsx: bytes, values: Mapping[str, Mapping[str, Value]]) -> bytes:
    """The workbook with `values`, by sheet name and A1 address, stored beside the cells' formulas.

    A cell with no formula becomes a constant. NaN is stored as #NUM!. Do this last: openpyxl drops stored values.
    """
    package = Package(xlsx)
    parts = package.worksheets()
    for name, by_address in values.items():
        if by_address:
            sheet = SheetXml(package, parts[name])
            for address, value in by_address.items():
                sheet.cell(position_of(address)).store(value)
            sheet.save()
    return package.to_bytes()
