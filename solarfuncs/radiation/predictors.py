"""A station's days as the models see them, and the terms of the regressions that go beyond the papers."""

from collections.abc import Iterable, Mapping
from functools import cached_property

import numpy as np

from solarfuncs.catalogue.calendar import day_of_year, serial_of
from solarfuncs.radiation.daily import TWILIGHT, share_of_day
from solarfuncs.sun.daylight import day_length, extraterrestrial
from solarfuncs.sun.time import solar_decl

# What may explain a day's global irradiation. Measured direct and diffuse are parts of it, and are not among them.
INPUTS = ("sunshine", "temp_range", "cloud", "humidity", "temp_air", "pressure")
YEARS_BETWEEN_KNOTS = 3
MOST_KNOTS = 20

Terms = dict[str, np.ndarray]


class Days:
    """Columns by name, with NaN for gaps and for columns that the station does not have."""

    def __init__(self, latitude: float, dates: np.ndarray, columns: Mapping[str, np.ndarray]) -> None:
        self.latitude = latitude
        self.dates = np.asarray(dates).astype("datetime64[D]")
        self.serial = serial_of(self.dates)
        self.day = day_of_year(self.serial)
        self.outside = extraterrestrial.equation(latitude, self.day)
        self.length = day_length.equation(latitude, solar_decl.equation(self.day))
        self._columns = {name: np.asarray(columns[name], float) for name in columns}
        span = self["temp_max"] - self["temp_min"]
        self._columns["temp_range"] = np.where(span >= 0, span, np.nan)
        self.measured = self["global"]
        self.fraction = share_of_day(self["sunshine"], self.length)
        self.lit = self.outside > TWILIGHT

    def __getitem__(self, name: str) -> np.ndarray:
        return self._columns.get(name, np.full(self.dates.size, np.nan))

    def having(self, names: Iterable[str]) -> np.ndarray:
        return np.logical_and.reduce([~np.isnan(self[name]) for name in names])

    def shifted(self, values: np.ndarray, days: int) -> np.ndarray:
        """The values `days` later, or the day's own where the record has none."""
        wanted = self.serial + days
        row = np.minimum(np.searchsorted(self.serial, wanted), wanted.size - 1)
        return np.where((self.serial[row] == wanted) & ~np.isnan(values[row]), values[row], values)

    def standard(self, values: np.ndarray) -> np.ndarray:
        """Standard scores, held within the range met on measured days so that no term is extrapolated."""
        seen = values[~np.isnan(values) & ~np.isnan(self.measured)]
        return (np.clip(values, *np.percentile(seen, [0.2, 99.8])) - seen.mean()) / max(seen.std(), 1e-6)

    @cached_property
    def one(self) -> Terms:
        return {"1": np.ones(self.dates.size)}

    def harmonic(self, order: int) -> Terms:
        angle = 2 * np.pi * order * self.day / 365
        name = "t" if order == 1 else f"{order}t"
        return {f"cos {name}": np.cos(angle), f"sin {name}": np.sin(angle)}


def products(first: Terms, second: Terms) -> Terms:
    """Each term of one set times each term of the other, under both of their names."""
    return {"·".join(n for n in (a, b) if n != "1") or "1": x * y for a, x in first.items() for b, y in second.items()}


def _sunshine(days: Days) -> Terms:
    return days.one | {"s": days.fraction, "√s": np.sqrt(days.fraction)}


def seasonal_terms(days: Days) -> Terms:
    """The first sunshine brings the most light, and the sun's height and the kind of cloud follow the season."""
    return products(_sunshine(days), days.one | days.harmonic(1))


def extended_terms(days: Days) -> Terms:
    """Also monsoon seasons, wholly overcast days, and the thicker cloud of a long dull spell."""
    s = days.fraction
    year = days.one | days.harmonic(1)
    neighbours = {"s before": days.shifted(s, -1), "s after": days.shifted(s, 1)}
    return (
        seasonal_terms(days)
        | products(_sunshine(days), days.harmonic(2))
        | products({"s²": s**2, "overcast": np.where(s == 0, 1, 0 * s)}, year)
        | products(neighbours, _sunshine(days) | days.harmonic(1))
    )


def weather_terms(days: Days, inputs: Iterable[str], with_sunshine: bool) -> Terms:
    """Damp air, a small range and low pressure mean thick cloud, which matters most when the sun is hidden."""
    values = {name: days.standard(np.sqrt(days[name]) if name == "temp_range" else days[name]) for name in inputs}
    year = days.one | days.harmonic(1)
    terms = products(values, year | _sunshine(days) if with_sunshine else year)
    for n, (name, x) in enumerate(values.items()):
        terms |= products({name: x}, dict(list(values.items())[n:]))
        terms |= {f"{name} before": days.shifted(x, -1), f"{name} after": days.shifted(x, 1)}
    return (extended_terms(days) if with_sunshine else year | days.harmonic(2)) | terms


def drift_terms(days: Days, first: float, last: float) -> Terms:
    """Haze and instruments change: a broken line through the measured years, for dull days and for sunny ones."""
    count = int(np.clip((last - first) / 365 / YEARS_BETWEEN_KNOTS + 1, 2, MOST_KNOTS))
    knots, step = np.linspace(first, last, count, retstep=True)
    hats = {f"near {1900 + knot / 365.25:.0f}": np.maximum(1 - np.abs(days.serial - knot) / step, 0) for knot in knots}
    # Outside the measured period the drift is unknown, and the model gives nothing.
    sunny = np.where((days.serial >= first) & (days.serial <= last), np.sqrt(days.fraction), np.nan)
    return products(hats, {"(1 − √s)": 1 - sunny, "√s": sunny})
