"""The command: what survives, what is printed, and files that cannot be used."""

import functools
import io
import json
import random
import sys
import zipfile
from pathlib import Path

import pytest
import xlwings
from openpyxl.chart import LineChart, Reference
from openpyxl.comments import Comment
from openpyxl.drawing.image import Image
from PIL import Image as Picture

from solarfuncs import InputError, cli, office
from solarfuncs.recalc.run import recalculate, write_recalculated
from solarfuncs.xlsx import package
from solarfuncs.xlsx.package import Package, read_package, zipped
from tests.workbook.made import edited, new_book, saved
from tests.workbooks import cells

SHEET = "xl/worksheets/sheet1.xml"
COMPOUND = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(600)
GOOD = saved(new_book({"A1": 92, "B1": "=SOLAR_DECL(day)", "B2": "=SOLAR_DECL(400)"}, {"day": "S!$A$1"}))


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    def run(*words):
        monkeypatch.setattr(sys, "argv", ["solarfuncs", "recalc", *words])
        with pytest.raises(SystemExit) as ended:
            cli.main()
        return ended.value.code, *capsys.readouterr()

    monkeypatch.chdir(tmp_path)
    Path("дах 1.xlsx").write_bytes(GOOD)
    return run


def test_the_command_writes_a_copy_and_lists_failures(command):
    status, printed, _ = command("дах 1.xlsx", "--set", "day=172", "-o", "new.xlsx")
    assert status == 0 and "S!B2 #NUM!: day = 400 is out of range" in printed
    assert cells("new.xlsx", values=True)["S", "B1"] == pytest.approx(23.45, abs=1e-3)
    assert Path("дах 1.xlsx").read_bytes() == GOOD
    results = json.loads(command("дах 1.xlsx", "--portable", "--json", "-o", "new.xlsx")[1])
    assert [cell["address"] for cell in results["failed"] + results["rewritten"]] == ["B2", "B1", "B2"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["дах 1.xlsx", "-o", "дах 1.xlsx"], "is also an input"),
        (["дах 1.xlsx", "-o", "new.xlsm"], "must end in .xlsx"),
        (["дах 1.xlsx", "-o", "new.xlsx", "--set", "day=0"], "out of range"),
        (["missing.xlsx", "-o", "new.xlsx"], "no file"),
    ],
)
def test_bad_input_writes_nothing(command, words, message):
    status, printed, error = command(*words)
    assert (status, printed) == (2, "") and message in error
    assert {path.name: path.read_bytes() for path in Path().iterdir()} == {"дах 1.xlsx": GOOD}


@pytest.mark.skipif(not office.find(), reason="needs LibreOffice")
def test_libreoffice_is_given_the_fresh_values_to_print(command, monkeypatch):
    monkeypatch.setattr(office, "convert", functools.partial(office.convert, extension="csv"))
    assert command("дах 1.xlsx", "--set", "day=172", "-o", "new.pdf")[0] == 0
    printed = Path("new.pdf").read_text(encoding="utf-8")
    assert "172,23.449" in printed and "#NUM!" in printed


def test_charts_images_comments_and_styles_keep_their_bytes():
    book = new_book({"A1": 92, "B1": "=SOLAR_DECL(A1)", "Data!A1": 1})
    chart, picture = LineChart(), io.BytesIO()
    chart.add_data(Reference(book["S"], 2, 1))
    Picture.new("RGB", (2, 2)).save(picture, "png")
    book["S"].add_chart(chart)
    book["S"].add_image(Image(picture), "D4")
    book["S"]["B1"].comment = Comment("Check this", "Checker")
    before = Package(original := saved(book))
    for portable in (False, True):
        after = Package(recalculate(Package(original), portable=portable).workbook)
        assert [name for name in before.parts | after.parts if before.parts[name] != after.parts[name]] == [SHEET]
        assert after.text(SHEET).partition("</sheetData>")[2] == before.text(SHEET).partition("</sheetData>")[2]


def test_a_workbook_saved_by_excel_keeps_its_macros(tmp_path):
    source = Package(Path(xlwings.__file__).with_name("quickstart.xlsm").read_bytes())
    row = '<sheetData><row r="1"><c r="A1"><f>SOLAR_DECL(92)</f><v>0</v></c></row></sheetData>'
    (tmp_path / "macros.xlsm").write_bytes(edited(source.to_bytes(), SHEET, ("<sheetData/>", row)))
    write_recalculated(tmp_path / "macros.xlsm", {}, tmp_path / "new.xlsm")
    assert read_package(tmp_path / "new.xlsm").parts["xl/vbaProject.bin"] == source.parts["xl/vbaProject.bin"]
    assert cells(tmp_path / "new.xlsm", values=True)["Sheet1", "A1"] == pytest.approx(4.414, abs=5e-4)
    with pytest.raises(InputError, match=r"must end in \.xlsm"):
        write_recalculated(tmp_path / "macros.xlsm", {}, tmp_path / "new.xlsx")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"date,sunshine\n", "not an Excel workbook"),
        (GOOD[:-200], "damaged or incomplete"),
        (COMPOUND, "old Excel 97-2003 format"),
        (COMPOUND + "EncryptedPackage".encode("utf-16-le"), "is encrypted"),
        (zipped({"mimetype": b"", "content.xml": b""}), "OpenDocument"),
        (zipped({"notes.txt": b""}), "not an Excel workbook"),
        (zipped({name: part for name, part in Package(GOOD).parts.items() if name != SHEET}), "is missing"),
        (edited(GOOD, SHEET, ("</sheetData>", "")), "is damaged"),
        (edited(GOOD, SHEET, ("<worksheet", '<!DOCTYPE a [<!ENTITY b "c">]><worksheet')), "document type"),
        (edited(GOOD, SHEET, ("<f>", '<f t="array" ref="B1:Z900000">')), "the limit is 1,000,000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_used_gets_a_clear_message(tmp_path, content, message):
    (tmp_path / "book.xlsx").write_bytes(content)
    with pytest.raises(InputError, match=message):
        write_recalculated(tmp_path / "book.xlsx", {}, tmp_path / "new.xlsx")
    assert [path.name for path in tmp_path.iterdir()] == ["book.xlsx"]


def test_a_locked_file_is_named(tmp_path, monkeypatch):
    def locked(*_):
        raise PermissionError

    monkeypatch.setattr(Path, "open", locked)
    with pytest.raises(InputError, match="locked by another program"):
        read_package(tmp_path / "book.xlsx")


def test_a_file_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(package, "MOST_UNPACKED_BYTES", 10**6)
    with zipfile.ZipFile(stream := io.BytesIO(GOOD), "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(10**6))
    with pytest.raises(InputError, match="limit of 1 MB"):
        Package(stream.getvalue())


def test_damage_anywhere_gives_a_result_or_a_message():
    chance, outcomes = random.Random(1), set()
    for _ in range(150):
        parts = dict(Package(GOOD).parts)
        name = chance.choice([SHEET, SHEET, "xl/workbook.xml", "xl/_rels/workbook.xml.rels"])
        at = chance.randrange(len(parts[name]))
        parts[name] = parts[name][:at] + chance.choice([b"", b"9", b"x", b"-", b"("]) + parts[name][at + 1 :]
        try:
            outcomes.add(bool(recalculate(Package(zipped(parts)), {"day": "3"}).workbook))
        except InputError:
            outcomes.add(False)
    assert outcomes == {True, False}
