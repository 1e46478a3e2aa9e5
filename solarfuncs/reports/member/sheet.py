"""The order of the work: read and check everything, solve, then lay out the results."""

from typing import Any

from rich.console import Console
from rich.progress import Progress

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import is_warning
from solarfuncs.reports.bare_metal import warn_of_bare_metal
from solarfuncs.reports.case_input.checking import checked_case, placed
from solarfuncs.reports.case_input.draft import gather
from solarfuncs.reports.case_input.fields import cell_name
from solarfuncs.reports.case_input.forms import MEMBER
from solarfuncs.reports.case_input.inputs_page import add_inputs
from solarfuncs.reports.case_input.point_tables import add_polygon_tables
from solarfuncs.reports.member.drawing import describe, member_picture, warm_side
from solarfuncs.reports.member.effects import MILLIMETRES, MemberEffects, add_effects, add_limits, add_verdict
from solarfuncs.reports.member.hours import add_extremes, add_hours
from solarfuncs.reports.member.site_work import add_closure_inputs, add_site_work
from solarfuncs.reports.member.study import MemberStudy
from solarfuncs.reports.weather_input.rows import weather_block
from solarfuncs.section.case.keys import KEYS
from solarfuncs.section.case.reading import Case
from solarfuncs.section.member_analysis import MemberResult, analyse_member, check_member
from solarfuncs.weather.forcing import SiteWeather
from solarfuncs.workbook.blocks import Picture
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page, PagePart
from solarfuncs.workbook.text import text

_METHOD = "Transient heat flow by finite elements, with sun and shade; beam theory"
# These do not change the temperatures.
_LIVE_INPUTS = ("length", "supports", "restraint")
_LIMITS = (
    "The section and its sunlight are the same all along, and no heat flows along the member. Only the section itself "
    "and the horizon cast shade. Nothing flows inside a pipe. There is no rain, snow or heat of hydration.",
    "The member is elastic and uncracked. Its deflection is across its axis, and leaves out its change of length, "
    "its own weight and the second-order effect of other loads.",
)


def build(book: Book) -> dict[str, Any]:
    """Write the member's pages, and return its results for JSON."""
    front = book.page("Member", "An exposed member in the sun", _METHOD)
    inputs_page = book.page("Inputs", "Member, section, site and weather")
    steps_page = book.page("Steps", "From the temperatures to deflection, force and buckling")
    polygons_page = book.page("Polygons", "A section of any shape")
    draft = gather(book, MEMBER)
    case, section, climate = checked_case(book, draft, whole_record=True)
    try:
        check_member(case, section)
    except InputError as error:
        raise placed(error, draft) from None

    if case.kind != "polygons":
        polygons_page.leave_out_of_print()
    # On paper, the defaults that had an effect are listed with the steps, and the others only fill pages.
    unprinted = book.page("Unprinted", "What a PDF leaves out") if book.is_printed else inputs_page
    unprinted.hidden = book.is_printed
    inputs = add_inputs(book, inputs_page, unprinted, draft, case, section)
    inputs += add_polygon_tables(polygons_page, case)
    limits = add_limits(front)
    closure = add_closure_inputs(book, front)
    book.inputs_done()

    result, in_half_the_wind = _solve(case, climate)
    study = MemberStudy(result, [cell for cell in inputs if cell.key not in _LIVE_INPUTS])
    effects = add_effects(book, steps_page, study, limits)
    if "section.restraint_temperature" not in case.given:
        matters = (effects.restraint > 0) | (limits.movement != "")
        book.mark_example("restraint_temperature", case["section.restraint_temperature"], matters)
    if "surface.emissivity" not in case.given:
        warn_of_bare_metal(book, front, result.properties.areas, case["surface.emissivity"])
    _add_answers(front.top, effects, climate.is_design_day)
    verdict = add_verdict(front, study, effects, limits)
    _add_echo(front.top, study, effects)
    notes = [*draft.notes, *result.notes]
    for note in notes:
        front.top.warning(note)

    site_work = add_site_work(book, front, study, closure)
    front.top.figures(Picture(member_picture(result), "The member's direction, and its section"), height=150)
    hours = add_hours(book, front, study, effects)
    extremes = add_extremes(front, study)
    half_wind = _add_half_wind(front, study, in_half_the_wind)
    weather = weather_block(front, climate)
    front.assumptions([*(note for note in notes if not is_warning(note)), *_LIMITS])
    _add_defaults(steps_page, study)
    movements = result.movements().iloc[result.extreme("bow").row]
    return {
        **extremes,
        "deflection": movements["deflection"],
        "rotation": movements["rotation"],
        **effects.summary(),
        **site_work,
        **verdict,
        "section_properties": result.properties.summary() | {"least_radius": result.least_radius},
        "half_wind": half_wind,
        "weather": weather,
        **hours,
    }


def _add_answers(top: PagePart, effects: MemberEffects, is_one_day: bool) -> None:
    # One day's range must not be taken for the year's, which a joint has to allow.
    period = " on this one day" if is_one_day else ""
    top.answer(f"Highest effective temperature{period}", effects.warmest, "°C", 1)
    top.answer(f"Lowest effective temperature{period}", effects.coolest, "°C", 1)
    top.answer(f"Free change of length{period}", MILLIMETRES * effects.travel, "mm", 1)
    top.answer("Largest deflection", MILLIMETRES * effects.deflection, "mm", 1)
    top.answer("Largest rotation", effects.rotation, "°", 3)
    top.answer(f"Largest compression from restraint{period}", effects.compression, "kN", 0)
    top.answer(f"Largest tension from restraint{period}", effects.tension, "kN", 0)


def _add_echo(top: PagePart, study: MemberStudy, effects: MemberEffects) -> None:
    """What was calculated, since the inputs are on another page."""
    result = study.result
    top.note(study.stored(describe(result)))
    top.note(
        text(
            "Length: {:.2f} m. Supports: {}, with no others between its ends. Restraint along it: {:.0f} %.",
            effects.length,
            effects.supports,
            100 * effects.restraint,
        )
    )
    weather = "one design day" if result.climate.is_design_day else "a record"
    when = study.when(result.extreme("bow").row)
    top.note(
        study.stored(f"Weather: {weather}. It bends most at {when}, when its warm side faces {warm_side(result)}.")
    )


def _solve(case: Case, climate: SiteWeather) -> tuple[MemberResult, MemberResult | None]:
    """In the wind as given, and in half of it unless the convection is fixed."""
    weathers = [climate, climate.with_wind(0.5)] if case["surface.convection"] is None else [climate]
    console = Console(stderr=True)
    results: list[MemberResult] = []
    with Progress(console=console, transient=True, disable=not console.is_terminal, refresh_per_second=4) as progress:
        task = progress.add_task("Solving", total=len(weathers))
        for weather in weathers:
            results.append(
                analyse_member(case, weather, lambda done: progress.update(task, completed=len(results) + done))
            )
    return results[0], results[1] if len(results) > 1 else None


def _add_half_wind(page: Page, study: MemberStudy, calmer: MemberResult | None) -> dict[str, float] | None:
    if calmer is None:
        return None
    warmest = calmer.extreme("effective")
    bow = calmer.extreme("bow")
    growth = bow.design / max(study.result.extreme("bow").design, 1e-15) - 1
    page.note(
        study.stored(
            f"In half the wind, as in a sheltered place, the highest effective temperature is {warmest.design:.1f} °C, "
            f"and the curvature changes by {growth:+.0%}."
        )
    )
    return {"effective_max": warmest.value, "deflection": calmer.movements()["deflection"].iloc[bow.row]}


def _add_defaults(page: Page, study: MemberStudy) -> None:
    defaults = [
        each for each in study.result.defaults if each.key not in KEYS or KEYS[each.key].table in MEMBER.headings
    ]
    page.heading("Defaults that had an effect")
    table = page.table()
    table.column("Assumed", [default.description for default in defaults], span=5)
    table.column("Input", [cell_name(KEYS[each.key]) if each.key in KEYS else "" for each in defaults], span=3)
    table.column("Value", study.stored([_spelt(default.value, default.unit) for default in defaults]), span=4)


def _spelt(value: float | str | bool, unit: str) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return value if isinstance(value, str) else f"{value:g} {unit}".strip()
