"""Weighted least squares. Linear parameters are solved linearly at each step that lmfit takes in the others."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from etalam.base.errors import FitError
from etalam.base.types import Array
from etalam.fit.linear import require_independent, solve_linear, span
from etalam.fit.plan import Loss
from etalam.models.correlation import Surface

Bounds = Mapping[str, tuple[float, float]]

_ROUNDING = 1e-20  # χ², as a part of Σ w y², that is an exact fit
_CLOSE_ENOUGH = 1e-3  # the fall in χ² that is still to be had, in units of χ² per point
_REWEIGHTINGS = 100
_RUNAWAY = 100


@dataclass(frozen=True)
class Problem:
    surface: Surface
    target: Array
    weights: Array
    free: list[str]
    bounds: Bounds
    max_evaluations: int = 500

    @property
    def linear(self) -> list[str]:
        declared = {name for term in self.surface.terms for name in term.linear()}
        return [name for name in self.free if name in declared]

    def limits(self, names: list[str]) -> Array:
        return np.array([self.bounds.get(name, (-np.inf, np.inf)) for name in names]).reshape(-1, 2).T

    def residuals(self, values: Mapping[str, float]) -> Array:
        return np.sqrt(self.weights) * (self.target - self.surface.value(values))

    def jacobian(self, values: Mapping[str, float], names: list[str]) -> Array:
        return np.sqrt(self.weights)[:, None] * self.surface.jacobian(values, names)

    def chi2(self, values: Mapping[str, float]) -> float:
        with np.errstate(over="ignore"):
            return float(np.nan_to_num(np.sum(self.residuals(values) ** 2), nan=np.inf))

    def clipped(self, values: Mapping[str, float]) -> dict[str, float]:
        inside = np.clip([values[name] for name in self.free], *self.limits(self.free))
        return {**values, **dict(zip(self.free, inside.tolist(), strict=True))}

    def at_bounds(self, values: Mapping[str, float]) -> list[str]:
        return [n for n in self.free if n in self.bounds and np.isclose(self.bounds[n], values[n], 1e-6, 0).any()]


@dataclass(frozen=True)
class Solution:
    """`weights` are the problem's, lowered where a robust loss says so."""

    values: dict[str, float]
    converged: bool
    weights: Array


def least_squares(problem: Problem, start: Mapping[str, float], loss: Loss | None = None) -> Solution:
    _require_solvable(problem)
    values = problem.clipped(start)
    if not np.isfinite(problem.residuals(values)).all():
        raise FitError("the starting values give no finite result at some points. Start nearer, or select fewer.")
    solution = _minimise(problem, values)
    for _ in range(_REWEIGHTINGS if loss else 0):
        assert loss is not None
        weights = problem.weights * robust_factors(problem.residuals(solution.values), loss)
        if np.allclose(weights, solution.weights, rtol=1e-3, atol=0):
            break
        solution = _minimise(replace(problem, weights=weights), solution.values)
    else:
        solution = replace(solution, converged=solution.converged and not loss)
    if solution.converged:
        require_independent(problem.jacobian(solution.values, problem.free), problem.free, problem.linear)
    return solution


def robust_factors(residuals: Array, loss: Loss) -> Array:
    spread = 1.4826 * np.median(np.abs(residuals))
    z = np.abs(residuals) / (loss.scale * spread) if spread else 0 * residuals
    return {"huber": 1 / np.maximum(z, 1), "soft-l1": 1 / np.sqrt(1 + z**2), "cauchy": 1 / (1 + z**2)}[loss.name]


def _require_solvable(problem: Problem) -> None:
    for pair in (pair for term in problem.surface.terms for pair in term.twins()):
        if set(pair) <= set(problem.free):
            raise FitError(f"{pair[0]} and {pair[1]} cannot be told apart: they are one degree of freedom. Fix one.")
    if len(problem.target) < len(problem.free):
        raise FitError(
            f"there are fewer points ({len(problem.target)}) than parameters ({len(problem.free)}). "
            "Select more points, or free fewer parameters."
        )


def _minimise(problem: Problem, values: dict[str, float]) -> Solution:
    values = _with_linear_solved(problem, values)
    nonlinear = [name for name in problem.free if name not in problem.linear]
    for _ in range(4 if nonlinear else 0):
        if _at_minimum(problem, values):
            break
        before, values = values, _with_lmfit(problem, values, nonlinear)
        # The minimum may lie "through infinity", as Holland's C does when B changes sign: come in from the other side.
        if lost := _run_away(before, values, nonlinear):
            mirrored = problem.clipped(
                values | {name: -3 * values[name] / abs(values[name]) * size for name, size in lost.items()}
            )
            values = min(values, _with_lmfit(problem, mirrored, nonlinear), key=problem.chi2)
    return Solution(values, _at_minimum(problem, values), problem.weights)


def _run_away(start: dict[str, float], values: dict[str, float], names: list[str]) -> dict[str, float]:
    """The parameters that have grown out of all proportion, with the size that they had."""
    sizes = {name: max(abs(start[name]), 1.0) for name in names}
    return {name: size for name, size in sizes.items() if abs(values[name]) > _RUNAWAY * size}


def _at_minimum(problem: Problem, values: dict[str, float]) -> bool:
    """lmfit can report success short of the minimum, so ask what one more Gauss-Newton step would gain."""
    residuals, bound = problem.residuals(values), problem.at_bounds(values)
    jacobian = problem.jacobian(values, problem.free)
    if not (np.isfinite(residuals).all() and np.isfinite(jacobian).all()):
        return False
    low, high = problem.limits(problem.free)
    at_low = np.abs([values[name] for name in problem.free] - low) < np.abs([values[n] for n in problem.free] - high)
    held = np.isin(problem.free, bound) & ((residuals @ jacobian < 0) == at_low)  # pressed against its bound
    gain = np.sum((residuals @ span(jacobian[:, ~held])) ** 2)
    return bool(gain <= _CLOSE_ENOUGH * np.mean(residuals**2) + _ROUNDING * problem.weights @ problem.target**2)


def _with_linear_solved(problem: Problem, values: dict[str, float]) -> dict[str, float]:
    names = problem.linear
    # A term that feeds on the background makes the linear parameters slightly nonlinear.
    passes = 6 if any(term.takes_background for term in problem.surface.terms) else 1
    for _ in range(passes if names else 0):
        current = np.array([values[name] for name in names])
        matrix, residuals = problem.jacobian(values, names), problem.residuals(values)
        if not (np.isfinite(matrix).all() and np.abs(residuals).max() < 1e100):
            break
        low, high = problem.limits(names)
        step = solve_linear(matrix, residuals, low - current, high - current)
        values = values | dict(zip(names, np.clip(current + step, low, high).tolist(), strict=True))
    return values


def _with_lmfit(problem: Problem, start: dict[str, float], names: list[str]) -> dict[str, float]:
    import lmfit

    sizes = np.array([abs(start[name]) or 1.0 for name in names])
    parameters = lmfit.Parameters()
    for number, (name, size, (low, high)) in enumerate(zip(names, sizes, problem.limits(names).T, strict=True)):
        parameters.add(f"x{number}", start[name] / size, min=low / size, max=high / size)
    solved: dict[tuple[float, ...], dict[str, float]] = {}

    def values_for(trial: Any) -> dict[str, float]:
        key = tuple((np.array([parameter.value for parameter in trial.values()]) * sizes).tolist())
        if key not in solved:
            solved[key] = _with_linear_solved(problem, start | dict(zip(names, key, strict=True)))
        return solved[key]

    def residuals(trial: Any) -> Array:
        # A wild trial step must look very bad to the optimiser, not stop it.
        return np.clip(np.nan_to_num(problem.residuals(values_for(trial)), nan=1e30), -1e30, 1e30)

    def jacobian(trial: Any) -> Array:
        """Kaufman's form: the derivatives, less what the linear parameters would make up for."""
        values = values_for(trial)
        moving = [name for name in problem.linear if name not in problem.at_bounds(values)]
        columns = np.nan_to_num(problem.jacobian(values, names + moving), posinf=0, neginf=0)
        own, basis = columns[:, : len(names)] * sizes, span(columns[:, len(names) :])
        return np.asarray(basis @ (basis.T @ own) - own)

    lowest = np.inf

    def stops(trial: Any, _: int, found: Array) -> bool:
        """Only an improvement counts as running away; a wild trial step is taken back."""
        nonlocal lowest
        chi2 = float(found @ found)
        improved, lowest = chi2 < lowest, min(lowest, chi2)
        return bool(improved and _run_away(start, values_for(trial), names))

    tolerances = {"ftol": 1e-9, "xtol": 1e-12, "gtol": 1e-12}
    with np.errstate(all="ignore"):
        minimiser = lmfit.Minimizer(residuals, parameters, calc_covar=False, iter_cb=stops)
        minimiser.least_squares(max_nfev=problem.max_evaluations, jac=jacobian, x_scale="jac", **tolerances)
    # When it is stopped, lmfit keeps its last trial, which need not be its best.
    return min([start, *list(solved.values())[-5:]], key=problem.chi2)
