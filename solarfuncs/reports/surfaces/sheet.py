"""The `surfaces` calc sheet: a schedule of a building's faces, each at its own worst day and hour."""

from typing import Any

import numpy as np

from solarfuncs.catalogue.calendar import serial_of
from solarfuncs.catalogue.declaration import REQUIRED
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import Operation, item_at, numbers_in, position, value_of
from solarfuncs.catalogue.units import Day, Declination, HourAngle, Irradiance, Latitude
from solarfuncs.reports import steel_methods as shared
from solarfuncs.reports.roof.paper import KIEV
from solarfuncs.reports.roof.sheet import Limit
from solarfuncs.reports.steel_methods import EXAMPLE, Cautions, Face
from solarfuncs.reports.steel_search import LOW_SUN, is_low_sun
from solarfuncs.reports.surfaces.rows import Rows, add_rows
from solarfuncs.reports.surfaces.schedule import KINDS, example_schedule, read_schedule, saved_schedule
from solarfuncs.reports.surfaces.weather import (
    OTHER_SITE,
    SAME_SITE,
    Weather,
    has_impossible_beams,
    recorded_cells,
    sort_files,
    weather_inputs,
)
from solarfuncs.steel.governing import YEAR, in_season
from solarfuncs.steel.increment import delta_t_steel
from solarfuncs.sun.beam import direct_beam
from solarfuncs.sun.time import solar_decl
from solarfuncs.weather import Hourly, latitude_above
from solarfuncs.workbook.blocks import Chart, Grid, Item, Line
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page, Region
from solarfuncs.workbook.references import Ref, Stored, known_to_be
from solarfuncs.workbook.text import text

_RANKED, _PRINTED = 8, 50
# Metres. Well below the sites at which measured beams passed γ = 0.85 by a tenth.
_HIGH_SITE = 1000
_ASSUMPTIONS = (
    "Cloudless sky and no shade. ΔT = 0.05 · ρ · J₀ · k₁ is the rise above the air temperature from the direct beam "
    "alone (Kordun 2015, eq. 4.1 and 6.2). Times are solar. Light from the sky, the ground and snow is left out.",
    "The formula is empirical, has no wind in it, and is not an upper bound; γ of 0.85 is too low in a desert or at "
    "altitude, where 1 applies. The code-checks sheet has a heat balance, and the whole change since closure that "
    "movement and restraint need.",
    shared.CHECK_THE_CODE,
)
_nth_largest = Operation(lambda cells, n: -np.sort(-cells)[np.asarray(n, int) - 1], "LARGE({0},{1})", ranges=(0,))


def build(book: Book) -> dict[str, Any]:
    table, weather = sort_files(book)
    schedule = read_schedule(table) if table else saved_schedule(book.saved) if book.saved else example_schedule()
    page = book.page("Summary", "A building's faces in the sun", "Kordun 2015: the clear-sky beam at its worst")
    titled = latitude_above(table) if table else None
    site, limit, season = _inputs(page, weather, titled)
    recorded = weather_inputs(book, page, weather, site.latitude) if weather else None
    book.inputs_done()
    page.assumptions(_ASSUMPTIONS)

    listing = book.table_page("Schedule", "Schedule of surfaces", landscape=True)
    heat_map = book.table_page("Heat map", "The worst surface, by month and hour", landscape=True)
    rows = add_rows(book, listing, schedule, site, limit, season)
    entries = _entries(rows)
    cautions: Cautions = [(True, note) for note in ([*table.notes, *table.unused_columns()] if table else ())]
    if table and None in schedule["latitude"] and titled is None and not weather and not book.saved:
        unset = "latitude" not in book.answers.settings
        cautions.append(((site.latitude == KIEV.latitude) & unset, "The latitude is Kiev's: enter your site's."))
    if not table and not book.saved:
        cautions.append((rows.name[0] == schedule["name"][0], "The schedule is an example: type yours over it."))
    recorded_rise = None
    if recorded:
        beam, recorded_rise = _add_recorded(rows, *recorded, season, cautions)
        entries |= {"recorded_beam": numbers_in(beam.value), "recorded_delta_t": numbers_in(recorded_rise.value)}
    summary = _add_summary(page, heat_map, rows, season, cautions)
    _add_ranking(page.top, rows, recorded_rise)
    used = np.flatnonzero(value_of(rows.used))
    return {"surfaces": [{key: cells[n] for key, cells in entries.items()} for n in used], **summary}


def _inputs(page: Page, weather: Weather | None, titled: float | None) -> tuple[Face, Values, tuple[Values, Values]]:
    page.heading("Inputs: for every row of the Schedule page that does not give its own")
    default, source = (weather.hourly.site.latitude, "the weather file") if weather else (KIEV.latitude, "Kiev")
    if titled is not None:
        default, source = titled, "the schedule's title"
    default = REQUIRED if default is None else default
    latitude = page.input("latitude", "Latitude, north +", Latitude, default, symbol="φ", source=source)
    gamma, finish, k1 = shared.finish_inputs(page)
    limit = page.input("limit", "Limit on the rise", Limit, 25, symbol="ΔT_lim", source=EXAMPLE)
    season = (
        np.floor(page.input("first_day", "First day of the season", Day, 1, source="the whole year")),
        np.floor(page.input("last_day", "Last day of the season", Day, YEAR, source="the whole year")),
    )
    return Face(latitude, None, None, gamma, shared.absorptance_steps(page, *finish), k1), limit, season


def _entries(rows: Rows) -> dict[str, Any]:
    lit = numbers_in(rows.sun.beam.value) > 0
    return {
        "name": rows.name.value,
        "peak_beam": rows.sun.beam.value,
        "day": np.where(lit, rows.sun.day.value, None),
        "hour": np.where(lit, 12 + numbers_in(rows.sun.hour_angle.value) / 15, None),
        "delta_t": rows.rise.value,
        **{key: column.value for key, column in rows.face._asdict().items()},
        "faces": rows.faces.value,
        "utilisation": rows.utilisation.value,
        "verdict": rows.verdict.value,
    }


def _add_recorded(
    rows: Rows, hourly: Hourly, cells: list[Values], season: tuple[Values, Values], cautions: Cautions
) -> tuple[Ref, Ref]:
    """Gives the columns of the recorded beam and its ΔT."""
    face, table = rows.face, rows.table
    beams = recorded_cells(hourly, *face[:3], season)
    beam = table.column("Recorded beam, W/m²", Stored(beams, [*face[:3], *season, *cells]), 1, width=9.5)
    rise = delta_t_steel(known_to_be(Irradiance, beam), face.absorptance, face.k1)
    rise = table.column("ΔT from it, K", where(rows.used & ~np.isnan(beam), rise, ""), width=7.5)
    excess = table.column("Above Kordun by, K", where(np.isnan(rise), "", np.maximum(rise - rows.rise, 0)), width=8)
    if (beams == OTHER_SITE).any():
        cautions.append((True, f"Surfaces over {SAME_SITE:g}° from the weather file's latitude get no recorded beam."))
    if has_impossible_beams(hourly):
        doubt = "At times the weather file's beam is more than clean air lets through"
        cautions.append((True, f"{doubt}, so the recorded values are too high, above all on walls."))
    elif not np.isnan(numbers_in(beams)).all():
        most = np.max(excess)
        caution = text(
            "The recorded beam gives up to {:.1f} K more than Kordun's: see the Schedule, and raise γ.", most
        )
        cautions.append((most >= 0.05, caution))
    if (hourly.site.altitude or 0) > _HIGH_SITE:
        cautions.append((np.min(face.gamma) < 1, f"The weather site is {hourly.site.altitude:.0f} m high: set γ to 1."))
    if any(note.startswith("Warning") for note in hourly.notes):
        cautions.append((True, "The weather file has warnings: see Recorded weather below."))
    return beam, rise


def _add_summary(
    page: Page, heat_map: Page, rows: Rows, season: tuple[Values, Values], cautions: Cautions
) -> dict[str, Any]:
    worst = position(np.max(rows.order), rows.order)
    name, face = _add_heat_map(heat_map, rows, worst, season)
    rise, beam, cosine = (item_at(column, worst) for column in (rows.rise, rows.sun.beam, rows.sun.cos_zenith))
    top = page.top
    top.answer(text("Rise ΔT of the worst surface, {}", name), rise, "K")
    where_and_when = shared.latitude_text(face.latitude), item_at(rows.faces, worst), item_at(rows.when, worst)
    top.note(text("At latitude {} it {}; {}. Surfaces that fail: {}.", *where_and_when, np.sum(rows.fails)))
    check = top.check("ΔT of the worst surface", rise, item_at(rows.limit, worst), "K")
    shared.add_cautions(page, [*cautions, (is_low_sun(beam, cosine), f"The worst surface's sun has an {LOW_SUN}.")])
    return {"worst": name.value, "utilisation": check.utilisation, "verdict": check.verdict}


def _add_ranking(top: Region, rows: Rows, recorded: Ref | None) -> None:
    top.heading("The highest utilisations; every surface is on the Schedule page (* low sun)")
    table = top.table()
    ranks = table.column("Rank", range(1, _RANKED + 1), 0)
    row = position(_nth_largest(rows.order, ranks), rows.order)
    names = table.column("Name", item_at(rows.name, row), span=2)
    table.column("Direction", item_at(rows.faces, row), span=3)
    table.column("Day, solar time", item_at(rows.when, row), span=2)
    series = {"Kordun": table.column("ΔT, K", item_at(rows.rise, row))}
    if recorded is not None:
        series["Recorded beam"] = table.column("Recorded, K", item_at(recorded, row))
    table.column("Utilisation", item_at(rows.utilisation, row))
    table.column("Verdict", item_at(rows.verdict, row))
    lines = text("  {}: {}; {}; ΔT {:.2f} K; {}", rows.name, rows.faces, rows.when, rows.rise, rows.verdict)
    if recorded is not None:
        lines = where(np.isnan(recorded), lines, text("{}; recorded {:.2f} K", lines, recorded))
    spoken = list(lines.value[value_of(rows.used)])
    table.spoken = spoken[:_PRINTED] + [f"  and {len(spoken) - _PRINTED:,} more"] * (len(spoken) > _PRINTED)
    top.figures(Chart("bar", "Rise at the worst day and hour", names, series, "Surface", "ΔT, K", (), (0,)), height=180)


def _add_heat_map(page: Page, rows: Rows, worst: Values, season: tuple[Values, Values]) -> tuple[Ref, Face]:
    name, face = Ref(item_at(rows.name, worst)), Face(*(Ref(item_at(column, worst)) for column in rows.face))
    cells = [Item(Ref("Surface"), 1, "label"), Item(name, 6, "field")]
    for label, key, ref in zip(("φ, °", "Tilt, °", "Azimuth", "γ", "ρ", "k₁"), Face._fields, face, strict=True):
        known_to_be(KINDS[key], ref)
        cells += [
            Item(Ref(label), 2 if key == "azimuth" else 1, "label"),
            Item(ref, 2 if key == "azimuth" else 1, "field"),
        ]
    page.blocks.append(Line(cells))
    page.note(text("ΔT in K on the 21st of each month, by solar hour. The surface {}.", item_at(rows.faces, worst)))
    new_year = np.datetime64("2015-01-01")
    dates = serial_of(np.arange("2015-01", "2016-01", dtype="datetime64[M]") + np.timedelta64(20, "D"))

    def rise(date: Ref, hour: Ref) -> Values:
        day = date - (float(serial_of(new_year)) - 1)
        sun = known_to_be(Declination, solar_decl.equation(day)), known_to_be(HourAngle, 15 * (hour - 12))
        beam = direct_beam(face.latitude, *sun, face.tilt, face.azimuth, face.gamma)
        return where(in_season(day, *season), delta_t_steel(beam, face.absorptance, face.k1), "")

    page.grid("Day \\ hour", dates, range(24), rise)
    grid = page.blocks[-1]
    assert isinstance(grid, Grid)
    grid.rows.digits = "d mmm"
    return name, face
