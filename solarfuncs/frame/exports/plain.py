"""The loads as a table, in each form that a program may ask for."""

import csv
import io

from solarfuncs.frame.exports.midas import element_numbers
from solarfuncs.frame.exports.sap2000 import frame_labels
from solarfuncs.frame.loads import LoadSet

HEADERS = (
    *("case", "member", "from", "to", "section", "uniform (K)", "delta_y (K)", "delta_z (K)"),
    *("gradient_y (K/m)", "gradient_z (K/m)", "width (m)", "depth (m)"),
    *(f"{axis} along {towards}" for axis in "xyz" for towards in "XYZ"),
    *("rotation (deg)", "SAP2000 frame", "MIDAS element"),
)


def plain_table(loads: LoadSet) -> bytes:
    """A CSV file with a row for each beam in each case. Its last columns say which way the local axes point."""
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(HEADERS)
    named = loads.as_numbered()
    labels = list(zip(frame_labels(named), element_numbers(named), strict=True))
    if loads.with_model:
        labels = labels[: len(loads.beams)]
    else:
        of_member = dict(zip(loads.members, labels, strict=True))
        labels = [of_member[beam.name] for beam in loads.beams]
    axes = [[*(beam.axes.ravel().round(4) + 0.0).tolist(), beam.rotation] for beam in loads.beams]
    for case in loads.cases:
        for beam, load, directions, label in zip(loads.beams, case.loads, axes, labels, strict=True):
            section = beam.section
            gradients = (load.delta_y / section.width, load.delta_z / section.depth)
            numbers = [round(value, 4) + 0.0 for value in (*load[:3], *gradients, section.width, section.depth)]
            part = [round(share, 4) for share in beam.part]
            writer.writerow(
                [_text(case.name), _text(beam.name), *part, _text(section.name), *numbers, *directions, *label]
            )
    return stream.getvalue().encode("utf-8-sig")


def _text(name: str) -> str:
    """A spreadsheet would take such a name for a formula."""
    return f"'{name}" if name.startswith(("=", "+", "-", "@", "\t", "\r")) else name
