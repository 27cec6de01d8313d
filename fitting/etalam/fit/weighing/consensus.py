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
from functools import cached_property

import numpy as np

from etalam.base.types import Array, Index
from etalam.fit.weighing.basis import Basis, Features
from etalam.fit.weighing.contradictions import Contradiction, undecided
from etalam.fit.weighing.measurements import SOURCE_SHAPES, Measurements
from etalam.fit.weighing.mixed_model import ErrorSizes, Freedom, MixedModel

# How many observations each first guess counts as.
_NU_OFFSET, _NU_DRIFT, _NU_SCATTER, _NU_POINT, _NU_AMPLITUDE = 3.0, 4.0, 6.0, 5.0, 3.0
_NU_SHOWN = 3.0
_SCATTER_OF_CLAIM, _RUN_OF_SCATTER = 0.8, 0.5  # first guesses
_DRIFT_OF_OFFSET, _DRIFT_OF_SCATTER = 0.7, 0.7
_LEAST_OF_GUESS = 0.02  # for computed or smoothed values, which have no scatter
_DOUBTS = (*(0.2 * 0.55**step for step in range(10)), 0.0, 0.0, 0.0, 0.0, 0.0)
_OVERLAP = 0.1  # of the pull on the surface at a source's points, that comes from other sources
_LARGEST_DRIFT = 0.3
_SIFTINGS = 2
_NO_ERROR = 1e-9
# A laboratory's usual offset, in units of the unclaimed uncertainty, before any are compared; and what that counts as.
_USUAL_OFFSET, _NU_USUAL_OFFSET = 1.8, 3.0
_MEDIAN_TO_DEVIATION = 1.4826  # for the absolute values of a normal variable


@dataclass(frozen=True)
class Consensus:
    """Two mixed models of `data`.

    `model` gives the surface and its uncertainty. It is slow to believe in a small scatter, since a source's smooth
    errors would then be taken for the truth and carried far beyond its points.

    `close` has the scatter that the residuals show, and says what each source's errors are at its own points.

    `usual_offset` is how far a laboratory commonly lies from the surface, in units of the unclaimed uncertainty.
    """

    data: Measurements
    model: MixedModel
    close: MixedModel
    usual_offset: float
    contradictions: list[Contradiction]

    @cached_property
    def at_points(self) -> Array:
        """The surface that the points agree on, less the baseline.

        Precise data with a wide claim let the baseline pull the surface off them all, by many times their scatter. The
        sources then seem to err alike. That common part is found by regression on their shapes, and given back.
        """
        data, close = self.data, self.close
        errors = (data.source_shapes * close.source_errors[data.of_source]).sum(axis=1)
        root_weight = np.sqrt(data.factor / data.counts[data.of_source]) / close.sizes.shared[data.of_source, 0]
        centred = data.position - data.position.mean(axis=0)
        shapes = np.column_stack([np.ones(len(data)), centred, centred[:, 1] ** 2])
        common = np.linalg.lstsq(shapes * root_weight[:, None], errors * root_weight, rcond=1e-3)[0]
        return np.asarray(close.at_points + shapes @ common)

    @property
    def scatter(self) -> Array:
        """Of each source, about its own offset and drift."""
        sizes, data = self.close.sizes, self.data
        has_runs = np.bincount(data.source_of_run, data.is_long_run) > 0
        return np.asarray(np.hypot(sizes.scatter, sizes.run * has_runs))

    @property
    def point_trust(self) -> Array:
        return np.minimum(self.close.sizes.kept, 1)


def find_consensus(data: Measurements, features: Features, basis: Basis, weighs: bool = True) -> Consensus:
    """Without `weighs`, the points are independent and as uncertain as they claim, and only the layers are scaled."""

    def model_with(sizes: ErrorSizes) -> MixedModel:
        return MixedModel(data, features, basis.layer_of_column, sizes)

    guess = _first_guess(data, len(basis.most))
    if weighs:
        model = model_with(_doubted(guess, data, _DOUBTS[0]))
        for _ in range(_SIFTINGS):  # gross slips lose their weight before they can swell any size
            kept = _kept(model.residuals**2 / model.sizes.own_variance(data), data)
            model = model_with(replace(model.sizes, kept=kept))
    else:
        shared = np.full_like(guess.shared, _NO_ERROR)
        model = model_with(
            replace(guess, shared=shared, run=0 * guess.run, scatter=data.source_typical(data.u_claimed))
        )
    for doubt in _DOUBTS:
        estimate = _estimate(model, data, basis, _doubted(guess, data, doubt))
        model = model_with(estimate if weighs else replace(model.sizes, amplitude=estimate.amplitude))
    if not weighs:
        return Consensus(data, model, model, _USUAL_OFFSET, [])

    usual_offset, contradictions = _usual_offset(model, data), undecided(model, data, features)
    if contradictions:
        shared = model.sizes.shared.copy()
        for pair in contradictions:
            shared[[pair.first, pair.second], 0] = abs(pair.gap) / np.sqrt(2)
        model = model_with(replace(model.sizes, shared=shared))
    close = model
    for _ in range(2):
        close = model_with(_with_shown_scatter(close, model.sizes, data, guess))
    return Consensus(data, model, close, usual_offset, contradictions)


def extended(found: Consensus, data: Measurements, features: Features, basis: Basis) -> Consensus:
    """For all of `data`, with the sizes of errors that were `found` from some points of each source. Away from the
    points, more of them would change little, so `model` stays."""
    sizes, kept = found.close.sizes, np.ones(len(data))
    if not (sizes.kept == 1).all():
        variance = sizes.own_variance(data) + sizes.run[data.of_source] ** 2
        kept = _kept(found.close.less_sources(data, features) ** 2 / variance, data)
    return replace(found, data=data, close=MixedModel(data, features, basis.layer_of_column, replace(sizes, kept=kept)))


def _with_shown_scatter(last: MixedModel, wide: ErrorSizes, data: Measurements, guess: ErrorSizes) -> ErrorSizes:
    """The scatter is a geometric mean of its first guess and of what the `last` model's residuals show."""
    freedom = last.freedom()
    squares, fixed = _scatter_evidence(last, freedom, data)
    shown = np.maximum(np.sqrt(squares / np.maximum(fixed, _NO_ERROR)), _LEAST_OF_GUESS * guess.scatter)
    scatter = np.minimum(guess.scatter * (shown / guess.scatter) ** (fixed / (_NU_SHOWN + fixed)), wide.scatter)
    run = _updated(_RUN_OF_SCATTER * scatter, _NU_SCATTER, *_run_evidence(last, freedom, data))
    sizes = replace(wide, run=run, scatter=scatter)
    return replace(sizes, kept=_kept_by_residuals(last, freedom, sizes, data))


def _first_guess(data: Measurements, layers: int) -> ErrorSizes:
    offset, scatter = data.source_typical(data.u_shared), _SCATTER_OF_CLAIM * data.source_typical(data.u_claimed)
    return ErrorSizes(
        shared=_by_shape(offset, _DRIFT_OF_OFFSET * offset),
        run=_RUN_OF_SCATTER * scatter,
        scatter=scatter,
        kept=np.ones(len(data)),
        amplitude=np.ones(layers),
    )


def _doubted(guess: ErrorSizes, data: Measurements, doubt: float) -> ErrorSizes:
    doubts = np.where(data.source_mean(data.trusted.astype(float)) > 0, 0.0, doubt)
    return replace(
        guess,
        shared=np.hypot(guess.shared, _by_shape(doubts, _DRIFT_OF_OFFSET * doubts)),
        scatter=np.hypot(guess.scatter, doubts / 4),
    )


def _updated(guess: Array, nu: float, squares: Array, fixed: Array) -> Array:
    return np.asarray(np.sqrt((nu * guess**2 + squares) / (nu + fixed)))


def _kept(squares: Array, data: Measurements) -> Array:
    """From the squares of the residuals, in units of their variance."""
    return np.where(data.trusted, 1.0, (_NU_POINT + 1) / (_NU_POINT + squares))


def _kept_by_residuals(model: MixedModel, freedom: Freedom, sizes: ErrorSizes, data: Measurements) -> Array:
    return _kept((model.residuals**2 + data.factor * freedom.variance) / sizes.own_variance(data), data)


def _scatter_evidence(model: MixedModel, freedom: Freedom, data: Measurements) -> tuple[Array, Array]:
    """Σ q and γ for each source. Where the uncertainty of the state dominates, a residual says little."""
    share = 1 - data.state_variance / model.sizes.own_variance(data)
    squares = (
        _kept_by_residuals(model, freedom, model.sizes, data) * (share * model.residuals / data.scatter_shape) ** 2
    )
    return data.source_sum(squares), data.source_sum(share * (1 - freedom.points))


def _run_evidence(model: MixedModel, freedom: Freedom, data: Measurements) -> tuple[Array, Array]:
    return _sums(data.source_of_run, model.run_errors**2), _sums(data.source_of_run, freedom.runs)


def _estimate(model: MixedModel, data: Measurements, basis: Basis, guess: ErrorSizes) -> ErrorSizes:
    freedom = model.freedom()
    scatter = _updated(guess.scatter, _NU_SCATTER, *_scatter_evidence(model, freedom, data))
    run = _updated(guess.run, _NU_SCATTER, *_run_evidence(model, freedom, data))
    # Who scatters is likely to be off too, and who is far off is likely to drift.
    noise, squares = np.hypot(scatter, run), model.source_errors**2
    offset = _updated(np.hypot(guess.shared[:, 0], noise), _NU_OFFSET, squares[:, 0], freedom.sources[:, 0])
    expected_drift = np.hypot(_DRIFT_OF_OFFSET * offset, _DRIFT_OF_SCATTER * noise)
    drift = _updated(expected_drift, _NU_DRIFT, squares[:, 1:].sum(axis=1), freedom.sources[:, 1:].sum(axis=1))

    trusted = data.source_mean(data.trusted.astype(float)) > 0
    return ErrorSizes(
        shared=np.where(trusted[:, None], guess.shared, _limited(offset, drift, guess, model, data)),
        run=np.where(trusted, np.minimum(run, guess.run), run),
        scatter=np.where(trusted, np.minimum(scatter, guess.scatter), scatter),
        kept=_kept_by_residuals(model, freedom, model.sizes, data),
        amplitude=_amplitudes(model, basis, freedom.layers),
    )


def _limited(offset: Array, drift: Array, guess: ErrorSizes, model: MixedModel, data: Measurements) -> Array:
    """The size of each source's offset and drifts, which may grow only to explain how sources differ.

    Otherwise a source that no smooth surface can follow would use its drifts to mend the surface, and the two would
    run off in opposite directions. One that overlaps no other can be wrong by its distance from the baseline at most.
    """
    pull = model.pull()
    is_alone = pull.sum(axis=1) - pull.diagonal() < _OVERLAP
    from_baseline = np.abs(data.source_mean(data.deviation)) if len(offset) > 1 else 0.0
    offset = np.minimum(offset, np.where(is_alone, np.hypot(guess.shared[:, 0], from_baseline), np.inf))
    drift = np.minimum(drift, np.where(is_alone, guess.shared[:, 1], _LARGEST_DRIFT))
    return _by_shape(offset, drift)


def _by_shape(offset: Array, drift: Array) -> Array:
    return np.column_stack([offset, *[drift] * (SOURCE_SHAPES - 1)])


def _sums(groups: Index, values: Array, count: int = 0) -> Array:
    return np.asarray(np.bincount(groups, values, count), dtype=float)


def _amplitudes(model: MixedModel, basis: Basis, fixed: Array) -> Array:
    squares = _sums(basis.layer_of_column, model.surface**2, len(fixed))
    broadest = _updated(np.ones(len(fixed)), _NU_AMPLITUDE, squares, fixed)[0]
    return np.asarray(
        np.minimum(_updated(max(broadest, 1) ** basis.follows, _NU_AMPLITUDE, squares, fixed), basis.most)
    )


def _usual_offset(model: MixedModel, data: Measurements) -> float:
    """The median makes it robust. A source counts as far as others, and not it alone, fix the surface at its points;
    and no further than the user's factor on its weight allows."""
    compared = model.freedom().sources[:, 0] * np.minimum(data.source_mean(data.factor), 1)
    distance = np.sqrt(data.source_mean(((data.source_shapes * model.source_errors[data.of_source]).sum(axis=1)) ** 2))
    relative = distance / data.source_typical(data.u_unclaimed)
    median = np.quantile(relative, 0.5, weights=np.maximum(compared, 1e-9), method="inverted_cdf")
    count = max(float(compared.sum()), 0.0)
    found = _NU_USUAL_OFFSET * np.log(_USUAL_OFFSET) + count * np.log(max(_MEDIAN_TO_DEVIATION * median, 0.3))
    return float(np.exp(found / (_NU_USUAL_OFFSET + count)))
