"""A bridge code is added by its folder alone."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import solarfuncs

DECLARATION = """
from solarfuncs.codes.bridge_code import BridgeCode, CodeProfile, Ordinate
from solarfuncs.codes.vertical_profiles import shape_through


def profiles(deck, rows):
    top = rows.add("straight_top", "T1", Ordinate, 40, "a test")
    return [CodeProfile("Straight", lambda: shape_through([(0, 1), (deck.depth, 0)], deck.depth), [top], -0.5)]


CODE = BridgeCode(name="Straight", json_key="straight", heading="A straight line", profiles=profiles)
"""


def test_a_new_folder_reaches_the_verdict_and_the_json(tmp_path):
    package = shutil.copytree(Path(solarfuncs.__file__).parent, tmp_path / "solarfuncs")
    folder = package / "codes" / "straight"
    folder.mkdir()
    (folder / "__init__.py").touch()
    (folder / "bridge_declaration.py").write_text(DECLARATION)

    command = [sys.executable, "-m", "solarfuncs", "report", "girder", "--set", "code=Straight"]
    command += ["-o", "girder.xlsx", "--json"]
    run = subprocess.run(command, cwd=tmp_path, check=True, stdout=subprocess.PIPE)

    found = json.loads(run.stdout)
    values = found["codes"]["straight"]
    assert found["code"] == "Straight"
    # A straight profile is all linear difference, and leaves no stress.
    assert values["linear_difference"] == pytest.approx(40)
    assert values["linear_difference_cooling"] == pytest.approx(20)
    assert values["heating"]["tension"] == pytest.approx(0, abs=1e-4)
