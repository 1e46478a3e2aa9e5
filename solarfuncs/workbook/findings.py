"""What a workbook tells its reader in words, gathered so that the terminal and the JSON tell the same."""

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from solarfuncs.catalogue.symbolic import Values, value_of


@dataclass(frozen=True)
class Headline:
    """A result at the top of the first page, which a comparison of several runs shows for each."""

    label: str
    value: Values
    unit: str = ""
    digits: int | str = 2
    is_verdict: bool = False
    # Its line in the terminal, if it has one of its own.
    spoken: Values = None


@dataclass
class Findings:
    """Each entry is a text, or a formula that gives one. An empty text does not apply to today's inputs."""

    warnings: list[Values] = field(default_factory=list)
    notes: list[Values] = field(default_factory=list)
    not_checked: list[Values] = field(default_factory=list)
    headlines: list[Headline] = field(default_factory=list)

    def all_said(self) -> list[str]:
        """Today's warnings, and what is not checked."""
        return said([*self.warnings, *self.not_checked])


def said(entries: Iterable[Values]) -> list[str]:
    """The texts that apply to today's inputs, each once."""
    texts = (text for entry in entries for text in np.ravel(np.asarray(value_of(entry), object)))
    return list(dict.fromkeys(str(text) for text in texts if isinstance(text, str) and text))
