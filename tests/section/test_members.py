"""Members in any direction, against closed forms and the level solver."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from solarfuncs.heat.materials import MATERIALS, STEEL
from solarfuncs.heat.surface_exchange import black_body
from solarfuncs.section.analysis import analyse
from solarfuncs.section.case.building import build_section
from solarfuncs.section.case.reading import case_from_dict
from solarfuncs.section.case_weather import load_climate
from solarfuncs.section.from_case import surface_conditions_of
from solarfuncs.section.members import LOAD_PARTS, MemberExposure, member_axes, solve_members
from solarfuncs.section.shapes import sight
from solarfuncs.section.shapes.geometry import Region, Section
from solarfuncs.section.solver.inputs import SurfaceConditions
from solarfuncs.section.solver.orientation import sky_shares
from solarfuncs.weather.forcing import Forcing

HOURS = np.arange(24)
BARE = SurfaceConditions(
    emissivity=0,
    absorptance=0.8,
    convection=12,
    sheltered_convection=None,
    underside_lit=True,
    cavity_model="exchange",
    cavity_convection=0,
)
CENTRE = shapely.Point(0, 0)
TUBE = Section(
    (Region(CENTRE.buffer(0.5, 12) - CENTRE.buffer(0.49, 12), replace(STEEL, density=7850, specific_heat=460)),)
)
CHANNEL = [[0, 0], [0.1, 0], [0.1, -0.016], [0.01, -0.016], [0.01, -0.284], [0.1, -0.284], [0.1, -0.3], [0, -0.3]]
CASE = {
    "site": {"latitude": 45, "longitude": 0, "utc_offset": 0},
    "weather": {"date": "2021-06-21", "sunshine": 14, "temp_min": 15, "temp_max": 30, "wind": 1},
    "section": {"kind": "polygons", "polygons": [{"points": CHANNEL}], "axis_bearing": 25},
    "material": {"name": "steel"},
    "surface": {"absorptance": 0.8},
}


def at_the_pole(beam=800.0, diffuse=0.0, sky=0.0):
    """Air at 0 °C, and a sun that circles at 23.44°. It is in the south at 12:00."""
    ones = np.ones(24)
    ghi = beam * np.sin(np.radians(23.44)) + diffuse
    longwave = black_body(sky) * ones
    return Forcing(
        3600, 0, 1, 90, 23.44 * ones, 15.0 * (HOURS - 12), 0 * ones, 0 * ones, ghi * ones, beam * ones, longwave
    )


def solved(exposure, tables=CASE, forcing=None):
    case = case_from_dict(tables)
    forcing = forcing or load_climate(case).series
    return solve_members(build_section(case), surface_conditions_of(case), exposure, forcing).actions


def test_an_upright_tube_follows_its_closed_form():
    actions = solve_members(TUBE, BARE, MemberExposure(member_axes(0, 90)), at_the_pole(), albedo=0).actions
    omega = 2 * np.pi / 86_400
    losses = 12 * 0.5 + 50 * 0.01 / 0.495 + 1j * omega * 7850 * 460 * 0.01 * 0.495
    harmonic = 0.5 * 0.8 * 800 * np.cos(np.radians(23.44)) / 2 / losses
    assert abs(harmonic) == pytest.approx(20.59, abs=0.01)
    # The section's y points south and its x east, and the sun goes from south to west.
    south_and_west = actions["linear_difference"][0] - 1j * actions["horizontal_difference"][0]
    expected = harmonic / 0.495 * np.exp(1j * np.radians(15 * (HOURS - 12)))
    assert np.abs(south_and_west / expected - 1).max() < 0.005
    assert actions["effective"][0] == pytest.approx(15.58, rel=0.005)


@pytest.mark.parametrize(("slope", "roll"), [(0, 0), (0, 50), (30, 0), (55, 110), (90, 20)])
def test_a_flat_face_sees_the_sky_of_its_tilt(slope, roll):
    axes = member_axes(70, slope, roll)
    angles = sight.all_round(240)
    seen = sky_shares(axes, angles) @ np.maximum(np.sin(angles), 0) * np.pi / 480
    assert seen == pytest.approx((1 + np.cos(np.radians(slope)) * np.cos(np.radians(roll))) / 2, abs=2e-3)


def test_roll_turns_the_top_of_a_northward_member_to_the_east():
    axes = member_axes(0, 0, 90)
    assert axes.y[0] == pytest.approx([1, 0, 0])
    assert axes.x[0] == pytest.approx([0, 0, -1])


def test_a_level_member_is_as_the_girder():
    girder = analyse(case_from_dict(CASE)).with_sun.actions
    member = solved(MemberExposure(member_axes(25)))
    for name in LOAD_PARTS:
        assert member[name][0] == pytest.approx(girder[name].to_numpy(), abs=0.05 if "ion" not in name else 0.2)


def test_a_rolled_section_is_as_one_drawn_upside_down():
    points = [[-x, -0.3 - y] for x, y in CHANNEL]
    drawn = analyse(case_from_dict(CASE | {"section": CASE["section"] | {"polygons": [{"points": points}]}}))
    rolled = solved(MemberExposure(member_axes(25, 0, 180)))
    for name, sign in zip(LOAD_PARTS[:3], (1, -1, -1), strict=True):
        assert sign * rolled[name][0] == pytest.approx(drawn.with_sun.actions[name].to_numpy(), abs=0.06)


def test_turning_member_and_sun_together_changes_only_the_skys_part():
    """Tilting the pole's sun and an upright member by 10° gives latitude 80°, and a member that leans to the north."""

    def change(forcing, albedo):
        case = case_from_dict(CASE)
        runs = [
            solve_members(
                build_section(case),
                surface_conditions_of(case),
                MemberExposure(member_axes(0, latitude, 35)),
                turned(forcing, latitude),
                albedo=albedo,
            ).actions
            for latitude in (90, 80)
        ]
        return max(np.abs(runs[0][name] - runs[1][name]).max() for name in LOAD_PARTS[:3])

    def turned(forcing, latitude):
        rows = np.arange(288) / 12
        fine = {
            name: np.full(288, getattr(forcing, name)[0]) for name in ("declination", "air", "wind", "dni", "longwave")
        }
        high, tilt, hour = np.radians(23.44), np.radians(latitude), np.radians(15 * (rows - 12))
        sine = np.sin(tilt) * np.sin(high) + np.cos(tilt) * np.cos(high) * np.cos(hour)
        ghi = forcing.ghi[0] + 800 * (sine - np.sin(high))
        return replace(
            forcing, interval=300, stride=12, latitude=latitude, hour_angle=np.degrees(hour), ghi=ghi, **fine
        )

    assert change(at_the_pole(), albedo=0) < 0.02
    assert change(at_the_pole(diffuse=300, sky=-20), albedo=0) > 0.2


def test_shares_of_beam_sky_and_paint_scale_the_light():
    exposure = MemberExposure(
        member_axes([0, 0, 0, 0], 90),
        beam_share=np.array([[1.0], [0.25], [0], [1]]) * np.ones(24),
        sky_share=np.array([1, 1, 0.5, 1]),
        paint_share=np.array([1, 1, 1, 0.5]),
    )
    mean = solve_members(TUBE, BARE, exposure, at_the_pole(diffuse=300), albedo=0).actions["effective"][:, 0]
    from_sky = 0.8 * 300 / 2 / 12
    expected = [15.58 + from_sky, 15.58 / 4 + from_sky, from_sky / 2, (15.58 + from_sky) / 2]
    assert mean == pytest.approx(expected, rel=0.005)


def test_shade_comes_at_its_own_hours():
    shares = np.array([(HOURS < 10) | (HOURS > 16)], float)
    exposure = MemberExposure(member_axes(0, 90), beam_share=shares)
    mean = solve_members(TUBE, BARE, exposure, at_the_pole(), albedo=0).actions["effective"][0]
    assert mean[9] == pytest.approx(15.58, rel=0.01)
    assert mean[16] < 0.05


def test_members_in_a_batch_are_as_each_alone_through_a_long_record():
    day = load_climate(case_from_dict(CASE)).series
    columns = ("declination", "hour_angle", "air", "wind", "ghi", "dni", "longwave")
    month = replace(day, **{name: np.tile(getattr(day, name), 30) for name in columns})
    random = np.random.default_rng(1)
    axes = member_axes(*random.uniform(0, 90, (3, 5)))
    shares = random.uniform(size=(5, 24))
    together = solved(MemberExposure(axes, np.tile(shares, 30)), forcing=month)
    alone = solved(MemberExposure(axes, shares)[3:4])
    for name in LOAD_PARTS:
        assert together[name][3] == pytest.approx(np.tile(alone[name][0], 30), abs=0.02)


@pytest.mark.parametrize(("metal", "alpha"), [("steel", 12e-6), ("aluminium", 24e-6)])
def test_a_section_expands_as_en_1991_1_5_table_c1_says(metal, alpha):
    assert MATERIALS[metal].expansion == alpha
