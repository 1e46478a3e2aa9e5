"""A model from a SAF workbook: its members, and the walls and roofs that shade them."""

import math
from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path

import numpy as np

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.errors import InputError, some_of
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.frame.loads import UPRIGHT, Support, Vector, joint_at
from solarfuncs.frame.model import (
    SHORTEST,
    FrameModel,
    ModelMember,
    ModelSection,
    Panel,
    StraightPiece,
    as_vector,
    check_count,
    check_length,
    check_names,
    turned,
)
from solarfuncs.frame.saf.cross_sections import read_sections, section_turn
from solarfuncs.frame.saf.curves import UnplacedError, chain_of
from solarfuncs.frame.saf_book.sheets import SafBook, SafRow, key_of
from solarfuncs.xlsx.package import read_package

MEMBERS = "StructuralCurveMember"
NODES = "StructuralPointConnection"
_UP = {
    f"{word}{name}vertical": as_vector(sign * axis + 0.0)
    for name, axis in zip("xyz", np.eye(3), strict=True)
    for word, sign in (("", 1), ("minus", -1))
}
_FREEDOMS = ("ux", "uy", "uz", "fix", "fiy", "fiz")
Nodes = Mapping[str, Floats]


def is_saf(path: Path) -> bool:
    """Whether a file is a workbook with any of the format's sheets."""
    if path.suffix.lower() not in (".xlsx", ".xlsm"):
        return False
    return any(key_of(title).startswith("structural") for title in read_package(path).sheets())


def read_saf(path: Path) -> FrameModel:
    """The model in a workbook of any version of the format."""
    content = path.read_bytes()
    book = SafBook(content, path.name)
    rows = book.rows(MEMBERS)
    check_count(len(rows), f"{book.label}, {MEMBERS},")
    nodes = {row.name: _coordinates(row) for row in book.rows(NODES)}
    known = read_sections(book)
    unknown = ModelSection("", None, None, "the workbook does not define it")
    sections = {name: known.get(name, unknown) for name in (row.text("Cross section") for row in rows)}
    up = _up(book)
    members = [_member(row, nodes, sections[row.text("Cross section")], up) for row in rows]
    check_names(members)
    model = FrameModel(book.label, members, sections, up=up, section_turn=section_turn(book), saf=content)
    _add_panels(model, book, nodes)
    ends = {joint_at(end) for member in members for piece in member.pieces for end in piece[:2]}
    for row in book.rows("StructuralPointSupport"):
        held = tuple(n for n, name in enumerate(_FREEDOMS, 1) if row.word(name) not in ("", "free"))
        if row.text("Node") in nodes and joint_at(nodes[row.text("Node")].tolist()) in ends:
            model.supports.append(Support(as_vector(nodes[row.text("Node")]), held))
    model.notes += _notes(book, rows)
    return model


def _up(book: SafBook) -> Vector:
    written = book.settings.get("globalcoordinatesystem", "Z vertical")
    word = key_of(f"minus {written}" if written.startswith(("-", "−")) else written)
    if word not in _UP:
        raise InputError(f"{book.label}, Model: Global coordinate system is '{written}'. Allowed: such as Z vertical.")
    return _UP[word]


def _coordinates(row: SafRow, blank: float | None = None) -> Floats:
    columns = [f"Coordinate {axis}" for axis in "XYZ"]
    return np.array([row.number(column, blank) * row.book.metres_in(row.sheet, column) for column in columns])


def _points(names: list[str], nodes: Nodes) -> Floats:
    for name in names:
        if name not in nodes:
            raise UnplacedError(f"its node {name} is not in the workbook")
    if len(names) < 2:
        raise UnplacedError("it has fewer than two nodes")
    return np.array([nodes[name] for name in names])


def _member(row: SafRow, nodes: Nodes, section: ModelSection, up: Vector) -> ModelMember:
    if not row.name:
        raise InputError(f"{row.place}: the member has no name")
    pieces: tuple[StraightPiece, ...] = ()
    fault = ""
    try:
        names = row.entries("Nodes") or [*row.entries("Begin node"), *row.entries("End node")]
        corners = chain_of(_points(names, nodes), row.entries("Segments"))
        check_length(sum(math.dist(*pair) for pair in pairwise(corners)), row.name, row.place)
        pieces = _pieces(row, corners, section, up)
    except UnplacedError as error:
        fault = str(error)
    return ModelMember(row.name, row.place, row.text("Cross section"), pieces, layer=row.text("Layer"), fault=fault)


def _has_standard_axes(row: SafRow) -> bool:
    """The first versions of the format have an LCS called Standard, and let the cell be blank."""
    return row.word("LCS") == "standard" or not (row.word("LCS") or _coordinates(row, 0).any())


def _standard_y(along: Floats, up: Vector) -> Floats:
    """It is level, with z upwards. An upright member's is the model's Y."""
    level = np.cross(up, along)
    return level if np.linalg.norm(level) > UPRIGHT else np.array([0.0, 1, 0])


def _pieces(row: SafRow, corners: Floats, section: ModelSection, up: Vector) -> tuple[StraightPiece, ...]:
    rule = "standard" if _has_standard_axes(row) else row.word("LCS")
    if rule not in ("standard", "ybyvector", "zbyvector", "ybypoint", "zbypoint"):
        raise UnplacedError(f"its LCS is '{row.text('LCS')}', and not y or z by vector or by point")
    given = _coordinates(row, 0)
    offset_y = _eccentricity(row, "Y")
    offset_z = _eccentricity(row, "Z") + _from_system_line(row, section)
    rotation = row.number("LCS Rotation", 0)
    if row.book.unit_of(row.sheet, "LCS Rotation", metric="deg", imperial="deg") == "rad":
        rotation = math.degrees(rotation)
    pieces = []
    before = None
    for start, end in pairwise(corners):
        if math.dist(start, end) < SHORTEST / 100:
            continue
        along = (end - start) / math.dist(start, end)
        if rule == "standard":
            given = _standard_y(along, up)
        axis = _square_to(along, given - start if rule.endswith("point") else given)
        if before is not None:
            # Round a bend the axis goes on as it was, where the rule gives none or would turn the section over.
            earlier_along, earlier_axis = before
            carried = earlier_axis - (earlier_axis @ along) * (earlier_along + along) / (
                1 + 1e-9 + earlier_along @ along
            )
            if axis is None or (axis @ carried < 0 and earlier_along @ along > 0.8):
                axis = _square_to(along, carried)
        if axis is None:
            raise UnplacedError("the vector or point of its LCS lies along it, so its section could face any way")
        before = (along, axis)
        z = turned(along, axis if rule.startswith("z") else np.cross(along, axis), rotation)
        offset = offset_y * np.cross(z, along) + offset_z * np.array(z)
        pieces.append(StraightPiece(as_vector(start), as_vector(end), z, as_vector(offset)))
    return tuple(pieces)


def _square_to(along: Floats, vector: Floats) -> Floats | None:
    square = vector - along * (vector @ along)
    size = np.linalg.norm(square)
    return square / size if size > 1e-6 * np.linalg.norm(vector) else None


def _eccentricity(row: SafRow, axis: str) -> float:
    """The mean of the two ends. The first versions of the format have one value."""
    ends = [f"Analysis {axis} Eccentricity of {end} Node" for end in ("Beg", "End")]
    columns = ends if row.text(ends[0]) else [f"Eccentricity e{axis}"]
    return sum(row.number(c, 0) * row.book.metres_in(row.sheet, c, small=True) for c in columns) / len(columns)


def _from_system_line(row: SafRow, section: ModelSection) -> float:
    """How far along z the section stands from a line at its top or bottom, which decides if a roof is over it."""
    line = row.word("System line")
    if section.outline is None or not line.startswith(("top", "bottom")):
        return 0.0
    _, bottom, _, top = section.outline.bounds
    centre = section.outline.centroid.y
    return centre - (top if line.startswith("top") else bottom)


def _add_panels(model: FrameModel, book: SafBook, nodes: Nodes) -> None:
    def outline(row: SafRow, otherwise: str) -> Floats | None:
        try:
            corners = chain_of(_points(row.entries("Nodes"), nodes), row.entries("Edges"), closed=True)
            if len(corners) < 4:
                raise UnplacedError("it has fewer than three corners")
        except UnplacedError as error:
            model.notes.append(warning(f"{row.place}: {row.name} {otherwise}, because {error}.", about="model_file"))
            return None
        return corners[:-1]

    openings: dict[str, list[Floats]] = {}
    for row in book.rows("StructuralSurfaceMemberOpening"):
        if (corners := outline(row, "lets no sun through")) is not None:
            openings.setdefault(row.text("2D Member"), []).append(corners)
    for row in book.rows("StructuralSurfaceMember"):
        if (corners := outline(row, "casts no shadow")) is not None:
            model.panels.append(Panel(row.name, corners, tuple(openings.get(row.name, ()))))


def _notes(book: SafBook, members: list[SafRow]) -> list[Note]:
    notes: list[Note] = []
    if tapered := [row.name for row in members if row.text("Arbitrary definition")]:
        notes.append(Note(f"Members of varying section are solved with their main one: {some_of(tapered)}."))
    if ribs := [row.name for row in book.rows("StructuralCurveMemberRib")]:
        notes.append(Note(f"Ribs heat with their slabs, and get no load: {some_of(ribs)}."))
    if book.rows("StructuralSurfaceActionDistribution"):
        notes.append(Note("Load panels cast no shadow. If they stand for cladding, add it as obstacles."))
    if book.rows("StructuralProxyElement"):
        notes.append(Note("Proxy solids cast no shadow. If they should, add them as obstacles."))
    if standard := [row.name for row in members if _has_standard_axes(row)]:
        text = (
            f"the workbook gives no local axes for {some_of(standard)}. Their y is taken as level, or along +Y if they "
            "are upright. Check that your program's axes are those in the table of loads."
        )
        notes.append(warning(text, about="model_file"))
    unit = book.unit_of(NODES, "Coordinate X", metric="m", imperial="ft")
    if "systemofunits" in book.settings and book.is_imperial != (unit in ("ft", "in", "inch")):
        text = (
            f"the workbook's System of units is {book.settings['systemofunits']}, but its nodes are headed [{unit}]. "
            "The headers are followed: check the model's size below."
        )
        notes.append(warning(text, about="model_file"))
    if "globalcoordinatesystem" not in book.settings:
        notes.append(warning("the workbook does not say which axis is vertical, so Z is taken: see the picture."))
    if key_of(book.settings.get("lcsofcrosssection", "ZYX")) != "zyx":
        text = (
            f"this workbook's LCS of cross-section is {book.settings['lcsofcrosssection']}. The loads are by each "
            "member's local axes, with top at +z and right at +y. Check a sunlit face after the import."
        )
        notes.append(warning(text, about="model_file"))
    return notes
