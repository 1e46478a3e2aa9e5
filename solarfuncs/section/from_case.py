"""A case turned into the solver's typed inputs."""

from solarfuncs.section.case.building import build_section
from solarfuncs.section.case.reading import Case
from solarfuncs.section.solver.body import Body, build_body
from solarfuncs.section.solver.inputs import Placement, Resolution, SurfaceConditions


def body_of(case: Case) -> Body:
    """The case's section, meshed, with the conditions on its faces."""
    return build_body(build_section(case), surface_conditions_of(case), case["section.mesh_size"])


def surface_conditions_of(case: Case) -> SurfaceConditions:
    """How the case's faces exchange heat, outdoors and in closed cells."""
    return SurfaceConditions(
        emissivity=case["surface.emissivity"],
        absorptance=case["surface.absorptance"],
        convection=case["surface.convection"],
        sheltered_convection=case["surface.sheltered_convection"],
        underside_lit=case["section.underside_lit"],
        cavity_model=case["cavity.model"],
        cavity_convection=case["cavity.convection"],
    )


def placement_of(case: Case) -> Placement:
    """Which way the girder runs, and what is around it."""
    return Placement(
        axis_bearing=case["section.axis_bearing"], albedo=case["site.albedo"], wind_factor=case["weather.wind_factor"]
    )


def resolution_of(case: Case) -> Resolution:
    """The case's mesh size and time step."""
    return Resolution(mesh_size=case["section.mesh_size"], time_step=case["section.time_step"])
