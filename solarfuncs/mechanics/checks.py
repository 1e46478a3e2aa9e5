"""The verdict of a check, and of several together. Each rule works on numbers, arrays and formulas alike."""

from collections.abc import Iterable
from functools import reduce

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.symbolic import Expr, numbers_in

OK = "OK"
NOT_OK = "NOT OK"
NOT_CHECKED = "NOT CHECKED"
# How an OK is shown while it rests on a value that the user has not entered.
OK_ON_EXAMPLE = "OK against an example limit"
NO_UTILISATION = "–"


def _as_number(value: Values) -> Values:
    """Text such as "not covered" becomes NaN. A formula does that itself."""
    return value if isinstance(value, Expr) else numbers_in(value)


def utilisation_of(demand: Values, limit: Values) -> Values:
    """|demand| / limit, or a dash where either is not a number or the limit is 0."""
    demand = _as_number(demand)
    limit = _as_number(limit)
    with np.errstate(divide="ignore", invalid="ignore"):
        ratio = np.abs(demand) / limit
    return where(np.isnan(demand) | np.isnan(limit), NO_UTILISATION, where(limit == 0, NO_UTILISATION, ratio))


def verdict_of(demand: Values, limit: Values = 1) -> Values:
    """OK while |demand| is within a limit of 0 or more, and NOT CHECKED where either is not a number.

    With no limit given, `demand` is a utilisation.
    """
    demand = _as_number(demand)
    limit = _as_number(limit)
    return where(np.isnan(demand) | np.isnan(limit), NOT_CHECKED, where(np.abs(demand) <= limit, OK, NOT_OK))


def overall_verdict(
    needed: Iterable[Values], optional: Iterable[Values] = (), *, waived: Iterable[Values] = ()
) -> Values:
    """NOT OK if any verdict is, OK if every needed one is, and otherwise NOT CHECKED.

    An optional check can fail the whole, but does not hold back an OK by being left out. `waived` has a condition
    for each needed check, under which that one is optional too. At least one needed check must be OK.
    """
    needed = list(needed)
    waived = list(waived) or [False] * len(needed)
    failed = reduce(np.logical_or, (verdict == NOT_OK for verdict in (*needed, *optional)), False)
    settled = (np.logical_or(verdict == OK, is_waived) for verdict, is_waived in zip(needed, waived, strict=True))
    passed = reduce(np.logical_and, settled, bool(needed))
    if all(isinstance(is_waived, Expr) or is_waived for is_waived in waived):
        passed = np.logical_and(passed, reduce(np.logical_or, (verdict == OK for verdict in needed), False))
    return where(failed, NOT_OK, where(passed, OK, NOT_CHECKED))
