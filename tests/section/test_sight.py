import numpy as np
import pytest
import shapely

from solarfuncs.section.case.building import build_section
from solarfuncs.section.shapes import sight
from solarfuncs.section.shapes.geometry import segments
from tests.section.cases import YONGCHUN, changed

COUNT = 240
# A web 2 m deep under an overhang of 1 m, on the right of a block.
OVERHANG = shapely.Polygon([(0, -2), (1, -2), (1, 0), (2, 0), (2, 0.2), (0, 0.2)])


def factors(facets):
    views = sight.views(sight.cross(facets, COUNT), len(facets), COUNT)
    lengths = np.hypot(*(facets[:, 1] - facets[:, 0]).T)
    mutual = views.mutual.reshape(len(facets), 2, -1, 2).sum(axis=(1, 3))
    return mutual / lengths[:, None], *(part.reshape(-1, 2).sum(axis=1) / lengths for part in (views.sky, views.ground))


def test_view_factors_under_an_overhang_match_crossed_strings():
    mutual, sky, ground = factors(segments(OVERHANG.exterior))
    bottom, web, soffit, _, top, back = range(6)
    assert mutual[web, soffit] == pytest.approx((3 - np.sqrt(5)) / 4, abs=1e-4)
    assert mutual[soffit, web] == pytest.approx((3 - np.sqrt(5)) / 2, abs=1e-4)
    assert sky[[bottom, web, soffit, top, back]] == pytest.approx([0, (np.sqrt(5) - 1) / 4, 0, 1, 0.5], abs=1e-4)
    assert ground[[bottom, web, top]] == pytest.approx([1, 0.5, 0], abs=1e-4)


def test_view_factors_in_a_cell_match_crossed_strings():
    mutual, sky, ground = factors(segments(shapely.LinearRing([(0, 0), (0, 1), (3, 1), (3, 0)])))
    assert mutual[1] == pytest.approx(
        [(4 - np.sqrt(10)) / 6, 0, (4 - np.sqrt(10)) / 6, (np.sqrt(10) - 1) / 3], abs=1e-4
    )
    assert not sky.any()
    assert not ground.any()


def test_every_face_of_a_row_of_girders_sees_a_whole_view():
    mutual, sky, ground = factors(segments(shapely.orient_polygons(build_section(changed(YONGCHUN)).solid).exterior))
    assert mutual.sum(axis=1) + sky + ground == pytest.approx(1, abs=1e-4)


def test_a_shadow_falls_as_far_as_trigonometry_says():
    facets = segments(OVERHANG.exterior)
    on_web = sight.sunlit(sight.cross(facets, COUNT), len(facets), COUNT, 1)[:, 1]
    angles = sight.directions(COUNT)
    lit = np.where(angles < np.pi / 2, np.clip(2 - np.tan(angles), 0, 2), 0)
    assert on_web[:, 0] == pytest.approx(lit * np.cos(angles), abs=1e-9)
    assert on_web[:, 1] == pytest.approx(lit * np.cos(angles) * lit / 4, abs=1e-9)


def test_only_faces_between_girders_are_sheltered():
    facets = segments(shapely.orient_polygons(build_section(changed(YONGCHUN)).solid).exterior)
    x, y = facets.mean(axis=1).T
    assert (sight.sheltered(facets) == ((np.abs(x) < 3.3) & (y > -1.99) & (y < -0.1))).all()
