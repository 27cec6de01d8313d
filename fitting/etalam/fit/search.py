"""A stage that finds the form: the term search, with cross-validation that repeats it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from etalam.base.messages import note, progress, warn
from etalam.base.types import Array, Index, Mask
from etalam.fit import band
from etalam.fit.estimate import CrossValidation, Estimate
from etalam.fit.folds import FEWEST_POINTS, cross_validation_folds
from etalam.fit.least_squares import robust_factors
from etalam.fit.linear import r_factor
from etalam.fit.plan import Plan, Search, Stage
from etalam.fit.sample import Sample
from etalam.fit.search_space import SearchSpace
from etalam.fit.subsets import Subset
from etalam.models.uncertainty import distance_to, support_of

_LARGEST = 22
_TRIAL_SIZE = 12
_AS_GOOD = 1.05  # cross-validation cannot rank sizes whose errors are this close
_WORTH_A_TERM = 0.985  # the most of χ² that a further term may leave


@dataclass(frozen=True)
class _Fold:
    left_out: Mask
    subsets: dict[int, Subset]
    ridge: Array

    def of_size(self, size: int) -> Subset:
        return _best_within(self.subsets, size)


def _best_within(subsets: dict[int, Subset], size: int) -> Subset:
    """One that keeps the physics if there is any."""
    fitting = [subset for count, subset in subsets.items() if count <= max(size, min(subsets))]
    return min(fitting, key=lambda subset: (subset.breach > 0 and len(fitting) > 1, subset.score))


def search_stage(estimate: Estimate, sample: Sample, rows: Mask, stage: Stage, plan: Plan) -> None:
    settings = stage.search or Search()
    space = SearchSpace(sample.states.take(rows), sample.value[rows], estimate.correlation.quantity)
    largest, everything = settings.terms or _LARGEST, np.ones(int(rows.sum()), dtype=bool)
    space.fits_cutoff &= largest > 3
    if space.property.has_critical_enhancement and not np.isfinite(space.states["viscosity"]).all():
        note(f"CoolProp has no viscosity for {space.fluid.name}, which the crossover term needs, so there is none.")

    # Trial fits give the slopes that carry u(T) and u(p) into the weights, and the point to linearise about.
    weights = sample.weights(None)[rows]
    for _ in range(4 if space.fits_cutoff or plan.loss else 2):
        trial = _best_within(space.search([space.system(weights)], everything, min(largest, _TRIAL_SIZE))[0], largest)
        estimate.correlation = estimate.correlation.model_copy(update={"terms": space.terms(trial)})
        weights = sample.weights(estimate.correlation)[rows]
        if plan.loss:
            weights *= robust_factors(np.sqrt(weights) * (space.value - space.predict(trial, everything)), plan.loss)
        space.refine(trial)

    system = space.system(weights)
    subsets, ridge = space.search([system], everything, largest)
    if len(everything) >= FEWEST_POINTS:
        size, validation = _cross_validate(space, system, weights, sample, rows, settings, subsets)
    else:
        # The fewest terms that come within the uncertainties.
        size = settings.terms or next((n for n in sorted(subsets) if n > 1 and subsets[n].chi2 < len(weights)), largest)
        validation = None
        warn(
            f"With fewer than {FEWEST_POINTS} points nothing can be cross-validated; trust the fit at the points only."
        )
    chosen = _best_within(subsets, size)

    terms, names = space.terms(chosen), space.names(chosen)
    estimate.correlation = estimate.correlation.model_copy(update={"terms": terms})
    residuals = np.sqrt(weights) * (space.value - estimate.correlation.values_at(space.states))
    scale = estimate.record(stage.name, "term search", residuals, sorted(names, key=lambda n: (len(n), n)))
    response = np.zeros((len(names), len(sample)))
    response[:, rows] = space.response(chosen, ridge, everything, weights)
    by_name = dict(zip(names, response, strict=True))
    if "qD_inverse" in by_name:  # the search moved its logarithm
        by_name["qD_inverse"] *= estimate.correlation.parameters["qD_inverse"]
    estimate.response = {name: by_name[name] for name in estimate.correlation.parameters if name in by_name}
    estimate.weights[:], estimate.weights[rows] = 0, weights
    estimate.variances[rows] = (scale if plan.scale_covariance else 1.0) / weights
    estimate.cross_validation = validation


def _cross_validate(
    space: SearchSpace,
    system: Array,
    weights: Array,
    sample: Sample,
    rows: Mask,
    settings: Search,
    subsets: dict[int, Subset],
) -> tuple[int, CrossValidation]:
    source = sample.source[rows]
    numbers, description = cross_validation_folds(space.states, source, settings.leave_out)
    parts = [r_factor(system[numbers == number]) for number in range(numbers.max() + 1)]
    folds = []
    for number in range(len(parts)):
        progress(f"Cross-validating: search {number + 1} of {len(parts)}")
        others = parts[:number] + parts[number + 1 :]
        folds.append(_Fold(numbers == number, *space.search(others, numbers != number, max(subsets))))
    sizes = sorted(subsets)
    errors = np.empty((len(sizes), len(numbers)))
    for fold in folds:
        for position, size in enumerate(sizes):
            errors[position, fold.left_out] = space.value[fold.left_out] - space.predict(
                fold.of_size(size), fold.left_out
            )
    scaled = np.abs(errors) * np.sqrt(weights)

    def size_by(judges: Mask, candidates: dict[int, Subset]) -> int:
        return settings.terms or _size(sizes, scaled[:, judges].mean(axis=1), candidates)

    # Each fold's size is chosen without its own errors, so that the figure which is reported is not flattered.
    predicted, cases = np.full(len(sample), np.nan), []
    u = sample.u_value[rows]
    for fold in folds:
        subset = fold.of_size(size_by(~fold.left_out, fold.subsets))
        predicted[np.flatnonzero(rows)[fold.left_out]] = space.predict(subset, fold.left_out)
        cases.append(_left_out_case(space, fold, subset, weights, u, source))
    growth, held = band.calibrate(cases)
    size = size_by(numbers >= 0, subsets)
    by_size = pd.DataFrame(
        {
            "terms": sizes,
            "fitted_aad_pct": [
                100 * np.mean(np.abs(1 - space.predict(_best_within(subsets, n), numbers >= 0) / space.value))
                for n in sizes
            ],
            "left_out_aad_pct": 100 * np.mean(np.abs(errors) / space.value, axis=1),
        }
    )
    return size, CrossValidation(description, predicted, held, by_size, growth)


def _size(sizes: list[int], errors: Array, subsets: dict[int, Subset]) -> int:
    """Among the sizes that predict about equally well, the one after which more terms stop paying."""
    logarithms = np.pad(np.log(errors + 1e-300), 1, mode="edge")
    smoothed = (logarithms[:-2] + 2 * logarithms[1:-1] + logarithms[2:]) / 4  # one lucky size must not decide
    good = [size for size, error in zip(sizes, smoothed, strict=True) if error <= smoothed.min() + np.log(_AS_GOOD)]
    return min(good, key=lambda size: _best_within(subsets, size).score / _WORTH_A_TERM**size)


def _left_out_case(
    space: SearchSpace, fold: _Fold, subset: Subset, weights: Array, u: Array, source: Index
) -> band.LeftOut:
    out, kept = fold.left_out, ~fold.left_out
    errors = band.ErrorModel.of(space.value - space.predict(subset, out | kept), weights, u, source, kept)
    gradient, response = space.gradient(subset, out), space.response(subset, fold.ridge, kept, weights)
    scale = band.RHO_SCALE * space.fluid.rho_critical
    return band.LeftOut(
        1 - space.predict(subset, out) / space.value[out],
        errors.variance_of_difference(gradient, response, kept) / space.value[out] ** 2,
        distance_to(support_of(space.states.take(kept), scale), space.states.take(out), scale)[0],
    )
