"""A site's own gradient in the form of AASHTO's, which JTG D60 shares."""

from typing import NamedTuple

import numpy as np

from solarfuncs.codes.vertical_profiles import Shape
from solarfuncs.mechanics.strain_split import Floats
from solarfuncs.section.deck_split import DeckWeights, deck_weights
from solarfuncs.section.shapes.geometry import Section

# As a share of the linear difference.
LARGEST_MISFIT = 0.2


class SiteGradient(NamedTuple):
    """All in K. `base` is the uniform change that T1 and T2 stand on, and `misfit` the root mean square miss."""

    linear_difference: float
    t1: float
    t2: float
    base: float
    misfit: float
    largest_miss: float

    @property
    def fits_well(self) -> bool:
        """Whether it falls from the top as the codes' shape does, and follows the computed profile."""
        return self.t1 >= self.t2 >= 0 and self.misfit <= LARGEST_MISFIT * self.linear_difference


def site_gradient(
    section: Section, weights: DeckWeights, profile: Floats, shape: Shape, linear_difference: float
) -> SiteGradient:
    """T1 and T2 for a computed `profile` at `weights.depths`, once it is scaled to `linear_difference`.

    With the base, they give exactly its uniform and linear parts. That leaves one freedom, which goes to the least
    squares of the miss over the section's area.
    """
    profile = profile * linear_difference / (weights.linear_difference @ profile)
    of_code = deck_weights(section, shape.depths)
    terms = np.column_stack([shape.shares[:, :2], np.ones(len(shape.depths))])
    parts = np.array([of_code.uniform, of_code.linear_difference]) @ terms
    wanted = [weights.uniform @ profile, linear_difference]
    along = np.column_stack([shape.shares_at(weights.depths)[:, :2], np.ones(len(profile))])
    weighted = along.T * weights.uniform
    system = np.block([[weighted @ along, parts.T], [parts, np.zeros((2, 2))]])
    solution = np.linalg.solve(system, np.r_[weighted @ profile, wanted])[:3]
    miss = along @ solution - profile
    t1, t2, base = solution.tolist()
    misfit = float(np.sqrt(weights.uniform @ miss**2))
    return SiteGradient(linear_difference, t1, t2, base, misfit, float(np.abs(miss).max()))
