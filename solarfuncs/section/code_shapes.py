"""What the bridge codes' profiles share: their arguments, and a shape of straight lines through tabulated values."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.errors import RangeError
from solarfuncs.catalogue.maths import Values, refuse
from solarfuncs.catalogue.quantities import Choice, Number, Rows
from solarfuncs.section.profile import Floats

IN_METRES = "Lengths are in metres, not millimetres."
DEEPEST = 20
# Keeps a length that was computed, such as 3 × 0.05, within the table that ends there.
ROUNDING = 1e-9

LoadCase = Annotated[
    Values,
    Choice(
        "Heating, with the top warmer, or cooling",
        options=("heating", "cooling"),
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
Difference = Annotated[Values, Number("Temperature difference", "K", -200, 200)]
Corners = Annotated[Values, Rows("Corners of the profile, from the top down", columns=("below_top", "delta_t"))]


class Shape(NamedTuple):
    """A profile's corners. The temperatures there are `shares` @ the code's tabulated values."""

    depths: Floats
    shares: Floats

    def shares_at(self, depths: Floats) -> Floats:
        return np.column_stack([np.interp(depths, self.depths, column) for column in self.shares.T])

    def corners(self, ordinates: Sequence[float] | Floats) -> Floats:
        """Rows of depth and temperature."""
        return np.column_stack([self.depths, self.shares @ np.asarray(ordinates, float) + 0.0])


def shape_through(points: Sequence[tuple[float, int]], depth: float) -> Shape:
    """From points of (distance down, n), where the temperature is ΔTn, or 0 for n = 0. Cut off or run on to `depth`."""
    levels, numbers = np.round([level for level, _ in points], 9), [number for _, number in points]
    whole = Shape(levels, np.eye(max(numbers) + 1)[numbers, 1:])
    kept = np.unique(np.minimum([*levels, depth], depth))
    return Shape(kept, whole.shares_at(kept))


def check_slab(slab: float, depth: float) -> None:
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
