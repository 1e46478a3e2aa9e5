"""The example in each function's docstring, as arguments that any host can be given."""

import doctest
from typing import Any

from solarfuncs.catalogue.function import Function


def example_arguments(function: Function) -> list[Any]:
    """The arguments of the example's first call, without the trailing ones that it leaves to their defaults."""
    calls: list[list[Any]] = []

    def record(*args: Any, **named: Any) -> Any:
        names = [parameter.name for parameter in function.parameters]
        given = max([len(args), *(names.index(name) + 1 for name in named)])
        calls.append(function.bind(args, named)[:given])
        return function(*args, **named)

    scope = function.equation.__globals__ | {function.equation.__name__: record}
    for example in doctest.DocTestParser().get_examples(function.equation.__doc__ or ""):
        exec(example.source, scope)
        if calls:
            return calls[0]
    raise LookupError(f"{function.name} has no example in its docstring")
