"""The uncertainty band of a fit: errors shared within a source, scatter, and the error of the form itself."""

from dataclasses import dataclass

import numpy as np

from etalam.base.isotherms import isotherm_numbers, members
from etalam.base.types import Array, Index, Mask
from etalam.fit.folds import FEWEST_POINTS
from etalam.fit.linear import triangle
from etalam.fit.outcome import Outcome
from etalam.fit.sample import Sample
from etalam.models.coverage import along_one_line
from etalam.models.records import Band
from etalam.models.uncertainty import distance_to, position_of, support_of
from etalam.states.fluids import find_fluid
from etalam.states.properties import States

RHO_SCALE = 4.0  # critical densities that count as far as a factor e in temperature
_BLIND = 10.0  # about the steepest that a liquid's viscosity changes with distance
_NEIGHBOURHOOD = 0.02
_COVERAGE, _K = 0.95, 1.96
_LEAST_GROWTH, _UNCALIBRATED_GROWTH, _UNTESTED_GROWTH = 0.1, 1.0, 5.0


@dataclass(frozen=True)
class ErrorModel:
    """For each point in SI: the error that it shares with all of its source, and its own scatter.

    A stated uncertainty is mostly calibration, which averaging does not reduce, so it counts as shared in full;
    the source's offset takes its place where that is larger.
    """

    source: Index
    shared: Array
    scatter: Array

    @classmethod
    def of(cls, residuals: Array, weights: Array, u: Array, source: Index, fitted: Mask) -> "ErrorModel":
        shared, scatter = u.copy(), u.copy()
        for rows in members(source):
            known = rows[fitted[rows]]
            if len(known) > 2:
                z = residuals[known] * np.sqrt(weights[known])
                shared[rows] *= max(1.0, abs(float(np.mean(residuals[known] / u[known]))))
                scatter[rows] = np.std(z, ddof=1) / np.sqrt(weights[rows])
        return cls(source, shared, scatter)

    def factor(self, response: Array, fitted: Mask) -> Array:
        """A square root of the parameters' covariance."""
        columns = np.hstack([response @ self._shared_by_source(fitted), response * self.scatter[fitted]])
        return triangle(columns.T).T

    def variance_of_difference(self, gradient: Array, response: Array, fitted: Mask) -> Array:
        """Between a left-out point and its prediction. What it shares with its source's fitted points cancels."""
        shared = gradient @ (response @ self._shared_by_source(fitted)) - self._shared_by_source(~fitted)
        scatter = gradient @ triangle((response * self.scatter[fitted]).T).T
        return np.asarray((shared**2).sum(axis=1) + (scatter**2).sum(axis=1) + self.scatter[~fitted] ** 2)

    def _shared_by_source(self, rows: Mask) -> Array:
        return np.asarray((self.source[rows, None] == np.unique(self.source)) * self.shared[rows, None])


@dataclass(frozen=True)
class LeftOut:
    """The points of one fold: relative error, its variance without the growing part, and distance from the rest."""

    error: Array
    variance: Array
    distance: Array

    def growth_needed(self) -> Array:
        unexplained = np.sqrt(np.maximum((self.error / _K) ** 2 - self.variance, 0))
        return np.asarray(unexplained / np.maximum(self.distance, 0.01) ** 2)


def calibrate(cases: list[LeftOut]) -> tuple[float, float]:
    """The growth that makes the band hold 95 % of left-out points; and the share that it holds when each fold is
    judged by a growth found from the other folds alone."""
    needed = [case.growth_needed() for case in cases]

    def growth(folds: list[Array]) -> float:
        return max(_LEAST_GROWTH, float(np.quantile(np.concatenate(folds), _COVERAGE)))

    held = [own <= growth(needed[:number] + needed[number + 1 :]) for number, own in enumerate(needed)]
    return growth(needed), float(np.concatenate(held).mean())


def band_of(outcome: Outcome, sample: Sample) -> Band:
    used = outcome.used
    states, value = sample.states.take(used), sample.value[used]
    residuals = value - outcome.correlation.values_at(states)
    everything = np.ones(len(value), dtype=bool)
    errors = ErrorModel.of(residuals, outcome.weights[used], sample.u_value[used], sample.source[used], everything)
    fluid = find_fluid(states.fluid)
    scale = RHO_SCALE * fluid.rho_critical
    growth = _UNCALIBRATED_GROWTH if len(value) >= FEWEST_POINTS else _UNTESTED_GROWTH
    growth = outcome.cross_validation.growth if outcome.cross_validation else growth
    return Band(
        parameters=list(outcome.response),
        factor=errors.factor(outcome.response_matrix()[:, used], everything).tolist(),
        growth=growth,
        blind=_BLIND * (along_one_line(states, fluid) or not isotherm_numbers(states.T).any()),
        rho_scale=scale,
        support=_with_misfit(states, residuals / value, outcome.weights[used] * value**2, scale).tolist(),
    )


def _with_misfit(states: States, residuals: Array, weights: Array, scale: float) -> Array:
    """The support, each row with the overall RMS residual and the mean residual of the points around it in
    quadrature: where a form is too stiff for the data, the band must say so."""
    support = support_of(states, scale)
    nearest, position = distance_to(support, states, scale)[1], position_of(support[:, 0], support[:, 1], scale)
    kernel = np.exp(-((position[:, None] - position) ** 2).sum(axis=2) / (2 * _NEIGHBOURHOOD**2))
    total, weight = (kernel @ np.bincount(nearest, column, len(support)) for column in (weights * residuals, weights))
    local = total / np.maximum(weight, 1e-300)
    return np.column_stack([support, np.sqrt(np.average(residuals**2, weights=weights) + local**2).round(7)])
