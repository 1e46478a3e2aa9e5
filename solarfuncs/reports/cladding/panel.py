"""The rows of a sandwich panel: its faces' temperatures, its bow, and on two spans its stress and fixings."""

from typing import Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.codes.en14509.faces import SUMMER_FACE, en14509_face_temp
from solarfuncs.mechanics import sandwich
from solarfuncs.mechanics.roof_movement import FaceTemperature
from solarfuncs.mechanics.sandwich import larger_compression, largest_pull
from solarfuncs.reports.cladding.inputs import PanelCells
from solarfuncs.reports.cladding.record import FaceRange
from solarfuncs.reports.steel.coverage import numbers_or_none
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref, given_or, known_to_be

NONE = "–"


class Season(NamedTuple):
    """The bow is outwards positive, and the others are positive with a warmer outer face. One span has no moment."""

    temp_outer: Values
    bow: Values
    moment: Values
    face_stress: Values
    inner_stress: Values
    fixing_force: Values


class PanelEffects(NamedTuple):
    """`bow`, `compression` and `pull` are the worst of both seasons, and the last two are factored."""

    code_temp: Values
    summer: Season
    winter: Season
    shear_factor: Values
    bow: Values
    compression: Values
    pull: Values

    def summary(self) -> dict[str, Any] | None:
        """For the JSON: the summer's values, with the winter's under `winter`. None for a single sheet."""
        if value_of(self.bow) == NONE:
            return None
        shared = {"en14509_temp": self.code_temp, "shear_factor": self.shear_factor}
        return numbers_or_none(shared | self.summer._asdict()) | {"winter": numbers_or_none(self.winter._asdict())}


def _step_if(page: Page, applies: Values, description: str, value: Values, digits: int, **shown: Any) -> Ref:
    """A row that has a dash unless it `applies`. A function's call brings its notation."""
    guarded = where(applies, value, NONE)
    guarded.quantity = getattr(value, "quantity", None)
    if function := getattr(value, "function", None):
        shown.setdefault("source", function.source)
        if function.notation:
            shown = {"symbol": function.notation.symbol, "equation": function.notation.equation} | shown
    return page.step(None, description, guarded, digits=digits, **shown)


def panel_steps(page: Page, panel: PanelCells, face: FaceRange, alpha: Values, modulus: Values) -> PanelEffects:
    """All the rows of the Panel page."""
    is_panel = panel.is_panel
    has_two = panel.has_two_spans
    page.top.note(where(is_panel, "", "This is a single sheet. Fill in panel_depth to make it a sandwich panel."))
    page.heading("The outer face in summer")
    has_group = is_panel & (panel.colour_group != "")
    tabled = en14509_face_temp(given_or(panel.colour_group, 3))
    groups = "groups 1, 2, 3: {}, {}, {} °C".format(*SUMMER_FACE.values.values())
    code_temp = _step_if(page, has_group, "By EN 14509", tabled, 1, equation=groups)
    _step_if(page, is_panel, "Computed for this site", face.highest, 1, symbol="T_max", unit="°C")
    hotter = where(panel.basis == "en14509", tabled, np.maximum(tabled, face.highest))
    outer_summer = where(has_group & (panel.basis != "computed"), hotter, face.highest)
    origin = where(has_group & (outer_summer == tabled), "EN 14509's", "the computed one")

    page.heading("Stiffness of a metre's width, for two spans")
    lining = _step_if(page, has_two, "Inner face's metal", panel.inner_thickness, 5, symbol="t_2", unit="m")
    stiffness = sandwich.panel_stiffness(panel.depth, panel.outer_thickness, lining, modulus)
    stiffness = _step_if(page, has_two, "Bending stiffness", stiffness, 1)
    factor = sandwich.panel_shear_factor(panel.span, panel.depth, stiffness, panel.shear_modulus)
    factor = _step_if(page, has_two, "Shear factor", factor, 4)

    def season(name: str, outer: Values, origin: Values, inner: Values) -> Season:
        page.heading(f"{name}: bow outwards positive, and no load factor")
        outer = known_to_be(FaceTemperature, outer)
        outer = _step_if(page, is_panel, "Outer face", outer, 1, symbol="T_out", equation=origin)
        inner = _step_if(page, is_panel, "Inner face", inner, 1, symbol="T_in")
        curvature = _step_if(page, is_panel, "Curvature", sandwich.panel_curvature(panel.depth, outer, inner, alpha), 5)
        free = sandwich.panel_bow(panel.span, panel.depth, outer, inner, alpha)
        free = _step_if(page, is_panel, "Bow on one span", free, 4)
        held = _step_if(page, has_two, "Bow on two", sandwich.panel_two_span_bow(curvature, panel.span, factor), 4)
        moment = sandwich.panel_support_moment(curvature, stiffness, factor)
        moment = _step_if(page, has_two, "Moment at the middle support", moment, 3)
        stress = sandwich.panel_face_stress(moment, panel.depth, panel.outer_thickness)
        stress = _step_if(page, has_two, "Outer face's compression", stress, 1, equation="M / (1000 · e · t_1)")
        lined = sandwich.panel_face_stress(moment, panel.depth, lining)
        lined = _step_if(page, has_two, "Inner face's tension", lined, 1, equation="M / (1000 · e · t_2)")
        force = _step_if(
            page, has_two, "Pull at the middle support", sandwich.panel_fixing_force(moment, panel.span), 3
        )
        return Season(outer, where(has_two, held, free), moment, stress, lined, force)

    summer = season("Summer", outer_summer, origin, panel.inner_summer)
    origin = where(panel.outer_winter == "", "the computed one", "entered")
    winter = season("Winter", given_or(panel.outer_winter, face.lowest), origin, panel.inner_winter)
    return PanelEffects(code_temp, summer, winter, factor, *_worst_steps(page, panel, summer, winter))


def _worst_steps(page: Page, panel: PanelCells, summer: Season, winter: Season) -> tuple[Ref, Ref, Ref]:
    page.heading("The worse season")
    has_two = panel.has_two_spans
    bow = np.maximum(np.abs(summer.bow), np.abs(winter.bow))
    compression = np.maximum(*(larger_compression(each.face_stress, each.inner_stress) for each in (summer, winter)))
    pull = np.maximum(*(largest_pull(each.fixing_force) for each in (summer, winter)))
    factor = panel.load_factor
    return (
        _step_if(page, panel.is_panel, "Largest bow, either way", bow, 4, unit="m"),
        _step_if(
            page, has_two, "Design compression", factor * compression, 1, unit="MPa", equation="γ_f × either face's"
        ),
        _step_if(
            page, has_two, "Design pull", factor * pull, 2, unit="kN/m", equation="γ_f × the middle's or an end's"
        ),
    )
