"""Reconstruction of one station: its daily file, and the small record from which a run resumes."""

import json
import zlib
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Level, Note, warnings_among
from solarfuncs.direct.model import DirectModel, ceiling
from solarfuncs.direct.models.base import Array
from solarfuncs.direct.training import inputs_of, read_station
from solarfuncs.files import write_atomically
from solarfuncs.tables.sources import MAX_FILE_BYTES
from solarfuncs.weather import Station

RECORD_VERSION = 1
# A month counts when this share of its days have an estimate.
LEAST_COVER = 0.8


class Job(NamedTuple):
    """`run` identifies the model, the settings and the release: a record made under any other is not reused."""

    station: Station
    columns: Mapping[str, str]
    run: str
    daily_file: Path
    record_file: Path


@dataclass(frozen=True)
class StationRecord:
    """`months` holds twelve means for each year from `first_year`, None for an incomplete month."""

    latitude: float
    longitude: float | None
    altitude: float | None
    days_read: int
    days_estimated: int
    days_outside_range: int
    outside_range: dict[str, int]
    flagged: dict[str, int]
    notes: list[Note]
    first_year: int
    months: list[float | None]


def reconstruct_station(job: Job, model: DirectModel) -> StationRecord:
    """Write the daily file, then the record that vouches for it."""
    source = _fingerprint(job)
    daily = read_station(job.station, job.columns)
    days = inputs_of(daily)
    if missing := [name for name in model.inputs if name not in days]:
        first, *others = job.station.files
        files = f"the record in {first.name} and {len(others)} more" if others else first.name
        lacking = "the station list" if missing == ["altitude"] else files
        raise InputError(f"the model needs {', '.join(missing)}, which {lacking} lacks")
    estimates = model.estimate(days)
    if np.isnan(estimates).all():
        raise InputError(f"no day has all that the model needs: {', '.join(model.inputs)}")
    # In the polar night the answer needs no record, and stations often keep none.
    estimates[ceiling(np.array([days["latitude"]]), days["day"]) < 1e-9] = 0
    known = ~np.isnan(estimates)
    outside = {name: rows & known for name, rows in model.outside(days).items() if (rows & known).any()}
    calendar = _Calendar(daily.records.index.to_numpy().astype("datetime64[D]"))
    record = StationRecord(
        days["latitude"],
        daily.site.longitude,
        daily.site.altitude,
        len(estimates),
        int(known.sum()),
        int(np.any(list(outside.values()), axis=0).sum()),
        {name: int(rows.sum()) for name, rows in outside.items()},
        dict(Counter(f"{flag.column}: {flag.reason}" for flag in daily.flagged if flag.column in model.inputs)),
        daily.notes,
        calendar.first_year,
        calendar.monthly_means(estimates),
    )
    text = _as_csv(calendar, estimates, outside)
    job.record_file.unlink(missing_ok=True)
    # Waiting for the disk would take as long as reading the station, and the next run finds what a power cut spoils.
    write_atomically(job.daily_file, text, durable=False)
    stored = {"version": RECORD_VERSION, "source": source, "daily": _digest(text), "record": vars(record)}
    stored["warnings"] = warnings_among(record.notes)
    write_atomically(job.record_file, json.dumps(stored).encode(), durable=False)
    return record


def finished_record(job: Job) -> StationRecord | None:
    """An earlier run's record, if nothing that it came from has changed and its daily file is intact."""
    try:
        stored = json.loads(job.record_file.read_bytes())
        found = (stored["version"], stored["source"], stored["daily"])
        is_current = found == (RECORD_VERSION, _fingerprint(job), _digest(job.daily_file.read_bytes()))
        return StationRecord(**stored["record"] | {"notes": _stored_notes(stored)}) if is_current else None
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return None


def _stored_notes(stored: Mapping[str, Any]) -> list[Note]:
    """A record's notes with their levels, which JSON text does not carry."""
    texts = stored["record"]["notes"]
    # The first release kept no list of warnings, so in its records only the first word tells them.
    warnings = stored.get("warnings", [text for text in texts if text.startswith("Warning")])
    return [Note(text, Level.WARNING if text in warnings else Level.NOTE) for text in texts]


def _fingerprint(job: Job) -> str:
    parts = [job.run, json.dumps(asdict(job.station.site))]
    for path in job.station.files:
        # Of a file that cannot be read, the reader names the cause.
        with suppress(OSError, ValueError):
            if path.is_file() and path.stat().st_size <= MAX_FILE_BYTES:
                parts.append(_digest(path.read_bytes()))
    return " ".join(parts)


def _digest(content: bytes) -> str:
    return f"{len(content)}:{zlib.crc32(content):08x}"


class _Calendar:
    """Sorted dates as months since the first January, and days of the month from 0."""

    def __init__(self, dates: np.ndarray) -> None:
        first, last = dates[[0, -1]].astype("datetime64[Y]")
        self.first_year = int(first.astype(int)) + 1970
        self.months = np.arange(first, last + 2, dtype="datetime64[M]")[:-11]
        starts = self.months.astype("datetime64[D]").view(np.int64)
        self.lengths = np.diff(starts)
        self.month = np.repeat(np.arange(len(self.lengths)), self.lengths)[dates.view(np.int64) - starts[0]]
        self.day = dates.view(np.int64) - starts[self.month]

    def monthly_means(self, values: Array) -> list[float | None]:
        known = ~np.isnan(values)
        counts = np.bincount(self.month[known], minlength=len(self.lengths))
        means = np.bincount(self.month[known], values[known], len(counts)) / np.maximum(counts, 1)
        return np.where(counts >= LEAST_COVER * self.lengths, means.round(5).astype(object), np.array(None)).tolist()


def _as_csv(calendar: _Calendar, estimates: Array, outside: Mapping[str, np.ndarray]) -> bytes:
    """Rows are put together from tables of ready text: pandas takes five times as long to write as to read."""
    combination = np.zeros(len(estimates), int)
    for bit, rows in enumerate(outside.values()):
        combination += rows.astype(int) << bit
    names = [
        " ".join(name for bit, name in enumerate(outside) if index >> bit & 1) for index in range(combination.max() + 1)
    ]
    pieces = [
        calendar.months.astype("S7")[calendar.month],
        np.array([f"-{day:02}," for day in range(1, 32)], "S")[calendar.day],
        _decimals()[np.nan_to_num(np.rint(1000 * estimates), nan=-1).astype(int)],
        np.array([f",{text}\n" for text in names], "S")[combination],
    ]
    padded = np.rec.fromarrays(pieces).tobytes()
    return b"date,direct (MJ/m2),outside_range\n" + padded.translate(None, b"\0")


@cache
def _decimals() -> np.ndarray:
    """0.000 to 49.999, which is more than any H₀, and then a blank."""
    return np.array([*(f"{value / 1000:.3f}" for value in range(50_000)), ""], "S")
