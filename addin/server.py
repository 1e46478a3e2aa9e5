"""The COM server, as the Excel add-in starts it."""

import os
import sys

from solarfuncs.hosts import launch

# xlwings loads these for converters that our functions do not use, which takes longer than all the rest.
_UNUSED_BY_XLWINGS = ("pandas", "matplotlib", "PIL", "plotly", "polars")


def serve(class_id: str, attempt: int) -> None:
    """Answer Excel until it closes. `attempt` only makes each command differ: see `launch.command`."""
    os.environ.update(launch.decoded(os.environ.pop(launch.FOLDERS_VARIABLE, "")))
    hidden = [name for name in _UNUSED_BY_XLWINGS if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        import xlwings
    finally:
        for name in hidden:
            del sys.modules[name]
    xlwings.serve(class_id)  # type: ignore[call-arg,unused-ignore]  # Only its Windows form takes one.
