"""Draws a run's figures."""

from collections.abc import Callable, Collection
from functools import partial
from typing import get_args

from etalam.base.messages import progress
from etalam.evaluation.results import Curves, Run
from etalam.report import deviation_figures, surface_figures
from etalam.report.canvas import Picture, style
from etalam.report.catalogue import FigureName


def draw(run: Run, curves: Curves, wanted: Collection[str] | None, limit: float | None) -> list[Picture]:
    """`wanted` limits the figures; `limit` sets the deviation axis of the three main ones, in per cent."""
    drawers: dict[FigureName, Callable[[Run, Curves], deviation_figures.Drawn]] = {
        "change": surface_figures.change,
        "coverage": deviation_figures.coverage,
        "deviation-T": partial(deviation_figures.deviations, column="T_K", limit=limit),
        "deviation-p": partial(deviation_figures.deviations, column="p_Pa", limit=limit),
        "deviation-rho": partial(deviation_figures.deviations, column="rho_kg_m3", limit=limit),
        "before": deviation_figures.before,
        "dilute-gas": deviation_figures.dilute_gas,
        "isotherms": deviation_figures.isotherms,
        "excess": surface_figures.excess,
        "enhancement": surface_figures.enhancement,
        "enhancement-compared": surface_figures.enhancement_compared,
        "extrapolation": surface_figures.extrapolation,
        "cross-validation": surface_figures.cross_validation,
    }
    pictures = []
    with style():
        for name in get_args(FigureName):
            if wanted is None or name in wanted or name == "change":
                progress("Drawing the figures")
                if drawn := drawers[name](run, curves):
                    pictures.append(drawn[0].picture(name, drawn[1]))
    return pictures
