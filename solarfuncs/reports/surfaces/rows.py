"""The Schedule page of `surfaces`: the cells that the user types into, and each row's governing case and verdict."""

from typing import Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.arguments import Absorptance, Irradiance
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import Operation
from solarfuncs.codes.building_code import Face
from solarfuncs.heat.design_light import scattering_sun
from solarfuncs.heat.finishes import BARE_EMISSIVITIES
from solarfuncs.heat.increment import delta_t_steel
from solarfuncs.mechanics.checks import NOT_OK, verdict_of
from solarfuncs.reports.steel.balance import Cooling, clear_night, clear_sky_light, declination_cells, sheet_formula
from solarfuncs.reports.steel.orientation import facing_text
from solarfuncs.reports.steel.search import LOW_SUN, Found, Sought, add_search, moment_text, working_table
from solarfuncs.reports.surfaces.schedule import KINDS, Schedule, cells_key, disagree, example_schedule
from solarfuncs.sun.beam import is_low_sun
from solarfuncs.sun.geometry import from_compass
from solarfuncs.workbook.blocks import SheetColumn, SheetTable
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, given_or, known_to_be
from solarfuncs.workbook.status import Watch
from solarfuncs.workbook.text import text

_FEWEST_ROWS = 24
_SPARE_ROWS = 5
_HEADERS = {
    "name": "Name",
    "tilt": "Tilt, °",
    "azimuth": "Azimuth, °",
    "bearing": "or bearing, °",
    "latitude": "Latitude, °",
    "absorptance": "ρ",
    "k1": "k₁",
    "gamma": "γ",
    "limit": "Limit, K",
    "emissivity": "ε",
    "back": "Back",
}
_WIDTHS = {"name": 22, "absorptance": 9, "back": 9}
_HOW_TO_FILL = (
    "Tilt 0 is flat and 90 a wall. Give an azimuth (from south, west positive) or a compass bearing (from north). A "
    "blank latitude, ρ, k₁, γ, limit, ε or back takes the Summary's. ρ may be the name of a finish. "
    "For more rows, run the report again on this workbook. "
    f"* marks an {LOW_SUN}."
)


_ON_A_CLEAR_DAY = (
    "Each face as a thin sheet, by heat balance (SHEET_TEMP). Its highest temperature takes its governing sun together "
    "with the highest shade air, which errs on the hot side for a face that gets most in winter. Its lowest is on a "
    "clear night at the lowest shade air. A record's values are for the Summary's season."
)
_count_filled = Operation(lambda cells: float(np.sum(cells != "")), "COUNTA({0})", ranges=(0,))
_mentions = Operation(
    lambda cells, word: np.char.find(np.char.lower(np.asarray(cells, str)), word) >= 0, "ISNUMBER(SEARCH({1},{0}))"
)
# The part of a name that marks each bare finish, the more particular one last.
_BARE_FINISHES = {
    "alumin": "aluminium",
    "galvani": "galvanised roofing steel",
    "weathered": "weathered galvanised steel",
}


class SiteCells(NamedTuple):
    """The Summary's inputs. `paint_emissivity` serves a row that has an absorptance of its own but no emissivity."""

    face: Face
    cooling: Cooling
    paint_emissivity: Values
    limit: Values
    season: tuple[Values, Values]
    air: tuple[Values, Values]
    albedo: Values
    # The example's value of each input that a row may replace.
    examples: dict[str, Any]


class ScheduleRows(NamedTuple):
    """Columns of the schedule. `face` and `limit` hold what applies to a row: its own value, or else the site's."""

    table: SheetTable
    # The table of the Temperatures page.
    temperatures: SheetTable
    used: Values
    name: Ref
    face: Face
    cooling: Cooling
    limit: Ref
    sun: Found
    faces: Ref
    when: Ref
    rise: Ref
    utilisation: Ref
    verdict: Ref
    # The utilisation, made different in every row so that a lookup finds each row once; 1 where a row fails.
    order: Ref
    fails: Ref
    highest: Ref
    lowest: Ref


def add_rows(book: Book, page: Page, temperatures: Page, schedule: Schedule, site: SiteCells) -> ScheduleRows:
    """Lay out the schedule, its temperatures and its working pages. `site` serves the cells that a row leaves blank."""
    page.note(_HOW_TO_FILL)
    table = page.table()
    cells = _input_columns(table, schedule)
    used = cells["tilt"] != ""
    label = text("{}", cells["name"])
    applied_page = _working_page(book, "Rows", "What applies to each row")
    applied, numbers = working_table(applied_page, "Working, with nothing to enter.", label)
    _mark_the_example(book, cells, schedule, site.examples)
    _require_directions(book, applied, cells)

    def applies(key: str, value: Values) -> Ref:
        kind = Absorptance if key == "absorptance" else KINDS[key]
        return known_to_be(kind, applied.column(_HEADERS[key], where(used, value, ""), width=8.5))

    def column(header: str, value: Values, digits: int = 2, width: float = 9.5) -> Ref:
        return table.column(header, where(used, value, ""), digits, width=width)

    azimuth = where(cells["bearing"] == "", given_or(cells["azimuth"], 0), from_compass(given_or(cells["bearing"], 0)))
    own = {"tilt": cells["tilt"], "azimuth": azimuth}
    face = Face(
        *(
            applies(key, own[key] if key in own else given_or(cells[key], getattr(site.face, key)))
            for key in Face._fields
        )
    )
    limits = applies("limit", given_or(cells["limit"], site.limit))
    emissivity = applies("emissivity", given_or(cells["emissivity"], _emissivity_of(cells["absorptance"], site)))
    cooling = Cooling(site.cooling.wind, emissivity, applies("back", given_or(cells["back"], site.cooling.back)))
    day_page = _working_page(book, "Search day", "The governing day")
    hour_page = _working_page(book, "Search hour", "The governing hour")
    sun = add_search(day_page, hour_page, Sought(label, *face[:4], *site.season, used=used))

    way = where(face.tilt == 0, "faces up", where(face.tilt == 180, "faces down", facing_text(face.azimuth)))
    faces = column("Direction", way, width=25)
    mark = where(is_low_sun(sun.beam, sun.cos_zenith), " *", "")
    when = column(
        "Governing day, solar time", text("{}{}", moment_text(sun.day, sun.hour_angle, sun.beam), mark), width=16
    )
    column("Beam J₀, W/m²", sun.beam, 1)
    rise = column("ΔT, K", delta_t_steel(sun.beam, face.absorptance, face.k1), width=7.5)
    utilisation = column("Utilisation", rise / limits)
    verdict = applied.column("Verdict", where(used, verdict_of(utilisation), ""), width=9.5)
    column("Verdict", page.marked(verdict), width=15)
    order = applied.column("Order", where(used, utilisation, -1) - numbers / 1e11, 3, width=8.5)
    fails = applied.column("Fails", where(verdict == NOT_OK, 1, 0), 0, width=6)
    name = applied.columns[1].ref
    temperatures.note(_ON_A_CLEAR_DAY)
    listed = temperatures.table()

    def listed_column(header: str, value: Values, digits: int = 1, width: float = 10) -> Ref:
        return listed.column(header, where(used, value, ""), digits, width=width)

    listed_column("Name", name, width=24)
    listed_column("ρ", face.absorptance, 2, 6)
    listed_column("ε", emissivity, 2, 6)
    listed_column("Back", cooling.back)

    def passing(header: str, value: Values) -> Ref:
        return applied.column(header, where(used, value, ""), width=8.5)

    season = declination_cells(book, *site.season)
    scattering = passing("cos λ, scattered", scattering_sun(sun.beam, sun.cos_zenith, face.latitude, face.tilt, season))
    light = listed_column("Light G, W/m²", clear_sky_light(sun.beam, scattering, face, site.albedo))
    hottest = sheet_formula(book, known_to_be(Irradiance, light), site.air[0], face, cooling, passing)
    highest = listed_column("Clear day: highest, °C", hottest)
    lowest = listed_column("Clear night: lowest, °C", clear_night(site.air[1], face, cooling))
    return ScheduleRows(
        table, listed, used, name, face, cooling, limits, sun, faces, when, rise, utilisation, verdict, order, fails,
        highest, lowest,
    )  # fmt: skip


def _working_page(book: Book, name: str, title: str) -> Page:
    page = book.table_page(name, title, landscape=True)
    page.leave_out_of_print()
    return page


def _emissivity_of(absorptance: Input, site: SiteCells) -> Values:
    """For a row with no emissivity: that of the finish that it names, else paint's, or the site's if it has no ρ."""
    emissivity = site.paint_emissivity
    for word, finish in _BARE_FINISHES.items():
        emissivity = where(_mentions(absorptance, word), BARE_EMISSIVITIES[finish], emissivity)
    return where(absorptance == "", site.cooling.emissivity, emissivity)


def _mark_the_example(book: Book, cells: dict[str, Input], schedule: Schedule, examples: dict[str, Any]) -> None:
    """The schedule is an example while its first name is. A Summary input counts only if some row takes it."""
    example = example_schedule()
    if schedule["name"][0] == example["name"][0]:
        book.examples.add("schedule", cells["name"][0] == example["name"][0], [cells["tilt"]])
    for key, column in (("latitude", "latitude"), ("surface", "absorptance"), ("limit", "limit")):
        is_taken = _count_filled(cells[column]) < _count_filled(cells["tilt"])
        if key in examples:
            book.mark_example(key, examples[key], when=is_taken)


def _input_columns(table: SheetTable, schedule: Schedule) -> dict[str, Input]:
    spare = [None] * max(_SPARE_ROWS, _FEWEST_ROWS - len(schedule["name"]))
    return {
        key: table.input(
            cells_key(key), _HEADERS[key], kind, schedule[key] + spare,
            optional=key != "tilt", width=_WIDTHS.get(key, 9 if len(_HEADERS[key]) > 8 else 6),
        )
        for key, kind in KINDS.items()
    }  # fmt: skip


def _require_directions(book: Book, working: SheetTable, cells: dict[str, Input]) -> None:
    tilt = cells["tilt"]
    azimuth = cells["azimuth"]
    bearing = cells["bearing"]
    lacking = (bearing == "") & (tilt > 0) & (tilt < 180)
    unclear = where(
        azimuth == "", lacking, where(bearing == "", False, disagree(given_or(azimuth, 0), given_or(bearing, 0)))
    )
    used = Watch(where(tilt == "", 0, 1))
    unclear = Watch(where((tilt != "") & unclear, 1, 0))
    working.columns += [
        SheetColumn(used, 1, "number", 0, "In use", 6),
        SheetColumn(unclear, 1, "number", 0, "Unclear direction", 9),
    ]
    for row in np.flatnonzero(unclear.value):
        raise InputError(f"row {row + 1} of the schedule needs an azimuth or a bearing, or has both and they disagree")
    book.require(
        np.sum(unclear) == 0, "each sloping surface needs an azimuth or a bearing, and if it has both they must agree"
    )
    book.require(np.sum(used) > 0, "the schedule is empty")
