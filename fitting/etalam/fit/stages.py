"""A stage that frees some parameters of a given form."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from etalam.base.messages import note, warn
from etalam.base.types import SI_UNIT, Array, Mask
from etalam.fit.least_squares import Problem, Solution, least_squares
from etalam.fit.linear import pseudo_inverse
from etalam.fit.odr import orthogonal_distance
from etalam.fit.outcome import Outcome
from etalam.fit.plan import Plan, Stage
from etalam.fit.sample import Sample
from etalam.fit.zero_density import intercepts
from etalam.models.correlation import Surface
from etalam.models.series import Series
from etalam.models.term import Term
from etalam.states.properties import States

_SLOPE = "density_slope"


def free_parameters(terms: list[Term], stage: Stage, plan: Plan) -> list[str]:
    """A term's name frees all its parameters."""
    held = {name for name, setting in plan.parameters.items() if setting.fixed}
    return [
        name
        for term in terms
        for name in term.parameters
        if (name in stage.free or term.name in stage.free) and name not in held
    ]


def fit_stage(outcome: Outcome, sample: Sample, rows: Mask, stage: Stage, plan: Plan) -> None:
    correlation = outcome.correlation
    terms = [term for term in correlation.terms if stage.terms is None or term.name in stage.terms]
    free = free_parameters(terms, stage, plan)
    values = correlation.parameters
    if stage.density_slope:  # a term for this stage alone
        slope = {"type": "series", "name": _SLOPE, "unit": SI_UNIT[correlation.property], "shapes": {_SLOPE: {"d": 1}}}
        terms = [Series.model_validate(slope | {"parameters": {_SLOPE: 0.0}}), *terms]
        free, values = [*free, _SLOPE], values | {_SLOPE: 0.0}

    # The weights depend on the correlation's slopes, so a second pass frees the result from its starting values.
    carries_errors = plan.weights == "uncertainty" and bool(sample.state_errors)
    for _ in range(1 + carries_errors):
        weights = sample.weights(correlation.with_values(values))
        problem, used, to_points = _problem(sample, rows, weights, terms, free, stage, plan)
        solution = least_squares(problem, values, plan.loss)
        values = solution.values
    method = "linear least squares" if problem.linear == free else "nonlinear least squares (lmfit)"
    if stage.method == "odr" and carries_errors:
        solution, method = orthogonal_distance(problem, solution, sample, rows), "orthogonal distance (odrpack)"
    elif stage.method == "odr":
        note(f"Stage '{stage.name}': without uncertainties of T, p or rho in the weights, ODR is least squares.")

    final = replace(problem, weights=solution.weights)
    scale = outcome.record(stage.name, method, final.residuals(solution.values), free, solution.converged)
    if not solution.converged:
        warn(f"Stage '{stage.name}' did not converge. Start nearer, free fewer parameters, or raise max_evaluations.")
    _propagate(outcome, final, solution, to_points, stage.name)
    outcome.correlation = correlation.with_values({name: solution.values[name] for name in free})
    outcome.weights[used] = weights[used] if stage.zero_density else solution.weights
    outcome.variances[used] = (scale if plan.scale_covariance else 1.0) / outcome.weights[used]


def _problem(
    sample: Sample, rows: Mask, weights: Array, terms: list[Term], free: list[str], stage: Stage, plan: Plan
) -> tuple[Problem, Mask, Callable[[Array], Array]]:
    """Also the points that it uses, and how a response to its targets becomes a response to the points."""
    bounds = {
        name: (-np.inf if setting.min is None else setting.min, np.inf if setting.max is None else setting.max)
        for name, setting in plan.parameters.items()
    }
    if stage.zero_density:
        found = intercepts(sample, np.flatnonzero(rows), weights, stage.zero_density.degree)
        states = States(sample.states.fluid, np.array([one.T for one in found]), np.zeros(len(found)))
        target = np.array([one.shares @ sample.value[one.rows] for one in found])
        weights = np.array([one.weight for one in found])
        rows = np.isin(np.arange(len(sample)), np.concatenate([[], *(one.rows for one in found)]))
    else:
        found, states, target, weights = [], sample.states.take(rows), sample.value[rows], weights[rows]

    def to_points(response: Array) -> Array:
        spread = np.zeros((len(response), len(sample)))
        if not found:
            spread[:, rows] = response
        for one, column in zip(found, response.T, strict=False):
            spread[:, one.rows] = np.outer(column, one.shares)
        return spread

    return Problem(Surface(terms, states), target, weights, free, bounds, stage.max_evaluations), rows, to_points


def _propagate(
    outcome: Outcome, problem: Problem, solution: Solution, to_points: Callable[[Array], Array], stage: str
) -> None:
    bound = problem.at_bounds(solution.values)
    if bound:
        warn(f"Stage '{stage}': {', '.join(bound)} ended on a bound, and so has no standard error.")
    moving = [name for name in problem.free if name not in bound]
    held = [name for name in outcome.response if name not in problem.free]
    jacobian = np.nan_to_num(problem.jacobian(solution.values, moving + held), posinf=0, neginf=0)
    inverse = pseudo_inverse(jacobian[:, : len(moving)])
    response = to_points(inverse * np.sqrt(problem.weights))
    if held:
        response -= inverse @ jacobian[:, len(moving) :] @ np.array([outcome.response[name] for name in held])
    outcome.response |= dict(zip(moving, response, strict=True)) | dict.fromkeys(bound, 0 * outcome.weights)
    outcome.response.pop(_SLOPE, None)
