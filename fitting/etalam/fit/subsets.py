"""Finds the best few columns of a bank: forward selection with exchange, on an updated QR factorisation."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from etalam.base.types import Array, Index, Mask

# Given the columns (one row for each trial) and their coefficients, how far each trial breaks the physics.
Penalty = Callable[[Index, Array], Array]

_INDEPENDENT = 1e-5  # a column must keep this much of its length beside the chosen ones, or coefficients explode
_TRIALS = (4, 40, 250)  # the best moves are judged in batches, until one is better than all that remain


@dataclass(frozen=True)
class Subset:
    columns: tuple[int, ...]
    coefficients: Array
    chi2: float
    breach: float

    @property
    def score(self) -> float:
        return float(_score(self.chi2, self.breach))


def _score(chi2: Array | float, breach: Array | float) -> Array:
    """Any breach doubles χ² at least, and a larger one costs more, so that the search can work its way out."""
    return np.asarray(chi2 * np.where(np.greater(breach, 0), 2 + 100 * np.sqrt(breach), 1))


def best_subsets(system: Array, forced: list[int], allowed: Mask, largest: int, penalty: Penalty) -> dict[int, Subset]:
    """The best subset found of each size up to `largest`, on the way up and again on the way down."""
    search = _Search(system, forced, allowed, penalty)
    best = {len(forced): search.current()}
    while len(search.chosen) < largest and search.grow():
        search.exchange()
        best[len(search.chosen)] = search.current()
    while len(search.chosen) > len(forced) + 1:
        search.shrink()
        search.exchange()
        best[len(search.chosen)] = min(best[len(search.chosen)], search.current(), key=lambda subset: subset.score)
    return best


class _Search:
    """Keeps Qᵀ[A | b], with the chosen columns forming a triangle in its first rows."""

    def __init__(self, system: Array, forced: list[int], allowed: Mask, penalty: Penalty) -> None:
        self.lengths = np.linalg.norm(system[:, :-1], axis=0)
        self.lengths[self.lengths == 0] = 1
        self.work = np.vstack([system / np.append(self.lengths, 1), np.zeros(system.shape[1])])
        self.forced, self.allowed, self.penalty = len(forced), allowed, penalty
        self.floor = 1e-26 * float(system[:, -1] @ system[:, -1])  # what rounding leaves of an exact fit
        self.chosen: list[int] = []
        for column in forced:
            self._insert(column)

    def current(self) -> Subset:
        size = len(self.chosen)
        coefficients = np.linalg.solve(self.work[:size, self.chosen], self.work[:size, -1]) / self.lengths[self.chosen]
        breach = self.penalty(np.array([self.chosen]), coefficients[None])[0]
        return Subset(tuple(self.chosen), coefficients, float(np.sum(self.work[size:, -1] ** 2)) + self.floor, breach)

    def grow(self) -> bool:
        move = self._best_move(adds=True, drops=False, to_beat=np.inf)
        if move:
            self._insert(move[1])
        return move is not None

    def shrink(self) -> None:
        move = self._best_move(adds=False, drops=True, to_beat=np.inf)
        self._delete(move[0] if move else len(self.chosen) - 1)

    def exchange(self) -> None:
        for _ in range(4 * len(self.chosen)):
            move = self._best_move(adds=True, drops=True, to_beat=0.999 * self.current().score)
            if not move:
                return
            self._delete(move[0])
            self._insert(move[1])

    def _insert(self, column: int) -> None:
        rest = self.work[len(self.chosen) :]
        mirror = rest[:, column].copy()
        mirror[0] += np.copysign(np.linalg.norm(mirror), mirror[0])
        rest -= np.outer(mirror, 2 * (mirror @ rest) / (mirror @ mirror))
        self.chosen.append(column)

    def _delete(self, position: int) -> None:
        top = self.work[: len(self.chosen)]
        del self.chosen[position]
        top[:] = np.linalg.qr(top[:, self.chosen], mode="complete").Q.T @ top

    def _best_move(self, adds: bool, drops: bool, to_beat: float) -> tuple[int, int] | None:
        """The position to drop and the column to add. χ² follows for every pair at once from the factorisation."""
        size = len(self.chosen)
        top, rest = self.work[:size], self.work[size:]
        inverse = np.linalg.inv(top[:, self.chosen])
        solutions = inverse @ top  # every column, and the target, regressed on the chosen ones
        spread = inverse @ inverse.T
        positions = np.arange(self.forced, size) if drops else np.array([0])
        # The part of each column along the direction that is freed when a chosen column is dropped.
        freed = solutions[positions] / np.sqrt(spread.diagonal()[positions, None]) * drops
        squares = np.einsum("ij,ij->j", rest, rest) + freed**2
        products = rest[:, -1] @ rest + freed * freed[:, -1:]
        if adds:
            usable = (squares[:, :-1] > _INDEPENDENT**2) & self.allowed
            usable[:, self.chosen] = False
            slopes = np.divide(products[:, :-1], squares[:, :-1], out=np.zeros(usable.shape), where=usable)
            chi2 = np.where(usable, np.maximum(squares[:, -1:] - slopes * products[:, :-1], 0) + self.floor, np.inf)
        else:
            slopes, chi2 = np.zeros((len(positions), 1)), squares[:, -1:] + self.floor

        promising = np.flatnonzero(chi2 < to_beat)
        promising = promising[np.argsort(chi2.flat[promising], kind="stable")]
        best = None
        for start, end in zip((0, *_TRIALS), _TRIALS, strict=False):
            batch = promising[start:end]
            batch = batch[chi2.flat[batch] < to_beat]
            if not len(batch):
                break
            row, column = np.unravel_index(batch, chi2.shape)
            dropped, slope = positions[row], slopes[row, column]
            kept = solutions[:, -1] - solutions[:, column].T * slope[:, None]
            if drops:
                kept -= spread[dropped] * (kept[np.arange(len(batch)), dropped] / spread[dropped, dropped])[:, None]
            columns = np.column_stack([np.tile(self.chosen, (len(batch), 1)), column])
            scores = _score(
                chi2.flat[batch], self.penalty(columns, np.column_stack([kept, slope]) / self.lengths[columns])
            )
            winner = int(np.argmin(scores))
            if scores[winner] < to_beat:
                best, to_beat = (int(dropped[winner]), int(column[winner])), float(scores[winner])
        return best
