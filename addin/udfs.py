"""The xlwings module: one user-defined function for each entry of the catalogue, made when it is first called.

A cell can name any UDF in this module, so nothing here may do more than calculate.
"""

import inspect
from collections.abc import Callable, Sequence
from typing import Any

import xlwings as xw

from solarfuncs.hosts import com
from solarfuncs.hosts.blank_rows import once_for_blank_rows
from solarfuncs.hosts.offered import CATEGORY, Offered, is_offered, offered, offered_as
from solarfuncs.hosts.protocol import read_call
from solarfuncs.hosts.vba import argument_name, help_line


def _udf(function: Offered) -> Callable[..., Any]:
    def udf(*values: Any) -> Any:
        call = read_call(function.name, values, len(function.arguments))

        def calculate(arguments: Sequence[Any]) -> list[list[Any]]:
            cells = [com.from_excel(argument) for argument in arguments]
            return com.to_excel(function.call(call.book, cells), errors_as_numbers=call.is_marked)

        return once_for_blank_rows(calculate, call.arguments) if function.row_by_row else calculate(call.arguments)

    parameters = [
        inspect.Parameter(
            argument_name(argument.name),
            inspect.Parameter.POSITIONAL_OR_KEYWORD,
            default=inspect.Parameter.empty if argument.required else None,
        )
        for argument in function.arguments
    ]
    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = help_line(function.summary)
    udf.__annotations__ = {}
    udf.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    # xlwings' own converter would read an error as a blank and #SPILL! as a number, and visits every cell to do so.
    for parameter, argument in zip(parameters, function.arguments, strict=True):
        xw.arg(parameter.name, "raw", doc=help_line(argument.help))(udf)
    return xw.func(category=CATEGORY)(xw.ret("raw")(udf))


def __getattr__(name: str) -> Any:
    if name == "__all__":
        return list(offered())
    if is_offered(name):
        return globals().setdefault(name, _udf(offered_as(name)))
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    """xlwings' own Import Functions finds the UDFs through this."""
    return sorted({*globals(), *offered()})
