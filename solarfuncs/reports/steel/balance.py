"""The heat balance of a thin sheet, as rows or columns of a calc sheet."""

from collections.abc import Callable
from typing import NamedTuple

from solarfuncs.catalogue.arguments import CosZenith, Irradiance
from solarfuncs.catalogue.maths import Values
from solarfuncs.codes.building_code import Face
from solarfuncs.heat.design_light import Declinations, declinations_in
from solarfuncs.heat.steady_balance import Back, SheetTemperature, scattered_light, steel_temp
from solarfuncs.heat.surface_exchange import black_body, swinbank_sky
from solarfuncs.heat.thin_sheet import StationWind, net_gain, rise_from_gain, sheet_temp
from solarfuncs.reports.steel.metal import MetalRows
from solarfuncs.workbook.form import Form
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, known_to_be
from solarfuncs.workbook.text import text


class Cooling(NamedTuple):
    """What decides how fast a sheet loses heat."""

    wind: Values
    emissivity: Values
    back: Values

    @property
    def described(self) -> Values:
        """Such as "wind 1.0 m/s, open back"."""
        return text("wind {:.1f} m/s, {} back", self.wind, self.back)


def cooling_inputs(page: Page, metal: MetalRows, default_back: str) -> Cooling:
    """The rows for the back of the sheet, the wind and the emissivity."""
    back = page.input("back", "Back of the sheet: open or insulated", Back, default_back, example=True)
    wind = page.input("wind", "Wind speed, at 10 m", StationWind, 1, symbol="v", source="light air")
    return Cooling(wind, metal.emissivity(), back)


def sheet_formula(
    form: Form,
    light: Values,
    air: Values,
    face: Face,
    cooling: Cooling,
    keep: Callable[[str, Values], Values] | None = None,
) -> Values:
    """SHEET_TEMP under a clear sky. With no add-in, `keep(name, value)` gives each of its passes a cell.

    Those are on the hidden page by default. For columns, pass the `column` of a working table.
    """
    wind, emissivity, back = cooling
    if form.addin:
        return sheet_temp(light, air, wind, face.absorptance, emissivity, face.tilt, back)
    keep = keep or form.working_cell
    deficit = black_body(air) - black_body(swinbank_sky(air))
    gain = keep("Net gain, W/m²", net_gain(face.absorptance * light, deficit, emissivity, face.tilt, back))
    return known_to_be(SheetTemperature, air + rise_from_gain(gain, air, wind, emissivity, face.tilt, back, keep))


def declination_cells(form: Form, first_day: Values, last_day: Values) -> Declinations:
    """A season's range of declination, on the hidden page."""
    return Declinations(
        *(form.working_cell("declination, a season's extreme", end) for end in declinations_in(first_day, last_day))
    )


def clear_sky_light(beam: Values, cos_zenith: Values, face: Face, albedo: Values) -> Values:
    """Kordun's beam on a face, with the light from a clear sky and the ground at the `scattering_sun`, W/m²."""
    scattered = scattered_light(known_to_be(CosZenith, cos_zenith), face.tilt, face.gamma, albedo)
    return known_to_be(Irradiance, beam + scattered)


def clear_night(air: Values, face: Face, cooling: Cooling) -> Values:
    """SHEET_TEMP on a clear night. A sheet colder than the air has STEEL_TEMP's convection, which needs no passes."""
    return steel_temp(0, air, cooling.wind, 0, cooling.emissivity, face.tilt, cooling.back)


def sheet_step(page: Page, description: str, light: Values, air: Values, face: Face, cooling: Cooling) -> Ref:
    """The row for a sheet's temperature by heat balance."""
    return page.step(
        None,
        description,
        sheet_formula(page.form, light, air, face, cooling),
        symbol="T",
        equation="ρ G = Σ [h (T − T_air) + ε σ (T⁴ − T_around⁴)]",
        source="SHEET_TEMP; DOE-2 convection",
    )
