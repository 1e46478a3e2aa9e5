"""Structured references, such as Roofs[Tilt] and Roofs[[#This Row],[Tilt]], as plain ones."""

import re

from solarfuncs.recalc.formula_book import NamedTable
from solarfuncs.xlsx.areas import quoted
from solarfuncs.xlsx.sheet_xml import column_letters


def table_reference(table: NamedTable, specifier: str, row: int) -> str:
    """The reference that `specifier`, the text from the first bracket on, means in a formula on `row`."""
    items = re.findall(r"\[@?((?:'.|[^]\['])*)]", specifier.lower())
    parts = {item.strip() for item in items if item.startswith("#")} | ({"#this row"} if "[@" in specifier else set())
    names = [re.sub("'(.)", r"\1", item) for item in items if item and not item.startswith("#")]
    if not set(names) <= set(table.columns):
        return "#REF!"
    area = table.area
    columns = [area.left + table.columns.index(name) for name in names] or [area.left, area.right]
    first = area.top + table.header_rows
    last = area.bottom - table.total_rows
    spans = {
        "#all": range(area.top, area.bottom + 1),
        "#headers": range(area.top, first),
        "#data": range(first, last + 1),
        "#totals": range(last + 1, area.bottom + 1),
    }
    if "#this row" in parts:
        if row not in spans["#data"]:
            return "#VALUE!"
        top = bottom = str(row)
    else:
        ends = [end for part in parts or ["#data"] if (span := spans.get(part)) for end in (span[0], span[-1])]
        if not ends:
            return "#REF!"
        top = f"${min(ends)}"
        bottom = f"${max(ends)}"
    corners = (f"${column_letters(min(columns))}{top}", f"${column_letters(max(columns))}{bottom}")
    return f"{quoted(area.sheet)}!{':'.join(dict.fromkeys(corners))}"
