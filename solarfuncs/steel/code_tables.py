"""The codes' tables, kept as data files that say where each came from, and how a surface finds its column."""

import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Annotated, Any, NamedTuple

from solarfuncs.catalogue.maths import Values, refuse
from solarfuncs.catalogue.quantities import Choice, Number

Temperature = Annotated[Values, Number("Temperature of the structure", "°C", -150, 300)]
Change = Annotated[Values, Number("Change from the closure temperature", "K", -300, 300)]
ClosureTemperature = Annotated[Values, Number("Temperature at which the structure was closed", "°C", -90, 60)]
IndoorTemperature = Annotated[Values, Number("Temperature of the air inside", "°C", -90, 200)]
DailySwing = Annotated[Values, Number("Increment for the daily swing of the air temperature", "K", 0, 30)]
Exposure = Annotated[Values, Choice("Whether the sun can reach the structure", options=("sunlit", "protected"))]


class CodeTable(NamedTuple):
    """`origin` is the transcription that the values were read from, and `grade` how well they are confirmed."""

    clause: str
    origin: str
    grade: str
    values: Mapping[str, Any]


@cache
def code_tables(code: str) -> dict[str, CodeTable]:
    """The tables in tables/CODE.toml, by name."""
    content = tomllib.loads((Path(__file__).with_name("tables") / f"{code}.toml").read_text(encoding="utf-8"))
    return {name: CodeTable(**entry) for name, entry in content.items() if name != "version"}


def refuse_overhang(tilt: Values, code: str) -> None:
    refuse(tilt > 90, f"tilt = {{:g}} is not covered by {code}. Allowed: 0 to 90°.", tilt)
