"""The cylinder by beam theory: the bow and rotation of a mast's tip, and the stress along it."""

from typing import Annotated, NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.heat.increment import Increment
from solarfuncs.mechanics.tubes import bow_taper_factor, rotation_taper_factor, solar_bow, solar_rotation
from solarfuncs.reports.cylinder.tube import Tube
from solarfuncs.reports.steel.coverage import if_covered
from solarfuncs.workbook.examples import EXAMPLE
from solarfuncs.workbook.page import Check, Page, PagePart
from solarfuncs.workbook.references import Input, Ref, given_or, known_to_be
from solarfuncs.workbook.text import text

LimitRatio = Annotated[Values, Number("The bow may be the height over this number", "", 10, 10_000)]
RotationLimit = Annotated[Values, Number("Largest rotation of the tip from the sun", "°", 0, 20, above_low=True)]
_BEAM = "Beam theory"


class TipLimits(NamedTuple):
    """The input cells of the limits on the tip."""

    ratio: Values
    rotation: Input


class TipMovement(NamedTuple):
    """The bow and its limit, m, and the rotation, degrees."""

    bow: Ref
    bow_limit: Ref
    rotation: Ref


def limit_inputs(page: Page, is_mast: Values) -> TipLimits:
    """The rows for the limits."""
    ratio = page.input("limit_ratio", "Limit on the bow: H over", LimitRatio, 500, source=EXAMPLE, example=is_mast)
    rotation = page.input("rotation_limit", "Limit on the tip's rotation", RotationLimit, None, source="an antenna's")
    return TipLimits(ratio, rotation)


def tip_steps(page: PagePart, tube: Tube, rise: Ref, limits: TipLimits) -> TipMovement:
    """The rows from a thin sheet's increment to the tip's movement."""
    shape = tube.shape
    straight = shape.height, shape.diameter
    ends = shape.diameter, shape.top_diameter

    def difference(description: str, share: Values, symbol: str) -> Ref:
        mean = known_to_be(Increment, if_covered(rise * share, rise))
        return page.step(None, description, mean, symbol=symbol, equation="mean of ΔT₀ / (1 + m)", source="Height page")

    bowing = difference("Difference that bows it", tube.conduction.bowing, "ΔT_δ")
    taper = page.step(None, "Factor for taper", bow_taper_factor(*ends), digits=3)
    bow = page.step(
        "bow", "Bow of the tip", if_covered(solar_bow(*straight, bowing, tube.alpha) * taper, rise), symbol="δ",
        equation="f_δ · α_T · ΔT_δ · H² / (2 · D)", unit="m", source=_BEAM, digits=4,
    )  # fmt: skip
    limit = shape.height / limits.ratio
    limit = page.step("bow_limit", "Its limit", limit, equation=text("H / {:.0f}", limits.ratio), unit="m", digits=4)
    turning = difference("Difference that turns it", tube.conduction.turning, "ΔT_θ")
    taper = page.step(None, "Factor for taper", rotation_taper_factor(*ends), digits=3)
    rotation = page.step(
        "rotation", "Rotation of the tip", if_covered(solar_rotation(*straight, turning, tube.alpha) * taper, rise),
        symbol="θ", equation="57.29578 · f_θ · α_T · ΔT_θ · H / D", unit="°", source=_BEAM, digits=3,
    )  # fmt: skip
    return TipMovement(bow, limit, rotation)


def stress_steps(page: PagePart, tube: Tube, rise: Ref) -> dict[str, Ref]:
    """The rows for the self-equilibrating stress at the base's diameter."""
    is_thin = tube.conduction.at_base == 0
    steps = {
        "compression": ("Stress at the front and back", 0, "−0.1817 E α ΔT₀"),
        "tension": ("Stress at the sides", 90, "0.3183 E α ΔT₀"),
    }
    return {
        key: page.step(
            key, description, tube.stress(rise, angle), equation=where(is_thin, thin, "TUBE_STRESS, with conduction"),
            unit="MPa", source=_BEAM,
        )
        for key, (description, angle, thin) in steps.items()
    }  # fmt: skip


def tip_checks(top: PagePart, tip: TipMovement, limits: TipLimits, outside: list[tuple[Values, Values]]) -> list[Check]:
    """The rows of the checks on the bow and the rotation."""
    in_mm = where(np.isnan(tip.bow), tip.bow, 1000 * tip.bow)
    description = text("Bow against H / {:.0f}", limits.ratio)
    return [
        top.check(description, in_mm, 1000 * tip.bow_limit, "mm", 1, outside=outside),
        top.check(
            "Rotation of the tip", tip.rotation, given_or(limits.rotation, "none"), "°", 3, outside=outside,
            off=(limits.rotation == "", "no rotation_limit is entered"),
        ),
    ]  # fmt: skip
