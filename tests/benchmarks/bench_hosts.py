"""One array call on 100,000 rows through xlwings' CallUDF, beside a UDF that returns its argument."""

import time

import numpy as np

from tests.benchmarks.timing import paired, show
from tests.hosts.xlwings_path import MODULE, OMITTED, load_call_udf

ROWS = 100_000


def column(values):
    return tuple((value,) for value in values.tolist())


def main():
    call_udf = load_call_udf()
    import xlwings as xw

    from solarfuncs.addin import udfs

    udfs.ECHO = xw.func(xw.arg("cells", ndim=2)(lambda cells: cells))
    udfs.UNTOUCHED = xw.func(xw.ret("raw")(xw.arg("cells", "raw")(lambda cells: cells)))
    random = np.random.default_rng(1)
    days, angles = column(random.integers(1, 366, ROWS).astype(float)), column(random.uniform(-180, 180, ROWS))
    latitudes, declinations, tilts = (column(random.uniform(*span, ROWS)) for span in ((-90, 90), (-23, 23), (0, 90)))
    cases = {
        "SOLAR_DECL, a column of days": ("SOLAR_DECL", (days,)),
        "SOLAR_DECL, a column of dates": ("SOLAR_DECL", (tuple((day + 42004,) for (day,) in days),)),
        "SOLAR_DECL, every tenth cell blank": (
            "SOLAR_DECL",
            (tuple(d if n % 10 else (None,) for n, d in enumerate(days)),),
        ),
        "HOUR_ANGLE, a column of hours": ("HOUR_ANGLE", (column(random.uniform(1, 24, ROWS)), OMITTED)),
        "DIRECT_BEAM, a column of hour angles": ("DIRECT_BEAM", (50.5, 4.4, angles, 30.0, 15.0, OMITTED)),
        "DIRECT_BEAM, five columns": ("DIRECT_BEAM", (latitudes, declinations, angles, tilts, angles, OMITTED)),
    }
    for label, (name, arguments) in cases.items():
        ours, echo = paired(
            lambda name=name, arguments=arguments: call_udf(MODULE, name, arguments),
            lambda: call_udf(MODULE, "ECHO", (days,)),
            clock=time.process_time,
        )
        show(f"{label} / a UDF that returns one column", ours / echo, at_most=3, detail=f"{1000 * ours:.0f} ms")
    ours, untouched = paired(
        lambda: call_udf(MODULE, "SOLAR_DECL", (days,)),
        lambda: call_udf(MODULE, "UNTOUCHED", (days,)),
        clock=time.process_time,
    )
    show("SOLAR_DECL / the same UDF with xlwings' converters off, reading no cell", ours / untouched)


if __name__ == "__main__":
    main()
