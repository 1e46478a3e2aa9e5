"""A sandwich panel with thin flat faces whose temperatures differ. Forces and stiffnesses are for a metre's width."""

from typing import Annotated

import numpy as np

from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse
from solarfuncs.catalogue.quantities import Number
from solarfuncs.mechanics.arguments import (
    STEEL_EXPANSION,
    STEEL_MODULUS,
    Compression,
    Expansion,
    Modulus,
    size_in_metres,
)
from solarfuncs.mechanics.beams import Curvature
from solarfuncs.mechanics.roof_movement import FaceTemperature

_SOURCE = "Sandwich beam theory, thin faces"
_KPA_PER_MPA = 1000

PanelSpan = Annotated[Values, size_in_metres("Span of the panel between supports", 25)]
PanelDepth = Annotated[Values, size_in_metres("Depth of the panel, between the centres of its faces", 0.5)]
FaceThickness = Annotated[Values, size_in_metres("Thickness of a face's metal", 0.01)]
CoreModulus = Annotated[
    Values, Number("Shear modulus of the core", "MPa", 0, 500, above_low=True, hint="Foams have a few MPa.")
]
PanelStiffness = Annotated[Values, Number("Bending stiffness of a metre's width", "kN·m²/m", 0, above_low=True)]
ShearFactor = Annotated[Values, Number("The core's flexibility in shear, over the panel's in bending", "", 0)]
PanelBow = Annotated[Values, Number("Bow, outwards positive", "m")]
PanelMoment = Annotated[Values, Number("Moment at the middle support, positive with a warmer outer face", "kN·m/m")]
FixingForce = Annotated[Values, Number("Force on a line of fixings, tension positive", "kN/m")]


@function(source=_SOURCE, group="steel", symbols="e, T_out, T_in, α_T")
def panel_curvature(
    depth: PanelDepth, temp_outer: FaceTemperature, temp_inner: FaceTemperature, alpha: Expansion = STEEL_EXPANSION
) -> Curvature:
    """Free curvature of a sandwich panel whose faces are of one metal, 1/m. It is positive with a warmer outer face.

    θ = α_T · (T_out − T_in) / e

    >>> round(panel_curvature(0.1, 80, 25), 6)
    0.0066
    """
    return alpha * (temp_outer - temp_inner) / depth


@function(source=_SOURCE, group="steel", symbols="L_s, e, T_out, T_in, α_T")
def panel_bow(
    span: PanelSpan,
    depth: PanelDepth,
    temp_outer: FaceTemperature,
    temp_inner: FaceTemperature,
    alpha: Expansion = STEEL_EXPANSION,
) -> PanelBow:
    """Bow of a sandwich panel with flat faces on one span, m, outwards positive. It causes no stress.

    w = α_T · (T_out − T_in) · L_s² / (8 · e)

    >>> round(panel_bow(6, 0.1, 80, 25), 4)
    0.0297
    """
    refuse(depth >= span, "depth = {:g} m is not below span = {:g} m: are they swapped?", depth, span)
    return panel_curvature.equation(depth, temp_outer, temp_inner, alpha) * span**2 / 8


@function(source=_SOURCE, group="steel", symbols="e, t_1, t_2, E")
def panel_stiffness(
    depth: PanelDepth,
    outer_thickness: FaceThickness,
    inner_thickness: FaceThickness,
    elastic_modulus: Modulus = STEEL_MODULUS,
) -> PanelStiffness:
    """Bending stiffness of a sandwich panel with thin flat faces, kN·m² for each metre of width.

    B = 1000 · E · t_1 · t_2 · e² / (t_1 + t_2)

    >>> round(panel_stiffness(0.1, 0.0005, 0.0005), 1)
    525.0
    """
    both = outer_thickness + inner_thickness
    refuse(both >= depth, "the faces, {:g} m together, leave no core in depth = {:g} m", both, depth)
    return _KPA_PER_MPA * elastic_modulus * outer_thickness * inner_thickness * depth**2 / both


@function(source=_SOURCE, group="steel", symbols="L_s, e, B, G")
def panel_shear_factor(
    span: PanelSpan, depth: PanelDepth, stiffness: PanelStiffness, shear_modulus: CoreModulus
) -> ShearFactor:
    """Shear factor k of a sandwich panel. A soft core has a large one, which relieves the middle support.

    k = 3 · B / (1000 · G · e · L_s²)

    >>> round(panel_shear_factor(3, 0.1, 525, 3), 4)
    0.5833
    """
    return 3 * stiffness / (_KPA_PER_MPA * shear_modulus * depth * span**2)


@function(source=_SOURCE, group="steel", symbols="θ, B, k")
def panel_support_moment(curvature: Curvature, stiffness: PanelStiffness, shear_factor: ShearFactor) -> PanelMoment:
    """Moment over the middle support of a sandwich panel on two equal spans, kN·m/m. It compresses the warmer face.

    M = 1.5 · B · θ / (1 + k)

    >>> round(panel_support_moment(0.0066, 525, 0.5833), 3)
    3.283
    """
    return 1.5 * stiffness * curvature / (1 + shear_factor)


@function(source=_SOURCE, group="steel", symbols="M, e, t")
def panel_face_stress(moment: PanelMoment, depth: PanelDepth, thickness: FaceThickness) -> Compression:
    """Stress in a sandwich panel's face, MPa. For a positive moment it is the outer face's compression.

    σ = M / (1000 · e · t)

    >>> round(panel_face_stress(3.283, 0.1, 0.0005), 1)
    65.7
    """
    return moment / (_KPA_PER_MPA * depth * thickness)


@function(source=_SOURCE, group="steel", symbols="M, L_s")
def panel_fixing_force(moment: PanelMoment, span: PanelSpan) -> FixingForce:
    """Pull on the middle support's fixings of a panel on two equal spans, kN/m. Each end has half, the other way.

    F = 2 · M / L_s

    >>> round(panel_fixing_force(3.283, 3), 3)
    2.189
    """
    return 2 * moment / span


def bow_shape(position: Values, restraint: Values) -> Values:
    """The bow over θ · L², at a share of the span from the end support. `restraint` is M / (B · θ), or 0 on one span.

    The shear is constant along the span, so it turns the panel's sections and adds no bow.
    """
    return position * (1 - position) / 2 - restraint * position * (1 - position**2) / 6


@function(source=_SOURCE, group="steel", symbols="θ, L_s, k")
def panel_two_span_bow(curvature: Curvature, span: PanelSpan, shear_factor: ShearFactor) -> PanelBow:
    """Largest bow of a sandwich panel on two equal spans, m, outwards positive. With a rigid core it is θ · L² / 27.

    w = θ · L_s² · [ξ (1 − ξ) / 2 − m ξ (1 − ξ²) / 6]; m = 1.5 / (1 + k), and ξ is where that is largest

    >>> round(panel_two_span_bow(0.0066, 3, 0), 5)
    0.0022
    """
    restraint = 1.5 / (1 + shear_factor)
    position = (1 - restraint / 3) / (1 + np.sqrt(1 - restraint + restraint**2 / 3))
    return curvature * span**2 * bow_shape(position, restraint)


def larger_compression(outer_compression: Values, inner_tension: Values) -> Values:
    """The compression of whichever face has it: the outer one when it is the warmer, and otherwise the inner."""
    return np.maximum(outer_compression, -inner_tension)


def largest_pull(middle_force: Values) -> Values:
    """The pull on the fixings of two equal spans. Where the middle support pushes, each end pulls with half of that."""
    return np.maximum(middle_force, -middle_force / 2)
