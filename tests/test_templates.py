"""The shipped workbooks are what the code writes today."""

import re
import zipfile
from io import BytesIO

import pytest

from solarfuncs import InputError, addin
from solarfuncs.reports import REPORTS
from solarfuncs.templates import BUILDERS, write_templates
from solarfuncs.workbook.styles import STYLES
from tests.workbooks import cells, default_workbook, load

STALE = "stale: see Generated files in docs/contributing.md"
NUMBER = re.compile(r"(?<=[>\"])-?\d+(?:\.\d+)?(?:e[-+]?\d+)?(?=[<\"])")
# A network's training and a mesh take another path on another processor, and so may a table's order or length.
ITERATIVE = ("direct", "girder", "member", "frame")


def as_written(workbook):
    """The XML without its numbers, and those numbers. The part that says when it was written is left out."""
    with zipfile.ZipFile(BytesIO(workbook)) as archive:
        names = sorted(name for name in archive.namelist() if name.endswith(".xml") and name != "docProps/core.xml")
        text = "".join(archive.read(name).decode() for name in names)
    return NUMBER.sub("#", text), [float(number) for number in NUMBER.findall(text)]


def in_outline(workbook):
    """Each page's texts and formulas without their digits, and the answers at the top."""
    texts = {(page, re.sub(r"\d+", "#", cell)) for (page, _), cell in cells(workbook).items() if isinstance(cell, str)}
    first_page = (cell for row in load(workbook, values=True).worksheets[0].rows for cell in row)
    answers = [cell.value for cell in first_page if cell.font.size == STYLES["answer"].size and cell.value is not None]
    assert answers
    return texts, answers


def test_the_folder_holds_the_templates_and_nothing_else():
    assert {path.name for path in addin.TEMPLATES.glob("[!.~]*")} == set(BUILDERS)


@pytest.mark.parametrize("name", BUILDERS)
def test_a_template_is_not_stale(name):
    report = name.removesuffix(".xlsx").removesuffix("-addin")
    workbook = default_workbook(report, "-addin" in name) if report in REPORTS else BUILDERS[name]()
    read, tolerance = (in_outline, 0.005) if report in ITERATIVE else (as_written, 1e-6)
    (shipped, numbers), (fresh, fresh_numbers) = read((addin.TEMPLATES / name).read_bytes()), read(workbook)
    is_same = shipped == fresh
    assert is_same, STALE
    assert numbers == pytest.approx(fresh_numbers, abs=tolerance), STALE


def test_replacing_keeps_an_edited_template_but_not_an_untouched_one(tmp_path, monkeypatch):
    monkeypatch.setattr("solarfuncs.templates.BUILDERS", {"roof.xlsx": lambda: default_workbook("roof", False)})
    (tmp_path / "roof.xlsx").write_bytes(b"mine")
    (kept,) = write_templates(tmp_path, replace=True)
    assert kept.new_path.read_bytes() == b"mine"
    assert write_templates(tmp_path, replace=True) == []
    assert sorted(path.name for path in tmp_path.iterdir()) == ["roof-kept-1.xlsx", "roof.xlsx"]


def test_a_template_that_may_hold_work_is_not_overwritten(tmp_path):
    (tmp_path / "girder.xlsx").write_bytes(b"mine")
    with pytest.raises(InputError, match="--replace"):
        write_templates(tmp_path, replace=False)
    assert [(path.name, path.read_bytes()) for path in tmp_path.iterdir()] == [("girder.xlsx", b"mine")]
