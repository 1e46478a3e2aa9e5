"""install, uninstall and doctor. Windows is a folder tree here; LibreOffice is real."""

import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest
from typer.testing import CliRunner

from solarfuncs import InputError, office
from solarfuncs.cli import app
from solarfuncs.hosts import doctor, excel, interpreter, registry, xlam
from solarfuncs.hosts.offered import fingerprint
from tests.hosts.calc import isolated_extensions


def run(*words):
    result = CliRunner().invoke(app, list(map(str, words)), catch_exceptions=False)
    return result.exit_code, " ".join(result.output.split())


def tree(folder):
    return {path.relative_to(folder) for path in folder.rglob("*")}


@pytest.fixture
def windows(tmp_path, monkeypatch):
    """A user's profile with a virtual environment, on a machine that has no LibreOffice."""
    home = tmp_path / "Олена Петренко"
    python = home / "venv" / "Scripts" / "pythonw.exe"
    python.parent.mkdir(parents=True)
    (home / "Roaming" / "Microsoft").mkdir(parents=True)
    for path in (python, *(home / "venv" / f"xlwings{bits}-{xlam.xlwings_version()}.dll" for bits in (32, 64))):
        path.touch()
    monkeypatch.setenv("APPDATA", str(home / "Roaming"))
    monkeypatch.setenv("LOCALAPPDATA", str(home / "Local"))
    monkeypatch.setenv(office.LOCATION_VARIABLE, str(home / "none"))
    monkeypatch.setattr(excel, "runs_udfs", lambda: True)
    monkeypatch.setattr(sys, "executable", str(python.with_name("python.exe")))
    monkeypatch.setattr(doctor, "office_setting", lambda key, name: None)
    answer = {"declination": 4.4139, "first_seconds": 1, "seconds": 1e-3}
    monkeypatch.setattr(doctor, "try_server", lambda python, version: answer)
    found = {"functions": fingerprint(), "xlwings": xlam.xlwings_version(), "seconds": 1e-4}
    monkeypatch.setattr(doctor, "examine", lambda path, *_: found if Path(path).exists() else interpreter.examine(path))
    return home


def test_uninstall_removes_exactly_what_install_added(windows):
    before = tree(windows)
    for _ in range(2):
        assert run("install")[0] == 0
    added = windows / "Roaming/Microsoft/Excel/XLSTART/solarfuncs.xlam"
    assert xlam.record_of(added)["python"] == str(windows / "venv/Scripts/pythonw.exe")
    assert "Removed" in run("uninstall")[1]
    assert tree(windows) == before
    assert run("uninstall", "excel") == (0, "The Excel add-in is not installed.")


def test_uninstall_leaves_the_users_files_and_folders(windows):
    run("install", "excel")
    excel.addin_path().with_name("PERSONAL.XLSB").touch()
    run("uninstall", "excel")
    assert [path.name for path in excel.addin_path().parent.iterdir()] == ["PERSONAL.XLSB"]
    excel.addin_path().with_name("PERSONAL.XLSB").unlink()
    run("install", "excel")
    run("uninstall", "excel")
    assert excel.addin_path().parent.is_dir()


def test_where_excel_runs_no_python_install_points_to_the_library(windows, monkeypatch):
    monkeypatch.setattr(excel, "runs_udfs", lambda: False)
    for words in (["install", "excel"], ["install"]):
        with pytest.raises(InputError, match=r"Windows only.*LAMBDA library"):
            run(*words)
    assert not excel.addin_path().exists()
    assert "LAMBDA library" in run("doctor")[1]


def test_an_addin_is_built_to_a_file_on_any_platform(tmp_path):
    python = r"%LOCALAPPDATA%\solar\Scripts\pythonw.exe"
    assert run("install", "excel", "-o", tmp_path / "IT.xlam", "--python", python)[0] == 0
    assert xlam.record_of(tmp_path / "IT.xlam")["python"] == python
    assert run("install", "-o", tmp_path / "IT.oxt")[0] == 0
    assert "component.py" in zipfile.ZipFile(tmp_path / "IT.oxt").namelist()


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["excel", "-o", "a.oxt"], "must end in"),
        (["-o", "a.xlsx"], "must end in"),
        (["-o", "missing/a.xlam"], "does not exist"),
        (["-o", "a.xlam", "--python", "pythonw.exe"], "full path"),
        (["libreoffice", "--python", "nowhere"], "no Python at"),
    ],
)
def test_bad_options_write_nothing(tmp_path, monkeypatch, words, cause):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=cause):
        run("install", *words)
    assert not tree(tmp_path)


def _rebuild(**record):
    excel.addin_path().write_bytes(xlam.build(excel.this_python(), **record))


def _set_rule(patch, key, name, value):
    patch.setattr(
        registry, "read_value", lambda _, k, n: value if k.endswith(key) and n.lower() == name.lower() else None
    )


CHILD_PROCESSES, WIN32_CALLS = "d4f940ab-401b-4efc-aadc-ad5f3c50688a", "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b"
FAULTS = {
    "is missing, so cells show #NAME?": lambda home, patch: excel.addin_path().unlink(),
    "is damaged": lambda home, patch: excel.addin_path().write_bytes(b"PK"),
    "there is no Python at": lambda home, patch: (home / "venv/Scripts/pythonw.exe").unlink(),
    "folder above it: xlwings32": lambda home, patch: next(home.glob("venv/xlwings32*")).unlink(),
    "built for xlwings 0.1,": lambda home, patch: _rebuild(xlwings="0.1"),
    "have changed since": lambda home, patch: _rebuild(functions="older"),
    "Microsoft Store": lambda home, patch: (home / "Local/Packages/Microsoft.Office.Desktop_8wek").mkdir(parents=True),
    "creating child processes": lambda home, patch: _set_rule(patch, r"\ASR\Rules", CHILD_PROCESSES, 1),
    "Win32 API calls": lambda home, patch: _set_rule(
        patch, "Manager", "ASRRules", f"{CHILD_PROCESSES}=2|{WIN32_CALLS}=1"
    ),
    "must be signed": lambda home, patch: patch.setattr(doctor, "office_setting", lambda _, n: n == "RequireAddinSig"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_doctor_names_each_fault_of_excels_with_its_fix(windows, monkeypatch, fault):
    run("install")
    assert run("doctor")[0] == 0
    FAULTS[fault](windows, monkeypatch)
    status, output = run("doctor")
    [problem] = output.split("PROBLEM")[1:]
    assert status == 1 and fault in problem.partition("Fix:")[0] and "Fix:" in problem


def test_doctor_counts_a_workbooks_calls(windows):
    book = openpyxl.Workbook()
    book.active.append(["SOLAR_DECL(1)", "=SIN(1)"])
    book.save(windows / "plain.xlsx")
    for _ in range(1000):
        book.active.append(["=1+SOLAR_DECL(A1)"])
    book.save(windows / "calls.xlsx")
    assert "needs no add-in" in run("doctor", windows / "plain.xlsx")[1]
    assert "1,000 formulas call solar functions, and no add-in works" in run("doctor", windows / "calls.xlsx")[1]
    run("install")
    status, output = run("doctor", windows / "calls.xlsx")
    assert status == 0 and "about 4 s" in output and "a whole column in one call" in output


def test_an_interpreter_that_lacks_a_module_says_which():
    with pytest.raises(InputError, match="No module named 'absent'"):
        interpreter.examine(sys.executable, "absent")


def test_install_doctor_and_uninstall_with_a_real_libreoffice(tmp_path, monkeypatch):
    extensions = isolated_extensions(tmp_path / "мій профіль")
    monkeypatch.setenv("UNO_SHARED_PACKAGES", extensions.variables["UNO_SHARED_PACKAGES"])
    monkeypatch.setattr(excel, "runs_udfs", lambda: False)
    monkeypatch.setenv("APPDATA", str(tmp_path))
    profile = ("--profile", extensions.profile)
    assert run("install", "libreoffice", *profile)[0] == 0
    status, output = run("doctor", *profile)
    assert status == 0 and "runs the functions" in output
    assert run("uninstall", "libreoffice", *profile) == (0, "Removed the LibreOffice extension.")
    status, output = run("doctor", *profile)
    assert status == 1 and "not installed" in output and "solarfuncs install libreoffice" in output
