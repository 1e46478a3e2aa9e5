"""SP 20.13330 as the steel sheets show it."""

import numpy as np

from solarfuncs.catalogue.arguments import Irradiance
from solarfuncs.catalogue.maths import Values, where
from solarfuncs.codes.arguments import DailySwing
from solarfuncs.codes.building_code import (
    EXAMPLE,
    BuildingCode,
    ClosureChanges,
    CodeRegion,
    CodeWorking,
    Face,
    SiteTemperatures,
    SolarIncrement,
)
from solarfuncs.codes.sp20 import actions as sp20


def _radiation_and_increment(rows: CodeWorking, face: Face) -> tuple[Values, SolarIncrement]:
    own = rows.override("sp20_s_max", "Largest radiation", Irradiance, "S_max")
    radiation = sp20.sp20_smax(face.latitude, face.tilt, face.azimuth)
    wall = where(face.azimuth == 0, "south", where(np.abs(face.azimuth) == 180, "north", "east or west"))
    is_horizontal = (face.tilt < 90) & (radiation == sp20.sp20_smax(face.latitude))
    column = rows.column(where(is_horizontal, "horizontal", wall), face.is_on_a_cardinal_point)
    tabled = rows.looked_up("Radiation", radiation, column, 1)
    s_max = rows.used("sp20_s_max_used", "Radiation used", own, tabled, "S_max", 1)
    theta4 = sp20.sp20_theta4(s_max, face.absorptance, face.k1)
    theta4 = rows.step("sp20_increment", "Solar increment", theta4, needs=[s_max])
    return s_max, SolarIncrement(theta4, rows.basis(theta4, column, own != ""))


def _solar_increment(rows: CodeWorking, face: Face) -> SolarIncrement:
    _, increment = _radiation_and_increment(rows, face)
    return increment


def _closure_changes(rows: CodeWorking, face: Face, site: SiteTemperatures) -> ClosureChanges:
    july = rows.input("temp_july", "Mean air temperature, July", sp20.JulyMean, 19.1, "t_VII", EXAMPLE)
    january = rows.input("temp_january", "    January", sp20.JanuaryMean, -7.8, "t_I", EXAMPLE)
    rows.require(july >= january, "temp_july is below temp_january")
    range_july = rows.input("range_july", "Mean daily range, July", sp20.DailyRange, 10.1, "A_VII", EXAMPLE)
    range_january = rows.input("range_january", "    January", sp20.DailyRange, 6, "A_I", EXAMPLE)
    swing = sp20.SP20["theta1"]
    theta1 = rows.tabled_input("sp20_swing", "Daily swing", DailySwing, swing.values["metal"], "θ1", swing.clause)
    s_max, increment = _radiation_and_increment(rows, face)
    theta4 = increment.value

    def step(description: str, call: Values, symbol: str = "", equation: str = "") -> Values:
        return rows.step(None, description, call, symbol, equation, [theta4])

    across = sp20.sp20_theta5(s_max, face.absorptance, face.k1)
    step("Increment across the section", across)
    warm_air = step("Air, warm day", sp20.sp20_air_warm(site.temp_max, range_july))
    warm = step("Steel, warm season", sp20.sp20_temp_warm(warm_air, theta4, theta1), "t_w", "t_ew + θ1 + θ4")
    cold_air = step("Air, cold day", sp20.sp20_air_cold(site.temp_min, range_january))
    cold = step("Steel, cold season", sp20.sp20_temp_cold(cold_air, theta1), "t_c", "t_ec − 0.5 · θ1")
    closed_warm = step("Closure, warm season", sp20.sp20_closure_warm(july, january))
    closed_cold = step("Closure, cold season", sp20.sp20_closure_cold(july, january))
    return ClosureChanges(
        increment,
        warm=sp20.sp20_delta_t_warm(warm, closed_cold),
        cold=sp20.sp20_delta_t_cold(cold, closed_warm),
        equations=("t_w − t_0c", "t_c − t_0w"),
        source=sp20.sp20_delta_t_warm.source,
        own_closure=(closed_warm, closed_cold),
    )


# SP's own load factor is unconfirmed, so it declares none.
CODE = BuildingCode(
    key="sp20",
    title="SP 20.13330",
    short_name="SP",
    place=1,
    region=CodeRegion("Russia", 41, 82, 19, 191),
    own_closure="SP takes its monthly means",
    solar_increment=_solar_increment,
    closure_changes=_closure_changes,
)
