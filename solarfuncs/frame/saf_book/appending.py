"""Adding rows to a sheet of a SAF workbook in its XML, so that all else stays as it was."""

import re
from collections.abc import Sequence
from itertools import count

from solarfuncs.frame.saf_book.sheets import SafBook, key_of
from solarfuncs.xlsx.package import MAIN, RELATIONSHIPS, SPREADSHEET, Package
from solarfuncs.xlsx.sheet_xml import SheetXml

# Cells by header.
Record = dict[str, str | float | None]


def append_records(package: Package, book: SafBook, sheet: str, records: Sequence[Record]) -> None:
    """Put records under a sheet's last row. The sheet and any of its columns are made if they are missing."""
    title = book.title(sheet)
    part = package.worksheets()[title] if title else _new_sheet(package, sheet)
    header_row, headers = book.header(sheet)
    last = max([1, header_row, *(row.line for row in book.rows(sheet))])
    columns = {key_of(header): column for column, header in enumerate(headers, 1) if header}
    xml = SheetXml(package, part)
    for header in dict.fromkeys(header for record in records for header in record):
        if key_of(header) not in columns:
            columns[key_of(header)] = max(columns.values(), default=0) + 1
            xml.cell((header_row or 1, columns[key_of(header)])).store(header)
    for row, record in enumerate(records, last + 1):
        for header, value in record.items():
            if value is not None:
                xml.cell((row, columns[key_of(header)])).store(value)
    xml.save()
    _extend_tables(package, part, last + len(records))


def _new_sheet(package: Package, name: str) -> str:
    part = next(part for n in count(1) if (part := f"xl/worksheets/sheet{n}.xml") not in package.parts)
    empty = f'<worksheet xmlns="{MAIN}"><sheetData/></worksheet>'
    link = package.add(part, empty, f"{SPREADSHEET}.worksheet+xml", "worksheet")
    text = package.text(package.workbook)
    number = max(map(int, re.findall(r"sheetId=[\"'](\d+)", text))) + 1
    tab = f'<sheet xmlns:r="{RELATIONSHIPS}" name="{name}" sheetId="{number}" r:id="{link}"/>'
    package.write(package.workbook, text.replace("</sheets>", f"{tab}</sheets>"))
    return part


def _extend_tables(package: Package, part: str, last_row: int) -> None:
    """Some readers stop at the end of a sheet's table."""
    for table in package.related(part, "table"):
        package.write(table, re.sub(r'( ref="[A-Z]+\d+:[A-Z]+)\d+', rf"\g<1>{last_row}", package.text(table)))
