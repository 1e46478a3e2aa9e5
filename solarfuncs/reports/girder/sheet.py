"""The order of the work: read and check everything, solve, then lay out the results."""

import re
from dataclasses import replace
from typing import Annotated, Any

import shapely
from rich.console import Console
from rich.progress import Progress

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.reports.girder import results_page
from solarfuncs.reports.girder.codes_page import LINEAR, add_codes
from solarfuncs.reports.girder.draft import FROM_EXAMPLE, Draft, gather
from solarfuncs.reports.girder.fields import FIELDS
from solarfuncs.reports.girder.hours_pages import add_hours
from solarfuncs.reports.girder.inputs_page import add_example_warning, add_inputs
from solarfuncs.reports.girder.new_weather import take_new_weather
from solarfuncs.reports.girder.point_tables import add_polygon_tables
from solarfuncs.reports.girder.profiles_page import add_profiles
from solarfuncs.reports.girder.seasons_page import add_seasons
from solarfuncs.reports.girder.station_day import follow_station_day
from solarfuncs.reports.girder.study import Study
from solarfuncs.reports.girder.verdict import Code, add_verdict
from solarfuncs.section.analysis import analyse
from solarfuncs.section.case import Case
from solarfuncs.section.climate import Climate, load_climate
from solarfuncs.section.geometry import Section, build_section
from solarfuncs.section.result import EXTREMES, Result
from solarfuncs.section.return_values import RETURN_PERIOD
from solarfuncs.section.values import Point
from solarfuncs.workbook.book import Book

Governing = Annotated[Values, Choice("Extreme whose hour the contours and curves show", options=tuple(EXTREMES))]
_METHOD = "Transient heat flow by finite elements, with sun and shade, after Xue et al. 2018"


def build(book: Book) -> dict[str, Any]:
    front = book.page("Girder", "Thermal actions on a girder", _METHOD)
    inputs_page = book.page("Inputs", "Section, site and weather")
    polygons_page = book.page("Polygons", "A section of any shape")
    codes_page = book.page("Codes", "The codes' values")
    profiles_page = book.page("Profiles", "Vertical profiles, split on this section")
    sensors_page = book.page("Sensors", "Temperatures at the sensors")
    draft = gather(book)
    case, section, climate = _checked(book, draft)
    book.read_paths += case.weather_files

    # On paper, the defaults that had an effect are on the first page, and the others only fill pages.
    unprinted = book.page("Unprinted", "What a PDF leaves out") if book.is_printed else inputs_page
    unprinted.hidden = book.is_printed
    inputs = add_inputs(book, inputs_page, unprinted, draft, case, section)
    inputs += add_polygon_tables(polygons_page, case)
    polygons_page.hidden = book.is_printed and case.kind != "polygons"
    inputs_page.heading("This sheet")
    code = inputs_page.input("code", "Code that the verdict is by", Code, LINEAR)
    governing = inputs_page.input("governing", "Extreme that the contours show", Governing, "vertical_variation")
    codes = add_codes(codes_page, profiles_page, section, climate, inputs)
    add_example_warning(front)
    book.inputs_done()

    result = _solve(replace(case, sensors=case.sensors or _usual_sensors(section)), climate)
    study, notes = Study(result, [*inputs, governing], governing.value), [*draft.notes, *result.notes]
    headline = f"{RETURN_PERIOD}-year" if study.is_characteristic else "Largest"
    front.top.answer(
        f"{headline} linear difference, top warmer", study.stored(study.design_value("linear_difference")), "K"
    )
    verdict = add_verdict(front, codes_page, study, codes, code)
    front.top.note(results_page.describe(result))
    for note in notes:
        front.top.warning(note.startswith("Warning"), note)
    results_page.add_section(front, study)
    add_seasons(book, study)
    hours = add_hours(book, front, sensors_page, study)
    results_page.add_extremes(front, study)
    results_page.add_contours(front, study)
    add_profiles(front, profiles_page, unprinted if unprinted.hidden else profiles_page, study, codes.profiles)
    results_page.add_assumptions(front, study, [note for note in notes if not note.startswith("Warning")])
    period = {"start": climate.times[0], "end": climate.times[-1]}
    if made_up := draft.example_inputs():
        notes.insert(0, f"Warning: these inputs are the example's, and are made up: {', '.join(made_up)}.")
    return result.summary() | verdict | hours | period | {FROM_EXAMPLE: made_up, "notes": notes + verdict["notes"]}


def _checked(book: Book, draft: Draft) -> tuple[Case, Section, Climate]:
    if not draft.has_new_weather:
        follow_station_day(book, draft)
    if draft.has_new_weather:
        take_new_weather(book, draft)
    try:
        case = draft.to_case()
        return case, build_section(case), load_climate(case)
    except InputError as error:
        message = f"{draft.case_file}: {error}" if draft.case_file else str(error)
        if named := [name for name in draft.example_inputs() if re.search(rf"\b{FIELDS[name].path}\b", message)]:
            message = f"{message.rstrip('.')}. Still the example's: {', '.join(named)}. Give your own."
        raise type(error)(message) from None


def _usual_sensors(section: Section) -> dict[str, Point]:
    """Named so that no column of measurements is mistaken for theirs."""
    left, bottom, right, top = section.structure.bounds
    centre = (left + right) / 2
    middle = section.webs[-1].outer if section.webs else (centre, (top + bottom) / 2)
    wanted = {"auto_top": (centre, top), "auto_middle": middle, "auto_soffit": (centre, bottom)}
    nearest = shapely.shortest_line(section.structure, shapely.points(list(wanted.values())))
    return {name: line.coords[0] for name, line in zip(wanted, nearest, strict=True)}


def _solve(case: Case, climate: Climate) -> Result:
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal, refresh_per_second=4) as progress:
        task = progress.add_task("Solving", total=1)
        return analyse(case, lambda done: progress.update(task, completed=done), climate)
