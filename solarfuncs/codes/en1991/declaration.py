"""EN 1991-1-5's rules for buildings, as the steel sheets show them."""

import numpy as np

from solarfuncs.catalogue.maths import where
from solarfuncs.codes.arguments import ClosureTemperature
from solarfuncs.codes.building_code import (
    BuildingCode,
    ClosureChanges,
    CodeRegion,
    CodeWorking,
    Face,
    SiteTemperatures,
    SolarIncrement,
)
from solarfuncs.codes.en1991 import buildings
from solarfuncs.heat.increment import Increment

# From this absorptance on, a finish is taken to look dark. It decides a caution, never a value.
_DARK = 0.8
# Countries elsewhere have adopted the code with increments of their own, which the user may enter.
_EUROPE = CodeRegion("Europe", 34, 72)


def _solar_increment(rows: CodeWorking, face: Face) -> SolarIncrement:
    surface = rows.input(
        "en1991_surface", "Class: bright, light or dark", buildings.SurfaceClass, "dark", source="the largest"
    )
    own_column = rows.override("en1991_column", "Column: north-east or south-west", buildings.TableColumn, "")
    own = rows.override("en1991_t_solar", "Solar increment", Increment, "T3 to T5")
    azimuth = buildings.en1991_azimuth(face.latitude, face.azimuth)
    is_shaded = buildings.faces_north_east(face.tilt, azimuth)
    is_exact = is_shaded | (face.tilt == 0) | ((face.tilt == 90) & (azimuth == buildings.SOUTH_WEST))
    facing = rows.column(where(is_shaded, "north-east", where(face.tilt < 90, "horizontal", "south-west")), is_exact)
    column = rows.text("{}, {}{}", surface, facing, where(face.latitude < 0, "; north and south swapped", ""))
    is_automatic = own_column == ""
    column = where(is_automatic, column, rows.text("{}, {} as chosen", surface, own_column))
    chosen_wall = where(own_column == "north-east", buildings.NORTH_EAST, buildings.SOUTH_WEST)
    call = buildings.en1991_increment(
        surface, where(is_automatic, face.tilt, 90), where(is_automatic, azimuth, chosen_wall)
    )
    tabled = rows.looked_up("Increment", call, column, 1)
    increment = rows.used("en1991_increment", "Solar increment used", own, tabled, "T3 to T5", 1)
    is_unlike_finish = where(surface == "dark", face.absorptance < _DARK, face.absorptance >= _DARK)
    caution = rows.text(
        "EN's class is {}, yet ρ is {:.2f}: see en1991_surface on the Methods page.", surface, face.absorptance
    )
    basis = rows.basis(increment, column, own != "")
    is_tabled = own == ""
    south, north = buildings.TABLE_LATITUDES
    faces_the_sun = (face.tilt < 45) | (np.abs(azimuth - buildings.SOUTH_WEST) <= 90)
    cautions = [
        (is_tabled & is_unlike_finish, caution),
        (
            is_tabled & ((face.latitude < south) | (face.latitude > north)),
            f"EN table 5.2 is meant for {south} to {north}° N (from memory): see your national annex.",
        ),
        (
            is_tabled & (own_column == "north-east") & faces_the_sun,
            "en1991_column is north-east, yet this surface is nearer to the table's south-west or horizontal.",
        ),
    ]
    outside = [(is_tabled & _EUROPE.excludes(face.latitude), "EN's increments are for Europe: enter en1991_t_solar")]
    return SolarIncrement(increment, basis, cautions, outside)


def _closure_changes(rows: CodeWorking, face: Face, site: SiteTemperatures) -> ClosureChanges:
    table = buildings.EN1991["initial_temp"]
    initial = rows.tabled_input(
        "initial_temp", "Initial temperature", ClosureTemperature, table.values["default"], "T0", table.clause
    )
    increment = _solar_increment(rows, face)
    return ClosureChanges(
        increment,
        warm=buildings.en1991_delta_tu(site.temp_max, increment.value, initial),
        cold=buildings.en1991_delta_tu(site.temp_min, 0, initial),
        equations=("ΔT_u = t_max + increment − T0", "ΔT_u = t_min − T0"),
        source=buildings.en1991_delta_tu.source,
        own_closure=(initial, initial),
    )


CODE = BuildingCode(
    key="en1991",
    title="EN 1991-1-5",
    short_name="EN",
    other_names=("eurocode",),
    place=3,
    load_factor=buildings.EN1991["load_factor"],
    own_closure="EN initial_temp",
    solar_increment=_solar_increment,
    closure_changes=_closure_changes,
)
