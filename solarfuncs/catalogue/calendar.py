"""Quantities that are days, dates and times, and the spreadsheet's serial numbers for them."""

import re
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from functools import cached_property
from typing import Any

import numpy as np

from solarfuncs.catalogue import parsing
from solarfuncs.catalogue.quantities import Number, is_missing
from solarfuncs.catalogue.symbolic import Operation, Values, numbers_in, where

EPOCH = datetime(1899, 12, 30)
# 1950-01-01. A smaller number is more likely a year or a slip than a date.
FIRST_SERIAL = 18264
# 2200-01-01.
LAST_SERIAL = 109575
# Added to a day with no year among dates, since 1 to 366 are also the serial numbers of 1900.
YEARLESS = -1_000_000


def serial_of(moment: Any) -> Any:
    """The spreadsheet serial number of a date, or of an array of datetime64."""
    if isinstance(moment, datetime):
        moment = moment.replace(tzinfo=None)
    return (np.asarray(moment, "datetime64[us]") - np.datetime64(EPOCH)) / np.timedelta64(1, "D")


def dates_of(serial: Any) -> Any:
    """The datetime64 days of spreadsheet serial numbers; NaT for NaN."""
    with np.errstate(invalid="ignore"):
        return np.datetime64(EPOCH, "D") + np.floor(serial).astype("timedelta64[D]")


def _day_of_year(serial: Any) -> Any:
    days = dates_of(numbers_in(serial))
    return (days - days.astype("datetime64[Y]")) / np.timedelta64(1, "D") + 1


day_of_year = Operation(_day_of_year, "(INT({0})-DATE(YEAR({0}),1,1)+1)")


def is_clock(value: Any) -> bool:
    """Whether the value is unmistakably a time of day, so that no unit applies to it."""
    if isinstance(value, str):
        return bool(re.search(r":|[ap]\.?m", parsing.tidy(value)))
    return isinstance(value, time | timedelta | datetime | np.timedelta64 | np.datetime64)


@dataclass(frozen=True, eq=False)
class Moment(Number):
    """A date with an optional time of day. An equation gets its serial number."""

    low: float = FIRST_SERIAL
    high: float = LAST_SERIAL
    needs_time: bool = field(default=False, kw_only=True)

    @property
    def allowed(self) -> str:
        return "a date cell, a date's serial number from 1950 on, or text such as 2015-04-02 14:00"

    def read(self, value: Any, name: str) -> Any:
        given = value
        if isinstance(value, str) and not self._is_numeral(value):
            try:
                value = self._parse(value)
            except ValueError as cause:
                raise self.error(name, value, str(cause)) from None
        if self.needs_time and isinstance(value, date) and not is_clock(given):
            raise self.error(name, given, "has no time of day")
        if isinstance(value, date | np.datetime64) and not is_missing(value):
            return float(self._from_serial(serial_of(value)))
        return super().read(value, name)

    def read_array(self, values: np.ndarray, name: str) -> np.ndarray:
        if values.dtype.kind == "M":
            return np.asarray(self._from_serial(serial_of(values)))
        return super().read_array(values, name)

    def _is_numeral(self, text: str) -> bool:
        # "2.4" may well be the 2nd of April, so it is left to the date reader to refuse.
        return bool(re.fullmatch(r"[+-]?\d+([.,]0)?|\d{3,}[.,]\d+", parsing.tidy(text)))

    def _parse(self, text: str) -> datetime:
        return parsing.moment(text)

    def _from_serial(self, serial: Any) -> Any:
        return serial


@dataclass(frozen=True, eq=False)
class DayOfYear(Moment):
    """A day of the year, or any date. An equation gets the day of the year."""

    low: float = 1
    high: float = 366

    @property
    def allowed(self) -> str:
        return "a day of the year, 1 to 366, or a date from 1950 on, such as 2015-04-02"

    def in_range(self, x: Values) -> Values:
        return (x >= 1) & ((x <= 366) | ((x >= FIRST_SERIAL) & (x <= LAST_SERIAL)))

    def normalise(self, value: Values) -> Values:
        return where(value > 366, day_of_year(value), value)

    def _parse(self, text: str) -> datetime:
        return parsing.moment(parsing.split_zone(text)[0], year_needed=False)

    def _from_serial(self, serial: Any) -> Any:
        return day_of_year(serial)


@dataclass(frozen=True, eq=False)
class RecordDate(DayOfYear):
    """The date of a record, or its day of the year alone. An equation gets the serial number, or YEARLESS + day."""

    @cached_property
    def plain_range(self) -> tuple[float, float]:
        return FIRST_SERIAL, LAST_SERIAL

    def normalise(self, value: Values) -> Values:
        return where(value > 366, value, YEARLESS + value)

    def _parse(self, text: str) -> datetime:
        return parsing.moment(parsing.split_zone(text)[0])

    def _from_serial(self, serial: Any) -> Any:
        return serial


@dataclass(frozen=True, eq=False)
class ClockOffset(Number):
    """Hours ahead of UTC, or text such as "+05:30" or "UTC-7"."""

    def _readings(self, value: Any) -> list[float]:
        hours = parsing.offset_hours(value) if isinstance(value, str) else None
        return super()._readings(value) if hours is None else [hours]


@dataclass(frozen=True, eq=False)
class TimeOfDay(Number):
    """Hours since midnight, or a time such as "14:00"."""

    unit: str = "h"
    low: float = 0
    high: float = 24

    @property
    def allowed(self) -> str:
        return '0 to 24 h, or a time such as "14:00"'

    def _readings(self, value: Any) -> list[float]:
        if isinstance(value, np.datetime64):
            value = value - value.astype("datetime64[D]")
        if isinstance(value, timedelta | np.timedelta64):
            return [float(np.timedelta64(value, "us") / np.timedelta64(1, "h"))]
        if isinstance(value, time | datetime):
            return [value.hour + value.minute / 60 + (value.second + value.microsecond / 1e6) / 3600]
        hours = parsing.clock_hours(value) if isinstance(value, str) else None
        return super()._readings(value) if hours is None else [hours]


@dataclass(frozen=True, eq=False)
class ClockTime(Moment):
    """A date and time as its serial number, or a time alone: hours from 1 to 24, or a fraction of a day."""

    @property
    def allowed(self) -> str:
        return "a time such as 14:00, or a date and time such as 2015-04-02 14:00"

    def in_range(self, x: Values) -> Values:
        return (x >= 0) & ((x <= 24) | ((x >= FIRST_SERIAL) & (x <= LAST_SERIAL)))

    def read(self, value: Any, name: str) -> Any:
        is_time = re.fullmatch(r"[\d:., ]{1,8}([ap]\.?m\.?)?", parsing.tidy(value)) if isinstance(value, str) else False
        if (is_time and is_clock(value)) or isinstance(value, time | timedelta):
            return TimeOfDay(self.help).read(value, name) / 24 % 1
        return super().read(value, name)
