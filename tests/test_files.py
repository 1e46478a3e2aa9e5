"""No work of the user's is lost, and the operating system's refusals come as one message."""

import errno
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from solarfuncs import cli, files
from solarfuncs.catalogue.errors import InputError
from solarfuncs.files import write_keeping
from solarfuncs.reports.run import write_report
from solarfuncs.seal import read_seal, sealed
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.saved import SavedWorkbook
from solarfuncs.workbook.writer import write_workbook
from solarfuncs.xlsx.package import zipped
from tests.workbook.made import new_book, saved


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


def refusal(monkeypatch, capsys, *words):
    monkeypatch.setattr(sys, "unraisablehook", sys.unraisablehook)
    monkeypatch.setattr(sys, "argv", ["solarfuncs", *words])
    with pytest.raises(SystemExit, match="2"):
        cli.main()
    (message,) = capsys.readouterr().err.splitlines()
    return message


def test_our_own_output_is_replaced_and_a_changed_one_is_kept_first(tmp_path):
    output = tmp_path / "roof.xlsx"
    write_report("roof", [], {}, output)
    assert write_report("roof", [], {"tilt": "20"}, output).kept == []
    book = openpyxl.load_workbook(output)
    book.create_sheet("Mine")
    book.save(output)
    mine = output.read_bytes()
    (kept,) = write_report("roof", [], {}, output).kept
    assert (kept.new_path.name, kept.new_path.read_bytes()) == ("roof-kept-1.xlsx", mine)
    assert "Mine" not in openpyxl.load_workbook(output)


@pytest.mark.parametrize("name", ["a.xlsx", "a.pdf"])
def test_an_addition_that_leaves_the_seal_in_place_is_noticed(name, tmp_path):
    path = tmp_path / name
    contents = [b"%PDF-1.7 " + word if name == "a.pdf" else saved(new_book({"A1": word})) for word in (b"x", b"y")]
    write_keeping({path: contents[0]})
    assert write_keeping({path: contents[1]}) == []
    if name == "a.pdf":
        path.write_bytes(path.read_bytes() + b"a checker's comment")
    else:
        with zipfile.ZipFile(path, "a") as archive:
            archive.writestr("mine.txt", "mine")
    assert len(write_keeping({path: contents[0]})) == 1


def test_side_files_are_replaced_kept_or_set_aside(tmp_path):
    main, hours, model = (tmp_path / name for name in ("a.xlsx", "a-hours.csv", "a.model"))
    workbook = saved(new_book({}))
    write_keeping({main: workbook, hours: b"1", model: b"1"})
    model.write_bytes(b"changed")
    assert [kept.path for kept in write_keeping({main: workbook, hours: b"2", model: b"2"})] == [model]
    write_keeping({main: workbook}, spare=[model])
    assert names_in(tmp_path) == ["a-hours-earlier-1.csv", "a-kept-1.model", "a.model", "a.xlsx"]


def test_old_hours_do_not_stay_beside_a_new_workbook(tmp_path):
    (tmp_path / "deck-hours.csv").write_text("old")
    write_report("roof", [], {}, tmp_path / "deck.xlsx")
    assert names_in(tmp_path) == ["deck-hours-earlier-1.csv", "deck.xlsx"]


def test_a_failed_write_leaves_the_folder_as_it_was(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "a.xlsx").write_bytes(b"mine")
    monkeypatch.setattr(files.os, "fsync", full)
    with pytest.raises(InputError, match="No space"):
        write_keeping({tmp_path / "a.xlsx": b"new"})
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"mine"]


def test_a_read_only_file_is_refused(tmp_path, monkeypatch, capsys):
    output = tmp_path / "roof.xlsx"
    output.write_bytes(b"signed")
    output.chmod(0o444)
    assert "read-only" in refusal(monkeypatch, capsys, "report", "-o", str(output))
    assert (names_in(tmp_path), output.read_bytes()) == (["roof.xlsx"], b"signed")


@pytest.mark.parametrize("words", [("report", "-o"), ("report",), ("recalc", "a.xlsx", "-o")], ids=" ".join)
def test_a_name_that_is_too_long_gives_one_message(words, tmp_path, monkeypatch, capsys):
    assert refusal(monkeypatch, capsys, *words, str(tmp_path / f"{'x' * 300}.xlsx")).startswith("Error: ")


def test_a_control_character_does_not_reach_the_terminal(monkeypatch, capsys):
    assert "a\\x1b[2J.csv" in refusal(monkeypatch, capsys, "report", "sites", "a\x1b[2J.csv")


def test_column_names_stand_in_a_cell_and_are_read_again(tmp_path):
    book = Book("station", {"column.sunshine": "Sun; h", "column.wind": "FF"})
    book.page("Station", "Station")
    book.column_names()
    (tmp_path / "a.xlsx").write_bytes(write_workbook(book))
    again = Book("station", saved=SavedWorkbook(tmp_path / "a.xlsx"))
    assert again.column_names() == {"sunshine": "Sun; h", "wind": "FF"}
    assert Book("station", files=(tmp_path,), saved=again.saved).column_names() == {}


def test_a_full_temporary_folder_gives_one_message(tmp_path):
    resource = pytest.importorskip("resource", reason="needs a limit on the size of files, which Windows lacks")
    done = subprocess.run(
        [sys.executable, "-B", "-m", "solarfuncs", "report"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000)),
    )
    assert (done.returncode, len(done.stderr.splitlines()), names_in(tmp_path)) == (2, 1, [])


def test_libreoffice_opens_a_sealed_workbook_with_many_side_files():
    """It looks for the end of a zip in the last 534 bytes."""
    content = zipped({"a.xml": b"<a/>"})
    for count, listed in ((8, 8), (40, 5)):
        marked = sealed(content, {f"North hall, revision B-export-{n}.s2k": bytes([n]) for n in range(count)})
        assert len(marked) - len(content) <= 512
        assert len(read_seal(marked)) >= listed
