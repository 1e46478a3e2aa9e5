"""The Schedule page of `surfaces`: the cells that the user types into, and each row's governing case and verdict."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.reports.orientation import facing_text
from solarfuncs.reports.steel_methods import Face, verdict_of
from solarfuncs.reports.steel_search import LOW_SUN, Found, Sought, add_search, is_low_sun, moment_text, working_table
from solarfuncs.reports.surfaces.schedule import KINDS, Schedule, cells_key, disagree
from solarfuncs.steel.increment import delta_t_steel
from solarfuncs.sun.geometry import from_compass
from solarfuncs.workbook.blocks import Column, Table
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, given_or, known_to_be
from solarfuncs.workbook.status import Watch
from solarfuncs.workbook.text import text

_FEWEST_ROWS, _SPARE_ROWS = 24, 5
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
}
_HOW_TO_FILL = (
    "Tilt 0 is flat and 90 a wall. Give an azimuth (from south, west positive) or a compass bearing (from north). A "
    "blank latitude, ρ, k₁, γ or limit takes the Summary's. For more rows, run the report again on this workbook. "
    f"* marks an {LOW_SUN}."
)


class Rows(NamedTuple):
    """Columns of the schedule. `face` and `limit` hold what applies to a row: its own value, or else the site's."""

    table: Table
    used: Values
    name: Ref
    face: Face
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


def add_rows(
    book: Book, page: Page, schedule: Schedule, site: Face, limit: Values, season: tuple[Values, Values]
) -> Rows:
    page.note(_HOW_TO_FILL)
    table = page.table()
    cells = _input_columns(table, schedule)
    used, label = cells["tilt"] != "", text("{}", cells["name"])
    applied, numbers = working_table(
        book.table_page("Rows", "What applies to each row"), "Working, with nothing to enter.", label
    )
    _require_directions(book, applied, cells)

    def applies(key: str, value: Values) -> Ref:
        return known_to_be(KINDS[key], applied.column(_HEADERS[key], where(used, value, ""), width=8.5))

    def column(header: str, value: Values, digits: int = 2, width: float = 9.5) -> Ref:
        return table.column(header, where(used, value, ""), digits, width=width)

    azimuth = where(cells["bearing"] == "", given_or(cells["azimuth"], 0), from_compass(given_or(cells["bearing"], 0)))
    own = {"tilt": cells["tilt"], "azimuth": azimuth}
    face = Face(
        *(applies(key, own[key] if key in own else given_or(cells[key], getattr(site, key))) for key in Face._fields)
    )
    limits = applies("limit", given_or(cells["limit"], limit))
    day_page, hour_page = (
        book.table_page(f"Search {part}", f"The governing {part}", landscape=True) for part in ("day", "hour")
    )
    sun = add_search(day_page, hour_page, Sought(label, *face[:4], *season, used=used))

    way = where(face.tilt == 0, "faces up", where(face.tilt == 180, "faces down", facing_text(face.azimuth)))
    faces = column("Direction", way, width=25)
    mark = where(is_low_sun(sun.beam, sun.cos_zenith), " *", "")
    when = column(
        "Governing day, solar time", text("{}{}", moment_text(sun.day, sun.hour_angle, sun.beam), mark), width=16
    )
    column("Beam J₀, W/m²", sun.beam, 1)
    rise = column("ΔT, K", delta_t_steel(sun.beam, face.absorptance, face.k1), width=7.5)
    utilisation = column("Utilisation", rise / limits)
    verdict = column("Verdict", verdict_of(utilisation))
    order = applied.column("Order", where(used, utilisation, -1) - numbers / 1e11, 3, width=8.5)
    fails = applied.column("Fails", where(verdict == "NOT OK", 1, 0), 0, width=6)
    name = applied.columns[1].ref
    return Rows(table, used, name, face, limits, sun, faces, when, rise, utilisation, verdict, order, fails)


def _input_columns(table: Table, schedule: Schedule) -> dict[str, Input]:
    spare = [None] * max(_SPARE_ROWS, _FEWEST_ROWS - len(schedule["name"]))
    return {
        key: table.input(
            cells_key(key), _HEADERS[key], kind, schedule[key] + spare,
            optional=key != "tilt", width=24 if key == "name" else 9 if len(_HEADERS[key]) > 8 else 6.5,
        )
        for key, kind in KINDS.items()
    }  # fmt: skip


def _require_directions(book: Book, working: Table, cells: dict[str, Input]) -> None:
    tilt, azimuth, bearing = cells["tilt"], cells["azimuth"], cells["bearing"]
    lacking = (bearing == "") & (tilt > 0) & (tilt < 180)
    unclear = where(azimuth == "", lacking, where(bearing == "", False, disagree(azimuth, bearing)))
    used, unclear = Watch(where(tilt == "", 0, 1)), Watch(where((tilt != "") & unclear, 1, 0))
    working.columns += [
        Column(used, 1, "number", 0, "In use", 6),
        Column(unclear, 1, "number", 0, "Unclear direction", 9),
    ]
    for row in np.flatnonzero(unclear.value):
        raise InputError(f"row {row + 1} of the schedule needs an azimuth or a bearing, or has both and they disagree")
    book.require(
        np.sum(unclear) == 0, "each sloping surface needs an azimuth or a bearing, and if it has both they must agree"
    )
    book.require(np.sum(used) > 0, "the schedule is empty")
