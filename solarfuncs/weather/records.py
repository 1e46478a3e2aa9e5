"""The two shapes into which every weather file is read."""

import datetime as dt
from dataclasses import dataclass, field, fields, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solarfuncs.catalogue.arguments import Altitude, Latitude, Longitude, UtcOffset
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note
from solarfuncs.catalogue.quantities import is_missing, quantity_of

COORDINATES = {"latitude": Latitude, "longitude": Longitude, "altitude": Altitude, "utc_offset": UtcOffset}
_HINTS = {
    "latitude": "degrees, north positive",
    "longitude": "degrees, east positive",
    "altitude": "m above sea level",
    "utc_offset": "hours by which standard time is ahead of UTC",
}


@dataclass(frozen=True)
class Site:
    """A place. What is not known is None."""

    name: str | None = None
    latitude: float | None = None
    longitude: float | None = None
    altitude: float | None = None
    utc_offset: float | None = None

    def __post_init__(self) -> None:
        for name, alias in COORDINATES.items():
            value = getattr(self, name)
            is_known = value is not None and not is_missing(value)
            object.__setattr__(self, name, float(quantity_of(alias).read(value, name)) if is_known else None)

    def completed_by(self, other: "Site") -> "Site":
        """This site, with what it lacks taken from another."""
        lacking = [item.name for item in fields(self) if getattr(self, item.name) in (None, "")]
        return replace(self, **{name: getattr(other, name) for name in lacking})

    def knows(self, *names: str) -> bool:
        """Whether all of these coordinates are known."""
        return all(getattr(self, name) is not None for name in names)

    def require(self, *names: str) -> tuple[float, ...]:
        """These coordinates, or an error that asks for the ones that are not known."""
        lacking = [name for name in names if not self.knows(name)]
        if lacking:
            flags = " ".join(f"--set {name}=… ({_HINTS[name]})" for name in lacking)
            message = f"the records do not give the station's {' or '.join(lacking)}: add {flags}"
            raise InputError(message, about=lacking[0])
        return tuple(getattr(self, name) for name in names)


class Flag(NamedTuple):
    """A value that quality control set aside. `value` is in the product's unit, or is the file's own marker."""

    date: Any
    column: str
    value: float
    reason: str
    file: str
    line: int


class DesignExtremes(NamedTuple):
    """Yearly extremes of air temperature that a file's header states, in °C. The tables are by return period."""

    mean_min: float
    mean_max: float
    deviation_min: float
    deviation_max: float
    minima: dict[float, float]
    maxima: dict[float, float]
    source: str


@dataclass(frozen=True)
class Daily:
    """Checked records by date. `columns` says which column and unit of the file each one came from."""

    records: pd.DataFrame
    site: Site
    provider: str
    notes: list[Note] = field(default_factory=list)
    flagged: list[Flag] = field(default_factory=list)
    columns: dict[str, str] = field(default_factory=dict)
    modelled: bool = False

    @property
    def flags(self) -> pd.DataFrame:
        """The flagged values as a table, in the order of their dates."""
        return pd.DataFrame(self.flagged, columns=Flag._fields).sort_values("date", kind="stable", ignore_index=True)


@dataclass(frozen=True)
class Hourly:
    """Records by the local standard time at which each value applies. A `typical` year's number is nominal."""

    records: pd.DataFrame
    site: Site
    provider: str
    notes: list[Note] = field(default_factory=list)
    step: pd.Timedelta = field(default_factory=lambda: pd.Timedelta(hours=1))
    typical: bool = False
    columns: dict[str, str] = field(default_factory=dict)
    modelled: bool = False
    flagged: list[Flag] = field(default_factory=list)
    design_extremes: DesignExtremes | None = None
    from_days: bool = False

    def between(self, start: dt.date | str | None = None, end: dt.date | str | None = None) -> "Hourly":
        """The rows from `start` to `end`. An end with no time of day includes that day. A typical year has any year."""
        times = self.records.index
        first = times[0] if start is None else self._own_time(start, "start")
        last = times[-1] if end is None else self._own_time(end, "end")
        is_bare_date = (
            len(end.strip()) <= len("2015-04-02") if isinstance(end, str) else not isinstance(end, dt.datetime)
        )
        if end is not None and is_bare_date:
            last += pd.Timedelta(days=1) - pd.Timedelta(seconds=1)
        if first > last and start is not None and end is not None:
            raise InputError(f"the start, {first:%Y-%m-%d}, is after the end, {last:%Y-%m-%d}")
        span = f"the records run from {times[0]:%Y-%m-%d %H:%M} to {times[-1]:%Y-%m-%d %H:%M}"
        for name, time in (("start", first), ("end", last)):
            if not times[0].normalize() <= time.normalize() <= times[-1].normalize():
                raise InputError(f"the {name}, {time:%Y-%m-%d}, is outside the weather: {span}")
        records = self.records.loc[first:last]
        if records.empty:
            raise InputError(f"the weather has no rows from {first:%Y-%m-%d %H:%M} to {last:%Y-%m-%d %H:%M}")
        return replace(self, records=records)

    def _own_time(self, moment: dt.date | str, name: str) -> pd.Timestamp:
        try:
            time = pd.Timestamp(dt.datetime.fromisoformat(moment) if isinstance(moment, str) else moment)
            time = time.tz_localize(None)
            return time.replace(year=self.records.index[len(self.records) // 2].year) if self.typical else time
        except ValueError as error:
            raise InputError(f"the {name}, {moment}, is not a day of this weather: write it as 2015-04-02") from error

    def with_records(self, records: pd.DataFrame, *notes: Note) -> "Hourly":
        """The same source with other records, and notes on what changed."""
        return replace(self, records=records, notes=[*self.notes, *notes])


def day_of_year(times: NDArray[np.datetime64]) -> NDArray[np.int64]:
    """1 to 366. A table of the years is several times faster than NumPy's calendar."""
    days = times.astype("datetime64[D]")
    years = np.arange(days.min().astype("datetime64[Y]"), days.max().astype("datetime64[Y]") + 1)
    starts = years.astype("datetime64[D]").view(np.int64)
    return days.view(np.int64) - starts[starts.searchsorted(days.view(np.int64), side="right") - 1] + 1
