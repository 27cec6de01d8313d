"""States at which to check another implementation of a correlation."""

import numpy as np
import pandas as pd

from etalam.base.errors import InputError
from etalam.models.correlation import Correlation
from etalam.models.coverage import cut
from etalam.models.liquid_range import ONE_ISOBAR, liquid_box
from etalam.states.model import FluidModel, States


def states_in_range(correlation: Correlation) -> States:
    """Round, stable states spread over the range of validity, with an isotherm just above the critical one."""
    fluid, validity = correlation.fluid_model, correlation.validity
    if not fluid.has_density:
        return _liquid_states(correlation)
    low, high = validity.T_K[0] or fluid.T_min, validity.T_K[1] or fluid.T_max
    spread = low + (high - low) * np.linspace(0.03, 0.97, 9)
    own = [term.constants()["T_nominal"] for term in correlation.terms if "T_nominal" in term.constants()]
    temperatures = np.unique(own or np.append(spread, 1.01 * fluid.T_critical).round(0 if high - low > 20 else 2))
    rows = []
    for T in temperatures:
        box = validity.rho_kg_m3[0] or 0.0, validity.rho_kg_m3[1] or fluid.rho_triple
        start, end = cut(np.array(validity.outline), 0, T) if validity.outline else box
        densities = start + (end - start) * np.append(np.linspace(0, 0.99, 34), [0.002, 0.01])
        rows += [(T, float(f"{rho:.4g}")) for rho in np.sort(densities) if np.isfinite(rho)]
    T, rho = np.array(rows).T
    solved = fluid.solve(T, rho=rho)
    stable = solved.states.take(solved.problem == "")
    if correlation.reads_pressure():
        # Just inside the two-phase region a state has the vapour pressure, which no export can know.
        line = fluid.saturation(stable.T)
        stable = stable.take(~((stable.rho > line["rho_gas"]) & (stable.rho < line["rho_liquid"])))
    stable = stable.take(np.nan_to_num(correlation.values_at(stable), posinf=0) > 0)
    covered = validity.covers(stable)
    # At one pressure the range is so thin that round states can all miss it.
    return stable.take(covered if covered.sum() > 2 else np.ones(len(stable), dtype=bool))


def _liquid_states(correlation: Correlation) -> States:
    (low, high), (p_low, p_high) = liquid_box(correlation.validity)
    temperatures = np.unique((low + (high - low) * np.linspace(0.03, 0.97, 9)).round(0 if high - low > 20 else 2))
    pressures = np.linspace(max(p_low, 1e5), 0.97 * p_high, 7 if p_high - p_low > 2 * ONE_ISOBAR else 1)
    T, p = np.meshgrid(temperatures, [float(f"{pressure:.3g}") for pressure in pressures], indexing="ij")
    states = States.at(correlation.fluid_model, T.ravel(), p.ravel())
    states = states.take(np.nan_to_num(correlation.values_at(states), posinf=0) > 0)
    if not len(states):
        raise InputError(f"{correlation.name} has no positive value from {low:g} to {high:g} K. State its 'validity'.")
    covered = correlation.validity.covers(states)
    return states.take(covered) if covered.sum() > 2 else states


def states_of_fluid(fluid: FluidModel) -> States:
    """Stable states over the whole range of the equation of state, with an isotherm just above the critical one."""
    temperatures = np.append(np.geomspace(1.02 * fluid.T_min, fluid.T_max, 12), 1.02 * fluid.T_critical)
    pressures = fluid.p_critical * np.array([1e-4, 0.02, 0.2, 0.6, 1.05, 1.15, 1.5, 3, 10])
    solved = fluid.solve(*(grid.ravel() for grid in np.meshgrid(temperatures, pressures)))
    return solved.states.take((solved.problem == "") & ~solved.extrapolated)


def check_values(correlation: Correlation) -> pd.DataFrame:
    """A dozen rows of T_K, rho_kg_m3 and value. rho = 0 is among them even outside the range: it checks the code.

    A liquid with no equation of state has p_Pa in the place of rho_kg_m3.
    """
    states = states_in_range(correlation)
    if correlation.liquid:
        states = states.take(np.unique(np.linspace(0, len(states) - 1, 12).astype(int)))
        return pd.DataFrame({"T_K": states.T, "p_Pa": states["p"], "value": correlation.values_at(states)})
    dense = np.flatnonzero(states.rho > 0)
    chosen = dense[np.unique(np.linspace(0, len(dense) - 1, 10).astype(int))]
    ends = np.unique(states.T[[0, -1]])
    rows = States(states.fluid, np.append(ends, states.T[chosen]), np.append(0 * ends, states.rho[chosen]))
    table = pd.DataFrame({"T_K": rows.T, "rho_kg_m3": rows.rho, "value": correlation.values_at(rows)})
    return table[np.isfinite(table["value"])]
