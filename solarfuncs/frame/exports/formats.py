"""The formats by name, the files of each, and the one-member test that goes with those that were never run."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import shapely

from solarfuncs.catalogue.errors import InputError, suggestion
from solarfuncs.catalogue.notes import Note
from solarfuncs.catalogue.quantities import Text
from solarfuncs.frame.exports.calculix import calculix_file
from solarfuncs.frame.exports.midas import midas_file
from solarfuncs.frame.exports.mismatches import mismatches
from solarfuncs.frame.exports.plain import plain_table
from solarfuncs.frame.exports.saf import saf_file
from solarfuncs.frame.exports.sap2000 import sap2000_file
from solarfuncs.frame.loads import Beam, BeamLoad, LoadCase, LoadSet, Support, beam_section
from solarfuncs.heat.materials import STEEL
from solarfuncs.section.shapes.geometry import Region, Section

EXPORT_LIST = Text("Any of saf, sap2000, midas and calculix, or all")
TEST_RESULT = (
    "Its tip must move X +2.4 mm, Y −30 mm and Z −30 mm. If Y or Z has the other sign, your program reads that "
    "difference the other way round: reverse it before you use the loads."
)


class ExportFormat(NamedTuple):
    """`is_run` says whether such files have been run in their program. `caution` is what the user must check."""

    title: str
    suffix: str
    write: Callable[[LoadSet], bytes]
    is_run: bool
    caution: str


FORMATS = {
    "saf": ExportFormat(
        "SAF",
        ".xlsx",
        saf_file,
        False,
        "Top is local +z and right is +y, and the uniform part is the mean of the faces. Not every program that reads "
        "SAF reads its thermal loads.",
    ),
    "sap2000": ExportFormat(
        "SAP2000",
        ".s2k",
        sap2000_file,
        False,
        "Frames must have the labels and axes in the table of loads: local 2 is z, and local 3 is −y.",
    ),
    "midas": ExportFormat(
        "MIDAS",
        ".mct",
        midas_file,
        False,
        "Elements must have the numbers and axes in the table of loads, and the initial temperature must be 0.",
    ),
    "calculix": ExportFormat(
        "CalculiX",
        ".inp",
        calculix_file,
        True,
        "It is for checking: rigid joints, no eccentricities or slabs, and rectangles with each section's EA and EI.",
    ),
}
_OTHER_NAMES = {"sap": "sap2000", "s2k": "sap2000", "csibridge": "sap2000", "mct": "midas", "ccx": "calculix"}


class Exported(NamedTuple):
    """`files` go in a book's attachments, `paths` in its JSON, and `notes` on its page."""

    files: dict[Path, bytes]
    paths: dict[str, Path]
    notes: list[Note]


def read_formats(written: str) -> list[str]:
    """The formats in an `export` cell. The plain table is always written, so it need not be named.

    >>> read_formats("MIDAS; sap 2000, table")
    ['sap2000', 'midas']
    """
    words = re.findall(r"[^\s,;+]+", re.sub(r"sap\s+2000", "sap2000", written.lower()))
    names = {_OTHER_NAMES.get(word, word) for word in words}
    for name in sorted(names - {*FORMATS, "all", "none", "table", "and"}):
        allowed = f"Allowed: {', '.join(FORMATS)}, or all."
        raise InputError(f'export = "{name}" is not a format.{suggestion(name, FORMATS)} {allowed}', about="export")
    return [name for name in FORMATS if name in names or "all" in names]


def export_files(loads: LoadSet, formats: Sequence[str], output: Path) -> Exported:
    """The plain table and each format's files, to stand beside the workbook `output`. Nothing is written."""
    table = output.with_name(f"{output.stem}-loads.csv")
    said = f"{table.name} lists the loads as differences and as gradients, with each member's axes, for any program."
    exported = Exported({table: plain_table(loads)}, {"table": table}, [Note(said)])
    for name in formats:
        form = FORMATS[name]
        path = output.with_name(f"{output.stem}-{name}{form.suffix}")
        exported.files[path] = form.write(loads)
        exported.paths[name] = path
        said = f"{form.title}: {path.name}. {form.caution}"
        if not form.is_run:
            test = output.with_name(f"{output.stem}-{name}-test{form.suffix}")
            exported.files[test] = form.write(one_member_test())
            said += f" This format has not been run in any program by us, so import {test.name} once."
        exported.notes.append(Note(said, about="export"))
    if not all(FORMATS[name].is_run for name in formats):
        said = f"The test is a 10 m cantilever along X, warmer on top and on its +Y side. {TEST_RESULT}"
        exported.notes.append(Note(said, about="export"))
    exported.notes.extend(mismatches(loads, formats))
    return exported


def one_member_test() -> LoadSet:
    """A cantilever 0.4 m deep and 0.2 m wide, whose gradient is 50 K/m both ways. It bows α · 50 · L² / 2."""
    section = beam_section("RECT 400x200", Section((Region(shapely.box(-0.1, -0.4, 0.1, 0), STEEL),)))
    case = LoadCase("Test", "The tip must move X +2.4 mm and Y -30 mm and Z -30 mm", [BeamLoad(20, 10, 20)])
    return LoadSet([Beam("1", (0, 0, 0), (10, 0, 0), section)], [case], [Support((0, 0, 0))], with_model=True)
