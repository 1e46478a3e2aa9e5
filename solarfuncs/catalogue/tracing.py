"""A call of a declared function inside a formula, and its expansion into plain operations."""

from functools import cached_property, reduce
from typing import Any

import numpy as np

from solarfuncs.catalogue import arrays, cells
from solarfuncs.catalogue.declaration import Declaration, Parameter
from solarfuncs.catalogue.errors import CellError, InputError
from solarfuncs.catalogue.maths import checked_quantities, recorded_refusals
from solarfuncs.catalogue.symbolic import IF, REFUSED, Expr, Node, Values, value_of, where


class Call(Expr):
    """Written as the function's name for an add-in, or as `expanded` for a workbook that has none."""

    def __init__(self, function: Declaration, args: list[Values]) -> None:
        self.function = function
        self.args = tuple(args)
        self.quantity = function.result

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
            values = np.full((1, 1), np.nan)
            errors = {(0, 0): CellError.of(error)}
        return values if self.function.spills or values.size != np.prod(shape) else values.reshape(shape)[()], errors

    @cached_property
    def _checked_arguments(self) -> tuple[list[Values], list[Values]]:
        checked = [_checked(*pair) for pair in zip(self.function.parameters, self.args, strict=True)]
        return [argument for argument, _ in checked], [condition for _, condition in checked]

    @property
    def arguments(self) -> list[Values]:
        """What the equation gets: defaults for blanks, and days for dates."""
        return self._checked_arguments[0]

    @cached_property
    def _traced(self) -> tuple[Values, list[Values]]:
        refusals: list[Values] = []
        arguments = self._checked_arguments[0]
        quantities = {id(a): p.quantity for a, p in zip(arguments, self.function.parameters, strict=True)}
        checked_token = checked_quantities.set(quantities)
        token = recorded_refusals.set(refusals)
        try:
            return self.function.equation(*arguments), refusals
        finally:
            recorded_refusals.reset(token)
            checked_quantities.reset(checked_token)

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


def guarded(formula: Values) -> tuple[Values, Values] | None:
    """The condition and the result of a formula that otherwise gives only a word, such as "sun down", or a refusal."""
    if isinstance(formula, Node) and formula.operation is IF:
        condition, result, otherwise = formula.args
        if isinstance(result, Expr) and (otherwise is REFUSED or isinstance(otherwise, str)):
            return condition, result
    return None


def call_in(formula: Values) -> Call | None:
    """The call that gives a formula its number, if it is nothing more than that."""
    while parts := guarded(formula):
        formula = parts[1]
    return formula if isinstance(formula, Call) else None


def _checked(parameter: Parameter, argument: Values) -> tuple[Values, Values]:
    """What the equation gets for an argument, and the condition under which that is valid."""
    quantity = parameter.quantity
    if not isinstance(argument, Expr):
        left_out = arrays.is_blank(argument) and not parameter.required
        return parameter.fallback if left_out else quantity.read(argument, parameter.name), True
    if quantity.includes(argument.quantity):
        return argument, True
    is_checked = quantity.includes(argument.checked_as)
    valid = argument != "" if is_checked else quantity.accepts(argument)
    value = quantity.normalise(argument)
    if parameter.required:
        return value, valid
    blank = argument == ""
    return where(blank, parameter.fallback, value), is_checked or where(blank, True, valid)
