"""The declaration of a function, from which its Python API, add-ins, formulas and reference page all follow."""

import functools
import inspect
import operator
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from solarfuncs.catalogue import arrays
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Number, Quantity, Rows, quantity_of
from solarfuncs.catalogue.registry import CATALOGUE, GROUPS
from solarfuncs.catalogue.symbolic import Expr, Values
from solarfuncs.catalogue.tracing import Call

REQUIRED: Any = inspect.Parameter.empty

# Settles arguments whose reading depends on each other: (values as given, in a sheet?) -> values.
Prepare = Callable[[list[Any], bool], list[Any]]


@dataclass(frozen=True)
class Parameter:
    name: str
    quantity: Quantity
    default: Any

    @property
    def required(self) -> bool:
        return self.default is REQUIRED

    @functools.cached_property
    def fallback(self) -> Any:
        """What the equation gets when an optional argument is left out or blank."""
        return self.quantity.absent if self.default is None else self.quantity.read(self.default, self.name)

    @property
    def help(self) -> str:
        allowed = f"{self.quantity.help}. Allowed: {self.quantity.allowed}."
        if self.required:
            return allowed
        return f"{allowed} Optional." if self.default is None else f"{allowed} Default: {self.default}."


class Function:
    """A declared function. Calling it checks and broadcasts the arguments; `equation` is the bare mathematics."""

    def __init__(
        self, equation: Callable[..., Any], source: str, group: str | None, closed_form: bool, prepare: Prepare | None
    ) -> None:
        functools.update_wrapper(self, equation)
        self._signature = inspect.signature(equation, eval_str=True)
        self.equation = equation
        self.name = equation.__name__.upper()
        self.source = source
        self.group = GROUPS[group or equation.__module__.split(".")[1]]
        self.prepare = prepare
        self.parameters = tuple(
            Parameter(name, quantity_of(parameter.annotation), parameter.default)
            for name, parameter in self._signature.parameters.items()
        )
        self.result = quantity_of(self._signature.return_annotation)
        self.spills = isinstance(self.result, Rows)
        self.takes_series = any(parameter.quantity.whole for parameter in self.parameters)
        self.closed_form = closed_form and not self.spills and not self.takes_series
        self._defaults = [parameter.default for parameter in self.parameters]
        self._required = sum(parameter.required for parameter in self.parameters)
        self._is_plain = [parameter.quantity.is_plain for parameter in self.parameters]
        self._gives_number = isinstance(self.result, Number) and not self.takes_series
        self._quiet_equation = np.errstate(all="ignore")(equation)

    @property
    def summary(self) -> str:
        return inspect.cleandoc(self.equation.__doc__ or "").partition("\n")[0]

    @property
    def description(self) -> str:
        """The docstring between its summary and its example."""
        return inspect.cleandoc(self.equation.__doc__ or "").partition("\n")[2].partition(">>>")[0].strip()

    @property
    def usage(self) -> str:
        def spell(parameter: Parameter) -> str:
            if parameter.required:
                return parameter.name
            default = f'"{parameter.default}"' if isinstance(parameter.default, str) else parameter.default
            return f"[{parameter.name}]" if default is None else f"[{parameter.name}={default}]"

        return f"{self.name}({', '.join(map(spell, self.parameters))})"

    def __repr__(self) -> str:
        return f"<solarfuncs function {self.usage}>"

    def __reduce__(self) -> str:
        return self.equation.__name__

    def __call__(self, *args: Values, **named: Values) -> Values:
        given = self.bind(args, named)
        values = given
        if self.prepare:
            if _has_formula(given):
                return Call(self, given)
            values = self.prepare(given, False)
        if self._gives_number and all(map(operator.call, self._is_plain, values)):
            return float(self._quiet_equation(*[v if type(v) is str else np.float64(v) for v in values]))
        return Call(self, values) if _has_formula(values) else self._on_arrays(values, given)

    def bind(self, args: Sequence[Values], named: dict[str, Values]) -> list[Values]:
        if not named and self._required <= len(args) <= len(self._defaults):
            return [*args, *self._defaults[len(args) :]]
        try:
            bound = self._signature.bind(*args, **named)
        except TypeError as error:
            raise TypeError(f"{self.usage}: {error}") from None
        bound.apply_defaults()
        return list(bound.args)

    def _on_arrays(self, values: list[Values], given: list[Values]) -> Values:
        index = _shared_index(self.parameters, given)
        read = [arrays.read(parameter, value) for parameter, value in zip(self.parameters, values, strict=True)]
        result = arrays.evaluate(self, read)
        if self.spills:
            return result
        if index is not None and result.shape == (len(index),):
            return sys.modules["pandas"].Series(result, index=index)
        return result if result.ndim else result.item()


def _has_formula(values: Sequence[Values]) -> bool:
    return any([isinstance(value, Expr) for value in values])  # noqa: C419 (a generator is slower on so few)


def _shared_index(parameters: Sequence[Parameter], values: Sequence[Any]) -> Any:
    """The index of the pandas Series among the arguments. Pairing rows of two different indexes would be a guess."""
    pandas = sys.modules.get("pandas")
    series = [(p, v.index) for p, v in zip(parameters, values, strict=True) if pandas and isinstance(v, pandas.Series)]
    for whole in (True, False):
        alike = [(parameter, index) for parameter, index in series if parameter.quantity.whole == whole]
        for parameter, index in alike[1:]:
            if not index.equals(alike[0][1]):
                raise InputError(f"{alike[0][0].name} and {parameter.name} have different indexes: align them first")
    return alike[0][1] if alike else None


def function(
    *, source: str, group: str | None = None, closed_form: bool = True, prepare: Prepare | None = None
) -> Callable[[Callable[..., Any]], Function]:
    """Declare a function for Python and every spreadsheet host.

    The equation gets checked values: scalars, or flat arrays of one length, never NaN. A closed-form equation must
    also run on formulas, so it branches with `where` and `pick`. `group` is a key of GROUPS, the package by default.
    """

    def declare(equation: Callable[..., Any]) -> Function:
        declared = Function(equation, source, group, closed_form, prepare)
        CATALOGUE.add(declared)
        return declared

    return declare
