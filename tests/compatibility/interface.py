"""What users' workbooks and scripts depend on, as lists of items by subject.

Run this module to add new items to released.txt. It refuses if one that is there no longer holds.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
import typer

from solarfuncs import CATALOGUE, cli
from solarfuncs.direct.functions import EXAMPLE_MODEL
from solarfuncs.reports import REPORTS
from solarfuncs.reports.reconstruct import write_reconstruction
from solarfuncs.reports.run import make_report
from solarfuncs.section.case.keys import KEYS
from solarfuncs.weather import sample_weather
from tests.direct.networks import write_network
from tests.workbook.made import new_book, recalculated
from tests.workbooks import default_report, input_cells

RELEASED = Path(__file__).with_name("released.txt")
# These are given by position, so new ones may only follow the old.
_IN_ORDER = ("arguments", "columns")
# The keys of these objects are the user's own names or years, or the terms of a fit.
_KEYED_BY_DATA = ("sensors", "zones", "yearly", "by_station", "by_month", "coefficients", "peak_times")


def current():
    return {**dict(_functions()), **dict(_commands()), **dict(_reports()), **dict(_other_results())}


def released():
    lines = (line.partition(": ") for line in RELEASED.read_text(encoding="utf-8").splitlines())
    return {subject: items.split(" | ") for subject, _, items in lines}


def breaks(old, new):
    """Each way in which something written against `old` would not work with `new`."""
    found = []
    for subject, items in old.items():
        now = new.get(subject, [])
        if subject.endswith(_IN_ORDER):
            found += [f"{subject} no longer start with {', '.join(items)}"] * (now[: len(items)] != items)
        else:
            found += [f"{subject} lost {item}" for item in items if item not in now]
        if subject.endswith(("arguments", "options")):
            found += [f"{subject} now need {item}" for item in now if item not in items and "=" not in item]
    return found


def _named(name, default, *, required=False):
    return name if required else f"{name}={default:g}" if type(default) in (int, float) else f"{name}={default}"


def _functions():
    for name, function in CATALOGUE.items():
        yield f"{name} arguments", [_named(p.name, p.default, required=p.required) for p in function.parameters]
        if function.spills:
            yield f"{name} columns", list(function.result.columns)
        for parameter in function.parameters:
            if words := getattr(parameter.quantity, "options", None):
                yield f"{name} words for {parameter.name}", list(words)


def _commands():
    for name, command in typer.main.get_command(cli.app).commands.items():
        for kind in ("argument", "option"):
            given = [p for p in command.params if p.param_type_name == kind]
            if items := [_named(flag, p.default, required=p.required) for p in given for flag in p.opts]:
                yield f"solarfuncs {name} {kind}s", items


def _reports():
    for name in REPORTS:
        outcome = default_report(name, False)
        cells = input_cells(outcome.book)
        yield f"{name} inputs", [cell.key if np.ndim(cell.value) else _named(cell.key, cell.value) for cell in cells]
        yield from _keys(f"{name} --json ", outcome.results)
    for name in ("surfaces", "design-day"):
        yield from _keys(f"{name} with weather --json ", make_report(name, [sample_weather()]).results)
    yield "girder case keys", [_named(key.path, key.default) for key in KEYS.values()]


def _other_results():
    outcome, _ = recalculated(new_book({"A1": "=AIR_MASS(1)", "A2": "=PEAK_DAY(50,0,0)", "A3": "=1/0"}), portable=True)
    yield from _keys("recalc --json ", outcome.results)
    with tempfile.TemporaryDirectory() as folder:
        stations = write_network(Path(folder), 2, years=10)
        Path(folder, "S001.csv").write_text("not a table", encoding="utf-8")
        yield from _keys(
            "reconstruct --json ", write_reconstruction(stations, EXAMPLE_MODEL, Path(folder, "out")).results
        )


def _keys(subject, value):
    if isinstance(value, list) and value:
        yield from _keys(f"{subject}[]", value[0])
    elif isinstance(value, dict) and value:
        if subject.endswith(_KEYED_BY_DATA):
            return
        yield f"{subject}.", sorted(value)
        for key in sorted(value):
            yield from _keys(f"{subject}.{key}", value[key])


if __name__ == "__main__":
    interface = current()
    if RELEASED.exists() and (broken := breaks(released(), interface)):
        sys.exit("\n".join(broken))
    lines = (f"{subject}: {' | '.join(items)}\n" for subject, items in interface.items())
    RELEASED.write_text("".join(lines), encoding="utf-8", newline="\n")
