"""A model from a table with a row for each member, in a file or on the sheet."""

import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from solarfuncs.catalogue.arguments import Absorptance
from solarfuncs.catalogue.arrays import is_blank
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Choice, Number, Quantity, Text, quantity_of
from solarfuncs.frame.loads import usual_z
from solarfuncs.frame.model import (
    FrameModel,
    ModelMember,
    StraightPiece,
    as_vector,
    check_count,
    check_length,
    check_names,
    turned,
)
from solarfuncs.frame.sections import TAKEN_AS_STEEL, material_named, named_section
from solarfuncs.heat.materials import STEEL
from solarfuncs.section.members import is_stout_for_steel
from solarfuncs.tables.headers import Field
from solarfuncs.tables.reader import read_table
from solarfuncs.tables.table import Table, cell_text
from solarfuncs.tables.units import DEGREES, LENGTH, RATIO

# A column of cells for each name, with None for a blank.
Columns = Mapping[str, Sequence[Any]]

ENDS = ("x1", "y1", "z1", "x2", "y2", "z2")
COORDINATE = Number("A coordinate in the model's axes", "m", -1e10, 1e10)
_OTHER_UNITS = r"(?i)\b(?:ft|feet|inch(?:es)?|[cm]m|(?:cent|mill)imet(?:re|er)s?)\b"
_YES = dict.fromkeys(("y", "true", "1", "outdoor", "outside"), "yes")
_NO = dict.fromkeys(("n", "false", "0", "indoor", "inside"), "no")
MEMBER_KINDS: dict[str, Quantity] = {
    "name": Text("Name of the member"),
    **dict.fromkeys(ENDS, COORDINATE),
    "section": Text("A profile, such as HEB 400 or CHS 219.1x8"),
    "rotation": Number("Turn of the section about the member, right-handed", "°", -360, 360),
    "absorptance": quantity_of(Absorptance),
    "material": Text("steel, stainless, aluminium, concrete, timber or masonry"),
    "exposed": Choice("Whether it stands outdoors", options=("yes", "no"), aliases=_YES | _NO),
}
NEEDED = (*ENDS, "section")
MEMBER_FIELDS = {
    "name": Field(("member", "member name", "label", "id", "element", "frame", "bar")),
    **{f"{axis}1": Field((f"{axis} 1", f"{axis} start", f"start {axis}", f"{axis}i"), LENGTH) for axis in "xyz"},
    **{f"{axis}2": Field((f"{axis} 2", f"{axis} end", f"end {axis}", f"{axis}j"), LENGTH) for axis in "xyz"},
    "section": Field(("profile", "cross section", "section name", "size")),
    "rotation": Field(("roll", "beta", "beta angle", "angle"), DEGREES),
    "absorptance": Field(("solar absorptance", "absorptivity"), RATIO),
    "material": Field(("grade",)),
    "exposed": Field(("outdoor", "outdoors")),
}


def read_member_table(path: Path, headers: Mapping[str, str] | None = None) -> FrameModel:
    """The model in a file's table. `headers` names columns that would not be recognised."""
    table = read_table(path, MEMBER_FIELDS, required=NEEDED, columns=headers)
    model = model_of(columns_of(table, MEMBER_KINDS, ENDS), table.label, table.where)
    model.notes += [*table.notes, *table.unused_columns()]
    return model


def columns_of(table: Table, kinds: Mapping[str, Quantity], lengths: Sequence[str]) -> Columns:
    """A table's cells, with numbers in our units. Of the `lengths`, none may lack a unit that is stated elsewhere."""
    factors = {name: unit.factor if (unit := table.columns[name].unit) else None for name in lengths}
    stated = [name for name, factor in factors.items() if factor not in (None, 1)]
    for name in (name for name, factor in factors.items() if stated and factor is None):
        raise InputError(f"{table.label}: {table.columns[stated[0]].header} has a unit and {name} has none: add it")
    for line in (*table.preamble, *table.footer) if None in factors.values() else ():
        if mention := re.search(_OTHER_UNITS, line):
            raise InputError(
                f"{table.label} mentions {mention[0]} in '{line[:80]}', but its numbers would be read as metres. Put "
                f"the unit in the header of each, as {lengths[0]} [m] or {lengths[0]} [ft]"
            )
    columns: dict[str, Sequence[Any]] = {}
    for name, kind in kinds.items():
        columns[name] = table.cells(name)
        if isinstance(kind, Number):
            # A mark such as n/a stays, to be refused: it must not pass for a blank that takes the default.
            numbers = zip(columns[name], table.numbers(name).tolist(), strict=True)
            columns[name] = [cell if np.isnan(number) else number for cell, number in numbers]
    return columns


def checked_rows(
    columns: Columns, kinds: Mapping[str, Quantity], needed: Sequence[str], where: Callable[[int], str]
) -> dict[int, dict[str, Any]]:
    """The rows that are not blank, by their places from 0, with each cell read as its kind."""
    rows = {}
    for row, cells in enumerate(zip(*(columns[name] for name in kinds), strict=True)):
        if not all(map(is_blank, cells)):
            try:
                rows[row] = {
                    name: _read(name, kinds[name], cell, needed) for name, cell in zip(kinds, cells, strict=True)
                }
            except InputError as error:
                raise InputError(f"{where(row)}: {error}", about=error.about) from None
    return rows


def _read(name: str, kind: Quantity, cell: Any, needed: Sequence[str]) -> Any:
    if is_blank(cell):
        if name in needed:
            raise InputError(f"{name} is blank", about=name)
        return None
    if isinstance(kind, Text):
        return cell_text(cell)
    return kind.read(cell_text(cell) if isinstance(kind, Choice) else cell, name)


def model_of(columns: Columns, label: str, where: Callable[[int], str]) -> FrameModel:
    """`where` gives the place of a row, counted from 0."""
    rows = checked_rows(columns, MEMBER_KINDS, NEEDED, where)
    check_count(len(rows), label)
    model = FrameModel(label, [], {})
    for row, cells in rows.items():
        name = cells["name"] or str(row + 1)
        start, end = np.reshape([float(cells[key]) for key in ENDS], (2, 3))
        length = float(np.linalg.norm(end - start))
        check_length(length, name, where(row))
        along = (end - start) / length
        piece = StraightPiece(as_vector(start), as_vector(end), turned(along, usual_z(along), cells["rotation"] or 0))
        material = material_named(cells["material"]) if cells["material"] else STEEL
        section = cells["section"] if material == STEEL else f"{cells['section']} {cells['material']}"
        if section not in model.sections:
            named = named_section(cells["section"], material, model.section_turn)
            is_doubtful = not cells["material"] and named.outline is not None and is_stout_for_steel(named.outline)
            model.sections[section] = named._replace(doubt=TAKEN_AS_STEEL if is_doubtful else "")
        is_exposed = cells["exposed"] != "no"
        model.members.append(ModelMember(name, where(row), section, (piece,), cells["absorptance"], is_exposed))
    check_names(model.members)
    return model
