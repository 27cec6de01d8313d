"""A correlation's uncertainty over temperature and pressure, to be drawn as a map."""

import numpy as np
import pandas as pd

from etalam.models.correlation import Correlation
from etalam.models.uncertainty import relative_uncertainty
from etalam.states.points import Points

_TEMPERATURES, _PRESSURES = 64, 44


def uncertainty_surface(correlation: Correlation, points: Points) -> pd.DataFrame:
    """`u_rel` on a grid of T_K and p_Pa, and NaN outside the range. Empty unless a fit gave the uncertainty."""
    validity = correlation.validity
    (T_low, T_high), p_high = validity.T_K, validity.p_Pa[1]
    if not ((correlation.band or correlation.uncertainty_map) and T_low and T_high and p_high):
        return pd.DataFrame()
    measured = points.p[points.unflagged & (points.p > 0)]
    p_low = min(
        1e4 if points.fluid.has_density else 5e4, np.quantile(measured, 0.03) / 1.5 if len(measured) else np.inf
    )
    axes = np.geomspace(T_low, T_high, _TEMPERATURES), np.geomspace(max(p_low, 100), 0.999 * p_high, _PRESSURES)
    T, p = (axis.ravel() for axis in np.meshgrid(*axes))
    solved = points.fluid.solve(T, p)
    shown = np.isfinite(solved.states.second) & ~solved.supercooled
    shown[shown] = validity.covers(solved.states.take(shown))
    u = np.full(len(T), np.nan)
    u[shown] = relative_uncertainty(correlation, solved.states.take(shown))
    return pd.DataFrame({"T_K": T, "p_Pa": p, "u_rel": u})
