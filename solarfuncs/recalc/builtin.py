"""How Excel's own functions take ranges, which the engine does not always know.

An argument is one of three kinds. A VALUE is one cell: given a range, a function runs for each cell in an array
formula, and takes the cell in its own row or column otherwise. A RANGE is taken whole. An ARRAY is taken whole too,
and is worked out as in an array formula wherever it stands.
"""

import functools
from collections.abc import Callable
from typing import Any

import formualizer
import numpy as np

from solarfuncs.recalc.criteria import DATABASE_FUNCTIONS

VALUE = "v"
RANGE = "r"
ARRAY = "a"

# The kinds of the first arguments, then after a bar those that repeat. Functions not listed take only values.
_KINDS = {
    "|r": """AND OR XOR SUM SUMSQ PRODUCT COUNT COUNTA COUNTBLANK AVERAGE AVERAGEA MAX MAXA MIN MINA MEDIAN AVEDEV
        DEVSQ GEOMEAN HARMEAN KURT SKEW SKEW.P STDEV STDEVA STDEVP STDEVPA STDEV.S STDEV.P VAR VARA VARP VARPA VAR.S
        VAR.P GCD LCM MULTINOMIAL IMSUM IMPRODUCT CONCAT ROW COLUMN ISREF ISFORMULA SHEET SHEETS TYPE""",
    "rv|r": "DAVERAGE DCOUNT DCOUNTA DGET DMAX DMIN DPRODUCT DSTDEV DSTDEVP DSUM DVAR DVARP",
    "|a": """SUMPRODUCT SUMX2MY2 SUMX2PY2 SUMXMY2 MMULT MINVERSE MDETERM CORREL PEARSON RSQ SLOPE INTERCEPT STEYX
        COVAR COVARIANCE.P COVARIANCE.S LINEST LOGEST TREND GROWTH FREQUENCY MODE MODE.SNGL MODE.MULT CHITEST
        CHISQ.TEST FTEST F.TEST TTEST T.TEST ROWS COLUMNS FILTER SORT SORTBY UNIQUE HSTACK VSTACK TAKE DROP CHOOSECOLS
        CHOOSEROWS TOCOL TOROW TEXTSPLIT GROUPBY PIVOTBY SEQUENCE RANDARRAY ARRAYTOTEXT TRANSPOSE XIRR""",
    "r|v": """LARGE SMALL PERCENTILE PERCENTILE.INC PERCENTILE.EXC QUARTILE QUARTILE.INC QUARTILE.EXC PERCENTRANK
        PERCENTRANK.INC PERCENTRANK.EXC TRIMMEAN ZTEST Z.TEST OFFSET""",
    "a|v": "INDEX IRR MIRR",
    "v|r": "IF CHOOSE SUBTOTAL NPV CELL",
    "v|a": "LOOKUP FORECAST FORECAST.LINEAR XNPV",
    "va|v": "VLOOKUP HLOOKUP MATCH XMATCH",
    "vr|v": "RANK RANK.EQ RANK.AVG",
    "vaa|v": "XLOOKUP",
    "vva|v": "NETWORKDAYS WORKDAY",
    "vvv|a": "NETWORKDAYS.INTL WORKDAY.INTL SERIESSUM",
    "vv|a": "AGGREGATE",
    "vv|r": "TEXTJOIN",
    "|rv": "COUNTIF COUNTIFS SUMIF AVERAGEIF",
    "r|rv": "SUMIFS AVERAGEIFS MAXIFS MINIFS",
}
_KINDS_BY_NAME = {name: kinds.split("|") for kinds, names in _KINDS.items() for name in names.split()}

GIVE_CELLS = ("INDEX", "OFFSET", "INDIRECT", "XLOOKUP")
GIVE_ARRAYS = (
    *("MMULT", "MINVERSE", "LINEST", "LOGEST", "TREND", "GROWTH", "FREQUENCY", "MODE.MULT", "TRANSPOSE", "FILTER"),
    *("SORT", "SORTBY", "UNIQUE", "HSTACK", "VSTACK", "TAKE", "DROP", "CHOOSECOLS", "CHOOSEROWS", "TOCOL", "TOROW"),
    *("TEXTSPLIT", "GROUPBY", "PIVOTBY", "SEQUENCE", "RANDARRAY"),
)
# Their first argument is text, which a number is turned into.
TAKE_TEXT = ("LEN", "LEFT", "RIGHT", "MID", "SUBSTITUTE", "REPLACE", "TRIM", "UPPER", "LOWER", "REPT")
# These may give text that is in no cell.
MAKE_TEXT = (*TAKE_TEXT[1:], "CONCAT", "TEXTJOIN", "TEXT", "FIXED", "CLEAN", "TEXTBEFORE", "TEXTAFTER", "TEXTSPLIT")
# What Excel takes an argument to be when its place is left empty, by function and position from 0.
EMPTY_ARGUMENTS = {
    **{(name, 2): "TRUE" for name in ("LINEST", "LOGEST")},
    **{(name, 3): "FALSE" for name in ("LINEST", "LOGEST", "TREND", "GROWTH")},
    **{("SEQUENCE", index): "1" for index in range(4)},
    **{("SORT", 1): "1", ("SORT", 2): "1", ("UNIQUE", 1): "FALSE"},
    **{(name, index): "0" for name in ("FV", "PV", "PMT", "NPER") for index in range(2, 5)},
    # The engine reads these as Excel does.
    **{("TAKE", 1): "", ("DROP", 1): ""},
}
ARGUMENT_COUNTS = {
    **dict.fromkeys(("LOOKUP", "MATCH", "SUMIF", "AVERAGEIF"), range(2, 4)),
    **dict.fromkeys(("VLOOKUP", "HLOOKUP"), range(3, 5)),
    **dict.fromkeys(DATABASE_FUNCTIONS, range(3, 4)),
    "SUMPRODUCT": range(1, 256),
    "XMATCH": range(2, 5),
    "XLOOKUP": range(3, 7),
}
# The engine lacks these.
MATRIX_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "MMULT": np.matmul,
    "MINVERSE": np.linalg.inv,
    "MDETERM": np.linalg.det,
}
# These hand one of their arguments on as it is.
CHOOSERS = ("IF", "CHOOSE")
# These run for each cell of an array without help.
ELEMENTWISE = ("IF", "SIN", "COS")


def kind_of(function: str, index: int) -> str:
    """What a spreadsheet function takes as its argument number `index`, counted from 0."""
    return letter_at(index, *_KINDS_BY_NAME.get(function, ("", VALUE)))


def letter_at(index: int, first: str, repeating: str) -> str:
    """An argument's letter, from those of the first arguments and those that repeat. "" if there is none."""
    if index < len(first):
        return first[index]
    return repeating[(index - len(first)) % len(repeating)] if repeating else ""


@functools.cache
def engine_has(function: str) -> bool:
    """Whether the engine knows a spreadsheet function, found by calling it."""
    probe = formualizer.Workbook()
    probe.add_sheet("probe")
    try:
        probe.set_formula("probe", 1, 1, f"={function}()")
        result = probe.evaluate_cell("probe", 1, 1)
    except (formualizer.ExcelEvaluationError, formualizer.ParserError, RuntimeError):
        return False
    return not (isinstance(result, dict) and result["kind"] in ("Name", "NImpl"))
