"""The one exception that users meet."""


class InputError(ValueError):
    """Bad input. The message names the cause, the place, and what is allowed."""

    cell_error = "#VALUE!"


class RangeError(InputError):
    """A number that was read but lies outside what is allowed."""

    cell_error = "#NUM!"
