"""Dates and times as people write them. The order of day and month is settled by a whole column."""

import datetime as dt
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solarfuncs.catalogue.calendar import EPOCH, FIRST_SERIAL
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.parsing import tidy
from solarfuncs.tables.clocks import stated_zone, zone_hours
from solarfuncs.tables.grids import holds_nothing
from solarfuncs.tables.headers import plain
from solarfuncs.tables.numbers import UnreadableCell, readings
from solarfuncs.tables.table import Table, cell_text, missing_column

Times = NDArray[np.datetime64]
FIRST_YEAR = 1750
LAST_YEAR = 2200
_EARLIEST = np.datetime64(f"{FIRST_YEAR}", "s")
_LATEST = np.datetime64(f"{LAST_YEAR + 1}", "s")
_MONTH_NAMES = (
    "jan janv ene gen янв січ|feb fev фев лют|mar mrz maa mrt мар бер|apr avr abr апр кві|may mai mei mag маи мая тра|"
    "jun juin giu июн чер|jul juil lug июл лип|aug aou ago авг сер|sep set сен вер|oct okt ott окт жов|nov ноя лис|"
    "dec dez dic дек гру"
)
_MONTHS = {name: month for month, names in enumerate(_MONTH_NAMES.split("|"), 1) for name in names.split()}
_CLOCK = re.compile(
    r"(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*(?:([ap])\.?m\.?)?\s*(z|utc|gmt)?([-+]\d\d?(?::?\d\d)?)?"
)
# A weekday before a date in digits, or the word for "year" after a Russian or Ukrainian one.
_AROUND_A_DATE = re.compile(r"^[^\W\d]{2,10}[.,]? (?=\d+[-/.]\d+[-/.]\d)|(?<=\d{4}) ?(?:[гр]\.?|года|року)$")
_DATE_THEN_CLOCK = re.compile(r"(.+?)(?:,?\s+|t|_)(\d{1,2}:\d\d.*)")
_PERIOD = re.compile(r"\d{4}-\d\d-\d\dT[^/]+/\d{4}-\d\d-\d\dT[^/]+")
_ISO_FORMATS = {10: "%Y-%m-%d", 16: "%Y-%m-%d %H:%M", 19: "%Y-%m-%d %H:%M:%S"}
_ADVICE = "write dates as 2015-04-02"


class Stamps(NamedTuple):
    """Times as written, and the hours by which their clock is ahead of UTC where the table says so."""

    times: Times
    offsets: NDArray[np.float64] | float | None = None


def read_stamps(table: Table) -> Stamps:
    """The time of each row, from whichever date and time columns the table has."""
    name = next((name for name in ("date", "time") if name in table), "")
    has_parts = "year" in table and ("day_of_year" in table or ("month" in table and "day" in table))
    try:
        if name == "date" or (name and not has_parts):
            stamps = _parse_column(table.columns[name].cells, _stated_order(table.columns[name].remark))
        elif has_parts:
            name = "year"
            stamps = Stamps(_from_columns(table))
        elif "day" in table and "month" not in table:
            name = "day"
            stamps = _parse_column(table.columns[name].cells, _stated_order(table.columns[name].remark))
        else:
            raise missing_column(table.label, "year" if "month" in table else "date", table.headers)
        if name != "time":
            name = "time" if "time" in table else "hour"
            stamps = _add_clock(stamps, table, name)
        if "half_of_day" in table:
            name = "half_of_day"
            stamps = stamps._replace(times=_in_24_hours(stamps.times, table.text(name)))
    except UnreadableCell as error:
        raise InputError(f"{table.where(error.row, name)}: {error}") from None
    is_daily = (stamps.times == stamps.times.astype("datetime64[D]")).all()
    return stamps if stamps.offsets is not None or is_daily else stamps._replace(offsets=stated_zone(table))


def _stated_order(remark: str) -> str:
    letters = "".join(dict.fromkeys(re.findall("[dmy]", remark.lower())))
    return letters if re.search("yy", remark, re.I) and len(letters) == 3 else ""


def _parse_column(cells: NDArray[Any], order: str) -> Stamps:
    if cells.dtype.kind in "iuf":
        return _numbered(cells.astype(float))
    if isinstance(cells[0], str) and _PERIOD.fullmatch(cells[0]):
        return _middles(cells)
    times = cells.astype("datetime64[s]") if cells.dtype.kind == "M" else _from_iso(cells)
    if times is not None and times.min() >= _EARLIEST and times.max() < _LATEST:
        return Stamps(times)
    cells = cells.astype(object)
    if all(numbers := [_as_number(cell) for cell in cells[:3]]) and all(numbers := list(map(_as_number, cells))):
        return _numbered(np.array(numbers))
    if stamps := _of_one_width(cells, order):
        return stamps
    split = [_split(cell, row) for row, cell in enumerate(cells)]
    codes, days = pd.factorize(np.array([day for day, _ in split], object))
    try:
        dates = _parse_days(days, order)
    except UnreadableCell as error:
        raise UnreadableCell(int((codes == error.row).argmax()), str(error)) from None
    return _with_clocks(dates[codes], [clock for _, clock in split])


def _of_one_width(cells: NDArray[Any], order: str) -> Stamps | None:
    """The quick way for a long column: where day and time keep their places, each distinct one is read once."""
    if len(cells) < 100 or set(map(type, cells)) != {str} or len(set(map(len, cells))) > 1:
        return None
    day, clock = _split(cells[0], 0)
    cut = len(day)
    day_codes, heads = pd.factorize(np.array([cell[:cut] for cell in cells], object))
    clock_codes, tails = pd.factorize(np.array([cell[cut:] for cell in cells], object))
    try:
        days = [_split(start + tails[0], 0) for start in heads]
        clocks = [_split(heads[0] + end, 0) for end in tails]
        if any(other != clock for _, other in days) or any(other != day for other, _ in clocks):
            return None
        dates = _parse_days([text for text, _ in days], order)
        within_day = _with_clocks(np.zeros(len(clocks), "datetime64[s]"), [text for _, text in clocks])
    except UnreadableCell:
        return None  # the slow way names the row
    offsets = None if within_day.offsets is None else np.asarray(within_day.offsets)[clock_codes]
    return Stamps(dates[day_codes] + within_day.times.view("timedelta64[s]")[clock_codes], offsets)


def _middles(cells: NDArray[Any]) -> Stamps:
    """The middle of each period, written as ISO 8601's start/end."""
    halves = [cell_text(cell).partition("/") for cell in cells]
    start, end = (_parse_column(np.array([half[side] for half in halves], object), "") for side in (0, 2))
    return start._replace(times=start.times + (end.times - start.times) // 2)


def _in_24_hours(times: Times, halves: Sequence[str]) -> Times:
    """Times of a twelve-hour clock, with AM or PM in a column of its own."""
    letters = np.array([plain(half) for half in halves])
    hours = (times - times.astype("datetime64[D]")) // np.timedelta64(1, "h")
    is_afternoon = np.isin(letters, ("pm", "p"))
    if (bad := ~is_afternoon & (~np.isin(letters, ("am", "a")) | (hours > 12))).any():
        row = int(bad.argmax())
        raise UnreadableCell(row, f"'{halves[row][:20]}' is not AM or PM, or does not suit the hour, {hours[row]}")
    return times + (hours % 12 + 12 * is_afternoon - hours).astype("timedelta64[h]")


def _numbered(values: NDArray[np.float64]) -> Stamps:
    """Unix time is in UTC. It can have as many digits as 2015040213, but few of its values then spell a date."""
    digits = len(f"{np.nanmedian(values):.0f}")
    if digits not in (9, 10, 12, 13) or _spell_dates(values, digits):
        return Stamps(_from_numbers(values))
    seconds = values / 1000 if digits > 10 else values
    if (bad := ~((seconds >= 0) & (seconds < _LATEST.astype(np.int64)))).any():
        raise UnreadableCell(int(bad.argmax()), f"'{cell_text(float(values[bad.argmax()]))}' is not a time: {_ADVICE}")
    times = np.round(seconds).astype(np.int64).astype("datetime64[s]")
    if len(times) > 1 and np.median(abs(np.diff(seconds))) >= 23 * 3600:
        # Days are stamped at local midnight, which east of Greenwich is the evening before in UTC.
        times = (times + np.timedelta64(12 * 3600 - 1, "s")).astype("datetime64[D]").astype("datetime64[s]")
    return Stamps(times, 0.0)


def _spell_dates(values: NDArray[np.float64], digits: int) -> bool:
    if digits not in (10, 12):
        return False
    days, clock = np.divmod(np.nan_to_num(values).clip(0, 1e13).astype(np.int64) * 10 ** (12 - digits), 10_000)
    is_date = ~np.isnat(_calendar(days // 10_000, days // 100 % 100, days % 100))
    # Too few rows to tell by their share are dates if their years are.
    is_year = (days // 10_000 >= 1900) & (days // 10_000 <= LAST_YEAR)
    return bool(is_year.all() if len(values) < 3 else (is_date & (clock <= 2400)).mean() >= 0.5)


def _from_iso(cells: NDArray[Any]) -> Times | None:
    first = cells[0]
    if not isinstance(first, str) or len(first) not in _ISO_FORMATS or first[4] != "-":
        return None
    pattern = _ISO_FORMATS[len(first)].replace(" ", first[10:11])
    try:
        return pd.to_datetime(cells, format=pattern, cache=False).to_numpy().astype("datetime64[s]")
    except (ValueError, TypeError):
        return None


def _as_number(cell: Any) -> float | None:
    if isinstance(cell, str):
        return min(readings(tidy(cell)).values(), key=lambda value: not 1000 < value < 1e5, default=None)
    return cell if isinstance(cell, int | float) and cell == cell else None


def _from_numbers(values: NDArray[np.float64]) -> Times:
    """Spreadsheet serial numbers, or digits run together as in 20150402 and 2015040213."""
    if FIRST_SERIAL <= values.max() < 110_000 and values.min() >= 1:
        # Serial times are often saved with too few decimals to hold their seconds.
        return np.datetime64(EPOCH, "s") + (np.round(values * 1440) * 60).astype("timedelta64[s]")
    digits = len(f"{np.nanmedian(values):.0f}")
    bad = ~((values >= 10.0 ** (digits - 1)) & (values < 10.0**digits) & (values == np.round(values)))
    if digits not in (8, 10, 12) or bad.any():
        raise UnreadableCell(int(bad.argmax()), f"'{cell_text(float(values[bad.argmax()]))}' is not a date: {_ADVICE}")
    days, clock = np.divmod(values.astype(np.int64) * 10 ** (12 - digits), 10_000)
    if (bad := (clock > 2400) | (clock % 100 > 59)).any():
        raise UnreadableCell(int(bad.argmax()), f"'{values[bad.argmax()]:.0f}' does not end in a time of day")
    dates = _checked(days // 10_000, days // 100 % 100, days % 100)
    return dates + (clock // 100 * 3600 + clock % 100 * 60).astype("timedelta64[s]")


def _calendar(year: NDArray[Any], month: NDArray[Any], day: NDArray[Any]) -> Times:
    """Dates, with NaT where there is no such day."""
    months = ((year - 1970) * 12 + month - 1).astype("datetime64[M]")
    dates = months.astype("datetime64[D]") + (day - 1).astype("timedelta64[D]")
    exists = (year >= FIRST_YEAR) & (year <= LAST_YEAR) & (month >= 1) & (month <= 12) & (day >= 1)
    exists &= dates.astype("datetime64[M]") == months
    return np.where(exists, dates, np.datetime64("NaT", "D")).astype("datetime64[s]")


def _checked(year: NDArray[Any], month: NDArray[Any], day: NDArray[Any]) -> Times:
    dates = _calendar(year, month, day)
    if (bad := np.isnat(dates)).any():
        row = int(bad.argmax())
        raise UnreadableCell(row, f"there is no such date as year {year[row]}, month {month[row]}, day {day[row]}")
    return dates


def _whole(table: Table, name: str, highest: int) -> NDArray[np.int64]:
    values = table.numbers(name)
    if (bad := ~((values >= 0) & (values <= highest) & (values == np.round(values)))).any():
        row = int(bad.argmax())
        raise InputError(f"{table.where(row, name)}: '{table.text(name)[row]}' is not a whole number up to {highest}")
    return values.astype(np.int64)


def _from_columns(table: Table) -> Times:
    year = _whole(table, "year", LAST_YEAR)
    if "month" in table and "day" in table:
        return _checked(year, _whole(table, "month", 12), _whole(table, "day", 31))
    new_year = _checked(year, np.ones_like(year), np.ones_like(year))
    dates = new_year + (_whole(table, "day_of_year", 366) - 1).astype("timedelta64[D]")
    if (bad := dates.astype("datetime64[Y]") != new_year).any():
        raise UnreadableCell(int(bad.argmax()), "this year has no such day")
    return dates


def _split(cell: Any, row: int) -> tuple[Any, Any]:
    """A cell's day, as a date or as text, and its clock time."""
    if isinstance(cell, dt.datetime):
        return cell.date(), cell.time()
    if isinstance(cell, dt.date):
        return cell, "0:00"
    if holds_nothing(cell):
        raise UnreadableCell(row, "the date is missing")
    text = tidy(cell_text(cell))
    if parts := _DATE_THEN_CLOCK.fullmatch(text):
        return parts[1], parts[2]
    if parts := re.fullmatch(r"(\d{8}):(\d\d)(\d\d)|(\d{8})(\d\d):(\d\d)", text):
        day, hour, minute = filter(None, parts.groups())
        return day, f"{hour}:{minute}"
    return text, "0:00"


def _day_parts(day: Any, row: int, stated: str) -> tuple[int, int, int, str]:
    """Three numbers in the order written, and the orders that this spelling allows."""
    if isinstance(day, dt.date):
        return day.year, day.month, day.day, "cell"
    day = _AROUND_A_DATE.sub("", day)
    if parts := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", day) or re.fullmatch(
        r"(\d{4})[-/._ 年년] ?(\d\d?)[-/._ 月월] ?(\d\d?)[.日일]?", day
    ):
        return int(parts[1]), int(parts[2]), int(parts[3]), "ymd"
    if parts := re.fullmatch(r"(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d{4}|\d\d)", day):
        orders = "dmy" if parts[2] == "." and stated != "mdy" else "dmy mdy"
        orders += " ymd" if len(parts[4]) == 2 else ""
        return int(parts[1]), int(parts[3]), int(parts[4]), orders
    words = [plain(word) for word in re.findall(r"[^\W\d]{3,}", day)]
    month = _MONTHS.get(words[-1][:4]) or _MONTHS.get(words[-1][:3]) if words else None
    numbers = re.findall(r"\d+", day)
    if month and len(numbers) == 2 and max(map(len, numbers)) <= 4:
        return int(numbers[0]), month, int(numbers[1]), "ymd" if len(numbers[0]) == 4 else "dmy"
    raise UnreadableCell(row, f"'{day[:40]}' is not a date: {_ADVICE}")


def _parse_days(days: Sequence[Any], order: str) -> Times:
    parts = [_day_parts(day, row, order) for row, day in enumerate(days)]
    numbers = np.array([part[:3] for part in parts])
    spellings = np.array([part[3] for part in parts])
    dates = np.empty(len(days), "datetime64[s]")
    for spelling in np.unique(spellings):
        rows = np.flatnonzero(spellings == spelling)
        orders = ["ymd"] if spelling == "cell" else spelling.split()
        try:
            dates[rows] = _in_one_order(numbers[rows], [order] if order in orders else orders)
        except UnreadableCell as error:
            raise UnreadableCell(int(rows[error.row]), f"'{days[rows[error.row]]}' {error}: {_ADVICE}") from None
    converted = spellings == "cell"
    if converted.any() and (np.char.find(spellings, "mdy") >= 0).any() and numbers[converted, 2].max() <= 12:
        raise UnreadableCell(
            int(converted.argmax()),
            "the days up to the 12th are dates and the others text, so the spreadsheet has swapped day and month",
        )
    return dates


def _in_one_order(numbers: NDArray[np.int64], orders: list[str]) -> Times:
    trials = []
    for order in orders:
        year, month, day = (numbers[:, order.index(letter)] for letter in "ymd")
        trials.append(_calendar(_with_century(year), month, day))
    possible = [dates for dates in trials if not np.isnat(dates).any()]
    if not possible:
        faults = min((np.isnat(dates) for dates in trials), key=np.count_nonzero)
        if (row := numbers[faults.argmax()]).max() >= 100 and not FIRST_YEAR <= row.max() <= LAST_YEAR:
            raise UnreadableCell(int(faults.argmax()), f"is not in the years {FIRST_YEAR} to {LAST_YEAR}")
        raise UnreadableCell(int(faults.argmax()), "is no date in the order of day and month that the other rows have")
    if len(numbers) > 12:
        # Short years leave several orders open. Only one of them makes a record of days that follow each other.
        possible = [dates for dates in possible if np.median(abs(np.diff(dates).astype(int))) == 86400] or possible
    differs = np.any([dates != possible[0] for dates in possible], axis=0)
    if differs.any():
        raise UnreadableCell(int(differs.argmax()), "is ambiguous, since no row shows whether day or month comes first")
    return possible[0]


def _with_century(years: NDArray[np.int64]) -> NDArray[np.int64]:
    """Two-digit years, as a spreadsheet shortens them: the record runs on and ends no later than this year."""
    if years.max() >= 100:
        return years
    running = np.unwrap(years, period=100).astype(np.int64)
    return running + (dt.date.today().year - running.max()) // 100 * 100


@lru_cache(maxsize=4096)
def _clock(cell: Any) -> tuple[float, float] | None:
    """Seconds since midnight, and the stated offset from UTC or NaN."""
    if isinstance(cell, dt.timedelta):
        return round(cell.total_seconds()), np.nan
    if isinstance(cell, dt.time | dt.datetime):
        return round(cell.hour * 3600 + cell.minute * 60 + cell.second + cell.microsecond / 1e6), np.nan
    # OpenDocument stores 24:00 as the duration PT24H00M00S.
    parts = _CLOCK.fullmatch(re.sub(r"pt(\d+)h(\d+)m(\d+)s", r"\1:\2:\3", tidy(str(cell))))
    if not parts:
        return None
    hour = int(parts[1]) % 12 + 12 * (parts[4] == "p") if parts[4] else int(parts[1])
    seconds = hour * 3600 + int(parts[2]) * 60 + int(parts[3] or 0)
    offset = zone_hours(parts[6] or "+0") if parts[5] or parts[6] else np.nan
    return (seconds, offset) if seconds <= 86400 and int(parts[2]) < 60 else None


def _with_clocks(dates: Times, cells: Sequence[Any]) -> Stamps:
    clocks = [_clock(cell) for cell in cells]
    if None in clocks:
        row = clocks.index(None)
        raise UnreadableCell(row, f"'{cell_text(cells[row])}' is not a time of day: write it as 14:00")
    seconds, offsets = np.array(clocks).T
    unstated = np.isnan(offsets)
    if unstated.any() and not unstated.all():
        raise UnreadableCell(
            int((unstated != unstated[0]).argmax()), "some times state their time zone and others do not"
        )
    return Stamps(dates + seconds.astype("timedelta64[s]"), None if unstated.all() else offsets)


def _add_clock(stamps: Stamps, table: Table, name: str) -> Stamps:
    """Add a separate column of clock times or hours, unless the dates have their own."""
    if name not in table or (stamps.times != stamps.times.astype("datetime64[D]")).any():
        return stamps
    cells = table.cells(name)
    first = cells[0]
    if first.year > 1904 if isinstance(first, dt.date) else _DATE_THEN_CLOCK.fullmatch(tidy(str(first))):
        return _parse_column(table.columns[name].cells, "")
    if any(":" in str(cell) for cell in cells[:3]):
        return _with_clocks(stamps.times, cells)
    return stamps._replace(times=stamps.times + _seconds_of_day(table, name).astype("timedelta64[s]"))


def _seconds_of_day(table: Table, name: str) -> NDArray[np.float64]:
    """From hours, from fractions of a day as a spreadsheet stores them, or from digits such as 1430."""
    values = table.numbers(name)
    if values.max() <= 1 and (values % 1).any():
        return np.round(values * 1440) * 60
    is_digits = np.nanmax(values) >= 100 and not (values % 1).any()
    hours = values // 100 + values % 100 / 60 if is_digits else values
    bad = ~((hours >= 0) & (hours <= 24)) | (values % 100 >= 60 if is_digits else hours * 4 % 1 != 0)
    if bad.any():
        raise UnreadableCell(int(bad.argmax()), f"'{table.text(name)[bad.argmax()]}' is not a time: write it as 14:00")
    return np.round(hours * 3600) + (60 * _whole(table, "minute", 59) if "minute" in table else 0)
