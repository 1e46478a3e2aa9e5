"""What an analysis assumed where the case was silent, and what a reader of its results should know."""

from typing import NamedTuple

from solarfuncs.section.body import Body, absorptance
from solarfuncs.section.case import Case
from solarfuncs.section.climate import Climate
from solarfuncs.section.heat import OUTDOORS
from solarfuncs.section.keys import KEYS, Key
from solarfuncs.section.materials import MATERIALS
from solarfuncs.section.return_values import FEWEST_YEARS, RETURN_PERIOD

MATERIAL_TABLES = ("material", "steel", "overlay")


class Default(NamedTuple):
    key: str
    description: str
    value: float | str | bool
    unit: str


def defaults_used(case: Case, body: Body, climate: Climate) -> list[Default]:
    """Every value that had an effect and was not given."""
    found = []
    for key in KEYS.values():
        if key.path not in case.given and case.applies(key) and _matters(key, case, body):
            value = _assumed(key, case, climate)
            if value is not None:
                found.append(Default(key.path, key.help, value, "" if isinstance(value, str) else key.unit))
    for name, (value, is_default) in _absorptances(case, body).items():
        if is_default:
            found.append(Default("surface.absorptance", f"Solar absorptance of {name}", value, ""))
    found.append(Default("sky", "Long-wave radiation from the sky", climate.sky, ""))
    found.append(Default("ground", "Temperature of the ground", "that of the air", ""))
    if climate.is_design_day:
        found.append(Default("air", "Air temperature through the day", "ASHRAE's curve, in solar time", ""))
    return found


def remarks(case: Case, body: Body, climate: Climate, years: int) -> list[str]:
    notes = [_standing(climate, years)]
    structure = [region.material for region in body.section.regions if region.structural]
    if len({material.expansion for material in structure}) > 1:
        notes.append(
            "The materials expand differently. The self-equilibrating stress is that of the non-linear remainder; "
            "the stress and the bending that a uniform or linear change causes between them are not in the results."
        )
    if any(
        material.is_metal and material.elastic_modulus == MATERIALS["concrete"].elastic_modulus
        for material in structure
    ):
        notes.append(
            "Warning: a material conducts like a metal but has the stiffness of concrete: give its name = "
            '"steel", or its '
            "elastic_modulus and expansion."
        )
    for name, (value, is_default) in _absorptances(case, body).items():
        if case["surface.absorptance"] is not None and is_default:
            notes.append(f"surface.absorptance was taken as the steel's paint; the {name} has its usual {value:g}.")
        elif name == "asphalt" and value < 0.8:
            notes.append(
                f"Warning: the asphalt has an absorptance of {value:g}, where 0.9 is usual: overlay.absorptance "
                "sets it alone."
            )
    if case["cavity.model"] == "measured" and body.section.cells:
        notes.append("The run without sun keeps the measured air temperature in the cells, which the sun did warm.")
    if case["cavity.model"] == "still-air" and body.section.cells and any(material.is_metal for material in structure):
        notes.append(
            "Warning: still air leaves out the radiation across a cell, which governs in steel: prefer cavity.model = "
            '"exchange".'
        )
    return notes


def _standing(climate: Climate, years: int) -> str:
    if years >= FEWEST_YEARS:
        return f"The {RETURN_PERIOD}-year values come from {years} years, and compare with characteristic values."
    days = round((climate.times[-1] - climate.times[0]).total_seconds() / 86_400)
    span = f"{years} years" if years > 1 else "one year" if years else f"{days} days" if days > 1 else "one day"
    span = "a design day" if climate.is_design_day else f"{span} of typical weather" if climate.typical else span
    return (
        f"The maxima of {span} are indicative, not characteristic values: "
        f"those need a record of {FEWEST_YEARS} years or more."
    )


def _absorptances(case: Case, body: Body) -> dict[str, tuple[float, bool]]:
    exposed = body.elements.mesh.region[body.boundary.triangle[body.faces.space == OUTDOORS]]
    materials = [body.regions[index].material for index in sorted(set(exposed))]
    return {material.name: absorptance(case, body.section, material) for material in materials}


def _matters(key: Key, case: Case, body: Body) -> bool:
    if key.table in MATERIAL_TABLES:
        in_use = any(region.material == case.material(key.table) for region in body.section.regions)
        if key.table == "overlay":
            in_use = bool(case["overlay.thickness"]) and key.name not in ("elastic_modulus", "expansion")
        return in_use and key.name != "absorptance"
    if key.table == "cavity":
        return bool(body.section.cells) and (key.name == "model" or case["cavity.model"] != "still-air")
    if key.path in ("weather.a", "weather.b"):
        return case["weather.sunshine"] is not None
    if key.path == "weather.wind_factor":
        return case["surface.convection"] is None
    if key.path == "surface.sheltered_convection":
        return len(body.section.webs) > len(body.section.cells) + 1
    return True


def _assumed(key: Key, case: Case, climate: Climate) -> float | str | bool | None:
    if key.table in MATERIAL_TABLES:
        return getattr(case.material(key.table), key.name)
    if key.path in ("surface.convection", "surface.sheltered_convection"):
        return key.otherwise
    if key.table == "site" and key.default is None:
        return getattr(climate.site, key.name)
    return key.default
