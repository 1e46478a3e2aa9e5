"""The search for the governing sun against a 5-minute grid of the year, for 1,000 surfaces at one site."""

import time

import numpy as np

from solarfuncs import peak_beam, solar_decl
from solarfuncs.sun.beam import beam_on_surface
from solarfuncs.sun.geometry import sun_direction, surface_normal
from tests.benchmarks.timing import paired, show

LATITUDE, GAMMA, SURFACES = 50.5, 0.85, 1000


def year_of_suns():
    return sun_direction(LATITUDE, solar_decl(np.arange(1, 366))[:, None], np.arange(-180, 180, 1.25))


def grid_for_each(tilts, azimuths):
    suns = year_of_suns()
    normals = (surface_normal(*surface) for surface in zip(tilts, azimuths, strict=True))
    return np.array([beam_on_surface(suns.up, suns.dot(normal), GAMMA).max() for normal in normals])


def shared_grid(tilts, azimuths):
    """The quickest grid: the beam is found once, for daylight only, and one matrix product serves every surface."""
    suns = year_of_suns()
    beams = (np.array(suns) * beam_on_surface(suns.up, 1, GAMMA))[:, suns.up > 0]
    normals = np.array(surface_normal(tilts, azimuths)).T
    return np.concatenate([(part @ beams).max(axis=1) for part in np.array_split(normals, 50)])


def main():
    random = np.random.default_rng(1)
    tilts, azimuths = random.uniform(0, 180, SURFACES), random.uniform(-180, 180, SURFACES)

    def search():
        return peak_beam(LATITUDE, tilts, azimuths, GAMMA)

    for label, grid, target in (
        ("a 5-minute grid for each", grid_for_each, 30),
        ("one shared grid", shared_grid, None),
    ):
        ours, peer = paired(search, lambda grid=grid: grid(tilts, azimuths), repeats=3, clock=time.process_time)
        detail = f"{1000 * ours:.0f} ms against {1000 * peer:.0f} ms"
        show(f"PEAK_BEAM for 1,000 surfaces, speed over {label}", peer / ours, at_least=target, detail=detail)
    shortfall = (shared_grid(tilts, azimuths) - search()).max()
    show("Most that the grid finds above the search", shortfall, at_most=0.5, unit="W/m²")


if __name__ == "__main__":
    main()
