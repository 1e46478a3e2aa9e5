"""The heat equation of a meshed body, as matrices.

With θ the nodal temperatures above a reference and h the wind's convection coefficient:

    capacity·θ′ + (conductance + h·wind)·θ = loads·amplitudes + sunlight + spotsᵀ·exchange·emission

A spot is one of two points on each facet at which radiation is exchanged. `emission` is a spot's black-body emission
above that at the reference. The part of a spot's own loss that is linear in θ is in `conductance`. Its gain from the
other spots is not: that is `mutual`.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from solarfuncs.catalogue.maths import Values
from solarfuncs.heat.materials import AIR
from solarfuncs.heat.surface_exchange import STEFAN_BOLTZMANN, ZERO_CELSIUS, black_body
from solarfuncs.section.shapes import sight
from solarfuncs.section.shapes.sight import Floats, Indices
from solarfuncs.section.solver.elements import DEGREE, FACET_SHAPES, Boundary, Elements, Mask, rows_of

# Directions in which lines of sight are followed, outdoors and in a closed cell.
SUN_DIRECTIONS = 240
CELL_DIRECTIONS = 60
OUTDOORS = 0
OWN_AIR = -1


@dataclass(frozen=True)
class Faces:
    """The conditions on each facet of a boundary.

    `space` is OUTDOORS or the number of a closed cell. `fluid` indexes `Surroundings.fluids`, or is OWN_AIR for the
    air of the facet's cell. A `windy` facet meets fluid 0 through `Surroundings.convection` as well as its own.
    """

    space: Indices
    fluid: Indices
    convection: Floats
    windy: Mask
    emissivity: Floats
    absorptance: Floats
    ground_lit: Mask
    lit_all_round: bool = False


class Surroundings(NamedTuple):
    """At any array of instants: temperatures in °C, the wind's convection, and long-wave radiation in W/m²."""

    fluids: tuple[Floats, ...]
    convection: Floats
    sky: Floats
    ground: Floats


class Sunlight(NamedTuple):
    """Short-wave radiation in W/m². `beam` is the part in the section's plane, from `angle` radians above +x."""

    diffuse: Floats
    reflected: Floats
    beam: Floats
    angle: Floats


class Outlook(NamedTuple):
    """What each spot absorbs of a uniform 1 W/m² in each direction of `sight.all_round`, as [direction, spot]."""

    long_wave: Floats
    short_wave: Floats


class _Radiation(NamedTuple):
    """What each spot absorbs from the other spots and from sky and ground, and each outdoor node from the beam."""

    mutual: sparse.csr_array
    long_wave: Floats
    short_wave: Floats
    beam: Floats
    outlook: Outlook | None


@dataclass(frozen=True)
class HeatEquation:
    """The terms in this module's equation.

    `loads` has a column for each of `amplitudes`, and `scattered` for diffuse and reflected light. `beam` has a row
    for each direction, and `places` the coordinates of each unknown. Sky and ground are those of a level member. A
    body that is lit all round has an `outlook` too, and the rows of its `beam` are those of `sight.all_round`.
    """

    reference: float
    capacity: sparse.csr_array
    conductance: sparse.csr_array
    wind: sparse.csr_array
    loads: Floats
    scattered: Floats
    beam: sparse.csr_array
    spots: sparse.csr_array
    mutual: sparse.csr_array
    emitting: Floats
    places: Floats
    outlook: Outlook | None


def emission_slope(temperature: Values) -> Values:
    """The rise of black-body emission with temperature, W/(m²·K)."""
    return 4 * STEFAN_BOLTZMANN * (temperature + ZERO_CELSIUS) ** 3


def amplitudes(surroundings: Surroundings, reference: float) -> Floats:
    """The factor on each column of `HeatEquation.loads`, along a new last axis."""
    fluids = [fluid - reference for fluid in surroundings.fluids]
    emission = black_body(reference)
    outdoors = surroundings.convection * fluids[0], surroundings.sky - emission, surroundings.ground - emission
    return np.stack([*fluids, *outdoors], axis=-1)


def assemble(
    elements: Elements, conductivity: Floats, capacity: Floats, boundary: Boundary, faces: Faces, reference: float
) -> HeatEquation:
    """The heat equation, from each triangle's properties. Emission is linearised about `reference` °C."""
    cells = np.unique(faces.space[(faces.fluid == OWN_AIR) & (faces.convection > 0)])
    size = elements.size + len(cells)
    spots = boundary.spots(size)
    lengths = np.repeat(boundary.lengths / 2, 2)
    mutual, long_wave, short_wave, beam, outlook = _radiation(boundary, faces)
    wetted = [faces.convection * (faces.fluid == fluid) for fluid in range(max(faces.fluid.max(), 0) + 1)]
    convective = np.repeat(np.column_stack([*wetted, faces.windy]), 2, axis=0) * lengths[:, None]
    surface_loss = boundary.mass(faces.convection + emission_slope(reference) * faces.emissivity, size)
    outdoor_nodes = boundary.nodes[faces.space == OUTDOORS].ravel()
    air_capacity, air_conductance = _cell_air(boundary, faces, cells, size)
    return HeatEquation(
        reference=reference,
        capacity=elements.mass(capacity, size) + air_capacity,
        conductance=elements.stiffness(conductivity, size) + surface_loss + air_conductance,
        wind=boundary.mass(faces.windy.astype(float), size),
        loads=spots.T @ np.column_stack([convective, long_wave]),
        scattered=spots.T @ short_wave,
        beam=rows_of(beam, np.broadcast_to(outdoor_nodes, beam.shape), size),
        spots=spots,
        mutual=mutual,
        emitting=np.repeat(faces.emissivity, 2) * lengths,
        places=np.vstack([elements.points, *(_centre(boundary, faces.space == cell) for cell in cells)]),
        outlook=outlook,
    )


def _centre(boundary: Boundary, walls: Mask) -> Floats:
    return np.average(boundary.facets[walls].mean(axis=1), axis=0, weights=boundary.lengths[walls])


def _cell_air(boundary: Boundary, faces: Faces, cells: Indices, size: int) -> tuple[sparse.csr_array, sparse.csr_array]:
    """One more unknown for the air of each cell, joined to its walls by convection."""
    walls = np.flatnonzero((faces.fluid == OWN_AIR) & (faces.convection > 0))
    air = size - len(cells) + np.searchsorted(cells, faces.space[walls])
    (x0, y0), (x1, y1) = boundary.facets[walls].transpose(1, 2, 0)
    film = (faces.convection * boundary.lengths)[walls]
    shares = film[:, None] * (FACET_SHAPES.T @ (1 / np.arange(1, DEGREE + 2)))
    link = sparse.coo_array((shares.ravel(), (np.repeat(air, DEGREE + 1), boundary.nodes[walls].ravel())), (size, size))
    capacity = sparse.coo_array((AIR.capacity * (x1 * y0 - x0 * y1) / 2, (air, air)), (size, size))
    return capacity.tocsr(), (sparse.coo_array((film, (air, air)), (size, size)) - link - link.T).tocsr()


def _radiation(boundary: Boundary, faces: Faces) -> _Radiation:
    count = 2 * len(boundary.facets)
    long_wave = np.zeros((count, 2))
    short_wave = np.zeros((count, 2))
    blocks = []
    members = []
    outlook = None
    for space in np.unique(faces.space):
        facets = np.flatnonzero(faces.space == space)
        spots = (2 * facets[:, None] + np.arange(2)).ravel()
        directions = SUN_DIRECTIONS if space == OUTDOORS else CELL_DIRECTIONS
        members.append(spots)
        if space != OUTDOORS and not faces.emissivity[facets].any():
            blocks.append(sparse.coo_array((len(spots), len(spots))))
            continue
        crossings = sight.cross(boundary.facets[facets], directions)
        views = sight.views(crossings, len(facets), directions)
        lengths = np.repeat(boundary.lengths[facets] / 2, 2)
        emissivity = faces.emissivity[spots // 2]
        outside = np.column_stack([views.sky, views.ground])
        mutual, long_wave[spots] = _grey_exchange(views.mutual, outside, lengths, emissivity)
        blocks.append(sparse.coo_array(mutual))
        if space != OUTDOORS:
            continue
        absorptance = faces.absorptance[spots // 2]
        lit = np.column_stack([views.sky, views.ground * faces.ground_lit[spots // 2]])
        short_wave[spots] = lit * absorptance[:, None]
        light_on = sight.sunlit_all_round if faces.lit_all_round else sight.sunlit
        sunlit = light_on(crossings, len(facets), directions, DEGREE)
        beam = sunlit @ FACET_SHAPES * faces.absorptance[facets, None]
        if faces.lit_all_round:
            open_views = sight.open_views(sunlit)
            outlook = Outlook(*np.zeros((2, len(open_views), count)))
            outlook.long_wave[:, spots] = _grey_exchange(views.mutual, open_views.T, lengths, emissivity)[1].T
            outlook.short_wave[:, spots] = open_views * absorptance
    order = np.argsort(np.concatenate(members))
    between_spots = sparse.block_diag(blocks, format="csr")[order][:, order]
    return _Radiation(between_spots, long_wave, short_wave, beam.reshape(len(beam), -1), outlook)


def _grey_exchange(views: Floats, outside: Floats, lengths: Floats, emissivity: Floats) -> tuple[Floats, Floats]:
    """Long-wave absorbed by each spot for unit black-body emission of each spot, and of each column of `outside`.

    Reflections are included. The rows are made to sum to what the spot emits, so that one temperature everywhere
    gives no flow at all.
    """
    absorbed = emissivity[:, None] * np.column_stack([views * emissivity, outside])
    seen = np.flatnonzero(views.any(axis=0))
    if emissivity.any() and len(seen):
        between = views[np.ix_(seen, seen)]
        first = np.column_stack([views[seen] * emissivity, outside[seen]])
        totals = np.maximum(lengths[seen], between.sum(axis=1) + outside[seen].sum(axis=1))
        reflectance = 1 - emissivity[seen]
        irradiation = np.linalg.solve(np.diag(totals) - between * reflectance, first)
        absorbed[seen] += (emissivity[seen, None] * between * reflectance) @ irradiation
    mutual = absorbed[:, : len(views)]
    mutual[np.diag_indices_from(mutual)] += emissivity * lengths - absorbed.sum(axis=1)
    return mutual, absorbed[:, len(views) :]
