"""(T, p or rho, phase label) -> a complete state, or the reason why there is none."""

from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from etalam.base.store import Arrays, stored
from etalam.base.types import Array, Labels, Mask
from etalam.states.fluids import Fluid
from etalam.states.library import coolprop, new_state, single_phase_state
from etalam.states.properties import States, saturation

NEAR_SATURATION = 0.002  # an error of 0.1 K moves a vapour pressure by about this much
LABEL_REACH = 0.10  # how far past the vapour pressure a phase label is still believed
_DOME_SLACK = 0.02  # equations of state differ on saturated densities by up to this much
_SUPERCOOLING, _COLDEST_GAS = 0.98, 0.7

TOO_NEAR_SATURATION = "too near saturation to tell gas from liquid: give the phase"
LABEL_CONTRADICTED = "the phase label contradicts the pressure"
TOO_DENSE = "denser than the fluid can be"
TWO_PHASE = "the density lies inside the two-phase region"


@dataclass(frozen=True)
class Solved:
    """`problem` is empty for a sound state. `extrapolated` marks states past the equation's stated limits."""

    states: States
    phase: Labels
    problem: Labels
    extrapolated: Mask


def solve(fluid: Fluid, T: Array, p: Array | None = None, rho: Array | None = None, label: Any = "") -> Solved:
    """Each row uses its density if it has one, else its pressure, else the saturated phase that its label names.

    A label is "", "gas", "liquid", "saturated gas" or "saturated liquid". It picks the root near saturation.
    """
    p = np.full(len(T), np.nan) if p is None else p.astype(float)
    rho = np.full(len(T), np.nan) if rho is None else rho.astype(float)
    label = np.broadcast_to(np.asarray(label, dtype=str), T.shape)
    says_liquid, says_gas = np.char.endswith(label, "liquid"), np.char.endswith(label, "gas")
    saturated = np.char.startswith(label, "saturated") & np.isnan(rho)
    line = saturation(fluid.name, T)
    by_density, by_pressure = np.isfinite(rho), np.isnan(rho) & np.isfinite(p) & ~saturated

    excess = p / line["p"] - 1  # NaN above the critical temperature, where no label matters
    liquid = says_liquid | (~says_gas & (excess > 0))
    rho[by_pressure] = _densities(fluid.name, T[by_pressure], p[by_pressure], liquid[by_pressure])["rho"]
    against = by_pressure & np.where(liquid, excess < 0, excess > 0)
    rootless = against & np.isnan(rho)  # no metastable state reaches so far
    if rootless.any():
        rho[rootless] = _densities(fluid.name, T[rootless], p[rootless], ~liquid[rootless])["rho"]
    rho[saturated] = np.where(says_liquid, line["rho_liquid"], line["rho_gas"])[saturated]

    in_dome = by_density & (rho > line["rho_gas"]) & (rho < line["rho_liquid"])
    p = np.where(np.isnan(p) & (saturated | in_dome), line["p"], p)
    too_dense = by_density & (rho > 3 * fluid.rho_triple)
    if (missing := np.isnan(p) & by_density & ~too_dense).any():
        p[missing] = States(fluid.name, T[missing], rho[missing])["p"]

    thin = rho < line["rho_gas"]  # a gas can be colder than the triple point
    problems = {
        f"below the triple point, {fluid.T_min:.5g} K": np.where(thin, _COLDEST_GAS, _SUPERCOOLING) * fluid.T_min > T,
        TOO_DENSE: too_dense | (by_density & (p > 10 * fluid.p_max)),
        "no saturated state at or above the critical temperature": saturated & np.isnan(rho),
        "neither a pressure nor a density": np.isnan(rho) & np.isnan(p),
        "the equation of state gives no density": np.isnan(rho),
        TWO_PHASE: in_dome
        & (rho > (1 + _DOME_SLACK) * line["rho_gas"])
        & (rho < (1 - _DOME_SLACK) * line["rho_liquid"]),
        LABEL_CONTRADICTED: rootless | ((against | saturated) & (np.abs(excess) > LABEL_REACH)),
        TOO_NEAR_SATURATION: by_pressure & ~says_liquid & ~says_gas & (np.abs(excess) < NEAR_SATURATION),
    }
    phase = np.select(
        [np.isnan(rho), np.less(T, fluid.T_critical) & (rho > fluid.rho_critical), np.less(T, fluid.T_critical)],
        ["", "liquid", "gas"],
        np.where(p >= fluid.p_critical, "supercritical", "gas"),
    )
    return Solved(
        States(fluid.name, T, rho, {"p": p}),
        phase,
        np.select(list(problems.values()), list(problems), ""),
        np.less(T, fluid.T_min - 0.02) | np.greater(T, fluid.T_max) | (p > fluid.p_max),
    )


@stored("CoolProp")
def _densities(fluid: str, T: Array, p: Array, liquid: Mask) -> Arrays:
    library, flash, equation = coolprop(), new_state(fluid), single_phase_state(fluid)
    T_critical, rho_critical = flash.T_critical(), flash.rhomass_critical()
    line = saturation(fluid, T)
    rho = np.where(p == 0, 0.0, np.nan)
    for index in np.flatnonzero(p > 0).tolist():
        if T[index] < T_critical:
            # Newton's method from the saturated phase stays on that phase's branch, metastable or not.
            start = line["rho_liquid"][index] if liquid[index] else line["rho_gas"][index]
            if not liquid[index]:
                start *= min(1.0, p[index] / line["p"][index])
            found = _newton(equation, T[index], p[index], start)
            if (found > rho_critical) == liquid[index]:
                rho[index] = found
            stable = (p[index] > line["p"][index]) == liquid[index]
            if np.isfinite(rho[index]) or not stable:
                continue
        with suppress(ValueError):
            flash.update(library.PT_INPUTS, p[index], T[index])
            rho[index] = flash.rhomass()
    return {"rho": rho}


def _newton(equation: Any, T: float, p: float, rho: float) -> float:
    library = coolprop()
    with suppress(ValueError):
        for _ in range(100):
            equation.update(library.DmassT_INPUTS, rho, T)
            slope = equation.first_partial_deriv(library.iP, library.iDmass, library.iT)
            if not slope > 0:
                break
            step = float((p - equation.p()) / slope)
            if abs(step) < 1e-12 * rho:
                return rho + step
            rho += max(-0.05 * rho, min(0.05 * rho, step))  # short steps cannot leap over the spinodal
    return np.nan
