"""A solved girder, as the pages of its sheet need it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from solarfuncs.section.deck_split import DeckWeights, deck_weights
from solarfuncs.section.result import Peak, Result
from solarfuncs.section.shapes.sight import Floats
from solarfuncs.workbook.references import Input, Stored

HEADLINE = "linear_difference"
USUAL_CONTOURS = "vertical_variation"
# The extreme at whose hour each load case's profile is taken.
PROFILE_PEAKS = {"heating": "linear_difference", "cooling": "linear_difference_cooling"}


class ComputedProfile(NamedTuple):
    """The mean across the deck at `depths` below its top. `delta_t` counts from its coolest or warmest level."""

    depths: Floats
    temperatures: Floats
    delta_t: Floats


@dataclass(frozen=True)
class GirderStudy:
    """`governing` names an extreme whose hour is drawn."""

    result: Result
    inputs: Sequence[Input]
    governing: str

    def stored(self, value: Any) -> Stored:
        """A computed value, which goes stale when an input changes."""
        return Stored(value, self.inputs)

    @property
    def drawn(self) -> list[str]:
        """The extremes that have contours. The headline's day is always among them, after any that the user chose."""
        peaks = self.result.with_sun.peaks
        if peaks[self.governing].time.date() == peaks[HEADLINE].time.date():
            return [self.governing]
        return [HEADLINE] if self.governing == USUAL_CONTOURS else [self.governing, HEADLINE]

    @property
    def peak(self) -> Peak:
        """The extreme whose days the curves show."""
        return self.result.with_sun.peaks[self.drawn[0]]

    @property
    def is_characteristic(self) -> bool:
        """Whether the weather is long enough for 50-year values."""
        return bool(self.result.with_sun.fifty_year)

    def design_value(self, name: str) -> float:
        """The 50-year value where the record is long enough for one, and otherwise the extreme."""
        run = self.result.with_sun
        return (run.fifty_year if self.is_characteristic else run.peaks)[name].value

    @cached_property
    def profiles(self) -> dict[str, ComputedProfile]:
        """For heating and for cooling."""
        profiles = {}
        for case, name in PROFILE_PEAKS.items():
            depths, temperatures = self.result.vertical_profile(self.result.with_sun.peaks[name].field)
            datum = temperatures.min() if case == "heating" else temperatures.max()
            profiles[case] = ComputedProfile(depths, temperatures, temperatures - datum)
        return profiles

    @cached_property
    def profile_weights(self) -> DeckWeights:
        """What splits either of `profiles`."""
        return deck_weights(self.result.section, self.profiles["heating"].depths)
