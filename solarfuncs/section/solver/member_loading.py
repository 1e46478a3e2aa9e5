"""The loads on many members of one section, each with its own direction and shade."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from solarfuncs.section.shapes import sight
from solarfuncs.section.shapes.sight import Floats, Indices
from solarfuncs.section.solver.equation import SUN_DIRECTIONS, HeatEquation, amplitudes
from solarfuncs.section.solver.loading import TAPS, BeamTable, at_taps, half_steps
from solarfuncs.section.solver.marching import Schedule
from solarfuncs.section.solver.orientation import MemberAxes, sky_shares
from solarfuncs.section.solver.reduction import ReducedEquation
from solarfuncs.weather.forcing import Forcing


@dataclass(frozen=True)
class MemberExposure:
    """How members of one section stand in the weather. Each share runs from 0 to 1, and is 1 if left out.

    `beam_share` is [member, time]: the part of each member's length that the sun reaches at each reported time, or at
    a whole number of even times from each to the next. The other shares have a value for each member. `sky_share` is
    the part of its sky that is open; what hides the rest is at the air's temperature, and sends no light.
    `ground_share` is the part of the ground's light that reaches it. `paint_share` is its absorptance over the body's.
    """

    axes: MemberAxes
    beam_share: Floats | None = None
    sky_share: Floats | None = None
    ground_share: Floats | None = None
    paint_share: Floats | None = None

    def __len__(self) -> int:
        return len(self.axes.x)

    def __getitem__(self, members: slice) -> "MemberExposure":
        shares = (self.beam_share, self.sky_share, self.ground_share, self.paint_share)
        axes = MemberAxes(*(axis[members] for axis in self.axes))
        return MemberExposure(axes, *(None if share is None else share[members] for share in shares))


class MemberLoading:
    """A `Loading` for a body that is lit all round. `ground_lit` marks the facets that the ground's light reaches."""

    def __init__(
        self,
        equation: HeatEquation,
        reduced: ReducedEquation,
        ground_lit: Floats,
        exposure: MemberExposure,
        schedule: Schedule,
        forcing: Forcing,
        albedo: float,
    ) -> None:
        if equation.outlook is None:
            raise ValueError("members in any direction need a section that is lit all round")
        self.members = len(exposure)
        self._reference = reduced.reference
        self._schedule = schedule
        self._forcing = forcing
        self._beam = BeamTable(reduced.beam)
        self._in_plane = [axis.T.astype(np.float32) for axis in (exposure.axes.x, exposure.axes.y)]
        self._beam_share = None if exposure.beam_share is None else np.asarray(exposure.beam_share, np.float32).T
        if self._beam_share is not None and len(self._beam_share) % schedule.rows:
            raise ValueError(f"beam_share has {len(self._beam_share)} times, and the weather {schedule.rows}")

        open_sky, lit_ground, paint = (
            np.ones((self.members, 1)) if share is None else np.reshape(share, (-1, 1))
            for share in (exposure.sky_share, exposure.ground_share, exposure.paint_share)
        )
        self._paint = paint.ravel().astype(np.float32)
        above = sky_shares(exposure.axes, sight.all_round(SUN_DIRECTIONS))
        sky = above * open_sky
        at_spots = equation.spots @ reduced.shapes
        long_wave = equation.outlook.long_wave @ at_spots
        from_sky = equation.outlook.short_wave @ at_spots
        from_ground = (equation.outlook.short_wave * np.repeat(ground_lit, 2)) @ at_spots
        # A row for each of `amplitudes`, whose last two are sky and ground, and then for diffuse and global light.
        rows = [
            *(np.tile(load, (self.members, 1)) for load in reduced.loads[:-2]),
            sky @ long_wave,
            (1 - sky) @ long_wave,
            paint * sky @ from_sky,
            albedo * paint * lit_ground * (1 - above) @ from_ground,
        ]
        self._loads = np.reshape(rows, (len(rows), -1))

    def at(self, steps: Indices, precision: np.dtype[Any]) -> tuple[Floats, Floats]:
        schedule = self._schedule
        surroundings = schedule.surroundings(steps)
        reported_rows = half_steps(steps) / schedule.substeps
        sun = self._forcing.sun_at(self._forcing.instants(reported_rows * self._forcing.stride))
        factors = amplitudes(surroundings, self._reference).reshape(steps.size, -1)
        factors = np.column_stack([factors, at_taps(sun.diffuse) @ TAPS, at_taps(sun.global_) @ TAPS])
        loads = factors.astype(precision) @ self._loads.astype(precision)

        towards_sun = np.stack([-sun.direction.west, -sun.direction.south, sun.direction.up], axis=-1)
        across, up = (towards_sun.astype(np.float32) @ axis for axis in self._in_plane)
        strength = np.sqrt(across**2 + up**2) * sun.beam[..., None].astype(np.float32) * self._paint
        if self._beam_share is not None:
            strength *= self._sunlit(self._beam_share, reported_rows)
        # The table starts from straight down the section, and runs anticlockwise.
        place = np.arctan2(-across, up) / np.float32(2 * np.pi) + np.float32(0.5)
        loads += self._beam.loads(strength, place, precision).reshape(loads.shape)
        convection = np.repeat(surroundings.convection, self.members, axis=1)
        return loads.reshape(*convection.shape, -1), convection

    def _sunlit(self, shares: Floats, reported_rows: Floats) -> Floats:
        """The beam's share at any times. Before the first reported one, the first day's shade repeats."""
        per_row = len(shares) // self._schedule.rows
        in_a_day = min(max(self._schedule.cycle * per_row // self._schedule.substeps, 1), len(shares))
        position = reported_rows * per_row
        earlier = np.floor(position).astype(np.intp)
        start, end = (
            shares[np.where(index < 0, index % in_a_day, np.minimum(index, len(shares) - 1))]
            for index in (earlier, earlier + 1)
        )
        return start + (position - earlier)[..., None].astype(np.float32) * (end - start)
