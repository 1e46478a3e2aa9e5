"""The computed vertical profile beside the codes' profiles."""

from collections.abc import Mapping

import numpy as np

from solarfuncs.catalogue.notes import Note
from solarfuncs.codes.en1991.bridge_declaration import CODE as EN_NON_LINEAR
from solarfuncs.codes.vertical_profiles import LOAD_CASES
from solarfuncs.mechanics.strain_split import Floats
from solarfuncs.reports.girder.code_profiles import MICRO, Effects, Stresses
from solarfuncs.reports.girder.codes_page import LINEAR
from solarfuncs.reports.girder.study import PROFILE_PEAKS, GirderStudy
from solarfuncs.section.actions import structural_materials
from solarfuncs.section.deck_split import upstand_share
from solarfuncs.section.shapes.deck_top import deck_top
from solarfuncs.section.shapes.geometry import Section
from solarfuncs.workbook.blocks import Chart, SheetTable
from solarfuncs.workbook.page import Page, PagePart

_POINTS = 30
_METHOD = (
    "Each w is this section's part for 1 K at that level below the deck's top, falling to 0 at its neighbours. The "
    "strain ε and the curvature κ are those of the plane that fits α · ΔT best, weighted by E. At a fibre e above the "
    "centroid the self-equilibrating stress, tension positive, is σ = E · (ε + κ · e − α · ΔT); a section that also "
    "bends in plan adds κ_h · e_h. The fibres are all those at which σ can be largest, with y as in the section."
)


def add_profiles(region: PagePart, page: Page, study: GirderStudy, codes: Mapping[str, list[Effects]]) -> None:
    """The charts and the comparison go in `region`, and the method and the computed points on `page`."""
    section = study.result.section
    page.top.note(_METHOD)
    page.leave_out_of_print()
    page.heading("Computed: the mean across the section at each level")
    points = page.table()
    charts = []
    rows: dict[str, Effects] = {}
    for n, case in enumerate(LOAD_CASES):
        peak = study.result.with_sun.peaks[PROFILE_PEAKS[case]]
        shown = {"Computed": _computed(points, study, case)} | {
            LINEAR if c == EN_NON_LINEAR.name else c: pair[n] for c, pair in codes.items()
        }
        series = {name: effects.curve for name, effects in shown.items() if effects.curve}
        side = ("Top", "Bottom")[n]
        title = f"{side} warmer" if peak.value > 0 else f"{side} never warmer; nearest"
        title = f"{title}, {study.result.climate.when(peak.time)}"
        levels = (-deck_top(section).depth, 0)
        charts.append(Chart("line", title, series["Computed"][0], series, "ΔT, K", "Level, m", y_range=levels))
        rows |= {f"{name}, {case}": effects for name, effects in shown.items()}
    region.heading("Vertical profile against the codes' profiles")
    region.figures(*charts, height=250)
    region.note(
        "The computed profile is the mean across the section at the largest linear difference each way, less its "
        "coolest level when heating and its warmest when cooling. The bottom can be warmer by day too, while the "
        "surfacing holds the deck back. Where a code does not cover this section, the Profiles page says why."
    )
    region.note(Note(_deck_taken(section)))
    _add_comparison(region, rows, list(structural_materials(section)))
    region.note(
        "These are the stresses to compare with a code's. Those of the whole field are larger: they include corners, "
        "sunlit webs and, where materials differ, the uniform change."
    )


def _deck_taken(section: Section) -> str:
    top = deck_top(section)
    if not top.is_deck:
        return "The section has no deck, so profiles run down from its highest point."
    lowest = top.pieces[..., 1].min()
    level = f"level at y = {top.highest + 0.0:g} m" if top.is_level else f"from y = {lowest:.3f} to {top.highest:.3f} m"
    said = f"Profiles run down from the local top of the deck, taken as {level}; it is {top.depth:g} m deep."
    if section.top > top.highest + 1e-3 or upstand_share(section):
        said += (
            f" Structural kerbs or barriers above it give {upstand_share(section):.0%} of the bending stiffness. No "
            "code has a temperature for them, so they are left out of this table; the computed field includes them."
        )
    return said


def _add_comparison(region: PagePart, rows: Mapping[str, Effects], materials: list[str]) -> None:
    table = region.table()
    is_mixed = len(materials) == 2
    table.column("Profile", list(rows), span=4)
    table.column("Uniform, K", [effects.uniform for effects in rows.values()])
    table.column("Linear, K", [effects.linear_difference for effects in rows.values()])
    table.column("κ, 10⁻⁶/m", [effects.curvature for effects in rows.values()], 1)
    for material in materials if is_mixed else [""]:
        for sense, symbol in zip(Stresses._fields, ("σ_t", "σ_c"), strict=True):
            values = [getattr(effects.stresses.get(material, effects), sense) for effects in rows.values()]
            header = f"{symbol} {material}" if is_mixed else sense.capitalize()
            table.column(f"{header}, MPa", values, span=1 if is_mixed else 2)


def _computed(points: SheetTable, study: GirderStudy, case: str) -> Effects:
    depths, temperatures, profile = study.profiles[case]
    split = study.profile_weights.effects(profile)
    kept = _telling_points(depths, profile)
    y = points.column("Level, m", study.stored(0.0 - depths[kept].round(4)), 3)
    points.column(f"{case.capitalize()}, °C", study.stored(temperatures[kept]))
    curve = points.column(f"{case.capitalize()} ΔT, K", study.stored(profile[kept])), y
    stresses = {
        material: Stresses(*(study.stored(split.largest(material, sense).value) for sense in Stresses._fields))
        for material in dict.fromkeys(split.fibres.material)
    }
    return Effects(
        uniform=study.stored(split.uniform),
        linear_difference=study.stored(split.linear_difference),
        tension=study.stored(float(split.stress.max())),
        compression=study.stored(-float(split.stress.min())),
        axial_strain=study.stored(split.axial_strain / MICRO),
        curvature=study.stored(split.curvature / MICRO),
        stresses=stresses,
        curve=curve,
    )


def _telling_points(depths: Floats, profile: Floats) -> list[int]:
    """The points that draw the profile best: each one added is the farthest from the lines through the others."""
    kept = [0, len(depths) - 1]
    while len(kept) < _POINTS:
        miss = np.abs(profile - np.interp(depths, depths[kept], profile[kept]))
        miss[kept] = -1
        kept = sorted([*kept, int(miss.argmax())])
    return kept
