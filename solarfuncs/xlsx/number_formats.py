"""What a cell's number format says about the number in it."""

import re

from openpyxl.styles.numbers import is_date_format

PERCENT = "P"
DATE_OR_TIME = "D"
OTHER = "G"


def format_letter(code: str) -> str:
    """PERCENT, DATE_OR_TIME or OTHER. The first two are how a spreadsheet's CELL("format") begins.

    >>> [format_letter(code) for code in ("0.00%", "h:mm", "[h]:mm:ss", '0.0"%"', "General")]
    ['P', 'D', 'D', 'G', 'G']
    """
    if "%" in re.sub(r'"[^"]*"|\\.|\[.*?]', "", code):
        return PERCENT
    return DATE_OR_TIME if is_date_format(code) or re.search(r"\[[hms]+]", code, re.IGNORECASE) else OTHER
