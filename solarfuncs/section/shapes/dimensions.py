"""The dimensions that several kinds of section share. An argument of one name has one of these in every kind."""

from typing import Annotated

from solarfuncs.catalogue.quantities import Number
from solarfuncs.section.shapes.declaration import ShapeDimension, length

Width = Annotated[float, length("Overall width", 100)]
Depth = Annotated[float, length("Overall depth, without the overlay", 16)]
GirderCount = Annotated[int, ShapeDimension(Number("Number of girders", "", 1, 40, integer=True))]
GirderWidth = Annotated[
    float, length("Width of one girder with its share of the deck, which is also their spacing", 25)
]
TopWidth = Annotated[float, length("Width of the deck", 100, "count × girder_width")]
BottomWidth = Annotated[float, length("Width of the bottom slab, flange or bulb", 80, "no bulb")]
BoxTopWidth = Annotated[float, length("Width over the outer webs under the deck", 100, "bottom_width: upright webs")]
TopThickness = Annotated[float, length("Thickness of the deck slab or plate", 2.5)]
TipThickness = Annotated[float, length("Thickness at the tip of the overhang", 2.5, "top_thickness")]
WebThickness = Annotated[float, length("Thickness of a web, square to its face", 3)]
InnerWebThickness = Annotated[float, length("Thickness of the webs between cells", 3, "web_thickness")]
BottomThickness = Annotated[float, length("Thickness of the bottom slab, flange or bulb", 3, "no bulb")]
FlangeWidth = Annotated[float, length("Width of a steel girder's top flange", 3, "no top flange")]
FlangeThickness = Annotated[
    float, length("Thickness of the flanges; of a composite girder's top one", 0.3, "no top flange")
]
CellCount = Annotated[int, ShapeDimension(Number("Number of cells", "", 1, 20, integer=True))]
