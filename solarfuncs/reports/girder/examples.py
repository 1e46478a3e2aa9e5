"""A made-up girder of each kind, on a made-up summer day: the sheet's default, and the subject of the sketches."""

import datetime
from typing import Any

_SITE = {"latitude": 45.76, "longitude": 4.84, "utc_offset": 1, "altitude": 170}
_DAY = {"date": datetime.date(2021, 6, 21), "sunshine": 14.2, "temp_min": 17.5, "temp_max": 32.5, "wind": 1.8}
_TROUGH = [[-2.6, 0], [2.6, 0], [2.6, -0.2], [1.5, -0.35], [1.1, -1.1], [-1.1, -1.1], [-1.5, -0.35], [-2.6, -0.2]]
_VOID = [[0.2, -0.3], [0.85, -0.3], [0.95, -0.45], [0.75, -0.85], [0.2, -0.85]]

SECTIONS: dict[str, dict[str, Any]] = {
    "slab": {"width": 5.5, "depth": 0.65},
    "box": {
        "depth": 2.4,
        "top_width": 11.5,
        "bottom_width": 5.6,
        "box_top_width": 6.8,
        "top_thickness": 0.32,
        "tip_thickness": 0.2,
        "web_thickness": 0.42,
        "bottom_thickness": 0.26,
    },
    "multi-box": {
        "count": 4,
        "girder_width": 1.4,
        "depth": 1.05,
        "top_thickness": 0.15,
        "web_thickness": 0.17,
        "bottom_thickness": 0.14,
    },
    "tee": {
        "count": 3,
        "girder_width": 2.3,
        "depth": 1.7,
        "top_thickness": 0.22,
        "web_thickness": 0.24,
        "bottom_width": 0.6,
        "bottom_thickness": 0.28,
    },
    "steel-box": {
        "depth": 2.2,
        "top_width": 10.5,
        "bottom_width": 5.2,
        "box_top_width": 6.6,
        "top_thickness": 0.016,
        "web_thickness": 0.014,
        "bottom_thickness": 0.02,
    },
    "composite": {
        "count": 2,
        "girder_width": 4.4,
        "top_width": 8.2,
        "depth": 1.9,
        "top_thickness": 0.26,
        "web_thickness": 0.018,
        "bottom_width": 0.8,
        "bottom_thickness": 0.05,
        "flange_width": 0.6,
        "flange_thickness": 0.04,
    },
    "polygons": {"polygons": [{"points": _TROUGH, "holes": [_VOID, [[-x, y] for x, y in _VOID]]}]},
}


def example_section(kind: str) -> dict[str, dict[str, Any]]:
    return {
        "section": {"kind": kind, **SECTIONS[kind]},
        "overlay": {"name": "asphalt", "thickness": 0.04 if kind == "steel-box" else 0.06},
        "surface": {"absorptance": 0.62} if kind in ("steel-box", "composite") else {},
    }


def example_weather() -> dict[str, dict[str, Any]]:
    return {"site": dict(_SITE), "weather": dict(_DAY)}
