import json
import os
import subprocess
import sys

import pytest

from solarfuncs import cli, office


def run(folder, *words, **variables):
    command = [sys.executable, "-m", "solarfuncs", *words]
    return subprocess.run(
        command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace", env=os.environ | variables
    )


def test_no_arguments_write_the_kiev_roof(tmp_path):
    done = run(tmp_path, "report", PYTHONIOENCODING="cp1252")
    assert (done.returncode, done.stderr) == (0, "")
    assert "18.72 K" in done.stdout
    assert "faces SSW" in done.stdout
    assert [path.name for path in tmp_path.iterdir()] == ["roof.xlsx"]


def test_help_cuts_no_summary_and_gives_a_flag_no_value(tmp_path):
    commands = run(tmp_path, "--help", COLUMNS="80").stdout.partition("Commands:")[2]
    assert "recalc" in commands
    assert "..." not in commands
    assert "--json Print the results" in " ".join(run(tmp_path, "report", "--help").stdout.split())


def test_json_is_all_that_is_printed(tmp_path):
    done = run(tmp_path, "report", "roof", "--set", "k1=0,35", "--set", "azimuth=15°", "--json", "-o", "дах 屋.xlsx")
    assert json.loads(done.stdout)["delta_t"] == pytest.approx(18.72065 / 2)
    saved = (tmp_path / "дах 屋.xlsx").read_bytes()
    refused = run(tmp_path, "report", "дах 屋.xlsx", "-o", "./дах 屋.xlsx")
    assert (refused.returncode, "overwritten" in refused.stderr) == (2, True)
    assert (tmp_path / "дах 屋.xlsx").read_bytes() == saved


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["report", "--set", "latitude=95"], "latitude = "),
        (["report", "--set", "latitude"], "name=value"),
        (["report", "rooof"], "Did you mean roof"),
        (["report", "roof", "missing.xlsx"], "does not exist"),
        (["report", "-o", "nowhere/roof.xlsx"], "does not exist"),
        (["report", "-o", "roof.docx"], ".xlsx or .pdf"),
        (["functions", "cos_teta"], "Did you mean COS_THETA"),
    ],
)
def test_bad_input_gives_one_message_and_no_file(tmp_path, monkeypatch, capsys, words, message):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", ["solarfuncs", *words])
    with pytest.raises(SystemExit, match="2"):
        cli.main()
    printed, complaint = capsys.readouterr()
    assert (printed, complaint.count("\n")) == ("", 1)
    assert message in complaint
    assert not list(tmp_path.iterdir())


def test_functions_are_listed_and_explained(tmp_path):
    assert "DELTA_T_STEEL(irradiance, absorptance, [k1=0.7], [k=1])" in run(tmp_path, "functions").stdout
    assert "count it twice" in " ".join(run(tmp_path, "functions", "delta_t_steel").stdout.split())


@pytest.mark.skipif(office.find() is None, reason="needs LibreOffice")
def test_pdf(tmp_path):
    assert run(tmp_path, "report", "-o", "roof.pdf").returncode == 0
    assert (tmp_path / "roof.pdf").read_bytes().startswith(b"%PDF")
