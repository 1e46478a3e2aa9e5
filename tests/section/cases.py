"""Sections for tests and benchmarks. Place, date and overlay of the first three are those of Xue et al. (2018)."""

import copy

from solarfuncs.section.case.reading import case_from_dict

FUZHOU = {
    "site": {"latitude": 26.08, "longitude": 119.30, "utc_offset": 8, "altitude": 15},
    "section": {
        "kind": "box",
        "depth": 2.0,
        "top_width": 12.0,
        "bottom_width": 6.5,
        "top_thickness": 0.28,
        "tip_thickness": 0.18,
        "web_thickness": 0.45,
        "bottom_thickness": 0.25,
    },
    "overlay": {"thickness": 0.08},
    "surface": {"absorptance": 0.65},
    "weather": {
        "date": "2010-08-02",
        "sunshine": 11.5,
        "a": 0.196,
        "b": 0.553,
        "temp_min": 28,
        "temp_max": 38,
        "wind": 1.5,
    },
    "sensors": {
        "top": [0.0, -0.03],
        "east_web_outer": [3.22, -1.0],
        "east_web_inner": [2.83, -1.0],
        "west_web_outer": [-3.22, -1.0],
        "west_web_inner": [-2.83, -1.0],
        "bottom_outer": [0.0, -1.97],
        "bottom_inner": [0.0, -1.78],
    },
}
ZHANGZHOU = {
    "site": {"latitude": 24.51, "longitude": 117.65, "utc_offset": 8, "altitude": 20},
    "section": {
        "kind": "multi-box",
        "count": 11,
        "girder_width": 1.25,
        "depth": 0.95,
        "top_thickness": 0.12,
        "web_thickness": 0.16,
        "bottom_thickness": 0.12,
        "underside_lit": False,
    },
    "overlay": {"thickness": 0.10},
    "cavity": {"model": "still-air"},
    "weather": {
        "date": "2014-07-31",
        "sunshine": 11.0,
        "a": 0.196,
        "b": 0.506,
        "temp_min": 28,
        "temp_max": 37,
        "wind": 1.5,
    },
    "sensors": {"top_1": [-6.25, -0.06], "web_1": [-6.80, -0.48], "bottom_11": [6.25, -0.89]},
}
YONGCHUN = {
    "site": {"latitude": 25.32, "longitude": 118.29, "utc_offset": 8, "altitude": 130},
    "section": {
        "kind": "tee",
        "count": 4,
        "girder_width": 2.2,
        "depth": 2.0,
        "top_thickness": 0.16,
        "web_thickness": 0.20,
        "bottom_width": 0.50,
        "bottom_thickness": 0.30,
        "underside_lit": False,
    },
    "overlay": {"thickness": 0.19},
    "weather": {
        "date": "2012-08-23",
        "sunshine": 11.0,
        "a": 0.197,
        "b": 0.479,
        "temp_min": 25,
        "temp_max": 35,
        "wind": 1.0,
    },
    "sensors": {"top_1": [-3.3, -0.03], "web_1": [-3.3, -1.0], "web_2": [-1.1, -1.0], "bottom_4": [3.3, -1.85]},
}
SLAB = {
    "site": {"latitude": 45.0, "longitude": 0.0, "utc_offset": 0, "albedo": 0.0},
    "section": {"kind": "slab", "width": 6.0, "depth": 0.4},
    "surface": {"absorptance": 0.6, "emissivity": 0.0, "convection": 15.0},
    "weather": {"date": "2021-06-21", "sunshine": 14.0, "temp_min": 15, "temp_max": 30, "wind": 0.0},
    "sensors": {"top": [0.0, 0.0], "middle": [0.0, -0.2], "bottom": [0.0, -0.4]},
}
STEEL_BOX = FUZHOU | {
    "section": {
        "kind": "steel-box",
        "depth": 2.5,
        "top_width": 14,
        "bottom_width": 6,
        "box_top_width": 8,
        "cells": 2,
        "top_thickness": 0.014,
        "web_thickness": 0.012,
        "bottom_thickness": 0.016,
    },
    "overlay": {"thickness": 0.05, "name": "asphalt"},
    "sensors": {"deck": [2, -0.007], "web": [3.493, -1.26], "bottom": [1, -2.5]},
}
COMPOSITE = FUZHOU | {
    "section": {
        "kind": "composite",
        "count": 3,
        "girder_width": 3,
        "depth": 1.8,
        "top_thickness": 0.25,
        "web_thickness": 0.014,
        "bottom_width": 0.6,
        "bottom_thickness": 0.04,
        "flange_width": 0.4,
        "flange_thickness": 0.025,
    },
    "overlay": {"thickness": 0.08, "name": "asphalt"},
    "sensors": {"deck": [0, 0], "web": [3, -1], "flange": [-3.2, -1.78]},
}
SECTIONS = {
    "slab": SLAB,
    "box": FUZHOU,
    "multi-box": ZHANGZHOU,
    "tee": YONGCHUN,
    "steel-box": STEEL_BOX,
    "composite": COMPOSITE,
}
# Settings for a first look at a long record.
QUICK = {"mesh_size": 0.1, "time_step": 600}


def changed(tables, **changes):
    """The case with some keys changed: section={"depth": 3}. None removes a key."""
    tables = copy.deepcopy(tables)
    for table, entries in changes.items():
        tables[table] = tables.get(table, {}) | entries if isinstance(entries, dict) else entries
    return case_from_dict(tables)


def on_file(tables, path, own_site=False, **changes):
    """The case under a weather file, at the file's site unless `own_site`."""
    site = {} if own_site else {"site": {}}
    return changed(tables | site | {"weather": {"file": str(path)}}, **changes)
