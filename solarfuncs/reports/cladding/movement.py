"""The travel of a sheet at its clips, and how it depends on the temperature at which they are set."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values
from solarfuncs.mechanics.roof_movement import InstallTemperature, longest_sheet, sheet_contraction, sheet_expansion
from solarfuncs.reports.cladding.inputs import Clips
from solarfuncs.reports.cladding.record import FaceRange
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import known_to_be

MILLIMETRES = 1000
_INSTALLATIONS = np.arange(-10.0, 61, 10)


class Travel(NamedTuple):
    """In metres. `half_wind` is the expansion with half the wind."""

    expansion: Values
    contraction: Values
    longest: Values
    half_wind: Values


def travel_steps(page: Page, clips: Clips, face: FaceRange, alpha: Values) -> Travel:
    """The rows for the travel each way and the longest sheet, then a table and a chart by installation."""
    page.heading("Travel at the clip furthest from the fixed point")
    length = clips.length
    expansion = page.step(
        "expansion", "Expansion", sheet_expansion(length, face.highest, clips.install_min, alpha), digits=4
    )
    contraction = page.step(
        "contraction", "Contraction", sheet_contraction(length, face.lowest, clips.install_max, alpha), digits=4
    )
    longest = longest_sheet(clips.travel, face.highest, face.lowest, clips.install_min, clips.install_max, alpha)
    longest = page.step("longest_length", "Longest sheet from the fixed point", longest, digits=1)
    half_wind = sheet_expansion(length, face.half_wind, clips.install_min, alpha)
    half_wind = page.step(None, "Expansion with half the wind", half_wind, equation="as above", digits=4)
    _add_installations(page, clips, face, alpha)
    return Travel(expansion, contraction, longest, half_wind)


def _add_installations(page: Page, clips: Clips, face: FaceRange, alpha: Values) -> None:
    page.heading("If the clips are set at one known temperature of the metal")
    table = page.table()
    set_at = known_to_be(InstallTemperature, table.column("Metal when fixed, °C", _INSTALLATIONS, 0))
    expansion = MILLIMETRES * sheet_expansion(clips.length, face.highest, set_at, alpha)
    contraction = MILLIMETRES * sheet_contraction(clips.length, face.lowest, set_at, alpha)
    series = {
        "Expansion": table.column("Expansion, mm", expansion, 1),
        "Contraction": table.column("Contraction, mm", contraction, 1),
        "Clip's travel": table.column("Clip's travel, mm", MILLIMETRES * clips.travel + 0 * set_at, 1),
    }
    table.column("Longest sheet, m", longest_sheet(clips.travel, face.highest, face.lowest, set_at, set_at, alpha), 1)
    span = _INSTALLATIONS[0], _INSTALLATIONS[-1], 10
    page.figures(Chart("line", "Travel at the last clip", set_at, series, "Metal when fixed, °C", "mm", span, (0,)))
