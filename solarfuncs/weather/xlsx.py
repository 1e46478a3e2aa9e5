"""What must be settled in an .xlsx file before python-calamine loads it."""

import io
import re
import zipfile

from openpyxl.utils import column_index_from_string

from solarfuncs.catalogue.errors import InputError
from solarfuncs.weather.sources import ARCHIVE_ERRORS, MAX_SHEET_CELLS, Source

_ERROR_CELL = rb'(<c [^>]*t=)"e"'
_UNCALCULATED_CELL = rb'<c (r="\w+")(?![^>]*t="str")[^>]*><f[^>]*(?:/>|>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>'


def checked_workbook(source: Source) -> bytes:
    """The workbook, with its error cells and uncalculated formulas as text: calamine would read them as blanks."""
    if not zipfile.is_zipfile(stream := io.BytesIO(source.content)):
        return source.content
    try:
        with zipfile.ZipFile(stream) as archive:
            parts = {name: archive.read(name) for name in archive.namelist() if name.endswith((".xml", ".rels"))}
    except ARCHIVE_ERRORS as error:
        raise InputError(f"{source.label} is damaged: {error}") from error
    changed = {}
    for name in (name for name in parts if re.fullmatch(r"xl/worksheets/[^/]+", name)):
        _check_extent(parts[name], source.label)
        xml = re.sub(_ERROR_CELL, rb'\1"str"', parts[name]) if b't="e"' in parts[name] else parts[name]
        if b"<f" in xml:
            xml = re.sub(_UNCALCULATED_CELL, rb'<c \1 t="str"><v>a formula that was never calculated</v></c>', xml)
        if xml != parts[name]:
            changed[name] = xml
    if not changed:
        return source.content
    with zipfile.ZipFile(copy := io.BytesIO(), "w") as archive:
        for name, xml in (parts | changed).items():
            archive.writestr(name, xml)
    return copy.getvalue()


def _check_extent(xml: bytes, label: str) -> None:
    """A sheet is loaded as a full rectangle, so one stray cell far away could take all the memory."""
    far = set(re.findall(rb' r="([A-Z]{2,3})\d+"[^>/]*>', xml))
    columns = max((column_index_from_string(letters.decode()) for letters in far), default=26)
    start = xml.rfind(b' r="', 0, max(0, xml.rfind(b"</c>")))
    last = re.match(rb' r="[A-Z]*(\d+)', xml[start : start + 30])
    if last and columns * int(last[1]) > MAX_SHEET_CELLS:
        raise InputError(
            f"{label} has a sheet that spans more than the limit of {MAX_SHEET_CELLS:,} cells: "
            "delete the stray cells far below or to the right of the table"
        )
