"""The tables of a solved frame: its cases, their cover, its members and their loads."""

from collections.abc import Callable
from typing import Any

import numpy as np

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.maths import Values
from solarfuncs.frame.analysis import FrameResult
from solarfuncs.frame.loads import LoadSet
from solarfuncs.frame.temperatures import towards_sun
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page, PagePart

# Makes a value go stale with the sheet's inputs.
Store = Callable[[Any], Values]

_MOST_PRINTED = 1000  # rows
_EXTREMES = {
    "temp_max": "Highest temperature",
    "temp_min": "Lowest temperature",
    "delta_y_max": "Largest delta y",
    "delta_y_min": "Least delta y",
    "delta_z_max": "Largest delta z",
    "delta_z_min": "Least delta z",
}


def add_cases(part: PagePart, result: FrameResult, stored: Store) -> None:
    """A row for each load case."""
    temperatures = np.array([result.temperatures(case) for case in result.cases])
    series = result.found.weather.series
    air = series.instants(np.array([case.row * series.stride for case in result.cases], float)).of(series.air)
    table = part.table()
    table.column("Case", stored([case.name for case in result.cases]))
    table.column("Standard time", stored([result.when(case) for case in result.cases]), span=2)
    table.column("Chosen for", stored([case.reason for case in result.cases]), span=4)
    table.column("Sun: bearing, height", stored([_sun_in_words(result, n) for n in range(len(result.cases))]), span=2)
    table.column("Air °C", stored(air), 1)
    table.column("Coolest °C", stored(temperatures.min(axis=1)), 1)
    table.column("Warmest °C", stored(temperatures.max(axis=1)), 1)


def _sun_in_words(result: FrameResult, number: int) -> str:
    east, north, up = towards_sun(result.sun(result.cases[number]))[0]
    return f"{np.degrees(np.arctan2(east, north)) % 360:.0f}°, {np.degrees(np.arcsin(up)):.0f}°" if up > 0 else "night"


def add_cover(page: Page, result: FrameResult, missed: Floats, stored: Store) -> dict[str, Any]:
    """How far the cases fall short of the members' own extremes. `missed` is [extreme, beam]."""
    names = [result.frame.beams[beam].name for beam in missed.argmax(axis=1)]
    page.heading("How nearly the cases reach each member's own extremes")
    table = page.table()
    table.column("A member's own", list(_EXTREMES.values()), span=3)
    table.column("Mean shortfall, K", stored(missed.mean(axis=1)), 2, span=2)
    table.column("Within 1 K, % of members", stored(100 * (missed <= 1).mean(axis=1)), 0, span=2)
    table.column("Largest shortfall, K", stored(missed.max(axis=1)), 2, span=2)
    table.column("in the member", stored(names), span=3)
    return {
        key: {"mean": round(row.mean(), 3), "largest": round(row.max(), 3), "member": name}
        for key, row, name in zip(_EXTREMES, missed, names, strict=True)
    }


def add_members(book: Book, result: FrameResult, loads: LoadSet, missed: Floats, stored: Store) -> dict[str, Any]:
    """Each member's envelope, shade and self-equilibrating stress. Gives the same by member."""
    found = result.found
    members = loads.members
    signed = result.envelope.values

    def worst(values: Floats) -> Floats:
        return np.array([values[pieces].max() for pieces in members.values()])

    def mean(values: Floats) -> Floats:
        return np.array([np.average(values[each], weights=result.frame.lengths[each]) for each in members.values()])

    columns = {
        "sun_percent": ("Sun reaching it, %", 100 * mean(found.sunlit), 0),
        "sky_percent": ("Sky open, %", 100 * mean(found.sky), 0),
        "temp_max": ("Highest, °C", worst(signed[0]), 1),
        "temp_min": ("Lowest, °C", -worst(signed[1]), 1),
        "delta_y": ("Largest delta y either way, K", worst(signed[2:4].max(axis=0)), 1),
        "delta_z": ("Largest delta z either way, K", worst(signed[4:6].max(axis=0)), 1),
        "shortfall": ("Cases fall short by, K", worst(missed.max(axis=0)), 1),
        "tension": ("Own tension, MPa", worst(found.tension), 1),
        "compression": ("Own compr., MPa", worst(found.compression), 1),
    }
    page = book.table_page("Members", "Each member's own extremes, and the stress that the loads leave out")
    page.note(
        "These extremes fall at different times, so they are an envelope and not a load case. A member's own tension "
        "and compression balance within its section. No beam model shows them: add them to its stresses."
    )
    if len(members) > _MOST_PRINTED:
        page.leave_out_of_print()
    table = page.table()
    table.column("Member", list(members), width=14)
    table.column("Section", [loads.beams[pieces[0]].section.name for pieces in members.values()], width=16)
    for header, values, digits in columns.values():
        table.column(header, stored(values.round(3)), digits, width=9)
    return {
        name: {key: round(values[row], 3) for key, (_, values, _) in columns.items()}
        for row, name in enumerate(members)
    }


def add_loads(book: Book, loads: LoadSet, stored: Store) -> None:
    """A row for each beam in each case."""
    page = book.table_page("Loads", "The loads, by each member's local axes")
    count = len(loads.cases)
    if count * len(loads.beams) > _MOST_PRINTED:
        page.leave_out_of_print()
    page.note(
        "Uniform is the change from the closure temperature. Delta y is the +y face less the −y face, over the width, "
        "and delta z likewise over the depth. For a gradient in K/m, divide by the width or the depth."
    )
    names = [
        beam.name if beam.part == (0, 1) else f"{beam.name}, {beam.part[0]:.2f} to {beam.part[1]:.2f}"
        for beam in loads.beams
    ]
    values = np.array([load[:3] for case in loads.cases for load in case.loads])
    table = page.table()
    table.column("Case", np.repeat([case.name for case in loads.cases], len(names)).astype(object), width=12)
    table.column("Member", names * count, width=20)
    for header, column in zip(("Uniform, K", "Delta y, K", "Delta z, K"), values.T, strict=True):
        table.column(header, stored(column), 2, width=11)
    table.column("Width, m", [beam.section.width for beam in loads.beams] * count, 3, width=10)
    table.column("Depth, m", [beam.section.depth for beam in loads.beams] * count, 3, width=10)


def cases_summary(result: FrameResult, loads: LoadSet) -> list[dict[str, Any]]:
    """The cases for the JSON. A bent member has its mean along its length."""
    means = loads.by_member()
    return [
        {
            "name": case.name,
            "time": instant.time.isoformat(),
            "reason": instant.reason,
            "loads": {
                beam.name: {"uniform": load.uniform, "delta_y": load.delta_y, "delta_z": load.delta_z}
                for beam, load in zip(means.beams, case.loads, strict=True)
            },
        }
        for instant, case in zip(result.cases, means.cases, strict=True)
    ]
