"""The `cylinder` calc sheet: a silo, tank, chimney or mast lit from one side.

Its first page is a mast's or a squat vessel's, as the shape is when the report is run.
"""

from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np

from solarfuncs.catalogue.arguments import Day
from solarfuncs.catalogue.maths import Values, pick, where
from solarfuncs.catalogue.quantities import Number
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.codes.building_code import Cautions
from solarfuncs.heat.increment import Increment
from solarfuncs.heat.tube_conduction import Conduction, tube_delta_t
from solarfuncs.mechanics.checks import NOT_CHECKED, NOT_OK, OK, utilisation_of, verdict_of
from solarfuncs.mechanics.shells import base_hoop_stress, is_thick_walled
from solarfuncs.mechanics.tubes import SQUAT_DIAMETERS, tube_mean_rise
from solarfuncs.reports.cylinder import beam, wording
from solarfuncs.reports.cylinder.day import ANGLES, Worst, add_day_page, add_round_page, moment_steps
from solarfuncs.reports.cylinder.increments import WallIncrements, heat_loss_steps, hottest_wall, increment_steps
from solarfuncs.reports.cylinder.recorded import add_horizon, add_recorded
from solarfuncs.reports.cylinder.shell import ShellResults, add_shell, why_no_shell
from solarfuncs.reports.cylinder.sketch import elevation
from solarfuncs.reports.cylinder.tube import (
    Conductor,
    Tube,
    WallConduction,
    add_height_page,
    bow_of,
    rotation_of,
    shape_inputs,
    shape_steps,
)
from solarfuncs.reports.cylinder.wall import WallChecks, wall_inputs
from solarfuncs.reports.steel.balance import cooling_inputs
from solarfuncs.reports.steel.coverage import if_covered, number_or_none, numbers_or_none
from solarfuncs.reports.steel.inputs import finish_inputs
from solarfuncs.reports.steel.metal import NOT_A_METAL, MetalRows
from solarfuncs.reports.steel.methods import (
    METHODS,
    SOURCES,
    THE_METHODS,
    Method,
    add_cautions,
    cautions_of_chosen,
    country_unknown,
    increment_cautions,
)
from solarfuncs.reports.steel.orientation import latitude_text
from solarfuncs.reports.steel.site import latitude_input, longitude_input
from solarfuncs.reports.weather_input.rows import weather_inputs
from solarfuncs.reports.weather_input.source import find_weather
from solarfuncs.sun.time import SolarTime
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Check, Page, PagePart
from solarfuncs.workbook.references import Ref, given_or, known_to_be
from solarfuncs.workbook.status import RUN_AGAIN, if_error
from solarfuncs.workbook.text import NOT_COVERED, text

DistortionLimit = Annotated[
    Values, Number("Largest departure of the top from a circle", "m", 0, 2, above_low=True, hint="It is in metres.")
]
_SQUAT = f"beam theory does not hold under {SQUAT_DIAMETERS} diameters of height"


def build(book: Book) -> dict[str, Any]:
    """Describe the workbook's pages, and give the results for the JSON."""
    return _CylinderSheet(book).describe()


@dataclass(frozen=True)
class _Heating:
    """The chosen method's increment of a thin sheet, and the difference across the tube's base."""

    title: Values
    rise: Ref
    difference: Ref
    mean_rise: Ref


class _CylinderSheet:
    """The inputs are written when it is made, and all else by `describe`."""

    def __init__(self, book: Book) -> None:
        self._book = book
        source = find_weather(book)
        page = self._page = book.page("Cylinder", "A metal cylinder in the sun", f"{SOURCES}; beam and shell theory")
        self._wall_page = book.page("Wall", "Stresses and buckling of the wall")
        working = self._working = book.page("Methods", "The increment on the side that faces the sun")
        page.heading("Inputs")
        shape = shape_inputs(book, page)
        self._is_vessel = bool(value_of(shape.is_squat))
        if not value_of(shape.has_wall):
            self._wall_page.leave_out_of_print()
        self._latitude = latitude_input(book, page, source)
        self._longitude = longitude_input(page, source)
        self._finish = finish_inputs(page)
        self._shape = shape_steps(working, shape)
        working.heading("The surface and the metal")
        self._metal = MetalRows(page, working, self._finish)
        book.require(~self._metal.is_not_metal, NOT_A_METAL)
        self._cooling = cooling_inputs(page, self._metal, "insulated")
        self._method = page.input("method", "Method for the check", Method, "kordun")
        self._own = page.input("delta_t", "or your own increment", Increment, None, source="replaces the method")
        book.override("method", by="delta_t")
        self._chosen = where(self._own == "", self._method, "own")
        self._alpha = self._metal.alpha()
        self._modulus = self._metal.elastic_modulus()
        self._conductivity = self._metal.conductivity()
        self._face = hottest_wall(working, self._latitude, self._finish)

        # What only the other kind of structure needs stays off the first page.
        beam_page = self._beam_page = book.page("Beam", "Beam theory, which is wrong here") if self._is_vessel else page
        if self._is_vessel:
            beam_page.leave_out_of_print()
        self._limits = beam.limit_inputs(beam_page, ~shape.is_squat)
        self._cells = wall_inputs(book, page, shape)
        self._distortion_limit = (page if self._is_vessel else self._wall_page).input(
            "distortion_limit", "Limit on a squat shell's top out of round", DistortionLimit, None
        )
        self._source = source

    def describe(self) -> dict[str, Any]:
        book = self._book
        page = self._page
        working = self._working
        increments = increment_steps(working, self._face, self._longitude, self._cooling)
        clear_day = increments.by_method["heat_balance"].value
        conductions = self._conductions(increments)
        # Described now, since the increment may come from them, but placed after the other inputs.
        weather_page = Page(book, page.name)
        weather_page.top = page.top
        weather = weather_inputs(book, weather_page, self._source)
        recorded = add_recorded(weather_page, weather, self._face, self._cooling)
        if recorded.increment:
            increments.by_method["heat_balance"] = recorded.increment
        self._mark_what_the_method_uses(has_record=recorded.increment is not None)
        steps = PagePart(book)
        heating, tube = self._heating_steps(steps, increments, conductions)
        rise = heating.rise
        beam_steps = self._beam_page if self._is_vessel else steps
        beam_steps.heading("The tip, and the stress along the tube")
        tip = beam.tip_steps(beam_steps, tube, rise, self._limits)
        stresses = beam.stress_steps(beam_steps, tube, rise)

        if self._is_vessel:
            for wrong_here in (*tip, *stresses.values()):
                del book.spoken[wrong_here]

        shell = add_shell(book, self._wall_page, tube, self._cells, rise)
        by_beam = NOT_COVERED if self._is_vessel else stresses["compression"]
        compression = book.working_cell("axial stress", shell.values["axial_compression"] if shell else by_beam)
        wall = WallChecks(self._wall_page, tube, self._cells, compression)
        has_cooling_check = self._is_vessel or value_of(self._cells.contents) != ""
        if not has_cooling_check:
            self._wall_page.leave_out_of_print()
        cooled = wall.cooling_steps(page if value_of(self._cells.contents) == "solid" else self._wall_page)
        page.blocks += [*weather_page.blocks, *steps.blocks]
        add_horizon(page, weather, self._face)
        page.assumptions(wording.VESSEL_ASSUMPTIONS if self._is_vessel else wording.MAST_ASSUMPTIONS)

        working.heading("The charts")
        day = working.input("day", "Day for the charts", Day, None, symbol="n", source="else the warmest month")
        time = working.input("solar_time", "Solar time for the polar chart", SolarTime, None, source="else the worst")
        worst = Worst(increments.altitude, increments.clean_beam, rise)
        moment = moment_steps(working, self._latitude, day, time, worst)
        polar, profile = add_round_page(book, tube, worst, moment)

        top = page.top
        abroad = list(
            cautions_of_chosen(self._chosen, {key: each.outside for key, each in increments.by_method.items()})
        )
        by_balance = self._buckling_by_balance(wall, rise, increments) if self._is_vessel and shell else 0
        if self._is_vessel:
            checks = self._vessel_top(heating, shell, wall, abroad, by_balance > 0)
        else:
            checks = self._mast_top(heating, tip, wall, abroad)
        checks += [wall.cooling_check(top)] if has_cooling_check else []
        verdict = self._verdict(checks, has_cooling_check)
        hidden = [
            *self._milder_than_the_balance(increments, conductions["heat_balance"], tip),
            (
                (self._chosen == "heat_balance") & recorded.is_brief & (clear_day > rise),
                text("A short record misses rare weather: a clear day in light wind gives {:.1f} K.", clear_day),
            ),
        ]
        self._cautions(increments, rise, shell, by_balance, hidden)
        bows = self._side_by_side(increments, conductions, tip.bow_limit)
        self._name_files(shell)
        top.figures(elevation(book, self._shape, self._cells), polar, height=185)
        top.caption(moment.described)
        if not self._is_vessel:
            top.figures(*add_day_page(book, tube, worst, moment, tip.bow_limit), height=175)
        if shell:
            (top if self._is_vessel else self._wall_page.top).figures(*shell.charts, height=175)
        if shell and self._is_vessel:
            stresses = {key: shell.values[f"axial_{key}"] for key in stresses}
        made = [check.utilisation for check in checks if value_of(check.verdict) != NOT_CHECKED]
        utilisation = max(made, key=value_of, default=utilisation_of(tip.bow, tip.bow_limit))
        return {
            "delta_t": number_or_none(heating.difference),
            "delta_t_thin_sheet": number_or_none(rise),
            "bow": number_or_none(tip.bow),
            "bow_limit": tip.bow_limit,
            "rotation": number_or_none(tip.rotation),
            "utilisation": number_or_none(utilisation),
            "verdict": verdict,
            **numbers_or_none({"mean_rise": heating.mean_rise, **stresses}),
            "shell": shell and {**shell.values, **cooled, "buckling_stress": wall.resistance},
            "exports": shell.files if shell else {},
            "method": self._chosen,
            "delta_t_by_method": numbers_or_none({key: entry.value for key, entry in increments.by_method.items()}),
            "bow_by_method": numbers_or_none(bows),
            "angles": list(ANGLES),
            "temperatures": None if number_or_none(rise) is None else profile,
            **recorded.results,
        }

    def _mark_what_the_method_uses(self, *, has_record: bool) -> None:
        """An example that only the other methods use does not hold back a green verdict."""
        is_balance = self._chosen == "heat_balance"
        is_code = (self._own == "") & (self._method != "kordun") & ~is_balance
        is_clear_day = is_balance & (not has_record)
        uses = {
            "back": is_balance,
            "emissivity": is_balance,
            "air_temp": is_clear_day,
            "temp_min": is_clear_day,
            "latitude": is_code,
            "elastic_modulus": self._cells.is_checked,
        }
        for key, is_used in uses.items():
            self._book.limit_example(key, is_used)

    def _conductions(self, increments: WallIncrements) -> dict[str, WallConduction]:
        """By method."""
        empirical, balance = heat_loss_steps(self._working, self._face, increments)
        losses = {"empirical": empirical, "heat balance": balance}
        found = add_height_page(self._book, Conductor(self._shape, self._conductivity), losses)
        kept = {
            name: WallConduction(*(self._book.working_cell(f"conduction, {name}", entry) for entry in conduction))
            for name, conduction in found.items()
        }
        return {key: kept["heat balance" if key == "heat_balance" else "empirical"] for key in METHODS}

    def _heating_steps(
        self, page: PagePart, increments: WallIncrements, conductions: dict[str, WallConduction]
    ) -> tuple[_Heating, Tube]:
        is_own = self._own != ""
        page.heading("The worst of the year")
        title = where(is_own, "your own value", pick(self._method, METHODS))
        rise = given_or(
            self._own, pick(self._method, {key: entry.value for key, entry in increments.by_method.items()})
        )
        rise = page.step(
            "delta_t_used", "Increment of a thin sheet", known_to_be(Increment, rise), symbol="ΔT₀", equation=title
        )
        # The user's own increment is taken as it is.
        number, bowing, turning = (
            where(is_own, unchanged, where(self._method == "heat_balance", balance, empirical))
            for unchanged, balance, empirical in zip(
                (0, 1, 1), conductions["heat_balance"], conductions["kordun"], strict=True
            )
        )
        equation = where(self._shape.has_wall, "4 λ t / (U (D − t)²)", "no thickness is entered")
        number = page.step(
            None, "Conduction number at the base", known_to_be(Conduction, number), symbol="m",
            equation=where(is_own, "none for your own increment", equation), source="TUBE_CONDUCTION", digits=4,
        )  # fmt: skip
        difference = page.step(
            "delta_t_across", "Sunlit less shaded side there", if_covered(tube_delta_t(rise, number), rise),
            symbol="ΔT", equation="ΔT₀ / (1 + m)",
        )  # fmt: skip
        mean = if_covered(tube_mean_rise(rise), rise)
        mean = page.step("mean_rise", "Mean rise round the tube", mean, equation="ΔT₀ / π")
        per_kelvin = self._book.working_cell("bow for each kelvin", bow_of(self._shape, bowing, self._alpha))
        tube = Tube(self._shape, self._alpha, self._modulus, WallConduction(number, bowing, turning), per_kelvin)
        return _Heating(title, rise, difference, mean), tube

    def _buckling_limits(self) -> list[tuple[Values, Values]]:
        return [(self._metal.name != "steel", "the rule is for carbon steel")]

    def _buckling_by_balance(self, wall: WallChecks, rise: Ref, increments: WallIncrements) -> Ref:
        """The utilisation by the heat balance where that fails a wall which an empirical method passes; else 0."""
        ratio = increments.by_method["heat_balance"].value / np.maximum(rise, 1e-9)
        hotter = wall.utilisation_if_hotter(ratio)
        is_hidden = (self._own == "") & (wall.utilisation_if_hotter(1) <= 1) & (hotter > 1)
        return self._book.working_cell("buckling by the heat balance", if_error(where(is_hidden, hotter, 0), 0))

    def _milder_than_the_balance(
        self, increments: WallIncrements, conduction: WallConduction, tip: beam.TipMovement
    ) -> Cautions:
        """Where the heat balance fails a limit on a mast's tip that an empirical method passes."""
        if self._is_vessel:
            return []
        rise = increments.by_method["heat_balance"].value
        bow = bow_of(self._shape, rise * conduction.bowing, self._alpha)
        rotation = rotation_of(self._shape, rise * conduction.turning, self._alpha)
        cautions = []
        for name, chosen, by_balance, limit in (
            ("bow", tip.bow, bow, tip.bow_limit),
            ("rotation", tip.rotation, rotation, given_or(self._limits.rotation, "none")),
        ):
            utilisation = self._book.working_cell(f"{name} by the heat balance", utilisation_of(by_balance, limit))
            is_hidden = (verdict_of(chosen, limit) == OK) & (verdict_of(utilisation) == NOT_OK)
            caution = text("By the heat balance the {} fails, at a utilisation of {:.2f}.", name, utilisation)
            cautions.append(((self._own == "") & is_hidden, caution))
        return cautions

    def _mast_top(
        self, heating: _Heating, tip: beam.TipMovement, wall: WallChecks, abroad: list[tuple[Values, Values]]
    ) -> list[Check]:
        top = self._page.top
        in_mm = if_covered(1000 * tip.bow, tip.bow)
        top.answer(text("Worst bow of the year, away from the sun, by {}", heating.title), in_mm, "mm", 1)
        top.answer("Rotation of the tip", tip.rotation, "°", 3)
        self._echo()
        outside = [(self._shape.is_squat, _SQUAT), *abroad]
        checks = beam.tip_checks(top, tip, self._limits, outside)
        return [*checks, wall.buckling_check(top, [*outside, *self._buckling_limits()])]

    def _vessel_top(
        self,
        heating: _Heating,
        shell: ShellResults | None,
        wall: WallChecks,
        abroad: list[tuple[Values, Values]],
        fails_by_balance: Values,
    ) -> list[Check]:
        top = self._page.top
        top.answer(text("Sunlit side above the shaded side, by {}", heating.title), heating.difference, "K", 1)
        if shell:
            top.answer("Axial compression from the sun", -shell.values["axial_compression"], "MPa", 1)
            hoop = shell.values["hoop_compression"]
        else:
            hoop = base_hoop_stress(heating.difference, self._modulus, self._alpha)
        top.answer("Hoop compression, in a narrow band at the base", if_covered(-hoop, heating.rise), "MPa", 1)
        if shell:
            moves = where(self._cells.top == "round", "The top sways by", "The top edge moves outwards by up to")
            top.answer(moves, 1000 * shell.values["top_outwards"], "mm", 1)
        if shell and value_of(self._cells.contents) == "solid":
            top.answer("Further pressure of the solid on a cold night", 1000 * wall.cooling_pressure, "kPa", 1)
        self._echo()
        outside = [*why_no_shell(self._shape), *abroad]
        limit = self._distortion_limit
        is_held = self._cells.top == "round"
        # Grain insulates the wall, which the empirical methods know nothing of.
        is_insulated = (self._cells.contents == "solid") & (self._cooling.back == "insulated")
        too_cool = (is_insulated & fails_by_balance, "the solid insulates the wall, and the heat balance fails it")
        # A ring would bring the rule into its range, but would raise the stress several times too.
        is_unringed = ~is_held & (if_error(wall.utilisation_if_hotter(1), 0) <= 1) if shell else False
        unringed = (is_unringed, "the rule is for a top that is held round")
        return [
            wall.buckling_check(top, [*outside[1:], *self._buckling_limits(), too_cool, unringed]),
            top.check(
                "Top out of round",
                1000 * shell.values["out_of_round"] if shell else "–",
                where(limit == "", "none", 1000 * given_or(limit, 0)),
                "mm",
                1,
                outside=outside,
                off=((limit == "") | is_held, where(is_held, "it is held round", "no distortion_limit is entered")),
            ),
        ]

    def _verdict(self, checks: list[Check], has_cooling_check: bool) -> Ref:
        """A first page that no longer suits the inputs gives no OK."""
        is_squat = self._shape.is_squat
        cells = self._cells
        if self._is_vessel:
            outside = [(~is_squat, "the bow of what is now a tall tube: run the report again")]
            omitted = [
                f"the bow and rotation ({_SQUAT})",
                *wording.VESSEL_OMISSIONS,
                (cells.contents == "liquid", "the step in temperature at the liquid's level"),
            ]
        else:
            outside = [] if has_cooling_check else [(cells.contents == "solid", "night cooling: run the report again")]
            omitted = [*wording.MAST_OMISSIONS]
        omitted = [*country_unknown(self._chosen, self._longitude), *omitted]
        return self._page.top.verdict(checks, not_checked=omitted, outside=outside)

    def _cautions(
        self, increments: WallIncrements, rise: Ref, shell: ShellResults | None, by_balance: Values, hidden: Cautions
    ) -> None:
        shape = self._shape
        by_method = {key: increment.cautions for key, increment in increments.by_method.items()}
        cautions = [
            *increment_cautions(self._chosen, by_method, rise, increments.by_method["heat_balance"].value),
            (by_balance > 0, text("By the heat balance the wall buckles, at a utilisation of {:.2f}.", by_balance)),
            *hidden,
            self._metal.paint_caution(self._cooling.emissivity),
            (shape.diameter > 8 * shape.height, "The diameter is over eight times the height: is it in metres?"),
            (self._cells.is_checked & shape.has_wall & (self._cells.top == "open"), wording.OPEN_TOP),
        ]
        if shell:
            is_yielding = shell.values["surface_stress"] > self._cells.yield_strength
            cautions.append((self._cells.is_checked & is_yielding, wording.YIELDS))
        else:
            is_solvable = shape.is_squat & ~shape.is_tapered & ~is_thick_walled(shape.diameter, shape.thickness)
            is_solvable = is_solvable & ~np.isnan(rise)
            cautions.append((is_solvable, f"A squat shell needs thickness, and a new run. {RUN_AGAIN}"))
        add_cautions(self._page, cautions)

    def _side_by_side(
        self, increments: WallIncrements, conductions: dict[str, WallConduction], limit: Ref
    ) -> dict[str, Values]:
        """Gives each method's bow."""
        top = self._page.top
        top.heading(f"{THE_METHODS} side by side, for comparison only")
        by_method = increments.by_method
        table = top.table()
        names = table.column("Method", list(METHODS.values()), span=2)
        table.column("Taken for", [increment.basis for increment in by_method.values()], span=5)
        rises = table.column("Thin sheet, K", [increment.value for increment in by_method.values()], 1, span=2)
        per_kelvin = self._book.working_cell("bow with no conduction", bow_of(self._shape, 1, self._alpha))
        bows = {
            key: if_covered(per_kelvin * conductions[key].bowing * increment.value, increment.value)
            for key, increment in by_method.items()
        }
        table.spoken = text("  {}: {}", names, if_covered(text("ΔT {:.1f} K", rises), rises))
        if not self._is_vessel:
            in_mm = table.column("Bow, mm", [if_covered(1000 * bow, bow) for bow in bows.values()], 1)
            table.column("Bow / limit", if_covered(in_mm / (1000 * limit), in_mm), span=2)
            table.spoken = text("  {}: {}", names, if_covered(text("ΔT {:.1f} K, bow {:.1f} mm", rises, in_mm), rises))
        return bows

    def _echo(self) -> None:
        size = self._shape.height, self._shape.diameter, latitude_text(self._latitude)
        material = self._metal.described(self._alpha), self._face.absorptance
        self._page.top.note(
            text("Height {:.1f} m, diameter {:.2f} m, latitude {}. It is {}; ρ = {:.2f}.", *size, *material)
        )

    def _name_files(self, shell: ShellResults | None) -> None:
        top = self._page.top
        if shell and shell.files:
            names = (shell.files[key].name for key in ("calculix", "table"))
            top.note("As last run, the shell model is in {} and its temperatures are in {}.".format(*names))
