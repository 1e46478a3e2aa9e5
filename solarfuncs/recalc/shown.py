"""Numbers as a format shows them: for "precision as displayed", and for TEXT(x,"General")."""

import re
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from solarfuncs.recalc.grids import Doubt, kind_of_cell

_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(\$[^]]*|[A-Za-z]{3,}\d*)]')
_DIGITS = re.compile(r"[^\w#?.,%/\[]*([#0?,]*[#0?])?(?:\.([#0?]*))?(E[-+]0+)?[^\w#?.,%/\[]*(%?)\)? *", re.IGNORECASE)
# General shows this many characters, with the point and without the sign.
_GENERAL_WIDTH = 11


def as_displayed(code: str, value: Any) -> Any:
    """The value that a cell with this number format keeps under "precision as displayed".

    >>> [as_displayed(code, 2.675) for code in ("0.00", '#,##0.0 "kN"', "0%", "0.0E+00", "General")]
    [2.68, 2.7, 2.68, 2.7, 2.675]
    """
    if kind_of_cell(value) is not float or value == 0:
        return value
    sections = _LITERALS.sub("", code).split(";")
    section = sections[1] if value < 0 and len(sections) > 1 else sections[0]
    if section.strip().lower() in ("general", "@"):
        return value
    digits = _DIGITS.fullmatch(section)
    if digits and (digits[1] or digits[2]) and "[" not in "".join(sections):
        whole, decimals, exponent, percent = digits.groups("")
        if not exponent:
            return _rounded(value, len(decimals) + 2 * len(percent))
        if whole == "0":
            return _rounded(value, len(decimals) - Decimal(f"{value:.15g}").adjusted())
    if value == int(value) and re.fullmatch(r"[-/., ymdhs:]+", section, re.IGNORECASE):
        return value
    raise Doubt(f'"precision as displayed" is not applied here to the format {code}')


def in_general_format(value: Any) -> Any:
    """A number as TEXT(x,"General") gives it, though not yet as text.

    >>> in_general_format(1 / 3), in_general_format(-1000 / 3)
    (0.333333333, -333.3333333)
    """
    if kind_of_cell(value) is not float or value == 0:
        return 0.0 if value is None else value
    if not 1e-4 <= abs(value) < 1e10:
        raise Doubt('TEXT is calculated here with "General" only for numbers from 0.0001 to 1E+10')
    return _rounded(value, _GENERAL_WIDTH - 1 - len(str(int(abs(value)))))


def _rounded(value: float, decimals: int) -> float:
    scaled = Decimal(f"{value:.15g}").scaleb(decimals).to_integral_value(ROUND_HALF_UP)
    return float(scaled.scaleb(-decimals))
