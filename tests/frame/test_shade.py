"""Shadows against trigonometry, and against rays followed one at a time."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solarfuncs.frame.model import FrameModel, Panel
from solarfuncs.frame.obstacles import Obstacle
from solarfuncs.frame.shade import box_screens, open_shares, panel_screens, sky_and_ground

POST = np.array([[0.0, 0, 0]]), np.array([[0.0, 0, 10]])


def sun(bearing, height):
    bearing, height = np.radians([bearing, height])
    return np.array([[np.sin(bearing) * np.cos(height), np.cos(bearing) * np.cos(height), np.sin(height)]])


def box(*limits, bearing=None, north=0):
    return box_screens(Obstacle("", np.reshape(limits, (3, 2)) * 1.0, bearing).faces(FrameModel("", [], {}), north))


@pytest.mark.parametrize(("bearing", "height"), [(180, 20), (180, 45), (140, 30), (180, 60), (0, 10)])
@pytest.mark.parametrize("thickness", [0, 3])
def test_a_walls_shadow_climbs_a_post(bearing, height, thickness):
    """The wall is 8 m high and 6 m to the south."""
    shadow = 8 - 6 * np.tan(np.radians(height)) / np.cos(np.radians(bearing - 180)) if bearing else 0
    found = open_shares(*POST, sun(bearing, height), box(-50, 50, -6 - thickness, -6, 0, 8))
    assert found.item() == pytest.approx(1 - max(shadow, 0) / 10, abs=1 / 128)


def test_north_turns_an_obstacle_with_the_model_and_a_bearing_about_its_middle():
    assert open_shares(*POST, sun(270, 45), box(-50, 50, -7, -6, 0, 8, north=90)).item() == pytest.approx(0.8, abs=0.01)
    turned = box(-1, 1, -57, 43, 0, 8, bearing=90)
    assert open_shares(*POST, sun(180, 45), turned).item() == pytest.approx(0.8, abs=0.01)


def test_a_window_lets_its_own_height_of_sun_through():
    wall = np.array([[-9.0, -2, 0], [9, -2, 0], [9, -2, 20], [-9, -2, 20]])
    window = np.array([[-1.0, -2, 4], [1, -2, 4], [1, -2, 7], [-1, -2, 7]])
    screens = panel_screens(Panel("", wall, (window,)), np.eye(3))
    found = open_shares(*POST, np.vstack([sun(180, 45), sun(135, 30)]), screens)
    assert found[0] == pytest.approx([0.3, 0], abs=1 / 64)


def test_a_roof_shades_the_beam_in_its_plane():
    roof = Panel("", np.array([[-50.0, -50, 4], [50, -50, 4], [50, 50, 4], [-50, 50, 4]]))
    assert (
        open_shares(np.array([[0.0, 0, 4]]), np.array([[5.0, 0, 4]]), sun(180, 50), panel_screens(roof, np.eye(3))) == 0
    )


def test_a_long_wall_hides_its_angle_of_the_sky():
    """A bar along the wall sees the sky evenly by angle, and the wall fills 45° of the 180°."""
    sky, _ = sky_and_ground(np.array([[0.0, 0, 0.1]]), np.array([[1.0, 0, 0.1]]), box(-900, 900, -9, -8, 0, 8.1))
    assert sky.item() == pytest.approx(0.75, abs=0.01)


@given(st.integers(0, 10**6))
@settings(max_examples=40, derandomize=True, deadline=None)
def test_any_boxes_shade_as_single_rays_say(seed):
    random = np.random.default_rng(seed)
    boxes = np.sort(random.uniform(-10, 10, (3, 3, 2)))
    start, end = random.uniform(-8, 8, (2, 1, 3))
    towards = sun(random.uniform(0, 360), random.uniform(-80, 80))
    points = start + np.linspace(0, 1, 2000)[:, None] * (end - start)
    reach = np.sort((boxes - points[:, None, :, None]) / towards[0][:, None])
    is_hit = reach[..., 1].min(axis=2) > np.maximum(reach[..., 0].max(axis=2), 0)
    found = open_shares(start, end, towards, [screen for limits in boxes for screen in box(*limits.ravel())])
    assert found.item() == pytest.approx(1 - is_hit.any(axis=1).mean(), abs=0.03)
