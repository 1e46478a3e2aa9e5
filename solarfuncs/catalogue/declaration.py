"""A function's name, arguments, result and help, as read from its signature and docstring."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from solarfuncs.catalogue.notation import notation_of
from solarfuncs.catalogue.quantities import Quantity, Rows, quantity_of
from solarfuncs.catalogue.registry import heading_of

REQUIRED: Any = inspect.Parameter.empty

# Settles arguments whose reading depends on each other: (values as given, in a sheet?) -> values.
Prepare = Callable[[list[Any], bool], list[Any]]


@dataclass(frozen=True)
class Parameter:
    """One argument of a function. `default` is REQUIRED when it has none."""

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
    def default_text(self) -> str:
        """The default as help shows it: a computed number is cut to six figures."""
        return str(float(f"{self.default:.6g}") if isinstance(self.default, float) else self.default)

    @property
    def help(self) -> str:
        allowed = f"{self.quantity.help}. Allowed: {self.quantity.allowed}."
        if self.required:
            return allowed
        return f"{allowed} Optional." if self.default is None else f"{allowed} Default: {self.default_text}."


class Declaration:
    """What every host knows of a function. `equation` is the bare mathematics."""

    def __init__(
        self,
        equation: Callable[..., Any],
        source: str,
        group: str,
        closed_form: bool,
        prepare: Prepare | None,
        symbols: str = "",
    ) -> None:
        self._signature = inspect.signature(equation, eval_str=True)
        self.equation = equation
        self.name = equation.__name__.upper()
        self.source = source
        self.group = heading_of(group)
        self.prepare = prepare
        self.parameters = tuple(
            Parameter(name, quantity_of(parameter.annotation), parameter.default)
            for name, parameter in self._signature.parameters.items()
        )
        self.result = quantity_of(self._signature.return_annotation)
        self.spills = isinstance(self.result, Rows)
        self.takes_series = any(parameter.quantity.whole for parameter in self.parameters)
        self.closed_form = closed_form and not self.spills and not self.takes_series
        self.notation = notation_of(self.description, symbols, list(self._signature.parameters))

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
            default = f'"{parameter.default}"' if isinstance(parameter.default, str) else parameter.default_text
            return f"[{parameter.name}]" if parameter.default is None else f"[{parameter.name}={default}]"

        return f"{self.name}({', '.join(map(spell, self.parameters))})"
