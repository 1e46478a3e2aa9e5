"""Which of Excel's functions the engine calculates as Excel does, and for which arguments.

tests/recalc/test_against_libreoffice.py compares them with LibreOffice on blanks, empty arguments and text, and lists
those that it cannot compare. Any other function or argument leaves its cell with no value.
"""

# ruff: noqa: SIM905 (a list of names reads better as words)
from solarfuncs.recalc.builtin import letter_at
from solarfuncs.recalc.domains import DOMAINS, SAMPLE, Domain

# The functions of these two sets take any argument unchecked. Those of the first never give text.
ALWAYS_A_NUMBER = frozenset(
    """ABS ACOS ACOSH ASIN ASINH ATAN ATAN2 ATANH COS COSH DEGREES EXP INT LN LOG10 MOD PI POWER RADIANS RAND ROUND
    ROUNDDOWN ROUNDUP SIGN SIN SINH SQRT TAN TANH LEN NOW TODAY COUNTA COUNTBLANK SUMPRODUCT""".split()
)
_ALWAYS_TRUSTED = ALWAYS_A_NUMBER | frozenset(
    """IF IFS IFERROR IFNA SWITCH CHOOSE NOT TRUE FALSE NA ISBLANK ISERR ISERROR ISLOGICAL ISNA ISNONTEXT ISNUMBER
    ISTEXT ISREF ERROR.TYPE N T TYPE INDEX OFFSET INDIRECT CELL VLOOKUP HLOOKUP MATCH LOOKUP XLOOKUP XMATCH COUNTIF
    COUNTIFS SUMIF SUMIFS AVERAGEIF AVERAGEIFS MAXIFS MINIFS CONCAT TRIM UPPER LOWER SUBSTITUTE SUBTOTAL
    DAVERAGE DCOUNT DCOUNTA DGET DMAX DMIN DPRODUCT DSTDEV DSTDEVP DSUM DVAR DVARP
    AGGREGATE MMULT MINVERSE MDETERM TRANSPOSE""".split()
)
_OF_PAIRS = frozenset("CORREL PEARSON RSQ SLOPE INTERCEPT STEYX COVAR COVARIANCE.P COVARIANCE.S".split())
# These agree on any cells, but not on text that is given to them directly, as in MAX("abc").
OF_CELLS = frozenset("SUM PRODUCT COUNT AVERAGE MAX MIN AND OR XOR".split())

# A letter of DOMAINS for each of the first arguments, then after a bar those that repeat.
_DOMAINS_BY_FUNCTION = {
    "|n": """ACOT ACOTH COT COTH CSC CSCH SEC SECH EVEN ODD FACT LOG TRUNC QUOTIENT SQRTPI ISEVEN ISODD ERF ERFC
        ERF.PRECISE ERFC.PRECISE GAMMA GAMMALN GAMMALN.PRECISE GAUSS PHI FISHER FISHERINV STANDARDIZE GESTEP MROUND
        CEILING.PRECISE FLOOR.PRECISE ISO.CEILING SLN SYD NORMSDIST ISPMT""",
    "|w": """COMBIN PERMUT FACTDOUBLE BITAND BITOR BITXOR TIME RANDBETWEEN SEQUENCE RANDARRAY
        BITLSHIFT BITRSHIFT ROMAN UNICHAR BASE DEC2BIN DEC2HEX DEC2OCT""",
    "n|+": "CEILING FLOOR CEILING.MATH FLOOR.MATH",
    "zw": "BESSELI BESSELJ",
    "+w": "BESSELK BESSELY",
    "|c": "COMBINA MULTINOMIAL",
    "|+": "PDURATION RRI",
    "cn|n": "RATE",
    "t": """BIN2DEC BIN2HEX BIN2OCT OCT2BIN OCT2DEC OCT2HEX HEX2BIN HEX2DEC HEX2OCT
        IMABS IMAGINARY IMARGUMENT IMREAL""",
    "tc": "DECIMAL",
    "rnnnb": "FV PV PMT NPER",
    "+ccnn0": "IPMT PPMT",
    "+c+ccb": "CUMIPMT CUMPRINC",
    "+zcc": "DB",
    "+zcc+": "DDB",
    "ii": "DELTA",
    "+ND": "XNPV",
    "ND+": "XIRR",
    "+c": "EFFECT NOMINAL",
    "yii": "DATE",
    "|d": "YEAR MONTH DAY DAYS ISOWEEKNUM",
    "dm": "EDATE EOMONTH",
    "dc": "WEEKDAY WEEKNUM",
    "dd|w": "YEARFRAC",
    "eeb": "DAYS360",
    "ddD": "NETWORKDAYS",
    "diD": "WORKDAY",
    "ddcD": "NETWORKDAYS.INTL",
    "dicD": "WORKDAY.INTL",
    "|h": "HOUR MINUTE SECOND",
    "nn+b": "NORM.DIST NORMDIST",
    "+n+b": "LOGNORM.DIST LOGNORMDIST",
    "nb": "NORM.S.DIST",
    "pn+": "NORM.INV NORMINV LOGNORM.INV LOGINV NORM.S.INV NORMSINV",
    "+++b": "GAMMA.DIST GAMMADIST WEIBULL.DIST WEIBULL",
    "z+b": "EXPON.DIST EXPONDIST",
    "p++": "GAMMA.INV GAMMAINV",
    "p++bn+": "BETA.DIST",
    "p++n+": "BETA.INV BETAINV",
    "+++n+": "BETADIST",
    "cpp": "BINOM.INV CRITBINOM",
    "wcccb": "HYPGEOM.DIST HYPGEOMDIST",
    "ncb": "T.DIST",
    "+cb": "CHISQ.DIST CHISQ.DIST.RT T.DIST.RT T.DIST.2T CHIDIST",
    "+ccb": "F.DIST F.DIST.RT FDIST TDIST",
    "pcc": "T.INV T.INV.2T CHISQ.INV CHISQ.INV.RT F.INV F.INV.RT TINV CHIINV FINV",
    "p+c": "CONFIDENCE.NORM CONFIDENCE.T CONFIDENCE",
    "wcpb": "BINOM.DIST BINOMDIST NEGBINOM.DIST NEGBINOMDIST",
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
    "r|R": "NPV",
    "N|+": "IRR MIRR",
    "Nnc": "PERCENTRANK PERCENTRANK.INC PERCENTRANK.EXC",
    "NNcc": "T.TEST TTEST",
    "NN": "CHISQ.TEST CHITEST",
    "RR": "F.TEST FTEST",
    "Rn+": "Z.TEST ZTEST",
    "M": "MODE MODE.SNGL",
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
    "#f": "TEXT",
    "o": "DATEVALUE",
    "l": "TIMEVALUE",
    "eeu": "DATEDIF",
    "ntt": "CONVERT",
    "v": "VALUE",
    "|t": "UNICODE ARABIC HYPERLINK",
    "|$": "EXACT PROPER CLEAN",
    "a": "CODE",
    "k": "CHAR",
    "xb|*": "TEXTJOIN",
    "sxc": "SEARCH",
    "txc": "FIND",
    "xg": "LEFT RIGHT REPT",
    "xjg": "MID",
    "tcwx": "REPLACE",
    "tt|i": "TEXTBEFORE TEXTAFTER",
    "tttb": "TEXTSPLIT",
    "ccc": "ADDRESS",
}
_LETTERS = {name: letters.partition("|") for letters, names in _DOMAINS_BY_FUNCTION.items() for name in names.split()}
TRUSTED = _ALWAYS_TRUSTED | _OF_PAIRS | OF_CELLS | set(_LETTERS)
# Within their domains these give Excel's errors too, and formulas count on that, as in ISNUMBER(FIND(...)).
WITH_EXCELS_ERRORS = frozenset(
    """FIND SEARCH LEFT RIGHT MID REPT FIXED TEXT TEXTJOIN YEAR MONTH DAY LOG VALUE LARGE SMALL RANK RANK.EQ
    LINEST LOGEST MEDIAN PERCENTILE PERCENTILE.INC STDEV STDEV.S STDEV.P STDEVP VAR VAR.S VAR.P VARP SUMSQ""".split()
)


def is_guarded(function: str) -> bool:
    """Whether the function is trusted only for some arguments."""
    return function in _LETTERS


def domain_of(function: str, index: int) -> Domain | None:
    """What a guarded function's argument, counted from 0, must be. None for one that was never compared."""
    first, _, repeating = _LETTERS[function]
    return DOMAINS.get(letter_at(index, first, repeating))


def takes_only_numbers(function: str) -> bool:
    """Whether the function passes over all else in an array."""
    if is_guarded(function):
        return SAMPLE in (domain_of(function, 0), domain_of(function, 1))
    return function in (*_OF_PAIRS, "SUM", "PRODUCT", "COUNT", "AVERAGE", "MAX", "MIN", "AGGREGATE")
