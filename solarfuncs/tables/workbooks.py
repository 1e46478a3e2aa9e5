"""What must be settled in a workbook before python-calamine loads it.

It reads an error cell as a blank, which would take a default in silence. And it loads a sheet as a full rectangle, so
one stray cell far away could take all the memory.
"""

import io
import re
import zipfile

from openpyxl.utils import column_index_from_string

from solarfuncs.catalogue.errors import InputError
from solarfuncs.tables.sheet_formats import ods_percents_as_text, percent_styles, xlsx_percents_as_text
from solarfuncs.tables.sources import ARCHIVE_ERRORS, MAX_SHEET_CELLS, Source

_XLSX_ERROR = rb'(<c [^>]*t=)"e"'
_XLSX_UNCALCULATED = rb'<c (r="\w+")(?![^>]*t="str")[^>]*><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'
# Without these, the cell is read by the text that it shows.
_ODS_ERROR = rb' office:string-value=""(?=[^>]*calcext:value-type="error")| calcext:value-type="error"'
# The byte that marks an error other than #N/A, in the records FORMULA and BOOLERR of [MS-XLS].
_XLS_CODE = rb"[\x00\x07\x0f\x17\x1d\x24]"
_XLS_FORMULA_ERROR = rb"(?s)(\x06\x00.[\x00-\x20]...\x00..)\x02(?=\x00" + _XLS_CODE + rb"\x00\x00\x00\xff\xff)"
_XLS_TYPED_ERROR = rb"(?s)(\x05\x02\x08\x00...\x00.." + _XLS_CODE + rb")\x01"


def checked_workbook(source: Source) -> bytes:
    """The workbook, with errors and uncalculated formulas as values that are no numbers, and percentages as text."""
    if not zipfile.is_zipfile(stream := io.BytesIO(source.content)):
        return _checked_xls(source.content)
    try:
        with zipfile.ZipFile(stream) as archive:
            names = [name for name in archive.namelist() if name.endswith((".xml", ".rels", "mimetype"))]
            parts = {name: archive.read(name) for name in names}
    except ARCHIVE_ERRORS as error:
        raise InputError(f"{source.label} is damaged: {error}") from error
    checked = dict(parts)
    percents = percent_styles(parts.get("xl/styles.xml", b""))
    for name, xml in parts.items():
        if re.fullmatch(r"xl/worksheets/[^/]+", name):
            _check_extent(_xlsx_extent(xml), source.label)
            checked[name] = xlsx_percents_as_text(_checked_xlsx(xml), percents)
        elif name == "content.xml":
            _check_extent(sum(map(_ods_extent, xml.split(b"<table:table ")[1:])), source.label)
            checked[name] = ods_percents_as_text(re.sub(_ODS_ERROR, b"", xml))
    if checked == parts:
        return source.content
    with zipfile.ZipFile(copy := io.BytesIO(), "w") as archive:
        for name, xml in checked.items():
            archive.writestr(name, xml)
    return copy.getvalue()


def _checked_xlsx(xml: bytes) -> bytes:
    if b't="e"' in xml:
        xml = re.sub(_XLSX_ERROR, rb'\1"str"', xml)
    if b"<f" in xml:
        xml = re.sub(_XLSX_UNCALCULATED, rb'<c \1 t="str"><v>a formula that was never calculated</v></c>', xml)
    return xml


def _checked_xls(content: bytes) -> bytes:
    """Errors become TRUE or FALSE, which leaves every record its length."""
    return re.sub(_XLS_TYPED_ERROR, b"\\1\x00", re.sub(_XLS_FORMULA_ERROR, b"\\1\x01", content))


def _xlsx_extent(xml: bytes) -> int:
    far = set(re.findall(rb' r="([A-Z]{2,3})\d+"[^>/]*>', xml))
    columns = max((column_index_from_string(letters.decode()) for letters in far), default=26)
    start = xml.rfind(b' r="', 0, max(0, xml.rfind(b"</c>")))
    last = re.match(rb' r="[A-Z]*(\d+)', xml[start : start + 30])
    return columns * int(last[1]) if last else 0


def _ods_extent(sheet: bytes) -> int:
    rows = height = width = 0
    for row in sheet.split(b"<table:table-row")[1:]:
        repeated = re.match(rb'[^>]*rows-repeated="(\d{1,18})', row)
        rows += int(repeated[1]) if repeated else 1
        if (last_value := row.rfind(b"office:value-type")) >= 0:
            filled = row[: row.find(b">", last_value)]
            repeats = sum(int(count) - 1 for count in re.findall(rb'columns-repeated="(\d{1,18})', filled))
            height = rows
            width = max(width, filled.count(b"<table:table-cell") + repeats)
    return height * width


def _check_extent(cells: int, label: str) -> None:
    if cells > MAX_SHEET_CELLS:
        raise InputError(
            f"{label} has a sheet that spans more than the limit of {MAX_SHEET_CELLS:,} cells: "
            "delete the stray cells far below or to the right of the table"
        )
