"""Taking a design day from a station's days. `records` has a row a day, with the columns of `DAY_COLUMNS`."""

import pandas as pd

from solarfuncs.radiation.angstrom import angstrom_fit

SUN_COLUMNS = ("sunshine", "global")
DAY_COLUMNS = (*SUN_COLUMNS, "direct", "temp_min", "temp_max")
FEWEST_DAYS_TO_FIT = 60
# A day with less than this share of the record's most sun is unlikely to be the design day that was meant.
DULL = 0.6


def days_with_sun_recorded(records: pd.DataFrame) -> pd.DataFrame:
    """The days that have sunshine or global radiation, one of which a design day needs."""
    return records.dropna(subset=SUN_COLUMNS, how="all")


def brightest_day(records: pd.DataFrame) -> tuple[pd.Timestamp, str]:
    """The day with the most global radiation, or else sunshine, and which of those columns decided.

    Days with both air temperatures are preferred.
    """
    recorded = days_with_sun_recorded(records)
    complete = recorded.dropna(subset=["temp_min", "temp_max"])
    days = recorded if complete.empty else complete
    column = "global" if days["global"].notna().any() else "sunshine"
    return days[column].idxmax(), column


def share_of_most_sun(records: pd.DataFrame, day: pd.Timestamp) -> float:
    """That day's sun over the brightest day's, and 1 where no day had any."""
    sun = records["sunshine" if pd.isna(records.at[day, "global"]) else "global"]
    return float(sun[day] / sun.max()) if sun.max() > 0 else 1.0


def design_day_values(records: pd.DataFrame, day: pd.Timestamp, latitude: float) -> dict[str, float]:
    """What was recorded on that day, with the station's own Ångström a and b if it has enough days to fit them."""
    values = {name: round(float(value), 2) for name, value in records.loc[day].dropna().items()}
    paired = records[list(SUN_COLUMNS)].dropna()
    if len(paired) >= FEWEST_DAYS_TO_FIT:
        fit = angstrom_fit(latitude, paired.index.to_numpy(), *paired.to_numpy().T)
        values |= {"a": round(fit.a, 4), "b": round(fit.b, 4)}
    return values


def compared_with_record(records: pd.DataFrame, day: pd.Timestamp, label: str) -> str:
    """Why one day of a year or more gives no extreme of the record. "" for a shorter record."""
    if len(records) < 365:
        return ""
    text = f"this is one day of the {len(records):,} in {label}, and gives no yearly or 50-year extreme."
    highest = records["temp_max"].dropna()
    lowest = records["temp_min"].dropna()
    if day in highest.index and day in lowest.index:
        text += (
            f" Its air is {lowest[day]:.1f} to {highest[day]:.1f} °C, and {(highest > highest[day]).sum():,} days were "
            f"hotter: the record runs from {lowest.min():.1f} °C ({lowest.idxmin():%Y-%m-%d}) to "
            f"{highest.max():.1f} °C ({highest.idxmax():%Y-%m-%d})."
        )
    return f"{text} To run every day, set whole_record to yes."
