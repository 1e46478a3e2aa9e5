"""Which of Excel's functions the engine calculates as Excel does, and for which arguments.

tests/recalc/test_against_libreoffice.py compares them with LibreOffice on blanks, empty arguments and text, and lists
those that it cannot compare. Any other function or argument leaves its cell with no value.
"""

# ruff: noqa: SIM905 (a list of names reads better as words)
import re
from collections.abc import Callable
from typing import Any

from solarfuncs.recalc.builtin import letter_at
from solarfuncs.recalc.grids import kind_of_cell

# The functions of these two sets take any argument unchecked. Those of the first never give text.
ALWAYS_A_NUMBER = frozenset(
    """ABS ACOS ACOSH ASIN ASINH ATAN ATAN2 ATANH COS COSH DEGREES EXP INT LN LOG10 MOD PI RADIANS RAND ROUND ROUNDDOWN
    ROUNDUP SIGN SIN SINH SQRT TAN TANH LEN NOW TODAY COUNTA COUNTBLANK SUMPRODUCT""".split()
)
_ALWAYS_TRUSTED = ALWAYS_A_NUMBER | frozenset(
    """IF IFS IFERROR IFNA SWITCH CHOOSE NOT TRUE FALSE NA ISBLANK ISERR ISERROR ISLOGICAL ISNA ISNONTEXT ISNUMBER
    ISTEXT ISREF ERROR.TYPE N T TYPE INDEX OFFSET INDIRECT CELL VLOOKUP HLOOKUP MATCH LOOKUP XLOOKUP XMATCH COUNTIF
    COUNTIFS SUMIF SUMIFS AVERAGEIF AVERAGEIFS MAXIFS MINIFS CONCAT TRIM UPPER LOWER SUBSTITUTE SUBTOTAL
    CORREL PEARSON RSQ SLOPE INTERCEPT STEYX COVAR COVARIANCE.P COVARIANCE.S
    AGGREGATE MMULT MINVERSE MDETERM TRANSPOSE""".split()
)
# These agree on any cells, but not on text that is given to them directly, as in MAX("abc").
OF_CELLS = frozenset("SUM PRODUCT COUNT AVERAGE MAX MIN AND OR XOR".split())

# A letter of DOMAINS for each of the first arguments, then after a bar those that repeat.
_DOMAINS_BY_FUNCTION = {
    "|n": """ACOT ACOTH COT COTH CSC CSCH SEC SECH EVEN ODD FACT LOG TRUNC QUOTIENT SQRTPI ISEVEN ISODD ERF ERFC
        ERF.PRECISE ERFC.PRECISE GAMMA GAMMALN GAMMALN.PRECISE GAUSS PHI FISHER FISHERINV STANDARDIZE GESTEP MROUND
        CEILING.PRECISE FLOOR.PRECISE ISO.CEILING SLN SYD NORMSDIST ISPMT""",
    "|w": """COMBIN PERMUT FACTDOUBLE BITAND BITOR BITXOR TIME RANDBETWEEN SEQUENCE RANDARRAY
        ROMAN UNICHAR BASE DEC2BIN DEC2HEX DEC2OCT""",
    "n|+": "CEILING FLOOR CEILING.MATH FLOOR.MATH",
    "+|n": "POWER",
    "+w": "BESSELI BESSELJ BESSELK BESSELY",
    "|c": "COMBINA MULTINOMIAL",
    "|+": "PDURATION RRI",
    "cn|n": "RATE",
    "t": "BIN2DEC OCT2DEC HEX2DEC",
    "tc": "DECIMAL",
    "+nn|n": "FV PV PMT NPER",
    "+c": "EFFECT NOMINAL",
    "yii": "DATE",
    "|d": "YEAR MONTH DAY DAYS ISOWEEKNUM",
    "dm": "EDATE EOMONTH",
    "dc": "WEEKDAY WEEKNUM",
    "dd|w": "YEARFRAC",
    "eeb": "DAYS360",
    "ddD": "NETWORKDAYS",
    "diD": "WORKDAY",
    "|h": "HOUR MINUTE SECOND",
    "nn+b": "NORM.DIST NORMDIST",
    "+n+b": "LOGNORM.DIST LOGNORMDIST",
    "nb": "NORM.S.DIST",
    "pn+": "NORM.INV NORMINV LOGNORM.INV LOGINV NORM.S.INV NORMSINV",
    "+++b": "GAMMA.DIST GAMMADIST WEIBULL.DIST WEIBULL",
    "++b": "EXPON.DIST EXPONDIST",
    "p++": "GAMMA.INV GAMMAINV",
    "p++bn+": "BETA.DIST",
    "p++n+": "BETA.INV",
    "ncb": "T.DIST",
    "+cb": "CHISQ.DIST CHISQ.DIST.RT T.DIST.RT T.DIST.2T CHIDIST",
    "+ccb": "F.DIST F.DIST.RT FDIST TDIST",
    "pcc": "T.INV T.INV.2T CHISQ.INV CHISQ.INV.RT F.INV F.INV.RT TINV CHIINV FINV",
    "p+c": "CONFIDENCE.NORM CONFIDENCE.T CONFIDENCE",
    "wcpb": "BINOM.DIST BINOMDIST NEGBINOM.DIST",
    "wqb": "POISSON.DIST POISSON",
    "|R": """MEDIAN AVEDEV DEVSQ GEOMEAN HARMEAN KURT SKEW SKEW.P STDEV STDEVP STDEV.S STDEV.P
        VAR VARP VAR.S VAR.P SUMSQ""",
    "|N": """AVERAGEA MAXA MINA STDEVA STDEVPA VARA VARPA SUMX2MY2 SUMX2PY2 SUMXMY2""",
    "|W": "GCD LCM",
    "Rc": "LARGE SMALL",
    "Rw": "QUARTILE QUARTILE.INC QUARTILE.EXC",
    "Rn": "PERCENTILE PERCENTILE.INC PERCENTILE.EXC TRIMMEAN",
    "nRb": "RANK RANK.EQ RANK.AVG",
    "n|N": "FORECAST FORECAST.LINEAR",
    "+|R": "NPV",
    "N|+": "IRR MIRR",
    "Nnc": "PERCENTRANK PERCENTRANK.INC PERCENTRANK.EXC",
    "NNcc": "T.TEST TTEST",
    "NN|b": "LINEST LOGEST",
    "NNNb": "TREND GROWTH",
    "RS": "FREQUENCY",
    "+iiN": "SERIESSUM",
    "*B*": "FILTER",
    "Fcib": "SORT",
    "F|Fi": "SORTBY",
    "F|b": "UNIQUE",
    "|F": "HSTACK VSTACK",
    "F|i": "TAKE DROP CHOOSECOLS CHOOSEROWS",
    "Fwb": "TOCOL TOROW",
    "nib": "FIXED",
    "xf": "TEXT",
    "o": "DATEVALUE",
    "l": "TIMEVALUE",
    "eeu": "DATEDIF",
    "ntt": "CONVERT",
    "v": "VALUE",
    "|t": "EXACT PROPER CLEAN UNICODE ARABIC HYPERLINK",
    "a": "CODE",
    "k": "CHAR",
    "x|w": "REPT",
    "xb|*": "TEXTJOIN",
    "sxc": "SEARCH",
    "txc": "FIND",
    "xw": "LEFT RIGHT",
    "xcw": "MID",
    "tcwx": "REPLACE",
    "tt|i": "TEXTBEFORE TEXTAFTER",
    "tttb": "TEXTSPLIT",
    "ccc": "ADDRESS",
}
_LETTERS = {name: letters.partition("|") for letters, names in _DOMAINS_BY_FUNCTION.items() for name in names.split()}
TRUSTED = _ALWAYS_TRUSTED | OF_CELLS | set(_LETTERS)
# Within their domains these give Excel's errors too, and formulas count on that, as in ISNUMBER(FIND(...)).
WITH_EXCELS_ERRORS = frozenset(
    """FIND SEARCH LEFT RIGHT MID REPT FIXED TEXT TEXTJOIN YEAR MONTH DAY LOG POWER LARGE SMALL RANK RANK.EQ
    LINEST LOGEST MEDIAN PERCENTILE PERCENTILE.INC STDEV STDEV.S STDEV.P STDEVP VAR VAR.S VAR.P VARP SUMSQ""".split()
)

# Excel counts a 29 February 1900 and the engine does not.
_FIRST_SHARED_DAY = 61
_NUMBER_FORMAT = r'(#,##)?0+(\.0+|\.#+)?[%°]?( ?"[^"]*")?'
_DATE_FORMAT = r"(\[h\])?[-/.: ymdhs]+"


def _is_number(cell: Any) -> bool:
    return kind_of_cell(cell) is float


def _number(test: Callable[[float], bool]) -> Callable[[Any], bool]:
    return lambda cell: _is_number(cell) and test(cell)


def _text(pattern: str) -> Callable[[Any], bool]:
    return lambda cell: isinstance(cell, str) and re.fullmatch(pattern, cell, re.DOTALL) is not None


# What each cell of an argument must be. A small letter takes one value, and a capital a range.
DOMAINS: dict[str, tuple[str, Callable[[Any], bool]]] = {
    "*": ("anything", lambda cell: True),
    "n": ("a number", _is_number),
    "+": ("a number above 0", _number(lambda x: x > 0)),
    "p": ("a number between 0 and 1", _number(lambda x: 0 < x < 1)),
    "i": ("a whole number", _number(lambda x: x == int(x))),
    "w": ("a whole number of 0 or more", _number(lambda x: x == int(x) and x >= 0)),
    "c": ("a whole number of 1 or more", _number(lambda x: x == int(x) and x >= 1)),
    "k": ("an ASCII code", _number(lambda x: x == int(x) and 1 <= x < 128)),
    "y": ("a year from 1901", _number(lambda x: x == int(x) and 1901 <= x <= 9999)),
    "d": ("a date after February 1900", _number(lambda x: _FIRST_SHARED_DAY <= x < 2_958_466)),
    "e": ("a date with no time", _number(lambda x: x == int(x) and _FIRST_SHARED_DAY <= x < 2_958_466)),
    "q": ("a number from 0 to 1000", _number(lambda x: 0 < x <= 1000)),
    "x": ("text, a number or a blank", lambda cell: not isinstance(cell, bool)),
    "m": ("a whole number of months within 50 years", _number(lambda x: x == int(x) and abs(x) <= 600)),
    "h": ("a time", _number(lambda x: 0 <= x < 2_958_466)),
    "b": ("TRUE or FALSE", lambda cell: isinstance(cell, bool) or (_is_number(cell) and cell in (0, 1))),
    "t": ("text", _text(".+")),
    "a": ("ASCII text", _text("[ -~].*")),
    "s": ("text without ~", _text("[^~]+")),
    "v": ("a plain number", lambda cell: _is_number(cell) or _text(r" *-?\d+(\.\d+)?([eE][-+]?\d+)?%? *")(cell)),
    "f": ("a plain number format or date format", _text(f"{_NUMBER_FORMAT}(;\\(0\\))?|{_DATE_FORMAT}|General")),
    "o": ("a date such as 2015-04-02", _text(r"(19[1-9]|2\d\d)\d-\d\d-\d\d")),
    "l": ("a time such as 14:30", _text(r"([01]?\d|2[0-3])(:[0-5]\d){1,2}")),
    "u": ('"y", "m" or "d"', _text("[ymdYMD]")),
    "N": ("numbers, with no blank or text among them", _is_number),
    "W": ("whole numbers", _number(lambda x: x == int(x) and x >= 0)),
    "S": ("rising numbers", _is_number),
    "D": ("a range of dates", _number(lambda x: x == int(x) and x >= _FIRST_SHARED_DAY)),
    "R": ("numbers, or a range with no error in it", lambda cell: not isinstance(cell, dict)),
    "B": ("TRUE, FALSE or numbers", lambda cell: isinstance(cell, bool) or _is_number(cell)),
    "F": ("numbers and text, with no blank", lambda cell: isinstance(cell, str) or _is_number(cell)),
}


def is_guarded(function: str) -> bool:
    """Whether the function is trusted only for some arguments."""
    return function in _LETTERS


def domain_of(function: str, index: int) -> str | None:
    """The letter for a guarded function's argument, counted from 0. None for one that was never compared."""
    first, _, repeating = _LETTERS[function]
    return letter_at(index, first, repeating) or None
