"""Drawing a section's materials."""

from typing import Any

import shapely
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from solarfuncs.reports.pictures import png
from solarfuncs.section.shapes.geometry import Section

INCHES = 8.6
SMALL = 8.5
MOST_LABELS = 16


def cropped_png(figure: Figure) -> bytes:
    """The figure without its margins."""
    return png(figure, bbox_inches="tight", pad_inches=0.06)


def polygon_patch(polygon: shapely.Polygon, **style: Any) -> PathPatch:
    """A polygon with its holes left open."""
    oriented = shapely.orient_polygons(polygon)
    rings = (Path(shapely.get_coordinates(ring), closed=True) for ring in (oriented.exterior, *oriented.interiors))
    return PathPatch(Path.make_compound_path(*rings), **style)


def draw_regions(axes: Axes, section: Section) -> None:
    """The section's materials in greys: metal darkest, then surfacing, then concrete."""
    for region in section.regions:
        shade = "0.1" if region.material.is_metal else "0.85" if region.structural else "0.5"
        axes.add_patch(polygon_patch(region.polygon, facecolor=shade, edgecolor="black", linewidth=0.7))
    axes.set_aspect("equal")
    axes.autoscale_view()
