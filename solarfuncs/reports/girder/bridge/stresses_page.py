"""The Stresses page: self-equilibrating and continuity stresses together."""

import numpy as np

from solarfuncs.catalogue.maths import Values
from solarfuncs.codes.vertical_profiles import LOAD_CASES
from solarfuncs.mechanics.continuity import total_stress
from solarfuncs.mechanics.fibre_stress import fibre_stress
from solarfuncs.reports.girder.bridge.actions import BridgeAction, BridgeStudy, if_known
from solarfuncs.reports.girder.bridge.continuity_page import Continuity
from solarfuncs.reports.girder.code_profiles import MICRO, temperatures_at
from solarfuncs.section.bridge.layout import BridgePlace
from solarfuncs.workbook.blocks import Chart, SheetTable
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref

_METHOD = (
    "The total is σ = σ_s − M · E · e / EI: the self-equilibrating stress, and that of the continuity moment at a "
    "height e above the centroid. The computed σ_s is of the mean temperature across each level, so a sunlit corner "
    "or web has more, as on the first page. It can be larger between these fibres, and at another hour. Kerbs and "
    "barriers are not listed."
)


def add_stresses(page: Page, study: BridgeStudy, continuity: Continuity) -> None:
    """The total stress at each named fibre of each pier and midspan, and down the section at one of them."""
    bridge = study.bridge
    unit = study.units.stress
    top = page.top
    page.note(_METHOD)
    page.leave_out_of_print()
    working = _Working(page, study, continuity)
    charts = []
    for case in LOAD_CASES:
        series = {action.header: (working.diagram(action), working.levels) for action in study.of_case(case)}
        titles = f"Total stress, {unit.symbol}", f"Level, {study.units.length.symbol}"
        y_range = (float(np.floor(10 * working.levels.value.min()) / 10), 0)
        charts.append(
            Chart("line", case.capitalize(), next(iter(series.values()))[0], series, *titles, y_range=y_range)
        )
    top.heading(f"Down the section at {bridge.drawn_place.name.lower()}, tension positive")
    top.figures(*charts, height=250)
    for case in LOAD_CASES:
        top.heading(f"{case.capitalize()}: total stress, {unit.symbol}, tension positive")
        table = top.table()
        add_fibre_labels(table, study)
        for action in study.of_case(case):
            if action.drive:
                fibres = range(len(bridge.midspan.fibres.names))
                totals = [working.total(action, place, fibre) for place in bridge.places for fibre in fibres]
                table.column(action.header, totals, unit.digits)
            else:
                study.stored_column(table, action.header, action.effects.stress.ravel(), unit, *action.behind)
    top.heading(f"Of which self-equilibrating, at {bridge.drawn_place.name.lower()}, {unit.symbol}")
    table = top.table()
    names = bridge.midspan.fibres.names
    table.column("Case and fibre", [f"{case.capitalize()}, {name}" for case in LOAD_CASES for name in names], span=3)
    for header in dict.fromkeys(action.header for action in study.actions):
        cases = {action.case: action for action in study.actions if action.header == header}
        own = [working.own(cases[case], n) if case in cases else "–" for case in LOAD_CASES for n in range(len(names))]
        table.column(header, own, unit.digits)


def add_fibre_labels(table: SheetTable, study: BridgeStudy) -> None:
    """A row for each named fibre of each place."""
    names = study.bridge.midspan.fibres.names
    table.column(
        "Place and fibre", [f"{place.name}, {name}" for place in study.bridge.places for name in names], span=3
    )


class _Working:
    """The fibres of the drawn section, and each action's stresses there. Those that a code drives are formulas."""

    def __init__(self, page: Page, study: BridgeStudy, continuity: Continuity) -> None:
        self._page = page
        self._study = study
        self._continuity = continuity
        self._place = study.bridge.drawn_place
        fibres = study.bridge.at(self._place.share).fibres
        self._fibres = fibres
        self._named = len(fibres.names)
        page.heading("Working: the named fibres, and then the points of the diagrams")
        table = page.table()
        table.column("Fibre in", study.stored(fibres.material))
        length = study.units.length
        self.levels = study.stored_column(table, f"Level, {length.symbol}", -fibres.below_top, length)[self._named :]
        self._above = table.column("e in the deck, m", study.stored(fibres.above), 3)
        self._lever = table.column("e with upstands, m", study.stored(fibres.lever), 3)
        self._modulus = table.column("E, MPa", study.stored(fibres.modulus), 0)
        self._expansion = table.column("α, 1/K", study.stored(fibres.expansion), "0.0E+00")
        self._own: dict[BridgeAction, Ref] = {}

    def diagram(self, action: BridgeAction) -> Ref:
        """Write the action's table, and give its total stress at the diagram's points."""
        study = self._study
        unit = study.units.stress
        self._page.heading(f"{action.header}, {action.case}")
        table = self._page.table()
        title = f"σ, {unit.symbol}"
        if action.drive and self._continuity.live:
            strain, curvature = self._continuity.live.planes[action]
            temperatures = temperatures_at(action.drive.shape, action.drive.ordinates, self._fibres.below_top)
            delta_t = table.column("ΔT, K", temperatures, gaps=True)
            plane = MICRO * strain, MICRO * curvature, self._above
            own = fibre_stress.equation(self._modulus, self._expansion, delta_t, *plane)
            self._own[action] = table.column("σ_s, MPa", if_known(curvature, own))
            return table.column(title, self.total(action, self._place, None), unit.digits)[self._named :]
        stress = action.effects.states[self._place.share].stress
        self._own[action] = table.column("σ_s, MPa", study.stored(stress.round(9) + 0.0, *action.behind))
        at_named = action.effects.stress[study.bridge.places.index(self._place)]
        totals = np.concatenate([at_named, action.effects.diagram])
        return study.stored_column(table, title, totals, unit, *action.behind)[self._named :]

    def own(self, action: BridgeAction, fibre: int) -> Values:
        """The self-equilibrating stress, as it is shown."""
        cell = self._own[action][fibre]
        return if_known(cell, self._study.units.stress.of(cell))

    def total(self, action: BridgeAction, place: BridgePlace, fibre: int | None) -> Values:
        """The formula at one fibre, or at all."""
        live = self._continuity.live
        assert live is not None
        units = self._study.units
        moments = self._continuity.moments[action]
        shown = moments[place.before] if place.is_pier else (moments[place.before] + moments[place.before + 1]) / 2
        columns = self._own[action], self._modulus, self._lever
        own, modulus, lever = columns if fibre is None else (column[fibre] for column in columns)
        stress = total_stress.equation(own, units.moment.back(shown), modulus, lever, live.stiffness)
        return if_known(live.planes[action][1], units.stress.of(stress))
