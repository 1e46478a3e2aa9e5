"""The `frame` calc sheet: from a structural model and the weather to load cases for an analysis program."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

import numpy as np

from solarfuncs.catalogue.arguments import Absorptance, AirTemperature, Albedo, Bearing, Emissivity
from solarfuncs.catalogue.errors import some_of
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.catalogue.quantities import Number, Text
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.frame.analysis import FrameResult, analyse_frame
from solarfuncs.frame.asked_times import read_times
from solarfuncs.frame.exports.formats import EXPORT_LIST, export_files, read_formats
from solarfuncs.frame.loads import LoadSet
from solarfuncs.frame.obstacles import read_obstacles
from solarfuncs.frame.temperatures import FrameSetting, PlacedFrame
from solarfuncs.heat.finishes import COATED_EMISSIVITY
from solarfuncs.reports.bare_metal import warn_of_bare_metal
from solarfuncs.reports.case_input.fields import FIELDS
from solarfuncs.reports.frame.drawing import cases_picture, model_picture
from solarfuncs.reports.frame.model_tables import (
    choose_sections,
    list_obstacles,
    mark_indoors,
    members_on_sheet,
    obstacles_on_sheet,
)
from solarfuncs.reports.frame.results import Store, add_cases, add_cover, add_loads, add_members, cases_summary
from solarfuncs.reports.frame.sources import MODEL_FILE, OBSTACLES, find_sources
from solarfuncs.reports.frame.weather_rows import frame_weather
from solarfuncs.reports.progress import tracked
from solarfuncs.reports.weather_input.rows import weather_block
from solarfuncs.reports.weather_input.source import PATH
from solarfuncs.weather.extremes import whole_years
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.findings import said
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Stored

_METHOD = "Heat flow in each member's section, in its own direction and shade; a load case is one instant"
_CASES = Number("Most load cases to choose, besides those in times", "", 2, 40, integer=True)
_NAMES = Text("Names of members or layers, separated by semicolons. A * stands for any letters")
_TIMES = Text("Local standard times, such as 15:00 or 2021-06-21 15:00, separated by semicolons")
# A larger shortfall, in K, is warned of.
_POOR_COVER = 3.0
_QUICK = 100  # members
_NOT_CHECKED = (
    "forces, stresses and movements, which your analysis program finds from these loads",
    "the temperatures of walls, slabs and indoor members",
    "a code's characteristic values: the cases are instants of this weather, with no return period or factor",
)
_ASSUMPTIONS = (
    "Members do not shade each other, and no heat flows along them or into what they touch. All stand in the outdoor "
    "air and its wind, even under a roof: name those of an enclosed space in the indoor cell.",
    "A member that is partly shaded takes the mean along its length. What hides the sky is as warm as the air, and "
    "reflects no light. Cladding that is not in the model casts no shadow.",
    "A member in the plane of a roof or floor is taken to be under it. One in the plane of a wall is not shaded by it.",
)


def build(book: Book) -> dict[str, Any]:
    """Describe the workbook's pages, and give the results for the JSON."""
    page = book.page("Frame", "Temperature load cases for a frame", _METHOD)
    sources = find_sources(book)
    cells: list[Values] = []
    given = _add_inputs(book, page, cells)
    formats = read_formats(given["export"])
    asked = read_times(given["times"])

    model_page = book.table_page("Model", "The model and what stands round it", landscape=True)
    model = sources.model or members_on_sheet(book, model_page, cells)
    mark_indoors(model, given["indoor"])
    sections_page = book.table_page("Sections", "The model's sections, and members with no load", landscape=True)
    choose_sections(book, sections_page, model, cells)
    obstacles, obstacle_notes = read_obstacles(sources.obstacles) if sources.obstacles else ([], [])
    list_obstacles(model_page, obstacles, given[OBSTACLES])
    obstacles += obstacles_on_sheet(book, model_page, cells)
    weather = frame_weather(book, page, sources.weather, cells)
    book.inputs_done()

    shared = {name: given[name] for name in ("north", "absorptance", "emissivity", "albedo", "wind_factor")}
    own_shade = given["own_shade"] == "yes"
    around = FrameSetting(**shared, convection=given["convection"] or None, obstacles=obstacles, own_shade=own_shade)
    frame = PlacedFrame(model, around)
    result = analyse_frame(frame, weather, int(given["cases"]), asked, partial(_progress, len(model.members)))
    loads = result.load_set(given["closure_temp"], with_model=given["export_model"] == "yes")

    stored = partial(Stored, depends_on=cells)
    missed = result.envelope.shortfall([case.row for case in result.cases])
    answers = _add_answers(page, result, float(missed.max()), given["closure_temp"], stored)
    _add_left_out(sections_page, frame)
    cases_page = book.page("Cases", "The load cases")
    cover = add_cover(cases_page, result, missed, stored)
    picture, height = cases_picture(result)
    cases_page.figures(picture, height=height)
    by_member = add_members(book, result, loads, missed, stored)
    add_loads(book, loads, stored)

    page.heading("What the model was")
    page.notes([_describe(frame), *model.notes, *obstacle_notes, *_doubts(result, float(missed.max()))])
    exports = _add_exports(book, page, loads, formats)
    facts = weather_block(page, result.found.weather)
    page.assumptions(_ASSUMPTIONS)
    warn_of_bare_metal(book, page, {beam.section.material for beam in frame.beams}, COATED_EMISSIVITY)
    if examples := said(book.example_marks().remaining()):
        advice = "Enter your own, or name the right ones in own_values."
        page.top.warning(warning(f"these inputs are still made-up examples: {', '.join(examples)}. {advice}"))
    page.top.note(f"Not checked: {'; '.join(_NOT_CHECKED)}.")
    book.findings.not_checked += _NOT_CHECKED
    return {
        "members": len(by_member),
        "members_in_model": len(model.members),
        "left_out": frame.left_out,
        **answers,
        "cases": cases_summary(result, loads),
        "cover": cover,
        "by_member": by_member,
        "exports": exports,
        "weather": facts,
    }


def _add_inputs(book: Book, page: Page, cells: list[Values]) -> dict[str, Any]:
    """The rows of the model and its loads. Gives their values by name, with "" for a blank."""
    given = {}

    def ask(key: str, description: str, kind: Any, default: Any, source: str, example: bool = False) -> None:
        value = page.input(key, description, kind, default, source=source, example=example)
        given[key] = "" if book.inputs[key].value == "" else value_of(value)
        cells.append(book.inputs[key])

    def switch(key: str, description: str, *, on: bool) -> None:
        given[key] = "no" if value_of(page.switch(key, description, on=on)) else "yes"
        cells.append(book.inputs[key])

    page.heading("The model")
    ask(MODEL_FILE, "SAF workbook, or table of members", PATH, None, "the Model page")
    ask("north", "Bearing of the model's +Y", Bearing, 0, "+Y is north")
    ask("absorptance", "Solar absorptance", Absorptance, 0.7, "made up", example=True)
    ask("closure_temp", "Temperature when it was closed", AirTemperature, 10, "EN 1991-1-5", example=True)
    ask("indoor", "Indoor members or layers", _NAMES, None, "all outdoors")
    ask(OBSTACLES, "Table of obstacles", PATH, None, "the Model page")
    switch("own_shade", "Its walls and roofs shade it", on=True)
    ask("emissivity", "Emissivity", Emissivity, COATED_EMISSIVITY, "paint, concrete")
    ask("albedo", "Albedo of the ground", Albedo, 0.2, "grass")
    ask("wind_factor", "Wind here over wind as given", FIELDS["wind_factor"].quantity, 1, "as given")
    ask("convection", "or a fixed convection", FIELDS["convection"].quantity, None, "5.7 + 3.8 × wind")
    page.heading("The load cases")
    ask("export", "saf, sap2000, midas, calculix", EXPORT_LIST, None, "a table alone")
    switch("export_model", "With geometry, for SAP2000, MIDAS", on=False)
    ask("times", "Times that must be cases", _TIMES, None, "none")
    ask("cases", "Most cases to choose", _CASES, 10, "usual")
    return given


def _progress(members: int, sections: Sequence[Any]) -> Iterable[Any]:
    return tracked(sections, "Sections", len(sections), transient=members < _QUICK)


def _add_answers(page: Page, result: FrameResult, shortfall: float, closure: float, stored: Store) -> dict[str, Any]:
    top = page.top
    highest, lowest = result.envelope.values[:2].max(axis=1) * (1, -1)
    hottest = result.frame.beams[result.envelope.values[0].argmax()].name
    top.answer("Highest temperature of any member", stored(highest), "°C", 1)
    top.answer("Lowest temperature of any member", stored(lowest), "°C", 1)
    top.answer("Largest difference across a section", stored(result.envelope.values[2:].max()), "K", 1)
    top.answer("The cases miss no member's extreme by more than", stored(shortfall), "K", 1)
    top.note(
        f"The hottest member is {hottest}. In half the wind it would reach {result.half_wind:.1f} °C. "
        f"The loads are changes from {closure:.1f} °C."
    )
    top.figures(model_picture(result, result.cases[0]), height=220)
    add_cases(top, result, stored)
    return {"effective_max": highest, "effective_min": lowest, "half_wind": {"effective_max": result.half_wind}}


def _add_left_out(page: Page, frame: PlacedFrame) -> None:
    if frame.left_out:
        members = [member for member in frame.model.members if member.name in frame.left_out]
        page.heading("Members that get no load")
        table = page.table()
        table.column("Member", [member.name for member in members], width=15)
        table.column("Section", [member.section for member in members], width=20)
        table.column("Layer", [member.layer for member in members], width=20)
        table.column("Why", [frame.left_out[member.name].split(". ")[0] for member in members], width=50)


def _describe(frame: PlacedFrame) -> Note:
    model = frame.model
    east, north, up = np.ptp(frame.ends.reshape(-1, 3), axis=0)
    panels = len(model.panels) * frame.around.own_shade
    return Note(
        f"Of the {len(model.members):,} members in {model.label}, {len(model.members) - len(frame.left_out):,} get "
        f"loads. They reach {east:.1f} m from west to east, {north:.1f} m from south to north and {up:.1f} m up. "
        f"Walls, roofs and floors that shade them: {panels}. Obstacles: {len(frame.around.obstacles)}."
    )


def _doubts(result: FrameResult, shortfall: float) -> list[Note]:
    frame = result.frame
    weather = result.found.weather
    doubts = []
    if lost := [member.name for member in frame.model.members if member.is_exposed and member.name in frame.left_out]:
        doubts.append(
            f"no load is given for {some_of(lost)}. The Sections page says why, and takes a profile for a section "
            "that is not known."
        )
    for name in dict.fromkeys(member.section for member in frame.owners):
        if doubt := frame.model.sections[name].doubt:
            doubts.append(f"check the section {name}: {doubt}. You can change it on the Sections page.")
    in_the_dark = dict.fromkeys(
        beam.name for beam, sky in zip(frame.beams, result.found.sky, strict=True) if sky < 0.02
    )
    if in_the_dark:
        doubts.append(
            f"almost no sky is seen by {some_of(list(in_the_dark))}. They follow the outdoor air: if they are indoors, "
            "name them in the indoor cell."
        )
    if weather.is_design_day:
        doubts.append(
            "these cases come from one day, so they do not hold both the summer's heat and the winter's cold and low "
            "sun. Name a year of weather in weather_file, or run a day of the other season too."
        )
    elif not whole_years(len(weather.times), weather.interval):
        days = len(weather.times) * weather.interval / 86_400
        doubts.append(f"these cases come from {days:.0f} days of weather, and may miss a season's extremes.")
    if shortfall > _POOR_COVER:
        doubts.append(f"the cases miss a member's own extreme by {shortfall:.1f} K. See the Cases page, or allow more.")
    return [warning(text) for text in doubts]


def _add_exports(book: Book, page: Page, loads: LoadSet, formats: list[str]) -> dict[str, Any]:
    if book.output is None:
        return {}
    exported = export_files(loads, formats, book.output)
    book.attachments |= exported.files
    page.heading("The files beside this one")
    page.notes(exported.notes)
    return dict(exported.paths)
