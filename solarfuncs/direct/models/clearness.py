"""The seventh model: direct/H₀ as clear-sky terms, times a curve in relative sunshine, times a weather factor.

    direct / H₀ = K^p · A^q · (a₀ + a₁s + a₂s² + a₃s³) · exp(β · z + u)

K is the clear sky's direct/H₀ at sea level, and A its gain with altitude. Physics carries the model to new places,
and the few fitted numbers only correct it: the slopes β shrink to 0 unless the data insist. Each training station has
an offset u for its own haze, horizon or instrument; a new station has none.
"""

from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from solarfuncs.direct.inputs import INPUTS
from solarfuncs.direct.models.base import Array, sample_rows
from solarfuncs.direct.models.clearness_terms import WEATHER_TERMS, Terms, sites_of, terms_of

CURVE_TERMS = 4
STEPS = 6
# The powers p and q. Networks differ in them, so one with enough stations chooses its own.
USUAL_POWERS = (0.5, 0.5)
POWERS = tuple(product((0.25, 0.75), (0.25, 0.6, 1.0)))
LEAST_STATIONS_TO_CHOOSE = 4
CHOICE_FOLDS = 8
CHOICE_DAYS = 10_000
# How far a training station is expected to differ from the others, when its own days are estimated.
OWN_OFFSET_PRIOR = 0.1
# A site this close to a training station, in degrees of latitude and in metres, is that station.
SAME_LATITUDE = 0.001
SAME_ALTITUDE = 1.0


class Priors(NamedTuple):
    """The standard deviations expected of humidity's slope, of the other slopes, and of a station's offset."""

    humidity: float
    weather: float
    station: float


@dataclass(frozen=True)
class Shared:
    """The part of the model that all stations have in common."""

    powers: Array
    curve: Array
    slopes: Array
    lowest: Array
    highest: Array

    def anywhere(self, terms: Terms) -> Array:
        # The fitted corrections stop at the edge of the training data; the physics goes on.
        weather = terms.weather.clip(self.lowest[:, None], self.highest[:, None])
        factor = np.exp(self.powers @ terms.clear_sky + self.slopes @ weather)
        return terms.outside * factor * np.maximum(np.polyval(self.curve[::-1], terms.sunshine), 0)


@dataclass(frozen=True)
class Clearness(Shared):
    """Takes the columns of INPUTS, with NaN for what the stations do not record."""

    stations: Array
    offsets: Array

    def predict(self, x: Array) -> Array:
        estimates = self.anywhere(terms_of(x))
        latitudes, altitudes = sites_of(x)
        near = abs(self.stations[:, 0] - self.stations[:, 0].clip(latitudes.min(), latitudes.max())) <= SAME_LATITUDE
        offsets = np.zeros(len(x))
        for (latitude, altitude), offset in zip(self.stations[near], self.offsets[near], strict=True):
            offsets[(abs(latitudes - latitude) <= SAME_LATITUDE) & (abs(altitudes - altitude) <= SAME_ALTITUDE)] = (
                offset
            )
        return estimates * np.exp(offsets)

    def fits(self, columns: int) -> bool:
        count = self.offsets.size
        weather = self.slopes.shape == self.lowest.shape == self.highest.shape == (WEATHER_TERMS,)
        shapes = (self.powers.shape, self.curve.shape, self.stations.shape, self.offsets.shape)
        return columns == len(INPUTS) and weather and shapes == ((2,), (CURVE_TERMS,), (count, 2), (count,))


def train_clearness(x: Array, y: Array, priors: Priors) -> Clearness:
    """Fit the terms that all stations share, then an offset for each station."""
    terms = terms_of(x)
    stations, station = np.unique(np.column_stack(sites_of(x)), axis=0, return_inverse=True)
    station = station.ravel()
    powers = _best_powers(terms, y, station, priors) if len(stations) >= LEAST_STATIONS_TO_CHOOSE else USUAL_POWERS
    shared = _least_squares(terms, y, station, priors, powers)
    fitted = shared.anywhere(terms)
    doubt = _noise(y - fitted) / OWN_OFFSET_PRIOR**2
    offsets = np.log((np.bincount(station, fitted * y).clip(0) + doubt) / (np.bincount(station, fitted**2) + doubt))
    return Clearness(**vars(shared), stations=stations, offsets=offsets)


def _best_powers(terms: Terms, y: Array, station: np.ndarray, priors: Priors) -> tuple[float, ...]:
    """Those with the least error when the training stations are held out in turn."""
    rows = sample_rows(len(y), CHOICE_DAYS, np.random.default_rng(0))
    fold = station[rows] % CHOICE_FOLDS
    folds = [(rows[fold != index], rows[fold == index]) for index in np.unique(fold) if (fold != index).any()]

    def squared_error(powers: tuple[float, ...]) -> float:
        total = 0.0
        for train, test in folds:
            shared = _least_squares(terms.take(train), y[train], station[train], priors, powers)
            total += ((shared.anywhere(terms.take(test)) - y[test]) ** 2).sum()
        return total

    return min(POWERS, key=squared_error)


def _least_squares(terms: Terms, y: Array, station: np.ndarray, priors: Priors, powers: tuple[float, ...]) -> Shared:
    """Penalised Gauss–Newton. Stations get offsets here too, so that long records do not blame them on the weather."""
    envelope = terms.outside * np.exp(powers @ terms.clear_sky)
    mean = terms.weather.mean(axis=1)
    basis = envelope[:, None] * np.vander(terms.sunshine, CURVE_TERMS, increasing=True)
    weather = terms.weather.T - mean
    values = np.concatenate([np.linalg.lstsq(basis, y)[0], np.zeros(WEATHER_TERMS)])
    spreads = np.repeat([1e4, priors.humidity, priors.weather], [CURVE_TERMS, 1, WEATHER_TERMS - 1])
    offsets = np.zeros(station.max() + 1)
    for _ in range(STEPS):
        factor = np.exp(weather @ values[CURVE_TERMS:] + offsets[station])
        fitted = basis @ values[:CURVE_TERMS] * factor
        residual = y - fitted
        penalty = _noise(residual) / spreads**2
        offset_penalty = _noise(residual) / priors.station**2
        jacobian = np.hstack([basis * factor[:, None], fitted[:, None] * weather])
        # The offsets' block of the normal equations is diagonal, so it is eliminated first.
        own = np.bincount(station, fitted**2) + offset_penalty
        pull = np.bincount(station, fitted * residual) - offset_penalty * offsets
        cross = np.array([np.bincount(station, fitted * column) for column in jacobian.T])
        normal = jacobian.T @ jacobian + np.diag(penalty) - (cross / own) @ cross.T
        step = np.linalg.lstsq(normal, jacobian.T @ residual - penalty * values - cross @ (pull / own))[0]
        offset_step = (pull - step @ cross) / own
        damping = max(1.0, 2 * np.abs(weather @ step[CURVE_TERMS:] + offset_step[station]).max())
        values = values + step / damping
        offsets = offsets + offset_step / damping
    curve, slopes = np.split(values, [CURVE_TERMS])
    edges = (terms.weather.min(axis=1), terms.weather.max(axis=1))
    return Shared(np.array(powers), curve * np.exp(-slopes @ mean), slopes, *edges)


def _noise(residual: Array) -> float:
    return max(float((residual**2).mean()), 1e-9)
