"""Where the rows of a `surfaces` schedule come from: a table, the report's own workbook, or the example."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, cast

import numpy as np

from solarfuncs.catalogue.arguments import Absorptance, Azimuth, Bearing, Emissivity, Gamma, Latitude, Tilt
from solarfuncs.catalogue.arrays import is_blank
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Number, Text, quantity_of
from solarfuncs.heat.finishes import ABSORPTANCE_WORDS, COATED_EMISSIVITY, absorptance, surface_emissivity
from solarfuncs.heat.increment import MaterialFactor
from solarfuncs.heat.steady_balance import Back
from solarfuncs.reports.steel.inputs import (
    RiseLimit,
)
from solarfuncs.weather import DEGREES, LATITUDE, RATIO, TEMPERATURE_RISE, Field, Table, read_table
from solarfuncs.workbook.saved import SavedWorkbook

MOST_SURFACES = 5000
# A column of cells for each of KINDS, with None for a blank.
Schedule = dict[str, list[Any]]

KINDS = {
    "name": Annotated[str, Text("Name of the surface")],
    "tilt": Tilt,
    "azimuth": Azimuth,
    "bearing": Bearing,
    "latitude": Latitude,
    "absorptance": Annotated[Values, replace(cast(Number, quantity_of(Absorptance)), words=ABSORPTANCE_WORDS)],
    "k1": MaterialFactor,
    "gamma": Gamma,
    "limit": RiseLimit,
    "emissivity": Emissivity,
    "back": Back,
}
_ABSORPTANCE_HEADERS = (
    *("solar absorptance", "absorptivity", "solar absorptivity", "rho", "ρ"),
    *("absorbance", "solar absorbance", "absorbtance", "absorption", "solar absorption", "absorption coefficient"),
)
FIELDS = {
    "name": Field(("surface name", "face", "element", "label", "id", "назва", "название", "имя")),
    "tilt": Field(("slope", "pitch", "inclination", "tilt angle", "surface tilt", "нахил", "наклон"), DEGREES),
    "surface": Field(),
    "azimuth": Field(("azimuth deg", "azimuth degrees", "surface azimuth", "азимут")),
    "bearing": Field(("bearing deg", "bearing degrees", "compass bearing", "compass")),
    "facing": Field(("faces", "orientation", "direction", "aspect")),
    "latitude": Field(("lat", "широта"), LATITUDE),
    "absorptance": Field(_ABSORPTANCE_HEADERS, RATIO),
    "emissivity": Field(("emittance", "thermal emittance", "epsilon", "ε"), RATIO),
    "back": Field(("backing",)),
    "finish": Field(("colour", "color")),
    "k1": Field(("material factor",)),
    "gamma": Field(("γ", "clearness"), RATIO),
    "limit": Field((), TEMPERATURE_RISE),
}
# All that a header may say of a direction. Anything else may be another convention, and is refused.
_DEGREE_WORDS = "in deg degree degrees grad град measured from positive clockwise cw"
_CONVENTIONS = {
    "azimuth": ("south s west w", "from south, west positive", "bearing"),
    "bearing": ("north n east e compass true", "clockwise from north", "azimuth"),
}
# A word such as "S" is a rough direction: it may stand beside a number that is this many degrees from it.
_ROUGHLY = 45
_EXAMPLE = (
    ("Roof, south slope", 30, 195),
    ("Roof, north slope", 30, 15),
    ("Canopy", 0, None),
    ("South wall", 90, 180),
    ("West wall", 90, 270),
    ("North wall", 90, 0),
    ("East wall", 90, 90),
)


def cells_key(column: str) -> str:
    """The defined name of one of the schedule's columns."""
    # A name surface_emissivity would hide the add-in's function.
    return "surface_own_emissivity" if column == "emissivity" else f"surface_{column}"


def disagree(azimuth: Values, bearing: Values, by: float = 0.5) -> Values:
    """Whether an azimuth and a bearing point more than `by` degrees apart."""
    return np.abs((bearing - azimuth) % 360 - 180) > by


def example_schedule() -> Schedule:
    """The faces of a plain building."""
    given = dict(zip(("name", "tilt", "bearing"), map(list, zip(*_EXAMPLE, strict=True)), strict=True))
    return {column: given.get(column, [None] * len(_EXAMPLE)) for column in KINDS}


def saved_schedule(saved: SavedWorkbook) -> Schedule:
    """The rows as the user left them, without the empty ones at the end."""
    # The first release's workbooks have no columns for these two.
    present = [column for column in KINDS if column not in ("emissivity", "back") or cells_key(column) in saved]
    rows = saved.rows([cells_key(column) for column in present])
    _check_count(len(rows), str(saved.path))
    given = dict(zip(present, map(list, zip(*rows, strict=True)), strict=True))
    schedule = {column: given.get(column, [None] * len(rows)) for column in KINDS}
    _keep_bare_emissivities(schedule, schedule["absorptance"])
    return schedule


def _keep_bare_emissivities(schedule: Schedule, finishes: list[Any]) -> None:
    """A finish's name is about to become its absorptance, which no longer shows that the metal is bare."""
    for row, finish in enumerate(finishes):
        emissivity = _meaning_of(finish, surface_emissivity) if isinstance(finish, str) else None
        if emissivity not in (None, COATED_EMISSIVITY) and is_blank(schedule["emissivity"][row]):
            schedule["emissivity"][row] = emissivity


def open_schedule(path: Path, headers: dict[str, str]) -> Table:
    """A file's table, with its columns matched to a schedule's."""
    table = read_table(path, FIELDS, required=["tilt"], columns=headers)
    if "surface" in table:
        # People head their names so, and ABSORPTANCE calls its finish so.
        finishes = [_meaning_of(word, absorptance) is not None for word in table.text("surface") if word]
        is_finish = any(finishes) if "name" in table else bool(finishes) and all(finishes)
        table.columns.setdefault("finish" if is_finish else "name", table.columns.pop("surface"))
    return table


def _meaning_of(word: str, meaning: Callable[[str], float]) -> float | None:
    try:
        return meaning(word) if word else None
    except InputError:
        return None


def read_schedule(table: Table) -> Schedule:
    """The table's rows, checked, with finishes and compass words turned into numbers."""
    _check_count(len(table), table.label)
    _check_stated_conventions(table)
    schedule: Schedule = {"name": [name or f"Surface {n}" for n, name in enumerate(table.text("name"), 1)]}
    schedule |= {column: _numbers(table, column) for column in KINDS if column not in ("name", "back")}
    schedule["back"] = [None] * len(table)
    _fill_from_words(table, "back", lambda word: quantity_of(Back).read(word, "back"), schedule["back"])
    _keep_bare_emissivities(schedule, table.cells("absorptance"))
    _keep_bare_emissivities(schedule, table.cells("finish"))
    for row in range(len(table)):
        if schedule["tilt"][row] is None:
            raise InputError(f"{table.where(row, 'tilt')}: the tilt is blank")
    _fill_from_words(table, "finish", _absorptance_of, schedule["absorptance"])
    _fill_from_words(table, "facing", _compass_point, schedule["bearing"], schedule["azimuth"])
    directions = zip(schedule["tilt"], schedule["azimuth"], schedule["bearing"], table.text("facing"), strict=True)
    for row, direction in enumerate(directions):
        _check_direction(table, row, *direction)
    return schedule


def _check_stated_conventions(table: Table) -> None:
    """Refuse a title or footer that measures a column of directions from the other pole."""
    for line in (*table.preamble, *table.footer):
        for column, pole in (("azimuth", "north"), ("bearing", "south")):
            named = rf"\b(?:{pole}|{pole[0]})\b"
            is_zero = rf"from (?:true |due )?{named}|{named} ?= ?0\b|\b0°? ?= ?{named}"
            stated = rf"{column}(?:(?!azimuth|bearing)[^.;])*?(?:{is_zero})"
            if column in table and re.search(stated, line.casefold()):
                _, convention, other = _CONVENTIONS[column]
                raise InputError(
                    f"{table.label} says '{line[:80]}', but {column} is in degrees {convention}. Name it {other}"
                )


def _check_count(rows: int, label: str) -> None:
    if not 0 < rows <= MOST_SURFACES:
        raise InputError(f"{label} has {rows:,} surfaces. Allowed: 1 to {MOST_SURFACES:,}.")


def _numbers(table: Table, column: str) -> list[float | None]:
    quantity = quantity_of(KINDS[column])
    numbers = []
    cells = table.cells(column)
    for row, cell in enumerate(cells if column not in table else _in_our_units(table, column, cells)):
        try:
            is_text = column == "absorptance" and isinstance(cell, str)
            numbers.append(_absorptance_of(cell) if is_text else None if cell is None else quantity.read(cell, column))
        except InputError as error:
            raise InputError(f"{table.where(row, column)}: {error}") from None
    return numbers


def _absorptance_of(entry: str) -> float:
    """People mix the names of finishes with a maker's figures in one column."""
    if not entry[0].isalpha():
        return float(quantity_of(Absorptance).read(entry, "absorptance"))
    try:
        return absorptance(entry)
    except InputError as error:
        raise InputError(f"{error} Or write its solar absorptance, such as 0.8.") from None


def _in_our_units(table: Table, column: str, cells: list[Any]) -> list[Any]:
    """Plain numbers by the table's own decimal mark and unit. Text such as "SW" is left to the quantity."""
    found = table.columns[column]
    if column in _CONVENTIONS:
        words, convention, other = _CONVENTIONS[column]
        if set(re.findall(r"[^\W\d]+", found.remark.casefold())) - {*words.split(), *_DEGREE_WORDS.split()}:
            raise InputError(
                f"{table.label}, column '{found.header}': {column} is in degrees {convention}. If yours is, delete "
                f"'{found.remark}'. Name this column {other} if it is in degrees {_CONVENTIONS[other][1]}"
            )
    try:
        numbers = table.numbers(column).tolist()
    except InputError:
        if found.unit and found.unit.factor != 1:
            raise
        return cells
    # A mark for a missing value, such as n/a, must not pass for a blank that takes the default.
    return [cell if np.isnan(number) else number for cell, number in zip(cells, numbers, strict=True)]


def _compass_point(word: str) -> float:
    if not word[0].isalpha():
        raise InputError(f'{word} could be an azimuth or a bearing: name the column so, or write a word such as "SW"')
    return float(quantity_of(Bearing).read(word, "facing"))


def _fill_from_words(
    table: Table, column: str, meaning: Callable[[str], Any], numbers: list[Any], *rivals: list[Any]
) -> None:
    """Fill the blanks among `numbers`, in the rows where the `rivals` are blank too."""
    for row, word in enumerate(table.text(column)):
        if word and all(cells[row] is None for cells in (numbers, *rivals)):
            try:
                numbers[row] = meaning(word)
            except InputError as error:
                raise InputError(f"{table.where(row, column)}: {error}") from None


def _check_direction(
    table: Table, row: int, tilt: float, azimuth: float | None, bearing: float | None, word: str
) -> None:
    if azimuth is None and bearing is None and 0 < tilt < 180:
        if not any(column in table for column in ("bearing", "facing")):
            table.require("azimuth")
        column = next(column for column in ("azimuth", "bearing", "facing") if column in table)
        raise InputError(f"{table.where(row, column)}: a surface that is not flat needs an azimuth or a bearing")
    if azimuth is not None and bearing is not None and disagree(azimuth, bearing):
        raise InputError(f"{table.where(row)}: azimuth {azimuth:g} and bearing {bearing:g} disagree: give one")
    facing = _meaning_of(word, _compass_point)
    used = azimuth if bearing is None else bearing - 180
    if facing is not None and used is not None and 0 < tilt < 180 and disagree(used, facing, _ROUGHLY):
        raise InputError(
            f"{table.where(row, 'facing')}: {word} disagrees with the row's number, which is bearing "
            f"{(used + 180) % 360:g}°. An azimuth is measured from south, and a bearing from north"
        )
