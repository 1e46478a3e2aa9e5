"""Rolled, hollow and drawn sections. x runs from the middle of the width, and y up from the top."""

from pathlib import Path
from typing import Annotated

from shapely import Polygon

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Choice, File, Text
from solarfuncs.mechanics.profiles import outlines
from solarfuncs.mechanics.profiles.names import find_profile
from solarfuncs.section.shapes.declaration import BY_THICKNESS, Part, ShapeDimension, length, section_kind
from solarfuncs.section.shapes.dimensions import Depth, FlangeThickness, WebThickness, Width
from solarfuncs.section.shapes.dxf import METRES, read_outline
from solarfuncs.section.shapes.sight import Floats

# To a quarter circle of a fillet, which keeps each turn below that of a corner.
PIECES = 4
# The least room, in metres, that walls must leave between them.
CLEAR = 0.002

Name = Annotated[str, ShapeDimension(Text("Name of a steel section, such as HEB 400, W14x90 or CHS 219.1x8"))]
Diameter = Annotated[float, length("Outside diameter", 16)]
Wall = Annotated[float, length("Thickness of the wall", 3)]
Drawing = Annotated[Path, ShapeDimension(File("DXF drawing of the outline and its holes"))]
Layer = Annotated[str, ShapeDimension(Text("Layer of the drawing that has them; put ; between several"), "all layers")]
Unit = Annotated[str, ShapeDimension(Choice("Unit of the drawing", options=tuple(METRES)), "the drawing's own")]


@section_kind("profile", example={"name": "HEA 300"}, material="steel", plates=(), is_deck=False)
def profile(*, name: Name) -> list[Part]:
    """A rolled or hollow section by its name."""
    return _whole(find_profile(name, "section.name").rings(PIECES))


@section_kind(
    "tube", example={"diameter": 0.61, "thickness": 0.0125}, material=BY_THICKNESS, plates=("thickness",), is_deck=False
)
def tube(*, diameter: Diameter, thickness: Wall) -> list[Part]:
    """A circular hollow section."""
    _check_room("thickness", thickness, "diameter", diameter)
    return _whole(outlines.round_shape(diameter, thickness, PIECES))


@section_kind("round", example={"diameter": 1.2}, material=BY_THICKNESS, plates=("diameter",), is_deck=False)
def round_bar(*, diameter: Diameter) -> list[Part]:
    """A solid circle."""
    return _whole(outlines.round_shape(diameter, None, PIECES))


@section_kind(
    "hollow-rectangle",
    example={"width": 5.0, "depth": 3.0, "thickness": 0.45},
    material=BY_THICKNESS,
    plates=("thickness",),
    is_deck=False,
)
def hollow_rectangle(*, width: Width, depth: Depth, thickness: Wall) -> list[Part]:
    """Four walls of one thickness, with square corners."""
    _check_room("thickness", thickness, "width", width)
    _check_room("thickness", thickness, "depth", depth)
    return _whole(outlines.rectangle_shape(depth, width, thickness, (0, 0), PIECES))


@section_kind(
    "i-section",
    example={"width": 0.35, "depth": 0.9, "web_thickness": 0.012, "flange_thickness": 0.025},
    material=BY_THICKNESS,
    plates=("web_thickness", "flange_thickness"),
    is_deck=False,
)
def i_section(
    *, width: Width, depth: Depth, web_thickness: WebThickness, flange_thickness: FlangeThickness
) -> list[Part]:
    """Two equal flanges on a web, without fillets."""
    _check_room("flange_thickness", flange_thickness, "depth", depth)
    _check_room("web_thickness", web_thickness, "width", width, walls=1)
    return _whole(outlines.i_shape(outlines.Plates(depth, width, web_thickness, flange_thickness), PIECES))


@section_kind("dxf", example={}, plates=(), is_deck=False)
def dxf(*, file: Drawing, layer: Layer | None = None, unit: Unit | None = None) -> list[Part]:
    """One closed outline with any holes, from a drawing."""
    return [Part(read_outline(file, layer, unit))]


def _whole(rings: list[Floats]) -> list[Part]:
    return [Part(Polygon(rings[0], rings[1:]))]


def _check_room(wall_name: str, wall: float, size_name: str, size: float, walls: int = 2) -> None:
    if size - walls * wall < CLEAR:
        raise InputError(
            f"section.{wall_name} = {wall:g} leaves no room in section.{size_name} = {size:g}: lengths are in metres, "
            "not millimetres",
            about=f"section.{wall_name}",
        )
