"""Parts of a formula for the engine, and how they combine. Names that end in an underscore are `callbacks`."""

import re
from typing import NamedTuple

from solarfuncs.recalc import builtin, criteria, trust
from solarfuncs.xlsx.areas import areas_in, quoted

# Stands for the number of the cell that is being calculated.
CELL_NUMBER = "\0"
# An empty sheet in the engine's copy. No workbook can have one of this name.
SPARE_SHEET = "?"


class Unsupported(Exception):
    """The formula cannot be calculated here. The message says why."""


class Piece(NamedTuple):
    """`many` is set when the text may stand for more than one value, and `refers` when they may be a sheet's cells.

    `bounded` stands in for whole rows or columns. `numeric` is set when it cannot be text.
    """

    text: str
    many: bool = False
    refers: bool = False
    bounded: str = ""
    numeric: bool = False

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
    return Piece(f"({'&'.join(texts)})", any(piece.many for piece in pieces))


def compared(left: Piece, operator: str, right: Piece) -> Piece:
    """Excel compares numbers to 15 digits, so that 0.1+0.2 equals 0.3."""
    texts = [left.text, right.text]
    if not any(re.fullmatch(r'0|"[^"]*"', text) for text in texts):
        texts = [t if re.fullmatch(r"\(?-?[\d.]{1,15}(E[-+]\d+)?\)?", t) else f"ROUNDED_({t})" for t in texts]
    return Piece(f"({operator.join(texts)})", left.many or right.many, numeric=True)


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
    """A call of MAP, whose LAMBDA may read nothing but its own arguments."""
    bound = set(re.findall(r"[(,](variable_\d+),", "".join(re.findall(r"LET\(.*", body.text, re.S))))
    if areas_in(body.text) or set(re.findall(r"variable_\d+", body.text)) - bound:
        raise Unsupported("the engine lacks MAP with a LAMBDA that reads more than its arguments")
    return for_each(call, body.text, [builtin.VALUE] * len(arrays), arrays)


def called(call: int, name: str, kinds: list[str], pieces: list[Piece]) -> Piece:
    """A call of one of Excel's own functions. `call` is a number of its own within the formula."""
    if name not in trust.TRUSTED:
        raise Unsupported(f"the engine's {name} is not known to agree with Excel's")
    if name in trust.OF_CELLS:
        pieces = [_given_directly(name, piece) for piece in pieces]
    if name == "SUMPRODUCT":
        pieces = [Piece(f"FACTORS_({piece.cells or 0})", True) for piece in pieces]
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
        return for_each(call, _spelled(name, slots, pieces), kinds, pieces)
    chosen = [piece for piece in pieces if piece.many and name in builtin.CHOOSERS]
    in_python = _is_calculated_in_python(name, pieces)
    refers = (name in builtin.GIVE_CELLS and not in_python) or any(piece.refers for piece in chosen)
    needs_bounds = repeats or in_python or trust.is_guarded(name)
    text = _spelled(name, [piece.cells if needs_bounds else piece.bare for piece in pieces], pieces)
    many = repeats or bool(chosen) or name in builtin.GIVE_CELLS or name in builtin.GIVE_ARRAYS
    numeric = name in trust.ALWAYS_A_NUMBER or name in trust.OF_CELLS
    return Piece(text, many, refers and not repeats, numeric=numeric)


def _given_directly(name: str, piece: Piece) -> Piece:
    if not piece.text:
        return Piece("FALSE" if name in ("AND", "OR", "XOR") else "0")
    if piece.numeric or piece.refers or piece.is_reference:
        return piece
    return piece._replace(text=f'DIRECT_({CELL_NUMBER},"{name}",{piece.bare})')


def _is_calculated_in_python(name: str, pieces: list[Piece]) -> bool:
    """An XLOOKUP with no modes is left to the engine, which is right there and can give a reference."""
    if name == "XLOOKUP":
        return len(pieces) > 4
    return name in (*criteria.FUNCTIONS, "LOOKUP", "VLOOKUP", "HLOOKUP", "MATCH", "XMATCH")


def _python_call(name: str, arguments: list[str], pieces: list[Piece]) -> str:
    if len(arguments) not in builtin.ARGUMENT_COUNTS.get(name, range(2, 256)):
        raise Unsupported(f"{name} has the wrong number of arguments")
    given = ",".join(argument or OMITTED.text for argument in arguments)
    if name in criteria.FUNCTIONS:
        has_whole_column = any(piece.bounded for piece in pieces)
        return f'CRITERIA_({CELL_NUMBER},"{name}",{str(has_whole_column).upper()},{given})'
    if name == "XLOOKUP":
        return f"XLOOKUP_({CELL_NUMBER},{str(bool(arguments[3])).upper()},{given})"
    return f"{name}_({CELL_NUMBER},{given})"


def _guarded_argument(name: str, index: int, argument: str) -> str:
    default = builtin.EMPTY_ARGUMENTS.get((name, index))
    if not argument and default is not None:
        return default
    if not argument or trust.domain_of(name, index) is None:
        raise Unsupported(f"{name} is not calculated here with argument {index + 1} {'given' if argument else 'empty'}")
    return f'ARGUMENT_({CELL_NUMBER},"{name}",{index},{argument})'


def _spelled(name: str, arguments: list[str], pieces: list[Piece]) -> str:
    """The call as the engine gets it. `arguments` are the pieces' texts, or the slots that stand for them."""
    if _is_calculated_in_python(name, pieces):
        return _python_call(name, arguments, pieces)
    if trust.is_guarded(name):
        guarded = [_guarded_argument(name, index, argument) for index, argument in enumerate(arguments)]
        if name in trust.WITH_EXCELS_ERRORS:
            return _engine_call(name, guarded)
        # Without IFERROR, some errors would leave the formula without passing through the check.
        return f'RESULT_({CELL_NUMBER},"{name}",IFERROR({_engine_call(name, guarded)},NA()))'
    return _engine_call(name, arguments)


def _engine_call(name: str, arguments: list[str]) -> str:
    if name in builtin.TAKE_TEXT and arguments and arguments[0]:
        arguments = [f"TEXT_({arguments[0]})", *arguments[1:]]
    text = f"{name}{'_' * (name in builtin.MATRIX_FUNCTIONS)}({','.join(arguments)})"
    if name.startswith(("CEILING", "FLOOR")) and len(arguments) > 1 and all(arguments[:2]):
        # To Excel, 0.3 is a whole multiple of 0.1.
        times = f"ROUNDED_(({arguments[0]})/({arguments[1]}))"
        return f"IF(IFERROR({times}=INT({times}),FALSE),1*({arguments[0]}),{text})"
    return text
