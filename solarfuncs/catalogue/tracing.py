"""A call of a declared function inside a formula, and its expansion into plain operations."""

from functools import cached_property, reduce
from typing import Any

import numpy as np

from solarfuncs.catalogue import arrays, cells
from solarfuncs.catalogue.declaration import Declaration, Parameter
from solarfuncs.catalogue.errors import CellError, InputError
from solarfuncs.catalogue.maths import recorded_refusals
from solarfuncs.catalogue.symbolic import Expr, Symbol, Values, value_of, where


class Refused(Symbol):
    """The error that a plain formula gives for arguments out of range."""

    value = np.nan


REFUSED = Refused("#NUM!")


class Call(Expr):
    """Written as the function's name for an add-in, or as `expanded` for a workbook that has none."""

    def __init__(self, function: Declaration, args: list[Values]) -> None:
        self.function, self.args, self.quantity = function, tuple(args), function.result

    @property
    def value(self) -> Any:
        return self._outcome[0]

    @property
    def refusal(self) -> CellError | None:
        """Why the value is NaN somewhere."""
        return next(iter(self._outcome[1].values()), None)

    @cached_property
    def _outcome(self) -> tuple[Any, dict[tuple[int, ...], CellError]]:
        grids = [arrays.as_array(value_of(arg)) for arg in self.args]
        shape = arrays.common_shape(self.function.parameters, grids)
        try:
            values, errors = cells.evaluate(self.function, [np.atleast_2d(grid) for grid in grids])
        except InputError as error:
            values, errors = np.full((1, 1), np.nan), {(0, 0): CellError.of(error)}
        return values if self.function.spills or values.size != np.prod(shape) else values.reshape(shape)[()], errors

    @cached_property
    def _checked_arguments(self) -> tuple[list[Values], list[Values]]:
        checked = [_checked(*pair) for pair in zip(self.function.parameters, self.args, strict=True)]
        return [argument for argument, _ in checked], [condition for _, condition in checked]

    @cached_property
    def _traced(self) -> tuple[Values, list[Values]]:
        refusals: list[Values] = []
        token = recorded_refusals.set(refusals)
        try:
            return self.function.equation(*self._checked_arguments[0]), refusals
        finally:
            recorded_refusals.reset(token)

    @cached_property
    def accepted(self) -> Values:
        """The condition under which the function gives a value, for `where(call.accepted, call, "not covered")`."""
        in_range = reduce(np.logical_and, self._checked_arguments[1], True)
        if not self.function.closed_form:
            return in_range
        consistent = np.logical_not(reduce(np.logical_or, self._traced[1], False))
        if not isinstance(consistent, Expr):
            return np.logical_and(in_range, consistent)
        # The second test may fail on arguments that the first refuses, so it must not be evaluated beside it.
        return where(in_range, consistent, False)

    @cached_property
    def expanded(self) -> Values:
        """The equation in plain operations, with the range checks that its arguments are not known to pass."""
        return where(self.accepted, self._traced[0], REFUSED)


def _checked(parameter: Parameter, argument: Values) -> tuple[Values, Values]:
    """What the equation gets for an argument, and the condition under which that is valid."""
    quantity = parameter.quantity
    if not isinstance(argument, Expr):
        left_out = cells.is_blank(argument) and not parameter.required
        return parameter.fallback if left_out else quantity.read(argument, parameter.name), True
    if quantity.includes(argument.quantity):
        return argument, True
    valid, value = quantity.accepts(argument), quantity.normalise(argument)
    if parameter.required:
        return value, valid
    blank = argument == ""
    return where(blank, parameter.fallback, value), where(blank, True, valid)
