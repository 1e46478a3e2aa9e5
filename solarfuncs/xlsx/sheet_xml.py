"""A worksheet's cells as its XML holds them. All that lies outside the cells is kept as it was."""

import functools
import html
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias
from xml.sax.saxutils import escape

from solarfuncs.catalogue.errors import CellError, InputError
from solarfuncs.xlsx.package import Package

LAST_ROW = 1_048_576
LAST_COLUMN = 16_384
LONGEST_FORMULA = 8192
MOST_CELLS = 5_000_000
# The only errors that a cell can store. Excel keeps its newer ones, such as #SPILL!, as #VALUE!.
STORED_ERRORS = ("#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A")

Value: TypeAlias = float | str | bool | CellError | None
# Row and column, from 1.
Position: TypeAlias = tuple[int, int]

_ATTRIBUTE = re.compile(r"""([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_SHEET_DATA = re.compile(r"<sheetData\s*/>|<sheetData\s*>(.*)</sheetData\s*>", re.S)
_ROW_OR_CELL = re.compile(
    r"""<row\b([^>]*?)/?>|<c\b(?: r="([A-Z]+)(\d+)")?([^>]*?)(?:/>|>\s*"""
    r"(?:<f\b([^>]*?)(?:/>|>([^<]*)</f\s*>))?(.*?)</c\s*>)",
    re.S,
)
# Phonetic guides hold text that is not the cell's.
_TEXT_RUN = re.compile(r"<rPh\b.*?</rPh>|<[tv](?:\s[^>]*)?(?<!/)>([^<]*)", re.S)
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


class ColumnXml(NamedTuple):
    """`rows` cells from row `top` down, each as its XML. They are made one at a time, as the sheet is saved."""

    top: int
    column: int
    rows: int
    cells: Iterator[str]


@dataclass
class FurtherCells:
    """Cells that are added as a sheet is saved. `blanks` have only a style's number, as those under a merge do."""

    columns: list[ColumnXml] = field(default_factory=list)
    blanks: dict[Position, int] = field(default_factory=dict)


@functools.cache
def column_letters(column: int) -> str:
    """1 is A, and 27 is AA."""
    return (column_letters((column - 1) // 26) if column > 26 else "") + chr(65 + (column - 1) % 26)


@functools.cache
def column_number(letters: str) -> int:
    """A is 1, and AA is 27."""
    return functools.reduce(lambda number, letter: 26 * number + ord(letter) - 64, letters.upper(), 0)


def address_of(position: Position) -> str:
    """Row 3, column 2 is B3."""
    return f"{column_letters(position[1])}{position[0]}"


def position_of(address: str) -> Position:
    """B3 or $B$3 is row 3, column 2."""
    parts = re.fullmatch(r"\$?([A-Za-z]{1,3})\$?(\d{1,7})", address)
    if not parts:
        raise ValueError(f"{address[:30]} is not a cell's address")
    return int(parts[2]), column_number(parts[1])


def attributes_in(tag: str) -> dict[str, str]:
    """The attributes of a start tag, with their values still escaped."""
    return {name: double or single.replace('"', "&quot;") for name, double, single in _ATTRIBUTE.findall(tag)}


def spell_attributes(attributes: dict[str, str]) -> str:
    """The attributes as they stand in a tag. Their values must be escaped already."""
    return "".join([f' {name}="{value}"' for name, value in attributes.items()])


def escaped(text: str) -> str:
    """Text with a workbook's own escapes for the characters that XML forbids, such as _x001B_."""
    return _UNPRINTABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def xml_text(text: str) -> str:
    """Text as a workbook stores it, with markup and unprintable characters escaped."""
    return escape(escaped(text))


def plain_text(xml: str) -> str:
    """The reverse of `xml_text`."""
    text = html.unescape(xml) if "&" in xml else xml
    return re.sub(r"_x([0-9A-Fa-f]{4})_", lambda found: chr(int(found[1], 16)), text) if "_x" in text else text


def stored_text(xml: str) -> str:
    """What a cell or a shared string holds, without its markup."""
    return plain_text("".join(_TEXT_RUN.findall(xml)))


def shared_strings(package: Package) -> list[str]:
    """The texts that cells refer to by their place in this list."""
    xml = "".join(map(package.text, package.related(package.workbook, "sharedStrings")))
    return [stored_text(entry) for entry in re.split(r"<si\b", xml)[1:]]


def count_tags(package: Package, part: str, tag: str) -> int:
    """Quickly, and before the part is read."""
    content = package.parts.get(part, b"")
    if not content.startswith((b"<", b"\xef\xbb\xbf<")):
        content = package.text(part).encode()
    prefix = re.match(rb"(?:[^<]*<[?!][^>]*>)*[^<]*<([\w.-]+:)?", content)
    starts = {b"<", b"<" + ((prefix and prefix[1]) or b"")}
    return sum(content.count(start + f"{tag}{end}".encode()) for start in starts for end in " >/\n\r\t")


def check_count(package: Package, count: int, most: int, what: str) -> None:
    """Refuse a workbook that has more of something than we can handle."""
    if count > most:
        raise InputError(f"{package.label} has {count:,} {what}; the limit is {most:,}")


@dataclass(slots=True)
class Cell:
    """`formula` is None in a cell that has none. `stored` is the XML of the value."""

    attributes: dict[str, str]
    formula: str | None
    formula_attributes: dict[str, str]
    stored: str

    @property
    def is_blank(self) -> bool:
        return self.formula is None and not re.search(r"<is|<v[^>/]*>[^<]", self.stored)

    def store(self, value: Value, *, computed: bool = False) -> None:
        """Keep the formula and set the value. `computed` marks a cell that another's array formula fills."""
        self.attributes.pop("t", None)
        self.attributes.pop("vm", None)
        if value is None:
            self.stored = ""
        elif isinstance(value, CellError):
            self._store("e", value.code if value.code in STORED_ERRORS else "#VALUE!")
        elif isinstance(value, bool):
            self._store("b", str(int(value)))
        elif not isinstance(value, str):
            if math.isfinite(value):
                self.stored = f"<v>{repr(float(value) + 0.0).removesuffix('.0')}</v>"
            else:
                self._store("e", "#NUM!")
        elif computed or self.formula is not None:
            self._store("str", xml_text(value))
        else:
            self.attributes["t"] = "inlineStr"
            self.stored = f'<is><t xml:space="preserve">{xml_text(value)}</t></is>'

    def _store(self, kind: str, text: str) -> None:
        self.attributes["t"] = kind
        self.stored = f'<v xml:space="preserve">{text}</v>' if text != text.strip() else f"<v>{text}</v>"

    def xml(self, position: Position) -> str:
        content = self.stored
        if self.formula is not None:
            content = f"<f{spell_attributes(self.formula_attributes)}>{xml_text(self.formula)}</f>{content}"
        start = f'<c r="{address_of(position)}"{spell_attributes(self.attributes)}'
        return f"{start}>{content}</c>" if content else f"{start}/>"


class SheetXml:
    """`head` and `tail` are the XML before and after the cells."""

    def __init__(self, package: Package, part: str) -> None:
        self._package = package
        self.part = part
        check_count(package, count_tags(package, part, "c"), MOST_CELLS, "cells")
        check_count(package, count_tags(package, part, "row"), LAST_ROW, "rows")
        text = package.text(part)
        data = _SHEET_DATA.search(text)
        if not data:
            raise package.damaged(f"{part} has no sheet data")
        self.head = text[: data.start()]
        self.tail = text[data.end() :]
        self.rows: dict[int, dict[str, str]] = {}
        self.cells: dict[Position, Cell] = {}
        try:
            self._read(data[1] or "")
        except ValueError as error:
            raise package.damaged(f"{part}: {error}") from None

    def _read(self, data: str) -> None:
        row = column = 0
        parsed = functools.cache(attributes_in)
        for found in _ROW_OR_CELL.finditer(data):
            row_tag, letters, digits, tag, formula_tag, formula, stored = found.groups()
            if row_tag is not None:
                attributes = attributes_in(row_tag)
                row = int(attributes.pop("r", row + 1))
                column = 0
                attributes.pop("spans", None)
                self.rows[row] = attributes
                continue
            attributes = parsed(tag).copy()
            if letters:
                row = int(digits)
                column = column_number(letters)
            else:
                row, column = position_of(attributes.pop("r")) if "r" in attributes else (row, column + 1)
            if not (0 < row <= LAST_ROW and column <= LAST_COLUMN):
                raise ValueError("a cell lies outside the sheet")
            if formula_tag is None:
                self.cells[row, column] = Cell(attributes, None, {}, stored or "")
            else:
                self.cells[row, column] = Cell(
                    attributes, plain_text(formula or ""), parsed(formula_tag).copy(), stored
                )

    def cell(self, position: Position) -> Cell:
        """The cell at a position, made if it is not there."""
        if position not in self.cells:
            self.cells[position] = Cell({}, None, {}, "")
        return self.cells[position]

    def sheet_data(self, cells: dict[Position, str], columns: Sequence[ColumnXml] = ()) -> str:
        """The XML of the cells in their rows. `columns` must not overlap them."""
        rows: dict[int, list[tuple[int, str]]] = {row: [] for row in self.rows}
        for (row, column), xml in cells.items():
            rows.setdefault(row, []).append((column, xml))
        for top, count in {(column.top, column.rows) for column in columns}:
            for row in range(top, top + count):
                rows.setdefault(row, [])
        pieces = ["<sheetData>"]
        for row in sorted(rows):
            further = [(each.column, next(each.cells)) for each in columns if 0 <= row - each.top < each.rows]
            content = "".join([xml for _, xml in sorted(rows[row] + further)])
            pieces.append(f'<row r="{row}"{spell_attributes(self.rows.get(row, {}))}>{content}</row>')
        return "".join([*pieces, "</sheetData>"])

    def save(self, further: FurtherCells | None = None) -> None:
        """Write the sheet back into its package, with the `further` cells added."""
        further = further or FurtherCells()
        columns = further.columns
        cells = {position: f'<c r="{address_of(position)}" s="{style}"/>' for position, style in further.blanks.items()}
        cells |= {position: cell.xml(position) for position, cell in self.cells.items()}
        data = self.sheet_data(cells, columns)
        head = self.head
        if self.cells:
            # Streaming readers stop at the declared dimension.
            down, across = zip(*cells, *((each.top + each.rows - 1, each.column) for each in columns), strict=True)
            extent = f"{address_of((min(down), min(across)))}:{address_of((max(down), max(across)))}"
            head = re.sub(r"""(<dimension\s+ref=)["'][^"']*["']""", rf'\1"{extent}"', head)
        self._package.write(self.part, head + data + self.tail)
