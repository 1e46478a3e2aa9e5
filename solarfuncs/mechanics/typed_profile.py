"""Splitting a vertical profile that a user has typed, on a section typed beside it."""

from typing import Annotated, Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.arrays import as_array
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Number, Rows
from solarfuncs.heat.materials import CONCRETE
from solarfuncs.mechanics.profile_limits import DEEPEST, IN_METRES
from solarfuncs.mechanics.strain_split import Floats, Layers, StrainSplit, split_profile

MOST_ROWS = 2000
_SOURCE = "Plane sections; the parts of EN 1991-1-5:2003, section 4"

Depths = Annotated[
    Values,
    Number("Distances down from the top, from 0 to the soffit", "m", 0, DEEPEST, whole=True, hint=IN_METRES),
]
Temperatures = Annotated[Values, Number("Temperature at each", "K", -300, 1200, whole=True)]
Widths = Annotated[
    Values,
    Number("Width of the section at each, or one for all; 1 m if left out", "m", 0, 200, whole=True, hint=IN_METRES),
]
Moduli = Annotated[
    Values,
    Number(
        f"Elastic modulus at each, or one for all; concrete's {CONCRETE.elastic_modulus:g} if left out",
        "MPa",
        500,
        1e6,
        whole=True,
        hint="It is in MPa, not GPa.",
    ),
]
Expansions = Annotated[
    Values,
    Number(
        f"Thermal expansion at each, or one for all; concrete's {CONCRETE.expansion:g} if left out",
        "1/K",
        1e-7,
        2e-4,
        whole=True,
    ),
]


class SectionParts(NamedTuple):
    """What a profile splits into on a section, and the largest stresses that remain."""

    uniform: float
    linear_difference: float
    curvature: float
    force: float
    moment: float
    tension: float
    compression: float


def _one_for_all(values: list[Any], in_sheet: bool) -> list[Any]:
    """Stretch a single width or material over the rows."""
    shape = as_array(values[0]).shape
    section = (v if v is None or as_array(v).size != 1 else np.resize(as_array(v), shape) for v in values[2:])
    return [*values[:2], *section]


def _split(depths: Floats, temperatures: Floats, *section: Floats) -> StrainSplit:
    if depths.size != temperatures.size:
        raise InputError(f"depths has {depths.size} values and temperatures {temperatures.size}: give one for each")
    used = ~np.isnan(depths)
    if (stray := np.flatnonzero(~used & ~np.isnan(temperatures))).size:
        raise InputError(f"depths, row {stray[0] + 1} is blank, though it has a temperature")
    levels = depths[used]
    if not 2 <= levels.size <= MOST_ROWS:
        raise InputError(f"depths has {levels.size} values. Allowed: 2 to {MOST_ROWS}.")
    if levels[0] != 0 or levels[-1] == 0 or (np.diff(levels) < 0).any():
        raise InputError("depths must start at 0, the top, and increase to the soffit; repeat one for a step")
    defaults = {"widths": 1.0, "modulus": CONCRETE.elastic_modulus, "expansion": CONCRETE.expansion}
    width, modulus, expansion = (
        np.full(levels.size, default) if np.isnan(given).all() else _filled(name, levels, given[used])
        for (name, default), given in zip(defaults.items(), section, strict=True)
    )
    upper = np.flatnonzero(np.diff(levels) > 0)
    for name, values in (("modulus", modulus), ("expansion", expansion)):
        for row in upper[~np.isclose(values[upper], values[upper + 1], atol=0)][:1]:
            raise InputError(
                f"{name} changes between depths {levels[row]:g} and {levels[row + 1]:g}: repeat the depth of the "
                "joint, once for each material"
            )
    for row in upper[width[upper] + width[upper + 1] == 0][:1]:
        raise InputError(f"widths is 0 from depth {levels[row]:g} to {levels[row + 1]:g}: the section must be joined")
    layers = Layers(levels[upper], levels[upper + 1], width[upper], width[upper + 1], modulus[upper], expansion[upper])
    return split_profile(levels, _filled("temperatures", levels, temperatures[used]), layers)


def _filled(name: str, levels: Floats, values: Floats) -> Floats:
    """A blank lies on the straight line between the rows above and below it that have a value."""
    known = np.flatnonzero(~np.isnan(values))
    if not known.size or levels[known[0]] > 0 or levels[known[-1]] < levels[-1]:
        raise InputError(f"{name} is blank at the top or at the soffit: only the rows between may be")
    rows = np.clip(np.arange(levels.size), known[0], known[-1])
    above = known[np.searchsorted(known, rows, "right") - 1]
    below = known[np.searchsorted(known, rows)]
    span = levels[below] - levels[above]
    return values[above] + (values[below] - values[above]) * (levels - levels[above]) / np.where(span > 0, span, 1)


@function(source=_SOURCE, prepare=_one_for_all, group="section")
def profile_split(
    depths: Depths,
    temperatures: Temperatures,
    widths: Widths = None,
    modulus: Moduli = None,
    expansion: Expansions = None,
) -> Annotated[Values, Rows("The parts of the profile and their effects", columns=SectionParts._fields)]:
    """Split a vertical profile, as a row: uniform, linear difference, curvature, force, moment, tension, compression.

    The uniform part and the linear difference, top less bottom, are in K, and lengthen and bend the section as the
    profile does. Then come the free curvature in 1/m, the force and moment of full restraint in kN and kN·m, and the
    largest self-equilibrating stresses in MPa. Where α differs, temperatures count from the state that is free of
    stress. Rows are joined by straight lines, which also fill blanks; repeat a depth for a step.

    >>> parts = profile_split([0, 0.15, 0.4, 0.8, 1], [10.8, 2.4, 0, 0, 2.5], 1, 28000, 1.2e-5)
    >>> round(parts.uniform, 2), round(parts.linear_difference, 2), round(parts.compression, 2)
    (1.54, 4.9, 2.29)
    """
    split = _split(depths, temperatures, widths, modulus, expansion)
    stresses = float(split.stress.max()), -float(split.stress.min()) + 0.0
    return SectionParts(split.uniform, split.linear_difference, split.curvature, split.force, split.moment, *stresses)


@function(source=_SOURCE, prepare=_one_for_all, group="section")
def profile_parts(
    depths: Depths,
    temperatures: Temperatures,
    widths: Widths = None,
    modulus: Moduli = None,
    expansion: Expansions = None,
) -> Annotated[
    Values, Rows("The parts at each depth", columns=("below_top", "uniform", "linear", "remainder", "stress"))
]:
    """The parts of a vertical profile down the section, as rows: depth, uniform, linear, self-equilibrating, stress.

    The three parts, in K, add up to the profile. The stress is in MPa, tension positive. With one α it is −E·α times
    the third part; where α differs, the first two add to it. A depth is repeated where the temperature or the material
    steps. The arguments are those of PROFILE_SPLIT.

    >>> profile_parts([0, 0.15, 0.4, 0.8, 1], [10.8, 2.4, 0, 0, 2.5], 1, 28000, 1.2e-5)[0].round(2).tolist()
    [0.0, 1.54, 2.45, 6.81, -2.29]
    """
    split = _split(depths, temperatures, widths, modulus, expansion)
    uniform = np.full_like(split.depths, split.uniform)
    return np.column_stack([split.depths, uniform, split.linear - uniform, split.remainder, split.stress])
