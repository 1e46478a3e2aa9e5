"""Daily estimates for every station of a list, and the climate that they add up to."""

import hashlib
import json
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.direct.model import DirectModel
from solarfuncs.direct.model_file import load_model
from solarfuncs.direct.normals import RadiationNormals, group_climate, station_climate
from solarfuncs.direct.station_run import Job, StationRecord, finished_record
from solarfuncs.direct.training import read_list
from solarfuncs.direct.workers import Outcome, run_stations
from solarfuncs.files import remove_leftovers
from solarfuncs.version import __version__
from solarfuncs.weather import Station

DAILY_FOLDER = "daily"
RECORD_FOLDER = "progress"
WORKBOOK = "reconstruction.xlsx"
NO_ZONE = "(no zone)"
_UNSAFE = re.compile(r'[\x00-\x1f<>:"/\\|?*]|^[. ]|[. ]$')
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)

# Shows progress: (the outcomes as they come, stations in all, stations already finished) -> the same outcomes.
Track = Callable[[Iterable[Any], int, int], Iterable[Any]]


class StationResult(NamedTuple):
    """One station of a network: its estimated days, their file, and their means."""

    name: str
    zone: str | None
    file: Path
    record: StationRecord
    climate: RadiationNormals


@dataclass(frozen=True)
class Reconstruction:
    """`failed` gives the reason by station. `resumed` counts the stations that an earlier run had finished.

    `other_files` lie among the daily files, and belong to no station of this run.
    """

    model: DirectModel
    stations: list[StationResult]
    failed: dict[str, str]
    resumed: int
    network: RadiationNormals
    zones: dict[str, RadiationNormals]
    other_files: list[str]


def reconstruct(
    station_list: Path,
    model_file: Path,
    folder: Path,
    columns: Mapping[str, str] | None = None,
    workers: int | None = None,
    track: Track = lambda outcomes, total, done: outcomes,
) -> Reconstruction:
    """Write each station's daily estimates into `folder`. Stations that are already there and current are kept."""
    model = load_model(model_file)
    stations, columns = read_list(station_list, columns or {})
    settings = json.dumps([__version__, sorted(columns.items())])
    run = hashlib.sha256(model_file.read_bytes() + settings.encode()).hexdigest()
    jobs = [
        Job(station, columns, run, folder / DAILY_FOLDER / f"{stem}.csv", folder / RECORD_FOLDER / f"{stem}.json")
        for station, stem in zip(stations, file_stems([_name(station) for station in stations]), strict=True)
    ]
    _refuse_overwriting(jobs, folder, [station_list, model_file])
    made = _make_folders(folder)
    for name in (DAILY_FOLDER, RECORD_FOLDER):
        remove_leftovers(folder / name)
    outcomes: dict[Path, Outcome] = {job.daily_file: found for job in jobs if (found := finished_record(job))}
    resumed = len(outcomes)
    waiting = [job for job in jobs if job.daily_file not in outcomes]
    for job, outcome in track(run_stations(waiting, model, workers), len(jobs), resumed):
        outcomes[job.daily_file] = outcome
    results = []
    failed = {}
    for job in jobs:
        if isinstance(outcome := outcomes[job.daily_file], str):
            failed[_name(job.station)] = outcome
        else:
            climate = station_climate(outcome.first_year, np.array(outcome.months, float).reshape(-1, 12))
            results.append(StationResult(_name(job.station), job.station.zone, job.daily_file, outcome, climate))
    if not results:
        for path in reversed(made):
            with suppress(OSError):
                path.rmdir()
        causes = "; ".join(f"{name}: {cause}" for name, cause in list(failed.items())[:3])
        raise InputError(f"no station of {station_list} could be reconstructed. {causes}")
    _remove_estimates(job for job in jobs if _name(job.station) in failed)
    network = group_climate([result.climate for result in results])
    return Reconstruction(model, results, failed, resumed, network, _zones(results), _other_files(folder, results))


def file_stems(names: Sequence[str]) -> list[str]:
    """A file name for each station that is legal and distinct on every system; the name itself where it can be."""
    folded = [unicodedata.normalize("NFC", name).casefold() for name in names]
    counts = Counter(folded)
    stems = []
    for name, key in zip(names, folded, strict=True):
        stem = _UNSAFE.sub("_", name[:50])
        if stem != name or counts[key] > 1 or _RESERVED.match(stem):
            stem = f"{stem.replace('.', '_')}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"
        stems.append(stem)
    return stems


def _name(station: Station) -> str:
    return str(station.site.name)


def _identity(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_dev, status.st_ino


def _refuse_overwriting(jobs: Sequence[Job], folder: Path, others: Sequence[Path]) -> None:
    inputs = {_identity(path) for path in (*others, *(path for job in jobs for path in job.station.files))} - {None}
    for path in (folder / WORKBOOK, *(path for job in jobs for path in (job.daily_file, job.record_file))):
        if _identity(path) in inputs:
            raise InputError(f"{path} is also an input and would be overwritten: choose another folder with -o")


def _make_folders(folder: Path) -> list[Path]:
    """Returns those that were not there before."""
    wanted = [*reversed(folder.absolute().parents), folder, folder / DAILY_FOLDER, folder / RECORD_FOLDER]
    try:
        made = [path for path in wanted if not path.is_dir()]
        for path in made:
            if path.exists():
                raise InputError(f"{path} is a file, and a folder of that name is needed: choose another with -o")
            path.mkdir()
    except OSError as error:
        raise InputError(f"cannot make the folder {folder}: {error.strerror}") from None
    return made


def _remove_estimates(jobs: Iterable[Job]) -> None:
    """An earlier run's estimates must not pass for this one's."""
    for job in jobs:
        for path in (job.record_file, job.daily_file):
            with suppress(OSError):
                path.unlink()


def _other_files(folder: Path, results: Sequence[StationResult]) -> list[str]:
    own = {_identity(result.file) for result in results}
    return sorted(path.name for path in (folder / DAILY_FOLDER).glob("*.csv") if _identity(path) not in own)


def _zones(results: Sequence[StationResult]) -> dict[str, RadiationNormals]:
    if not any(result.zone for result in results):
        return {}
    members: dict[str, list[RadiationNormals]] = {}
    for result in results:
        members.setdefault(result.zone or NO_ZONE, []).append(result.climate)
    return {zone: group_climate(members[zone]) for zone in sorted(members)}
