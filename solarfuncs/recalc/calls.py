"""A call of one of Excel's own functions, as the engine gets it: guarded, or handed to Python."""

import re

from solarfuncs.recalc import builtin, criteria, domains, lookups, trust, whole_columns
from solarfuncs.recalc.pieces import (
    CELL_NUMBER,
    OMITTED,
    SHARED_END,
    SHARED_START,
    Piece,
    Unsupported,
    for_each,
    slot,
    with_end_checked,
)
from solarfuncs.recalc.whole_columns import End
from solarfuncs.xlsx.areas import areas_in

# A range with any of these in it may be another one in each formula.
_DEPENDS_ON_PLACE = re.compile(rf"[{CELL_NUMBER}{SHARED_START}@]|variable_|argument_|INDIRECT|RAND")


def called(call: int, name: str, kinds: list[str], pieces: list[Piece]) -> Piece:
    """`call` is a number of its own within the formula."""
    if name not in trust.TRUSTED:
        raise Unsupported(f"the engine's {name} is not known to agree with Excel's")
    varying = [piece for piece, kind in zip(pieces, kinds, strict=True) if kind == builtin.VALUE]
    repeats = any(piece.many for piece in varying)
    if repeats and name in ("OFFSET", "INDIRECT", "CELL"):
        raise Unsupported(f"the engine lacks {name} over an array")
    made_text = name in builtin.MAKE_TEXT or any(piece.made_text for piece in pieces)
    passed_on = pieces if name in builtin.CHOOSERS else [*varying, *pieces[:1] * _keeps_whole_columns(name, pieces)]
    pieces = [
        piece if kind == builtin.VALUE else _taken_whole(name, index, pieces)
        for index, (piece, kind) in enumerate(zip(pieces, kinds, strict=True))
    ]
    if _is_calculated_in_python(name, pieces, repeats):
        result = Piece(_python_call(name, kinds, pieces), repeats or name == "XLOOKUP")
    elif repeats and name not in builtin.ELEMENTWISE:
        slots = [Piece(slot(call, index) if piece.text else "") for index, piece in enumerate(pieces)]
        kinds = [builtin.VALUE] * len(kinds) if name in builtin.CHOOSERS else kinds
        result = for_each(call, _spelled(name, slots), kinds, pieces)
    else:
        result = _left_to_engine(call, name, pieces, repeats, passed_on)
    numeric = name in trust.ALWAYS_A_NUMBER or name in trust.OF_CELLS
    return result._replace(numeric=numeric, made_text=made_text).made_from(*passed_on)


def _left_to_engine(call: int, name: str, pieces: list[Piece], repeats: bool, passed_on: list[Piece]) -> Piece:
    chosen = [piece for piece in pieces if piece.many and name in builtin.CHOOSERS]
    refers = not repeats and (name in builtin.GIVE_CELLS or any(piece.refers for piece in chosen))
    many = repeats or bool(chosen) or name in builtin.GIVE_CELLS or name in builtin.GIVE_ARRAYS
    bounded = [piece._replace(text=piece.bounded) if piece.bounded else piece for piece in pieces]
    # The engine ends each whole column at its own last value, so two of them would differ in length.
    compares_ranges = name != "INDEX" and any(builtin.kind_of(name, n) == builtin.ARRAY for n in range(len(pieces)))
    if repeats or compares_ranges or trust.is_guarded(name):
        return Piece(_spelled(name, bounded), many, refers)
    # The engine refuses a row beyond the end of such an array, where Excel finds a blank.
    is_cut_short = bool(pieces and pieces[0].end) and (not pieces[0].refers or "INDIRECT(" in pieces[0].text)
    if name == "INDEX" and is_cut_short and pieces[0] not in passed_on:
        return Piece(_checked_result(name, _spelled(name, pieces)), many)
    if name == "SUM" and pieces and all(piece.is_reference for piece in pieces):
        return Piece(_sum_of_cells(call, pieces))
    stays_whole = any(piece.end for piece in passed_on)
    refers &= not stays_whole or all(piece.refers for piece in passed_on if piece.end)
    return Piece(_spelled(name, pieces), many, refers, _spelled(name, bounded) if stays_whole else "")


def _sum_of_cells(call: int, pieces: list[Piece]) -> str:
    """A sum that all but cancels is made again in Python, since what is left depends on the order of adding."""
    total = f"variable_{call}"
    again = f"SUM_({','.join(piece.cells for piece in pieces)})"
    return f"LET({total},{_spelled('SUM', pieces)},IF(({total}<>0)*(ABS({total})<1E-6),{again},{total}))"


def _keeps_whole_columns(name: str, pieces: list[Piece]) -> bool:
    """Whether a call such as INDEX(A:C,0,2) gives whole columns or rows again."""
    if name not in ("INDEX", "OFFSET") or not pieces or not pieces[0].end:
        return False
    is_down = End.DOWN in pieces[0].end
    row, column, height, width = [*(piece.text for piece in pieces[1:]), "", "", "", ""][:4]
    if name == "OFFSET":
        return not (height if is_down else width)
    return (row if is_down else column if len(pieces) > 2 else row) in ("", "0")


def _taken_whole(name: str, index: int, pieces: list[Piece]) -> Piece:
    """An argument that is a range or an array."""
    piece = pieces[index]
    if name in ("CONCAT", "TEXTJOIN") and piece.text:
        if piece.end and name == "TEXTJOIN" and pieces[1].text.upper() not in ("TRUE", "TRUE()", "1"):
            raise Unsupported(whole_columns.refusal(name))
        piece = Piece(f"TEXT_({piece.cells})", piece.many).made_from(piece)
    if piece.end and not _end_cannot_matter(name, index, pieces):
        piece = with_end_checked(name, piece)
    return _given_directly(name, piece) if name in trust.OF_CELLS else piece


def _end_cannot_matter(name: str, index: int, pieces: list[Piece]) -> bool:
    piece = pieces[index]
    # These pass the end on, or check it themselves.
    if name in (*builtin.CHOOSERS, "INDEX", "OFFSET", "SUMPRODUCT"):
        return True
    if piece.refers:
        return name != "TRANSPOSE"
    if name in whole_columns.IGNORE_REPEATS:
        return End.NUMBERED not in piece.end
    # These take a row only where another argument finds one, and that argument is checked.
    if (name, index) in (("FILTER", 0), ("LOOKUP", 2), ("XLOOKUP", 2)):
        return True
    options = [each.text.upper() for each in pieces[{"MATCH": 2, "XMATCH": 2, "XLOOKUP": 4}.get(name, 3) :]]
    finds_the_first = options in (["0"], ["FALSE"], ["FALSE()"]) or (name.startswith("X") and not options)
    return name in lookups.FUNCTIONS and finds_the_first and End.BLANKS in piece.end


def _given_directly(name: str, piece: Piece) -> Piece:
    if not piece.text:
        return Piece("FALSE" if name in ("AND", "OR", "XOR") else "0")
    if piece.numeric or piece.refers or piece.is_reference:
        return piece
    return piece._replace(text=f'DIRECT_({CELL_NUMBER},"{name}",{piece.cells})', bounded="")


def _is_calculated_in_python(name: str, pieces: list[Piece], repeats: bool) -> bool:
    """An XLOOKUP of one value with no modes is left to the engine, which is right there and can give a reference."""
    if name == "XLOOKUP":
        return len(pieces) > 4 or repeats
    return name in (*criteria.FUNCTIONS, *criteria.DATABASE_FUNCTIONS, *lookups.FUNCTIONS, "SUMPRODUCT")


def _python_call(name: str, kinds: list[str], pieces: list[Piece]) -> str:
    if len(pieces) not in builtin.ARGUMENT_COUNTS.get(name, range(2, 256)):
        raise Unsupported(f"{name} has the wrong number of arguments")
    ranges = [piece for piece, kind in zip(pieces, kinds, strict=True) if kind != builtin.VALUE]
    leading = []
    if name in criteria.FUNCTIONS:
        leading = [f'"{name}"', str(_whole_size(ranges))]
    elif name in criteria.DATABASE_FUNCTIONS:
        if any(piece.end for piece in ranges[1:]):
            raise Unsupported(whole_columns.refusal(name))
        leading = [f'"{name}"']
    elif name == "XLOOKUP":
        leading = [str(bool(pieces[3].text) if len(pieces) > 3 else False).upper()]
    elif name == "SUMPRODUCT":
        leading = [f"{Piece('').made_from(*ranges).end:d}"]
    given = [
        _shared(piece) if kind != builtin.VALUE and piece.text else piece.cells or OMITTED.text
        for piece, kind in zip(pieces, kinds, strict=True)
    ]
    all_kinds = builtin.VALUE * len(leading) + "".join(kinds)
    return f'RANGES_({CELL_NUMBER},"{name}","{all_kinds}",{",".join([*leading, *given])})'


def _whole_size(ranges: list[Piece]) -> int:
    """How many cells the ranges have, if they are whole columns or rows, and otherwise 0."""
    whole = next((piece for piece in ranges if piece.end), None)
    if whole is None:
        return 0
    return areas_in(whole.text)[0].size if whole.is_reference else criteria.UNKNOWN_SIZE


def _shared(piece: Piece) -> str:
    if piece.many and piece.refers and not _DEPENDS_ON_PLACE.search(piece.cells):
        return f"{SHARED_START}{piece.cells}{SHARED_END}"
    return piece.cells


def _guarded_argument(name: str, index: int, piece: Piece) -> str:
    text = piece.text
    default = builtin.EMPTY_ARGUMENTS.get((name, index))
    if not text and default is not None:
        return default
    domain = trust.domain_of(name, index)
    if not text or domain is None:
        raise Unsupported(f"{name} is not calculated here with argument {index + 1} {'given' if text else 'empty'}")
    checked = f'ARGUMENT_({CELL_NUMBER},"{name}",{index},{text})'
    if domain is domains.SAMPLE and piece.many and piece.is_reference:
        # A long range is slow to go through Python, and need not if it has numbers and no error.
        return f"IF(ISNUMBER(SUM({text}))*COUNT({text}),{text},{checked})"
    return checked


def _checked_result(name: str, call: str) -> str:
    """Without IFERROR, some errors would leave the formula without passing through the check."""
    return f'RESULT_({CELL_NUMBER},"{name}",IFERROR({call},NA()))'


def _spelled(name: str, pieces: list[Piece]) -> str:
    if not trust.is_guarded(name):
        return _engine_call(name, [piece.bare for piece in pieces])
    call = _engine_call(name, [_guarded_argument(name, index, piece) for index, piece in enumerate(pieces)])
    return call if name in trust.WITH_EXCELS_ERRORS else _checked_result(name, call)


def _engine_call(name: str, arguments: list[str]) -> str:
    if name in builtin.TAKE_TEXT and arguments and arguments[0]:
        arguments = [f"TEXT_({arguments[0]})", *arguments[1:]]
    text = f"{name}{'_' * (name in builtin.MATRIX_FUNCTIONS)}({','.join(arguments)})"
    if name.startswith(("CEILING", "FLOOR")) and len(arguments) > 1 and all(arguments[:2]):
        # To Excel, 0.3 is a whole multiple of 0.1.
        times = f"ROUNDED_(({arguments[0]})/({arguments[1]}))"
        return f"IF(IFERROR({times}=INT({times}),FALSE),1*({arguments[0]}),{text})"
    return text
