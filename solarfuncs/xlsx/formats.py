"""Reading and adding to the cell formats of a workbook."""

import re
from collections import defaultdict
from typing import NamedTuple

from openpyxl.styles.numbers import BUILTIN_FORMATS

from solarfuncs.xlsx.package import MAIN, SPREADSHEET, Package
from solarfuncs.xlsx.sheet_xml import attributes_in, spell_attributes

_BARE_STYLES = (
    f'<styleSheet xmlns="{MAIN}"><fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>'
    '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders><border/></borders><cellXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellXfs></styleSheet>'
)


class Look(NamedTuple):
    """What we read of a cell's format."""

    number_format: str = "General"
    italic: bool = False


def looks(package: Package) -> dict[str, Look]:
    """By the `s` attribute of a cell."""
    found: dict[str, Look] = defaultdict(Look)
    for styles in map(package.tree, package.related(package.workbook, "styles")):
        codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
        codes |= {entry.get("numFmtId", ""): entry.get("formatCode", "") for entry in styles.iterfind("{*}numFmts/*")}
        italic = {
            str(index)
            for index, font in enumerate(styles.iterfind("{*}fonts/*"))
            if any(flag.get("val", "1") in ("1", "true") for flag in font.iterfind("{*}i"))
        }
        for index, entry in enumerate(styles.iterfind("{*}cellXfs/*")):
            found[str(index)] = Look(codes.get(entry.get("numFmtId", ""), "General"), entry.get("fontId") in italic)
    return found


class Formats:
    """Adds formats that are like the workbook's own but for a fill or the wrapping of text."""

    def __init__(self, package: Package) -> None:
        self._package = package
        if not package.related(package.workbook, "styles"):
            package.add("xl/styles.xml", _BARE_STYLES, f"{SPREADSHEET}.styles+xml", "styles")
        self._part = package.related(package.workbook, "styles")[0]
        self._text = package.text(self._part)

    def filled(self, style: str, colour: str) -> str:
        formats = self._entries("cellXfs", "xf")
        index = int(style) if style.isdecimal() and int(style) < len(formats) else 0
        start, _, rest = formats[index].partition(">")
        fill = f'<fill><patternFill patternType="solid"><fgColor rgb="FF{colour}"/></patternFill></fill>'
        attributes = attributes_in(start) | {"fillId": self._add("fills", "fill", fill), "applyFill": "1"}
        return self._add("cellXfs", "xf", f"<xf{spell_attributes(attributes)}{'/' * start.endswith('/')}>{rest}")

    def wrapped(self) -> str:
        alignment = '<alignment horizontal="left" vertical="top" wrapText="1"/>'
        entry = f'<xf numFmtId="0" fontId="0" fillId="0" borderId="0" applyAlignment="1">{alignment}</xf>'
        return self._add("cellXfs", "xf", entry)

    def _section(self, section: str) -> re.Match[str]:
        found = re.search(rf"<{section}\b[^>]*>(.*?<.*?)</{section}>", self._text, re.S)
        if not found:
            raise self._package.damaged(f"{self._part} has no {section}")
        return found

    def _entries(self, section: str, tag: str) -> list[str]:
        return re.findall(rf"<{tag}\b[^>]*?(?:/>|>.*?</{tag}>)", self._section(section)[1], re.S)

    def _add(self, section: str, tag: str, entry: str) -> str:
        entries = self._entries(section, tag)
        found = self._section(section)
        if entry in entries:
            return str(entries.index(entry))
        longer = f'<{section} count="{len(entries) + 1}">{found[1]}{entry}</{section}>'
        self._text = self._text[: found.start()] + longer + self._text[found.end() :]
        self._package.write(self._part, self._text)
        return str(len(entries))
