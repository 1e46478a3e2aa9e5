"""From a case to one member's temperatures, bending and forces through time."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
import shapely

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.mechanics.beams import DEFLECTION_FACTORS, member_rotation
from solarfuncs.section.case.building import build_section
from solarfuncs.section.case.reading import Case
from solarfuncs.section.case_weather import load_climate
from solarfuncs.section.defaults import Default, defaults_used, remarks
from solarfuncs.section.from_case import resolution_of, surface_conditions_of
from solarfuncs.section.impossible_sun import impossible_sun_notes
from solarfuncs.section.members import MemberAxes, MemberExposure, is_stout_for_steel, member_axes, solve_members
from solarfuncs.section.properties import SectionProperties, section_properties
from solarfuncs.section.result import Peak
from solarfuncs.section.shapes.declaration import THINNEST_CONCRETE
from solarfuncs.section.shapes.geometry import Section, mean_thickness
from solarfuncs.section.shapes.sight import Floats
from solarfuncs.weather.extremes import ReturnValue, whole_years
from solarfuncs.weather.forcing import MEMORY_HOURS, SiteWeather

UPRIGHT = 90
COMPONENTS = ("east", "north", "up")
# How long a metal member remembers weather that was filled in.
METAL_MEMORY_HOURS = 6
# A length of more than this many times the section's larger size was probably typed in millimetres.
MOST_SLENDER = 1000


def usual_supports(slope: Values) -> Values:
    """The supports of a member whose case does not say."""
    return where(slope == UPRIGHT, "cantilever", "pinned")


def usual_restraint(supports: Values) -> Values:
    """The restraint of a member whose case does not say."""
    return where(supports == "cantilever", 0.0, 1.0)


class MemberExtreme(NamedTuple):
    """The extreme in the weather that was run, its row, and the 50-year value if the record is long enough."""

    value: float
    row: int
    fit: ReturnValue | None

    @property
    def design(self) -> float:
        """The value that the checks use."""
        return self.value if self.fit is None else self.fit.value


@dataclass(frozen=True)
class MemberResult:
    """`hours` has the columns of `section.actions.ACTIONS`, and these, which do not depend on length or supports:

    `bow`, the size of the free curvature in 1/m; `bow_east`, `bow_north` and `bow_up`, its parts, pointing to the
    warmer side; and `held_bending`, the largest stress in MPa from preventing it.
    """

    case: Case
    section: Section
    properties: SectionProperties
    climate: SiteWeather
    axes: MemberAxes
    hours: pd.DataFrame
    sensors: pd.DataFrame
    notes: list[Note]
    defaults: list[Default]

    @property
    def supports(self) -> str:
        return self.case["member.supports"] or str(usual_supports(self.case["member.slope"]))

    @property
    def is_metal(self) -> bool:
        return all(region.material.is_metal for region in self.section.regions if region.structural)

    @property
    def stiffest_modulus(self) -> float:
        return _stiffest_modulus(self.section)

    @property
    def least_radius(self) -> float:
        """The radius of gyration about the weakest axis, m."""
        return self._principal_radii()[0]

    @property
    def greatest_radius(self) -> float:
        return self._principal_radii()[1]

    def _principal_radii(self) -> list[float]:
        known = self.properties
        product = known.product_of_inertia
        inertias = np.linalg.eigvalsh([[known.inertia, product], [product, known.horizontal_inertia]])
        return [math.sqrt(inertia / known.transformed_area) for inertia in inertias]

    @property
    def counted(self) -> Floats:
        """Which rows count for an extreme: not those of weather that was filled in."""
        return ~self.climate.left_out(self._memory_hours)

    @property
    def _memory_hours(self) -> float:
        return METAL_MEMORY_HOURS if self.is_metal else MEMORY_HOURS

    def extreme(self, column: str, sign: int = 1) -> MemberExtreme:
        """The highest of a column of `hours`, or with a sign of −1 the lowest."""
        values = self.hours[column].to_numpy()
        row = self.climate.extreme_row(values, sign, self._memory_hours)
        fit = self.climate.return_value(values, sign, memory_hours=self._memory_hours)
        return MemberExtreme(float(values[row]), row, fit)

    def movements(self) -> pd.DataFrame:
        """At each time: the deflection across the axis and its COMPONENTS in m, and the rotation in degrees."""
        length = self.case["member.length"]
        reach = DEFLECTION_FACTORS[self.supports] * length**2
        bow = self.hours["bow"]
        parts = {name: reach * self.hours[f"bow_{name}"] + 0.0 for name in COMPONENTS}
        rotation = member_rotation.equation(bow, length, self.supports)
        return pd.DataFrame({"deflection": abs(reach) * bow, **parts, "rotation": rotation})


def check_member(case: Case, section: Section) -> None:
    """Refuse a member that cannot be meant."""
    length = case["member.length"]
    if length is None:
        raise InputError("member.length is missing: give the member's length in metres", about="member.length")
    size = max(section.depth, section.width)
    if length < size:
        raise InputError(
            f"member.length = {length:g} is less than the section's own size, {size:.4g} m: all lengths are in metres",
            about="member.length",
        )
    if case["member.slope"] or case["member.roll"]:
        for path, usual in (("section.underside_lit", True), ("surface.sheltered_convection", None)):
            if case[path] != usual:
                raise InputError(f"{path} is for a level deck, and this member slopes or is rolled", about=path)


def analyse_member(
    case: Case, climate: SiteWeather | None = None, progress: Callable[[float], None] = lambda _: None
) -> MemberResult:
    """Solve the member of a case. `climate` saves reading the weather again."""
    section = build_section(case)
    check_member(case, section)
    climate = climate or load_climate(case)
    axes = member_axes(case["section.axis_bearing"], case["member.slope"], case["member.roll"])
    runs = solve_members(
        section,
        surface_conditions_of(case),
        MemberExposure(axes),
        climate.series,
        albedo=case["site.albedo"],
        wind_factor=case["weather.wind_factor"],
        resolution=resolution_of(case),
        actions=None,
        sensors=case.sensors,
        stress_free=case["section.restraint_temperature"],
        progress=progress,
    )
    hours, sensors = (
        pd.DataFrame({name: values[0] for name, values in columns.items()}, climate.times, dtype=float)
        for columns in (runs.actions, runs.sensors)
    )
    properties = section_properties(section)
    curvatures = hours[["horizontal_curvature", "curvature"]].to_numpy()
    hours["bow"] = np.hypot(*curvatures.T)
    hours[[f"bow_{name}" for name in COMPONENTS]] = curvatures @ np.vstack([axes.x, axes.y]).round(12)
    fibres = shapely.get_coordinates(section.structure.convex_hull) - [properties.centroid_x, properties.centroid_y]
    largest_strain = np.max([np.abs(curvatures @ fibre) for fibre in fibres], axis=0)
    hours["held_bending"] = _stiffest_modulus(section) * largest_strain
    years = whole_years(len(climate.times), climate.interval)
    notes: list[Note] = [*remarks(runs.body, climate, years), *_doubts(case, section)]
    defaults = defaults_used(case, runs.body, climate)
    result = MemberResult(case, section, properties, climate, axes, hours, sensors, notes, defaults)
    notes += impossible_sun_notes(climate, {"temperature": _peak(result, "effective"), "bending": _peak(result, "bow")})
    return result


def _peak(result: MemberResult, column: str) -> Peak:
    """A member keeps no fields."""
    value, row, _ = result.extreme(column)
    return Peak(value, row, result.climate.times[row], np.empty(0), np.empty(0))


def _stiffest_modulus(section: Section) -> float:
    return max(region.material.elastic_modulus for region in section.regions if region.structural)


def _doubts(case: Case, section: Section) -> list[Note]:
    doubts = []
    length = case["member.length"]
    if length > MOST_SLENDER * max(section.depth, section.width):
        text = f"the member is {length:g} m long, over {MOST_SLENDER:,} times its section. Lengths are in metres."
        doubts.append(warning(text, about="member.length"))
    is_thin = mean_thickness(section.structure) < THINNEST_CONCRETE / 2
    if is_thin and not any(region.material.is_metal for region in section.regions):
        text = f"the section is {1000 * mean_thickness(section.structure):.0f} mm thick, and is taken as concrete."
        doubts.append(warning(f"{text} If it is not, name its material.", about="material.name"))
    if case.kind == "profile" and not case["material.name"] and is_stout_for_steel(section.structure):
        text = "the section is taken as solid steel. If it is not, name its material."
        doubts.append(warning(text, about="material.name"))
    return doubts
