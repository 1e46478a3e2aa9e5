"""The rows on when to survey the member, and when to close its joint."""

import calendar
from typing import Annotated, Any, NamedTuple

from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.reports.member.study import MemberStudy
from solarfuncs.section.site_hours import (
    at_whole_hours,
    closure_chances,
    closure_windows,
    mean_by_clock_hour,
    quiet_hour,
)
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import given_or

ClosureTarget = Annotated[Values, Number("Effective temperature at which to close the joint", "°C", -50, 80)]
ClosureTolerance = Annotated[Values, Number("How far from it is acceptable, each way", "K", 0, 30, above_low=True)]


class JointClosure(NamedTuple):
    """The temperature at which the joint should be closed, and how far from it is acceptable."""

    target: Values
    tolerance: Values


def add_closure_inputs(book: Book, page: Page) -> JointClosure:
    """Call it after the case's inputs."""
    source = "else restraint_temperature"
    target = page.input("closure_temp", "Close the joint at", ClosureTarget, None, source=source)
    tolerance = page.input("closure_tolerance", "Tolerance, each way", ClosureTolerance, 2)
    return JointClosure(given_or(target, book.inputs["restraint_temperature"]), tolerance)


def add_site_work(book: Book, front: Page, study: MemberStudy, closure: JointClosure) -> dict[str, Any]:
    """Say when to survey and when to close, under the answers. Gives the entries for JSON."""
    result = study.result
    bow, temperatures = (at_whole_hours(result.hours[name], result.counted) for name in ("bow", "effective"))
    quiet = quiet_hour(bow)
    means = mean_by_clock_hour(bow)
    share = means[quiet] / max(means.max(), 1e-15)
    on_average = "" if result.climate.is_design_day else " on average"
    survey = f"Survey at {quiet:02}:00, when its curvature is{on_average} {share:.0%} of that at the worst hour."
    front.top.heading("Hours for work on site, in local standard time")
    front.top.note(study.stored(survey))

    target, tolerance = (float(value_of(cell)) for cell in closure)
    band = f"within {tolerance:g} K of {target:g} °C"
    entries: dict[str, Any] = {"target": target, "tolerance": tolerance, "windows": None, "chances": None}
    advice = f"It is never {band}: it stays between {temperatures.min():.1f} and {temperatures.max():.1f} °C."
    if result.climate.is_design_day:
        windows = closure_windows(temperatures.to_numpy(), target, tolerance)
        entries["windows"] = [window._asdict() for window in windows]
        if windows:
            spans = " or ".join(f"from {_clock(start)} to {_clock(end)}" for start, end in windows)
            advice = f"Close the joint {spans}, when the member is {band}."
    else:
        chances = closure_chances(temperatures, target, tolerance)
        entries["chances"] = {calendar.month_abbr[month]: chances[month].dropna().to_dict() for month in chances}
        if chances.max(axis=None) > 0:
            hour, month = chances.stack().idxmax()
            advice = (
                f"The best time to close the joint is {hour:02}:00 in {calendar.month_name[month]}, when the member is "
                f"{band} on {chances.at[hour, month]:.0%} of the days. The Closure page has every hour and month."
            )
        page = book.table_page("Closure", f"Share of days {band}, %")
        table = page.table()
        table.column("Clock hour", chances.index.to_numpy(), 0)
        for month in chances:
            table.column(calendar.month_abbr[month], study.stored(100 * chances[month].to_numpy(), *closure), 0)
    front.top.note(study.stored(advice, *closure))
    return {"quiet_hour": quiet, "closure": entries}


def _clock(hours: float) -> str:
    return "{:02}:{:02}".format(*divmod(round(60 * hours), 60))
