"""What CoolProp gives at known states: saturation, derivatives and its own transport correlations."""

from contextlib import suppress
from typing import Any

import numpy as np

from etalam.base.properties import PROPERTIES
from etalam.base.store import Arrays, stored
from etalam.base.types import Array
from etalam.states.library import EXPORT_MARK, coolprop, density_near, new_state, single_phase_state

# CoolProp refuses rho = 0. At this density every property has reached its limit, even one with a power of 0.1.
_VANISHING_DENSITY = 1e-100
# CoolProp's own transport correlations have reached theirs here. Much lower, Chung's is lost in rounding errors.
DILUTE_DENSITY = 1e-7
DERIVATIVES = ("p", "dp_dT", "dp_drho", "cp", "cv")
TRANSPORT = (*PROPERTIES, "enhancement")
_SATURATION = ("p", "p_dew", "rho_liquid", "rho_gas", "has_liquid")
_COLDEST_SATURATION = 0.5  # of the equation's lowest temperature
_LIQUID_STRAYS = 0.05  # an extrapolated liquid this far from a straight line in T is the equation's artefact


@stored("CoolProp")
def saturation(fluid: str, T: Array) -> Arrays:
    """`p` (the bubble pressure), `p_dew`, `rho_liquid` and `rho_gas`; NaN from the critical temperature up.

    The two pressures differ only for a blend, such as air. Below the equation's lowest temperature all four are
    extrapolated, and `has_liquid` is false where `rho_liquid` is a mere estimate, because the equation has no liquid.
    """
    state, equation = new_state(fluid), single_phase_state(fluid)
    T_min = state.Tmin()
    distinct, position = np.unique(np.maximum(T, _COLDEST_SATURATION * T_min), return_inverse=True)
    rows = np.full((len(distinct), len(_SATURATION)), np.nan)
    for index in np.flatnonzero(distinct < state.T_critical()):
        with suppress(ValueError):
            if distinct[index] < T_min:
                rows[index] = _extrapolated_saturation(state, equation, distinct[index])
            else:
                (p_dew, gas), (p, liquid) = (_saturated(state, quality, distinct[index]) for quality in (1, 0))
                rows[index] = p, p_dew, liquid, gas, True
    line = dict(zip(_SATURATION, rows[position].T, strict=True))
    return line | {"has_liquid": line["has_liquid"] != 0}


def _saturated(state: Any, quality: int, T: float) -> tuple[float, float]:
    state.update(coolprop().QT_INPUTS, quality, T)
    return state.p(), state.rhomass()


def _extrapolated_saturation(state: Any, equation: Any, T: float) -> tuple[float, float, float, float, bool]:
    """Kirchhoff's vapour-pressure equation, from the equation's lowest temperature T0:

        ln(p/p0) = (L - c T0) (1/T0 - 1/T) + c ln(T/T0)

    with L = -d ln p/d(1/T) and c = (cp of the gas - cp of the liquid)/R, both at T0.
    """
    T0 = state.Tmin()
    T1 = 1.001 * T0
    (p0, liquid0), (p1, liquid1) = (_saturated(state, 0, at) for at in (T0, T1))
    (dew0, gas0), (dew1, _) = (_saturated(state, 1, at) for at in (T0, T1))
    heat_capacities = []
    for rho in (gas0, liquid0):
        equation.update(coolprop().DmassT_INPUTS, rho, T0)
        heat_capacities.append(equation.cpmolar() / equation.gas_constant())
    c = heat_capacities[0] - heat_capacities[1]

    def pressure(at_T0: float, at_T1: float) -> float:
        L = np.log(at_T1 / at_T0) / (1 / T0 - 1 / T1)
        return float(at_T0 * np.exp((L - c * T0) * (1 / T0 - 1 / T) + c * np.log(T / T0)))

    p, p_dew = pressure(p0, p1), pressure(dew0, dew1)
    straight, ideal = liquid0 + (liquid1 - liquid0) * (T - T0) / (T1 - T0), gas0 * (p_dew / dew0) * (T0 / T)
    liquid, gas = density_near(equation, T, p, straight), density_near(equation, T, p_dew, ideal)
    has_liquid = abs(liquid / straight - 1) < _LIQUID_STRAYS
    return p, p_dew, liquid if has_liquid else straight, gas if np.isfinite(gas) else ideal, has_liquid


@stored("CoolProp")
def derivatives(fluid: str, T: Array, rho: Array) -> Arrays:
    library, state = coolprop(), single_phase_state(fluid)
    by_density, of_p, of_T, of_rho = library.DmassT_INPUTS, library.iP, library.iT, library.iDmass
    rows = np.full((len(T), len(DERIVATIVES)), np.nan)
    for index in np.flatnonzero(np.isfinite(T + rho)).tolist():
        with suppress(ValueError):
            state.update(by_density, max(rho[index], _VANISHING_DENSITY), T[index])
            slopes = state.first_partial_deriv(of_p, of_T, of_rho), state.first_partial_deriv(of_p, of_rho, of_T)
            rows[index] = state.p(), *slopes, state.cpmass(), state.cvmass()
    rows[rho == 0, :2] = 0
    return dict(zip(DERIVATIVES, rows.T, strict=True))


@stored("CoolProp")
def transport(fluid: str, name: str, T: Array, rho: Array) -> Arrays:
    """NaN where CoolProp has no correlation, or its correlation fails."""
    state, by_density = single_phase_state(fluid), coolprop().DmassT_INPUTS
    read = (lambda: state.conductivity_contributions()["critical"]) if name == "enhancement" else getattr(state, name)
    thinnest = _VANISHING_DENSITY if EXPORT_MARK in fluid else DILUTE_DENSITY
    values = np.full(len(T), np.nan)
    for index in np.flatnonzero(np.isfinite(T + rho)).tolist():
        with suppress(ValueError):
            state.update(by_density, max(rho[index], thinnest), T[index])
            values[index] = read()
    return {name: values}
