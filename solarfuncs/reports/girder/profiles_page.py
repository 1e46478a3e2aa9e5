"""The computed vertical profile beside the codes' profiles."""

from collections.abc import Mapping

import numpy as np

from solarfuncs.reports.girder.code_profiles import Effects
from solarfuncs.reports.girder.codes_page import CASES, LINEAR, NON_LINEAR
from solarfuncs.reports.girder.study import Study
from solarfuncs.section.profile import Floats, split_profile
from solarfuncs.workbook.blocks import Chart, Table
from solarfuncs.workbook.page import Page, Region

_POINTS = 30
_PEAKS = {"heating": "linear_difference", "cooling": "linear_difference_cooling"}
_COLUMNS = {
    "uniform": "Uniform, K",
    "linear_difference": "Linear, K",
    "tension": "Tension, MPa",
    "compression": "Compression, MPa",
}
_METHOD = (
    "w_N and w_M are this section's uniform part and linear difference for 1 K at that point, falling to 0 at its "
    "neighbours. e is the height above the centroid over the depth. The self-equilibrating stress, tension positive, "
    "is σ = E·α · (ΔT_N + e · ΔT_M − ΔT), in the stiffest material at that level."
)


def add_profiles(
    region: Region, page: Page, points_page: Page, study: Study, codes: Mapping[str, list[Effects]]
) -> None:
    """The charts and the comparison go in `region`, the method on `page`, and the computed points on `points_page`."""
    page.top.note(_METHOD)
    points_page.heading("Computed: the mean across the section at each level")
    points, charts = points_page.table(), []
    rows: dict[str, Effects] = {}
    for n, case in enumerate(CASES):
        peak = study.result.with_sun.peaks[_PEAKS[case]]
        computed = _computed(points, study, case)
        shown = {"Computed": computed} | {LINEAR if c == NON_LINEAR else c: pair[n] for c, pair in codes.items()}
        series = {name: effects.curve for name, effects in shown.items() if effects.curve}
        title, depths = f"{case.capitalize()}, {study.when(peak.time)}", (-study.result.section.depth, 0)
        charts.append(Chart("line", title, series["Computed"][0], series, "ΔT, K", "y, m", y_range=depths))
        rows |= {f"{name}, {case}": effects for name, effects in shown.items()}
    region.heading("Vertical profile against the codes' profiles")
    region.figures(*charts, height=250)
    region.note(
        "The computed profile is the mean across the section at the largest and the smallest linear difference, less "
        "its temperature at the coolest level when heating and the warmest when cooling. The table splits each on "
        "this section. Where a code does not cover it, the Profiles page says why."
    )
    table = region.table()
    table.column("Profile", list(rows), span=4)
    for part, header in _COLUMNS.items():
        table.column(header, [getattr(effects, part) for effects in rows.values()], span=2)


def _computed(points: Table, study: Study, case: str) -> Effects:
    result = study.result
    depths, temperatures = result.vertical_profile(result.with_sun.peaks[_PEAKS[case]].field)
    profile = temperatures - (temperatures.min() if case == "heating" else temperatures.max())
    split = split_profile(depths, profile, result.layers)
    kept = _telling_points(depths, profile)
    y = points.column("y, m", study.stored(0.0 - depths[kept].round(4)), 3)
    points.column(f"{case.capitalize()}, °C", study.stored(temperatures[kept]))
    curve = points.column(f"{case.capitalize()} ΔT, K", study.stored(profile[kept])), y
    parts = split.uniform, split.linear_difference, float(split.stress.max()), -float(split.stress.min())
    uniform, linear, tension, compression = map(study.stored, parts)
    return Effects(uniform, linear, tension, compression, curve)


def _telling_points(depths: Floats, profile: Floats) -> list[int]:
    """The points that draw the profile best: each one added is the farthest from the lines through the others."""
    kept = [0, len(depths) - 1]
    while len(kept) < _POINTS:
        miss = np.abs(profile - np.interp(depths, depths[kept], profile[kept]))
        miss[kept] = -1
        kept = sorted([*kept, int(miss.argmax())])
    return kept
