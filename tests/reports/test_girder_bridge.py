"""The pages that spans add to the girder sheet."""

import io
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from solarfuncs import InputError
from solarfuncs.reports.girder import sheet
from solarfuncs.reports.run import make_report
from tests.frame.parsers import midas_rows
from tests.reports.test_girder import SLAB, no_pictures, rows_of, slab  # noqa: F401
from tests.weather import made

pytestmark = pytest.mark.usefixtures("no_pictures")
PAGES = {"Bridge", "Stresses", "Bearings", "Combinations"}
CONCRETE = {"elastic_modulus": 30_000, "expansion": 1e-5}
STIFFNESS = 30_000 * 0.4**3 / 12
COMPOSITE = SLAB.replace(
    '"slab"\nwidth = 1\ndepth = 0.4',
    '"composite"\ncount = 1\ngirder_width = 2\ndepth = 1.2\ntop_thickness = 0.2\nweb_thickness = 0.02\n'
    "bottom_width = 0.4\nbottom_thickness = 0.04",
)


def pages_of(outcome):
    return set(openpyxl.load_workbook(io.BytesIO(outcome.workbook), read_only=True).sheetnames)


def numbers_under(workbook, page, heading, count):
    """The rows of the table under a heading, without their labels."""
    rows = [[cell.value for cell in row] for row in rows_of(workbook, page) if row]
    start = next(n for n, row in enumerate(rows) if str(row[0]).startswith(heading)) + 2
    return np.array([row[1:] for row in rows[start : start + count]], object)


def test_two_spans_by_hand(slab, tmp_path):  # noqa: F811
    settings = CONCRETE | {"spans": "50; 50", "air_max": 37, "air_min": -24, "export": "midas", "fifth_order_top": 32}
    outcome = make_report("girder", [slab], settings, tmp_path / "b.xlsx")
    results = outcome.results
    assert PAGES | {"Loads"} <= pages_of(outcome)
    assert set(results["bridge"]) == {"computed", *results["codes"]}
    assert results["bridge"]["fifth_order"]["cooling"] is None
    for name, code in results["codes"].items():
        difference = code["linear_difference"] if name == "en1991" else code["heating"]["linear_difference"]
        moment = 1.5 * STIFFNESS * 1e-5 * difference / 0.4
        heating = results["bridge"][name]["heating"]
        assert heating["support_moments"] == pytest.approx([moment], rel=1e-4)
        assert heating["reactions"] == pytest.approx(np.array([1, -2, 1]) * moment / 50, rel=1e-4)
        own = heating["self_stresses"]["support 2"]["soffit"]
        assert heating["stresses"]["support 2"]["soffit"] == pytest.approx(own + moment * 6 / 0.4**2, rel=1e-4)
    computed = results["bridge"]["computed"]["heating"]["support_moments"]
    assert computed == pytest.approx([1.5 * STIFFNESS * 1e-5 * results["linear_difference"] / 0.4], rel=1e-3)

    bearings = results["bearings"]
    assert bearings["en1991"] == {"expansion": [0, 0.0245, 0.049], "contraction": [0, -0.023, -0.046]}
    assert bearings["computed"]["expansion"] is None and bearings["aashto"]["range"] is None
    assert bearings["presetting"]["centred_temp"] == 11.5
    assert bearings["presetting"]["offsets"][-1] == pytest.approx([0, 0.01425, 0.0285])
    # Cooling is 1.1 · 8 K. Two equal spans keep a quarter of their free curvature, which moves the soffit.
    slide = results["bridge_effects"]["combinations"]["movements"]["largest"][2]
    per_kelvin = -1e-5 / 0.4 * 100 / 4 * 0.2
    assert slide == pytest.approx(1e-5 * 100 * 29 - 0.75 * 1.1 * 8 * per_kelvin, rel=1e-4)
    midas = outcome.book.attachments[Path(results["exports"]["midas"])]
    assert {case for case, command, _ in midas_rows(midas) if command == "*BSTEMPER"} >= {"AASHTO_heat", "JTG_D60_cool"}


def test_live_formulas_agree_with_a_new_run(calc, tmp_path):
    case = made.written(tmp_path, COMPOSITE, "composite.toml")
    settings = {"spans": "100, 130, 100 ft", "absorptance": 0.6, "units": "us", "code": "aashto", "fixed_support": 2}
    changes = {"zone": 4, "delta_tm_heat": 9, "air_max": 35, "air_min": -20, "aashto_temp_max": 40}
    changes |= {"aashto_temp_min": -10, "bearing_alpha": 11.7e-6, "initial_range": 5}
    (tmp_path / "b.xlsx").write_bytes(make_report("girder", [case], settings).workbook)
    calc.recalculate(tmp_path / "b.xlsx", changes, save_as=tmp_path / "live.xlsx")
    live = (tmp_path / "live.xlsx").read_bytes()
    results = make_report("girder", [tmp_path / "live.xlsx"], {}).results
    assert not any("STALE" in str(cell.value) for row in rows_of(live, "Bridge") for cell in row)
    assert results["codes"]["en1991"]["expansion"] == 35 + 4 - 10 + 5
    for case in ("heating", "cooling"):
        sources = [source[case] for source in results["bridge"].values()]
        moments = numbers_under(live, "Bridge", f"{case.capitalize()}: continuity", 4)[1, 1:]
        assert list(moments) == pytest.approx([737.562 * each["support_moments"][0] for each in sources], rel=1e-3)
        stresses = numbers_under(live, "Stresses", f"{case.capitalize()}: total", 20).astype(float)
        expected = [[value for place in each["stresses"].values() for value in place.values()] for each in sources]
        assert stresses == pytest.approx(np.transpose(expected) / 6.894757, abs=2e-4)
    movements = numbers_under(live, "Bearings", "Movement", 4)
    assert list(movements[:, -1]) == pytest.approx(1.2 * 11.7e-6 * 50 * 12 * np.array([100, 0, 130, 230]))
    largest = results["bridge_effects"]["combinations"]["support_moments"]["largest"][0]
    per_kelvin = {name: each["support_moments"][0] for name, each in results["bridge_effects"]["per_kelvin"].items()}
    linear = per_kelvin["linear"] * 0.9 * 9
    uniform = per_kelvin["uniform"] * -(10 + 16 + 5)
    assert largest == pytest.approx(max(linear + 0.35 * uniform, 0.75 * linear + uniform), rel=1e-4)


def test_spans_come_and_go(slab, tmp_path):  # noqa: F811
    haunch = {"spans": "12+15", "pier_depth": 0.7, "haunch_length": 5, "setting_temp": 20}
    outcome = make_report("girder", [slab], haunch | {"air_max": 37, "air_min": -24, "expansion": 1e-5})
    assert pages_of(outcome) >= PAGES and "Loads" not in pages_of(outcome)
    assert outcome.results["bearings"]["en1991"]["expansion"][2] == pytest.approx(1e-5 * 27 * (39 - 20 + 10))
    (tmp_path / "b.xlsx").write_bytes(outcome.workbook)
    alone = make_report("girder", [tmp_path / "b.xlsx"], {"spans": ""})
    assert not PAGES & pages_of(alone) and "bridge" not in alone.results
    places = {name: cell.anchor.sheet for name, cell in alone.book.inputs.items() if hasattr(cell, "anchor")}
    assert [places[name] for name in ("depth", "spans", "file")] == ["Inputs"] * 3
    assert [places[name] for name in ("web_thickness", "pier_depth", "stamps")] == ["Other inputs"] * 3


@pytest.mark.parametrize(
    ("settings", "key"),
    [
        ({"spans": "30; 0"}, "bridge.spans"),
        ({"spans": "30; 30", "fixed_support": 4}, "bridge.fixed_support"),
        ({"spans": "30; 20", "pier_depth": 1, "haunch_length": 25}, "bridge.haunch_length"),
        ({"spans": "30; 30", "export": "staad"}, "export"),
    ],
)
def test_refused_before_any_solving(slab, monkeypatch, settings, key):  # noqa: F811
    monkeypatch.setattr(sheet, "analyse", None)
    with pytest.raises(InputError, match=key):
        make_report("girder", [slab], settings)
