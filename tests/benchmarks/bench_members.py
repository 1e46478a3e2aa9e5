"""CPU time of the solver for many members of 20 sections, each with its own direction and shade.

uv run python tests/benchmarks/bench_members.py [DAYS]
"""

import resource
import sys
import time
from dataclasses import replace

import numpy as np

from solarfuncs.reports.case_input.examples import example_weather
from solarfuncs.section.case.building import build_section
from solarfuncs.section.case.reading import case_from_dict
from solarfuncs.section.case_weather import load_climate
from solarfuncs.section.from_case import surface_conditions_of
from solarfuncs.section.members import MemberExposure, member_axes, solve_members

NAMES = [
    "IPE 200",
    "IPE 300",
    "IPE 450",
    "IPE 600",
    "HEA 200",
    "HEA 340",
    "HEB 160",
    "HEB 400",
    "HEM 300",
    "UB 457x191x67",
    "W14x90",
    "UPN 200",
    "UPE 300",
    "L 100x100x10",
    "L 150x90x10",
    "CHS 114.3x5",
    "CHS 219.1x8",
    "CHS 508x12.5",
    "RHS 200x100x6",
    "SHS 150x8",
]


def seconds(names, members_each, days):
    """A record is the design day repeated, since the cost does not depend on the weather."""
    random = np.random.default_rng(0)
    start = time.process_time()
    for name in names:
        tables = {"section": {"kind": "profile", "name": name}, "surface": {"absorptance": 0.7}}
        case = case_from_dict(example_weather() | tables)
        day = load_climate(case).series
        columns = ("declination", "hour_angle", "air", "wind", "ghi", "dni", "longwave")
        forcing = replace(day, **{column: np.tile(getattr(day, column), days) for column in columns})
        axes = member_axes(*random.uniform(0, [360, 90, 360], (members_each, 3)).T)
        shade = random.uniform(size=(members_each, 24 * days)), random.uniform(size=members_each)
        solve_members(build_section(case), surface_conditions_of(case), MemberExposure(axes, *shade), forcing)
    return time.process_time() - start


if __name__ == "__main__":
    days = int(sys.argv[1]) if len(sys.argv) > 1 else 1
    few = seconds(NAMES, 1, days)
    many = seconds(NAMES, 50, days)
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    print(
        f"{days} days: 20 members {few:.1f} s, 1,000 members {many:.1f} s, ratio {many / few:.1f}, {megabytes:.0f} MB"
    )
