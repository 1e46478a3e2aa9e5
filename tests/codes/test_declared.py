import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import solarfuncs as sf

NEW_CODE = """
from solarfuncs.catalogue.arguments import Irradiance
from solarfuncs.catalogue.sourced_tables import SourcedTable
from solarfuncs.codes.building_code import BuildingCode, ClosureChanges, CodeRegion, SolarIncrement
from solarfuncs.heat.increment import delta_t_steel


def solar_increment(rows, face):
    light = rows.input("xy_light", "Radiation", Irradiance, 1000)
    rise = delta_t_steel(light, face.absorptance, face.k1)
    return SolarIncrement(rows.step("xy_increment", "Solar increment", rise, "ΔT", "0.05 ρ S k", [light]), "any face")


def closure_changes(rows, face, site):
    increment = solar_increment(rows, face)
    return ClosureChanges(increment, site.temp_max + increment.value - 5, site.temp_min - 5, ("warm", "cold"), "XY 1")


CODE = BuildingCode(
    key="xy1", title="XY 1", short_name="XY", place=4, region=CodeRegion("Xyland", 10, 20),
    load_factor=SourcedTable("XY 1, 2.3", "", "", {"ultimate": 1.25}),
    solar_increment=solar_increment, closure_changes=closure_changes,
)
"""
RUN_BOTH_SHEETS = """
import json
from solarfuncs.reports.run import make_report
outcomes = [make_report(name, settings={"method": "XY", "xy_light": 800}) for name in ("code-checks", "cylinder")]
print(json.dumps([[outcome.results, " ".join(outcome.printout)] for outcome in outcomes]))
"""


def test_one_new_file_puts_a_code_on_both_sheets(tmp_path):
    package = shutil.copytree(Path(sf.__file__).parent, tmp_path / "solarfuncs")
    (package / "codes/xy").mkdir()
    (package / "codes/xy/declaration.py").write_text(NEW_CODE, encoding="utf-8")
    output = subprocess.check_output([sys.executable, "-c", RUN_BOTH_SHEETS], cwd=tmp_path)
    (checks, checks_printout), (cylinder, cylinder_printout) = json.loads(output)

    increment = 0.05 * 0.6 * 800 * 0.7
    assert list(checks["delta_t"]) == ["kordun", "sp20", "dbn", "en1991", "xy1", "heat_balance"]
    assert checks["checks"]["stress"]["demand"] == pytest.approx(1.25 * (36 + increment - 5) * 210_000 * 1.2e-5)
    assert cylinder["bow"] == pytest.approx(1.2e-5 * increment * 40**2 / (2 * 3))
    assert "XY is for Xyland" in checks_printout
    assert "XY is for Xyland" in cylinder_printout


def test_a_load_factor_is_given_only_for_a_code_that_has_its_own():
    assert sf.temp_load_factor("DBN V.1.2-2") == 1.1
    assert sf.temp_load_factor("Eurocode") == 1.5
    with pytest.raises(sf.InputError):
        sf.temp_load_factor("sp20")


@pytest.mark.parametrize(("southern", "northern"), [(0, 180), (180, 0), (90, 90), (-90, -90), (-45, -135), (135, 45)])
def test_south_of_the_equator_north_and_south_change_places(southern, northern):
    assert sf.en1991_azimuth(-34, southern) == northern
    assert sf.en1991_azimuth(34, northern) == northern
