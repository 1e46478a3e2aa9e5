"""Whole cases under a design day."""

import json

import numpy as np
import pytest

from solarfuncs.mechanics.strain_split import split_profile
from solarfuncs.radiation.design_day import design_day
from solarfuncs.section.analysis import analyse
from solarfuncs.section.from_case import body_of
from solarfuncs.sun.geometry import cos_theta
from tests.section import checks
from tests.section.cases import COMPOSITE, FUZHOU, SLAB, STEEL_BOX, YONGCHUN, changed


@pytest.fixture(scope="module")
def box():
    return analyse(changed(FUZHOU, section={"axis_bearing": 30}))


@pytest.mark.parametrize("depth", [0.4, 2.5])
def test_a_wide_slab_follows_the_closed_form_periodic_solution(depth):
    sensors = {"middle": [0, -depth / 2], "bottom": [0, -depth]}
    result = analyse(changed(SLAB, section={"width": 30, "depth": depth}, sensors=sensors))
    series = result.climate.series
    above, below = np.fft.rfft([series.air + 0.6 * series.ghi / 15, series.air])
    wave = np.sqrt(2j * np.pi * np.maximum(np.arange(len(above)), 1e-9) / 86_400 * 2400 * 960 / 1.5)
    film, decay = 1.5 * wave / 15, np.exp(-wave * depth)
    even, odd = (
        (above + below) / 2 / (1 + film + (1 - film) * decay),
        (above - below) / 2 / (1 + film - (1 - film) * decay),
    )
    for name, (_, y) in result.case.sensors.items():
        exact = np.fft.irfft((even + odd) * np.exp(wave * y) + (even - odd) * np.exp(-wave * (depth + y)))
        assert result.with_sun.sensors[name].to_numpy() == pytest.approx(exact[:: series.stride], abs=0.04)


def test_the_coolest_point_is_found_between_the_nodes():
    grid = {f"{x}, {y}": [x / 100, y / 100] for x in range(-300, -270, 2) for y in range(-40, -14, 2)}
    run = analyse(changed(SLAB, sensors=grid)).with_sun
    assert (run.actions.min_temperature - run.sensors.min(axis=1)).iloc[10:13].abs().max() < 0.06


def test_the_design_day_is_on_the_clock():
    weather = analyse(changed(SLAB, site={"longitude": -15})).climate.weather
    assert weather.ghi.to_numpy() == pytest.approx(
        design_day(45, 172, sunshine=14).at(np.arange(24) - 1.022).global_, abs=1
    )
    assert weather.temp_air.iloc[[6, 10, 15]].to_numpy() == pytest.approx([15, 21.75, 30], abs=0.1)


def test_a_bridge_turned_round_gives_the_mirror_image(box):
    turned, original = analyse(changed(FUZHOU, section={"axis_bearing": 210})).with_sun, box.with_sun
    assert np.abs(original.sensors.east_web_outer - original.sensors.west_web_outer).max() > 1
    assert np.abs(original.sensors.east_web_outer - turned.sensors.west_web_outer).max() < 0.01
    assert np.abs(original.actions.horizontal_difference + turned.actions.horizontal_difference).max() < 0.01
    assert np.abs(original.actions.variation - turned.actions.variation).max() < 0.05


def test_an_unsymmetric_section_and_its_mirror_image_agree():
    points = np.array([[-1, 0], [1.5, 0], [1.5, -0.2], [0, -0.2], [0, -1], [-0.3, -1], [-0.3, -0.2], [-1, -0.2]])
    runs = []
    for side, bearing in ((1, 20), (-1, 200)):
        section = {"kind": "polygons", "polygons": [{"points": (points * [side, 1]).tolist()}], "axis_bearing": bearing}
        runs.append(analyse(changed(FUZHOU | {"section": section, "sensors": {"web": [-0.28 * side, -0.8]}})).with_sun)
    assert np.abs(runs[0].sensors - runs[1].sensors).to_numpy().max() < 0.05
    assert np.abs(runs[0].actions.horizontal_difference + runs[1].actions.horizontal_difference).max() < 0.05


@pytest.mark.parametrize(("bearing", "hour", "side"), [(0, 9, 1), (0, 16, -1), (90, 12, 1)])
def test_an_overhang_shades_a_web_as_far_down_as_trigonometry_says(bearing, hour, side):
    """A thin light skin takes the temperature of the sunlight on it at once, so the edge of the shadow shows."""
    section = {"kind": "tee", "count": 1, "girder_width": 2.1, "depth": 2.5, "top_thickness": 0.1, "web_thickness": 0.1}
    case = changed(
        SLAB | {"section": section | {"axis_bearing": bearing, "mesh_size": 0.04}},
        material={"conductivity": 0.01, "density": 10},
        surface={"convection": 30},
        weather={"date": "2021-04-15", "sunshine": 12},
        sensors={f"{y:.2f}": [0.05 * side, -y] for y in np.arange(0.2, 2.4, 0.02)},
    )
    result = analyse(case)
    series, row = result.climate.series, hour * result.climate.series.stride
    sun = 45, series.declination[row], series.hour_angle[row]
    facing = cos_theta(*sun, 90, bearing - 90 * side)
    down = result.with_sun.sensors.iloc[hour].drop(["top", "middle", "bottom"])
    edge = float(down.diff(3).idxmax()) - 0.03
    assert edge == pytest.approx(0.1 + cos_theta(*sun, 0, 0) / facing, abs=0.04)
    jump = down[f"{edge + 0.25:.2f}"] - down[f"{edge - 0.25:.2f}"]
    assert jump == pytest.approx(0.6 * series.dni[row] * facing / 30, rel=0.06)


@pytest.mark.parametrize("tables", [FUZHOU, STEEL_BOX | {"overlay": {}}, FUZHOU | {"cavity": {"model": "still-air"}}])
def test_the_energy_balance_closes(tables):
    assert checks.energy_balance(changed(tables)) < 1e-3


def test_halving_mesh_and_step_moves_nothing_by_more_than_a_fifth_of_a_kelvin(box):
    halved = analyse(changed(FUZHOU, section={"axis_bearing": 30, "mesh_size": 0.03, "time_step": 150}))
    assert 0 < max(checks.differences(box, halved).values()) < 0.2


def test_without_sun_is_the_same_day_in_the_dark(box):
    dark = analyse(changed(FUZHOU, surface={"absorptance": 0}))
    assert np.abs(dark.with_sun.sensors - box.without_sun.sensors).to_numpy().max() < 0.05


def test_peaks_fields_and_profile_tell_one_story(box):
    peak = box.with_sun.peaks["linear_difference"]
    parts = split_profile(*box.vertical_profile(peak.field), box.layers)
    assert peak.value == box.with_sun.actions.linear_difference.max()
    assert (parts.linear_difference, parts.uniform) == pytest.approx(
        (peak.value, box.with_sun.actions.effective[peak.time]), abs=0.02
    )
    for field, run in ((peak.field, box.with_sun), (peak.field_without_sun, box.without_sun)):
        assert box.temperature_at(field, list(box.case.sensors.values())) == pytest.approx(
            run.sensors.iloc[peak.row].to_numpy()
        )
    corners = box.points[box.triangles(overlay=False)] @ [1, 1j]
    assert np.abs(
        (np.conj(corners[:, 1] - corners[:, 0]) * (corners[:, 2] - corners[:, 0])).imag
    ).sum() / 2 == pytest.approx(box.section.structure.area)


def test_hourly_extremes_are_those_of_the_whole_field(box):
    structure = np.unique(box.triangles(overlay=False))
    for run in (box.with_sun, box.without_sun):
        for peak in run.peaks.values():
            hour = run.actions.iloc[peak.row]
            whole = peak.field[structure].max(), peak.field[structure].min(), np.ptp(peak.field)
            assert (hour.max_temperature, hour.min_temperature, hour.variation_with_overlay) == pytest.approx(
                whole, abs=0.08
            )
            x, y = (box.points[structure] - box.section.structure.centroid.coords[0]).T
            stress = 0.34 * (
                hour.effective
                + hour.horizontal_difference / 12 * x
                + hour.linear_difference / 2 * y
                - peak.field[structure]
            )
            assert (hour.tension, hour.compression) == pytest.approx((stress.max(), -stress.min()), abs=0.04)


def test_the_summary_is_json_and_says_what_a_day_is_worth(box):
    summary = json.loads(json.dumps(box.summary(), allow_nan=False))
    names = {
        "sensors",
        "max_temperature",
        "vertical_variation",
        "linear_difference",
        "linear_difference_cooling",
        "effective_max",
        "effective_min",
    }
    assert names <= summary.keys() & summary["without_sun"].keys()
    assert len(summary["sensors"]["top"]) == 24
    assert (summary["characteristic"], summary["fifty_year"]) == (False, None)
    assert any("not characteristic" in note for note in summary["notes"])


def test_defaults_list_what_was_assumed_and_not_what_was_given(box):
    assumed = {default.key: default.value for default in box.defaults}
    assert (assumed["surface.emissivity"], assumed["cavity.model"], assumed["material.conductivity"]) == (
        0.9,
        "exchange",
        1.5,
    )
    assert "Swinbank" in assumed["sky"]
    assert not assumed.keys() & {"surface.absorptance", "weather.a", "steel.density"}


def test_the_overrides_give_the_papers_rules_for_t_girders():
    case = changed(YONGCHUN, surface={"sheltered_convection": 5})
    body = body_of(case)
    x, y = body.boundary.facets.mean(axis=1).T
    between = (np.abs(x) < 3.3) & (y > -1.99) & (y < -0.1)
    underside = np.isclose(y, -2) | np.isclose(y, -0.16)
    assert (body.faces.windy == ~between).all()
    assert (body.faces.convection == 5 * between).all()
    assert (body.faces.ground_lit == ~(between | underside)).all()


def test_steel_paint_does_not_lighten_the_asphalt():
    case = changed(COMPOSITE, surface={"absorptance": 0.3})
    body = body_of(case)
    y = body.boundary.facets.mean(axis=1)[:, 1]
    assert [set(body.faces.absorptance[where]) for where in (y > 0, (y < 0) & (y > -0.251), y < -0.251)] == [
        {0.9},
        {0.65},
        {0.3},
    ]


def test_an_insulating_black_surface_in_still_air_stays_stable():
    foam = {"thickness": 0.05, "conductivity": 0.02, "density": 15}
    surface = {"absorptance": 1, "emissivity": 0.9, "convection": 0.5}
    result = analyse(changed(SLAB, overlay=foam, surface=surface, sensors={"skin": [0, 0.05]}))
    skin, weather = result.with_sun.sensors.iloc[12], result.climate.weather.iloc[12]
    lost = 0.5 * (skin.skin - weather.temp_air) + 0.9 * (5.67e-8 * (skin.skin + 273.15) ** 4 - weather.longwave)
    assert lost + 0.02 / 0.05 * (skin.skin - skin.top) == pytest.approx(weather.ghi, rel=0.01)
