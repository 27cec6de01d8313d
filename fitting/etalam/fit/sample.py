"""The points that a fit may use, and their weights."""

from functools import cached_property

import numpy as np

from etalam.base.types import Array, Index
from etalam.fit.plan import Scheme
from etalam.models.correlation import Correlation
from etalam.states.model import States
from etalam.states.points import Points

_STEP = 1e-6


class Sample:
    """Unflagged points of one fluid and property, each with a `u_rel` and a `factor` on its weight."""

    def __init__(self, points: Points, scheme: Scheme) -> None:
        self.points, self.scheme = points, scheme
        self.states = points.states
        self.value: Array = points.value
        self.source: Index = points.source_numbers
        self.u_value: Array = points.u_rel * self.value

    def __len__(self) -> int:
        return len(self.value)

    @cached_property
    def state_errors(self) -> list[tuple[Array, Array]]:
        """The moves in the fluid's two coordinates that one standard uncertainty causes: of T, then of the measured p
        or rho."""
        u_T, u_p, u_rho = (np.nan_to_num(u) for u in (self.points.u_T, self.points.u_p, self.points.u_rho))
        if not self.states.fluid.has_density:
            return [(u_T, 0 * u_p), (0 * u_T, u_p)] if u_T.any() or u_p.any() else []
        by_density = self.points.rho_measured
        if not (u_T.any() or u_p.any() or u_rho.any()):
            return []
        with np.errstate(divide="ignore", invalid="ignore"):
            by_p = np.where(by_density | (self.states.rho == 0), 0, 1 / self.states["dp_drho"])
        by_T = -self.states["dp_dT"] * by_p
        return [(u_T, by_T * u_T), (0 * u_T, np.where(by_density, u_rho * self.states.rho, by_p * u_p))]

    @cached_property
    def neighbours(self) -> list[States]:
        """The states a small part of each state error away, on both sides."""
        states = self.states
        steps = [(side * _part(states, *move), *move) for move in self.state_errors for side in (1, -1)]
        return [
            States.at(states.fluid, states.T + part * dT, states.second + part * other) for part, dT, other in steps
        ]

    def change_along(self, error: int, above: Array, below: Array) -> Array:
        """The change of a quantity for one standard uncertainty, from its values at the two neighbours."""
        return (above - below) / (2 * _part(self.states, *self.state_errors[error]))

    def uncertainty(self, correlation: Correlation | None, far_off: bool = False) -> Array:
        """The effective standard uncertainty of each value: u² = u(value)² + Σ (slope × u(x))², for x = T and the
        measured p or rho, with the slopes of `correlation` (Orear, Am. J. Phys. 50, 912, 1982).

        Starting values may be `far_off`. The slopes are then scaled as if the correlation went through each point.
        """
        variance = self.u_value**2
        if correlation is None:
            return np.sqrt(variance)
        for error in range(len(self.state_errors)):
            above, below = (correlation.values_at(states) for states in self.neighbours[2 * error : 2 * error + 2])
            with np.errstate(divide="ignore", invalid="ignore"):
                change = self.change_along(error, above, below)
                if far_off:
                    change *= self.value / ((above + below) / 2)
            variance = variance + np.where(np.isfinite(change), change, 0) ** 2
        return np.sqrt(variance)

    def weights(self, correlation: Correlation | None, far_off: bool = False) -> Array:
        """On squared residuals in SI."""
        size = self.uncertainty(correlation, far_off) if self.scheme == "uncertainty" else self.value
        return np.asarray(self.points.factor / (np.median(size) if self.scheme == "equal" else size) ** 2)


def _part(states: States, dT: Array, other: Array) -> Array:
    relative = np.abs(dT) / states.T + np.abs(other) / np.maximum(states.second, 1e-300)
    return _STEP / np.maximum(relative, _STEP)
