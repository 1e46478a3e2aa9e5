"""What the bridge codes' profiles share: their arguments, and a shape of straight lines through tabulated values."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.errors import RangeError
from solarfuncs.catalogue.function import function
from solarfuncs.catalogue.maths import Values, refuse, where
from solarfuncs.catalogue.quantities import Choice, Number, Rows
from solarfuncs.mechanics.profile_limits import DEEPEST, IN_METRES
from solarfuncs.mechanics.strain_split import Floats

LOAD_CASES = ("heating", "cooling")
# Keeps a length that was computed, such as 3 × 0.05, within the table that ends there.
ROUNDING = 1e-9

LoadCase = Annotated[
    Values,
    Choice(
        "Heating, with the top warmer, or cooling",
        options=LOAD_CASES,
        aliases={"heat": "heating", "positive": "heating", "cool": "cooling", "negative": "cooling"},
    ),
]
Depth = Annotated[
    Values, Number("Overall depth of the section, without surfacing", "m", 0, DEEPEST, above_low=True, hint=IN_METRES)
]
BelowTop = Annotated[
    Values, Number("Distance down from the top of the structure", "m", 0, DEEPEST, slack=ROUNDING, hint=IN_METRES)
]
Slab = Annotated[
    Values, Number("Thickness of the concrete slab on steel girders", "m", 0, 1, above_low=True, hint=IN_METRES)
]
Asphalt = Annotated[
    Values, Number("Thickness of the asphalt; 0 for a surfacing of cement concrete", "m", 0, 1, hint=IN_METRES)
]
Difference = Annotated[Values, Number("Temperature difference", "K", -200, 200)]
Corners = Annotated[Values, Rows("Corners of the profile, from the top down", columns=("below_top", "delta_t"))]


class Shape(NamedTuple):
    """A profile's corners. The temperatures there are `shares` @ the code's tabulated values."""

    depths: Floats
    shares: Floats

    def shares_at(self, depths: Floats) -> Floats:
        """The share of each tabulated value at these depths."""
        return np.column_stack([np.interp(depths, self.depths, column) for column in self.shares.T])

    def corners(self, ordinates: Sequence[float] | Floats) -> Floats:
        """Rows of depth and temperature. Values that a code does not have, at the end, are 0."""
        return np.column_stack([self.depths, self.shares[:, : len(ordinates)] @ np.asarray(ordinates, float) + 0.0])


def shape_through(points: Sequence[tuple[float, int]], depth: float) -> Shape:
    """From points of (distance down, n), where the temperature is ΔTn, or 0 for n = 0. Cut off or run on to `depth`."""
    levels = np.round([level for level, _ in points], 9)
    numbers = [number for _, number in points]
    whole = Shape(levels, np.eye(max(numbers) + 1)[numbers, 1:])
    kept = np.unique(np.minimum([*levels, depth], depth))
    return Shape(kept, whole.shares_at(kept))


def check_slab(slab: float, depth: float) -> None:
    """Refuse a slab that leaves no room for its girders."""
    refuse(slab >= depth, "slab = {:g} must be less than depth = {:g}.", slab, depth)


def temperature_at(corners: Callable[..., Floats], below_top: Values, *arguments: Any) -> Values:
    """Read `corners(*arguments)` at each depth. Any of them may be an array."""
    if any(np.ndim(argument) for argument in arguments):
        return np.vectorize(lambda *each: temperature_at(corners, *each), otypes=[float])(below_top, *arguments)
    try:
        depths, temperatures = corners(*arguments).T
    except RangeError as error:
        # Its messages by position are for one section, not for the cells that the caller was given.
        raise RangeError(str(error)) from None
    if np.max(below_top) > depths[-1] + ROUNDING:
        raise RangeError(f"below_top = {np.max(below_top):g} is under the section. Allowed: 0 to {depths[-1]:g} m.")
    return np.interp(below_top, depths, temperatures)


@function(source="Envelope of a code's two vertical profiles", group="section")
def gradient_envelope(heating: Difference, cooling: Difference, load_case: LoadCase = "heating") -> Difference:
    """The largest linear difference that a code's two profiles amount to one way, without its sign, K.

    Give the linear difference of each profile, positive with the top warmer. `load_case` is heating for the top
    warmer, and cooling for the bottom warmer. On a composite deck a cooling profile can leave the top warmer too.

    >>> gradient_envelope(12, -4, "cooling")
    4.0
    >>> gradient_envelope(12, 3, "cooling")
    0.0
    """
    sign = where(load_case == "heating", 1, -1)
    return np.maximum(np.maximum(sign * heating, sign * cooling), 0)
