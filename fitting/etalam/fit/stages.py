"""A stage that frees some parameters of a given form, and carries the errors of the points into them."""

from dataclasses import dataclass, replace

import numpy as np

from etalam.base.messages import note, warn
from etalam.base.types import SI_UNIT, Array, Mask
from etalam.fit.least_squares import Bounds, Problem, least_squares
from etalam.fit.linear import pseudo_inverse
from etalam.fit.odr import orthogonal_distance
from etalam.fit.outcome import Outcome
from etalam.fit.plan import Plan, Stage
from etalam.fit.sample import Sample
from etalam.fit.zero_density import Intercept, intercepts
from etalam.models.correlation import Correlation, Surface
from etalam.models.series import Series
from etalam.models.term import Term, Values
from etalam.states.properties import States

_SLOPE = "density_slope"


def free_parameters(terms: list[Term], stage: Stage, plan: Plan) -> list[str]:
    """A term's name frees all its parameters."""
    fixed = {name for name, setting in plan.parameters.items() if setting.fixed}
    return [
        name
        for term in terms
        for name in term.parameters
        if (name in stage.free or term.name in stage.free) and name not in fixed
    ]


def fit_stage(outcome: Outcome, sample: Sample, rows: Mask, stage: Stage, plan: Plan) -> None:
    """Fits the stage's parameters to the `rows` of `sample`, and enters the result in `outcome`."""
    correlation = outcome.correlation
    model, free = _model_of(stage, correlation, plan)
    values = model.parameters

    # The weights depend on the correlation's slopes, so a second pass frees the result from its starting values.
    carries_state_errors = plan.weights == "uncertainty" and bool(sample.state_errors)
    for _ in range(2 if carries_state_errors else 1):
        weights = sample.weights(correlation.with_values(values))
        targets = _targets_of(stage, sample, rows, weights)
        surface = Surface(model.terms, targets.states)
        problem = Problem(surface, targets.values, targets.weights, free, _bounds(plan), stage.max_evaluations)
        solution = least_squares(problem, values, plan.loss)
        values = solution.values
    method = "nonlinear least squares (lmfit)" if problem.nonlinear else "linear least squares"
    if stage.method == "odr" and carries_state_errors:
        solution, method = orthogonal_distance(problem, solution, sample, rows), "orthogonal distance (odrpack)"
    elif stage.method == "odr":
        note(f"Stage '{stage.name}': without uncertainties of T, p or rho in the weights, ODR is least squares.")

    problem = replace(problem, weights=solution.weights)
    reduced_chi2 = outcome.record(stage.name, method, problem.residuals(solution.values), free, solution.converged)
    if not solution.converged:
        warn(f"Stage '{stage.name}' did not converge. Start nearer, free fewer parameters, or raise max_evaluations.")
    if on_bounds := problem.at_bounds(solution.values):
        warn(f"Stage '{stage.name}': {', '.join(on_bounds)} ended on a bound, and so has no standard error.")
    outcome.response |= _response(problem, solution.values, targets, outcome.response)
    outcome.response.pop(_SLOPE, None)
    outcome.correlation = correlation.with_values({name: solution.values[name] for name in free})
    used = targets.rows
    outcome.weights[used] = weights[used] if stage.zero_density else solution.weights
    outcome.variances[used] = (reduced_chi2 if plan.scale_covariance else 1.0) / outcome.weights[used]


def _model_of(stage: Stage, correlation: Correlation, plan: Plan) -> tuple[Correlation, list[str]]:
    """The correlation with the stage's terms alone, and its free parameters."""
    terms = [term for term in correlation.terms if stage.terms is None or term.name in stage.terms]
    free = free_parameters(terms, stage, plan)
    if stage.density_slope:
        slope = {"type": "series", "name": _SLOPE, "unit": SI_UNIT[correlation.property], "shapes": {_SLOPE: {"d": 1}}}
        terms = [Series.model_validate(slope | {"parameters": {_SLOPE: 0.0}}), *terms]
        free = [*free, _SLOPE]
    return correlation.model_copy(update={"terms": terms}), free


def _bounds(plan: Plan) -> Bounds:
    return {
        name: (-np.inf if setting.min is None else setting.min, np.inf if setting.max is None else setting.max)
        for name, setting in plan.parameters.items()
    }


@dataclass(frozen=True)
class _Targets:
    """What a stage fits: the `rows` of the sample themselves, or the `intercepts` of their isotherms."""

    states: States
    values: Array
    weights: Array
    rows: Mask
    intercepts: list[Intercept] | None = None

    def by_points(self, by_targets: Array) -> Array:
        """Turns derivatives by the targets into derivatives by every measured value of the sample."""
        derivatives = np.zeros((len(by_targets), len(self.rows)))
        if self.intercepts is None:
            derivatives[:, self.rows] = by_targets
        else:
            for intercept, by_intercept in zip(self.intercepts, by_targets.T, strict=True):
                derivatives[:, intercept.rows] = np.outer(by_intercept, intercept.shares)
        return derivatives


def _targets_of(stage: Stage, sample: Sample, rows: Mask, weights: Array) -> _Targets:
    if not stage.zero_density:
        return _Targets(sample.states.take(rows), sample.value[rows], weights[rows], rows)
    found = intercepts(sample, np.flatnonzero(rows), weights, stage.zero_density.degree)
    used = np.zeros(len(sample), dtype=bool)
    for intercept in found:
        used[intercept.rows] = True
    return _Targets(
        states=States(sample.states.fluid, np.array([intercept.T for intercept in found]), np.zeros(len(found))),
        values=np.array([intercept.shares @ sample.value[intercept.rows] for intercept in found]),
        weights=np.array([intercept.weight for intercept in found]),
        rows=used,
        intercepts=found,
    )


def _response(problem: Problem, values: Values, targets: _Targets, earlier: dict[str, Array]) -> dict[str, Array]:
    """The derivative of each free parameter by every measured value y, to first order (JCGM 102:2011, section 6).

    Let β be the free parameters, and γ those that an `earlier` stage fitted and this one holds, with the weighted
    Jacobians J_β and J_γ. At the minimum J_βᵀ r = 0. For that to stay so when the targets t and γ change,

        dβ/dy = J_β⁺ (√w dt/dy − J_γ dγ/dy),

    where J_β⁺ is the pseudo-inverse. A parameter on a bound does not respond.
    """
    on_bounds = problem.at_bounds(values)
    moving = [name for name in problem.free if name not in on_bounds]
    held = [name for name in earlier if name not in problem.free]
    jacobian = np.nan_to_num(problem.jacobian(values, moving + held), posinf=0, neginf=0)
    inverse = pseudo_inverse(jacobian[:, : len(moving)])
    response = targets.by_points(inverse * np.sqrt(problem.weights))
    if held:
        response -= inverse @ jacobian[:, len(moving) :] @ np.array([earlier[name] for name in held])
    return dict(zip(moving, response, strict=True)) | {name: np.zeros(len(targets.rows)) for name in on_bounds}
