"""A case: its keys, and reading it from a file."""

from solarfuncs.section.case.reading import MOST_POINTS, MOST_SENSORS, Case, case_from_dict, load_case
from solarfuncs.section.case.toml_file import LARGEST_FILE, read_case_file
from solarfuncs.section.shapes.drawn import Outline

__all__ = [
    "LARGEST_FILE",
    "MOST_POINTS",
    "MOST_SENSORS",
    "Case",
    "Outline",
    "case_from_dict",
    "load_case",
    "read_case_file",
]
