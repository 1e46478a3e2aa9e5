"""What the solver is given, beside a `Section` and a `Forcing`.

A section, its `SurfaceConditions` and the mesh size make a `Body`, which members in any place can share.
A `Placement` and a forcing belong to one member.
"""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from solarfuncs.catalogue.errors import InputError
from solarfuncs.heat.materials import MATERIALS, Material
from solarfuncs.section.shapes.geometry import Section

# x to the right and y upwards, in metres.
Position = tuple[float, float]


class FaceAbsorptance(NamedTuple):
    """The share of sunlight that a material absorbs, and whether it was assumed."""

    value: float
    is_default: bool


@dataclass(frozen=True, kw_only=True)
class SurfaceConditions:
    """How a section's faces exchange heat. Convection coefficients are in W/(m²·K)."""

    emissivity: float
    absorptance: float | None  # None: the usual value for each material
    convection: float | None  # None: from the wind
    sheltered_convection: float | None  # between girders. None: as on the other outer faces
    underside_lit: bool  # by light that the ground reflects
    cavity_model: Literal["exchange", "still-air", "measured"]
    cavity_convection: float

    def absorptance_of(self, material: Material, section: Section) -> FaceAbsorptance:
        """Where there is steel, `absorptance` is that of its paint, and must not lighten the deck or its asphalt."""
        if material.absorptance is not None:
            return FaceAbsorptance(material.absorptance, is_default=False)
        has_metal = any(region.material.is_metal for region in section.regions)
        if self.absorptance is not None and (material.is_metal or not has_metal):
            return FaceAbsorptance(self.absorptance, is_default=False)
        usual = MATERIALS[material.name].absorptance
        if usual is None or material.is_metal:
            raise InputError(
                "surface.absorptance is missing: steel has no default, as its paint decides "
                "(white 0.3, grey 0.6, dark 0.9)",
                about="surface.absorptance",
            )
        return FaceAbsorptance(usual, is_default=True)


@dataclass(frozen=True, kw_only=True)
class Placement:
    """Which way a level member runs, and what is around it."""

    axis_bearing: float  # degrees clockwise from north
    albedo: float  # of the ground
    wind_factor: float  # the wind at the member, as a share of the forcing's


@dataclass(frozen=True, kw_only=True)
class Resolution:
    """How finely space and time are divided."""

    mesh_size: float  # m
    time_step: float  # s, at most

    @property
    def tolerance(self) -> float:
        """The size of the smallest shape that the reduced basis keeps.

        It tightens with the mesh and the step. At 0.06 m and 300 s the basis errs by 0.1 K at the worst point and hour.
        """
        return float(np.clip(0.7 * self.mesh_size / 0.06 * self.time_step / 300, 0.1, 2))
