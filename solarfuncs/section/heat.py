"""The heat equation of a meshed body, as matrices.

With θ the nodal temperatures above a reference and h the wind's convection coefficient:

    capacity·θ′ + (conductance + h·wind)·θ = loads·amplitudes + sunlight + spotsᵀ·exchange·emission

`emission` is the black-body emission of each spot above that at the reference. Its part that is linear in θ is in
`conductance` for a spot's own loss, so only `mutual`, the gain from other spots, is left out of that matrix.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import sparse

from solarfuncs.catalogue.maths import Values
from solarfuncs.section import sight
from solarfuncs.section.elements import DEGREE, FACET_SHAPES, Boundary, Elements, Mask, rows_of
from solarfuncs.section.materials import AIR
from solarfuncs.section.sight import Floats, Indices
from solarfuncs.steel.surface_exchange import STEFAN_BOLTZMANN, ZERO_CELSIUS, black_body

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


@dataclass(frozen=True)
class HeatEquation:
    """The terms in this module's equation.

    `loads` has a column for each of `amplitudes`, and `scattered` for diffuse and reflected light. `beam` has a row
    for each direction, and `places` the coordinates of each unknown.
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
    """Properties are given for each triangle. `reference` is the temperature about which emission is linearised."""
    cells = np.unique(faces.space[(faces.fluid == OWN_AIR) & (faces.convection > 0)])
    size = elements.size + len(cells)
    spots, lengths = boundary.spots(size), np.repeat(boundary.lengths / 2, 2)
    mutual, long_wave, short_wave, beam = _radiation(boundary, faces)
    wetted = [faces.convection * (faces.fluid == fluid) for fluid in range(max(faces.fluid.max(), 0) + 1)]
    convective = np.repeat(np.column_stack([*wetted, faces.windy]), 2, axis=0) * lengths[:, None]
    slope = emission_slope(reference)
    air_capacity, air_conductance = _cell_air(boundary, faces, cells, size)
    return HeatEquation(
        reference,
        elements.mass(capacity, size) + air_capacity,
        elements.stiffness(conductivity, size)
        + boundary.mass(faces.convection + slope * faces.emissivity, size)
        + air_conductance,
        boundary.mass(faces.windy.astype(float), size),
        spots.T @ np.column_stack([convective, long_wave]),
        spots.T @ short_wave,
        rows_of(beam, np.broadcast_to(boundary.nodes[faces.space == OUTDOORS].ravel(), beam.shape), size),
        spots,
        mutual,
        np.repeat(faces.emissivity, 2) * lengths,
        np.vstack([elements.points, *(_centre(boundary, faces.space == cell) for cell in cells)]),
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


def _radiation(boundary: Boundary, faces: Faces) -> tuple[sparse.csr_array, Floats, Floats, Floats]:
    """What each spot absorbs from the other spots and from sky and ground, and each outdoor node from the beam."""
    count = 2 * len(boundary.facets)
    long_wave, short_wave = np.zeros((count, 2)), np.zeros((count, 2))
    blocks, members = [], []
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
        mutual, long_wave[spots] = _grey_exchange(
            views, np.repeat(boundary.lengths[facets] / 2, 2), faces.emissivity[spots // 2]
        )
        blocks.append(sparse.coo_array(mutual))
        if space == OUTDOORS:
            lit = np.column_stack([views.sky, views.ground * faces.ground_lit[spots // 2]])
            short_wave[spots] = lit * faces.absorptance[spots // 2, None]
            beam = (
                sight.sunlit(crossings, len(facets), directions, DEGREE)
                @ FACET_SHAPES
                * faces.absorptance[facets, None]
            )
    order = np.argsort(np.concatenate(members))
    return sparse.block_diag(blocks, format="csr")[order][:, order], long_wave, short_wave, beam.reshape(len(beam), -1)


def _grey_exchange(views: sight.Views, lengths: Floats, emissivity: Floats) -> tuple[Floats, Floats]:
    """Long-wave absorbed by each spot for unit black-body emission of each spot, and of sky and ground.

    Reflections are included. The rows are made to sum to what the spot emits, so that one temperature everywhere
    gives no flow at all.
    """
    outside = np.column_stack([views.sky, views.ground])
    absorbed = emissivity[:, None] * np.column_stack([views.mutual * emissivity, outside])
    seen = np.flatnonzero(views.mutual.any(axis=0))
    if emissivity.any() and len(seen):
        between = views.mutual[np.ix_(seen, seen)]
        first = np.column_stack([views.mutual[seen] * emissivity, outside[seen]])
        totals = np.maximum(lengths[seen], between.sum(axis=1) + outside[seen].sum(axis=1))
        reflectance = 1 - emissivity[seen]
        irradiation = np.linalg.solve(np.diag(totals) - between * reflectance, first)
        absorbed[seen] += (emissivity[seen, None] * between * reflectance) @ irradiation
    mutual = absorbed[:, :-2]
    mutual[np.diag_indices_from(mutual)] += emissivity * lengths - absorbed.sum(axis=1)
    return mutual, absorbed[:, -2:]
