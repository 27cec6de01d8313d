"""What adding data did to a fit."""

import numpy as np
import pandas as pd

from etalam.evaluation.deviations import deviation_pct, measures
from etalam.evaluation.results import Assessment, Change
from etalam.models.correlation import Correlation
from etalam.states.model import States

_STEPS = 70


def change_from(without: Correlation, run: Assessment, added: list[str]) -> Change:
    unflagged = run.deviations.points.unflagged
    kept = run.deviations.points.take(unflagged)
    compared = {
        "without": deviation_pct(kept.value, without.values_at(kept.states), run.divisor),
        "with": run.deviations.deviation_pct[unflagged],
    }
    rows = []
    for own in kept.rows_by_source():
        row = {"source": kept.source[own[0]], "n": len(own)}
        for label, deviations in compared.items():
            found = measures(deviations[own])
            row |= {f"{label}_{key}": found[key] for key in ("aad_pct", "bias_pct")}
        rows.append(row)

    fluid, validity = kept.fluid, run.correlation.validity
    axes = [np.linspace(values.min() * 0.999, values.max() * 1.001, _STEPS) for values in (kept.T, kept.states.second)]
    T, second = (grid.ravel() for grid in np.meshgrid(*axes))
    if fluid.has_density:
        line = fluid.saturation(T)
        counts = validity.covers_density(T, second) & ~((second > line["rho_gas"]) & (second < line["rho_liquid"]))
    else:
        counts = validity.covers(States.at(fluid, T, second))
    # The points are judged beside the grid, which can miss a range as thin as one isobar.
    states = States.at(fluid, np.append(T, kept.T), np.append(np.where(counts, second, np.nan), kept.states.second))
    move = deviation_pct(run.correlation.values_at(states), without.values_at(states), "calc")
    move[: len(T)][~counts] = np.nan
    worst = int(np.nanargmax(np.abs(move)))
    where = f"{states.rho[worst]:.0f} kg/m³" if fluid.has_density else f"{states['p'][worst] / 1e6:.3g} MPa"
    largest = f"{move[worst]:+.2g} % at {states.T[worst]:.0f} K and {where}"
    surface = pd.DataFrame({"T_K": T, "rho_kg_m3" if fluid.has_density else "p_Pa": second, "move_pct": move[: len(T)]})
    return Change(added, pd.DataFrame(rows), surface, largest)
