"""A made-up section of each kind, on a made-up summer day: the sheet's default, and the subject of the sketches."""

import datetime
from typing import Any

from solarfuncs.section.shapes.kinds import SECTION_KINDS

_SITE = {"latitude": 45.76, "longitude": 4.84, "utc_offset": 1, "altitude": 170}
_DAY = {"date": datetime.date(2021, 6, 21), "sunshine": 14.2, "temp_min": 17.5, "temp_max": 32.5, "wind": 1.8}
_TROUGH = [[-2.6, 0], [2.6, 0], [2.6, -0.2], [1.5, -0.35], [1.1, -1.1], [-1.1, -1.1], [-1.5, -0.35], [-2.6, -0.2]]
_VOID = [[0.2, -0.3], [0.85, -0.3], [0.95, -0.45], [0.75, -0.85], [0.2, -0.85]]

_POLYGONS = {"polygons": [{"points": _TROUGH, "holes": [_VOID, [[-x, y] for x, y in _VOID]]}]}


def example_section(kind: str) -> dict[str, dict[str, Any]]:
    """The section, overlay and surface tables of a case."""
    declared = None if kind == "polygons" else SECTION_KINDS[kind]
    is_steel = declared is not None and declared.usual_material(declared.example) == "steel"
    is_deck = declared is None or declared.is_deck
    has_paint = is_steel or (declared is not None and bool(declared.steel_plates))
    return {
        "section": {"kind": kind, **(declared.example if declared else _POLYGONS)},
        "overlay": {"name": "asphalt", "thickness": 0.04 if is_steel else 0.06} if is_deck else {},
        "surface": {"absorptance": 0.62} if has_paint else {},
    }


def example_weather() -> dict[str, dict[str, Any]]:
    """The site and weather tables of a case."""
    return {"site": dict(_SITE), "weather": dict(_DAY)}
