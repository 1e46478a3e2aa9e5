"""What users' Python programs depend on: import paths, arguments, and the attributes of what is returned.

Run this module at a release to write `python/VERSION.json`. A file that is there is never made again.
"""

import importlib
import inspect
import json
import sys
from pathlib import Path

from solarfuncs import CATALOGUE, __version__

FOLDER = Path(__file__).with_name("python")
CASE = Path(__file__).with_name("girder-case-v1.toml")
DOCUMENTED = {
    "solarfuncs": ["CATALOGUE", "Function", "InputError", "__version__"],
    "solarfuncs.addin": ["FOLDER", "TEMPLATES"],
    "solarfuncs.addin.ribbon": [],
    "solarfuncs.addin.udfs": [],
    "solarfuncs.addin.worker": [],
    "solarfuncs.catalogue.errors": ["InputError", "RangeError"],
    "solarfuncs.direct.model_file": ["load_model"],
    "solarfuncs.radiation.design_day": ["design_day"],
    "solarfuncs.reports.run": ["make_report"],
    "solarfuncs.section.analysis": ["analyse"],
    "solarfuncs.section.case": ["case_from_dict", "load_case"],
    "solarfuncs.weather.recorded": ["site_weather"],
}


def names():
    """The public names by the module that they are imported from."""
    from solarfuncs import weather
    from solarfuncs.direct import estimators

    found = {module: list(public) for module, public in DOCUMENTED.items()}
    found["solarfuncs.weather"] = list(weather.__all__)
    found[estimators.__name__] = [
        name
        for name, item in vars(estimators).items()
        if inspect.isclass(item) and item.__module__ == estimators.__name__ and not name.startswith("_")
    ]
    for function in CATALOGUE.values():
        found.setdefault(function.__module__, []).append(function.__name__)
    return dict(sorted(found.items()))


def parameters(item):
    """Each as `name` or `name=default`, with a * before one that can only be given by name."""
    spelt = []
    for parameter in inspect.signature(item).parameters.values():
        name = "*" + parameter.name if parameter.kind is parameter.KEYWORD_ONLY else parameter.name
        is_simple = isinstance(parameter.default, int | float | str | None)
        default = repr(parameter.default) if is_simple else "..."
        spelt.append(name if parameter.default is parameter.empty else f"{name}={default}")
    return spelt


def returned():
    """An example of what each documented function returns."""
    from solarfuncs import weather
    from solarfuncs.direct.functions import EXAMPLE_MODEL
    from solarfuncs.direct.model_file import load_model
    from solarfuncs.radiation.design_day import design_day
    from solarfuncs.section.analysis import analyse
    from solarfuncs.section.case import load_case

    case = load_case(CASE)
    hourly = weather.read_hourly(weather.sample_weather())
    estimates = CASE.with_name("models-v1") / "estimates.csv"
    first_header = estimates.read_text(encoding="utf-8").partition(",")[0]
    return {
        "analyse": analyse(case),
        "design_day": design_day(26.0, 180, sunshine=8.0),
        "load_case": case,
        "load_model": load_model(EXAMPLE_MODEL),
        "read_daily": weather.to_daily(hourly),
        "read_hourly": hourly,
        "read_hourly.site": hourly.site,
        "read_table": weather.read_table(estimates, {first_header: weather.Field()}),
    }


def attributes(item):
    return [name for name in dir(item) if not name.startswith("_")]


def current():
    public = names()
    called = {
        f"{module}.{name}": getattr(importlib.import_module(module), name)
        for module, members in public.items()
        for name in members
    }
    return {
        "names": public,
        # A catalogue function's arguments are pinned in released.txt.
        "parameters": {
            path: parameters(item)
            for path, item in called.items()
            if inspect.isfunction(item) or (inspect.isclass(item) and not issubclass(item, Exception))
        },
        "attributes": {name: attributes(item) for name, item in returned().items()},
    }


if __name__ == "__main__":
    path = FOLDER / f"{__version__}.json"
    if path.exists():
        sys.exit(f"{path} is released, and is never made again")
    FOLDER.mkdir(exist_ok=True)
    path.write_text(json.dumps(current(), indent=1, ensure_ascii=False) + "\n", encoding="utf-8", newline="\n")
