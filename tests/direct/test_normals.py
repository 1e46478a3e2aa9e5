import numpy as np
import pytest
from scipy.stats import linregress, t

from solarfuncs.direct.normals import group_climate, station_climate, trend

CYCLE = 8 - 6 * np.cos(2 * np.pi * (np.arange(12) + 0.5) / 12)


def station(first, years, level=0.0, per_decade=0.0):
    return first, CYCLE + level + per_decade / 10 * (first + np.arange(years)[:, None] - 2000)


def test_means_weight_months_by_their_days():
    months = np.zeros((2, 12))
    months[:, 1] = 1
    climate = station_climate(1999, months)
    assert climate.yearly == pytest.approx({1999: 28 / 365, 2000: 29 / 366})
    assert climate.seasonal == pytest.approx({"DJF": 28.25 / 90.25, "MAM": 0, "JJA": 0, "SON": 0})


def test_years_that_lack_their_winter_or_summer_make_no_trend_and_no_bias():
    first, months = station(1990, 20)
    whole = station_climate(first, months.copy())
    months[:3, 4:9] = months[-3:, :3] = np.nan
    gappy = station_climate(first, months)
    assert list(gappy.yearly) == list(range(1993, 2007))
    assert gappy.trend.per_decade == pytest.approx(0, abs=0.005)
    assert gappy.mean == pytest.approx(whole.mean)


def test_a_trend_needs_ten_complete_years():
    assert station_climate(*station(1990, 9)).trend is None
    assert station_climate(*station(1990, 10, per_decade=-0.19)).trend.per_decade == pytest.approx(-0.19, abs=0.01)


def test_the_interval_is_students_when_years_are_independent():
    years = np.arange(1960, 1990)
    means = 0.02 * years + np.resize([0.3, -0.2, 0.1, -0.4], 30)
    fit = linregress(years, means)
    margin = t.ppf(0.975, 28) * fit.stderr
    assert trend(years, means) == pytest.approx(
        (10 * fit.slope, 10 * (fit.slope - margin), 10 * (fit.slope + margin), 30)
    )


def test_persistent_years_are_rarely_called_a_trend():
    rng, years = np.random.default_rng(0), np.arange(57)
    series = [np.convolve(rng.normal(size=76), 0.6 ** np.arange(20), "valid") for _ in range(400)]
    assert np.mean([trend(years, means).is_significant for means in series]) < 0.11
    assert np.mean([linregress(years, means).pvalue < 0.05 for means in series]) > 0.25


@pytest.mark.parametrize("per_decade", [0, -0.3])
@pytest.mark.parametrize("opens", [1975, 1990], ids=["overlapping", "apart"])
def test_a_sunny_station_that_opens_later_makes_no_trend(per_decade, opens):
    members = [station_climate(*station(1960, 25, 0, per_decade)), station_climate(*station(opens, 25, 6, per_decade))]
    assert group_climate(members).trend.per_decade == pytest.approx(per_decade, abs=0.002)


def test_years_that_one_station_has_alone_make_no_trend_for_a_network():
    first, months = station(1940, 60)
    months[:40] -= 2
    zone = group_climate([station_climate(first, months), *[station_climate(*station(1980, 20))] * 5])
    assert list(zone.yearly) == list(range(1980, 2000))
    assert zone.trend.per_decade == pytest.approx(0, abs=0.005)


def test_with_no_gaps_a_zone_is_the_plain_mean():
    rng = np.random.default_rng(0)
    members = [station_climate(2000, rng.uniform(2, 15, (4, 12))) for _ in range(3)]
    zone = group_climate(members)
    assert zone.yearly == pytest.approx({y: np.mean([m.yearly[y] for m in members]) for y in range(2000, 2004)})
    assert zone.mean == pytest.approx(np.mean([member.mean for member in members]))


def test_a_station_with_only_summers_is_in_no_zones_mean():
    first, months = station(2000, 3, level=9)
    months[:, :4] = np.nan
    summers, whole = station_climate(first, months), station_climate(*station(2000, 3))
    assert np.isnan(summers.mean) and np.isnan(group_climate([summers]).mean)
    assert group_climate([summers, whole]).monthly == pytest.approx(CYCLE)
