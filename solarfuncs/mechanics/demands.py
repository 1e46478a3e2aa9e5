"""What a temperature action demands of a member: movement, stress, and the rises that may buckle it or its plates."""

from typing import NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values
from solarfuncs.mechanics.bars import restrained_stress, thermal_movement
from solarfuncs.mechanics.plates import restrained_rise


class TemperatureAction(NamedTuple):
    """The solar increment, and the changes from closure to the warm and the cold season, K."""

    increment: Values
    warm: Values
    cold: Values

    def factored(self, load_factor: Values) -> "TemperatureAction":
        """The design action."""
        return TemperatureAction(*(load_factor * value for value in self))

    @property
    def larger_change(self) -> Values:
        """From closure, either way."""
        return np.maximum(np.abs(self.warm), np.abs(self.cold))


class MemberDemands(NamedTuple):
    """Movement in m, stress in MPa, and two rises in K to compare with those that buckle the member or a plate."""

    movement: Values
    stress: Values
    buckling: Values
    buckling_in_shade: Values


def member_demands(
    for_strength: TemperatureAction,
    change_for_movement: Values,
    length: Values,
    restraint: Values,
    elastic_modulus: Values,
    alpha: Values,
) -> MemberDemands:
    """Movement and strength each have their own load factor. A shaded frame holds a sunlit plate fully."""
    return MemberDemands(
        movement=thermal_movement(length, change_for_movement, alpha),
        stress=restrained_stress(for_strength.larger_change, restraint, elastic_modulus, alpha),
        buckling=restrained_rise(for_strength.warm, restraint),
        buckling_in_shade=restrained_rise(for_strength.increment),
    )
