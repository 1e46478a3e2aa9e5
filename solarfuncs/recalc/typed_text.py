"""Text that Excel takes for a number, a date or a time, as it would if it were typed into a cell."""

import re

PLAIN_NUMBER = re.compile(r" *[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)? *", re.IGNORECASE)
_PERCENTAGE = re.compile(r" *-?\d+(\.\d+)?% *")
DATE = r"(19[1-9]|2\d\d)\d-\d\d-\d\d"
TIME = r"([01]?\d|2[0-3])(:[0-5]\d){1,2}"
# Every language reads these alike, and so do the engine's operators.
_DATE_OR_TIME = re.compile(f"{DATE}( {TIME})?|{TIME}")
_MONTH = (
    r"jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?"
)
_MAY_BE_A_VALUE = re.compile(
    rf"(?=.*\d)([-+.,:/()'%$€£¥₴₹\s\d]|{_MONTH}|(?<=\d)[et](?=[-+\d]))+([ap]m?)?|\d+[-. ]+[^\W\d]{{3,9}}[-. ]+\d+",
    re.IGNORECASE,
)


def may_be_a_value(text: str) -> bool:
    """Whether Excel may read text that is no plain number as a date, a time, money or a fraction.

    >>> [may_be_a_value(text) for text in ("1,5", "3/4", "10 Jan 2024", "$5", "2.5", "355 MPa", "IPE 300", "-")]
    [True, True, True, True, False, False, False, False]
    """
    return len(text) < 40 and bool(_MAY_BE_A_VALUE.fullmatch(text)) and not PLAIN_NUMBER.fullmatch(text)


def is_misread(text: str) -> bool:
    """Whether the engine may read the text otherwise than Excel, where a number or a condition is wanted."""
    return text.upper() in ("TRUE", "FALSE") or (may_be_a_value(text) and not _PERCENTAGE.fullmatch(text))


def is_date_or_time(text: str) -> bool:
    """Whether it is one such as 2015-04-02 or 14:30."""
    return bool(_DATE_OR_TIME.fullmatch(text))
