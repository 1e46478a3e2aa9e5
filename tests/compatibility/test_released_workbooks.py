"""workbooks-v1 holds each report's workbook and JSON as the first release with that report wrote them.

Never make them again. A result that a later release corrects is named in NAME.corrected beside them,
and in docs/upgrading.md.
"""

import json
import shutil
from pathlib import Path

import pytest

from solarfuncs.recalc.run import recalculate
from solarfuncs.reports import REPORTS
from solarfuncs.reports.run import make_report
from solarfuncs.xlsx.package import read_package

FOLDER = Path(__file__).with_name("workbooks-v1")
WORKBOOKS = sorted(FOLDER.glob("*.xlsx"))
# Wording and file names may change.
NOT_RESULTS = ("notes", "warnings", "not_checked", "example_inputs", "output", "model_file", "exports", "kept")
# A network's training and a mesh take another path on another processor.
TOLERANCES = {name: {"rel": 0.005, "abs": 0.02} for name in ("girder", "direct", "member", "frame")}
TRAINED_FROM_RANDOM_WEIGHTS = ("bp", "genetic")


def leaves(item, path=""):
    """{"a.b.0": value} for each value inside nested results."""
    if not isinstance(item, dict | list):
        return {path: item}
    found = {}
    for key, entry in item.items() if isinstance(item, dict) else enumerate(item):
        if key not in NOT_RESULTS + TRAINED_FROM_RANDOM_WEIGHTS:
            found |= leaves(entry, f"{path}.{key}".lstrip("."))
    return found


def corrected(workbook):
    """The paths of the corrected results, one a line, each standing for all that lies under it."""
    listing = workbook.with_suffix(".corrected")
    lines = listing.read_text(encoding="utf-8").splitlines() if listing.exists() else []
    return tuple(f"{path}." for line in lines if (path := line.partition("#")[0].strip()))


def test_every_report_has_a_stored_workbook():
    assert {workbook.stem for workbook in WORKBOOKS} == set(REPORTS)


@pytest.mark.parametrize("workbook", WORKBOOKS, ids=lambda path: path.stem)
def test_a_released_workbook_gives_the_released_results(workbook, tmp_path):
    copy = Path(shutil.copy(workbook, tmp_path))
    outcome = make_report(None, [copy], output=tmp_path / "again.xlsx")
    assert outcome.book.inputs["project"].value == f"Released {workbook.stem}"

    released = leaves(json.loads(workbook.with_suffix(".json").read_text(encoding="utf-8")))
    kept = {path: value for path, value in released.items() if not f"{path}.".startswith(corrected(workbook))}
    now = leaves(outcome.results)
    tolerance = TOLERANCES.get(workbook.stem, {"rel": 1e-6, "abs": 1e-9})
    expected = {path: pytest.approx(v, **tolerance) if isinstance(v, float) else v for path, v in kept.items()}
    assert {path: now.get(path, "missing") for path in kept} == expected


@pytest.mark.parametrize("workbook", WORKBOOKS, ids=lambda path: path.stem)
def test_its_formulas_still_calculate(workbook):
    assert not recalculate(read_package(workbook), {}, portable=False).failures
