"""(T, p or rho, phase label) -> a complete state by CoolProp's equation, or the reason why there is none."""

from contextlib import suppress

import numpy as np

from etalam.base.store import Arrays, stored
from etalam.base.types import Array, Labels, Mask
from etalam.states.library import coolprop, density_near, new_state, single_phase_state
from etalam.states.melting import melting
from etalam.states.model import FluidModel, Solved, States
from etalam.states.properties import saturation

NEAR_SATURATION = 0.002  # an error of 0.1 K moves a vapour pressure by about this much
LABEL_REACH = 0.10  # how far past the vapour pressure a phase label is still believed
_DOME_SLACK = 0.02  # equations of state differ on saturated densities by up to this much
_GLIDE_SLACK = 0.01  # how far inside a blend's dew or bubble pressure a phase label is still believed
# The coldest states that are accepted, as fractions of the melting temperature.
_COLDEST_UNLABELLED, _COLDEST_LIQUID, _COLDEST_GAS = 0.98, 0.8, 0.7
_ROUNDING_K = 0.02

TOO_NEAR_SATURATION = "too near saturation to tell gas from liquid: give the phase"
LABEL_CONTRADICTED = "the phase label contradicts the pressure"
TOO_DENSE = "denser than the fluid can be"
TWO_PHASE = "the density lies inside the two-phase region"
BETWEEN_DEW_AND_BUBBLE = "between the dew and bubble pressures, where there are two phases"


def solve(
    fluid: FluidModel, T: Array, p: Array | None = None, rho: Array | None = None, label: str | Labels = ""
) -> Solved:
    """Each row uses its density if it has one, else its pressure, else the saturated phase that its label names.

    A label is "", "gas", "liquid", "saturated gas" or "saturated liquid". It picks the root near saturation,
    and "liquid" vouches for a supercooled state.
    """
    p = np.full(len(T), np.nan) if p is None else p.astype(float)
    rho = np.full(len(T), np.nan) if rho is None else rho.astype(float)
    label = np.broadcast_to(np.asarray(label, dtype=str), T.shape)
    says_liquid, says_gas = np.char.endswith(label, "liquid"), np.char.endswith(label, "gas")
    saturated = np.char.startswith(label, "saturated") & np.isnan(rho)
    line = saturation(fluid.name, T)
    by_density, by_pressure = np.isfinite(rho), np.isnan(rho) & np.isfinite(p) & ~saturated

    liquid = says_liquid | (~says_gas & (p > line["p"]))
    boundary = np.where(liquid, line["p"], line["p_dew"])
    excess = p / boundary - 1  # NaN above the critical temperature, where no label matters
    slack = np.where(says_liquid | says_gas, _GLIDE_SLACK, 0.0)
    in_glide = ~by_density & (p > (1 + slack) * line["p_dew"]) & (p < (1 - slack) * line["p"])
    near_saturation = (np.abs(p / line["p"] - 1) < NEAR_SATURATION) | (np.abs(p / line["p_dew"] - 1) < NEAR_SATURATION)
    rho[by_pressure] = _densities(fluid.name, T[by_pressure], p[by_pressure], liquid[by_pressure])["rho"]
    against = by_pressure & np.where(liquid, excess < 0, excess > 0)
    rootless = against & np.isnan(rho)  # no metastable state reaches so far
    if rootless.any():
        rho[rootless] = _densities(fluid.name, T[rootless], p[rootless], ~liquid[rootless])["rho"]
    rho[saturated] = np.where(says_liquid, line["rho_liquid"], line["rho_gas"])[saturated]

    in_dome = by_density & (rho > line["rho_gas"]) & (rho < line["rho_liquid"])
    dense = rho > fluid.rho_critical
    p = np.where(np.isnan(p) & (saturated | in_dome), np.where(dense, line["p"], line["p_dew"]), p)
    too_dense = by_density & (rho > 3 * fluid.rho_triple)
    if (missing := np.isnan(p) & by_density & ~too_dense).any():
        p[missing] = States(fluid, T[missing], rho[missing])["p"]

    thin = rho < line["rho_gas"]  # a gas can be colder than the triple point
    melts = melting(fluid.name, p)
    supercooled = ~thin & np.less(T, melts["T"] - _ROUNDING_K)
    problems = {
        **_too_cold(fluid, T, melts, thin, says_liquid),
        TOO_DENSE: too_dense | (by_density & (p > 10 * fluid.p_max)),
        "no saturated state at or above the critical temperature": saturated & np.isnan(rho),
        "neither a pressure nor a density": np.isnan(rho) & np.isnan(p),
        BETWEEN_DEW_AND_BUBBLE: in_glide & ~near_saturation,
        "the equation of state gives no density": np.isnan(rho) | (dense & ~by_density & ~line["has_liquid"]),
        TWO_PHASE: in_dome
        & (rho > (1 + _DOME_SLACK) * line["rho_gas"])
        & (rho < (1 - _DOME_SLACK) * line["rho_liquid"]),
        LABEL_CONTRADICTED: rootless | ((against | saturated) & (np.abs(excess) > LABEL_REACH)),
        TOO_NEAR_SATURATION: by_pressure & ~says_liquid & ~says_gas & near_saturation,
    }
    phase = np.select(
        [np.isnan(rho), np.less(T, fluid.T_critical) & dense, np.less(T, fluid.T_critical)],
        ["", "liquid", "gas"],
        np.where(p >= fluid.p_critical, "supercritical", "gas"),
    )
    # Compressed water is liquid below its triple point, and its equation holds up to the melting line.
    below_limit = np.less(T, fluid.T_min - _ROUNDING_K) & ~(melts["on_line"] & dense)
    return Solved(
        States(fluid, T, rho, {"p": p}),
        phase,
        np.select(list(problems.values()), list(problems), ""),
        below_limit | supercooled | np.greater(T, fluid.T_max) | (p > fluid.p_max),
        supercooled,
    )


def _too_cold(fluid: FluidModel, T: Array, melts: Arrays, thin: Mask, says_liquid: Mask) -> dict[str, Mask]:
    T_triple = float(melts["T_triple"])
    if np.isnan(T_triple):
        return {f"far below the equation of state's limit, {fluid.T_min:.5g} K": np.less(T, _COLDEST_GAS * fluid.T_min)}
    fraction = T / np.where(thin, T_triple, melts["T"])
    frozen = fraction < np.select([thin, says_liquid], [_COLDEST_GAS, _COLDEST_LIQUID], _COLDEST_UNLABELLED)
    may_be_liquid = frozen & ~thin & (fraction >= _COLDEST_LIQUID)
    below_triple = np.less(T, _COLDEST_UNLABELLED * T_triple)
    triple, solid = f"below the triple point, {T_triple:.5g} K", "solid, beyond the melting line"
    mend = ": if it is a supercooled liquid, give the phase"
    return {
        triple + mend: may_be_liquid & below_triple,
        solid + mend: may_be_liquid,
        triple: frozen & below_triple,
        solid: frozen,
    }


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
            boundary = line["p"][index] if liquid[index] else line["p_dew"][index]
            if not liquid[index]:
                start *= min(1.0, p[index] / boundary)
            found = density_near(equation, T[index], p[index], start)
            if (found > rho_critical) == liquid[index]:
                rho[index] = found
            stable = (p[index] > boundary) == liquid[index]
            if np.isfinite(rho[index]) or not stable:
                continue
        with suppress(ValueError):
            flash.update(library.PT_INPUTS, p[index], T[index])
            rho[index] = flash.rhomass()
    return {"rho": rho}
