"""Fits a liquid's form to ln(value), by Levenberg and Marquardt's method.

The logarithm is linear in most parameters of a form, and they make a narrow, curved valley with the others. So after
each step the linear ones are solved again, as in variable projection (Golub and Pereyra, SIAM J. Numer. Anal. 10, 413,
1973). A prefactor moves by its logarithm. A step past a pole gives no value, and counts as a failure.
"""

from dataclasses import dataclass

import numpy as np

from etalam.base.types import Array
from etalam.fit.linear import unit_columns
from etalam.models.correlation import Surface

_STEPS, _SETTLED = 30, 1e-3
_FIRST_DAMPING, _MOST_DAMPING, _NO_DAMPING = 1e-8, 1e3, 1e-24

Values = dict[str, float]


@dataclass(frozen=True)
class FormFit:
    surface: Surface
    log_value: Array
    tolerance: Array
    prefactor: str | None
    least: Values  # lower limits on some parameters

    def solve(self, values: Values, free: list[str], nonlinear: set[str]) -> tuple[Values, float]:
        """The values, and their χ²."""
        linear, damping = [name for name in free if name not in nonlinear], _FIRST_DAMPING
        values = min(values, self._step(values, linear, _NO_DAMPING), key=self._chi2)
        chi2 = self._chi2(values)
        for _ in range(_STEPS):
            trial = self._step(self._step(values, free, damping), linear, _NO_DAMPING)
            gain = chi2 - self._chi2(trial)
            if gain > 0:
                values, chi2 = trial, self._chi2(trial)
            damping *= 0.03 if gain > 0 else 30
            has_settled = abs(gain) < _SETTLED * chi2 and damping < _FIRST_DAMPING
            if has_settled or damping > _MOST_DAMPING:
                break
        return values, chi2

    def _residuals(self, values: Values) -> Array:
        with np.errstate(all="ignore"):
            return np.asarray((self.log_value - np.log(self.surface.value(values))) / self.tolerance)

    def _chi2(self, values: Values) -> float:
        with np.errstate(over="ignore"):
            return float(np.nan_to_num(np.sum(self._residuals(values) ** 2), nan=np.inf, posinf=np.inf))

    def _step(self, values: Values, names: list[str], damping: float) -> Values:
        residuals, now = self._residuals(values), np.array([values[name] for name in names])
        is_prefactor = np.array([name == self.prefactor for name in names])
        with np.errstate(all="ignore"):
            jacobian = self.surface.jacobian(values, names) / (self.surface.value(values) * self.tolerance)[:, None]
            jacobian *= np.where(is_prefactor, now, 1)
            if not np.isfinite(np.sum(jacobian**2) + np.sum(residuals)):
                return values
        scaled, lengths = unit_columns(jacobian)
        basis, sizes, directions = np.linalg.svd(scaled, full_matrices=False)
        step = (sizes / (sizes**2 + damping) * (residuals @ basis)) @ directions / lengths
        moved = np.where(is_prefactor, now * np.exp(np.clip(step, -50, 50)), now + step)
        moved = np.maximum(moved, [self.least.get(name, -np.inf) for name in names])
        return values | dict(zip(names, moved.tolist(), strict=True))
