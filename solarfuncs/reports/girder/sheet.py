"""The order of the work: read and check everything, solve, then lay out the results."""

from dataclasses import replace
from typing import Annotated, Any

from rich.console import Console
from rich.progress import Progress

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.notes import Note, is_warning
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.reports.case_input.checking import checked_case, placed
from solarfuncs.reports.case_input.draft import FROM_EXAMPLE, Draft, gather
from solarfuncs.reports.case_input.inputs_page import add_example_warning, add_inputs
from solarfuncs.reports.case_input.point_tables import add_polygon_tables
from solarfuncs.reports.girder import results_page
from solarfuncs.reports.girder.bridge.pages import BridgePages
from solarfuncs.reports.girder.codes_page import LINEAR, add_codes
from solarfuncs.reports.girder.hours_pages import add_hours
from solarfuncs.reports.girder.profiles_page import add_profiles
from solarfuncs.reports.girder.return_values import add_return_values, add_site_gradient
from solarfuncs.reports.girder.seasons_page import add_seasons
from solarfuncs.reports.girder.study import USUAL_CONTOURS, GirderStudy
from solarfuncs.reports.girder.verdict import Code, add_verdict
from solarfuncs.reports.weather_input.rows import weather_block
from solarfuncs.section.analysis import analyse
from solarfuncs.section.bridge.layout import Bridge
from solarfuncs.section.case.reading import Case
from solarfuncs.section.result import EXTREMES, Result
from solarfuncs.section.shapes.deck import usual_sensors
from solarfuncs.section.shapes.geometry import Section
from solarfuncs.weather.extremes import RETURN_PERIOD
from solarfuncs.weather.forcing import SiteWeather
from solarfuncs.workbook.book import Book

Governing = Annotated[Values, Choice("Extreme whose hour the contours and curves show", options=tuple(EXTREMES))]
Period = Annotated[Values, Number("Return period", "years", 2, 1000)]
_METHOD = "Transient heat flow by finite elements, with sun and shade, after Xue et al. 2018"


def build(book: Book) -> dict[str, Any]:
    """Write the girder's pages, and return its results for JSON."""
    front = book.page("Girder", "Thermal actions on a girder", _METHOD)
    inputs_page = book.page("Inputs", "Section, site and weather")
    draft = gather(book)
    case, section, climate = checked_case(book, draft)
    bridge = _bridge_of(case, section, draft)

    # Cells that this case has no use for wait on a page of their own, in case its kind or its weather changes.
    unused = book.page("Other inputs", "Inputs that this case does not use, or seldom needs")
    unused.leave_out_of_print()
    unused.hidden = book.is_printed
    # In a PDF, the defaults that had an effect are on the first page, and the others only fill pages.
    inputs = add_inputs(book, inputs_page, unused if book.is_printed else inputs_page, draft, case, section, unused)
    polygons_page = book.page("Polygons", "A section of any shape")
    if case.kind != "polygons":
        polygons_page.leave_out_of_print()
    inputs += add_polygon_tables(polygons_page, case)
    inputs_page.heading("This sheet")
    code = inputs_page.input("code", "Code that the verdict is by", Code, LINEAR)
    governing = inputs_page.input(
        "governing", "Extreme to draw; the default only on the headline's day", Governing, USUAL_CONTOURS
    )
    period = inputs_page.input("return_period", "Return period of the site's own values", Period, RETURN_PERIOD)
    bridge_pages = BridgePages(book, inputs_page, bridge) if bridge else None
    codes_page = book.page("Codes", "The codes' values")
    profiles_page = book.page("Profiles", "Vertical profiles, split on this section")
    sensors_page = book.page("Sensors", "Temperatures at the sensors")
    codes = add_codes(codes_page, profiles_page, section, case, climate, inputs)
    add_example_warning(front)
    # Clearing the list at the top takes the marks off at once.
    for name in draft.example_inputs():
        book.mark_example(name, book.inputs[name].value, when=book.inputs[FROM_EXAMPLE] != "")
    book.inputs_done()

    result = _solve(replace(case, sensors=case.sensors or usual_sensors(section)), climate)
    study = GirderStudy(result, [*inputs, governing, period], governing.value)
    notes = [*draft.notes, *result.notes]
    headline = f"{RETURN_PERIOD}-year" if study.is_characteristic else "Largest"
    front.top.answer(
        f"{headline} linear difference, top warmer", study.stored(study.design_value("linear_difference")), "K"
    )
    whole_bridge = bridge_pages.fill(front, study, codes, code) if bridge_pages else {}
    verdict = add_verdict(front, codes_page, study, codes, code)
    front.top.note(results_page.describe(result))
    own_notes = [note for note in notes if note not in climate.notes]
    for note in own_notes:
        front.top.warning(is_warning(note), note)
    results_page.add_section(front, study)
    results_page.add_properties(front, study)
    add_seasons(book, study)
    hours = add_hours(book, front, sensors_page, study)
    results_page.add_extremes(front, study)
    rare = add_return_values(front, study, period.value)
    half_wind = results_page.add_half_wind(front, study)
    results_page.add_contours(front, study)
    add_profiles(front, profiles_page, study, codes.profiles)
    gradient = add_site_gradient(front, study, codes, period.value)
    # The spare pages go behind the results.
    book.pages.sort(key=lambda page: page is unused or (page is polygons_page and case.kind != "polygons"))
    weather = weather_block(front, climate)
    results_page.add_assumptions(front, study, [note for note in own_notes if not is_warning(note)])
    site = {"start": climate.times[0], "end": climate.times[-1], "weather": weather, "half_wind": half_wind}
    site |= rare | {"site_gradient": gradient} | whole_bridge
    if made_up := draft.example_inputs():
        notes.insert(0, Note(f"These inputs are the example's, and are made up: {', '.join(made_up)}."))
    return result.summary() | verdict | hours | site | {FROM_EXAMPLE: made_up, "notes": notes + verdict["notes"]}


def _bridge_of(case: Case, section: Section, draft: Draft) -> Bridge | None:
    try:
        return Bridge(case, section) if case["bridge.spans"] else None
    except InputError as error:
        raise placed(error, draft) from None


def _solve(case: Case, climate: SiteWeather) -> Result:
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal, refresh_per_second=4) as progress:
        task = progress.add_task("Solving", total=1)
        return analyse(case, lambda done: progress.update(task, completed=done), climate)
