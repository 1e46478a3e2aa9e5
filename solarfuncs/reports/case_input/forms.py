"""What differs between the sheets that take a case."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from solarfuncs.reports.case_input.fields import FIELDS
from solarfuncs.section.case.keys import Key


@dataclass(frozen=True)
class CaseForm:
    """`headings` has the tables that the sheet has cells for, in order.

    `example` has the entries of its made-up case, beside the section's dimensions and the weather.
    """

    subject: str
    headings: Mapping[str, str]
    example: Mapping[str, Any]
    is_for_decks: bool

    @property
    def fields(self) -> dict[str, Key]:
        """The sheet's keys, by the names of their cells."""
        return {name: key for name, key in FIELDS.items() if key.table in self.headings}


_WEATHER = "Weather: a file, or else a design day"
GIRDER = CaseForm(
    "girder",
    {
        "site": "Site",
        "section": "Section",
        "bridge": "Bridge: spans add continuity, total stresses and bearings",
        "weather": _WEATHER,
        "overlay": "Overlay",
        "surface": "Outer faces",
        "cavity": "Closed cells",
        "material": "Material",
        "steel": "Steel of a composite section",
    },
    {"section.kind": "box"},
    is_for_decks=True,
)
MEMBER = CaseForm(
    "member",
    {
        "member": "Member",
        "section": "Section",
        "surface": "Outer faces",
        "material": "Material",
        "site": "Site",
        "weather": _WEATHER,
        "cavity": "Closed cells",
        "overlay": "Overlay",
        "steel": "Steel of a composite section",
    },
    {"section.kind": "profile", "member.length": 7.5},
    is_for_decks=False,
)
