"""Results that may be missing, because a code does not cover the case."""

from collections.abc import Mapping
from functools import reduce
from typing import Any

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.workbook.text import NOT_COVERED


def if_covered(result: Values, *needed: Values) -> Values:
    """The result, or "not covered" where one of the values that it needs is."""
    missing = reduce(np.logical_or, map(np.isnan, needed))
    guarded = where(missing, NOT_COVERED, result)
    guarded.quantity = getattr(result, "quantity", None)
    return guarded


def number_or_none(value: Values) -> Any:
    """For the results: None in place of "not covered"."""
    return None if isinstance(value_of(value), str) else value


def numbers_or_none(values: Mapping[str, Values]) -> dict[str, Any]:
    """`number_or_none` of each value."""
    return {key: number_or_none(value) for key, value in values.items()}
