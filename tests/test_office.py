import sys

import pytest

from solarfuncs import InputError, office


def test_a_missing_libreoffice_is_explained(tmp_path, monkeypatch):
    monkeypatch.setenv(office.LOCATION_VARIABLE, str(tmp_path / "soffice"))
    with pytest.raises(InputError, match="LibreOffice was not found"):
        office.convert(b"")


def test_our_python_is_kept_from_libreoffice(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", "elsewhere")
    assert office.run([sys.executable, "-c", "import os; print(os.environ.get('PYTHONPATH'))"]) == (0, "None")


def test_a_program_that_hangs_is_ended(monkeypatch):
    monkeypatch.setattr(office, "MOST_SECONDS", 0.2)
    with pytest.raises(InputError, match="did not finish"):
        office.run([sys.executable, "-c", "import time; time.sleep(600)"])
