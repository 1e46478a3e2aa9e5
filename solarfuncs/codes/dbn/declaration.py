"""DBN V.1.2-2 as the steel sheets show it."""

from solarfuncs.catalogue.arguments import AirTemperature, Irradiance
from solarfuncs.codes.arguments import DailySwing
from solarfuncs.codes.building_code import (
    BuildingCode,
    ClosureChanges,
    CodeRegion,
    CodeWorking,
    Face,
    SiteTemperatures,
    SolarIncrement,
)
from solarfuncs.codes.dbn import actions as dbn
from solarfuncs.heat.increment import OrientationFactor

_AIR = dbn.DBN["air"]
_METAL = dbn.DBN["metal"]

UKRAINE = CodeRegion("Ukraine", 44, 53, 22, 41)
# The peaks of the design days: t_ew + θ1 and t_ec − θ1 / 2.
UKRAINE_TEMP_MAX = _AIR.values["warm"] + _METAL.values["theta1"]
UKRAINE_TEMP_MIN = _AIR.values["cold"] - _METAL.values["theta1"] / 2


def _solar_increment(rows: CodeWorking, face: Face) -> SolarIncrement:
    own_s_max = rows.override("dbn_s_max", "Largest radiation", Irradiance, "S_max")
    own_k = rows.override("k", "Orientation factor", OrientationFactor, "k")
    names = {name: name for name in dbn.DBN["k"].values}
    column = rows.column(dbn.dbn_column(face.tilt, face.azimuth, names), face.is_on_a_cardinal_point)
    is_northern = face.latitude >= 0
    tabled = rows.looked_up("Radiation", dbn.dbn_smax(face.tilt, face.azimuth), column, 1, is_northern)
    s_max = rows.used("dbn_s_max_used", "Radiation used", own_s_max, tabled, "S_max", 1)
    tabled = rows.looked_up("Orientation factor", dbn.dbn_k(face.tilt, face.azimuth), column, 2, is_northern)
    k = rows.used("dbn_k_used", "Orientation factor used", own_k, tabled, "k", 2)
    theta4 = dbn.dbn_theta4(s_max, face.absorptance, k, face.k1)
    theta4 = rows.step("dbn_increment", "Solar increment", theta4, needs=[s_max, k])
    return SolarIncrement(theta4, rows.basis(theta4, column, (own_s_max != "") | (own_k != "")))


def _closure_changes(rows: CodeWorking, face: Face, site: SiteTemperatures) -> ClosureChanges:
    warm = rows.tabled_input("dbn_air_warm", "Air, warm day", AirTemperature, _AIR.values["warm"], "t_ew", _AIR.clause)
    cold = rows.tabled_input("dbn_air_cold", "Air, cold day", AirTemperature, _AIR.values["cold"], "t_ec", _AIR.clause)
    rows.require(warm > cold, "dbn_air_warm is not above dbn_air_cold")
    theta1 = rows.tabled_input("dbn_swing", "Daily swing", DailySwing, _METAL.values["theta1"], "θ1", _METAL.clause)
    increment = _solar_increment(rows, face)
    has_tabled_air = (warm == _AIR.values["warm"]) & (cold == _AIR.values["cold"])
    air_ignored = "DBN does not use temp_max and temp_min, but dbn_air_warm and dbn_air_cold on the Methods page."
    return ClosureChanges(
        increment,
        warm=dbn.dbn_delta_t_warm(increment.value, warm, site.closure_cold, theta1),
        cold=dbn.dbn_delta_t_cold(cold, site.closure_warm, theta1),
        equations=("t_ew + θ1 + θ4 − t_0c", "t_ec − 0.5 · θ1 − t_0w"),
        source=_METAL.clause,
        cautions=[(site.is_air_entered & has_tabled_air, air_ignored)],
    )


CODE = BuildingCode(
    key="dbn",
    title="DBN V.1.2-2",
    short_name="DBN",
    place=2,
    region=UKRAINE,
    load_factor=dbn.DBN["load_factor"],
    solar_increment=_solar_increment,
    closure_changes=_closure_changes,
)
