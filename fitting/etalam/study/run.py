"""Runs a study: from its points, through its stages, to the result that a report shows."""

from dataclasses import replace
from importlib import metadata

import numpy as np
import pandas as pd

from etalam.base.errors import FitError, InputError
from etalam.base.messages import EtalamWarning, note, progress, warn
from etalam.base.selection import add_flag
from etalam.base.text import counted, listed
from etalam.base.types import Array, Mask
from etalam.base.version import VERSION
from etalam.evaluation.checks import check_points, warn_of
from etalam.evaluation.coefficients import coefficient_table, parameter_correlations
from etalam.evaluation.deviations import deviation_pct, proposed_outliers, statistics, summarise
from etalam.evaluation.physics import check_physics
from etalam.evaluation.reach import reach_of
from etalam.evaluation.repeats import find_repeats
from etalam.evaluation.results import Run, Validation
from etalam.fit.anchors import Anchors
from etalam.fit.influence import source_influence
from etalam.fit.outcome import Outcome
from etalam.fit.run import run_stages
from etalam.fit.sample import Sample
from etalam.models.correlation import Correlation
from etalam.models.coverage import covered_by
from etalam.models.files import coolprop_correlation, read_correlation
from etalam.models.records import MadeFrom
from etalam.models.terms.peer import COOLPROP
from etalam.models.uncertainty import relative_uncertainty
from etalam.models.validity import Validity
from etalam.states.model import States
from etalam.states.solve import TOO_DENSE
from etalam.study.assemble import check_stages, gather, starting_correlation
from etalam.study.dataset import Dataset
from etalam.study.definition import Study, StudyFile

ASSUMED_UNCERTAINTY = 0.01
_WEIGHTING = {
    "uncertainty": "1/u², with u(T) and u(p), where stated, carried through the equation of state",
    "relative": "1/value²",
    "equal": "equal",
}


def run_study(file: StudyFile, messages: list[EtalamWarning]) -> Run:
    """A study without stages compares its start with its data."""
    study, start = file.study, starting_correlation(file)
    check_stages(file, start)
    dataset = gather(file, start)
    fluid, property = dataset.only("fluid"), dataset.only("property")
    if study.start == COOLPROP:
        start = coolprop_correlation(fluid, property)
    findings = _check(dataset, study)
    dataset = _with_uncertainties(dataset, study)
    points = dataset.points
    if start and not any(stage.search or stage.isotherms for stage in study.stages):
        _flag_undefined(points, start)
    usable = ((points["flag"] == "") & (points["factor"] > 0)).to_numpy()
    if not usable.any():
        reasons = listed(map(repr, points["flag"].replace("", "a secondary set, or a weight of zero").unique()), 3)
        raise (FitError if study.stages else InputError)(f"No point can be used. The reasons: {reasons}.")

    sample = Sample(points[usable], study.weights)
    if study.stages:
        blank = {"name": study.name, "title": study.title, "fluid": fluid, "property": property}
        form = Correlation.model_validate(blank | {"terms": start.terms if start else []})
        form = form.model_copy(update={"validity": start.validity}) if start else form
        outcome = run_stages(form, sample, study, _anchors(sample, dataset, file))
        outcome.correlation = _with_origin(outcome.correlation, study, dataset)
        _flag_undefined(points, outcome.correlation)
    else:
        assert start is not None
        outcome = Outcome(start, sample.weights(start), np.zeros(len(sample)))
    progress("Evaluating the result")
    points = _with_deviations(points, usable, sample, outcome, start if study.stages else None, study)
    return _result(study, replace(dataset, points=points), sample, outcome, start, findings, messages)


def _check(dataset: Dataset, study: Study) -> pd.DataFrame:
    """Computed sets are not searched for repeats: two tables of one correlation agree by their nature."""
    points = dataset.points
    measured = points["source"].map(lambda name: dataset.sources[name].kind != "computed").astype(bool)
    repeats = find_repeats(points[measured]).reindex(points.index, fill_value="")
    findings = check_points(points, repeats)
    # Values that the study itself computes have no cell that could have been misread.
    generated = points["part"].isin([part for part, entry in enumerate(study.data) if entry.computed])
    findings = findings[~(findings["source"].isin(points["source"][generated]) & (findings["kind"] == "not smooth"))]
    warn_of(findings)
    if study.stages:
        counts = repeats[(repeats != "") & (points["flag"] == "")]
        add_flag(points, points.index.isin(counts.index), counts)
        if len(counts):
            note(f"{counted(len(counts), 'repeated point')} kept out of the fit, so that none counts twice.")
    return findings


def _with_uncertainties(dataset: Dataset, study: Study) -> Dataset:
    points = dataset.points
    lacking = points["u_rel"].isna() & (points["flag"] == "")
    names = points.loc[lacking, "source"].unique().tolist()
    if names and study.weights == "uncertainty":
        (warn if study.stages else note)(
            f"{listed(names)}: {counted(lacking.sum(), 'point')} with no stated uncertainty; "
            f"{100 * ASSUMED_UNCERTAINTY:g} % is assumed. State it under 'uncertainty' in a description."
        )
    sources = {
        name: replace(source, assigned=source.assigned or name in names) for name, source in dataset.sources.items()
    }
    return Dataset(points.assign(u_rel=points["u_rel"].mask(lacking, ASSUMED_UNCERTAINTY)), sources, dataset.checksums)


def _computed_anchors(points: pd.DataFrame, dataset: Dataset) -> Mask:
    names = [name for name, source in dataset.sources.items() if source.is_computed_anchor]
    return np.asarray(points["source"].isin(names))


def _anchors(sample: Sample, dataset: Dataset, file: StudyFile) -> Anchors | None:
    points = sample.points
    rows = _computed_anchors(points, dataset)
    if not rows.any():
        return None
    u_origin = points["u_rel"].to_numpy(copy=True)  # a table's description states it
    for part, entry in enumerate(file.study.data):
        own = rows & (points["part"] == part).to_numpy()
        if entry.computed and own.any():
            origin = read_correlation(entry.computed.correlation, file.folder)
            u_origin[own] = relative_uncertainty(origin, sample.states.take(own), points["phase"].to_numpy()[own])
    return Anchors(rows, u_origin)


def _values(correlation: Correlation, points: pd.DataFrame) -> Array:
    """NaN at impossible states."""
    values = np.full(len(points), np.nan)
    sound = (points["rho_kg_m3"].notna() & (points["problem"] != TOO_DENSE)).to_numpy()
    if sound.any():
        values[sound] = correlation.values_at(States.of(correlation.fluid_model, points[sound]))
    return values


def _flag_undefined(points: pd.DataFrame, correlation: Correlation) -> None:
    undefined = ~np.isfinite(_values(correlation, points)) & (points["flag"] == "").to_numpy()
    if correlation.is_coolprop() and undefined.any() and undefined.sum() == (points["flag"] == "").sum():
        raise InputError(
            f"CoolProp has no {correlation.property} for {correlation.fluid}. Fit one with `etalam fit --data`."
        )
    if undefined.any():
        warn(f"{correlation.name} gives no finite value at {counted(undefined.sum(), 'point')}; they are flagged.")
    add_flag(points, undefined, "the correlation gives no finite value here")


def _with_origin(correlation: Correlation, study: Study, dataset: Dataset) -> Correlation:
    versions = {"etalam": VERSION} | {name: metadata.version(name) for name in ("CoolProp", "numpy", "lmfit")}
    origin = MadeFrom(study=study.plain(), checksums=dataset.checksums, versions=versions)
    return correlation.model_copy(update={"made_from": origin, "validity": study.validity or correlation.validity})


def _with_deviations(
    points: pd.DataFrame, usable: Mask, sample: Sample, outcome: Outcome, before: Correlation | None, study: Study
) -> pd.DataFrame:
    correlation, value = outcome.correlation, points["value"].to_numpy()

    def spread(values: Array, fill: float = np.nan) -> Array:
        column = np.full(len(points), fill)
        column[usable] = values
        return column

    others = {
        "before_pct": _values(before, points) if before else np.nan * value,
        "coolprop_pct": _values(coolprop_correlation(correlation.fluid, correlation.property), points),
        "left_out_pct": spread(outcome.cross_validation.predicted) if outcome.cross_validation else np.nan * value,
    }
    calculated = _values(correlation, points)
    weight = spread(outcome.weights, 0) * np.isfinite(calculated)
    return points.assign(
        calculated=calculated,
        deviation_pct=deviation_pct(value, calculated, study.deviation),
        weight=weight,
        used=weight > 0,
        u_total=spread(sample.uncertainty(correlation)) / value,
        **{name: deviation_pct(value, values, study.deviation) for name, values in others.items()},
    )


def tested_range(correlation: Correlation, points: pd.DataFrame) -> Validity:
    """The correlation's own range; for one that states none, such as CoolProp's, that of the points."""
    if correlation.validity.T_K != (None, None):
        return correlation.validity
    return covered_by(States.of(correlation.fluid_model, points[points["flag"] == ""]), correlation.fluid_model)


def _result(
    study: Study,
    dataset: Dataset,
    sample: Sample,
    outcome: Outcome,
    start: Correlation | None,
    findings: pd.DataFrame,
    messages: list[EtalamWarning],
) -> Run:
    points, correlation, fitted = dataset.points, outcome.correlation, bool(study.stages)
    # Anchors are there to lie beyond the data, so they are no cause for a warning.
    anchors = _computed_anchors(points, dataset) & fitted
    evidence = points if anchors[points["used"]].all() else points[~anchors]
    kept, used = evidence[evidence["flag"] == ""], points[points["used"]]
    if outside := int((~correlation.validity.covers(States.of(correlation.fluid_model, kept))).sum()):
        warn(f"{counted(outside, 'point')} outside the range of {correlation.name} ({correlation.validity}).")
    physics = check_physics(correlation, tested_range(correlation, points))
    for rule in physics[physics["result"] == "failed"].itertuples():
        (warn if fitted else note)(f"{correlation.name} fails a check of physics, '{rule.rule}': {rule.detail}.")
    validation = None
    if found := outcome.cross_validation:
        validation = Validation(found.left_out, points["left_out_pct"].abs().mean(), 100 * found.held, found.by_size)
    primary = points["source"].map(lambda name: dataset.sources[name].role == "primary").astype(bool)
    loss = f"; {study.loss.name} loss from {study.loss.scale:g} robust standard deviations" if study.loss else ""
    return Run(
        name=study.name,
        title=study.title or study.name,
        note=study.note,
        divisor=study.deviation,
        correlation=correlation,
        before=start if fitted else None,
        sources=dataset.sources,
        points=points,
        statistics=statistics(points),
        overall=summarise(points[primary] if primary.any() else points),
        coefficients=coefficient_table(correlation, start if fitted else None, list(outcome.response)),
        parameter_correlations=parameter_correlations(correlation),
        weighting=_WEIGHTING[study.weights] + loss,
        stages=pd.DataFrame(outcome.stages),
        chi2=float(used["weight"] @ (used["value"] - used["calculated"]) ** 2),
        findings=findings,
        outliers=proposed_outliers(points if fitted else points.assign(used=False)),
        physics=physics,
        reach=reach_of(correlation, evidence[evidence["used"]]) if fitted else pd.DataFrame(),
        influence=source_influence(outcome, sample) if fitted and correlation.band else pd.DataFrame(),
        validation=validation,
        messages=messages,
        tables=outcome.tables,
    )
