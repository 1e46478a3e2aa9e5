"""What a cell's format says that its stored value does not: a percentage, and a merge over several rows."""

import re
from xml.etree import ElementTree

# The first and last row, and the column, of a merged cell; counted from 0.
Merge = tuple[int, int, int]

_BUILT_IN_PERCENT = {"9", "10"}
_LITERALS = r'"[^"]*"|[\\_*].|\[[^\]]*\]'
_XLSX_NUMBER = rb'<c (r="\w+") s="(%b)"(?: t="n")?>(?:<f[^>]*(?:/>|>[^<]*</f>))?<v>([-+\d.eE]+)</v></c>'
_ODS_PERCENT = rb'office:value-type="percentage" office:value="([-+\d.eE]+)"(?: calcext:value-type="percentage")?'


def percent_styles(styles: bytes) -> list[bytes]:
    """The numbers of the .xlsx cell styles that show 0.65 as 65%."""
    try:
        root = ElementTree.fromstring(styles)
    except ElementTree.ParseError:
        return []
    own = root.iterfind("{*}numFmts/{*}numFmt")
    percent = {code.get("numFmtId") for code in own if "%" in re.sub(_LITERALS, "", code.get("formatCode", ""))}
    formats = (style.get("numFmtId") for style in root.iterfind("{*}cellXfs/{*}xf"))
    return [b"%d" % n for n, number in enumerate(formats) if number in percent | _BUILT_IN_PERCENT]


def xlsx_percents_as_text(sheet: bytes, styles: list[bytes]) -> bytes:
    """As text, 65% is read as it is from a CSV file: once under "(%)", and not as a slope of 0.65°."""
    if not styles:
        return sheet
    pattern = _XLSX_NUMBER % b"|".join(styles)
    return re.sub(pattern, lambda cell: b'<c %b t="str"><v>%b</v></c>' % (cell[1], _percent(cell[3])), sheet)


def ods_percents_as_text(content: bytes) -> bytes:
    """The content of an .ods file with each percentage cell turned into text, so that its % sign is not lost."""
    as_text = b'office:value-type="string" office:string-value="%b"'
    return re.sub(_ODS_PERCENT, lambda cell: as_text % _percent(cell[1]), content)


def _percent(stored: bytes) -> bytes:
    try:
        shown = f"{100 * float(stored):.12g}"
    except ValueError:
        return stored
    # With exactly three decimals, the point could be taken for a thousands separator.
    return f"{shown}{'0' * bool(re.search(r'[.][0-9]{3}$', shown))}%".encode()


def ods_merges(content: bytes, sheet: int) -> list[Merge]:
    """python-calamine gives the merged cells of .xlsx and .xls files only."""
    merges = []
    top = 0
    for row in content.split(b"<table:table ")[sheet + 1].split(b"<table:table-row")[1:]:
        if row[:1] not in (b" ", b">"):
            continue
        column = 0
        for cell in re.findall(rb"<table:(?:covered-)?table-cell[^>]*", row) if b"rows-spanned" in row else ():
            merges.append((top, top + _count(b"rows-spanned", cell) - 1, column))
            column += _count(b"columns-repeated", cell)
        top += _count(b"rows-repeated", row.partition(b">")[0])
    return merges


def _count(attribute: bytes, tag: bytes) -> int:
    found = re.search(attribute + rb'="(\d{1,18})"', tag)
    return int(found[1]) if found else 1
