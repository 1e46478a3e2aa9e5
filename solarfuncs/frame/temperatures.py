"""Every member of a model through the weather. Members of one section are solved together."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solarfuncs.catalogue.arrays import Floats
from solarfuncs.catalogue.errors import InputError
from solarfuncs.frame.loads import Beam, beam_section
from solarfuncs.frame.model import FrameModel, ModelMember
from solarfuncs.frame.obstacles import Obstacle
from solarfuncs.frame.sections import fault_of, solver_section
from solarfuncs.frame.shade import Screen, box_screens, open_shares, panel_screens, sky_and_ground
from solarfuncs.section.members import MemberAxes, MemberExposure, solve_members
from solarfuncs.section.shapes.geometry import Section
from solarfuncs.section.solver.inputs import SurfaceConditions
from solarfuncs.weather.forcing import SiteWeather, SunAndSky

# Straight pieces times rows of weather. Their temperatures take twelve bytes each.
MOST_READINGS = 45_000_000
_SHADE_STEP = 600  # s
# Over a long record the sun's directions are rounded to this many radians, so that each serves for many times.
_SUN_GRID = 0.025
_MOST_EXACT_SUNS = 1000
_STEEL_MEMORY = 6  # h
PARTS = ("temperature", "delta_y", "delta_z")


class FrameSetting(NamedTuple):
    """What all members share. `absorptance` is for those that have none of their own."""

    north: float = 0.0
    absorptance: float = 0.7
    emissivity: float = 0.9
    albedo: float = 0.2
    wind_factor: float = 1.0
    convection: float | None = None
    obstacles: Sequence[Obstacle] = ()
    own_shade: bool = True


class PlacedFrame:
    """A model on its site. `beams` are the straight pieces that take loads, and `owners` their members.

    `left_out` says why each other member takes none; those of them that can be drawn are among `unloaded`.
    """

    def __init__(self, model: FrameModel, around: FrameSetting) -> None:
        self.model = model
        self.around = around
        self.compass = model.compass(around.north)
        self.beams: list[Beam] = []
        self.unloaded: list[Beam] = []
        self.owners: list[ModelMember] = []
        self.left_out: dict[str, str] = {}
        self.sections = {name: solver_section(each) for name, each in model.sections.items() if not fault_of(each)}
        as_beams = {name: beam_section(name, section) for name, section in self.sections.items()}
        for member in model.members:
            fault = member.fault or fault_of(model.sections[member.section])
            if fault or not member.is_exposed:
                self.left_out[member.name] = fault if member.is_exposed else "indoors"
            if fault:
                continue
            reach = np.cumsum([0, *(piece.length for piece in member.pieces)])
            shares = (reach / reach[-1]).tolist()
            for piece, start, end in zip(member.pieces, shares, shares[1:], strict=False):
                beam = Beam(member.name, piece.start, piece.end, as_beams[member.section], piece.z, (start, end))
                (self.beams if member.is_exposed else self.unloaded).append(beam)
                self.owners += [member] * member.is_exposed

    @cached_property
    def ends(self) -> Floats:
        """Of each beam's section, as [start or end, beam, east north up]."""
        pieces = [piece for member in dict.fromkeys(self.owners) for piece in member.pieces]
        ends = np.array([(piece.start, piece.end) for piece in pieces]).swapaxes(0, 1)
        return (ends + [piece.offset for piece in pieces]) @ self.compass.T

    @cached_property
    def lengths(self) -> Floats:
        return np.linalg.norm(self.ends[1] - self.ends[0], axis=1)

    @cached_property
    def axes(self) -> MemberAxes:
        """The solver's. Its section has y along local z, and x against local y."""
        along = (self.ends[1] - self.ends[0]) / self.lengths[:, None]
        z = np.array([beam.z for beam in self.beams]) @ self.compass.T
        return MemberAxes(np.cross(along, z), z, along)

    @cached_property
    def obstacle_faces(self) -> list[Floats]:
        return [obstacle.faces(self.model, self.around.north) for obstacle in self.around.obstacles]

    @cached_property
    def screens(self) -> list[Screen]:
        panels = self.model.panels if self.around.own_shade else []
        return [
            *(screen for faces in self.obstacle_faces for screen in box_screens(faces)),
            *(screen for panel in panels for screen in panel_screens(panel, self.compass)),
        ]


@dataclass(frozen=True)
class FrameTemperatures:
    """`parts` has each of PARTS as [beam, time]; the rest have a value for each beam.

    `counts` marks the times that may be extremes. `sunlit` is the share of the beam radiation that reaches a beam's
    place, and `tension` and `compression` are its largest self-equilibrating stresses, in MPa.
    """

    weather: SiteWeather
    parts: dict[str, NDArray[np.float32]]
    counts: NDArray[np.bool_]
    sunlit: Floats
    sky: Floats
    tension: Floats
    compression: Floats


def towards_sun(sun: SunAndSky) -> Floats:
    """Unit vectors as [time, east north up]."""
    return np.stack([-sun.direction.west, -sun.direction.south, sun.direction.up], axis=-1)


class _SunPath:
    """The sun's `directions` while it shines, and which of them each time has. A time with no sun has the last + 1."""

    def __init__(self, weather: SiteWeather) -> None:
        series = weather.series
        per_row = max(1, round(weather.interval / _SHADE_STEP)) if len(weather.times) < 2000 else 2
        sun = series.sun_at(series.instants(np.arange(len(weather.times) * per_row) * series.stride / per_row))
        towards = towards_sun(sun)
        is_up = towards[:, 2] > -0.1
        towards = towards[is_up]
        if len(towards) > _MOST_EXACT_SUNS:
            _, nearest = np.unique(np.rint(towards / _SUN_GRID).astype(int) @ (1, 1000, 10**6), return_inverse=True)
            towards = np.column_stack([np.bincount(nearest, part) for part in towards.T])
        else:
            nearest = np.arange(len(towards))
        self.directions = towards / np.linalg.norm(towards, axis=1, keepdims=True)
        self.of_time = np.full(len(is_up), len(towards))
        self.of_time[is_up] = nearest
        self.energy = np.bincount(self.of_time, sun.beam, len(towards) + 1)


def solve_frame(
    frame: PlacedFrame,
    weather: SiteWeather,
    only: Sequence[int] | None = None,
    tracked: Callable[[Sequence[Any]], Iterable[Any]] = iter,
) -> FrameTemperatures:
    """The temperatures of all beams, or of those at the places `only`. `tracked` may show the sections' progress."""
    places = np.arange(len(frame.beams)) if only is None else np.array(only)
    shape = (len(places), len(weather.times))
    if shape[0] * shape[1] > MOST_READINGS:
        raise InputError(
            f"{shape[0]:,} members for {shape[1]:,} rows of weather pass the limit of {MOST_READINGS:,} readings. "
            f"Choose {MOST_READINGS // shape[0]:,} rows or fewer with start and end",
            about="start",
        )
    groups: dict[Section, list[int]] = {}
    for row, place in enumerate(places):
        groups.setdefault(frame.sections[frame.owners[place].section], []).append(row)
    is_metal = all(section.regions[0].material.is_metal for section in groups)
    counts = ~(weather.left_out(_STEEL_MEMORY) if is_metal else weather.left_out())
    parts = {name: np.empty(shape, np.float32) for name in PARTS}
    found = FrameTemperatures(weather, parts, counts, *np.ones((4, len(places))))
    path = _SunPath(weather) if frame.screens else None
    for section, rows in tracked(list(groups.items())):
        exposure, which, found.sunlit[rows], found.sky[rows] = _exposure(frame, places[rows], weather, path)
        actions = _solve(frame, section, exposure, weather, frame.owners[places[rows[0]]].section)
        parts["temperature"][rows] = actions["effective"][which]
        parts["delta_y"][rows] = -actions["horizontal_difference"][which]
        parts["delta_z"][rows] = actions["linear_difference"][which]
        for name, peaks in (("tension", found.tension), ("compression", found.compression)):
            peaks[rows] = np.abs(actions[name]).max(axis=1, where=counts, initial=0)[which]
    return found


def _exposure(
    frame: PlacedFrame, places: NDArray[np.intp], weather: SiteWeather, path: _SunPath | None
) -> tuple[MemberExposure, list[int], Floats, Floats]:
    """The different exposures among some beams, which of them each beam has, and its shares of sun and of sky."""
    starts, ends = frame.ends[:, places]
    sky, ground = sky_and_ground(starts, ends, frame.screens, weather.series.horizon)
    own = [frame.owners[place].absorptance for place in places]
    paint = np.array([frame.around.absorptance if value is None else value for value in own])
    axes = MemberAxes(*(axis[places] for axis in frame.axes))
    beam = np.ones((len(places), 1), np.float32)
    sunlit = np.ones(len(places))
    if path:
        beam = np.column_stack([open_shares(starts, ends, path.directions, frame.screens), beam])
        sunlit = beam @ path.energy / path.energy.sum() if path.energy.any() else sunlit
    # Most real frames repeat a few members many times.
    traits = np.column_stack([*axes, sky, ground, paint]).round(6) + 0.0
    seen: dict[bytes, int] = {}
    which = [seen.setdefault(a.tobytes() + b.tobytes(), len(seen)) for a, b in zip(traits, beam, strict=True)]
    first = np.unique(which, return_index=True)[1]
    exposure = MemberExposure(
        MemberAxes(*(axis[first] for axis in axes)),
        beam[first][:, path.of_time] if path else None,
        sky[first],
        ground[first],
        paint[first],
    )
    return exposure, which, sunlit, sky


def _solve(
    frame: PlacedFrame, section: Section, exposure: MemberExposure, weather: SiteWeather, name: str
) -> Mapping[str, Floats]:
    around = frame.around
    assert exposure.paint_share is not None
    darkest = max(float(exposure.paint_share.max()), 0.01)
    surfaces = SurfaceConditions(
        emissivity=around.emissivity,
        absorptance=darkest,
        convection=around.convection,
        sheltered_convection=None,
        underside_lit=True,
        cavity_model="exchange",
        cavity_convection=3.5,
    )
    exposure = replace(exposure, paint_share=exposure.paint_share / darkest)
    try:
        return solve_members(
            section, surfaces, exposure, weather.series, albedo=around.albedo, wind_factor=around.wind_factor
        ).actions
    except InputError as error:
        raise InputError(f"the section {name} cannot be solved: {error}. Give a profile in its place") from None
