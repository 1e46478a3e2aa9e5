"""The `station` calc sheet: a station's daily records checked, fitted, ranked on unseen years and completed."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from solarfuncs.catalogue.arguments import Altitude, Latitude, Longitude, UtcOffset
from solarfuncs.catalogue.errors import some_of
from solarfuncs.catalogue.maths import Values
from solarfuncs.catalogue.notes import is_warning
from solarfuncs.radiation.angstrom import DEFAULT_A, DEFAULT_B, AngstromA, AngstromB
from solarfuncs.reports.station.pages import StationPages
from solarfuncs.tables.table import UNUSED_COLUMNS
from solarfuncs.weather import Site, read_daily, sample_weather
from solarfuncs.weather.stations.study import RESIDUAL, StationStudy
from solarfuncs.workbook.book import Book
from solarfuncs.workbook.page import Page
from solarfuncs.workbook.references import Ref
from solarfuncs.workbook.text import text

_SITE_INPUTS = (
    ("latitude", "Latitude, north +", Latitude, "φ", "else the file's"),
    ("longitude", "Longitude, east +", Longitude, "", "hourly files"),
    ("altitude", "Altitude", Altitude, "", "for pressure"),
    ("utc_offset", "Clock ahead of UTC by", UtcOffset, "", "hourly files"),
)
_EXAMPLE = "EXAMPLE: NREL's typical year for Greensboro, from pvlib. For your own: solarfuncs report station FILE"
_ASSUMPTIONS = (
    "Checked before any fit: duplicate dates, missing-value markers, the provider's own flags, sunshine against the "
    "day's length, radiation against 0 and H₀, direct and diffuse against global, and the limits of the weather.",
    "The fits hold for this station's instruments and horizon, and for places nearby with the same climate.",
)
_SCORES = ("rmse", "mbe", "mae", "r", "points")


def build(book: Book) -> dict[str, Any]:
    """Lay out the sheet, and give its results for JSON."""
    page = book.page(
        "Station", "Daily radiation at a station", "Ångström–Page, Johnson–Woodward and others, ranked on unseen days"
    )
    page.heading("Inputs")
    place = {
        key: page.input(key, label, kind, None, symbol=symbol, source=source)
        for key, label, kind, symbol, source in _SITE_INPUTS
    }
    a = page.input("a", "Ångström a, where not fitted", AngstromA, DEFAULT_A, symbol="a", source="FAO-56")
    b = page.input("b", "Ångström b, where not fitted", AngstromB, DEFAULT_B, symbol="b", source="FAO-56")
    book.require(a + b <= 1, "a + b is above 1, so a clear day would get more than reaches the top of the atmosphere")
    files = book.files()
    columns = book.column_names()
    book.inputs_done()

    site = Site(**{key: None if cell.value == "" else cell.value for key, cell in place.items()})
    study = StationStudy.of(read_daily(files or sample_weather(), site=site, columns=columns), a.value, b.value)
    pages = StationPages(book, study, [*place.values(), a, b])
    _records(page, pages, files)
    coefficients = _coefficients(page, pages)
    _ranking(page, pages)
    pages.add(page)
    _notes(page, pages)
    _top(page, pages, coefficients, (a, b), is_example=not files)
    return _results(study, a.value, b.value)


def _records(page: Page, pages: StationPages, files: Sequence[Path]) -> None:
    study = pages.study
    daily = pages.study.daily
    first, last = daily.records.index[[0, -1]]
    names = some_of([file.name for file in files or [sample_weather()]], 12)
    page.heading("Records")
    page.note(f"{daily.site.name or 'Station'} ({daily.provider}), {first:%Y-%m-%d} to {last:%Y-%m-%d}: {names}.")
    absent = (last - first).days + 1 - len(daily.records)
    for key, label, value, remark in (
        (
            "days_read",
            "Days read",
            len(daily.records),
            f"{absent:,} more days of the period have no row" if absent else "",
        ),
        (
            "values_flagged",
            "Values flagged and set aside",
            len(daily.flagged),
            "each is on the Flags page" if daily.flagged else "",
        ),
        ("days_used", "Days used", study.days_used, "with a measurement to fit" if study.is_fitted else "with a value"),
    ):
        page.step(key, label, pages.stored(value), equation=remark, digits=0)
    page.step("latitude_used", "Latitude used", pages.stored(study.latitude), symbol="φ", unit="°", digits=3)
    table = page.table()
    table.column("Quantity", list(daily.columns), span=2)
    table.column("Read from", list(daily.columns.values()), span=6)
    table.column("Days", pages.stored(daily.records.count().to_numpy()), 0)
    for header, values in (
        ("Least", daily.records.min()),
        ("Mean", daily.records.mean()),
        ("Most", daily.records.max()),
    ):
        table.column(header, pages.stored(values.to_numpy()), 1)
    page.note(
        "Sunshine in h, radiation in MJ/m² a day, temperature in °C, humidity in %, pressure in hPa, cloud in oktas."
    )


def _coefficients(page: Page, pages: StationPages) -> tuple[Ref, Ref] | None:
    study = pages.study
    if not study.fits_sunshine:
        return None
    page.heading("Ångström–Page: H / H₀ = a + b · S / S₀")
    table = page.table()
    table.column("Fitted on", [{"daily": "days"}.get(s, f"{s} means") for s in study.angstrom], span=2)
    a, b, *_ = (
        table.column(header, pages.stored([fit[place] for fit in study.angstrom.values()]), digits, span=2)
        for place, (header, digits) in enumerate((("a", 3), ("b", 3), ("r", 3), ("RMSE of H/H₀", 4), ("Points", 0)))
    )
    page.note("Use the fit on days for a design day: means hide the scatter, and tilt the line.")
    page.heading("Johnson–Woodward")
    for key, label, name, equation in (
        ("cloud_factor", "Cloud factor", "f", "least squares on all days"),
        (
            "cloud_factor_paper",
            "The same, as the paper finds it",
            "f_mean_of_days",
            "mean of each day's F; for comparison",
        ),
    ):
        value = pages.stored(study.johnson_woodward[name])
        page.step(key, label, value, symbol="F", equation=equation, source="Dehkordi et al.")
    return a[0], b[0]


def _ranking(page: Page, pages: StationPages) -> None:
    comparison = pages.study.comparison
    if not comparison.results:
        return
    results = comparison.results.values()
    page.heading(f"Models ranked on {comparison.held_out} that they did not see; errors in MJ/m² a day")
    table = page.table()
    titles = [f"{rank}. {r.title}" if r.ranked else f"not ranked: {r.title}" for rank, r in enumerate(results, 1)]
    table.column("Model", titles, span=5)
    table.column("Name", list(comparison.results), span=2)
    for name, header, digits in zip(_SCORES, ("RMSE", "MBE", "MAE", "R", "Days"), (3, 3, 3, 4, 0), strict=True):
        table.column(header, pages.stored([getattr(result.score, name) for result in results]), digits)


def _notes(page: Page, pages: StationPages) -> None:
    study = pages.study
    notes = (*_ASSUMPTIONS, *study.daily.notes, *study.comparison.notes)
    page.assumptions(note for note in notes if not is_warning(note))
    if not study.drift:
        page.note("Drift was not tested: the runs test needs ten years or more, each with at least 240 days.")
    page.note("The completed daily series is not printed: it is on the Days page of the workbook.")


def _top(
    page: Page, pages: StationPages, fitted: tuple[Ref, Ref] | None, given: tuple[Values, Values], *, is_example: bool
) -> None:
    study = pages.study
    comparison = pages.study.comparison
    top = page.top
    read = len(study.daily.records)
    flagged = len(study.daily.flagged)
    top.warning(is_example, _EXAMPLE)
    if fitted:
        top.answer("Ångström a, fitted on days", fitted[0], digits=3)
        top.answer("Ångström b, fitted on days", fitted[1], digits=3)
    if comparison.selection:
        error = pages.stored(comparison.selection.rmse)
        top.answer(f"RMSE of the best model on unseen {comparison.held_out}", error, "MJ/m²")
        top.note(pages.stored(_verdict(study)))
    else:
        top.answer("Mean daily global irradiation", pages.stored(np.nanmean(comparison.completed)), "MJ/m²")
        top.warning(True, _not_fitted(study, *given))
    top.note(pages.stored(f"{study.days_used:,} of {read:,} days used; values flagged: {flagged:,}."))
    for caution in _cautions(study):
        top.warning(True, caution)


def _verdict(study: StationStudy) -> str:
    comparison = study.comparison
    verdict = f"Best model: {comparison.results[comparison.best].title}."
    if comparison.gain is None or comparison.best == "angstrom":
        return verdict
    baseline = comparison.results["angstrom"].score.rmse
    side = "below" if comparison.gain >= 0 else "above"
    return f"{verdict} The RMSE is {abs(comparison.gain):.0%} {side} the {baseline:.2f} MJ/m² of Ångström–Page."


def _not_fitted(study: StationStudy, a: Values, b: Values) -> Values:
    if not study.comparison.best:
        return "NOT FITTED: the records have no sunshine, cloud or temperature range, so gaps are not completed."
    cause = "too few days have" if "global" in study.daily.records else "the records have no"
    if study.comparison.best != "angstrom_given":
        return f"NOT FITTED: {cause} measured radiation. It is estimated with default coefficients, and is rough."
    return text(
        f"NOT FITTED: {cause} measured radiation. It is estimated from sunshine with the given or default "
        "a = {:.3f} and b = {:.3f}.",
        a,
        b,
    )


def _cautions(study: StationStudy) -> list[str]:
    cautions: list[str] = [note for note in study.daily.notes if is_warning(note)]
    if lacking := [name for name in ("sunshine", "global") if name not in study.daily.records]:
        hint = f'If one of them is {lacking[0]}, add --set column.{lacking[0]}="NAME".'
        unused = [note for note in study.daily.notes if note.topic == UNUSED_COLUMNS]
        cautions += [f"{note} {hint}" for note in unused[:1]]
    if study.daily.modelled and study.is_fitted:
        cautions.append("The radiation in this file is modelled, not measured, so the scores flatter every model.")
    if (fit := study.angstrom.get("daily")) and (fit.r < 0.7 or not 0.5 <= fit.a + fit.b <= 0.95 or fit.a < 0):
        cautions.append(
            f"The fit is unusual (r = {fit.r:.2f}, a + b = {fit.a + fit.b:.2f}; clear days have 0.6 to 0.85). "
            "Check the units, the latitude, and that sunshine and radiation are of the same days."
        )
    telling = [RESIDUAL] if RESIDUAL in study.drift else list(study.drift)
    for name in (name for name in telling if study.drifts_much(name)):
        size = f"{study.yearly[name].abs().max():.1f} {'h' if name == 'sunshine' else 'MJ/m²'} a day"
        cautions.append(f"The runs test finds drift in {name}, of up to {size} in a year: see the Years page.")
    return cautions


def _results(study: StationStudy, a: float, b: float) -> dict[str, Any]:
    daily = study.daily
    comparison = study.comparison
    fits = {scale: fit._asdict() for scale, fit in study.angstrom.items()}
    given = {"a": a, "b": b} if "sunshine" in daily.records else {"a": None, "b": None}
    return {
        "days_read": len(daily.records),
        "days_used": study.days_used,
        "angstrom": fits.get("daily", given)
        | {"fitted": study.fits_sunshine}
        | {s: fits.get(s) for s in ("monthly", "yearly")},
        "johnson_woodward": study.johnson_woodward,
        "scores": {
            name: {key: getattr(result.score, key) for key in _SCORES} | {"ranked": result.ranked}
            for name, result in comparison.results.items()
        },
        "best": comparison.best or None,
        "held_out": comparison.held_out or None,
        "selection": comparison.selection and {key: getattr(comparison.selection, key) for key in _SCORES},
        "gain": comparison.gain,
        "coefficients": {name: result.coefficients for name, result in comparison.results.items()},
        "months": study.by_month.rename_axis("month").reset_index().to_dict("records"),
        "drift": {"residual" if name == RESIDUAL else name: test._asdict() for name, test in study.drift.items()},
        "flags": daily.flags.astype({"date": str}).to_dict("records"),
        "site": vars(daily.site),
        "provider": daily.provider,
        "notes": list(dict.fromkeys([*_cautions(study), *daily.notes, *comparison.notes])),
    }
