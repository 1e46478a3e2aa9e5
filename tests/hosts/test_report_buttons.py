"""The ribbon's reports, from the VBA to the process that calculates."""

import contextlib
import shutil
from pathlib import Path

import openpyxl
import pytest

from solarfuncs import InputError, addin
from solarfuncs.hosts import actions, synced
from solarfuncs.hosts.named_files import NamedFiles
from solarfuncs.hosts.report_job import ReportJob
from solarfuncs.reports import REPORTS
from solarfuncs.reports.run import write_report
from solarfuncs.weather import sample_weather
from solarfuncs.workbook.saved import SavedWorkbook
from tests.hosts.excel_stand_in import PYTHON, Excel, Machine, modules_of
from tests.hosts.report_user import ReportUser
from tests.hosts.test_vba import dll

SITE = "https://firm.example/sites/Bridges/Shared Documents"


@pytest.fixture
def excel(built_xlam, xlwings_path, monkeypatch):
    return Excel(modules_of(built_xlam), Machine(xlwings_path, [PYTHON, dll(64)]), monkeypatch)


@pytest.fixture
def roof(tmp_path):
    return Path(shutil.copy(addin.TEMPLATES / "roof.xlsx", tmp_path))


def test_every_report_is_offered():
    assert set(actions.reports()) == set(REPORTS)


def test_a_report_runs_apart_shows_progress_and_opens(excel, tmp_path):
    book, result = tmp_path / "дах.xlsx", tmp_path / "звіт 2.xlsx"
    write_report("roof", [], {"tilt": "33"}, book)
    user = ReportUser(excel, book, result)
    assert excel.click("solarReport") == "" and not result.exists()
    assert "звіт 2.xlsx" in user.status[-1] and excel.run("SOLAR_DECL", 92.0) > 4
    assert user.wait() == ""
    assert user.opened == [result] and set(tmp_path.iterdir()) == {book, result} and user.status[-1] is False
    assert SavedWorkbook(result).cells("tilt") == [33]


def test_a_file_is_replaced_only_with_consent_and_never_by_its_own_report(excel, roof):
    before = roof.read_bytes()
    user = ReportUser(excel, roof, roof)
    excel.machine.says_yes = False
    assert user.click("solarReport") == "roof.xlsx exists already. Replace it?"
    excel.machine.says_yes = True
    assert "choose another name" in user.click("solarReport")
    assert roof.read_bytes() == before and list(roof.parent.iterdir()) == [roof]


def test_a_second_press_stops_the_report(excel, roof):
    user = ReportUser(excel, roof, roof.with_name("result.xlsx"))
    excel.click("solarReport")
    assert "Stop it?" in user.click("solarReport")
    assert not user.opened and list(roof.parent.iterdir()) == [roof]


def test_a_workbook_that_is_no_calc_sheet_is_told_so(excel, tmp_path):
    openpyxl.Workbook().save(tmp_path / "loads.xlsx")
    user = ReportUser(excel, tmp_path / "loads.xlsx", tmp_path / "result.xlsx")
    assert "this workbook" in user.click("solarReport")
    assert [path.name for path in tmp_path.iterdir()] == ["loads.xlsx"] and user.status[-1] is False


def test_a_workbook_on_the_web_asks_for_its_weather(excel, tmp_path):
    weather = tmp_path / "погода.csv"
    weather.write_text("".join(sample_weather().read_text("utf-8").splitlines(True)[:200]), "utf-8")
    write_report("station", [weather], {"latitude": "40"}, tmp_path / "station.xlsx")
    user = ReportUser(excel, tmp_path / "station.xlsx", tmp_path / "result.xlsx", folder=SITE)
    user.files_to_choose = [weather]
    assert user.click("solarReport") == ""
    assert user.questions == ["Where is погода.csv?"]
    assert SavedWorkbook(user.opened[0]).cells("source_files") == ["погода.csv"]


def test_choosing_one_of_several_files_never_drops_the_others(tmp_path):
    named = NamedFiles("file", ("data/2001.csv", "data/2002.csv"))
    first, second, other = (tmp_path / name for name in ("2001.csv", "2002.csv", "all.csv"))
    first.touch()
    assert named.located([], [first]) is None
    other.touch()
    assert named.located([], [first, other]) == [first, other]
    second.touch()
    assert named.located([], [second]) == [first, second]


def test_a_web_address_leads_to_the_synced_folder(tmp_path, monkeypatch):
    whole, part, own = tmp_path / "Bridges - Documents", tmp_path / "Bridges - Job 7", tmp_path / "OneDrive"
    for folder in (whole / "Job 6", part / "sums", own / "дім"):
        folder.mkdir(parents=True)
        (folder / "a b.xlsx").touch()
    monkeypatch.setattr(synced, "libraries", lambda: [(SITE + "/", whole), (SITE, part), (synced._PERSONAL, own)])
    assert synced.local_folder(f"{SITE}/Job%206/a%20b.xlsx") == str(whole / "Job 6")
    assert synced.local_folder(f"{SITE}/Jobs/Job 7/sums/a b.xlsx") == str(part / "sums")
    assert synced.local_folder(f"{synced._PERSONAL}/0123abcd/дім/a b.xlsx") == str(own / "дім")
    assert synced.local_folder(f"{SITE}/Job 8/sums/a b.xlsx") == ""
    assert Path(actions.perform("place-for-copy", f"{SITE}/Job 6", "a b.xlsx")).parent == whole / "Job 6"
    assert synced.local_path(f"{SITE}/Job 6/new.xlsx") == whole / "Job 6" / "new.xlsx"
    with pytest.raises(InputError, match="not in a folder that is synced"):
        synced.local_path(f"{SITE}/Job 8/new.xlsx")


def test_a_folder_that_cannot_be_written_sends_the_copy_to_an_empty_one(tmp_path):
    folder = Path(actions.perform("place-for-copy", str(tmp_path / "gone"), "a.xlsx")).parent
    assert not list(folder.iterdir())
    folder.rmdir()


def test_the_menu_says_what_each_sheet_is_for():
    assert set(REPORTS) - {"reconstruct"} <= set(actions.PURPOSES)


def test_the_name_offered_for_a_result_replaces_no_earlier_run(tmp_path):
    for name in ("pier 7.xlsx", "pier 7-run2.xlsx"):
        (tmp_path / name).touch()
    assert actions.perform("name-for-result", str(tmp_path), "pier 7.xlsx") == "pier 7-run3.xlsx"
    assert actions.perform("name-for-result", str(tmp_path), "pier 7-run5.ods") == "pier 7-run6.xlsx"
    assert actions.perform("name-for-result", "", "Book1") == "report.xlsx"


def test_a_long_refusal_keeps_the_place_of_the_fault(tmp_path):
    table = tmp_path / f"{'faces ' * 20}.csv"
    table.write_text(f"tilt,bearing,colour\n90,W,{'very ' * 60}dark\n")
    with contextlib.closing(ReportJob("surfaces", str(tmp_path / "out.xlsx"), files=[str(table)])) as job:
        job.wait()
        with pytest.raises(InputError, match=r"(?s)^faces .*line 2.* \.\.\. "):
            job.state()


def test_advice_for_the_command_line_is_put_in_terms_of_cells(tmp_path):
    (tmp_path / "days.csv").write_text("date,temp_min,temp_max\n2020-06-01,10,20\n2020-06-02,11,24\n")
    with contextlib.closing(
        ReportJob("climate", str(tmp_path / "out.xlsx"), files=[str(tmp_path / "days.csv")])
    ) as job:
        job.wait()
        with pytest.raises(InputError, match=r"(?s)latitude.*Solar > New sheet"):
            job.state()
