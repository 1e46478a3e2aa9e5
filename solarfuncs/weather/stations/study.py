"""A station's radiation fits, their errors by month and by year, and its design values."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from solarfuncs.catalogue.errors import InputError
from solarfuncs.radiation.angstrom import LinearFit, angstrom_fit
from solarfuncs.radiation.johnson_woodward import johnson_woodward_mean_f
from solarfuncs.radiation.ranking import Ranking, compare_models
from solarfuncs.weather.cleaning.quality import Drift, runs_test, yearly_means
from solarfuncs.weather.records import Daily

RESIDUAL = "measured − Ångström–Page"
_FEWEST_POINTS = {"daily": 10, "monthly": 6, "yearly": 5}
# Of the mean. A smaller drift is within the uncertainty of a station's daily totals, and most long records have one.
_LARGE_DRIFT = 0.05


@dataclass(frozen=True)
class StationStudy:
    """A station's checked records and the comparison of models on them."""

    daily: Daily
    latitude: float
    comparison: Ranking

    @classmethod
    def of(cls, daily: Daily, a: float, b: float) -> "StationStudy":
        (latitude,) = daily.site.require("latitude")
        columns = {name: values.to_numpy() for name, values in daily.records.items()}
        comparison = compare_models(latitude, daily.records.index.to_numpy("datetime64[D]"), columns, a=a, b=b)
        if np.isnan(comparison.completed).all():
            raise InputError(
                f"the records hold {', '.join(columns)}, and radiation is estimated from sunshine, cloud, or temp_max "
                'with temp_min. If a column was not recognised, add --set column.sunshine="NAME"'
            )
        return cls(daily, latitude, comparison)

    def column(self, name: str) -> pd.Series:
        """A column of the records, blank if there is none."""
        return self.daily.records.reindex(columns=[name])[name]

    def unseen(self, model: str) -> pd.Series:
        """A model's estimates for days that its fit did not see."""
        return pd.Series(self.comparison.results[model].unseen, self.daily.records.index)

    @property
    def is_fitted(self) -> bool:
        return bool(self.comparison.results)

    @property
    def fits_sunshine(self) -> bool:
        return "angstrom" in self.comparison.results

    @property
    def days_used(self) -> int:
        """The days behind the headline: of the sunshine fit, else of the ranking, else all that have a value."""
        if self.fits_sunshine:
            return int((self.column("sunshine").notna() & self.column("global").notna()).sum())
        return int(self.comparison.scored.sum() if self.is_fitted else (~np.isnan(self.comparison.completed)).sum())

    @property
    def _sunshine_records(self) -> tuple[float, np.ndarray, np.ndarray, np.ndarray]:
        dates = self.daily.records.index.to_numpy()
        return self.latitude, dates, self.column("sunshine").to_numpy(), self.column("global").to_numpy()

    @cached_property
    def angstrom(self) -> dict[str, LinearFit]:
        """Ångström–Page at each time scale that the record has enough points for."""
        fits = {}
        for scale, fewest in _FEWEST_POINTS.items() if self.fits_sunshine else ():
            try:
                fit = angstrom_fit(*self._sunshine_records, scale)
            except InputError:
                if scale == "daily":
                    raise
                continue
            if fit.points >= fewest or scale == "daily":
                fits[scale] = fit
        return fits

    @cached_property
    def johnson_woodward(self) -> dict[str, float | None]:
        """F by least squares, and as the paper's mean of each day's own F."""
        if "johnson_woodward" not in self.comparison.results:
            return {"f": None, "f_mean_of_days": None}
        f = self.comparison.results["johnson_woodward"].coefficients["f"]
        return {"f": f, "f_mean_of_days": johnson_woodward_mean_f(*self._sunshine_records)}

    @cached_property
    def by_month(self) -> pd.DataFrame:
        """The completed series' mean and high values for each calendar month that it has."""
        completed = pd.Series(self.comparison.completed, self.daily.records.index).dropna()
        months = completed.groupby(completed.index.month)
        return pd.DataFrame(
            {"days": months.size(), "mean": months.mean(), "p98": months.quantile(0.98), "max": months.max()}
        )

    def monthly_errors(self, model: str) -> pd.DataFrame:
        """MBE and RMSE on unseen days, for the months of `by_month`."""
        errors = self.unseen(model) - self.column("global")
        month = errors.index.month
        table = pd.DataFrame({"mbe": errors.groupby(month).mean(), "rmse": np.sqrt((errors**2).groupby(month).mean())})
        return table.reindex(self.by_month.index)

    @cached_property
    def yearly(self) -> dict[str, pd.Series]:
        """Yearly departures from the usual. The weather moves both instruments; a fault shows in their difference."""
        series = {name: self.column(name) for name in ("sunshine", "global") if name in self.daily.records}
        if self.fits_sunshine:
            series[RESIDUAL] = self.column("global") - self.unseen("angstrom")
        return {name: yearly_means(values) for name, values in series.items()}

    @cached_property
    def drift(self) -> dict[str, Drift]:
        """The runs test on each yearly series that is long enough."""
        return {name: test for name, means in self.yearly.items() if (test := runs_test(means))}

    def drifts_much(self, name: str) -> bool:
        """Whether a yearly series drifts, and by enough to matter."""
        mean = self.column("global" if name == RESIDUAL else name).mean()
        return self.drift[name].is_suspect and self.yearly[name].abs().max() > _LARGE_DRIFT * mean
