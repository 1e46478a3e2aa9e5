"""Notes keep their level and subject, and the package loads nothing until it is used."""

import json
import subprocess
import sys

import pytest

from solarfuncs.catalogue.notes import Note, warning, warnings_among
from solarfuncs.direct.station_run import _stored_notes
from solarfuncs.radiation.standard_atmosphere import pressure_ratio
from solarfuncs.weather import Site, read_daily, sample_weather


def test_the_package_imports_no_pandas():
    code = "import sys, solarfuncs.weather; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_a_warning_names_its_input():
    notes = read_daily(sample_weather(), site=Site(latitude=38)).notes
    assert all(isinstance(note, Note) for note in notes)
    assert "latitude" in [note.about for note in warnings_among(notes)]


def test_a_stored_record_keeps_its_warnings():
    notes = [Note("Rows were sorted."), warning("the clock is wrong.")]
    released = {"record": {"notes": notes}}
    for stored in (released, released | {"warnings": notes[1:]}):
        assert [note.is_warning for note in _stored_notes(json.loads(json.dumps(stored)))] == [False, True]


def test_the_iso_atmosphere_at_5000_m():
    assert 1013.25 * pressure_ratio(5000) == pytest.approx(540.2, abs=0.1)
