"""The `sites` calc sheet: noon radiation at the summer solstice for a table of places, with maps."""

from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Text
from solarfuncs.catalogue.symbolic import item_at, numbers_in, position
from solarfuncs.catalogue.units import Day, Sunshine
from solarfuncs.radiation import design_day
from solarfuncs.radiation.angstrom import DEFAULT_A, DEFAULT_B, AngstromA, AngstromB, angstrom_page
from solarfuncs.radiation.clear_sky import Climate
from solarfuncs.radiation.daily import longest_sunshine, share_of_day
from solarfuncs.radiation.hourly import day_of_shares, extraterrestrial_irradiance, hourly_fraction
from solarfuncs.radiation.stations import nearest_station, site_distance
from solarfuncs.reports.design_day_hours import beam_transmittance
from solarfuncs.reports.maps import Outline, draw_map, read_outline
from solarfuncs.reports.sites_table import COLUMNS, EXAMPLE_NOTE, REQUIRED, Row, example_rows, read_rows
from solarfuncs.sun.daylight import day_length
from solarfuncs.sun.geometry import cos_zenith
from solarfuncs.sun.time import solar_decl
from solarfuncs.workbook.blocks import Picture, Table
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, Stored, given_or, known_to_be
from solarfuncs.workbook.text import text

JUNE_SOLSTICE, DECEMBER_SOLSTICE = 172, 355
FAR_KM = 200
PARTS = ("global", "beam", "diffuse")
_ASSUMPTIONS = (
    "Values are on the horizontal at solar noon, when global and beam are highest. H = H₀ · (a + b · S / S₀), and "
    "G = (H / 0.0036) · r / ∫r with Collares-Pereira and Rabl's share r (Xue et al. 2018, eq. 2 and 4).",
    "With 80 % sunshine or more, up to 2500 m, the beam is Hottel's τb · G₀ and diffuse is the rest. Otherwise Erbs's "
    "correlation splits G. For maxima, give the sunshine of a clear day, not a month's mean.",
    "A place with no sunshine, or no a and b, borrows from the nearest that has them, whatever its height or climate. "
    "Borrowed sunshine is cut to the place's own day.",
)


class Defaults(NamedTuple):
    day: Values
    sunshine: Values
    a: Values
    b: Values
    climate: Values


def build(book: Book) -> dict[str, Any]:
    page = book.page("Sites", "Solstice radiation for a table of places", "Xue et al. 2018, section 5")
    table_file = _sort_files(book)
    page.heading("Inputs")
    defaults = _default_inputs(page)
    outline = _outline_input(page)
    rows = read_rows(book, table_file)
    book.inputs_done()

    schedule = book.table_page("Places", "The places and their results", landscape=True).table()
    places = {
        key: schedule.input(f"site_{key}", header, kind, [row[key] for row in rows], optional=key not in REQUIRED)
        for key, (header, kind) in COLUMNS.items()
    }
    for key in ("sunshine", "a", "b"):
        book.override(key, by=f"site_{key}", when=np.sum(places[key]) > 0)
    borrowing = book.table_page("Borrowing", "What each place takes from a station", landscape=True).table()
    used = _add_borrowing(borrowing, rows, places, defaults)
    working = book.table_page("Noon", "From sunshine to the radiation at noon", landscape=True).table()
    noon = _add_noon(working, places, used, defaults.climate)
    for part in PARTS:
        schedule.column(f"{part.capitalize()}, W/m²", noon[part], 0)
    schedule.column("Split", noon["split"])

    page.heading("Assumptions and limits")
    for assumption in _ASSUMPTIONS:
        page.note(assumption)
    _add_answer(page, rows, places["name"], used, noon)
    _add_maps(page, book.page("Maps", "Beam and diffuse"), places, noon, outline)
    columns = {
        key: column.value.tolist() for key, column in ({key: places[key] for key in REQUIRED} | used | noon).items()
    }
    return {"sites": [{key: values[n] for key, values in columns.items()} for n in range(len(rows))]}


def _sort_files(book: Book) -> Path | None:
    """The table among the files. A GeoJSON file among them becomes the `outline` input."""
    files = book.files(remember=False)
    outlines = [str(file) for file in files if file.suffix.lower() in (".geojson", ".json")]
    tables = [file for file in files if str(file) not in outlines]
    settings = book.answers.settings
    if len(tables) > 1 or len(outlines) + bool(settings.get("outline")) > 1:
        raise InputError("the sites report takes one table of places and at most one GeoJSON outline")
    if outlines:
        settings["outline"] = outlines[0]
    return tables[0] if tables else None


def _default_inputs(page: Page) -> Defaults:
    return Defaults(
        page.input("day", "Day of the year, or a date", Day, None, symbol="n", source="midsummer"),
        page.input("sunshine", "Sunshine, if no place has it", Sunshine, None, symbol="S", source="sun all day"),
        page.input("a", "a, if no place has it", AngstromA, DEFAULT_A, symbol="a", source="FAO-56"),
        page.input("b", "b, if no place has it", AngstromB, DEFAULT_B, symbol="b", source="FAO-56"),
        page.input("climate", "Hottel's climate correction", Climate, "none"),
    )


def _outline_input(page: Page) -> Outline:
    """A path on the command line starts at the working folder, and one in a cell at the workbook."""
    book, path = page.book, None
    settings = book.answers.settings
    if settings.get("outline"):
        path = Path(settings["outline"])
        book.read_paths.append(path)
    elif "outline" not in settings and book.saved and (name := book.saved.cells("outline")[0]):
        path = book.path_in_cell(str(name))
    if path:
        settings["outline"] = book.path_for_cell(path)
    page.input("outline", "GeoJSON outline for the maps", Text("Path of a GeoJSON file"), None)
    return read_outline(path) if path else ()


def _add_borrowing(table: Table, rows: list[Row], places: dict[str, Input], defaults: Defaults) -> dict[str, Ref]:
    latitude, longitude = places["latitude"], places["longitude"]
    table.column("Place", places["name"])
    day = table.column("Day n", given_or(defaults.day, where(latitude < 0, DECEMBER_SOLSTICE, JUNE_SOLSTICE)), 0)
    declination = table.column("δ, °", solar_decl(known_to_be(Day, day)))
    length = table.column("Daylight S₀, h", day_length(latitude, declination))
    _refuse_impossible(rows, day.value)
    # The nearest stations are found once. They hold while no place moves, and none gains or loses a record.
    moved = (latitude != latitude.value) | (longitude != longitude.value)
    for cells in (places["sunshine"], places["a"], places["b"]):
        moved = moved | (where(cells == "", 0, 1) != (cells.value != "").astype(float))
    unmoved = np.sum(table.column("Changed since the run", where(moved, 1, 0), 0)) == 0

    def borrow(title: str, key: str, fallbacks: dict[str, Values]) -> dict[str, Values]:
        own, stations = places[key], places[key].value != ""
        if not stations.any():
            source = table.column(f"{title} from", where(own == "", "default", places["name"]))
            return {"from": source} | {name: given_or(places[name], other) for name, other in fallbacks.items()}
        coordinates = [numbers_in(cells.value) for cells in (latitude, longitude)]
        row = np.arange(1.0, stations.size + 1)
        nearest = nearest_station(*(x[~stations] for x in coordinates), *(x[stations] for x in coordinates))
        row[~stations] = row[stations][nearest.astype(int) - 1]
        row_now = table.column(f"{title}: row", where(unmoved, row, np.nan), 0)
        source = table.column(f"{title} from", where(own == "", item_at(places["name"], row_now), places["name"]))
        there = (item_at(cells, row_now) for cells in (latitude, longitude))
        away = table.column("Distance, km", where(own == "", site_distance.equation(latitude, longitude, *there), 0), 0)
        values = {name: where(places[name] == "", item_at(places[name], row_now), places[name]) for name in fallbacks}
        return {"from": source, "distance": away} | values

    sun = borrow("Sunshine", "sunshine", {"sunshine": given_or(defaults.sunshine, length)})
    fitting = where(places["sunshine"] == "", np.minimum(sun.pop("sunshine"), length), places["sunshine"])
    used = {"day": day, "declination": declination, "day_length": length, "sunshine": table.column("S, h", fitting)}
    pair = borrow("a and b", "a", {"a": defaults.a, "b": defaults.b})
    used |= {key: table.column(key, pair.pop(key), 3) for key in "ab"}
    return used | {f"sunshine_{k}": v for k, v in sun.items()} | {f"coefficients_{k}": v for k, v in pair.items()}


def _refuse_impossible(rows: list[Row], days: np.ndarray) -> None:
    for row, day in zip(rows, days, strict=True):
        if row["sunshine"] is not None and row["sunshine"] > (longest := longest_sunshine(row["latitude"], day)):
            raise InputError(
                f"{row['where']}: sunshine = {row['sunshine']:g} is longer than the day of {longest:.1f} h"
            )
        if row["a"] is not None and row["a"] + row["b"] > 1:
            raise InputError(f"{row['where']}: a + b is above 1, more than reaches the top of the atmosphere")


def _add_noon(table: Table, places: dict[str, Input], used: dict[str, Ref], climate: Values) -> dict[str, Ref]:
    latitude, altitude, day, declination = places["latitude"], places["altitude"], used["day"], used["declination"]
    table.column("Place", places["name"])
    fraction = table.column("s = S / S₀", share_of_day(used["sunshine"], used["day_length"]), 3)
    total = table.column("H, MJ/m²", angstrom_page(latitude, day, used["sunshine"], used["a"], used["b"]))
    share = table.column("Share r", hourly_fraction(latitude, declination, 0), 4)
    shares = table.column("∫r", day_of_shares(latitude, declination), 4)
    global_ = table.column("Global G, W/m²", design_day.spread(total, share, shares), 1)
    zenith = table.column("cos λ", cos_zenith(latitude, declination, 0), 4)
    outside = table.column("G₀, W/m²", extraterrestrial_irradiance(day, zenith), 1)
    transmittance = table.column("τb", beam_transmittance(zenith, altitude, climate), 3)
    split = table.column("Split", design_day.choose_split(False, fraction, altitude))
    hottel, erbs = (
        design_day.hottel_beam(global_, outside, transmittance),
        design_day.erbs_beam(global_, outside, zenith),
    )
    beam = table.column("Beam, W/m²", where(split == "hottel", hottel, erbs), 1)
    diffuse = table.column("Diffuse, W/m²", global_ - beam, 1)
    return {"daily_global": total, "global": global_, "beam": beam, "diffuse": diffuse, "split": split}


def _add_answer(page: Page, rows: list[Row], names: Input, used: dict[str, Ref], noon: dict[str, Ref]) -> None:
    top = page.top
    for part in PARTS:
        most = np.max(noon[part])
        top.answer(text(f"Highest {part} at noon: {{}}", item_at(names, position(most, noon[part]))), most, "W/m²", 0)
    if [row["name"] for row in rows] == [row["name"] for row in example_rows()]:
        top.warning(True, EXAMPLE_NOTE)
    top.note(
        "Each place's values are on the Places page. To add or move places, edit it and run the report on this file."
    )
    for key, what in (("sunshine_distance", "sunshine"), ("coefficients_distance", "a and b")):
        if key in used:
            farthest = np.max(used[key])
            top.warning(
                farthest > FAR_KM, text(f"A place borrows {what} from {{:.0f}} km away: see Borrowing.", farthest)
            )
        else:
            top.note(f"No place has its own {what}, so the inputs below stand for all.")


def _add_maps(first: Page, others: Page, places: dict[str, Input], noon: dict[str, Ref], outline: Outline) -> None:
    latitudes, longitudes = (numbers_in(places[key].value) for key in ("latitude", "longitude"))
    shown = [places["name"], places["longitude"], first.book.inputs["outline"], *noon.values()]
    first.top.note(Stored("The maps are pictures, drawn when the report was run.", shown))
    for part, region in zip(PARTS, (first.top, others, others), strict=True):
        title = f"{part.capitalize()} at noon, W/m²"
        png = draw_map(latitudes, longitudes, {title: numbers_in(noon[part].value)}, places["name"].value, outline)
        region.figures(Picture(png, f"Map: {title}"), height=300)
