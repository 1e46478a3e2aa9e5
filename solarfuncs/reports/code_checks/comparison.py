"""The methods of `code-checks` side by side. They are a comparison, and get no verdict."""

from functools import reduce

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.codes.building_code import Cautions
from solarfuncs.codes.declared import BUILDING_CODES
from solarfuncs.mechanics.demands import TemperatureAction
from solarfuncs.reports.code_checks.methods import MethodAction
from solarfuncs.reports.steel.coverage import if_covered
from solarfuncs.reports.steel.methods import CLEARLY_WORSE, METHODS, THE_METHODS
from solarfuncs.workbook.blocks import Chart
from solarfuncs.workbook.page import PagePart
from solarfuncs.workbook.text import text


def largest_of(action: MethodAction, utilisations: dict[str, Values]) -> Values:
    """The largest utilisation among the checks that are made."""
    return if_covered(reduce(np.maximum, utilisations.values()), action.warm)


def worse_methods(chosen: TemperatureAction, actions: dict[str, MethodAction]) -> Cautions:
    """A caution for each method that holds at the site and gives clearly more than the chosen one."""
    cautions = []
    for key, action in actions.items():
        change = TemperatureAction(action.increment, action.warm, action.cold).larger_change
        is_set_aside = reduce(
            np.logical_or, (holds for holds, _ in action.outside), np.isnan(action.warm) | np.isnan(chosen.warm)
        )
        is_worse = where(is_set_aside, False, change > CLEARLY_WORSE * chosen.larger_change)
        cautions.append((is_worse, text("{} gives a change of {:.1f} K, over a fifth more.", METHODS[key], change)))
    return cautions


def _shortfall(code: MethodAction, kordun: MethodAction) -> Values:
    less_warm = code.sun_warm < kordun.sun_warm
    less_cold = code.sun_cold < kordun.sun_cold
    return where(less_warm, where(less_cold, "both", "warm"), where(less_cold, "cold", "none"))


def add_comparison(top: PagePart, actions: dict[str, MethodAction], largest: dict[str, Values]) -> dict[str, Values]:
    """The table and its charts. Gives the cell of each method's `largest` utilisation."""
    top.heading(f"{THE_METHODS} compared, with no verdict; only the utilisation has the load factors")
    table = top.table()
    names = table.column("Method", list(METHODS.values()), span=2)
    table.column("Taken for", [action.basis for action in actions.values()], span=3)
    sun_warm = table.column("ΔT warm season, K", [action.sun_warm for action in actions.values()], 1)
    sun_cold = table.column("ΔT cold season, K", [action.sun_cold for action in actions.values()], 1)
    warm = table.column("Δt_w from closure, K", [action.warm for action in actions.values()], 1)
    cold = table.column("Δt_c from closure, K", [action.cold for action in actions.values()], 1)
    table.column("Hottest metal, °C", [action.highest for action in actions.values()], 1)
    shortfalls = [
        where(np.isnan(action.warm), "–", _shortfall(action, actions["kordun"])) if key in BUILDING_CODES else "–"
        for key, action in actions.items()
    ]
    table.column("ΔT below Kordun's in season", shortfalls)
    utilisation = table.column("Largest utilisation", list(largest.values()))
    seasons = {"Warm season": sun_warm, "Cold season": sun_cold}
    changes = {"Warm season": warm, "Cold season": cold}
    top.figures(
        Chart("bar", "Solar increment", names, seasons, "Method (no bar: nothing, or not covered)", "ΔT, K"),
        Chart("bar", "Change from closure", names, changes, "Method (no bar: not covered)", "Δt, K"),
        height=180,
    )
    template = "ΔT {:.1f} K warm, {:.1f} K cold; Δt {:.1f} K, {:.1f} K; utilisation {:.2f}"
    figures = text(template, sun_warm, sun_cold, warm, cold, utilisation)
    table.spoken = text("  {}: {}", names, if_covered(figures, warm))
    return {key: utilisation[n] for n, key in enumerate(actions)}
