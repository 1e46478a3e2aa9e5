"""Parts of a formula for the engine, and how they combine. Names that end in an underscore are `callbacks`."""

import re
from typing import NamedTuple

from solarfuncs.workbook.recalc import builtin
from solarfuncs.workbook.recalc.areas import areas_in, quoted

# Stands for the number of the cell that is being calculated.
CELL_NUMBER = "\0"
# An empty sheet in the engine's copy. No workbook can have one of this name.
SPARE_SHEET = "?"


class Unsupported(Exception):
    """The formula cannot be calculated here. The message says why."""


class Piece(NamedTuple):
    """`many` is set when the text may stand for more than one cell. `bounded` stands in for whole rows or columns."""

    text: str
    many: bool = False
    bounded: str = ""

    @property
    def cells(self) -> str:
        """The text to compute with."""
        return self.bounded or self.text

    @property
    def is_reference(self) -> bool:
        return bool(re.fullmatch(r"'([^']|'')*'![$\w:]+", self.text))


OMITTED = Piece("BLANK_()")


def joined(pieces: list[Piece]) -> Piece:
    texts = (piece.text if re.fullmatch('"[^"]*"', piece.text) else f"TEXT_({piece.text})" for piece in pieces)
    return Piece(f"({'&'.join(texts)})", any(piece.many for piece in pieces))


def compared(left: Piece, operator: str, right: Piece) -> Piece:
    """Excel compares numbers to 15 digits, so that 0.1+0.2 equals 0.3."""
    texts = [left.text, right.text]
    if not any(re.fullmatch(r'0|"[^"]*"', text) for text in texts):
        texts = [t if re.fullmatch(r"\(?-?[\d.]{1,15}(E[-+]\d+)?\)?", t) else f"ROUNDED_({t})" for t in texts]
    return Piece(f"({operator.join(texts)})", left.many or right.many)


def measured(name: str, piece: Piece, *, arrays: bool) -> Piece:
    """ROW, COLUMN, ROWS or COLUMNS. They read no cell, so a reference to their own is not circular."""
    text = piece.cells if name in ("ROW", "COLUMN") else piece.text
    if piece.is_reference:
        text = f"{quoted(SPARE_SHEET)}!{text.rpartition('!')[2]}"
    if arrays and piece.many and name in ("ROW", "COLUMN"):
        size = f"ROWS({text}),1" if name == "ROW" else f"1,COLUMNS({text})"
        return Piece(f"SEQUENCE({size},{name}({text}))", True)
    return Piece(f"{name}({text})")


def slot(call: int, index: int) -> str:
    """The place of an argument in the formula that `for_each` repeats."""
    return f"argument_{call}_{index}_"


def for_each(call: int, formula: str, kinds: list[str], pieces: list[Piece]) -> Piece:
    """`formula` for each cell of the arguments that are of the kind VALUE."""
    given = "".join(f",{piece.cells or 0}" for piece in pieces)
    escaped = formula.replace('"', '""')
    return Piece(f'EACH_({call},"{escaped}","{"".join(kinds)}"{given})', True)


def mapped(call: int, body: Piece, arrays: list[Piece]) -> Piece:
    bound = set(re.findall(r"[(,](variable_\d+),", "".join(re.findall(r"LET\(.*", body.text, re.S))))
    if areas_in(body.text) or set(re.findall(r"variable_\d+", body.text)) - bound:
        raise Unsupported("the engine lacks MAP with a LAMBDA that reads more than its arguments")
    return for_each(call, body.text, [builtin.VALUE] * len(arrays), arrays)


def called(call: int, name: str, kinds: list[str], pieces: list[Piece]) -> Piece:
    """A call of one of Excel's own functions. `call` is a number of its own within the formula."""
    if name in ("CONCAT", "TEXTJOIN"):
        pieces = [
            Piece(f"TEXT_({piece.cells})", piece.many) if kind == builtin.RANGE and piece.text else piece
            for piece, kind in zip(pieces, kinds, strict=True)
        ]
    repeats = any(piece.many for piece, kind in zip(pieces, kinds, strict=True) if kind == builtin.VALUE)
    if repeats and name in ("OFFSET", "INDIRECT", "CELL"):
        raise Unsupported(f"the engine lacks {name} over an array")
    if repeats and name not in builtin.ELEMENTWISE:
        slots = ",".join(slot(call, index) if piece.text else "" for index, piece in enumerate(pieces))
        kinds = [builtin.VALUE] * len(kinds) if name in builtin.CHOOSERS else kinds
        return for_each(call, f"{name}({slots})", kinds, pieces)
    chosen = name in builtin.CHOOSERS and any(piece.many for piece in pieces)
    texts = ",".join(piece.cells if repeats else piece.text for piece in pieces)
    spelling = f"{name}_" if name in builtin.MATRIX_FUNCTIONS else name
    return Piece(f"{spelling}({texts})", repeats or chosen or name in builtin.GIVE_RANGES)
