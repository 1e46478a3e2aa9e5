"""The Loads page: what goes into the files for analysis programs."""

from pathlib import Path

import numpy as np

from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.frame.bridge_loads import BridgeSegments
from solarfuncs.frame.exports.formats import export_files
from solarfuncs.frame.loads import LoadCase
from solarfuncs.reports.girder.bridge.actions import BridgeStudy
from solarfuncs.reports.girder.code_rows import all_known
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page

_METHOD = (
    "The bridge runs along X from its first support, with Z up. Each segment's uniform and linear parts give it the "
    "same strain and curvature as the profile, with the α and the depth in the first table: use those in your model. "
    "That is why they differ from a code's own values if the girder has two materials or its deck has a fall. "
    "The files are in SI units. A beam model leaves out the self-equilibrating stress, which is on the Stresses page. "
    "MIDAS gets the codes' non-linear profiles as bands, with the section's real widths."
)


def add_loads(book: Book, page: Page, study: BridgeStudy, formats: list[str]) -> dict[str, Path]:
    """Write the page, and attach the files. Gives their paths by format."""
    segments = BridgeSegments(study.bridge)
    cases = []
    behind = [*study.codes.uniform, study.cells["export"]]
    for action in study.actions:
        is_non_linear = action.source in study.codes.declared and "midas" in formats
        loads = segments.loads(action.effects.states, action.corners if is_non_linear else None)
        cases.append(LoadCase(f"{action.header} {action.case[:4]}", f"{action.source}, {action.case}", loads))
        behind += action.behind
    changes = {"Uniform 10 K": 10.0}
    for name, sign, size in zip(("EN expansion", "EN contraction"), (1, -1), study.codes.uniform, strict=True):
        if value_of(all_known(size)):
            changes[name] = sign * size.value
    for name, change in changes.items():
        loads = segments.loads(study.per_uniform.states, times=change)
        cases.append(LoadCase(name, f"Uniform change of {change:.1f} K", loads))
    exported = export_files(segments.load_set(cases), formats, book.output or Path("girder.xlsx"))
    book.attachments |= exported.files
    page.note(_METHOD)
    page.notes(exported.notes)

    units = study.units
    beams = segments.beams
    page.heading("Segments")
    table = page.table()
    table.column("Segment", [beam.name for beam in beams])
    lengths = {
        "From": [beam.start[0] for beam in beams],
        "To": [beam.end[0] for beam in beams],
        "Depth": [beam.section.depth for beam in beams],
    }
    for title, sizes in lengths.items():
        study.stored_column(table, f"{title}, {units.length.symbol}", np.array(sizes), units.length)
    table.column("EI, MN·m²", study.stored([beam.section.modulus * beam.section.inertia_y for beam in beams]), 0)
    degree = units.difference._replace(digits=2)
    expansions = [beam.section.expansion / degree.factor for beam in beams]
    table.column(f"α, 1/{degree.symbol}", study.stored(expansions), "0.000E+00")
    for first in range(0, len(cases), 5):
        page.heading(f"Uniform part ΔT_N, and linear part ΔT_M, top less bottom, {degree.symbol}")
        table = page.table()
        table.column("Segment", [beam.name for beam in beams])
        for case in cases[first : first + 5]:
            for symbol, part in (("ΔT_N", "uniform"), ("ΔT_M", "delta_z")):
                values = np.array([getattr(load, part) for load in case.loads])
                study.stored_column(table, f"{case.name} {symbol}", values, degree, *behind)
    return exported.paths
