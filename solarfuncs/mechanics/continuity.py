"""A continuous beam on rigid supports with a free curvature, by the force method.

A curvature is positive with the top longer, a moment when sagging, and a reaction upwards. A rotation is the beam's
slope, positive where it rises towards its last support.
"""

from collections.abc import Sequence
from typing import Annotated, Any

import numpy as np

from solarfuncs.catalogue.arrays import as_array
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.quantities import Number, Rows
from solarfuncs.mechanics.fibre_stress import Above, Curvature, FibreModulus, SelfStress
from solarfuncs.mechanics.strain_split import Floats

MOST_SPANS = 40
_SOURCE = "Force method"

Spans = Annotated[Values, Number("Lengths of the spans, in order", "m", 0, 2000, above_low=True, whole=True)]
Curvatures = Annotated[
    Values, Number("Free curvature, top longer: one for all spans, or one for each", "1/m", -1, 1, whole=True)
]
Stiffnesses = Annotated[
    Values, Number("EI, such as in MN·m²: one for all spans, or one for each", "", 0, above_low=True, whole=True)
]
Stiffness = Annotated[Values, Number("Bending stiffness EI", "MN·m²", 0, above_low=True)]
Moment = Annotated[Values, Number("Continuity moment, sagging positive", "MN·m")]
Stress = Annotated[Values, Number("Stress, tension positive", "MPa")]


class Stations:
    """Points along a beam whose `weights` integrate over it. Each stretch between supports and `breaks` is smooth."""

    def __init__(self, spans: Sequence[float] | Floats, breaks: Sequence[float] | Floats = (), order: int = 12) -> None:
        self.spans = np.asarray(spans, float)
        self.supports = np.concatenate([[0], np.cumsum(self.spans)])
        ends = np.unique([*self.supports, *breaks])
        along, weights = np.polynomial.legendre.leggauss(order)
        half = np.diff(ends)[:, None] / 2
        self.x = (ends[:-1, None] + half * (1 + along)).ravel()
        self.weights = (half * weights).ravel()
        self.span = np.clip(np.searchsorted(self.supports, self.x) - 1, 0, len(self.spans) - 1)
        # The moment along the beam for a moment of 1 at each support, as [support, point].
        self.unit_moments = np.array([np.interp(self.x, self.supports, one) for one in np.eye(len(self.supports))])

    def moments(self, curvature: Floats, stiffness: Floats) -> Floats:
        """At every support, the ends too: those that close the kinks which the free curvature would leave."""
        inner = self.unit_moments[1:-1]
        flexibility = (inner * self.weights / stiffness) @ inner.T
        kinks = inner @ (self.weights * curvature)
        return np.concatenate([[0], np.linalg.solve(flexibility, kinks), [0]])

    def reactions(self, moments: Floats) -> Floats:
        """Each is the step in the shear at its support."""
        return np.diff(np.diff(moments) / self.spans, prepend=0, append=0)

    def curvature_left(self, curvature: Floats, stiffness: Floats) -> Floats:
        """What the beam really takes of its free curvature."""
        return curvature - self.moments(curvature, stiffness) @ self.unit_moments / stiffness

    def rotations(self, curvature_left: Floats) -> Floats:
        """At every support, in radians."""
        turns = self.unit_moments * self.weights * curvature_left
        at_starts = [turns[span, self.span == span].sum() for span in range(len(self.spans))]
        return np.array([*at_starts, -turns[-1].sum()])

    def lengthening(self, strain: Floats) -> Floats:
        """From the first support to each, m."""
        return np.concatenate([[0], np.cumsum(np.bincount(self.span, self.weights * strain))])


def _one_for_all(values: list[Any], in_sheet: bool) -> list[Any]:
    """Stretch a single curvature or stiffness over the spans."""
    spans, *others = values
    shape = as_array(spans).shape
    return [spans, *(np.resize(as_array(v), shape) if as_array(v).size == 1 else v for v in others)]


def _solved(spans: Floats, curvature: Floats, stiffness: Floats) -> tuple[Stations, Floats]:
    used = ~np.isnan(spans)
    if not 2 <= used.sum() <= MOST_SPANS:
        raise InputError(f"spans has {used.sum()} lengths. Allowed: 2 to {MOST_SPANS}.", about="spans")
    stations = Stations(spans[used], order=2)
    along = []
    for name, values in (("curvature", curvature), ("stiffness", stiffness)):
        each = np.resize(values, spans.shape)[used]
        if values.size not in (1, spans.size) or np.isnan(each).any():
            raise InputError(f"{name} needs one value, or one for each of the {used.sum()} spans.", about=name)
        along.append(each[stations.span])
    return stations, stations.moments(*along)


@function(source=_SOURCE, group="section", closed_form=False, prepare=_one_for_all)
def continuity_moments(
    spans: Spans, curvature: Curvatures, stiffness: Stiffnesses
) -> Annotated[Values, Rows("One row of moments", columns=("one for each inner support",))]:
    """Moments at the inner supports of a continuous beam with a free curvature, as a row.

    They are in the unit of the stiffness per metre, and sagging, which is positive, for a top that lengthens.

    >>> continuity_moments([30, 40, 30], 4e-5, 150_000).round(3).tolist()
    [[7.0, 7.0]]
    """
    return _solved(spans, curvature, stiffness)[1][None, 1:-1]


@function(source=_SOURCE, group="section", closed_form=False, prepare=_one_for_all)
def continuity_reactions(
    spans: Spans, curvature: Curvatures, stiffness: Stiffnesses
) -> Annotated[Values, Rows("One row of reactions", columns=("one for each support",))]:
    """Reactions of a continuous beam with a free curvature, as a row. They are positive upwards, and add up to 0.

    With the stiffness in MN·m², they are in MN.

    >>> continuity_reactions([30, 30], 4e-5, 150_000).round(3).tolist()
    [[0.3, -0.6, 0.3]]
    """
    stations, moments = _solved(spans, curvature, stiffness)
    return stations.reactions(moments)[None]


@function(source=_SOURCE, group="section", symbols="c, EI, κ")
def support_moment(
    factor: Annotated[Values, Number("Continuity factor: 1.5 for two equal spans", "", -10, 10)],
    stiffness: Stiffness,
    curvature: Curvature,
) -> Moment:
    """Continuity moment at a support of a beam of constant section, sagging positive, MN·m.

    M = c · EI · κ

    The factor c is CONTINUITY_MOMENTS for a curvature and a stiffness of 1.

    >>> round(support_moment(1.5, 150_000, 4e-5), 3)
    9.0
    """
    return factor * stiffness * curvature


@function(source="Plane sections remain plane", group="section", symbols="σ_s, M, E, e, EI")
def total_stress(
    self_stress: SelfStress, moment: Moment, modulus: FibreModulus, above: Above, stiffness: Stiffness
) -> Stress:
    """Thermal stress at a fibre of a continuous beam: self-equilibrating and from continuity, tension positive, MPa.

    σ = σ_s − M · E · e / EI

    >>> round(total_stress(0.5, 9, 34_000, -1.25, 150_000), 2)
    3.05
    """
    return self_stress - moment * modulus * above / stiffness
