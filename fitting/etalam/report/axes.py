"""Scales and labels that the figures share."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from etalam.base.types import Array

LABELS = {"T_K": "T / K", "p_Pa": "p / MPa", "rho_kg_m3": "ρ / (kg/m³)"}


def coordinate(points: pd.DataFrame, column: str) -> Array:
    return np.asarray(points[column].to_numpy(float) / (1e6 if column == "p_Pa" else 1))


def state_axis(axes: Axes, which: str, points: pd.DataFrame, column: str) -> None:
    """Spans the sound states. Pressures over more than two decades get a logarithmic scale."""
    sound = points[points["problem"] == ""]
    values = coordinate(sound if len(sound) else points, column)
    values = values[np.isfinite(values)]
    positive = values[values > 0]
    if column == "p_Pa" and len(positive) and positive.max() > 100 * positive.min():
        # A few vapour pressures of a cold liquid would take up most of the axis.
        logarithmic(axes, which, max(positive.min(), np.quantile(positive, 0.03) / 20) / 1.5, positive.max() * 1.5)
    else:
        linear(axes, which, values)
    axes.set(**{f"{which}label": LABELS[column]})


def linear(axes: Axes, which: str, values: Any, intervals: int = 6) -> None:
    values = np.asarray(values, dtype=float)
    values = values[np.isfinite(values)]
    low, high = (values.min(), values.max()) if len(values) else (0.0, 1.0)
    margin = max(0.04 * (high - low), 0.002 * abs(high)) or 1.0
    axes.set(**{f"{which}lim": (low - margin, high + margin)})
    getattr(axes, f"{which}axis").set_major_locator(MaxNLocator(intervals, steps=[1, 2, 5, 10]))


def logarithmic(axes: Axes, which: str, low: float, high: float) -> None:
    axes.set(**{f"{which}scale": "log"})
    axes.set(**{f"{which}lim": (low, high)})
    axis = getattr(axes, f"{which}axis")
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 300 * low else (1,), numticks=9))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_locator(NullLocator())


def deviation_limit(points: pd.DataFrame, column: str) -> float:
    """Takes in all the points that count, unless a few lie so far out that they would flatten the rest."""
    sizes = points[column].abs().dropna()
    counting = sizes[points["flag"] == ""]
    sizes = counting if len(counting) else sizes
    if not len(sizes):
        return 1.0
    return max(0.01, 1.1 * float(min(sizes.max(), 2 * sizes.quantile(0.98))))
