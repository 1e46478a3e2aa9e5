"""Published heat-flow problems, put through the mesher, elements, reduction and stepping that `analyse` uses."""

import numpy as np
import shapely
from shapely import box

from solarfuncs.heat.materials import CONCRETE, STEEL, Material
from solarfuncs.heat.surface_exchange import ZERO_CELSIUS, black_body
from solarfuncs.section.shapes.geometry import Region, Section
from solarfuncs.section.solver.elements import Elements
from solarfuncs.section.solver.equation import OWN_AIR, Faces, Sunlight, Surroundings, assemble
from solarfuncs.section.solver.inputs import Resolution
from solarfuncs.section.solver.marching import Schedule, march
from solarfuncs.section.solver.mesh import build_mesh
from solarfuncs.section.solver.reduction import reduce

# A film coefficient that holds a face at its fluid's temperature.
HELD = 1e9
ISO_COLUMN_POINTS = [(x, y) for y in np.arange(1.75, 0, -0.25) for x in (0.25, 0.5, 0.75, 1)]
ISO_COLUMN = [9.7, 13.4, 14.7, 15.1, 5.3, 8.6, 10.3, 10.8, 3.2, 5.6, 7.0, 7.5, 2.0, 3.6]
ISO_COLUMN += [4.7, 5.0, 1.3, 2.3, 3.0, 3.2, 0.7, 1.4, 1.8, 1.9, 0.3, 0.6, 0.8, 0.9]
ISO_ROOF = {(0, 47.5): 7.1, (500, 47.5): 0.8, (0, 41.5): 7.9, (15, 41.5): 6.3, (500, 41.5): 0.8}
ISO_ROOF |= {(0, 36.5): 16.4, (15, 36.5): 16.3, (0, 0): 16.8, (500, 0): 18.3}
SLAB_DEPTHS = np.array([0, 0.05, 0.1, 0.2, 0.4])
TUBE_ANGLES = np.radians(np.arange(0, 360, 2.5))


def solve(regions, faces, fluids, points, *, size=0.06, step=300, rows=1, substeps=1, sky=0.0, beam=0.0):
    """Temperatures as [row, point]. `faces` and `fluids` take the facets' midpoints and the time in seconds."""
    mesh = build_mesh(Section(tuple(regions)), size)
    elements = Elements(mesh)
    everything = np.ones(len(mesh.triangles), bool)
    boundary = elements.boundary(everything)
    plain = {"space": 0, "fluid": 0, "convection": 0.0, "windy": False, "emissivity": 0.0, "absorptance": 0.0}
    conditions = plain | {"ground_lit": True} | faces(*boundary.facets.mean(axis=1).T)
    conductivity, capacity = (
        np.array([getattr(region.material, name) for region in regions], float)[mesh.region]
        for name in ("conductivity", "capacity")
    )
    reference = max(fluids(0.0))
    filled = Faces(**{name: np.full(len(boundary.facets), value) for name, value in conditions.items()})
    tolerance = Resolution(mesh_size=size, time_step=min(step, 300)).tolerance
    equation, _ = reduce(
        assemble(elements, conductivity, capacity, boundary, filled, reference), (step, step), (0, 0), tolerance
    )

    def surroundings(steps):
        none = np.zeros(steps.shape)
        return Surroundings(tuple(fluid + none for fluid in fluids(steps * step)), none, none + sky, none + sky)

    def sunlight(steps):
        none = np.zeros(steps.shape)
        return Sunlight(none, none, none + beam, none + np.pi / 2)

    probe = elements.probe(np.array(points, float), everything) @ equation.shapes[: elements.size]
    temperatures = np.empty((rows, len(points)))
    for block in march(equation, Schedule(surroundings, sunlight, rows, substeps, step, (0, 0))):
        temperatures[block.rows] = reference + block.weights @ probe.T
    return temperatures


def solid(polygon, conductivity, density=1000, specific_heat=1000):
    return Region(polygon, Material("benchmark", conductivity, density, specific_heat))


def nafems_t2():
    """Kelvin at the radiating end of the bar."""

    def faces(x, _):
        return {"convection": HELD * np.isclose(x, 0), "emissivity": 0.98 * np.isclose(x, 0.1)}

    bar, sky = [solid(box(0, 0, 0.1, 0.01), 55.6)], black_body(300 - ZERO_CELSIUS)
    return solve(bar, faces, lambda _: [1000 - ZERO_CELSIUS], [(0.1, 0.005)], sky=sky).item() + ZERO_CELSIUS


def nafems_t3():
    def faces(x, _):
        return {"convection": HELD * (np.isclose(x, 0) | np.isclose(x, 0.1)), "fluid": (x > 0.05).astype(int)}

    def fluids(time):
        return [0, 100 * np.sin(np.pi * np.maximum(time, 0) / 40)]

    bar = [solid(box(0, 0, 0.1, 0.01), 35, 7200, 440.5)]
    return solve(bar, faces, fluids, [(0.08, 0.005)], size=0.005, step=0.25, rows=2, substeps=128)[1, 0]


def nafems_t4():
    def faces(x, y):
        held = np.isclose(y, 0)
        return {"convection": np.where(held, HELD, 750.0 * ~np.isclose(x, 0)), "fluid": held.astype(int)}

    return solve([solid(box(0, 0, 0.6, 1), 52, 7800, 450)], faces, lambda _: [0, 100], [(0.6, 0.2)], size=0.02).item()


def iso_column():
    def faces(x, y):
        return {"convection": HELD * ~np.isclose(x, 1), "fluid": np.isclose(y, 2).astype(int)}

    return solve([solid(box(0, 0, 1, 2), 1.5)], faces, lambda _: [0, 20], ISO_COLUMN_POINTS, step=36_000)[0]


def iso_roof():
    """The nine temperatures, and the heat flow in W/m."""
    concrete, wood = box(0, 41.5, 500, 47.5), box(0, 36.5, 15, 41.5)
    aluminium = shapely.union_all([box(0, 0, 500, 1.5), box(0, 0, 1.5, 36.5), box(0, 35, 15, 36.5)])
    insulation = box(0, 0, 500, 41.5) - wood - aluminium
    parts = zip((concrete, wood, aluminium, insulation), (1.15, 0.12, 230, 0.029), strict=True)
    regions = [
        solid(shapely.transform(polygon, lambda points: points / 1000), conductivity) for polygon, conductivity in parts
    ]

    def faces(_, y):
        inside = np.isclose(y, 0)
        return {"convection": inside / 0.11 + np.isclose(y, 0.0475) / 0.06, "fluid": inside.astype(int)}

    along = (np.arange(250) + 0.5) * 0.002
    points = [*np.array(list(ISO_ROOF)) / 1000, *((x, 0) for x in along)]
    temperatures = solve(regions, faces, lambda _: [0, 20], points, size=0.005)[0]
    return temperatures[:9], 0.5 * (20 - temperatures[9:].mean()) / 0.11


def periodic_slab():
    """Amplitude in K and lag in hours at SLAB_DEPTHS, as computed and by the closed form."""
    turn = 2 * np.pi / 86_400
    temperatures = solve(
        [Region(box(-0.5, -1.5, 0.5, 0), CONCRETE)],
        lambda _, y: {"convection": 20.0 * np.isclose(y, 0)},
        lambda time: [15 * np.sin(turn * time)],
        [(0, -depth) for depth in SLAB_DEPTHS],
        rows=24,
        substeps=12,
    )
    computed = 1j * np.fft.rfft(temperatures, axis=0)[1] / 12
    reach = np.sqrt(2 * 1.5 / (2400 * 960 * turn))
    exact = 15 * np.exp(-(1 + 1j) * SLAB_DEPTHS / reach) / (1 + (1 + 1j) * 1.5 / (20 * reach))
    return [(np.abs(wave), -np.angle(wave) % (2 * np.pi) / turn / 3600) for wave in (computed, exact)]


def tube(inner_emissivity):
    """The rise above the air at TUBE_ANGLES from the sunlit line, as computed and by the thin-wall series."""
    radius, wall, film, flux = 0.25, 0.01, 15, 0.7 * 900
    outer, inner = radius + wall / 2, radius - wall / 2
    air = (6 / 4 / 5.670374419e-8) ** (1 / 3) - ZERO_CELSIUS - flux / np.pi / film  # so that 4σT³ = 6 on average
    ring = shapely.Point(0, 0).buffer(outer, 24) - shapely.Point(0, 0).buffer(inner, 24)

    def faces(x, y):
        inside = np.hypot(x, y) < radius
        outside = {"convection": film * ~inside * 1.0, "absorptance": 0.7 * ~inside}
        return outside | {"space": inside * 1, "fluid": inside * OWN_AIR, "emissivity": inner_emissivity * inside}

    points = radius * np.column_stack([np.sin(TUBE_ANGLES), np.cos(TUBE_ANGLES)])
    computed = solve([Region(ring, STEEL)], faces, lambda _: [air], points, beam=900)[0] - air
    n = np.array([0, 1, *range(2, 60, 2)])
    loads = np.array([flux / np.pi, flux / 2, *(2 * flux / np.pi * (-1.0) ** (n[2:] // 2 + 1) / (n[2:] ** 2 - 1))])
    seen = -1 / (4 * n**2 - 1)
    across = 6 * inner_emissivity * (1 - seen) / (1 - (1 - inner_emissivity) * seen + 1e-30)
    # Each term acts at its own radius, which the wall's thickness moves by 2 %.
    terms = loads * outer / (film * outer + n**2 * STEEL.conductivity * wall / radius + across * inner)
    return computed, np.cos(np.outer(TUBE_ANGLES, n)) @ terms
