"""The sensors and the polygons as tables that the user types into, and reading them back from a saved workbook."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Number, Quantity, Text
from solarfuncs.section.case.keys import KEYS
from solarfuncs.section.case.quantities import yes_or_no
from solarfuncs.section.case.reading import Case
from solarfuncs.section.case.values import COORDINATE
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input


class Heading(NamedTuple):
    """A column of a table. An optional one may be blank in a filled row."""

    title: str
    quantity: Quantity
    optional: bool = False


_NUMBER = Number("Number, counted from 1", "", 1, 1000, integer=True)
_PROPERTIES = {
    "conductivity": "λ, W/(m·K)",
    "density": "ρ, kg/m³",
    "specific_heat": "c, J/(kg·K)",
    "elastic_modulus": "E, MPa",
    "expansion": "α, 1/K",
    "absorptance": "Absorptance",
}
_SENSORS = {
    "sensor_name": Heading("Sensor", Text("Name; a weather column of this name holds its measurements")),
    "sensor_x": Heading("x, m", COORDINATE),
    "sensor_y": Heading("y, m", COORDINATE),
}
_PARTS = {
    "part_polygon": Heading("Polygon", _NUMBER),
    "part_material": Heading("Material", KEYS["material.name"].quantity, True),
    "part_structural": Heading("Carries load", yes_or_no("Whether the polygon carries load"), True),
    **{f"part_{n}": Heading(title, KEYS[f"material.{n}"].quantity, True) for n, title in _PROPERTIES.items()},
}
_CORNERS = {
    "corner_polygon": Heading("Polygon", _NUMBER),
    "corner_hole": Heading("Hole", _NUMBER, True),
    "corner_x": Heading("x, m", COORDINATE),
    "corner_y": Heading("y, m", COORDINATE),
}


def add_sensor_table(page: Page, case: Case) -> list[Input]:
    """Lay out the sensors with spare rows, and give the table's columns."""
    page.heading("Sensors")
    page.note(
        "Points whose temperature is wanted. Looking along the axis, x runs to the right from the centre line and y up "
        "from the top, so depths are negative. Beside polygons, use their coordinates."
    )
    return _add_table(page, _SENSORS, [(name, *case.as_given(point)) for name, point in case.sensors.items()], spare=8)


def add_polygon_tables(page: Page, case: Case) -> list[Input]:
    """Lay out the polygons' materials and corners with spare rows, and give the tables' columns."""
    parts = []
    corners = []
    for number, outline in enumerate(case.outlines() if case.kind == "polygons" else (), 1):
        entry = case["section.polygons"][number - 1]
        is_own = isinstance(entry.get("material"), Mapping)
        properties = [getattr(outline.material, name) or None if is_own else None for name in _PROPERTIES]
        properties[-1] = outline.material.absorptance if is_own else None
        name = outline.material.name if "material" in entry else None
        parts.append((number, name, outline.structural if "structural" in entry else None, *properties))
        for hole, ring in enumerate((outline.points, *outline.holes)):
            corners += [(number, hole or None, *case.as_given(point)) for point in ring]
    page.note("For a section of any shape: set kind to polygons on the Inputs page. Neighbours share an edge.")
    page.heading("Materials")
    page.note(
        "A polygon that is not listed is of the section's material. A material's name alone means that material as the "
        "Inputs page describes it. Asphalt carries no load."
    )
    cells = _add_table(page, _PARTS, parts, spare=5)
    page.heading("Corners")
    page.note("In order round each polygon, with Hole blank; then round each of its holes, numbered from 1.")
    return cells + _add_table(page, _CORNERS, corners, spare=12 if corners else 36)


def _add_table(page: Page, headings: Mapping[str, Heading], rows: Sequence[Sequence[Any]], spare: int) -> list[Input]:
    table = page.table()
    return [
        table.input(key, title, quantity, [*(row[n] for row in rows), *[None] * spare], optional=optional)
        for n, (key, (title, quantity, optional)) in enumerate(headings.items())
    ]


def _saved_rows(book: Book, headings: Mapping[str, Heading]) -> list[list[Any]]:
    """The rows that are not empty, with None for a blank."""
    saved = book.saved
    assert saved is not None
    for key in headings:
        if key not in saved:
            raise InputError(f"{saved.path}: the cells named {key} have been deleted; start again from a new sheet")
    rows = []
    for number, cells in enumerate(saved.rows(list(headings)), 1):
        places = [f"{saved.place(key)}: {key}, row {number}" for key in headings]
        row = [
            book.answers.read(heading.quantity, place, cell, from_cell=True)
            for heading, place, cell in zip(headings.values(), places, cells, strict=True)
        ]
        if any(cell != "" for cell in row):
            for heading, place, cell in zip(headings.values(), places, row, strict=True):
                if cell == "" and not heading.optional:
                    raise InputError(f"{place} is blank")
            rows.append([None if cell == "" else cell for cell in row])
    return rows


def saved_sensors(book: Book) -> dict[str, list[float]]:
    """The sensors as a case file has them."""
    sensors: dict[str, list[float]] = {}
    for name, *point in _saved_rows(book, _SENSORS):
        if name.strip() in sensors:
            raise InputError(f'sensor_name has "{name}" twice: give each sensor its own name')
        sensors[name.strip()] = point
    return sensors


def saved_polygons(book: Book) -> list[dict[str, Any]]:
    """The polygons as a case file has them."""
    rings: dict[int, dict[int, list[list[float]]]] = {}
    for number, hole, *point in _saved_rows(book, _CORNERS):
        rings.setdefault(int(number), {0: []}).setdefault(int(hole or 0), []).append(point)
    if sorted(rings) != list(range(1, len(rings) + 1)):
        raise InputError(f"corner_polygon has polygons {sorted(rings)}: number them from 1, with none left out")
    polygons = [{"points": own.pop(0), "holes": [own[n] for n in sorted(own)]} for _, own in sorted(rings.items())]
    return [polygon | part for polygon, part in zip(polygons, _saved_parts(book, len(polygons)), strict=True)]


def _saved_parts(book: Book, count: int) -> list[dict[str, Any]]:
    parts: dict[int, dict[str, Any]] = {}
    for number, name, structural, *values in _saved_rows(book, _PARTS):
        if number in parts or number > count:
            cause = "is listed twice" if number in parts else "has no corners"
            raise InputError(f"part_polygon: polygon {number:g} {cause}")
        is_own = any(value is not None for value in values)
        material = {"name": name, **dict(zip(_PROPERTIES, values, strict=True))} if is_own else name
        given = {"material": material, "structural": structural}
        parts[int(number)] = {key: value for key, value in given.items() if value is not None}
    return [parts.get(number, {}) for number in range(1, count + 1)]
