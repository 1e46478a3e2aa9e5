"""The input rows of `cladding`: the build-up first, then the place, the clips and the panel."""

from typing import Annotated, NamedTuple

from solarfuncs.catalogue.arguments import Absorptance, Albedo, Azimuth, Gamma, Tilt
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Choice, Number
from solarfuncs.codes.building_code import EXAMPLE, Face
from solarfuncs.codes.declared import LoadFactor, temp_load_factor
from solarfuncs.codes.en14509.faces import ColourGroup
from solarfuncs.heat.finishes import Finish
from solarfuncs.heat.steady_balance import Back
from solarfuncs.heat.thin_sheet import StationWind
from solarfuncs.mechanics.roof_movement import ClipTravel, FaceTemperature, InstallTemperature, SheetLength
from solarfuncs.mechanics.sandwich import CoreModulus, FaceThickness, PanelDepth, PanelSpan
from solarfuncs.reports.steel.balance import Cooling
from solarfuncs.reports.steel.declared_rows import DeclaredRows
from solarfuncs.reports.steel.inputs import EXAMPLE_FINISH, FinishCells, absorptance_steps
from solarfuncs.reports.steel.metal import MetalRows
from solarfuncs.reports.steel.orientation import direction_inputs, facing_text, is_sloping
from solarfuncs.reports.steel.site import latitude_input
from solarfuncs.reports.weather_input.source import WeatherSource
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, given_or, known_to_be

# A panel's clips are checked once this is changed, so it is no travel that a maker is likely to state.
_EXAMPLE_TRAVEL = 0.022
_EXAMPLE_SPAN = 3
# Kordun's material factor has no part in a heat balance.
_NO_FACTOR = 1.0

Spans = Annotated[Values, Number("Number of equal spans", "", 1, 2, integer=True, hint="More spans are not covered.")]
BowRatio = Annotated[Values, Number("The span over the largest bow that is allowed", "", 10, 2000)]
WrinklingStress = Annotated[Values, Number("Design wrinkling stress over a support", "MPa", 0, 1000, above_low=True)]
FixingResistance = Annotated[Values, Number("Design pull on a line of fixings", "kN/m", 0, 200, above_low=True)]
PanelBasis = Annotated[Values, Choice("The outer face's summer temperature", options=("hotter", "en14509", "computed"))]


class BuildUp(NamedTuple):
    """What the face is and where it looks. `depth` is blank for a single sheet."""

    face: Face
    cooling: Cooling
    albedo: Values
    metal: MetalRows
    depth: Input

    @property
    def is_panel(self) -> Values:
        """Whether it is a sandwich panel."""
        return self.depth != ""


class Clips(NamedTuple):
    """A sheet that slides. `is_off` holds for a panel whose clips' travel was not entered."""

    length: Values
    travel: Values
    install_min: Values
    install_max: Values
    is_off: Values


class PanelCells(NamedTuple):
    """A sandwich panel's inputs. `colour_group` and `outer_winter` may be blank."""

    is_panel: Values
    has_two_spans: Values
    depth: Values
    span: Values
    colour_group: Input
    basis: Values
    inner_summer: Values
    inner_winter: Values
    outer_winter: Input
    outer_thickness: Values
    inner_thickness: Values
    shear_modulus: Values
    bow_ratio: Values
    wrinkling_stress: Values
    fixing_resistance: Values
    load_factor: Values
    # Whether any of the main inputs was changed, which shows that a panel was meant.
    is_changed: Values


def build_up_inputs(book: Book, page: Page, working: Page, source: WeatherSource | None) -> BuildUp:
    """The build-up, the metal and the colour; then the place."""
    page.heading("Inputs: the build-up, the metal and the colour")
    working.heading("The face")
    depth = page.input(
        "panel_depth", "Sandwich panel's depth, if it is one", PanelDepth, None, symbol="e", source="else a sheet"
    )
    back = page.input("back", "Back of the sheet: open or insulated", Back, "insulated", source=EXAMPLE)
    _used_while(page, depth == "", "back")
    book.require(
        (depth == "") | (back == "insulated"), "a sandwich panel's back is not open: clear panel_depth or back"
    )
    surface = page.input("surface", "Finish", Finish, EXAMPLE_FINISH, source=EXAMPLE)
    own = DeclaredRows(page).override("absorptance", "or the maker's solar absorptance", Absorptance, "ρ")
    book.override("surface", by="absorptance")
    finish = FinishCells(None, surface, own, _NO_FACTOR)
    absorptance = absorptance_steps(working, finish)
    metal = MetalRows(page, working, finish)
    emissivity = metal.emissivity()

    page.heading("Inputs: the place")
    # Light that was measured on the face needs no latitude, so the design day may stay the example's.
    is_placed = source is not None and (source.site.knows("latitude") or not has_only_face_light(source))
    latitude = latitude_input(book, page, source if is_placed else None)
    tilt = page.input("tilt", "Tilt: 0 flat, 90 a wall", Tilt, 5, symbol="β", source=EXAMPLE)
    azimuth = direction_inputs(page, 0, EXAMPLE)
    book.mark_example("azimuth", 0, when=is_sloping(tilt))
    azimuth = working.step("azimuth_used", "Azimuth", azimuth, symbol="α", equation=facing_text(azimuth), digits=1)
    wind = page.input("wind", "Design day's wind, at 10 m", StationWind, 1, symbol="v", source="light air")
    gamma = page.input("gamma", "Clearness of the air", Gamma, 0.85, symbol="γ", source="lowland; a desert has 1")
    albedo = page.input("albedo", "Albedo of the ground", Albedo, 0.2, source="grass")
    face = Face(latitude, tilt, known_to_be(Azimuth, azimuth), gamma, absorptance, _NO_FACTOR)
    return BuildUp(face, Cooling(wind, emissivity, back), albedo, metal, depth)


def columns_of(source: WeatherSource) -> set[str]:
    """The names of the columns that were recognised in any of the files."""
    return {name for series in source.files.series for name in series.table.columns}


def has_only_face_light(source: WeatherSource) -> bool:
    """Whether the files have the light on the face, and nothing from which the sun's could be found."""
    columns = columns_of(source)
    return "irradiance" in columns and not source.files.is_daily and not columns & {"global", "sunshine", "dni"}


def clip_inputs(page: Page, is_panel: Values) -> Clips:
    """The clips' travel, the length and the range of installation temperatures."""
    page.heading("Inputs: the clips")
    travel = page.input(
        "clip_travel", "Clip's travel each way", ClipTravel, _EXAMPLE_TRAVEL,
        symbol="s", source=EXAMPLE,
    )  # fmt: skip
    is_off = is_panel & (travel == _EXAMPLE_TRAVEL)
    length = page.input("length", "Length from the fixed point", SheetLength, 20, symbol="L", source=EXAMPLE)
    coldest = page.input(
        "install_min", "Metal when fixed, coldest", InstallTemperature, 5, symbol="T_cold", source=EXAMPLE
    )
    warmest = page.input(
        "install_max", "    and warmest, in the sun", InstallTemperature, 40, symbol="T_warm", source=EXAMPLE
    )
    _used_while(page, ~is_off, "clip_travel", "length", "install_min", "install_max")
    page.form.require(warmest >= coldest, "install_max is below install_min")
    return Clips(length, travel, coldest, warmest, is_off)


def panel_inputs(page: Page, build_up: BuildUp) -> PanelCells:
    """The rows of a sandwich panel. A value is an example only while a check uses it."""
    is_panel = build_up.is_panel
    page.heading("Inputs: the sandwich panel, used once panel_depth is filled in")
    span = page.input("span", "Each span", PanelSpan, _EXAMPLE_SPAN, symbol="L_s", source=EXAMPLE)
    spans = page.input("spans", "Number of equal spans", Spans, 1, source=EXAMPLE)
    has_two = is_panel & (spans == 2)
    group = page.input("colour_group", "EN 14509's colour group; 3 is dark", ColourGroup, None, source="the maker's")
    basis = page.input("panel_basis", "Outer face in summer", PanelBasis, "hotter", source="of EN's and ours")
    inner = page.input("temp_inner", "Inner face", FaceTemperature, 25, symbol="T_in", source=EXAMPLE)
    inner_winter = page.input("temp_inner_winter", "    in winter", FaceTemperature, None, source="else the same")
    outer_winter = page.input("temp_outer_winter", "Outer face in winter", FaceTemperature, None, source="else T_min")
    ratio = page.input("bow_ratio", "Limit of the bow: span over", BowRatio, 100, source=EXAMPLE)
    outer = page.input("face_thickness", "Outer face's metal", FaceThickness, 0.0005, symbol="t_1", source=EXAMPLE)
    lining = page.input("inner_thickness", "Inner face's metal", FaceThickness, None, source="else the same")
    core = page.input("shear_modulus", "Core's shear modulus", CoreModulus, 3, symbol="G", source=EXAMPLE)
    wrinkling = page.input("wrinkling_stress", "Design wrinkling stress", WrinklingStress, 100, source=EXAMPLE)
    resistance = page.input("fixing_resistance", "Design pull of the fixings", FixingResistance, 4, source=EXAMPLE)
    factor = page.input(
        "load_factor", "Load factor on stress and pull", LoadFactor, temp_load_factor("en1991"),
        symbol="γ_f", source="EN 1990",
    )  # fmt: skip
    _used_while(page, is_panel, "span", "spans", "temp_inner", "bow_ratio")
    _used_while(page, has_two, "face_thickness", "shear_modulus", "wrinkling_stress", "fixing_resistance")
    depth = known_to_be(PanelDepth, given_or(build_up.depth, 0.1))
    lining = given_or(lining, outer)
    form = page.form
    form.require(~is_panel | (depth < span), "panel_depth is not below span: are they swapped?")
    form.require(~has_two | (outer + lining < depth), "face_thickness and inner_thickness leave no core in panel_depth")
    form.require(~is_panel | (basis != "en14509") | (group != ""), "panel_basis is en14509, so enter colour_group")
    return PanelCells(
        is_panel, has_two, depth, span, group, basis, inner, given_or(inner_winter, inner), outer_winter,
        outer, lining, core, ratio, wrinkling, resistance, factor,
        is_changed=(span != _EXAMPLE_SPAN) | (spans != 1) | (group != ""),
    )  # fmt: skip


def _used_while(page: Page, condition: Values, *keys: str) -> None:
    """Otherwise the cells read "not used". They may still be set, so that one command can vary the build-up."""
    for key in keys:
        page.form.inputs[key].overridden = ~condition
