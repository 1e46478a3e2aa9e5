"""The pages of the reconstruction workbook."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from solarfuncs.catalogue.notes import is_warning
from solarfuncs.direct.example import PROVIDER
from solarfuncs.direct.model import KINDS, TRANSFER_CAUTION
from solarfuncs.direct.normals import LEAST_TREND_YEARS, SEASONS, RadiationNormals
from solarfuncs.direct.reconstruction import DAILY_FOLDER, NO_ZONE, Reconstruction, StationResult
from solarfuncs.direct.splits import SPLITS
from solarfuncs.direct.station_run import LEAST_COVER
from solarfuncs.reports.maps import Outline, draw_map, drawable_name
from solarfuncs.workbook.blocks import Chart, Picture, SheetTable
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Stored
from solarfuncs.workbook.text import MONTHS

NETWORK = "All stations"
YEARS_ACROSS = 20
MOST_ZONES_CHARTED = 5
_UNIT = "MJ/m² a day"
_SEASON_NAMES = {"DJF": "Dec–Feb", "MAM": "Mar–May", "JJA": "Jun–Aug", "SON": "Sep–Nov"}
_ASSUMPTIONS = (
    f"Values are mean daily direct irradiation on the horizontal, in {_UNIT}. All are estimates, not measurements.",
    TRANSFER_CAUTION,
    f"A month counts when {LEAST_COVER:.0%} of its days have an estimate, and a year when all its months count. "
    "Seasons and the overall mean are built from the twelve calendar months, so gaps do not bias them.",
    f"A trend needs {LEAST_TREND_YEARS} complete years. Its 95 % interval allows for years that resemble their "
    "neighbours, but not for the model's error: a change of haze or instrument that the inputs do not show is missed.",
    "A zone is the plain mean of its stations, not of its area. Its yearly series allows for stations that open or "
    "close, by fitting a level to each, and leaves out years with under a third of the stations of its fullest year.",
)


def describe(book: Book, page: Page, result: Reconstruction, sources: tuple[Path, Path], outline: Outline) -> None:
    """Lay out the summary, the maps and the pages of stations."""
    zones = {zone if zone == NO_ZONE else f"Zone {zone}": climate for zone, climate in result.zones.items()}
    groups = {NETWORK: result.network} | zones
    _top(page, result)
    page.heading(f"Means by zone, {_UNIT}; trend per decade with its 95 % interval")
    table = page.table()
    table.column("Zone", list(groups), span=2)
    in_mean = [station.zone or NO_ZONE for station in result.stations if not np.isnan(station.climate.mean)]
    table.column("Stations", [len(in_mean), *map(in_mean.count, result.zones)], 0)
    _means_and_trends(table, list(groups.values()))
    _maps(book, result.stations, outline)
    for chart in _zone_series(book, groups, result.stations):
        page.figures(chart, height=175)
    _stations(book, result.stations)
    _monthly(book, result.stations)
    _yearly(book, result.stations)
    _problems(book, result)
    _model(page, result, *sources)
    page.assumptions(_ASSUMPTIONS)


def cautions(result: Reconstruction) -> list[str]:
    """Each reason to doubt the result."""
    stations = result.stations
    training = result.model.training
    found = []
    if PROVIDER in str(training.get("providers")):
        found.append("EXAMPLE: the model learned from generated data, and is not for design.")
    elif training.get("modelled"):
        found.append("The model learned from radiation that is itself modelled, not measured.")
    if result.failed:
        found.append(f"Stations that failed, and are in no mean: {len(result.failed)}. See the Problems page.")
    if outside := sum(station.record.days_outside_range for station in stations):
        days = sum(station.record.days_estimated for station in stations)
        found.append(
            f"{outside:,} of {days:,} days ({outside / days:.1%}) have an input outside the range that the model "
            "learned from. They are marked in the daily files, and counted on the Problems page."
        )
    found += _transfer_cautions(result)
    if short := sum(np.isnan(station.climate.mean) for station in stations):
        found.append(f"Stations that lack a calendar month, and are in no zone's mean: {short}.")
    if warned := sum(any(is_warning(note) for note in station.record.notes) for station in stations):
        found.append(f"Stations whose files gave a warning: {warned}. See the Problems page.")
    if others := result.other_files:
        found.append(f"Files in {DAILY_FOLDER}/ that are not from this run: {len(others)}, such as {others[0]}.")
    return found


def _transfer_cautions(result: Reconstruction) -> list[str]:
    model = result.model
    elsewhere = sum("latitude" in station.record.outside_range for station in result.stations)
    if elsewhere and not KINDS[model.name].physical:
        return [
            f"{model.name} does not know how the sun changes with latitude, and is used beyond the latitudes that it "
            f"learned from at {elsewhere} of {len(result.stations)} stations. Their estimates may be far out: make "
            "the model again with --set save=clearness."
        ]
    if "stations" not in model.scores and (elsewhere or len(result.stations) > 1):
        return ["The model was not scored on unseen stations, so its error at other places is not known."]
    return []


def _top(page: Page, result: Reconstruction) -> None:
    top = page.top
    network = result.network
    if not np.isnan(network.mean):
        top.answer("Mean daily direct irradiation, all stations", Stored(network.mean), "MJ/m²")
    if trend := network.trend:
        top.answer("Trend per decade", Stored(trend.per_decade), "MJ/m²", 3)
        verdict = "it is significant" if trend.is_significant else "it may be chance"
        period = f"{trend.years} years between {min(network.yearly)} and {max(network.yearly)}"
        top.note(f"Its 95 % interval is {trend.low:.3f} to {trend.high:.3f}, from {period}: {verdict}.")
    else:
        top.note(f"No trend is given: it needs {LEAST_TREND_YEARS} complete years.")
    days = sum(station.record.days_estimated for station in result.stations)
    count = len(result.stations)
    kept = f", {result.resumed} of them kept from an earlier run" if result.resumed else ""
    top.note(f"{days:,} days estimated at {count} station{'s' * (count > 1)}{kept}.")
    for caution in cautions(result):
        top.warning(True, caution)


def _model(page: Page, result: Reconstruction, station_list: Path, model_file: Path) -> None:
    model = result.model
    page.heading("Model and records")
    page.note(f"{KINDS[model.name].title} ({model.name}) from {model_file.name}, for the list {station_list.name}.")
    ranges = "; ".join(f"{name} {low:.5g} to {high:.5g}" for name, (low, high) in model.ranges.items())
    page.note(f"Its inputs, and the ranges that it learned from: {ranges}.")
    errors = [
        f"{split.title.lower()} {rmse:.2f}"
        for name, split in SPLITS.items()
        if (rmse := model.scores.get(name, {}).get("rmse")) is not None
    ]
    page.note(f"Its RMSE for one day, MJ/m²: {', '.join(errors) or 'not recorded'}.")


def _means_and_trends(table: SheetTable, climates: Sequence[RadiationNormals], width: float | None = None) -> None:
    seasons = [climate.seasonal for climate in climates]
    table.column("Mean", Stored([climate.mean for climate in climates]), width=width)
    for season in SEASONS:
        table.column(_SEASON_NAMES[season], Stored([means[season] for means in seasons]), width=width)
    trends = np.array([climate.trend or [np.nan] * 4 for climate in climates], float)
    for header, values in zip(("Trend", "Low", "High"), trends.T, strict=False):
        table.column(header, Stored(values), 3, width=width)
    table.column("Whole years", [len(climate.yearly) for climate in climates], 0, width=width)


def _stations(book: Book, stations: Sequence[StationResult]) -> None:
    page = book.table_page("Stations", "Means and trends by station", landscape=True)
    page.note(f"Means in {_UNIT}; the trend per decade with its 95 % interval. A blank has too few records behind it.")
    table = page.table()
    table.column("No.", list(range(1, len(stations) + 1)), 0, width=5)
    table.column("Station", [station.name for station in stations], width=22)
    table.column("Zone", [station.zone for station in stations], width=14)
    for header, name, digits in (
        ("Latitude (°)", "latitude", 2),
        ("Longitude (°)", "longitude", 2),
        ("Altitude (m)", "altitude", 0),
        ("Days read", "days_read", 0),
        ("Days estimated", "days_estimated", 0),
        ("Days out of range", "days_outside_range", 0),
    ):
        table.column(header, [getattr(station.record, name) for station in stations], digits, width=10)
    _means_and_trends(table, [station.climate for station in stations], 9)
    for header, end in (("First year", min), ("Last year", max)):
        table.column(header, [end(station.climate.yearly, default=None) for station in stations], 0, width=7)


def _zone_series(book: Book, groups: Mapping[str, RadiationNormals], stations: Sequence[StationResult]) -> list[Chart]:
    """A page of each zone's months and years, and their charts."""
    page = book.table_page("Zones", f"Monthly and yearly means by zone, {_UNIT}", landscape=len(groups) > 8)
    charted = list(groups) if len(groups) <= MOST_ZONES_CHARTED + 1 else [NETWORK]
    years = sorted({year for climate in groups.values() for year in climate.yearly})
    charts = []
    for title, period, steps, values, step in (
        ("Monthly means", "Month", list(range(1, 13)), [c.monthly for c in groups.values()], 1),
        ("Yearly means", "Year", years, [[c.yearly.get(y, np.nan) for y in years] for c in groups.values()], None),
    ):
        if np.isnan(values).all():
            continue
        page.heading(title)
        table = page.table()
        x = table.column(period, steps, 0, width=10)
        series = {name: table.column(name, Stored(v), width=14) for name, v in zip(groups, values, strict=True)}
        if period == "Year":
            table.column("Stations", [sum(year in s.climate.yearly for s in stations) for year in years], 0, width=10)
        if len(steps) > 1:
            span = (steps[0], steps[-1], step or -(-(steps[-1] - steps[0] + 1) // 12))
            shown = {name: series[name] for name in charted}
            charts.append(Chart("line", title, x, shown, period, f"Direct ({_UNIT})", span, x_format="0"))
    return charts


def _monthly(book: Book, stations: Sequence[StationResult]) -> None:
    table = book.table_page("Monthly", f"Monthly means by station, {_UNIT}", landscape=True).table()
    table.column("Station", [station.name for station in stations], width=22)
    for month, values in zip(MONTHS, np.array([station.climate.monthly for station in stations]).T, strict=True):
        table.column(month, Stored(values), width=9)


def _yearly(book: Book, stations: Sequence[StationResult]) -> None:
    page = book.table_page("Yearly", f"Yearly means by station, {_UNIT}", landscape=True)
    page.note("An incomplete year is blank, or is not listed.")
    years = sorted({year for station in stations for year in station.climate.yearly})
    for start in range(0, len(years), YEARS_ACROSS):
        block = years[start : start + YEARS_ACROSS]
        page.heading(f"{block[0]} to {block[-1]}")
        table = page.table()
        table.column("Station", [station.name for station in stations], width=22)
        for year in block:
            table.column(str(year), Stored([s.climate.yearly.get(year, np.nan) for s in stations]), width=6.5)


def _maps(book: Book, stations: Sequence[StationResult], outline: Outline) -> None:
    page = book.page("Maps", "Maps")
    page.note("Each station's value is for its own years, which the Stations page gives. Each map has its own scale.")
    placed = [station for station in stations if station.record.longitude is not None]
    if len(placed) < len(stations):
        page.note(f"Stations with no longitude, which are on no map: {len(stations) - len(placed)}.")
    labels = {station.name: drawable_name(station.name, row) for row, station in enumerate(stations)}
    climates = [station.climate for station in placed]
    seasons = [climate.seasonal for climate in climates]
    panels = {
        f"Mean of the year ({_UNIT})": [climate.mean for climate in climates],
        f"Trend per decade ({_UNIT})": [c.trend.per_decade if c.trend else np.nan for c in climates],
    } | {f"{name} ({_UNIT})": [means[season] for means in seasons] for season, name in _SEASON_NAMES.items()}
    for title, values in panels.items():
        if known := [(station, value) for station, value in zip(placed, values, strict=True) if not np.isnan(value)]:
            rows = [(s.record.latitude, s.record.longitude, value, labels[s.name]) for s, value in known]
            latitudes, longitudes, shown, names = zip(*rows, strict=True)
            page.figures(Picture(draw_map(latitudes, longitudes, {title: shown}, names, outline), title), height=310)


def _problems(book: Book, result: Reconstruction) -> None:
    rows = [(name, f"FAILED: {error}") for name, error in result.failed.items()]
    rows += [(station.name, " ".join(found)) for station in result.stations if (found := _findings(station))]
    if rows:
        table = book.table_page("Problems", "Stations that failed, and what was found in the others").table()
        table.column("Station", [name for name, _ in rows], width=22)
        table.column("Finding", [finding for _, finding in rows], width=80)


def _findings(station: StationResult) -> list[str]:
    record = station.record
    found: list[str] = [note for note in record.notes if is_warning(note)]
    if lacking := record.days_read - record.days_estimated:
        found.append(f"Days that lack an input, and have no estimate: {lacking:,}.")
    for label, counts in (("Set aside", record.flagged), ("Days outside the model's range", record.outside_range)):
        if counts:
            found.append(f"{label}: {'; '.join(f'{name} ({count:,})' for name, count in counts.items())}.")
    return found
