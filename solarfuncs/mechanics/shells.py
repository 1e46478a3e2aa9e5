"""A cylindrical shell lit from one side, by Sanders' thin-shell theory.

The temperature is a series of cos nψ, and each harmonic is a problem in the height alone. It is solved with cubic
elements, which are short where the wall bends at its ends.
"""

from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.heat.increment import Increment
from solarfuncs.heat.tube_conduction import temperature_harmonics
from solarfuncs.mechanics.arguments import STEEL_EXPANSION, STEEL_MODULUS, Expansion, Modulus, Stress

# Thin-shell theory needs a radius of at least this many thicknesses.
THIN_RADII = 10
POISSON = 0.3
_HIGHEST_HARMONIC = 120
_ANGLES = np.arange(0.0, 181)
# The unknowns of a node: the axial, hoop and radial movement, each followed by its slope.
_AXIAL = 0
_HOOP = 2
_RADIAL = 4
_RADIAL_SLOPE = 5
_PER_NODE = 6

Top = Annotated[
    Values,
    Choice(
        'The top edge: "open" is free, and "round" is held round by a roof or a stiff ring',
        options=("open", "round"),
        aliases={"free": "open", "roof": "round", "ring": "round", "closed": "round"},
    ),
]
Base = Annotated[
    Values,
    Choice(
        'The anchored base: "pinned" lets the wall turn, and "fixed" does not',
        options=("pinned", "fixed"),
        aliases={"hinged": "pinned", "clamped": "fixed"},
    ),
]


@function(source="Shell theory", group="steel", symbols="ΔT, E, α_T")
def base_hoop_stress(
    delta_t: Increment, elastic_modulus: Modulus = STEEL_MODULUS, alpha: Expansion = STEEL_EXPANSION
) -> Stress:
    """Hoop stress where a warm wall meets a foundation that stays cool, MPa, tension positive.

    σ_θ = −E · α_T · ΔT

    It dies away within about √(r · t) of the base.

    >>> round(base_hoop_stress(42), 1)
    -105.8
    """
    return -elastic_modulus * alpha * delta_t


def is_thick_walled(diameter: Values, thickness: Values) -> Values:
    """Whether a tube of this outer diameter is too thick for thin-shell theory."""
    return (diameter - thickness) / 2 < THIN_RADII * thickness


class Shell(NamedTuple):
    """A wall of one thickness, in metres. `radius` is that of its middle, and `conduction` is TUBE_CONDUCTION."""

    radius: float
    thickness: float
    height: float
    top: str = "round"
    base: str = "pinned"
    conduction: float = 0.0

    def levels(self, shortest: float, growth: float, parts: int) -> Floats:
        """Heights of element ends, m. From `shortest` · √(r t) at each end they grow to the height over `parts`."""
        longest = self.height / parts
        sizes = [min(shortest * np.sqrt(self.radius * self.thickness), longest)]
        while sum(sizes) < self.height / 2:
            sizes.append(min(growth * sizes[-1], longest))
        ends = np.cumsum([0, *sizes, *reversed(sizes)])
        return ends * self.height / ends[-1]


class ShellField(NamedTuple):
    """Results with a row for each of `levels`, m, and a column for each of `angles` from the sun, in degrees.

    Stresses are over E · α · ΔT, tension positive, and movements are in metres over α · ΔT, for a thin sheet's ΔT.
    `axial` and `hoop` are means through the wall, and `surface` is von Mises' stress on the worse face, with bending.
    `radial` is outwards. `bow` is how far the top as a whole moves away from the sun, and `out_of_round` the
    furthest that the top edge departs from a circle.
    """

    levels: Floats
    angles: Floats
    axial: Floats
    hoop: Floats
    surface: Floats
    radial: Floats
    bow: float
    out_of_round: float


def solve_shell(shell: Shell) -> ShellField:
    """The stresses and movements for a foundation, and a roof or ring, that are rigid and stay cool."""
    levels = shell.levels(shortest=0.1, growth=1.35, parts=20)
    lengths = np.diff(levels) / shell.radius
    slenderness = shell.thickness / shell.radius
    plane = np.array([[1, POISSON, 0], [POISSON, 1, 0], [0, 0, (1 - POISSON) / 2]]) / (1 - POISSON**2)
    rigidity = np.kron(np.diag([1, slenderness**2 / 12]), plane)
    to_stress = np.kron(np.diag([1, slenderness / 2]), plane)
    free_strain = np.array([1.0, 1, 0, 0, 0, 0])
    points, weights = np.polynomial.legendre.leggauss(4)
    inside = _shapes(lengths, (points + 1) / 2)
    at_ends = _shapes(lengths, np.array([0.0, 1.0]))
    weights = lengths[:, None, None, None] * weights[:, None, None] / 2
    unknowns = _PER_NODE * np.arange(len(lengths))[:, None] + np.arange(2 * _PER_NODE)
    size = _PER_NODE * len(levels)

    stresses = np.zeros((len(levels), 6, len(_ANGLES)))
    radial = np.zeros((len(levels), len(_ANGLES)))
    bow = 0.0
    distortion = np.zeros(len(_ANGLES))
    for n, share in temperature_harmonics(shell.conduction, _HIGHEST_HARMONIC).items():
        strains = _strains(inside, n)
        work = (weights * strains).swapaxes(-1, -2) @ rigidity
        stiffness = np.zeros((size, size))
        load = np.zeros(size)
        np.add.at(stiffness, (unknowns[:, :, None], unknowns[:, None, :]), (work @ strains).sum(axis=1))
        np.add.at(load, unknowns, (work @ free_strain).sum(axis=1))
        moved = _solve_held(stiffness, load, shell, n)

        in_elements = np.einsum("epij,ej->epi", _strains(at_ends, n), moved[unknowns])
        at_levels = np.vstack([in_elements[:, 0], in_elements[-1, 1]])
        cosine = np.cos(n * np.radians(_ANGLES))
        sine = np.sin(n * np.radians(_ANGLES))
        stresses += share * ((at_levels - free_strain) @ to_stress)[:, :, None] * np.array([cosine, cosine, sine] * 2)
        radial += share * shell.radius * np.outer(moved[_RADIAL::_PER_NODE], cosine)
        if n == 1:
            bow = share * shell.radius * moved[_HOOP - _PER_NODE]
        elif n > 1:
            distortion += share * shell.radius * moved[_RADIAL - _PER_NODE] * cosine
    membrane = stresses[:, :3]
    bending = stresses[:, 3:]
    surface = np.maximum(_von_mises(membrane + bending), _von_mises(membrane - bending))
    out_of_round = float(np.abs(distortion).max())
    return ShellField(levels, _ANGLES, membrane[:, 0], membrane[:, 1], surface, radial, float(bow), out_of_round)


def _shapes(lengths: Floats, places: Floats) -> Floats:
    """Hermite's cubics, by movement (axial, hoop, radial), derivative, element, place and the element's unknown."""
    cubics = np.array([[1.0, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]]).T
    length = lengths[:, None, None]
    shapes = np.zeros((3, 3, len(lengths), len(places), 2 * _PER_NODE))
    for order in range(3):
        values = np.polynomial.polynomial.polyval(places, np.polynomial.polynomial.polyder(cubics, order)).T
        scaled = values * length ** (np.array([0, 1, 0, 1]) - order)
        for movement, first in enumerate((_AXIAL, _HOOP, _RADIAL)):
            shapes[movement, order][..., first + np.array([0, 1, _PER_NODE, _PER_NODE + 1])] = scaled
    return shapes


def _strains(shapes: Floats, n: int) -> Floats:
    """Sanders' strains and curvatures on a radius of 1, for u and w that go as cos nψ and v as sin nψ."""
    (u, du, _), (v, dv, _), (w, dw, ddw) = shapes
    stretching = [du, n * v + w, dv - n * u]
    bending = [-ddw, n * v + n**2 * w, 2 * n * dw + 1.5 * dv + 0.5 * n * u]
    return np.stack([*stretching, *bending], axis=-2)


def _solve_held(stiffness: Floats, load: Floats, shell: Shell, n: int) -> Floats:
    """The movements of one harmonic, with the ends held. It changes its arguments."""
    top = len(load) - _PER_NODE
    held = [_AXIAL, _HOOP, _RADIAL, *([_RADIAL_SLOPE] if shell.base == "fixed" else [])]
    slides = shell.top == "round" and n == 1
    if slides:
        # A round top may move sideways as a whole, which is w = −v.
        stiffness[top + _HOOP] -= stiffness[top + _RADIAL]
        stiffness[:, top + _HOOP] -= stiffness[:, top + _RADIAL]
        load[top + _HOOP] -= load[top + _RADIAL]
        held.append(top + _RADIAL)
    elif shell.top == "round":
        held += [top + _HOOP, top + _RADIAL]
    free = np.delete(np.arange(len(load)), held)
    scale = 1 / np.sqrt(stiffness.diagonal()[free])
    moved = np.zeros(len(load))
    moved[free] = scale * np.linalg.solve(stiffness[np.ix_(free, free)] * np.outer(scale, scale), scale * load[free])
    if slides:
        moved[top + _RADIAL] = -moved[top + _HOOP]
    return moved


def _von_mises(stresses: Floats) -> Floats:
    axial, hoop, shear = stresses.swapaxes(0, 1)
    return np.sqrt(axial**2 - axial * hoop + hoop**2 + 3 * shear**2)
