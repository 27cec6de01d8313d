"""The uncertainty band of a fit: errors shared within a source, scatter, and the error of the form itself.

The first two reach the parameters by the law of propagation for correlated inputs (JCGM 100:2008, section 5.2). The
third is read from the residuals. `models.records.Band` says how the parts add up at a state.
"""

from dataclasses import dataclass

import numpy as np

from etalam.base.isotherms import isotherm_numbers, members
from etalam.base.types import Array, Index, Mask
from etalam.fit.estimate import Estimate
from etalam.fit.folds import FEWEST_POINTS
from etalam.fit.linear import covariance_root
from etalam.fit.sample import Sample
from etalam.models.coverage import along_one_line
from etalam.models.liquid_range import PRESSURE_SCALE
from etalam.models.records import Band
from etalam.models.uncertainty import distance_to, position_of, support_of
from etalam.states.model import States

RHO_SCALE = 4.0  # critical densities that count as far as a factor e in temperature
_STEEPEST_SLOPE = 10.0  # about the most that the logarithm of a liquid's viscosity changes with distance
_NEIGHBOURHOOD = 0.02  # the distance over which residuals are averaged
_FEWEST_FOR_SCATTER = 3  # points of one source
_COVERAGE, _K = 0.95, 1.96
_LEAST_GROWTH, _UNCALIBRATED_GROWTH, _UNTESTED_GROWTH = 0.1, 1.0, 5.0


@dataclass(frozen=True)
class ErrorModel:
    """For each point in SI: the error that it shares with all of its source, and its own scatter.

    The error of point i of source s is shared_i a_s + scatter_i e_i, where all a_s and e_i are independent, with unit
    variance. A stated uncertainty is mostly calibration, which averaging does not reduce, so it counts as shared in
    full; the source's offset takes its place where that is larger.
    """

    source: Index
    shared: Array
    scatter: Array

    @classmethod
    def of(cls, residuals: Array, weights: Array, u: Array, source: Index, fitted: Mask) -> "ErrorModel":
        """From the residuals d, weights w and stated uncertainties u of each source's `fitted` points:

            shared_i = u_i max(1, |mean of d/u|)
            scatter_i = (standard deviation of d √w)/√w_i

        A source with too few points keeps u for both.
        """
        shared, scatter = u.copy(), u.copy()
        for rows in members(source):
            known = rows[fitted[rows]]
            if len(known) < _FEWEST_FOR_SCATTER:
                continue
            offset = float(np.mean(residuals[known] / u[known]))
            shared[rows] = u[rows] * max(1.0, abs(offset))
            scatter[rows] = np.std(residuals[known] * np.sqrt(weights[known]), ddof=1) / np.sqrt(weights[rows])
        return cls(source, shared, scatter)

    def factor(self, response: Array, fitted: Mask) -> Array:
        """A square root L of the parameters' covariance, from their derivatives G by the `fitted` values.

        L Lᵀ = G (H Hᵀ + diag(scatter²)) Gᵀ, where column s of H holds `shared` for the points of source s, else zero.
        """
        by_sources = response @ self._shared_by_source(fitted)
        by_points = response * self.scatter[fitted]
        return covariance_root(np.hstack([by_sources, by_points]))

    def variance_of_difference(self, gradient: Array, response: Array, fitted: Mask) -> Array:
        """Between a left-out point and its prediction. What it shares with its source's fitted points cancels."""
        shared = gradient @ (response @ self._shared_by_source(fitted)) - self._shared_by_source(~fitted)
        scatter = gradient @ covariance_root(response * self.scatter[fitted])
        return np.asarray((shared**2).sum(axis=1) + (scatter**2).sum(axis=1) + self.scatter[~fitted] ** 2)

    def _shared_by_source(self, rows: Mask) -> Array:
        belongs = self.source[rows, None] == np.unique(self.source)
        return np.where(belongs, self.shared[rows, None], 0.0)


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


def band_of(estimate: Estimate, sample: Sample) -> Band:
    """From the points that the stages used."""
    used = estimate.used
    states, value, weights = sample.states.take(used), sample.value[used], estimate.weights[used]
    residuals = value - estimate.correlation.values_at(states)
    every_point = np.ones(len(value), dtype=bool)
    errors = ErrorModel.of(residuals, weights, sample.u_value[used], sample.source[used], every_point)

    fluid = states.fluid
    rho_scale = RHO_SCALE * fluid.rho_critical if fluid.has_density else PRESSURE_SCALE
    support = support_of(states, rho_scale)
    misfit = _misfit(support, states, residuals / value, weights * value**2, rho_scale)
    # Points along one line say nothing of the slope across it.
    is_one_isotherm = not isotherm_numbers(states.T).any()
    lacks_a_slope = is_one_isotherm or along_one_line(states, fluid)
    return Band(
        parameters=list(estimate.response),
        factor=errors.factor(estimate.response_matrix()[:, used], every_point).tolist(),
        growth=_growth(estimate),
        blind=_STEEPEST_SLOPE if lacks_a_slope else 0.0,
        rho_scale=rho_scale,
        support=np.column_stack([support, misfit.round(7)]).tolist(),
    )


def _growth(estimate: Estimate) -> float:
    """How fast the band widens away from the points."""
    if estimate.cross_validation:
        return estimate.cross_validation.growth
    return _UNCALIBRATED_GROWTH if estimate.used.sum() >= FEWEST_POINTS else _UNTESTED_GROWTH


def _misfit(support: Array, states: States, residuals: Array, weights: Array, rho_scale: float) -> Array:
    """The relative error of the form at each row k of `support`: where a form is too stiff, the band must say so.

    From the relative residuals d and their weights w, misfit_k² = Σ w d²/Σ w + m_k². The local mean
    m_k = Σ K_ki w_i d_i/Σ K_ki w_i is a kernel regression (Nadaraya, Theory Probab. Appl. 9, 141, 1964), in which
    scatter cancels and a pattern stays. K_ki is a Gaussian in the distance from row k to the row nearest to point i.
    """
    _, nearest = distance_to(support, states, rho_scale)
    residual_sums = np.bincount(nearest, weights * residuals, len(support))
    weight_sums = np.bincount(nearest, weights, len(support))
    position = position_of(support[:, 0], support[:, 1], rho_scale)
    squared_distances = ((position[:, None] - position) ** 2).sum(axis=2)
    kernel = np.exp(-squared_distances / (2 * _NEIGHBOURHOOD**2))
    local_mean = kernel @ residual_sums / np.maximum(kernel @ weight_sums, np.finfo(float).tiny)
    mean_square = np.average(residuals**2, weights=weights)
    return np.asarray(np.sqrt(mean_square + local_mean**2))
