"""A day of a box girder here and in CalculiX (`ccx` on the PATH), from the same weather.

CalculiX gets its own mesh and boundary values that are worked out here by trigonometry, not taken from our solver.
It has no cavity radiation in a plane model, so the cell is still air, and two boxes share out what is checked: one
has overhangs and their shadows, and one has none and radiates to sky and ground.
"""

import itertools
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd

from solarfuncs.heat.materials import AIR, CONCRETE
from solarfuncs.heat.surface_exchange import black_body
from solarfuncs.section.analysis import analyse
from solarfuncs.section.case_weather import load_climate
from solarfuncs.section.from_case import placement_of, surface_conditions_of
from solarfuncs.section.solver.exposure import schedule
from tests.benchmarks.timing import show
from tests.section.cases import FUZHOU, on_file

HALF, DEPTH, SLAB, WEB = 0.8, 1.0, 0.2, 0.24
START, ABSORPTANCE, STEP, HOURS = 20.0, 0.65, 150, 20
SENSORS = {
    "top face": (0, 0),
    "deck": (0, -0.1),
    "deck over the web": (0.68, -0.04),
    "cell's ceiling": (0, -0.2),
    "east web, high": (0.76, -0.4),
    "east web, low": (0.76, -0.8),
    "west web, high": (-0.76, -0.4),
    "west web, low": (-0.76, -0.8),
    "west web, inner face": (-0.56, -0.6),
    "underside": (0, -1.0),
}


def write_weather(path):
    """A still day that leaves the box at one temperature, then a sunny one with a rising wind."""
    hour = np.maximum(np.arange(25 + HOURS) - 24, 0)
    air = START + 12 * np.sin(np.pi * hour / 28) ** 2
    ghi = 900 * np.maximum(np.sin(np.pi * (hour - 5.6) / 13), 0) ** 1.3 * (hour > 0)
    columns = {"temp_air": air, "wind": 1 + 3 * np.sin(hour / 3) ** 2, "ghi": ghi, "dhi": 0.25 * ghi}
    longwave = black_body(air) - 60 * np.minimum(hour, 1)
    times = pd.date_range("2010-08-01", periods=len(hour), freq="h")
    pd.DataFrame(columns | {"longwave": longwave}, times).to_csv(path, index_label="time")


def lines(marks, size):
    spans = (np.linspace(a, b, max(round((b - a) / size(a, b)), 1) + 1)[:-1] for a, b in itertools.pairwise(marks))
    return np.round([*np.concatenate(list(spans)), marks[-1]], 6)


def grid(overhang):
    """Bricks of 8 to 20 mm where the field is steep, as (i, j, is air)."""
    right = [0, 0.4, 0.56, 0.68, 0.76, HALF, *([0.9, HALF + overhang] if overhang else [])]
    x = lines(right, lambda a, _: {0: 0.1, 0.4: 0.04, 0.76: 0.008, 0.9: 0.05}.get(a, 0.02))
    x = np.concatenate([-x[:0:-1], x])
    y = lines([-1, -0.96, -0.8, -0.6, -0.4, -0.2, -0.1, -0.04, 0], lambda a, _: 0.008 if a in (-1, -0.04) else 0.02)
    cells = []
    for i, j in itertools.product(range(len(x) - 1), range(len(y) - 1)):
        across, down = abs(x[i] + x[i + 1]) / 2, -(y[j] + y[j + 1]) / 2
        if across < HALF or down < SLAB:
            cells.append((i, j, across < HALF - WEB and SLAB < down < DEPTH - SLAB))
    return x, y, cells


def exposure(face, x, y, overhang, light):
    """Absorbed sunlight in W/m² on a face that spans `x` and `y`, and the share of its view that is sky."""
    up, right = light.beam * np.sin(light.angle), light.beam * np.cos(light.angle)
    if face == "top":
        return ABSORPTANCE * (up + light.diffuse), 1
    if face == "bottom":
        reach = abs(np.mean(x)) - HALF
        ground = 1 if y[0] < -SLAB - 1e-6 else (1 + reach / np.hypot(reach, DEPTH - SLAB)) / 2
        return ABSORPTANCE * ground * light.reflected, 0
    facing, below = np.maximum(right if face == "right" else -right, 0), -SLAB - np.array(y)
    if below[0] < 1e-6 or not overhang:
        return ABSORPTANCE * (facing + (light.diffuse + light.reflected) / 2), 0.5
    lit = np.clip((below[0] - overhang * up / np.maximum(facing, 1e-9)) / (below[0] - below[1]), 0, 1)
    sky = below.mean() / np.hypot(below.mean(), overhang) / 2
    return ABSORPTANCE * (lit * facing + sky * light.diffuse + light.reflected / 2), sky


def deck(case, overhang):
    """The input file's lines, and the node of each sensor."""
    steps = schedule(
        load_climate(case).series, surface_conditions_of(case), placement_of(case), case["section.time_step"]
    )
    times = np.arange(0, HOURS * 3600 + 1, STEP)
    instants = (86_400 + times) / steps.step
    around, light = steps.surroundings(instants), steps.sunlight(instants)
    x, y, cells = grid(overhang)

    def node(i, j, layer=0):
        return 1 + layer + 2 * (i * len(y) + j)

    def amplitude(name, values):
        return [f"*AMPLITUDE,NAME={name}", *(f"{t},{v:.5f}" for t, v in zip(times, values, strict=True))]

    corners = [[(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)] for i, j, _ in cells]
    text = ["*NODE,NSET=ALL"]
    text += [
        f"{node(i, j, k)},{x[i]},{y[j]},{k / 10}" for i, j in sorted(set(itertools.chain(*corners))) for k in (0, 1)
    ]
    for material in (CONCRETE, AIR):
        text.append(f"*ELEMENT,TYPE=C3D8,ELSET={material.name}")
        chosen = (number for number, cell in enumerate(cells) if cell[2] == (material is AIR))
        text += [f"{n + 1}," + ",".join(str(node(*at, k)) for k in (0, 1) for at in corners[n]) for n in chosen]
        text += [f"*MATERIAL,NAME={material.name}", "*CONDUCTIVITY", f"{material.conductivity}", "*DENSITY"]
        text += [f"{material.density}", "*SPECIFIC HEAT", f"{material.specific_heat}"]
        text.append(f"*SOLID SECTION,ELSET={material.name},MATERIAL={material.name}")
    watched = [node(np.argmin(abs(x - at[0])), np.argmin(abs(y - at[1]))) for at in SENSORS.values()]
    text += [
        "*NSET,NSET=SENSORS",
        *map(str, watched),
        *amplitude("AIR", around.fluids[0]),
        *amplitude("WIND", around.convection),
    ]

    loads, present = [], {cell[:2] for cell in cells}
    sides = {"bottom": (3, 0, -1), "right": (4, 1, 0), "top": (5, 0, 1), "left": (6, -1, 0)}
    for (number, (i, j, _)), (face, (side, di, dj)) in itertools.product(enumerate(cells, 1), sides.items()):
        if (i + di, j + dj) in present:
            continue
        flux, sky = exposure(face, x[i : i + 2], y[j : j + 2], overhang, light)
        text += amplitude(f"Q{number}S{side}", flux)
        loads += [f"*DFLUX,AMPLITUDE=Q{number}S{side}", f"{number},S{side},1."]
        loads += ["*FILM,AMPLITUDE=AIR,FILM AMPLITUDE=WIND", f"{number},F{side},1.,1."]
        if case["surface.emissivity"]:
            text += amplitude(f"R{number}S{side}", radiant_temperature(sky * around.sky + (1 - sky) * around.ground))
            loads += [f"*RADIATE,AMPLITUDE=R{number}S{side}", f"{number},R{side},1.,{case['surface.emissivity']}"]
    text += [
        "*PHYSICAL CONSTANTS,ABSOLUTE ZERO=-273.15,STEFAN BOLTZMANN=5.670374E-8",
        "*INITIAL CONDITIONS,TYPE=TEMPERATURE",
    ]
    text += [f"ALL,{START}", "*STEP,INC=10000", "*HEAT TRANSFER,DIRECT", f"{STEP}.,{HOURS * 3600}.", *loads]
    return [*text, f"*NODE PRINT,NSET=SENSORS,FREQUENCY={3600 // STEP}", "NT", "*END STEP"], watched


def radiant_temperature(longwave):
    return (longwave / 5.670374e-8) ** 0.25 - 273.15


def calculix(case, overhang, folder):
    text, watched = deck(case, overhang)
    (folder / "job.inp").write_text("\n".join(text) + "\n", "ascii")
    subprocess.run(["ccx", "job"], cwd=folder, check=True, capture_output=True)
    rows = [line.split() for line in (folder / "job.dat").read_text("ascii").splitlines()]
    return np.array([[float(row[1]) for row in rows if len(row) == 2 and row[0] == str(node)] for node in watched]).T


def main():
    for label, overhang, emissivity in (("shadows of overhangs", 0.5, 0), ("radiation to sky and ground", 0, 0.9)):
        sizes = {"kind": "box", "depth": DEPTH, "top_width": 2 * (HALF + overhang), "bottom_width": 2 * HALF}
        sizes |= {"top_thickness": SLAB, "bottom_thickness": SLAB, "web_thickness": WEB}
        tables = {"site": FUZHOU["site"], "section": sizes, "sensors": SENSORS, "cavity": {"model": "still-air"}}
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            write_weather(folder / "weather.csv")
            case = on_file(tables, folder / "weather.csv", own_site=True, surface={"emissivity": emissivity})
            ours = analyse(case).with_sun.sensors.iloc[25:]
            start = time.perf_counter()
            theirs = calculix(case, overhang, folder)
            taken = time.perf_counter() - start
        gap = (ours - theirs).abs().max()
        detail = f"at {gap.idxmax()}; the sensors span {np.ptp(theirs):.0f} K; ccx took {taken:.0f} s"
        show(f"Largest difference from CalculiX, {label}", gap.max(), at_most=0.2, unit="K", detail=detail)


if __name__ == "__main__":
    main()
