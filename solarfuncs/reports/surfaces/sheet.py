"""The `surfaces` calc sheet: a schedule of a building's faces, each at its own worst day and hour."""

from typing import Any

import numpy as np

from solarfuncs.catalogue.arguments import Absorptance, Albedo, Day, Declination, HourAngle
from solarfuncs.catalogue.calendar import serial_of
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import Operation, item_at, numbers_in, position, value_of
from solarfuncs.codes.building_code import EXAMPLE, Face
from solarfuncs.heat.finishes import COATED_EMISSIVITY
from solarfuncs.heat.increment import delta_t_steel
from solarfuncs.reports.steel.balance import cooling_inputs
from solarfuncs.reports.steel.inputs import (
    EXAMPLE_FINISH,
    RiseLimit,
    absorptance_steps,
    finish_inputs,
)
from solarfuncs.reports.steel.metal import MetalRows
from solarfuncs.reports.steel.methods import (
    CHECK_THE_CODE,
    CLEARLY_WORSE,
)
from solarfuncs.reports.steel.orientation import latitude_text
from solarfuncs.reports.steel.search import LOW_SUN
from solarfuncs.reports.steel.site import KIEV_LATITUDE, air_inputs, latitude_input
from solarfuncs.reports.steel.sketch import add_sketch
from solarfuncs.reports.surfaces.recorded import add_horizon_rises, add_recorded_beams, add_recorded_faces
from solarfuncs.reports.surfaces.rows import ScheduleRows, SiteCells, add_rows
from solarfuncs.reports.surfaces.schedule import KINDS, example_schedule, read_schedule, saved_schedule
from solarfuncs.reports.surfaces.weather import SurfaceWeather, sort_files, surface_weather
from solarfuncs.reports.weather_input.rows import weather_block
from solarfuncs.reports.weather_input.source import WeatherSource
from solarfuncs.sun.beam import direct_beam, is_low_sun
from solarfuncs.sun.governing import YEAR, in_season
from solarfuncs.sun.time import hour_angle_from_hours, hours_from_hour_angle, solar_decl
from solarfuncs.weather import latitude_above
from solarfuncs.workbook.blocks import Chart, Grid, Item, Line
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page, PagePart
from solarfuncs.workbook.references import Ref, given_or, known_to_be
from solarfuncs.workbook.text import text

_CautionList = list[tuple[Values, Values]]
_EXAMPLE_LIMIT = 25
_NOT_CHECKED = (
    "the faces' temperatures by heat balance",
    "movement, stress and buckling",
    "shade from buildings",
    "sun on a sheet's back",
)
_RANKED = 8
_PRINTED = 50
_ASSUMPTIONS = (
    "Cloudless sky and no shade. ΔT = 0.05 · ρ · J₀ · k₁ is the rise above the air temperature from the direct beam "
    "alone (Kordun 2015, eq. 4.1 and 6.2). Times are solar. It leaves out light from the sky, the ground and snow.",
    "The formula is empirical, has no wind in it, and is not an upper bound; γ of 0.85 is too low in a desert or at "
    "altitude, where 1 applies. The Temperatures page has a heat balance, and the code-checks sheet the whole "
    "change since closure that movement and restraint need.",
    CHECK_THE_CODE,
)
_nth_largest = Operation(lambda cells, n: -np.sort(-cells)[np.asarray(n, int) - 1], "LARGE({0},{1})", ranges=(0,))


def build(book: Book) -> dict[str, Any]:
    """Describe the workbook's pages, and give the results for the JSON."""
    table, source = sort_files(book)
    schedule = read_schedule(table) if table else saved_schedule(book.saved) if book.saved else example_schedule()
    page = book.page("Summary", "A building's faces in the sun", "Kordun 2015: the clear-sky beam at its worst")
    titled = latitude_above(table) if table and "latitude" not in book.answers.given else None
    site, given = _inputs(book, page, source, titled)
    book.inputs_done()

    listing = book.table_page("Schedule", "Schedule of surfaces", landscape=True)
    temperatures = book.table_page("Temperatures", "Highest and lowest temperature of each face")
    heat_map = book.table_page("Heat map", "The worst surface, by month and hour", landscape=True)
    rows = add_rows(book, listing, temperatures, schedule, site)
    entries = _entries(rows)
    worst = position(np.max(rows.order), rows.order)
    name, face = _add_heat_map(heat_map, rows, worst, site.season)
    top = page.top
    top.answer(text("Rise ΔT of the worst surface, {}", name), item_at(rows.rise, worst), "K")
    _add_extreme_faces(top, rows)
    half_wind = None
    if given.weather:
        found, half_wind = add_recorded_faces(top, rows, given.weather, site.albedo, given.cells, site.season)
        entries |= found
    summary = _add_verdict(top, rows, worst, face)
    cautions: _CautionList = [(True, note) for note in ([*table.notes, *table.unused_columns()] if table else ())]
    if table and None in schedule["latitude"] and "latitude" in site.examples:
        cautions.append((book.examples.marks["latitude"].applies, "The latitude is Kiev's: enter your site's."))
    by_balance = book.working_cell("largest rise by heat balance", np.max(rows.highest) - site.air[0])
    more = "By heat balance a face rises {:.1f} K above the air, over a fifth more than by Kordun: see Temperatures."
    cautions.append((by_balance > CLEARLY_WORSE * np.max(rows.rise), text(more, by_balance)))
    is_low = is_low_sun(item_at(rows.sun.beam, worst), item_at(rows.sun.cos_zenith, worst))
    top.warnings([*cautions, (is_low, f"The worst surface's sun has an {LOW_SUN}.")])
    recorded_rise = None
    if given.beams is not None:
        beam, recorded_rise = add_recorded_beams(top, rows, given.beams, given, site.season)
        entries |= {"recorded_beam": numbers_in(beam.value), "recorded_delta_t": numbers_in(recorded_rise.value)}
    entries |= add_horizon_rises(rows, given, site.season)
    if given.horizon is not None:
        top.note("The verdicts and the clear day are for an open site. The Schedule has ΔT behind the horizon too.")
    facts = weather_block(page, given.weather) if given.weather else None
    _add_sketch_of(book, top, rows, worst, face)
    _add_ranking(top, rows, recorded_rise)
    page.assumptions(_ASSUMPTIONS)
    used = np.flatnonzero(value_of(rows.used))
    surfaces = [{key: cells[n] for key, cells in entries.items()} for n in used]
    return {"surfaces": surfaces, "worst": name.value, **summary, "weather": facts, "half_wind": half_wind}


def _inputs(
    book: Book, page: Page, source: WeatherSource | None, titled: float | None
) -> tuple[SiteCells, SurfaceWeather]:
    page.heading("Inputs: for every row of the Schedule page that does not give its own")
    latitude = latitude_input(book, page, source, titled)
    finish = finish_inputs(page)
    limit = page.input("limit", "Limit on the rise", RiseLimit, _EXAMPLE_LIMIT, symbol="ΔT_lim", source=EXAMPLE)
    season = (
        np.floor(page.input("first_day", "First day of the season", Day, 1, source="the whole year")),
        np.floor(page.input("last_day", "Last day of the season", Day, YEAR, source="the whole year")),
    )
    face = Face(latitude, None, None, finish.gamma, absorptance_steps(page, finish), finish.k1)
    page.heading("Inputs: for the temperatures of the faces")
    albedo = page.input("albedo", "Albedo of the ground", Albedo, 0.2, source="grass")
    cooling = cooling_inputs(page, MetalRows(page, page, finish, asks_metal=False), "insulated")
    given = surface_weather(book, page, source)
    page.heading("Inputs: the shade air")
    air = air_inputs(book, page, given.weather)
    examples: dict[str, Any] = {"surface": EXAMPLE_FINISH, "limit": _EXAMPLE_LIMIT}
    if source is None and titled is None:
        examples["latitude"] = KIEV_LATITUDE
    paint = given_or(book.inputs["emissivity"], COATED_EMISSIVITY)
    return SiteCells(face, cooling, paint, limit, season, air, albedo, examples), given


def _entries(rows: ScheduleRows) -> dict[str, Any]:
    lit = numbers_in(rows.sun.beam.value) > 0
    return {
        "name": rows.name.value,
        "peak_beam": rows.sun.beam.value,
        "day": np.where(lit, rows.sun.day.value, None),
        "hour": np.where(lit, hours_from_hour_angle(numbers_in(rows.sun.hour_angle.value)), None),
        "delta_t": rows.rise.value,
        **{key: column.value for key, column in rows.face._asdict().items()},
        "faces": rows.faces.value,
        "utilisation": rows.utilisation.value,
        "verdict": rows.verdict.value,
        "emissivity": rows.cooling.emissivity.value,
        "back": rows.cooling.back.value,
        "temp_max": rows.highest.value,
        "temp_min": rows.lowest.value,
    }


def _add_extreme_faces(top: PagePart, rows: ScheduleRows) -> None:
    """These are often not the face that is worst by Kordun, so each is named."""
    for label, temperatures, extreme in (
        ("Hottest on a clear day", rows.highest, np.max(rows.highest)),
        ("Coldest on a clear night", rows.lowest, np.min(rows.lowest)),
    ):
        row = position(extreme, temperatures)
        described = text("{}: {}, {} back", label, item_at(rows.name, row), item_at(rows.cooling.back, row))
        top.answer(described, extreme, "°C", 1)


def _add_verdict(top: PagePart, rows: ScheduleRows, worst: Values, face: Face) -> dict[str, Any]:
    where_and_when = latitude_text(face.latitude), item_at(rows.faces, worst), item_at(rows.when, worst)
    top.note(
        text("At latitude {} the worst surface {}; {}. Surfaces that fail: {}.", *where_and_when, np.sum(rows.fails))
    )
    check = top.check("Kordun's ΔT of the worst surface", item_at(rows.rise, worst), item_at(rows.limit, worst), "K")
    return {"utilisation": check.utilisation, "verdict": top.verdict([check], not_checked=_NOT_CHECKED)}


def _add_sketch_of(book: Book, top: PagePart, rows: ScheduleRows, worst: Values, face: Face) -> None:
    """The worst surface, at its governing sun."""
    declination = book.working_cell("declination in the sketch", solar_decl.equation(item_at(rows.sun.day, worst)))
    hour_angle = book.working_cell("hour angle in the sketch", item_at(rows.sun.hour_angle, worst))
    add_sketch(book, top, face.tilt, face.azimuth, (face.latitude, declination, hour_angle))


def _add_ranking(top: PagePart, rows: ScheduleRows, recorded: Ref | None) -> None:
    top.heading("The highest utilisations; every surface is on the Schedule page (* low sun)")
    table = top.table()
    ranks = table.column("Rank", range(1, _RANKED + 1), 0)
    row = position(_nth_largest(rows.order, ranks), rows.order)
    names = table.column("Name", item_at(rows.name, row), span=2)
    table.column("Direction", item_at(rows.faces, row), span=2)
    table.column("Day, solar time", item_at(rows.when, row), span=2)
    series = {"Kordun": table.column("ΔT, K", item_at(rows.rise, row))}
    if recorded is not None:
        series["Recorded beam"] = table.column("Recorded, K", item_at(recorded, row))
    table.column("Utilisation", item_at(rows.utilisation, row))
    table.column("Verdict", top.marked(item_at(rows.verdict, row)), span=2)
    lines = text("  {}: {}; {}; ΔT {:.2f} K; {}", rows.name, rows.faces, rows.when, rows.rise, top.marked(rows.verdict))
    if recorded is not None:
        lines = where(np.isnan(recorded), lines, text("{}; recorded {:.2f} K", lines, recorded))
    spoken = list(lines.value[value_of(rows.used)])
    table.spoken = spoken[:_PRINTED] + [f"  and {len(spoken) - _PRINTED:,} more"] * (len(spoken) > _PRINTED)
    top.figures(Chart("bar", "Rise at the worst day and hour", names, series, "Surface", "ΔT, K", (), (0,)), height=180)


def _add_heat_map(page: Page, rows: ScheduleRows, worst: Values, season: tuple[Values, Values]) -> tuple[Ref, Face]:
    name = Ref(item_at(rows.name, worst))
    face = Face(*(Ref(item_at(column, worst)) for column in rows.face))
    cells = [Item(Ref("Surface"), 1, "label"), Item(name, 6, "field")]
    for label, key, ref in zip(("φ, °", "Tilt, °", "Azimuth", "γ", "ρ", "k₁"), Face._fields, face, strict=True):
        known_to_be(Absorptance if key == "absorptance" else KINDS[key], ref)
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
        declination = known_to_be(Declination, solar_decl.equation(day))
        angle = known_to_be(HourAngle, hour_angle_from_hours(hour))
        beam = direct_beam(face.latitude, declination, angle, face.tilt, face.azimuth, face.gamma)
        return where(in_season(day, *season), delta_t_steel(beam, face.absorptance, face.k1), "")

    page.grid("Day \\ hour", dates, range(24), rise)
    grid = page.blocks[-1]
    assert isinstance(grid, Grid)
    grid.rows.digits = "d mmm"
    return name, face
