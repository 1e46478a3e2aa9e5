"""A year of a girder section against the bare time loop of a plain finite-element model.

The baseline is the Fuzhou box on 20 mm bilinear elements in scikit-fem, factorised once with splu, one step an hour,
with a constant load. Ours is the whole of `analyse` once the weather is read: mesh, shadows, view factors, basis,
the year with sun and again without, and every action at every hour.
"""

import time
import tracemalloc
from dataclasses import replace

import numpy as np
import pandas as pd
import shapely
import skfem
from scipy.sparse.linalg import splu
from skfem.models.poisson import laplace, mass
from threadpoolctl import threadpool_limits

from solarfuncs.heat.materials import CONCRETE
from solarfuncs.section.analysis import analyse
from solarfuncs.section.case.building import build_section
from solarfuncs.section.case_weather import from_record, load_climate
from solarfuncs.weather import read_hourly, sample_weather
from tests.benchmarks.timing import paired, show
from tests.section.cases import FUZHOU, QUICK, SECTIONS, on_file

HOURS = 8760
# The baseline's steps all cost the same, so a share of them is timed.
TIMED_HOURS = 876


def bilinear_mesh(section, size=0.02):
    left, bottom, right, top = section.solid.bounds
    axes = (np.linspace(low, high, round((high - low) / size) + 1) for low, high in ((left, right), (bottom, top)))
    grid = skfem.MeshQuad.init_tensor(*axes)
    return grid.restrict(np.flatnonzero(shapely.contains_xy(section.solid, *grid.p[:, grid.t].mean(axis=1))))


def baseline_loop(section):
    basis = skfem.Basis(bilinear_mesh(section), skfem.ElementQuad1())
    storage = CONCRETE.capacity / 3600 * mass.assemble(basis)
    film = 15 * mass.assemble(basis.boundary())
    solve = splu((storage + CONCRETE.conductivity * laplace.assemble(basis) + film).tocsc()).solve
    load = film @ np.full(basis.N, 30.0)

    def loop():
        field = np.full(basis.N, 20.0)
        for _ in range(TIMED_HOURS):
            field = solve(storage @ field + load)

    return loop, basis.N


def repeated(case, years):
    hourly = read_hourly(sample_weather())
    records = pd.concat([hourly.records] * years)
    records.index = pd.date_range(hourly.records.index[0], periods=len(records), freq="h")
    return from_record(case, replace(hourly, records=records, typical=False))


def compare(label, case, climate, loop, repeats=5, **target):
    ours, peer = paired(lambda: analyse(case, climate=climate), loop, repeats, time.process_time)
    peer *= len(climate.times) / TIMED_HOURS
    show(label, peer / ours, detail=f"{ours:.2f} s against {peer:.1f} s", **target)


def main():
    box = on_file(FUZHOU, sample_weather())
    loop, nodes = baseline_loop(build_section(box))
    print(f"Baseline: {nodes:,} nodes. Weather: Greensboro TMY3. CPU time on one thread.")
    with threadpool_limits(1):
        compare("Fuzhou box, one year", box, load_climate(box), loop, at_least=3)
        decades = repeated(box, 30)
        compare("Fuzhou box, 30 years", box, decades, loop, repeats=1, at_least=3)
        quick = on_file(FUZHOU, sample_weather(), section=QUICK)
        compare("Fuzhou box, one year, 0.1 m and 600 s", quick, load_climate(quick), loop)
        for kind, tables in SECTIONS.items():
            if tables is not FUZHOU:
                case = on_file(tables, sample_weather())
                compare(f"{kind}, one year, against the same baseline", case, load_climate(case), loop, repeats=3)
    for label, climate in (("one year", load_climate(box)), ("30 years", decades)):
        tracemalloc.start()
        analyse(box, climate=climate)
        show(f"Peak memory allocated, {label}", tracemalloc.get_traced_memory()[1] / 1e6, at_most=1000, unit="MB")
        tracemalloc.stop()


if __name__ == "__main__":
    main()
