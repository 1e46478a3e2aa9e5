"""What a building code declares, so that the `code-checks` and `cylinder` sheets can lay it out.

A code's folder has a declaration.py whose `CODE` is a BuildingCode. Nothing else has to name it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.sourced_tables import SourcedTable

# Conditions, each with the sentence that a sheet shows while it holds.
Cautions = Sequence[tuple[Values, Values]]
# The source of an input whose default is no more than an example.
EXAMPLE = "example only"


class Face(NamedTuple):
    """A surface at its site. `gamma` is the clearness of the air, and `k1` the material factor."""

    latitude: Values
    tilt: Values
    azimuth: Values
    gamma: Values
    absorptance: Values
    k1: Values

    @property
    def is_on_a_cardinal_point(self) -> Values:
        """Whether it is flat, or a wall that faces north, east, south or west."""
        return (self.tilt == 0) | ((self.tilt == 90) & (self.azimuth % 90 == 0))


class SiteTemperatures(NamedTuple):
    """The extremes of the shade air and the closure temperatures, °C, and whether the user has changed the air's."""

    temp_max: Values
    temp_min: Values
    closure_warm: Values
    closure_cold: Values
    is_air_entered: Values


class SolarIncrement(NamedTuple):
    """A rise above the air, K. `basis` says what it was taken for, such as the column of a table.

    Under one of the `outside` conditions the value is shown, but gets no verdict.
    """

    value: Values
    basis: Values
    cautions: Cautions = ()
    outside: Cautions = ()


class ClosureChanges(NamedTuple):
    """The changes from closure to the warm and the cold season, K, with no load factor, and how they are written."""

    increment: SolarIncrement
    warm: Values
    cold: Values
    equations: tuple[str, str]
    source: str
    cautions: Cautions = ()
    # The closure temperatures of the warm and the cold season, where they are not the site's.
    own_closure: tuple[Values, Values] | None = None


class CodeWorking(Protocol):
    """Where a code writes its rows, from top to bottom. Each row gives back its cell, for use in later rows."""

    def input(self, key: str, description: str, kind: Any, default: Any, symbol: str = "", source: str = "") -> Values:
        """A cell to type into, which --set knows as `key`. `kind` is an alias such as Irradiance."""

    def tabled_input(self, key: str, description: str, kind: Any, value: float, symbol: str, clause: str) -> Values:
        """An input whose default is the code's value, which stays in sight when it is overridden."""

    def override(self, key: str, description: str, kind: Any, symbol: str) -> Values:
        """A blank input for the user's own value in place of a table's. It equals "" while it is blank."""

    def require(self, condition: Values, message: str) -> None:
        """Refuse inputs that are wrong together."""

    def looked_up(self, description: str, call: Values, column: Values, digits: int, applies: Values = True) -> Values:
        """A function's value from a table, or "not covered" where it refuses the case or `applies` is false."""

    def used(self, key: str, description: str, own: Values, tabled: Values, symbol: str, digits: int) -> Values:
        """The override `own` where it is filled in, and otherwise the table's value."""

    def step(
        self,
        key: str | None,
        description: str,
        call: Values,
        symbol: str = "",
        equation: str = "",
        needs: Sequence[Values] = (),
    ) -> Values:
        """A catalogue function's value, or "not covered" where one of the cells that it `needs` is.

        The symbol and the equation are the function's own unless they are given.
        """

    def text(self, template: str, *values: Values) -> Values:
        """Text that follows the inputs, written as for str.format."""

    def column(self, name: Values, is_exact: Values) -> Values:
        """The name of a table's column, marked where the face lies between two columns and takes the larger."""

    def basis(self, increment: Values, column: Values, is_entered: Values) -> Values:
        """What an increment was taken for: the column, an entered value, or nothing that the table has."""


class CodeRegion(NamedTuple):
    """The country that a code's values hold for, between two latitudes and, counted eastwards, two longitudes."""

    name: str
    southmost: float
    northmost: float
    westmost: float = -180
    eastmost: float = 180

    def excludes(self, latitude: Values, longitude: Values = "") -> Values:
        """Whether a site cannot be in it. The longitude may be blank."""
        by_latitude = (latitude < self.southmost) | (latitude > self.northmost)
        if isinstance(longitude, str):
            return by_latitude
        eastwards = (where(longitude == "", self.westmost, longitude) - self.westmost) % 360
        return by_latitude | (eastwards > self.eastmost - self.westmost)


@dataclass(frozen=True, kw_only=True)
class BuildingCode:
    """A code's temperature actions on an open metal structure."""

    # Its name in the `method` input and in the JSON.
    key: str
    title: str
    # How a sentence calls it. The `method` input reads this, the title and the `other_names` too.
    short_name: str
    other_names: tuple[str, ...] = ()
    # The sheets list the codes by this number, lowest first.
    place: int
    # None for a code that is not tied to one country, or whose tables refuse other places themselves.
    region: CodeRegion | None = None
    # A table with the value "ultimate". None where we have no confirmed one, and the sheet asks for it.
    load_factor: SourcedTable | None = None
    # For a code that does not use the site's closure temperatures, what it takes instead. The sheet joins
    # those of all the codes into one sentence: "SP takes its monthly means, and EN initial_temp".
    own_closure: str = ""
    # Writes the rows of the summer's solar increment.
    solar_increment: Callable[[CodeWorking, Face], SolarIncrement]
    # Writes those rows too, and the others that lead to the changes from closure.
    closure_changes: Callable[[CodeWorking, Face, SiteTemperatures], ClosureChanges]
