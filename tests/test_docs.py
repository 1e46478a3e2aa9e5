"""The manual's links lead somewhere, and its tutorial runs as printed."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from solarfuncs import cli
from tests.workbook.made import new_book
from tests.workbooks import cells

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        assert not anchor or anchor in anchors(target), f"{path}#{anchor}"


def test_the_tutorial(shared, tmp_path, monkeypatch, capsys):
    tutorial = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    shutil.copy(shared / "data/knmi/etmgeg_260.txt", ".")
    shutil.copy(next(shared.glob("data/epw/UKR_*.epw")), "kyiv.epw")
    formulas = re.findall(r"`(=[^`]+)`", tutorial)
    new_book({"A2": 14} | dict(zip(("B2", "C2", "D2", "E2"), formulas, strict=True))).save("mine.xlsx")
    for command in re.findall(r"^solarfuncs (.+)", tutorial, re.MULTILINE):
        words = shlex.split(command)
        cli.app(words, standalone_mode=False)
        assert Path(words[-1]).exists()
    printed = capsys.readouterr().out
    for quoted in ("19.07 K", "84.9 °C", "47.9 mm", "20.9 m", "113.0 mm", "4.15 K", "8.20 K"):
        assert quoted in tutorial
        assert quoted in printed
    assert cells(Path("for-checker.xlsx"), values=True)["S", "E2"] == pytest.approx(18.72065)
