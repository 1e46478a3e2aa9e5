"""The sections and materials of a SAF workbook."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import shapely

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.errors import InputError
from solarfuncs.frame.loads import beam_section
from solarfuncs.frame.model import ModelSection
from solarfuncs.frame.saf.curves import UnplacedError
from solarfuncs.frame.saf.shapes import SHAPES
from solarfuncs.frame.saf_book.sheets import METRES, SafBook, SafRow, key_of
from solarfuncs.frame.sections import fault_of, material_named, named_section, solver_section
from solarfuncs.heat.materials import Material
from solarfuncs.section.shapes.geometry import THINNEST

# The solver's x is local −y.
_FROM_LOCAL = np.diag([-1.0, 1.0])
# By `LCS of cross-section`: local (y, z) of the direction to the right in a section's picture, and of that upwards.
_PICTURES = {
    "zyx": ((1, 0), (0, 1)),
    "minusyzx": ((0, 1), (-1, 0)),
    "minuszminusyx": ((-1, 0), (0, -1)),
    "yminuszx": ((0, -1), (1, 0)),
    "yzminusx": ((0, 1), (1, 0)),
    "minuszyminusx": ((1, 0), (0, -1)),
    "minusyminuszminusx": ((0, -1), (-1, 0)),
    "zminusyminusx": ((-1, 0), (0, 1)),
}
_MEGAPASCALS = {"mpa": 1.0, "nmm2": 1.0, "gpa": 1000.0, "ksi": 6.894757, "psi": 0.006894757}
_SIZES = (0.003, 20.0)  # m
_SQUARE_METRES = {f"{unit}2": metres**2 for unit, metres in METRES.items()}
# Fillets, haunches and makers' tolerances change an area by less than this share.
_AREA_TOLERANCE = 0.15
# One axis is clearly the strong one if its second moment is this many times the other's.
_CLEARLY_STRONGER = 1.5
# Form codes: a channel that opens to the left, and the angles that only the format's pictures define.
_LEFT_CHANNEL = "13"
_TURNED_ANGLES = ("10", "11", "12")


def section_turn(book: SafBook) -> Floats:
    """From a section's picture to the solver's axes."""
    written = book.settings.get("lcsofcrosssection", "ZYX")
    if key_of(written) not in _PICTURES:
        raise InputError(f"{book.label}, Model: LCS of cross-section is '{written}', which SAF does not define")
    return _FROM_LOCAL @ np.array(_PICTURES[key_of(written)], float).T


def read_sections(book: SafBook) -> dict[str, ModelSection]:
    """Every section by its name. One that cannot be drawn says why."""
    materials = {row.name: _material(row) for row in book.rows("StructuralMaterial")}
    shapes = {row.name: row for row in book.rows("CompositeShapeDef")}
    turn = section_turn(book)
    sections = {}
    for row in book.rows("StructuralCrossSection"):
        used = [materials.get(name) or material_named(name) for name in row.entries("Material")]
        material = used[0] if len({each and each.name for each in used}) == 1 else None
        try:
            section = _section(row, material, shapes, turn)
            sections[row.name] = section._replace(doubt=section.doubt or _disagreement(row, section))
        except (UnplacedError, InputError) as error:
            sections[row.name] = ModelSection(row.text("Shape") or row.text("Profile"), None, material, str(error))
    return sections


def _material(row: SafRow) -> Material | None:
    """Its thermal properties go by its type. Its stiffness and expansion are the model's, if they are likely."""
    kind, *finer = (material_named(row.text(column)) for column in ("Type", "Subtype", "Quality", "Name"))
    is_stainless = [each for each in finer if each and each.name == "stainless"]
    material = next(filter(None, [*is_stainless, kind, *finer]), None)
    if material is None:
        return None
    unit = row.book.unit_of(row.sheet, "E modulus", metric="mpa", imperial="ksi")
    modulus = row.number("E modulus", 0) * _MEGAPASCALS.get(unit, 0)
    per_degree = row.book.unit_of(row.sheet, "Thermal expansion", metric="1k", imperial="1f")
    expansion = row.number("Thermal expansion", 0) * (1.8 if per_degree.endswith("f") else 1)
    return replace(
        material,
        elastic_modulus=modulus if 100 < modulus < 1e6 else material.elastic_modulus,
        expansion=expansion if 1e-6 < expansion < 1e-4 else material.expansion,
    )


def _section(row: SafRow, material: Material | None, shapes: Mapping[str, SafRow], turn: Floats) -> ModelSection:
    kind = row.word("Cross-section type")
    profile = row.text("Profile") or row.name
    if kind == "compound":
        raise UnplacedError("compound sections are not read")
    if kind == "parametric" or (not kind and row.text("Shape")):
        outline = shapely.transform(_parametric(row), lambda xy: xy @ turn.T)
        return ModelSection(f"{row.text('Shape')} {row.text('Parameters')}", _checked(outline), material)
    form = row.text("Form code")
    named = named_section(profile, material, turn @ np.diag([-1 if form == _LEFT_CHANNEL else 1, 1]))
    if form in _TURNED_ANGLES and not named.fault:
        named = named._replace(doubt=f"its form code {form} turns the angle, but it is solved as the letter L")
    if profile in shapes and (kind == "general" or named.fault or named.doubt or _disagreement(row, named)):
        outline = shapely.transform(_general(shapes[profile]), lambda yz: yz @ _FROM_LOCAL)
        return ModelSection(f"outline {profile}", _checked(outline), material)
    return named


def _disagreement(row: SafRow, section: ModelSection) -> str:
    """How the outline differs from the properties that the workbook states, which would show a misread name or axis."""
    unit = row.book.unit_of(row.sheet, "A", metric="m2", imperial="ft2")
    try:
        area = row.number("A", 0) * _SQUARE_METRES.get(unit, 0)
        stated = _strong_axis(row.number("Iy", 0), row.number("Iz", 0))
    except InputError:
        return ""
    if area <= 0 or fault_of(section):
        return ""
    ours = beam_section(row.name, solver_section(section))
    if abs(ours.area / area - 1) > _AREA_TOLERANCE:
        return f"its area is {1e4 * ours.area:,.1f} cm² as solved, and {1e4 * area:,.1f} cm² in the workbook"
    solved = _strong_axis(ours.inertia_y, ours.inertia_z)
    if stated and solved and stated != solved:
        return f"its strong axis is local {solved} as solved, and local {stated} in the workbook"
    return ""


def _strong_axis(about_y: float, about_z: float) -> str:
    if not 0 < _CLEARLY_STRONGER * min(about_y, about_z) < max(about_y, about_z):
        return ""
    return "y" if about_y > about_z else "z"


def _parametric(row: SafRow) -> shapely.Polygon:
    if row.word("Shape") not in SHAPES:
        raise UnplacedError(f"the shape '{row.text('Shape')}' is not read")
    metres = row.book.metres_in(row.sheet, "Parameters", small=True)
    sizes = [metres * row.as_number(entry, "Parameters") for entry in row.entries("Parameters")]
    try:
        if min(sizes, default=-1) >= 0:
            return SHAPES[row.word("Shape")](*sizes)
    except (TypeError, shapely.errors.GEOSException):
        pass
    raise UnplacedError(f"'{row.text('Parameters')}' are not the parameters of a {row.text('Shape')}")


def _general(row: SafRow) -> shapely.Geometry:
    contours = []
    columns = [column for column in row.cells if column.startswith("polygoncontour") and row.text(column)]
    for column in columns:
        corners = [corner.split(";") for corner in row.text(column).split("|") if corner.strip()]
        if len(corners) < 3 or any(len(corner) != 2 for corner in corners):
            raise UnplacedError(f"{row.place} has a contour that is not a list of y;z")
        points = np.array([[row.as_number(text, "a contour") for text in corner] for corner in corners])
        metres = row.book.metres_in(row.sheet, column, small=True)
        contours.append(shapely.make_valid(shapely.Polygon(metres * points), method="structure"))
    names = {row.text(column) for column in row.cells if column.startswith("materialname")} - {""}
    kinds = {each.word("Type") for each in row.book.rows("StructuralMaterial") if each.name in names}
    if len(kinds) > 1:
        raise UnplacedError("it has more than one kind of material")
    solid = shapely.Polygon()
    # Programs do not all run an opening clockwise, so a contour within another is taken for one.
    for contour in sorted(contours, key=lambda contour: -contour.area):
        solid = solid - contour if (solid & contour).area > 0.99 * contour.area else solid | contour
    gap = THINNEST / 4
    return solid.buffer(gap, join_style="mitre").buffer(-gap, join_style="mitre").simplify(gap)


def _checked(outline: shapely.Geometry) -> shapely.Polygon:
    if not isinstance(outline, shapely.Polygon) or outline.is_empty or not outline.is_valid:
        raise UnplacedError("its outline is not one piece")
    size = float(np.ptp(shapely.get_coordinates(outline), axis=0).max())
    if not _SIZES[0] <= size <= _SIZES[1]:
        raise UnplacedError(f"it is {size:g} m across, so its unit must be wrong")
    if outline.buffer(-THINNEST / 2).is_empty:
        raise UnplacedError(f"it is thinner than {1000 * THINNEST:g} mm")
    return outline
