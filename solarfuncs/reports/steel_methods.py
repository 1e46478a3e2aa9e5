"""What the steel sheets share: the finish, the choice of method, and each code's solar increment with its override."""

from collections.abc import Mapping
from functools import reduce
from typing import Annotated, Any, NamedTuple

import numpy as np

from solarfuncs.catalogue.maths import Values, where
from solarfuncs.catalogue.quantities import Choice
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.catalogue.units import Absorptance, AirTemperature, Azimuth, Emissivity, Gamma, Irradiance, Wind
from solarfuncs.steel.absorptance import ABSORPTANCE_TABLES, Finish, absorptance
from solarfuncs.steel.consequences import STEEL_EXPANSION, STEEL_MODULUS, Expansion, Modulus
from solarfuncs.steel.dbn import DBN, dbn_column, dbn_k, dbn_smax, dbn_theta4
from solarfuncs.steel.en1991 import SurfaceClass, en1991_increment, faces_north_east
from solarfuncs.steel.heat_balance import Back, steel_temp
from solarfuncs.steel.increment import Increment, MaterialFactor, OrientationFactor
from solarfuncs.steel.sp20 import SP20, sp20_smax, sp20_theta4
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Input, Ref, known_to_be
from solarfuncs.workbook.text import NOT_COVERED, text

# Conditions, each with the sentence that a sheet shows while it holds.
Cautions = list[tuple[Values, Values]]

METHODS = {
    "kordun": "Kordun",
    "sp20": "SP 20.13330",
    "dbn": "DBN V.1.2-2",
    "en1991": "EN 1991-1-5",
    "heat_balance": "Heat balance",
}
_OTHER_NAMES = {title: key for key, title in METHODS.items()} | {"sp": "sp20", "en": "en1991", "eurocode": "en1991"}
Method = Annotated[Values, Choice("Method that the checks follow", options=tuple(METHODS), aliases=_OTHER_NAMES)]

CHECK_THE_CODE = (
    "The codes' values come from secondary sources. Check each against the printed code and your national annex, and "
    "override it where it differs."
)
UKRAINE = (44, 53)
# From this absorptance on, a finish is taken to look dark. It decides a caution, never a value.
_DARK = 0.8
# The peaks of DBN's design days: t_ew + θ1 and t_ec − θ1 / 2.
DEFAULT_TEMP_MAX = DBN["air"].values["warm"] + DBN["metal"].values["theta1"]
DEFAULT_TEMP_MIN = DBN["air"].values["cold"] - DBN["metal"].values["theta1"] / 2
UKRAINE_SOURCE = "Ukraine"
EXAMPLE = "example only"
_OVERRIDE = "an override"


class Face(NamedTuple):
    latitude: Values
    tilt: Values
    azimuth: Values
    gamma: Values
    absorptance: Values
    k1: Values


class Cooling(NamedTuple):
    wind: Values
    emissivity: Values
    back: Values

    @property
    def described(self) -> Values:
        return text("wind {:.1f} m/s, {} back", self.wind, self.back)


class CodeIncrement(NamedTuple):
    """`basis` says which column of the table was read."""

    increment: Ref
    basis: Values
    s_max: Values = None


def finish_inputs(page: Page) -> tuple[Values, tuple[Values, Values], Values]:
    """The rows for γ, for the finish or its absorptance, and for k₁."""
    gamma = page.input("gamma", "Clearness of the air", Gamma, 0.85, symbol="γ", source="moderate climate")
    finish = page.input("surface", "Finish", Finish, "sheet steel painted green", source=EXAMPLE)
    own = page.input("absorptance", "or its solar absorptance", Absorptance, None, symbol="ρ", source=_OVERRIDE)
    page.form.override("surface", by="absorptance")
    k1 = page.input("k1", "Material factor", MaterialFactor, SP20["k"].values["metal"], symbol="k₁", source="metal")
    return gamma, (finish, own), k1


def absorptance_steps(page: Page, finish: Values, own: Input) -> Ref:
    first, *others = ABSORPTANCE_TABLES
    clause: Values = first.clause
    for table in others:
        clause = where(reduce(np.logical_or, (finish == name for name in table.values)), table.clause, clause)
    tabled = page.step(
        None, "Absorptance in the table", absorptance(finish), equation=text("{}", finish), source=clause
    )
    return _used(page, "absorptance_used", "Absorptance used", Absorptance, own, tabled, "ρ", 2)


def warm_air_input(page: Page, key: str) -> Values:
    return page.input(key, "Highest shade air", AirTemperature, DEFAULT_TEMP_MAX, symbol="t_max", source=UKRAINE_SOURCE)


def cooling_inputs(page: Page, back: str) -> Cooling:
    return Cooling(
        page.input("wind", "Wind speed", Wind, 1, symbol="v", source="light air"),
        page.input("emissivity", "Emissivity", Emissivity, 0.9, symbol="ε", source="paint; bare zinc is far lower"),
        page.input("back", "Back of the sheet: open or insulated", Back, back),
    )


def sheet_step(page: Page, description: str, light: Values, air: Values, face: Face, cooling: Cooling) -> Ref:
    sheet = steel_temp(light, air, cooling.wind, face.absorptance, cooling.emissivity, face.tilt, cooling.back)
    return page.step(None, description, sheet, symbol="T", equation="ρ G = Σ [h (T − T_air) + ε σ (T⁴ − T_around⁴)]")


def material_inputs(page: Page) -> tuple[Values, Values]:
    return (
        page.input("alpha", "Thermal expansion", Expansion, STEEL_EXPANSION, symbol="α_T", source="steel"),
        page.input("elastic_modulus", "Elastic modulus", Modulus, STEEL_MODULUS, symbol="E", source="steel"),
    )


def if_covered(result: Values, *needed: Values) -> Values:
    """The result, or "not covered" where one of the values that it needs is."""
    missing = reduce(np.logical_or, map(np.isnan, needed))
    guarded = where(missing, NOT_COVERED, result)
    guarded.quantity = getattr(result, "quantity", None)
    return guarded


def verdict_of(utilisation: Values) -> Values:
    return where(np.isnan(utilisation), "NOT CHECKED", where(utilisation <= 1, "OK", "NOT OK"))


def latitude_text(latitude: Values) -> Values:
    return text("{:.2f}° {}", np.abs(latitude), where(latitude < 0, "S", "N"))


def by_method(values: Mapping[str, Values]) -> dict[str, Any]:
    """For the results: None where a code does not cover the case."""
    return {key: number_or_none(value) for key, value in values.items()}


def number_or_none(value: Values) -> Any:
    return None if isinstance(value_of(value), str) else value


def _looked_up(page: Page, description: str, call: Values, column: Values, digits: int, applies: Values = True) -> Ref:
    covered = call.accepted & applies
    return page.step(
        None, f"{description} in the table", where(covered, call, NOT_COVERED),
        equation=where(covered, column, ""), unit=call.quantity.unit, source=call.function.source, digits=digits,
    )  # fmt: skip


def _used(page: Page, key: str, description: str, kind: Any, own: Input, tabled: Ref, symbol: str, digits: int) -> Ref:
    value = known_to_be(kind, where(own == "", tabled, own))
    origin = where(own == "", "the table's", "entered")
    return page.step(key, description, value, symbol=symbol, equation=origin, digits=digits)


def _labelled(column: Values, exact: Values) -> Values:
    return text("{}{}", column, where(exact, "", ", the larger neighbour"))


def _basis(entered: Values, increment: Ref, column: Values) -> Values:
    return where(np.isnan(increment), "outside its table", where(entered, "entered value", column))


def _on_a_cardinal_point(face: Face) -> Values:
    return (face.tilt == 0) | ((face.tilt == 90) & (face.azimuth % 90 == 0))


def _theta4(page: Page, code: str, call: Values, needed: tuple[Ref, ...], equation: str) -> Ref:
    value, source = if_covered(call, *needed), call.function.source
    return page.step(f"{code}_increment", "Solar increment", value, symbol="θ4", equation=equation, source=source)


def sp20_increment(page: Page, face: Face) -> CodeIncrement:
    own = page.input("sp20_s_max", "Largest radiation", Irradiance, None, symbol="S_max", source=_OVERRIDE)
    call = sp20_smax(face.latitude, face.tilt, face.azimuth)
    wall = where(face.azimuth == 0, "south", where(np.abs(face.azimuth) == 180, "north", "east or west"))
    horizontal = (face.tilt < 90) & (call == sp20_smax(face.latitude))
    column = _labelled(where(horizontal, "horizontal", wall), _on_a_cardinal_point(face))
    tabled = _looked_up(page, "Radiation", call, column, 1)
    s_max = _used(page, "sp20_s_max_used", "Radiation used", Irradiance, own, tabled, "S_max", 1)
    theta4 = _theta4(page, "sp20", sp20_theta4(s_max, face.absorptance, face.k1), (s_max,), "0.05 · ρ · S_max · k₁")
    return CodeIncrement(theta4, _basis(own != "", theta4, column), s_max)


def dbn_increment(page: Page, face: Face) -> CodeIncrement:
    own = page.input("dbn_s_max", "Largest radiation", Irradiance, None, symbol="S_max", source=_OVERRIDE)
    own_k = page.input("k", "Orientation factor", OrientationFactor, None, symbol="k", source=_OVERRIDE)
    names = {name: name for name in DBN["k"].values}
    column = _labelled(dbn_column(face.tilt, face.azimuth, names), _on_a_cardinal_point(face))
    northern = face.latitude >= 0
    tabled = _looked_up(page, "Radiation", dbn_smax(face.tilt, face.azimuth), column, 1, northern)
    s_max = _used(page, "dbn_s_max_used", "Radiation used", Irradiance, own, tabled, "S_max", 1)
    tabled = _looked_up(page, "Orientation factor", dbn_k(face.tilt, face.azimuth), column, 2, northern)
    k = _used(page, "dbn_k_used", "Orientation factor used", OrientationFactor, own_k, tabled, "k", 2)
    call = dbn_theta4(s_max, face.absorptance, k, face.k1)
    theta4 = _theta4(page, "dbn", call, (s_max, k), "0.05 · ρ · S_max · k · k₁")
    basis = _basis((own != "") | (own_k != ""), theta4, column)
    return CodeIncrement(theta4, text("{}{}", basis, where(outside_ukraine(face.latitude), "; for Ukraine only", "")))


def en1991_increment_steps(page: Page, face: Face) -> CodeIncrement:
    surface = page.input("en1991_surface", "Class: bright, light or dark", SurfaceClass, "dark", source="the largest")
    own = page.input("en1991_t_solar", "Solar increment", Increment, None, symbol="T3 to T5", source=_OVERRIDE)
    southern = face.latitude < 0
    mirrored = where(face.azimuth < 0, -180, 180) - face.azimuth
    azimuth = known_to_be(Azimuth, where(southern, mirrored, face.azimuth))
    shaded = faces_north_east(face.tilt, azimuth)
    exact = shaded | (face.tilt == 0) | ((face.tilt == 90) & (azimuth == 45))
    facing = _labelled(where(shaded, "north-east", where(face.tilt < 90, "horizontal", "south-west")), exact)
    column = text("{}, {}{}", surface, facing, where(southern, "; north and south swapped", ""))
    tabled = _looked_up(page, "Increment", en1991_increment(surface, face.tilt, azimuth), column, 1)
    used = _used(page, "en1991_increment", "Solar increment used", Increment, own, tabled, "T3 to T5", 1)
    return CodeIncrement(used, _basis(own != "", used, column))


def outside_ukraine(latitude: Values) -> Values:
    return (latitude < UKRAINE[0]) | (latitude > UKRAINE[1])


def method_cautions(book: Book, method: Values, face: Face, chosen: Values, balance: Values) -> Cautions:
    """Why the chosen method's increment should not be taken at its word."""
    known, surface = ~np.isnan(chosen), book.inputs["en1991_surface"]
    unlike = where(surface == "dark", face.absorptance < _DARK, face.absorptance >= _DARK)
    return [
        (~known, "The chosen code does not cover this case. Choose another method, or enter the table's values."),
        (known & (method == "dbn") & outside_ukraine(face.latitude), "DBN is for Ukraine, and this site is not in it."),
        (
            (method == "en1991") & unlike & (book.inputs["en1991_t_solar"] == ""),
            text(
                "EN's class is {}, yet ρ is {:.2f}: see en1991_surface on the Methods page.", surface, face.absorptance
            ),
        ),
        (
            where(known, balance > chosen, False),
            text("The heat balance gives more, {:.1f} K: the chosen increment is not an upper bound.", balance),
        ),
    ]


def add_cautions(page: Page, cautions: Cautions) -> None:
    """All that apply, in one red line, so that the others leave no gaps."""
    joined = text("{}" * len(cautions), *(where(holds, text("{} ", caution), "") for holds, caution in cautions))
    page.top.warning(True, joined)
