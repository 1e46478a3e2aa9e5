"""MIDAS's MCT text. Its local axes are ours."""

import re
from collections.abc import Iterator

from solarfuncs.frame.exports.spelling import figure, figures, legal_names, remark, text_file
from solarfuncs.frame.loads import Beam, BeamLoad, LoadSet, joint_at, joints_of, sections_of

_LONGEST_NAME = 20


def own_numbers(loads: LoadSet) -> list[int] | None:
    """The number that ends each name, as 12 for B12, if all have their own."""
    endings = [re.fullmatch(r"\D*0*([1-9][0-9]{0,5})", beam.name) for beam in loads.beams]
    numbers = [int(ending[1]) for ending in endings if ending]
    return numbers if len(set(numbers)) == len(endings) else None


def element_numbers(loads: LoadSet) -> list[int]:
    """Beams that have no numbers of their own are counted from 1."""
    return own_numbers(loads) or list(range(1, len(loads.beams) + 1))


def midas_file(loads: LoadSet) -> bytes:
    """An .mct file in kN, m and °C."""
    loads = loads.as_numbered()
    elements = list(zip(element_numbers(loads), loads.beams, strict=True))
    names = legal_names([case.name for case in loads.cases], _LONGEST_NAME)
    lines = [
        "; Written by solarfuncs. Temperatures are changes, so the model's initial temperature must be 0.",
        *(f"; element {number} is {remark(beam.name)}" for number, beam in elements),
        "*UNIT",
        "KN, M, KJ, C",
        *(_model(loads, elements) if loads.with_model else ()),
        "*STLDCASE",
        *(f"{name}, T, {remark(case.description)}" for name, case in zip(names, loads.cases, strict=True)),
    ]
    for name, case in zip(names, loads.cases, strict=True):
        commands: dict[str, list[str]] = {"*ELTEMPER": [], "*THERGRAD": [], "*BSTEMPER": []}
        for (number, beam), load in zip(elements, case.loads, strict=True):
            _add_load(commands, number, beam, load)
        lines.append(f"*USE-STLD, {name}")
        lines += [line for command, rows in commands.items() if rows for line in (command, *rows)]
    return text_file([*lines, "*ENDDATA"])


def _add_load(commands: dict[str, list[str]], number: int, beam: Beam, load: BeamLoad) -> None:
    section = beam.section
    if load.bands:
        commands["*BSTEMPER"].append(f"{number}, LZ, Top, {len(load.bands)}, , NO")
    else:
        commands["*ELTEMPER"].append(f"{number}, {figure(load.uniform)},")
    for band in load.bands:
        is_own = band.modulus == section.modulus and abs(band.expansion - section.expansion) < 1e-10
        material = "ELEMENT, 0, 0" if is_own else f"INPUT, {figures(1000 * band.modulus, band.expansion)}"
        commands["*BSTEMPER"].append(f"{material}, {figures(*band[:5])}")
    if load.delta_y or not load.bands:
        # Our own depth and width are given, since the differences are over them and the model's may not be the same.
        across_z = f"{figure(0 if load.bands else load.delta_z)}, NO, {figure(section.depth)}"
        commands["*THERGRAD"].append(f"{number}, 1, {across_z}, {figure(load.delta_y)}, NO, {figure(section.width)},")


def _model(loads: LoadSet, elements: list[tuple[int, Beam]]) -> Iterator[str]:
    """Each section stands as a solid rectangle of its depth and width, to be replaced by the real one."""
    joints = joints_of(loads.beams)
    sections = sections_of(loads.beams)
    yield "*NODE"
    yield from (f"{number}, {figures(*point)}" for point, number in joints.items())
    yield "*MATERIAL"
    for section, n in sections.items():
        yield f"{n}, USER, MAT{n}, 0, 0, , C, NO, 0, 2, {figures(1000 * section.modulus, 0.3, section.expansion, 0, 0)}"
    yield "; Each section is a solid rectangle of the real depth and width. Replace it before reading any force."
    yield "*SECTION"
    for section, n in sections.items():
        sizes = figures(section.depth, section.width, *[0] * 8)
        yield f"{n}, DBUSER, SEC{n}, CC, 0, 0, 0, 0, 0, 0, YES, NO, SB, 2, {sizes}"
    yield "*ELEMENT"
    for number, beam in elements:
        ends = f"{joints[joint_at(beam.start)]}, {joints[joint_at(beam.end)]}"
        yield f"{number}, BEAM, {sections[beam.section]}, {sections[beam.section]}, {ends}, {figure(beam.rotation)}, 0"
    yield "*CONSTRAINT"
    for support in loads.supports:
        yield f"{joints[joint_at(support.at)]}, {''.join(str(int(n in support.held)) for n in range(1, 7))},"
