"""Steers the selection of terms away from formulas that break a rule of physics.

A penalty alone can only turn a term down. If every good formula breaks a rule at the edge of the range, the selection
is then left with bad ones. So each step that goes the wrong way along a line becomes one more observation, that the
step is as the consensus has it, and the selection is repeated: a method of cutting planes (Kelley, J. SIAM 8, 703,
1960) with soft constraints. A step that goes on breaking its rule is observed again, and more tightly.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import isotonic_regression

from etalam.base.types import Array, Index
from etalam.fit.linear import r_factor
from etalam.fit.search.subsets import Subset, best_subsets, no_penalty
from etalam.models.physics import TOLERANCE, Probes

_ROUNDS = 5
_FIRST_TOLERANCE, _TIGHTER = 2.0, 0.5  # in units of the step itself
_SMALL_STEP = 2 * TOLERANCE
_GOOD_ENOUGH = 1.05  # times the score with no rules


@dataclass(frozen=True)
class Rules:
    """At the states of `lines`, ln(value) is `log_baseline` + `columns` · coefficients, and `consensus` is known."""

    lines: Probes
    columns: Array
    log_baseline: Array
    consensus: Array

    def breach(self, chosen: Index, coefficients: Array) -> Array:
        distinct, position = np.unique(chosen, return_inverse=True)
        by_trial = np.zeros((len(distinct), len(chosen)))
        np.add.at(by_trial, (position.reshape(chosen.shape), np.arange(len(chosen))[:, None]), coefficients)
        breaches = self.lines.breaches(self.log_baseline[:, None] + self.columns[:, distinct] @ by_trial)
        return np.asarray(np.maximum(breaches - TOLERANCE, 0).sum(axis=0))

    def observations(self, subset: Subset, tolerance: float) -> Array:
        """Weighted rows [A | b], for the steps where `subset` goes against the consensus on a line that it breaks."""
        count = len(self.lines.rules)
        log_values = self.log_baseline + self.columns[:, subset.columns] @ subset.coefficients
        consensus = np.where(np.isfinite(self.consensus), self.consensus, self.log_baseline).reshape(count, -1)
        rows = [np.empty((0, self.columns.shape[1] + 1))]
        for line in np.flatnonzero(self.lines.breaches(log_values)[:, 0] > TOLERANCE):
            lawful, direction = _nearest_lawful(consensus[line], self.lines.rules[line])
            is_wrong = direction * np.diff(log_values.reshape(count, -1)[line]) < 0
            steps = np.diff(self.columns.reshape(count, len(lawful), -1)[line], axis=0)
            wanted = np.diff(lawful - self.log_baseline.reshape(count, -1)[line])
            within = tolerance * (np.abs(np.diff(lawful)) + _SMALL_STEP)
            rows.append((np.column_stack([steps, wanted + direction * _SMALL_STEP]) / within[:, None])[is_wrong])
        return np.vstack(rows)


def _nearest_lawful(values: Array, rule: str) -> tuple[Array, Array]:
    """The nearest values that keep the rule, by isotonic regression; and +1 or −1 for the way that each step goes."""
    count = len(values)
    if rule in ("isotherm", "isochore"):  # down and then up; an isochore may instead go up and then down
        ways = [(turn, sign) for turn in range(count + 1) for sign in ((1, -1) if rule == "isochore" else (1,))]
    else:
        ways = [(0, -1 if rule == "temperature" else 1)]
    candidates = []
    for turn, sign in ways:
        before, after = isotonic_regression(sign * values[:turn][::-1]), isotonic_regression(sign * values[turn:])
        lawful = sign * np.append(before.x[::-1], after.x)
        direction = sign * np.sign(np.arange(1, count) - turn)  # the step at the turn may go either way
        candidates.append((lawful, direction))
    return min(candidates, key=lambda candidate: np.sum((candidate[0] - values) ** 2))


def lawful_subsets(
    system: Array, rules: Rules, sizes: range, overshoot: int, score: Callable[[Subset], float]
) -> list[Subset]:
    """The best subset found of each size. One that keeps the rules beats all that do not.

    The selection goes past the largest size by `overshoot`, since elimination from there finds better subsets.
    """
    plain = steered = r_factor(system)
    allowed = np.ones(plain.shape[1] - 1, dtype=bool)
    best: dict[int, Subset] = {}

    def select(penalised: bool) -> Subset:
        """Enters the subsets of the system as it is steered, and returns the best of them, lawful or not."""
        found = best_subsets(steered, [], allowed, sizes[-1] + overshoot, rules.breach if penalised else no_penalty)
        judged = [
            _judged(found[size], plain, rules) for size in found if min(sizes[0], max(found)) <= size <= sizes[-1]
        ]
        for subset in judged:
            size = len(subset.columns)
            best[size] = min(best.get(size, subset), subset, key=lambda one: (one.breach > 0, one.score))
        return min(judged, key=score)

    def is_settled(aim: float) -> bool:
        return any(not subset.breach and score(subset) <= _GOOD_ENOUGH * aim for subset in best.values())

    favourite = select(penalised=False)
    for number in range(_ROUNDS):
        if is_settled(score(favourite)):
            break
        steered = r_factor(np.vstack([steered, rules.observations(favourite, _FIRST_TOLERANCE * _TIGHTER**number)]))
        favourite = select(penalised=False)
    if not is_settled(score(favourite)):
        select(penalised=True)
    return list(best.values())


def _judged(subset: Subset, system: Array, rules: Rules) -> Subset:
    """With its χ² in `system`, whatever steered it."""
    chi2 = np.sum((system[:, subset.columns] @ subset.coefficients - system[:, -1]) ** 2)
    breach = rules.breach(np.array([subset.columns], dtype=np.intp), subset.coefficients[None])[0]
    return replace(subset, chi2=float(chi2), breach=float(breach))
