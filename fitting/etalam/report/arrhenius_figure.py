"""The figure that people who measure liquids expect: ln η against 1/T, by isobar."""

import matplotlib as mpl
import numpy as np
import pandas as pd
from matplotlib.colors import to_hex

from etalam.evaluation.results import Assessment, Curves
from etalam.report.axes import linear
from etalam.report.canvas import Canvas
from etalam.report.deviation_figures import Drawn


def arrhenius(run: Assessment, curves: Curves) -> Drawn:
    """A conductivity is nearly straight in T itself, and is drawn so."""
    if curves.isobars.empty:
        return None
    quantity, (unit, size) = run.correlation.quantity, run.correlation.reading_unit
    is_activated = quantity.is_activated_in_liquid

    def placed(table: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
        value = table["value"].where(table["value"] > 0) / size
        return (1000 / table["T_K"], np.log(value)) if is_activated else (table["T_K"], value)

    canvas = Canvas(run)
    axes, points = canvas.axes[0], curves.points[curves.points["phase"] == "liquid"]
    counting = points[points["flag"] == ""]
    linear(axes, "x", placed(curves.isobars)[0])
    linear(axes, "y", placed(counting if len(counting) else points)[1])
    if is_activated:
        axes.set(xlabel="1000 K / T", ylabel=f"ln[{quantity.symbol} / ({unit})]")
    else:
        axes.set(xlabel="T / K", ylabel=f"{quantity.symbol} / ({unit})")
    lines = [line for _, line in curves.isobars.groupby("line")]
    shades = map(to_hex, mpl.colormaps["viridis"](np.linspace(0, 0.9, len(lines))))
    for line, shade in zip(lines, shades, strict=True):
        x, y = placed(line)
        axes.plot(x, y, ":", color=shade, linewidth=1)
        axes.plot(x, y.where(line["inside"]), color=shade, linewidth=1.2)
        canvas.key(f"{line['p_Pa'].iloc[0] / 1e6:.3g} MPa", color=shade)
    canvas.key("outside the range", linestyle=":")
    canvas.points(axes, points, *placed(points))
    return canvas, "The liquid's points, and the correlation along the fullest isobars."
