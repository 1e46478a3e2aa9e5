"""A SAF workbook with the loads added. Of the user's own workbook, only three sheets gain rows."""

import io
from collections.abc import Iterator

import openpyxl
import shapely

from solarfuncs.frame.exports.spelling import legal_names
from solarfuncs.frame.loads import LoadSet, joint_at, joints_of, sections_of
from solarfuncs.frame.saf_book.appending import Record, append_records
from solarfuncs.frame.saf_book.sheets import SafBook
from solarfuncs.xlsx.package import Package

_MODEL = {
    "Name": "Temperature loads",
    "Source application": "solarfuncs",
    "SAF Version": "2.2.0",
    "Global coordinate system": "Z vertical",
    "LCS of cross-section": "ZYX",
    "System of units": "Metric",
    "National code": "EC-Standard-EN",
}
_MATERIAL_TYPES = {"concrete": "Concrete", "steel": "Steel", "stainless": "Steel", "aluminium": "Aluminium"}
THERMAL = "StructuralCurveActionThermal"


def saf_file(loads: LoadSet) -> bytes:
    """`loads.saf` with the loads added, or without one a new workbook that has the beams too."""
    content = loads.saf or _new_model(loads.whole())
    book = SafBook(content, "the SAF workbook")
    package = Package(content)

    def new_names(sheet: str, names: list[str]) -> list[str]:
        return legal_names(names, 40, taken=[row.name for row in book.rows(sheet)])

    (group,) = new_names("StructuralLoadGroup", ["Sun"])
    cases = new_names("StructuralLoadCase", [case.name for case in loads.cases])
    groups: list[Record] = [
        {"Name": group, "Load group type": "Variable", "Relation": "Exclusive", "Load type": "Temperature"}
    ]
    definitions: list[Record] = [
        {
            "Name": name,
            "Description": case.description,
            "Action type": "Variable",
            "Load group": group,
            "Load type": "Temperature",
            "Duration": "Short",
        }
        for name, case in zip(cases, loads.cases, strict=True)
    ]
    actions = list(_actions(loads, cases, book))
    names = new_names(THERMAL, [f"{group}-{n}" for n in range(1, len(actions) + 1)])
    append_records(package, book, "StructuralLoadGroup", groups)
    append_records(package, book, "StructuralLoadCase", definitions)
    append_records(package, book, THERMAL, [{"Name": name, **row} for name, row in zip(names, actions, strict=True)])
    return package.to_bytes()


def _actions(loads: LoadSet, cases: list[str], book: SafBook) -> Iterator[Record]:
    is_fahrenheit = book.unit_of(THERMAL, "TempT", metric="c", imperial="f") == "f"
    scale = 1.8 if is_fahrenheit else 1.0
    unit = "°F" if is_fahrenheit else "°C"
    length = "ft" if book.is_imperial else "m"
    members = _member_names(loads.whole())[: len(loads.beams)]
    for name, case in zip(cases, loads.cases, strict=True):
        for member, beam, load in zip(members, loads.beams, case.loads, strict=True):
            faces = {"L": -load.delta_y, "R": load.delta_y, "T": load.delta_z, "B": -load.delta_z}
            start, end = beam.part if loads.saf else (0, 1)
            yield {
                "Force action": "On beam",
                "Variation": "Linear",
                f"deltaT [{unit}]": None,
                **{f"Temp{face} [{unit}]": round(scale * (load.uniform + rise / 2), 4) for face, rise in faces.items()},
                "Member": member,
                "Member Rib": None,
                "Load case": name,
                "Coordinate definition": "Relative",
                "Origin": "From start",
                f"Start point [{length}]": round(start, 6),
                f"End point [{length}]": round(end, 6),
                "Parent ID": None,
                "Id": None,
            }


def _member_names(loads: LoadSet) -> list[str]:
    names = [beam.name for beam in loads.beams]
    # A semicolon separates the names in SAF's lists.
    is_legal = len(set(names)) == len(names) and not any(";" in name for name in names)
    return names if loads.saf or is_legal else legal_names(names, 60)


def _new_model(loads: LoadSet) -> bytes:
    workbook = openpyxl.Workbook()
    workbook.worksheets[0].title = "Model"
    for row in _MODEL.items():
        workbook.worksheets[0].append(row)
    workbook.save(stream := io.BytesIO())
    book = SafBook(stream.getvalue(), "the SAF workbook")
    package = Package(stream.getvalue())
    for sheet, records in (_sections(loads) | _members(loads)).items():
        if records:
            append_records(package, book, sheet, records)
    return package.to_bytes()


def _sections(loads: LoadSet) -> dict[str, list[Record]]:
    materials: list[Record] = []
    sections: list[Record] = []
    shapes: list[Record] = []
    for section, n in sections_of(loads.beams).items():
        materials.append(
            {
                "Name": f"MAT{n}",
                "Type": _MATERIAL_TYPES.get(section.material, "Other"),
                "Quality": section.material,
                "E modulus [MPa]": section.modulus,
                "Thermal expansion [1/K]": section.expansion,
            }
        )
        profile = f"{section.name.replace(';', ' ')} ({n})"
        sections.append({"Name": f"CS{n}", "Material": f"MAT{n}", "Cross-section Type": "General", "Profile": profile})
        shapes.append({"Name": profile})
        # Outlines run anticlockwise, and openings clockwise.
        for k, ring in enumerate(shapely.get_rings(shapely.get_parts(shapely.orient_polygons(section.outline))), 1):
            shapes[-1][f"Material name {k}"] = f"MAT{n}" if ring.is_ccw else None
            shapes[-1][f"Polygon contour {k}"] = "|".join(f"{1e3 * y:.3f};{1e3 * z:.3f}" for y, z in ring.coords[:-1])
    return {"StructuralMaterial": materials, "StructuralCrossSection": sections, "CompositeShapeDef": shapes}


def _members(loads: LoadSet) -> dict[str, list[Record]]:
    joints = joints_of(loads.beams)
    sections = sections_of(loads.beams)
    eccentricities = [f"Analysis {axis} Eccentricity of {end} Node [mm]" for axis in "YZ" for end in ("Beg", "End")]
    coordinates = [f"Coordinate {axis} [m]" for axis in "XYZ"]
    freedoms = ("ux", "uy", "uz", "fix", "fiy", "fiz")
    return {
        "StructuralPointConnection": [
            {"Name": f"N{n}", **dict(zip(coordinates, point, strict=True))} for point, n in joints.items()
        ],
        "StructuralCurveMember": [
            {
                "Name": name,
                "Cross section": f"CS{sections[beam.section]}",
                "Nodes": f"N{joints[joint_at(beam.start)]};N{joints[joint_at(beam.end)]}",
                "Segments": "Line",
                "LCS": "Z by vector",
                "LCS Rotation [deg]": 0,
                **dict(zip(coordinates, beam.axes[2].round(9).tolist(), strict=True)),
                "System line": "Centre",
                **dict.fromkeys(eccentricities, 0),
                "Behaviour in analysis": "Standard",
            }
            for name, beam in zip(_member_names(loads), loads.beams, strict=True)
        ],
        "StructuralPointSupport": [
            {
                "Name": f"S{n}",
                "Type": "Custom",
                "Boundary condition": "In node",
                "Node": f"N{joints[joint_at(support.at)]}",
                **{name: "Rigid" if k in support.held else "Free" for k, name in enumerate(freedoms, 1)},
            }
            for n, support in enumerate(loads.supports, 1)
        ],
    }
