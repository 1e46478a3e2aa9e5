"""The installed .xlam's own VBA, xlwings' DLL and real COM, for a user whose name is outside the code page."""

import secrets
import shutil
import subprocess
import sys
import time
import winreg
from pathlib import Path

import openpyxl
import pytest
from pyopenvba.apps.excel import Range, Workbook

from solarfuncs import addin, office, solar_decl
from solarfuncs.direct.functions import EXAMPLE_MODEL
from solarfuncs.hosts import excel as installed
from solarfuncs.hosts import launch, registry, synced
from solarfuncs.hosts.com_client import FUNCTIONS
from solarfuncs.hosts.protocol import MARK
from solarfuncs.hosts.variants import library
from solarfuncs.weather import sample_weather
from tests.hosts import test_vba
from tests.hosts.excel_stand_in import Excel, modules_of
from tests.hosts.report_user import ReportUser
from tests.hosts.test_vba import KIEV, NUM, VALUE
from tests.windows.real_machine import RealMachine

ONEDRIVE = "https://d.docs.live.net/0123456789abcdef"


def command(*words):
    finished = subprocess.run(
        [sys.executable, "-m", "solarfuncs", *map(str, words)],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=300,
    )
    return finished.returncode, " ".join((finished.stdout + finished.stderr).decode().split())


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    """A user's folders, with the add-in installed. No code page spells the name."""
    # Under Wine, a child would otherwise start the desktop, which then holds that child's pipes open.
    library("user32").GetDesktopWindow()
    home = tmp_path_factory.mktemp("users") / "Олена 龍"
    folders = {"USERPROFILE": "", "APPDATA": "Roaming", "LOCALAPPDATA": "Local", "ONEDRIVECONSUMER": "OneDrive"}
    with pytest.MonkeyPatch.context() as patch:
        for variable, name in (folders | dict.fromkeys(("TEMP", "TMP"), "Local/Temp")).items():
            (home / name).mkdir(parents=True, exist_ok=True)
            patch.setenv(variable, str(home / name))
        patch.setenv(office.LOCATION_VARIABLE, str(home / "none"))
        patch.setenv(launch.FOLDERS_VARIABLE, "")
        status, output = command("install", "excel")
        assert status == 0, output
        yield home


@pytest.fixture(scope="module")
def excel(home):
    with pytest.MonkeyPatch.context() as patch:
        running = Excel(modules_of(installed.addin_path()), RealMachine(), patch)
        yield running
    running.machine.server.stop()


@pytest.fixture(autouse=True)
def _undo_each_tests_changes_to_excel(excel, monkeypatch):
    excel.monkeypatch = monkeypatch


# What is checked against a stand-in for COM holds with the real one.
test_every_function = test_vba.test_every_wrapper_gives_what_python_gives
test_omitted_and_blank_arguments = test_vba.test_an_omitted_or_blank_optional_argument_takes_the_default
test_errors_in_long_ranges = test_vba.test_errors_far_down_a_column_or_along_a_row_are_real_too
test_ranges_with_blanks_and_errors = test_vba.test_errors_are_real_in_a_cell_a_row_and_a_column
test_dates_of_1904 = test_vba.test_dates_in_a_1904_workbook


def test_python_has_the_users_folders_and_no_library_that_it_does_not_need(excel, home):
    excel.run("SOLAR_DECL", 92.0)
    assert excel.machine.evaluate("tempfile.gettempdir()") == str(home / "Local" / "Temp")
    assert excel.machine.evaluate("'matplotlib' in sys.modules") == "False"


def test_a_whole_column_that_is_mostly_blank(excel):
    excel.run("SOLAR_DECL", 92.0)
    column = ((92.0,), *[(None,)] * 5000, (400.0,), (172.0,))
    rows = excel.machine.raw(FUNCTIONS, "SOLAR_DECL", (column, "", 0.0, MARK))
    assert len(rows) == len(column) and [rows[0], rows[5000], rows[-1]] == [[KIEV], [2015], [solar_decl(172)]]
    assert rows[1][0].startswith("#VALUE! day is blank") and rows[-2][0].startswith("#NUM!")


def test_the_buttons_that_explain_and_mend(excel):
    excel.give(Range, Calculate=lambda _: excel.app.run("COS_ZENITH", 95.0, 0.0, 0.0))
    assert excel.click("solarWhy").startswith("COS_ZENITH: latitude = 95")
    excel.sheet.set_value("A1", "=_xludf.SOLAR_DECL(1)")
    assert excel.click("solarEnterAgain") == "Formulas entered again: 1."


test_the_buttons_that_open_files = test_vba.test_buttons_that_open_files


def test_a_workbook_in_onedrive_finds_the_file_beside_it(excel, home):
    folder = home / "OneDrive" / "Міст"
    folder.mkdir()
    (folder / "a.xlsx").touch()
    shutil.copy(EXAMPLE_MODEL, folder / "модель.json")
    excel.give(Workbook, Path=lambda _: f"{ONEDRIVE}/Міст", FullName=lambda _: f"{ONEDRIVE}/Міст/a.xlsx")
    beside, example = (
        excel.run("DIRECT_ESTIMATE", name, 39.8, 172.0, 10.0, 31.0, 25.0, 60.0, 1002.0)
        for name in ("модель.json", "example")
    )
    assert beside == example > 0


def test_reports_from_the_ribbon_in_onedrive(excel, home):
    folder = home / "OneDrive" / "Дах"
    folder.mkdir()
    weather = folder / "погода.csv"
    weather.write_text("".join(sample_weather().read_text("utf-8").splitlines(True)[:200]), "utf-8")
    address = f"{ONEDRIVE}/Дах"
    user = ReportUser(excel, addin.TEMPLATES / "station.xlsx", f"{address}/перший.xlsx")
    user.files_to_choose = [weather]
    assert user.click("solarFromFiles0", "station") == ""
    assert user.opened == [folder / "перший.xlsx"] and "so far" in user.status[0]

    user = ReportUser(excel, folder / "перший.xlsx", f"{address}/другий.xlsx", folder=address)
    assert user.click("solarReport") == "" and not user.questions
    assert "погода.csv" in str(list(openpyxl.load_workbook(user.opened[0]).worksheets[0].values))
    assert {path.name for path in folder.iterdir()} == {"погода.csv", "перший.xlsx", "другий.xlsx"}

    user.files_to_choose = [weather.rename(home / "інша.csv")]
    assert "Replace it?" in user.click("solarReportWithFiles")
    assert "інша.csv" in str(list(openpyxl.load_workbook(user.opened[1]).worksheets[0].values))


def test_python_is_started_again_after_it_dies(excel):
    excel.run("SOLAR_DECL", 1.0)
    launches = len(excel.machine.launches)
    excel.machine.kill_python()
    time.sleep(0.5)
    assert [excel.run("SOLAR_DECL", day) for day in (92.0, 400.0, "soon")] == [KIEV, NUM, VALUE]
    assert len(excel.machine.launches) == launches + 1


def test_the_registry_gives_settings_and_synced_libraries(tmp_path, monkeypatch):
    key = rf"Software\solarfuncs-test-{secrets.token_hex(4)}"
    monkeypatch.setattr(synced, "_PROVIDERS", key)
    with winreg.CreateKey(winreg.HKEY_CURRENT_USER, rf"{key}\library") as library:
        winreg.SetValueEx(library, "UrlNamespace", 0, winreg.REG_SZ, "https://firm.example/Documents/")
        winreg.SetValueEx(library, "MountPoint", 0, winreg.REG_SZ, str(tmp_path))
    try:
        assert synced.local_path("https://firm.example/Documents/a.xlsx") == tmp_path / "a.xlsx"
        assert registry.office_setting(key.removeprefix("Software\\") + r"\library", "MountPoint") == str(tmp_path)
    finally:
        for name in (rf"{key}\library", key):
            winreg.DeleteKey(winreg.HKEY_CURRENT_USER, name)


def test_doctor_calls_the_real_server_and_uninstall_removes_the_addin(home):
    status, output = command("doctor")
    assert status == 0 and "the first answer took" in output, output
    assert "Block all Office applications from creating child processes" in output
    assert command("uninstall", "excel")[0] == 0
    assert not list((home / "Roaming").iterdir())


def test_piped_output_keeps_its_greek(home):
    status, output = command("report", "-o", Path(home, "дах.xlsx"))
    assert status == 0 and "ΔT" in output
