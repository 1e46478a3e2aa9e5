"""From a case to its section."""

import shapely

from solarfuncs.catalogue.errors import InputError
from solarfuncs.section.case.reading import Case
from solarfuncs.section.shapes.declaration import THINNEST_CONCRETE
from solarfuncs.section.shapes.drawn import drawn_regions
from solarfuncs.section.shapes.geometry import ON_THE_FACE, Region, Section, mean_thickness, snapped
from solarfuncs.section.shapes.kinds import SECTION_KINDS
from solarfuncs.section.shapes.overlay import overlay

THICKEST_PLATE = 0.5


def build_section(case: Case) -> Section:
    """The case's regions. An impossible shape, or a sensor outside it, is refused by its key."""
    regions = drawn_regions(case.outlines()) if case.kind == "polygons" else _regions_from_dimensions(case)
    for region in regions:
        if region.structural and not (region.material.elastic_modulus and region.material.expansion):
            raise InputError(
                f"material.elastic_modulus and material.expansion are needed for {region.material.name} that "
                "carries load",
                about="material.elastic_modulus",
            )
    section = Section((*regions, *overlay(regions, case["overlay.thickness"], case.material("overlay"))))
    _check_sensors(case, section)
    return section


def _regions_from_dimensions(case: Case) -> list[Region]:
    if case.kind not in SECTION_KINDS:
        raise InputError(f"section.kind = {case.kind!r} is not a known kind of section", about="section.kind")
    kind = SECTION_KINDS[case.kind]
    dimensions = case.dimensions
    # Millimetres are the habit for steel, and 2 or 12 would pass as the size of a concrete member.
    for name in kind.plates if case.material("material").is_metal else kind.steel_plates:
        size = dimensions.get(name)
        if size and size > THICKEST_PLATE:
            raise InputError(
                f"section.{name} = {size:g} is too thick for steel: lengths are in metres, not millimetres",
                about=f"section.{name}",
            )
    parts = kind.shape(**dimensions)
    if case.kind == "dxf" and not case["material.name"] and mean_thickness(parts[0].polygon) < THINNEST_CONCRETE:
        raise InputError(
            "material.name is missing: the drawn section is too thin to be taken for concrete. Give one, such as steel",
            about="material.name",
        )
    return [Region(snapped(part.polygon), case.material(part.table), part.structural) for part in parts]


def _check_sensors(case: Case, section: Section) -> None:
    for name, (x, y) in case.sensors.items():
        point = shapely.Point(x, y)
        distance = section.solid.distance(point)
        if distance > ON_THE_FACE:
            where = "in a cell, " if any(cell.contains(point) for cell in section.cells) else ""
            axes = "x runs from the centre line and y up from the top of the deck, in metres"
            x, y = case.as_given((x, y))
            raise InputError(
                f"sensors.{name} = [{x:g}, {y:g}] is {where}{distance:.3g} m outside the section: "
                f"{'give it as the polygons are given' if any(case.origin) else axes}",
                about=f"sensors.{name}",
            )
