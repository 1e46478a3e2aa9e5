"""Running a reconstruction, writing its workbook, and its results for JSON."""

from collections.abc import Mapping
from datetime import date
from pathlib import Path
from typing import Any

from solarfuncs.direct.normals import RadiationNormals
from solarfuncs.direct.reconstruction import WORKBOOK, Reconstruction, StationResult, reconstruct
from solarfuncs.files import check_output, write_keeping
from solarfuncs.reports.maps import read_outline
from solarfuncs.reports.progress import tracked
from solarfuncs.reports.reconstruct.pages import cautions, describe
from solarfuncs.reports.run import Outcome
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.writer import write_workbook


def write_reconstruction(
    station_list: Path,
    model_file: Path,
    folder: Path,
    settings: Mapping[str, Any] | None = None,
    outline: Path | None = None,
    workers: int | None = None,
) -> Outcome:
    """Apply a saved model to a list of stations, and write their days and a workbook into `folder`."""
    book = Book("reconstruct", settings, output=folder / WORKBOOK, today=date.today())
    page = book.page("Summary", "Direct irradiation reconstructed for a network", "A saved model, applied to each day")
    columns = book.column_names()
    book.inputs_done()
    borders = read_outline(outline) if outline else []
    if folder.is_dir():
        check_output(folder / WORKBOOK, [outline] if outline else [])
    result = reconstruct(
        station_list,
        model_file,
        folder,
        columns,
        workers,
        track=lambda outcomes, total, done: tracked(outcomes, "Stations", total, done),
    )
    describe(book, page, result, (station_list, model_file), borders)
    outcome = Outcome(book, write_workbook(book), _results(result) | {"output": folder / WORKBOOK})
    outcome.kept = write_keeping({folder / WORKBOOK: outcome.workbook})
    return outcome


def _results(result: Reconstruction) -> dict[str, Any]:
    return {
        "model": result.model.name,
        "inputs": result.model.inputs,
        "days": sum(station.record.days_estimated for station in result.stations),
        "days_outside_range": sum(station.record.days_outside_range for station in result.stations),
        "resumed": result.resumed,
        "failed": [{"name": name, "error": error} for name, error in result.failed.items()],
        "network": _climate(result.network),
        "zones": {zone: _climate(climate) for zone, climate in result.zones.items()},
        "stations": [_station(station) for station in result.stations],
        "notes": cautions(result),
    }


def _station(station: StationResult) -> dict[str, Any]:
    record = {key: value for key, value in vars(station.record).items() if key not in ("first_year", "months")}
    return {"name": station.name, "zone": station.zone, "file": station.file} | record | _climate(station.climate)


def _climate(climate: RadiationNormals) -> dict[str, Any]:
    return {
        "mean": climate.mean,
        "monthly": climate.monthly,
        "seasonal": climate.seasonal,
        "yearly": climate.yearly,
        "trend": climate.trend and climate.trend._asdict(),
    }
