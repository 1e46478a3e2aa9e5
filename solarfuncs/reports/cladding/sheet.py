"""The `cladding` calc sheet: how hot and cold a metal roof or wall gets, its travel at the clips, a panel's bow."""

from typing import Any

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.codes.building_code import Cautions
from solarfuncs.codes.dbn.declaration import UKRAINE, UKRAINE_TEMP_MAX, UKRAINE_TEMP_MIN
from solarfuncs.mechanics.roof_movement import sheet_contraction, sheet_expansion
from solarfuncs.reports.cladding.hours import add_hours
from solarfuncs.reports.cladding.inputs import (
    BuildUp,
    Clips,
    PanelCells,
    build_up_inputs,
    clip_inputs,
    columns_of,
    panel_inputs,
)
from solarfuncs.reports.cladding.movement import MILLIMETRES, Travel, travel_steps
from solarfuncs.reports.cladding.outline import add_outline
from solarfuncs.reports.cladding.panel import NONE, PanelEffects, panel_steps
from solarfuncs.reports.cladding.record import (
    FaceRange,
    Recorded,
    describe_record,
    record_inputs,
    record_steps,
    run_record,
)
from solarfuncs.reports.cladding.temperatures import Basis, chosen_temperatures, design_day_steps, design_steps
from solarfuncs.reports.steel.coverage import number_or_none
from solarfuncs.reports.steel.metal import NOT_A_METAL
from solarfuncs.reports.steel.orientation import attitude_text, latitude_text
from solarfuncs.reports.steel.site import air_inputs
from solarfuncs.reports.weather_input.source import find_weather
from solarfuncs.weather.faces.through_record import FACE_COLUMNS, MEASURED
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import PagePart
from solarfuncs.workbook.text import text

_METHOD = "Heat balance with DOE-2 convection; EN 14509's face temperatures; sandwich beam theory"
_ASSUMPTIONS = (
    "The face is thin, unshaded and of one temperature. An insulated back passes no heat, and an open back has the "
    "outside air. Snow, rain and light from glass or other roofs are left out. The heat balance was tested on glass "
    "modules and on render, since no public measurements of a steel sheet were found.",
    "Clips are set in the middle of their travel, on a structure that does not move. The travel has no factor. The "
    "installation temperatures are the metal's, which in the sun is far above the air.",
    "A panel has thin flat faces of one metal, on rigid supports. A profiled face is stressed on one span too. "
    "EN 14509's temperatures are from a secondary source: check them against the printed code.",
)
_NO_RECORD = (
    "recorded",
    "estimated",
    "fifty_year",
    "weather",
    "measured_errors",
    "hours_file",
    "times",
    "temperatures",
)


def build(book: Book) -> dict[str, Any]:
    """Describe the workbook's pages, and give the results for the JSON."""
    page = book.page("Cladding", "Metal roof or wall: temperature, travel and bow", _METHOD)
    working = book.page("Temperatures", "The temperature of the face, step by step")
    clips_page = book.page("Clips", "Travel at the clips")
    panel_page = book.page("Panel", "Sandwich panel")
    source = find_weather(book, sensors=FACE_COLUMNS)
    build_up = build_up_inputs(book, page, working, source)
    given = record_inputs(book, page, source)
    page.heading("Inputs: the air")
    air_max, air_min = air_inputs(book, page, given.sheet.weather)
    basis = page.input("basis", "Design temperatures from", Basis, "auto", source="50-year values if any")
    clips = clip_inputs(page, build_up.is_panel)
    alpha = build_up.metal.alpha()
    panel = panel_inputs(page, build_up)
    modulus = build_up.metal.elastic_modulus()
    book.limit_example("elastic_modulus", panel.has_two_spans)
    book.inputs_done()

    day, sun_cautions = design_day_steps(book, working, build_up, air_max, air_min)
    recorded = run_record(given, build_up)
    record, results = record_steps(working, recorded) if recorded else (None, {})
    is_air_left = (air_max == UKRAINE_TEMP_MAX) & (air_min == UKRAINE_TEMP_MIN)
    design = chosen_temperatures(basis, day, record, recorded, is_air_left)
    face = design_steps(working, design)
    travel = travel_steps(clips_page, clips, face, alpha)
    effects = panel_steps(panel_page, panel, face, alpha, modulus)
    # A workbook keeps both pages, since its user may change the build-up.
    panel_page.hidden = book.is_printed and not panel.is_panel.value
    clips_page.hidden = book.is_printed and bool(clips.is_off.value)

    top = page.top
    _answers(top, face, clips, travel, panel, effects)
    _echo(top, build_up, alpha, design.basis, day, record, face)
    outside = [*design.outside, (build_up.metal.is_not_metal, NOT_A_METAL)]
    summary = _checks(top, clips, travel, panel, effects, outside)
    is_air_borrowed = is_air_left & UKRAINE.excludes(build_up.face.latitude)
    top.warnings(
        [
            (is_air_borrowed, "The air temperatures are Ukraine's: enter your site's temp_max and temp_min."),
            (~panel.is_panel & panel.is_changed, "The panel's inputs are not used until panel_depth is filled in."),
            (
                given.sheet.horizon is not None and given.sheet.weather is None,
                "The horizon shades only a weather record's sun. These results are for an open site.",
            ),
            build_up.metal.paint_caution(build_up.cooling.emissivity),
            *sun_cautions,
            *_clip_cautions(clips, travel, day, alpha),
            *_panel_cautions(panel, effects, face),
            *(_record_cautions(book, recorded, face) if recorded else ()),
        ]
    )
    add_outline(book, top, clips, travel, panel, effects)
    if source and recorded:
        results |= add_hours(book, working, recorded)
        top.warning(
            results["measured_errors"] is None and MEASURED in columns_of(source),
            f"{MEASURED} was not scored: it needs values in rows of less than a day that have weather too.",
        )
        results["weather"] = describe_record(page, given, recorded)
    page.assumptions(_ASSUMPTIONS)
    return {
        "temp_max": face.highest.value,
        "temp_min": face.lowest.value,
        "basis": design.basis,
        "expansion": travel.expansion.value,
        "contraction": travel.contraction.value,
        "longest_sheet": travel.longest.value,
        "panel_bow": number_or_none(effects.summer.bow),
        "panel": effects.summary(),
        "metal": build_up.metal.name.value,
        "design_day": {"temp_max": day.highest, "temp_min": day.lowest, "air_max": air_max, "air_min": air_min},
        "half_wind": {"temp_max": face.half_wind, "expansion": travel.half_wind},
        **summary,
        **dict.fromkeys(_NO_RECORD),
        **results,
    }


def _in_millimetres(applies: Values, metres: Values) -> Values:
    return where(applies, MILLIMETRES * metres, NONE)


def _answers(
    top: PagePart, face: FaceRange, clips: Clips, travel: Travel, panel: PanelCells, effects: PanelEffects
) -> None:
    top.answer("Highest temperature of the face", face.highest, "°C", 1)
    top.answer("Lowest temperature of the face", face.lowest, "°C", 1)
    top.answer("Longest sheet from the fixed point, on these clips", where(clips.is_off, NONE, travel.longest), "m", 1)
    top.answer("Sandwich panel: outer face by EN 14509", effects.code_temp, "°C", 1)
    bow = _in_millimetres(panel.is_panel, effects.summer.bow)
    top.answer("Sandwich panel: bow in summer, outwards", bow, "mm", 1)


def _echo(
    top: PagePart,
    build_up: BuildUp,
    alpha: Values,
    basis: Values,
    day: FaceRange,
    record: FaceRange | None,
    used: FaceRange,
) -> None:
    face = build_up.face
    top.note(
        text(
            "At latitude {}, the face {}. It is {}, with an {} back; ρ = {:.2f}, ε = {:.2f}.",
            *(latitude_text(face.latitude), attitude_text(face.tilt, face.azimuth), build_up.metal.described(alpha)),
            *(build_up.cooling.back, face.absorptance, build_up.cooling.emissivity),
        )
    )
    top.note(text("The temperatures are from {}. With half the wind the highest is {:.1f} °C.", basis, used.half_wind))
    if record is not None:
        both = (day.lowest, day.highest, record.lowest, record.highest)
        top.note(text("The design day gives {:.1f} to {:.1f} °C, and the weather {:.1f} to {:.1f} °C.", *both))


def _record_cautions(book: Book, recorded: Recorded, face: FaceRange) -> Cautions:
    """Where the design temperatures may be milder than the weather warrants."""
    highest, lowest = (recorded.stored(extreme.value) for extreme in recorded.run.extremes)
    caution = "The face reached {:.1f} °C in the record, which is beyond the design value."
    cautions = [(highest > face.highest, text(caution, highest)), (lowest < face.lowest, text(caution, lowest))]
    marks = book.example_marks().marks
    if recorded.run.years and "temp_max" in marks and not recorded.run.extremes.highest.fit:
        is_own = marks["temp_max"].applies | marks["temp_min"].applies
        cautions.append((is_own, "A short record misses rare heat and cold: enter your code's temp_max and temp_min."))
    return cautions


def _checks(
    top: PagePart, clips: Clips, travel: Travel, panel: PanelCells, effects: PanelEffects, outside: Cautions
) -> dict[str, Any]:
    has_clips = ~clips.is_off
    is_panel = panel.is_panel
    has_two = panel.has_two_spans
    no_clips = clips.is_off, "a panel, with no clip_travel entered"
    no_panel = ~is_panel, "no panel"
    no_middle = ~has_two, where(is_panel, "one span", "no panel")
    allowed = _in_millimetres(has_clips, clips.travel)
    bow = _in_millimetres(is_panel, effects.bow), _in_millimetres(is_panel, panel.span / panel.bow_ratio)
    stress = effects.compression, where(has_two, panel.wrinkling_stress, NONE)
    pull = effects.pull, where(has_two, panel.fixing_resistance, NONE)
    rows = {
        "expansion": ("Expansion at the clip", _in_millimetres(has_clips, travel.expansion), allowed, "mm", no_clips),
        "contraction": (
            "Contraction at the clip", _in_millimetres(has_clips, travel.contraction), allowed, "mm", no_clips,
        ),
        "bow": ("Panel's thermal bow", *bow, "mm", no_panel),
        "face_stress": ("Panel's face compression, factored", *stress, "MPa", no_middle),
        "fixing": ("Pull on its fixings, factored", *pull, "kN/m", no_middle),
    }  # fmt: skip
    checks = []
    results = {}
    for key, (description, demand, limit, unit, off) in rows.items():
        check = top.check(description, demand, limit, unit, 2 if key == "fixing" else 1, outside=outside, off=off)
        checks.append(check)
        figures = {"demand": demand, "limit": limit, "utilisation": check.utilisation}
        results[key] = {name: number_or_none(value) for name, value in figures.items()}
        results[key] |= {"unit": unit, "verdict": check.verdict}
    not_checked = [
        "wind, snow and weight, which add to these demands",
        (has_clips, "friction and the force at the fixed point"),
        (has_clips, "flashings, and sheets that are screwed down"),
        (is_panel, "the core's shear and crushing, and creep"),
        (is_panel, "profiled faces and unequal spans"),
    ]
    verdict = top.verdict(checks, label="Verdict, for temperature alone", not_checked=not_checked)
    return {"checks": results, "verdict": verdict}


def _clip_cautions(clips: Clips, travel: Travel, day: FaceRange, alpha: Values) -> Cautions:
    """The comparisons that fail where the check passes."""
    passes = ~clips.is_off & (np.maximum(travel.expansion, travel.contraction) <= clips.travel)
    on_design_day = np.maximum(
        sheet_expansion(clips.length, day.highest, clips.install_min, alpha),
        sheet_contraction(clips.length, day.lowest, clips.install_max, alpha),
    )
    caution = "{} the sheet travels {:.1f} mm, which is more than the clip allows."
    return [
        (passes & (movement > clips.travel), text(caution, case, MILLIMETRES * movement))
        for case, movement in (("With half the wind", travel.half_wind), ("By the clear design day", on_design_day))
    ]


def _panel_cautions(panel: PanelCells, effects: PanelEffects, face: FaceRange) -> Cautions:
    code_temp = where(np.isnan(effects.code_temp), face.highest, effects.code_temp)
    used = where(panel.is_panel, effects.summer.temp_outer, face.highest)
    return [
        (
            panel.is_panel & (panel.colour_group == ""),
            "EN 14509's summer temperature may be higher than the computed one: enter colour_group.",
        ),
        (
            face.highest > code_temp,
            text(
                "The computed face, {:.1f} °C, is hotter than EN 14509's {:.0f} °C, on which a maker's span tables "
                "may rest. The panel's checks use {:.1f} °C.",
                *(face.highest, code_temp, used),
            ),
        ),
        (
            code_temp > used,
            text("The panel's checks use {:.1f} °C, which is below EN 14509's {:.0f} °C.", used, code_temp),
        ),
    ]
