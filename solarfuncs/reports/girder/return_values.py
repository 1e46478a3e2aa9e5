"""Values for a return period, and the site's own gradient in the codes' form."""

from typing import Any

from solarfuncs.catalogue.errors import InputError
from solarfuncs.catalogue.notes import Note
from solarfuncs.catalogue.symbolic import value_of
from solarfuncs.codes.bilinear_gradient import bilinear_shape_on
from solarfuncs.reports.girder.codes_page import CodeActions
from solarfuncs.reports.girder.study import GirderStudy
from solarfuncs.section.result import EXTREMES, plain_fits
from solarfuncs.section.site_gradient import site_gradient
from solarfuncs.weather.description import years_left_out_notes
from solarfuncs.weather.extremes import FEWEST_YEARS, RETURN_PERIOD, ReturnValue
from solarfuncs.weather.shade_air import shifted_estimate
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Stored

_FIT = {"value": "Value", "standard_error": "Standard error", "low": "95 % from", "high": "to"}
_GRADIENT = {
    "linear_difference": "Linear difference, top warmer",
    "t1": "T1, at the top of the deck",
    "t2": "T2, 0.1 m below it",
    "misfit": "How well the shape fits: root mean square miss",
    "largest_miss": "How well the shape fits: largest miss",
}
# Below this linear difference, K, a profile has no shape worth fitting.
_LEAST_GRADIENT = 0.5


def add_return_values(page: Page, study: GirderStudy, period: float) -> dict[str, Any]:
    """The 50-year values, and those of `period` if it is another. Gives the latter for JSON."""
    run = study.result.with_sun
    fits = run.return_values(period)
    if fits:
        for years, shown in {RETURN_PERIOD: run.fifty_year, period: fits}.items():
            _add_fits(page, study, years, shown)
        for name in ("linear_difference", "linear_difference_cooling", "effective_max", "effective_min"):
            what = EXTREMES[name].description.lower()
            page.notes(years_left_out_notes(study.result.climate, what, fits[name].years_left_out))
    else:
        _add_estimate(page, study, period)
    return {"return_period": period, "return_values": plain_fits(fits)}


def _add_fits(page: Page, study: GirderStudy, period: float, fits: dict[str, ReturnValue]) -> None:
    page.heading(f"{period:g}-year values: Gumbel's distribution fitted to yearly extremes")
    table = page.table()
    table.column("Quantity", [EXTREMES[name].description for name in fits], span=5)
    table.column("Unit", [EXTREMES[name].unit for name in fits])
    for part, header in _FIT.items():
        table.column(header, study.stored([getattr(fit, part) for fit in fits.values()]))
    table.column("Years", study.stored([len(fit.yearly) for fit in fits.values()]), 0)


def _add_estimate(page: Page, study: GirderStudy, period: float) -> None:
    climate = study.result.climate
    highest = shifted_estimate(climate, study.design_value("effective_max"), 1, period)
    lowest = shifted_estimate(climate, study.design_value("effective_min"), -1, period)
    if highest is not None and lowest is not None:
        page.note(
            Note(
                f"An estimate of the {period:g}-year effective temperatures is {lowest:.1f} to {highest:.1f} °C: this "
                f"weather's, moved by as much as the {period:g}-year air exceeds its own."
            )
        )
    elif period != RETURN_PERIOD:
        page.top.warning(True, f"There are no {period:g}-year values: they need {FEWEST_YEARS} years of weather.")


def add_site_gradient(page: Page, study: GirderStudy, codes: CodeActions, period: float) -> dict[str, Any] | None:
    """T1 and T2 for this site, where AASHTO's shape covers the deck. Gives them for JSON."""
    result = study.result
    profile = study.profiles["heating"].delta_t
    if value_of(codes.no_deck[0]) or study.profile_weights.linear_difference @ profile < _LEAST_GRADIENT:
        return None
    try:
        shape = bilinear_shape_on(codes.girder)
    except InputError:
        return None
    fits = result.with_sun.return_values(period)
    linear = (fits or result.with_sun.peaks)["linear_difference"].value
    fitted = site_gradient(result.section, study.profile_weights, profile, shape, linear)
    gradient = fitted._asdict()
    standing = f"{period:g}-year value" if fits else "this weather's largest, not a design value"
    page.heading(f"The site's gradient in the form of AASHTO and JTG: {standing}")
    table = page.table()
    remark = "" if fitted.fits_well else " (a poor fit: do not use)"
    labels = [label + remark * (name in ("t1", "t2")) for name, label in _GRADIENT.items()]
    table.column("Quantity", labels, span=8)
    behind = [*study.inputs, codes.girder.kind, codes.girder.slab]
    table.column("K", Stored([gradient[name] for name in _GRADIENT], behind), span=4)
    page.note(
        "The computed heating profile is scaled to that linear difference. T1 and T2 give the same linear part and, "
        f"on a uniform {gradient['base']:.1f} K, the same uniform part. Where the miss is large, stresses will differ."
    )
    if not fitted.fits_well:
        page.note(Note("The codes' shape does not describe this profile: use its linear difference, not T1 and T2."))
    rounded = {name: round(value, 3) for name, value in gradient.items()}
    return rounded | {"return_period": period if fits else None, "fits_well": fitted.fits_well}
