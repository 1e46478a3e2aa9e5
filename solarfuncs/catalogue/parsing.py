"""Numbers, angles, times and dates as people type them. Each reader raises ValueError with the cause."""

import re
import unicodedata
from datetime import datetime, timedelta

LONGEST_TEXT = 100
_MARKS = str.maketrans(
    {"−": "-", "–": "-", "—": "-", "º": "°", "˚": "°", "′": "'", "’": "'", "‘": "'", "″": '"', "”": '"'}
    # Without the space, 6½ would become 61/2.
    | {"¼": " 1/4", "½": " 1/2", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8"}
    | dict.fromkeys("\u200b\u200e\u200f\ufeff")
)
_MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_HEMISPHERES = {"n": "north", "s": "south", "e": "east", "w": "west"}
_DECIMAL = r"\d+(?:[.,]\d+)?"
_CLOCK = r"(\d{1,2})(?::(\d\d)(?::(\d\d(?:[.,]\d+)?))?)?\s*(?:([ap])\.?m\.?)?"
_WEEKDAY = r"^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?[.,]* "
_OFFSET = r"([+-]?)(\d\d?)(?::?([0-5]\d))?"
# For dates given without a year. Only 29 February takes the leap year.
COMMON_YEAR = 2001
LEAP_YEAR = 2000


def tidy(text: str) -> str:
    """Lower case, with typographic marks, full-width digits and odd spaces made plain."""
    return " ".join(unicodedata.normalize("NFKC", text.translate(_MARKS)).split()).lower()


def _short(text: str) -> str:
    if len(text) > LONGEST_TEXT:
        raise ValueError("is too long")
    return tidy(text)


def number_readings(text: str) -> list[float]:
    """Every number that the text can mean: two for "1,234", otherwise one."""
    text = _short(text)
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
        return [float(text.replace(",", ".")), float(text.replace(",", ""))]
    if re.fullmatch(r"[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?", text):
        return [float(text.replace(",", "."))]
    grouped = re.fullmatch(r"([+-]?[1-9]\d{0,2}([ ',.])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", text)
    if grouped:
        return [float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")]
    raise ValueError("is not a number")


def angle_readings(text: str, hemispheres: str = "") -> list[float]:
    """Degrees from 50.5° or 50°30′N. `hemispheres` holds the positive letter, then the negative."""
    text = _short(text)
    sign = 1
    names = "|".join(f"{_HEMISPHERES[letter]}|{letter}" for letter in hemispheres)
    # The letter must stand alone: the last one of "33 degrees" is no hemisphere.
    if hemispheres and (letter := re.search(rf"^({names})(?![a-z])|(?<![a-z])({names})$", text)):
        sign = 1 if letter[0][0] == hemispheres[0] else -1
        text = (text[: letter.start()] + text[letter.end() :]).strip()
        if text.startswith(("-", "+")):
            raise ValueError("has both a sign and a hemisphere")
    parts = re.fullmatch(rf"([+-]?)(\d+) ?° ?({_DECIMAL}) ?'?(?:(?<=[' ]) ?({_DECIMAL}) ?(?:\"|'')?)?", text)
    if not parts:
        return [sign * value for value in number_readings(re.sub(r" ?(°|deg|degrees?)$", "", text))]
    minutes, seconds = (float((part or "0").replace(",", ".")) for part in parts.group(3, 4))
    if minutes >= 60 or seconds >= 60:
        raise ValueError("has 60 or more minutes or seconds")
    return [(-1 if parts[1] == "-" else sign) * (int(parts[2]) + minutes / 60 + seconds / 3600)]


def clock_hours(text: str) -> float | None:
    """Hours from "14:00" or "2 pm"; None when the text is not written as a time of day."""
    clock = re.fullmatch(_CLOCK, _short(text))
    if not clock or not (clock[2] or clock[4]):
        return None
    hour, minute, second = (float((part or "0").replace(",", ".")) for part in clock.group(1, 2, 3))
    if minute >= 60 or second >= 60 or (clock[4] and not 1 <= hour <= 12):
        raise ValueError("is not a time of day")
    if clock[4]:
        hour = hour % 12 + (12 if clock[4] == "p" else 0)
    return hour + minute / 60 + second / 3600


def offset_hours(text: str) -> float | None:
    """Hours ahead of UTC from "+05:30" or "UTC-7"; None when the text is not written so."""
    offset = re.fullmatch(rf"(?:utc|gmt) ?(?:{_OFFSET})?|(?=.*:|[+-]\d{{4}}){_OFFSET}", _short(text))
    if not offset:
        return None
    sign, hours, minutes = offset.group(1, 2, 3) if offset[2] else offset.group(4, 5, 6)
    return (-1 if sign == "-" else 1) * (int(hours or 0) + int(minutes or 0) / 60)


def split_zone(text: str) -> tuple[str, float | None]:
    """A date and time without the zone that may end it, as in 14:00Z or 14:00+02:00, and that zone's offset."""
    zoned = re.fullmatch(r"(.*\d:\d\d(?:[.,]\d+)?) ?(?:z|utc|gmt|(?:utc|gmt)?([+-][\d:]+))", tidy(text))
    offset = offset_hours(f"utc{zoned[2] or ''}") if zoned and len(text) <= LONGEST_TEXT else None
    return (zoned[1], offset) if zoned and offset is not None and abs(offset) <= 14 else (text, None)


def moment(text: str, *, year_needed: bool = True) -> datetime:
    """A date with an optional time. Refuses one that reads differently day-first and month-first."""
    text = _short(text)
    hours = 0.0
    if timed := re.fullmatch(r"(.+?)(?:,? |t)(\d{1,2}:\d\d.*|\d{1,2} ?[ap]\.?m\.?)", text):
        clock = clock_hours(timed[2])
        if clock is None or clock > 24:
            raise ValueError("does not end in a time of day such as 14:00")
        text = timed[1]
        hours = clock
    year, month, day = _calendar_date(text)
    if year is None and year_needed:
        raise ValueError("has no year")
    if year is None:
        year = LEAP_YEAR if (month, day) == (2, 29) else COMMON_YEAR
    try:
        return datetime(year, month, day) + timedelta(hours=hours)
    except (ValueError, OverflowError):
        raise ValueError("is not a day of the calendar") from None


def _calendar_date(text: str) -> tuple[int | None, int, int]:
    text = re.sub(_WEEKDAY, "", text)
    if with_signs := re.fullmatch(r"(?:(\d{4}) ?[年년] ?)?(\d\d?) ?[月월] ?(\d\d?) ?[日일]", text):
        return int(with_signs[1]) if with_signs[1] else None, int(with_signs[2]), int(with_signs[3])
    if year_first := re.fullmatch(r"(\d{4})([-/.])(\d\d?)\2(\d\d?)", text):
        return int(year_first[1]), int(year_first[3]), int(year_first[4])
    if numeric := re.fullmatch(r"(\d\d?)([-/.])(\d\d?)(?:\2(\d{4}|\d\d)?)?", text):
        first = int(numeric[1])
        second = int(numeric[3])
        if len(numeric[4] or "") != 4 or (first != second and max(first, second) <= 12):
            raise ValueError("is ambiguous as a date (write year-month-day, as in 2015-04-02)")
        return int(numeric[4]), min(first, second), max(first, second)
    words = re.split(r"[-/., ]+", re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text).strip(". "))
    months = [n for word in words for n, name in enumerate(_MONTHS, 1) if len(word) >= 3 and name.startswith(word)]
    days = [int(word) for word in words if re.fullmatch(r"\d\d?", word)]
    years = [int(word) for word in words if re.fullmatch(r"\d{4}", word)]
    if len(months) == len(days) == 1 and len(years) == len(words) - 2 <= 1:
        return years[0] if years else None, months[0], days[0]
    raise ValueError("is ambiguous as a date (give the year in four digits)" if months and days else "is not a date")
