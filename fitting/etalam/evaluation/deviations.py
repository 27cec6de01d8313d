"""Deviations, and the statistics that all derive from them."""

import numpy as np
import pandas as pd

from etalam.base.types import Array
from etalam.evaluation.results import Divisor

MEASURES = ["aad_pct", "bias_pct", "rms_pct", "max_pct"]
_OUTLIER_UNCERTAINTIES, _OUTLIER_SCATTERS = 3.0, 4.0


def deviation_pct(measured: Array, calculated: Array, divisor: Divisor) -> Array:
    """Holland's Eq 9 divides by the measured value, Tanaka and Makita's Eq 8 by the calculated one."""
    with np.errstate(all="ignore"):
        deviation = 100 * (measured - calculated) / (measured if divisor == "exp" else calculated)
    return np.where(np.isfinite(deviation), deviation, np.nan)


def measures(deviations: pd.Series) -> dict[str, float]:
    """The RMS is Tanaka and Makita's Eq 7. All are NaN unless every point has a deviation."""
    values = deviations.to_numpy(float)
    if not len(values):
        return dict.fromkeys(MEASURES, np.nan)
    found = [np.abs(values).mean(), values.mean(), np.sqrt(np.mean(values**2)), np.abs(values).max()]
    return dict(zip(MEASURES, map(float, found), strict=True))


def summarise(points: pd.DataFrame) -> dict[str, float]:
    """Over the unflagged points."""
    kept = points[points["flag"] == ""]
    row: dict[str, float] = {"n": len(kept), "n_flagged": len(points) - len(kept), **measures(kept["deviation_pct"])}
    for prefix in ("before", "coolprop", "left_out"):
        row |= {f"{prefix}_{name}": value for name, value in measures(kept[f"{prefix}_pct"]).items()}
    for column, (start, unit) in {"T_K": ("T", "K"), "p_Pa": ("p", "Pa"), "rho_kg_m3": ("rho", "kg_m3")}.items():
        row |= {f"{start}_min_{unit}": kept[column].min(), f"{start}_max_{unit}": kept[column].max()}
    return row | {"u_min_pct": 100 * kept["u_rel"].min(), "u_max_pct": 100 * kept["u_rel"].max()}


def statistics(points: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame([{"source": name, **summarise(group)} for name, group in points.groupby("source", sort=False)])


def proposed_outliers(points: pd.DataFrame) -> pd.DataFrame:
    """Fitted points that are far off both for their uncertainty and for the scatter of their own source."""
    used = points[points["used"]]
    z = used["deviation_pct"] / 100 / used["u_total"]
    from_centre = (z - z.groupby(used["source"]).transform("median")).abs()
    scatter = 1.4826 * from_centre.groupby(used["source"]).transform("median")
    far = (z.abs() > _OUTLIER_UNCERTAINTIES) & (from_centre > _OUTLIER_SCATTERS * scatter)
    columns = ["source", "row", "T_K", "p_Pa", "rho_kg_m3", "value", "deviation_pct"]
    return used.loc[far, columns].assign(uncertainties=z[far]).sort_values("uncertainties", key=lambda z: -z.abs())
