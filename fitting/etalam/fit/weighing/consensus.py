"""Estimates the sizes of all errors from the data, and so weighs the sources.

Every size has a first guess g, from the stated uncertainties, that counts as ν observations. With the squares q of the
fitted errors, and the number γ of them that the data have fixed, the next estimate is

    size² = (ν g² + Σ q)/(ν + γ)

This is MacKay's evidence update (Neural Comput. 4, 415, 1992) under a scaled inverse chi-squared prior, which makes
each error Student's t. A single point is reweighted likewise, as by Lange, Little and Taylor (J. Am. Stat. Assoc. 84,
881, 1989). The first rounds trust no one: every first guess is widened by a doubt that then fades, so that a source
cannot win by claiming a small uncertainty.
"""

from dataclasses import dataclass, replace

import numpy as np

from etalam.base.types import Array, Index
from etalam.fit.weighing.basis import Basis, Features
from etalam.fit.weighing.contradictions import Contradiction, undecided
from etalam.fit.weighing.measurements import SOURCE_SHAPES, Measurements
from etalam.fit.weighing.mixed_model import ErrorSizes, MixedModel

# How many observations each first guess counts as.
_NU_SHARED, _NU_SCATTER, _NU_POINT, _NU_AMPLITUDE = 5.0, 3.0, 3.0, 3.0
_SCATTER_OF_CLAIM, _RUN_OF_SCATTER = 0.8, 0.5  # first guesses
_LEAST_SCATTER = 2e-5  # keeps the equations solvable for computed values, which have none
_DOUBTS = (*(0.2 * 0.55**step for step in range(10)), 0.0, 0.0, 0.0, 0.0, 0.0)
_NO_ERROR = 1e-9
# A laboratory's usual offset, in units of the unclaimed uncertainty, before any are compared; and what that counts as.
_USUAL_OFFSET, _NU_USUAL_OFFSET = 1.8, 3.0
_MEDIAN_TO_DEVIATION = 1.4826  # for the absolute values of a normal variable


@dataclass(frozen=True)
class Consensus:
    """`model` is the last mixed model, of `data`. `usual_offset` is how far a laboratory commonly lies from the
    surface, in units of the unclaimed uncertainty."""

    data: Measurements
    model: MixedModel
    usual_offset: float
    contradictions: list[Contradiction]

    @property
    def scatter(self) -> Array:
        """Of each source, about its own offset and drift."""
        sizes, data = self.model.sizes, self.data
        has_runs = np.bincount(data.source_of_run, data.is_long_run) > 0
        return np.asarray(np.hypot(sizes.scatter, sizes.run * has_runs))

    @property
    def point_trust(self) -> Array:
        return np.minimum(self.model.sizes.kept, 1)


def find_consensus(data: Measurements, features: Features, basis: Basis, weighs: bool = True) -> Consensus:
    """Without `weighs`, the points are independent and as uncertain as they claim, and only the layers are scaled."""
    guess = _first_guess(data, len(basis.most))
    if weighs:
        sizes = _doubted(guess, data, _DOUBTS[0])
    else:
        shared = np.full_like(guess.shared, _NO_ERROR)
        sizes = replace(guess, shared=shared, run=0 * guess.run, scatter=data.source_typical(data.u_claimed))
    model = MixedModel(data, features, basis.layer_of_column, sizes)
    for doubt in _DOUBTS:
        estimate = _estimate(model, data, basis, _doubted(guess, data, doubt))
        sizes = estimate if weighs else replace(sizes, amplitude=estimate.amplitude)
        model = MixedModel(data, features, basis.layer_of_column, sizes)
    if not weighs:
        return Consensus(data, model, _USUAL_OFFSET, [])

    usual_offset = _usual_offset(model, data)
    contradictions = undecided(model, data, features)
    if contradictions:
        shared = sizes.shared.copy()
        for pair in contradictions:
            shared[[pair.first, pair.second], 0] = abs(pair.gap) / np.sqrt(2)
        model = MixedModel(data, features, basis.layer_of_column, replace(sizes, shared=shared))
    return Consensus(data, model, usual_offset, contradictions)


def extended(found: Consensus, data: Measurements, features: Features, basis: Basis) -> Consensus:
    """The consensus of all of `data`, with the sizes of errors that were `found` from some points of each source."""
    sizes = found.model.sizes
    if not (sizes.kept == 1).all():
        variance = sizes.own_variance(data) + sizes.run[data.of_source] ** 2
        sizes = replace(sizes, kept=_kept(found.model.less_sources(data, features) ** 2 / variance, data))
    else:
        sizes = replace(sizes, kept=np.ones(len(data)))
    return replace(found, data=data, model=MixedModel(data, features, basis.layer_of_column, sizes))


def _first_guess(data: Measurements, layers: int) -> ErrorSizes:
    scatter = _SCATTER_OF_CLAIM * data.source_typical(data.u_claimed)
    return ErrorSizes(
        shared=np.repeat(data.source_typical(data.u_shared)[:, None], SOURCE_SHAPES, axis=1),
        run=_RUN_OF_SCATTER * scatter,
        scatter=scatter,
        kept=np.ones(len(data)),
        amplitude=np.ones(layers),
    )


def _doubted(guess: ErrorSizes, data: Measurements, doubt: float) -> ErrorSizes:
    doubts = np.where(data.source_mean(data.trusted.astype(float)) > 0, 0.0, doubt)
    return replace(guess, shared=np.hypot(guess.shared, doubts[:, None]), scatter=np.hypot(guess.scatter, doubts / 4))


def _updated(guess: Array, nu: float, squares: Array, fixed: Array) -> Array:
    return np.asarray(np.sqrt((nu * guess**2 + squares) / (nu + fixed)))


def _kept(squares: Array, data: Measurements) -> Array:
    """From the squares of the residuals, in units of their variance."""
    return np.where(data.trusted, 1.0, (_NU_POINT + 1) / (_NU_POINT + squares))


def _estimate(model: MixedModel, data: Measurements, basis: Basis, guess: ErrorSizes) -> ErrorSizes:
    sizes, freedom = model.sizes, model.freedom()
    variance = sizes.own_variance(data)
    kept = _kept((model.residuals**2 + data.factor * freedom.variance) / variance, data)

    # Where the uncertainty of the state dominates, a residual says little about the scatter.
    share = 1 - data.u_state**2 / variance
    squares = kept * (share * model.residuals / data.scatter_shape) ** 2
    scatter = _updated(
        guess.scatter, _NU_SCATTER, data.source_sum(squares), data.source_sum(share * (1 - freedom.points))
    )
    run = _updated(
        guess.run, _NU_SCATTER, *(_sums(data.source_of_run, one) for one in (model.run_errors**2, freedom.runs))
    )
    shared = _updated(guess.shared[:, 0], _NU_SHARED, (model.source_errors**2).sum(axis=1), freedom.sources)

    trusted = data.source_mean(data.trusted.astype(float)) > 0
    return ErrorSizes(
        shared=np.where(trusted[:, None], guess.shared, shared[:, None]),
        run=np.where(trusted, np.minimum(run, guess.run), run),
        scatter=np.maximum(np.where(trusted, np.minimum(scatter, guess.scatter), scatter), _LEAST_SCATTER),
        kept=kept,
        amplitude=_amplitudes(model, basis, freedom.layers),
    )


def _sums(groups: Index, values: Array, count: int = 0) -> Array:
    return np.asarray(np.bincount(groups, values, count), dtype=float)


def _amplitudes(model: MixedModel, basis: Basis, fixed: Array) -> Array:
    squares = _sums(basis.layer_of_column, model.surface**2, len(fixed))
    broadest = _updated(np.ones(len(fixed)), _NU_AMPLITUDE, squares, fixed)[0]
    return np.asarray(
        np.minimum(_updated(max(broadest, 1) ** basis.follows, _NU_AMPLITUDE, squares, fixed), basis.most)
    )


def _usual_offset(model: MixedModel, data: Measurements) -> float:
    """The median makes it robust. A source counts as far as others, and not it alone, fix the surface at its points."""
    compared = np.minimum(model.freedom().sources / 2, 1)
    distance = np.sqrt(data.source_mean(((data.source_shapes * model.source_errors[data.of_source]).sum(axis=1)) ** 2))
    relative = distance / data.source_typical(data.u_unclaimed)
    median = np.quantile(relative, 0.5, weights=np.maximum(compared, 1e-9), method="inverted_cdf")
    count = max(float(compared.sum()), 0.0)
    found = _NU_USUAL_OFFSET * np.log(_USUAL_OFFSET) + count * np.log(max(_MEDIAN_TO_DEVIATION * median, 0.3))
    return float(np.exp(found / (_NU_USUAL_OFFSET + count)))
