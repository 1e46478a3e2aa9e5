"""The `sites` calc sheet: noon radiation at the summer solstice for a table of places, with maps."""

from pathlib import Path
from typing import Any

import numpy as np

from solarfuncs.catalogue.arguments import Day, Sunshine
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note
from solarfuncs.catalogue.quantities import Text
from solarfuncs.catalogue.symbolic import item_at, position
from solarfuncs.radiation.angstrom import DEFAULT_A, DEFAULT_B, AngstromA, AngstromB
from solarfuncs.radiation.clear_sky import Climate
from solarfuncs.reports.maps import Outline, draw_map, read_outline
from solarfuncs.reports.sites.columns import Defaults, PlaceTable, add_borrowing, add_noon
from solarfuncs.reports.sites.table import COLUMNS, REQUIRED, read_rows
from solarfuncs.workbook.blocks import Picture
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, Stored
from solarfuncs.workbook.text import text

SPARE_ROWS = 8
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


def build(book: Book) -> dict[str, Any]:
    """Lay out the sheet, and give its results for JSON."""
    page = book.page("Sites", "Solstice radiation for a table of places", "Xue et al. 2018, section 5")
    table_file = _sort_files(book)
    page.heading("Inputs")
    defaults = _default_inputs(page)
    book.require(defaults.a + defaults.b <= 1, "a + b is above 1, more than reaches the top of the atmosphere")
    outline = _outline_input(book, page)
    rows, notes = read_rows(book, table_file)
    book.inputs_done()

    schedule = book.table_page("Places", "The places and their results", landscape=True).table()
    spare = [None] * SPARE_ROWS
    places = {
        key: schedule.input(
            f"site_{key}", header, kind, [row[key] for row in rows] + spare, optional=key not in REQUIRED
        )
        for key, (header, kind) in COLUMNS.items()
    }
    for key in ("sunshine", "a", "b"):
        book.not_used(key, np.sum(places[key]) > 0, "a place in the table has its own, and the others borrow from it")
    borrowing = book.table_page("Borrowing", "What each place takes from a station", landscape=True).table()
    used = add_borrowing(page, PlaceTable(borrowing, places), rows, defaults)
    working = book.table_page("Noon", "From sunshine to the radiation at noon", landscape=True).table()
    noon = add_noon(PlaceTable(working, places), used, defaults.climate)
    for part in PARTS:
        schedule.column(f"{part.capitalize()}, W/m²", noon[part], 0, width=14)
    schedule.column("Split", noon["split"])

    page.assumptions(_ASSUMPTIONS)
    _add_answer(page, notes, places["name"], used, noon)
    shown = {key: places[key] for key in REQUIRED} | used | noon
    columns = {key: column.value[: len(rows)].tolist() for key, column in shown.items()}
    page.top.note(
        Stored("The maps are pictures, drawn when the report was run.", [*shown.values(), book.inputs["outline"]])
    )
    _add_maps(page, book.page("Maps", "Beam and diffuse"), columns, outline)
    return {"sites": [{key: values[n] for key, values in columns.items()} for n in range(len(rows))], "notes": notes}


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


def _outline_input(book: Book, page: Page) -> Outline:
    """A path on the command line starts at the working folder, and one in a cell at the workbook."""
    path = None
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


def _add_answer(page: Page, notes: list[Note], names: Input, used: dict[str, Ref], noon: dict[str, Ref]) -> None:
    top = page.top
    for part in PARTS:
        most = np.max(noon[part])
        top.answer(text(f"Highest {part} at noon: {{}}", item_at(names, position(most, noon[part]))), most, "W/m²", 0)
    for note in notes:
        top.warning(True, note)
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


def _add_maps(first: Page, others: Page, columns: dict[str, list[Any]], outline: Outline) -> None:
    for part, region in zip(PARTS, (first.top, others, others), strict=True):
        title = f"{part.capitalize()} at noon, W/m²"
        png = draw_map(columns["latitude"], columns["longitude"], {title: columns[part]}, columns["name"], outline)
        region.figures(Picture(png, f"Map: {title}"), height=300)
