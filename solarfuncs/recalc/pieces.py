"""Parts of a formula for the engine, and how they combine. Names that end in an underscore are `callbacks`."""

import re
from typing import NamedTuple

from solarfuncs.recalc import builtin
from solarfuncs.recalc.whole_columns import End, refusal
from solarfuncs.xlsx.areas import areas_in, quoted

# Stands for the number of the cell that is being calculated.
CELL_NUMBER = "\0"
# These stand round a range that other formulas may search too: see `shared_ranges`.
SHARED_START = "\1"
SHARED_END = "\2"
# An empty sheet in the engine's copy. No workbook can have one of this name.
SPARE_SHEET = "?"


class Unsupported(Exception):
    """The formula cannot be calculated here. The message says why."""


class Piece(NamedTuple):
    """`many` is set when the text may stand for more than one value, and `refers` when they may be a sheet's cells.

    `bounded` stands in for whole rows or columns, and `end` says what it leaves out. `numeric` is set when it cannot
    be text, and `made_text` when it may be text that no cell holds.
    """

    text: str
    many: bool = False
    refers: bool = False
    bounded: str = ""
    numeric: bool = False
    end: End = End.CLOSED
    made_text: bool = False

    def made_from(self, *parts: "Piece") -> "Piece":
        """This piece, as one that is worked out from the `parts` cell by cell."""
        end, made_text = self.end, self.made_text
        for part in parts:
            if part.end:
                end |= part.end
            made_text |= part.made_text
        made_text &= not self.numeric
        # Most pieces have neither, and a calc sheet has a hundred thousand of them.
        if end is self.end and made_text is self.made_text:
            return self
        return self._replace(end=end, made_text=made_text)

    @property
    def literal(self) -> float | None:
        """The number, if it is written out."""
        return float(self.text.strip("()")) if re.fullmatch(r"\(*-?\d*\.?\d+(E[-+]\d+)?\)*", self.text) else None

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
    """The pieces joined as text, as & does."""
    texts = (piece.text if re.fullmatch('"[^"]*"', piece.text) else f"TEXT_({piece.text})" for piece in pieces)
    return Piece(f"({'&'.join(texts)})", any(piece.many for piece in pieces), made_text=True).made_from(*pieces)


def raised(base: Piece, exponent: Piece) -> Piece:
    """A power. The engine is left those in which it cannot differ from Excel, which most are."""
    is_safe_exponent = (exponent.literal or 0) >= 1 or exponent.literal in (0.25, 0.5, 0.75)
    text = f"{base.text}^{exponent.text}"
    if not (is_safe_exponent or (base.literal or 0) > 0):
        text = f"POWER_({CELL_NUMBER},1*{base.text},1*{exponent.text})"
    return Piece(text, base.many or exponent.many, numeric=True).made_from(base, exponent)


def compared(left: Piece, operator: str, right: Piece) -> Piece:
    """Excel compares numbers to 15 digits, so that 0.1+0.2 equals 0.3."""
    texts = [left.text, right.text]
    if not any(re.fullmatch(r'0|"[^"]*"', text) for text in texts):
        texts = [t if re.fullmatch(r"\(?-?[\d.]{1,15}(E[-+]\d+)?\)?", t) else f"ROUNDED_({t})" for t in texts]
    return Piece(f"({operator.join(texts)})", left.many or right.many, numeric=True).made_from(left, right)


def measured(name: str, piece: Piece, *, arrays: bool) -> Piece:
    """ROW, COLUMN, ROWS or COLUMNS. They read no cell, so a reference to their own is not circular."""
    direction = End.DOWN if name.startswith("ROW") else End.ACROSS
    text = piece.cells if name in ("ROW", "COLUMN") else piece.text
    if name in ("ROWS", "COLUMNS") and direction in piece.end and not piece.refers:
        raise Unsupported(refusal(name))
    if piece.is_reference:
        text = f"{quoted(SPARE_SHEET)}!{text.rpartition('!')[2]}"
    if arrays and piece.many and name in ("ROW", "COLUMN"):
        size = f"ROWS({text}),1" if name == "ROW" else f"1,COLUMNS({text})"
        end = direction | End.NUMBERED if direction in piece.end else End.CLOSED
        return Piece(f"SEQUENCE({size},{name}({text}))", True, numeric=True, end=end)
    return Piece(f"{name}({text})", numeric=True)


def with_end_checked(function: str, piece: Piece) -> Piece:
    """An array made from whole columns or rows, as the argument of a function that takes it whole."""
    return Piece(f'END_({CELL_NUMBER},"{function}",{piece.end:d},{piece.cells})', True)


def slot(call: int, index: int) -> str:
    """The place of an argument in the formula that `for_each` repeats."""
    return f"argument_{call}_{index}_"


def for_each(call: int, formula: str, kinds: list[str], pieces: list[Piece]) -> Piece:
    """`formula` for each cell of the arguments that are of the kind VALUE."""
    given = "".join(f",{piece.cells or 0}" for piece in pieces)
    varying = (piece for piece, kind in zip(pieces, kinds, strict=True) if kind == builtin.VALUE)
    escaped = formula.replace('"', '""')
    return Piece(f'EACH_({call},"{escaped}","{"".join(kinds)}"{given})', True).made_from(*varying)


def mapped(call: int, body: Piece, arrays: list[Piece]) -> Piece:
    """A call of MAP, whose LAMBDA may read nothing but its own arguments."""
    bound = set(re.findall(r"[(,](variable_\d+),", "".join(re.findall(r"LET\(.*", body.text, re.S))))
    if areas_in(body.text) or set(re.findall(r"variable_\d+", body.text)) - bound:
        raise Unsupported("the engine lacks MAP with a LAMBDA that reads more than its arguments")
    return for_each(call, body.text, [builtin.VALUE] * len(arrays), arrays)
