"""What a report gives back: its results as JSON, and its lines for the terminal."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np

from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.files import Kept
from solarfuncs.reports.variations import Variation, printed
from solarfuncs.workbook.blocks import Line, SheetTable
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.findings import said
from solarfuncs.workbook.references import Ref


@dataclass
class Outcome:
    """A finished report. `workbook` is the .xlsx file."""

    book: Book
    workbook: bytes
    # As the report gave them, formulas and all.
    described: Mapping[str, Any]
    variations: Sequence[Variation] = ()
    # The files that were in the way, and have other names now.
    kept: Sequence[Kept] = ()

    @property
    def results(self) -> dict[str, Any]:
        """The results in JSON's own types, with the lists that every report has."""
        findings = self.book.findings
        own = self.described
        lists = {
            "warnings": said(findings.warnings),
            "notes": said([*own.get("notes", ()), *findings.notes]),
            "not_checked": said(findings.not_checked),
            "example_inputs": said([*own.get("example_inputs", ()), *self.book.examples.remaining()]),
        }
        variations = [{"inputs": variation.inputs, "results": variation.results} for variation in self.variations]
        return dict(plain(own)) | lists | ({"variations": variations} if variations else {})

    @property
    def printout(self) -> list[str]:
        """The steps among the results, the top of the first page, and the warnings that stand elsewhere."""
        spoken = self.book.spoken
        steps = [spoken[item] for item in self.described.values() if isinstance(item, Ref) and item in spoken]
        blocks = [block for block in self.book.pages[0].top.blocks if isinstance(block, Line | SheetTable)]
        top = [line for block in blocks for line in np.ravel(value_of(block.spoken)).tolist()]
        top = [part for line in filter(None, top) for part in str(line).split("\n")]
        elsewhere = [warning for warning in said(self.book.findings.warnings) if warning not in "\n".join(top)]
        return [*(f"  {step}" for step in steps), *top, *elsewhere, *printed(self.variations)]


def plain(item: Any) -> Any:
    """Formulas and NumPy values as plain ones, with None for a missing number."""
    item = value_of(item)
    if isinstance(item, Mapping):
        return {str(key): plain(entry) for key, entry in item.items()}
    if isinstance(item, np.ndarray | np.generic):
        item = item.tolist()
    if isinstance(item, list | tuple):
        return [plain(entry) for entry in item]
    if isinstance(item, float):
        # Adding 0 turns −0.0 into 0.0.
        return item + 0.0 if math.isfinite(item) else None
    return item.isoformat() if isinstance(item, date) else str(item) if isinstance(item, Path) else item
