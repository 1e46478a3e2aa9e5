"""Each trusted function's ordinary call, and the same call with one argument made blank, empty, text or Boolean."""

import re
from pathlib import Path
from typing import NamedTuple

from openpyxl.utils import FORMULAE, get_column_letter

COLUMNS = {
    "XS": [1, 2, 4, 5, 7, 9],
    "YS": [12, 14.5, 16, 21, 20, 33],
    "WORDS": ["door", "roof", "Roof", "roof", "wall", "web"],
    "SIZES": [8, 12, 10, 12, 16, 12],
    "DATES": [42004, 42100, 42150, 42400, 42800, 43000],
    "FLOWS": [-100, 20, 30, 40, 30, 20],
}
# One cell of a range is replaced by each of these, at the given row.
ODD_CELLS = [(2, None), (5, None), (2, "n/a"), (2, "4"), (2, True)]
SINGLE_CELLS = {"ZA1": None, "ZA2": "n/a", "ZA3": "4", "ZA4": True, "ZA5": '=""'}
ODD_ARGUMENTS = ["", *(f"Data!{address}" for address in SINGLE_CELLS), '"n/a"', "TRUE"]


def ordinary_calls():
    """(function, arguments) from ordinary_calls.txt."""
    for line in Path(__file__).with_name("ordinary_calls.txt").read_text(encoding="utf-8").splitlines():
        arguments, _, functions = line.rpartition(": ")
        for function in functions.split():
            yield function, re.findall(r'"[^"]*"|[^,]+', arguments)


def data():
    """The cells of the sheet Data, and for each range's name its clean address followed by the odd ones."""
    contents = {f"Data!{address}": value for address, value in SINGLE_CELLS.items()}
    ranges = {name: [] for name in (*COLUMNS, "TABLE")}
    column = 0
    for row, odd in [(None, None), *ODD_CELLS]:
        for name, values in COLUMNS.items():
            column += 1
            letter = get_column_letter(column)
            contents |= {f"Data!{letter}{n + 1}": odd if n == row else value for n, value in enumerate(values)}
            ranges[name].append(f"Data!{letter}1:{letter}6")
            if name == "XS":
                ranges["TABLE"].append(f"Data!{letter}1:{get_column_letter(column + 1)}6")
    return contents, ranges


class Case(NamedTuple):
    function: str
    formula: str
    is_ordinary: bool = False
    has_boolean: bool = False


def formulas(ranges):
    booleans = {"TRUE", "Data!ZA4", *(addresses[-1] for addresses in ranges.values())}
    for function, arguments in ordinary_calls():
        is_old = function in FORMULAE and ("." not in function or function.endswith(".INTL"))
        stored = function if is_old else f"_xlfn.{function}"
        clean = [ranges[argument][0] if argument in ranges else argument for argument in arguments]
        yield Case(function, f"{stored}({','.join(clean)})", is_ordinary=True)
        for index, argument in enumerate(arguments):
            for odd in ranges[argument][1:] if argument in ranges else ODD_ARGUMENTS:
                if odd or len(arguments) > 1:
                    changed = ",".join([*clean[:index], odd, *clean[index + 1 :]])
                    yield Case(function, f"{stored}({changed})", has_boolean=odd in booleans)
