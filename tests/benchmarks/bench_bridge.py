"""CPU time of the girder report for a haunched bridge over a year, against that of its midspan section alone."""

import time

from solarfuncs.reports.run import make_report
from solarfuncs.weather import sample_weather
from tests.benchmarks.timing import paired, show

BOX = {"kind": "box", "depth": 2, "top_width": 13, "bottom_width": 6.5, "top_thickness": 0.3, "tip_thickness": 0.22}
BOX |= {"web_thickness": 0.45, "bottom_thickness": 0.25}
HAUNCH = {"spans": "45; 70; 45", "pier_depth": 4, "pier_bottom_thickness": 0.7, "haunch_length": 35}

if __name__ == "__main__":
    make_report("girder", [], BOX)  # so that neither pays for the imports
    bridge, section = paired(
        lambda: make_report("girder", [sample_weather()], BOX | HAUNCH),
        lambda: make_report("girder", [sample_weather()], BOX),
        repeats=1,
        clock=time.process_time,
    )
    detail = f"{bridge:.1f} s and {section:.1f} s"
    show("A haunched bridge for a year, over its midspan section alone", bridge / section, at_most=2.5, detail=detail)
