"""Why a file of loads might not fit the model that the user has in their own program."""

import re
from collections.abc import Iterator, Sequence

from solarfuncs.catalogue.errors import some_of
from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.frame.exports.midas import own_numbers
from solarfuncs.frame.exports.saf import THERMAL
from solarfuncs.frame.exports.sap2000 import frame_labels
from solarfuncs.frame.loads import LoadSet
from solarfuncs.frame.saf_book.sheets import SafBook, key_of

_FIRST_WITH_THERMAL_LOADS = (1, 0, 7)
_OR_WITH_MODEL = "or set export_model to yes"


def mismatches(loads: LoadSet, formats: Sequence[str]) -> list[Note]:
    """Each would lose a load or misplace it, with no error from the program."""
    notes: list[Note] = []
    doubts = list(_in_workbook(SafBook(loads.saf, "the SAF workbook"))) if loads.saf and "saf" in formats else []
    if {"sap2000", "midas"} & set(formats) and not loads.with_model:
        doubts += _by_label(loads, formats)
        if len(loads.members) < len(loads.beams):
            notes.append(
                Note("For SAP2000 and MIDAS, a bent or curved member takes its mean load. The table has its parts.")
            )
    return [*notes, *(warning(text, about="export") for text in doubts)]


def _in_workbook(book: SafBook) -> Iterator[str]:
    for setting in ("Ignored groups", "Ignored objects"):
        for entry in book.settings.get(key_of(setting), "").split(";"):
            if key_of(entry) in map(key_of, ("StructuralLoad", "StructuralLoadGroup", "StructuralLoadCase", THERMAL)):
                yield (
                    f"the SAF workbook's Model sheet has {entry.strip()} among its {setting}, so an update would pass "
                    "over the new loads. Delete that entry from the exported workbook."
                )
    written = book.settings.get("safversion", "")
    version = tuple(map(int, re.findall(r"[0-9]{1,4}", written)))
    if len(version) > 2 and version < _FIRST_WITH_THERMAL_LOADS:
        yield (
            f"the workbook is of SAF {written}, and the loads are written as in 1.0.7 and later. A program of that age "
            "may pass over them: check that they arrive."
        )


def _by_label(loads: LoadSet, formats: Sequence[str]) -> Iterator[str]:
    members = loads.by_member()
    labels = zip(loads.members, frame_labels(members), strict=True)
    renamed = [(name, label) for name, label in labels if name != label]
    if renamed and "sap2000" in formats:
        name, label = renamed[0]
        yield (
            f'the SAP2000 file respells {len(renamed):,} of the names, such as "{name}" to {label}. Give your frames '
            f"the labels in the table of loads, {_OR_WITH_MODEL}. Otherwise their loads will be lost."
        )
    if not own_numbers(members) and "midas" in formats:
        yield (
            "the members' names do not each end in a number of their own, so the MIDAS file counts them from 1. Name "
            f"them by their elements' numbers, {_OR_WITH_MODEL}. Otherwise the loads will go on other elements."
        )
    if turned := list(dict.fromkeys(beam.name for beam in loads.beams if abs(beam.rotation) > 1)):
        yield (
            f"{some_of(turned)}: these are turned from the usual local axes of SAP2000 and MIDAS. Give them the "
            f"rotation in the table of loads, {_OR_WITH_MODEL}. Otherwise their gradients will point the wrong way."
        )
