"""What adding data did to a fit."""

import numpy as np
import pandas as pd

from etalam.evaluation.deviations import deviation_pct, measures
from etalam.evaluation.results import Change, Run
from etalam.models.correlation import Correlation
from etalam.states.model import States

_STEPS = 70


def change_from(without: Correlation, run: Run, added: list[str]) -> Change:
    kept = run.points[run.points["flag"] == ""]
    earlier = deviation_pct(
        kept["value"].to_numpy(), without.values_at(States.of(without.fluid_model, kept)), run.divisor
    )
    rows = []
    for name, group in kept.assign(earlier=earlier).groupby("source", sort=False):
        row = {"source": name, "n": len(group)}
        for label, column in (("without", "earlier"), ("with", "deviation_pct")):
            row |= {
                f"{label}_{key}": value
                for key, value in measures(group[column]).items()
                if key in ("aad_pct", "bias_pct")
            }
        rows.append(row)

    fluid, validity = without.fluid_model, run.correlation.validity
    axes = [np.linspace(kept[name].min() * 0.999, kept[name].max() * 1.001, _STEPS) for name in ("T_K", "rho_kg_m3")]
    T, rho = (grid.ravel() for grid in np.meshgrid(*axes))
    line = fluid.saturation(T)
    stable = validity.covers_density(T, rho) & ~((rho > line["rho_gas"]) & (rho < line["rho_liquid"]))
    # The points are judged beside the grid, which can miss a range as thin as one isobar.
    states = States(fluid, np.append(T, kept["T_K"]), np.append(np.where(stable, rho, np.nan), kept["rho_kg_m3"]))
    move = deviation_pct(run.correlation.values_at(states), without.values_at(states), "calc")
    worst = int(np.nanargmax(np.abs(move)))
    largest = f"{move[worst]:+.2g} % at {states.T[worst]:.0f} K and {states.rho[worst]:.0f} kg/m³"
    surface = pd.DataFrame({"T_K": T, "rho_kg_m3": rho, "move_pct": move[: len(T)]})
    return Change(added, pd.DataFrame(rows), surface, largest)
