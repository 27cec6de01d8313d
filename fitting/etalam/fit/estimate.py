"""What the stages of a fit have found so far."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from etalam.base.types import Array, Mask
from etalam.models.correlation import Correlation


@dataclass(frozen=True)
class CrossValidation:
    """`predicted` is NaN for points that took no part. `held` is the share of the others that lie within twice
    the root sum of squares of their own uncertainty and that of the prediction."""

    left_out: str
    predicted: Array
    held: float
    by_size: pd.DataFrame


@dataclass
class Estimate:
    """`response[name]` is the derivative of a fitted parameter by every measured value, through all stages.

    Any covariance follows from it, so the error of a part that a later stage holds is not forgotten. `weights` and
    `variances` are those of the last stage that used each point, and zero for a point that none used.
    """

    correlation: Correlation
    weights: Array
    variances: Array
    response: dict[str, Array] = field(default_factory=dict)
    stages: list[dict[str, Any]] = field(default_factory=list)
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    cross_validation: CrossValidation | None = None

    @property
    def used(self) -> Mask:
        return self.weights > 0

    @property
    def converged(self) -> bool:
        return all(stage["converged"] for stage in self.stages)

    def record(self, name: str, method: str, residuals: Array, parameters: list[str], converged: bool = True) -> float:
        """Notes a stage from its weighted residuals, and returns χ² per degree of freedom (1 if there is none)."""
        chi2, freedom = float(residuals @ residuals), len(residuals) - len(parameters)
        self.stages.append(
            {"stage": name, "method": method, "points": len(residuals), "parameters": ", ".join(parameters)}
            | {"chi2": chi2, "converged": converged}
        )
        return chi2 / freedom if freedom > 0 else 1.0

    def response_matrix(self) -> Array:
        return np.array(list(self.response.values()))
