"""Orthogonal distance regression with odrpack: T, and p or rho, may move within their uncertainties."""

from dataclasses import replace

import numpy as np

from etalam.base.types import Array, Mask
from etalam.fit.least_squares import Problem, Solution
from etalam.fit.linear import pseudo_inverse, r_factor
from etalam.fit.sample import Sample
from etalam.models.correlation import Surface
from etalam.models.term import Inputs


def orthogonal_distance(problem: Problem, start: Solution, sample: Sample, rows: Mask) -> Solution:
    """From the least-squares solution. What the equation of state gives is expanded to first order in the moves,
    so that no state is computed inside the optimiser."""
    from odrpack import odr_fit

    terms, names = problem.surface.terms, problem.free
    slopes = [_input_slopes(problem.surface, sample, rows, error) for error in range(2)]
    origin = np.array([start.values[name] for name in names])
    low, high = problem.limits(names)
    # odrpack sees parameters of unit standard error; without bounds they can be uncorrelated too.
    inverse = pseudo_inverse(problem.jacobian(start.values, names))
    bounded = np.isfinite([low, high]).any()
    spreads = np.linalg.norm(inverse, axis=1)
    axes = np.diag(spreads) if bounded else r_factor(inverse.T).T

    def values_at(beta: Array) -> dict[str, float]:
        return start.values | dict(zip(names, (origin + axes @ beta).tolist(), strict=True))

    def moved(moves: Array) -> Surface:
        inputs = [
            {key: x[key] + moves[0] * first[key] + moves[1] * second[key] for key in x}
            for x, first, second in zip(problem.surface.inputs, *slopes, strict=True)
        ]
        return Surface(terms, problem.surface.states, inputs)

    sigma = sample.u_value[rows]

    def model(moves: Array, beta: Array) -> Array:
        return moved(moves).value(values_at(beta)) / sigma

    def by_parameters(moves: Array, beta: Array) -> Array:
        return np.asarray((moved(moves).jacobian(values_at(beta), names) @ axes).T / sigma)

    def by_moves(moves: Array, beta: Array) -> Array:
        steps = 1e-3 * np.eye(2)[:, :, None]
        return np.array([(model(moves + step, beta) - model(moves - step, beta)) / 2e-3 for step in steps])

    # The source's factor and the robust loss act on all three errors of a point alike.
    factors = sample.points["factor"].to_numpy()[rows] * start.weights / problem.weights
    result = odr_fit(
        model,
        np.zeros((2, len(sigma))),
        problem.target / sigma,
        np.zeros(len(names)),
        weight_x=np.array([factors, factors]),
        weight_y=factors,
        bounds=((low - origin) / spreads, (high - origin) / spreads) if bounded else None,
        jac_beta=by_parameters,
        jac_x=by_moves,
        maxit=problem.max_evaluations,
    )
    # The last digit of `info` gives the reason for stopping; the fifth, a fatal error.
    converged = result.info < 10_000 and result.info % 10 in (1, 2, 3)
    return replace(start, values=values_at(result.beta), converged=converged)


def _input_slopes(surface: Surface, sample: Sample, rows: Mask, error: int) -> list[Inputs]:
    slopes = []
    for term in surface.terms:
        above, below = (term.inputs(states) for states in sample.neighbours[2 * error : 2 * error + 2])
        slopes.append({key: sample.change_along(error, above[key], below[key])[rows] for key in above})
    return slopes
