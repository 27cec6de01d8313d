"""What CoolProp gives at known states: saturation, derivatives and its own transport correlations."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from etalam.base.store import Arrays, stored
from etalam.base.types import Array, Index, Mask
from etalam.states.fluids import find_fluid
from etalam.states.library import coolprop, new_state, single_phase_state

# CoolProp refuses rho = 0. At this density every property has reached its limit, even one with a power of 0.1.
_VANISHING_DENSITY = 1e-100
_DERIVATIVES = ("p", "dp_dT", "dp_drho", "cp", "cv")


@dataclass(frozen=True)
class States:
    """Temperatures in K and densities in kg/m3. `states[name]` is a quantity in SI, computed on first use:
    p, dp_dT (constant rho), dp_drho (constant T), cp, cv, or CoolProp's viscosity, conductivity or enhancement."""

    fluid: str
    T: Array
    rho: Array
    known: dict[str, Array] = field(default_factory=dict)

    @classmethod
    def of(cls, points: Any) -> "States":
        """From a table of one fluid's points."""
        T, rho, p = (points[name].to_numpy(float) for name in ("T_K", "rho_kg_m3", "p_Pa"))
        return cls(points["fluid"].iloc[0], T, rho, {"p": p})

    def __len__(self) -> int:
        return len(self.T)

    def __getitem__(self, name: str) -> Array:
        if name not in self.known:
            fluid = find_fluid(self.fluid).name
            if name in _DERIVATIVES:
                self.known.update(_derivatives(fluid, self.T, self.rho) | self.known)
            else:
                self.known.update(transport(fluid, name, self.T, self.rho))
        return self.known[name]

    def take(self, rows: Mask | Index | slice) -> "States":
        known = {name: values[rows] for name, values in self.known.items()}
        return States(self.fluid, self.T[rows], self.rho[rows], known)


@stored("CoolProp")
def saturation(fluid: str, T: Array) -> Arrays:
    """`p`, `rho_liquid` and `rho_gas`; NaN from the critical temperature up. Below the triple point, its values."""
    state, by_quality = new_state(fluid), coolprop().QT_INPUTS
    distinct, position = np.unique(np.maximum(T, state.Tmin()), return_inverse=True)
    rows = np.full((len(distinct), 3), np.nan)
    for index in np.flatnonzero(distinct < state.T_critical()):
        with suppress(ValueError):
            state.update(by_quality, 1, distinct[index])
            gas = state.rhomass()
            state.update(by_quality, 0, distinct[index])
            rows[index] = state.p(), state.rhomass(), gas
    return dict(zip(("p", "rho_liquid", "rho_gas"), rows[position].T, strict=True))


@stored("CoolProp")
def _derivatives(fluid: str, T: Array, rho: Array) -> Arrays:
    library, state = coolprop(), single_phase_state(fluid)
    by_density, of_p, of_T, of_rho = library.DmassT_INPUTS, library.iP, library.iT, library.iDmass
    rows = np.full((len(T), len(_DERIVATIVES)), np.nan)
    for index in np.flatnonzero(np.isfinite(T + rho)).tolist():
        with suppress(ValueError):
            state.update(by_density, max(rho[index], _VANISHING_DENSITY), T[index])
            slopes = state.first_partial_deriv(of_p, of_T, of_rho), state.first_partial_deriv(of_p, of_rho, of_T)
            rows[index] = state.p(), *slopes, state.cpmass(), state.cvmass()
    rows[rho == 0, :2] = 0
    return dict(zip(_DERIVATIVES, rows.T, strict=True))


@stored("CoolProp")
def transport(fluid: str, name: str, T: Array, rho: Array) -> Arrays:
    """NaN where CoolProp has no correlation, or its correlation fails."""
    state, by_density = single_phase_state(fluid), coolprop().DmassT_INPUTS
    read = getattr(state, name, lambda: state.conductivity_contributions()["critical"])
    values = np.full(len(T), np.nan)
    for index in np.flatnonzero(np.isfinite(T + rho)).tolist():
        with suppress(ValueError):
            state.update(by_density, max(rho[index], _VANISHING_DENSITY), T[index])
            values[index] = read()
    return {name: values}
