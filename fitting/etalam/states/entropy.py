"""What theory needs of an equation of state: the residual entropy, and the heat capacity of the ideal gas."""

from contextlib import suppress

import numpy as np

from etalam.base.store import Arrays, stored
from etalam.base.types import Array
from etalam.states.library import coolprop, single_phase_state

GAS_CONSTANT = 8.314462618
FOR_THEORY = ("s_plus", "cp_ideal")


@stored("CoolProp")
def for_theory(fluid: str, T: Array, rho: Array) -> Arrays:
    """`s_plus` is |s_res|/R, with the residual entropy at the same T and rho; `cp_ideal` is cp⁰/R."""
    state, by_density = single_phase_state(fluid), coolprop().DmassT_INPUTS
    rows = np.full((len(T), 2), np.nan)
    for index in np.flatnonzero(np.isfinite(T + rho)).tolist():
        with suppress(ValueError):
            state.update(by_density, max(rho[index], 1e-100), T[index])
            rows[index] = abs(state.smolar_residual()), state.cp0molar()
    return dict(zip(FOR_THEORY, rows.T / GAS_CONSTANT, strict=True))
