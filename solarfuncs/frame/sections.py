"""From a model's section, or the user's choice in its place, to the solver's."""

import re
import unicodedata
from dataclasses import replace

import shapely

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.errors import InputError
from solarfuncs.frame.model import FrameModel, ModelSection
from solarfuncs.heat.materials import ALUMINIUM, CONCRETE, STAINLESS, STEEL, Material
from solarfuncs.mechanics.profiles.names import find_profile
from solarfuncs.section.shapes.geometry import Region, Section, snapped

# Typical values for softwood along the grain, and for solid clay brickwork.
TIMBER = Material("timber", 0.13, 500, 1600, 11_000, 5e-6)
MASONRY = Material("masonry", 0.8, 1800, 1000, 5000, 6e-6)
FRAME_MATERIALS = {each.name: each for each in (STEEL, STAINLESS, ALUMINIUM, CONCRETE, TIMBER, MASONRY)}
TAKEN_AS_STEEL = "it has no material, and is taken as solid steel"
_GRADES = {
    "stainless": r".*stainless.*|1\.4\d{3}|(aisi)?3(04|16)l?",
    "steel": r"(?!.*stainless).*steel.*|[sq]\d{3}(?!\d).*|a(36|500|572|992).*",
    "aluminium": r".*alumin.*|(en)?aw\d{4}.*",
    "concrete": r".*concrete.*|l?c\d+/\d+",
    "timber": r".*(timber|wood|glulam).*|gl\d\d[ch]?",
    "masonry": r".*(masonry|brick).*",
}
# What programs add to a name to tell its catalogue, as in W(Imp)12X26 and IPE 300 | EN 10365.
_CATALOGUE = r"(?i)\(imp\)|\|\s*(?:EN|Euronorm|DIN|AISC|BS)\b.*"


def material_named(name: str) -> Material | None:
    """The material of a word or a grade. A name that tells of two has none.

    >>> [material_named(name).name for name in ("S 355 J2", "C30/37", "Aluminum", "Stainless steel")]
    ['steel', 'concrete', 'aluminium', 'stainless']
    >>> material_named("Steel fibre concrete")
    """
    letters = re.sub(r"[\s-]", "", unicodedata.normalize("NFKC", name).lower())
    kinds = [kind for kind, grades in _GRADES.items() if re.fullmatch(grades, letters)]
    return FRAME_MATERIALS[kinds[0]] if len(kinds) == 1 else None


def named_section(name: str, material: Material | None, turn: Floats) -> ModelSection:
    """A profile by its name, or the reason why it is not known. `turn` is the model's `section_turn`."""
    # SCIA's library calls an equal angle HFLeq, and an unequal one HFLue.
    plain = re.sub(r"(?i)^(?:HF|CF)?L(?:eq|ue)", "L", re.sub(_CATALOGUE, "", name))
    try:
        profile = find_profile(plain, "section")
    except InputError as error:
        return ModelSection(name, None, material, str(error))
    outside, *holes = (ring @ turn.T for ring in profile.rings())
    return ModelSection(profile.name, shapely.Polygon(outside, holes), material)


def with_choice(model: FrameModel, name: str, profile: str, material: str) -> ModelSection:
    """The model's section `name`, with the profile and the material that the user gave for it, if any."""
    section = model.sections[name]
    if material:
        if material_named(material) is None:
            raise InputError(f"the material of {name} is {material}. Allowed: {', '.join(FRAME_MATERIALS)}.")
        doubt = "" if section.doubt == TAKEN_AS_STEEL else section.doubt
        section = section._replace(material=material_named(material), doubt=doubt)
    if profile:
        section = named_section(profile, section.material, model.section_turn)
        if section.fault:
            raise InputError(f"in place of {name}: {section.fault}", about="section_profiles")
    return section


def fault_of(section: ModelSection) -> str:
    """Why a section cannot be solved, or nothing."""
    return section.fault or ("" if section.material else f"its material is none of {', '.join(FRAME_MATERIALS)}")


def solver_section(section: ModelSection) -> Section:
    """A section that has no fault, with its top at 0 and its middle on the y axis."""
    assert section.outline is not None and section.material is not None
    left, _, right, top = section.outline.bounds
    moved = shapely.transform(section.outline, lambda xy: xy - ((left + right) / 2, top))
    return Section((Region(snapped(moved), replace(section.material, absorptance=None)),))
