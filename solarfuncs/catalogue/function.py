"""The declaration of a function, from which its Python API, add-ins, formulas and reference page all follow."""

import functools
import operator
import sys
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from solarfuncs.catalogue import arrays
from solarfuncs.catalogue.declaration import Declaration, Parameter, Prepare
from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.registry import Catalogue
from solarfuncs.catalogue.symbolic import Expr, Values
from solarfuncs.catalogue.tracing import Call


class Function(Declaration):
    """A declared function as Python calls it: it checks and broadcasts the arguments."""

    def __init__(
        self,
        equation: Callable[..., Any],
        source: str,
        group: str,
        closed_form: bool,
        prepare: Prepare | None,
        symbols: str = "",
    ) -> None:
        super().__init__(equation, source, group, closed_form, prepare, symbols)
        functools.update_wrapper(self, equation)
        self._defaults = [parameter.default for parameter in self.parameters]
        self._required = sum(parameter.required for parameter in self.parameters)
        self._is_plain = [parameter.quantity.is_plain for parameter in self.parameters]
        self._gives_number = isinstance(self.result, Number) and not self.takes_series
        self._quiet_equation = np.errstate(all="ignore")(equation)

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


CATALOGUE: Catalogue[Function] = Catalogue()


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
    *, source: str, group: str, closed_form: bool = True, prepare: Prepare | None = None, symbols: str = ""
) -> Callable[[Callable[..., Any]], Function]:
    """Declare a function for Python and every spreadsheet host.

    The equation gets checked values: scalars, or flat arrays of one length, never NaN. A closed-form equation must
    also run on formulas, so it branches with `where` and `pick`. `group` is its heading: a key of GROUPS.

    The paragraph after the docstring's summary is the equation that calc sheets print, if it reads "y = ...".
    `symbols` says what stands for each argument in it, in order: "J₀, ρ, k₁, k". A hyphen is one that has no symbol.
    """

    def declare(equation: Callable[..., Any]) -> Function:
        declared = Function(equation, source, group, closed_form, prepare, symbols)
        code = equation.__code__
        CATALOGUE.add(declared.name, declared, origin=f"{code.co_filename}, line {code.co_firstlineno}")
        return declared

    return declare
