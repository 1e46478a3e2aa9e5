"""What an analysis assumed where the case was silent, and what a reader of its results should know."""

from collections.abc import Iterator
from typing import NamedTuple

from solarfuncs.catalogue.notes import Note, warning
from solarfuncs.heat.materials import MATERIALS, Material
from solarfuncs.section.case.keys import KEYS, Key
from solarfuncs.section.case.reading import Case
from solarfuncs.section.solver.body import Body
from solarfuncs.section.solver.equation import OUTDOORS
from solarfuncs.section.solver.inputs import FaceAbsorptance
from solarfuncs.weather.extremes import FEWEST_YEARS, RETURN_PERIOD
from solarfuncs.weather.forcing import SiteWeather

MATERIAL_TABLES = ("material", "steel", "overlay")


class Default(NamedTuple):
    """A value that the case did not give, and the analysis assumed."""

    key: str
    description: str
    value: float | str | bool
    unit: str


def defaults_used(case: Case, body: Body, climate: SiteWeather) -> list[Default]:
    """Every value that had an effect and was not given."""
    found = []
    for key in KEYS.values():
        if key.path not in case.given and case.applies(key) and _matters(key, case, body):
            value = _assumed(key, case, climate)
            if value is not None:
                found.append(Default(key.path, key.help, value, "" if isinstance(value, str) else key.unit))
    for name, (value, is_default) in _absorptances(body).items():
        if is_default:
            found.append(Default("surface.absorptance", f"Solar absorptance of {name}", value, ""))
    found.append(Default("sky", "Long-wave radiation from the sky", climate.sky, ""))
    found.append(Default("ground", "Temperature of the ground", "that of the air", ""))
    if climate.is_design_day:
        found.append(Default("air", "Air temperature through the day", "ASHRAE's curve, in solar time", ""))
    return found


def remarks(body: Body, climate: SiteWeather, years: int) -> list[Note]:
    """What the results leave out, and inputs that look like mistakes."""
    return [Note(_standing(climate, years)), *_on_materials(body), *_on_absorptances(body), *_on_cells(body)]


def _structural_materials(body: Body) -> list[Material]:
    return [region.material for region in body.section.regions if region.structural]


def _on_materials(body: Body) -> Iterator[Note]:
    materials = _structural_materials(body)
    if len({material.expansion for material in materials}) > 1:
        yield Note(
            "The materials expand differently, so even a uniform change bends the section and stresses it. The "
            "stresses, curvatures and moments include this, counted from section.restraint_temperature.",
            about="material.expansion",
        )
    concrete_modulus = MATERIALS["concrete"].elastic_modulus
    if any(material.is_metal and material.elastic_modulus == concrete_modulus for material in materials):
        yield warning(
            'a material conducts like a metal but has the stiffness of concrete: give its name = "steel", or its '
            "elastic_modulus and expansion.",
            about="material.elastic_modulus",
        )


def _on_absorptances(body: Body) -> Iterator[Note]:
    for name, (value, is_default) in _absorptances(body).items():
        if body.surfaces.absorptance is not None and is_default:
            yield Note(
                f"surface.absorptance was taken as the steel's paint; the {name} has its usual {value:g}.",
                about="surface.absorptance",
            )
        elif name == "asphalt" and value < 0.8:
            yield warning(
                f"the asphalt has an absorptance of {value:g}, where 0.9 is usual: overlay.absorptance sets it alone.",
                about="overlay.absorptance",
            )


def _on_cells(body: Body) -> Iterator[Note]:
    if not body.section.cells:
        return
    model = body.surfaces.cavity_model
    if model == "measured":
        yield Note(
            "The run without sun keeps the measured air temperature in the cells, which the sun did warm.",
            about="cavity.model",
        )
    if model == "still-air" and any(material.is_metal for material in _structural_materials(body)):
        yield warning(
            "still air leaves out the radiation across a cell, which governs in steel: prefer cavity.model = "
            '"exchange".',
            about="cavity.model",
        )


def _standing(climate: SiteWeather, years: int) -> str:
    if years >= FEWEST_YEARS:
        return f"The {RETURN_PERIOD}-year values come from {years} years, and compare with characteristic values."
    return (
        f"The maxima of {_span(climate, years)} are indicative, not characteristic values: "
        f"those need a record of {FEWEST_YEARS} years or more."
    )


def _span(climate: SiteWeather, years: int) -> str:
    if climate.is_design_day:
        return "a design day"
    if years:
        length = f"{years} years" if years > 1 else "one year"
    else:
        days = round((climate.times[-1] - climate.times[0]).total_seconds() / 86_400)
        length = f"{days} days" if days > 1 else "one day"
    return f"{length} of typical weather" if climate.typical else length


def _absorptances(body: Body) -> dict[str, FaceAbsorptance]:
    """Of each material that has a face outdoors."""
    exposed = body.elements.mesh.region[body.boundary.triangle[body.faces.space == OUTDOORS]]
    materials = [body.regions[index].material for index in sorted(set(exposed))]
    return {material.name: body.surfaces.absorptance_of(material, body.section) for material in materials}


def _matters(key: Key, case: Case, body: Body) -> bool:
    if key.table in ("member", "bridge"):
        return False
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


def _assumed(key: Key, case: Case, climate: SiteWeather) -> float | str | bool | None:
    if key.table in MATERIAL_TABLES:
        return getattr(case.material(key.table), key.name)
    if key.path in ("surface.convection", "surface.sheltered_convection"):
        return key.otherwise
    if key.table == "site" and key.default is None:
        return getattr(climate.known_site, key.name)
    return key.default
