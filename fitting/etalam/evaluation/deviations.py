"""Deviations, and the statistics that all derive from them."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import pandas as pd

from etalam.base.types import Array, Index, Mask
from etalam.states.points import Points

Divisor = Literal["exp", "calc"]
MEASURES = ["aad_pct", "bias_pct", "rms_pct", "max_pct"]
_OUTLIER_UNCERTAINTIES, _OUTLIER_SCATTERS = 3.0, 4.0


@dataclass(frozen=True)
class Deviations:
    """What a fit or a comparison found at each of `points`; NaN where there is nothing to say.

    `weight` is on the squared residual in SI, and `u_total` the relative uncertainty with that of the state.
    The last three are the deviations from the start, from CoolProp, and from the fits that left the point out.
    """

    points: Points
    calculated: Array
    deviation_pct: Array
    weight: Array
    u_total: Array
    before_pct: Array
    coolprop_pct: Array
    left_out_pct: Array

    @property
    def used(self) -> Mask:
        return self.weight > 0

    @property
    def chi2(self) -> float:
        residuals = self.points.value[self.used] - self.calculated[self.used]
        return float(self.weight[self.used] @ residuals**2)

    def columns(self) -> dict[str, Array | Mask]:
        fitted = ["calculated", "deviation_pct", "weight", "used", "u_total"]
        return {name: getattr(self, name) for name in (*fitted, "before_pct", "coolprop_pct", "left_out_pct")}


def deviation_pct(measured: Array, calculated: Array, divisor: Divisor) -> Array:
    """Holland's Eq 9 divides by the measured value, Tanaka and Makita's Eq 8 by the calculated one."""
    with np.errstate(all="ignore"):
        deviation = 100 * (measured - calculated) / (measured if divisor == "exp" else calculated)
    return np.where(np.isfinite(deviation), deviation, np.nan)


def measures(deviations: Array) -> dict[str, float]:
    """The RMS is Tanaka and Makita's Eq 7. All are NaN unless every point has a deviation."""
    if not len(deviations):
        return dict.fromkeys(MEASURES, np.nan)
    found = [np.abs(deviations).mean(), deviations.mean(), np.sqrt(np.mean(deviations**2)), np.abs(deviations).max()]
    return dict(zip(MEASURES, map(float, found), strict=True))


def summarise(deviations: Deviations, rows: Index) -> dict[str, float]:
    """Over the unflagged ones of `rows`."""
    points = deviations.points
    kept = rows[points.flag[rows] == ""]
    summary: dict[str, float] = {"n": len(kept), "n_flagged": len(rows) - len(kept)}
    compared = {
        "": deviations.deviation_pct,
        "before_": deviations.before_pct,
        "coolprop_": deviations.coolprop_pct,
        "left_out_": deviations.left_out_pct,
    }
    for prefix, values in compared.items():
        summary |= {prefix + name: value for name, value in measures(values[kept]).items()}
    spans = {
        ("T", "K"): points.T[kept],
        ("p", "Pa"): points.p[kept],
        ("rho", "kg_m3"): points.rho[kept],
        ("u", "pct"): 100 * points.u_rel[kept],
    }
    for (name, unit), values in spans.items():
        summary[f"{name}_min_{unit}"] = float(np.fmin.reduce(values, initial=np.nan))
        summary[f"{name}_max_{unit}"] = float(np.fmax.reduce(values, initial=np.nan))
    return summary


def statistics(deviations: Deviations) -> pd.DataFrame:
    points = deviations.points
    return pd.DataFrame(
        [{"source": points.source[rows[0]], **summarise(deviations, rows)} for rows in points.rows_by_source()]
    )


def proposed_outliers(deviations: Deviations, fitted: Mask) -> pd.DataFrame:
    """The `fitted` points that are far off both for their uncertainty and for the scatter of their own source."""
    z = deviations.deviation_pct / 100 / deviations.u_total
    far = np.zeros(len(z), dtype=bool)
    for of_source in deviations.points.rows_by_source():
        rows = of_source[fitted[of_source] & np.isfinite(z[of_source])]
        if len(rows):
            from_centre = np.abs(z[rows] - np.median(z[rows]))
            scatter = _robust_scatter(z[rows])
            far[rows] = (np.abs(z[rows]) > _OUTLIER_UNCERTAINTIES) & (from_centre > _OUTLIER_SCATTERS * scatter)
    table = (
        deviations.points.take(far).table().assign(deviation_pct=deviations.deviation_pct[far], uncertainties=z[far])
    )
    return table.sort_values("uncertainties", key=lambda z: -z.abs())


def _robust_scatter(values: Array) -> float:
    from scipy.stats import median_abs_deviation  # slow to import, and a comparison does not need it

    return float(median_abs_deviation(values, scale="normal"))
