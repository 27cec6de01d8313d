"""Computed anchors hold a form in place. They are no evidence, so they add nothing to what a fit claims."""

from dataclasses import dataclass, replace

import numpy as np

from etalam.base.types import Array, Mask
from etalam.fit.band import band_of
from etalam.fit.estimate import Estimate
from etalam.fit.sample import Sample
from etalam.models.records import Band
from etalam.models.uncertainty import distance_to, support_of


@dataclass(frozen=True)
class Anchors:
    """`rows` of a sample that are computed anchors.

    An anchor's weight says how firmly it is to hold, not how well it is known. `u_origin` says that: the relative
    standard uncertainty of the table or correlation that it came from, and NaN where that states none.
    """

    rows: Mask
    u_origin: Array

    def evidence(self, used: Mask) -> Mask:
        """The fitted points that the result rests on: the anchors only if there is nothing else."""
        others = used & ~self.rows
        return others if others.any() else used


def anchored_band(estimate: Estimate, sample: Sample, anchors: Anchors) -> Band:
    """Beside an anchor the band is at least that of its origin; an anchor whose origin has none counts as no point."""
    u_rel = sample.points.u_rel
    u_rel = np.where(anchors.rows, np.fmax(u_rel, anchors.u_origin), u_rel)
    factor = band_of(estimate, Sample(replace(sample.points, u_rel=u_rel), sample.scheme)).factor
    band = band_of(replace(estimate, weights=estimate.weights * anchors.evidence(estimate.used)), sample)

    vouched = estimate.used & anchors.rows & np.isfinite(anchors.u_origin)
    support = band.support
    if vouched.any():
        states = sample.states.take(vouched)
        misfit = np.hypot(u_rel[vouched], 1 - estimate.correlation.values_at(states) / sample.value[vouched])
        places = support_of(states, band.rho_scale)
        largest = np.zeros(len(places))
        np.maximum.at(largest, distance_to(places, states, band.rho_scale)[1], misfit)
        support = support + np.column_stack([places, largest.round(7)])[largest > 0].tolist()
    return Band.model_validate(band.model_dump() | {"factor": factor, "support": support})
