"""Parts of a formula for the engine, and how they combine. Names that end in an underscore are `callbacks`."""

import re
from typing import NamedTuple

from solarfuncs.workbook.areas import areas_in, quoted
from solarfuncs.workbook.recalc import builtin

# Stands for the number of the cell that is being calculated.
CELL_NUMBER = "\0"
# An empty sheet in the engine's copy. No workbook can have one of this name.
SPARE_SHEET = "?"


class Unsupported(Exception):
    """The formula cannot be calculated here. The message says why."""


class Piece(NamedTuple):
    """`many` is set when the text may stand for more than one value, and `refers` when they may be a sheet's cells.

    `bounded` stands in for whole rows or columns.
    """

    text: str
    many: bool = False
    refers: bool = False
    bounded: str = ""

    @property
    def cells(self) -> str:
        """The text to compute with."""
        return self.bounded or self.text

    @property
    def bare(self) -> str:
        """The text without its outer brackets, which count towards the engine's limit on nesting."""
        return self.text[1:-1] if self.text.startswith("(") and not self.refers else self.text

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
        slots = [slot(call, index) if piece.text else "" for index, piece in enumerate(pieces)]
        kinds = [builtin.VALUE] * len(kinds) if name in builtin.CHOOSERS else kinds
        return for_each(call, _spelled(name, slots), kinds, pieces)
    chosen = [piece for piece in pieces if piece.many and name in builtin.CHOOSERS]
    refers = name in builtin.GIVE_CELLS or any(piece.refers for piece in chosen)
    text = _spelled(name, [piece.cells if repeats else piece.bare for piece in pieces])
    return Piece(text, repeats or refers or bool(chosen) or name in builtin.GIVE_ARRAYS, refers and not repeats)


def _spelled(name: str, arguments: list[str]) -> str:
    if name in builtin.TAKE_TEXT and arguments and arguments[0]:
        arguments = [f"TEXT_({arguments[0]})", *arguments[1:]]
    text = f"{name}{'_' * (name in builtin.MATRIX_FUNCTIONS)}({','.join(arguments)})"
    if name.startswith(("CEILING", "FLOOR")) and len(arguments) > 1 and all(arguments[:2]):
        # To Excel, 0.3 is a whole multiple of 0.1.
        times = f"ROUNDED_(({arguments[0]})/({arguments[1]}))"
        return f"IF(IFERROR({times}=INT({times}),FALSE),1*({arguments[0]}),{text})"
    return text
