"""SAP2000's and CSiBridge's text tables. Their local 2 is our z, so their local 3 is our −y."""

from collections.abc import Iterable, Iterator

from solarfuncs.frame.exports.spelling import figure, legal_names, remark, text_file
from solarfuncs.frame.loads import LoadSet, joint_at, joints_of, sections_of

_LONGEST_NAME = 40
_FREEDOMS = ("U1", "U2", "U3", "R1", "R2", "R3")
Record = dict[str, str | float]


def frame_labels(loads: LoadSet) -> list[str]:
    """The label of each beam's frame."""
    return legal_names([beam.name for beam in loads.beams], _LONGEST_NAME)


def sap2000_file(loads: LoadSet) -> bytes:
    """An .s2k file in kN, m and °C."""
    loads = loads.as_numbered()
    labels = frame_labels(loads)
    patterns = legal_names([case.name for case in loads.cases], _LONGEST_NAME)
    definitions: list[Record] = [
        {"LoadPat": pattern, "DesignType": "Temperature", "SelfWtMult": 0, "Notes": f'"{remark(case.description)}"'}
        for pattern, case in zip(patterns, loads.cases, strict=True)
    ]
    temperatures: list[Record] = []
    for pattern, case in zip(patterns, loads.cases, strict=True):
        for label, beam, load in zip(labels, loads.beams, case.loads, strict=True):
            on: Record = {"Frame": label, "LoadPat": pattern}
            temperatures += [
                on | {"Type": "Temperature", "Temp": load.uniform},
                on | {"Type": "Gradient2", "TempGrad2": load.delta_z / beam.section.depth},
                on | {"Type": "Gradient3", "TempGrad3": -load.delta_y / beam.section.width},
            ]
    return text_file(
        [
            "File written by solarfuncs. Gradients are in degrees C a metre, warmer on the positive side.",
            "",
            *_table("PROGRAM CONTROL", [{"ProgramName": "SAP2000", "Version": "24.2.0", "CurrUnits": '"KN, m, C"'}]),
            *(_model(loads, labels, patterns) if loads.with_model else ()),
            *_table("LOAD PATTERN DEFINITIONS", definitions),
            *_table("FRAME LOADS - TEMPERATURE", temperatures),
            "END TABLE DATA",
        ]
    )


def _model(loads: LoadSet, labels: list[str], patterns: list[str]) -> Iterator[str]:
    joints = joints_of(loads.beams)
    sections = sections_of(loads.beams)
    frames = list(zip(labels, loads.beams, strict=True))
    tables: dict[str, list[Record]] = {
        "MATERIAL PROPERTIES 01 - GENERAL": [
            {"Material": f"MAT{n}", "Type": "Other", "SymType": "Isotropic"} for n in sections.values()
        ],
        "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES": [
            {"Material": f"MAT{n}", "UnitWeight": 0, "E1": 1000 * section.modulus, "U12": 0.3, "A1": section.expansion}
            for section, n in sections.items()
        ],
        "FRAME SECTION PROPERTIES 01 - GENERAL": [
            {
                "SectionName": f"SEC{n}",
                "Material": f"MAT{n}",
                "Shape": "General",
                "t3": section.depth,
                "t2": section.width,
                "Area": section.area,
                "TorsConst": min(section.inertia_y, section.inertia_z),
                "I33": section.inertia_y,
                "I22": section.inertia_z,
                "AS2": 0,
                "AS3": 0,
            }
            for section, n in sections.items()
        ],
        "JOINT COORDINATES": [
            {"Joint": n, "CoordSys": "GLOBAL", "CoordType": "Cartesian", "XorR": x, "Y": y, "Z": z}
            for (x, y, z), n in joints.items()
        ],
        "CONNECTIVITY - FRAME": [
            {"Frame": label, "JointI": joints[joint_at(beam.start)], "JointJ": joints[joint_at(beam.end)]}
            for label, beam in frames
        ],
        "FRAME SECTION ASSIGNMENTS": [
            {"Frame": label, "AnalSect": f"SEC{sections[beam.section]}"} for label, beam in frames
        ],
        "FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL": [
            {"Frame": label, "Angle": beam.rotation} for label, beam in frames
        ],
        "JOINT RESTRAINT ASSIGNMENTS": [
            {
                "Joint": joints[joint_at(support.at)],
                **{name: "Yes" if n in support.held else "No" for n, name in enumerate(_FREEDOMS, 1)},
            }
            for support in loads.supports
        ],
        "LOAD CASE DEFINITIONS": [{"Case": name, "Type": "LinStatic", "InitialCond": "Zero"} for name in patterns],
        "CASE - STATIC 1 - LOAD ASSIGNMENTS": [
            {"Case": name, "LoadType": '"Load pattern"', "LoadName": name, "LoadSF": 1} for name in patterns
        ],
    }
    for title, records in tables.items():
        yield from _table(title, records)


def _table(title: str, records: Iterable[Record]) -> Iterator[str]:
    yield f'TABLE:  "{title}"'
    for record in records:
        yield "".join(f"   {key}={value if isinstance(value, str) else figure(value)}" for key, value in record.items())
    yield ""
